"""Reads the records of an update, and puts its files in the order in which they are to count."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from ..files.reading import Reading
from ..records.model import Record
from .revision import KeptRecord

_NUMBER = re.compile("([0-9]+)")
_DAY_FIRST = re.compile(r"(?<![0-9])([0-9]{1,2})[-._]([0-9]{1,2})[-._]([0-9]{4})(?![0-9])")


@dataclass
class Arrival:
    """The records of one file of an update."""

    file: str
    database: str
    by_id: dict[str, list[KeptRecord]] = field(default_factory=dict)
    without_id: list[KeptRecord] = field(default_factory=list)


def _contents(records: list[Record]) -> tuple[str, str, list[KeptRecord]]:
    return records[0].file, records[0].database, [KeptRecord.of(record) for record in records]


def arrivals_in(reading: Reading) -> list[Arrival]:
    """Returns the files of an update, the earliest first."""
    by_file: dict[str, Arrival] = {}
    for file, database, contents in reading.map(_contents):
        arrival = by_file.setdefault(file, Arrival(file, database))
        for content in contents:
            if content.id is None:
                arrival.without_id.append(content)
            else:
                arrival.by_id.setdefault(content.id, []).append(content)
    return [by_file[file] for file in in_natural_order(list(by_file))]


def _numbers_in(name: str) -> list[int]:
    return [int(digits) for digits in _NUMBER.findall(name)]


def in_natural_order(names: list[str]) -> list[str]:
    """Puts day-9 before day-10. Only names that differ in nothing but their numbers change places."""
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
    """A date such as 31.12.2025 counts from its year."""
    return _numbers_in(_DAY_FIRST.sub(r"\3-\2-\1", name))
