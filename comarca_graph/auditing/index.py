"""The index: what the audit keeps of each record. It must stay small, since CONOR has over a million."""

import sys
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

from ..format.relations import BROADER, NARROWER
from ..records.authority import NOT_LIVE, AccessPoint, Authority
from ..records.dates import Date, lifespan
from ..records.headings import match_key
from ..records.model import SGC
from .hierarchy import Hierarchy


class Link(NamedTuple):
    """A 5XX or 950, with or without $3; a 7XX $3; an ID in 001 $x or 990 $n."""

    tag: str
    position: int
    number: str
    code: str
    text: str
    system: str = ""
    twin: bool = False  # it repeats the field before it in another script

    @property
    def subfield(self) -> str:
        return {"001": "x", "990": "n"}.get(self.tag, "3")


class Subject(NamedTuple):
    """What only SGC's checks need."""

    variants: tuple[tuple[str, int, str], ...]  # tag, position, text
    numbers: tuple[tuple[str, str], ...]  # system, number
    references: tuple[tuple[int, str], ...]  # position, text
    pending: tuple[Link, ...]


class Entry(NamedTuple):
    id: str | None
    ordinal: int
    file: str
    line: int | None
    status: str
    record_type: str
    entity: str
    tag: str
    position: int  # of the first 2XX
    heading: str
    other_headings: tuple[str, ...]
    links: tuple[Link, ...]
    identifiers: tuple[tuple[str, str, int], ...]
    lifespan: tuple[Date | None, Date | None] | None
    subject: Subject | None

    @property
    def live(self) -> bool:
        return self.status not in NOT_LIVE

    @property
    def headings(self) -> tuple[str, ...]:
        return (self.heading, *self.other_headings) if self.heading else self.other_headings

    @property
    def name(self) -> str:
        return f'{self.id or "a record without an ID"} "{self.heading}"' if self.heading else self.id or "?"

    def is_called(self, text: str) -> bool:
        return text == self.heading or match_key(text) in map(match_key, self.headings)


def number_key(system: str, number: str) -> tuple[str, str]:
    return system.lower(), "".join(number.split()).upper()


def _twins(points: list[AccessPoint]) -> Iterator[bool]:
    scripts: set[str] = set()
    for before, point in zip([None, *points], points, strict=False):
        alike = before and (before.tag, before.relation, before.number) == (
            point.tag,
            point.relation,
            point.number,
        )
        twin = bool(alike and point.script and "" not in scripts and point.script not in scripts)
        scripts = scripts | {point.script} if twin else {point.script}
        yield twin


def entry_of(authority: Authority) -> Entry:
    record, headings = authority.record, authority.headings
    points = authority.related + [point for point in authority.parallels if point.is_link] + authority.pointers
    # Interned, so that a batch's pickle and the index hold each tag and code once.
    links = tuple([Link(sys.intern(p.tag), p.position, p.number, sys.intern(p.relation), p.text) for p in points])
    if any(point.script for point in points):
        links = tuple([link._replace(twin=twin) for link, twin in zip(links, _twins(points), strict=True)])
    subject = None
    if record.database == SGC:
        variants = authority.variants
        subject = Subject(
            tuple([(sys.intern(p.tag), p.position, p.text) for p in variants if p.text and not p.system]),
            tuple([number_key(p.system, p.number) for p in variants if p.system and p.number]),
            tuple(authority.references()),
            tuple([Link(p.tag, p.position, p.number, p.relation, p.text, p.system) for p in authority.pending]),
        )
    kind = authority.kind
    return Entry(
        record.id, record.ordinal, record.file, record.line, authority.status, authority.record_type, kind,
        sys.intern(headings[0].tag) if headings else "", headings[0].position if headings else 0, authority.heading,
        tuple([point.text for point in headings[1:] if point.text]), links,
        tuple(authority.identifiers()), lifespan(record) if kind == "a" else None, subject,
    )  # fmt: skip


class Edge(NamedTuple):
    """A link between two different live records."""

    source: int
    link: Link
    target: int


