"""Decides which links of one database the thesaurus keeps, and accounts for the rest."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx

from ..findings import INFO, WARNING, Finding, id_order
from ..format.relations import BROADER, NARROWER, RELATED, RELATIONS
from ..index.entries import Entry, Link
from ..index.hierarchy import Hierarchy
from ..index.index import Index
from .concepts import Concept, ConceptFault

OUTSIDE = "skos-outside-branch"
NOT_ASSIGNABLE = "skos-not-assignable"
NO_FAULTS = (OUTSIDE, NOT_ASSIGNABLE)
OMISSIONS = {
    "skos-no-concept": "A record gives no concept: it has no ID or no heading, or another record has its ID.",
    "skos-unlinked": "A 5XX has no $3, or a 950 no $2 and $3, so there is nothing to link to.",
    "skos-absent-target": "A link or a 310 $b leads to no concept, or to a deleted one with no single replacement.",
    "skos-self-link": "A link leads to its own record, directly or through a replacement.",
    "skos-cycle": "A broader link would close a cycle.",
    "skos-related-clash": "A related link joins two concepts of which one is above the other.",
    "skos-deprecated-link": "A link stands in a deleted or split record, which stays outside the hierarchy.",
    "skos-second-preflabel": "A second heading in one language became an altLabel.",
    "skos-repeated-label": "A variant equals the prefLabel in its language.",
    "skos-no-language": "The language of cataloguing is missing or unknown, so labels have no language tag.",
    OUTSIDE: "A link leaves the branch that --root chose. This is no fault.",
    NOT_ASSIGNABLE: "A link leads to a heading that --assignable leaves out. This is no fault.",
}
Step = tuple[int, int]
_NOT_LIVE = "this record is deleted or split"


class LinkOrigin(NamedTuple):
    """Where a link is stated."""

    node: int
    tag: str
    number: str


def _preference(record: tuple[Entry, Concept]) -> tuple[object, ...]:
    """Of records that share an ID, a live one with a heading is kept. Their content settles a tie."""
    entry, concept = record
    return id_order(entry.id), not entry.heading, not entry.live, concept, entry.links, entry.status


class Scheme:
    """Nodes are numbered in the order of their IDs, so that no choice depends on the order of the records."""

    def __init__(self, database: str, records: list[tuple[Entry, Concept]]) -> None:
        self.database = database
        self.omitted: list[Finding] = []
        kept = list(self._one_per_id(records))
        self.index = Index(database, [entry for entry, _ in kept])
        self.concepts = [concept for _, concept in kept]
        # Another system's concept takes part in the integrity conditions too. It is numbered after ours.
        self.foreign = sorted({match.iri for concept in self.concepts for match in concept.matches})
        self.links: dict[int, dict[str, set[int]]] = defaultdict(lambda: defaultdict(set))
        self.members: range | set[int] = range(len(kept))
        self._steps: dict[Step, list[LinkOrigin]] = defaultdict(list)
        self._pairs: dict[Step, list[LinkOrigin]] = defaultdict(list)
        self._gather()
        self.hierarchy = self._without_cycles()
        self._settle()

    def _omit(self, entry: Entry, omission: ConceptFault, related: tuple[str, ...] = ()) -> None:
        check, message, tag, value = omission
        severity = INFO if check in NO_FAULTS else WARNING
        self.omitted.append(
            entry.finding(self.database, check, severity, message, tag=tag, value=value, related=related)
        )

    def _drop(self, check: str, sources: list[LinkOrigin], reason: str) -> None:
        for node, tag, number in dict.fromkeys(sources):
            omission = ConceptFault(check, f"the {tag} link to {number} is left out: {reason}", tag=tag, value=number)
            self._omit(self.index.entries[node], omission, related=(number,))

    def _one_per_id(self, records: list[tuple[Entry, Concept]]) -> Iterator[tuple[Entry, Concept]]:
        last = None
        for entry, concept in sorted(records, key=_preference):
            if entry.id is None:
                cause = "has no ID"
            elif not entry.heading:
                cause = "has no heading"
            elif entry.id == last:
                cause = "repeats an ID"
            else:
                last = entry.id
                for omission in concept.omitted:
                    self._omit(entry, omission)
                yield entry, concept
                continue
            self._omit(entry, ConceptFault("skos-no-concept", f"the record is left out with its links: it {cause}"))

    def _target(self, node: int, link: Link) -> int | None:
        """The live concept that a link leads to. If there is none, the link is reported."""
        index = self.index
        target = index.by_id.get(link.number)
        if target is not None and index.live[target] and target != node and index.live[node]:
            return target
        sources = [LinkOrigin(node, link.tag, link.number)]
        if not link.number:
            message = f'{link.tag} "{link.text}" is left out: it has no $3'
            self._omit(index.entries[node], ConceptFault("skos-unlinked", message, tag=link.tag, value=link.text))
        elif not index.live[node]:
            self._drop("skos-deprecated-link", sources, _NOT_LIVE)
        elif target == node:
            self._drop("skos-self-link", sources, "it leads to this record")
        else:
            return self._successor(node, link, sources)
        return None

    def _successor(self, node: int, link: Link, sources: list[LinkOrigin]) -> int | None:
        """Returns the one live concept that has replaced a link's target. If there is none, the link is reported."""
        ends, certain = self.index.successors_of_id(link.number)
        if certain and ends != [node]:
            return ends[0]
        if certain:
            self._drop("skos-self-link", sources, "it leads to this record")
        elif ends or link.number in self.index.by_id:
            self._drop("skos-absent-target", sources, "that record has no single live replacement")
        else:
            self._drop("skos-absent-target", sources, "no concept has that ID")
        return None

    def _relate(self, node: int, code: str, target: int, source: LinkOrigin) -> None:
        if code in (BROADER, NARROWER):
            self._steps[(node, target) if code == BROADER else (target, node)].append(source)
        else:
            self._pairs[(node, target) if node < target else (target, node)].append(source)

    def _gather(self) -> None:
        index = self.index
        foreign = {iri: number for number, iri in enumerate(self.foreign, len(self.concepts))}
        for node, entry in enumerate(index.entries):
            for link in entry.links:
                if link.tag == "001":
                    self._check_replacement(node, link)
                elif link.tag != "990" and (target := self._target(node, link)) is not None:
                    if link.tag[0] == "7":
                        self.links[node]["cm:parallelRecord"].add(target)
                        continue
                    self._relate(node, link.code, target, LinkOrigin(node, link.tag, link.number))
                    if link.code not in (BROADER, NARROWER, RELATED) and link.code in RELATIONS:
                        self.links[node][f"cm:{RELATIONS[link.code].property}"].add(target)
            if not entry.live and (ends := index.successors(node).nodes):
                self.links[node]["dct:isReplacedBy"].update(ends)
            for code, iri in self.concepts[node].matches:
                if entry.live:
                    self._relate(node, code, foreign[iri], LinkOrigin(node, "950", iri))
                else:
                    self._drop("skos-deprecated-link", [LinkOrigin(node, "950", iri)], _NOT_LIVE)
            for reference in entry.subject.references if entry.live else ():
                self._combination(node, reference.text)

    def _check_replacement(self, node: int, link: Link) -> None:
        index, sources = self.index, [LinkOrigin(node, "001", link.number)]
        target = index.by_id.get(link.number)
        if index.live[node]:
            self._drop("skos-absent-target", sources, "this record is neither deleted nor split")
        elif target is None or not (index.live[target] or index.successors(target).nodes):
            self._drop("skos-absent-target", sources, "it leads to no live concept")

    def _combination(self, node: int, text: str) -> None:
        entries = self.index.entries
        called = self.index.others_called(text, node).nodes
        called = [other for other in called if entries[other].is_authority] or called
        if len(called) == 1:
            self.links[node]["cm:combines"].add(called[0])
        else:
            who = "several concepts have" if called else "no concept has"
            message = f'310 $b "{text}" is not linked: {who} that heading'
            self._omit(entries[node], ConceptFault("skos-absent-target", message, tag="310", value=text))

    def _without_cycles(self) -> Hierarchy:
        ours = len(self.concepts)
        hierarchy = Hierarchy(step for step in sorted(self._steps) if max(step) < ours)
        closing = [step for group in hierarchy.cycles for step in _closing_steps(hierarchy, group)]
        hierarchy.graph.remove_edges_from(closing)
        if closing or self.foreign:
            hierarchy = Hierarchy(
                [*hierarchy.graph.edges, *(step for step in sorted(self._steps) if max(step) >= ours)]
            )
        # What is left of a cycle runs through another system's concept, so it ends when no narrowMatch leads into it.
        through = [
            (node, parent)
            for group in hierarchy.cycles
            for node, parent in hierarchy.graph.subgraph(group).edges
            if node >= ours
        ]
        if through:
            hierarchy.graph.remove_edges_from(through)
            hierarchy = Hierarchy(hierarchy.graph.edges)
        for step in closing + through:
            self._drop("skos-cycle", self._steps.pop(step), "it would close a cycle of broader terms")
        return hierarchy

    def _settle(self) -> None:
        ours, links = len(self.concepts), self.links
        for child, parent in self._steps:
            if parent >= ours:
                links[child]["skos:broadMatch"].add(parent)
            elif child >= ours:
                links[parent]["skos:narrowMatch"].add(child)
            else:
                links[child]["skos:broader"].add(parent)
                links[parent]["skos:narrower"].add(child)
        above = self.hierarchy.in_either_order(self._pairs)
        for (one, other), sources in self._pairs.items():
            if (one, other) in above or (other, one) in above:
                self._drop(
                    "skos-related-clash",
                    sources,
                    "one of the two is above the other, so they cannot be skos:related",
                )
            elif other >= ours:
                links[one]["skos:relatedMatch"].add(other)
            else:
                links[one]["skos:related"].add(other)
                links[other]["skos:related"].add(one)

    def keep_branch(self, root: int) -> None:
        """Keeps the root and what is below it."""
        steps_up = (step for step in self._steps if max(step) < len(self.concepts))
        self._keep({root} | Hierarchy(steps_up).below(root), OUTSIDE, "it is outside the branch")

    def keep_assignable(self) -> None:
        """Keeps the headings that an indexer may use. The terms below another are put under the next one above it."""
        members = {node for node in self.members if self.concepts[node].is_assignable}
        for node in members:
            for parent in self._kept_above(node, members) - self.links[node]["skos:broader"]:
                self.links[node]["skos:broader"].add(parent)
                self.links[parent]["skos:narrower"].add(node)
        self._keep(members, NOT_ASSIGNABLE, "an indexer may not use that heading")

    def _kept_above(self, node: int, members: set[int]) -> set[int]:
        """Returns the nearest of the members on each way up."""
        seen = set(self.links[node]["skos:broader"])
        waiting = list(seen - members)
        while waiting:
            further = self.links[waiting.pop()]["skos:broader"] - seen
            seen |= further
            waiting += further - members
        return seen & members

    def _keep(self, members: set[int], check: str, reason: str) -> None:
        self.members = members
        entries, ids = self.index.entries, set(self.index.ids(members))
        self.omitted = [
            finding for finding in self.omitted if finding.record in ids or self._gives_none(finding, check)
        ]
        for node in sorted(members):
            for name, targets in self.links[node].items():
                ours = [target for target in sorted(targets) if target < len(entries)]
                for target in ours:
                    if target in members:
                        continue
                    targets.remove(target)
                    number = entries[target].id or ""
                    omission = ConceptFault(check, f"{name} {number} is left out: {reason}", value=number)
                    self._omit(entries[node], omission, related=(number,))

    @staticmethod
    def _gives_none(finding: Finding, check: str) -> bool:
        """A record that gives no concept is in no branch, but it might have been assignable."""
        return check == NOT_ASSIGNABLE and finding.check == "skos-no-concept"


def _closing_steps(hierarchy: Hierarchy, group: set[int]) -> list[Step]:
    """The steps that point back during a walk down through a cycle, begun where it hangs from the rest."""
    graph = hierarchy.graph
    start = min(group, key=lambda node: (all(parent in group for parent in graph[node]), node))
    down = nx.DiGraph((parent, node) for node in sorted(group) for parent in graph[node] if parent in group)
    finished = {node: turn for turn, node in enumerate(nx.dfs_postorder_nodes(down, start))}
    return [(child, parent) for parent, child in down.edges if finished[child] > finished[parent]]
