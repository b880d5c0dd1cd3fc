"""A store's records, supplied to a reading as those of files are."""

from array import array
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from ..files.forms.cutting import RecordText, Unreadable, Version
from ..files.origins import Origin
from ..files.supplies import Part
from ..messages import say
from ..progress import Progress
from ..records.model import Harvested, Record, find_id
from .database_file import DatabaseFile
from .folder import Facts, Store
from .rows import record_from_data


class StoreOrigin(Origin):
    """A piece's text is a record's stored data, and its offset the record's ordinal in the store."""

    def record(self, record_text: RecordText, problems: list[str]) -> Record:
        if record_text.fault:
            raise Unreadable(record_text.fault)
        record = record_from_data(record_text.text)
        record.file, record.database, record.id = self.file, self.database, find_id(record.fields)
        record.stored_ordinal = record_text.offset
        if record_text.version:
            record.harvested = Harvested(record_text.version.item, record_text.version.datestamp)
        return record


def stored_piece(ordinal: int, data: str, harvested: Harvested | None) -> RecordText:
    """Returns a stored record as a piece for a StoreOrigin."""
    version = None
    if harvested:
        version = Version(harvested.item, harvested.datestamp, is_deleted=False)
    return RecordText(data, line=0, offset=ordinal, version=version)


class StoredRecords:
    """The records of some database files."""

    def __init__(self, path: Path, files: Mapping[str, DatabaseFile], facts: Mapping[str, Facts]) -> None:
        self._path, self._files = path, files
        self._facts = {name: facts[name] for name in files}

    @classmethod
    def of(cls, store: Store, database: str | None = None) -> "StoredRecords":
        """Returns the records of all a store's databases, or of one."""
        files = {name: file for name, file in store.files.items() if database in (None, name)}
        return cls(store.path, files, store.databases)

    def ordinals(self) -> Sequence[int]:
        """Returns the stored ordinal of each piece, by its ordinal in a reading. What is no record has 0."""
        ordinals = array("q", [0])
        for name, facts in self._facts.items():
            if not facts["read_whole"]:
                ordinals.append(0)
            ordinals.extend(self._files[name].all_ordinals())
        return ordinals

    def parts(self, progress: Progress) -> Iterator[Part]:
        done = 0
        total = sum(facts["records"] for facts in self._facts.values())
        for name, facts in self._facts.items():
            yield Part(StoreOrigin(str(self._path), name), self._pieces(name, progress, done, total))
            done += facts["records"]

    def _pieces(self, database: str, progress: Progress, done: int, total: int) -> Iterator[RecordText]:
        if not self._facts[database]["read_whole"]:
            yield RecordText(
                "",
                line=0,
                offset=0,
                fault=say("%(database)s was loaded from files that could not be read whole", database=database),
            )
        file = self._files[database]
        for rows in file.batches():
            done += len(rows)
            progress("reading", done, total)
            harvested = file.harvested(rows[0].ordinal, rows[-1].ordinal)
            for row in rows:
                yield stored_piece(row.ordinal, row.data, harvested.get(row.ordinal))
