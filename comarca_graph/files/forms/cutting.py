"""What the readers share: a moving window on the file, the record texts that are cut from it, and the limits."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...messages import say

MAX_RECORD = 4_000_000  # characters
MAX_FIELDS = 20_000  # in one record
MAX_DEPTH = 50  # of nested XML elements
MAX_SEARCH = 32_000_000  # characters read in search of a record's end before the file is given up
MAX_GATHERED = 2 * MAX_RECORD  # the same for forms that gather a record line by line
# A longer record has its elements or objects counted before it is parsed, so that it cannot exhaust the memory.
LONG_RECORD = 500_000  # characters

_LEAST_READ = 1 << 20  # bytes
_MARGIN = 2000  # characters; a match nearer than this to the window's edge might be another one once more is read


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
    """The unparsed text of one record, with its place in the file. If it is no record, `fault` says why."""

    text: str
    line: int
    offset: int
    fault: str = ""
    version: Version | None = None


class Unreadable(Exception):
    """A record cannot be read."""


class GiveUp(Exception):
    """The rest of a file cannot be read."""


def no_end_within(limit: int) -> GiveUp:
    """Returns the exception for a file in which no record has ended within so many characters."""
    return GiveUp(say("no record ends within %(limit)s characters, which is over the limit", limit=limit))


class Window:
    """The part of a file that has been read but not yet cut into record texts: `text`, from `start` on."""

    def __init__(self, head: str, read: Callable[[int], str]) -> None:
        """Opens a window on a file that begins with `head`. `read` returns more of it, and "" at its end."""
        self.text = head
        self.start = 0
        # Where `start` is in the file.
        self.line = 1
        self.offset = 0
        self.page = Page()
        self._first_remarks: dict[str, str] = {}  # by kind
        self._remark_counts: Counter[str] = Counter()  # by kind
        self._read = read
        self._is_all_read = False
        has_only_returns = "\r" in head and "\n" not in head
        self._newline = "\r" if has_only_returns else "\n"

    def remark(self, kind: str, text: str) -> None:
        """Notes something that was made sense of, but that the user should know. The first of each kind is kept."""
        self._first_remarks.setdefault(kind, text)
        self._remark_counts[kind] += 1

    @property
    def remarks(self) -> list[str]:
        """Returns the first remark of each kind, with the count of that kind if there were more."""
        remarks = []
        for kind, text in self._first_remarks.items():
            count = self._remark_counts[kind]
            remarks.append(f"{text} ({count:,} {kind} in all)" if count > 1 else text)
        return remarks

    def find(self, pattern: re.Pattern[str], skip: int = 0) -> re.Match[str] | None:
        """Returns the next match after the first `skip` characters, or None if the rest of the file has none.

        It reads on as far as it must. That moves `start`, so use a match's positions before the next call.
        """
        while True:
            found = pattern.search(self.text, self.start + skip)
            if self._is_all_read:
                return found
            if found and found.end() + _MARGIN < len(self.text):
                return found
            self._read_on()

    def _read_on(self) -> None:
        """Drops the text that has been cut off, and adds more of the file."""
        uncut = len(self.text) - self.start
        if uncut > MAX_SEARCH:
            raise no_end_within(MAX_SEARCH)
        more = self._read(max(_LEAST_READ, uncut // 2))
        self.text = self.text[self.start :] + more
        self.start = 0
        self._is_all_read = not more

    def take(self, end: int | None = None) -> RecordText:
        """Cuts off the text up to `end`, or all of it, and returns it."""
        text = self.text[self.start : end]
        record_text = RecordText(text, self.line, self.offset)
        self.start += len(text)
        self.offset += len(text)
        self.line += text.count(self._newline)
        return record_text

    def take_up_to(self, found: re.Match[str] | None) -> RecordText:
        """Cuts off the text before a match, or all of it if there is no match, and returns it."""
        return self.take(found.start() if found else None)

    def cut_after_each(self, terminator: re.Pattern[str]) -> Iterator[RecordText]:
        """Yields the rest of the file in parts that end with the terminator. The last one may lack it."""
        while found := self.find(terminator):
            yield self.take(found.end())
        if self.start < len(self.text):
            yield self.take()
