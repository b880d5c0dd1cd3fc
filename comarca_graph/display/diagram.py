"""Draws a record among its relatives, as SVG of a given width.

    +- [parent]                   above: the branches grow upwards
    +---------
    | title
    [centre]----+---------        beside: they take the room to the right of the centre
    |           +- [spouse]
    | title
    +---------------+             below: they grow downwards, in as many columns as fit
    +- [child]      +- [child]
         +- [grandchild]

The upright line through the centre is the main line. Each column hangs on a level line, and in a column a node's
children are indented, as the folders of a file tree are. Lengths are in pixels. The centre's top is at y = 0, and y
grows downwards, so all that is above the centre has a negative y. `Canvas.line` explains the letters in the paths.
"""

import math
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .canvas import Canvas, box_height
from .canvas import Node as Node  # a diagram's users build it of nodes
from .svg_elements import LINE_HEIGHT, Rectangle, svg_element

_DOWN, _UP = 1, -1  # the ways that branches can grow, as the sign of a step in y
_GAP = 5  # between a box and the next in its column
_INDENT = 14  # of a box from the line that it hangs on
_TRUNK_INSET = 7  # from a box's left side to the line that its children hang on
_NARROWEST_COLUMN = 165
_WIDEST_COLUMN = 370
_COLUMN_GAP = 8
_MAIN_LINE = 8  # the x of the line that leads up and down from the centre
_TITLE_LEFT = 16
_TITLE_HEIGHT = 24  # of a title beside the main line
_BORDER = 1  # room for a box's frame at the left and the right
_MARGIN = 2  # above and below the drawing
_WIDEST_CENTRE = 300
_WIDEST_CENTRE_WITH_NEIGHBOURS = 250
_NEIGHBOUR_GAP = 14  # between the centre and the line that the nodes beside it hang on


class Side(NamedTuple):
    """The branches above or below a diagram's centre, and their title, such as "parents, and theirs"."""

    title: str
    nodes: list[Node]


@dataclass
class Diagram:
    """A record at the centre, and the records around it. A diagram with nothing around its centre is false."""

    title: str
    centre: Node
    above: Side
    below: Side
    beside: list[Node] = field(default_factory=list)

    def __bool__(self) -> bool:
        return any([self.above.nodes, self.below.nodes, self.beside])


def _in_columns(nodes: list[Node], most_columns: int) -> list[list[Node]]:
    """Returns the nodes in their order, cut into columns that have about equally many boxes."""
    boxes_per_column = math.ceil(sum(node.size for node in nodes) / most_columns)
    columns: list[list[Node]] = [[]]
    boxes_in_column = 0
    for node in nodes:
        # A node is never parted from its children. It starts a new column if most of its branch would overrun this one.
        is_mostly_over = boxes_in_column + node.size / 2 > boxes_per_column
        may_start_another = boxes_in_column > 0 and len(columns) < most_columns
        if is_mostly_over and may_start_another:
            columns.append([])
            boxes_in_column = 0
        columns[-1].append(node)
        boxes_in_column += node.size
    return columns


def _columns_that_fit(nodes: list[Node], width: float) -> int:
    """Returns how many columns fit into a width. Each level of a branch is indented, so deep ones need more room."""
    indented_levels = max(node.depth for node in nodes) - 1
    column_width = _NARROWEST_COLUMN + (_INDENT + _TRUNK_INSET) * indented_levels
    return max(int(width / column_width), 1)


