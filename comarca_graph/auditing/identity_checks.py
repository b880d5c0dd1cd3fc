"""Checks that IDs, headings and identifiers each stand for one record."""

from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from ..findings import ERROR, INFO, WARNING, place_in_file
from ..format.relations import BROADER, NARROWER
from ..index.entries import Entry
from ..index.index import Index, Matches
from ..messages import Message, counting, joined, say
from ..records.headings import match_key
from ..records.model import SGC
from .registry import Fault, check


class _Place(NamedTuple):
    name: str
    tag: str
    subfield: str


_IDENTIFIERS = {
    "isni": _Place("ISNI", "010", "a"),
    "orcid": _Place("ORCID", "017", "a"),
    "researcherCode": _Place(say("researcher code"), "200", "r"),
}


def _whereabouts(entry: Entry) -> str:
    if not entry.file:
        return f'"{entry.heading}"'
    return say('"%(heading)s" in %(place)s', heading=entry.heading, place=place_in_file(entry.file, entry.line))


@check("duplicate-id", ERROR, "Duplicate ID")
def duplicate_id(index: Index) -> Iterator[Fault]:
    """Two records of one database have the same ID. Links lead to the first live one."""
    for record_id, (node, *others) in index.sharing_id.items():
        places = joined([_whereabouts(index.entries[other]) for other in others[:5]], "; ")
        message = counting(
            "%(number)s record has this ID; also %(places)s",
            "%(number)s records have this ID; also %(places)s",
            len(others) + 1,
            places=places,
        )
        yield Fault(node, message, tag="000", subfield="x", value=record_id)


@check("missing-heading", ERROR, "No heading", covered_by=("missing-field", "missing-subfield", "missing-text"))
def missing_heading(index: Index) -> Iterator[Fault]:
    """A live record has no heading that can be read, so it may be in another format than it was taken for."""
    for node, entry in index.live_entries():
        if not entry.heading:
            message = say("the record has no heading: it has no 2XX, or no text in it")
            yield Fault(node, message, tag="2XX", suggestion=say("add the heading, or check the file's format"))


def _told_apart(index: Index, group: list[int]) -> bool:
    entries = [index.entries[node] for node in group]
    ids = {entry.id for entry in entries}
    if (len(ids) == 1 and None not in ids) or index.are_one_identity(group):  # the first is duplicate-id's finding
        return True
    # Beside the researchers there may be one record for all the namesakes who cannot be told apart.
    codes = [min(entry.researcher_codes, default=None) for entry in entries]
    uncoded = [entry for entry, code in zip(entries, codes, strict=True) if code is None]
    return len(set(codes)) == len(codes) and all(entry.person and entry.person.undifferentiated for entry in uncoded)


@check("duplicate-heading", WARNING, "Duplicate heading", about_group=True)
def duplicate_heading(index: Index) -> Iterator[Fault]:
    """Live records of one entity type have the same heading, and no researcher codes (200 $r) tell them apart. If
    their headings in another script differ, this is only information."""
    reported = set()
    for namesakes in index.namesakes:
        by_type: dict[tuple[str, bool], list[int]] = {}
        for node in namesakes:
            entry = index.entries[node]
            # An explanatory record's "Zgodovina ..." is about the heading Zgodovina, and is no second one.
            by_type.setdefault((entry.tag, entry.record_type == "z"), []).append(node)
        for (tag, _), group in by_type.items():
            if len(group) == 1 or tuple(group) in reported or _told_apart(index, group):
                continue
            reported.add(tuple(group))
            node, *others = index.in_id_order(group)
            yield Fault(
                node,
                say("the same heading is in %(records)s", records=index.names(others)),
                tag=tag,
                position=index.entries[node].position,
                related=index.ids(others),
                suggestion=say("merge the records, or tell them apart with a qualifier"),
                severity=INFO if _differ_in_another_script(index, group) else None,
            )


def _differ_in_another_script(index: Index, group: list[int]) -> bool:
    """White and Wight are one name in Serbian Cyrillic."""
    spellings = [frozenset(map(match_key, index.entries[node].headings)) for node in group]
    return all(len(keys) > 1 for keys in spellings) and len(set(spellings)) == len(group)


def _names_the_other(index: Index, node: int, other: int) -> bool:
    """In a 5XX or 7XX, by its ID or its heading. A term that is put under its own plural is still a duplicate."""
    entry = index.entries[other]
    links = index.links_to(node, entry.id) if entry.id else []
    links = links + [link for link in index.links_to(node, "") if entry.is_called(link.text)]
    return any(link.tag[0] in "57" and (entry.person or link.code not in (BROADER, NARROWER)) for link in links)


@check("probable-duplicate", INFO, "Probable duplicate", about_group=True, disputes=False)
def probable_duplicate(index: Index) -> Iterator[Fault]:
    """Two live records may be one: people with like names and a year, source or outside number in common, or headings
    that are the same but for word order, punctuation, diacritics or a plural ending."""
    for first, second, evidence in index.lookalikes:
        pair = (first, second)
        node, other = index.in_id_order(pair)
        is_linked = _names_the_other(index, node, other) or _names_the_other(index, other, node)
        if not is_linked and not index.are_one_identity(pair):
            yield Fault(
                node,
                say("%(record)s may be the same: %(evidence)s", record=index.entries[other].name, evidence=evidence),
                tag=index.entries[node].tag,
                position=index.entries[node].position,
                related=index.ids([other]),
                suggestion=say("compare the two; merge them if they are one, or else tell them apart"),
            )


