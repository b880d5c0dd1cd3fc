"""Checks of what a link's $5 says of two records."""

from collections.abc import Iterable, Iterator

from ..findings import WARNING
from ..format.codes import ENTITY_BY_ENDING, code_list
from ..format.masks import MASK_FOR
from ..format.relations import (
    BROADER,
    CHILD,
    EARLIER_NAME,
    HIERARCHIES,
    NAME_HISTORY,
    OFFICIAL_NAME,
    PARENT,
    PSEUDONYMS,
    REAL_NAME,
    RELATIONS,
    SPOUSE,
)
from ..index.entries import Entry, Link
from ..index.index import Edge, Index
from ..messages import Message, either, joined, say
from ..records.date_ranges import Date
from .registry import Fault, check, link_fault

_ONE_WAY = {code for pair in (*HIERARCHIES, NAME_HISTORY) for code in pair}
_ENTITY_TYPES = code_list("entity-type")
_RELATION_NAMES = code_list("relationship")
_YOUNGEST_PARENT = 10  # years


def _names_the_right_record(index: Index, edge: Edge) -> bool:
    """False if neither tag nor text fits the target, so that the ID is what is wrong, or if no link can come back."""
    source, target = index.entries[edge.source], index.entries[edge.target]
    reachable = source.id is not None and index.by_id[source.id] == edge.source
    return reachable and (target.fits(edge.link.tag) or target.is_called(edge.link.text))


def _is_pseudonym(index: Index, edge: Edge, named_by: dict[int, set[int]]) -> bool:
    """Whether the source of a $5 e or l is itself a pseudonym, by its own word or by that of a third record."""
    namers = named_by.get(edge.source, set())
    return index.entries[edge.source].is_pseudonym or len(namers) > (edge.target in namers)


def _may_link_back(index: Index, edge: Edge) -> bool:
    """Whether the target's input mask offers the field that the reciprocal would be."""
    source, target = index.entries[edge.source], index.entries[edge.target]
    mask = MASK_FOR.get((index.database, target.record_type, target.entity))
    return not mask or not source.tag or f"5{source.tag[1:]}" in mask.fields


def _unanswered(index: Index) -> Iterator[tuple[Edge, tuple[str, ...]]]:
    """Each link that awaits its reciprocal, with the codes that the reciprocal may have."""
    named_by: dict[int, set[int]] = {}
    for code in PSEUDONYMS:
        for edge in index.by_code.get(code, ()):
            named_by.setdefault(edge.target, set()).add(edge.source)
    for code, edges in index.by_code.items():
        # SGC records only the broader side, so g needs no answer.
        if code == BROADER or code not in RELATIONS or not RELATIONS[code].answers:
            continue
        answers = RELATIONS[code].answers
        # Two records that each give the same one-way code make a cycle, which is reported as one.
        accepted = (*answers, code) if code in _ONE_WAY else answers
        if code == REAL_NAME:  # the manual refers from an official name to the "real name" too
            accepted = (*answers, OFFICIAL_NAME)
        answered = {(edge.target, edge.source) for answer in accepted for edge in index.by_code.get(answer, ())}
        for edge in edges:
            if (edge.source, edge.target) in answered:
                continue
            if not _names_the_right_record(index, edge) or not _may_link_back(index, edge):
                continue
            if code not in PSEUDONYMS or not _is_pseudonym(index, edge, named_by):
                yield edge, answers
            elif edge.target not in named_by.get(edge.source, ()):
                yield edge, PSEUDONYMS  # an author's pseudonyms name each other as such


def _unexplained_link_back(index: Index, edge: Edge) -> Link | None:
    """A link from the target to the source that answers none of the source's."""
    codes = {link.code for link in index.related_links(edge.source, edge.target)}
    for back in index.related_links(edge.target, edge.source):
        if back.code not in RELATIONS or codes.isdisjoint(RELATIONS[back.code].answers):
            return back
    return None


def _unanswered_link(index: Index, edge: Edge, answers: tuple[str, ...]) -> Fault:
    node, link, _ = edge
    stated = say("%(link)s (%(relation)s)", link=str(link), relation=_RELATION_NAMES[link.code])
    codes = either(answers)
    back = _unexplained_link_back(index, edge)
    if back is None:
        message = say("%(link)s has no link back", link=stated)
        suggestion = say("link back from %(id)s with $5 %(codes)s", id=link.number, codes=codes)
        return link_fault(node, link, message, suggestion=suggestion, answers=answers)
    if back.code:
        message = say(
            "%(link)s is linked back with $5 %(found)s, not with $5 %(codes)s",
            link=stated,
            found=back.code,
            codes=codes,
        )
    else:
        message = say("%(link)s is linked back with no $5, not with $5 %(codes)s", link=stated, codes=codes)
    return link_fault(node, link, message, suggestion=say("make the two codes agree"))


@check("missing-reciprocal", WARNING, "No link back")
def missing_reciprocal(index: Index) -> Iterator[Fault]:
    """A linked record does not link back with the inverse code, or a parallel record with a 7XX. Never reported for
    a broader term ($5 g), or where that record's input mask does not offer the field."""
    for edge, answers in _unanswered(index):
        yield _unanswered_link(index, edge, answers)
    parallels = [edge for edge in index.edges if edge.link.tag[0] == "7"]
    answered = {(edge.target, edge.source) for edge in parallels}
    for edge in parallels:
        if (edge.source, edge.target) not in answered and _names_the_right_record(index, edge):
            source = index.entries[edge.source]
            message = say("%(link)s (parallel record) has no link back", link=str(edge.link))
            tag = f"7{source.tag[1:] or 'XX'}"
            suggestion = say(
                "link back from %(id)s with a %(tag)s $3 %(own_id)s",
                id=edge.link.number,
                tag=tag,
                own_id=source.id or "",
            )
            yield link_fault(edge.source, edge.link, message, suggestion=suggestion)


