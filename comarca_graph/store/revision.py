"""One database as an update is to leave it: the stored records, with some replaced, added or taken out."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ..files.forms.cutting import RecordText
from ..files.supplies import Part
from ..progress import Progress
from ..records import unimarc
from ..records.model import UNIMARC, Harvested, Record
from .database_file import DatabaseFile
from .rows import RecordRow, data_of, record_from_data
from .supply import StoreOrigin, stored_piece


class KeptRecord(NamedTuple):
    """All that a store keeps of one record, apart from its place."""

    id: str | None
    data: str
    harvested: Harvested | None = None

    @classmethod
    def of(cls, record: Record) -> "KeptRecord":
        return cls(record.id, data_of(record), record.harvested)

    def record(self, database: str) -> Record:
        record = record_from_data(self.data)
        record.database, record.id, record.harvested = database, self.id, self.harvested
        return record


class Revision:
    """The changes to one database. A replaced record keeps its place, and new ones come last."""

    def __init__(self, store: Path, database: str, file: DatabaseFile | None) -> None:
        """A database that is new to the store has no `file`."""
        self.store, self.database, self.file = store, database, file
        self.changes: dict[int, KeptRecord | None] = {}  # by ordinal; None for a record that goes
        self._last_stored = file.last_ordinal() if file else 0
        self._last = self._last_stored
        self._changed_by_id: dict[str | None, set[int]] = defaultdict(set)
        self._changed_by_short_number: dict[str, set[int]] = defaultdict(set)
        self._stored: dict[int, KeptRecord | None] = {}

    def stored(self, ordinal: int) -> KeptRecord | None:
        """Returns what the store has had in this place so far."""
        if ordinal not in self._stored:
            self._stored[ordinal] = self._read(ordinal)
        return self._stored[ordinal]

    def _read(self, ordinal: int) -> KeptRecord | None:
        if self.file is None or ordinal > self._last_stored:
            return None
        for values in self.file.rows("SELECT * FROM records WHERE ordinal = ?", ordinal):
            row = RecordRow(*values)
            return KeptRecord(row.id, row.data, self.file.harvested(ordinal, ordinal).get(ordinal))
        return None

    def content(self, ordinal: int) -> KeptRecord | None:
        """Returns what the store is to have in this place."""
        if ordinal in self.changes:
            return self.changes[ordinal]
        return self.stored(ordinal)

    def ordinals(self, record_id: str | None) -> list[int]:
        """Returns the places of the records that are to have this ID."""
        stored = self.file.ordinals(record_id) if self.file else []
        places = {*stored, *self._changed_by_id.get(record_id, ())}
        return sorted(place for place in places if self.changes.get(place, True))

    def record(self, ordinal: int) -> Record:
        """Returns the record that is to be in this place, as a full load would read it."""
        content = self.content(ordinal)
        assert content is not None
        record = content.record(self.database)
        record.ordinal = ordinal
        if record.id is not None:
            record.occurrence = self.ordinals(record.id).index(ordinal) + 1
        if self.database == UNIMARC:
            record.full_ids = self.full_ids(record)
        return record

    def records(self, record_id: str) -> list[Record]:
        """Returns the records that are to have this ID."""
        return [self.record(ordinal) for ordinal in self.ordinals(record_id)]

    def full_ids(self, record: Record) -> dict[str, str]:
        """Returns the IDs of the BnF records that a record names by their short numbers."""
        full_ids = {}
        for number in unimarc.short_numbers(record):
            if self.ordinals(number):  # a record has this for its own ID
                continue
            stored = self.file.ordinals_of_ids_from(unimarc.BNF_PREFIX + number) if self.file else []
            for ordinal in sorted({*stored, *self._changed_by_short_number.get(number, ())}):
                content = self.content(ordinal)
                if content and content.id and unimarc.is_bnf_id(content.id):
                    full_ids[number] = content.id
        return full_ids

    def put(self, ordinal: int, content: KeptRecord | None) -> None:
        """Puts a record in a place, or with None empties the place."""
        self.changes[ordinal] = content
        self._last = max(self._last, ordinal)
        if content is None:
            return
        self._changed_by_id[content.id].add(ordinal)
        if content.id and unimarc.is_bnf_id(content.id):
            self._changed_by_short_number[unimarc.short_number(content.id)].add(ordinal)

    def add(self, content: KeptRecord) -> None:
        """Puts a record after all others."""
        self.put(self._last + 1, content)

    def replace(self, record_id: str, contents: list[KeptRecord]) -> None:
        """Makes these the records with this ID. There is nearly always one."""
        places = self.ordinals(record_id)
        for place, content in zip(places, contents, strict=False):
            self.put(place, content)
        for place in places[len(contents) :]:
            self.put(place, None)
        for content in contents[len(places) :]:
            self.add(content)

    def forget_what_is_unchanged(self) -> None:
        """Drops the changes that would leave a place as it is."""
        self.changes = {place: content for place, content in self.changes.items() if content != self.stored(place)}

    def changed_ids(self) -> set[str]:
        """Returns the IDs of the records that come, go or change."""
        contents = [*self.changes.values(), *map(self.stored, self.changes)]
        return {content.id for content in contents if content and content.id}

    def places_to_rewrite(self) -> set[int]:
        """Returns the changed places, and those of the other records whose rows depend on them."""
        places = set(self.changes)
        for record_id in self.changed_ids():
            places.update(self.ordinals(record_id))  # they are numbered among themselves
            if self.database == UNIMARC and self.file:
                places.update(self.file.naming_by_short_number(record_id))
        return places

    @property
    def added(self) -> int:
        return sum(1 for place, content in self.changes.items() if content and not self.stored(place))

    @property
    def removed(self) -> int:
        return sum(1 for content in self.changes.values() if content is None)

    def parts(self, progress: Progress) -> Iterator[Part]:
        """Supplies all the records, for a database that has to be built anew."""
        yield Part(StoreOrigin(str(self.store), self.database), self._pieces(progress))

    def _pieces(self, progress: Progress) -> Iterator[RecordText]:
        waiting = sorted(self.changes, reverse=True)
        for ordinal, data, harvested in self._all_stored(progress):
            while waiting and waiting[-1] <= ordinal:
                yield from self._changed_piece(waiting.pop())
            if ordinal not in self.changes:
                yield stored_piece(ordinal, data, harvested)
        while waiting:
            yield from self._changed_piece(waiting.pop())

    def _changed_piece(self, ordinal: int) -> Iterator[RecordText]:
        if content := self.changes[ordinal]:
            yield stored_piece(ordinal, content.data, content.harvested)

    def _all_stored(self, progress: Progress) -> Iterator[tuple[int, str, Harvested | None]]:
        if self.file is None:
            return
        for rows in self.file.batches():
            progress("reading", rows[-1].ordinal, self._last_stored)
            harvested = self.file.harvested(rows[0].ordinal, rows[-1].ordinal)
            for row in rows:
                yield row.ordinal, row.data, harvested.get(row.ordinal)
