"""Draws a network as SVG, one drawing for each group of linked records.

A group is drawn as an indented tree from its centre, so that no heading covers another however many there are.
A link that the tree has no room for is an arc at the right.
"""

from collections.abc import Callable, Hashable, Iterator
from html import escape
from typing import NamedTuple

import networkx as nx

from ..display.diagram import Canvas, Node, box_height
from .cells import Cell, RecordKey
from .pictures import Network, identity

_WIDTH = 330
_ROOM_FOR_ARCS = 44
_INDENT = 26
_DEEPEST = 5  # levels are indented; below them, links are arcs
_GAP = 7


class _Box(NamedTuple):
    left: float
    top: float
    height: float

    @property
    def middle(self) -> float:
        return self.top + self.height / 2


def drawings(network: Network, address: Callable[[RecordKey], str]) -> Iterator[str]:
    """Yields the largest group first. An arrow leads from a row's first record to its second."""
    graph: nx.DiGraph[Hashable] = nx.DiGraph()
    for pair in network.pairs:
        for cell in pair:
            graph.add_node(identity(cell), box=_node(cell, address))
        graph.add_edge(*map(identity, pair))
    for group in sorted(nx.weakly_connected_components(graph), key=len, reverse=True):
        members = [node for node in graph if node in group]  # in the order of the rows
        yield _Drawing(graph, members).svg()


def _node(cell: Cell, address: Callable[[RecordKey], str]) -> Node:
    if not cell.record:
        return Node(cell.text)
    return Node(cell.text, address(cell.record), style="record")


class _Drawing:
    """One group of a network."""

    def __init__(self, graph: "nx.DiGraph[Hashable]", members: list[Hashable]) -> None:
        self._graph, self._canvas = graph, Canvas()
        self._root = self._centre(members)
        self._tree = nx.bfs_tree(graph.to_undirected(as_view=True), self._root)
        self._depths = nx.shortest_path_length(self._tree, self._root)
        self._arcs = [edge for edge in graph.edges(members) if not self._is_a_branch(*edge)]
        self._right = _WIDTH - (_ROOM_FOR_ARCS if self._arcs else 1)
        self._boxes: dict[Hashable, _Box] = {}

    def _centre(self, members: list[Hashable]) -> Hashable:
        """Returns the one record from which all arrows lead, or to which they lead; else that with most links."""
        sources = [node for node in members if not self._graph.in_degree(node)]
        targets = [node for node in members if not self._graph.out_degree(node)]
        for ends in (sources, targets):
            if len(ends) == 1:
                return ends[0]
        return max(members, key=lambda node: self._graph.degree(node))

    def _is_a_branch(self, one: Hashable, other: Hashable) -> bool:
        if max(self._depths[one], self._depths[other]) > _DEEPEST:
            return False
        return bool(self._tree.has_edge(one, other) or self._tree.has_edge(other, one))

    def svg(self) -> str:
        bottom = self._draw_boxes()
        for parent, child in self._tree.edges:
            if self._is_a_branch(parent, child):
                self._draw_branch(parent, child)
        for source, target in self._arcs:
            self._draw_arc(self._boxes[source], self._boxes[target])
        title = escape(self._graph.nodes[self._root]["box"].text[:300])
        frame = f'viewBox="0 -1 {_WIDTH} {bottom:.0f}" width="{_WIDTH}"'
        return f'<svg class="diagram" role="group" aria-label="{title}" {frame}>{self._canvas.content()}</svg>'

    def _draw_boxes(self) -> float:
        """Returns where they end."""
        top = 0.0
        for member in nx.dfs_preorder_nodes(self._tree, self._root):
            node = self._graph.nodes[member]["box"]
            left = 1 + _INDENT * min(self._depths[member], _DEEPEST)
            box = _Box(left, top, box_height(node, self._right - left))
            self._canvas.box(node, left, top, self._right - left)
            self._boxes[member] = box
            top += box.height + _GAP
        return top

    def _draw_branch(self, parent: Hashable, child: Hashable) -> None:
        above, below = self._boxes[parent], self._boxes[child]
        trunk = above.left + 7
        self._canvas.line(f"M{trunk:.0f},{above.top + above.height:.0f}V{below.middle:.0f}H{below.left:.0f}")
        if self._graph.has_edge(parent, child):
            self._canvas.arrowhead(below.left, below.middle, way=1)
        if self._graph.has_edge(child, parent):
            self._canvas.arrowhead(trunk + 2, below.middle, way=-1)

    def _draw_arc(self, source: _Box, target: _Box) -> None:
        bulge = self._right + min(22 + abs(source.middle - target.middle) / 8, _ROOM_FOR_ARCS + 10)
        start, end = f"{source.middle:.0f}", f"{target.middle:.0f}"
        self._canvas.line(f"M{self._right},{start}C{bulge:.0f},{start} {bulge:.0f},{end} {self._right + 5},{end}")
        self._canvas.arrowhead(self._right, target.middle, way=-1)
