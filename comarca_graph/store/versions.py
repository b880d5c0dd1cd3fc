"""Tells whether a record of an update is older than the one that it would replace."""

from ..records.dates import record_dates
from ..records.model import Record

_DAY_LENGTH = len("YYYYMMDD")
_TIME_LENGTH = len("YYYYMMDDhhmmss")


def _time_of_change(record: Record) -> str:
    """Returns the day and time in UNIMARC's 005, or "" if the record has none."""
    for field in record.tagged("005"):
        stamp = (field.data or "")[:_TIME_LENGTH]
        is_all_digits = stamp.isascii() and stamp.isdigit()
        if is_all_digits and len(stamp) >= _DAY_LENGTH:
            return stamp
    return ""


def _day_of_change(record: Record) -> str:
    """Returns the latest day of cataloguing in 801, without the dates that UNIMARC has elsewhere."""
    only_801 = Record(list(record.tagged("801")))
    return record_dates(only_801).modified or ""


def is_before(one: str, other: str) -> bool:
    """Tells whether one time is before another in the same notation.

    A day is not before one of its own hours, and "" is before nothing.
    """
    length = min(len(one), len(other))
    return one[:length] < other[:length]


def is_older(arriving: Record, held: Record) -> bool:
    """Tells whether an arriving record is an older version than the one that is held.

    The first time that both have and that tells them apart decides: the harvest's datestamp, 005, or 801.
    """
    times = []
    if arriving.harvested and held.harvested:
        is_same_item = arriving.harvested.item == held.harvested.item
        if is_same_item:
            times.append((arriving.harvested.datestamp, held.harvested.datestamp))
    times.append((_time_of_change(arriving), _time_of_change(held)))
    times.append((_day_of_change(arriving), _day_of_change(held)))
    for arriving_time, held_time in times:
        if is_before(arriving_time, held_time):
            return True
        if is_before(held_time, arriving_time):
            return False
    return False
