"""An OAI-PMH harvest may hold several versions of a record, on any of its pages. The latest one counts."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..findings import counted
from .forms.pieces import Piece, Version

Item = str


class Rank(NamedTuple):
    """How late a version of an item is."""

    datestamp: str
    place: int  # in the order of reading, which decides among equal datestamps


def _rank(version: Version, met: Counter[Item]) -> Rank:
    met[version.item] += 1
    return Rank(version.datestamp, met[version.item])


class Harvest:
    """Each item's latest record and latest deletion."""

    def __init__(self) -> None:
        self.records: dict[Item, Rank] = {}
        self.deletions: dict[Item, Rank] = {}
        self._met: Counter[Item] = Counter()

    def note(self, pieces: Iterator[Piece]) -> Iterator[Piece]:
        """Takes in a page, and passes nothing on."""
        for piece in pieces:
            if version := piece.version:
                rank = _rank(version, self._met)
                if piece.text:
                    self.records[version.item] = max(rank, self.records.get(version.item, rank))
                if version.is_deleted:
                    self.deletions[version.item] = max(rank, self.deletions.get(version.item, rank))
        return iter(())


class Selection:
    """One pass over the pages, in the order in which the harvest took them in."""

    def __init__(self, harvest: Harvest) -> None:
        self._harvest = harvest
        self._met: Counter[Item] = Counter()
        self._replaced = self._deleted = 0

    def latest(self, pieces: Iterator[Piece]) -> Iterator[Piece]:
        """The last record of a deleted item is passed on as a deleted one."""
        for piece in pieces:
            if not (version := piece.version):
                yield piece
                continue
            rank = _rank(version, self._met)
            if piece.text and rank != self._harvest.records.get(version.item, rank):
                self._replaced += 1
            elif piece.text:
                is_deleted = version.is_deleted or self._harvest.deletions.get(version.item, ("", 0)) > rank
                self._deleted += is_deleted
                yield piece._replace(version=version._replace(is_deleted=is_deleted))

    def remarks(self, *, is_update: bool) -> Iterator[str]:
        if self._replaced:
            yield f"the harvest has later versions of records: {counted(self._replaced, 'earlier one')} left out"
        if self._deleted:
            yield f"the harvest deletes {counted(self._deleted, 'record')}, now with the status d"
        unknown = len(self._harvest.deletions.keys() - self._harvest.records.keys())
        if unknown and not is_update:
            yield f"the harvest deletes {counted(unknown, 'record')} that none of its pages holds"
