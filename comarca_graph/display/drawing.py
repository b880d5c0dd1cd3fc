"""Small SVG drawings. The page's style sheet colours them; all text is escaped here."""

import math
import textwrap
from html import escape
from typing import NamedTuple

from ..findings import Sketch
from ..messages import Wording, say
from ..output import one_line

_WIDTH, _HEIGHT = 190, 44  # of a box


class Box(NamedTuple):
    x: float  # of its centre
    y: float
    label: str
    style: str = ""
    link: str = ""


def _box(box: Box) -> str:
    label = one_line(box.label)
    lines = textwrap.wrap(label, 27, max_lines=2, placeholder=" ...") or [""]
    text = "".join(
        f'<text x="{box.x:.0f}" y="{box.y + 4 + 15 * row - 7.5 * (len(lines) - 1):.0f}">{escape(line)}</text>'
        for row, line in enumerate(lines)
    )
    frame = (
        f'<rect x="{box.x - _WIDTH / 2:.0f}" y="{box.y - _HEIGHT / 2:.0f}" width="{_WIDTH}" height="{_HEIGHT}" rx="7"/>'
    )
    shape = f'<g class="node {box.style}"><title>{escape(label)}</title>{frame}{text}</g>'
    return f'<a href="{escape(box.link)}">{shape}</a>' if box.link else shape


def _arrow(start: Box, end: Box, label: str = "", aside: float = 0) -> str:
    """From side to side, or from top to bottom within a column, so that no arrow crosses a box."""
    if start.x == end.x:
        gap = math.copysign(_HEIGHT / 2 + 2, end.y - start.y)
        x1, y1, x2, y2 = start.x, start.y + gap, end.x, end.y - gap
    else:
        gap = math.copysign(_WIDTH / 2 + 2, end.x - start.x)
        shift = math.copysign(aside, gap)
        x1, y1, x2, y2 = start.x + gap, start.y + shift, end.x - gap, end.y + shift
    length = math.hypot(x2 - x1, y2 - y1)
    ux, uy = (x2 - x1) / length, (y2 - y1) / length
    head = " ".join(f"{x2 - 9 * ux + side * uy:.0f},{y2 - 9 * uy - side * ux:.0f}" for side in (-4, 4))
    arrow = (
        f'<path class="edge" d="M{x1:.0f},{y1:.0f}L{x2:.0f},{y2:.0f}"/><polygon class="head" '
        f'points="{x2:.0f},{y2:.0f} {head}"/>'
    )
    middle = f'x="{x1 + (x2 - x1) * 0.6:.0f}" y="{y1 + (y2 - y1) * 0.6 + 4:.0f}"'
    return arrow + (f'<text class="relation" {middle}>{escape(label)}</text>' if label else "")


def _svg(boxes: list[Box], arrows: list[str], title: str) -> str:
    left = min(box.x for box in boxes) - _WIDTH / 2 - 4
    top = min(box.y for box in boxes) - _HEIGHT / 2 - 4
    width = max(box.x for box in boxes) + _WIDTH / 2 + 4 - left
    height = max(box.y for box in boxes) + _HEIGHT / 2 + 4 - top
    frame = f'viewBox="{left:.0f} {top:.0f} {width:.0f} {height:.0f}" width="{width:.0f}"'
    return (
        f'<svg class="drawing" role="img" aria-label="{escape(title)}" '
        f"{frame}>{''.join(arrows)}{''.join(map(_box, boxes))}</svg>"
    )


def _loop(sketch: Sketch, title: str) -> str:
    half = math.ceil(len(sketch.labels) / 2)
    # Down the left column and up the right one.
    boxes = []
    for place, label in enumerate(sketch.labels):
        x, row = (0, place) if place < half else (_WIDTH + 60, len(sketch.labels) - 1 - place)
        boxes.append(Box(x, 80 * row, label, "faulty"))
    aside = 8 if len(boxes) == 2 else 0  # else the two arrows would lie on each other
    arrows = [_arrow(boxes[start], boxes[end], aside=aside) for start, end in sketch.edges]
    return _svg(boxes, arrows, title)


def _branch(sketch: Sketch, title: str) -> str:
    children: dict[int, list[int]] = {}
    for child, parent in sketch.edges:
        children.setdefault(parent, []).append(child)
    boxes: dict[int, Box] = {}
    leaves = 0

    def put(node: int, level: int) -> float:
        nonlocal leaves
        rows = [put(child, level + 1) for child in children.get(node, ())]
        if not rows:
            rows, leaves = [leaves * (_HEIGHT + 10)], leaves + 1
        style = {0: "missing", 1: "faulty"}.get(node, "")
        boxes[node] = Box(level * (_WIDTH + 50), (rows[0] + rows[-1]) / 2, sketch.labels[node], style)
        return boxes[node].y

    put(0, 0)
    arrows = [_arrow(boxes[child], boxes[parent]) for child, parent in sketch.edges]
    return _svg(list(boxes.values()), arrows, title)


def draw(sketch: Sketch, language: Wording) -> str:
    """Returns a finding's sketch as SVG."""
    sketch = sketch._replace(labels=[language.words(label) for label in sketch.labels])
    if sketch.kind == "loop":
        return _loop(sketch, language.words(say("The cycle")))
    return _branch(sketch, language.words(say("The branch that is cut off")))
