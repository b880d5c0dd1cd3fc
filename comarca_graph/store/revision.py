"""One database as an update is to leave it: the stored records, with some replaced, added or taken out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..files.forms.cutting import RecordText
from ..files.supplies import Part
from ..progress import Progress
from ..records import unimarc
from ..records.model import UNIMARC, Harvested, Record
from .database_file import DatabaseFile
from .rows import RecordRow, data_of, record_from_data
from .supply import StoreOrigin, stored_text


class KeptRecord(NamedTuple):
    """All that a store keeps of one record, apart from its ordinal."""

    id: str | None
    data: str  # its leader and fields, as JSON
    harvested: Harvested | None = None

    @classmethod
    def of(cls, record: Record) -> "KeptRecord":
        return cls(record.id, data_of(record), record.harvested)

    def record(self, database: str) -> Record:
        """Returns the record itself, which does not yet know its ordinal."""
        record = record_from_data(self.data)
        record.database = database
        record.id = self.id
        record.harvested = self.harvested
        return record


class Revision:
    """The changes that an update makes to one database. A replaced record keeps its ordinal; new ones come last."""

    def __init__(self, store: Path, database: str, file: DatabaseFile | None) -> None:
        self.store = store
        self.database = database
        self.file = file  # None for a database that is new to the store
        self.changes: dict[int, KeptRecord | None] = {}  # by ordinal; None for a record that goes
        self._last_stored = file.last_ordinal() if file else 0
        self._last = self._last_stored
        self._changed_by_id: dict[str | None, set[int]] = defaultdict(set)
        self._changed_by_short_number: dict[str, set[int]] = defaultdict(set)
        self._stored: dict[int, KeptRecord | None] = {}

    def stored(self, ordinal: int) -> KeptRecord | None:
        """Returns the record that the store has had at this ordinal so far, if any."""
        if ordinal not in self._stored:
            self._stored[ordinal] = self._read(ordinal)
        return self._stored[ordinal]

    def _read(self, ordinal: int) -> KeptRecord | None:
        if self.file is None or ordinal > self._last_stored:
            return None
        rows = self.file.rows("SELECT * FROM records WHERE ordinal = ?", ordinal)
        if not rows:
            return None
        row = RecordRow(*rows[0])
        harvested = self.file.harvested(ordinal, ordinal).get(ordinal)
        return KeptRecord(row.id, row.data, harvested)

    def planned(self, ordinal: int) -> KeptRecord | None:
        """Returns the record that the store is to have at this ordinal, if any."""
        if ordinal in self.changes:
            return self.changes[ordinal]
        return self.stored(ordinal)

    def incoming(self) -> dict[int, KeptRecord]:
        """Returns the records that are added or that replace others, by ordinal."""
        return {ordinal: kept for ordinal, kept in self.changes.items() if kept}

    def ordinals(self, record_id: str | None) -> list[int]:
        """Returns the ordinals of the records that are to have this ID."""
        ordinals = set(self._changed_by_id.get(record_id, ()))
        if self.file:
            ordinals.update(self.file.ordinals(record_id))
        return sorted(ordinal for ordinal in ordinals if not self._is_removed(ordinal))

    def _is_removed(self, ordinal: int) -> bool:
        return ordinal in self.changes and self.changes[ordinal] is None

    def record(self, ordinal: int) -> Record:
        """Returns the record that is to have this ordinal, as a full load would read it."""
        kept = self.planned(ordinal)
        assert kept is not None
        record = kept.record(self.database)
        record.ordinal = ordinal
        if record.id is not None:
            record.occurrence = self.ordinals(record.id).index(ordinal) + 1
        if self.database == UNIMARC:
            record.full_ids = self.full_ids(record)
        return record

    def records(self, record_id: str) -> list[Record]:
        """Returns the records that are to have this ID."""
        return [self.record(ordinal) for ordinal in self.ordinals(record_id)]

    def records_at(self, ordinals: Iterable[int]) -> list[Record]:
        """Returns the records that are to have these ordinals, skipping absent ones."""
        return [self.record(ordinal) for ordinal in ordinals if self.planned(ordinal)]

    def full_ids(self, record: Record) -> dict[str, str]:
        """Returns the IDs of the BnF records that a record names by their short numbers, by those numbers."""
        full_ids = {}
        for number in unimarc.short_numbers(record):
            if self.ordinals(number):  # a record has this for its own ID
                continue
            ordinals = set(self._changed_by_short_number.get(number, ()))
            if self.file:
                ordinals.update(self.file.ordinals_of_ids_from(unimarc.BNF_PREFIX + number))
            for ordinal in sorted(ordinals):
                kept = self.planned(ordinal)
                if kept is None or not kept.id:
                    continue
                if unimarc.is_bnf_id(kept.id):
                    full_ids[number] = kept.id
        return full_ids

    def put(self, ordinal: int, kept: KeptRecord | None) -> None:
        """Puts a record at an ordinal, or with None removes the record that is there."""
        self.changes[ordinal] = kept
        self._last = max(self._last, ordinal)
        if kept is None:
            return
        self._changed_by_id[kept.id].add(ordinal)
        if kept.id and unimarc.is_bnf_id(kept.id):
            self._changed_by_short_number[unimarc.short_number(kept.id)].add(ordinal)

    def add(self, kept: KeptRecord) -> None:
        """Puts a record after all others."""
        self.put(self._last + 1, kept)

    def replace(self, record_id: str, kept_records: list[KeptRecord]) -> None:
        """Makes these the records with this ID. There is nearly always one."""
        ordinals = self.ordinals(record_id)
        for ordinal, kept in zip(ordinals, kept_records, strict=False):
            self.put(ordinal, kept)
        for ordinal in ordinals[len(kept_records) :]:
            self.put(ordinal, None)
        for kept in kept_records[len(ordinals) :]:
            self.add(kept)

    def forget_what_is_unchanged(self) -> None:
        """Drops the changes that would leave a record as it is stored."""
        for ordinal, kept in list(self.changes.items()):
            if kept == self.stored(ordinal):
                del self.changes[ordinal]

    def changed_ids(self) -> set[str]:
        """Returns the IDs of the records that come, go or change."""
        ids = set()
        for ordinal, planned in self.changes.items():
            for kept in (planned, self.stored(ordinal)):
                if kept and kept.id:
                    ids.add(kept.id)
        return ids

    def ordinals_to_rewrite(self) -> set[int]:
        """Returns the changed ordinals, and those of the other records whose rows depend on them."""
        ordinals = set(self.changes)
        for record_id in self.changed_ids():
            ordinals.update(self.ordinals(record_id))  # they are numbered among themselves
            if self.database == UNIMARC and self.file:
                ordinals.update(self.file.naming_by_short_number(record_id))
        return ordinals

    @property
    def added(self) -> int:
        """Returns how many records are new."""
        return sum(self.stored(ordinal) is None for ordinal in self.incoming())

    @property
    def removed(self) -> int:
        """Returns how many records go."""
        return sum(kept is None for kept in self.changes.values())

    def parts(self, progress: Progress) -> Iterator[Part]:
        """Supplies all the records, for a database that has to be built anew."""
        yield Part(StoreOrigin(str(self.store), self.database), self._record_texts(progress))

    def _record_texts(self, progress: Progress) -> Iterator[RecordText]:
        """Yields the stored records merged with the changes, in the order of their ordinals."""
        waiting = sorted(self.changes, reverse=True)  # the next one is last
        for ordinal, data, harvested in self._all_stored(progress):
            while waiting and waiting[-1] <= ordinal:
                yield from self._changed_text(waiting.pop())
            if ordinal not in self.changes:
                yield stored_text(ordinal, data, harvested)
        while waiting:
            yield from self._changed_text(waiting.pop())

    def _changed_text(self, ordinal: int) -> Iterator[RecordText]:
        """Yields the record that a change puts at this ordinal, or nothing if it removes one."""
        kept = self.changes[ordinal]
        if kept:
            yield stored_text(ordinal, kept.data, kept.harvested)

    def _all_stored(self, progress: Progress) -> Iterator[tuple[int, str, Harvested | None]]:
        """Yields the ordinal, the data and the harvest's item of each stored record."""
        if self.file is None:
            return
        for rows in self.file.batches():
            progress("reading", rows[-1].ordinal, self._last_stored)
            harvested = self.file.harvested(rows[0].ordinal, rows[-1].ordinal)
            for row in rows:
                yield row.ordinal, row.data, harvested.get(row.ordinal)
