"""A hierarchy of records, such as the broader and narrower terms, and what is above what in it.

A *step* leads up from a node to one of its parents. Real hierarchies have nodes with several parents, and *cycles*:
groups of nodes that are all above each other. So each cycle is first merged into its lowest node, its *leader*. What
is left is numbered by ranges.py, which explains "branch" and "wide range".

"Is A above B?" is then answered in the cheapest way that can tell:

1. Yes, if B is in A's branch. No, if B is outside A's wide range. In a tree, this settles every question.
2. The same is asked of B's parents, and of theirs, for a few steps.
3. The questions that are still open are answered together by a *sweep*. Each A gets one bit, and a single pass from
   the top hands every node's bits down to its children. A is above B if B ends up with A's bit.

Nothing here recurses, since a chain may be of any length.
"""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import networkx as nx

from . import loops
from .ranges import Ranges, ranges_of

_MOST_COUNTED = 100  # nodes that are counted one by one, where the ranges cannot tell how many are below
_QUICK_STEPS = 12  # nodes that are visited for one question, before it is left to a sweep
_SWEPT_AT_ONCE = 8192  # ancestors; a sweep holds that many bits for every node

NodePair = tuple[int, int]


class Count(NamedTuple):
    """A number of nodes, which may be only a lower bound."""

    number: int
    exact: bool  # else there are at least so many


class Shortcut(NamedTuple):
    """A step from a node to a parent that it also reaches through another of its parents."""

    node: int
    parent: int
    through: int  # that other parent