@dataclass
class _BranchDrawer:
    """Draws branches that all grow one way, _UP or _DOWN, with lines of one style."""

    canvas: Canvas
    way: int  # _UP or _DOWN; a distance times this is a step away from the centre
    line_style: str = ""

    def draw_columns(self, nodes: list[Node], x: float, y: float, width: float) -> float:
        """Draws columns that hang on a level line, which starts at x and y. Returns the y at which the longest ends."""
        columns = _in_columns(nodes, _columns_that_fit(nodes, width))
        column_width = min(width / len(columns), _WIDEST_COLUMN)
        line_length = column_width * (len(columns) - 1)
        self.canvas.line(f"M{x:.0f},{y:.0f}h{line_length:.0f}", self.line_style)
        ends = []
        for number, column in enumerate(columns):
            ends.append(self._draw_branches(column, x + number * column_width, y, column_width - _COLUMN_GAP))
        return max(ends) if self.way == _DOWN else min(ends)

    def _draw_branches(self, nodes: list[Node], x: float, y: float, width: float) -> float:
        """Draws nodes and their children on an upright line, which starts at x and y. Returns the y at their end."""
        if self.way == _UP:
            nodes = nodes[::-1]  # so that they are still read from the top down
        box_left = x + _INDENT
        box_width = width - _INDENT
        line_end = y  # the upright line is drawn piece by piece, from one box to the next
        for node in nodes:
            height = box_height(node, box_width)
            near_side = y + self.way * _GAP
            far_side = near_side + self.way * height
            middle = near_side + self.way * height / 2
            self.canvas.box(node, box_left, min(near_side, far_side), box_width)
            self.canvas.line(f"M{x:.0f},{line_end:.0f}V{middle:.0f}h{_INDENT}", self.line_style)
            line_end = middle
            y = self._draw_branches(node.children, box_left + _TRUNK_INSET, far_side, box_width - _TRUNK_INSET)
        return y


def _draw_centre(canvas: Canvas, diagram: Diagram, width: int) -> Rectangle:
    """Draws the centre's box, which leaves half of the width to any nodes beside it. Returns its area."""
    if diagram.beside:
        centre_width = min(width // 2 - _NEIGHBOUR_GAP, _WIDEST_CENTRE_WITH_NEIGHBOURS)
    else:
        centre_width = min(width - 2 * _BORDER, _WIDEST_CENTRE)
    centre = replace(diagram.centre, style=diagram.centre.style or "centre")
    return canvas.box(centre, _BORDER, 0, centre_width)


def _draw_beside(canvas: Canvas, nodes: list[Node], centre: Rectangle, width: int) -> float:
    """Draws the nodes to the right of the centre, and returns the y of their bottom."""
    left = centre.width + _NEIGHBOUR_GAP
    canvas.line(f"M{centre.width},{LINE_HEIGHT}H{left}", "beside")
    room = width - 2 * _BORDER - left + _COLUMN_GAP  # the last column needs no gap after it
    return _BranchDrawer(canvas, _DOWN, "beside").draw_columns(nodes, left, LINE_HEIGHT, room)


def _draw_above(canvas: Canvas, side: Side, width: int) -> float:
    """Draws the side above the centre, whose top is at 0. Returns the y of the side's top."""
    canvas.line(f"M{_MAIN_LINE},0v{-_TITLE_HEIGHT}")
    canvas.title(side.title, _TITLE_LEFT, -_TITLE_HEIGHT / 2)
    return _BranchDrawer(canvas, _UP).draw_columns(side.nodes, _MAIN_LINE, -_TITLE_HEIGHT, width - 2 * _BORDER)


def _draw_below(canvas: Canvas, side: Side, centre: Rectangle, top: float, width: int) -> float:
    """Draws the side below the centre, from `top` down. Returns the y of the side's bottom."""
    below_title = top + _TITLE_HEIGHT
    canvas.line(f"M{_MAIN_LINE},{centre.bottom:.0f}V{below_title:.0f}")
    canvas.title(side.title, _TITLE_LEFT, top + _TITLE_HEIGHT / 2)
    return _BranchDrawer(canvas, _DOWN).draw_columns(side.nodes, _MAIN_LINE, below_title, width - 2 * _BORDER)


def svg(diagram: Diagram, width: int, style: str) -> str:
    """Returns a diagram as SVG of this width. `style` is a further CSS class for the whole of it."""
    canvas = Canvas()
    centre = _draw_centre(canvas, diagram, width)
    top, bottom = centre.top, centre.bottom
    if diagram.beside:
        bottom = max(bottom, _draw_beside(canvas, diagram.beside, centre, width))
    if diagram.above.nodes:
        top = _draw_above(canvas, diagram.above, width)
    if diagram.below.nodes:
        bottom = _draw_below(canvas, diagram.below, centre, bottom, width)
    view = Rectangle(0, top - _MARGIN, width, bottom - top + 2 * _MARGIN)
    return svg_element(canvas.content(), view, title=diagram.title, css_class=f"diagram {style}", role="group")
