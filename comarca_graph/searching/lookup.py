"""Finds the record that someone means by an ID, a heading or something near one."""

import re
from collections.abc import Callable, Iterable
from enum import IntEnum, auto
from typing import NamedTuple, Protocol

from ..records.headings import folded, match_key

_MOST_LISTED = 10
_MOST_NEAR = 3  # names that are suggested for one that is not found
_NEAR_ENOUGH = 70  # per cent
_WITH_A_CODE = re.compile(r"(?P<name>[^[]+) \[(?P<code>\w+)\]")  # "Novak, Janez [01234]"
# These two are for a `match_key`, whose parts have commas between them. Three digits in a row count as a year.
_FROM_THE_FIRST_YEAR = re.compile(r",[^,]*[0-9]{3}.*")  # the first part with a year, and all after it
_DATES = re.compile(r",[^,]*[0-9]{3}[^,]*$")  # the last part, if it has a year


class FoundName(NamedTuple):
    """One name of a record."""

    database: str
    id: str
    heading: str
    name: str  # its heading, or a variant or a parallel one
    live: bool
    code: str = ""  # a researcher's, which is shown after the heading

    def __str__(self) -> str:
        code = f" [{self.code}]" if self.code else ""
        return f'{self.id} "{self.heading}{code}"'


class NameSource(Protocol):
    """Where names are looked up."""

    def like(self, text: str, /) -> Iterable[FoundName]:
        """Returns at least the names that have this text's `key`, and those of the record with this ID."""

    def near(self, text: str, /) -> Iterable[FoundName]:
        """Returns names among which the nearest to this text are likely to be."""


class AllNames:
    """Names that have no index, so that all must be gone through."""

    def __init__(self, names: Callable[[], Iterable[FoundName]]) -> None:
        self._names = names

    def like(self, _text: str) -> Iterable[FoundName]:
        return self._names()

    def near(self, _text: str) -> Iterable[FoundName]:
        return self._names()


class _WayOfFitting(IntEnum):
    """How a text fits a name, from the best way to the worst."""

    AS_ITS_ID = auto()
    EXACTLY = auto()
    BUT_FOR_CASE_AND_PUNCTUATION = auto()
    BUT_FOR_DATES = auto()
    BUT_FOR_DIACRITICS = auto()


class _NameRank(NamedTuple):
    """How well a text fits a name of a record. The lowest rank is the best."""

    is_deleted: bool
    way: _WayOfFitting
    is_variant: bool


def without_dates(name: str) -> str:
    """Returns a name in lower case, with one kind of punctuation, and without a last part that has a year in it."""
    return _DATES.sub("", match_key(name))


def key(name: str) -> str:
    """Returns what a name has in common with every text that `meant` takes for it."""
    return folded(_FROM_THE_FIRST_YEAR.sub("", match_key(name)))


def _way_of_fitting(text: str, candidate: FoundName) -> _WayOfFitting | None:
    """Returns the best way in which a text fits a name, or None if it does not fit."""
    if candidate.id == text.strip():
        return _WayOfFitting.AS_ITS_ID
    if candidate.name == text:
        return _WayOfFitting.EXACTLY
    typed = match_key(text)
    name = match_key(candidate.name)
    if name == typed:
        return _WayOfFitting.BUT_FOR_CASE_AND_PUNCTUATION
    undated = without_dates(candidate.name)
    if undated == typed:
        return _WayOfFitting.BUT_FOR_DATES
    if folded(typed) in (folded(name), folded(undated)):
        return _WayOfFitting.BUT_FOR_DIACRITICS
    return None


def _rank(way: _WayOfFitting, candidate: FoundName) -> _NameRank:
    if way is _WayOfFitting.AS_ITS_ID:  # an ID goes before all names, even if its record is deleted
        return _NameRank(is_deleted=False, way=way, is_variant=False)
    return _NameRank(is_deleted=not candidate.live, way=way, is_variant=candidate.name != candidate.heading)


def _meant_with_a_code(text: str, names: NameSource) -> list[FoundName]:
    """Returns the records that fit a text such as "Novak, Janez [01234]", and have that researcher code."""
    with_code = _WITH_A_CODE.fullmatch(text.strip())
    if not with_code:
        return []
    namesakes = meant(with_code["name"], names)
    return [namesake for namesake in namesakes if namesake.code == with_code["code"]]


def meant(text: str, names: NameSource) -> list[FoundName]:
    """Returns the records that fit best. A live one goes before a deleted one, and a heading before a variant."""
    if with_that_code := _meant_with_a_code(text, names):
        return with_that_code
    by_rank: dict[_NameRank, dict[tuple[str, str], FoundName]] = {}  # each record once, by its database and ID
    for candidate in names.like(text):
        way = _way_of_fitting(text, candidate)
        if way is None:
            continue
        of_this_rank = by_rank.setdefault(_rank(way, candidate), {})
        of_this_rank[candidate.database, candidate.id] = candidate
    if not by_rank:
        return []
    best_rank = min(by_rank)
    return sorted(by_rank[best_rank].values())


def listed(candidates: list[FoundName]) -> str:
    """Returns the first few records in words, and the number of the rest."""
    text = "; ".join(map(str, candidates[:_MOST_LISTED]))
    if len(candidates) > _MOST_LISTED:
        text += f"; and {len(candidates) - _MOST_LISTED:,} more"
    return text


def why_not(text: str, found: list[FoundName], names: NameSource) -> str:
    """Returns what to say of a text by which several records were `found`, or none."""
    if found:
        return f'several records fit "{text}"; give the ID of one: {listed(found)}'
    message = f'no record has the ID or heading "{text}"'
    if nearest := _nearest(text, names):
        message += f"; the nearest: {listed(nearest)}"
    return message


def _nearest(text: str, names: NameSource) -> list[FoundName]:
    """Returns the few records whose names are nearest to a text, each once."""
    from rapidfuzz import fuzz, process  # deferred: only a slip needs it

    candidates = list(names.near(text))
    spellings = [folded(without_dates(candidate.name)) for candidate in candidates]
    typed = folded(without_dates(text))
    near = process.extract(typed, spellings, scorer=fuzz.ratio, limit=_MOST_NEAR, score_cutoff=_NEAR_ENOUGH)
    by_id = {candidates[place].id: candidates[place] for _, _, place in near}
    return list(by_id.values())
