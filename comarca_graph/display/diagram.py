"""A record among others, as SVG of a given width: branches above it, beside it and below it, in columns."""

import math
import textwrap
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

from ..output import one_line

_LINE, _PADDING, _GAP = 15, 5, 5
_INDENT = 14  # of a level, and of a box from the line that it hangs on
_NARROWEST = 165  # a column
_CHARACTER = 7  # its usual width
_TITLE = 24  # the height of a title beside the main line


@dataclass
class Node:
    text: str
    address: str = ""  # empty for a record that is missing
    caption: str = ""  # its relation, or its years
    children: list["Node"] = field(default_factory=list)  # further from the centre
    style: str = ""  # its CSS class, where that is not told by its address

    @property
    def size(self) -> int:
        return 1 + sum(child.size for child in self.children)


class Side(NamedTuple):
    title: str
    nodes: list[Node]


@dataclass
class Diagram:
    title: str
    centre: Node
    above: Side
    below: Side
    beside: list[Node] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.above.nodes or self.below.nodes or self.beside)


def _lines(node: Node, width: float) -> list[str]:
    characters = max(int((width - 2 * _PADDING) / _CHARACTER), 4)
    return textwrap.wrap(one_line(node.text[:300]), characters, max_lines=3, placeholder=" …") or [""]


def box_height(node: Node, width: float) -> float:
    return _LINE * (len(_lines(node, width)) + bool(node.caption)) + 2 * _PADDING


def _columns(nodes: list[Node], count: int) -> list[list[Node]]:
    """In their order, and about equally long."""
    share = math.ceil(sum(node.size for node in nodes) / count)
    columns: list[list[Node]] = [[]]
    for node in nodes:
        filled = sum(each.size for each in columns[-1])
        if columns[-1] and filled + node.size / 2 > share and len(columns) < count:
            columns.append([])
        columns[-1].append(node)
    return columns


class Canvas:
    """The lines and boxes of one drawing. `way` is 1 for what grows downwards, and -1 for what grows upwards."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self.boxes: list[str] = []

    def line(self, path: str, style: str = "") -> None:
        self.lines.append(f'<path class="edge {style}" d="{path}"/>')

    def arrowhead(self, x: float, y: float, *, way: int) -> None:
        """Its tip is at x and y. Here `way` is 1 for the right, and -1 for the left."""
        self.lines.append(f'<path class="head" d="M{x:.0f},{y:.0f}l{-7 * way},-4v8z"/>')

    def content(self) -> str:
        return "".join(self.lines + self.boxes)

    def title(self, text: str, x: float, y: float) -> None:
        self.lines.append(f'<text class="caption" x="{x:.0f}" y="{y + 4:.0f}">{escape(text)}</text>')

    def box(self, node: Node, x: float, top: float, width: float, style: str = "") -> None:
        caption = textwrap.shorten(one_line(node.caption), max(int(width / 6), 4), placeholder="…")
        rows = [("caption", caption)] * bool(node.caption) + [("", line) for line in _lines(node, width)]
        left, first_line = x + _PADDING + 2, top + _PADDING + 11
        texts = "".join(
            f'<text class="{kind}" x="{left:.0f}" y="{first_line + _LINE * row:.0f}">{escape(text)} </text>'
            for row, (kind, text) in enumerate(rows)
        )
        frame = f'<rect x="{x:.0f}" y="{top:.0f}" width="{width:.0f}" height="{box_height(node, width):.0f}" rx="5"/>'
        style = style or node.style
        if not style and not node.address:
            style = "missing"
        shape = f'<g class="node {style}"><title>{escape(one_line(node.text))}</title>{frame}{texts}</g>'
        self.boxes.append(f'<a href="{escape(node.address)}">{shape}</a>' if node.address else shape)

    def branches(self, nodes: list[Node], x: float, y: float, width: float, way: int, style: str = "") -> float:
        """They hang on a line that starts at x and y. Returns the y at which they end."""
        start, box_width = y, width - _INDENT
        for node in nodes if way > 0 else reversed(nodes):
            height = box_height(node, box_width)
            y += way * _GAP
            self.box(node, x + _INDENT, min(y, y + way * height), box_width)
            middle = y + way * height / 2
            self.line(f"M{x:.0f},{start:.0f}V{middle:.0f}h{_INDENT}", style)
            start = middle
            y = self.branches(node.children, x + _INDENT + 7, y + way * height, box_width - 7, way, style)
        return y

    def comb(self, nodes: list[Node], x: float, y: float, width: float, way: int, style: str = "") -> float:
        """Columns of branches on one level line."""
        deepest = max(map(_depth, nodes))
        columns = _columns(nodes, max(int(width / (_NARROWEST + (_INDENT + 7) * (deepest - 1))), 1))
        step = min(width / len(columns), 2 * _NARROWEST + 40)
        self.line(f"M{x:.0f},{y:.0f}h{step * (len(columns) - 1):.0f}", style)
        ends = [
            self.branches(column, x + place * step, y, step - 8, way, style) for place, column in enumerate(columns)
        ]
        return max(ends) if way > 0 else min(ends)


def _depth(node: Node) -> int:
    return 1 + max(map(_depth, node.children), default=0)


def svg(diagram: Diagram, width: int, style: str) -> str:
    canvas, main_line = Canvas(), 8
    centre_width = min(width // 2 - 14, 250) if diagram.beside else min(width - 2, 300)
    height = box_height(diagram.centre, centre_width)
    canvas.box(diagram.centre, 1, 0, centre_width, diagram.centre.style or "centre")
    top, bottom = 0.0, height
    if diagram.beside:
        x = centre_width + 14
        canvas.line(f"M{centre_width},{_LINE}H{x}", "beside")
        bottom = max(bottom, canvas.comb(diagram.beside, x, _LINE, width - x + 6, 1, "beside"))
    if diagram.above.nodes:
        canvas.line(f"M{main_line},0v{-_TITLE}")
        canvas.title(diagram.above.title, main_line + 8, -_TITLE / 2)
        top = canvas.comb(diagram.above.nodes, main_line, -_TITLE, width - 2, -1)
    if diagram.below.nodes:
        canvas.line(f"M{main_line},{height:.0f}V{bottom + _TITLE:.0f}")
        canvas.title(diagram.below.title, main_line + 8, bottom + _TITLE / 2)
        bottom = canvas.comb(diagram.below.nodes, main_line, bottom + _TITLE, width - 2, 1)
    frame = f'viewBox="0 {top - 2:.0f} {width} {bottom - top + 4:.0f}" width="{width}"'
    return (
        f'<svg class="diagram {style}" role="group" aria-label="{escape(diagram.title)}" {frame}>'
        f"{canvas.content()}</svg>"
    )
