"""Boxes that grow to fit a record's heading, and the canvas on which they are drawn with the lines between them."""

import textwrap
from dataclasses import dataclass, field

from ..output import one_line
from .svg_elements import BASELINE_DROP, LINE_HEIGHT, Rectangle, box_element, path_element, text_element, wrapped_lines

RIGHT, LEFT = 1, -1  # the ways that an arrowhead can point, as the sign of a step in x
LONGEST_TEXT = 300  # characters

_PADDING = 5  # between a box's frame and its text
_TEXT_INDENT = 2  # beyond the padding
_ASCENT = 11  # from the top of a line of text down to its baseline
_CORNER_RADIUS = 5
_CHARACTER_WIDTH = 7  # on average
_CAPTION_CHARACTER_WIDTH = 6
_FEWEST_CHARACTERS = 4  # in a line, however narrow the box
_MOST_LINES = 3
_ARROWHEAD_LENGTH = 7


@dataclass
class Node:
    """A record as a box in a drawing, with the records that branch from it."""

    text: str
    address: str = ""  # empty for a record that is missing
    caption: str = ""  # its relation, or its years
    children: list["Node"] = field(default_factory=list)  # further from the centre
    style: str = ""  # its CSS class; with neither this nor an address, it is drawn as missing

    @property
    def size(self) -> int:
        """Returns the number of boxes in its branch, itself included."""
        return 1 + sum(child.size for child in self.children)

    @property
    def depth(self) -> int:
        """Returns the number of levels in its branch, its own included."""
        return 1 + max((child.depth for child in self.children), default=0)


def _text_lines(node: Node, width: float) -> list[str]:
    characters = max(int((width - 2 * _PADDING) / _CHARACTER_WIDTH), _FEWEST_CHARACTERS)
    return wrapped_lines(node.text[:LONGEST_TEXT], characters, most_lines=_MOST_LINES, ellipsis=" …")


def _caption_line(node: Node, width: float) -> str:
    characters = max(int(width / _CAPTION_CHARACTER_WIDTH), _FEWEST_CHARACTERS)
    return textwrap.shorten(one_line(node.caption), characters, placeholder="…")


def box_height(node: Node, width: float) -> float:
    """Returns the height that a box of this width needs for a node's caption and text."""
    line_count = len(_text_lines(node, width))
    if node.caption:
        line_count += 1
    return LINE_HEIGHT * line_count + 2 * _PADDING


def _text_elements(node: Node, area: Rectangle) -> list[str]:
    """Returns a box's caption, if it has one, and below it the lines of its text."""
    rows = []
    if node.caption:
        rows.append((_caption_line(node, area.width), "caption"))
    for line in _text_lines(node, area.width):
        rows.append((line, ""))
    left = area.left + _PADDING + _TEXT_INDENT
    first_baseline = area.top + _PADDING + _ASCENT
    elements = []
    for number, (line, css_class) in enumerate(rows):
        elements.append(text_element(f"{line} ", left, first_baseline + LINE_HEIGHT * number, css_class))
    return elements


def _css_class(node: Node) -> str:
    if node.style:
        return node.style
    return "" if node.address else "missing"


class Canvas:
    """The lines and boxes of one drawing. The boxes lie on top of the lines."""

    def __init__(self) -> None:
        self._lines: list[str] = []
        self._boxes: list[str] = []

    def line(self, path: str, style: str = "") -> None:
        """Draws a line along an SVG path.

        In a path, M moves to a point, H and V draw across and down to a coordinate, and h and v do so by a distance.
        """
        self._lines.append(path_element(path, f"edge {style}"))

    def arrowhead(self, x: float, y: float, *, way: int) -> None:
        """Draws an arrowhead that has its tip at x and y, and points to the RIGHT or to the LEFT."""
        triangle = f"M{x:.0f},{y:.0f}l{-_ARROWHEAD_LENGTH * way},-4v8z"
        self._lines.append(path_element(triangle, "head"))

    def title(self, text: str, left: float, middle: float) -> None:
        """Writes a line of text outside the boxes."""
        self._lines.append(text_element(text, left, middle + BASELINE_DROP, "caption"))

    def box(self, node: Node, left: float, top: float, width: float) -> Rectangle:
        """Draws a node's box, as high as its text needs, and returns the area that it takes."""
        area = Rectangle(left, top, width, box_height(node, width))
        element = box_element(
            area,
            _text_elements(node, area),
            tooltip=node.text,
            css_class=_css_class(node),
            corner_radius=_CORNER_RADIUS,
            address=node.address,
        )
        self._boxes.append(element)
        return area

    def content(self) -> str:
        """Returns the SVG elements of all that has been drawn."""
        return "".join(self._lines + self._boxes)
