"""Checks of the graph's structure: cycles, and what is cut off from the rest."""

from collections.abc import Callable, Iterator
from functools import partial

import networkx as nx

from ..findings import ERROR, INFO, WARNING, Sketch
from ..format.codes import code_list
from ..format.relations import BROADER, HIERARCHIES, NAME_HISTORY, NARROWER, RELATED
from ..index.entries import Link
from ..index.hierarchy import Hierarchy
from ..index.index import Edge, Index
from ..messages import Message, counting, joined, say
from ..records.model import SGC
from .registry import Fault, check, link_fault

_MOST_DRAWN = 12  # nodes


def _loop_sketch(labels: list[str]) -> Sketch:
    if len(labels) > _MOST_DRAWN:
        labels = [*labels[: _MOST_DRAWN - 1], say("%(number)s more", number=len(labels) - _MOST_DRAWN + 1)]
    return Sketch("loop", labels, edges=[(step, (step + 1) % len(labels)) for step in range(len(labels))])


def _cycle_faults(
    index: Index, hierarchy: Hierarchy, what: Message, is_step: Callable[[Link], bool]
) -> Iterator[Fault]:
    for group in hierarchy.cycles:
        loop = hierarchy.shortest_loop(group)
        start = loop.index(index.in_id_order(loop)[0])
        loop = loop[start:] + loop[:start]
        names = index.names([*loop, loop[0]], joint=" > ", most=9)
        message = say("%(links)s run in a circle: %(records)s", links=what, records=names)
        if len(group) > len(loop):
            size = counting("%(number)s record is in this tangle", "%(number)s records are in this tangle", len(group))
            message = joined([message, size], "; ")
        node, *others = index.in_id_order(group)
        fault = Fault(
            node,
            message,
            related=index.ids(others),
            suggestion=say("remove or correct one of these links"),
            circle=group,
            sketch=_loop_sketch([index.entries[member].name for member in loop]),
        )
        # A record that only receives the loop's links has no field to point at.
        inside = set(fault.related)
        if link := next((link for link in index.entries[node].links if link.number in inside and is_step(link)), None):
            fault.tag, fault.position, fault.subfield = link.tag, link.position, link.subfield
        yield fault


def _cycles(index: Index, up: str, down: str) -> Iterator[Fault]:
    what = say('"%(relation)s" links', relation=code_list("relationship")[up])
    steps = index.steps(up, down)
    # Only a record with a step at each end can be in a circle. Among names few are, and a graph takes much memory.
    inner = {lower for lower, _ in steps} & {upper for _, upper in steps}
    hierarchy = Hierarchy(step for step in steps if inner.issuperset(step))
    return _cycle_faults(index, hierarchy, what, is_step=lambda link: link.code in (up, down))


@check("hierarchy-cycle", ERROR, "Cycle in a hierarchy", about_group=True)
def hierarchy_cycle(index: Index) -> Iterator[Fault]:
    """Records are above each other: as broader terms, larger bodies, parents or progenitor families."""
    for up, down in HIERARCHIES:
        yield from _cycles(index, up, down)


@check("name-cycle", INFO, "Cycle of earlier and later names", about_group=True)
def name_cycle(index: Index) -> Iterator[Fault]:
    """Earlier and later names run in a circle. This may be right: a body can take back an old name."""
    for fault in _cycles(index, *NAME_HISTORY):
        fault.suggestion = None
        yield fault


@check("replacement-cycle", ERROR, "Cycle of replacements", about_group=True)
def replacement_cycle(index: Index) -> Iterator[Fault]:
    """Records replace each other in a circle (001 $x)."""
    chains = Hierarchy(
        (node, index.by_id[link.number])
        for node, link in index.loose_links
        if link.tag == "001" and link.number in index.by_id
    )
    return _cycle_faults(index, chains, say("replacements"), is_step=lambda link: link.tag == "001")


def _branch_sketch(index: Index, top: int, missing: str) -> Sketch:
    """The missing term is the sketch's node 0, and `top` its node 1."""
    graph = index.hierarchy.graph
    places, edges = {top: 1}, [(1, 0)]
    for parent, child in nx.bfs_edges(graph, top, reverse=True) if top in graph else ():
        if len(places) == _MOST_DRAWN:
            break
        places[child] = len(places) + 1
        edges.append((places[child], places[parent]))
    return Sketch("branch", [missing, *(index.entries[node].name for node in places)], edges)


def _what_hangs_on(index: Index, node: int) -> Message:
    below, is_exact = index.hierarchy.count_below(node)
    if is_exact:
        return counting("%(number)s narrower term hangs on it", "%(number)s narrower terms hang on it", below)
    return counting(
        "at least %(number)s narrower term hangs on it", "at least %(number)s narrower terms hang on it", below
    )


@check("orphaned-broader", WARNING, "No broader term exists", databases=(SGC,), needs_whole=True)
def orphaned_broader(index: Index) -> Iterator[Fault]:
    """A record names broader terms ($5 g in 5XX or 950), but none of them is a link to a live record. Only
    information if they are all in 950, which is meant for terms that have no record yet."""
    for node, entry in index.live_entries():
        linked = [link for link in entry.links if link.code == BROADER and link.tag[0] == "5"]
        if any(link.number in index.by_id and index.live[index.by_id[link.number]] for link in linked):
            continue
        if any(not link.number and index.the_one_called(node, link) is not None for link in linked):
            continue  # it merely lacks its $3, which is unlinked-heading's finding
        named = linked + [link for link in entry.subject.pending if link.code == BROADER]
        if not named:
            continue
        texts = ", ".join(f'"{link.text or link.number}"' for link in named[:5])
        message = say("none of its broader terms (%(terms)s) is a link to a live record", terms=texts)
        yield Fault(
            node,
            joined([message, _what_hangs_on(index, node)], "; "),
            tag=named[0].tag,
            position=named[0].position,
            related=tuple(dict.fromkeys(link.number for link in linked if link.number)),
            suggestion=say("link a broader term that exists, or make its record"),
            severity=None if linked else INFO,
            sketch=_branch_sketch(index, node, missing=named[0].text or named[0].number),
        )


