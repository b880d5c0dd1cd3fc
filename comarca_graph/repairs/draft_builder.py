"""Gathers the batches of a reading into a draft for each database."""

from collections import defaultdict
from typing import NamedTuple

from ..index.entries import Entry, entry_of
from ..index.index import indexes
from ..records.authority import Authority
from ..records.model import Record
from ..records.packing import packed
from .draft import Draft
from .shelf import Shelf


class AuditBatch(NamedTuple):
    """What one batch of records gives the audit: an entry of the index for each, and the packed record."""

    database: str
    entries: list[Entry]
    records: list[bytes]


def audit_batch_of(authorities: list[Authority], as_read: list[Record] | None = None) -> AuditBatch:
    """Returns what these records give the audit.

    If they were normalised for comparing, `as_read` has the originals, which are the ones to keep whole.
    """
    records = as_read or [authority.record for authority in authorities]
    return AuditBatch(
        database=records[0].database,
        entries=list(map(entry_of, authorities)),
        records=list(map(packed, records)),
    )


class DraftBuilder:
    """Collects batches, and makes a draft of each database. The drafts can be used until the builder is closed."""

    def __init__(self) -> None:
        self._entries: dict[str, list[Entry]] = defaultdict(list)
        self._shelves: dict[str, Shelf] = {}

    def add(self, batch: AuditBatch) -> None:
        if batch.database not in self._shelves:
            self._shelves[batch.database] = Shelf(batch.database)
        self._shelves[batch.database].add(batch.records)
        self._entries[batch.database] += batch.entries

    def drafts(self) -> list[Draft]:
        """Returns a draft for each database. It hands the entries over, so it can be called only once."""
        entries = self._entries
        self._entries = defaultdict(list)
        return [Draft(index, self._shelves[index.database]) for index in indexes(entries.items())]

    def close(self) -> None:
        for shelf in self._shelves.values():
            shelf.close()
