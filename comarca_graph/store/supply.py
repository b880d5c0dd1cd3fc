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
    """A store as the origin of records. Each RecordText holds a record's stored data, and its ordinal as the offset."""

    def record(self, record_text: RecordText, _problems: list[str]) -> Record:
        if record_text.fault:
            raise Unreadable(record_text.fault)
        record = record_from_data(record_text.text)
        record.file = self.file
        record.database = self.database
        record.id = find_id(record.fields)
        record.stored_ordinal = record_text.offset
        if record_text.version:
            record.harvested = Harvested(record_text.version.item, record_text.version.datestamp)
        return record


def stored_text(ordinal: int, data: str, harvested: Harvested | None) -> RecordText:
    """Returns a stored record as the RecordText that a StoreOrigin reads."""
    version = None
    if harvested:
        version = Version(harvested.item, harvested.datestamp, is_deleted=False)
    return RecordText(data, line=0, offset=ordinal, version=version)


class StoredRecords:
    """The records of some database files, as a supply for a reading."""

    def __init__(self, path: Path, files: Mapping[str, DatabaseFile], facts: Mapping[str, Facts]) -> None:
        self._path = path
        self._files = files
        self._facts = {name: facts[name] for name in files}

    @classmethod
    def of(cls, store: Store, database: str | None = None) -> "StoredRecords":
        """Returns the records of all a store's databases, or of one."""
        files = {name: file for name, file in store.files.items() if database in (None, name)}
        return cls(store.path, files, store.databases)

    def ordinals(self) -> Sequence[int]:
        """Returns each record's stored ordinal, indexed by its ordinal in a reading. What is no record has 0."""
        ordinals = array("q", [0])  # a reading counts from 1
        for name, facts in self._facts.items():
            if not facts["read_whole"]:
                ordinals.append(0)  # for the fault that comes before its records
            ordinals.extend(self._files[name].all_ordinals())
        return ordinals

    def parts(self, progress: Progress) -> Iterator[Part]:
        """Yields one part for each database."""
        done = 0
        total = sum(facts["records"] for facts in self._facts.values())
        for name, facts in self._facts.items():
            yield Part(StoreOrigin(str(self._path), name), self._record_texts(name, progress, done, total))
            done += facts["records"]

    def _record_texts(self, database: str, progress: Progress, done: int, total: int) -> Iterator[RecordText]:
        """Yields one database's records. If its files could not be read whole, a fault that says so comes first."""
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
                yield stored_text(row.ordinal, row.data, harvested.get(row.ordinal))
