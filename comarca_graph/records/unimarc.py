"""UNIMARC/A's positional codes, read as their COMARC/A counterparts."""

import re

from ..format.codes import ENTITY_BY_ENDING
from .model import Record

_BNF_ID = re.compile(r"FRBNF[0-9]{8}([0-9X]?)")
_UNSET = "x| #"
# The codes for "the heading is the member (founder)" and for "the record is".
_PERSON_PAIRS = {code: pair for pair in (("xxxk", "xxxl"), ("xxxm", "xxxn")) for code in pair}


def label(record: Record) -> tuple[str, str, str]:
    """Status, record type and entity type. The 2XX decides the entity: leader/9 is often wrong."""
    leader = (record.leader or "").ljust(24)
    tag = next((field.tag for field in record.fields if field.tag[0] == "2"), "")
    return (
        leader[5] if leader[5] in "cdn" else "",
        leader[6] if leader[6] in "xyz" else "x",
        ENTITY_BY_ENDING.get(tag[1:]) or leader[9].strip(),
    )


def cataloguing(record: Record) -> tuple[str, str]:
    """The language and script of cataloguing, from 100 $a/9-11 and /21-22."""
    data = next((value for field in record.tagged("100") for code, value in field.subfields if code == "a"), "")
    language = data[9:12]
    if not (language.isalpha() and language.islower()):
        # Koha shifts the positions; the language still stands just before the character set.
        found = re.search(r"([a-z]{3})[a-fy| ][0-9]{2}", data)
        return (found.group(1) if found else ""), ""
    return language, data[21:23].strip()


def relation(value: str, entity: str, tag: str) -> str:
    """$5: position 0 relates names, position 3 agents."""
    name, agent = value[:1], value[3:4]
    if agent not in _UNSET and name in _UNSET + "z":
        code = f"xxx{agent}"
        person_named = ENTITY_BY_ENDING.get(tag[1:]) == "a"
        # Agencies disagree on which way k/l and m/n point. A lone person is the member or founder.
        if code in _PERSON_PAIRS and person_named != (entity == "a"):
            return _PERSON_PAIRS[code][0 if person_named else 1]
        return code
    return "" if name in _UNSET else name


def script(value: str) -> str:
    """$7: the script of the base heading, which the long form has in positions 4-5."""
    return value[4:6].strip(" |") or value[:2]


def link_number(record_id: str, own_id: str | None) -> str:
    """The $3 by which a record names another: the reverse of `full_id`."""
    return record_id[5:13] if full_id(record_id[5:13], own_id) == record_id else record_id


def full_id(number: str, own_id: str | None) -> str:
    """BnF's $3 lacks the prefix and the check character that its record IDs have."""
    own = _BNF_ID.fullmatch(own_id or "")
    if not own or not re.fullmatch("[0-9]{8}", number):
        return number
    check = sum(place * int(digit) for place, digit in enumerate(number, 1)) % 11
    return f"FRBNF{number}{'0123456789X'[check] if own.group(1) else ''}"
