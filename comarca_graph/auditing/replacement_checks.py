"""Checks that what a record says of a replacement (001 $x, 835, 836, 990) agrees with the other record."""

from collections.abc import Iterator

from ..findings import WARNING
from ..format.codes import code_list
from ..index.entries import Entry, Link
from ..index.index import Index
from ..matching.comparison import AGREES, compare
from ..messages import say
from ..records.headings import match_key
from ..records.names import read_text
from .registry import Fault, check, link_fault

_ENTITY_TYPES = code_list("entity-type")


def _replacements_and_relinkings(index: Index) -> Iterator[tuple[int, Link]]:
    """Yields each 001 $x of a deleted record, and each 990 that leads to a live record, with its record's node."""
    for node, link in index.loose_links:
        if link.tag == "001" and index.entries[node].is_deleted:
            yield node, link
    for node, link, _ in index.edges:
        if link.tag == "990":
            yield node, link


@check("replacement-type-mismatch", WARNING, "Replacement of another type")
def replacement_type_mismatch(index: Index) -> Iterator[Fault]:
    """A deleted record is replaced by, or a 990 relinks to, another type of entity. A split record's parts may
    differ in type."""
    for node, link in _replacements_and_relinkings(index):
        target = index.by_id.get(link.number)
        if target is None:
            continue
        own = index.entries[node]
        other = index.entries[target]
        are_types_known = own.entity in _ENTITY_TYPES and other.entity in _ENTITY_TYPES
        if are_types_known and own.entity != other.entity:
            message = say(
                "%(link)s names %(record)s, which is a %(its_type)s, and this record a %(own_type)s",
                link=str(link),
                record=other.name,
                its_type=_ENTITY_TYPES[other.entity],
                own_type=_ENTITY_TYPES[own.entity],
            )
            yield link_fault(node, link, message, suggestion=say("check the ID"))


def _is_or_was_called(entry: Entry, text: str) -> bool:
    """Tells whether a note's text names a record. It may lack the dates or qualifier, or be an earlier heading."""
    variants = [variant for _tag, _position, variant in entry.subject.variants]
    names = [*entry.headings, *entry.noted_headings("836"), *variants]
    for name in names:
        if name and _is_shortened_or_extended(name, text):
            return True
    is_personal = entry.person is not None
    noted = read_text(text, is_personal=is_personal)
    for name in names:
        comparison = compare(noted, read_text(name, is_personal=is_personal))
        if comparison.words is AGREES and not comparison.contradicts:
            return True
    return False


def _is_shortened_or_extended(name: str, text: str) -> bool:
    """Tells whether a text is the first parts of a name, or has the whole name within it."""
    # A key has commas between its parts. With one at the end too, a match cannot end in the middle of a part.
    name_key = f"{match_key(name)},"
    text_key = f"{match_key(text)},"
    return name_key.startswith(text_key) or name_key in text_key


@check("stale-replacement", WARNING, "Note names another replacement")
def stale_replacement(index: Index) -> Iterator[Fault]:
    """An 835 $b is no heading, present or earlier, of the records that 001 $x names."""
    for node in index.scope:
        entry = index.entries[node]
        if not entry.history or entry.live:
            continue
        ids = entry.replacement_ids
        are_all_present = all(record_id in index.by_id for record_id in ids)
        if not ids or not are_all_present:
            continue
        named = [index.by_id[record_id] for record_id in ids]
        replacements = [index.entries[other] for other in (*named, *index.successors(node).nodes)]
        for tag, position, text in entry.history:
            if tag != "835":
                continue
            if any(_is_or_was_called(replacement, text) for replacement in replacements):
                continue
            yield Fault(
                node,
                say(
                    '835 $b "%(text)s" is not the heading of the replacement, %(records)s',
                    text=text,
                    records=index.names(named),
                ),
                tag=tag,
                position=position,
                subfield="b",
                value=text,
                related=tuple(ids),
                suggestion=say("correct the note, or the ID in 001 $x"),
            )


def _others_of_its_type_called(index: Index, text: str, node: int) -> list[int]:
    """Returns the other live authority records that have this heading, under the same tag as the record's own."""
    own_tag = index.entries[node].tag
    others = []
    for other in index.others_called(text, node).nodes:
        if index.entries[other].tag == own_tag and index.entries[other].is_authority:
            others.append(other)
    return others


@check("replaced-heading-in-use", WARNING, "Replaced heading still in use", names_matches=True)
def replaced_heading_in_use(index: Index) -> Iterator[Fault]:
    """An 836 $b is still the heading of another live record of the same type. Not reported for persons, since a
    namesake may keep the bare name."""
    for node, entry in index.live_entries():
        for tag, position, text in entry.history:
            if tag != "836" or entry.person:
                continue
            others = _others_of_its_type_called(index, text, node)
            if others:
                yield Fault(
                    node,
                    say(
                        '836 $b "%(text)s" was replaced by this heading, but is still that of %(records)s',
                        text=text,
                        records=index.names(others),
                    ),
                    tag=tag,
                    position=position,
                    subfield="b",
                    value=text,
                    related=index.ids(others),
                    suggestion=say("delete that record in favour of this one, or remove the note"),
                )
