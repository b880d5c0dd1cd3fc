"""Numbers the nodes of a hierarchy, so that "is this one below that one?" becomes "is its number in that range?".

A node may have several parents. If only its deepest parent is kept, the hierarchy becomes a forest of trees. A node's
*branch* is the node and all below it in its tree. A walk down the trees numbers the nodes, so that each branch has an
unbroken range of numbers, from `first` to `last`:

    A 0..3 -+- B 1..2 --- C 2..2
            '- D 3..3

A node whose number is within D's range is surely below D. A node outside it may still be below D, through a parent that
was not kept. So each node also has a *wide range*, from `lowest` to `highest`, outside which nothing is below it by any
way. If C had D as a second parent, D's wide range would be 2..3.
"""

from collections.abc import Collection
from typing import NamedTuple


class Ranges(NamedTuple):
    """The place of each node in a hierarchy that has no cycles. Every member is a dictionary by node."""

    depth: dict[int, int]  # the number of steps on its longest way up
    first: dict[int, int]  # its own number
    last: dict[int, int]  # the highest number in its branch of the tree
    lowest: dict[int, int]  # the lowest number at or below it, through any parent
    highest: dict[int, int]  # the highest such number
    top: dict[int, int]  # the root of its tree


def ranges_of(parents_of: dict[int, Collection[int]]) -> Ranges:
    """Numbers the nodes. In `parents_of`, every parent must come before its children."""
    depth: dict[int, int] = {}
    deepest_parent: dict[int, int] = {}  # the forest; here too, every parent comes before its children
    top: dict[int, int] = {}
    for node, parents in parents_of.items():
        if parents:
            parent = max(parents, key=depth.__getitem__)
            deepest_parent[node] = parent
            depth[node] = depth[parent] + 1
            top[node] = top[parent]
        else:
            depth[node] = 0
            top[node] = node

    size = _branch_sizes(parents_of, deepest_parent)
    first = _walk_numbers(size, deepest_parent)
    last = {node: number + size[node] - 1 for node, number in first.items()}

    lowest = dict(first)
    highest = dict(last)
    for node in reversed(deepest_parent):  # children first, so that each passes on its final range
        for parent in parents_of[node]:
            lowest[parent] = min(lowest[parent], lowest[node])
            highest[parent] = max(highest[parent], highest[node])
    return Ranges(depth=depth, first=first, last=last, lowest=lowest, highest=highest, top=top)


def _branch_sizes(nodes: Collection[int], parent_of: dict[int, int]) -> dict[int, int]:
    """Returns the number of nodes in each node's branch of a forest, counting the node itself."""
    size = dict.fromkeys(nodes, 1)
    for node in reversed(parent_of):  # children first, so that each passes on its final size
        size[parent_of[node]] += size[node]
    return size


def _walk_numbers(size: dict[int, int], parent_of: dict[int, int]) -> dict[int, int]:
    """Returns each node's number in a walk down a forest. Each node leaves room after it for its branch."""
    numbers: dict[int, int] = {}
    next_for_a_root = 0
    next_below: dict[int, int] = {}  # by node, the number that its next child gets
    for node, branch_size in size.items():
        parent = parent_of.get(node)
        if parent is None:
            numbers[node] = next_for_a_root
            next_for_a_root += branch_size
        else:
            numbers[node] = next_below[parent]
            next_below[parent] += branch_size
        next_below[node] = numbers[node] + 1
    return numbers
