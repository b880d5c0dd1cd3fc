"""Hands Oxigraph text that is still being made, as if it were a file."""

import io
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

_BUFFER_SIZE = 1 << 20  # bytes


class _ChunkStream(io.RawIOBase):
    """A binary stream that takes the next chunk of text whenever it has run out."""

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
    """Gives the chunks as one file. An error in making them ends the file, and is raised on leaving."""
    reader = _ChunkStream(chunks)
    yield io.BufferedReader(reader, _BUFFER_SIZE)
    if reader.failure:
        raise reader.failure
