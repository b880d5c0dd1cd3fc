"""Tells what one line of a text file is: a field, a leader, an ID, or a failed attempt at one of these."""

import re

from ...format.fields import FIELDS
from ...messages import say

_INDICATOR = r"[0-9a-z|#_\\□⊔␣]"  # a value, or one of the signs that people type for a blank
DELIMITER = r"(?:\$\$?|[‡ǂ\x1f])"  # the mark before a subfield's code
NEWLINE = re.compile(r"\r{0,3}\n|\r")

# "ID=147043". COBISS's display numbers its records, and goes on after the ID: "1. ID=147043 LN=0000000001 V3".
ID = re.compile(r"\s*+(?:[0-9]++\.\s*+)?(?i:(?:COBISS\.\w\w-)?ID)\s*+[=:]\s*+(\S++)(?:\s*+$|\s++LN=.*)")
# A leader after "LDR" or "LEADER", or a bare one as yaz-marcdump prints it.
LEADER = re.compile(r"\s*=?(?:LDR|LEADER)\s\s?(?P<labelled>.*)|(?P<bare>[0-9]{5}[ -~]{5}22[0-9]{5}[ -~]{0,7})\s*$")
# MarcEdit's "=200  \1$aBor": the tag, and the rest.
MNEMONIC = re.compile(r"\s*=([0-9A-Za-z]{3})\s\s?(.*)")
# "200 #1 $aBor": the tag, the gap with the indicators, and the subfields.
FIELD = re.compile(rf"\s*([0-9]{{3}})(\s*+{_INDICATOR}?\s*+{_INDICATOR}?\s*+)({DELIMITER}\w.*)")
# COBISS's display, "200 1 [a]Bor", with the same three groups.
DISPLAYED = re.compile(r" {0,4}([0-9]{3})([0-9|#_\s]{0,12})(\[[0-9a-z]\].*)")
# A control field, "001 147043": the tag, and the text.
CONTROL = re.compile(r"(00[0-9])\s+(.*)")

# What `tag_of` returns for the lines that have no tag. Both sort before any tag.
ID_LINE = ""
LEADER_LINE = " "
AMBIGUOUS = say('has no subfield marks, so it is ambiguous: write "$aBor $bMatej", not "aBor bMatej"')

_FIELDS_WITH_MARKS = (MNEMONIC, FIELD, DISPLAYED)
_ANY_FIELD = (*_FIELDS_WITH_MARKS, CONTROL)
# Three digits that begin a line, or are indented and followed by two indicators.
_TAGGED = re.compile(r"([0-9]{3})\b|\s+([0-9]{3})\s+[0-9|#_\\□⊔␣]{2}\s")
_MISTYPED = re.compile(
    rf"\s*=?(?=\D?\d\D?\d)\w{{2,3}}\W?\s++{_INDICATOR}{{0,3}}\s*+{DELIMITER}\w"  # a slip in the tag: "2O0 #1 $aBor"
    r"|=\w"  # the start of a line of MarcEdit's
    r"|[0-9]{3}\W.{0,6}\$"  # a slip between the tag and the first subfield
    r"|(?i:ID)\s*(?:[=:]|[0-9]+\s*$)"  # "ID=" without a sound ID, or "ID 123"
)


def tag_of(line: str) -> str | None:
    """Returns the tag of the field that a line begins, or LEADER_LINE or ID_LINE, or None for any other line."""
    for pattern in _ANY_FIELD:
        if found := pattern.match(line):
            tag = found.group(1)
            return LEADER_LINE if tag == "LDR" else tag
    if LEADER.match(line):
        return LEADER_LINE
    if ID.match(line):
        return ID_LINE
    return None


def _begins_with_a_known_tag(line: str) -> bool:
    found = _TAGGED.match(line)
    if not found:
        return False
    tag = found.group(1) or found.group(2)
    return tag in FIELDS


def fault_in(line: str) -> str | None:
    """Returns what is wrong with a line that has no tag but was plainly meant to have one, and else None."""
    has_a_tag = _begins_with_a_known_tag(line)
    if has_a_tag and not re.search(DELIMITER, line):
        return AMBIGUOUS
    if has_a_tag or _MISTYPED.match(line):
        return say('is neither like "200 #1 $aBor" nor like "ID=123"; if it is wrapped text, indent it')
    return None


def has_fields(text: str) -> bool:
    """Tells whether any line of a text is a field, other than a plain control field."""
    for line in NEWLINE.split(text):
        if any(pattern.match(line) for pattern in _FIELDS_WITH_MARKS):
            return True
    return False


def has_fields_without_marks(text: str) -> bool:
    """Tells whether any line of a text is like a field that lacks its subfield marks: "200 #1 aBor bMatej"."""
    for line in NEWLINE.split(text):
        if fault_in(line) == AMBIGUOUS and line[3:4] in " \t":
            return True
    return False
