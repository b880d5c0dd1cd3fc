"""A record's dates: those of the life that it describes, and those of its own making."""

import calendar
import re
from functools import lru_cache
from typing import NamedTuple

from .date_ranges import IN_ANY_MONTH, LAST_DAY, LAST_MONTH, Date, day_number, in_years
from .model import UNIMARC, Field, Record
from .names import read_field
from .written_dates import NO_DATES, WrittenDates, read_dates

_YEAR = re.compile(r"[0-9?]{4}")  # ? stands for an unknown digit
_WHOLE_YEAR = re.compile("[0-9]{4}")
_TWO_DIGITS = re.compile("[0-9]{2}")
_DIGIT = re.compile(r"\d")
_END_OF_JULIAN_CALENDAR = 1924
_A_LEAP_YEAR = 2000
_A_COMMON_YEAR = 2001
_UNIMARC_DATE_LENGTH = 10  # characters in 103 $a, which has two dates
_FIRST_YEAR_OF_CATALOGUING = "1900"

# The second indicator of 801.
_ORIGINAL_CATALOGUING = "0"
_MERE_EXPORT = "3"


class Lifespan(NamedTuple):
    """A person's birth and death, or the beginning and end of anything else."""

    start: Date | None
    end: Date | None


def _month_or_day(text: str, highest: int) -> int | None:
    """Returns a month or a day that is written with two digits, or None for any other text."""
    if _TWO_DIGITS.fullmatch(text) and 1 <= int(text) <= highest:
        return int(text)
    return None


@lru_cache(maxsize=65536)  # a national file has far fewer dates than people
def _date(year: str, month: str = "", day: str = "", *, before_christ: bool = False, exact: bool = True) -> Date | None:
    """Returns the date with these parts, or None if the year is malformed. A malformed month or day is unknown."""
    if not _YEAR.fullmatch(year) or year == "0000":
        return None
    first_year = int(year.replace("?", "0"))
    last_year = int(year.replace("?", "9"))
    if before_christ:
        first_year, last_year = -last_year, -first_year
    known_month = _month_or_day(month, LAST_MONTH)
    known_day = _month_or_day(day, LAST_DAY)
    if known_month is None:
        return in_years(first_year, last_year, exact=exact)
    earliest = day_number(first_year, known_month, known_day or 1)
    latest = day_number(last_year, known_month, known_day or LAST_DAY)
    return Date(earliest, latest, exact)


def coded_date(field: Field) -> Date | None:
    """Returns the date in a 190 or 191, or None if its year is malformed or its era is not known."""
    if field.indicators[1] == "|":  # the era is not known
        return None
    is_a_guess = field.indicators[0] == "0"
    before_christ = field.indicators[1] == "0"
    return _date(field.get("a"), field.get("b"), field.get("c"), before_christ=before_christ, exact=not is_a_guess)


def in_calendar(field: Field) -> bool | None:
    """Tells whether the month of a 190 or 191 has its day. Returns None if either is missing or malformed."""
    month = _month_or_day(field.get("b"), LAST_MONTH)
    day = _month_or_day(field.get("c"), LAST_DAY)
    if not month or not day:
        return None
    if day <= IN_ANY_MONTH:
        return True
    similar_year = _A_LEAP_YEAR if _may_be_a_leap_year(field) else _A_COMMON_YEAR
    _, days_in_month = calendar.monthrange(similar_year, month)
    return day <= days_in_month


def _may_be_a_leap_year(field: Field) -> bool:
    """Tells whether the year of a 190 or 191 may have a 29 February. One that is unknown or B.C. may."""
    if not _WHOLE_YEAR.fullmatch(field.get("a")) or field.indicators[1] == "0":
        return True
    year = int(field.get("a"))
    # The Julian calendar, in use here and there until the 1920s, has a leap day in 1700, 1800 and 1900.
    if year < _END_OF_JULIAN_CALENDAR:
        return year % 4 == 0
    return calendar.isleap(year)


def _unimarc_date(text: str) -> Date | None:
    """Reads one date of a 103: the era, then YYYYMMDD, then ? for a guess."""
    before_christ = text[:1] == "-"
    year = text[1:5].replace(".", "?")
    month = text[5:7]
    day = text[7:9]
    is_a_guess = text[9:10] == "?"
    return _date(year, month, day, before_christ=before_christ, exact=not is_a_guess)


def coded_lifespan(record: Record) -> Lifespan:
    """Returns the dates in 190 and 191, or in UNIMARC's 103."""
    start = end = None
    for field in record.fields:
        if field.tag == "190":
            start = start or coded_date(field)
        elif field.tag == "191":
            end = end or coded_date(field)
        elif field.tag == "103" and record.database == UNIMARC:
            both = field.get_unstripped("a")
            start = _unimarc_date(both[:_UNIMARC_DATE_LENGTH])
            end = _unimarc_date(both[_UNIMARC_DATE_LENGTH:])
    return Lifespan(start, end)


def dates_in_name(field: Field) -> WrittenDates:
    """Returns the dates of a personal name. Most have them in $f alone, and need not be read whole."""
    dates = NO_DATES
    for code, value in field.subfields:
        if code == "f":
            if dates is not NO_DATES:  # an earlier $f has dates too
                return read_field(field).dates
            dates = read_dates(value)
        elif code in "abc" and _DIGIT.search(value):
            return read_field(field).dates
    return dates


def lifespan(record: Record) -> Lifespan:
    """Returns the coded dates. Where a person lacks one of them, it is taken from the first 200."""
    start, end = coded_lifespan(record)
    if start and end:
        return Lifespan(start, end)
    for field in record.fields:
        if field.tag == "200":
            written = dates_in_name(field)
            start = start or written.born
            end = end or written.died
            break
    return Lifespan(start, end)


class RecordDates(NamedTuple):
    """When a record was entered and last revised, each as 2026-01-31."""

    created: str | None = None
    modified: str | None = None


def _iso_day(text: str) -> str | None:
    """Returns 2026-01-31 for a text that begins with 20260131, or None if no record can have been made that day."""
    year = text[:4]
    if not year.isdigit() or year < _FIRST_YEAR_OF_CATALOGUING:
        return None
    date = _date(year, text[4:6], text[6:8])
    return date.iso if date else None


def record_dates(record: Record) -> RecordDates:
    """Returns when a record was entered and last revised, from its 801s and from UNIMARC's 100 and 005."""
    entry_days = []
    all_days = []
    for field in record.fields:
        if field.tag == "801" and field.indicators[1] != _MERE_EXPORT:
            day = _iso_day(field.get("c"))
            is_entry = field.indicators[1] == _ORIGINAL_CATALOGUING
        elif record.database == UNIMARC and field.tag in ("005", "100"):
            day = _iso_day(field.data or field.get("a"))
            is_entry = field.tag == "100"
        else:
            continue
        if day is None:
            continue
        all_days.append(day)
        if is_entry:
            entry_days.append(day)
    return RecordDates(created=min(entry_days, default=None), modified=max(all_days, default=None))
