"""Finds the record that someone means by an ID, a heading or something near one."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol

from ..records.headings import folded, match_key

_MOST_LISTED = 10
_FROM_THE_FIRST_YEAR = re.compile(r",[^,]*[0-9]{3}.*")
_WITH_A_CODE = re.compile(r"([^[]+) \[(\w+)\]")
_DATES = re.compile(r",[^,]*[0-9]{3}[^,]*$")  # at the end of a `match_key`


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

    def like(self, text: str) -> Iterable[FoundName]:
        """Gives at least the names that have this text's `key`, and those of the record with this ID."""

    def near(self, text: str) -> Iterable[FoundName]:
        """Gives names among which the nearest to this text are likely to be."""


class AllNames:
    """Names that have no index, so that all must be gone through."""

    def __init__(self, names: Callable[[], Iterable[FoundName]]) -> None:
        self._names = names

    def like(self, text: str) -> Iterable[FoundName]:
        return self._names()

    def near(self, text: str) -> Iterable[FoundName]:
        return self._names()


def without_dates(name: str) -> str:
    """Returns a name in lower case, with one kind of punctuation, and without a last part that has a year in it."""
    return _DATES.sub("", match_key(name))


def key(name: str) -> str:
    """Returns what a name has in common with every text that `meant` takes for it."""
    return folded(_FROM_THE_FIRST_YEAR.sub("", match_key(name)))


def _way_of_fitting(text: str, candidate: FoundName) -> int | None:
    """Returns 0 for the best way in which a text can fit a name, a higher number for a worse, and None for none."""
    typed, name, undated = match_key(text), match_key(candidate.name), without_dates(candidate.name)
    ways = [
        candidate.id == text.strip(),
        candidate.name == text,
        name == typed,
        undated == typed,
        folded(typed) in (folded(name), folded(undated)),
    ]
    return ways.index(True) if True in ways else None


def meant(text: str, names: NameSource) -> list[FoundName]:
    """Returns the records that fit best. A live one goes before a deleted one, and a heading before a variant."""
    ranked: dict[tuple[bool, int, bool], dict[tuple[str, str], FoundName]] = {}
    with_code = _WITH_A_CODE.fullmatch(text.strip())
    if with_code:
        coded = [each for each in meant(with_code[1], names) if each.code == with_code[2]]
        if coded:
            return coded
    for candidate in names.like(text):
        way = _way_of_fitting(text, candidate)
        if way is None:
            continue
        rank = (not candidate.live, way, candidate.name != candidate.heading)
        if way == 0:
            rank = (False, 0, False)
        ranked.setdefault(rank, {})[candidate.database, candidate.id] = candidate
    if not ranked:
        return []
    return sorted(ranked[min(ranked)].values())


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
    from rapidfuzz import fuzz, process  # deferred: only a slip needs it

    candidates = list(names.near(text))
    spellings = [folded(without_dates(candidate.name)) for candidate in candidates]
    near = process.extract(folded(without_dates(text)), spellings, scorer=fuzz.ratio, limit=3, score_cutoff=70)
    nearest = {candidates[place].id: candidates[place] for _, _, place in near}
    message = f'no record has the ID or heading "{text}"'
    if nearest:
        message += f"; the nearest: {listed(list(nearest.values()))}"
    return message
