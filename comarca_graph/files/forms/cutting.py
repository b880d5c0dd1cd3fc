"""What the readers share: a moving window on the file, the pieces cut from it, and the limits."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from ...messages import say
from ...records.model import Field

MAX_RECORD = 4_000_000  # characters
MAX_FIELDS = 20_000
MAX_DEPTH = 50
MAX_SEARCH = 32_000_000  # characters read in search of a record's end before the file is given up

# COMARC has no leader. This one stands in for it, and is dropped again on reading. Other programs take its "a" for
# the sign of UTF-8.
NO_LEADER = "00000    a2200000   450 "
_COLLAPSED = re.compile(r"([0-9]{5})([a-z ]{1,4})(22[0-9]{5})([^4]{0,3}?)(45.{0,2})")
# The same, where blanks stood for the length or the base address: " dx j22 3 45 "
_COLLAPSED_WITHOUT_NUMBERS = re.compile(
    r"([0-9]{5})? *([a-z][a-z ]{0,4})22([0-9]{5})? *([^4 ]?[^4]{0,2}?) *(45.{0,2})?"
)


class Version(NamedTuple):
    """What an OAI-PMH header says of the record after it."""

    item: str  # the identifier; after the repository's address, unless it is one that is unique in the world
    datestamp: str
    is_deleted: bool
    response_date: str = ""


@dataclass
class Page:
    """What a server's answer says of the list that it is a part of."""

    token_asked: str = ""  # the resumption token that it answers
    token_given: str = ""  # the one for the next page
    promised: int = 0  # the items in the whole list
    delivered: int = 0  # those on this page
    is_answer: bool = False  # false for a file that is no server's answer


class RecordText(NamedTuple):
    """The text of one record, or text that is none, with the `fault` that says why."""

    text: str
    line: int
    offset: int
    fault: str = ""
    version: Version | None = None


class Unreadable(Exception):
    """A record cannot be read."""


class GiveUp(Exception):
    """The rest of a file cannot be read."""


class Window:
    """The part of a file that has been read but not yet cut into pieces."""

    def __init__(self, head: str, read: Callable[[int], str]) -> None:
        self.text, self.start = head, 0
        self.line, self.offset = 1, 0
        self.page = Page()
        self._remarks: dict[str, tuple[str, int]] = {}
        self._read, self._ended = read, False
        self._newline = "\r" if "\r" in head and "\n" not in head else "\n"

    def remark(self, kind: str, text: str) -> None:
        """Notes something that was made sense of, but that the user should know. The first of each kind is kept."""
        first, count = self._remarks.get(kind, (text, 0))
        self._remarks[kind] = first, count + 1

    @property
    def remarks(self) -> list[str]:
        return [
            text + (f" ({count:,} {kind} in all)" if count > 1 else "") for kind, (text, count) in self._remarks.items()
        ]

    def find(self, pattern: re.Pattern[str], skip: int = 0) -> re.Match[str] | None:
        """The next match. Reading on moves `start`, so use a match's positions before the next call."""
        while True:
            found = pattern.search(self.text, self.start + skip)
            # A match near the edge might be another one once more text is there.
            if self._ended or (found and found.end() + 2000 < len(self.text)):
                return found
            waiting = len(self.text) - self.start
            if waiting > MAX_SEARCH:
                raise GiveUp(
                    say("no record ends within %(limit)s characters, which is over the limit", limit=MAX_SEARCH)
                )
            more = self._read(max(1 << 20, waiting // 2))
            self.text, self.start, self._ended = self.text[self.start :] + more, 0, not more

    def take(self, end: int | None = None) -> RecordText:
        """Cuts off the text up to `end`, or all of it."""
        text = self.text[self.start : end]
        record_text = RecordText(text, self.line, self.offset)
        self.start += len(text)
        self.offset += len(text)
        self.line += text.count(self._newline)
        return record_text


def leader_or_none(leader: str) -> str | None:
    if leader[24:].strip():
        leader = leader.strip()
        if len(leader) > 24:
            raise Unreadable(say("the leader %(leader)s is longer than 24 characters", leader=repr(leader[:60])))
    if leader[10:12] != "22":
        leader = _with_its_blanks(leader)
    leader = leader.ljust(24)[:24]
    if not (leader.isascii() and leader.isprintable()):
        raise Unreadable(say("the leader %(leader)s has characters that no leader has", leader=repr(leader)))
    if leader[10:12] != "22" and re.search("[a-z]", leader[:5]):
        raise Unreadable(
            say(
                "the leader %(leader)s has its codes out of place, so the record's status is not known",
                leader=repr(leader),
            )
        )
    says_nothing = not leader[5:9].strip() and leader[9] in " a" and not re.search("[A-Za-z]{2}", leader)
    return None if says_nothing else leader


def _with_its_blanks(leader: str) -> str:
    """Returns a leader whose blanks were collapsed with its parts in their places, and any other as it is."""
    if found := _COLLAPSED.fullmatch(leader.strip()):
        length, codes, base, level, end = found.groups()
        return f"{length}{_widened(codes, 5)}{base}{_widened(level, 3)}{end}"
    if found := _COLLAPSED_WITHOUT_NUMBERS.fullmatch(leader.strip()):
        length, codes, base, level, end = found.groups("")
        return f"{length:5}{_widened(codes, 5)}22{base:5}{level:3}{end}"
    return leader


def _widened(part: str, width: int) -> str:
    """A part of a leader whose blanks were collapsed, as a web page collapses them."""
    before, _, after = part.partition(" ")
    return before + after.rjust(width - len(before))


def checked_field(tag: object, indicators: str, subfields: list[tuple[str, str]], data: str | None = None) -> Field:
    if not (isinstance(tag, str) and len(tag) == 3 and tag.isascii() and tag.isalnum()):
        raise Unreadable(say("a field has the tag %(tag)s; a tag is three characters", tag=repr(tag)))
    if data is not None and tag.isdigit() and tag >= "010":
        raise Unreadable(say("%(tag)s has text but no subfields", tag=tag))
    if len(indicators) != 2 or not (indicators.isascii() and indicators.isprintable()):
        raise Unreadable(
            say(
                "%(tag)s has the indicators %(indicators)s; a field has two, of one character each",
                tag=tag,
                indicators=repr(indicators),
            )
        )
    for code, _ in subfields:
        if len(code) != 1 or not code.isprintable():
            raise Unreadable(
                say("%(tag)s has the subfield code %(code)s; a code is one character", tag=tag, code=repr(code))
            )
    return Field(tag, indicators, subfields, data)


def field_from_data(tag: str, data: str) -> Field:
    """A field as ISO 2709 holds it. 000 and 001 are control fields only if they have no subfields."""
    if "\x1f" not in data and (tag < "010" or not tag.isdigit() or len(data) > 2):
        return checked_field(tag, "  ", [], data)
    indicators, *subfields = data.split("\x1f")
    return checked_field(tag, indicators or "  ", [(text[:1], text[1:]) for text in subfields])
