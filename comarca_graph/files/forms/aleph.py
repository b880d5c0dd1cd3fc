"""Aleph's sequential form: `000000001 250   L $$aAbelhas`. A record's lines share their system number."""

import re
from collections.abc import Iterator

from ...messages import say
from ...records.model import Field, Record, find_id, mark_deleted
from .cutting import MAX_RECORD, GiveUp, RecordText, Unreadable, Window, checked_field, leader_or_none
from .layout import NEWLINE, lines_of

LINE = re.compile(r"([0-9]{9}) ([0-9A-Za-z]{3})(..) [A-Z](?: (.*)|$)")


def split(window: Window) -> Iterator[RecordText]:
    lines: list[RecordText] = []
    number, size = "", 0
    for line in lines_of(window):
        found = LINE.match(line.text.lstrip("\ufeff"))
        if found and found.group(1) != number:
            yield from _joined(lines)
            lines, number, size = [], found.group(1), 0
        lines.append(line)
        size += len(line.text)
        if size > 2 * MAX_RECORD:
            raise GiveUp(
                say("no record ends within %(limit)s characters, which is over the limit", limit=2 * MAX_RECORD)
            )
    yield from _joined(lines)


def _joined(lines: list[RecordText]) -> Iterator[RecordText]:
    if (text := "".join(line.text for line in lines)).strip():
        yield lines[0]._replace(text=text)


def parse(text: str, line: int, problems: list[str]) -> Record:
    record, system_number = Record([]), ""
    for number, raw in enumerate(NEWLINE.split(text), line):
        if not (source := raw.strip("\ufeff\x1a")).strip():
            continue
        if not (found := LINE.match(source)):
            raise Unreadable(
                say(
                    'line %(line)s, "%(text)s", is not like "000000001 250   L $$aText"',
                    line=str(number),
                    text=source[:40],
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
    """^ is a blank wherever positions count: in control fields, the coded fields 1XX and the control subfields."""
    if not content.startswith("$$"):
        return checked_field(tag, "  ", [], content.replace("^", " "))
    subfields = [
        (part[:1], part[1:].replace("^", " ") if tag[0] == "1" or part[:1] in "1578" else part[1:])
        for part in content.split("$$")[1:]
    ]
    return checked_field(tag, indicators.replace("^", " "), subfields)
