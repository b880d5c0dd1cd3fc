"""Keeps a job from writing over what it reads, or over a store."""

import datetime
import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from ..errors import ComarcaError
from ..files.supplies import STANDARD_INPUT
from ..output import Target
from ..store.folder import belongs_to_a_store


def _identities(file: Path | IO[Any]) -> set[object]:
    """Returns what two names of one file have in common: its real path, and its number on its device.

    Pipes and devices have no identities, since they hold nothing that could be lost.
    """
    if isinstance(file, Path) and not file.exists():
        return {_real_name(file)}
    identities: set[object] = set()
    with suppress(OSError, ValueError, AttributeError):  # a stream that is no file
        status = file.stat() if isinstance(file, Path) else os.fstat(file.fileno())
        if not stat.S_ISREG(status.st_mode):
            return set()
        if status.st_ino:  # some network drives have no such numbers
            identities.add((status.st_dev, status.st_ino))
        if isinstance(file, Path):
            identities.add(_real_name(file))
    return identities


def _real_name(path: Path) -> str:
    """Returns a path without links and without case. One name in two cases is one file on Windows and macOS."""
    return os.path.realpath(path).casefold()


def are_one_file(one: Target | None, other: Target | None) -> bool:
    """Tells whether two paths lead to the same file, however each is spelt."""
    if not isinstance(one, Path) or not isinstance(other, Path):
        return False
    return not _identities(one).isdisjoint(_identities(other))


def refuse_overwriting(record_files: Iterable[str | Path], other_files: Iterable[Target | None]) -> None:
    """Raises an error if one of `other_files` is a file of records, is given twice, or belongs to a store.

    `other_files` are those that the job writes, or reads besides the records.
    """
    taken: set[object] = set()
    for record_file in record_files:
        taken |= _identities(sys.stdin if record_file == STANDARD_INPUT else Path(record_file))
    for file in filter(None, other_files):
        name = file if isinstance(file, Path) else "the output"
        if isinstance(file, Path) and belongs_to_a_store(file):
            raise ComarcaError(f"{name}: belongs to a store, which would be destroyed; choose another name")
        identities = _identities(file)
        if identities & taken:
            raise ComarcaError(
                f"{name}: is also read or written by this command, and would be overwritten; choose another name"
            )
        taken |= identities


def keep_under_its_date(path: Path) -> Path | None:
    """Renames a file, if it exists, after its date, as in changes-2026-01-31.html. Returns its new path."""
    if not path.is_file():
        return None
    day = datetime.date.fromtimestamp(path.stat().st_mtime).isoformat()
    kept = path.with_stem(f"{path.stem}-{day}")
    number = 1
    while kept.exists():
        number += 1
        kept = path.with_stem(f"{path.stem}-{day}-{number}")
    try:
        path.rename(kept)
    except OSError as error:
        raise ComarcaError(f"{path}: cannot be renamed to {kept.name}: {error.strerror}; is it open?") from None
    return kept
