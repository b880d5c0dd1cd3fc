"""What the records of two people have in common besides a name: dates, and clues.

A clue is a source that a record cites (810), or a number that the person has outside this database.
"""

import datetime
from functools import lru_cache

from ..messages import Message, say
from ..records.date_ranges import Date
from .entries import NUMBER, SOURCE, Entry

_PUNCTUATION = b" .,;:-"


@lru_cache(maxsize=65536)
def year_of(date: Date | None) -> int | None:
    """Returns the one year that a date gives, whether for certain or as a guess."""
    if date is None:
        return None
    return date.year or date.guessed_year


def dates_differ(one: Entry, other: Entry) -> bool:
    """Tells whether two people surely have different dates of birth or of death."""
    return _are_different(one.start, other.start) or _are_different(one.end, other.end)


def have_a_common_day(one: Entry, other: Entry) -> bool:
    """Tells whether two people were born on the very same day, or died on it."""
    return bool(_common_day(one.start, other.start) or _common_day(one.end, other.end))


def common_dates(one: Entry, other: Entry) -> list[Message]:
    """Returns the days, or else the years, of birth and death that two people share."""
    dates = []
    if day := _common_day(one.start, other.start):
        dates.append(say("the date of birth %(day)s", day=day))
    elif year := _common_year(one.start, other.start):
        dates.append(say("the year of birth %(year)s", year=str(year)))
    if day := _common_day(one.end, other.end):
        dates.append(say("the date of death %(day)s", day=day))
    elif year := _common_year(one.end, other.end):
        dates.append(say("the year of death %(year)s", year=str(year)))
    return dates


def _are_different(one: Date | None, other: Date | None) -> bool:
    if one is None or other is None:
        return False
    return one.is_surely_not(other)


def _common_day(one: Date | None, other: Date | None) -> datetime.date | None:
    if one is None or one != other:
        return None
    return datetime.date.fromisoformat(one.iso) if one.iso else None


def _common_year(one: Date | None, other: Date | None) -> int | None:
    year = year_of(one)
    return year if year == year_of(other) else None


def clue_keys(entry: Entry) -> list[bytes]:
    """Returns a key for each of a person's clues. Keys have no case or punctuation, which cataloguers vary."""
    assert entry.person
    keys = entry.person.clues.lower().translate(None, delete=_PUNCTUATION).splitlines()
    for kind, value, _ in entry.identifiers:
        keys.append(f"{NUMBER}{kind}{value}".encode())
    return keys


def common_clues(one: Entry, other: Entry, reference_works: set[int]) -> list[Message]:
    """Returns the sources and numbers that two people share, but for those whose hash is in `reference_works`."""
    telling_keys = {key for key in clue_keys(other) if hash(key) not in reference_works}
    clues = []
    for key, words in zip(clue_keys(one), _clues_in_words(one), strict=True):
        if key in telling_keys:
            clues.append(words)
    return clues


def _clues_in_words(entry: Entry) -> list[Message]:
    """Returns a person's sources and numbers, in the order of `clue_keys`."""
    assert entry.person
    clues = []
    for line in map(bytes.decode, entry.person.clues.splitlines()):
        kind, text = line[0], line[1:]
        if kind == SOURCE:
            clues.append(say('the source "%(source)s"', source=text))
        else:
            clues.append(say("the number %(value)s", value=text))
    for identifier in entry.identifiers:
        clues.append(say("the number %(value)s", value=identifier.value))
    return clues
