"""Reads ISO 2709. The window holds the file's bytes as Latin-1, since lengths count bytes.

A record has a leader, a directory with an entry for each field, and then the fields' contents.
"""

import re
from collections.abc import Callable, Iterator

from ...messages import say
from ...records.model import Record
from .cutting import RecordText, Unreadable, Window
from .fields import field_from_data
from .leaders import LEADER_LENGTH, leader_or_none

# A leader, if the first entry of a directory follows it.
LEADER = re.compile(r"[0-9]{5}[ -~]{5}22[0-9]{5}[ -~]{7}(?=[0-9A-Za-z]{3}[0-9]{9})")
_FIELD_END = "\x1e"  # it ends the directory too
_RECORD_END = "\x1d"
_TERMINATOR = re.compile(_RECORD_END)
_BETWEEN_RECORDS = "\r\n\x00\x1a"  # what some programs put there
_BYTE_ORDER_MARK = "ï»¿"  # UTF-8's, read as Latin-1
_ENTRY_LENGTH = 12  # a field's tag (3 characters), its length (4) and its start (5)

# The parts of a leader.
_RECORD_LENGTH = slice(0, 5)
_CODES = slice(5, 10)
_BASE_ADDRESS = slice(12, 17)  # where the fields' contents begin


def split(window: Window) -> Iterator[RecordText]:
    """Yields the text of each record. It cuts at record terminators, never by the lengths, which may be wrong."""
    for stretch in window.cut_after_each(_TERMINATOR):
        body = stretch.text.removeprefix(_BYTE_ORDER_MARK).lstrip(_BETWEEN_RECORDS + " \t")
        if not body:
            break
        if stretch.text[0] in "\r\n":
            remark = f"has line breaks between its records, from byte {stretch.offset}; nothing is lost"
            window.remark("line breaks", remark)
        offset = stretch.offset + len(stretch.text) - len(body)
        start = 0
        if not _has_its_stated_length(body):  # a terminator may be missing, or a record cut short
            for next_start in _later_record_starts(body):
                yield RecordText(body[start:next_start], stretch.line, offset + start)
                start = next_start
        yield RecordText(body[start:], stretch.line, offset + start)


def _has_its_stated_length(text: str) -> bool:
    return text[_RECORD_LENGTH] == f"{len(text):05}"


def _later_record_starts(text: str) -> Iterator[int]:
    """Yields the position of each further leader in a text, if its directory ends where it says."""
    for found in LEADER.finditer(text, 1):
        leader = found.group()
        if leader[_CODES].isdigit():  # these are a directory's digits, which only look like a leader
            continue
        directory_end = found.start() + int(leader[_BASE_ADDRESS]) - 1
        if text.find(_FIELD_END, found.start()) == directory_end:
            yield found.start()


def parse(text: str, decode: Callable[[str], str], problems: list[str]) -> Record:
    """Returns the record in a text, or raises Unreadable. Damage that was worked around is added to `problems`.

    `decode` turns one field's bytes, held as Latin-1, into its text.
    """
    directory_end = text.find(_FIELD_END)
    if directory_end < LEADER_LENGTH:
        raise Unreadable(say("it is cut off or is no record: there is no leader and directory"))
    directory = text[LEADER_LENGTH:directory_end]
    if len(directory) % _ENTRY_LENGTH:
        raise Unreadable(say("its directory is damaged"))
    entries = [directory[start : start + _ENTRY_LENGTH] for start in range(0, len(directory), _ENTRY_LENGTH)]
    base_address = directory_end + 1
    _check_leaders_numbers(text, base_address, problems)
    data = text[base_address:]
    contents = _contents_by_directory(entries, data)
    if contents is None:
        contents = _contents_in_their_order(entries, data)
        problems.append(say("its directory does not match its fields, which were taken in the order they stand"))
    fields = [field_from_data(entry[:3], decode(content)) for entry, content in zip(entries, contents, strict=True)]
    return Record(fields, leader_or_none(text[:LEADER_LENGTH]))


def _check_leaders_numbers(text: str, base_address: int, problems: list[str]) -> None:
    """Notes a problem if the leader misstates the record's length, or else where its fields begin."""
    if not _has_its_stated_length(text):
        problems.append(
            say(
                'its leader gives the length "%(length)s", but it has %(size)s bytes',
                length=text[_RECORD_LENGTH],
                size=len(text),
            )
        )
    elif text[_BASE_ADDRESS] != f"{base_address:05}":
        problems.append(
            say(
                'its leader puts the fields at "%(given)s", but they begin at %(start)s',
                given=text[_BASE_ADDRESS],
                start=str(base_address),
            )
        )


def _contents_by_directory(entries: list[str], data: str) -> list[str] | None:
    """Returns the fields' contents, or None unless the entries account for all the data, each for one whole field."""
    contents = []
    starts = set()
    for entry in entries:
        if not (entry.isascii() and entry[3:].isdigit()):
            return None
        length = int(entry[3:7])  # with the field's terminator
        start = int(entry[7:])
        end = start + length - 1
        if data.find(_FIELD_END, start) != end:
            return None
        if start > 0 and data[start - 1] != _FIELD_END:  # it begins in the middle of a field
            return None
        starts.add(start)
        contents.append(data[start:end])
    lists_each_field_once = len(starts) == len(entries) == data.count(_FIELD_END)
    after_last_field = data.rpartition(_FIELD_END)[2].strip(_RECORD_END + _BETWEEN_RECORDS)
    if after_last_field or not lists_each_field_once:
        return None
    return contents


def _contents_in_their_order(entries: list[str], data: str) -> list[str]:
    """Returns the fields' contents as their terminators part them. Raises Unreadable unless each entry has one."""
    *contents, rest = data.split(_FIELD_END)
    after_last_field = rest.strip(_RECORD_END + _BETWEEN_RECORDS)
    if len(contents) == len(entries) and not after_last_field:
        return contents
    if rest == _RECORD_END:
        raise Unreadable(say("its directory does not match its fields"))
    raise Unreadable(say("it is cut off"))
