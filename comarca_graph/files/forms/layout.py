"""Text with one field to a line: what each line is, and which lines make a record."""

import re
from collections.abc import Iterator

from ...format.fields import FIELDS
from ...messages import say
from . import mnemonics
from .cutting import MAX_RECORD, GiveUp, RecordText, Window

_INDICATOR = r"[0-9a-z|#_\\□⊔␣]"
DELIMITER = r"(?:\$\$?|[‡ǂ\x1f])"
NEWLINE = re.compile(r"\r{0,3}\n|\r")
# COBISS's display numbers its records, and goes on after the ID: "1. ID=147043 LN=0000000001 V3".
ID = re.compile(r"\s*+(?:[0-9]++\.\s*+)?(?i:(?:COBISS\.\w\w-)?ID)\s*+[=:]\s*+(\S++)(?:\s*+$|\s++LN=.*)")
LEADER = re.compile(r"\s*=?(?:LDR|LEADER)\s\s?(.*)|([0-9]{5}[ -~]{5}22[0-9]{5}[ -~]{0,7})\s*$")
MNEMONIC = re.compile(r"\s*=([0-9A-Za-z]{3})\s\s?(.*)")
FIELD = re.compile(rf"\s*([0-9]{{3}})(\s*+{_INDICATOR}?\s*+{_INDICATOR}?\s*+)({DELIMITER}\w.*)")
DISPLAYED = re.compile(r" {0,4}([0-9]{3})([0-9|#_\s]{0,12})(\[[0-9a-z]\].*)")  # a field in COBISS's display
CONTROL = re.compile(r"(00[0-9])\s+(.*)")
AMBIGUOUS = say('has no subfield marks, so it is ambiguous: write "$aBor $bMatej", not "aBor bMatej"')

_TAGGED = re.compile(r"([0-9]{3})\b|\s+([0-9]{3})\s+[0-9|#_\\□⊔␣]{2}\s")
_MISTYPED = re.compile(
    rf"\s*=?(?=\D?\d\D?\d)\w{{2,3}}\W?\s++{_INDICATOR}{{0,3}}\s*+{DELIMITER}\w|=\w|[0-9]{{3}}\W.{{0,6}}\$"
    r"|(?i:ID)\s*(?:[=:]|[0-9]+\s*$)"
)
_CODE_LEFT_OUT = re.compile(r"\s(?:\$|[‡ǂ])\s[^\W\d]")
_RULE = re.compile(r"\s*(?:[-=*_]{3,}\s*)?")
_ID_LINE, _LEADER_LINE = "", " "  # in place of a tag; both sort before any
_TITLE_LINES = 5


def tag_of(line: str) -> str | None:
    """The tag of the field that a line begins, or None if it is neither a field, a leader nor an ID."""
    if found := MNEMONIC.match(line) or FIELD.match(line) or DISPLAYED.match(line) or CONTROL.match(line):
        return _LEADER_LINE if found.group(1) == "LDR" else found.group(1)
    if LEADER.match(line):
        return _LEADER_LINE
    return _ID_LINE if ID.match(line) else None


def fault_in(line: str) -> str | None:
    """What is wrong with a line that has no tag of its own but was plainly meant to have one."""
    found = _TAGGED.match(line)
    tagged = bool(found and (found.group(1) or found.group(2)) in FIELDS)
    if tagged and not re.search(DELIMITER, line):
        return AMBIGUOUS
    if tagged or _MISTYPED.match(line):
        return say('is neither like "200 #1 $aBor" nor like "ID=123"; if it is wrapped text, indent it')
    return None


def _first_fault(lines: list[str]) -> str | None:
    for line in lines:
        if fault := fault_in(line):
            return say('the line "%(text)s" %(fault)s', text=line[:40], fault=fault)
    return None


def looks_like(head: str) -> bool:
    return any(FIELD.match(line) or MNEMONIC.match(line) or DISPLAYED.match(line) for line in NEWLINE.split(head))


def lacks_marks(head: str) -> bool:
    return any(fault_in(line) == AMBIGUOUS and line[3:4] in " \t" for line in NEWLINE.split(head))


