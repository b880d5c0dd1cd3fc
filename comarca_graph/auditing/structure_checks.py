"""Checks of the graph's structure: cycles, what is cut off from the rest, and links that add nothing.

A *cycle* is a whole group of records that are all above each other, and gets one finding. A *loop* is one way round
within it, which the finding shows. If A and B are each other's broader term, and so are B and C, then the cycle is
{A, B, C} and one of its loops is A > B > A. Messages call a loop a circle, and a cycle that is larger a tangle.
"""

import itertools
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from functools import partial

import networkx as nx

from ..findings import ERROR, INFO, WARNING, Sketch
from ..format.codes import code_list
from ..format.relations import BROADER, HIERARCHIES, NAME_HISTORY, NARROWER, RELATED
from ..index.entries import Link
from ..index.hierarchy import Hierarchy
from ..index.index import Edge, Index, edges_by_pair
from ..messages import Message, counting, joined, say
from ..records.model import SGC
from .registry import Fault, check, link_fault

_MOST_DRAWN = 12  # nodes in a sketch
_MOST_NAMED_IN_A_LOOP = 9  # records in a message
_MOST_BROADER_TERMS_NAMED = 5  # in a message


def _loop_sketch(labels: list[str]) -> Sketch:
    """Returns a drawing of a loop. In a long one, the last box stands for all the rest."""
    if len(labels) > _MOST_DRAWN:
        drawn = labels[: _MOST_DRAWN - 1]
        labels = [*drawn, say("%(number)s more", number=len(labels) - len(drawn))]
    each_to_the_next = [(place, (place + 1) % len(labels)) for place in range(len(labels))]
    return Sketch("loop", labels, edges=each_to_the_next)


def _from_the_lowest_id(index: Index, loop: list[int]) -> list[int]:
    """Returns the same loop, turned so that it begins with the record that has the lowest ID."""
    lowest = index.in_id_order(loop)[0]
    start = loop.index(lowest)
    return loop[start:] + loop[:start]


def _cycle_message(index: Index, links_name: Message, cycle: set[int], loop: list[int]) -> Message:
    """Returns a message that names one loop of a cycle, and the size of the cycle if there is more to it."""
    names = index.names([*loop, loop[0]], joint=" > ", most=_MOST_NAMED_IN_A_LOOP)
    message = say("%(links)s run in a circle: %(records)s", links=links_name, records=names)
    if len(cycle) <= len(loop):
        return message
    size = counting("%(number)s record is in this tangle", "%(number)s records are in this tangle", len(cycle))
    return joined([message, size], "; ")


def _cycle_faults(
    index: Index, hierarchy: Hierarchy, links_name: Message, is_step: Callable[[Link], bool]
) -> Iterator[Fault]:
    """Yields a fault for each cycle, in its record with the lowest ID.

    `links_name` is what the message calls the hierarchy's links, and `is_step` tells them from a record's other links.
    """
    for cycle in hierarchy.cycles:
        loop = _from_the_lowest_id(index, hierarchy.shortest_loop(cycle))
        node, *others = index.in_id_order(cycle)
        fault = Fault(
            node,
            _cycle_message(index, links_name, cycle, loop),
            related=index.ids(others),
            suggestion=say("remove or correct one of these links"),
            circle=cycle,
            sketch=_loop_sketch([index.entries[member].name for member in loop]),
        )
        # The fault stands in the record's first link into the cycle.
        # A record that only receives the loop's links has no field to point at.
        ids_in_the_cycle = set(fault.related)
        for link in index.entries[node].links:
            if link.number in ids_in_the_cycle and is_step(link):
                fault.tag = link.tag
                fault.position = link.position
                fault.subfield = link.subfield
                break
        yield fault


def _inner_nodes(steps: list[tuple[int, int]]) -> set[int]:
    """Returns the records that have both a record above them and one below."""
    with_a_step_up = {lower for lower, _ in steps}
    with_a_step_down = {upper for _, upper in steps}
    return with_a_step_up & with_a_step_down


def _cycles(index: Index, up: str, down: str) -> Iterator[Fault]:
    """Yields a fault for each cycle of one hierarchy, whose links lead `up` and `down` with these $5 codes."""
    links_name = say('"%(relation)s" links', relation=code_list("relationship")[up])
    steps = index.steps(up, down)
    # Only inner nodes can be in a cycle. Few names are such, so leaving out the rest saves most of a graph's memory.
    inner_nodes = _inner_nodes(steps)
    hierarchy = Hierarchy(step for step in steps if inner_nodes.issuperset(step))
    return _cycle_faults(index, hierarchy, links_name, is_step=lambda link: link.code in (up, down))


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
    steps = []
    for node, link in index.loose_links:
        if link.tag == "001" and link.number in index.by_id:
            steps.append((node, index.by_id[link.number]))
    return _cycle_faults(index, Hierarchy(steps), say("replacements"), is_step=lambda link: link.tag == "001")


