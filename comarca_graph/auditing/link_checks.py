"""Checks that a link leads to the record that it means, and of the links that are still to be made."""

from collections.abc import Iterator

from ..findings import ERROR, INFO, WARNING
from ..index.entries import Entry, Link
from ..index.index import Index
from ..messages import say
from ..records.characters import is_tainted, look_alike
from ..records.model import SGC
from .registry import Fault, check, link_fault


def _database_with(index: Index, link: Link) -> str | None:
    """Returns another database of this run in which the link would be right, if there is one."""
    if not link.text:
        return None
    for other in reversed(index.other_databases):
        node = other.by_id.get(link.number)
        if node is not None and other.entries[node].is_called(link.text):
            return other.database
    return None


@check("broken-link", ERROR, "Broken link")
def broken_link(index: Index) -> Iterator[Fault]:
    """A $3, 001 $x or 990 $n names an ID that no record has."""
    for node, link in index.loose_links:
        if not link.number or link.number in index.by_id:
            continue
        if index.successors_of_id(link.number).nodes:  # it was merged, which is link-to-deleted's finding
            continue
        suggestion = None
        other_database = _database_with(index, link)
        if other_database:
            suggestion = say(
                "%(other)s has that record; if this file was wrongly taken for %(database)s, give --database",
                other=other_database,
                database=index.database,
            )
        message = say("%(link)s names a record that is not in the given files", link=str(link))
        yield link_fault(node, link, message, suggestion=suggestion)


def _link_to_merged(index: Index, node: int, link: Link, survivors: list[int]) -> Fault:
    """Returns the fault of a link to an ID whose record is gone, since it was merged into the `survivors`."""
    names = index.names(survivors)
    message = say("%(link)s names a record that was merged into %(record)s", link=str(link), record=names)
    if len(survivors) == 1:
        return link_fault(node, link, message, suggestion=say("link to %(record)s", record=names))
    return link_fault(node, link, message, suggestion=say("link to the right one of %(records)s", records=names))


def _link_to_deleted_or_split(index: Index, node: int, link: Link, target: int) -> Fault:
    """Returns the fault of a link to a record that is still there, but is not live."""
    if index.entries[target].is_split:
        message = say("%(link)s names a split record", link=str(link))
    else:
        message = say("%(link)s names a deleted record", link=str(link))
    fault = link_fault(node, link, message)
    successors, is_certain = index.successors_of_id(link.number)
    if link.tag == "990":
        fault.severity = INFO
    elif successors and is_certain:
        fault.suggestion = say("link to %(record)s", record=index.names(successors))
    elif successors:
        fault.suggestion = say("link to the right one of %(records)s", records=index.names(successors))
    return fault


@check("link-to-deleted", ERROR, "Link to a deleted record")
def link_to_deleted(index: Index) -> Iterator[Fault]:
    """A link leads to a deleted, split or merged record. The cure names the end of the replacement chain. In a 990,
    which tells where titles were once moved to, this is only information."""
    for node, link in index.loose_links:
        if link.tag == "001" or not link.number:  # a replacement may have been replaced in its turn
            continue
        target = index.by_id.get(link.number)
        if target is None:
            survivors = index.successors_of_id(link.number).nodes
            if survivors:
                yield _link_to_merged(index, node, link, survivors)
        elif not index.live[target]:
            yield _link_to_deleted_or_split(index, node, link, target)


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
        if link.tag[1:] == target.tag[1:]:  # as for most, so the slower test is saved
            continue
        if not target.fits(link.tag):
            message = say(
                "%(link)s leads to %(record)s, which is a %(tag)s", link=str(link), record=target.name, tag=target.tag
            )
            yield link_fault(node, link, message, suggestion=say("check the ID in $3"))


def _link_with_another_text(index: Index, node: int, link: Link, target: Entry) -> Fault:
    """Returns the fault of a link whose text is not its target's heading. It names the records whose heading it is."""
    others = index.others_called(link.text, node)
    if not others.total:
        message = say("%(link)s leads to %(record)s, which has another heading", link=str(link), record=target.name)
        return link_fault(node, link, message)
    message = say(
        "%(link)s leads to %(record)s, but has the heading of %(others)s",
        link=str(link),
        record=target.name,
        others=index.names(others),
    )
    return link_fault(node, link, message, related=(link.number, *index.ids(others.nodes)))


@check(
    "stale-heading", WARNING, "Link with another heading", covers=("missing-text", "mixed-scripts"), names_matches=True
)
def stale_heading(index: Index) -> Iterator[Fault]:
    """A link has no text, or one that is none of its target's headings: the text is out of date, or the ID is wrong.
    Case and the kind of punctuation do not count."""
    for node, link, target_node in index.edges:
        target = index.entries[target_node]
        if link.text == target.heading:  # as for most, so the slower tests are saved
            continue
        if link.tag == "990" or not target.heading:  # a 990 has no text to compare
            continue
        if target.is_called(link.text):
            continue
        if not target.fits(link.tag):  # that is wrong-target-type's finding
            continue
        if not link.text:
            message = say("%(link)s has no text; it leads to %(record)s", link=str(link), record=target.name)
            yield link_fault(node, link, message)
        elif is_tainted(target.heading) and look_alike(link.text, target.heading):
            continue  # the fault is in the heading, where the shapes find it
        else:
            yield _link_with_another_text(index, node, link, target)


@check("unlinked-heading", INFO, "Related heading without an ID")
def unlinked_heading(index: Index) -> Iterator[Fault]:
    """A 5XX has no $3. The cure names the record when exactly one has that heading."""
    for node, link in index.loose_links:
        if link.number or not link.text:
            continue
        if link.twin:  # the field before it is reported
            continue
        match = index.the_one_called(node, link)
        related = () if match is None else index.ids([match])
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
