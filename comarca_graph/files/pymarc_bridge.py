"""To and from pymarc's records.

pymarc takes 000 and 001 for control fields. Their indicators and subfields therefore travel in `data`,
just as they do when pymarc reads COMARC from ISO 2709 itself.
"""

import os
from collections.abc import Iterable

import pymarc

from ..errors import ComarcaError
from ..messages import say
from ..records.model import Field, Record
from .encodings import UNDECODED
from .forms.cutting import NO_LEADER, Unreadable, field_from_data, leader_or_none


class _ReadRecord(pymarc.Record):
    """It remembers its file, so that a job which is given it does not write over that."""

    __slots__ = ("_file",)
    _file: str


def to_pymarc(record: Record) -> pymarc.Record:
    result = _ReadRecord(to_unicode=False, force_utf8=True)
    result._file = record.file
    result.leader = pymarc.Leader(record.leader or NO_LEADER)
    result.fields = [_to_field(field) for field in record.fields]
    return result


def _to_field(field: Field) -> pymarc.Field:
    subfields = [pymarc.Subfield(*pair) for pair in field.subfields]
    result = pymarc.Field(field.tag, pymarc.Indicators(*field.indicators), subfields)
    if field.data is not None:
        result.control_field, result.data = True, field.data
    elif result.control_field:
        result.data = field.indicators + "".join(f"\x1f{code}{value}" for code, value in field.subfields)
    return result


def own_sources(sources: Iterable[object]) -> list[str | os.PathLike[str] | Record]:
    """Paths as they are, and pymarc's records as ours."""
    return [
        source if isinstance(source, str | os.PathLike) else _from_pymarc(source, number)
        for number, source in enumerate(sources, 1)
    ]


def _from_pymarc(record: object, number: int) -> Record:
    if not isinstance(record, pymarc.Record):
        hint = " (pymarc gives None for a record that it cannot read; pass the file itself)" if record is None else ""
        raise ComarcaError(f"source {number} is neither a path nor a pymarc record, but {type(record).__name__}{hint}")
    try:
        fields = [_from_field(field) for field in record.fields]
        return Record(fields, leader_or_none(str(record.leader)), file=getattr(record, "_file", ""))
    except Unreadable as cause:
        raise ComarcaError(f"pymarc record {number}: {cause}") from None


def _from_field(field: pymarc.Field) -> Field:
    texts = [field.data or "", *(value for _, value in field.subfields)]
    if not all(isinstance(text, str) for text in texts):
        raise Unreadable(say("its %(tag)s is not decoded; read it with to_unicode=True", tag=field.tag))
    marks = [*(field.indicators or ()), *(code for code, _ in field.subfields)]
    if UNDECODED.search("".join(texts + marks)):
        raise Unreadable(say("its %(tag)s holds a byte that was not decoded; pass the file itself", tag=field.tag))
    if field.subfields or not field.control_field:
        indicators = "".join(field.indicators or "  ")[:2].ljust(2)
        return Field(field.tag, indicators, [(code, value) for code, value in field.subfields])
    if not field.data and field.tag in ("000", "001"):
        raise Unreadable(
            say(
                "its %(tag)s is empty: pymarc drops its subfields when it reads COMARC XML; "
                "pass the file itself, or read it with comarca_graph.read()",
                tag=field.tag,
            )
        )
    return field_from_data(field.tag, field.data or "")
