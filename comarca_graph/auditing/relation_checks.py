"""Checks of the relation that a link's $5 states: that it is answered, and that it fits both records.

A link is answered by its reciprocal: the link back from its target, with the inverse code. The code says what the
target is to the record that has the link:

    record 1:  510 $5 b $3 2    2 is my later name
    record 2:  510 $5 a $3 1    1 is my earlier name

The three checks ask whether the second link is there (missing-reciprocal), whether such a relation can join these
types of entity (relation-type-mismatch), and whether the two records' dates allow it (date-conflict).
"""

import itertools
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

_ONE_WAY = set(itertools.chain(*HIERARCHIES, NAME_HISTORY))  # the codes that put two records in an order
_ENTITY_TYPES = code_list("entity-type")
_RELATION_NAMES = code_list("relationship")
_YOUNGEST_PARENT = 10  # years


def _is_worth_checking(index: Index, edge: Edge) -> bool:
    """Tells whether a link's relation is worth checking: a link can come back, and its ID is not what is wrong."""
    source = index.entries[edge.source]
    target = index.entries[edge.target]
    # Where several records share an ID, a link back would lead to only one of them.
    can_be_linked_to = source.id is not None and index.by_id[source.id] == edge.source
    if not can_be_linked_to:
        return False
    # If neither the link's tag nor its text fits the target, another record was meant.
    return target.fits(edge.link.tag) or target.is_called(edge.link.text)


def _mask_allows_a_link_back(index: Index, edge: Edge) -> bool:
    """Tells whether the target's input mask offers the field that the reciprocal would be."""
    source = index.entries[edge.source]
    target = index.entries[edge.target]
    mask = MASK_FOR.get((index.database, target.record_type, target.entity))
    if not mask or not source.tag:  # there is no telling
        return True
    return f"5{source.tag[1:]}" in mask.fields


def _needs_an_answer(code: str) -> bool:
    if code == BROADER:  # SGC records only the broader side
        return False
    return code in RELATIONS and bool(RELATIONS[code].answers)


def _accepted_answers(code: str) -> tuple[str, ...]:
    """Returns the codes of the links back that leave a link with this code unreported."""
    answers = RELATIONS[code].answers
    if code == REAL_NAME:  # the manual refers from an official name to the "real name" too
        return (*answers, OFFICIAL_NAME)
    if code in _ONE_WAY:  # two records that each give the same one-way code make a cycle, which is reported as one
        return (*answers, code)
    return answers


def _unanswered(index: Index, code: str) -> Iterator[Edge]:
    """Yields the links with this code that could have a reciprocal, and have none."""
    answered = set()
    for answer in _accepted_answers(code):
        for back in index.by_code.get(answer, ()):
            answered.add((back.target, back.source))
    for edge in index.by_code[code]:
        if (edge.source, edge.target) in answered:
            continue
        if _is_worth_checking(index, edge) and _mask_allows_a_link_back(index, edge):
            yield edge


def _named_as_pseudonym_by(index: Index) -> dict[int, set[int]]:
    """Returns, for each record that is named as a pseudonym ($5 e or l), the records that name it so."""
    namers: dict[int, set[int]] = {}
    for code in PSEUDONYMS:
        for edge in index.by_code.get(code, ()):
            namers.setdefault(edge.target, set()).add(edge.source)
    return namers


def _is_between_pseudonyms(index: Index, edge: Edge, namers_of_source: set[int]) -> bool:
    """Tells whether a link names a pseudonym from a record that is one too, by its own word or by a third record's.

    `namers_of_source` are the records that name the link's source as their pseudonym.
    """
    if edge.link.code not in PSEUDONYMS:
        return False
    if index.entries[edge.source].is_pseudonym:
        return True
    return any(namer != edge.target for namer in namers_of_source)