@check("duplicate-identifier", ERROR, "Duplicate identifier", about_group=True)
def duplicate_identifier(index: Index) -> Iterator[Fault]:
    """Live records share an ISNI, an ORCID or a researcher code, and are not parallel records of one identity."""
    first: dict[tuple[str, str], int] = {}
    shared: dict[tuple[str, str], set[int]] = {}
    for node, entry in index.live_entries():
        for kind, value, _ in entry.identifiers:
            earlier = first.setdefault((kind, value), node)
            if earlier != node and (entry.id is None or index.entries[earlier].id != entry.id):
                shared.setdefault((kind, value), {earlier}).add(node)
    for (kind, value), group in shared.items():
        if index.are_one_identity(group):
            continue
        place = _IDENTIFIERS[kind]
        node, *others = index.in_id_order(group)
        own = next(found for found in index.entries[node].identifiers if (found.kind, found.value) == (kind, value))
        yield Fault(
            node,
            say(
                "the %(identifier)s %(value)s is also in %(records)s",
                identifier=place.name,
                value=value,
                records=index.names(others),
            ),
            tag=place.tag,
            position=own.position,
            subfield=place.subfield,
            value=value,
            related=index.ids(others),
        )


@check("variant-conflict", WARNING, "Variant is another record's heading", databases=(SGC,), names_matches=True)
def variant_conflict(index: Index) -> Iterator[Fault]:
    """A 4XX without $2 is the heading of another authority record. If that is another type of entity, this is only
    information."""
    for node, entry in index.live_entries():
        for tag, position, text in entry.subject.variants:
            if not index.called(text):
                continue
            called = index.others_called(text, node)
            if others := [other for other in called.nodes if index.entries[other].is_authority]:
                matches = Matches(others, total=called.total - len(called.nodes) + len(others))
                is_of_its_type = any(index.entries[other].fits(f"5{tag[1:]}") for other in others)
                yield Fault(
                    node,
                    say(
                        'the variant "%(text)s" is the heading of %(records)s', text=text, records=index.names(matches)
                    ),
                    tag=tag,
                    position=position,
                    value=text,
                    related=index.ids(others),
                    suggestion=say("qualify the variant, or make it a 5XX"),
                    severity=None if is_of_its_type else INFO,
                )


class _Sharer(NamedTuple):
    """One field of a record, with something that others may have too."""

    node: int
    tag: str
    position: int
    text: str


def _shared(index: Index, fields: Iterable[tuple[Hashable, _Sharer]]) -> Iterator[tuple[_Sharer, list[int]]]:
    """For each key that several records have: its field in the first of them, and the others."""
    first: dict[Hashable, _Sharer] = {}
    groups: dict[Hashable, dict[int, _Sharer]] = {}
    for key, field in fields:
        if (earlier := first.setdefault(key, field)).node != field.node:
            groups.setdefault(key, {earlier.node: earlier}).setdefault(field.node, field)
    for group in groups.values():
        node, *others = index.in_id_order(group)
        # Records with one heading or one ID are duplicates already, and share much else.
        if len({index.entries[each].id for each in group}) > 1 and len(_heading_keys(index, group)) > 1:
            yield group[node], others


def _heading_keys(index: Index, nodes: Iterable[int]) -> set[str]:
    return {match_key(index.entries[node].heading) for node in nodes}


def _sharing_fault(index: Index, field: _Sharer, others: list[int], what: Message, suggestion: Message) -> Fault:
    return Fault(
        field.node,
        say('%(what)s "%(text)s" is also in %(records)s', what=what, text=field.text, records=index.names(others)),
        tag=field.tag,
        position=field.position,
        value=field.text,
        related=index.ids(others),
        suggestion=suggestion,
    )


@check("shared-variant", INFO, "Shared variant", databases=(SGC,), about_group=True)
def shared_variant(index: Index) -> Iterator[Fault]:
    """Live records have the same 4XX without $2, so its see reference leads to several headings. Not reported for
    the heading of a record, which may be a reference record."""
    variants = (
        (text.casefold(), _Sharer(node, tag, position, text))
        for node, entry in index.live_entries()
        for tag, position, text in entry.subject.variants
    )
    for field, others in _shared(index, variants):
        if not index.called(field.text):
            yield _sharing_fault(index, field, others, say("the variant"), say("qualify the variant in each record"))


@check("shared-foreign-number", INFO, "Shared number of another system", databases=(SGC,), about_group=True)
def shared_foreign_number(index: Index) -> Iterator[Fault]:
    """Live records give the same number of another system (4XX $2 and $3), so they may stand for one concept."""
    shared = dict(index.sharing_a_number)
    numbers = (
        ((system, number), _Sharer(node, tag, position, f"{system} {number}"))
        for node in sorted({node for nodes in shared.values() for node in nodes})
        for tag, position, system, number in index.entries[node].subject.numbers
    )
    for field, others in _shared(index, numbers):
        yield _sharing_fault(index, field, others, say("the number"), say("merge the records, or correct the number"))


@check(
    "duplicate-parallel-heading", WARNING, "Duplicate heading in another language", databases=(SGC,), about_group=True
)
def duplicate_parallel_heading(index: Index) -> Iterator[Fault]:
    """Live records of one entity type have the same 7XX in the same language."""
    parallels = (
        ((tag, language, text.casefold()), _Sharer(node, tag, position, text))
        for node, entry in index.live_entries()
        for tag, position, language, text in entry.subject.parallels
        if text
    )
    for field, others in _shared(index, parallels):
        yield _sharing_fault(
            index, field, others, say("the heading"), say("tell them apart with a qualifier, or merge the records")
        )