def _branch_sketch(index: Index, top: int, missing: str) -> Sketch:
    """Returns a drawing of a missing term, the record `top` below it, and the first terms below that."""
    graph = index.hierarchy.graph
    places = {top: 1}  # by node, its place in the sketch; the missing term has place 0
    edges = [(1, 0)]
    if top in graph:
        for parent, child in nx.bfs_edges(graph, top, reverse=True):
            if len(places) == _MOST_DRAWN:
                break
            places[child] = len(places) + 1
            edges.append((places[child], places[parent]))
    names = [index.entries[node].name for node in places]
    return Sketch("branch", [missing, *names], edges)


def _what_hangs_on(index: Index, node: int) -> Message:
    """Returns a message that says how many terms are below a record."""
    below, is_exact = index.hierarchy.count_below(node)
    if is_exact:
        return counting("%(number)s narrower term hangs on it", "%(number)s narrower terms hang on it", below)
    return counting(
        "at least %(number)s narrower term hangs on it", "at least %(number)s narrower terms hang on it", below
    )


def _means_a_live_record(index: Index, node: int, link: Link) -> bool:
    """Tells whether a link leads to a live record, or merely lacks its $3, which is unlinked-heading's finding."""
    target = index.by_id.get(link.number)
    if target is not None and index.live[target]:
        return True
    return not link.number and index.the_one_called(node, link) is not None


def _orphaned_fault(index: Index, node: int, *, in_5xx: list[Link], in_950: list[Link]) -> Fault:
    """Returns the fault of a record whose broader terms are these links, none of which leads to a live record."""
    broader = in_5xx + in_950
    terms = [link.text or link.number for link in broader[:_MOST_BROADER_TERMS_NAMED]]
    quoted_terms = ", ".join(f'"{term}"' for term in terms)
    message = say("none of its broader terms (%(terms)s) is a link to a live record", terms=quoted_terms)
    ids = [link.number for link in in_5xx if link.number]
    return Fault(
        node,
        joined([message, _what_hangs_on(index, node)], "; "),
        tag=broader[0].tag,
        position=broader[0].position,
        related=tuple(dict.fromkeys(ids)),
        suggestion=say("link a broader term that exists, or make its record"),
        severity=None if in_5xx else INFO,  # None leaves it the check's own
        sketch=_branch_sketch(index, node, missing=terms[0]),
    )


@check("orphaned-broader", WARNING, "No broader term exists", databases=(SGC,), needs_whole=True)
def orphaned_broader(index: Index) -> Iterator[Fault]:
    """A record names broader terms ($5 g in 5XX or 950), but none of them is a link to a live record. Only
    information if they are all in 950, which is meant for terms that have no record yet."""
    for node, entry in index.live_entries():
        in_5xx = []
        for link in entry.links:
            if link.code == BROADER and link.tag[0] == "5":
                in_5xx.append(link)
        if any(_means_a_live_record(index, node, link) for link in in_5xx):
            continue
        in_950 = [link for link in entry.subject.pending if link.code == BROADER]
        if in_5xx or in_950:
            yield _orphaned_fault(index, node, in_5xx=in_5xx, in_950=in_950)


def _linked_records(index: Index) -> set[int]:
    """Returns the records at either end of a 5XX between live records, also of one that still lacks its $3."""
    linked = set()
    for edge in index.related_edges():
        linked.add(edge.source)
        linked.add(edge.target)
    for node, link in index.loose_links:
        if not link.number and link.text:
            linked.add(node)
            named = index.the_one_called(node, link)
            if named is not None:
                linked.add(named)
    return linked


def _awaits_a_record(index: Index, node: int) -> bool:
    """Tells whether a record has a 950 for a term that has no record yet."""
    for link in index.entries[node].subject.pending:
        # The term is looked for by the other system's number that the 950 gives, and by its text.
        has_a_record = index.others_numbered(link, node).total or index.called(link.text)
        if not has_a_record:
            return True
    return False


@check("orphan-concept", INFO, "Term without links", databases=(SGC,), needs_whole=True, disputes=False)
def orphan_concept(index: Index) -> Iterator[Fault]:
    """An authority record has no 5XX link to or from another live record, not even one that awaits its $3 or its
    record (950)."""
    linked = _linked_records(index)
    for node, entry in index.live_entries():
        if node in linked or not entry.is_authority:
            continue
        if not _awaits_a_record(index, node):
            message = say("no 5XX links it to or from another live record")
            yield Fault(node, message, suggestion=say("give it a broader or related term"))


