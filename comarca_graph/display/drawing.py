"""Draws a finding's sketch as SVG: a cycle of records, or a branch that is cut off from the hierarchy."""

import math
from typing import NamedTuple

from ..findings import Sketch
from ..messages import Wording, say
from .svg_elements import (
    BASELINE_DROP,
    LINE_HEIGHT,
    Rectangle,
    box_element,
    path_element,
    svg_element,
    text_element,
    wrapped_lines,
)

_BOX_WIDTH, _BOX_HEIGHT = 190, 44
_CORNER_RADIUS = 7
_CHARACTERS_IN_A_LINE = 27
_MOST_LINES = 2
_MARGIN = 4  # around the drawing
_ARROW_GAP = 2  # between an arrow's end and its box
_ARROWHEAD_LENGTH, _ARROWHEAD_HALF_WIDTH = 9, 4
_TWO_WAY_SHIFT = 8  # of each of two opposite arrows, which would else lie on each other
# The distances between the centres of neighbouring boxes.
_LOOP_COLUMN_STEP, _LOOP_ROW_STEP = _BOX_WIDTH + 60, 80
_BRANCH_COLUMN_STEP, _BRANCH_ROW_STEP = _BOX_WIDTH + 50, _BOX_HEIGHT + 10
# A branch's sketch begins with the record that is missing, and then the one that links to it.
_MISSING_NODE, _FAULTY_NODE = 0, 1
_BRANCH_STYLES = {_MISSING_NODE: "missing", _FAULTY_NODE: "faulty"}


class _SketchBox(NamedTuple):
    """A box of a sketch, with its centre at x and y. All have the same size."""

    x: float
    y: float
    label: str
    style: str  # its CSS class


class _Arrow(NamedTuple):
    """A straight arrow, by the points of its tail and its tip."""

    tail_x: float
    tail_y: float
    tip_x: float
    tip_y: float


def _box_svg(box: _SketchBox) -> str:
    """Returns a box with its label in the middle."""
    lines = wrapped_lines(box.label, _CHARACTERS_IN_A_LINE, most_lines=_MOST_LINES, ellipsis=" ...")
    rise = LINE_HEIGHT * (len(lines) - 1) / 2
    texts = []
    for number, line in enumerate(lines):
        baseline = box.y + BASELINE_DROP + LINE_HEIGHT * number - rise
        texts.append(text_element(line, box.x, baseline))
    area = Rectangle(box.x - _BOX_WIDTH / 2, box.y - _BOX_HEIGHT / 2, _BOX_WIDTH, _BOX_HEIGHT)
    return box_element(area, texts, tooltip=box.label, css_class=box.style, corner_radius=_CORNER_RADIUS)


def _arrow_between(start: _SketchBox, end: _SketchBox, shift: float = 0) -> _Arrow:
    """Returns an arrow from side to side, or from top to bottom within a column, so that it crosses no box.

    An arrow that leads to the right is moved down by `shift`, and one that leads to the left is moved up.
    """
    if start.x == end.x:
        to_edge = math.copysign(_BOX_HEIGHT / 2 + _ARROW_GAP, end.y - start.y)
        return _Arrow(start.x, start.y + to_edge, end.x, end.y - to_edge)
    to_edge = math.copysign(_BOX_WIDTH / 2 + _ARROW_GAP, end.x - start.x)
    down = math.copysign(shift, to_edge)
    return _Arrow(start.x + to_edge, start.y + down, end.x - to_edge, end.y + down)


def _arrowhead_svg(arrow: _Arrow) -> str:
    """Returns the triangle at an arrow's tip."""
    across = arrow.tip_x - arrow.tail_x
    down = arrow.tip_y - arrow.tail_y
    length = math.hypot(across, down)
    unit_x, unit_y = across / length, down / length
    base_x = arrow.tip_x - _ARROWHEAD_LENGTH * unit_x
    base_y = arrow.tip_y - _ARROWHEAD_LENGTH * unit_y
    corners = [f"{arrow.tip_x:.0f},{arrow.tip_y:.0f}"]
    for sideways in (-_ARROWHEAD_HALF_WIDTH, _ARROWHEAD_HALF_WIDTH):
        corners.append(f"{base_x + sideways * unit_y:.0f},{base_y - sideways * unit_x:.0f}")
    return f'<polygon class="head" points="{" ".join(corners)}"/>'


