"""UNIMARC/A's positional codes, read as their COMARC/A counterparts, and the IDs of the agencies that use it."""

import re
from dataclasses import replace
from typing import NamedTuple

from ..format.codes import ENTITY_BY_ENDING
from .model import PERSON, UNIMARC, Field, Record

BNF_PREFIX = "FRBNF"
_BNF_ID = re.compile(r"FRBNF[0-9]{8}(?P<check>[0-9X]?)")
_BNF_CHECK_CHARACTERS = "0123456789X"
_SHORT_NUMBER = re.compile("[0-9]{8}")  # a BnF ID without its prefix and check character
_DIGITS_IN_BNF_ID = slice(5, 13)
_KOHA_ID = re.compile("[1-9][0-9]*")

# Positions in the leader.
_LEADER_LENGTH = 24
_STATUS = 5
_RECORD_TYPE = 6
_ENTITY = 9

# Positions in 100 $a.
_LANGUAGE = slice(9, 12)
_FIRST_CHARACTER_SET = slice(13, 15)
_CHARACTER_SETS = slice(13, 21)
_SCRIPT = slice(21, 23)
_UNICODE = "50"  # as a character set
# A language, the code for transliteration, and a character set, wherever they stand.
_SHIFTED_LANGUAGE = re.compile(r"(?P<language>[a-z]{3})[a-fy| ][0-9]{2}")

_UNSET = ("", "x", "|", " ", "#")  # what a position of $5 holds if it says nothing
_OTHER_RELATION = "z"
# The codes of $5 for membership and for founding. One table has those that say "the name in this field is the member
# (or founder)", and the other those that say "this record is".
_NAME_IS_THE_MEMBER = {"xxxk": "xxxk", "xxxl": "xxxk", "xxxm": "xxxm", "xxxn": "xxxm"}
_RECORD_IS_THE_MEMBER = {"xxxk": "xxxl", "xxxl": "xxxl", "xxxm": "xxxn", "xxxn": "xxxn"}


class LeaderCodes(NamedTuple):
    """What UNIMARC has in its leader, and COMARC in 001."""

    status: str
    record_type: str
    entity: str


def label(record: Record) -> LeaderCodes:
    """Returns a record's status, record type and entity type. The 2XX decides the entity: leader/9 is often wrong."""
    leader = (record.leader or "").ljust(_LEADER_LENGTH)
    status = leader[_STATUS]
    if status not in "cdn":
        status = ""
    record_type = leader[_RECORD_TYPE]
    if record_type not in "xyz":
        record_type = "x"
    entity = _entity_of_heading(record) or leader[_ENTITY].strip()
    return LeaderCodes(status, record_type, entity)


def _entity_of_heading(record: Record) -> str | None:
    for field in record.fields:
        if field.tag[0] == "2":
            return ENTITY_BY_ENDING.get(field.tag[1:])
    return None


def cataloguing(record: Record) -> tuple[str, str]:
    """Returns the language and the script of cataloguing, from 100 $a. Either is "" if it is not known."""
    data = processing_data(record)
    language = data[_LANGUAGE]
    if language.isalpha() and language.islower():
        return language, data[_SCRIPT].strip()
    # Koha shifts the positions; the language still stands just before the character set.
    if found := _SHIFTED_LANGUAGE.search(data):
        return found["language"], ""
    return "", ""


def processing_data(record: Record) -> str:
    """Returns the first 100 $a with all its spaces, or "" if there is none."""
    for field in record.tagged("100"):
        for code, value in field.subfields:
            if code == "a":
                return value
    return ""


def declaring_unicode(fields: list[Field]) -> list[Field]:
    """Returns the fields with Unicode declared in 100 $a/13-20, where that names other character sets."""
    return [_field_declaring_unicode(field) for field in fields]


def _field_declaring_unicode(field: Field) -> Field:
    has_positions_in_place = field.tag == "100" and field.get("a")[_LANGUAGE].isalpha()
    if not has_positions_in_place:
        return field
    subfields = []
    for code, value in field.subfields:
        character_set = value[_FIRST_CHARACTER_SET]
        names_another_set = character_set.isdigit() and character_set != _UNICODE
        if code == "a" and names_another_set:
            before = value[: _CHARACTER_SETS.start]
            after = value[_CHARACTER_SETS.stop :]
            value = f"{before}{_UNICODE}      {after}"
        subfields.append((code, value))
    return replace(field, subfields=subfields)


