"""One hierarchy as a networkx graph. Nothing here recurses, and questions of ancestry are nearly constant-time."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import networkx as nx

_SEARCH_BUDGET = 1_000_000  # steps followed in search of a cycle's shortest loop
_MOST_COUNTED = 100
_QUICK_STEPS = 12  # nodes that are visited for one question of ancestry, before it waits for a sweep
_SWEPT_AT_ONCE = 8192  # ancestors, each a bit in one number for every node
_BACK = -1  # stands for the start, as the end of a way

Pair = tuple[int, int]


class Count(NamedTuple):
    number: int
    exact: bool  # else there are at least so many


class _Places(NamedTuple):
    """Where each node stands once every cycle is merged into one of its members."""

    depth: dict[int, int]  # along the longest way up
    first: dict[int, int]  # its number in a walk down the tree of deepest parents
    last: dict[int, int]  # the highest number below it in that tree
    lowest: dict[int, int]  # the range of numbers below it by any way
    highest: dict[int, int]
    top: dict[int, int]  # the root of its tree


def _tree_numbers(nodes: Collection[int], parent_of: dict[int, int]) -> tuple[dict[int, int], dict[int, int]]:
    """Each node's number in a walk down a forest, and the highest number below it. Parents come before children."""
    size = dict.fromkeys(nodes, 1)
    for node in reversed(parent_of):
        size[parent_of[node]] += size[node]
    first: dict[int, int] = {}
    next_free: dict[int | None, int] = {None: 0}  # below each node; None is above the roots
    for node in nodes:
        parent = parent_of.get(node)
        first[node] = next_free[parent]
        next_free[node] = first[node] + 1
        next_free[parent] += size[node]
    return first, {node: number + size[node] - 1 for node, number in first.items()}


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
        leaders: dict[int, int] = {}
        for group in self.cycles:
            leaders |= dict.fromkeys(group, min(group))
        return leaders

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
            dag.add_edges_from((child, parent) for child, parent in steps if child != parent)
        parents = dict(dag.adjacency())
        return {node: parents[node] for node in reversed(list(nx.topological_sort(dag)))}

    def from_the_top(self) -> list[int]:
        members = {min(group): sorted(group) for group in self.cycles}
        return [node for leader in self._parents for node in members.get(leader, [leader])]

    @cached_property
    def _places(self) -> _Places:
        depth: dict[int, int] = {}
        deepest_parent: dict[int, int] = {}
        top: dict[int, int] = {}
        for node, parents in self._parents.items():
            if parents:
                deepest_parent[node] = max(parents, key=depth.__getitem__)
            depth[node] = depth[deepest_parent[node]] + 1 if parents else 0
            top[node] = top[deepest_parent[node]] if parents else node
        first, last = _tree_numbers(depth, deepest_parent)
        lowest, highest = dict(first), dict(last)
        for node in reversed(deepest_parent):
            for parent in self._parents[node]:
                lowest[parent] = min(lowest[parent], lowest[node])
                highest[parent] = max(highest[parent], highest[node])
        return _Places(depth=depth, first=first, last=last, lowest=lowest, highest=highest, top=top)

    @property
    def depth(self) -> int:
        """The number of levels."""
        return max(self._places.depth.values(), default=-1) + 1

    def those_above(self, pairs: Iterable[Pair]) -> set[Pair]:
        """Returns each (ancestor, node) of these in which one or more steps lead up from the node to the ancestor.

        networkx would search anew for every pair, which takes quadratic time on long chains and in wide tangles.
        """
        above = set()
        undecided: dict[int, list[Pair]] = defaultdict(list)  # by merged ancestor
        for ancestor, node in pairs:
            answer = self._quickly_above(ancestor, node)
            if answer is None:
                undecided[self.merged(ancestor)].append((ancestor, node))
            elif answer:
                above.add((ancestor, node))
        ancestors = list(undecided)
        for start in range(0, len(ancestors), _SWEPT_AT_ONCE):
            some = ancestors[start : start + _SWEPT_AT_ONCE]
            bits = self._ancestors_as_bits(some)
            for place, merged_ancestor in enumerate(some):
                for ancestor, node in undecided[merged_ancestor]:
                    if bits[self.merged(node)] >> place & 1:
                        above.add((ancestor, node))
        return above

    def in_either_order(self, pairs: Iterable[Pair]) -> set[Pair]:
        """Returns what `those_above` does, for these pairs and their reverses."""
        both = []
        for one, other in pairs:
            both += [(one, other), (other, one)]
        return self.those_above(both)

    def _quickly_above(self, ancestor: int, node: int) -> bool | None:
        """Answers from the numbered ranges, as it always can in a tree. Returns None if a few steps do not tell."""
        depth, first, last, lowest, highest, _ = self._places
        top, start = self.merged(ancestor), self.merged(node)
        if top == start:
            return node in self._leader
        if top not in depth or start not in depth:
            return False
        waiting, seen = [start], {start}
        while waiting:
            if len(seen) > _QUICK_STEPS:
                return None
            current = waiting.pop()
            if first[top] <= first[current] <= last[top]:
                return True
            is_within_range = lowest[top] <= lowest[current] and highest[current] <= highest[top]
            if depth[current] > depth[top] and is_within_range:
                unseen = [parent for parent in self._parents[current] if parent not in seen]
                seen.update(unseen)
                waiting += unseen
        return False

    def _ancestors_as_bits(self, ancestors: list[int]) -> dict[int, int]:
        """Returns a number for each merged node, in which a bit is set for each of these that it is, or is below."""
        own_bit = {ancestor: 1 << place for place, ancestor in enumerate(ancestors)}
        bits: dict[int, int] = {}
        for node, parents in self._parents.items():
            found = own_bit.get(node, 0)
            for parent in parents:
                found |= bits[parent]
            bits[node] = found
        return bits

    def _possible_shortcuts(self) -> Iterator[tuple[int, int, int]]:
        """Yields each (node, parent, other parent) in which the other parent lies deeper. The deepest come first."""
        depth = self._places.depth
        for node, above in self.graph.adjacency():
            if len(above) < 2:
                continue
            parents = [parent for parent in above if self.merged(parent) != self.merged(node)]
            parents.sort(key=lambda parent: (-depth[self.merged(parent)], parent))
            for parent in parents:
                for other in parents:
                    if depth[self.merged(other)] <= depth[self.merged(parent)]:
                        break
                    yield node, parent, other
                    if self._quickly_above(parent, other):  # so no more need be tried
                        break

    def shortcuts(self) -> Iterator[tuple[int, int, int]]:
        """Yields each (node, parent, other parent) where the parent is also above the other one. Cycles aside."""
        possible = list(self._possible_shortcuts())
        above = self.those_above((parent, other) for _, parent, other in possible)
        found = set()
        for node, parent, other in possible:
            if (parent, other) in above and (node, parent) not in found:
                found.add((node, parent))
                yield node, parent, other

    def below(self, node: int) -> set[int]:
        return set(nx.ancestors(self.graph, node)) - {node} if node in self.graph else set()

    def top_of(self, node: int) -> int | None:
        """The top of its longest way up, or None if it is outside the hierarchy."""
        return self._places.top.get(self.merged(node))

    @cached_property
    def _nodes_before(self) -> list[int]:
        """For each number in the walk, how many nodes have a lower one. A merged node counts for all its members."""
        members = [1] * len(self._places.first)
        for group in self.cycles:
            members[self._places.first[min(group)]] = len(group)
        return list(itertools.accumulate(members, initial=0))

    def count_below(self, node: int) -> Count:
        """Exact in a tree, and in any small branch. To count every large tangle would take quadratic time."""
        places, merged = self._places, self.merged(node)
        if merged not in places.first:
            return Count(0, exact=True)
        first, last = places.first[merged], places.last[merged]
        in_tree = self._nodes_before[last + 1] - self._nodes_before[first] - 1
        if (places.lowest[merged], places.highest[merged]) == (first, last):
            return Count(in_tree, exact=True)
        walked = len(list(itertools.islice(nx.bfs_edges(self.graph, node, reverse=True), _MOST_COUNTED)))
        return Count(max(walked, in_tree), exact=walked < _MOST_COUNTED)

    def shortest_loop(self, group: set[int]) -> list[int]:
        """A shortest loop in a cycle. In a huge tangle, the shortest through its first few nodes."""
        nodes = sorted(group)
        for node in nodes:
            if back := [parent for parent in self.graph[node] if parent != node and self.graph.has_edge(parent, node)]:
                return [node, min(back)]
        tangle = nx.DiGraph()
        tangle.add_edges_from(
            (node, parent)
            for node in nodes
            for parent in sorted(self.graph[node])
            if parent in group and parent != node
        )
        loops = []
        for start in nodes[: max(1, _SEARCH_BUDGET // tangle.number_of_edges())]:
            if children := list(tangle.predecessors(start)):
                tangle.add_edges_from((child, _BACK) for child in children)
                with suppress(nx.NetworkXNoPath):
                    loops.append(nx.shortest_path(tangle, start, _BACK)[:-1])
            tangle.remove_nodes_from((start, _BACK))  # every loop through it is accounted for
        return list(min(loops, key=len))
