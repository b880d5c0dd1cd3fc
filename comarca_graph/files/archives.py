"""gzip, zip and tar, read in place: nothing is unpacked to disk."""

import gzip
import io
import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePath, PurePosixPath
from typing import IO, NamedTuple, cast

from ..errors import ComarcaError
from ..messages import say

_GZIP, _ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06")
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile, zipfile.BadZipFile, tarfile.TarError)
_OFFICE_PARTS = ("[Content_Types].xml", "mimetype")
_IS_UTF_8 = 0x800  # a flag of a ZIP entry
_CENTRAL_EUROPEAN = frozenset("čćđšžČĐŠŽ")
_BLOCK = 1 << 16


class Unpacked:
    """A file's bytes, unpacked. What precedes a break in the packing is still handed out."""

    def __init__(self, stream: IO[bytes], packing: str = "gzip") -> None:
        self._stream, self._packing = cast(io.BufferedReader, stream), packing
        self._is_opened = False
        self._peeked = b""
        self.fault = ""

    def peek(self, size: int) -> bytes:
        """The first bytes, which the next `read` hands out again."""
        self._peeked = self.read(size)
        return self._peeked

    def read(self, size: int) -> bytes:
        blocks, size, self._peeked = [self._peeked], size - len(self._peeked), b""
        try:
            if not self._is_opened:
                self._stream, self._is_opened = cast(io.BufferedReader, _without_gzip(self._stream)), True
            while size > 0 and not self.fault and (block := self._stream.read1(min(size, _BLOCK))):
                blocks.append(block)
                size -= len(block)
        except (*_DAMAGE, OSError, ValueError) as error:  # bzip2 raises OSError, and so does a failing disk
            self.fault = _damaged(self._packing, error)
        return b"".join(blocks)


class Member(NamedTuple):
    name: str
    content: Unpacked
    is_in_an_archive: bool = False


class BrokenArchive(Exception):
    """Its later members cannot be found."""


def _damaged(packing: str, cause: object) -> str:
    return say(
        "the %(packing)s data is cut off or damaged (%(cause)s), so records may be missing or wrong",
        packing=packing,
        cause=str(cause),
    )


def _without_gzip(stream: IO[bytes]) -> IO[bytes]:
    is_packed = cast(io.BufferedReader, stream).peek(2)[:2] == _GZIP
    return cast(IO[bytes], gzip.GzipFile(fileobj=stream, mode="rb")) if is_packed else stream


def is_tar(head: bytes) -> bool:
    return head[257:263] in (b"ustar\0", b"ustar ")


def is_hidden(path: PurePath) -> bool:
    """Whether a file of a folder or an archive is one that systems leave there."""
    by_windows = path.name.lower() in ("thumbs.db", "desktop.ini")
    return by_windows or any((part.startswith(".") and part != "..") or part == "__MACOSX" for part in path.parts)


def members(name: str, stream: IO[bytes]) -> Iterator[Member]:
    """The files in an archive, or else the file itself. Read each before asking for the next."""
    start = stream.read(4)
    stream.seek(0)
    head = Unpacked(stream).read(tarfile.BLOCKSIZE)
    stream.seek(0)
    if start in _ZIP:
        inside = _zip_members(name, stream)
    elif is_tar(head):
        inside = _tar_members(name, _without_gzip(stream))
    else:
        inside = iter([Member(name, Unpacked(stream))])
    is_empty = True
    for member in inside:
        is_empty = False
        yield member
    if is_empty:
        raise ComarcaError(f"{name}: the archive holds no files")


def _name_of(entry: zipfile.ZipInfo) -> str:
    """Windows PowerShell parts folders by backslashes, and Explorer writes names in its country's old code page."""
    name = entry.filename.replace("\\", "/")
    if name.isascii() or entry.flag_bits & _IS_UTF_8:
        return name
    written = name.encode("cp437")  # which zipfile has taken it for
    with suppress(UnicodeDecodeError):
        return written.decode()
    central = written.decode("cp852")
    has_box_drawing = any(not sign.isascii() and not sign.isalpha() for sign in name)
    if has_box_drawing or not _CENTRAL_EUROPEAN.isdisjoint(central):
        return central
    return name


def _zip_members(name: str, stream: IO[bytes]) -> Iterator[Member]:
    try:
        archive = zipfile.ZipFile(stream)
    except (*_DAMAGE, OSError, ValueError, NotImplementedError) as error:
        raise ComarcaError(f"{name}: {_damaged('ZIP', error)}") from None
    with archive:
        if any(part in archive.namelist() for part in _OFFICE_PARTS):
            raise ComarcaError(f"{name}: not a MARC file but an Office document; save the records as text")
        for entry in sorted(archive.infolist(), key=_name_of):
            path = _name_of(entry)
            if path.endswith("/") or is_hidden(PurePosixPath(path)):
                continue
            inner_name = f"{name}/{path}"
            try:
                inner = archive.open(entry)
            except (*_DAMAGE, OSError, ValueError, RuntimeError) as error:
                cause = "it needs a password" if entry.flag_bits & 1 else error
                raise ComarcaError(f"{inner_name}: cannot be read in place ({cause}); unpack the archive") from None
            with inner:
                yield Member(inner_name, Unpacked(inner, "ZIP"), is_in_an_archive=True)


def _tar_members(name: str, stream: IO[bytes]) -> Iterator[Member]:
    end = 0
    try:
        with tarfile.open(fileobj=stream, mode="r:", errors="replace") as archive:
            for entry in archive:
                end = entry.offset_data + entry.size + -entry.size % tarfile.BLOCKSIZE
                path = PurePosixPath(entry.name.replace("\\", "/"))
                if entry.isdir() or is_hidden(path):
                    continue
                if not entry.isfile() or not (inner := archive.extractfile(entry)):
                    raise ComarcaError(f"{name}/{path}: is a link or a device, not a file; unpack the archive")
                yield Member(f"{name}/{path}", Unpacked(inner, "tar"), is_in_an_archive=True)
        # tarfile takes a damaged or missing header for the end, whereas a whole archive ends in zeros.
        stream.seek(end)
        block = stream.read(_BLOCK)
        is_whole = bool(block)
        while block and is_whole:
            is_whole, block = not block.strip(b"\0"), stream.read(_BLOCK)
    except _DAMAGE as error:
        raise BrokenArchive(_damaged("tar", error)) from None
    if not is_whole:
        raise BrokenArchive(_damaged("tar", "its end mark is missing"))