class _Block:
    """The lines of one record, or of text between records."""

    def __init__(self) -> None:
        self.lines: list[RecordText] = []
        self.tags: set[str] = set()
        self.last = ""  # the highest tag so far
        self.size = 0
        self.late_id = False  # its last line is an ID that came after its fields

    def add(self, line: RecordText, tag: str | None) -> None:
        self.lines.append(line)
        self.late_id = tag in (_ID_LINE, "000") and self.last > "000"
        if tag is not None:
            self.tags.add(tag)
            self.last = max(self.last, tag)

    def ends_before(self, tag: str | None, line: str, after_blank: bool) -> bool:
        """A blank line ends a record unless its tags go on rising, as they do in double-spaced text."""
        if not self.tags:
            return tag is not None
        if tag is None:
            return after_blank
        has_fields = self.last > _LEADER_LINE
        if tag == _LEADER_LINE:
            return has_fields or tag in self.tags
        if _LEADER_LINE in self.tags and not after_blank:
            return tag == _ID_LINE and has_fields
        if tag in (_ID_LINE, "000"):
            named = not self.tags.isdisjoint((_ID_LINE, "000"))
            return tag in self.tags or (has_fields and (named or after_blank))
        if tag == "001" and tag in self.tags and (self.last > tag or after_blank):
            return True
        second_heading = (
            tag[0] == "2" and "$7" not in line and "[7]" not in line and any(seen[:1] == "2" for seen in self.tags)
        )
        return after_blank and (tag < self.last or second_heading)

    def finished(self, following: str | None, window: Window) -> Iterator[RecordText]:
        """`following` is the tag of the next line, None at the end."""
        record_text = self.lines[0]._replace(text="".join(line.text for line in self.lines))
        if self.tags:
            yield record_text
            return
        texts = [line.text.strip("\r\n\ufeff") for line in self.lines if line.text.strip()]
        could_be_title = len(texts) <= _TITLE_LINES and not re.search(DELIMITER + r"\w", record_text.text)
        precedes_a_record = following is not None and following <= "001"
        if fault := _first_fault(texts):
            yield record_text._replace(fault=fault)
        elif could_be_title and (record_text.line == 1 or precedes_a_record):
            window.remark("titles", f'line {record_text.line} was taken for a title: "{texts[0].strip()[:60]}"')
        else:
            yield record_text._replace(fault=say('the text "%(text)s" is in no record', text=texts[0].strip()[:40]))


def lines_of(window: Window) -> Iterator[RecordText]:
    while (found := window.find(NEWLINE)) or window.start < len(window.text):
        yield window.take(found.end() if found else None)


def _remark_on_signs(text: str, number: int, window: Window) -> None:
    if "{" in text and (name := mnemonics.first_unknown(text)):
        window.remark("such lines", f"line {number}: {name} is no known mnemonic, and stays as it is")
    if _CODE_LEFT_OUT.search(text):
        window.remark("such marks", f'line {number}: a subfield mark without a code was taken for text: "{text[:60]}"')


def split(window: Window) -> Iterator[RecordText]:
    block, after_blank = _Block(), False
    for line in lines_of(window):
        text = line.text.strip("\r\n\ufeff\x1a")
        block.size += len(line.text)
        if block.size > 2 * MAX_RECORD:
            raise GiveUp(
                say("no record ends within %(limit)s characters, which is over the limit", limit=2 * MAX_RECORD)
            )
        if _RULE.fullmatch(text):
            after_blank = True
            if block.lines:  # kept, so that lines can be counted within the record
                block.lines.append(line._replace(text=line.text[len(line.text.rstrip("\r\n")) :]))
            continue
        tag = tag_of(text)
        _remark_on_signs(text, line.line, window)
        if block.lines and block.ends_before(tag, text, after_blank):
            # An ID between two records with no blank line belongs to the second.
            carried = block.lines.pop() if block.late_id and not after_blank and tag == "001" else None
            yield from block.finished(tag, window)
            block = _Block()
            if carried:
                block.add(carried, tag_of(carried.text.rstrip()))
        elif tag is None and block.tags and not re.match(rf"\s|{DELIMITER}", text) and not fault_in(text):
            window.remark("wrapped lines", f'line {line.line} was taken to continue the line above: "{text[:60]}"')
        block.add(line, tag)
        after_blank = False
    if block.lines:
        yield from block.finished(None, window)
