"""Opens one record file: unpacks it, tells its encoding, form and database, and cuts it into record texts."""

import codecs
import itertools
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..errors import ComarcaError
from ..messages import say
from ..records.model import BIBLIOGRAPHIC, UNIMARC, Record
from . import detecting, dialects, encodings, garbling
from .archives import Member, Unpacked, is_tar
from .forms import aleph, envelopes, iso2709, layout, line_kinds, marcjson, marcxml
from .forms.cutting import MAX_RECORD, GiveUp, Page, RecordText, Unreadable, Window
from .origins import FileOrigin

_HEAD = 1 << 20  # bytes, by which a file's encoding is told
_LINES_HEAD = 100_000  # characters, within which a file of fields in lines has its first field
_XML_HEAD = 2000  # characters, within which an XML file has its outermost element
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
# What to say of a file that begins with these bytes.
_OTHER_FILES = {
    b"PK\x03\x04": "a ZIP archive that is packed once more; unpack it",
    b"BZh91AY": "a bzip2 archive; unpack it",
    b"\xfd7zXZ": "an xz archive; unpack it",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it",
    b"Rar!\x1a": "a RAR archive; unpack it",
    b"%PDF": "a PDF document",
    b"{\\rtf": "an RTF document; save it as plain text",
}


class OpenedFile(NamedTuple):
    """A record file of which the encoding, form and database are known."""

    origin: FileOrigin
    record_texts: Iterator[RecordText]


class _EncodingChoice(NamedTuple):
    """The encoding in which a file is read, and what there is to say of it once the file proves to hold records."""

    encoding: str
    notice: str | None = None
    error: str | None = None


def open_records(
    member: Member,
    *,
    encoding: str | None,
    database: str | None,
    select: Callable[[Iterator[RecordText]], Iterator[RecordText]],
    notify: Callable[[str], None],
    note_page: Callable[[str, Page], None],
    may_be_empty: bool = False,
) -> OpenedFile | None:
    """Opens a file of records. Raises ComarcaError unless it begins with records that we read.

    `encoding` and `database` are the user's, if given. `select` picks the record texts to keep. `notify` gets each
    notice, and `note_page` the name and paging of a file that is a server's answer.

    Returns None for a server's answer of which no record is selected. If the file `may_be_empty`, it does so for an
    empty file or <collection> too.
    """
    name = member.name
    content = member.content
    head = content.read(_HEAD)
    is_empty = not head and not content.fault
    if is_empty and may_be_empty:
        notify(f"{name}: the file is empty")
        return None
    _refuse_other_files(name, head)

    choice = _choose_encoding(head, given=encoding)
    if garbled := _remark_on_garbling(head, choice.encoding):
        notify(f"{name}: {garbled}")
    form, window = _form_and_window(member, head, choice.encoding)
    xml_head = window.text[:_XML_HEAD] if form == "xml" else ""
    is_response = bool(envelopes.RESPONSE.search(xml_head))
    is_collection_that_may_be_empty = may_be_empty and "collection" in xml_head
    may_lack_records = is_response or is_collection_that_may_be_empty

    origin = FileOrigin(file=name, database="", form=form, encoding=choice.encoding)
    record_texts = select(_record_texts(origin, window, content, notify, note_page))
    sample = list(itertools.islice(record_texts, SAMPLE))
    if not sample and may_lack_records:
        return None
    # A page may hold nothing but the server's complaints, which are losses like any other.
    has_text = any(record_text.text for record_text in sample)
    if has_text or not is_response:
        origin = replace(origin, database=_database(origin, sample, database))

    if choice.error:
        raise ComarcaError(f"{name}: {choice.error}")
    if choice.notice:
        notify(f"{name}: {choice.notice}")
    return OpenedFile(origin, itertools.chain(sample, record_texts))


def _refuse_other_files(name: str, head: bytes) -> None:
    """Raises ComarcaError for a document or an archive that we know and do not read."""
    for start, kind in _OTHER_FILES.items():
        if head.startswith(start):
            raise ComarcaError(f"{name}: not a MARC file but {kind}")
    if is_tar(head):
        raise ComarcaError(f"{name}: not a MARC file but an archive in an archive; unpack it")


def _choose_encoding(head: bytes, given: str | None) -> _EncodingChoice:
    """Chooses the encoding that the file is marked with, or else the user's, or else the one that is detected."""
    if marked := encodings.marked(head):
        return _EncodingChoice(marked)
    if given:
        return _EncodingChoice(given)
    try:
        detected = detecting.detect(head)
    except detecting.Ambiguous as cause:
        return _EncodingChoice("latin-1", error=str(cause))  # first see whether these are records at all
    return _EncodingChoice(detected.encoding, notice=detected.notice)


def _is_wide(encoding: str) -> bool:
    """Tells whether an encoding takes several bytes even for a letter of ASCII."""
    return encoding.startswith(("utf-16", "utf-32"))


def _remark_on_garbling(head: bytes, encoding: str) -> str | None:
    if not encoding.startswith("utf"):
        return None
    return garbling.remark_on(head.decode(encoding, "ignore"), is_utf16=_is_wide(encoding))


