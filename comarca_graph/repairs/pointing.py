"""The edits that make a link name a record, or take the link out. Every cure is made of them."""

from ..index.entries import Link
from ..messages import say
from ..records.characters import is_tainted, revealed
from ..records.headings import is_known_name_tag
from . import link_fields as fields
from .draft import Draft
from .edits import Cure, Edit, Tie


def whole_link(draft: Draft, node: int, link: Link) -> list[Link]:
    """All the fields that give this link, as in two scripts."""
    same_number = draft.index.links_to(node, link.number)
    return [other for other in same_number if (other.tag, other.code) == (link.tag, link.code)]


def removals(draft: Draft, node: int, links: list[Link]) -> tuple[Edit, ...]:
    return tuple(Edit(node, link.position, draft.field(node, link.position), None) for link in links)


def already_links_to(draft: Draft, node: int, target: int, block: str, code: str) -> list[Link]:
    links = draft.index.links_to(node, draft.index.entries[target].id or "")
    return [link for link in links if link.tag[0] == block and link.code == code]


def cannot_be_named(draft: Draft, node: int) -> str:
    """Why no link can name this record beyond doubt, or ""."""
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
    """The fields of one link, with the ID and the heading of `target`."""
    name, link = draft.index.entries[target].name, links[0]
    if obstacle := cannot_be_named(draft, target):
        return Cure(advice=obstacle)
    is_new_target = link.number != draft.index.entries[target].id
    if is_new_target and already_links_to(draft, node, target, link.tag[0], link.code):
        return as_repeated(draft, node, links, target)
    edits = []
    for each in links:
        before = after = draft.field(node, each.position)
        if not draft.index.entries[target].is_called(each.text) or not draft.index.entries[target].fits(each.tag):
            if not (source := fields.heading_for(draft, before, target)):
                advice = say(
                    "link to %(record)s, whose heading cannot be copied in this field's script or form", record=name
                )
                return Cure(advice=advice)
            after = fields.with_text(before, source)
            if after.tag != before.tag and not advice:
                advice = say("%(record)s is of another type; if it is meant", record=name)
        if is_new_target:
            after = fields.with_number(draft, after, source=node, target=target)
        edits.append(Edit(node, each.position, before, after))
    changes = tuple(edit for edit in edits if edit.after != edit.before)
    if len({str(edit.after) for edit in edits}) < len(edits):
        spare = [each for each, edit in zip(links, edits, strict=True) if edit in changes][-1:]
        advice = say("two fields give the link to %(record)s", record=name)
        return Cure(advice=advice, edits=removals(draft, node, spare))
    return Cure(edits=changes, tie=Tie(node, target, link.tag[0], link.code), advice=advice)


def with_its_twin(draft: Draft, node: int, link: Link, target: int) -> list[Link]:
    """Returns a 5XX without $3, and the next field if that has the target's heading in another script."""
    twins = [each for each in draft.naming(node, target) if each.twin and each.position == link.position + 1]
    return [link, *twins]


def numbered(draft: Draft, node: int, link: Link, target: int, advice: str) -> Cure:
    """A 5XX without $3 gets one, and so do its twins in other scripts."""
    if obstacle := cannot_be_named(draft, target):
        return Cure(advice=obstacle)
    scripts = {
        fields.script_of(draft.field(node, other.position))
        for other in already_links_to(draft, node, target, "5", link.code)
    }
    script = fields.script_of(draft.field(node, link.position))
    if scripts and (not script or not scripts.isdisjoint(("", script))):
        return as_repeated(draft, node, [link], target)
    edits = []
    for each in with_its_twin(draft, node, link, target):
        before = draft.field(node, each.position)
        edits.append(Edit(node, each.position, before, fields.with_number(draft, before, source=node, target=target)))
    return Cure(edits=tuple(edits), tie=Tie(node, target, "5", link.code), advice=advice)
