"""Turns our records into pymarc's, and pymarc's into ours.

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
from .forms.cutting import Unreadable
from .forms.fields import field_from_data
from .forms.leaders import NO_LEADER, leader_or_none


class _ReadRecord(pymarc.Record):
    """A pymarc record that remembers its file, so that a job which is given it does not write over that file."""

    __slots__ = ("_file",)
    _file: str


def to_pymarc(record: Record) -> pymarc.Record:
    """Returns a record as pymarc's. One without a leader gets NO_LEADER."""
    result = _ReadRecord(to_unicode=False, force_utf8=True)
    result._file = record.file
    result.leader = pymarc.Leader(record.leader or NO_LEADER)
    result.fields = [_to_field(field) for field in record.fields]
    return result


def _to_field(field: Field) -> pymarc.Field:
    subfields = [pymarc.Subfield(*pair) for pair in field.subfields]
    result = pymarc.Field(field.tag, pymarc.Indicators(*field.indicators), subfields)
    if field.data is not None:
        result.control_field = True
        result.data = field.data
    elif result.control_field:  # a 000 or 001 with subfields
        result.data = field.indicators + "".join(f"\x1f{code}{value}" for code, value in field.subfields)
    return result


def own_sources(sources: Iterable[object]) -> list[str | os.PathLike[str] | Record]:
    """Returns the sources that the API was given: paths as they are, and pymarc's records as ours."""
    converted: list[str | os.PathLike[str] | Record] = []
    for number, source in enumerate(sources, 1):
        if isinstance(source, str | os.PathLike):
            converted.append(source)
        else:
            converted.append(_from_pymarc(source, number))
    return converted


def _from_pymarc(record: object, number: int) -> Record:
    """Returns a pymarc record as ours, or raises ComarcaError. `number` is its place among the sources."""
    if not isinstance(record, pymarc.Record):
        hint = " (pymarc gives None for a record that it cannot read; pass the file itself)" if record is None else ""
        raise ComarcaError(f"source {number} is neither a path nor a pymarc record, but {type(record).__name__}{hint}")
    try:
        fields = [_from_field(field) for field in record.fields]
        return Record(fields, leader_or_none(str(record.leader)), file=getattr(record, "_file", ""))
    except Unreadable as cause:
        raise ComarcaError(f"pymarc record {number}: {cause}") from None


def _require_decoded(field: pymarc.Field) -> None:
    """Raises Unreadable if a field holds bytes, or text with bytes that could not be decoded."""
    texts = [value for _, value in field.subfields]
    if field.data:
        texts.append(field.data)
    if not all(isinstance(text, str) for text in texts):
        raise Unreadable(say("its %(tag)s is not decoded; read it with to_unicode=True", tag=field.tag))
    marks = [code for code, _ in field.subfields]
    if field.indicators:
        marks.extend(field.indicators)
    if UNDECODED.search("".join(texts + marks)):
        raise Unreadable(say("its %(tag)s holds a byte that was not decoded; pass the file itself", tag=field.tag))


def _from_field(field: pymarc.Field) -> Field:
    _require_decoded(field)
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
