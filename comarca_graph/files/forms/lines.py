"""Reads and writes records with one field to a line.

That is MarcEdit's mnemonic text, yaz-marcdump's output, COBISS's display, and what people type. layout.py cuts such a
file into records.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...format.fields import FIELDS
from ...messages import joined, say
from ...records.model import Field, Record, find_id
from . import mnemonics
from .cutting import Unreadable
from .fields import FIRST_DATA_TAG, checked_field, control_field, may_be_control_tag
from .leaders import leader_or_none
from .line_kinds import (
    AMBIGUOUS,
    CONTROL,
    DELIMITER,
    DISPLAYED,
    FIELD,
    ID,
    ID_LINE,
    LEADER,
    LEADER_LINE,
    MNEMONIC,
    NEWLINE,
    fault_in,
    tag_of,
)

_BLANKS = str.maketrans("#_\\□⊔␣\t\xa0", "        ")  # the signs that stand for a blank in indicators and leaders
# The text of a 000 or 001 whose subfield marks are missing: it begins with indicators, or is like "an bx" or "x123".
_UNMARKED_SUBFIELDS = re.compile(r"[#_\\□⊔␣]{2}\s|\W?a[cdnr] \W?b[xyz]\b|x[0-9]+$")
_TOO_MANY_INDICATORS = re.compile(rf"[0-9#_\\□⊔␣|]{{3,4}}\s*+{DELIMITER}\w")
_EXPLAINED_CODE = re.compile(r"([0-9a-z-]{1,7}) - \D.*")  # a code with its meaning: "x - authority record"

# Each of these splits a field's subfields, and captures their codes.
_TYPED_CODE = re.compile(DELIMITER + r"([^\W_])")
_DISPLAYED_CODE = re.compile(r"(?<!\S)\[([0-9a-z])\]")
# yaz-marcdump has a space on either side of "$a". The second is left for the next code if this subfield is empty.
_YAZ_CODE = re.compile(r" \$(\w)(?: (?!\$\w(?: |$))|(?= )|$)")

_MNEMONIC_CONTENT = re.compile(r"(.{0,2}?)\s*\$(.+)")  # the indicators, and all that follows the first $


def parse(text: str, first_line: int, _problems: list[str]) -> Record:
    """Returns the record in a text. An ID line gives it a 000, unless its fields have an ID."""
    record = Record([])
    record_id = None
    # After a bare leader the text is yaz-marcdump's, where every space counts and $ may stand in a value.
    is_from_yaz = False
    for line in _unwrapped(text, first_line):
        if found := LEADER.match(line):
            is_from_yaz = bool(found["bare"])
            leader = found["bare"] if is_from_yaz else found["labelled"].translate(_BLANKS)
            record.leader = leader_or_none(leader)
        elif found := ID.match(line):
            record_id = found.group(1)
        elif found := MNEMONIC.match(line):
            record.fields.append(_mnemonic_field(*found.groups()))
        elif found := FIELD.match(line):
            tag, gap, rest = found.groups()
            record.fields.append(checked_field(tag, _indicators(tag, gap), _subfields(rest, is_from_yaz)))
        elif found := DISPLAYED.match(line):
            record.fields.append(_displayed_field(*found.groups()))
        elif found := CONTROL.match(line):
            record.fields.append(_control_field(found, record.fields, is_from_yaz))
    if record_id and _lacks_an_id(record):
        record.fields.insert(0, Field("000", "  ", [("x", record_id)]))
    return record


def _lacks_an_id(record: Record) -> bool:
    """Tells whether a record has fields, but none with an ID."""
    return bool(record.fields) and find_id(record.fields) is None


def _unwrapped(text: str, first_line: int) -> Iterator[str]:
    """Yields each field, leader or ID as one line, with its wrapped lines joined to it. Raises Unreadable."""
    parts: list[str] = []
    is_in_a_field = False
    for number, raw_line in enumerate(NEWLINE.split(text), first_line):
        line = raw_line.strip("\ufeff\x1a")
        tag = tag_of(line)
        if tag is not None:
            yield " ".join(parts)
            parts = [line]
            is_in_a_field = tag not in (ID_LINE, LEADER_LINE)
        elif line.strip():
            _require_a_continuation(line, number, is_in_a_field)
            parts[-1] = parts[-1].rstrip()
            parts.append(line.strip())
    yield " ".join(parts)


def _require_a_continuation(line: str, number: int, is_in_a_field: bool) -> None:
    """Raises Unreadable unless a line without a tag can be the wrapped text of a field."""
    fault = fault_in(line)
    if not fault and not is_in_a_field:
        fault = say("is no field")
    if fault:
        raise Unreadable(
            say('line %(line)s, "%(text)s", %(fault)s', line=str(number), text=line.strip()[:40], fault=fault)
        )


def _control_field(found: re.Match[str], earlier_fields: list[Field], is_from_yaz: bool) -> Field:
    """Returns the field of a line that matches CONTROL. Raises Unreadable if it seems meant as something else."""
    line = found.string
    tag, text = found.groups()
    _require_two_indicators(tag, text)
    if _UNMARKED_SUBFIELDS.match(text):
        raise Unreadable(joined([tag, AMBIGUOUS], " "))
    if is_from_yaz:
        return control_field(tag, line[4:])  # all that follows the tag and one space
    if earlier_fields and earlier_fields[-1].tag >= FIRST_DATA_TAG:
        raise Unreadable(
            say('the line "%(text)s" is a control field out of place; if it is wrapped text, indent it', text=line[:40])
        )
    return control_field(tag, text.strip())


def _indicators(tag: str, gap: str) -> str:
    """Returns the two indicators that stand in the gap between a tag and its first subfield."""
    if len(gap) == 4 and gap[0] == gap[3] == " ":  # both are in their places, between two spaces
        return gap[1:3].translate(_BLANKS)
    indicators = "".join(gap.split()).translate(_BLANKS)
    if len(indicators) == 1 and _is_lone_indicator_the_second(tag, gap):
        return " " + indicators
    return indicators.ljust(2)


def _is_lone_indicator_the_second(tag: str, gap: str) -> bool:
    """Tells where one indicator alone belongs: in the one place where the field has any, or else where it stands."""
    if tag in FIELDS:
        return FIELDS[tag].indicators[0] == "#"
    return gap[:2].isspace()


def _subfields(text: str, is_from_yaz: bool) -> list[tuple[str, str]]:
    """Returns the codes and values of subfields such as "$aBor $bMatej"."""
    # Each split gives what precedes the first code, and then codes and values in turn.
    if is_from_yaz and text[2:3] in (" ", ""):
        parts = _YAZ_CODE.split(f" {text}")
        return list(zip(parts[1::2], parts[2::2], strict=True))
    parts = _TYPED_CODE.split(text)
    if parts[0]:
        raise Unreadable(say("%(text)s is no subfield code", text=text[:2]))
    return [(code, mnemonics.decoded(value.strip())) for code, value in zip(parts[1::2], parts[2::2], strict=True)]


def _require_two_indicators(tag: str, text: str) -> None:
    if _TOO_MANY_INDICATORS.match(text):
        raise Unreadable(say('%(tag)s has more than two indicators: "%(text)s"', tag=tag, text=text[:20]))


def _displayed_field(tag: str, gap: str, text: str) -> Field:
    """Returns a field of COBISS's display, where a coded value may have its meaning after it."""
    if gap[2:].strip():
        indicators = _indicators(tag, gap)
    else:  # as a rule, the indicators follow the tag at once
        indicators = gap[:2].translate(_BLANKS).ljust(2)
    parts = _DISPLAYED_CODE.split(text)
    subfields = []
    for code, displayed_value in zip(parts[1::2], parts[2::2], strict=True):
        value = displayed_value.strip()
        if _is_coded(tag, code):
            value = _without_its_meaning(value)
        subfields.append((code, value))
    return checked_field(tag, indicators, subfields)


