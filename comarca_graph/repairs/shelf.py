"""Whole records, kept out of memory until a cure needs one."""

import itertools
import marshal
import tempfile
from array import array
from typing import Protocol

from ..index.entries import Entry
from ..records.model import Field, Record

_IN_MEMORY = 8_000_000  # bytes; beyond that they go to a temporary file


def packed(record: Record) -> bytes:
    fields = [(field.tag, field.indicators, field.subfields, field.data) for field in record.fields]
    # The quickest there is, and it never outlives the run. Later versions lose time in looking for repeats.
    return marshal.dumps((record.leader, fields, record.full_ids), 2)


class WholeRecords(Protocol):
    def record(self, node: int, entry: Entry) -> Record: ...


class Shelf:
    """One database's records, in the order of its index."""

    def __init__(self, database: str) -> None:
        self._database = database
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        self._starts = array("q", [0])

    def add(self, records: list[bytes]) -> None:
        end = self._starts.pop()
        self._file.seek(end)
        self._file.write(b"".join(records))
        self._starts.extend(itertools.accumulate(map(len, records), initial=end))

    def record(self, node: int, entry: Entry) -> Record:
        self._file.seek(self._starts[node])
        leader, fields, full_ids = marshal.loads(self._file.read(self._starts[node + 1] - self._starts[node]))
        return Record(
            [Field(*field) for field in fields],
            leader,
            database=self._database,
            file=entry.file,
            line=entry.line,
            id=entry.id,
            ordinal=entry.ordinal,
            full_ids=full_ids,
        )

    def close(self) -> None:
        self._file.close()
