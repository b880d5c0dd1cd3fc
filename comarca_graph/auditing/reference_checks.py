"""Checks of SGC's reference and explanatory records, whose headings are not to be used."""

from collections.abc import Iterator

from ..findings import WARNING
from ..index.entries import Entry
from ..index.index import Index
from ..messages import Message, say
from ..records.headings import match_key
from ..records.model import SGC
from .registry import Fault, check, link_fault


@check("unresolved-reference", WARNING, "Reference to no record", databases=(SGC,), needs_whole=True)
def unresolved_reference(index: Index) -> Iterator[Fault]:
    """A 310 $b is the heading of no live record. Periods such as 1900-1999 need none."""
    for node, entry in index.live_entries():
        for tag, position, text in entry.subject.references:
            if not index.called(text):
                message = say('310 $b "%(text)s" is the heading of no live record', text=text)
                yield Fault(node, message, tag=tag, position=position, subfield="b", value=text)


@check(
    "unauthorized-reference",
    WARNING,
    "Reference to a heading not in use",
    databases=(SGC,),
    needs_whole=True,
    names_matches=True,
)
def unauthorized_reference(index: Index) -> Iterator[Fault]:
    """A 310 $b is the heading of the record itself, or only of a reference or explanatory record."""
    for node, entry in index.live_entries():
        for tag, position, text in entry.subject.references:
            if not index.called(text):  # that is unresolved-reference's finding
                continue
            others = index.others_called(text, node)
            if any(index.entries[other].is_authority for other in others.nodes):
                continue
            if others.total:
                message = say(
                    '310 $b "%(text)s" is the heading of %(records)s, which may not be used',
                    text=text,
                    records=index.names(others),
                )
            else:
                message = say('310 $b "%(text)s" is its own heading', text=text)
            yield Fault(
                node,
                message,
                tag=tag,
                position=position,
                subfield="b",
                value=text,
                related=index.ids(others.nodes),
                suggestion=say("refer to the heading of an authority record"),
            )


def _unauthorized_by_heading(index: Index) -> dict[str, int]:
    """Returns the live reference and explanatory records by the key of their heading; of namesakes, the lowest ID."""
    nodes = [node for node, entry in index.live_entries() if not entry.is_authority]
    by_heading: dict[str, int] = {}
    for node in index.in_id_order(nodes):
        by_heading.setdefault(match_key(index.entries[node].heading), node)
    return by_heading


def _refers_to(reference_record: Entry, entry: Entry) -> bool:
    """Tells whether a reference record has the other record's heading in a 310."""
    return any(entry.is_called(mention.text) for mention in reference_record.subject.references)


def _traced_message(variant: str, traced: Entry) -> Message:
    names = {"text": variant, "record": traced.name}
    if traced.is_explanatory:
        return say('the variant "%(text)s" is the heading of the explanatory record %(record)s', **names)
    return say('the variant "%(text)s" is the heading of the reference record %(record)s', **names)


@check("traced-reference", WARNING, "Variant that has a reference record", databases=(SGC,))
def traced_reference(index: Index) -> Iterator[Fault]:
    """An authority record has a 4XX for the heading of an explanatory record, or of a reference record whose 310
    refers to it."""
    unauthorized = _unauthorized_by_heading(index)
    if not unauthorized:
        return
    for node, entry in index.live_entries():
        if not entry.is_authority:
            continue
        for tag, position, text in entry.subject.variants:
            other = unauthorized.get(match_key(text))
            if other is None:
                continue
            traced = index.entries[other]
            if traced.is_explanatory or _refers_to(traced, entry):
                yield Fault(
                    node,
                    _traced_message(text, traced),
                    tag=tag,
                    position=position,
                    value=text,
                    related=index.ids([other]),
                    suggestion=say("remove the variant: that record makes the reference"),
                )


@check("link-to-explanatory", WARNING, "Link to an explanatory record", databases=(SGC,))
def link_to_explanatory(index: Index) -> Iterator[Fault]:
    """A 5XX leads to a general explanatory record, which no other record traces."""
    entries = index.entries
    explanatory = {node for node, entry in index.live_entries() if entry.is_explanatory}
    if not explanatory:
        return
    for node, link, target in index.related_edges():
        if target in explanatory and node not in explanatory:
            message = say(
                "%(link)s leads to the explanatory record %(record)s", link=str(link), record=entries[target].name
            )
            yield link_fault(node, link, message, suggestion=say("link to an authority record, or remove the field"))
