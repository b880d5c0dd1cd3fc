"""The edits that make a link name a record, or take the link out. Every cure is made of them."""

from ..index.entries import Link
from ..messages import say
from ..records.characters import is_tainted, revealed
from ..records.headings import is_known_name_tag
from ..records.model import Field
from . import link_fields as fields
from .draft import Draft
from .edits import Cure, Edit, Tie


def whole_link(draft: Draft, node: int, link: Link) -> list[Link]:
    """Returns all the fields that give this link. There are several if it is written in several scripts."""
    same_number = draft.index.links_to(node, link.number)
    return [other for other in same_number if (other.tag, other.code) == (link.tag, link.code)]


def removals(draft: Draft, node: int, links: list[Link]) -> tuple[Edit, ...]:
    """Returns the edits that take these fields out of a record."""
    return tuple(Edit(node, link.position, draft.field(node, link.position), None) for link in links)


def existing_links(draft: Draft, node: int, target: int, block: str, code: str) -> list[Link]:
    """Returns the links to the target that a record has already, in this block of tags and with this $5 code."""
    links = draft.index.links_to(node, draft.index.entries[target].id or "")
    return [link for link in links if (link.tag[0], link.code) == (block, code)]


def why_not_linkable(draft: Draft, node: int) -> str:
    """Returns why no link can name this record beyond doubt, or "" if one can."""
    entry = draft.index.entries[node]
    if not entry.id or not entry.heading:
        return say("first give %(record)s an ID and a heading", record=entry.name)
    if not is_known_name_tag(entry.tag):
        return say(
            "compare the link with %(record)s yourself: the subfields of a %(tag)s are not known to comarca",
            record=entry.name,
            tag=entry.tag,
        )
    if any(map(is_tainted, entry.headings)):
        return say(
            "first correct the characters in the heading of %(id)s: %(heading)s",
            id=entry.id,
            heading=revealed(entry.heading),
        )
    if entry.id in draft.index.sharing_id:
        return say("first settle which record has the ID %(id)s", id=entry.id)
    return ""


def as_repeated(draft: Draft, node: int, links: list[Link], target: int) -> Cure:
    """Returns the cure for fields that would only repeat a link which the record has."""
    advice = say("the record links to %(record)s already", record=draft.index.entries[target].name)
    return Cure(advice=advice, edits=removals(draft, node, links))


def pointed_at(draft: Draft, node: int, links: list[Link], target: int, advice: str = "") -> Cure:
    """Returns the cure that gives the fields of one link the ID and the heading of `target`."""
    entry = draft.index.entries[target]
    obstacle = why_not_linkable(draft, target)
    if obstacle:
        return Cure(advice=obstacle)
    tie = Tie(node, target, block=links[0].tag[0], code=links[0].code)
    is_new_target = links[0].number != entry.id
    if is_new_target and existing_links(draft, node, target, tie.block, tie.code):
        return as_repeated(draft, node, links, target)
    edits = []
    for link in links:
        before = draft.field(node, link.position)
        after = _with_heading_of(draft, before, link, target)
        if after is None:
            advice = say(
                "link to %(record)s, whose heading cannot be copied in this field's script or form", record=entry.name
            )
            return Cure(advice=advice)
        if after.tag != before.tag and not advice:
            advice = say("%(record)s is of another type; if it is meant", record=entry.name)
        if is_new_target:
            after = fields.with_number(draft, after, source=node, target=target)
        edits.append(Edit(node, link.position, before, after))
    changes = [edit for edit in edits if edit.after != edit.before]
    if _would_write_a_field_twice(edits):
        # The last of the fields that would have changed is the spare one.
        removal = tuple(edit._replace(after=None) for edit in changes[-1:])
        return Cure(advice=say("two fields give the link to %(record)s", record=entry.name), edits=removal)
    return Cure(edits=tuple(changes), tie=tie, advice=advice)


def _with_heading_of(draft: Draft, field: Field, link: Link, target: int) -> Field | None:
    """Returns a link's field with the target's heading and a tag that fits, or None if no heading can be copied."""
    entry = draft.index.entries[target]
    if entry.is_called(link.text) and entry.fits(link.tag):
        return field
    heading = fields.heading_for(draft, field, target)
    if heading is None:
        return None
    return fields.with_text(field, heading)


def _would_write_a_field_twice(edits: list[Edit]) -> bool:
    different_fields = {str(edit.after) for edit in edits}
    return len(different_fields) < len(edits)


def with_its_twin(draft: Draft, node: int, link: Link, target: int) -> list[Link]:
    """Returns a 5XX without $3, and the next field if that has the target's heading in another script."""
    links = [link]
    for other in draft.stray_links_naming(node, target):
        if other.twin and other.position == link.position + 1:
            links.append(other)
    return links


def numbered(draft: Draft, node: int, link: Link, target: int, advice: str) -> Cure:
    """Returns the cure that gives the target's ID to a 5XX without $3, and to its twin in another script."""
    obstacle = why_not_linkable(draft, target)
    if obstacle:
        return Cure(advice=obstacle)
    if _would_repeat_a_link(draft, node, link, target):
        return as_repeated(draft, node, [link], target)
    edits = []
    for unnumbered in with_its_twin(draft, node, link, target):
        before = draft.field(node, unnumbered.position)
        after = fields.with_number(draft, before, source=node, target=target)
        edits.append(Edit(node, unnumbered.position, before, after))
    return Cure(edits=tuple(edits), tie=Tie(node, target, "5", link.code), advice=advice)


def _would_repeat_a_link(draft: Draft, node: int, link: Link, target: int) -> bool:
    """Tells whether the record has this link to the target already, and not just in another declared script."""
    script = fields.script_of(draft.field(node, link.position))
    for existing in existing_links(draft, node, target, "5", link.code):
        existing_script = fields.script_of(draft.field(node, existing.position))
        if not script or existing_script in ("", script):
            return True
    return False