class Index:
    """One database. A node is a record's place in `entries`."""

    def __init__(self, database: str, entries: list[Entry]) -> None:
        self.database, self.entries = database, entries
        self.live = [entry.status not in NOT_LIVE for entry in entries]
        self.other_databases: list[Index] = []
        self.by_id: dict[str, int] = {}
        self.sharing_id: dict[str, list[int]] = {}
        for node, entry in enumerate(entries):
            if entry.id is not None and (first := self.by_id.setdefault(entry.id, node)) != node:
                self.sharing_id.setdefault(entry.id, [first]).append(node)
                if self.live[node] and not self.live[first]:
                    self.by_id[entry.id] = node
        self._hierarchies: dict[tuple[str, str], Hierarchy] = {}

    def live_entries(self) -> Iterator[tuple[int, Entry]]:
        return ((node, entry) for node, entry in enumerate(self.entries) if self.live[node])

    @cached_property
    def _sorted_links(self) -> tuple[list[Edge], list[tuple[int, Link]]]:
        edges, others = [], []
        by_id, live = self.by_id, self.live
        for node, entry in enumerate(self.entries):
            for link in entry.links:
                target = by_id.get(link.number)
                if link.tag == "001" or (
                    live[node] and (target is None or not live[target] or link.number == entry.id)
                ):
                    others.append((node, link))
                elif live[node] and target is not None:
                    edges.append(Edge(node, link, target))
        return edges, others

    @property
    def edges(self) -> list[Edge]:
        return self._sorted_links[0]

    @property
    def loose_links(self) -> list[tuple[int, Link]]:
        """The replacements, and the links of live records that lead to no other live record."""
        return self._sorted_links[1]

    @cached_property
    def by_code(self) -> dict[str, list[Edge]]:
        """The edges of the 5XX block."""
        grouped: dict[str, list[Edge]] = {}
        for edge in self.edges:
            if edge.link.tag[0] == "5":
                grouped.setdefault(edge.link.code, []).append(edge)
        return grouped

    def hierarchy(self, up: str = BROADER, down: str = NARROWER) -> Hierarchy:
        if (up, down) not in self._hierarchies:
            steps = [(edge.source, edge.target) for edge in self.by_code.get(up, ())]
            steps += [(edge.target, edge.source) for edge in self.by_code.get(down, ())]
            self._hierarchies[up, down] = Hierarchy(steps)
        return self._hierarchies[up, down]

    @cached_property
    def _by_heading(self) -> tuple[dict[str, int], dict[str, list[int]]]:
        # Most headings are unique, and a list for each would cost more than the rest of the index.
        first: dict[str, int] = {}
        shared: dict[str, list[int]] = {}
        for node, entry in self.live_entries():
            for key in {match_key(heading) for heading in entry.headings}:
                if (earlier := first.setdefault(key, node)) != node:
                    shared.setdefault(key, [earlier]).append(node)
        return first, shared

    def called(self, text: str) -> list[int]:
        """The live records that have this heading."""
        first, shared = self._by_heading
        key = match_key(text)
        return shared.get(key) or ([first[key]] if key in first else [])

    @property
    def namesakes(self) -> Iterable[list[int]]:
        return self._by_heading[1].values()

    @cached_property
    def by_number(self) -> dict[tuple[str, str], list[int]]:
        """The live records by the other systems' numbers in their 4XX."""
        found: dict[tuple[str, str], list[int]] = {}
        for node, entry in self.live_entries():
            for key in set(entry.subject.numbers) if entry.subject else ():
                found.setdefault(key, []).append(node)
        return found

    def replacements(self, node: int) -> list[str]:
        return [link.number for link in self.entries[node].links if link.tag == "001"]

    def successors(self, node: int) -> tuple[list[int], bool]:
        """The live records at the end of a replacement chain, and whether the chain has exactly one way to go."""
        ends = self._chain_ends.get(node, frozenset())
        return sorted(end for end in ends if end >= 0), len(ends) == 1 and _UNSURE not in ends

    @cached_property
    def _chain_ends(self) -> dict[int, frozenset[int]]:
        dead = [node for node, live in enumerate(self.live) if not live]
        targets = {node: [self.by_id.get(number, _UNSURE) for number in self.replacements(node)] for node in dead}
        chains = Hierarchy((node, target) for node in dead for target in targets[node] if target in targets)
        ends: dict[int, frozenset[int]] = {}
        for node in [node for node in dead if node not in chains.graph] + chains.from_the_top():
            found = {_UNSURE} if not targets[node] or self.entries[node].status == "r" else set()
            for target in targets[node]:
                found |= ends.get(target, {_UNSURE}) if target in targets else {target}
            # Enough to name; a chain of splits must not grow with its length.
            ends[node] = frozenset(sorted(found)[:20])
        return ends

    def details(self, node: int) -> dict[str, Any]:
        entry = self.entries[node]
        return {
            "database": self.database, "record": entry.id, "heading": entry.heading or None,
            "file": entry.file, "line": entry.line, "_ordinal": entry.ordinal,
        }  # fmt: skip


_UNSURE = -1  # among a chain's ends: a split, a loop, or an ID that no record has
