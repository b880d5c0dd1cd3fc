"""Checks of the graph's structure: cycles, and what is cut off from the rest."""

from collections.abc import Iterator

import networkx as nx

from ..findings import ERROR, INFO, WARNING, Sketch, counted
from ..format.relations import BROADER, HIERARCHIES, NAME_HISTORY, NARROWER, RELATED, RELATIONS
from ..records.model import SGC
from .hierarchy import Hierarchy
from .index import Edge, Index, Link
from .registry import Fault, by_id, check, ids, link_fault, names

_DRAWN = 12  # nodes


def _links(index: Index, node: int, target: int, code: str) -> Iterator[Link]:
    wanted = index.entries[target].id
    return (
        link for link in index.entries[node].links if link.number == wanted and link.code == code and link.tag[0] == "5"
    )


def _cycle_fault(index: Index, hierarchy: Hierarchy, group: set[int], what: str, codes: tuple[str, ...]) -> Fault:
    loop = hierarchy.shortest_loop(group)
    start = loop.index(by_id(index, loop)[0])
    loop = loop[start:] + loop[:start]
    node, *others = by_id(index, group)
    entry, inside = index.entries[node], set(ids(index, others))
    link = next(
        (k for k in entry.links if k.number in inside and (k.code in codes if codes else k.tag == "001")),
        None,
    )
    message = f"{what} in a circle: {names(index, [*loop, loop[0]], ' > ', 9)}"
    if len(group) > len(loop):
        message += f"; {len(group):,} records are in this tangle"
    labels = [index.entries[member].name for member in loop]
    if len(labels) > _DRAWN:
        labels[_DRAWN - 1 :] = [f"{len(labels) - _DRAWN + 1:,} more"]
    sketch = Sketch("loop", labels, [(step, (step + 1) % len(labels)) for step in range(len(labels))])
    # The tag is left out of a record that only receives the loop's links.
    tag, position, subfield = (link.tag, link.position, link.subfield) if link else (None, 0, None)
    return Fault(
        node,
        message,
        tag,
        position,
        subfield,
        None,
        ids(index, others),
        "remove or correct one of these links",
        sketch,
    )


def _cycles(index: Index, up: str, down: str) -> Iterator[Fault]:
    hierarchy = index.hierarchy(up, down)
    for group in hierarchy.cycles:
        yield _cycle_fault(index, hierarchy, group, f'"{RELATIONS[up].en}" links run', (up, down))


@check("hierarchy-cycle", ERROR)
def hierarchy_cycle(index: Index) -> Iterator[Fault]:
    """Records are above each other: as broader terms, larger bodies, parents or progenitor families."""
    for up, down in HIERARCHIES:
        yield from _cycles(index, up, down)


@check("name-cycle", INFO)
def name_cycle(index: Index) -> Iterator[Fault]:
    """Earlier and later names run in a circle. This may be right: a body can take back an old name."""
    return (fault._replace(suggestion=None) for fault in _cycles(index, *NAME_HISTORY))


@check("replacement-cycle", ERROR)
def replacement_cycle(index: Index) -> Iterator[Fault]:
    """Records replace each other in a circle (001 $x)."""
    chains = Hierarchy(
        (node, index.by_id[link.number])
        for node, link in index.loose_links
        if link.tag == "001" and link.number in index.by_id
    )
    return (_cycle_fault(index, chains, group, "replacements run", ()) for group in chains.cycles)


def _branch(index: Index, top: int, missing: str) -> Sketch:
    graph = index.hierarchy().graph
    nodes, edges = [top], [(1, 0)]
    for place, node in enumerate(nodes, 1):
        for child in graph.predecessors(node) if node in graph else ():
            if len(nodes) == _DRAWN:
                break
            if child not in nodes:
                nodes.append(child)
                edges.append((len(nodes), place))
    return Sketch("branch", [missing, *(index.entries[node].name for node in nodes)], edges)


