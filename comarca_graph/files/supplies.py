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
from .opening import SAMPLE, OpenedFile, database_for, open_records
from .origins import Origin

STANDARD_INPUT = "-"
_PAGE_HEAD = 8000  # bytes, within which a page of a harvest has its first datestamp
_PROGRESS_STEP = 400  # records
_MOST_NAMED = 5  # files


class Part(NamedTuple):
    """The records of one file or other origin, as a rule not yet parsed."""

    origin: Origin
    record_texts: Iterable[RecordText | Record]


class Supply(Protocol):
    """Anything that a Reading can take its records from, such as files or a store."""

    def parts(self, progress: Progress) -> Iterator[Part]:
        """Yields all the records from the start, one origin at a time, as often as it is called."""


class Files:
    """A supply from files, folders, archives and standard input, followed by any records that are given as such."""

    def __init__(
        self,
        sources: Iterable[str | os.PathLike[str] | Record],
        *,
        database: str | None = None,
        encoding: str | None = None,
        is_update: bool = False,
    ) -> None:
        """Finds the files, without reading their records. An update may be empty, and may delete records it lacks."""
        self._is_update = is_update
        self._database = database
        self._encoding = _checked_encoding(encoding)
        names = []
        self._records: list[Record] = []
        for source in sources:
            if isinstance(source, Record):
                self._records.append(source)
            else:
                names.append(os.fspath(source))
        found = _find_files(names)
        self.paths = found.to_read
        self._passed_over = dict.fromkeys(found.passed_over)  # the files without records, each once and in order
        self._pages: dict[str, Page] = {}  # the server's answers among the files, by file
        self._copies: dict[str, BinaryIO] = {}  # of standard input and of pipes, by path
        self._remarks: set[str] = set()  # those that have been made

    def parts(self, progress: Progress) -> Iterator[Part]:
        """Yields each file's records and then the given ones. Raises ComarcaError if there are none at all."""
        selection = Selection(self.harvest)
        # A file that holds only losses tells no database. It gets that of the file before it, or else of the next.
        database = ""
        early_losses: list[Part] = []
        for part in self._file_parts(selection, progress):
            database = part.origin.database or database
            if not database:
                early_losses.append(Part(part.origin, list(part.record_texts)))
                continue
            for origin, record_texts in [*early_losses, part]:
                yield Part(replace(origin, database=database), record_texts)
            early_losses.clear()
        if self._records:
            yield self._given_records()
        if early_losses:
            origin, losses = early_losses[0]
            first_loss = cast(RecordText, next(iter(losses)))
            raise ComarcaError(f"{origin.file}: holds no MARC record: {first_loss.fault}")
        self._make_closing_remarks(selection)
        if not database and not self._records:
            self._refuse_a_lack_of_records()

    def _make_closing_remarks(self, selection: Selection) -> None:
        for remark in selection.remarks(is_update=self._is_update):
            self._remark(remark)
        if unfinished := why_unfinished(self._pages):
            self._remark(unfinished)
        self._say_what_was_passed_over()

    def _refuse_a_lack_of_records(self) -> None:
        """Raises ComarcaError for files that gave no record, unless they are an update that is merely empty."""
        if self._passed_over and not self._pages:
            raise ComarcaError(f"{self.paths[0]}: holds no file with MARC records")
        if not self._is_update:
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
        """Yields a part for each file, and for each file within an archive. A break in an archive is a part too."""
        sizes = [_size(path) for path in self.paths]
        total = sum(sizes)
        before = 0
        for path, size in zip(self.paths, sizes, strict=True):
            with self._stream_of(path) as stream:
                try:
                    for member in members(_name(path), stream):
                        if file := self._open_member(member, selection.latest):
                            watched = _watched(file.record_texts, stream, progress, before=before, total=total)
                            yield Part(file.origin, watched)
                except BrokenArchive as cause:
                    loss = RecordText("", line=1, offset=0, fault=cause.args[0])
                    yield Part(Origin(_name(path), database=""), [loss])
            before += size

    def _open_member(
        self, member: Member, select: Callable[[Iterator[RecordText]], Iterator[RecordText]]
    ) -> OpenedFile | None:
        """Opens one file, or returns None if it is passed over or has no records to select."""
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
        """Returns what the OAI-PMH pages among the files say, which must be known before any of them is read."""
        harvest = Harvest()
        for path in self.paths:
            with self._stream_of(path) as stream, suppress(BrokenArchive):
                for member in members(_name(path), stream):
                    if _is_page_of_a_harvest(member):
                        self._open_member(member, harvest.note)
        return harvest

    def _given_records(self) -> Part:
        name = "the given records"
        database = database_for(name, self._records[:SAMPLE], self._database)
        records = (replace(record, file=name, database=database, id=find_id(record.fields)) for record in self._records)
        return Part(Origin(name, database), records)

    def _remark(self, text: str) -> None:
        """Gives a notice once, however many passes there are."""
        if text not in self._remarks:
            self._remarks.add(text)
            notices.warning(text)

    @contextmanager
    def _stream_of(self, path: str) -> Iterator[BinaryIO]:
        """Opens a file at its start. For standard input or a pipe, it gives the copy, which stays open."""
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
        """Returns a copy of standard input or a pipe. Those can be read only once, and some jobs need two passes."""
        if path in self._copies:
            return self._copies[path]
        copy = tempfile.TemporaryFile()  # noqa: SIM115
        self._copies[path] = copy
        if path == STANDARD_INPUT:
            shutil.copyfileobj(sys.stdin.buffer, copy)
        else:
            with Path(path).open("rb") as pipe:
                shutil.copyfileobj(pipe, copy)
        return copy