def _form_and_window(member: Member, head: bytes, encoding: str) -> tuple[str, Window]:
    """Returns a file's form, and a window on its text.

    ISO 2709 and ISO 5426 are decoded later, record by record, so for them the window holds the bytes as Latin-1.
    """
    if not _is_wide(encoding) and _is_iso2709(head):
        return "iso2709", _window(member, head, "latin-1")
    codec = "latin-1" if encoding == encodings.ISO_5426 else encoding
    window = _window(member, head, codec)
    return _text_form(member.name, window.text, member.content.fault), window


def _window(member: Member, head: bytes, codec: str) -> Window:
    """Returns a window that decodes the file as it moves on. `head` has been read from it already."""
    decoder = codecs.getincrementaldecoder(codec)(encodings.KEEP_BYTES)

    def read(size: int) -> str:
        block = member.content.read(size)
        return decoder.decode(block, final=len(block) < size)

    try:
        text = decoder.decode(head, final=len(head) < _HEAD)
    except UnicodeError as error:
        raise ComarcaError(f"{member.name}: cannot be read as {codec}: {error}") from None
    return Window(text.removeprefix("\ufeff"), read)


def _is_iso2709(head: bytes) -> bool:
    """Tells whether a file has field terminators, and a leader or the end of a record."""
    if b"\x1e" not in head:
        return False
    start = head.removeprefix(codecs.BOM_UTF8).lstrip()
    if start[:1] in b"<[{=":  # XML, JSON or MarcEdit's text
        return False
    return b"\x1e\x1d" in head or bool(iso2709.LEADER.search(head.decode("latin-1")))


def _text_form(name: str, text: str, fault: str) -> str:
    """Returns the form of a file that begins with this text, or raises ComarcaError. `fault` is its packing's."""
    start = text.lstrip()
    if not start:
        raise ComarcaError(f"{name}: {fault or 'the file is empty'}")
    if start[0] == "<":
        return "xml"
    if start[0] in "[{" and marcjson.START.search(start):
        return "json"
    if aleph.LINE.match(start):
        return "aleph"
    if line_kinds.has_fields(text[:_LINES_HEAD]):
        return "lines"
    if line_kinds.has_fields_without_marks(text[:_LINES_HEAD]):
        raise ComarcaError(f"{name}: the text {line_kinds.AMBIGUOUS}")
    if "datafield" in text:
        return "xml"
    raise ComarcaError(f"{name}: not a MARC file: it is not MARCXML, ISO 2709, MARC-in-JSON or fields in lines")


def _record_texts(
    origin: FileOrigin,
    window: Window,
    content: Unpacked,
    notify: Callable[[str], None],
    note_page: Callable[[str, Page], None],
) -> Iterator[RecordText]:
    """Yields the file's record texts, and one with a fault for each part that is lost. Then gives its notices."""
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
    """Returns the database of a file that begins with these record texts. Raises ComarcaError if none can be read."""
    records = []
    causes = []
    for record_text in sample:
        try:
            records.append(origin.parse(record_text, problems=[]))
        except Unreadable as cause:
            causes.append(f"{origin.place(record_text)}: {cause}")
    if not records:
        first_cause = f" ({causes[0]})" if causes else ""
        raise ComarcaError(f"{origin.file}: holds no MARC record that can be read{first_cause}")
    return database_for(origin.file, records, given)


def database_for(name: str, sample: list[Record], given: str | None) -> str:
    """Returns the database of a file that begins with these records, or for a catalogue their format.

    `given` is the user's database, or TITLES. Raises ComarcaError if the records are not of a fitting format.
    """
    if given == TITLES:
        return _format_of_titles(name, sample)
    _refuse_a_foreign_format(name, sample)
    if not given:
        return dialects.database_of(sample)
    if all(dialects.misfit(record, given) for record in sample):
        kind = "COMARC/A" if given == UNIMARC else "UNIMARC/A"
        raise ComarcaError(f"{name}: holds {kind} records, which cannot be read as {given}")
    return given


def _refuse_a_foreign_format(name: str, sample: list[Record]) -> None:
    """Raises ComarcaError if more than half of the records are in one format that we do not read."""
    formats = Counter(map(dialects.foreign_format, sample))
    foreign, count = formats.most_common(1)[0]
    if not foreign or count <= len(sample) / 2:
        return
    cause = f"{name}: holds {foreign} records; only COMARC/A and UNIMARC/A authority records are read"
    if foreign in dialects.NAMES_OF_TITLES.values():
        cause += " as a SOURCE. To check their links, give them to `check` or `audit` with --catalogue"
    raise ComarcaError(cause)


def _format_of_titles(name: str, sample: list[Record]) -> str:
    """Returns the commonest format among a catalogue's records. Raises ComarcaError unless we read titles in it."""
    formats = Counter(map(dialects.format_in_a_catalogue, sample))
    commonest, _ = formats.most_common(1)[0]
    if commonest not in BIBLIOGRAPHIC:
        raise ComarcaError(f"{name}: holds {commonest} records; --catalogue takes COMARC/B or UNIMARC/B titles")
    return commonest