def _missing_related_links(index: Index) -> Iterator[Fault]:
    """Yields a fault for each 5XX that awaits its reciprocal.

    A link to a pseudonym is as a rule answered by one to the real name ($5 f). But of two pseudonyms of one author,
    neither is the real name, so each names the other as a pseudonym.
    """
    named_as_pseudonym_by = _named_as_pseudonym_by(index)
    for code in filter(_needs_an_answer, index.by_code):
        for edge in _unanswered(index, code):
            namers_of_source = named_as_pseudonym_by.get(edge.source, set())
            if not _is_between_pseudonyms(index, edge, namers_of_source):
                yield _unanswered_fault(index, edge, RELATIONS[code].answers)
                continue
            is_named_back_as_pseudonym = edge.target in namers_of_source
            if not is_named_back_as_pseudonym:
                yield _unanswered_fault(index, edge, PSEUDONYMS)


def _unexplained_link_back(index: Index, edge: Edge) -> Link | None:
    """Returns a link from the target to the source that answers none of the source's links, if there is one."""
    codes = {link.code for link in index.related_links(edge.source, edge.target)}
    for back in index.related_links(edge.target, edge.source):
        if back.code not in RELATIONS or codes.isdisjoint(RELATIONS[back.code].answers):
            return back
    return None


def _unanswered_fault(index: Index, edge: Edge, answers: tuple[str, ...]) -> Fault:
    """Returns the fault of a link that has no link back with one of the codes in `answers`.

    If a link back has another code, either code may be the wrong one. The fault then has no `answers`, so that no cure
    adds a second link back.
    """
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


def _missing_parallel_links(index: Index) -> Iterator[Fault]:
    """Yields a fault for each 7XX whose target has no 7XX that leads back."""
    answered = {(edge.target, edge.source) for edge in index.parallel_edges}
    for edge in index.parallel_edges:
        if (edge.source, edge.target) in answered or not _is_worth_checking(index, edge):
            continue
        source = index.entries[edge.source]
        ending = source.tag[1:] or "XX"
        message = say("%(link)s (parallel record) has no link back", link=str(edge.link))
        suggestion = say(
            "link back from %(id)s with a %(tag)s $3 %(own_id)s",
            id=edge.link.number,
            tag=f"7{ending}",
            own_id=source.id or "",
        )
        yield link_fault(edge.source, edge.link, message, suggestion=suggestion)


@check("missing-reciprocal", WARNING, "No link back")
def missing_reciprocal(index: Index) -> Iterator[Fault]:
    """A linked record does not link back with the inverse code, or a parallel record with a 7XX. Never reported for
    a broader term ($5 g), or where that record's input mask does not offer the field."""
    yield from _missing_related_links(index)
    yield from _missing_parallel_links(index)


def _mismatch(code: str, source_type: str, target_type: str) -> Message | None:
    """Returns why a code cannot join entities of these types, or None if it can."""
    relation = RELATIONS.get(code)
    if not relation or not relation.subjects:  # the code is unknown, or is for any type
        return None
    if source_type not in _ENTITY_TYPES or target_type not in _ENTITY_TYPES:
        return None
    if source_type in relation.subjects and target_type in relation.objects:
        return None
    return say(
        "$5 %(code)s (%(relation)s) cannot join a %(one_type)s to a %(other_type)s",
        code=code,
        relation=_RELATION_NAMES[code],
        one_type=_ENTITY_TYPES[source_type],
        other_type=_ENTITY_TYPES[target_type],
    )


def _relation_of(edge: Edge) -> tuple[str, frozenset[int]]:
    """Returns a key that a link shares with its reciprocal: the lowest of their codes, and the two records."""
    # Both kinds of pseudonym are answered by a real name, so they count as that one relation.
    code = REAL_NAME if edge.link.code in PSEUDONYMS else edge.link.code
    lowest_code = min([code, *RELATIONS[code].answers])
    return lowest_code, frozenset((edge.source, edge.target))


