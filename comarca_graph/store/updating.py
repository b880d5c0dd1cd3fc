"""What an update puts into a store, and the store's records as they then are."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..errors import ComarcaError, notices
from ..files.forms.pieces import Piece
from ..files.harvests import Harvest
from ..files.reading import Reading
from ..files.supplies import Part
from ..findings import counted
from ..progress import Progress
from ..records.model import Record, mark_deleted
from .database_file import DatabaseFile
from .folder import Store
from .rows import data_of
from .supply import StoreOrigin


@dataclass
class Arrivals:
    """One database's records in an update, as they would be stored."""

    by_id: dict[str, list[str]] = field(default_factory=dict)
    without_id: list[str] = field(default_factory=list)


def _stored_forms(records: list[Record]) -> tuple[str, str, list[tuple[str | None, str]]]:
    return records[0].database, records[0].file, [(record.id, data_of(record)) for record in records]


def arrivals_in(reading: Reading) -> dict[str, Arrivals]:
    """As if the files were put in one after another: a later file's record replaces an earlier one's."""
    arrivals: dict[str, Arrivals] = defaultdict(Arrivals)
    file_of: dict[tuple[str, str], str] = {}
    for database, file, records in reading.map(_stored_forms):
        for record_id, data in records:
            if record_id is None:
                arrivals[database].without_id.append(data)
            elif file_of.get((database, record_id)) == file:
                arrivals[database].by_id[record_id].append(data)
            else:
                arrivals[database].by_id[record_id] = [data]
                file_of[database, record_id] = file
    return dict(arrivals)


def refuse_misfits(arrivals: dict[str, Arrivals], store: Store) -> None:
    """A few records tell their database less surely than a whole export does."""
    for database in arrivals.keys() - store.files.keys():
        for other, file in store.files.items():
            if known := next(filter(file.ordinals, arrivals[database].by_id), None):
                raise ComarcaError(
                    f"{store.path}: holds no {database} records, which these were taken for, but has their ID {known} "
                    f"in {other}; say which they are with --database"
                )


def _named_id(identifier: str) -> str:
    return re.split("[:/]", identifier)[-1]


def add_deletions(arrivals: dict[str, Arrivals], harvest: Harvest, store: Store, database: str | None) -> bool:
    """OAI-PMH deletes by an identifier alone, which usually ends in the record's ID. False if any is left undone."""
    arrived = {record_id for each in arrivals.values() for record_id in each.by_id}
    ends_in_id = all(_named_id(identifier) in arrived for _, identifier in harvest.records)
    names = [database] if database else list(arrivals or store.files)
    files = [store.files[name] for name in names if name in store.files]
    undone = []
    for _, identifier in sorted(harvest.deletions.keys() - harvest.records.keys()):
        record_id = _named_id(identifier)
        holders = [file for file in files if file.ordinals(record_id)]
        if not ends_in_id or len(holders) > 1:
            undone.append(identifier)
        elif holders:
            records = list(holders[0].records_at(holders[0].ordinals(record_id)))
            for record in records:
                mark_deleted(record)
            arrivals.setdefault(holders[0].database, Arrivals()).by_id[record_id] = list(map(data_of, records))
        else:
            notices.warning(f"the harvest deletes {identifier}, but the store has no record {record_id}")
    if undone:
        cause = "several databases have the ID; give --database" if ends_in_id else "its identifiers are not the IDs"
        notices.warning(f"{counted(len(undone), 'deletion')} of the harvest NOT MADE, the first {undone[0]}: {cause}")
    return not undone


class Updated:
    """A supply of one database. A replaced record keeps its place, and new ones come last."""

    def __init__(self, store: Store, database: str, arrivals: Arrivals) -> None:
        self._origin = StoreOrigin(str(store.path), database)
        self._file: DatabaseFile | None = store.files.get(database)
        self._last = self._file.last_ordinal() if self._file else 0
        self.added = self.replaced = 0
        self.changes: dict[int, str | None] = {}  # by ordinal the new data, or None for a record that goes
        last = self._last
        for record_id, versions in arrivals.by_id.items():
            places = self._file.ordinals(record_id) if self._file else []
            self.replaced += min(len(places), len(versions))
            self.changes |= dict.fromkeys(places) | dict(zip(places, versions, strict=False))
            for data in versions[len(places) :]:
                last += 1
                self.changes[last] = data
        # These have nothing to be put in by. The same update, made twice, must not double them.
        held = self._file.records_at(self._file.ordinals(None)) if self._file else ()
        known = set(map(data_of, held))
        for data in arrivals.without_id:
            if data not in known:
                last += 1
                self.changes[last] = data
        self.added = last - self._last

    def parts(self, progress: Progress) -> Iterator[Part]:
        yield Part(self._origin, self._pieces(progress))

    def _pieces(self, progress: Progress) -> Iterator[Piece]:
        for rows in self._file.batches() if self._file else ():
            progress("checking", rows[-1].ordinal, self._last)
            for row in rows:
                if data := self.changes.get(row.ordinal, row.data):
                    yield Piece(data, line=0, offset=row.ordinal)
        for ordinal in range(self._last + 1, self._last + 1 + self.added):
            yield Piece(self.changes[ordinal] or "", line=0, offset=ordinal)
