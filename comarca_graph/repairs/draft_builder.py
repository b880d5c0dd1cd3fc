"""Gathers the batches of a reading into a draft for each database."""

from collections import defaultdict
from typing import NamedTuple

from ..index.entries import Entry, entry_of
from ..index.index import indexes
from ..records.authority import Authority
from ..records.model import Record
from .draft import Draft
from .shelf import Shelf, packed


class AuditBatch(NamedTuple):
    """What one batch gives the audit."""

    database: str
    entries: list[Entry]
    records: list[bytes]


def audit_batch_of(authorities: list[Authority], as_read: list[Record] | None = None) -> AuditBatch:
    """The records that are kept whole are those `as_read`, if they differ from those that are compared."""
    records = as_read or [authority.record for authority in authorities]
    return AuditBatch(records[0].database, list(map(entry_of, authorities)), list(map(packed, records)))


class DraftBuilder:
    """Its drafts can be used until it is closed."""

    def __init__(self) -> None:
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        self._shelves: dict[str, Shelf] = {}

    def add(self, audit_batch: AuditBatch) -> None:
        if audit_batch.database not in self._shelves:
            self._shelves[audit_batch.database] = Shelf(audit_batch.database)
        self._shelves[audit_batch.database].add(audit_batch.records)
        self._entries[audit_batch.database] += audit_batch.entries

    def drafts(self) -> list[Draft]:
        entries, self._entries = self._entries, defaultdict(list)
        return [Draft(index, self._shelves[index.database]) for index in indexes(entries.items())]

    def close(self) -> None:
        for shelf in self._shelves.values():
            shelf.close()
