"""One field to a line: MarcEdit's mnemonic text, yaz-marcdump's output, and what people type."""

import re
from collections.abc import Iterator

from ...format.fields import FIELDS
from ..model import Field, Record, find_id
from .pieces import MAX_RECORD, GiveUp, Piece, Unreadable, Window, checked_field, leader_or_none

_BLANKS = str.maketrans("#_\\□⊔␣\t\xa0", "        ")
_INDICATOR = r"[0-9a-z|#_\\□⊔␣]"
_DELIMITER = "[$‡ǂ\x1f]"
_NEWLINE = re.compile(r"\r*\n|\r")
_ID = re.compile(r"\s*(?:COBISS\.\w\w-)?ID\s*[=:]\s*(\S.*?)\s*$", re.IGNORECASE)
_LEADER = re.compile(r"\s*=?(?:LDR|LEADER)\s\s?(.*)|([0-9]{5}[ -~]{5}22[0-9]{5}[ -~]{0,7})\s*$")
_MNEMONIC = re.compile(r"\s*=([0-9A-Za-z]{3})\s\s?(.*)")
_FIELD = re.compile(rf"\s*([0-9]{{3}})(\s*+{_INDICATOR}?\s*+{_INDICATOR}?\s*+)({_DELIMITER}\w.*)")
_CONTROL = re.compile(r"(00[0-9])\s+(.*)")
_UNMARKED = re.compile(r"\s?[0-9]{3}[ \t]+(?:[0-9|#_\\□⊔␣]{1,2}\s+|[ \t]+)?[a-z0-9]\S")
_MISTYPED = re.compile(rf"\s*=?(?=\D?\d\D?\d)\w{{2,3}}\s+{_INDICATOR}{{0,2}}\s*{_DELIMITER}\w")
_UNMARKED_LABEL = re.compile(r"(?:[#_\\□⊔␣]{2}\s+)?(?:a[cdnr] b[xyz]\b|x[0-9]+$)")
AMBIGUOUS = 'has no subfield marks, so it is ambiguous: write "$aBor $bMatej", not "aBor bMatej"'

_ESCAPES = {"$": "{dollar}", "\\": "{bsol}", "{": "{lcub}", "}": "{rcub}"}
_ACCENTS = {
    "caron": "\u030c",
    "acute": "\u0301",
    "grave": "\u0300",
    "uml": "\u0308",
    "circ": "\u0302",
    "tilde": "\u0303",
    "cedil": "\u0327",
}
_NAMED = {name[1:-1]: sign for sign, name in _ESCAPES.items()} | {"dstrok": "đ", "Dstrok": "Đ"}


def looks_like(head: str) -> bool:
    return any(_FIELD.match(line) or _MNEMONIC.match(line) for line in _NEWLINE.split(head))


def lacks_marks(head: str) -> bool:
    return any(_UNMARKED.match(line) and line.strip()[:3] in FIELDS for line in _NEWLINE.split(head))


def _tag(line: str) -> str | None:
    """The tag of the field that a line begins; "" for a leader or an ID; None for other text."""
    if _LEADER.match(line) or _ID.match(line):
        return ""
    found = _MNEMONIC.match(line) or _FIELD.match(line) or _CONTROL.match(line)
    return found.group(1) if found else None


def split(window: Window) -> Iterator[Piece]:
    """A record ends before a leader, an ID or a second 000 or 001, and at a blank line unless its fields go on."""
    lines: list[Piece] = []
    tags: list[str] = []
    after_blank, size = False, 0
    while (found := window.find(_NEWLINE)) or window.start < len(window.text):
        line = window.take(found.end() if found else None)
        text = line.text.strip("\r\n\ufeff\x1a")
        if (size := size + len(line.text)) > 2 * MAX_RECORD:
            raise GiveUp(f"no record ends within {2 * MAX_RECORD:,} characters, which is over the limit")
        if not text.strip() or re.fullmatch(r"\s*[-=*_]{3,}\s*", text):
            after_blank = True
            continue
        tag = _tag(text)
        if lines and _ends_record(tags, tag, text, after_blank):
            yield from _finished(lines, tags, window)
            lines, tags, size = [], [], 0
        lines.append(line)
        after_blank = False
        if tag is not None:
            tags.append(tag)
    yield from _finished(lines, tags, window)


def _ends_record(tags: list[str], tag: str | None, line: str, after_blank: bool) -> bool:
    if not tags:
        return tag is not None
    if tag is None:
        return after_blank
    if tag in ("", "000"):
        return any(tags)
    if tag == "001" and (tags[-1] > "001" or after_blank) and "001" in tags:
        return True
    second_heading = tag[0] == "2" and "$7" not in line and any(seen[:1] == "2" for seen in tags)
    return after_blank and (tag < tags[-1] or second_heading)


