"""The cures that correct a link's own text or ID."""

from ..auditing.plausibility_checks import why_not_its_replacement
from ..auditing.registry import Fault
from ..format.relations import RELATIONS
from ..index.entries import Link
from ..messages import say
from . import link_fields as fields
from .doubts import doubt_about_id, first_doubt, if_meant, naming_rivals
from .draft import Draft
from .edits import Cure, Edit, Tie
from .pointing import (
    already_links_to,
    as_repeated,
    cannot_be_named,
    numbered,
    pointed_at,
    removals,
    whole_link,
    with_its_twin,
)
from .recognition import is_bare_personal_name, recognise


def refresh(draft: Draft, fault: Fault, link: Link) -> Cure:
    node, target = fault.node, draft.index.by_id[link.number]
    links = whole_link(draft, node, link)
    stale = [each for each in links if not draft.index.entries[target].is_called(each.text)]
    if doubt := first_doubt(draft, node, stale, target):
        return doubt_about_id(draft, node, links, target, doubt)
    return pointed_at(draft, node, links, target)


def _successor(draft: Draft, number: str) -> int | None:
    """The one live record that has taken the place of the record with this ID."""
    ends, certain = draft.index.successors_of_id(number)
    return ends[0] if certain and number not in draft.index.sharing_id else None


def repoint(draft: Draft, fault: Fault, link: Link) -> Cure | None:
    index, node = draft.index, fault.node
    successor = _successor(draft, link.number)
    if successor is None or link.tag == "990":  # a 990 tells what was once done, and stays true
        return None
    deleted, links = index.by_id.get(link.number, successor), whole_link(draft, node, link)
    if difference := why_not_its_replacement(index.entries[deleted], index.entries[successor]):
        name = index.entries[successor].name
        advice = say("first check the replacement: %(record)s has %(difference)s", record=name, difference=difference)
        return Cure(advice=advice)
    if successor == node:
        return Cure(advice=say("this record is itself the replacement"), edits=removals(draft, node, links))
    if doubt := first_doubt(draft, node, links, successor, named=deleted):
        return doubt_about_id(draft, node, links, successor, doubt)
    return pointed_at(draft, node, links, successor)


def link_950(draft: Draft, fault: Fault, link: Link) -> Cure:
    index, node = draft.index, fault.node
    by_number = index.others_numbered(link, node).nodes
    target, *others = by_number or index.others_called(link.text, node).nodes
    entry, before = index.entries[target], draft.field(node, link.position)
    if others:
        return Cure(advice=say("replace it with a 5XX for the right one"))
    if obstacle := cannot_be_named(draft, target):
        return Cure(advice=obstacle)
    if already_links_to(draft, node, target, "5", link.code):
        return as_repeated(draft, node, [link], target)
    if not (source := fields.heading_for(draft, before, target)):
        return Cure(advice=say("replace it with a 5XX for %(record)s", record=entry.name))
    recognition = recognise(draft, node, link, target)
    advice = ""
    if not by_number:
        advice = if_meant(say("only the name agrees"), entry.name)
    elif not recognition.fits:
        advice = if_meant(say("only the number agrees"), entry.name)
    elif not recognition.is_sure:
        advice = if_meant(naming_rivals(draft, recognition), entry.name)
    elif link.code and link.code not in RELATIONS:
        advice = say("with a valid $5")
    after = fields.from_950(before, source, fields.number_for(draft, node, target))
    return Cure(edits=(Edit(node, link.position, before, after),), tie=Tie(node, target, "5", link.code), advice=advice)


def add_number(draft: Draft, fault: Fault, link: Link) -> Cure | None:
    index, node = draft.index, fault.node
    if (target := index.the_one_called(node, link)) is None:
        return None
    entry, doubt = index.entries[target], ""
    if link.system:
        doubt = say("the heading is another system's")
    elif entry.tag[1:] != link.tag[1:]:
        doubt = say("the tags differ")
    elif index.entries[node].is_called(link.text) and index.entries[node].fits(link.tag):
        doubt = say("this record has that heading too")
    elif recognition := first_doubt(draft, node, with_its_twin(draft, node, link, target), target):
        doubt = naming_rivals(draft, recognition) or say("the field or the heading has a subfield that the other lacks")
    elif all(map(is_bare_personal_name, fields.headings_of(draft, target))):
        doubt = say("a bare name may be a namesake's")
    return numbered(draft, node, link, target, advice=doubt and if_meant(doubt, entry.name))


def link_by_heading(draft: Draft, fault: Fault, link: Link) -> Cure | None:
    match = draft.index.the_one_called(fault.node, link)
    if match is None or fault.suggestion:  # the check suggests that the record is in another database
        return None
    advice = say("%(record)s has this heading; if it is meant", record=draft.index.entries[match].name)
    return pointed_at(draft, fault.node, whole_link(draft, fault.node, link), match, advice)


def retag(draft: Draft, fault: Fault, link: Link) -> Cure:
    target, links = draft.index.by_id[link.number], whole_link(draft, fault.node, link)
    if draft.index.entries[target].is_called(link.text):
        return pointed_at(draft, fault.node, links, target, advice=say("if only the tag is wrong"))
    return doubt_about_id(draft, fault.node, links, target, recognise(draft, fault.node, link, target))
