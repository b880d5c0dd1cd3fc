"""What has taken the place of a deleted, split or merged record. Every command asks here, so all say the same.

COMARC names the replacements by ID, in 001 $x. In UNIMARC the survivor of a merge names the merged ID in an 035, or
else the deleted record names the new headings in an 835.
"""

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple, Protocol

from ..findings import id_order
from . import unimarc
from .authority import Authority
from .headings import match_key
from .model import UNIMARC

_ENOUGH = 20  # successors, after which no further split is followed
_LONGEST_SEARCH = 5000  # records


class Lineage(NamedTuple):
    """All that one record says of replacing and of being replaced."""

    id: str | None
    is_live: bool
    is_split: bool
    tag: str  # of its first heading
    headings: tuple[str, ...]
    replacement_ids: tuple[str, ...]
    replacement_headings: tuple[str, ...]
    merged_ids: tuple[str, ...]


def lineage_of(authority: Authority) -> Lineage:
    """Returns what a record says of replacing and of being replaced."""
    record = authority.record
    new_headings: tuple[str, ...] = ()
    merged_ids: tuple[str, ...] = ()
    if record.database == UNIMARC:
        new_headings = tuple(mention.text for mention in authority.history if mention.tag == "835")
        merged_ids = unimarc.merged_ids(record)
    return Lineage(
        id=record.id,
        is_live=authority.live,
        is_split=authority.status == "r",
        tag=authority.headings[0].tag if authority.headings else "",
        headings=tuple(point.text for point in authority.headings),
        replacement_ids=tuple(point.number for point in authority.pointers if point.tag == "001"),
        replacement_headings=new_headings,
        merged_ids=merged_ids,
    )


class Records(Protocol):
    """One database's records, wherever they are kept."""

    def with_id(self, record_id: str) -> Lineage | None:
        """Returns the record with this ID; of several, the first live one."""

    def with_merged_id(self, record_id: str) -> Iterable[Lineage]:
        """Gives at least the records that name this ID as merged into them."""

    def with_heading(self, text: str) -> Iterable[Lineage]:
        """Gives at least the records, live or not, that have this heading."""


class Successors(NamedTuple):
    """The IDs of the live records at the end of a replacement chain."""

    ids: tuple[str, ...] = ()
    is_certain: bool = False  # whether the chain has exactly one way to go


class _Step(NamedTuple):
    """The IDs that stand next in a chain."""

    ids: list[str]
    is_certain: bool


class Replacements:
    """Follows the replacement chains of one database, and remembers where they lead."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._known: dict[str, Successors] = {}

    def of_record(self, lineage: Lineage) -> Successors:
        """Returns the successors of a record. A live one has none."""
        if lineage.is_live:
            return Successors()
        if lineage.id is not None and lineage == self._records.with_id(lineage.id):
            return self.of_id(lineage.id)
        return self._search(self._step(lineage.id, lineage))  # it has no ID of its own

    def of_id(self, record_id: str) -> Successors:
        """Returns the successors of the record with this ID. In UNIMARC, a merged ID has them without a record."""
        if self._is_live(record_id):
            return Successors()
        passed: dict[str, bool] = {}  # each ID on the way, and whether the step from it is certain
        while record_id not in self._known:
            step = self._step(record_id, self._records.with_id(record_id))
            is_a_plain_link = len(step.ids) == 1 and not self._is_live(step.ids[0])
            if record_id in passed:  # the chain runs in a circle
                self._known[record_id] = Successors()
            elif is_a_plain_link:
                passed[record_id] = step.is_certain
                (record_id,) = step.ids
            else:
                self._known[record_id] = self._search(step)
        found = self._known[record_id]
        for earlier_id, is_certain in reversed(passed.items()):
            found = self._known[earlier_id] = Successors(found.ids, found.is_certain and is_certain)
        return found

    def _is_live(self, record_id: str) -> bool:
        lineage = self._records.with_id(record_id)
        return lineage is not None and lineage.is_live

    def _search(self, first: _Step) -> Successors:
        """Follows every branch from a step on."""
        ends = set()
        is_certain = first.is_certain
        seen = set(first.ids)
        waiting = deque(first.ids)
        while waiting:
            record_id = waiting.popleft()
            if self._is_live(record_id):
                ends.add(record_id)
            elif record_id in self._known:
                ends.update(self._known[record_id].ids)
                is_certain = is_certain and self._known[record_id].is_certain
            elif len(ends) < _ENOUGH and len(seen) < _LONGEST_SEARCH:
                step = self._step(record_id, self._records.with_id(record_id))
                unseen = [next_id for next_id in step.ids if next_id not in seen]
                is_certain = is_certain and step.is_certain and len(unseen) == len(step.ids)
                seen.update(unseen)
                waiting += unseen
            else:
                is_certain = False
        ids = sorted(ends, key=id_order)[: max(_ENOUGH, len(first.ids))]
        return Successors(tuple(ids), is_certain and len(ids) == 1)

    def _step(self, record_id: str | None, lineage: Lineage | None) -> _Step:
        if lineage and lineage.replacement_ids:
            return _Step(list(lineage.replacement_ids), is_certain=not lineage.is_split)
        if record_id is not None and (survivors := self._survivors(record_id)):
            return _Step(survivors, is_certain=True)
        if lineage and lineage.replacement_headings:
            bearers = [self._bearer(text, lineage) for text in lineage.replacement_headings]
            ids = list(dict.fromkeys(filter(None, bearers)))
            return _Step(ids, is_certain=None not in bearers)
        return _Step([], is_certain=False)

    def _survivors(self, record_id: str) -> list[str]:
        claimants = [each for each in self._records.with_merged_id(record_id) if record_id in each.merged_ids]
        return _live_ones_first([each for each in claimants if each.id != record_id])

    def _bearer(self, text: str, deleted: Lineage) -> str | None:
        """Returns the ID of the record that an 835 means. Among namesakes, there is no telling."""
        bearers = []
        for other in self._records.with_heading(text):
            has_the_heading = match_key(text) in map(match_key, other.headings)
            if has_the_heading and other.id != deleted.id:
                bearers.append(other)
        of_its_type = [other for other in bearers if other.tag == deleted.tag]
        ids = _live_ones_first(of_its_type or bearers)
        return ids[0] if len(ids) == 1 else None


def _live_ones_first(lineages: list[Lineage]) -> list[str]:
    """Returns the IDs of the live ones among some records, or of all if none is live."""
    live = [each for each in lineages if each.is_live]
    return sorted({each.id for each in live or lineages if each.id}, key=id_order)
