"""What has taken the place of a deleted, split or merged record. Every command asks here, so all say the same.

COMARC names the replacements by ID, in 001 $x. In UNIMARC the survivor of a merge names the merged ID in an 035, or
else the deleted record names the new headings in an 835.

Each of these is one step. A replacement may have been deleted in its turn, so the steps form a chain, and the live
records at its ends are the successors:

    1 was deleted for 2, and 2 for 3    the successor of 1 is 3, for certain
    4 was split into 1 and 5            the successors of 4 are 3 and 5, and an editor must choose
    6 was deleted for 7, and 7 for 6    6 has no successor
"""

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple, Protocol

from ..findings import id_order
from . import unimarc
from .authority import Authority
from .headings import match_key
from .model import UNIMARC

# A search through a chain that branches follows no further deleted record once it has reached either limit.
_ENOUGH_SUCCESSORS = 20
_MOST_RECORDS_SEEN = 5000


class Lineage(NamedTuple):
    """All that one record says of replacing and of being replaced."""

    id: str | None
    is_live: bool
    is_split: bool
    tag: str  # of its first heading
    headings: tuple[str, ...]
    replacement_ids: tuple[str, ...]  # COMARC's 001 $x
    replacement_headings: tuple[str, ...]  # UNIMARC's 835
    merged_ids: tuple[str, ...]  # UNIMARC's 035: the records that this one has replaced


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
    """One database's records, wherever they are kept.

    The last two methods may return too many records, as a rough index does. `Replacements` checks each of them.
    """

    def with_id(self, record_id: str) -> Lineage | None:
        """Returns the record with this ID; of several, the first live one."""

    def with_merged_id(self, record_id: str) -> Iterable[Lineage]:
        """Returns at least the records that name this ID as merged into them."""

    def with_heading(self, text: str) -> Iterable[Lineage]:
        """Returns at least the records, live or not, that have this heading."""


class Successors(NamedTuple):
    """The IDs of the live records at the end of a replacement chain."""

    ids: tuple[str, ...] = ()
    is_certain: bool = False  # whether there is just one, and no step on the way to it leaves a doubt


class _Step(NamedTuple):
    """The IDs that stand next in a chain."""

    ids: list[str]
    is_certain: bool  # false after a split, at a dead end, and if an 835 fits no record or several


