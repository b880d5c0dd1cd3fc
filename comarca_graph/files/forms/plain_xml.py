"""A short cut for XML records as exporters write them: three times as quick as walking an lxml tree.

The patterns must account for every character of a record, which also proves it well-formed. Anything else,
such as a comment, a character reference or a fault, is left to lxml. A test holds the two to the same result.
"""

import re
from functools import lru_cache
from xml.sax.saxutils import unescape

from ...records.model import Field, Record
from .cutting import leader_or_none

_SPACE = r"[ \t\r\n]*+"
_TEXT = r"[^<>\x00-\x08\x0b-\x1f\ufffe\uffff]*+"
_CHARACTER = r"[ !#-%'-;=?-~]"  # printable ASCII that needs no escape in an attribute
_OPENING = re.compile(r'<([a-z][a-z0-9]{0,9}:|)record(?: xmlns(?::[a-z]+)?="[a-z]+:[/\w.:-]+")?>', re.ASCII)
_ODD_AMPERSAND = re.compile("&(?!amp;|lt;|gt;|quot;|apos;)")
_QUOTES = {"&quot;": '"', "&apos;": "'"}


@lru_cache(maxsize=16)
def _patterns(prefix: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    subfield = f'{_SPACE}<{prefix}subfield code="{_CHARACTER}">{_TEXT}</{prefix}subfield>'
    element = (
        f'<{prefix}datafield tag="([0-9]{{3}})" ind1="({_CHARACTER})" ind2="({_CHARACTER})">'
        f"((?:{subfield})*+){_SPACE}</{prefix}datafield>"
        f'|<{prefix}controlfield tag="(00[0-9])">({_TEXT})</{prefix}controlfield>'
        f"|<{prefix}leader>([ -%'-;=?-~]{{24}})</{prefix}leader>"
    )
    return re.compile(f"{_SPACE}(?:{element}|(.).*+)", re.DOTALL), re.compile(' code="(.)">([^<]*)')


def parse(text: str) -> Record | None:
    opening = _OPENING.match(text)
    if not opening or not text.endswith(closing := f"</{opening.group(1)}record>"):
        return None
    escaped = "&" in text
    if escaped and _ODD_AMPERSAND.search(text):
        return None
    elements, subfields = _patterns(opening.group(1))
    record = Record([])
    body = text[opening.end() : -len(closing)].rstrip(" \t\r\n")
    for tag, first, second, inside, control_tag, data, leader, other in elements.findall(body):
        if tag:
            pairs = subfields.findall(inside)
            if escaped and "&" in inside:
                pairs = [(code, unescape(value, _QUOTES)) for code, value in pairs]
            record.fields.append(Field(tag, first + second, pairs))
        elif other:
            return None
        elif control_tag:
            record.fields.append(Field(control_tag, "  ", [], unescape(data, _QUOTES)))
        else:
            record.leader = leader_or_none(leader)
    return record
