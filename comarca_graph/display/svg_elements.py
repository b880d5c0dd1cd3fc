"""The SVG elements that every drawing is made of. All text is escaped here, and the page's style sheet colours them."""

import textwrap
from html import escape
from typing import NamedTuple

from ..output import one_line

LINE_HEIGHT = 15  # of the text in a box
BASELINE_DROP = 4  # from the middle of a line of text down to its baseline


class Rectangle(NamedTuple):
    """An area of a drawing. As everywhere in SVG, y grows downwards."""

    left: float
    top: float
    width: float
    height: float

    @property
    def middle(self) -> float:
        """Returns the y halfway between its top and its bottom."""
        return self.top + self.height / 2

    @property
    def bottom(self) -> float:
        return self.top + self.height


def wrapped_lines(text: str, characters: int, *, most_lines: int, ellipsis: str) -> list[str]:
    """Returns a box's text in lines of at most so many characters. An empty text still takes one line."""
    lines = textwrap.wrap(one_line(text), characters, max_lines=most_lines, placeholder=ellipsis)
    return lines or [""]


def text_element(text: str, x: float, baseline: float, css_class: str | None = None) -> str:
    attributes = f'x="{x:.0f}" y="{baseline:.0f}"'
    if css_class is not None:
        attributes = f'class="{css_class}" {attributes}'
    return f"<text {attributes}>{escape(text)}</text>"


def path_element(path: str, css_class: str) -> str:
    return f'<path class="{css_class}" d="{path}"/>'


def box_element(
    area: Rectangle, text_elements: list[str], *, tooltip: str, css_class: str, corner_radius: int, address: str = ""
) -> str:
    """Returns a box with rounded corners around some text. With an `address`, the box is a link."""
    position = f'x="{area.left:.0f}" y="{area.top:.0f}"'
    size = f'width="{area.width:.0f}" height="{area.height:.0f}"'
    frame = f'<rect {position} {size} rx="{corner_radius}"/>'
    title = f"<title>{escape(one_line(tooltip))}</title>"
    box = f'<g class="node {css_class}">{title}{frame}{"".join(text_elements)}</g>'
    if not address:
        return box
    return f'<a href="{escape(address)}">{box}</a>'


def svg_element(content: str, view: Rectangle, *, title: str, css_class: str, role: str) -> str:
    """Returns a whole drawing that shows the area `view`. Its `title` and its `role` are for screen readers."""
    view_box = f"{view.left:.0f} {view.top:.0f} {view.width:.0f} {view.height:.0f}"
    meaning = f'class="{css_class}" role="{role}" aria-label="{escape(title)}"'
    return f'<svg {meaning} viewBox="{view_box}" width="{view.width:.0f}">{content}</svg>'