def _awaits_a_record(index: Index, node: int) -> bool:
    pending = index.entries[node].subject.pending
    return any(not index.others_numbered(link, node).total and not index.called(link.text) for link in pending)


@check("orphan-concept", INFO, "Term without links", databases=(SGC,), needs_whole=True, disputes=False)
def orphan_concept(index: Index) -> Iterator[Fault]:
    """An authority record has no 5XX link to or from another live record, not even one that awaits its $3 or its
    record (950)."""
    linked = {node for edge in index.related_edges() for node in (edge.source, edge.target)}
    for node, link in index.loose_links:
        if not link.number and link.text:
            named = index.the_one_called(node, link)
            linked.update([node] if named is None else [node, named])
    for node, entry in index.live_entries():
        if node not in linked and entry.is_authority and not _awaits_a_record(index, node):
            message = say("no 5XX links it to or from another live record")
            yield Fault(node, message, suggestion=say("give it a broader or related term"))


@check(
    "disconnected-cluster",
    INFO,
    "Group cut off from the rest",
    databases=(SGC,),
    needs_whole=True,
    about_group=True,
    disputes=False,
)
def disconnected_cluster(index: Index) -> Iterator[Fault]:
    """A group of linked records has no link to the largest group."""
    graph = nx.Graph()
    pairs = {(one, other) if one < other else (other, one) for one, _, other in index.related_edges()}
    graph.add_edges_from(pairs)
    groups = list(nx.connected_components(graph))
    if len(groups) < 2:
        return
    # Of several equally large groups, the one with the lowest ID is taken for the main one.
    most = max(map(len, groups))
    in_main_group = index.in_id_order(node for group in groups if len(group) == most for node in group)[0]
    for group in groups:
        if in_main_group not in group:
            members = index.in_id_order(group)
            message = counting(
                "%(number)s record links only to the others: %(records)s",
                "%(number)s records link only to each other: %(records)s",
                len(group),
                records=index.names(members),
            )
            yield Fault(members[0], message, related=index.ids(members[1:]))


@check("related-clash", WARNING, "Both related and broader", about_group=True)
def related_clash(index: Index) -> Iterator[Fault]:
    """Two records are related ($5 z) although one is above the other in the hierarchy."""
    hierarchy = index.hierarchy
    pairs: dict[frozenset[int], list[Edge]] = {}
    for edge in index.by_code.get(RELATED, ()):
        pairs.setdefault(frozenset((edge.source, edge.target)), []).append(edge)
    above = hierarchy.in_either_order((one, other) for one, other in pairs)
    for (one, other), edges in pairs.items():
        if (one, other) in above or (other, one) in above:
            node, link, target = index.first_stated(edges)
            lower, upper = (node, target) if (target, node) in above else (target, node)
            name = index.entries[target].name
            if upper == target:
                message = say("the related term %(record)s is also above it in the hierarchy", record=name)
            else:
                message = say("the related term %(record)s is also below it in the hierarchy", record=name)
            yield link_fault(
                node,
                link,
                message,
                suggestion=say("remove the $5 z link from both records"),
                through=partial(nx.shortest_path, hierarchy.graph, lower, upper),
            )


@check(
    "related-siblings", INFO, "Related terms with one broader term", databases=(SGC,), about_group=True, disputes=False
)
def related_siblings(index: Index) -> Iterator[Fault]:
    """Two related terms ($5 z) have the same broader term. If that is all that joins them, the link adds nothing."""
    hierarchy = index.hierarchy
    parents = {node: above.keys() for node, above in hierarchy.graph.adjacency()}
    pairs: dict[frozenset[int], list[Edge]] = {}
    for edge in index.by_code.get(RELATED, ()):
        if (
            edge.source in parents
            and edge.target in parents
            and not parents[edge.source].isdisjoint(parents[edge.target])
        ):
            pairs.setdefault(frozenset((edge.source, edge.target)), []).append(edge)
    above = hierarchy.in_either_order((one, other) for one, other in pairs)
    for (one, other), edges in pairs.items():
        if (one, other) not in above and (other, one) not in above:  # else they clash
            node, link, target = index.first_stated(edges)
            shared = index.names(index.in_id_order(parents[one] & parents[other]))
            message = say(
                "the related term %(record)s is its sibling under %(broader)s",
                record=index.entries[target].name,
                broader=shared,
            )
            yield link_fault(node, link, message, suggestion=say("keep the link if more than that joins them"))


def _link_between(index: Index, node: int, target: int, code: str) -> Link | None:
    return next((link for link in index.related_links(node, target) if link.code == code), None)


@check("redundant-broader", INFO, "Needless broader term", about_group=True)
def redundant_broader(index: Index) -> Iterator[Fault]:
    """A broader link says no more than a longer path does."""
    entries = index.entries
    for child, parent, through in index.hierarchy.shortcuts():
        message = say(
            "%(narrower)s is already under %(broader)s through %(between)s",
            narrower=entries[child].name,
            broader=entries[parent].name,
            between=entries[through].name,
        )
        if link := _link_between(index, child, parent, BROADER):
            yield link_fault(child, link, message, suggestion=say("remove this link"))
        elif link := _link_between(index, parent, child, NARROWER):
            yield link_fault(parent, link, message, suggestion=say("remove this link"))
