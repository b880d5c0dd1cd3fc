"""What lies around a record: its paths from the top, its relations, and its diagrams. All are bounded on any data."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ...display import entry
from ...display.diagram import Diagram, Node, Side
from ...format.codes import terms
from ...format.relations import BROADER, CHILD, INVERSES, NARROWER, PARENT, RELATIONS, SPOUSE, edge_property
from ...records.authority import Authority
from ...records.dates import lifespan
from ...store.browsing import Browser, Term
from .common import _, address, language

_MOST_PATHS, _LONGEST_PATH = 12, 40
_MOST_RELATIONS = 300
_MOST_DRAWN = 80  # on one side
_MOST_BESIDE = 16
_SIBLING = "xxxj"
_OF_THE_HIERARCHY = (RELATIONS[BROADER].property, RELATIONS[NARROWER].property)


class Path(NamedTuple):
    terms: list[Term]  # from the top downwards, without the record itself
    is_cut: bool  # it goes on above, in a cycle or beyond the limit


def paths(lists: Browser, record_id: str | None) -> tuple[list[Path], bool]:
    """And whether there are more."""

    @cache
    def above(record_id: str | None) -> list[Term]:
        return lists.steps(record_id, BROADER, limit=_MOST_PATHS + 1)

    found: list[Path] = []
    waiting = [[term] for term in reversed(above(record_id))]
    while waiting and len(found) < _MOST_PATHS:
        path = waiting.pop()
        passed = {record_id, *(term.id for term in path)}
        further = [term for term in above(path[0].id) if term.id not in passed and len(path) < _LONGEST_PATH]
        if further:
            waiting += [[term, *path] for term in reversed(further)]
        else:
            found.append(Path(path, is_cut=bool(above(path[0].id))))
    return found, bool(waiting)


class Relation(NamedTuple):
    term: str  # its cm: property
    name: str
    heading: str
    id: str | None  # None if no record has the ID that the link names
    is_live: bool = True


def relations(authority: Authority, lists: Browser) -> list[Relation]:
    """Each once, whichever of the two records states it, and without the sound links of the hierarchy."""
    points = authority.related + [link for link in authority.links() if link.tag[0] != "5"]
    points = [point for point in points if authority.live or point.tag != "001"][:_MOST_RELATIONS]
    targets = lists.with_ids({point.number for point in points})
    found: dict[tuple[str, str], Relation] = {}
    for point in points:
        term, target = edge_property(point.tag, point.relation), targets.get(point.number)
        if term in _OF_THE_HIERARCHY and authority.live and target and target.live:
            continue
        name = language().label(terms()[term])
        relation = Relation(term, name, point.text or point.number, id=None)
        if target:
            relation = Relation(term, name, target.heading, target.id, target.live)
        found[term, point.number or point.text] = relation
    named = {relation.id for relation in found.values()}
    for term, source in lists.links_to(authority.record.id, but=_OF_THE_HIERARCHY, limit=_MOST_RELATIONS):
        if source.id not in named and (source.live or term == "replacedBy"):
            inverse = INVERSES.get(term, "seeAlso")
            name = _("replaces") if term == "replacedBy" else language().label(terms()[inverse])
            found[inverse, source.id or ""] = Relation(inverse, name, source.heading, source.id, source.live)
    return list(found.values())


class _Walk:
    """Level by level, so that the nearest records are drawn first. Each is drawn once."""

    def __init__(self, authority: Authority, lists: Browser) -> None:
        self._lists, self._start = lists, authority.record.id
        self.drawn = {self._start}

    def side(self, title: str, code: str, *, levels: int, with_years: bool = False) -> Side:
        root = Node("")
        level, room = [(self._start, root)], _MOST_DRAWN
        for _level in range(levels):
            further = []
            for record_id, node in level:
                found = self._lists.steps(record_id, code, limit=room + 1)
                for term in found[:room]:
                    if term.id not in self.drawn or term.id is None:
                        self.drawn.add(term.id)
                        caption = self._years(term) if with_years else ""
                        node.children.append(Node(term.heading, address(self._lists.database, term.id), caption))
                        further.append((term.id, node.children[-1]))
                if len(found) > room:
                    left = language().number(self._lists.count_steps(record_id, code) - room)
                    node.children.append(Node(_("and %(number)s more") % {"number": left}))
                room = max(room - len(found), 0)
            level = further
        return Side(title, root.children)

    def _years(self, term: Term) -> str:
        return years(Authority(next(self._lists.file.records_at([term.ordinal]))))


def years(authority: Authority) -> str:
    start, end = (str(date.year or "") if date else "" for date in lifespan(authority.record))
    return f"{start}–{end}" if start or end else ""


def diagrams(authority: Authority, lists: Browser, others: list[Relation]) -> Iterator[Diagram]:
    """The record's other relations go beside it in the first."""
    heading = language().translation(authority) or entry.label(authority)
    walk = _Walk(authority, lists)

    def diagram(title: str, above: Side, below: Side, caption: str = "") -> Diagram:
        return Diagram(title, Node(heading, caption=caption), above, below)

    made = [
        diagram(
            _("Broader and narrower terms"),
            walk.side(_("broader terms"), BROADER, levels=1),
            walk.side(_("narrower terms"), NARROWER, levels=1),
        ),
        family := diagram(
            _("Family"),
            walk.side(_("parents, and theirs"), PARENT, levels=3),
            walk.side(_("children, and theirs"), CHILD, levels=3),
        ),
        diagram(
            _("Lineage"),
            walk.side(_("progenitor families"), "xxxd", levels=3),
            walk.side(_("descendant families"), "xxxc", levels=3),
        ),
        diagram(
            _("Parts"),
            walk.side(_("larger bodies"), "xxxq", levels=3),
            walk.side(_("subordinate bodies"), "xxxp", levels=3),
        ),
        diagram(
            _("Names in time"),
            walk.side(_("earlier names"), "a", levels=5, with_years=True),
            walk.side(_("later names"), "b", levels=5, with_years=True),
            years(authority),
        ),
    ]
    kin = {RELATIONS[SPOUSE].property, RELATIONS[_SIBLING].property}
    rest = [relation for relation in others if relation.id is None or relation.id not in walk.drawn]
    family.beside = _beside(lists.database, [relation for relation in rest if relation.term in kin])
    made = list(filter(None, made)) or [diagram(_("Relations"), Side("", []), Side("", []))]
    made[0].beside += _beside(lists.database, [relation for relation in rest if relation.term not in kin])
    return filter(None, made)


def _beside(database: str, relations: list[Relation]) -> list[Node]:
    nodes = [Node(each.heading, address(database, each.id), each.name) for each in relations[:_MOST_BESIDE]]
    if (left := len(relations) - _MOST_BESIDE) > 0:
        nodes.append(Node(_("and %(number)s more") % {"number": language().number(left)}))
    return nodes
