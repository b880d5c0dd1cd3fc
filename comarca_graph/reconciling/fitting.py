"""Says how well a cell, the text that a client wants to find a record for, fits the names of one record.

The cell is compared with each of the record's names, and the best fit counts. A fit keeps two things apart: the
likeness, which ranks the record, and the comparison, whose verdicts may forbid a match however alike the words are.
For a record with the heading "Cankar, Ivan, 1876-1918":

    Ivan Cankar, 1876-1918    likeness 1
    Cankar, I.                likeness 0.88, for the initial
    Cankar, Ivan, 1950-       likeness 1, but the dates show that someone else is meant
    Cankar, Izidor            the forenames contradict, so it has only a rough likeness, of at most 0.7

scoring.py makes a score of the fit, and decides on the match.
"""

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

# A likeness is multiplied by one of these, so that a record's heading wins over the same name elsewhere in another.
_BY_HEADING = 1.0
_BY_PARALLEL = 0.99
_BY_VARIANT = 0.97
_BY_DELETED = 0.96  # for any name of a deleted record, on top of the above

# Where the additions differ, a person's likeness is multiplied by this. It only decides between equal names.
_WITH_OTHER_ADDITIONS = 0.995
# A thing's likeness is then cut down to this, too little for a match by name: "Pust" need not be "Pust (šega)".
_MOST_WITH_ANOTHER_QUALIFIER = 0.88
_ENGLISH = "eng"  # its plurals count in every database


class Fit(NamedTuple):
    """How alike a cell and a name are, and the verdict on each of their parts."""

    likeness: float  # from 0 to 1
    comparison: Comparison | None = None  # the cell is its first name; None if the cell is an identifier or empty

    @property
    def allows_a_match(self) -> bool:
        """Tells whether no part contradicts, the cell has no "Jr." or numeral of its own, and all was understood."""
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
    """Returns a likeness by which names with other words can still be ranked. It is never enough for a match."""
    return terms.rough_likeness(one, other)


def _fit_of_a_person(cell: Name, name: Name) -> Fit:
    """Returns how well a cell fits one name of a person."""
    comparison = compare(cell, name)
    if not comparison.likeness.score:
        return Fit(_rough_likeness(f"{cell.words} {cell.forenames}", f"{name.words} {name.forenames}"), comparison)
    if comparison.additions is AGREES and comparison.generation is AGREES:
        return Fit(comparison.likeness.score, comparison)
    return Fit(comparison.likeness.score * _WITH_OTHER_ADDITIONS, comparison)


def _fit_of_a_thing(cell: Name, name: Name, language: str) -> Fit:
    """Returns how well a cell fits one name of anything but a person. The plurals of `language` count as the same."""
    comparison = compare(cell, name, language=language)
    if comparison.contradicts:
        return Fit(_rough_likeness(cell.text, name.text), comparison)
    if comparison.additions is AGREES and comparison.numerals is AGREES:
        return Fit(comparison.likeness.score, comparison)
    return Fit(min(comparison.likeness.score, _MOST_WITH_ANOTHER_QUALIFIER), comparison)


def likeness_to_text(query: Query, text: str, entity: str) -> float:
    """Returns a first estimate of how like a cell is to a name, for which the name's record need not be read."""
    name = read_text(text, is_personal=entity == PERSON)
    if name.is_personal:
        return _fit_of_a_person(query.as_person, name).likeness
    return _fit_of_a_thing(query.as_thing, name, _ENGLISH).likeness


def best_fit(query: Query, found: Authority, live: Authority) -> Fit:
    """Returns the best fit among the names of a record that was found for the cell.

    `live` is the record that the client will be offered: the same one, or its successor if that one is deleted.
    """
    no_name = read_text("", is_personal=False)
    fits = [Fit(0, compare(query.as_thing, no_name))]  # in case the record has no names
    blocks = [(found.headings, _BY_HEADING), (found.parallels, _BY_PARALLEL), (found.variants, _BY_VARIANT)]
    for points, weight in blocks:
        for point in points:
            name = read_field(found.field_of(point))
            for fit in _fits_of_a_name(query, name, found, live):
                fits.append(Fit(fit.likeness * weight, fit.comparison))
    best = max(fits, key=lambda fit: (fit.likeness, fit.allows_a_match))
    if found.live:
        return best
    return Fit(best.likeness * _BY_DELETED, best.comparison)


def _fits_of_a_name(query: Query, name: Name, found: Authority, live: Authority) -> list[Fit]:
    """Returns the fit of one name in each language whose plurals count. A person's name has no plural."""
    if name.is_personal:
        if not found.live:  # a deleted record may show dates that its successor withholds
            name = name._replace(dates=NO_DATES, rest="")
        return [_fit_of_a_person(query.as_person, _completed_from(live, name))]
    languages = {found.language, _ENGLISH}
    return [_fit_of_a_thing(query.as_thing, name, language) for language in languages]


def _completed_from(live: Authority, name: Name) -> Name:
    """Returns a name with what the live record knows of the person, so that a bare variant can contradict a cell."""
    if live.headings:
        heading = read_field(live.field_of(live.headings[0]))
        name = completed(name, heading)
    born, died = lifespan(live.record)
    return dated(name, born, died)
