"""A short cut for XML records as exporters write them: three times as quick as walking an lxml tree.

The patterns must account for every character of a record, which also proves it well-formed. Anything else,
such as a comment, a character reference or a fault, is left to lxml. A test holds the two to the same result.
"""

import re
from functools import lru_cache
from xml.sax.saxutils import unescape

from ...records.model import Field, Record
from .leaders import leader_or_none

_SPACE = r"[ \t\r\n]*+"
_TEXT = r"[^<>\x00-\x08\x0b-\x1f\ufffe\uffff]*+"  # without markup, carriage returns or what XML forbids
_CHARACTER = r"[ !#-%'-;=?-~]"  # printable ASCII that needs no escape in an attribute
_LEADER_CHARACTER = r"[ -%'-;=?-~]"  # printable ASCII but for &, < and >
# A record's start tag, with at most a namespace. The group is its prefix, with the colon.
_OPENING = re.compile(r'<([a-z][a-z0-9]{0,9}:|)record(?: xmlns(?::[a-z]+)?="[a-z]+:[/\w.:-]+")?>', re.ASCII)
_ODD_AMPERSAND = re.compile("&(?!amp;|lt;|gt;|quot;|apos;)")  # one that begins none of XML's five named references
_CODE_AND_VALUE = re.compile(' code="(.)">([^<]*)')  # for subfields that are known to be plain
_QUOTES = {"&quot;": '"', "&apos;": "'"}


@lru_cache(maxsize=16)
def _element_pattern(prefix: str) -> re.Pattern[str]:
    """Returns the pattern for one element of a record whose elements have this prefix."""
    subfield = f'{_SPACE}<{prefix}subfield code="{_CHARACTER}">{_TEXT}</{prefix}subfield>'
    data_field = (
        f'<{prefix}datafield tag="([0-9]{{3}})" ind1="({_CHARACTER})" ind2="({_CHARACTER})">'
        f"((?:{subfield})*+){_SPACE}</{prefix}datafield>"
    )
    control_field = f'<{prefix}controlfield tag="(00[0-9])">({_TEXT})</{prefix}controlfield>'
    leader = f"<{prefix}leader>({_LEADER_CHARACTER}{{24}})</{prefix}leader>"
    anything_else = "(.).*+"  # it takes all the rest, which ends the search
    return re.compile(f"{_SPACE}(?:{data_field}|{control_field}|{leader}|{anything_else})", re.DOTALL)


def parse(text: str) -> Record | None:
    """Returns the record in a text, or None if the text is not plain and must be left to lxml."""
    opening = _OPENING.match(text)
    if not opening:
        return None
    prefix = opening.group(1)
    closing = f"</{prefix}record>"
    if not text.endswith(closing):
        return None
    has_references = "&" in text
    if has_references and _ODD_AMPERSAND.search(text):
        return None
    body = text[opening.end() : -len(closing)].rstrip(" \t\r\n")
    record = Record([])
    # Each match fills the groups of one kind of element. Plain tuples are quicker here than named groups.
    for tag, first, second, inside, control_tag, data, leader, anything_else in _element_pattern(prefix).findall(body):
        if tag:
            subfields = _CODE_AND_VALUE.findall(inside)
            if has_references and "&" in inside:
                subfields = [(code, unescape(value, _QUOTES)) for code, value in subfields]
            record.fields.append(Field(tag, first + second, subfields))
        elif anything_else:
            return None
        elif control_tag:
            record.fields.append(Field(control_tag, "  ", [], unescape(data, _QUOTES)))
        else:
            record.leader = leader_or_none(leader)
    return record
