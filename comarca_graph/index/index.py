"""The index: one database's entries, and the ways of finding them by ID, heading and link."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from ..format.relations import BROADER, NARROWER
from ..messages import Message, joined, say
from ..records.other_systems import number_key
from .directory import Directory, heading_key
from .entries import Entry, Link
from .hierarchy import Hierarchy
from .lookalikes import Pair
from .name_index import NameIndex

_MOST_MATCHES = 10
_MOST_NAMESAKES = 100  # among more, none is looked for


class Edge(NamedTuple):
    """A link between two different live records."""

    source: int
    link: Link
    target: int


class SuccessorNodes(NamedTuple):
    """The live records at the end of a replacement chain, and whether the chain has exactly one way to go."""

    nodes: list[int]
    certain: bool


class Matches(NamedTuple):
    """The first few of some records, in the order of their IDs. There may be thousands, for each of thousands."""

    nodes: list[int]
    total: int


class _Links(NamedTuple):
    edges: list[Edge]
    loose: list[tuple[int, Link]]


def _first_others(nodes: list[int], node: int, *, is_among: bool) -> Matches:
    others = [other for other in nodes[: _MOST_MATCHES + 1] if other != node]
    return Matches(others[:_MOST_MATCHES], total=len(nodes) - is_among)


class Index:
    """A node is a record's place in `entries`."""

    def __init__(
        self,
        database: str,
        entries: list[Entry],
        *,
        directory: Directory | None = None,
        scope: Sequence[int] | None = None,
    ) -> None:
        self.database, self.entries = database, entries
        self.scope = range(len(entries)) if scope is None else scope  # the records that the checks go through
        self.other_databases: list[Index] = []
        self._directory = directory or Directory(entries)
        self.live, self.by_id, self.sharing_id = self._directory.live, self._directory.by_id, self._directory.sharing_id
        self._by_target: dict[int, dict[str, list[Link]]] = {}

    def narrowed(self, scope: Sequence[int]) -> "Index":
        """An index that checks only these records. No link may join them to the others."""
        return Index(self.database, self.entries, directory=self._directory, scope=scope)

    def edited(self, changed: Mapping[int, Entry]) -> "Index":
        """The index after some records' links were changed."""
        entries = self.entries.copy()
        for node, entry in changed.items():
            entries[node] = entry
        return Index(self.database, entries, directory=self._directory, scope=self.scope)

    def live_entries(self) -> Iterator[tuple[int, Entry]]:
        return ((node, self.entries[node]) for node in self.scope if self.live[node])

    @cached_property
    def with_oddities(self) -> list[int]:
        """The records that are implausible by themselves."""
        return [node for node in self.scope if self.entries[node].oddities]

    @cached_property
    def with_slips(self) -> list[int]:
        """The records that have a slip of typing."""
        return [node for node in self.scope if self.entries[node].slips]

    def in_id_order(self, nodes: Iterable[int]) -> list[int]:
        return sorted(nodes, key=self._directory.id_order)

    def first_stated(self, edges: list[Edge]) -> Edge:
        """Where a finding about these links stands: in the record with the lowest ID."""
        first = self.in_id_order(edge.source for edge in edges)[0]
        return next(edge for edge in edges if edge.source == first)

    def ids(self, nodes: Iterable[int]) -> tuple[str, ...]:
        return tuple(record_id for node in nodes if (record_id := self.entries[node].id))

    def names(self, nodes: list[int] | Matches, *, joint: str = ", ", most: int = 5) -> Message:
        """Returns the names of a few of these records, and the number of the rest."""
        listed, total = nodes if isinstance(nodes, Matches) else (nodes, len(nodes))
        names = [self.entries[node].name for node in listed[:most]]
        if total > len(names):
            names.append(say("... (%(number)s more)", number=total - len(names)))
        return joined(names, joint)

    @cached_property
    def _links(self) -> _Links:
        edges, loose = [], []
        by_id, live = self.by_id, self.live
        for node in self.scope:
            entry = self.entries[node]
            for link in entry.links:
                if link.tag == "001":
                    loose.append((node, link))
                elif live[node]:
                    target = by_id.get(link.number)
                    if target is not None and live[target] and link.number != entry.id:
                        edges.append(Edge(node, link, target))
                    else:
                        loose.append((node, link))
        return _Links(edges, loose)

    @property
    def edges(self) -> list[Edge]:
        return self._links.edges

    @property
    def loose_links(self) -> list[tuple[int, Link]]:
        """The replacements, and the links of live records that lead to no other live record."""
        return self._links.loose

    @cached_property
    def by_code(self) -> dict[str, list[Edge]]:
        """The edges of the 5XX block."""
        grouped: dict[str, list[Edge]] = {}
        for edge in self.edges:
            if edge.link.tag[0] == "5":
                grouped.setdefault(edge.link.code, []).append(edge)
        return grouped

    def related_edges(self) -> Iterator[Edge]:
        """The edges of the 5XX block, code by code."""
        for edges in self.by_code.values():
            yield from edges

    def links_to(self, node: int, number: str) -> list[Link]:
        """The links of a record that have this ID; for "", those that have none."""
        if node not in self._by_target:
            grouped = self._by_target[node] = {}
            for link in self.entries[node].links:
                grouped.setdefault(link.number, []).append(link)
        return self._by_target[node].get(number, [])

    def related_links(self, node: int, target: int) -> list[Link]:
        """The 5XX in which one record names another."""
        number = self.entries[target].id
        return [link for link in self.links_to(node, number) if link.tag[0] == "5"] if number else []

    @cached_property
    def _identities(self) -> dict[int, int]:
        parallels = nx.Graph()
        parallels.add_edges_from((edge.source, edge.target) for edge in self.edges if edge.link.tag[0] == "7")
        return {node: first for first, *others in map(sorted, nx.connected_components(parallels)) for node in others}

    def are_one_identity(self, nodes: Iterable[int]) -> bool:
        """Whether the records are parallel ones (7XX $3), for one name in several languages."""
        return len({self._identities.get(node, node) for node in nodes}) == 1

    def steps(self, up: str, down: str) -> list[tuple[int, int]]:
        """The links with these two codes, each as a step up."""
        steps = [(edge.source, edge.target) for edge in self.by_code.get(up, ())]
        return steps + [(edge.target, edge.source) for edge in self.by_code.get(down, ())]

    @cached_property
    def hierarchy(self) -> Hierarchy:
        return Hierarchy(self.steps(BROADER, NARROWER))

    @property
    def number_code(self) -> str:
        return self._directory.number_code

    def called(self, text: str) -> list[int]:
        """The live records that have this heading."""
        return self._directory.live_with_heading(heading_key(text))

    @property
    def by_name(self) -> NameIndex:
        """Finds the records, live or not, by any name that they have or had."""
        return self._directory.names

    def others_called(self, text: str, node: int) -> Matches:
        called = self.called(text)
        own = bool(called) and self.live[node] and self.entries[node].is_called(text)
        return _first_others(called, node, is_among=own)

    def the_one_called(self, node: int, link: Link) -> int | None:
        """The other record with the link's text as its heading, if there is just one of the right type."""
        called = self.called(link.text) if link.text else []
        if len(called) > _MOST_NAMESAKES:
            return None
        fitting = [other for other in called if other != node and self.entries[other].fits(link.tag)]
        return fitting[0] if len(fitting) == 1 and self.entries[fitting[0]].id else None

    @property
    def namesakes(self) -> Iterable[list[int]]:
        groups = self._directory.headings.shared.values()
        if len(self.scope) == len(self.entries):
            return groups
        scope = set(self.scope)
        return [group for group in groups if scope.issuperset(group)]

    @property
    def lookalikes(self) -> list[Pair]:
        pairs = self._directory.lookalikes
        if len(self.scope) == len(self.entries):
            return pairs
        scope = set(self.scope)
        return [pair for pair in pairs if pair.one in scope and pair.other in scope]

    def others_numbered(self, link: Link, node: int) -> Matches:
        """The other live records that have a 950's system and number in a 4XX."""
        key = number_key(link.system, link.number)
        own = any((system, number) == key for _, _, system, number in self.entries[node].subject.numbers)
        return _first_others(self._directory.by_number.get(key, []), node, is_among=own)

    @property
    def sharing_a_number(self) -> Iterator[tuple[tuple[str, str], list[int]]]:
        return ((key, nodes) for key, nodes in self._directory.by_number.items() if len(nodes) > 1)

    def successors(self, node: int) -> SuccessorNodes:
        """Returns what has replaced a record. A live one has no successors."""
        ids, is_certain = self._directory.replacements.of_record(self.entries[node].lineage)
        return SuccessorNodes([self.by_id[record_id] for record_id in ids], is_certain)

    def successors_of_id(self, number: str) -> SuccessorNodes:
        """Returns what has replaced the record with this ID, which after a merge may be gone."""
        ids, is_certain = self._directory.replacements.of_id(number)
        return SuccessorNodes([self.by_id[record_id] for record_id in ids], is_certain)

    def has_replaced(self, node: int, other: int) -> bool:
        """Tells whether the other record was deleted, split or merged in favour of this one."""
        return not self.live[other] and node in self.successors(other).nodes


def indexes(batches: Iterable[tuple[str, list[Entry]]]) -> list[Index]:
    databases: dict[str, list[Entry]] = {}
    for database, entries in batches:
        databases.setdefault(database, []).extend(entries)
    made = [Index(database, databases[database]) for database in sorted(databases)]
    for index in made:
        index.other_databases = [other for other in made if other is not index]
    return made
