"""Finds what lies around a record, for its page.

`paths` gives the ways down to it from the top of the hierarchy, such as Animals > Mammals for the record Dogs. A term
may have several broader terms, and so several paths. `relations` gives all its other related records, whether it links
to them or they link to it. Each record comes from the store as a `Term`, even if it is a person's.

Both have a limit to their size, whatever the records hold.
"""

from functools import cache
from typing import NamedTuple

from ...format.codes import terms
from ...format.relations import BROADER, INVERSES, NARROWER, RELATIONS, edge_property
from ...records.authority import AccessPoint, Authority
from ...store.browsing import Browser, Term
from .visit import _, language

_MOST_PATHS = 12
_LONGEST_PATH = 40  # terms
_MOST_RELATIONS = 300
_OF_THE_HIERARCHY = (RELATIONS[BROADER].property, RELATIONS[NARROWER].property)


class PathFromTop(NamedTuple):
    """A chain of broader terms that leads down to a record."""

    terms: list[Term]  # from the top downwards, without the record itself
    is_cut: bool  # it goes on above, in a cycle or beyond the limit


def paths(browser: Browser, record_id: str | None) -> tuple[list[PathFromTop], bool]:
    """Returns the first few paths from the top of the hierarchy to a record, and whether there are more."""

    @cache
    def broader_terms(record_id: str | None) -> list[Term]:
        return browser.steps(record_id, BROADER, limit=_MOST_PATHS + 1)

    finished: list[PathFromTop] = []
    # A stack of paths that grow upwards. Terms go onto it in reverse, so that they come off in alphabetical order.
    unfinished = [[term] for term in reversed(broader_terms(record_id))]
    while unfinished and len(finished) < _MOST_PATHS:
        path = unfinished.pop()
        above = broader_terms(path[0].id)
        passed_ids = {record_id} | {term.id for term in path}
        not_passed = [term for term in above if term.id not in passed_ids]
        if not_passed and len(path) < _LONGEST_PATH:
            unfinished += [[term, *path] for term in reversed(not_passed)]
        else:
            finished.append(PathFromTop(path, is_cut=bool(above)))
    return finished, bool(unfinished)


class RelatedRecord(NamedTuple):
    """A record that is related to the one on the page, and how it is related."""

    cm_property: str  # the relation, such as "seeAlso"
    name: str  # the relation's name, in the page's language
    heading: str
    id: str | None  # None if no record has the ID that the link names
    is_live: bool = True


# The related records by their cm: property and their ID, or their text if the link has no ID. So each is listed once.
_ByRelation = dict[tuple[str, str], RelatedRecord]


def relations(authority: Authority, browser: Browser) -> list[RelatedRecord]:
    """Returns the related records, each once, whichever of the two records states the relation.

    Broader and narrower terms are left out, since the page shows the hierarchy by itself. But that has only live
    records, so the record's own link is listed here if its target is missing, or if either of the two is not live.
    """
    outgoing = _outgoing(authority, browser)
    # A link back says the same again, so a record that this one names is not listed for its own links.
    named_ids = {relation.id for relation in outgoing.values()}
    incoming = _incoming(authority, browser, skipped_ids=named_ids)
    return list((outgoing | incoming).values())


def _listed_points(authority: Authority) -> list[AccessPoint]:
    """Returns a record's 5XX fields, with or without an ID, and then its other links."""
    other_links = [link for link in authority.links() if not link.tag.startswith("5")]
    points = authority.related + other_links
    if not authority.live:  # the page gives the replacements in its 001 a place of their own
        points = [point for point in points if point.tag != "001"]
    return points[:_MOST_RELATIONS]


def _outgoing(authority: Authority, browser: Browser) -> _ByRelation:
    """Returns the relations that the record itself states."""
    points = _listed_points(authority)
    targets = browser.with_ids({point.number for point in points})
    found: _ByRelation = {}
    for point in points:
        cm_property = edge_property(point.tag, point.relation)
        target = targets.get(point.number)
        if cm_property in _OF_THE_HIERARCHY and _are_both_live(authority, target):
            continue
        name = language().label(terms()[cm_property])
        if target:
            relation = RelatedRecord(cm_property, name, target.heading, target.id, target.live)
        else:
            relation = RelatedRecord(cm_property, name, point.text or point.number, id=None)
        found[cm_property, point.number or point.text] = relation
    return found


def _are_both_live(authority: Authority, target: Term | None) -> bool:
    if target is None:
        return False
    return authority.live and target.live


def _incoming(authority: Authority, browser: Browser, *, skipped_ids: set[str | None]) -> _ByRelation:
    """Returns the relations that other records state, as seen from this one.

    A record that is not in use counts only if this one replaces it.
    """
    found: _ByRelation = {}
    links = browser.links_to(authority.record.id, but=_OF_THE_HIERARCHY, limit=_MOST_RELATIONS)
    for cm_property, source in links:
        if source.id in skipped_ids:
            continue
        inverse = INVERSES.get(cm_property, "seeAlso")
        if cm_property == "replacedBy":  # the other record says that it is replaced by this one
            name = _("replaces")
        elif source.live:
            name = language().label(terms()[inverse])
        else:
            continue
        found[inverse, source.id or ""] = RelatedRecord(inverse, name, source.heading, source.id, source.live)
    return found
