"""Writes records in any of the four forms, always in UTF-8."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import BinaryIO, NamedTuple

from ..errors import ComarcaError, notices
from ..output import NOT_XML, picture, started
from ..records import unimarc
from ..records.model import UNIMARC, Field, Record
from .forms import iso2709, lines, marcjson, marcxml
from .forms.cutting import Unreadable
from .forms.leaders import NO_LEADER, leader_or_none


class _FileFrame(NamedTuple):
    """What a file has before its records, between them and after them."""

    opening: str = ""
    between: str = ""
    closing: str = ""


RECORD_FORMATS = {".xml": "xml", ".mrc": "mrc", ".mrk": "mrk", ".json": "json"}
_FRAMES = {"xml": _FileFrame(marcxml.HEADER, "", marcxml.FOOTER), "json": _FileFrame("[\n", ",\n", "\n]\n")}
_NAMES = {"xml": "XML", "mrc": "ISO 2709", "mrk": "MarcEdit's text", "json": "JSON"}
_FORBIDDEN = {"xml": NOT_XML, "mrc": re.compile("[\x1d-\x1f]")}  # the characters that a form cannot hold
_TEXT_WRITERS = {"xml": marcxml.write, "mrk": lines.write, "json": marcjson.write}
_TEXT_READERS = {"xml": marcxml.parse, "mrk": lines.parse, "json": marcjson.parse}
# Matches the outline of ordinary fields: "250  ax;" for one with subfields, "005=16;" for a control field.
_ORDINARY_FIELDS = re.compile("(?:[0-9]{3}[ |0-9a-z]{2}[0-9A-Za-z]+;|00[0-9]=[1-9][0-9]*;)*+")
_ORDINARY_LEADER = re.compile("[ |0-9A-Za-z]*")
# ISO 2709's limits, in bytes.
_LONGEST_FIELD = 9_999
_LONGEST_RECORD = 99_999


def write_records(records: Iterable[Record], form: str, stream: BinaryIO) -> None:
    """Writes records as one file in this form. Raises ComarcaError if they are of several databases."""
    frame = _FRAMES.get(form, _FileFrame())
    records = started(records)
    stream.write(frame.opening.encode())
    database = None
    for record in records:
        if database not in (None, record.database):
            cause = f"holds {record.database} records, which cannot go into one file with those of {database}"
            raise ComarcaError(f"{record.file}: {cause}; give one database's files, or with a store --database")
        separator = frame.between.encode() if database else b""
        stream.write(separator + _encoded(record, form))
        database = record.database
    stream.write(frame.closing.encode())


def _encoded(record: Record, form: str) -> bytes:
    """Returns one record in this form. Raises ComarcaError if the form cannot hold it."""
    record = replace(record, leader=record.leader or NO_LEADER)
    if record.database == UNIMARC and not _is_ascii(record):
        record.fields = unimarc.declaring_unicode(record.fields)
    record = _without_forbidden_controls(record, form)
    data = _iso2709(record) if form == "mrc" else _TEXT_WRITERS[form](record).encode()
    if not _is_ordinary(record):
        _require_it_reads_back(record, form, data)
    return data


def _is_ascii(record: Record) -> bool:
    return all(str(field).isascii() for field in record.fields)


def _all_text(record: Record) -> str:
    """Returns the values of all the record's subfields and control fields, run together."""
    texts = []
    for field in record.fields:
        if field.data:
            texts.append(field.data)
        for _, value in field.subfields:
            texts.append(value)
    return "".join(texts)


def _without_forbidden_controls(record: Record, form: str) -> Record:
    """Returns the record with a symbol for each character that the form cannot hold, and gives notice of any."""
    forbidden = _FORBIDDEN.get(form)
    if not forbidden or not forbidden.search(_all_text(record)):
        return record
    notices.warning(
        f"{_name(record)}: {_NAMES[form]} cannot hold one of its control characters, so its symbol stands there"
    )
    return replace(record, fields=[_with_symbols(field, forbidden) for field in record.fields])


def _with_symbols(field: Field, forbidden: re.Pattern[str]) -> Field:
    subfields = [(code, forbidden.sub(picture, value)) for code, value in field.subfields]
    data = field.data
    if data:
        data = forbidden.sub(picture, data)
    return replace(field, subfields=subfields, data=data)


def _is_ordinary(record: Record) -> bool:
    """Tells whether a record's leader, tags, indicators and codes are such as every form can hold."""
    if record.leader and not _ORDINARY_LEADER.fullmatch(record.leader):
        return False
    outline = []
    for field in record.fields:
        if field.data is None:
            codes = "".join([code for code, _ in field.subfields])
            outline.append(f"{field.tag}{field.indicators}{codes};")
        else:
            outline.append(f"{field.tag}={len(field.data)};")
    return bool(_ORDINARY_FIELDS.fullmatch("".join(outline)))


def _read_back(form: str, data: bytes) -> Record:
    """Parses a record that has just been written."""
    if form == "mrc":
        return iso2709.parse(data.decode("latin-1"), lambda text: text.encode("latin-1").decode(), problems=[])
    text = data.decode()
    if form == "xml":
        text = text.strip()
    return _TEXT_READERS[form](text, 1, [])


def _require_it_reads_back(record: Record, form: str, data: bytes) -> None:
    """Raises ComarcaError unless `data`, which is the record in this form, is read as the same record."""
    if lost := _what_is_lost(record, form, data):
        raise ComarcaError(f"{_name(record)}: {_NAMES[form]} cannot hold it ({lost}); write .xml or .json instead")


def _what_is_lost(record: Record, form: str, data: bytes) -> str | None:
    """Names the first part of a record that does not come back from `data` as it was, if there is one."""
    try:
        read_back = _read_back(form, data)
    except Unreadable as cause:
        return str(cause)
    has_same_leader = True  # ISO 2709 puts its own lengths into the leader, so that one is not compared
    if form != "mrc":
        has_same_leader = read_back.leader == leader_or_none(record.leader or "")
    for own_field, field_read in itertools.zip_longest(record.fields, read_back.fields):
        if own_field != field_read:
            return f'the field "{own_field or field_read}"'
    if not has_same_leader:
        return "its leader"
    return None


def _name(record: Record) -> str:
    """Returns what a message calls a record: its file, and its ID or else its number."""
    id_or_number = record.id or f"no. {record.ordinal}"
    return f"{record.file}, record {id_or_number}"


def _iso2709(record: Record) -> bytes:
    """Returns a record in ISO 2709. Raises ComarcaError if that cannot hold it."""
    from .pymarc_bridge import to_pymarc

    _require_ascii_codes(record)
    leader = record.leader or NO_LEADER
    # "22" gives the lengths of indicators and codes, and "450" those of the parts of a directory's entry.
    marc = to_pymarc(replace(record, leader=f"{leader[:10]}22{leader[12:20]}450{leader[23]}"))
    data = marc.as_marc()
    if len(data) <= _LONGEST_FIELD:
        return data
    longest_field = max(len(field.as_marc("utf-8")) for field in marc.fields)
    if len(data) > _LONGEST_RECORD or longest_field > _LONGEST_FIELD:
        raise ComarcaError(
            f"{_name(record)}: too long for ISO 2709 (9,999 bytes a field, 99,999 a record); write .xml instead"
        )
    return data


def _require_ascii_codes(record: Record) -> None:
    for field in record.fields:
        for code, _ in field.subfields:
            if not code.isascii():
                cause = f'ISO 2709 cannot hold the subfield code "{code}"'
                raise ComarcaError(f"{_name(record)}: {cause}; write .xml instead")
