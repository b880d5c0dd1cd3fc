"""What lies around a record: its paths from the top, and its relations. Both are bounded on any data."""

from functools import cache
from typing import NamedTuple

from ...format.codes import terms
from ...format.relations import BROADER, INVERSES, NARROWER, RELATIONS, edge_property
from ...records.authority import Authority
from ...store.browsing import Browser, Term
from .common import _, language

_MOST_PATHS, _LONGEST_PATH = 12, 40
_MOST_RELATIONS = 300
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


class RelatedRecord(NamedTuple):
    term: str  # its cm: property
    name: str
    heading: str
    id: str | None  # None if no record has the ID that the link names
    is_live: bool = True


def relations(authority: Authority, lists: Browser) -> list[RelatedRecord]:
    """Each once, whichever of the two records states it, and without the sound links of the hierarchy."""
    points = authority.related + [link for link in authority.links() if link.tag[0] != "5"]
    points = [point for point in points if authority.live or point.tag != "001"][:_MOST_RELATIONS]
    targets = lists.with_ids({point.number for point in points})
    found: dict[tuple[str, str], RelatedRecord] = {}
    for point in points:
        term, target = edge_property(point.tag, point.relation), targets.get(point.number)
        if term in _OF_THE_HIERARCHY and authority.live and target and target.live:
            continue
        name = language().label(terms()[term])
        relation = RelatedRecord(term, name, point.text or point.number, id=None)
        if target:
            relation = RelatedRecord(term, name, target.heading, target.id, target.live)
        found[term, point.number or point.text] = relation
    named = {relation.id for relation in found.values()}
    for term, source in lists.links_to(authority.record.id, but=_OF_THE_HIERARCHY, limit=_MOST_RELATIONS):
        if source.id not in named and (source.live or term == "replacedBy"):
            inverse = INVERSES.get(term, "seeAlso")
            name = _("replaces") if term == "replacedBy" else language().label(terms()[inverse])
            found[inverse, source.id or ""] = RelatedRecord(inverse, name, source.heading, source.id, source.live)
    return list(found.values())
