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

_MOST_MATCHES = 10  # records that one Matches lists
_MOST_NAMESAKES = 100  # among more records with one heading, none is looked for as the one that a link means


class Edge(NamedTuple):
    """A link between two different live records."""

    source: int
    link: Link
    target: int


def edges_by_pair(edges: Iterable[Edge]) -> dict[frozenset[int], list[Edge]]:
    """Returns the edges grouped by the two records that they join, whichever way they lead."""
    grouped: dict[frozenset[int], list[Edge]] = {}
    for edge in edges:
        grouped.setdefault(frozenset((edge.source, edge.target)), []).append(edge)
    return grouped


class SuccessorNodes(NamedTuple):
    """The live records at the end of a replacement chain, and whether the chain has exactly one way to go."""

    nodes: list[int]
    certain: bool


class Matches(NamedTuple):
    """The first few records that match something, in the order of their IDs, and the number of all that do.

    Not all are listed, since there may be thousands, for each of thousands of fields.
    """

    nodes: list[int]
    total: int


class _Links(NamedTuple):
    """The links of the records in an index's scope, by whether they join two live records."""

    edges: list[Edge]
    loose: list[tuple[int, Link]]


def _first_others(nodes: list[int], node: int, *, is_among: bool) -> Matches:
    """Returns the first few of the nodes, without `node`. `is_among` saves searching them all for it."""
    first_few = nodes[: _MOST_MATCHES + 1]
    others = [other for other in first_few if other != node]
    total = len(nodes) - 1 if is_among else len(nodes)
    return Matches(others[:_MOST_MATCHES], total)


