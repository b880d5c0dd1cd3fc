"""Finds a short loop among nodes that are all above each other, so that a finding can show which links to look at."""

from contextlib import suppress

import networkx as nx

_SEARCH_BUDGET = 1_000_000  # steps followed in search of a cycle's shortest loop
_START_AGAIN = -1  # a copy of the node that a search starts from, so that a loop becomes a path to it


def shortest_loop(graph: nx.DiGraph, cycle: set[int]) -> list[int]:
    """Returns the nodes of a shortest loop in a cycle. In a huge tangle, only loops through its first nodes count."""
    nodes = sorted(cycle)
    for node in nodes:
        partners = _parents_that_are_also_children(graph, node)
        if partners:  # no loop is shorter than two nodes
            return [node, min(partners)]

    tangle = _steps_within(graph, cycle)
    affordable_starts = max(1, _SEARCH_BUDGET // tangle.number_of_edges())
    loops = []
    for start in nodes[:affordable_starts]:
        children = list(tangle.predecessors(start))
        if children:
            tangle.add_edges_from((child, _START_AGAIN) for child in children)
            with suppress(nx.NetworkXNoPath):
                path = nx.shortest_path(tangle, start, _START_AGAIN)
                loops.append(path[:-1])
        tangle.remove_nodes_from((start, _START_AGAIN))  # every loop through it is accounted for
    return list(min(loops, key=len))


def _parents_that_are_also_children(graph: nx.DiGraph, node: int) -> list[int]:
    partners = []
    for parent in graph[node]:
        if parent != node and graph.has_edge(parent, node):
            partners.append(parent)
    return partners


def _steps_within(graph: nx.DiGraph, cycle: set[int]) -> nx.DiGraph:
    """Returns a graph of the steps between different nodes of a cycle. They are sorted, so that every run agrees."""
    tangle = nx.DiGraph()
    for node in sorted(cycle):
        for parent in sorted(graph[node]):
            if parent in cycle and parent != node:
                tangle.add_edge(node, parent)
    return tangle
