"""Writes records in any of the four forms, always in UTF-8."""

import itertools
import re
from collections.abc import Iterable
from dataclasses import replace
from typing import BinaryIO

from ..errors import ComarcaError, notices
from ..output import NOT_XML, picture, started
from ..records import unimarc
from ..records.model import UNIMARC, Record
from .forms import iso2709, lines, marcjson, marcxml
from .forms.cutting import NO_LEADER, Unreadable, leader_or_none

RECORD_FORMATS = {".xml": "xml", ".mrc": "mrc", ".mrk": "mrk", ".json": "json"}
_FRAMES = {"xml": (marcxml.HEADER, "", marcxml.FOOTER), "json": ("[\n", ",\n", "\n]\n")}
_NAMES = {"xml": "XML", "mrc": "ISO 2709", "mrk": "MarcEdit's text", "json": "JSON"}
_FORBIDDEN = {"xml": NOT_XML, "mrc": re.compile("[\x1d-\x1f]")}
_TEXT_WRITERS = {"xml": marcxml.write, "mrk": lines.write, "json": marcjson.write}
_TEXT_READERS = {"xml": marcxml.parse, "mrk": lines.parse, "json": marcjson.parse}
_ORDINARY_FIELDS = re.compile("(?:[0-9]{3}[ |0-9a-z]{2}[0-9A-Za-z]+;|00[0-9]=[1-9][0-9]*;)*+")
_ORDINARY_LEADER = re.compile("[ |0-9A-Za-z]*")


def write_records(records: Iterable[Record], form: str, stream: BinaryIO) -> None:
    opening, between, closing = (part.encode() for part in _FRAMES.get(form, ("", "", "")))
    records = started(records)
    stream.write(opening)
    database = None
    for record in records:
        if database not in (None, record.database):
            cause = f"holds {record.database} records, which cannot go into one file with those of {database}"
            raise ComarcaError(f"{record.file}: {cause}; give one database's files, or with a store --database")
        stream.write((between if database else b"") + _encoded(record, form))
        database = record.database
    stream.write(closing)


def _encoded(record: Record, form: str) -> bytes:
    record = replace(record, leader=record.leader or NO_LEADER)
    if record.database == UNIMARC and not all(str(field).isascii() for field in record.fields):
        record.fields = unimarc.declaring_unicode(record.fields)
    record = _without_forbidden_controls(record, form)
    data = _iso2709(record) if form == "mrc" else _TEXT_WRITERS[form](record).encode()
    if not _is_ordinary(record):
        _require_it_reads_back(record, form, data)
    return data


def _without_forbidden_controls(record: Record, form: str) -> Record:
    forbidden = _FORBIDDEN.get(form)
    if not forbidden:
        return record
    text = "".join([value for field in record.fields for _, value in field.subfields])
    if not forbidden.search(text + "".join([field.data for field in record.fields if field.data])):
        return record
    notices.warning(
        f"{_name(record)}: {_NAMES[form]} cannot hold one of its control characters, so its symbol stands there"
    )

    def safe(text: str) -> str:
        return forbidden.sub(picture, text)

    fields = [
        replace(
            field,
            subfields=[(code, safe(value)) for code, value in field.subfields],
            data=field.data and safe(field.data),
        )
        for field in record.fields
    ]
    return replace(record, fields=fields)


def _is_ordinary(record: Record) -> bool:
    """Whether its tags, indicators and codes are such as every form can hold, whatever the text."""
    layout = "".join(
        [
            f"{field.tag}{field.indicators}{''.join([code for code, _ in field.subfields])};"
            if field.data is None
            else f"{field.tag}={len(field.data)};"
            for field in record.fields
        ]
    )
    return bool(_ORDINARY_FIELDS.fullmatch(layout) and _ORDINARY_LEADER.fullmatch(record.leader or ""))


def _read_back(form: str, data: bytes) -> Record:
    if form == "mrc":
        return iso2709.parse(data.decode("latin-1"), lambda text: text.encode("latin-1").decode(), problems=[])
    text = data.decode()
    return _TEXT_READERS[form](text.strip() if form == "xml" else text, 1, [])


def _require_it_reads_back(record: Record, form: str, data: bytes) -> None:
    try:
        again = _read_back(form, data)
    except Unreadable as cause:
        part = str(cause)
    else:
        pairs = itertools.zip_longest(record.fields, again.fields)
        differing = next((f'the field "{own or read}"' for own, read in pairs if own != read), "")
        # ISO 2709 puts its own lengths into the leader.
        same_leader = form == "mrc" or again.leader == leader_or_none(record.leader or "")
        part = differing or ("" if same_leader else "its leader")
    if part:
        raise ComarcaError(f"{_name(record)}: {_NAMES[form]} cannot hold it ({part}); write .xml or .json instead")


def _name(record: Record) -> str:
    return f"{record.file}, record {record.id or f'no. {record.ordinal}'}"


def _iso2709(record: Record) -> bytes:
    from .pymarc_bridge import to_pymarc

    if odd := [code for field in record.fields for code, _ in field.subfields if not code.isascii()]:
        raise ComarcaError(f'{_name(record)}: ISO 2709 cannot hold the subfield code "{odd[0]}"; write .xml instead')
    leader = record.leader or NO_LEADER
    marc = to_pymarc(replace(record, leader=f"{leader[:10]}22{leader[12:20]}450{leader[23]}"))
    data = marc.as_marc()
    if len(data) > 99_999 or (len(data) > 9_999 and any(len(field.as_marc("utf-8")) > 9_999 for field in marc.fields)):
        raise ComarcaError(
            f"{_name(record)}: too long for ISO 2709 (9,999 bytes a field, 99,999 a record); write .xml instead"
        )
    return data
