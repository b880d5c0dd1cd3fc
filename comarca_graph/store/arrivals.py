"""Reads the records of an update, and puts its files in the order in which they are to count."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from ..files.reading import Reading
from ..records.model import Record
from .revision import KeptRecord

_NUMBER = re.compile("([0-9]+)")
# A date such as 31.12.2025 or 1-2-2025. The groups are the day, the month and the year.
_DAY_FIRST = re.compile(r"(?<![0-9])([0-9]{1,2})[-._]([0-9]{1,2})[-._]([0-9]{4})(?![0-9])")


@dataclass
class Arrival:
    """The records of one file of an update."""

    file: str
    database: str
    by_id: dict[str, list[KeptRecord]] = field(default_factory=dict)
    without_id: list[KeptRecord] = field(default_factory=list)


class _ArrivedBatch(NamedTuple):
    """Some records of one file, as a worker hands them back."""

    file: str
    database: str
    kept_records: list[KeptRecord]


def _as_kept(records: list[Record]) -> _ArrivedBatch:
    kept_records = [KeptRecord.of(record) for record in records]
    return _ArrivedBatch(records[0].file, records[0].database, kept_records)


def arrivals_in(reading: Reading) -> list[Arrival]:
    """Returns the files of an update, the earliest first."""
    by_file: dict[str, Arrival] = {}
    for file, database, kept_records in reading.map(_as_kept):
        arrival = by_file.setdefault(file, Arrival(file, database))
        for kept in kept_records:
            if kept.id is None:
                arrival.without_id.append(kept)
            else:
                arrival.by_id.setdefault(kept.id, []).append(kept)
    return [by_file[file] for file in in_natural_order(list(by_file))]


def in_natural_order(names: list[str]) -> list[str]:
    """Returns file names with day-9 before day-10. Only names that differ just in their numbers change places."""
    places_by_pattern = defaultdict(list)
    for place, name in enumerate(names):
        places_by_pattern[_NUMBER.sub("0", name).casefold()].append(place)
    ordered = list(names)
    for places in places_by_pattern.values():
        numbered = sorted([names[place] for place in places], key=_order_of)
        for place, name in zip(places, numbered, strict=True):
            ordered[place] = name
    return ordered


def _order_of(name: str) -> list[int]:
    """Returns the numbers by which a name is sorted. A date such as 31.12.2025 counts from its year."""
    year_first = _DAY_FIRST.sub(r"\3-\2-\1", name)
    return [int(digits) for digits in _NUMBER.findall(year_first)]