def _clusters(index: Index) -> list[set[int]]:
    """Returns the groups of records that 5XX links join, whichever way they lead."""
    pairs = set()  # a link and its reciprocal are one pair
    for one, _, other in index.related_edges():
        pairs.add((one, other) if one < other else (other, one))
    graph = nx.Graph()
    graph.add_edges_from(pairs)
    return list(nx.connected_components(graph))


def _main_cluster(index: Index, clusters: list[set[int]]) -> set[int]:
    """Returns the largest cluster. Of several equally large ones, that with the lowest ID in it is taken."""
    largest_size = max(map(len, clusters))
    largest = [cluster for cluster in clusters if len(cluster) == largest_size]
    lowest = index.in_id_order(itertools.chain(*largest))[0]
    return next(cluster for cluster in largest if lowest in cluster)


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
    clusters = _clusters(index)
    if len(clusters) < 2:
        return
    main_cluster = _main_cluster(index, clusters)
    for cluster in clusters:
        if cluster is not main_cluster:
            members = index.in_id_order(cluster)
            message = counting(
                "%(number)s record links only to the others: %(records)s",
                "%(number)s records link only to each other: %(records)s",
                len(cluster),
                records=index.names(members),
            )
            yield Fault(members[0], message, related=index.ids(members[1:]))


@check("related-clash", WARNING, "Both related and broader", about_group=True)
def related_clash(index: Index) -> Iterator[Fault]:
    """Two records are related ($5 z) although one is above the other in the hierarchy."""
    hierarchy = index.hierarchy
    pairs = edges_by_pair(index.by_code.get(RELATED, ()))
    above = hierarchy.in_either_order((one, other) for one, other in pairs)
    for (one, other), edges in pairs.items():
        if (one, other) not in above and (other, one) not in above:
            continue
        node, link, target = index.first_stated(edges)
        name = index.entries[target].name
        if (target, node) in above:
            message = say("the related term %(record)s is also above it in the hierarchy", record=name)
            way_up = partial(nx.shortest_path, hierarchy.graph, node, target)
        else:
            message = say("the related term %(record)s is also below it in the hierarchy", record=name)
            way_up = partial(nx.shortest_path, hierarchy.graph, target, node)
        # Any link on the way up may be the wrong one instead. The way is searched for only if a repair asks for it.
        yield link_fault(node, link, message, suggestion=say("remove the $5 z link from both records"), through=way_up)


def _between_siblings(edges: Iterable[Edge], parents: Mapping[int, Set[int]]) -> Iterator[Edge]:
    """Yields the edges whose two records have a broader term in common."""
    for edge in edges:
        are_in_the_hierarchy = edge.source in parents and edge.target in parents
        if are_in_the_hierarchy and not parents[edge.source].isdisjoint(parents[edge.target]):
            yield edge


@check(
    "related-siblings", INFO, "Related terms with one broader term", databases=(SGC,), about_group=True, disputes=False
)
def related_siblings(index: Index) -> Iterator[Fault]:
    """Two related terms ($5 z) have the same broader term. If that is all that joins them, the link adds nothing."""
    hierarchy = index.hierarchy
    parents = {node: above.keys() for node, above in hierarchy.graph.adjacency()}
    pairs = edges_by_pair(_between_siblings(index.by_code.get(RELATED, ()), parents))
    above = hierarchy.in_either_order((one, other) for one, other in pairs)
    for (one, other), edges in pairs.items():
        if (one, other) in above or (other, one) in above:  # that is related-clash's finding
            continue
        node, link, target = index.first_stated(edges)
        shared = index.names(index.in_id_order(parents[one] & parents[other]))
        message = say(
            "the related term %(record)s is its sibling under %(broader)s",
            record=index.entries[target].name,
            broader=shared,
        )
        yield link_fault(node, link, message, suggestion=say("keep the link if more than that joins them"))


def _link_between(index: Index, node: int, target: int, code: str) -> Link | None:
    """Returns the first 5XX with this code in which one record names another, if there is one."""
    for link in index.related_links(node, target):
        if link.code == code:
            return link
    return None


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
        # Either record may be the one that states the step.
        if link := _link_between(index, child, parent, BROADER):
            yield link_fault(child, link, message, suggestion=say("remove this link"))
        elif link := _link_between(index, parent, child, NARROWER):
            yield link_fault(parent, link, message, suggestion=say("remove this link"))
