"""A record's dates: those of the life that it describes, and those of its own making."""

import calendar
import re
from functools import lru_cache
from typing import NamedTuple

from .date_ranges import A_YEAR, IN_ANY_MONTH, Date
from .model import UNIMARC, Field, Record
from .names import read_field
from .written_dates import NO_DATES, WrittenDates, read_dates

_YEAR = re.compile(r"[0-9?]{4}")
_DIGIT = re.compile(r"\d")


class Lifespan(NamedTuple):
    """A person's birth and death, or the beginning and end of anything else."""

    start: Date | None
    end: Date | None


def _number(text: str, highest: int) -> int | None:
    """Returns a month or a day that is written with two digits."""
    if len(text) == 2 and text.isascii() and text.isdigit() and 0 < int(text) <= highest:
        return int(text)
    return None


@lru_cache(maxsize=65536)  # a national file has far fewer dates than people
def _date(year: str, month: str = "", day: str = "", *, before_christ: bool = False, exact: bool = True) -> Date | None:
    if not _YEAR.fullmatch(year) or year == "0000":
        return None
    first, last = int(year.replace("?", "0")), int(year.replace("?", "9"))
    if before_christ:
        first, last = -last, -first
    known_month = _number(month, 12)
    known_day = known_month and _number(day, 31)
    earliest = first * A_YEAR + (known_month or 1) * 100 + (known_day or 1)
    latest = last * A_YEAR + (known_month or 12) * 100 + (known_day or 31)
    return Date(earliest, latest, exact)


def coded_date(field: Field) -> Date | None:
    """190 or 191. The first indicator is 0 for a guess, the second 0 for B.C. and | if the era is not known."""
    if field.indicators[1] == "|":
        return None
    guess, before_christ = (indicator == "0" for indicator in field.indicators)
    return _date(field.get("a"), field.get("b"), field.get("c"), before_christ=before_christ, exact=not guess)


def in_calendar(field: Field) -> bool | None:
    """Whether the month of a 190 or 191 has its day; None if either is missing or malformed."""
    year, month, day = field.get("a"), _number(field.get("b"), 12), _number(field.get("c"), 31)
    if not month or not day:
        return None
    if day <= IN_ANY_MONTH:
        return True
    leap = True
    if re.fullmatch("[0-9]{4}", year) and field.indicators[1] != "0":
        # The Julian calendar, in use here and there until the 1920s, has a leap day in 1700, 1800 and 1900.
        leap = int(year) % 4 == 0 if int(year) < 1924 else calendar.isleap(int(year))
    return day <= calendar.monthrange(2000 if leap else 2001, month)[1]


def _unimarc_date(text: str) -> Date | None:
    """103: the era, then YYYYMMDD, then ? for a guess."""
    era, year, month, day, guess = text[:1], text[1:5], text[5:7], text[7:9], text[9:10]
    return _date(year.replace(".", "?"), month, day, before_christ=era == "-", exact=guess != "?")


def coded_lifespan(record: Record) -> Lifespan:
    """Returns the dates in 190 and 191, or in UNIMARC's 103."""
    start = end = None
    for field in record.fields:
        if field.tag == "190":
            start = start or coded_date(field)
        elif field.tag == "191":
            end = end or coded_date(field)
        elif field.tag == "103" and record.database == UNIMARC:
            both = next((value for code, value in field.subfields if code == "a"), "")
            start, end = _unimarc_date(both[:10]), _unimarc_date(both[10:])
    return Lifespan(start, end)


def dates_in_name(field: Field) -> WrittenDates:
    """Returns the dates of a personal name. Most have them in $f alone, and need not be read whole."""
    dates = NO_DATES
    for code, value in field.subfields:
        if code == "f" and dates is NO_DATES:
            dates = read_dates(value)
        elif code == "f" or (code in "abc" and _DIGIT.search(value)):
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
            return Lifespan(start or written.born, end or written.died)
    return Lifespan(start, end)


class RecordDates(NamedTuple):
    """When a record was entered and last revised, each as 2026-01-31."""

    created: str | None = None
    modified: str | None = None


def _day(text: str) -> str | None:
    date = _date(text[:4], text[4:6], text[6:8])
    return date.iso if date and text[:4].isdigit() and text[:4] >= "1900" else None


def record_dates(record: Record) -> RecordDates:
    """From 801, whose second indicator is 0 for the original cataloguing and 3 for a mere export; and UNIMARC's own."""
    entered: list[str | None] = []
    revised: list[str | None] = []
    for field in record.fields:
        if field.tag == "801" and field.indicators[1] != "3":
            (entered if field.indicators[1] == "0" else revised).append(_day(field.get("c")))
        elif record.database == UNIMARC and field.tag in ("005", "100"):
            (entered if field.tag == "100" else revised).append(_day(field.data or field.get("a")))
    return RecordDates(min(filter(None, entered), default=None), max(filter(None, entered + revised), default=None))
