"""What a reading is supplied with: record files, and records that a program already holds."""

import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import BinaryIO, NamedTuple, Protocol, cast

from ..errors import ComarcaError, notices
from ..findings import counted
from ..progress import Progress
from ..records.model import Record, find_id
from . import encodings
from .archives import BrokenArchive, Member, is_hidden, members
from .bystanders import HEAD, is_no_record_file
from .forms.cutting import Page, RecordText
from .harvests import Harvest, Selection, why_unfinished
from .opening import SAMPLE, database_for, open_records
from .origins import Origin

STANDARD_INPUT = "-"
_PAGE_HEAD = 8000  # bytes, within which a page of a harvest has its first datestamp
_PROGRESS_STEP = 400  # records
_MOST_NAMED = 5  # files


class Part(NamedTuple):
    origin: Origin
    record_texts: Iterable[RecordText | Record]


class Supply(Protocol):
    def parts(self, progress: Progress) -> Iterator[Part]:
        """All the records from the start, as often as it is called."""


class Files:
    """Files, folders and archives of them and standard input, followed by any records that are given as such."""

    def __init__(
        self,
        sources: Iterable[str | os.PathLike[str] | Record],
        *,
        database: str | None = None,
        encoding: str | None = None,
        is_update: bool = False,
    ) -> None:
        """An update may be empty, and may delete records that it does not hold."""
        self._is_update = is_update
        try:
            self._encoding = encoding and encodings.canonical(encoding)
        except (LookupError, ValueError):
            raise ComarcaError(f'"{encoding}" is no known encoding; try windows-1250, iso-8859-2 or utf-8') from None
        given = list(sources)
        names = [os.fspath(source) for source in given if not isinstance(source, Record)]
        self.paths, self._passed_over = _expanded(names)
        self._pages: dict[str, Page] = {}  # by file
        self._records = [source for source in given if isinstance(source, Record)]
        self._database = database
        self._copies: dict[str, BinaryIO] = {}
        self._remarks: set[str] = set()

    def parts(self, progress: Progress) -> Iterator[Part]:
        selection = Selection(self.harvest)
        database = ""
        waiting: list[Part] = []  # losses that come before any record has told the database
        for origin, record_texts in self._file_parts(selection, progress):
            database = origin.database or database
            waiting.append(Part(origin, record_texts if database else list(record_texts)))
            while database and waiting:
                origin, record_texts = waiting.pop(0)
                yield Part(replace(origin, database=origin.database or database), record_texts)
        if self._records:
            yield self._given_records()
        if waiting:
            origin, (first, *_) = waiting[0]
            raise ComarcaError(f"{origin.file}: holds no MARC record: {cast(RecordText, first).fault}")
        for remark in selection.remarks(is_update=self._is_update):
            self._remark(remark)
        if unfinished := why_unfinished(self._pages):
            self._remark(unfinished)
        self._say_what_was_passed_over()
        if not database and self._passed_over and not self._pages and not self._records:
            raise ComarcaError(f"{self.paths[0]}: holds no file with MARC records")
        if not database and not self._records and not self._is_update:
            raise ComarcaError(f"{self.paths[0]}: holds no MARC record, only deletions or an empty answer")

    def _say_what_was_passed_over(self) -> None:
        names = list(self._passed_over)
        if not names:
            return
        listed = ", ".join(names[:_MOST_NAMED])
        if len(names) > _MOST_NAMED:
            listed += ", ..."
        self._remark(f"passed over {counted(len(names), 'file')} without records: {listed}")

    def _file_parts(self, selection: Selection, progress: Progress) -> Iterator[Part]:
        sizes = [0 if path == STANDARD_INPUT else Path(path).stat().st_size for path in self.paths]
        done, total = 0, sum(sizes)
        for path, size in zip(self.paths, sizes, strict=True):
            with self._opened(path) as stream:
                try:
                    for member in members(_name(path), stream):
                        if opened := self._open(member, selection.latest):
                            yield Part(opened[0], _watched(opened[1], stream, progress, before=done, total=total))
                except BrokenArchive as cause:
                    yield Part(Origin(_name(path), database=""), [RecordText("", 1, 0, fault=cause.args[0])])
            done += size

    def _open(
        self, member: Member, select: Callable[[Iterator[RecordText]], Iterator[RecordText]]
    ) -> tuple[Origin, Iterator[RecordText]] | None:
        if member.is_in_an_archive and is_no_record_file(member.name, member.content.peek(HEAD)):
            self._passed_over[member.name] = None
            return None
        return open_records(
            member,
            encoding=self._encoding,
            database=self._database,
            select=select,
            notify=self._remark,
            note_page=self._pages.__setitem__,
            may_be_empty=self._is_update,
        )

    @cached_property
    def harvest(self) -> Harvest:
        """What the OAI-PMH pages among the files say, which must be known before the first of them is read."""
        harvest = Harvest()
        for path in self.paths:
            with self._opened(path) as stream, suppress(BrokenArchive):
                for member in members(_name(path), stream):
                    if b"datestamp>" in member.content.peek(_PAGE_HEAD).replace(b"\0", b""):
                        self._open(member, harvest.note)
        return harvest

    def _given_records(self) -> Part:
        name = "the given records"
        database = database_for(name, self._records[:SAMPLE], self._database)
        records = (replace(record, file=name, database=database, id=find_id(record.fields)) for record in self._records)
        return Part(Origin(name, database), records)

    def _remark(self, text: str) -> None:
        """Says it once, however many passes there are."""
        if text not in self._remarks:
            self._remarks.add(text)
            notices.warning(text)

    @contextmanager
    def _opened(self, path: str) -> Iterator[BinaryIO]:
        try:
            is_file = path != STANDARD_INPUT and Path(path).is_file()
            stream = Path(path).open("rb") if is_file else self._copy_of(path)  # noqa: SIM115
        except OSError as error:
            raise ComarcaError(f"{path}: cannot read: {error.strerror}") from error
        position = stream.tell()  # another pass may be waiting there
        stream.seek(0)
        with stream if is_file else nullcontext():
            yield stream
            stream.seek(position)

    def _copy_of(self, path: str) -> BinaryIO:
        """Standard input or a pipe can be read only once, and some jobs need a second pass."""
        if path not in self._copies:
            self._copies[path] = tempfile.TemporaryFile()  # noqa: SIM115
            with nullcontext(sys.stdin.buffer) if path == STANDARD_INPUT else Path(path).open("rb") as stream:
                shutil.copyfileobj(stream, self._copies[path])
        return self._copies[path]