class Index:
    """One database's records and the links between them, as the checks and the cures see them.

    A record is known by its node, which is its place in `entries`.
    """

    def __init__(
        self,
        database: str,
        entries: list[Entry],
        *,
        directory: Directory | None = None,
        scope: Sequence[int] | None = None,
    ) -> None:
        self.database = database
        self.entries = entries
        self.scope = range(len(entries)) if scope is None else scope  # the records that the checks go through
        self.other_databases: list[Index] = []
        self._directory = directory or Directory(entries)
        self.live = self._directory.live
        self.by_id = self._directory.by_id
        self.sharing_id = self._directory.sharing_id
        self._links_by_id: dict[int, dict[str, list[Link]]] = {}  # by node, for the records that have been asked about

    def narrowed(self, scope: Sequence[int]) -> "Index":
        """Returns an index that checks only these records. No link may join them to the others."""
        return Index(self.database, self.entries, directory=self._directory, scope=scope)

    def edited(self, changed: Mapping[int, Entry]) -> "Index":
        """Returns an index in which some records have new entries. Only their links may have changed."""
        entries = self.entries.copy()
        for node, entry in changed.items():
            entries[node] = entry
        return Index(self.database, entries, directory=self._directory, scope=self.scope)

    def live_entries(self) -> Iterator[tuple[int, Entry]]:
        """Yields the node and the entry of each live record in the scope."""
        for node in self.scope:
            if self.live[node]:
                yield node, self.entries[node]

    @cached_property
    def with_oddities(self) -> list[int]:
        """The records that are implausible by themselves."""
        return [node for node in self.scope if self.entries[node].oddities]

    @cached_property
    def with_slips(self) -> list[int]:
        """The records that have a slip of typing."""
        return [node for node in self.scope if self.entries[node].slips]

    def in_id_order(self, nodes: Iterable[int]) -> list[int]:
        """Returns the nodes, sorted by their records' IDs."""
        return sorted(nodes, key=self._directory.id_order)

    def first_stated(self, edges: list[Edge]) -> Edge:
        """Returns the link that a finding about all of these stands in: the first in the record with the lowest ID."""
        return min(edges, key=lambda edge: self._directory.id_order(edge.source))

    def ids(self, nodes: Iterable[int]) -> tuple[str, ...]:
        """Returns the IDs of these records, skipping those that have none."""
        ids = []
        for node in nodes:
            record_id = self.entries[node].id
            if record_id:
                ids.append(record_id)
        return tuple(ids)

    def names(self, nodes: list[int] | Matches, *, joint: str = ", ", most: int = 5) -> Message:
        """Returns the names of a few of these records, and the number of the rest."""
        if isinstance(nodes, Matches):
            listed, total = nodes
        else:
            listed = nodes
            total = len(nodes)
        names = [self.entries[node].name for node in listed[:most]]
        if total > len(names):
            names.append(say("... (%(number)s more)", number=total - len(names)))
        return joined(names, joint)

    @cached_property
    def _links(self) -> _Links:
        edges = []
        loose = []
        by_id = self.by_id
        live = self.live
        for node in self.scope:
            entry = self.entries[node]
            for link in entry.links:
                if link.tag == "001":  # a replacement is the one link that counts in a deleted record too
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
        """The links that lead from a live record to another live record."""
        return self._links.edges

    @property
    def loose_links(self) -> list[tuple[int, Link]]:
        """The links that are no edges, each with its record's node.

        They are the replacements (001 $x), and the links of live records that lead to no other live record.
        """
        return self._links.loose

    @cached_property
    def by_code(self) -> dict[str, list[Edge]]:
        """The edges of the 5XX block, by their relationship code ($5)."""
        grouped: dict[str, list[Edge]] = {}
        for edge in self.edges:
            if edge.link.tag[0] == "5":
                grouped.setdefault(edge.link.code, []).append(edge)
        return grouped

    def related_edges(self) -> Iterator[Edge]:
        """Yields the edges of the 5XX block, code by code."""
        for edges in self.by_code.values():
            yield from edges

    @cached_property
    def parallel_edges(self) -> list[Edge]:
        """The edges of the 7XX block, each of which leads to a record for the same name in another language."""
        return [edge for edge in self.edges if edge.link.tag[0] == "7"]

    def links_to(self, node: int, number: str) -> list[Link]:
        """Returns the links of a record that have this ID; for "", those that have none."""
        if node not in self._links_by_id:
            grouped: dict[str, list[Link]] = {}
            for link in self.entries[node].links:
                grouped.setdefault(link.number, []).append(link)
            self._links_by_id[node] = grouped
        return self._links_by_id[node].get(number, [])

    def related_links(self, node: int, target: int) -> list[Link]:
        """Returns the 5XX in which one record names another."""
        target_id = self.entries[target].id
        if not target_id:
            return []
        return [link for link in self.links_to(node, target_id) if link.tag[0] == "5"]

    @cached_property
    def _identities(self) -> dict[int, int]:
        """For each record in a group of parallel ones, the group's first record. That one itself is left out."""
        parallels = nx.Graph()
        parallels.add_edges_from((edge.source, edge.target) for edge in self.parallel_edges)
        identities = {}
        for group in nx.connected_components(parallels):
            first, *others = sorted(group)
            for node in others:
                identities[node] = first
        return identities

    def are_one_identity(self, nodes: Iterable[int]) -> bool:
        """Tells whether the records are parallel ones (7XX $3), for one name in several languages."""
        identities = {self._identities.get(node, node) for node in nodes}
        return len(identities) == 1

    def steps(self, up: str, down: str) -> list[tuple[int, int]]:
        """Returns the links with these two codes, each as a step from the lower node to the upper."""
        stated_upwards = [(edge.source, edge.target) for edge in self.by_code.get(up, ())]
        stated_downwards = [(edge.target, edge.source) for edge in self.by_code.get(down, ())]
        return stated_upwards + stated_downwards

    @cached_property
    def hierarchy(self) -> Hierarchy:
        """The hierarchy of broader and narrower terms."""
        return Hierarchy(self.steps(BROADER, NARROWER))

    @property
    def number_code(self) -> str:
        """The subfield in which this database's 5XX have their IDs."""
        return self._directory.number_code

    def called(self, text: str) -> list[int]:
        """Returns the live records that have this heading."""
        return self._directory.live_with_heading(heading_key(text))

    @property
    def by_name(self) -> NameIndex:
        """The index that finds records, live or not, by any name that they have or had."""
        return self._directory.names

    def others_called(self, text: str, node: int) -> Matches:
        """Returns the live records, other than `node`, that have this heading."""
        called = self.called(text)
        if not called:
            return Matches([], total=0)
        is_among = self.live[node] and self.entries[node].is_called(text)
        return _first_others(called, node, is_among=is_among)

    def the_one_called(self, node: int, link: Link) -> int | None:
        """Returns the only other record of the right type whose heading is the link's text, provided it has an ID."""
        if not link.text:
            return None
        called = self.called(link.text)
        if len(called) > _MOST_NAMESAKES:
            return None
        fitting = []
        for other in called:
            if other != node and self.entries[other].fits(link.tag):
                fitting.append(other)
        if len(fitting) == 1 and self.entries[fitting[0]].id:
            return fitting[0]
        return None

    @property
    def _is_narrowed(self) -> bool:
        return len(self.scope) != len(self.entries)

    @property
    def namesakes(self) -> Iterable[list[int]]:
        """The groups of live records that have the same heading, if they lie wholly within the scope."""
        groups = self._directory.headings.shared.values()
        if not self._is_narrowed:
            return groups
        scope = set(self.scope)
        return [group for group in groups if scope.issuperset(group)]

    @property
    def lookalikes(self) -> list[Pair]:
        """The pairs of live records in the scope that may stand for one person or thing."""
        pairs = self._directory.lookalikes
        if not self._is_narrowed:
            return pairs
        scope = set(self.scope)
        return [pair for pair in pairs if scope.issuperset((pair.one, pair.other))]

    def others_numbered(self, link: Link, node: int) -> Matches:
        """Returns the live records, other than `node`, that have a 950's system and number in a 4XX."""
        key = number_key(link.system, link.number)
        numbered = self._directory.by_number.get(key, [])
        is_among = key in self.entries[node].subject.number_keys
        return _first_others(numbered, node, is_among=is_among)

    @property
    def sharing_a_number(self) -> set[int]:
        """The live records that give a number of another system which another live record gives too."""
        sharing: set[int] = set()
        for nodes in self._directory.by_number.values():
            if len(nodes) > 1:
                sharing.update(nodes)
        return sharing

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
    """Returns an index for each database, from batches of entries as `entries_of` gives them."""
    entries_by_database: dict[str, list[Entry]] = {}
    for database, entries in batches:
        entries_by_database.setdefault(database, []).extend(entries)
    all_indexes = [Index(database, entries_by_database[database]) for database in sorted(entries_by_database)]
    for index in all_indexes:
        index.other_databases = [other for other in all_indexes if other is not index]
    return all_indexes