def relation(value: str, entity: str, tag: str) -> str:
    """Returns COMARC's code for a $5, whose position 0 relates names and position 3 agents.

    `entity` is the entity type of the record, and `tag` is that of the field with this $5.
    """
    of_names = value[:1]
    of_agents = value[3:4]
    if of_names in _UNSET:
        of_names = ""
    says_how_names_relate = of_names not in ("", _OTHER_RELATION)
    if says_how_names_relate or of_agents in _UNSET:
        return of_names
    code = f"xxx{of_agents}"
    name_is_a_person = ENTITY_BY_ENDING.get(tag[1:]) == PERSON
    record_is_a_person = entity == PERSON
    # Agencies disagree on which way k/l and m/n point. A lone person is the member or founder.
    if name_is_a_person and not record_is_a_person:
        return _NAME_IS_THE_MEMBER.get(code, code)
    if record_is_a_person and not name_is_a_person:
        return _RECORD_IS_THE_MEMBER.get(code, code)
    return code


def script(value: str) -> str:
    """Returns the script of the base heading from a $7. The long form has it in positions 4-5."""
    return value[4:6].strip(" |") or value[:2]


def number_code(field: Field, record: Record) -> str:
    """Returns the code of the subfield that has the ID of the linked record.

    Koha puts that ID in $9, and leaves an imported $3 as it came.
    """
    is_a_unimarc_link = record.database == UNIMARC and field.tag[0] == "5"
    if not is_a_unimarc_link or not is_koha_id(field.get("9")):
        return "3"
    is_a_koha_record = is_koha_id(record.id or "")
    if is_a_koha_record or not field.get("3"):
        return "9"
    return "3"


def merged_ids(record: Record) -> tuple[str, ...]:
    """Returns the IDs of the records that were merged into this one, which IdRef keeps in 035."""
    numbers = []
    for field in record.tagged("035"):
        if field.get("9").lower() == "sudoc" and field.get("a"):
            numbers.append(field.get("a"))
    return tuple(dict.fromkeys(numbers))


def is_koha_id(text: str) -> bool:
    """Tells whether a text may be one of Koha's IDs, which count up from 1."""
    return bool(_KOHA_ID.fullmatch(text))


def is_bnf_id(record_id: str) -> bool:
    """Tells whether an ID is one of BnF's, which others name by its eight digits alone."""
    return bool(_BNF_ID.fullmatch(record_id))


def short_number(record_id: str) -> str:
    """Returns the eight digits by which others name a BnF record."""
    return record_id.removeprefix(BNF_PREFIX)[:8]


def short_numbers(record: Record) -> list[str]:
    """Returns each $3 that may name a BnF record. A record that is itself BnF's has none, since `full_id` serves it."""
    if is_bnf_id(record.id or ""):
        return []
    numbers = []
    for field in record.fields:
        if field.tag[0] in "57" and _SHORT_NUMBER.fullmatch(field.get("3")):
            numbers.append(field.get("3"))
    return numbers


def ids_by_short_number(records: list[Record]) -> list[tuple[str, str]]:
    """Returns a pair of a short number and an ID for each record that eight digits may stand for."""
    pairs = []
    for record in records:
        if not record.id or record.database != UNIMARC:
            continue
        if is_bnf_id(record.id) or _SHORT_NUMBER.fullmatch(record.id):
            pairs.append((short_number(record.id), record.id))
    return pairs


def link_number(record_id: str, own_id: str | None) -> str:
    """Returns the $3 by which the record with `own_id` names another. This is the reverse of `full_id`."""
    digits = record_id[_DIGITS_IN_BNF_ID]
    if full_id(digits, own_id) == record_id:
        return digits
    return record_id


def full_id(number: str, own_id: str | None) -> str:
    """Returns the ID that a $3 means in the record with `own_id`.

    BnF's $3 lacks the prefix and the check character that its record IDs have. Any other $3 is the ID as it is.
    """
    own_bnf_id = _BNF_ID.fullmatch(own_id or "")
    if not own_bnf_id or not _SHORT_NUMBER.fullmatch(number):
        return number
    if not own_bnf_id["check"]:  # this export has no check characters
        return BNF_PREFIX + number
    total = sum(place * int(digit) for place, digit in enumerate(number, 1))
    check_character = _BNF_CHECK_CHARACTERS[total % len(_BNF_CHECK_CHARACTERS)]
    return BNF_PREFIX + number + check_character
