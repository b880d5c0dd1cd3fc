"""Gathers the batches of a reading into a draft for each database."""

from collections import defaultdict
from typing import NamedTuple

from ..auditing.entries import Entry, entry_of
from ..auditing.run import indexes
from ..records.authority import Authority
from ..records.model import Record
from .draft import Draft
from .shelf import Shelf, packed


class Share(NamedTuple):
    """What one batch gives the audit."""

    database: str
    entries: list[Entry]
    records: list[bytes]


def share_of(authorities: list[Authority], as_read: list[Record] | None = None) -> Share:
    """The records that are kept whole are those `as_read`, if they differ from those that are compared."""
    records = as_read or [authority.record for authority in authorities]
    return Share(records[0].database, list(map(entry_of, authorities)), list(map(packed, records)))


class Gathering:
    """Its drafts can be used until it is closed."""

    def __init__(self) -> None:
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        self._shelves: dict[str, Shelf] = {}

    def add(self, share: Share) -> None:
        if share.database not in self._shelves:
            self._shelves[share.database] = Shelf(share.database)
        self._shelves[share.database].add(share.records)
        self._entries[share.database] += share.entries

    def drafts(self) -> list[Draft]:
        entries, self._entries = self._entries, defaultdict(list)
        return [Draft(index, self._shelves[index.database]) for index in indexes(entries.items())]

    def close(self) -> None:
        for shelf in self._shelves.values():
            shelf.close()
