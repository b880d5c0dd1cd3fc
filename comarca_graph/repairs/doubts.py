"""What a cure says to the editor when a link's text and its ID may not mean the same record."""

from dataclasses import replace

from ..index.entries import Link
from ..messages import Message, joined, say
from .draft import Draft
from .edits import Cure
from .pointing import pointed_at
from .recognition import Recognition, recognise


def first_doubt(
    draft: Draft, node: int, links: list[Link], target: int, *, deleted: int | None = None
) -> Recognition | None:
    """Returns the verdict on the first of a link's fields whose text does not surely mean the target.

    If the link now names a deleted record, that is `deleted`.
    """
    for link in links:
        recognition = recognise(draft, node, link, target, deleted=deleted)
        if not recognition.is_sure:
            return recognition
    return None


def words_on_rivals(draft: Draft, recognition: Recognition) -> str:
    """Returns the words that tell an editor which other records the text fits, or ""."""
    if recognition.rivals:
        rivals = draft.index.names(draft.index.in_id_order(recognition.rivals))
        if recognition.may_have_more_rivals:
            rivals = say("%(records)s and others", records=rivals)
        if recognition.fits:
            return say("the text fits %(records)s too", records=rivals)
        return say("the text fits %(records)s", records=rivals)
    if recognition.may_have_more_rivals:
        return say("there are too many records with these words to rule them all out")
    return ""


def if_meant(doubt: str, name: str) -> Message:
    """Returns a doubt, and the condition on which the edits that follow it are right."""
    return joined([doubt, say("if %(record)s is meant", record=name)], "; ")


def _likeliest_meant(draft: Draft, node: int, link: Link, target: int, recognition: Recognition) -> int:
    """Returns the record that a cure offers to the editor: the one that has or had the text, or else the target."""
    index = draft.index
    called = index.the_one_called(node, link)
    if called is not None:
        return called
    if recognition.fits or len(recognition.rivals) != 1:
        return target
    (rival,) = recognition.rivals
    if index.live[rival]:
        return rival
    successors = index.successors(rival)
    if successors.certain and successors.nodes[0] != node:
        return successors.nodes[0]
    return target


def _with_successors(draft: Draft, nodes: list[int]) -> list[int]:
    """Returns these records, and the live ones that have replaced any of them."""
    found = list(nodes)
    for node in nodes:
        if not draft.index.live[node]:
            found += draft.index.successors(node).nodes
    return found


def doubt_about_id(draft: Draft, node: int, links: list[Link], target: int, recognition: Recognition) -> Cure:
    """Returns the cure for a link whose text and ID disagree. It waits for an editor to say which is right."""
    meant = _likeliest_meant(draft, node, links[0], target, recognition)
    cure = pointed_at(draft, node, links, meant)
    doubts: list[str] = [say("the ID may be what is wrong")]
    if recognition.rivals != [meant]:
        doubts.append(words_on_rivals(draft, recognition))
    condition = if_meant(joined(doubts, "; "), draft.index.entries[meant].name)
    could_mean = (*_with_successors(draft, recognition.rivals), meant)
    return replace(cure, advice=joined([condition, cure.advice]), doubts_the_id=True, could_mean=could_mean)
