"""ISO 2709. The window holds the file's bytes as Latin-1, since lengths count bytes."""

import re
from collections.abc import Callable, Iterator

from ...messages import say
from ...records.model import Record
from .cutting import RecordText, Unreadable, Window, field_from_data, leader_or_none

LEADER = re.compile(r"[0-9]{5}[ -~]{5}22[0-9]{5}[ -~]{7}(?=[0-9A-Za-z]{3}[0-9]{9})")
_TERMINATOR = re.compile("\x1d")
_BETWEEN = "\r\n\x00\x1a"


def split(window: Window) -> Iterator[RecordText]:
    """Cuts at record terminators, never by the lengths, which may be wrong."""
    while (found := window.find(_TERMINATOR)) or window.start < len(window.text):
        text, line, offset, *_ = window.take(found.end() if found else None)
        body = text.removeprefix("ï»¿").lstrip(_BETWEEN + " \t")
        if not body:
            break
        if text[0] in "\r\n":
            window.remark("line breaks", f"has line breaks between its records, from byte {offset}; nothing is lost")
        offset += len(text) - len(body)
        starts = [0]
        if body[:5] != f"{len(body):05}":  # a terminator may be missing, or a record cut short
            starts += [leader.start() for leader in LEADER.finditer(body, 1) if _begins_record(body, leader.start())]
        for start, end in zip(starts, [*starts[1:], None], strict=True):
            yield RecordText(body[start:end], line, offset + start)


def _begins_record(text: str, start: int) -> bool:
    base = int(text[start + 12 : start + 17])
    return not text[start + 5 : start + 10].isdigit() and text.find("\x1e", start) == start + base - 1


def parse(text: str, decode: Callable[[str], str], problems: list[str]) -> Record:
    directory_end = text.find("\x1e")
    if directory_end < 24:
        raise Unreadable(say("it is cut off or is no record: there is no leader and directory"))
    directory, data = text[24:directory_end], text[directory_end + 1 :]
    if len(directory) % 12:
        raise Unreadable(say("its directory is damaged"))
    entries = [directory[start : start + 12] for start in range(0, len(directory), 12)]
    if text[:5] != f"{len(text):05}":
        problems.append(
            say('its leader gives the length "%(length)s", but it has %(size)s bytes', length=text[:5], size=len(text))
        )
    elif text[12:17] != f"{directory_end + 1:05}":
        problems.append(
            say(
                'its leader puts the fields at "%(given)s", but they begin at %(start)s',
                given=text[12:17],
                start=str(directory_end + 1),
            )
        )
    contents = _by_directory(entries, data)
    if contents is None:
        *contents, rest = data.split("\x1e")
        if len(contents) != len(entries) or rest.strip("\x1d" + _BETWEEN):
            raise Unreadable(say("its directory does not match its fields") if rest == "\x1d" else say("it is cut off"))
        problems.append(say("its directory does not match its fields, which were taken in the order they stand"))
    fields = [field_from_data(entry[:3], decode(content)) for entry, content in zip(entries, contents, strict=True)]
    return Record(fields, leader_or_none(text[:24]))


def _by_directory(entries: list[str], data: str) -> list[str] | None:
    """The fields' contents, if the entries account for all of the data, each for one whole field."""
    contents, starts = [], set()
    for entry in entries:
        if not (entry.isascii() and entry[3:].isdigit()):
            return None
        start, length = int(entry[7:]), int(entry[3:7])
        if data.find("\x1e", start) != start + length - 1 or (start and data[start - 1] != "\x1e"):
            return None
        starts.add(start)
        contents.append(data[start : start + length - 1])
    all_fields_listed = len(starts) == len(entries) == data.count("\x1e")
    after_last_field = data.rpartition("\x1e")[2].strip("\x1d" + _BETWEEN)
    return contents if all_fields_listed and not after_last_field else None