def _mismatch(code: str, subject: str, target: str) -> Message | None:
    """Why a code cannot join entities of these types, if it cannot."""
    relation = RELATIONS.get(code)
    if not relation or not relation.subjects or subject not in _ENTITY_TYPES or target not in _ENTITY_TYPES:
        return None
    if subject in relation.subjects and target in relation.objects:
        return None
    return say(
        "$5 %(code)s (%(relation)s) cannot join a %(one_type)s to a %(other_type)s",
        code=code,
        relation=_RELATION_NAMES[code],
        one_type=_ENTITY_TYPES[subject],
        other_type=_ENTITY_TYPES[target],
    )


def _relation_of(edge: Edge) -> tuple[str, frozenset[int]]:
    """What a link has in common with its reciprocal."""
    code = REAL_NAME if edge.link.code in PSEUDONYMS else edge.link.code
    return min([code, *RELATIONS[code].answers]), frozenset((edge.source, edge.target))


def _one_for_each_relation(index: Index, edges: Iterable[Edge]) -> Iterator[Edge]:
    relations: dict[tuple[str, frozenset[int]], list[Edge]] = {}
    for edge in edges:
        relations.setdefault(_relation_of(edge), []).append(edge)
    return map(index.first_stated, relations.values())


@check("relation-type-mismatch", WARNING, "Relation does not fit the entities", about_group=True)
def relation_type_mismatch(index: Index) -> Iterator[Fault]:
    """A relationship code cannot join entities of these types, such as a corporate body with a spouse."""
    entries = index.entries
    mismatched = {
        edge: cause
        for code, relation in RELATIONS.items()
        if relation.subjects
        for edge in index.by_code.get(code, ())
        if (cause := _mismatch(code, entries[edge.source].entity, entries[edge.target].entity))
        and _names_the_right_record(index, edge)
    }
    for edge in _one_for_each_relation(index, mismatched):
        message = joined([str(edge.link), mismatched[edge]], ": ")
        yield link_fault(edge.source, edge.link, message, subfield="5", value=edge.link.code)
    for node, link in index.loose_links:  # without a $3, the tag tells the type
        if link.number or link.twin:
            continue
        if cause := _mismatch(link.code, entries[node].entity, ENTITY_BY_ENDING.get(link.tag[1:], "")):
            message = joined([f'{link.tag} "{link.text}"', cause], ": ")
            yield link_fault(node, link, message, subfield="5", value=link.code, related=())


def _is_before(one: Date | None, other: Date | None, *, by_years: int = 0) -> bool:
    if one is None or other is None:
        return False
    return one.is_surely_before(other, by_years=by_years)


def _spouses_conflict(earlier: Entry, later: Entry) -> Message | None:
    if _is_before(earlier.end, later.start):
        return say("%(one)s died before the spouse %(other)s was born", one=earlier.name, other=later.name)
    return None


def _generations_conflict(*, child: Entry, parent: Entry) -> Message | None:
    names = {"child": child.name, "parent": parent.name}
    if _is_before(child.start, parent.start):
        return say("the child %(child)s was born before the parent %(parent)s", **names)
    if _is_before(child.start, parent.start, by_years=-_YOUNGEST_PARENT):
        return say(
            "the child %(child)s was born before the parent %(parent)s was %(age)s", age=_YOUNGEST_PARENT, **names
        )
    if _is_before(parent.end, child.start, by_years=1):  # a father may die before the birth
        return say("the child %(child)s was born more than a year after the parent %(parent)s died", **names)
    return None


def _names_conflict(*, earlier: Entry, later: Entry) -> Message | None:
    if _is_before(later.end, earlier.start):
        return say(
            "the earlier name %(earlier)s began after the later name %(later)s ended",
            earlier=earlier.name,
            later=later.name,
        )
    return None


def _conflict_of_dates(index: Index, edge: Edge) -> Message | None:
    source, target, code = index.entries[edge.source], index.entries[edge.target], edge.link.code
    if code in NAME_HISTORY:
        earlier, later = (target, source) if code == EARLIER_NAME else (source, target)
        conflict = _names_conflict(earlier=earlier, later=later)
        return None if conflict and _has_taken_its_name_back(index, edge) else conflict
    if not source.person or not target.person:
        return None
    if code == PARENT:
        return _generations_conflict(child=source, parent=target)
    if code == CHILD:
        return _generations_conflict(child=target, parent=source)
    return _spouses_conflict(source, target) or _spouses_conflict(target, source)


def _has_taken_its_name_back(index: Index, edge: Edge) -> bool:
    """Then one record is both the earlier and the later name of the other, and its dates fit only one of the two."""
    codes = {link.code for link in index.related_links(edge.source, edge.target)}
    return codes.issuperset(NAME_HISTORY)


@check("date-conflict", WARNING, "Dates do not fit the relation", about_group=True)
def date_conflict(index: Index) -> Iterator[Fault]:
    """The dates of two linked records do not fit their relation. A child was born too early or too late for a parent,
    two spouses were never alive together, or an earlier name began after the later one ended."""
    conflicts = {}
    for code in (PARENT, CHILD, SPOUSE, *NAME_HISTORY):
        for edge in index.by_code.get(code, ()):
            if message := _conflict_of_dates(index, edge):
                conflicts[edge] = message
    for edge in _one_for_each_relation(index, conflicts):
        suggestion = say("check the dates, and which way $5 points")
        yield link_fault(edge.source, edge.link, conflicts[edge], suggestion=suggestion)
