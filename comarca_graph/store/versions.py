"""Tells whether a record of an update is older than the one that it would replace."""

from ..records.dates import record_dates
from ..records.model import Record


def _time_of_change(record: Record) -> str:
    """Returns UNIMARC's 005, which has the day and the time."""
    for field in record.tagged("005"):
        stamp = (field.data or "")[:14]
        if len(stamp) >= 8 and stamp.isascii() and stamp.isdigit():
            return stamp
    return ""


def _day_of_change(record: Record) -> str:
    """Returns the latest day of cataloguing in 801, without the dates that UNIMARC has elsewhere."""
    only_801 = Record(list(record.tagged("801")))
    return record_dates(only_801).modified or ""


def is_before(one: str, other: str) -> bool:
    """Compares two times in one notation. A day is not before one of its own hours, and "" is before nothing."""
    length = min(len(one), len(other))
    return one[:length] < other[:length]


def is_older(arriving: Record, held: Record) -> bool:
    """The first sign that both have and that tells them apart decides: the harvest's datestamp, 005, or 801."""
    signs = []
    if arriving.harvested and held.harvested and arriving.harvested.item == held.harvested.item:
        signs.append((arriving.harvested.datestamp, held.harvested.datestamp))
    signs.append((_time_of_change(arriving), _time_of_change(held)))
    signs.append((_day_of_change(arriving), _day_of_change(held)))
    for own, other in signs:
        if is_before(own, other):
            return True
        if is_before(other, own):
            return False
    return False
