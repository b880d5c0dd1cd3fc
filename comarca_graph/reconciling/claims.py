"""Reads the properties that come with a cell, and tells whether a record bears them out."""

import re
from typing import NamedTuple

from ..matching.comparison import CONTRADICTS, compare_dates
from ..records.authority import Authority
from ..records.date_ranges import Date, in_years
from ..records.dates import lifespan
from ..records.headings import match_key
from ..records.written_dates import read_date
from ..store.database_file import DatabaseFile, Hit
from .properties import PROPERTIES, Property

# The properties whose values are dates, and the property under which each is compared.
_AS_YEARS = {"birthYear": "birthYear", "birthDate": "birthYear", "deathYear": "deathYear", "deathDate": "deathYear"}
_WHOLE_NUMBER = re.compile(r"(-?[0-9]{1,4})(?:\.0)?")  # a spreadsheet may have made 1950.0 of a year
_TIME_OF_DAY = re.compile(r"[T ][0-9]{2}:[0-9]{2}.*")  # as in 1950-01-31T00:00:00Z
_BY_ID = {property_id.casefold(): property_id for property_id in PROPERTIES}
_BY_LABEL = {known.name.casefold(): property_id for property_id, known in PROPERTIES.items()}
_BY_ID_OR_LABEL = _BY_ID | _BY_LABEL


class Claim(NamedTuple):
    """A query's statement that a property has one of these values."""

    property: str
    texts: tuple[str, ...] = ()  # as they were given
    dates: tuple[Date, ...] = ()  # instead of texts, for a birth or a death

    def spellings(self) -> set[str]:
        """Returns the values, each in its one spelling."""
        return set(map(PROPERTIES[self.property].key, self.texts))


class Claims(NamedTuple):
    """All that a query's properties say."""

    understood: list[Claim]
    is_whole: bool  # false if a property or a value was not understood


def property_called(text: str) -> str | None:
    """Returns the ID of the property that has this ID or label, in any case."""
    return _BY_ID_OR_LABEL.get(text.strip().casefold())


def read_claims(given: dict[str, list[str]]) -> Claims:
    """Reads the values of each property. An empty value claims nothing."""
    claims = []
    is_whole = True
    for typed_name, values in given.items():
        texts = tuple(value.strip() for value in values if value.strip())
        if not texts:
            continue
        claim = _claim(typed_name, texts)
        if claim:
            claims.append(claim)
        else:
            is_whole = False
    return Claims(claims, is_whole)


def _claim(typed_name: str, texts: tuple[str, ...]) -> Claim | None:
    """Reads one property and its values. Returns None if the property, or any of the values, is not understood."""
    property_id = property_called(typed_name)
    if property_id is None:
        return None
    if property_id in _AS_YEARS:
        return _claim_of_dates(property_id, texts)
    claim = Claim(property_id, texts)
    if "" in claim.spellings():
        return None
    return claim


def _claim_of_dates(property_id: str, texts: tuple[str, ...]) -> Claim | None:
    """Reads the values of a birth or a death. If the property is a year, a whole date stands for just its year."""
    dates = []
    for text in texts:
        date = _date(text)
        if date is None:
            return None
        if property_id.endswith("Year") and date.year:
            date = in_years(date.year, date.year)
        dates.append(date)
    return Claim(_AS_YEARS[property_id], dates=tuple(dates))


def _date(text: str) -> Date | None:
    if number := _WHOLE_NUMBER.fullmatch(text):
        year = int(number[1])
        return in_years(year, year)
    return read_date(_TIME_OF_DAY.sub("", text))


def holds(claim: Claim, authority: Authority, file: DatabaseFile) -> bool | None:
    """Tells whether a record bears a claim out. Returns None if it neither does nor contradicts it."""
    if claim.dates:
        born, died = lifespan(authority.record)
        own_date = born if claim.property == "birthYear" else died
        return _date_holds(claim.dates, own_date)
    known = PROPERTIES[claim.property]
    own_spellings = _own_spellings(known, authority, file)
    if own_spellings & claim.spellings():
        return True
    has_another_value = any(own_spellings)  # a value that is not understood is spelt ""
    if known.is_identifier and has_another_value:
        return False
    return None


def _own_spellings(known: Property, authority: Authority, file: DatabaseFile) -> set[str]:
    """Returns a record's values for a property, each in its one spelling. A linked record has its ID and heading."""
    spellings = set()
    for value in known.values(authority, file):
        if isinstance(value, Hit):
            spellings.add(match_key(value.id or ""))
            spellings.add(match_key(value.heading))
        else:
            spellings.add(known.key(str(value)))
    return spellings


def _date_holds(claimed: tuple[Date, ...], own: Date | None) -> bool | None:
    """Returns True if a claimed date has the record's own year, False if all contradict it, and else None."""
    if own is None:
        return None
    possible = [date for date in claimed if compare_dates(date, own) is not CONTRADICTS]
    if not possible:
        return False
    possible_years = [date.year for date in possible]
    if own.year is not None and own.year in possible_years:
        return True
    return None
