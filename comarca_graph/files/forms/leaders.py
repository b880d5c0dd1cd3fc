"""Reads a record's leader, also one whose blanks were lost on the way."""

import re

from ...messages import say
from .cutting import Unreadable

LEADER_LENGTH = 24
# COMARC has no leader. This one stands in for it, and is dropped again on reading. Other programs take its "a" for
# the sign of UTF-8.
NO_LEADER = "00000    a2200000   450 "

# A leader has the record's length (5 characters), its codes (5), "22", the base address of its fields (5), three more
# codes, of which the first is its level, and an end that begins with "45".
_CODES_WIDTH = 5
_LEVEL_WIDTH = 3
_PLACE_OF_22 = slice(10, 12)
# A leader whose runs of blanks were collapsed into one, as a web page collapses them.
_COLLAPSED = re.compile(r"([0-9]{5})([a-z ]{1,4})(22[0-9]{5})([^4]{0,3}?)(45.{0,2})")
# The same, where blanks stood for the length or the base address: " dx j22 3 45 "
_COLLAPSED_WITHOUT_NUMBERS = re.compile(
    r"([0-9]{5})? *([a-z][a-z ]{0,4})22([0-9]{5})? *([^4 ]?[^4]{0,2}?) *(45.{0,2})?"
)


def leader_or_none(leader: str) -> str | None:
    """Returns a leader at its proper length, or None if it says nothing of its record. Raises Unreadable."""
    if leader[LEADER_LENGTH:].strip():
        leader = leader.strip()
        if len(leader) > LEADER_LENGTH:
            raise Unreadable(say("the leader %(leader)s is longer than 24 characters", leader=repr(leader[:60])))
    if leader[_PLACE_OF_22] != "22":
        leader = _with_its_blanks(leader)
    leader = leader.ljust(LEADER_LENGTH)[:LEADER_LENGTH]
    if not (leader.isascii() and leader.isprintable()):
        raise Unreadable(say("the leader %(leader)s has characters that no leader has", leader=repr(leader)))
    if leader[_PLACE_OF_22] != "22" and _has_letters_for_its_length(leader):
        raise Unreadable(
            say(
                "the leader %(leader)s has its codes out of place, so the record's status is not known",
                leader=repr(leader),
            )
        )
    return None if _says_nothing(leader) else leader


def _has_letters_for_its_length(leader: str) -> bool:
    return bool(re.search("[a-z]", leader[:5]))


def _says_nothing(leader: str) -> bool:
    """Tells whether a leader has no codes, in their place or out of it, but for the "a" of NO_LEADER."""
    if leader[5:9].strip() or leader[9] not in " a":
        return False
    return not re.search("[A-Za-z]{2}", leader)


def _with_its_blanks(leader: str) -> str:
    """Returns a leader whose blanks were collapsed with its parts in their places, and any other as it is."""
    if found := _COLLAPSED.fullmatch(leader.strip()):
        length, codes, base, level, end = found.groups()
        return f"{length}{_widened(codes, _CODES_WIDTH)}{base}{_widened(level, _LEVEL_WIDTH)}{end}"
    if found := _COLLAPSED_WITHOUT_NUMBERS.fullmatch(leader.strip()):
        length, codes, base, level, end = found.groups("")
        return f"{length:5}{_widened(codes, _CODES_WIDTH)}22{base:5}{level.ljust(_LEVEL_WIDTH)}{end}"
    return leader


def _widened(part: str, width: int) -> str:
    """Returns a collapsed part of a leader at its full width, by adding blanks at its first blank or at its end."""
    before, _, after = part.partition(" ")
    return before + after.rjust(width - len(before))
