"""Reads Aleph's sequential form: `000000001 250   L $$aAbelhas`. A record's lines share their system number."""

import re
from collections.abc import Iterator

from ...messages import say
from ...records.model import Field, Record, find_id, mark_deleted
from .cutting import MAX_GATHERED, RecordText, Unreadable, Window, no_end_within
from .fields import checked_field, control_field
from .leaders import leader_or_none
from .line_kinds import NEWLINE

# The system number, the tag, the indicators and, after a letter for the script, the content.
LINE = re.compile(r"([0-9]{9}) ([0-9A-Za-z]{3})(..) [A-Z](?: (.*)|$)")
_CONTROL_SUBFIELDS = "1578"


def split(window: Window) -> Iterator[RecordText]:
    """Yields the text of each record. A new system number begins a new one."""
    lines: list[RecordText] = []
    system_number = ""
    size = 0
    for line in window.cut_after_each(NEWLINE):
        found = LINE.match(line.text.lstrip("\ufeff"))
        if found and found.group(1) != system_number:
            yield from _joined(lines)
            lines = []
            system_number = found.group(1)
            size = 0
        lines.append(line)
        size += len(line.text)
        if size > MAX_GATHERED:
            raise no_end_within(MAX_GATHERED)
    yield from _joined(lines)


def _joined(lines: list[RecordText]) -> Iterator[RecordText]:
    """Yields the lines as one record text, unless they are all blank."""
    text = "".join(line.text for line in lines)
    if text.strip():
        yield lines[0]._replace(text=text)


def parse(text: str, first_line: int, _problems: list[str]) -> Record:
    """Returns the record in a text. Without an ID of its own, it gets its system number as a 001."""
    record = Record([])
    system_number = ""
    for number, raw_line in enumerate(NEWLINE.split(text), first_line):
        line = raw_line.strip("\ufeff\x1a")
        if not line.strip():
            continue
        found = LINE.match(line)
        if not found:
            raise Unreadable(
                say(
                    'line %(line)s, "%(text)s", is not like "000000001 250   L $$aText"',
                    line=str(number),
                    text=line[:40],
                )
            )
        system_number, tag, indicators, content = found.groups("")
        if tag == "LDR":
            record.leader = leader_or_none(content.replace("^", " "))
        elif tag != "FMT":  # Aleph's own name for the kind of record, which the leader repeats
            record.fields.append(_field(tag, indicators, content))
    if record.fields and find_id(record.fields) is None:
        record.fields.insert(0, Field("001", "  ", [], system_number))
    if record.get("DEL", "a") == "Y":
        mark_deleted(record)
    return record


def _field(tag: str, indicators: str, content: str) -> Field:
    """Returns the field of one line.

    ^ is a blank wherever positions count: in control fields, the coded fields 1XX and the control subfields.
    """
    if not content.startswith("$$"):
        return control_field(tag, content.replace("^", " "))
    subfields = []
    for part in content.split("$$")[1:]:
        code = part[:1]
        value = part[1:]
        if tag[0] == "1" or code in _CONTROL_SUBFIELDS:
            value = value.replace("^", " ")
        subfields.append((code, value))
    return checked_field(tag, indicators.replace("^", " "), subfields)
