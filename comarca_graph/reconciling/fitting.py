"""How well a cell fits the names of a record."""

from functools import lru_cache
from typing import NamedTuple

from ..matching import terms
from ..matching.comparison import AGREES, CONTRADICTS, Comparison, compare, completed, dated
from ..records.authority import Authority
from ..records.dates import lifespan
from ..records.names import Name, read_field, read_text
from ..records.written_dates import NO_DATES
from .query import Query

# What is left of a likeness, if the name is no heading
_BY_PARALLEL, _BY_VARIANT, _BY_DELETED = 0.99, 0.97, 0.96
_OTHER_ADDITIONS = 0.995  # of a person's likeness, so that an addition decides between equal names
_OTHER_QUALIFIER = 0.88  # the most for a thing, since "Pust" need not be "Pust (šega)"


class Fit(NamedTuple):
    """How alike a cell and a name are, from 0 to 1. A cell that holds an identifier has no comparison."""

    likeness: float
    comparison: Comparison | None = None

    @property
    def allows_a_match(self) -> bool:
        """Whether no part contradicts, and all of the cell was understood."""
        if self.comparison is None:
            return True
        if self.comparison.contradicts or self.comparison.first_marks_a_namesake:
            return False
        return self.comparison.is_understood

    @property
    def is_of_another(self) -> bool:
        """Whether the dates, the generation or the numerals show that the cell is not about this record."""
        if self.comparison is None:
            return False
        return self.comparison.is_of_two_lives or self.comparison.numerals is CONTRADICTS


@lru_cache(maxsize=4096)
def _rough_likeness(one: str, other: str) -> float:
    return terms.rough_likeness(one, other)


def _fit(query: Query, name: Name, language: str) -> Fit:
    if name.is_personal:
        return _fit_of_a_person(query.as_person, name)
    return _fit_of_a_thing(query.as_thing, name, language)


def _fit_of_a_person(cell: Name, name: Name) -> Fit:
    comparison = compare(cell, name)
    if not comparison.likeness.score:
        return Fit(_rough_likeness(f"{cell.words} {cell.forenames}", f"{name.words} {name.forenames}"), comparison)
    if comparison.additions is AGREES and comparison.generation is AGREES:
        return Fit(comparison.likeness.score, comparison)
    return Fit(comparison.likeness.score * _OTHER_ADDITIONS, comparison)


def _fit_of_a_thing(cell: Name, name: Name, language: str) -> Fit:
    comparison = compare(cell, name, language=language)
    if comparison.contradicts:
        return Fit(_rough_likeness(cell.text, name.text), comparison)
    if comparison.additions is AGREES and comparison.numerals is AGREES:
        return Fit(comparison.likeness.score, comparison)
    return Fit(min(comparison.likeness.score, _OTHER_QUALIFIER), comparison)


def likeness_to_text(query: Query, text: str, entity: str) -> float:
    """Returns a first estimate, for which the name's record need not be read."""
    return _fit(query, read_text(text, is_personal=entity == "a"), "eng").likeness


def best_fit(query: Query, named: Authority, live: Authority) -> Fit:
    """Returns the best fit among a record's names. `live` is that record, or one that has replaced it."""
    weighted = [(point, 1.0) for point in named.headings]
    weighted += [(point, _BY_PARALLEL) for point in named.parallels]
    weighted += [(point, _BY_VARIANT) for point in named.variants]
    fits = [Fit(0, compare(query.as_thing, read_text("", is_personal=False)))]
    for point, weight in weighted:
        name = read_field(named.record.fields[point.position - 1])
        if name.is_personal:
            name = _as_name_of(live, name, is_its_own=named.live)
        for language in {named.language, "eng"}:
            fit = _fit(query, name, language)
            fits.append(Fit(fit.likeness * weight, fit.comparison))
            if name.is_personal:  # whose name has no plural
                break
    best = max(fits, key=lambda fit: (fit.likeness, fit.allows_a_match))
    if named.live:
        return best
    return Fit(best.likeness * _BY_DELETED, best.comparison)


def _as_name_of(live: Authority, name: Name, *, is_its_own: bool) -> Name:
    """Gives a name what the live record knows of the person. A deleted record's dates may be withheld ones."""
    if not is_its_own:
        name = name._replace(dates=NO_DATES, rest="")
    if live.headings:
        name = completed(name, read_field(live.record.fields[live.headings[0].position - 1]))
    return dated(name, *lifespan(live.record))