class Hierarchy:
    """One hierarchy, as a networkx graph whose edges lead up from a node to its parents."""

    def __init__(self, steps: Iterable[tuple[int, int]]) -> None:
        """Builds the graph. Each step goes up: from the narrower node to the broader."""
        self.graph = nx.DiGraph()
        self.graph.add_edges_from(steps)

    @cached_property
    def cycles(self) -> list[set[int]]:
        """The groups of nodes that are all above each other."""
        groups = nx.strongly_connected_components(self.graph)
        return [group for group in groups if len(group) > 1]

    def shortest_loop(self, cycle: set[int]) -> list[int]:
        """Returns the nodes of a shortest loop in one of the `cycles`."""
        return loops.shortest_loop(self.graph, cycle)

    @cached_property
    def _leaders(self) -> dict[int, int]:
        """For each node in a cycle, the member that stands for the whole cycle."""
        leaders: dict[int, int] = {}
        for cycle in self.cycles:
            leaders |= dict.fromkeys(cycle, min(cycle))
        return leaders

    def merged(self, node: int) -> int:
        """Returns the node that stands for this one once cycles are merged: its cycle's leader, or else itself."""
        return self._leaders.get(node, node)

    def _without_cycles(self) -> nx.DiGraph:
        """Returns the graph with each cycle merged into its leader."""
        if not self.cycles and not nx.number_of_selfloops(self.graph):
            return self.graph
        acyclic = nx.DiGraph()
        acyclic.add_nodes_from(map(self.merged, self.graph))
        for child, parent in self.graph.edges:
            if self.merged(child) != self.merged(parent):
                acyclic.add_edge(self.merged(child), self.merged(parent))
        return acyclic

    @cached_property
    def _parents(self) -> dict[int, Collection[int]]:
        """The parents of each merged node. Every parent comes before its children."""
        acyclic = self._without_cycles()
        parents = dict(acyclic.adjacency())
        children_first = list(nx.topological_sort(acyclic))
        return {node: parents[node] for node in reversed(children_first)}

    @cached_property
    def _ranges(self) -> Ranges:
        return ranges_of(self._parents)

    @property
    def depth(self) -> int:
        """The number of levels."""
        depths = self._ranges.depth
        if not depths:
            return 0
        return max(depths.values()) + 1

    def top_of(self, node: int) -> int | None:
        """Returns the (merged) top of a node's longest way up, or None if the node is outside the hierarchy."""
        return self._ranges.top.get(self.merged(node))

    def below(self, node: int) -> set[int]:
        """Returns all the other nodes from which steps lead up to this one."""
        if node not in self.graph:
            return set()
        # The edges lead up, so what networkx calls ancestors are the nodes below.
        return set(nx.ancestors(self.graph, node)) - {node}

    def those_above(self, pairs: Iterable[NodePair]) -> set[NodePair]:
        """Returns each (ancestor, node) of these in which one or more steps lead up from the node to the ancestor.

        networkx would search anew for every pair, which takes quadratic time on long chains and in wide tangles.
        Here the ranges answer for most pairs, and the rest are answered together, in sweeps.
        """
        above = set()
        undecided: dict[int, list[NodePair]] = defaultdict(list)  # by merged ancestor
        for ancestor, node in pairs:
            answer = self._quickly_above(ancestor, node)
            if answer is None:
                undecided[self.merged(ancestor)].append((ancestor, node))
            elif answer:
                above.add((ancestor, node))
        above.update(self._above_by_sweeps(undecided))
        return above

    def in_either_order(self, pairs: Iterable[NodePair]) -> set[NodePair]:
        """Returns the pairs in which one node is above the other, each turned so that it is (ancestor, node)."""
        both_orders = []
        for one, other in pairs:
            both_orders += [(one, other), (other, one)]
        return self.those_above(both_orders)

    def _quickly_above(self, ancestor: int, node: int) -> bool | None:
        """Tells from the ranges whether `ancestor` is above `node`. Returns None if a few steps up do not tell."""
        depth, first, last, lowest, highest, _ = self._ranges
        goal = self.merged(ancestor)
        start = self.merged(node)
        if goal == start:  # only in a cycle is a node above itself
            return node in self._leaders
        if goal not in depth or start not in depth:
            return False
        waiting = [start]
        seen = {start}
        while waiting:
            if len(seen) > _QUICK_STEPS:
                return None
            current = waiting.pop()
            is_in_goals_branch = first[goal] <= first[current] <= last[goal]
            if is_in_goals_branch:
                return True
            is_in_goals_wide_range = lowest[goal] <= lowest[current] and highest[current] <= highest[goal]
            if is_in_goals_wide_range and depth[current] > depth[goal]:  # then a parent may lead to the goal
                for parent in self._parents[current]:
                    if parent not in seen:
                        seen.add(parent)
                        waiting.append(parent)
        return False

    def _above_by_sweeps(self, pairs_by_ancestor: dict[int, list[NodePair]]) -> Iterator[NodePair]:
        """Yields the pairs whose ancestor is indeed above their node. They are given by their merged ancestor."""
        ancestors = list(pairs_by_ancestor)
        for start in range(0, len(ancestors), _SWEPT_AT_ONCE):
            batch = ancestors[start : start + _SWEPT_AT_ONCE]
            bits = self._sweep(batch)
            for place, merged_ancestor in enumerate(batch):
                for ancestor, node in pairs_by_ancestor[merged_ancestor]:
                    has_the_ancestors_bit = (bits[self.merged(node)] >> place) & 1
                    if has_the_ancestors_bit:
                        yield ancestor, node

    def _sweep(self, ancestors: list[int]) -> dict[int, int]:
        """Returns a number for each merged node, whose bit n is set if the node is `ancestors[n]` or is below it."""
        own_bit = {ancestor: 1 << place for place, ancestor in enumerate(ancestors)}
        bits: dict[int, int] = {}
        for node, parents in self._parents.items():
            node_bits = own_bit.get(node, 0)
            for parent in parents:
                node_bits |= bits[parent]
            bits[node] = node_bits
        return bits

    def shortcuts(self) -> Iterator[Shortcut]:
        """Yields each step that says no more than a longer path does, once. Steps within a cycle are left out."""
        possible = list(self._possible_shortcuts())
        above = self.those_above((shortcut.parent, shortcut.through) for shortcut in possible)
        yielded_steps = set()
        for shortcut in possible:
            step = (shortcut.node, shortcut.parent)
            if (shortcut.parent, shortcut.through) in above and step not in yielded_steps:
                yielded_steps.add(step)
                yield shortcut

    def _possible_shortcuts(self) -> Iterator[Shortcut]:
        """Yields each step from a node to a parent, once for every other parent that may lie below that one.

        Only a deeper parent can, so the others are not tried.
        """
        depth = self._ranges.depth
        for node, all_parents in self.graph.adjacency():
            if len(all_parents) < 2:
                continue
            parents = self._parents_deepest_first(node, all_parents)
            for parent in parents:
                for other in parents:
                    if depth[self.merged(other)] <= depth[self.merged(parent)]:
                        break  # the rest are no deeper either
                    yield Shortcut(node, parent, through=other)
                    if self._quickly_above(parent, other):  # it is surely a shortcut, and one proof is enough
                        break

    def _parents_deepest_first(self, node: int, parents: Iterable[int]) -> list[int]:
        """Returns those of a node's parents that are not in a cycle with it, the deepest first."""
        depth = self._ranges.depth
        leader = self.merged(node)
        outside_its_cycle = [parent for parent in parents if self.merged(parent) != leader]
        return sorted(outside_its_cycle, key=lambda parent: (-depth[self.merged(parent)], parent))

    def count_below(self, node: int) -> Count:
        """Returns the number of nodes below this one.

        It is exact in a tree, and in any small branch. To count every large tangle would take quadratic time.
        """
        ranges = self._ranges
        merged = self.merged(node)
        if merged not in ranges.first:
            return Count(0, exact=True)
        first = ranges.first[merged]
        last = ranges.last[merged]
        branch_size = self._nodes_before[last + 1] - self._nodes_before[first]
        below_in_its_branch = branch_size - 1
        has_none_outside_its_branch = ranges.lowest[merged] == first and ranges.highest[merged] == last
        if has_none_outside_its_branch:
            return Count(below_in_its_branch, exact=True)
        # Some nodes are below it only through a parent that the ranges did not keep, so they must be walked to.
        steps_down = nx.bfs_edges(self.graph, node, reverse=True)
        walked = len(list(itertools.islice(steps_down, _MOST_COUNTED)))
        return Count(max(walked, below_in_its_branch), exact=walked < _MOST_COUNTED)

    @cached_property
    def _nodes_before(self) -> list[int]:
        """For each number that the ranges give, how many nodes have a lower one.

        The length of a range is not the size of its branch, since a whole cycle has only one number.
        """
        numbers = self._ranges.first
        members = [1] * len(numbers)
        for cycle in self.cycles:
            leader = min(cycle)
            members[numbers[leader]] = len(cycle)
        return list(itertools.accumulate(members, initial=0))
