"""UNIMARC/A's positional codes, read as their COMARC/A counterparts."""

import re
from dataclasses import replace

from ..format.codes import ENTITY_BY_ENDING
from .model import UNIMARC, Field, Record

BNF_PREFIX = "FRBNF"
_BNF_ID = re.compile(r"FRBNF[0-9]{8}([0-9X]?)")
_SHORT_NUMBER = re.compile("[0-9]{8}")
_KOHA_ID = re.compile("[1-9][0-9]*")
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


def declaring_unicode(fields: list[Field]) -> list[Field]:
    """With 50 in 100 $a/13-20, where that names other character sets."""

    def declared(code: str, value: str) -> str:
        sets = value[13:15]
        return f"{value[:13]}50      {value[21:]}" if code == "a" and sets.isdigit() and sets != "50" else value

    return [
        replace(field, subfields=[(code, declared(code, value)) for code, value in field.subfields])
        if field.tag == "100" and field.get("a")[9:12].isalpha()
        else field
        for field in fields
    ]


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


def number_code(field: Field, record: Record) -> str:
    """The subfield with the ID of the linked record. Koha puts it in $9, and leaves an imported $3 as it came."""
    if record.database != UNIMARC or field.tag[0] != "5" or not _KOHA_ID.fullmatch(field.get("9")):
        return "3"
    return "9" if not field.get("3") or _KOHA_ID.fullmatch(record.id or "") else "3"


def merged_ids(record: Record) -> tuple[str, ...]:
    """IdRef keeps the IDs of the records that were merged into this one."""
    numbers = [field.get("a") for field in record.tagged("035") if field.get("9").lower() == "sudoc"]
    return tuple(dict.fromkeys(filter(None, numbers)))


def is_koha_id(text: str) -> bool:
    """Tells whether a text may be one of Koha's IDs, which count up from 1."""
    return bool(_KOHA_ID.fullmatch(text))


def is_bnf_id(record_id: str) -> bool:
    """Tells whether an ID is one of BnF's, which others name by its eight digits alone."""
    return bool(_BNF_ID.fullmatch(record_id))


def short_number(record_id: str) -> str:
    return record_id.removeprefix(BNF_PREFIX)[:8]


def short_numbers(record: Record) -> list[str]:
    """The $3 that may name BnF records, in a record that is not itself one."""
    if _BNF_ID.fullmatch(record.id or ""):
        return []
    numbers = [field.get("3") for field in record.fields if field.tag[0] in "57"]
    return [number for number in numbers if _SHORT_NUMBER.fullmatch(number)]


def ids_by_short_number(records: list[Record]) -> list[tuple[str, str]]:
    """Each ID that eight digits may stand for, after those digits."""
    ids = [record.id for record in records if record.id and record.database == UNIMARC]
    return [
        (short_number(record_id), record_id)
        for record_id in ids
        if _BNF_ID.fullmatch(record_id) or _SHORT_NUMBER.fullmatch(record_id)
    ]


def link_number(record_id: str, own_id: str | None) -> str:
    """The $3 by which a record names another: the reverse of `full_id`."""
    return record_id[5:13] if full_id(record_id[5:13], own_id) == record_id else record_id


def full_id(number: str, own_id: str | None) -> str:
    """BnF's $3 lacks the prefix and the check character that its record IDs have."""
    own = _BNF_ID.fullmatch(own_id or "")
    if not own or not _SHORT_NUMBER.fullmatch(number):
        return number
    check = sum(place * int(digit) for place, digit in enumerate(number, 1)) % 11
    return f"FRBNF{number}{'0123456789X'[check] if own.group(1) else ''}"