def _finished(lines: list[Piece], tags: list[str], window: Window) -> Iterator[Piece]:
    if not lines:
        return
    piece = lines[0]._replace(text="".join(line.text for line in lines))
    if tags:
        yield piece
    elif any(_UNMARKED.match(line.text) for line in lines):
        yield piece._replace(fault=f"the text {AMBIGUOUS}")
    elif not re.search(_DELIMITER + r"\w", piece.text) and len(lines) <= 5:
        if len(window.remarks) < 5:
            window.remarks.append(f'line {piece.line} was taken for a title: "{lines[0].text.strip()[:60]}"')
    else:
        yield piece._replace(fault="the text is no record")


def parse(text: str, line: int, problems: list[str]) -> Record:
    record, record_id = Record([]), None
    # After a bare leader the text is yaz-marcdump's, where every space counts and $ may stand in a value.
    printed = False
    for source in _unwrapped(text):
        if found := _LEADER.match(source):
            record.leader = leader_or_none(found.group(2) or found.group(1).translate(_BLANKS))
            printed = bool(found.group(2))
        elif found := _ID.match(source):
            record_id = found.group(1)
        elif found := _MNEMONIC.match(source):
            record.fields.append(_mnemonic_field(*found.groups()))
        elif found := _FIELD.match(source):
            tag, gap, rest = found.groups()
            record.fields.append(checked_field(tag, _indicators(tag, gap), _subfields(rest, printed)))
        elif found := _CONTROL.match(source):
            if _UNMARKED_LABEL.match(found.group(2)):
                raise Unreadable(f"{found.group(1)} {AMBIGUOUS}")
            record.fields.append(
                checked_field(found.group(1), "  ", [], source[4:] if printed else found.group(2).strip())
            )
    if record_id and find_id(record.fields) is None:
        record.fields.insert(0, Field("000", "  ", [("x", record_id)]))
    return record


def _unwrapped(text: str) -> list[str]:
    lines: list[str] = []
    for line in filter(None, (line.strip("\ufeff\x1a") for line in _NEWLINE.split(text))):
        if _tag(line) is not None:
            lines.append(line)
        elif _UNMARKED.match(line) and line.strip()[:3] in FIELDS and not re.search(_DELIMITER, line):
            raise Unreadable(f'the line "{line.strip()[:40]}" {AMBIGUOUS}')
        elif _MISTYPED.match(line) or re.match(r"=\w|[0-9]{3}\s.{0,6}\$", line) or not lines or not _tag(lines[-1]):
            raise Unreadable(f'the line "{line.strip()[:40]}" is no field: its tag or indicators are malformed')
        else:
            lines[-1] = f"{lines[-1].rstrip()} {line.strip()}"
    return lines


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
    parts = re.split(re.escape(text[0]) + "([0-9A-Za-z])", text)
    if parts[0]:
        raise Unreadable(f"{text[:2]} is no subfield code")
    return [(code, _unescaped(value.strip())) for code, value in zip(parts[1::2], parts[2::2], strict=True)]


def _mnemonic_field(tag: str, text: str) -> Field:
    found = re.match(r"(.{0,2}?)\s*\$(.+)", text)
    if not found and (tag < "010" or not tag.isdigit()):
        return checked_field(tag, "  ", [], _unescaped(text.replace("\\", " ")))
    if not found and len(text.strip()) > 2:
        raise Unreadable(f"{tag} {AMBIGUOUS}")
    indicators, rest = found.groups() if found else (text.strip(), "")
    subfields = [(part[:1], _unescaped(part[1:])) for part in rest.split("$")] if rest else []
    return checked_field(tag, indicators.translate(_BLANKS).ljust(2), subfields)


def _unescaped(text: str) -> str:
    def character(found: re.Match[str]) -> str:
        accent, letter, number, name = found.groups()
        if accent:
            return letter + _ACCENTS[accent]
        return chr(int(number, 16)) if number else _NAMED.get(name, found.group())

    if "{" not in text:
        return text
    return re.sub(
        rf"\{{({'|'.join(_ACCENTS)})\}}(\w)|\{{U\+((?!D[89A-F])[0-9A-F]{{4}})\}}|\{{(\w+)\}}", character, text
    )


def _escaped(text: str) -> str:
    return re.sub(
        "[$\\\\{}\x00-\x1f\ufeff]",
        lambda found: _ESCAPES.get(found.group(), f"{{U+{ord(found.group()):04X}}}"),
        text,
    )


def write(record: Record) -> str:
    """MarcEdit's mnemonic text."""
    lines = [f"=LDR  {record.leader}"]
    for field in record.fields:
        if field.data is not None:
            lines.append(f"={field.tag}  " + _escaped(field.data).replace(" ", "\\"))
        else:
            subfields = "".join(f"${code}{_escaped(value)}" for code, value in field.subfields)
            lines.append(f"={field.tag}  " + field.indicators.replace(" ", "\\") + subfields)
    return "\n".join(lines) + "\n\n"
