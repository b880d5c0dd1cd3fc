"""The drawings of a record's page. One is made only if it says more than the lists, and each is bounded on any data."""

from collections.abc import Iterator

from ...display import entry
from ...display.diagram import Diagram, Node, Side
from ...format.relations import CHILD, PARENT, RELATIONS, SPOUSE
from ...records.authority import Authority
from ...records.dates import lifespan
from ...store.browsing import Browser, Term
from .common import _, address, language
from .surroundings import RelatedRecord

_MOST_DRAWN = 80  # on one side
_MOST_BESIDE = 16
_GENERATIONS, _NAMES_IN_TIME = 3, 5  # levels on one side
_SIBLING = "xxxj"
_PROGENITOR, _DESCENDANT = "xxxd", "xxxc"
_LARGER, _SUBORDINATE = "xxxq", "xxxp"
_EARLIER, _LATER = "a", "b"


def diagrams(authority: Authority, lists: Browser, relations: list[RelatedRecord]) -> Iterator[Diagram]:
    """The lists have a record's nearest neighbours. A drawing must reach beyond them, or give their years."""
    walk = _Walk(authority, lists)
    heading = language().translation(authority) or entry.label(authority)

    parents = walk.side(_("parents, and theirs"), PARENT, levels=_GENERATIONS)
    children = walk.side(_("children, and theirs"), CHILD, levels=_GENERATIONS)
    if _reaches_further(parents, children):
        beside = _spouses_and_siblings(lists.database, relations)
        yield Diagram(_("Family"), Node(heading), parents, children, beside)

    progenitors = walk.side(_("progenitor families"), _PROGENITOR, levels=_GENERATIONS)
    descendants = walk.side(_("descendant families"), _DESCENDANT, levels=_GENERATIONS)
    if _reaches_further(progenitors, descendants):
        yield Diagram(_("Lineage"), Node(heading), progenitors, descendants)

    larger = walk.side("", _LARGER, levels=_GENERATIONS)
    parts = walk.side(_("subordinate bodies"), _SUBORDINATE, levels=_GENERATIONS)
    if _reaches_further(larger, parts):
        yield _from_the_top(_("Parts"), heading, larger, parts)

    earlier = walk.side(_("earlier names"), _EARLIER, levels=_NAMES_IN_TIME, with_years=True)
    later = walk.side(_("later names"), _LATER, levels=_NAMES_IN_TIME, with_years=True)
    has_years = any(node.caption for node in earlier.nodes + later.nodes)
    if has_years or _reaches_further(earlier, later):
        yield Diagram(_("Names in time"), Node(heading, caption=_years(authority)), earlier, later)


def _reaches_further(above: Side, below: Side) -> bool:
    return any(node.children for node in above.nodes + below.nodes)


def _from_the_top(title: str, heading: str, larger: Side, parts: Side) -> Diagram:
    """Turns the longest line of larger bodies round, so that a part is always indented under its whole."""
    top = Node(heading, children=parts.nodes, style="centre")
    above = larger.nodes
    while above:
        whole = max(above, key=lambda node: node.size)
        top = Node(whole.text, whole.address, children=[top], style="record")
        above = whole.children
    return Diagram(title, top, above=Side("", []), below=Side(parts.title, top.children))


def _spouses_and_siblings(database: str, relations: list[RelatedRecord]) -> list[Node]:
    wanted = (RELATIONS[SPOUSE].property, RELATIONS[_SIBLING].property)
    kin = [relation for relation in relations if relation.term in wanted]
    nodes = [Node(each.heading, address(database, each.id), each.name) for each in kin[:_MOST_BESIDE]]
    if len(kin) > _MOST_BESIDE:
        nodes.append(_more(len(kin) - _MOST_BESIDE))
    return nodes


def _more(count: int) -> Node:
    return Node(_("and %(number)s more") % {"number": language().number(count)})


def _years(authority: Authority) -> str:
    start, end = (date and date.year for date in lifespan(authority.record))
    if not start and not end:
        return ""
    return f"{start or ''}–{end or ''}"


class _Walk:
    """Follows a record's links level by level, so that the nearest records are drawn first. Each is drawn once."""

    def __init__(self, authority: Authority, lists: Browser) -> None:
        self._lists, self._start = lists, authority.record.id
        self._drawn = {self._start}

    def side(self, title: str, code: str, *, levels: int, with_years: bool = False) -> Side:
        root = Node("")
        level, room = [(self._start, root)], _MOST_DRAWN
        for _level in range(levels):
            further = []
            for record_id, node in level:
                found = self._lists.steps(record_id, code, limit=room + 1)
                for term in found[:room]:
                    if term.id not in self._drawn or term.id is None:
                        self._drawn.add(term.id)
                        node.children.append(self._node(term, with_years=with_years))
                        further.append((term.id, node.children[-1]))
                if len(found) > room:
                    node.children.append(_more(self._lists.count_steps(record_id, code) - room))
                room = max(room - len(found), 0)
            level = further
        return Side(title, root.children)

    def _node(self, term: Term, *, with_years: bool) -> Node:
        node = Node(term.heading, address(self._lists.database, term.id))
        if with_years:
            node.caption = _years(Authority(next(self._lists.file.records_at([term.ordinal]))))
        return node
