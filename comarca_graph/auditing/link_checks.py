"""Checks that a link leads to the record that it means, and of the links that are still to be made."""

from collections.abc import Iterator

from ..findings import ERROR, INFO, WARNING
from ..records.characters import is_tainted, look_alike
from ..records.model import SGC
from .entries import Link
from .index import Index
from .registry import Fault, check, link_fault


def _database_with(index: Index, link: Link) -> str | None:
    """Another database of this run, in which the link would be right."""
    for other in reversed(index.other_databases):
        node = other.by_id.get(link.number)
        if link.text and node is not None and other.entries[node].is_called(link.text):
            return other.database
    return None


@check("broken-link", ERROR)
def broken_link(index: Index) -> Iterator[Fault]:
    """A $3, 001 $x or 990 $n names an ID that no record has."""
    for node, link in index.loose_links:
        if link.number and link.number not in index.by_id and not index.successors_of_id(link.number).nodes:
            suggestion = None
            if other := _database_with(index, link):
                mistake = f"if this file was wrongly taken for {index.database}"
                suggestion = f"{other} has that record; {mistake}, give --database"
            message = f"{link} names a record that is not in the given files"
            yield link_fault(node, link, message, suggestion=suggestion)


@check("link-to-deleted", ERROR)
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
                message = f"{link} names a record that was merged into {index.names(ends)}"
                yield link_fault(node, link, message, suggestion=f"link to {index.names(ends, joint=' or ')}")
            continue
        state = "split" if index.entries[target].status == "r" else "deleted"
        fault = link_fault(node, link, f"{link} names a {state} record")
        if link.tag == "990":
            fault.severity = INFO
        elif ends and certain:
            fault.suggestion = f"link to {index.names(ends)}"
        elif ends:
            fault.suggestion = f"link to the right one of {index.names(ends)}"
        yield fault


@check("self-link", ERROR)
def self_link(index: Index) -> Iterator[Fault]:
    """A link leads to the record that it stands in."""
    for node, link in index.loose_links:
        if link.number == index.entries[node].id:
            message = f"{link} names this record itself"
            yield link_fault(node, link, message, related=(), suggestion="correct the ID or remove the link")


@check("wrong-target-type", WARNING)
def wrong_target_type(index: Index) -> Iterator[Fault]:
    """A link's tag does not fit the record that it names, such as a 550 that leads to a 215."""
    entries = index.entries
    for node, link, target_node in index.edges:
        target = entries[target_node]
        if link.tag[1:] != target.tag[1:] and not target.fits(link.tag):
            message = f"{link} leads to {target.name}, which is a {target.tag}"
            yield link_fault(node, link, message, suggestion="check the ID in $3")


@check("stale-heading", WARNING, covers=("missing-text", "mixed-scripts"), names_matches=True)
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
            yield link_fault(node, link, f"{link} has no text; it leads to {target.name}")
        elif is_tainted(target.heading) and look_alike(link.text, target.heading):
            continue  # the fault is in the heading, where the shapes find it
        elif (others := index.others_called(link.text, node)).total:
            message = f"{link} leads to {target.name}, but has the heading of {index.names(others)}"
            yield link_fault(node, link, message, related=(link.number, *index.ids(others.nodes)))
        else:
            yield link_fault(node, link, f"{link} leads to {target.name}, which has another heading")


@check("unlinked-heading", INFO)
def unlinked_heading(index: Index) -> Iterator[Fault]:
    """A 5XX has no $3. The cure names the record when exactly one has that heading."""
    for node, link in index.loose_links:
        if not link.number and not link.twin and link.text:
            match = index.the_one_called(node, link)
            related = index.ids([] if match is None else [match])
            yield link_fault(node, link, f'{link.tag} "{link.text}" has no $3', value=link.text, related=related)


@check("linkable-950", INFO, databases=(SGC,), names_matches=True)
def linkable_950(index: Index) -> Iterator[Fault]:
    """The record that a 950 waits for exists: its $2 and $3 stand in a 4XX, or its text is a heading."""
    for node, entry in index.live_entries():
        for link in entry.subject.pending:
            by_number = index.others_numbered(link, node)
            matches = by_number if by_number.total else index.others_called(link.text, node)
            if matches.total:
                message = (
                    f'950 "{link.text}" matches {index.names(matches)} by {"number" if by_number.total else "name"}'
                )
                yield link_fault(node, link, message, subfield=None, value=link.text, related=index.ids(matches.nodes))
