"""Compares two states of one record line by line, for the edits that no other kind of change accounts for."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from ..format.relations import BROADER
from ..records.authority import Authority
from ..records.headings import text_marks
from ..records.model import Field

_STATUS_IN_LEADER = 5  # the position; what comes before it is the record's length
_STATUS_AND_REPLACEMENTS = "ax"  # the codes of those subfields of 001


class AlreadyListed(NamedTuple):
    """The changes to a record that are listed by themselves, and so do not count as edits."""

    is_deprecated: bool
    is_renamed: bool
    moved_ids: set[str]  # the broader terms that only one of the two states has


class EditedLines(NamedTuple):
    """The lines that only the old state of a record has, and those that only the new one has, each as one text."""

    before: str | None
    after: str | None


class _ComparedLine(NamedTuple):
    """A record's leader, or one of its fields."""

    key: str  # what is compared: the line without the changes that are already listed
    text: str  # what is shown


def edited_lines(old: Authority, new: Authority, listed: AlreadyListed) -> EditedLines | None:
    """Returns the lines that differ: all of them if only their order does, and None if nothing does."""
    old_lines = _lines_of(old, listed)
    new_lines = _lines_of(new, listed)
    gone = _lines_only_in(old_lines, new_lines)
    come = _lines_only_in(new_lines, old_lines)
    if gone or come:
        return EditedLines(_as_text(gone), _as_text(come))
    old_order = [line.key for line in old_lines]
    new_order = [line.key for line in new_lines]
    if old_order != new_order:
        return EditedLines(_as_text(old_lines), _as_text(new_lines))
    return None


def _lines_of(authority: Authority, listed: AlreadyListed) -> list[_ComparedLine]:
    """Returns a record's lines, but for its links to the broader terms that it has moved from or to."""
    record = authority.record
    lines = []
    if record.leader:
        start = _STATUS_IN_LEADER + 1 if listed.is_deprecated else _STATUS_IN_LEADER
        lines.append(_ComparedLine(record.leader[start:], f"LDR    {record.leader.strip()}"))
    renamed_position = None
    if listed.is_renamed and authority.headings:
        renamed_position = authority.headings[0].position
    moved_positions = set()
    for point in authority.related:
        if point.relation == BROADER and point.number in listed.moved_ids:
            moved_positions.add(point.position)
    for position, field in enumerate(record.fields, 1):
        if position in moved_positions:
            continue
        compared = field
        if position == renamed_position:
            text_codes = "".join(text_marks(field))
            compared = replace(_without(field, text_codes), indicators="")
        elif field.tag == "001" and listed.is_deprecated:
            compared = _without(field, _STATUS_AND_REPLACEMENTS)
        lines.append(_ComparedLine(repr(compared), str(field)))
    return lines


def _without(field: Field, codes: str) -> Field:
    return replace(field, subfields=[(code, value) for code, value in field.subfields if code not in codes])


def _lines_only_in(lines: list[_ComparedLine], other_lines: list[_ComparedLine]) -> list[_ComparedLine]:
    """Returns the lines that are left when each of the other lines has struck out one equal."""
    in_other = Counter(line.key for line in other_lines)
    left = []
    for line in lines:
        if in_other[line.key]:
            in_other[line.key] -= 1
        else:
            left.append(line)
    return left


def _as_text(lines: list[_ComparedLine]) -> str | None:
    if not lines:
        return None
    return "\n".join(line.text for line in lines)
