"""Builds the database files of a generation from a reading: each database's records, names and search terms."""

import pickle
import tempfile
from collections import defaultdict
from collections.abc import Generator, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..files.reading import Reading
from ..graph.turtle import Chunk, Mapping
from ..records.authority import Authority
from ..records.model import Record
from ..records.public import RULE
from ..records.public_survey import may_hold_private_data
from .folder import EDITION, Facts
from .room import Forecast
from .rows import Rows, rows_of
from .writer import Writer


class _BuiltBatch(NamedTuple):
    """What one batch gives the store."""

    database: str
    records: int
    size: int  # of their stored data, in characters
    pickled_rows: bytes
    has_private_data: bool
    chunk: Chunk | None


@dataclass(frozen=True)
class _BatchBuilder:
    """What a worker does with each batch of records: it makes their rows, and their Turtle if that is wanted."""

    public: frozenset[str]  # the databases whose records have been filtered
    mapping: Mapping | None  # None if no Turtle is wanted

    def __call__(self, records: list[Record]) -> _BuiltBatch:
        database = records[0].database
        for record in records:
            record.ordinal = record.stored_ordinal or record.ordinal
        authorities = [Authority(record) for record in records]
        rows = rows_of(authorities)
        return _BuiltBatch(
            database=database,
            records=len(records),
            size=sum([len(data) for _, _, _, data in rows.records]),
            pickled_rows=pickle.dumps((database, rows)),
            has_private_data=database not in self.public and may_hold_private_data(records),
            chunk=self.mapping.chunk(authorities) if self.mapping else None,
        )


class DatabaseFileBuilder:
    """Writes a file for each database of a reading. Call `read` or `read_as_turtle`, and then `finish`."""

    def __init__(self, reading: Reading, folder: Path, mapping: Mapping) -> None:
        self._reading = reading
        self._folder = folder
        self._mapping = mapping
        self._writers: dict[str, Writer] = {}
        self._private: dict[str, bool] = defaultdict(bool)
        self._waiting = tempfile.TemporaryFile(dir=folder)  # noqa: SIM115
        self._batches_waiting = 0

    def read(self, forecast: Forecast | None = None) -> None:
        """Reads all the records, and writes their rows at once."""
        for batch in self._batches(None, forecast):
            self._add(*pickle.loads(batch.pickled_rows))

    def read_as_turtle(self, forecast: Forecast) -> Generator[Chunk, None, None]:
        """Yields the Turtle for a graph that is built in the same pass.

        The rows wait for `finish`, which runs while Oxigraph sorts and compacts on one core alone.
        """
        for batch in self._batches(self._mapping, forecast):
            self._waiting.write(batch.pickled_rows)
            self._batches_waiting += 1
            if batch.chunk:
                yield batch.chunk

    def _batches(self, mapping: Mapping | None, forecast: Forecast | None) -> Iterator[_BuiltBatch]:
        for batch in self._reading.map(_BatchBuilder(self._reading.public, mapping)):
            if forecast:
                forecast.add(batch.database, batch.records, batch.size)
            self._private[batch.database] |= batch.has_private_data
            yield batch
        if forecast:
            forecast.finish()

    def _add(self, database: str, rows: Rows) -> None:
        if database not in self._writers:
            self._writers[database] = Writer(self._folder / f"{database}.sqlite", database)
        self._writers[database].add(rows)

    def finish(self) -> dict[str, Facts]:
        """Completes the files, and returns what the manifest is to say of each."""
        self._waiting.seek(0)
        for _ in range(self._batches_waiting):
            self._add(*pickle.load(self._waiting))
        for writer in self._writers.values():
            writer.finish()
        return {database: self._facts(database) for database in self._writers}

    def _facts(self, database: str) -> Facts:
        reading = self._reading
        return Facts(
            records=reading.counts[database],
            read_whole=not any(loss.database == database for loss in reading.losses),
            private=self._private[database],
            public=database in reading.public,
            public_rule=RULE,
            edition=EDITION,
            infer=database in self._mapping.inferred,
            layers="meaning" if database in self._mapping.meaning_only else "all",
        )

    def close(self) -> None:
        for writer in self._writers.values():
            writer.close()
        self._waiting.close()
