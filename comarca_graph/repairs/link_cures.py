"""The cures that correct a link's own text or ID."""

from ..auditing.plausibility_checks import why_not_its_replacement
from ..auditing.registry import Fault
from ..format.relations import RELATIONS
from ..index.entries import Link
from ..messages import say
from . import link_fields as fields
from .doubts import doubt_about_id, first_doubt, if_meant, words_on_rivals
from .draft import Draft
from .edits import Cure, Edit, Tie
from .pointing import (
    as_repeated,
    existing_links,
    numbered,
    pointed_at,
    removals,
    whole_link,
    why_not_linkable,
    with_its_twin,
)
from .recognition import is_bare_personal_name, recognise


def refresh(draft: Draft, fault: Fault, link: Link) -> Cure:
    """Returns the cure for a stale heading: the link gets its target's heading, unless its ID is in doubt."""
    node = fault.node
    target = draft.index.by_id[link.number]
    links = whole_link(draft, node, link)
    entry = draft.index.entries[target]
    stale = [in_one_script for in_one_script in links if not entry.is_called(in_one_script.text)]
    doubt = first_doubt(draft, node, stale, target)
    if doubt:
        return doubt_about_id(draft, node, links, target, doubt)
    return pointed_at(draft, node, links, target)


def _sole_successor(draft: Draft, record_id: str) -> int | None:
    """Returns the one live record that has taken the place of the record with this ID, if that is certain."""
    successors = draft.index.successors_of_id(record_id)
    if not successors.certain or record_id in draft.index.sharing_id:
        return None
    return successors.nodes[0]


def repoint(draft: Draft, fault: Fault, link: Link) -> Cure | None:
    """Returns the cure for a link to a deleted record: it is pointed at the record's replacement."""
    index = draft.index
    node = fault.node
    successor = _sole_successor(draft, link.number)
    if successor is None or link.tag == "990":  # a 990 tells what was once done, and stays true
        return None
    deleted = index.by_id.get(link.number, successor)  # after a merge, the deleted record may be gone
    links = whole_link(draft, node, link)
    difference = why_not_its_replacement(index.entries[deleted], index.entries[successor])
    if difference:
        name = index.entries[successor].name
        advice = say("first check the replacement: %(record)s has %(difference)s", record=name, difference=difference)
        return Cure(advice=advice)
    if successor == node:
        return Cure(advice=say("this record is itself the replacement"), edits=removals(draft, node, links))
    doubt = first_doubt(draft, node, links, successor, deleted=deleted)
    if doubt:
        return doubt_about_id(draft, node, links, successor, doubt)
    return pointed_at(draft, node, links, successor)


def link_950(draft: Draft, fault: Fault, link: Link) -> Cure:
    """Returns the cure for a 950 whose record now exists: a 5XX for that record takes its place."""
    index = draft.index
    node = fault.node
    by_number = index.others_numbered(link, node).nodes
    candidates = by_number or index.others_called(link.text, node).nodes
    if len(candidates) > 1:
        return Cure(advice=say("replace it with a 5XX for the right one"))
    target = candidates[0]
    obstacle = why_not_linkable(draft, target)
    if obstacle:
        return Cure(advice=obstacle)
    if existing_links(draft, node, target, "5", link.code):
        return as_repeated(draft, node, [link], target)
    before = draft.field(node, link.position)
    heading = fields.heading_for(draft, before, target)
    if heading is None:
        return Cure(advice=say("replace it with a 5XX for %(record)s", record=index.entries[target].name))
    advice = _advice_on_950(draft, node, link, target, number_agrees=bool(by_number))
    after = fields.from_950(before, heading, fields.number_for(draft, node, target))
    return Cure(edits=(Edit(node, link.position, before, after),), tie=Tie(node, target, "5", link.code), advice=advice)


def _advice_on_950(draft: Draft, node: int, link: Link, target: int, *, number_agrees: bool) -> str:
    """Returns what an editor must decide before a 950 becomes a link to the target, or ""."""
    name = draft.index.entries[target].name
    if not number_agrees:
        return if_meant(say("only the name agrees"), name)
    recognition = recognise(draft, node, link, target)
    if not recognition.fits:
        return if_meant(say("only the number agrees"), name)
    if not recognition.is_sure:
        return if_meant(words_on_rivals(draft, recognition), name)
    if link.code and link.code not in RELATIONS:
        return say("with a valid $5")
    return ""


def add_number(draft: Draft, fault: Fault, link: Link) -> Cure | None:
    """Returns the cure for a 5XX without $3: it gets the ID of the one record that has its text as the heading."""
    target = draft.index.the_one_called(fault.node, link)
    if target is None:
        return None
    advice = ""
    doubt = _doubt_about_heading(draft, fault.node, link, target)
    if doubt:
        advice = if_meant(doubt, draft.index.entries[target].name)
    return numbered(draft, fault.node, link, target, advice)


def _doubt_about_heading(draft: Draft, node: int, link: Link, target: int) -> str:
    """Returns why a 5XX without $3 may not mean the record that has its text as the heading, or ""."""
    own_entry = draft.index.entries[node]
    if link.system:
        return say("the heading is another system's")
    if draft.index.entries[target].tag[1:] != link.tag[1:]:
        return say("the tags differ")
    if own_entry.is_called(link.text) and own_entry.fits(link.tag):
        return say("this record has that heading too")
    recognition = first_doubt(draft, node, with_its_twin(draft, node, link, target), target)
    if recognition:
        rivals = words_on_rivals(draft, recognition)
        if rivals:
            return rivals
        return say("the field or the heading has a subfield that the other lacks")
    if all(map(is_bare_personal_name, fields.headings_of(draft, target))):
        return say("a bare name may be a namesake's")
    return ""


def link_by_heading(draft: Draft, fault: Fault, link: Link) -> Cure | None:
    """Returns the cure for a broken link: if an editor agrees, it is pointed at the record that has its text."""
    match = draft.index.the_one_called(fault.node, link)
    if match is None:
        return None
    if fault.suggestion:  # the check suggests that the record is in another database
        return None
    advice = say("%(record)s has this heading; if it is meant", record=draft.index.entries[match].name)
    return pointed_at(draft, fault.node, whole_link(draft, fault.node, link), match, advice)


def retag(draft: Draft, fault: Fault, link: Link) -> Cure:
    """Returns the cure for a link to a record of the wrong type. An editor says whether the tag or the ID is wrong."""
    target = draft.index.by_id[link.number]
    links = whole_link(draft, fault.node, link)
    if draft.index.entries[target].is_called(link.text):
        return pointed_at(draft, fault.node, links, target, advice=say("if only the tag is wrong"))
    recognition = recognise(draft, fault.node, link, target)
    return doubt_about_id(draft, fault.node, links, target, recognition)
