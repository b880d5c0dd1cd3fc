"""Hands Oxigraph text that is still being made."""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO


class _ChunkStream(io.RawIOBase):
    def __init__(self, chunks: Iterable[str]) -> None:
        self._chunks = iter(chunks)
        self._waiting = memoryview(b"")
        self.failure: BaseException | None = None

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            while not self._waiting:
                self._waiting = memoryview(next(self._chunks).encode())
        except StopIteration:
            return 0
        except BaseException as error:  # Oxigraph would wrap it, Ctrl-C included
            self.failure = error
            return 0
        size = min(len(buffer), len(self._waiting))
        buffer[:size] = self._waiting[:size]
        self._waiting = self._waiting[size:]
        return size


@contextmanager
def as_file(chunks: Iterable[str]) -> Iterator[BinaryIO]:
    """The chunks as one file. An error in making them ends the file, and is raised on leaving."""
    reader = _ChunkStream(chunks)
    yield io.BufferedReader(reader, 1 << 20)
    if reader.failure:
        raise reader.failure
