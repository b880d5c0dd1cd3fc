"""Whole records, kept out of memory until a cure needs one."""

import itertools
import tempfile
from array import array

from ..index.entries import Entry
from ..records.model import Record
from ..records.packing import unpacked

_IN_MEMORY = 8_000_000  # bytes; beyond that they go to a temporary file


class Shelf:
    """One database's packed records, in the order of its index."""

    def __init__(self, database: str) -> None:
        self._database = database
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        self._starts = array("q", [0])  # where each record begins in the file, and then where the last one ends

    def add(self, records: list[bytes]) -> None:
        """Puts packed records after those that are on the shelf."""
        end = self._starts.pop()
        self._file.seek(end)
        self._file.write(b"".join(records))
        self._starts.extend(itertools.accumulate(map(len, records), initial=end))

    def record(self, node: int, entry: Entry) -> Record:
        """Returns the record at this place. Its entry in the index supplies its ID and where it came from."""
        start = self._starts[node]
        end = self._starts[node + 1]
        self._file.seek(start)
        record = unpacked(self._file.read(end - start), self._database)
        record.id = entry.id
        record.file = entry.file
        record.line = entry.line
        record.ordinal = entry.ordinal
        return record

    def close(self) -> None:
        self._file.close()
