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
from .pointing import numbered, removals, whole_link, why_not_linkable
from .recognition import is_earlier_record_of, recognise

_MOST_NAMESAKES = 20


def _real_names(draft: Draft, node: int) -> set[str]:
    """Returns the real names that a pseudonym's record links to, each as its ID or else as its text."""
    names = set()
    for link in draft.index.entries[node].links:
        if link.code == REAL_NAME:
            names.add(link.number or link.text)
    return names


def _doubt_about_code(draft: Draft, node: int, target: int, link: Link, answers: tuple[str, ...]) -> str:
    """Returns why the link back may need another $5 code than the first of `answers`, or ""."""
    if answers != PSEUDONYMS:
        return ""
    real_names = _real_names(draft, node)
    if len(real_names) > 1:  # it may be shared, or its bearer may have changed names
        return say("the pseudonym has several real names; if it is not shared ($5 l)")
    if link.code == REAL_NAME:
        return ""
    have_one_real_name = bool(real_names) and real_names == _real_names(draft, target)
    if link.code == PSEUDONYM and have_one_real_name:
        return ""
    return say("if the two are pseudonyms of one author")


def _mistakable_namesakes(draft: Draft, node: int, other: int) -> list[int]:
    """Returns the namesakes of `other` that have a one-way link with `node` too. One of the IDs is probably wrong."""
    index = draft.index
    namesakes = []
    for namesake in index.others_called(index.entries[other].heading, other).nodes:
        links_there = bool(index.related_links(node, namesake))
        links_here = bool(index.related_links(namesake, node))
        if links_there != links_here:
            namesakes.append(namesake)
    return namesakes


def _others_called_so(draft: Draft, node: int, link: Link, target: int) -> list[int]:
    """Returns the first few other records that have or had the very name in a link. Its ID may be a slip for theirs."""
    index = draft.index
    others = []
    for other in itertools.islice(index.by_name.called_exactly(link.text, link.tag), _MOST_NAMESAKES):
        if other == node or other in others:
            continue
        is_the_target = index.are_one_identity((other, target)) or is_earlier_record_of(index, other, target)
        if not is_the_target:
            others.append(other)
    return others


def _doubt_about_target(draft: Draft, node: int, link: Link, target: int) -> str:
    """Returns why a link whose text and ID agree may yet mean another record, or ""."""
    index = draft.index
    if not index.entries[target].is_called(link.text):
        return ""  # stale-heading's cure decides, and disputes the link if it is in doubt
    name = index.entries[target].name
    others = _others_called_so(draft, node, link, target)
    if others:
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
    """Returns the cure for a missing reciprocal: the target gets a link back, unless it seems to have a faulty one."""
    node = fault.node
    target = draft.index.by_id[link.number]
    if not fault.answers:
        return Cure(advice=fault.suggestion or "", tie=Tie(node, target, link.tag[0], link.code))
    for end in (node, target):
        obstacle = why_not_linkable(draft, end)
        if obstacle:
            return Cure(advice=obstacle)
    stray_links = draft.stray_links_naming(target, node)
    if stray_links:
        return _mend_link_back(draft, fault, link, stray_links)
    namesakes = _mistakable_namesakes(draft, node, target) + _mistakable_namesakes(draft, target, node)
    if namesakes:
        advice = say(
            "a link between these records may mean the namesake %(record)s; check its ID",
            record=draft.index.entries[namesakes[0]].name,
        )
        return Cure(advice=advice, tie=Tie(node, target, "5", link.code))
    return _add_link_back(draft, fault, link)


def _mend_link_back(draft: Draft, fault: Fault, link: Link, stray_links: list[Link]) -> Cure:
    """Returns the cure for when the target has fields with this record's heading, which do not lead to it."""
    target = draft.index.by_id[link.number]
    for stray in stray_links:
        if stray.code in fault.answers and not stray.number:
            return numbered(draft, target, stray, fault.node, advice=say("the link back lacks only its $3"))
    advice = say(
        "first correct the ID or the code of %(link)s in %(id)s, which names this record",
        link=str(stray_links[0]),
        id=link.number,
    )
    return Cure(advice=advice, tie=Tie(fault.node, target, "5", link.code))


def _add_link_back(draft: Draft, fault: Fault, link: Link) -> Cure:
    """Returns the cure that writes a new link back into the target."""
    node = fault.node
    target = draft.index.by_id[link.number]
    code = fault.answers[0]
    tie = Tie(target, node, "5", code)
    new_fields = fields.links_back(draft, source=target, target=node, code=code)
    if not new_fields:
        return Cure(advice=fault.suggestion or "", tie=tie)
    advice = _doubt_about_target(draft, node, link, target)
    if not advice:
        advice = _doubt_about_code(draft, node, target, link, fault.answers)
    edits = tuple(Edit(target, position=0, before=None, after=field) for field in new_fields)
    return Cure(edits=edits, tie=tie, advice=advice)


def _links_with_codes(draft: Draft, source: int, target: int, codes: tuple[str, ...]) -> list[Link]:
    """Returns the 5XX in which one record names another with any of these $5 codes."""
    return [link for link in draft.index.related_links(source, target) if link.code in codes]


def unrelate(draft: Draft, fault: Fault, link: Link) -> Cure:
    """Returns the cure for related terms of which one is above the other: the related link goes, in both records."""
    node = fault.node
    target = draft.index.by_id[link.number]
    there = _links_with_codes(draft, node, target, (RELATED,))
    back = _links_with_codes(draft, target, node, (RELATED,))
    edits = removals(draft, node, there) + removals(draft, target, back)
    return Cure(advice=say("if the hierarchy is right"), edits=edits)


def drop_shortcut(draft: Draft, fault: Fault, link: Link) -> Cure:
    """Returns the cure for a broader link that other links imply: it goes, and so does its reciprocal."""
    node = fault.node
    target = draft.index.by_id[link.number]
    there = whole_link(draft, node, link)
    back = _links_with_codes(draft, target, node, RELATIONS[link.code].answers)
    edits = removals(draft, node, there) + removals(draft, target, back)
    return Cure(advice=say("if it is not wanted"), edits=edits)