def _one_for_each_relation(index: Index, edges: Iterable[Edge]) -> Iterator[Edge]:
    """Yields the edges, but only one of a link and its reciprocal, so that a relation is reported once."""
    relations: dict[tuple[str, frozenset[int]], list[Edge]] = {}
    for edge in edges:
        relations.setdefault(_relation_of(edge), []).append(edge)
    return map(index.first_stated, relations.values())


def _mismatched_edges(index: Index) -> dict[Edge, Message]:
    """Returns the edges whose code cannot join the two records, each with the reason."""
    entries = index.entries
    mismatched = {}
    for code, relation in RELATIONS.items():
        if not relation.subjects:  # the code is for any type
            continue
        for edge in index.by_code.get(code, ()):
            reason = _mismatch(code, entries[edge.source].entity, entries[edge.target].entity)
            if reason and _is_worth_checking(index, edge):
                mismatched[edge] = reason
    return mismatched


@check("relation-type-mismatch", WARNING, "Relation does not fit the entities", about_group=True)
def relation_type_mismatch(index: Index) -> Iterator[Fault]:
    """A relationship code cannot join entities of these types, such as a corporate body with a spouse."""
    mismatched = _mismatched_edges(index)
    for edge in _one_for_each_relation(index, mismatched):
        message = joined([str(edge.link), mismatched[edge]], ": ")
        yield link_fault(edge.source, edge.link, message, subfield="5", value=edge.link.code)
    yield from _mismatches_without_an_id(index)


def _mismatches_without_an_id(index: Index) -> Iterator[Fault]:
    """Yields a fault for each 5XX without $3 whose code cannot join its record to the type that its tag stands for."""
    for node, link in index.loose_links:
        if link.number or link.twin:  # a twin is the field before it again, in another script
            continue
        type_by_tag = ENTITY_BY_ENDING.get(link.tag[1:], "")
        reason = _mismatch(link.code, index.entries[node].entity, type_by_tag)
        if reason:
            message = joined([f'{link.tag} "{link.text}"', reason], ": ")
            yield link_fault(node, link, message, subfield="5", value=link.code, related=())


def _is_before(one: Date | None, other: Date | None, *, by_years: int = 0) -> bool:
    """Tells whether two dates are both known, and the first is surely before the other by more than `by_years`."""
    if one is None or other is None:
        return False
    return one.is_surely_before(other, by_years=by_years)


def _died_before_spouses_birth(one: Entry, other: Entry) -> Message | None:
    if _is_before(one.end, other.start):
        return say("%(one)s died before the spouse %(other)s was born", one=one.name, other=other.name)
    return None


def _generations_conflict(*, child: Entry, parent: Entry) -> Message | None:
    names = {"child": child.name, "parent": parent.name}
    if _is_before(child.start, parent.start):
        return say("the child %(child)s was born before the parent %(parent)s", **names)
    # Negative years move the limit to after the parent's birth.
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
    """Returns how the dates of two linked records contradict their relation, or None if they do not."""
    source = index.entries[edge.source]
    target = index.entries[edge.target]
    code = edge.link.code
    if code in NAME_HISTORY:
        if code == EARLIER_NAME:
            conflict = _names_conflict(earlier=target, later=source)
        else:
            conflict = _names_conflict(earlier=source, later=target)
        if conflict and _has_taken_its_name_back(index, edge):
            return None
        return conflict
    if not source.person or not target.person:
        return None
    if code == PARENT:
        return _generations_conflict(child=source, parent=target)
    if code == CHILD:
        return _generations_conflict(child=target, parent=source)
    # The only code that is left is SPOUSE.
    return _died_before_spouses_birth(source, target) or _died_before_spouses_birth(target, source)


def _has_taken_its_name_back(index: Index, edge: Edge) -> bool:
    """Tells whether one record is both the earlier and the later name of the other.

    Its dates can then fit only one of the two.
    """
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
