"""Checks that IDs, headings and identifiers each stand for one record."""

from collections.abc import Collection, Hashable, Iterable, Iterator
from typing import NamedTuple

from ..findings import ERROR, INFO, WARNING, place_in_file
from ..format.relations import BROADER, NARROWER
from ..index.entries import Entry
from ..index.index import Index, Matches
from ..messages import Message, counting, joined, say
from ..records.authority import Identifier
from ..records.headings import match_key
from ..records.model import SGC
from .registry import Fault, check

_MOST_PLACES_NAMED = 5  # in a message


class _IdentifierField(NamedTuple):
    """What a kind of identifier is called in a message, and where it stands in a record."""

    name: str
    tag: str
    subfield: str


_IDENTIFIER_FIELDS = {
    "isni": _IdentifierField("ISNI", "010", "a"),
    "orcid": _IdentifierField("ORCID", "017", "a"),
    "researcherCode": _IdentifierField(say("researcher code"), "200", "r"),
}


def _whereabouts(entry: Entry) -> str:
    """Returns a record's heading, with its file and line if it came from a file."""
    if not entry.file:
        return f'"{entry.heading}"'
    return say('"%(heading)s" in %(place)s', heading=entry.heading, place=place_in_file(entry.file, entry.line))


@check("duplicate-id", ERROR, "Duplicate ID")
def duplicate_id(index: Index) -> Iterator[Fault]:
    """Two records of one database have the same ID. Links lead to the first live one."""
    for record_id, (node, *others) in index.sharing_id.items():
        places = joined([_whereabouts(index.entries[other]) for other in others[:_MOST_PLACES_NAMED]], "; ")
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


def _by_type(index: Index, namesakes: list[int]) -> Iterable[list[int]]:
    """Returns the records grouped by the tag of their heading, with the explanatory ones apart."""
    groups: dict[tuple[str, bool], list[int]] = {}
    for node in namesakes:
        entry = index.entries[node]
        # An explanatory record's "Zgodovina ..." is about the heading Zgodovina, and is no second one.
        groups.setdefault((entry.tag, entry.is_explanatory), []).append(node)
    return groups.values()


def _may_share_a_heading(index: Index, group: list[int]) -> bool:
    """Tells whether records with the same heading are not to be reported as duplicates."""
    entries = [index.entries[node] for node in group]
    ids = {entry.id for entry in entries}
    if len(ids) == 1 and None not in ids:  # that is duplicate-id's finding
        return True
    if index.are_one_identity(group):
        return True
    return _researcher_codes_tell_apart(entries)


def _researcher_codes_tell_apart(entries: list[Entry]) -> bool:
    """Tells whether each of some namesakes has a researcher code of its own.

    Beside the researchers there may be one record, without a code, for all the namesakes who cannot be told apart.
    """
    seen_codes = set()
    for entry in entries:
        code = min(entry.researcher_codes, default=None)
        if code in seen_codes:
            return False
        seen_codes.add(code)
        is_undifferentiated = entry.person and entry.person.undifferentiated
        if code is None and not is_undifferentiated:
            return False
    return True


@check("duplicate-heading", WARNING, "Duplicate heading", about_group=True)
def duplicate_heading(index: Index) -> Iterator[Fault]:
    """Live records of one entity type have the same heading, and no researcher codes (200 $r) tell them apart. If
    their headings in another script differ, this is only information."""
    reported = set()  # records with headings in two scripts may be namesakes in both
    for namesakes in index.namesakes:
        for group in _by_type(index, namesakes):
            if len(group) == 1 or tuple(group) in reported:
                continue
            if _may_share_a_heading(index, group):
                continue
            reported.add(tuple(group))
            node, *others = index.in_id_order(group)
            yield Fault(
                node,
                say("the same heading is in %(records)s", records=index.names(others)),
                tag=index.entries[node].tag,
                position=index.entries[node].position,
                related=index.ids(others),
                suggestion=say("merge the records, or tell them apart with a qualifier"),
                severity=INFO if _differ_in_another_script(index, group) else None,
            )