def _name(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else path


def _watched(
    record_texts: Iterator[RecordText], stream: BinaryIO, progress: Progress, *, before: int, total: int
) -> Iterator[RecordText]:
    """`before` and `total` count the bytes of the earlier files and of all."""
    total = max(total, os.fstat(stream.fileno()).st_size)  # a pipe's size is known only from its copy
    for count, record_text in enumerate(record_texts, 1):
        if count % _PROGRESS_STEP == 0:
            progress("reading", before + stream.tell(), total)
        yield record_text


def _expanded(paths: list[str]) -> tuple[list[str], dict[str, None]]:
    """Returns the files to read, each once, and those of folders that are plainly no records.

    A folder stands for the files in and below it, hidden ones aside.
    """
    files: dict[Path | str, str] = {}
    passed_over: dict[str, None] = {}
    for name in paths:
        path = Path(name)
        if name == STANDARD_INPUT:
            files[name] = name
        elif path.is_dir():
            inside = _files_in(path)
            with_records = [file for file in inside if not _is_plainly_no_records(file)]
            if not with_records:
                raise ComarcaError(f"{name}: the folder holds no files" + (" with MARC records" if inside else ""))
            files |= {file.resolve(): str(file) for file in with_records}
            passed_over |= dict.fromkeys(map(str, sorted(set(inside) - set(with_records))))
        elif path.exists():
            files.setdefault(path.resolve(), name)
        else:
            raise ComarcaError(f"{name}: no such file or folder")
    return list(files.values()), passed_over


def _files_in(folder: Path) -> list[Path]:
    return [file for file in sorted(folder.rglob("*")) if file.is_file() and not is_hidden(file.relative_to(folder))]


def _is_plainly_no_records(file: Path) -> bool:
    try:
        with file.open("rb") as stream:
            return is_no_record_file(file.name, stream.read(HEAD))
    except OSError:  # reading it will say so
        return False
