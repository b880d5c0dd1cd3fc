"""Opens one record file: unpacks it, tells its encoding, form and database, and cuts it into pieces."""

import codecs
import itertools
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace

from ..errors import ComarcaError
from ..messages import say
from ..records.model import BIBLIOGRAPHIC, UNIMARC, Record
from . import dialects, encodings, garbling
from .archives import Member, Unpacked, is_tar
from .forms import aleph, envelopes, iso2709, layout, marcjson, marcxml
from .forms.cutting import MAX_RECORD, GiveUp, Page, RecordText, Unreadable, Window
from .origins import FileOrigin

_HEAD = 1 << 20
SAMPLE = 100  # the records that decide a file's database
TITLES = "titles"  # in place of a database that the user has given: the records are to be a catalogue's
_SPLITTERS = {
    "xml": marcxml.split,
    "iso2709": iso2709.split,
    "lines": layout.split,
    "json": marcjson.split,
    "aleph": aleph.split,
}
_TOO_LONG = say("a record is longer than %(limit)s characters, which is over the limit", limit=MAX_RECORD)
_OTHER_FILES = {
    b"PK\x03\x04": "a ZIP archive that is packed once more; unpack it",
    b"BZh91AY": "a bzip2 archive; unpack it",
    b"\xfd7zXZ": "an xz archive; unpack it",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it",
    b"Rar!\x1a": "a RAR archive; unpack it",
    b"%PDF": "a PDF document",
    b"{\\rtf": "an RTF document; save it as plain text",
}


def open_records(
    member: Member,
    *,
    encoding: str | None,
    database: str | None,
    select: Callable[[Iterator[RecordText]], Iterator[RecordText]],
    notify: Callable[[str], None],
    note_page: Callable[[str, Page], None],
    may_be_empty: bool = False,
) -> tuple[FileOrigin, Iterator[RecordText]] | None:
    """None for a server's answer of which no record is selected, and for a file or <collection> that may be empty.

    Raises ComarcaError unless the file begins with records that we read.
    """
    name, content = member.name, member.content
    head = content.read(_HEAD)
    if may_be_empty and not head and not content.fault:
        notify(f"{name}: the file is empty")
        return None
    _refuse_other_files(name, head)
    doubt = remark = None
    encoding = encodings.marked(head) or encoding
    if not encoding:
        try:
            encoding, remark = encodings.detect(head)
        except encodings.Ambiguous as cause:
            encoding, doubt = "latin-1", cause  # first see whether these are records at all
    is_wide = encoding.startswith(("utf-16", "utf-32"))
    if encoding.startswith("utf") and (
        garbled := garbling.remark_on(head.decode(encoding, "ignore"), is_utf16=is_wide)
    ):
        notify(f"{name}: {garbled}")

    binary = b"\x1e" in head and not is_wide and _is_iso2709(head)
    window = _window(member, head, "latin-1" if binary or encoding == encodings.ISO_5426 else encoding)
    form = "iso2709" if binary else _form(name, window.text, content.fault)
    is_response = form == "xml" and envelopes.RESPONSE.search(window.text, 0, 2000)
    is_collection = form == "xml" and "collection" in window.text[:2000]
    origin = FileOrigin(file=name, database="", form=form, encoding=encoding)
    record_texts = select(_pieces(origin, window, content, notify, note_page))
    sample = list(itertools.islice(record_texts, SAMPLE))
    if not sample and (is_response or (may_be_empty and is_collection)):
        return None
    # A page may hold nothing but the server's complaints, which are losses like any other.
    if not is_response or any(record_text.text for record_text in sample):
        origin = replace(origin, database=_database(origin, sample, database))
    if doubt:
        raise ComarcaError(f"{name}: {doubt}")
    if remark:
        notify(f"{name}: {remark}")
    return origin, itertools.chain(sample, record_texts)


def _refuse_other_files(name: str, head: bytes) -> None:
    kinds = [kind for magic, kind in _OTHER_FILES.items() if head.startswith(magic)]
    if kinds or is_tar(head):
        raise ComarcaError(
            f"{name}: not a MARC file but {kinds[0] if kinds else 'an archive in an archive; unpack it'}"
        )


