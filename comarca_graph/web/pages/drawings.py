"""The drawings on a record's page: its family, its lineage, its parts, and its earlier and later names.

Each has a limit to its size, whatever the records hold.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ...display import entry
from ...display.diagram import Diagram, Node, Side
from ...format.relations import CHILD, EARLIER_NAME, LATER_NAME, PARENT, RELATIONS, SPOUSE
from ...records.authority import Authority
from ...records.date_ranges import Date
from ...records.dates import lifespan
from ...store.browsing import Browser, Term
from .blueprint import address
from .surroundings import RelatedRecord
from .visit import _, authority_at, language

_MOST_DRAWN = 80  # records on one side
_MOST_BESIDE = 16  # spouses and siblings
_GENERATIONS = 3  # levels on one side
_NAMES_IN_TIME = 5  # levels of earlier names, and of later ones
# Relation codes, as in $5.
_SIBLING = "xxxj"
_PROGENITOR, _DESCENDANT = "xxxd", "xxxc"
_LARGER, _SUBORDINATE = "xxxq", "xxxp"


def diagrams(authority: Authority, browser: Browser, relations: list[RelatedRecord]) -> Iterator[Diagram]:
    """Yields the drawings that say more than the page's lists do.

    The lists have a record's nearest neighbours, so a drawing must reach beyond them, or give their years.
    """
    walk = _LinkWalk(authority, browser)
    heading = language().translation(authority) or entry.label(authority)

    parents = walk.side(_("parents, and theirs"), PARENT, levels=_GENERATIONS)
    children = walk.side(_("children, and theirs"), CHILD, levels=_GENERATIONS)
    if _reaches_further(parents, children):
        beside = _spouses_and_siblings(browser.database, relations)
        yield Diagram(_("Family"), Node(heading), parents, children, beside)

    progenitors = walk.side(_("progenitor families"), _PROGENITOR, levels=_GENERATIONS)
    descendants = walk.side(_("descendant families"), _DESCENDANT, levels=_GENERATIONS)
    if _reaches_further(progenitors, descendants):
        yield Diagram(_("Lineage"), Node(heading), progenitors, descendants)

    larger = walk.side("", _LARGER, levels=_GENERATIONS)
    parts = walk.side(_("subordinate bodies"), _SUBORDINATE, levels=_GENERATIONS)
    if _reaches_further(larger, parts):
        yield _from_the_top(_("Parts"), heading, larger, parts)

    earlier = walk.side(_("earlier names"), EARLIER_NAME, levels=_NAMES_IN_TIME, with_years=True)
    later = walk.side(_("later names"), LATER_NAME, levels=_NAMES_IN_TIME, with_years=True)
    has_years = any(node.caption for node in earlier.nodes + later.nodes)
    if has_years or _reaches_further(earlier, later):
        yield Diagram(_("Names in time"), Node(heading, caption=_years(authority)), earlier, later)


def _reaches_further(above: Side, below: Side) -> bool:
    """Tells whether a drawing would go beyond the record's nearest neighbours."""
    return any(node.children for node in above.nodes + below.nodes)


def _from_the_top(title: str, heading: str, larger: Side, parts: Side) -> Diagram:
    """Returns the drawing of a body's parts, which starts from the largest body that it belongs to.

    The longest line of larger bodies is turned round, so that a part is always indented under its whole.
    """
    top = Node(heading, children=parts.nodes, style="centre")
    above = larger.nodes
    while above:
        whole = max(above, key=lambda node: node.size)
        top = Node(whole.text, whole.address, children=[top], style="record")
        above = whole.children
    return Diagram(title, top, above=Side("", []), below=Side(parts.title, top.children))


def _spouses_and_siblings(database: str, relations: list[RelatedRecord]) -> list[Node]:
    wanted = (RELATIONS[SPOUSE].property, RELATIONS[_SIBLING].property)
    kin = [relation for relation in relations if relation.cm_property in wanted]
    nodes = [Node(relative.heading, address(database, relative.id), relative.name) for relative in kin[:_MOST_BESIDE]]
    if len(kin) > _MOST_BESIDE:
        nodes.append(_more(len(kin) - _MOST_BESIDE))
    return nodes


def _more(count: int) -> Node:
    """Returns a node that stands for the records that are left out."""
    return Node(_("and %(number)s more") % {"number": language().number(count)})


def _years(authority: Authority) -> str:
    """Returns the years of a record's entity, such as "1800–1849" or "1950–", or "" if it has none."""
    start, end = map(_year, lifespan(authority.record))
    if not start and not end:
        return ""
    return f"{start}–{end}"


def _year(date: Date | None) -> str:
    if date and date.year:
        return str(date.year)
    return ""


class _DrawnRecord(NamedTuple):
    """A record in a drawing, whose own links are still to be followed."""

    id: str | None
    node: Node


class _LinkWalk:
    """Follows a record's links level by level, so that the nearest records are drawn first. Each is drawn once."""

    def __init__(self, authority: Authority, browser: Browser) -> None:
        self._browser = browser
        self._start_id = authority.record.id
        self._drawn_ids = {self._start_id}

    def side(self, title: str, code: str, *, levels: int, with_years: bool = False) -> Side:
        """Returns one side of a drawing: the records that links with this relation code lead to, to this depth."""
        root = Node("")
        level = [_DrawnRecord(self._start_id, root)]
        room = _MOST_DRAWN
        for _depth in range(levels):
            next_level = []
            for record in level:
                linked = self._browser.steps(record.id, code, limit=room + 1)
                next_level += self._draw_under(record.node, linked[:room], with_years=with_years)
                if len(linked) > room:
                    left_out = self._browser.count_steps(record.id, code) - room
                    record.node.children.append(_more(left_out))
                room = max(room - len(linked), 0)
            level = next_level
        return Side(title, root.children)

    def _draw_under(self, parent: Node, terms: list[Term], *, with_years: bool) -> list[_DrawnRecord]:
        """Adds to a node the records that have not been drawn yet, and returns them."""
        added = []
        for term in terms:
            if term.id is not None and term.id in self._drawn_ids:
                continue
            self._drawn_ids.add(term.id)
            node = Node(term.heading, address(self._browser.database, term.id))
            if with_years:
                node.caption = _years(authority_at(self._browser.file, term.ordinal))
            parent.children.append(node)
            added.append(_DrawnRecord(term.id, node))
        return added