def _arrow_svg(arrow: _Arrow) -> str:
    shaft = f"M{arrow.tail_x:.0f},{arrow.tail_y:.0f}L{arrow.tip_x:.0f},{arrow.tip_y:.0f}"
    return path_element(shaft, "edge") + _arrowhead_svg(arrow)


def _area_around(boxes: list[_SketchBox]) -> Rectangle:
    left = min(box.x for box in boxes) - _BOX_WIDTH / 2 - _MARGIN
    top = min(box.y for box in boxes) - _BOX_HEIGHT / 2 - _MARGIN
    right = max(box.x for box in boxes) + _BOX_WIDTH / 2 + _MARGIN
    bottom = max(box.y for box in boxes) + _BOX_HEIGHT / 2 + _MARGIN
    return Rectangle(left, top, right - left, bottom - top)


def _sketch_svg(boxes: list[_SketchBox], arrows: list[_Arrow], title: str) -> str:
    elements = [*map(_arrow_svg, arrows), *map(_box_svg, boxes)]
    return svg_element("".join(elements), _area_around(boxes), title=title, css_class="drawing", role="img")


def _loop_svg(sketch: Sketch, title: str) -> str:
    """Returns a cycle that runs down a left column of boxes and up a right one."""
    count = len(sketch.labels)
    in_left_column = math.ceil(count / 2)
    boxes = []
    for number, label in enumerate(sketch.labels):
        if number < in_left_column:
            column, row = 0, number
        else:
            column, row = 1, count - 1 - number
        boxes.append(_SketchBox(column * _LOOP_COLUMN_STEP, row * _LOOP_ROW_STEP, label, "faulty"))
    shift = _TWO_WAY_SHIFT if count == 2 else 0
    arrows = [_arrow_between(boxes[start], boxes[end], shift) for start, end in sketch.edges]
    return _sketch_svg(boxes, arrows, title)


def _branch_boxes(sketch: Sketch) -> dict[int, _SketchBox]:
    """Returns the box of each node of a tree that has its root at the left.

    Each leaf has a row of its own, and a parent stands halfway between its first child and its last.
    """
    children: dict[int, list[int]] = {}
    for child, parent in sketch.edges:
        children.setdefault(parent, []).append(child)
    boxes: dict[int, _SketchBox] = {}
    leaves_placed = 0

    def place(node: int, level: int) -> _SketchBox:
        nonlocal leaves_placed
        if node in children:
            child_boxes = [place(child, level + 1) for child in children[node]]
            y = (child_boxes[0].y + child_boxes[-1].y) / 2
        else:
            y = leaves_placed * _BRANCH_ROW_STEP
            leaves_placed += 1
        boxes[node] = _SketchBox(level * _BRANCH_COLUMN_STEP, y, sketch.labels[node], _BRANCH_STYLES.get(node, ""))
        return boxes[node]

    place(_MISSING_NODE, level=0)
    return boxes


def _branch_svg(sketch: Sketch, title: str) -> str:
    boxes = _branch_boxes(sketch)
    arrows = [_arrow_between(boxes[child], boxes[parent]) for child, parent in sketch.edges]
    return _sketch_svg(list(boxes.values()), arrows, title)


def draw(sketch: Sketch, language: Wording) -> str:
    """Returns a finding's sketch as SVG."""
    sketch = sketch._replace(labels=[language.words(label) for label in sketch.labels])
    if sketch.kind == "loop":
        return _loop_svg(sketch, language.words(say("The cycle")))
    return _branch_svg(sketch, language.words(say("The branch that is cut off")))
