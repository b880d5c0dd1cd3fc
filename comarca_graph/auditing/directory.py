"""Finds records by what no repair changes: IDs, headings, other systems' numbers and replacements."""

from functools import cached_property
from typing import NamedTuple

from ..findings import id_order
from ..records.authority import NOT_LIVE
from ..records.headings import match_key
from . import lookalikes
from .entries import Entry
from .hierarchy import Hierarchy
from .lookalikes import Pair
from .name_index import NameIndex

UNSURE = -1  # among a replacement chain's ends: a split, a loop, or an ID that no record has
_MOST_ENDS = 20  # enough to name; a chain of splits must not grow with its length


class _Headings(NamedTuple):
    """Most headings are unique, and a list for each would cost more than the rest of the index."""

    first: dict[bytes, int]
    shared: dict[bytes, list[int]]


def heading_key(heading: str) -> bytes:
    """In UTF-8, since a string with one č in it takes twice the memory."""
    return match_key(heading).encode(errors="surrogatepass")


class Directory:
    def __init__(self, entries: list[Entry]) -> None:
        self._entries = entries
        self.live = [entry.status not in NOT_LIVE for entry in entries]
        self.by_id: dict[str, int] = {}
        self.sharing_id: dict[str, list[int]] = {}
        for node, entry in enumerate(entries):
            if entry.id is not None and (first := self.by_id.setdefault(entry.id, node)) != node:
                self.sharing_id.setdefault(entry.id, [first]).append(node)
                if self.live[node] and not self.live[first]:
                    self.by_id[entry.id] = node

    @cached_property
    def headings(self) -> _Headings:
        first: dict[bytes, int] = {}
        shared: dict[bytes, list[int]] = {}
        for node, entry in enumerate(self._entries):
            for key in set(map(heading_key, entry.headings)) if self.live[node] else ():
                if (earlier := first.setdefault(key, node)) != node:
                    shared.setdefault(key, [earlier]).append(node)
        for nodes in shared.values():
            nodes.sort(key=self.id_order)
        return _Headings(first, shared)

    @cached_property
    def by_number(self) -> dict[tuple[str, str], list[int]]:
        found: dict[tuple[str, str], list[int]] = {}
        for node, entry in enumerate(self._entries):
            for key in {(system, number) for _, _, system, number in entry.subject.numbers} if self.live[node] else ():
                found.setdefault(key, []).append(node)
        for nodes in found.values():
            if len(nodes) > 1:
                nodes.sort(key=self.id_order)
        return found

    @cached_property
    def names(self) -> NameIndex:
        """It is built only when a cure asks for it."""
        return NameIndex(self._entries)

    @cached_property
    def lookalikes(self) -> list[Pair]:
        return lookalikes.pairs(self._entries, self.live)

    @cached_property
    def survivors(self) -> dict[str, list[int]]:
        """For an ID that no record has any more, the live records that say it was merged into them."""
        found: dict[str, list[int]] = {}
        for node, entry in enumerate(self._entries):
            for number in entry.merged_ids:
                if self.live[node] and number not in self.by_id:
                    found.setdefault(number, []).append(node)
        return found

    @cached_property
    def number_code(self) -> str:
        """The subfield in which this database's 5XX have their IDs."""
        return "9" if any(link.subfield == "9" for entry in self._entries for link in entry.links) else "3"

    def id_order(self, node: int) -> tuple[object, ...]:
        record_id = self._entries[node].id
        return record_id is None, id_order(record_id), node

    @cached_property
    def chain_ends(self) -> dict[int, frozenset[int]]:
        """For each deleted or split record."""
        targets = {
            node: [self.by_id.get(link.number, UNSURE) for link in self._entries[node].links if link.tag == "001"]
            for node, live in enumerate(self.live)
            if not live
        }
        chains = Hierarchy((node, target) for node in targets for target in targets[node] if target in targets)
        ends: dict[int, frozenset[int]] = {}
        for node in [node for node in targets if node not in chains.graph] + chains.from_the_top():
            found = {UNSURE} if not targets[node] or self._entries[node].status == "r" else set()
            for target in targets[node]:
                found |= ends.get(target, {UNSURE}) if target in targets else {target}
            ends[node] = frozenset(sorted(found)[:_MOST_ENDS])
        return ends
