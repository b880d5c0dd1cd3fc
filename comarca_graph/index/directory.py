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
    """The nodes of the live records, by `heading_key`.

    Most headings are unique, and a list for each would cost more than the rest of the index.
    """

    first: dict[bytes, int]  # the first record with each heading
    shared: dict[bytes, list[int]]  # all the records with a heading that several have, in the order of their IDs


def heading_key(heading: str) -> bytes:
    """Returns the key that a heading is found by. It is bytes, since a string with one č takes twice the memory."""
    return match_key(heading).encode(errors="surrogatepass")


class Directory:
    """One database's records, by their IDs, headings and numbers. A node is a record's place in `entries`."""

    def __init__(self, entries: list[Entry]) -> None:
        self._entries = entries
        self.live = [entry.status not in NOT_LIVE for entry in entries]
        self.by_id: dict[str, int] = {}  # of several records with one ID, a live one if there is any
        self.sharing_id: dict[str, list[int]] = {}  # all the records with an ID that several have
        for node, entry in enumerate(entries):
            if entry.id is None:
                continue
            earlier = self.by_id.setdefault(entry.id, node)
            if earlier != node:
                self.sharing_id.setdefault(entry.id, [earlier]).append(node)
                if self.live[node] and not self.live[earlier]:
                    self.by_id[entry.id] = node

    @cached_property
    def headings(self) -> _Headings:
        first: dict[bytes, int] = {}
        shared: dict[bytes, list[int]] = {}
        for node, entry in enumerate(self._entries):
            if not self.live[node]:
                continue
            for key in set(map(heading_key, entry.headings)):
                earlier = first.setdefault(key, node)
                if earlier != node:
                    shared.setdefault(key, [earlier]).append(node)
        for nodes in shared.values():
            nodes.sort(key=self.id_order)
        return _Headings(first, shared)

    @cached_property
    def by_number(self) -> dict[tuple[str, str], list[int]]:
        """The live records that give each other system and its number in a 4XX, in the order of their IDs."""
        nodes_by_number: dict[tuple[str, str], list[int]] = {}
        for node, entry in enumerate(self._entries):
            if not self.live[node]:
                continue
            for key in entry.subject.number_keys:
                nodes_by_number.setdefault(key, []).append(node)
        for nodes in nodes_by_number.values():
            if len(nodes) > 1:
                nodes.sort(key=self.id_order)
        return nodes_by_number

    @cached_property
    def names(self) -> NameIndex:
        """The records by all their names. This index is built only when a cure or a catalogue asks for it."""
        return NameIndex(self._entries)

    @cached_property
    def lookalikes(self) -> list[Pair]:
        """The pairs of live records that may stand for one person or thing."""
        return lookalikes.pairs(self._entries, self.live)

    @cached_property
    def number_code(self) -> str:
        """The subfield in which this database's 5XX have their IDs."""
        for entry in self._entries:
            for link in entry.links:
                if link.subfield == "9":
                    return "9"
        return "3"

    def id_order(self, node: int) -> tuple[object, ...]:
        """Returns a key that sorts nodes by their records' IDs. Records without an ID come last."""
        record_id = self._entries[node].id
        return record_id is None, id_order(record_id), node

    @cached_property
    def replacements(self) -> Replacements:
        """The replacement chains. They are followed through `with_id`, `with_merged_id` and `with_heading`."""
        return Replacements(self)

    def with_id(self, record_id: str) -> Lineage | None:
        """Returns the lineage of the record with this ID, or None if there is no such record."""
        node = self.by_id.get(record_id)
        if node is None:
            return None
        return self._entries[node].lineage

    def with_merged_id(self, record_id: str) -> list[Lineage]:
        """Returns the lineages of the records that name this ID as merged into them."""
        return [self._entries[node].lineage for node in self._by_merged_id.get(record_id, ())]

    def with_heading(self, text: str) -> list[Lineage]:
        """Returns the lineages of the records, live or not, that have this heading."""
        key = heading_key(text)
        nodes = self.live_with_heading(key) + self._deleted_by_heading.get(key, [])
        return [self._entries[node].lineage for node in nodes]

    def live_with_heading(self, key: bytes) -> list[int]:
        """Returns the live records whose heading has this `heading_key`."""
        first, shared = self.headings
        if key in shared:
            return shared[key]
        if key in first:
            return [first[key]]
        return []

    @cached_property
    def _by_merged_id(self) -> dict[str, list[int]]:
        survivors: dict[str, list[int]] = {}
        for node, entry in enumerate(self._entries):
            for merged_id in entry.merged_ids:
                survivors.setdefault(merged_id, []).append(node)
        return survivors

    @cached_property
    def _deleted_by_heading(self) -> dict[bytes, list[int]]:
        deleted: dict[bytes, list[int]] = {}
        for node, entry in enumerate(self._entries):
            if not self.live[node]:
                for text in entry.headings:
                    deleted.setdefault(heading_key(text), []).append(node)
        return deleted