@check("orphaned-broader", WARNING, (SGC,), needs_whole=True)
def orphaned_broader(index: Index) -> Iterator[Fault]:
    """A record names broader terms ($5 g in 5XX or 950), but none of them is a link to a live record."""
    for node, entry in index.live_entries():
        linked = [link for link in entry.links if link.code == BROADER and link.tag[0] == "5"]
        if any(link.number in index.by_id and index.live[index.by_id[link.number]] for link in linked):
            continue
        if named := linked + [
            link for link in (entry.subject.pending if entry.subject else ()) if link.code == BROADER
        ]:
            texts = ", ".join(f'"{link.text or link.number}"' for link in named[:5])
            below = index.hierarchy().count_below(node)
            hanging = f"{counted(below, 'narrower term')} hang{'s' if below == 1 else ''} on it"
            yield Fault(
                node,
                f"none of its broader terms ({texts}) is a link to a live record; {hanging}",
                named[0].tag,
                named[0].position,
                related=tuple(dict.fromkeys(link.number for link in linked if link.number)),
                suggestion="link a broader term that exists, or make its record",
                sketch=_branch(index, node, named[0].text or named[0].number),
            )


@check("orphan-concept", INFO, (SGC,), needs_whole=True)
def orphan_concept(index: Index) -> Iterator[Fault]:
    """An authority record has no 5XX link to or from another live record."""
    linked = {node for edges in index.by_code.values() for source, _, target in edges for node in (source, target)}
    for node, entry in index.live_entries():
        if node not in linked and entry.record_type not in ("y", "z"):
            yield Fault(
                node,
                "no 5XX links it to or from another live record",
                suggestion="give it a broader or related term",
            )


@check("disconnected-cluster", INFO, (SGC,), needs_whole=True)
def disconnected_cluster(index: Index) -> Iterator[Fault]:
    """A group of linked records has no link to the largest group."""
    graph = nx.Graph()
    graph.add_edges_from((source, target) for edges in index.by_code.values() for source, _, target in edges)
    groups = sorted(nx.connected_components(graph), key=len)
    if len(groups) > 1:
        ties = [group for group in groups if len(group) == len(groups[-1])]
        leader = by_id(index, [by_id(index, group)[0] for group in ties])[0]
        for group in groups:
            if leader not in group:
                node, *others = members = by_id(index, group)
                message = f"{counted(len(group), 'record')} link only to each other: {names(index, members)}"
                yield Fault(node, message, related=ids(index, others))


@check("related-clash", WARNING)
def related_clash(index: Index) -> Iterator[Fault]:
    """Two records are related ($5 z) although one is above the other in the hierarchy."""
    hierarchy = index.hierarchy()
    pairs: dict[tuple[int, int], list[Edge]] = {}
    for edge in index.by_code.get(RELATED, ()):
        pairs.setdefault(
            (edge.source, edge.target) if edge.source < edge.target else (edge.target, edge.source), []
        ).append(edge)
    for (one, other), edges in pairs.items():
        if hierarchy.is_above(one, other) or hierarchy.is_above(other, one):
            first = by_id(index, [edge.source for edge in edges])[0]
            node, link, target = next(edge for edge in edges if edge.source == first)
            place = "above" if hierarchy.is_above(target, node) else "below"
            message = f"the related term {index.entries[target].name} is also {place} it in the hierarchy"
            yield link_fault(node, link, message, "remove the $5 z link from both records")


@check("redundant-broader", INFO)
def redundant_broader(index: Index) -> Iterator[Fault]:
    """A broader link says no more than a longer path does."""
    for child, parent, other in index.hierarchy().shortcuts():
        path = (
            f"{index.entries[child].name} is already under {index.entries[parent].name} through "
            f"{index.entries[other].name}"
        )
        if link := next(_links(index, child, parent, BROADER), None):
            yield link_fault(child, link, path, "remove this link")
        elif link := next(_links(index, parent, child, NARROWER), None):
            yield link_fault(parent, link, path, "remove this link")
