"""Chooses the few records that are worth reading for a query, by their names and by the identifiers that it gives."""

from typing import NamedTuple

from ..store.database_file import DatabaseFile
from ..store.name_words import by_name
from . import candidates
from .fitting import RIVAL, likeness_to_text
from .properties import PROPERTIES
from .query import Query

_FOR_SHOWING_A_YEAR = 0.05  # added to the likeness of a heading that has one of the query's years

# How many records are read, of those whose names fit best.
_MOST_READ = 15
_MOST_READ_WITH_CLAIMS = 60
_READ_BEYOND_THE_LIMIT = 3  # so many more than the query asks for are read, however badly they fit

# How many of a query's years, and of a property's values, are looked up.
_MOST_YEARS = 4
_MOST_VALUES = 3


class Shortlist(NamedTuple):
    """The records to read for a query."""

    ordinals: list[int]
    is_cut: bool  # whether records that may fit as well are left out


def shortlist_for(file: DatabaseFile, query: Query) -> Shortlist:
    """Returns the records whose names are likeliest, and those that have one of the given identifiers."""
    likeliest = Shortlist([], is_cut=False)
    if query.has_a_name:
        likeliest = _likeliest_by_name(file, query)
    ordinals = likeliest.ordinals + _by_properties(file, query)
    return Shortlist(list(dict.fromkeys(ordinals)), likeliest.is_cut)


def _likeliest_by_name(file: DatabaseFile, query: Query) -> Shortlist:
    years = query.years[:_MOST_YEARS]
    ordinals, index_has_more = by_name(file, _words_to_look_up(query), years)
    estimates = _first_estimates(file, query, ordinals, years)
    ranked = sorted(estimates, key=lambda ordinal: (-estimates[ordinal], ordinal))
    most = _MOST_READ_WITH_CLAIMS if query.claims_about_a_person else _MOST_READ
    most = max(most, query.limit)
    chosen = []
    for place, ordinal in enumerate(ranked[:most]):
        if place < query.limit + _READ_BEYOND_THE_LIMIT or estimates[ordinal] >= RIVAL:
            chosen.append(ordinal)
    leaves_a_rival = any(estimates[ordinal] >= RIVAL for ordinal in ranked[most:])
    return Shortlist(chosen, is_cut=index_has_more or leaves_a_rival)


def _words_to_look_up(query: Query) -> str:
    """Returns just the surnames and forenames of a cell that seems to be a person's, and all of any other."""
    person = query.as_person
    if query.types == {"Person"} or person.dates.has_a_date:
        return f"{person.words} {person.forenames}"
    return query.text


def _first_estimates(file: DatabaseFile, query: Query, ordinals: list[int], years: list[int]) -> dict[int, float]:
    """Returns the likeness of each record's best name, by ordinal. Records of unwanted types are left out."""
    estimates: dict[int, float] = {}
    for name in candidates.names_at(file, ordinals):
        if not query.takes(name.entity):
            continue
        likeness = likeness_to_text(query, name.text, name.entity)
        is_the_heading = name.ordinal not in estimates  # it comes first among a record's names
        if is_the_heading and _shows_a_year(name.text, years):
            likeness += _FOR_SHOWING_A_YEAR
        estimates[name.ordinal] = max(estimates.get(name.ordinal, 0), likeness)
    return estimates


def _shows_a_year(heading: str, years: list[int]) -> bool:
    return any(str(year) in heading for year in years)


def _by_properties(file: DatabaseFile, query: Query) -> list[int]:
    """Returns the ordinals of the records that have one of the given identifiers."""
    ordinals = []
    for claim in query.claims.understood:
        known = PROPERTIES[claim.property]
        if not known.is_identifier:
            continue
        for text in claim.texts[:_MOST_VALUES]:
            for spelling in {text, known.key(text)}:
                ordinals += candidates.by_identifier(file, spelling, [known.search_index])
    return ordinals
