"""One field to a line: MarcEdit's mnemonic text, yaz-marcdump's output, COBISS's display, and what people type."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ...format.fields import FIELDS
from ...messages import joined, say
from ...records.model import Field, Record, find_id
from . import mnemonics
from .cutting import Unreadable, checked_field, leader_or_none
from .layout import AMBIGUOUS, CONTROL, DELIMITER, DISPLAYED, FIELD, ID, LEADER, MNEMONIC, NEWLINE, fault_in, tag_of

_BLANKS = str.maketrans("#_\\□⊔␣\t\xa0", "        ")
_UNMARKED_LABEL = re.compile(r"[#_\\□⊔␣]{2}\s|\W?a[cdnr] \W?b[xyz]\b|x[0-9]+$")
_TOO_MANY_INDICATORS = re.compile(rf"[0-9#_\\□⊔␣|]{{3,4}}\s*+{DELIMITER}\w")
_EXPLAINED_CODE = re.compile(r"([0-9a-z-]{1,7}) - \D.*")


def parse(text: str, line: int, problems: list[str]) -> Record:
    record, record_id = Record([]), None
    # After a bare leader the text is yaz-marcdump's, where every space counts and $ may stand in a value.
    printed = False
    for source in _unwrapped(text, line):
        if found := LEADER.match(source):
            record.leader = leader_or_none(found.group(2) or found.group(1).translate(_BLANKS))
            printed = bool(found.group(2))
        elif found := ID.match(source):
            record_id = found.group(1)
        elif found := MNEMONIC.match(source):
            record.fields.append(_mnemonic_field(*found.groups()))
        elif found := FIELD.match(source):
            tag, gap, rest = found.groups()
            record.fields.append(checked_field(tag, _indicators(tag, gap), _subfields(rest, printed)))
        elif found := DISPLAYED.match(source):
            record.fields.append(_displayed_field(*found.groups()))
        elif found := CONTROL.match(source):
            _require_two_indicators(*found.groups())
            if _UNMARKED_LABEL.match(found.group(2)):
                raise Unreadable(joined([found.group(1), AMBIGUOUS], " "))
            if not printed and record.fields and record.fields[-1].tag >= "010":
                raise Unreadable(
                    say(
                        'the line "%(text)s" is a control field out of place; if it is wrapped text, indent it',
                        text=source[:40],
                    )
                )
            record.fields.append(
                checked_field(found.group(1), "  ", [], source[4:] if printed else found.group(2).strip())
            )
    if record_id and record.fields and find_id(record.fields) is None:
        record.fields.insert(0, Field("000", "  ", [("x", record_id)]))
    return record


def _unwrapped(text: str, first: int) -> Iterator[str]:
    parts: list[str] = []
    in_field = False
    for number, raw in enumerate(NEWLINE.split(text), first):
        line = raw.strip("\ufeff\x1a")
        if (tag := tag_of(line)) is not None:
            yield " ".join(parts)
            parts, in_field = [line], bool(tag.strip())
        elif line.strip():
            if fault := fault_in(line) or (None if in_field else say("is no field")):
                raise Unreadable(
                    say('line %(line)s, "%(text)s", %(fault)s', line=str(number), text=line.strip()[:40], fault=fault)
                )
            parts[-1:] = [parts[-1].rstrip(), line.strip()]
    yield " ".join(parts)


def _indicators(tag: str, gap: str) -> str:
    if len(gap) == 4 and gap[0] == gap[3] == " ":
        return gap[1:3].translate(_BLANKS)
    typed = "".join(gap.split()).translate(_BLANKS)
    # One indicator alone belongs in the one place where the field has any.
    second = len(typed) == 1 and (FIELDS[tag].indicators[0] == "#" if tag in FIELDS else gap[:2].isspace())
    return typed.rjust(2) if second else typed.ljust(2)


def _subfields(text: str, printed: bool) -> list[tuple[str, str]]:
    if printed and text[2:3] in (" ", ""):
        parts = re.split(r" \$(\w)(?: (?!\$\w(?: |$))|(?= )|$)", f" {text}")
        return list(zip(parts[1::2], parts[2::2], strict=True))
    parts = re.split(DELIMITER + r"([^\W_])", text)
    if parts[0]:
        raise Unreadable(say("%(text)s is no subfield code", text=text[:2]))
    return [(code, mnemonics.decoded(value.strip())) for code, value in zip(parts[1::2], parts[2::2], strict=True)]


def _require_two_indicators(tag: str, text: str) -> None:
    if _TOO_MANY_INDICATORS.match(text):
        raise Unreadable(say('%(tag)s has more than two indicators: "%(text)s"', tag=tag, text=text[:20]))


def _displayed_field(tag: str, gap: str, text: str) -> Field:
    """In COBISS's display the indicators follow the tag at once, and a code may have its meaning after it."""
    indicators = _indicators(tag, gap) if gap[2:].strip() else gap[:2].translate(_BLANKS).ljust(2)
    parts = re.split(r"(?<!\S)\[([0-9a-z])\]", text)
    subfields = []
    for code, value in zip(parts[1::2], map(str.strip, parts[2::2]), strict=True):
        is_coded = tag == "001" or tag[0] == "1" or code in "5789" or (tag[1:] == "50" and code in "mn")
        explained = _EXPLAINED_CODE.fullmatch(value) if is_coded else None
        subfields.append((code, explained.group(1) if explained else value))
    return checked_field(tag, indicators, subfields)


def _mnemonic_field(tag: str, text: str) -> Field:
    _require_two_indicators(tag, text)
    found = re.match(r"(.{0,2}?)\s*\$(.+)", text)
    if not found and (tag < "010" or not tag.isdigit()):
        return checked_field(tag, "  ", [], mnemonics.decoded(text.replace("\\", " ")))
    if not found and len(text.strip()) > 2:
        raise Unreadable(joined([tag, AMBIGUOUS], " "))
    indicators, rest = found.groups() if found else (text.strip(), "")
    subfields = [(part[:1], mnemonics.decoded(part[1:])) for part in rest.split("$")] if rest else []
    return checked_field(tag, indicators.translate(_BLANKS).ljust(2), subfields)


def write(record: Record) -> str:
    """MarcEdit's mnemonic text."""
    lines = [f"=LDR  {record.leader}"]
    for field in record.fields:
        if field.data is not None:
            lines.append(f"={field.tag}  " + mnemonics.encoded(field.data).replace(" ", "\\"))
        else:
            subfields = "".join(f"${code}{mnemonics.encoded(value)}" for code, value in field.subfields)
            lines.append(f"={field.tag}  " + field.indicators.replace(" ", "\\") + subfields)
    return "\n".join(lines) + "\n\n"


def typed(field: Field) -> str:
    """The field as one line that a cataloguer can read, and that `parse` reads back."""
    subfields = []
    for code, value in field.subfields:
        # Only .mrk has a backslash stand for a blank.
        subfields.append((code, mnemonics.encoded(value).replace("{bsol}", "\\")))
    return str(replace(field, subfields=subfields))
