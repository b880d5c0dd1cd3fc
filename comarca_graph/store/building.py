"""Writes the database files of a generation: each database's records, search terms and findings."""

import pickle
import tempfile
from collections import defaultdict, deque
from collections.abc import Container, Generator, Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..auditing.entries import Entry, entry_of
from ..auditing.index import Index
from ..auditing.run import CHECKS, indexes
from ..files.reading import Reading
from ..graph.turtle import Chunk, Mapping
from ..records.authority import Authority
from ..records.model import CONOR, Record
from ..records.public import RULE
from ..records.public_survey import may_hold_private_data
from ..repairs.draft import Draft
from ..repairs.plan import Plan
from .database_file import DatabaseFile
from .folder import EDITION, Facts
from .room import Forecast
from .rows import ALONE, TOP, Rows, rows_of
from .writer import Writer


class Revision(NamedTuple):
    """A database file that needs only some of its rows written again."""

    earlier: DatabaseFile
    ordinals: frozenset[int]  # of the records that have changed, gone or come


class _Built(NamedTuple):
    database: str
    rows: Rows
    pickled_entries: bytes
    has_private_data: bool
    chunk: Chunk | None


@dataclass(frozen=True, kw_only=True)
class _Job:
    is_public: bool
    audit: bool
    only: Container[int] | None  # the ordinals of the records that need rows
    mapping: Mapping | None  # for Turtle

    def __call__(self, records: list[Record]) -> _Built:
        for record in records:
            record.ordinal = record.stored_ordinal or record.ordinal
            record.file, record.line = "", None  # a store is the same whichever files its records came in
        authorities = [Authority(record) for record in records]
        return _Built(
            database=records[0].database,
            rows=rows_of([each for each in authorities if self.only is None or each.record.ordinal in self.only]),
            pickled_entries=pickle.dumps(list(map(entry_of, authorities)) if self.audit else []),
            has_private_data=not self.is_public and may_hold_private_data(records),
            chunk=self.mapping.chunk(authorities) if self.mapping else None,
        )


class _StoredShelf:
    def __init__(self, file: DatabaseFile) -> None:
        self._file = file

    def record(self, node: int, entry: Entry) -> Record:
        return next(self._file.records_at([entry.ordinal]))


def _lists(index: Index) -> Iterator[tuple[str, int]]:
    """The top terms, those outside the hierarchy, and each category's members."""
    hierarchy = index.hierarchy
    graph = hierarchy.graph
    tops = {node for node, above in graph.adjacency() if not above}
    # A cycle with nothing above it would hide its whole branch.
    tops |= {min(cycle) for cycle in hierarchy.cycles if all(above in cycle for node in cycle for above in graph[node])}
    yield from ((TOP, index.entries[node].ordinal) for node in tops)
    for node, entry in index.live_entries() if index.database != CONOR else ():
        if tops and node not in graph and entry.is_authority:
            yield ALONE, entry.ordinal
        if entry.subject.category not in ("", TOP, ALONE):
            yield entry.subject.category, entry.ordinal


class DatabaseFileBuilder:
    """First `read`, then `finish`. With no mapping there are no findings."""

    def __init__(
        self, reading: Reading, folder: Path, mapping: Mapping | None, revision: Revision | None = None
    ) -> None:
        self._reading, self._folder, self._mapping, self._revision = reading, folder, mapping, revision
        self._writers: dict[str, Writer] = {}
        self._private: dict[str, bool] = defaultdict(bool)
        # The audit's index waits here, since it and a graph that is being loaded would not fit in memory together.
        self._entries = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115
        self._databases_of_batches: list[str] = []

    def read(self, forecast: Forecast | None = None) -> None:
        deque(self._batches(None, forecast), maxlen=0)

    def read_as_turtle(self, forecast: Forecast) -> Generator[Chunk, None, None]:
        """Like `read`, for a graph that is built in the same pass."""
        return (batch.chunk for batch in self._batches(self._mapping, forecast) if batch.chunk)

    def _batches(self, mapping: Mapping | None, forecast: Forecast | None) -> Iterator[_Built]:
        only = self._revision.ordinals if self._revision else None
        job = _Job(is_public=self._reading.public, audit=self._mapping is not None, only=only, mapping=mapping)
        for batch in self._reading.map(job):
            if forecast:
                forecast.add(batch.database, batch.rows)
            self._writer(batch.database).add(batch.rows)
            self._private[batch.database] |= batch.has_private_data
            self._entries.write(batch.pickled_entries)
            self._databases_of_batches.append(batch.database)
            yield batch
        if forecast:
            forecast.finish()

    def _writer(self, database: str) -> Writer:
        if database not in self._writers:
            revision = self._revision
            writer = Writer(self._folder / f"{database}.sqlite", copy_of=revision.earlier.path if revision else None)
            self._writers[database] = writer
            if revision:
                writer.remove(revision.earlier.records_at(revision.ordinals))
        return self._writers[database]

    def finish(self) -> dict[str, Facts]:
        for writer in self._writers.values():
            writer.make_searchable()
        self._entries.seek(0)
        batches = ((database, pickle.load(self._entries)) for database in self._databases_of_batches)
        for index in indexes(batches) if self._mapping else ():
            with closing(DatabaseFile(self._folder / f"{index.database}.sqlite", index.database)) as file:
                findings = Plan(Draft(index, _StoredShelf(file))).findings(CHECKS)
            self._writers[index.database].add_audit(findings, _lists(index))
        return {database: self._facts(database) for database in self._writers}

    def _facts(self, database: str) -> Facts:
        mapping, reading = self._mapping or Mapping(), self._reading
        return Facts(
            records=reading.counts[database],
            read_whole=not any(loss.database == database for loss in reading.losses),
            private=self._private[database],
            public=reading.public,
            public_rule=RULE,
            edition=EDITION,
            infer=database in mapping.inferred,
            layers="meaning" if database in mapping.meaning_only else "all",
        )

    def close(self) -> None:
        for writer in self._writers.values():
            writer.close()
        self._entries.close()
