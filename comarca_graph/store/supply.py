"""A store's records, supplied to a reading as those of files are."""

from collections.abc import Iterator

from ..files.forms.pieces import Piece, Unreadable
from ..files.origins import Origin
from ..files.supplies import Part
from ..progress import Progress
from ..records.model import Record, find_id
from .folder import Store
from .rows import record_from_data


class StoreOrigin(Origin):
    """A piece's text is a record's stored data, and its offset the record's ordinal in the store."""

    def record(self, piece: Piece, problems: list[str]) -> Record:
        if piece.fault:
            raise Unreadable(piece.fault)
        record = record_from_data(piece.text)
        record.file, record.database, record.id = self.file, self.database, find_id(record.fields)
        record.stored_ordinal = piece.offset
        return record


class StoredRecords:
    def __init__(self, store: Store, database: str | None = None) -> None:
        self._store = store
        self._databases = {name: facts for name, facts in store.databases.items() if database in (None, name)}

    def parts(self, progress: Progress) -> Iterator[Part]:
        done, total = 0, sum(facts["records"] for facts in self._databases.values())
        for name, facts in self._databases.items():
            yield Part(StoreOrigin(str(self._store.path), name), self._pieces(name, progress, done, total))
            done += facts["records"]

    def _pieces(self, database: str, progress: Progress, done: int, total: int) -> Iterator[Piece]:
        if not self._databases[database]["read_whole"]:
            yield Piece("", line=0, offset=0, fault=f"{database} was loaded from files that could not be read whole")
        for rows in self._store.files[database].batches():
            done += len(rows)
            progress("reading", done, total)
            yield from (Piece(row.data, line=0, offset=row.ordinal) for row in rows)
