"""Checks that a link leads to the record that it means, and of the links that are still to be made."""

from collections.abc import Iterator

from ..findings import ERROR, INFO, WARNING
from ..index.entries import Link
from ..index.index import Index
from ..messages import say
from ..records.characters import is_tainted, look_alike
from ..records.model import SGC
from .registry import Fault, check, link_fault


def _database_with(index: Index, link: Link) -> str | None:
    """Another database of this run, in which the link would be right."""
    for other in reversed(index.other_databases):
        node = other.by_id.get(link.number)
        if link.text and node is not None and other.entries[node].is_called(link.text):
            return other.database
    return None


@check("broken-link", ERROR, "Broken link")
def broken_link(index: Index) -> Iterator[Fault]:
    """A $3, 001 $x or 990 $n names an ID that no record has."""
    for node, link in index.loose_links:
        if link.number and link.number not in index.by_id and not index.successors_of_id(link.number).nodes:
            suggestion = None
            if other := _database_with(index, link):
                suggestion = say(
                    "%(other)s has that record; if this file was wrongly taken for %(database)s, give --database",
                    other=other,
                    database=index.database,
                )
            message = say("%(link)s names a record that is not in the given files", link=str(link))
            yield link_fault(node, link, message, suggestion=suggestion)


def _link_to_merged(index: Index, node: int, link: Link, ends: list[int]) -> Fault:
    names = index.names(ends)
    message = say("%(link)s names a record that was merged into %(record)s", link=str(link), record=names)
    if len(ends) == 1:
        return link_fault(node, link, message, suggestion=say("link to %(record)s", record=names))
    return link_fault(node, link, message, suggestion=say("link to the right one of %(records)s", records=names))


@check("link-to-deleted", ERROR, "Link to a deleted record")
def link_to_deleted(index: Index) -> Iterator[Fault]:
    """A link leads to a deleted, split or merged record. The cure names the end of the replacement chain. In a 990,
    which tells where titles were once moved to, this is only information."""
    for node, link in index.loose_links:
        target = index.by_id.get(link.number)
        if link.tag == "001" or not link.number or (target is not None and index.live[target]):
            continue
        ends, certain = index.successors_of_id(link.number)
        if target is None:
            if ends:
                yield _link_to_merged(index, node, link, ends)
            continue
        if index.entries[target].status == "r":
            message = say("%(link)s names a split record", link=str(link))
        else:
            message = say("%(link)s names a deleted record", link=str(link))
        fault = link_fault(node, link, message)
        if link.tag == "990":
            fault.severity = INFO
        elif ends and certain:
            fault.suggestion = say("link to %(record)s", record=index.names(ends))
        elif ends:
            fault.suggestion = say("link to the right one of %(records)s", records=index.names(ends))
        yield fault


@check("self-link", ERROR, "Link to the record itself")
def self_link(index: Index) -> Iterator[Fault]:
    """A link leads to the record that it stands in."""
    for node, link in index.loose_links:
        if link.number == index.entries[node].id:
            message = say("%(link)s names this record itself", link=str(link))
            yield link_fault(node, link, message, related=(), suggestion=say("correct the ID or remove the link"))


@check("wrong-target-type", WARNING, "Link to another type of record")
def wrong_target_type(index: Index) -> Iterator[Fault]:
    """A link's tag does not fit the record that it names, such as a 550 that leads to a 215."""
    entries = index.entries
    for node, link, target_node in index.edges:
        target = entries[target_node]
        if link.tag[1:] != target.tag[1:] and not target.fits(link.tag):
            message = say(
                "%(link)s leads to %(record)s, which is a %(tag)s", link=str(link), record=target.name, tag=target.tag
            )
            yield link_fault(node, link, message, suggestion=say("check the ID in $3"))


@check(
    "stale-heading", WARNING, "Link with another heading", covers=("missing-text", "mixed-scripts"), names_matches=True
)
def stale_heading(index: Index) -> Iterator[Fault]:
    """A link has no text, or one that is none of its target's headings: the text is out of date, or the ID is wrong.
    Case and the kind of punctuation do not count."""
    for node, link, target_node in index.edges:
        target = index.entries[target_node]
        if link.text == target.heading or not target.heading or link.tag == "990":
            continue
        if target.is_called(link.text) or not target.fits(link.tag):
            continue
        if not link.text:
            message = say("%(link)s has no text; it leads to %(record)s", link=str(link), record=target.name)
            yield link_fault(node, link, message)
        elif is_tainted(target.heading) and look_alike(link.text, target.heading):
            continue  # the fault is in the heading, where the shapes find it
        elif (others := index.others_called(link.text, node)).total:
            message = say(
                "%(link)s leads to %(record)s, but has the heading of %(others)s",
                link=str(link),
                record=target.name,
                others=index.names(others),
            )
            yield link_fault(node, link, message, related=(link.number, *index.ids(others.nodes)))
        else:
            message = say("%(link)s leads to %(record)s, which has another heading", link=str(link), record=target.name)
            yield link_fault(node, link, message)


@check("unlinked-heading", INFO, "Related heading without an ID")
def unlinked_heading(index: Index) -> Iterator[Fault]:
    """A 5XX has no $3. The cure names the record when exactly one has that heading."""
    for node, link in index.loose_links:
        if not link.number and not link.twin and link.text:
            match = index.the_one_called(node, link)
            related = index.ids([] if match is None else [match])
            message = say('%(tag)s "%(text)s" has no $3', tag=link.tag, text=link.text)
            yield link_fault(node, link, message, value=link.text, related=related)


@check("linkable-950", INFO, "950 that can be linked", databases=(SGC,), names_matches=True)
def linkable_950(index: Index) -> Iterator[Fault]:
    """The record that a 950 waits for exists: its $2 and $3 stand in a 4XX, or its text is a heading."""
    for node, entry in index.live_entries():
        for link in entry.subject.pending:
            by_number = index.others_numbered(link, node)
            matches = by_number if by_number.total else index.others_called(link.text, node)
            if not matches.total:
                continue
            names = index.names(matches)
            if by_number.total:
                message = say('950 "%(text)s" matches %(records)s by number', text=link.text, records=names)
            else:
                message = say('950 "%(text)s" matches %(records)s by name', text=link.text, records=names)
            yield link_fault(node, link, message, subfield=None, value=link.text, related=index.ids(matches.nodes))
