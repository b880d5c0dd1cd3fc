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
            others = index.others_called(text, node)
            if not index.called(text) or any(index.entries[other].is_authority for other in others.nodes):
                continue
            message = say('310 $b "%(text)s" is its own heading', text=text)
            if others.total:
                message = say(
                    '310 $b "%(text)s" is the heading of %(records)s, which may not be used',
                    text=text,
                    records=index.names(others),
                )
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


def _is_heading_of(variant: str, traced: Entry) -> Message:
    names = {"text": variant, "record": traced.name}
    if traced.record_type == "z":
        return say('the variant "%(text)s" is the heading of the explanatory record %(record)s', **names)
    return say('the variant "%(text)s" is the heading of the reference record %(record)s', **names)


@check("traced-reference", WARNING, "Variant that has a reference record", databases=(SGC,))
def traced_reference(index: Index) -> Iterator[Fault]:
    """An authority record has a 4XX for the heading of an explanatory record, or of a reference record whose 310
    refers to it."""
    unauthorized: dict[str, int] = {}
    for node in index.in_id_order(node for node, entry in index.live_entries() if not entry.is_authority):
        unauthorized.setdefault(match_key(index.entries[node].heading), node)
    for node, entry in index.live_entries() if unauthorized else ():
        for tag, position, text in entry.subject.variants if entry.is_authority else ():
            if (other := unauthorized.get(match_key(text))) is None:
                continue
            traced = index.entries[other]
            if traced.record_type == "z" or any(entry.is_called(each.text) for each in traced.subject.references):
                yield Fault(
                    node,
                    _is_heading_of(text, traced),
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
    explanatory = {node for node, entry in index.live_entries() if entry.record_type == "z"}
    for node, link, target in index.related_edges() if explanatory else ():
        if target in explanatory and node not in explanatory:
            message = say(
                "%(link)s leads to the explanatory record %(record)s", link=str(link), record=entries[target].name
            )
            yield link_fault(node, link, message, suggestion=say("link to an authority record, or remove the field"))
