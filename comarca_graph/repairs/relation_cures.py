"""The cures that add a link back, or take out a link that others make needless."""

import itertools

from ..auditing.registry import Fault
from ..format.relations import PSEUDONYM, PSEUDONYMS, REAL_NAME, RELATED, RELATIONS
from ..index.entries import Link
from ..messages import say
from . import link_fields as fields
from .doubts import if_meant
from .draft import Draft
from .edits import Cure, Edit, Tie
from .pointing import cannot_be_named, numbered, removals, whole_link
from .recognition import is_earlier_record_of, recognise

_MOST_NAMESAKES = 20


def _real_names(draft: Draft, node: int) -> set[str]:
    return {link.number or link.text for link in draft.index.entries[node].links if link.code == REAL_NAME}


def _doubt_about_code(draft: Draft, node: int, target: int, link: Link, answers: tuple[str, ...]) -> str:
    if answers != PSEUDONYMS:
        return ""
    real_names = _real_names(draft, node)
    if len(real_names) > 1:  # it may be shared, or its bearer may have changed names
        return say("the pseudonym has several real names; if it is not shared ($5 l)")
    if link.code != REAL_NAME and (
        link.code != PSEUDONYM or not real_names or real_names != _real_names(draft, target)
    ):
        return say("if the two are pseudonyms of one author")
    return ""


def _mistakable(draft: Draft, node: int, other: int) -> list[int]:
    """The namesakes of `other` that have a one-way link with `node` too. One of the two IDs is probably wrong."""
    index = draft.index
    return [
        namesake
        for namesake in index.others_called(index.entries[other].heading, other).nodes
        if bool(index.related_links(node, namesake)) != bool(index.related_links(namesake, node))
    ]


def _others_called_so(draft: Draft, node: int, link: Link, target: int) -> list[int]:
    """Returns the first few other records that have or had the very name in a link. Its ID may be a slip for theirs."""
    index = draft.index
    others = []
    for other in itertools.islice(index.by_name.called_exactly(link.text, link.tag), _MOST_NAMESAKES):
        is_the_target = index.are_one_identity((other, target)) or is_earlier_record_of(index, other, target)
        if not is_the_target and other != node and other not in others:
            others.append(other)
    return others


def _doubt_about_target(draft: Draft, node: int, link: Link, target: int) -> str:
    """Returns why a link whose text and ID agree may yet mean another record, or ""."""
    index = draft.index
    if not index.entries[target].is_called(link.text):
        return ""  # stale-heading's cure decides, and disputes the link if it is in doubt
    name = index.entries[target].name
    if others := _others_called_so(draft, node, link, target):
        return if_meant(say("%(records)s has or had this name too", records=index.names(others)), name)
    recognition = recognise(draft, node, link, target)
    if not recognition.fits:
        return if_meant(say("the field or the heading has a subfield that the other lacks"), name)
    for rival in recognition.rivals:
        if index.related_links(rival, node) and not index.related_links(node, rival):
            doubt = say("%(record)s fits the text too, and links here", record=index.entries[rival].name)
            return if_meant(doubt, link.number)
    return ""


def link_back(draft: Draft, fault: Fault, link: Link) -> Cure:
    index, node, target = draft.index, fault.node, draft.index.by_id[link.number]
    if not fault.answers:
        return Cure(advice=fault.suggestion or "", tie=Tie(node, target, link.tag[0], link.code))
    if obstacle := cannot_be_named(draft, node) or cannot_be_named(draft, target):
        return Cure(advice=obstacle)
    if namings := draft.naming(target, node):
        answering = [other for other in namings if other.code in fault.answers and not other.number]
        if not answering:
            advice: str = say(
                "first correct the ID or the code of %(link)s in %(id)s, which names this record",
                link=str(namings[0]),
                id=link.number,
            )
            return Cure(advice=advice, tie=Tie(node, target, "5", link.code))
        return numbered(draft, target, answering[0], node, advice=say("the link back lacks only its $3"))
    if namesakes := _mistakable(draft, node, target) + _mistakable(draft, target, node):
        advice = say(
            "a link between these records may mean the namesake %(record)s; check its ID",
            record=index.entries[namesakes[0]].name,
        )
        return Cure(advice=advice, tie=Tie(node, target, "5", link.code))
    code = fault.answers[0]
    new = fields.links_back(draft, source=target, target=node, code=code)
    tie = Tie(target, node, "5", code)
    if not new:
        return Cure(advice=fault.suggestion or "", tie=tie)
    advice = _doubt_about_target(draft, node, link, target)
    advice = advice or _doubt_about_code(draft, node, target, link, fault.answers)
    return Cure(edits=tuple(Edit(target, 0, None, field) for field in new), tie=tie, advice=advice)


def unrelate(draft: Draft, fault: Fault, link: Link) -> Cure:
    node, target = fault.node, draft.index.by_id[link.number]
    edits: tuple[Edit, ...] = ()
    for one, other in ((node, target), (target, node)):
        edits += removals(draft, one, [each for each in draft.index.related_links(one, other) if each.code == RELATED])
    return Cure(advice=say("if the hierarchy is right"), edits=edits)


def drop_shortcut(draft: Draft, fault: Fault, link: Link) -> Cure:
    node, target = fault.node, draft.index.by_id[link.number]
    back = [each for each in draft.index.related_links(target, node) if each.code in RELATIONS[link.code].answers]
    edits = removals(draft, node, whole_link(draft, node, link)) + removals(draft, target, back)
    return Cure(advice=say("if it is not wanted"), edits=edits)
