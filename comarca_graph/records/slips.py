"""Slips of typing that have one right answer: a filled-in blank indicator, an invisible character, a padded code.

The shapes report them. This module says what the field should be instead, and leaves out every case that is in doubt.
"""

import itertools
import re
import unicodedata
from dataclasses import replace
from typing import NamedTuple

from ..format.fields import FIELDS
from .characters import INVISIBLE, without_invisible
from .model import UNIMARC, Field, Record

INDICATOR = "invalid-indicator"
INVISIBLE_CHARACTER = "invisible-character"
PADDED_CODE = "padded-code"
SLIP_CHECKS = (INDICATOR, INVISIBLE_CHARACTER, PADDED_CODE)

_FILL = "|"  # the fill character, which is lawful in any indicator
_LAST_CYRILLIC_LETTER = "ԯ"  # Latin and Greek come before it
_SPACE_OF_NO_WIDTH = "\u200b"
_RIGHT_TO_LEFT = ("R", "AL", "AN")  # Unicode's classes of direction
_JOINER = re.compile("[\u200c-\u200f]")


class Slip(NamedTuple):
    """One kind of slip in one field, and the field without it."""

    check: str
    position: int
    value: str  # the first value that is wrong
    mended: Field


def _lawful_indicators() -> dict[str, frozenset[str]]:
    """Returns, for each tag, the pairs of indicators that it may have."""
    lawful = {}
    for tag, definition in FIELDS.items():
        firsts, seconds = (values.replace("#", " ") + _FILL for values in definition.indicators)
        pairs = itertools.product(firsts, seconds)
        lawful[tag] = frozenset(first + second for first, second in pairs)
    return lawful


def _coded_subfields() -> set[tuple[str, str]]:
    """Returns the tag and code of each subfield that has a code list or a fixed length."""
    coded = set()
    for tag, definition in FIELDS.items():
        for code, subfield in definition.subfields.items():
            if subfield.codes or subfield.length:
                coded.add((tag, code))
    return coded


_LAWFUL_INDICATORS = _lawful_indicators()
_CODED_SUBFIELDS = _coded_subfields()
_ACCESS_POINTS = {tag for tag in FIELDS if tag[0] in "2457"} | {"915", "950"}


def slips_in(record: Record) -> list[Slip]:
    """Returns the slips of a COMARC/A record. Most have none, so each field first gets a quick look."""
    if record.database == UNIMARC:
        return []
    slips = []
    for position, field in enumerate(record.fields, 1):
        lawful = _LAWFUL_INDICATORS.get(field.tag)
        if lawful is None:
            continue
        if field.indicators not in lawful:
            slips += _indicator_slip(field, position)
        for _, value in field.subfields:
            if not value.isprintable() or value != value.strip():
                slips += _invisible_slip(field, position) + _padding_slip(field, position)
                break
    return slips


def _indicator_slip(field: Field, position: int) -> list[Slip]:
    """Returns the slip of an indicator that is filled in but must be blank, if that is the only wrong one.

    If the other indicator is wrong too, the two may have been swapped, as in 200 1#. Nothing is blanked then.
    """
    blanked = ""
    for given, allowed in zip(field.indicators, FIELDS[field.tag].indicators, strict=True):
        if allowed == "#" and given != _FILL:
            blanked += " "
        else:
            blanked += given
    if blanked not in _LAWFUL_INDICATORS[field.tag]:
        return []
    as_printed = field.indicators.replace(" ", "#")
    return [Slip(INDICATOR, position, as_printed, replace(field, indicators=blanked))]


def _invisible_slip(field: Field, position: int) -> list[Slip]:
    """Returns the slip of an access point that has invisible characters, unless they may have a purpose."""
    if field.tag not in _ACCESS_POINTS:
        return []
    subfields = []
    tainted = []
    for code, value in field.subfields:
        if code.isalpha() and INVISIBLE.search(value):
            tainted.append(value)
            value = without_invisible(value)
        subfields.append((code, value))
    if not tainted or any(map(_may_have_a_purpose, tainted)):
        return []
    return [Slip(INVISIBLE_CHARACTER, position, tainted[0], replace(field, subfields=subfields))]


def _may_have_a_purpose(text: str) -> bool:
    """Tells whether an invisible character may stand for a space, or may be needed by the text's script."""
    if _has_a_hidden_space(text):
        return True
    visible = without_invisible(text)
    if any(unicodedata.bidirectional(character) in _RIGHT_TO_LEFT for character in visible):
        return True
    if not _JOINER.search(text):
        return False
    return not all(map(_is_european, visible))


def _has_a_hidden_space(text: str) -> bool:
    """Tells whether a space of no width stands where a text seems to go on with a new word."""
    for before, character, after in zip(text, text[1:], text[2:], strict=False):
        if character != _SPACE_OF_NO_WIDTH or not after.isalnum():
            continue
        if before in ",.;:)":
            return True
        if before.islower() and after.isupper():
            return True
    return False


def _is_european(character: str) -> bool:
    """Tells whether a character is no letter, or one of the Latin, Greek or Cyrillic script."""
    return not character.isalpha() or character <= _LAST_CYRILLIC_LETTER


def _padding_slip(field: Field, position: int) -> list[Slip]:
    """Returns the slip of a field that has white space around a code, if it has any."""
    subfields = []
    padded = []
    for code, value in field.subfields:
        bare = value.strip()
        is_padded = bare and bare != value
        if is_padded and (field.tag, code) in _CODED_SUBFIELDS:
            padded.append(bare)
            value = bare
        subfields.append((code, value))
    if not padded:
        return []
    return [Slip(PADDED_CODE, position, padded[0], replace(field, subfields=subfields))]