def _checked_encoding(name: str | None) -> str | None:
    """Returns the canonical name of the encoding that the user gave, if any. Raises ComarcaError for an unknown one."""
    if not name:
        return None
    try:
        return encodings.canonical(name)
    except (LookupError, ValueError):
        raise ComarcaError(f'"{name}" is no known encoding; try windows-1250, iso-8859-2 or utf-8') from None


def _is_page_of_a_harvest(member: Member) -> bool:
    head = member.content.peek(_PAGE_HEAD)
    return b"datestamp>" in head.replace(b"\0", b"")  # without its zeros, UTF-16 is found too


def _size(path: str) -> int:
    return 0 if path == STANDARD_INPUT else Path(path).stat().st_size


def _name(path: str) -> str:
    return "standard input" if path == STANDARD_INPUT else path


def _watched(
    record_texts: Iterator[RecordText], stream: BinaryIO, progress: Progress, *, before: int, total: int
) -> Iterator[RecordText]:
    """Yields the record texts, and reports the progress. `before` counts the earlier files' bytes, `total` all."""
    total = max(total, os.fstat(stream.fileno()).st_size)  # a pipe's size is known only from its copy
    for count, record_text in enumerate(record_texts, 1):
        if count % _PROGRESS_STEP == 0:
            progress("reading", before + stream.tell(), total)
        yield record_text


class _FoundFiles(NamedTuple):
    """The files that the user's paths stand for."""

    to_read: list[str]
    passed_over: list[str]  # the files of folders that plainly hold no records


def _find_files(names: list[str]) -> _FoundFiles:
    """Finds the files to read, each once. A folder stands for the files in and below it, hidden ones aside."""
    to_read: dict[Path | str, str] = {}  # by resolved path
    passed_over = []
    for name in names:
        path = Path(name)
        if name == STANDARD_INPUT:
            to_read[name] = name
        elif path.is_dir():
            inside = _files_of_folder(name)
            for file in inside.to_read:
                to_read[Path(file).resolve()] = file
            passed_over += inside.passed_over
        elif path.exists():
            to_read.setdefault(path.resolve(), name)
        else:
            raise ComarcaError(f"{name}: no such file or folder")
    return _FoundFiles(list(to_read.values()), passed_over)


def _files_of_folder(name: str) -> _FoundFiles:
    """Finds the files in and below a folder. Raises ComarcaError if none of them may hold records."""
    folder = Path(name)
    found = _FoundFiles(to_read=[], passed_over=[])
    for file in sorted(folder.rglob("*")):
        if not file.is_file() or is_hidden(file.relative_to(folder)):
            continue
        if _is_plainly_no_records(file):
            found.passed_over.append(str(file))
        else:
            found.to_read.append(str(file))
    if found.to_read:
        return found
    if found.passed_over:
        raise ComarcaError(f"{name}: the folder holds no files with MARC records")
    raise ComarcaError(f"{name}: the folder holds no files")


def _is_plainly_no_records(file: Path) -> bool:
    try:
        with file.open("rb") as stream:
            return is_no_record_file(file.name, stream.read(HEAD))
    except OSError:  # reading it will say so
        return False