class Replacements:
    """Follows the replacement chains of one database, and remembers where they lead."""

    def __init__(self, records: Records) -> None:
        self._records = records
        self._known: dict[str, Successors] = {}  # by the ID of a record that is not live

    def of_record(self, lineage: Lineage) -> Successors:
        """Returns the successors of a record. A live one has none."""
        if lineage.is_live:
            return Successors()
        if lineage.id is not None and lineage == self._records.with_id(lineage.id):
            return self.of_id(lineage.id)
        # It has no ID, or its ID leads to another record. So the answer cannot be remembered under that ID.
        return self._search(self._step(lineage.id, lineage))

    def of_id(self, record_id: str) -> Successors:
        """Returns the successors of the record with this ID. In UNIMARC, a merged ID has them without a record.

        The chain is walked for as long as it neither branches nor ends. What is found there then holds for every
        ID on the way, so a long chain is walked only once.
        """
        if self._is_live(record_id):
            return Successors()
        passed: dict[str, bool] = {}  # each ID on the way, and whether the step from it is certain
        while record_id not in self._known:
            step = self._step_from_id(record_id)
            leads_to_one_deleted_record = len(step.ids) == 1 and not self._is_live(step.ids[0])
            if record_id in passed:  # the chain runs in a circle
                self._known[record_id] = Successors()
            elif leads_to_one_deleted_record:
                passed[record_id] = step.is_certain
                record_id = step.ids[0]
            else:
                self._known[record_id] = self._search(step)
        return self._remember(passed, self._known[record_id])

    def _remember(self, passed: dict[str, bool], successors: Successors) -> Successors:
        """Notes the successors for each ID that was passed on the way to them, and returns those of the first.

        It goes backwards, since an uncertain step leaves a doubt only for the IDs up to it.
        """
        for earlier_id, is_certain in reversed(passed.items()):
            successors = Successors(successors.ids, successors.is_certain and is_certain)
            self._known[earlier_id] = successors
        return successors

    def _is_live(self, record_id: str) -> bool:
        lineage = self._records.with_id(record_id)
        return lineage is not None and lineage.is_live

    def _search(self, first: _Step) -> Successors:
        """Follows every branch from a step on, and returns the live records at their ends."""
        ends = set()
        is_certain = first.is_certain
        seen = set(first.ids)
        waiting = deque(first.ids)
        while waiting:
            record_id = waiting.popleft()
            if self._is_live(record_id):
                ends.add(record_id)
            elif record_id in self._known:
                known = self._known[record_id]
                ends.update(known.ids)
                if not known.is_certain:
                    is_certain = False
            elif len(ends) < _ENOUGH_SUCCESSORS and len(seen) < _MOST_RECORDS_SEEN:
                step = self._step_from_id(record_id)
                unseen = [next_id for next_id in step.ids if next_id not in seen]
                meets_a_seen_record = len(unseen) < len(step.ids)  # in a circle, or where two branches join
                if meets_a_seen_record or not step.is_certain:
                    is_certain = False
                seen.update(unseen)
                waiting += unseen
            else:  # this branch is given up
                is_certain = False
        most = max(_ENOUGH_SUCCESSORS, len(first.ids))  # a record's own list of replacements is never cut short
        ids = sorted(ends, key=id_order)[:most]
        return Successors(tuple(ids), is_certain and len(ids) == 1)

    def _step_from_id(self, record_id: str) -> _Step:
        return self._step(record_id, self._records.with_id(record_id))

    def _step(self, record_id: str | None, lineage: Lineage | None) -> _Step:
        """Returns what directly replaces a record. A record may lack an ID, and a merged ID may lack a record."""
        if lineage and lineage.replacement_ids:
            return _Step(list(lineage.replacement_ids), is_certain=not lineage.is_split)
        if record_id is not None:
            survivors = self._survivors(record_id)
            if survivors:
                return _Step(survivors, is_certain=True)
        if lineage and lineage.replacement_headings:
            return self._step_by_headings(lineage)
        return _Step([], is_certain=False)

    def _step_by_headings(self, deleted: Lineage) -> _Step:
        """Returns the records that a deleted record's 835s name. It is certain if each names exactly one."""
        ids = []
        is_certain = True
        for text in deleted.replacement_headings:
            bearer_id = self._bearer(text, deleted)
            if bearer_id is None:
                is_certain = False
            else:
                ids.append(bearer_id)
        distinct_ids = list(dict.fromkeys(ids))
        return _Step(distinct_ids, is_certain)

    def _survivors(self, record_id: str) -> list[str]:
        """Returns the IDs of the records that say that this ID was merged into them."""
        survivors = []
        for other in self._records.with_merged_id(record_id):
            if record_id in other.merged_ids and other.id != record_id:
                survivors.append(other)
        return _ids_preferring_live(survivors)

    def _bearer(self, text: str, deleted: Lineage) -> str | None:
        """Returns the ID of the record that has the heading in an 835, or None if none has it or several do.

        Records of the deleted one's type are preferred to others, and then live ones to deleted ones.
        """
        bearers = []
        for other in self._records.with_heading(text):
            has_the_heading = match_key(text) in map(match_key, other.headings)
            if has_the_heading and other.id != deleted.id:
                bearers.append(other)
        of_its_type = [other for other in bearers if other.tag == deleted.tag]
        ids = _ids_preferring_live(of_its_type or bearers)
        return ids[0] if len(ids) == 1 else None


def _ids_preferring_live(lineages: list[Lineage]) -> list[str]:
    """Returns the IDs of the live ones among some records, or of all if none is live."""
    live = [lineage for lineage in lineages if lineage.is_live]
    chosen = live or lineages
    ids = {lineage.id for lineage in chosen if lineage.id}
    return sorted(ids, key=id_order)