def _differ_in_another_script(index: Index, group: list[int]) -> bool:
    """Tells whether namesakes differ in their other headings. White and Wight are one name in Serbian Cyrillic."""
    spellings = [frozenset(map(match_key, index.entries[node].headings)) for node in group]
    all_have_other_headings = all(len(keys) > 1 for keys in spellings)
    all_differ = len(set(spellings)) == len(group)
    return all_have_other_headings and all_differ


def _names_the_other(index: Index, node: int, other: int) -> bool:
    """Tells whether a record names the other in a 5XX or 7XX, by its ID or its heading, and so knows it as another."""
    target = index.entries[other]
    by_id = index.links_to(node, target.id) if target.id else []
    by_heading = [link for link in index.links_to(node, "") if target.is_called(link.text)]
    for link in by_id + by_heading:
        if link.tag[0] not in "57":
            continue
        # A term that is put under its own plural is still a duplicate.
        if target.person or link.code not in (BROADER, NARROWER):
            return True
    return False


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


def _sharing_an_identifier(index: Index) -> dict[tuple[str, str], set[int]]:
    """Returns the live records that have each kind and value of identifier, where several have it."""
    first: dict[tuple[str, str], int] = {}
    shared: dict[tuple[str, str], set[int]] = {}
    for node, entry in index.live_entries():
        for kind, value, _ in entry.identifiers:
            earlier = first.setdefault((kind, value), node)
            if earlier == node:
                continue
            has_the_same_id = entry.id is not None and entry.id == index.entries[earlier].id
            if not has_the_same_id:  # else it is duplicate-id's finding
                shared.setdefault((kind, value), {earlier}).add(node)
    return shared


def _position_of(identifiers: Iterable[Identifier], kind: str, value: str) -> int:
    """Returns the position of the first field that has this identifier."""
    return min(own.position for own in identifiers if (own.kind, own.value) == (kind, value))


@check("duplicate-identifier", ERROR, "Duplicate identifier", about_group=True)
def duplicate_identifier(index: Index) -> Iterator[Fault]:
    """Live records share an ISNI, an ORCID or a researcher code, and are not parallel records of one identity."""
    for (kind, value), group in _sharing_an_identifier(index).items():
        if index.are_one_identity(group):
            continue
        field = _IDENTIFIER_FIELDS[kind]
        node, *others = index.in_id_order(group)
        yield Fault(
            node,
            say(
                "the %(identifier)s %(value)s is also in %(records)s",
                identifier=field.name,
                value=value,
                records=index.names(others),
            ),
            tag=field.tag,
            position=_position_of(index.entries[node].identifiers, kind, value),
            subfield=field.subfield,
            value=value,
            related=index.ids(others),
        )


def _authorities_among(index: Index, matches: Matches) -> Matches:
    """Returns the matches without the reference and explanatory records. Those that are not listed still count."""
    authorities = [node for node in matches.nodes if index.entries[node].is_authority]
    unlisted = matches.total - len(matches.nodes)
    return Matches(authorities, total=len(authorities) + unlisted)


@check("variant-conflict", WARNING, "Variant is another record's heading", databases=(SGC,), names_matches=True)
def variant_conflict(index: Index) -> Iterator[Fault]:
    """A 4XX without $2 is the heading of another authority record. If that is another type of entity, this is only
    information."""
    for node, entry in index.live_entries():
        for tag, position, text in entry.subject.variants:
            if not index.called(text):  # as for most, so the rest is saved
                continue
            others = _authorities_among(index, index.others_called(text, node))
            if not others.nodes:
                continue
            tag_of_a_link = f"5{tag[1:]}"
            is_of_its_type = any(index.entries[other].fits(tag_of_a_link) for other in others.nodes)
            yield Fault(
                node,
                say('the variant "%(text)s" is the heading of %(records)s', text=text, records=index.names(others)),
                tag=tag,
                position=position,
                value=text,
                related=index.ids(others.nodes),
                suggestion=say("qualify the variant, or make it a 5XX"),
                severity=None if is_of_its_type else INFO,
            )


