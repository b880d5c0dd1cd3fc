"""Checks that what a record says of a replacement (001 $x, 835, 836, 990) agrees with the other record."""

from collections.abc import Iterator

from ..findings import WARNING
from ..format.codes import code_list
from ..index.entries import Entry
from ..index.index import Index
from ..matching.comparison import AGREES, compare
from ..messages import say
from ..records.headings import match_key
from ..records.names import read_text
from .registry import Fault, check, link_fault

_ENTITY_TYPES = code_list("entity-type")


@check("replacement-type-mismatch", WARNING, "Replacement of another type")
def replacement_type_mismatch(index: Index) -> Iterator[Fault]:
    """A deleted record is replaced by, or a 990 relinks to, another type of entity. A split record's parts may
    differ in type."""
    pointers = [
        (node, link) for node, link in index.loose_links if link.tag == "001" and index.entries[node].status == "d"
    ]
    pointers += [(node, link) for node, link, _ in index.edges if link.tag == "990"]
    for node, link in pointers:
        if (target := index.by_id.get(link.number)) is None:
            continue
        own, other = index.entries[node], index.entries[target]
        if own.entity != other.entity and own.entity in _ENTITY_TYPES and other.entity in _ENTITY_TYPES:
            message = say(
                "%(link)s names %(record)s, which is a %(its_type)s, and this record a %(own_type)s",
                link=str(link),
                record=other.name,
                its_type=_ENTITY_TYPES[other.entity],
                own_type=_ENTITY_TYPES[own.entity],
            )
            yield link_fault(node, link, message, suggestion=say("check the ID"))


def _is_or_was_called(entry: Entry, text: str) -> bool:
    """A note may give a heading without its dates or qualifier, or as it then was."""
    names = [*entry.headings, *(mention.text for mention in entry.history if mention.tag == "836")]
    names += [variant for _, _, variant in entry.subject.variants]
    key = f"{match_key(text)},"
    own_keys = [f"{match_key(name)}," for name in names if name]
    if any(own.startswith(key) or own in key for own in own_keys):
        return True
    is_personal = entry.person is not None
    noted = read_text(text, is_personal=is_personal)
    for name in names:
        comparison = compare(noted, read_text(name, is_personal=is_personal))
        if comparison.words is AGREES and not comparison.contradicts:
            return True
    return False


@check("stale-replacement", WARNING, "Note names another replacement")
def stale_replacement(index: Index) -> Iterator[Fault]:
    """An 835 $b is no heading, present or earlier, of the records that 001 $x names."""
    for node in index.scope:
        entry = index.entries[node]
        if not entry.history or entry.live:
            continue
        numbers = [link.number for link in entry.links if link.tag == "001"]
        if not numbers or any(number not in index.by_id for number in numbers):
            continue
        named = [index.by_id[number] for number in numbers]
        replacements = [index.entries[other] for other in (*named, *index.successors(node).nodes)]
        for tag, position, text in entry.history:
            if tag == "835" and not any(_is_or_was_called(other, text) for other in replacements):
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
                    related=tuple(numbers),
                    suggestion=say("correct the note, or the ID in 001 $x"),
                )


@check("replaced-heading-in-use", WARNING, "Replaced heading still in use", names_matches=True)
def replaced_heading_in_use(index: Index) -> Iterator[Fault]:
    """An 836 $b is still the heading of another live record of the same type. Not reported for persons, since a
    namesake may keep the bare name."""
    for node, entry in index.live_entries():
        for tag, position, text in entry.history:
            if tag != "836" or entry.person:
                continue
            called = index.others_called(text, node).nodes
            if others := [
                other for other in called if index.entries[other].tag == entry.tag and index.entries[other].is_authority
            ]:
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
