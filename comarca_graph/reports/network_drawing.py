"""Draws a network as SVG, one drawing for each group of linked records.

A group is drawn as an indented tree from its centre, so that no heading covers another however many there are.
A link that the tree has no room for is an arc at the right.
"""

from collections.abc import Callable, Hashable, Iterator

import networkx as nx

from ..display.canvas import LEFT, LONGEST_TEXT, RIGHT, Canvas, Node
from ..display.svg_elements import Rectangle, svg_element
from .cells import Cell, RecordKey
from .pictures import Network, identity

_WIDTH = 330
_ROOM_FOR_ARCS = 44
_INDENT = 26
_DEEPEST = 5  # so many levels are indented; below them, links are arcs
_GAP = 7  # between a box and the next
_BORDER = 1  # room for a box's frame at the edge of the drawing
_TRUNK_INSET = 7  # from a box's left side to the line that its children hang on
_TIP_GAP = 2  # between that line and the tip of an arrowhead that points at it
_ARC_END_GAP = 5  # an arc ends this far from its box, within its arrowhead
# How far an arc's control points lie to the right of the boxes. The curve itself gets only three quarters as far.
_LEAST_BULGE, _MOST_BULGE = 22, _ROOM_FOR_ARCS + 10
_BULGE_PER_HEIGHT = 1 / 8


def drawings(network: Network, address: Callable[[RecordKey], str]) -> Iterator[str]:
    """Yields a drawing of each group, the largest first. An arrow leads from a row's first record to its second."""
    graph: nx.DiGraph[Hashable] = nx.DiGraph()
    for source, target in network.pairs:
        graph.add_node(identity(source), box=_node(source, address))
        graph.add_node(identity(target), box=_node(target, address))
        graph.add_edge(identity(source), identity(target))
    for group in sorted(nx.weakly_connected_components(graph), key=len, reverse=True):
        members = [node for node in graph if node in group]  # in the order of the rows
        yield _GroupDrawing(graph, members).svg()


def _node(cell: Cell, address: Callable[[RecordKey], str]) -> Node:
    if not cell.record:
        return Node(cell.text)
    return Node(cell.text, address(cell.record), style="record")


class _GroupDrawing:
    """The drawing of one group of a network."""

    def __init__(self, graph: "nx.DiGraph[Hashable]", members: list[Hashable]) -> None:
        self._graph = graph
        self._canvas = Canvas()
        self._root = self._centre(members)
        self._tree = nx.bfs_tree(graph.to_undirected(as_view=True), self._root)
        self._depths = nx.shortest_path_length(self._tree, self._root)
        self._arcs = [edge for edge in graph.edges(members) if not self._is_a_branch(*edge)]
        self._right = _WIDTH - (_ROOM_FOR_ARCS if self._arcs else _BORDER)  # the x at which all boxes end
        self._boxes: dict[Hashable, Rectangle] = {}

    def _centre(self, members: list[Hashable]) -> Hashable:
        """Returns the one record from which all arrows lead, or to which they lead; else that with most links."""
        sources = [node for node in members if not self._graph.in_degree(node)]
        targets = [node for node in members if not self._graph.out_degree(node)]
        for ends in (sources, targets):
            if len(ends) == 1:
                return ends[0]
        return max(members, key=lambda node: self._graph.degree(node))

    def _is_a_branch(self, one: Hashable, other: Hashable) -> bool:
        """Tells whether the link between two records is drawn as a line of the tree, and not as an arc."""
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
        title = self._graph.nodes[self._root]["box"].text[:LONGEST_TEXT]
        view = Rectangle(0, -_BORDER, _WIDTH, bottom)
        return svg_element(self._canvas.content(), view, title=title, css_class="diagram", role="group")

    def _draw_boxes(self) -> float:
        """Draws the boxes one below the other, each indented by its level. Returns the y at which they end."""
        top = 0.0
        for member in nx.dfs_preorder_nodes(self._tree, self._root):
            node = self._graph.nodes[member]["box"]
            left = _BORDER + _INDENT * min(self._depths[member], _DEEPEST)
            box = self._canvas.box(node, left, top, self._right - left)
            self._boxes[member] = box
            top = box.bottom + _GAP
        return top

    def _draw_branch(self, parent: Hashable, child: Hashable) -> None:
        """Draws a line down from a parent and across to its child, with an arrowhead for each way of their link."""
        above, below = self._boxes[parent], self._boxes[child]
        trunk = above.left + _TRUNK_INSET
        self._canvas.line(f"M{trunk:.0f},{above.bottom:.0f}V{below.middle:.0f}H{below.left:.0f}")
        if self._graph.has_edge(parent, child):
            self._canvas.arrowhead(below.left, below.middle, way=RIGHT)
        if self._graph.has_edge(child, parent):
            self._canvas.arrowhead(trunk + _TIP_GAP, below.middle, way=LEFT)

    def _draw_arc(self, source: Rectangle, target: Rectangle) -> None:
        """Draws a curved arrow between the right sides of two boxes. A longer one bulges further."""
        height = abs(source.middle - target.middle)
        bulge = self._right + min(_LEAST_BULGE + height * _BULGE_PER_HEIGHT, _MOST_BULGE)
        start = f"{self._right},{source.middle:.0f}"
        control_points = f"{bulge:.0f},{source.middle:.0f} {bulge:.0f},{target.middle:.0f}"
        end = f"{self._right + _ARC_END_GAP},{target.middle:.0f}"
        self._canvas.line(f"M{start}C{control_points} {end}")
        self._canvas.arrowhead(self._right, target.middle, way=LEFT)