class _SharableField(NamedTuple):
    """One field of a record, with a text that other records may have too."""

    node: int
    tag: str
    position: int
    text: str


_KeyedFields = Iterator[tuple[Hashable, _SharableField]]  # fields with equal keys say the same


def _shared(index: Index, fields: _KeyedFields) -> Iterator[tuple[_SharableField, list[int]]]:
    """Yields, for each key that several records have, its field in the one with the lowest ID, and the others."""
    first: dict[Hashable, _SharableField] = {}
    groups: dict[Hashable, dict[int, _SharableField]] = {}  # by key and node, the record's first field with the key
    for key, field in fields:
        earlier = first.setdefault(key, field)
        if earlier.node != field.node:
            group = groups.setdefault(key, {earlier.node: earlier})
            group.setdefault(field.node, field)
    for group in groups.values():
        if not _are_duplicates(index, group):  # those are reported already, and share much else
            node, *others = index.in_id_order(group)
            yield group[node], others


def _are_duplicates(index: Index, nodes: Collection[int]) -> bool:
    """Tells whether the records all have one ID, or all have one heading."""
    ids = {index.entries[node].id for node in nodes}
    if len(ids) == 1:
        return True
    heading_keys = {match_key(index.entries[node].heading) for node in nodes}
    return len(heading_keys) == 1


def _sharing_fault(index: Index, field: _SharableField, others: list[int], what: Message, suggestion: Message) -> Fault:
    """Returns the fault of a field that other records have too. `what` is what the message calls the field."""
    return Fault(
        field.node,
        say('%(what)s "%(text)s" is also in %(records)s', what=what, text=field.text, records=index.names(others)),
        tag=field.tag,
        position=field.position,
        value=field.text,
        related=index.ids(others),
        suggestion=suggestion,
    )


def _variants(index: Index) -> _KeyedFields:
    for node, entry in index.live_entries():
        for tag, position, text in entry.subject.variants:
            yield text.casefold(), _SharableField(node, tag, position, text)


@check("shared-variant", INFO, "Shared variant", databases=(SGC,), about_group=True)
def shared_variant(index: Index) -> Iterator[Fault]:
    """Live records have the same 4XX without $2, so its see reference leads to several headings. Not reported for
    the heading of a record, which may be a reference record."""
    for field, others in _shared(index, _variants(index)):
        if not index.called(field.text):
            yield _sharing_fault(index, field, others, say("the variant"), say("qualify the variant in each record"))


def _foreign_numbers(index: Index) -> _KeyedFields:
    for node in sorted(index.sharing_a_number):
        for tag, position, system, number in index.entries[node].subject.numbers:
            yield (system, number), _SharableField(node, tag, position, f"{system} {number}")


@check("shared-foreign-number", INFO, "Shared number of another system", databases=(SGC,), about_group=True)
def shared_foreign_number(index: Index) -> Iterator[Fault]:
    """Live records give the same number of another system (4XX $2 and $3), so they may stand for one concept."""
    for field, others in _shared(index, _foreign_numbers(index)):
        yield _sharing_fault(index, field, others, say("the number"), say("merge the records, or correct the number"))


def _parallel_headings(index: Index) -> _KeyedFields:
    for node, entry in index.live_entries():
        for tag, position, language, text in entry.subject.parallels:
            if text:
                yield (tag, language, text.casefold()), _SharableField(node, tag, position, text)


@check(
    "duplicate-parallel-heading", WARNING, "Duplicate heading in another language", databases=(SGC,), about_group=True
)
def duplicate_parallel_heading(index: Index) -> Iterator[Fault]:
    """Live records of one entity type have the same 7XX in the same language."""
    for field, others in _shared(index, _parallel_headings(index)):
        yield _sharing_fault(
            index, field, others, say("the heading"), say("tell them apart with a qualifier, or merge the records")
        )
