"""One hierarchy as a networkx graph. Nothing here recurses, and questions of ancestry are nearly constant-time."""

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

import networkx as nx


class _Places(NamedTuple):
    """Where each node stands once every cycle is merged into one of its members."""

    depth: dict[int, int]  # along the longest way up
    first: dict[int, int]  # its number in a walk down the tree of deepest parents
    last: dict[int, int]  # the highest number below it in that tree
    lowest: dict[int, int]  # the range of numbers below it by any way
    highest: dict[int, int]


class Hierarchy:
    def __init__(self, steps: Iterable[tuple[int, int]]) -> None:
        """Each step goes up: from the narrower node to the broader."""
        self.graph = nx.DiGraph()
        self.graph.add_edges_from(steps)

    @cached_property
    def cycles(self) -> list[set[int]]:
        return [group for group in nx.strongly_connected_components(self.graph) if len(group) > 1]

    @cached_property
    def _leader(self) -> dict[int, int]:
        return {node: leader for group in self.cycles for leader in [min(group)] for node in group}

    def merged(self, node: int) -> int:
        return self._leader.get(node, node)

    @cached_property
    def _parents(self) -> dict[int, Collection[int]]:
        """The merged nodes, every parent before its children."""
        dag = self.graph
        if self.cycles or nx.number_of_selfloops(dag):
            dag = nx.DiGraph()
            dag.add_nodes_from(map(self.merged, self.graph))
            steps = ((self.merged(child), self.merged(parent)) for child, parent in self.graph.edges)
            dag.add_edges_from(step for step in steps if step[0] != step[1])
        parents = dict(dag.adjacency())
        return {node: parents[node] for node in reversed(list(nx.topological_sort(dag)))}

    def from_the_top(self) -> list[int]:
        members = {min(group): sorted(group) for group in self.cycles}
        return [node for leader in self._parents for node in members.get(leader, [leader])]

    @cached_property
    def _places(self) -> _Places:
        depth: dict[int, int] = {}
        deepest: dict[int, int] = {}
        for node, parents in self._parents.items():
            if parents:
                deepest[node] = max(parents, key=depth.__getitem__)
            depth[node] = depth[deepest[node]] + 1 if parents else 0
        size = dict.fromkeys(depth, 1)
        for node in reversed(deepest):
            size[deepest[node]] += size[node]
        first: dict[int, int] = {}
        free = {-1: 0}
        for node in depth:
            parent = deepest.get(node, -1)
            first[node], free[node] = free[parent], free[parent] + 1
            free[parent] += size[node]
        last = {node: number + size[node] - 1 for node, number in first.items()}
        lowest, highest = dict(first), dict(last)
        for node in reversed(deepest):
            for parent in self._parents[node]:
                lowest[parent], highest[parent] = (
                    min(lowest[parent], lowest[node]),
                    max(highest[parent], highest[node]),
                )
        return _Places(depth, first, last, lowest, highest)

    @property
    def depth(self) -> int:
        """The number of levels."""
        return max(self._places.depth.values(), default=-1) + 1

    def is_above(self, ancestor: int, node: int) -> bool:
        """Whether one or more steps lead up from `node` to `ancestor`."""
        depth, first, last, lowest, highest = self._places
        top, start = self.merged(ancestor), self.merged(node)
        if top == start or top not in depth or start not in depth:
            return top == start and node in self._leader
        waiting, seen = [start], {start}
        while waiting:
            current = waiting.pop()
            if first[top] <= first[current] <= last[top]:
                return True
            if depth[current] > depth[top] and lowest[top] <= lowest[current] and highest[current] <= highest[top]:
                unseen = [parent for parent in self._parents[current] if parent not in seen]
                seen.update(unseen)
                waiting += unseen
        return False

    def shortcuts(self) -> Iterable[tuple[int, int, int]]:
        """Each (node, parent, other parent) where the parent is also above the other one. Cycles aside."""
        depth = self._places.depth
        for node, above in self.graph.adjacency():
            if len(above) > 1:
                parents = [parent for parent in above if self.merged(parent) != self.merged(node)]
                parents.sort(key=lambda parent: (-depth[self.merged(parent)], parent))
                for parent in parents:
                    for other in parents:
                        if depth[self.merged(other)] <= depth[self.merged(parent)]:
                            break
                        if self.is_above(parent, other):
                            yield node, parent, other
                            break

    def below(self, node: int) -> set[int]:
        return set(nx.ancestors(self.graph, node)) - {node} if node in self.graph else set()

    def count_below(self, node: int) -> int:
        _, first, last, lowest, highest = self._places
        if not self.cycles and node in first and (lowest[node], highest[node]) == (first[node], last[node]):
            return last[node] - first[node]
        return len(self.below(node))

    def shortest_loop(self, group: Collection[int]) -> list[int]:
        """A shortest loop in a cycle. In a huge tangle, the shortest that a bounded search finds."""
        remaining = set(group)
        parents = {node: sorted(remaining.intersection(self.graph[node])) for node in sorted(group)}
        for node, above in parents.items():
            if back := [parent for parent in above if parent != node and self.graph.has_edge(parent, node)]:
                return [node, back[0]]
        best: list[int] = []
        budget = 1_000_000 + 5 * sum(map(len, parents.values()))
        for start in parents:
            loop, steps = _loop_through(start, parents, remaining, len(best) or len(parents) + 1)
            best = loop or best
            remaining.remove(start)
            if len(best) == 3 or (budget := budget - steps) < 0:
                break
        return best


def _loop_through(start: int, parents: dict[int, list[int]], allowed: set[int], limit: int) -> tuple[list[int], int]:
    """The shortest loop through `start` if it is shorter than `limit`, and the steps that it took to look."""
    came_from, level, steps = {start: start}, [start], 0
    for _ in range(limit - 1):
        following = []
        for node in level:
            steps += len(parents[node])
            for parent in parents[node]:
                if parent == start and node != start:
                    loop = [node]
                    while loop[-1] != start:
                        loop.append(came_from[loop[-1]])
                    return loop[::-1], steps
                if parent in allowed and parent not in came_from:
                    came_from[parent] = node
                    following.append(parent)
        if not (level := following):
            break
    return [], steps
