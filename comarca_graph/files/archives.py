"""Reads gzip, zip and tar files in place: nothing is unpacked to disk."""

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

GZIP_START = b"\x1f\x8b"
_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")  # of an archive with files, and of an empty one
_TAR_MARK_PLACE = slice(257, 263)
_TAR_MARKS = (b"ustar\0", b"ustar ")
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, gzip.BadGzipFile, zipfile.BadZipFile, tarfile.TarError)
_OFFICE_PARTS = ("[Content_Types].xml", "mimetype")  # Word's and LibreOffice's documents are ZIP files with these
_LEFT_BY_WINDOWS = ("thumbs.db", "desktop.ini")
# Flags of a ZIP entry.
_IS_ENCRYPTED = 0x1
_IS_UTF_8 = 0x800
_CENTRAL_EUROPEAN = frozenset("čćđšžČĐŠŽ")
_BLOCK = 1 << 16  # bytes


class Unpacked:
    """A file's bytes, unpacked. If the packing is broken, the bytes before the break are read and `fault` says why."""

    def __init__(self, stream: IO[bytes], packing: str = "gzip") -> None:
        """Wraps a stream, which may itself be gzip. `packing` is the name for it in a fault's message."""
        self._stream = cast(io.BufferedReader, stream)
        self._packing = packing
        self._is_opened = False
        self._peeked = b""
        self.fault = ""

    def peek(self, size: int) -> bytes:
        """Returns the first bytes, which the next `read` hands out again."""
        self._peeked = self.read(size)
        return self._peeked

    def read(self, size: int) -> bytes:
        """Returns the next `size` bytes, or fewer at the end of the file or at a fault."""
        blocks = [self._peeked]
        missing = size - len(self._peeked)
        self._peeked = b""
        try:
            if not self._is_opened:
                self._stream = cast(io.BufferedReader, _without_gzip(self._stream))
                self._is_opened = True
            while missing > 0 and not self.fault:
                block = self._stream.read1(min(missing, _BLOCK))
                if not block:
                    break
                blocks.append(block)
                missing -= len(block)
        except (*_DAMAGE, OSError, ValueError) as error:  # bzip2 raises OSError, and so does a failing disk
            self.fault = _damaged(self._packing, error)
        return b"".join(blocks)


class Member(NamedTuple):
    """One file to read: a file of an archive, or a file by itself."""

    name: str
    content: Unpacked
    is_in_an_archive: bool = False


class BrokenArchive(Exception):
    """An archive is damaged, so that its later members cannot be found."""


def _damaged(packing: str, cause: object) -> str:
    return say(
        "the %(packing)s data is cut off or damaged (%(cause)s), so records may be missing or wrong",
        packing=packing,
        cause=str(cause),
    )


def _without_gzip(stream: IO[bytes]) -> IO[bytes]:
    """Returns a stream that unpacks this one if it is gzip, and else the stream itself."""
    start = cast(io.BufferedReader, stream).peek(len(GZIP_START))
    if start.startswith(GZIP_START):
        return cast(IO[bytes], gzip.GzipFile(fileobj=stream, mode="rb"))
    return stream


def is_tar(head: bytes) -> bool:
    """Tells whether a file that begins with these bytes is a tar archive."""
    return head[_TAR_MARK_PLACE] in _TAR_MARKS


def is_hidden(path: PurePath) -> bool:
    """Tells whether a file of a folder or an archive is one that operating systems leave there."""
    if path.name.lower() in _LEFT_BY_WINDOWS or "__MACOSX" in path.parts:
        return True
    for part in path.parts:
        if part.startswith(".") and part != "..":
            return True
    return False


def members(name: str, stream: IO[bytes]) -> Iterator[Member]:
    """Yields the files in an archive, or else the file itself. Read each before asking for the next."""
    start = stream.read(4)
    stream.seek(0)
    head = Unpacked(stream).read(tarfile.BLOCKSIZE)
    stream.seek(0)
    if start in _ZIP_STARTS:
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
    """Returns an entry's path as it was meant.

    Windows PowerShell parts folders by backslashes, and Explorer writes names in its country's old code page.
    """
    name = entry.filename.replace("\\", "/")
    if name.isascii() or entry.flag_bits & _IS_UTF_8:
        return name
    name_bytes = name.encode("cp437")  # which zipfile has taken it for
    with suppress(UnicodeDecodeError):
        return name_bytes.decode()
    as_central_european = name_bytes.decode("cp852")
    has_our_letters = not _CENTRAL_EUROPEAN.isdisjoint(as_central_european)
    if has_our_letters or _has_box_drawing(name):
        return as_central_european
    return name


def _has_box_drawing(name: str) -> bool:
    """Tells whether a name has signs outside ASCII that are no letters, as cp437 makes of other pages' letters."""
    for sign in name:
        if not sign.isascii() and not sign.isalpha():
            return True
    return False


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
                cause = "it needs a password" if entry.flag_bits & _IS_ENCRYPTED else error
                raise ComarcaError(f"{inner_name}: cannot be read in place ({cause}); unpack the archive") from None
            with inner:
                yield Member(inner_name, Unpacked(inner, "ZIP"), is_in_an_archive=True)


def _tar_members(name: str, stream: IO[bytes]) -> Iterator[Member]:
    end_of_entries = 0
    try:
        with tarfile.open(fileobj=stream, mode="r:", errors="replace") as archive:
            for entry in archive:
                padding = -entry.size % tarfile.BLOCKSIZE
                end_of_entries = entry.offset_data + entry.size + padding
                path = PurePosixPath(entry.name.replace("\\", "/"))
                if entry.isdir() or is_hidden(path):
                    continue
                inner = archive.extractfile(entry) if entry.isfile() else None
                if not inner:
                    raise ComarcaError(f"{name}/{path}: is a link or a device, not a file; unpack the archive")
                yield Member(f"{name}/{path}", Unpacked(inner, "tar"), is_in_an_archive=True)
        # tarfile takes a damaged or missing header for the end, whereas a whole archive ends in zeros.
        stream.seek(end_of_entries)
        is_whole = _is_rest_all_zeros(stream)
    except _DAMAGE as error:
        raise BrokenArchive(_damaged("tar", error)) from None
    if not is_whole:
        raise BrokenArchive(_damaged("tar", "its end mark is missing"))


def _is_rest_all_zeros(stream: IO[bytes]) -> bool:
    """Tells whether the stream has some bytes left, and all of them are zeros."""
    block = stream.read(_BLOCK)
    all_zeros = bool(block)
    while block and all_zeros:
        all_zeros = not block.strip(b"\0")
        block = stream.read(_BLOCK)
    return all_zeros
