"""Finds records by what no repair changes: IDs, headings, other systems' numbers and replacements."""

from functools import cached_property
from typing import NamedTuple

from ..findings import id_order
from ..records.authority import NOT_LIVE
from ..records.headings import match_key
from ..records.replacements import Lineage, Replacements
from . import lookalikes
from .entries import Entry
from .lookalikes import Pair
from .name_index import NameIndex


class _Headings(NamedTuple):
    """Most headings are unique, and a list for each would cost more than the rest of the index."""

    first: dict[bytes, int]
    shared: dict[bytes, list[int]]


def heading_key(heading: str) -> bytes:
    """In UTF-8, since a string with one č in it takes twice the memory."""
    return match_key(heading).encode(errors="surrogatepass")


class Directory:
    """One database's records, by their IDs, headings and numbers."""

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
    def number_code(self) -> str:
        """The subfield in which this database's 5XX have their IDs."""
        return "9" if any(link.subfield == "9" for entry in self._entries for link in entry.links) else "3"

    def id_order(self, node: int) -> tuple[object, ...]:
        record_id = self._entries[node].id
        return record_id is None, id_order(record_id), node

    @cached_property
    def replacements(self) -> Replacements:
        return Replacements(self)

    def with_id(self, record_id: str) -> Lineage | None:
        node = self.by_id.get(record_id)
        return None if node is None else self._entries[node].lineage

    def with_merged_id(self, record_id: str) -> list[Lineage]:
        return [self._entries[node].lineage for node in self._by_merged_id.get(record_id, ())]

    def with_heading(self, text: str) -> list[Lineage]:
        key = heading_key(text)
        nodes = self.live_with_heading(key) + self._deleted_by_heading.get(key, [])
        return [self._entries[node].lineage for node in nodes]

    def live_with_heading(self, key: bytes) -> list[int]:
        """Returns the live records whose heading has this `heading_key`."""
        first, shared = self.headings
        if key in shared:
            return shared[key]
        return [first[key]] if key in first else []

    @cached_property
    def _by_merged_id(self) -> dict[str, list[int]]:
        found: dict[str, list[int]] = {}
        for node, entry in enumerate(self._entries):
            for number in entry.merged_ids:
                found.setdefault(number, []).append(node)
        return found

    @cached_property
    def _deleted_by_heading(self) -> dict[bytes, list[int]]:
        found: dict[bytes, list[int]] = {}
        for node, entry in enumerate(self._entries):
            if not self.live[node]:
                for text in entry.headings:
                    found.setdefault(heading_key(text), []).append(node)
        return found