def _window(member: Member, head: bytes, codec: str) -> Window:
    decoder = codecs.getincrementaldecoder(codec)(encodings.KEEP_BYTES)

    def read(size: int) -> str:
        block = member.content.read(size)
        return decoder.decode(block, final=len(block) < size)

    try:
        return Window(decoder.decode(head, final=len(head) < _HEAD).removeprefix("\ufeff"), read)
    except UnicodeError as error:
        raise ComarcaError(f"{member.name}: cannot be read as {codec}: {error}") from None


def _is_iso2709(head: bytes) -> bool:
    start = head.removeprefix(codecs.BOM_UTF8).lstrip()
    return start[:1] not in b"<[{=" and bool(iso2709.LEADER.search(head.decode("latin-1")) or b"\x1e\x1d" in head)


def _form(name: str, text: str, fault: str) -> str:
    start = text.lstrip()
    if not start:
        raise ComarcaError(f"{name}: {fault or 'the file is empty'}")
    if start[0] == "<":
        return "xml"
    if start[0] in "[{" and marcjson.START.search(start):
        return "json"
    if aleph.LINE.match(start):
        return "aleph"
    if layout.looks_like(text[:100_000]):
        return "lines"
    if layout.lacks_marks(text[:100_000]):
        raise ComarcaError(f"{name}: the text {layout.AMBIGUOUS}")
    if "datafield" in text:
        return "xml"
    raise ComarcaError(f"{name}: not a MARC file: it is not MARCXML, ISO 2709, MARC-in-JSON or fields in lines")


def _pieces(
    origin: FileOrigin,
    window: Window,
    content: Unpacked,
    notify: Callable[[str], None],
    note_page: Callable[[str, Page], None],
) -> Iterator[RecordText]:
    try:
        for record_text in _SPLITTERS[origin.form](window):
            if len(record_text.text) > MAX_RECORD:  # refused here, so that batches stay small
                yield record_text._replace(fault=_TOO_LONG)
            elif record_text.fault:
                yield record_text._replace(fault=encodings.as_text(record_text.fault))
            else:
                yield record_text
    except GiveUp as cause:
        fault = say("%(cause)s; the rest of the file was not read", cause=cause.args[0])
        yield RecordText("", window.line, window.offset, encodings.as_text(fault))
    if content.fault:
        yield RecordText("", window.line, window.offset, content.fault)
    if window.page.is_answer:
        note_page(origin.file, window.page)
    for remark in window.remarks:
        notify(f"{origin.file}: {encodings.as_text(remark)}")


def _database(origin: FileOrigin, sample: list[RecordText], given: str | None) -> str:
    records, causes = [], []
    for record_text in sample:
        try:
            records.append(origin.parse(record_text, []))
        except Unreadable as cause:
            causes.append(f"{origin.place(record_text)}: {cause}")
    if not records:
        first_cause = f" ({causes[0]})" if causes else ""
        raise ComarcaError(f"{origin.file}: holds no MARC record that can be read{first_cause}")
    return database_for(origin.file, records, given)


def database_for(name: str, sample: list[Record], given: str | None) -> str:
    """Returns the database of a file that begins with these records, or for a catalogue their format."""
    if given == TITLES:
        return _format_of_titles(name, sample)
    foreign, count = Counter(map(dialects.foreign_format, sample)).most_common(1)[0]
    if foreign and 2 * count > len(sample):
        cause = f"{name}: holds {foreign} records; only COMARC/A and UNIMARC/A authority records are read"
        if foreign in dialects.NAMES_OF_TITLES.values():
            cause += " as a SOURCE. To check their links, give them to `check` or `audit` with --catalogue"
        raise ComarcaError(cause)
    database = given or dialects.database_of(sample)
    if given and all(dialects.misfit(record, given) for record in sample):
        kind = "COMARC/A" if given == UNIMARC else "UNIMARC/A"
        raise ComarcaError(f"{name}: holds {kind} records, which cannot be read as {given}")
    return database


def _format_of_titles(name: str, sample: list[Record]) -> str:
    ((commonest, _),) = Counter(map(dialects.format_in_a_catalogue, sample)).most_common(1)
    if commonest not in BIBLIOGRAPHIC:
        raise ComarcaError(f"{name}: holds {commonest} records; --catalogue takes COMARC/B or UNIMARC/B titles")
    return commonest
