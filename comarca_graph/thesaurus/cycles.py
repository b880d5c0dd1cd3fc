"""Chooses the broader links that a thesaurus leaves out, so that its hierarchy has no cycle."""

from collections.abc import Iterable
from typing import NamedTuple

import networkx as nx

from ..index.hierarchy import Hierarchy

StepUp = tuple[int, int]  # a narrower concept, and the broader one


class AcyclicHierarchy(NamedTuple):
    """A hierarchy without cycles, and the steps that were left out to make it so."""

    hierarchy: Hierarchy
    left_out: list[StepUp]


def without_cycles(steps: Iterable[StepUp], first_foreign: int, *, has_foreign: bool) -> AcyclicHierarchy:
    """Returns the hierarchy of these steps, less those that close a cycle.

    The nodes from `first_foreign` on are other systems' concepts. `has_foreign` says whether there are any.
    """
    own_steps = []
    foreign_steps = []
    for step in sorted(steps):
        if max(step) < first_foreign:
            own_steps.append(step)
        else:
            foreign_steps.append(step)

    hierarchy = Hierarchy(own_steps)
    closing = []
    for cycle in hierarchy.cycles:
        closing += _closing_steps(hierarchy, cycle)
    hierarchy.graph.remove_edges_from(closing)
    if closing or has_foreign:  # a Hierarchy remembers its answers, so a changed graph needs a new one
        hierarchy = Hierarchy([*hierarchy.graph.edges, *foreign_steps])

    # What is left of a cycle runs through another system's concept, so it ends when no narrowMatch leads into it.
    through_foreign = []
    for cycle in hierarchy.cycles:
        for child, parent in hierarchy.graph.subgraph(cycle).edges:
            if child >= first_foreign:
                through_foreign.append((child, parent))
    if through_foreign:
        hierarchy.graph.remove_edges_from(through_foreign)
        hierarchy = Hierarchy(hierarchy.graph.edges)
    return AcyclicHierarchy(hierarchy, left_out=closing + through_foreign)


def _closing_steps(hierarchy: Hierarchy, cycle: set[int]) -> list[StepUp]:
    """Returns the steps that point back during a walk down through a cycle."""
    downwards = nx.DiGraph()
    for child in sorted(cycle):
        for parent in hierarchy.graph[child]:
            if parent in cycle:
                downwards.add_edge(parent, child)
    # A walk is done with a concept only after all below it, unless a step points back.
    finishing_order = nx.dfs_postorder_nodes(downwards, _top_of(hierarchy, cycle))
    finished = {node: turn for turn, node in enumerate(finishing_order)}
    return [(child, parent) for parent, child in downwards.edges if finished[child] > finished[parent]]


def _top_of(hierarchy: Hierarchy, cycle: set[int]) -> int:
    """Returns the first concept by which a cycle hangs from the rest of the hierarchy, or else its first concept."""
    for node in sorted(cycle):
        parents = hierarchy.graph[node]
        if not cycle.issuperset(parents):
            return node
    return min(cycle)