def _is_coded(tag: str, code: str) -> bool:
    """Tells whether a subfield holds a code from a list."""
    if tag == "001" or tag[0] == "1":
        return True
    if code in "5789":  # a relationship, a script or a language
        return True
    return tag[1:] == "50" and code in "mn"  # a topic's categories


def _without_its_meaning(value: str) -> str:
    explained = _EXPLAINED_CODE.fullmatch(value)
    return explained.group(1) if explained else value


def _mnemonic_field(tag: str, text: str) -> Field:
    """Returns a field of MarcEdit's text, from its tag and all that follows that."""
    _require_two_indicators(tag, text)
    if found := _MNEMONIC_CONTENT.match(text):
        indicators, rest = found.groups()
        subfields = [(part[:1], mnemonics.decoded(part[1:])) for part in rest.split("$")]
    elif may_be_control_tag(tag):
        return control_field(tag, mnemonics.decoded(text.replace("\\", " ")))
    else:  # a field without subfields may have its indicators, but no more
        indicators = text.strip()
        subfields = []
        if len(indicators) > 2:
            raise Unreadable(joined([tag, AMBIGUOUS], " "))
    return checked_field(tag, indicators.translate(_BLANKS).ljust(2), subfields)


def write(record: Record) -> str:
    """Returns a record in MarcEdit's mnemonic text."""
    lines = [f"=LDR  {record.leader}"]
    for field in record.fields:
        if field.data is not None:
            lines.append(f"={field.tag}  " + mnemonics.encoded(field.data).replace(" ", "\\"))
        else:
            subfields = "".join(f"${code}{mnemonics.encoded(value)}" for code, value in field.subfields)
            lines.append(f"={field.tag}  " + field.indicators.replace(" ", "\\") + subfields)
    return "\n".join(lines) + "\n\n"


def typed(field: Field) -> str:
    """Returns a field as one line that a cataloguer can read, and that `parse` reads back."""
    subfields = []
    for code, value in field.subfields:
        # Only .mrk has a backslash stand for a blank.
        subfields.append((code, mnemonics.encoded(value).replace("{bsol}", "\\")))
    return str(replace(field, subfields=subfields))
