"""How well a cell fits the names of a record."""

from functools import lru_cache
from typing import NamedTuple

from ..matching import terms
from ..matching.comparison import AGREES, CONTRADICTS, Comparison, compare, completed, dated
from ..records.authority import Authority
from ..records.dates import lifespan
from ..records.model import PERSON
from ..records.names import Name, read_field, read_text
from ..records.written_dates import NO_DATES
from .query import Query

RIVAL = 0.72  # from this likeness up, a record may keep the best candidate from being a match

# What is left of a likeness, by the kind of name that the cell is like.
_BY_HEADING = 1.0
_BY_PARALLEL = 0.99
_BY_VARIANT = 0.97
_BY_DELETED = 0.96  # any name of a deleted record

_OTHER_ADDITIONS = 0.995  # of a person's likeness, so that an addition decides between equal names
_OTHER_QUALIFIER = 0.88  # the most for a thing, since "Pust" need not be "Pust (šega)"
_ENGLISH = "eng"  # its plurals count in every database


class Fit(NamedTuple):
    """How alike a cell and a name are, from 0 to 1. A cell that holds an identifier has no comparison."""

    likeness: float
    comparison: Comparison | None = None

    @property
    def allows_a_match(self) -> bool:
        """Tells whether no part contradicts, and all of the cell was understood."""
        if self.comparison is None:
            return True
        if self.comparison.contradicts or self.comparison.first_marks_a_namesake:
            return False
        return self.comparison.is_understood

    @property
    def is_of_another(self) -> bool:
        """Tells whether the dates, the generation or the numerals show that the cell is not about this record."""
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
    """Returns a first estimate of how like a cell is to a name, for which the name's record need not be read."""
    name = read_text(text, is_personal=entity == PERSON)
    return _fit(query, name, _ENGLISH).likeness


def best_fit(query: Query, named: Authority, live: Authority) -> Fit:
    """Returns the best fit among the names of the record `named`. `live` is that record, or one that replaced it."""
    no_name = read_text("", is_personal=False)
    fits = [Fit(0, compare(query.as_thing, no_name))]  # in case the record has no names
    blocks = [(named.headings, _BY_HEADING), (named.parallels, _BY_PARALLEL), (named.variants, _BY_VARIANT)]
    for points, weight in blocks:
        for point in points:
            for fit in _fits_of_a_name(query, read_field(named.field_of(point)), named, live):
                fits.append(Fit(fit.likeness * weight, fit.comparison))
    best = max(fits, key=lambda fit: (fit.likeness, fit.allows_a_match))
    if named.live:
        return best
    return Fit(best.likeness * _BY_DELETED, best.comparison)


def _fits_of_a_name(query: Query, name: Name, named: Authority, live: Authority) -> list[Fit]:
    """Returns the fit of one name in each language whose plurals count. A person's name has no plural."""
    if name.is_personal:
        name = _as_name_of(live, name, is_its_own=named.live)
        return [_fit_of_a_person(query.as_person, name)]
    languages = {named.language, _ENGLISH}
    return [_fit_of_a_thing(query.as_thing, name, language) for language in languages]


def _as_name_of(live: Authority, name: Name, *, is_its_own: bool) -> Name:
    """Gives a name what the live record knows of the person. A deleted record's dates may be withheld ones."""
    if not is_its_own:
        name = name._replace(dates=NO_DATES, rest="")
    if live.headings:
        heading = read_field(live.field_of(live.headings[0]))
        name = completed(name, heading)
    born, died = lifespan(live.record)
    return dated(name, born, died)
