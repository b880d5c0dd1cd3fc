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
from .properties import PROPERTIES

_AS_YEARS = {"birthYear": "birthYear", "birthDate": "birthYear", "deathYear": "deathYear", "deathDate": "deathYear"}
_WHOLE_NUMBER = re.compile(r"(-?[0-9]{1,4})(?:\.0)?")  # a spreadsheet may have made 1950.0 of a year
_TIME_OF_DAY = re.compile(r"[T ][0-9]{2}:[0-9]{2}.*")
_BY_ID_OR_LABEL = {name.casefold(): name for name in PROPERTIES} | {
    known.name.casefold(): name for name, known in PROPERTIES.items()
}


class Claim(NamedTuple):
    """That a property has one of these values."""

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
        name = property_called(typed_name)
        claim = _claim(name, texts) if name else None
        if claim:
            claims.append(claim)
        else:
            is_whole = False
    return Claims(claims, is_whole)


def _claim(name: str, texts: tuple[str, ...]) -> Claim | None:
    """Returns None if any of the values is not understood."""
    if name not in _AS_YEARS:
        claim = Claim(name, texts)
        return None if "" in claim.spellings() else claim
    dates = []
    for text in texts:
        date = _date(text)
        if date is None:
            return None
        if name.endswith("Year") and date.year:
            date = in_years(date.year, date.year)
        dates.append(date)
    return Claim(_AS_YEARS[name], dates=tuple(dates))


def _date(text: str) -> Date | None:
    if number := _WHOLE_NUMBER.fullmatch(text):
        year = int(number[1])
        return in_years(year, year)
    return read_date(_TIME_OF_DAY.sub("", text))


def holds(claim: Claim, authority: Authority, file: DatabaseFile) -> bool | None:
    """Tells whether a record bears a claim out. Returns None if it neither does nor contradicts it."""
    if claim.dates:
        born, died = lifespan(authority.record)
        return _date_holds(claim.dates, born if claim.property == "birthYear" else died)
    known = PROPERTIES[claim.property]
    own = set()
    for value in known.values(authority, file):
        if isinstance(value, Hit):
            own |= {match_key(value.id or ""), match_key(value.heading)}
        else:
            own.add(known.key(str(value)))
    if own & claim.spellings():
        return True
    if known.is_identifier and own - {""}:
        return False
    return None


def _date_holds(claimed: tuple[Date, ...], own: Date | None) -> bool | None:
    if own is None:
        return None
    possible = [date for date in claimed if compare_dates(date, own) is not CONTRADICTS]
    if not possible:
        return False
    if own.year is not None and own.year in [date.year for date in possible]:
        return True
    return None
