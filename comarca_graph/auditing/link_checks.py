"""Checks of single links, and of the links that are still to be made."""

from collections.abc import Iterator

from ..findings import ERROR, INFO, WARNING
from ..format.codes import ENTITY_BY_ENDING, code_list
from ..format.relations import BROADER, HIERARCHIES, NAME_HISTORY, RELATIONS
from ..records.model import SGC
from .index import Edge, Entry, Index, Link, number_key
from .registry import Fault, check, ids, link_fault, names, one_each

_ONE_WAY = {code for pair in (*HIERARCHIES, NAME_HISTORY) for code in pair}


def _said(link: Link) -> str:
    return f"{link.tag} ${link.subfield} {link.number}" + (f' "{link.text}"' if link.text else "")


def _kind(entity: str) -> str:
    label = code_list("entity-type").get(entity)
    return label.en if label else "trademark" if entity == "d" else f'type "{entity}"'


def fits(tag: str, target: Entry) -> bool:
    """Whether a link's tag is the one for its target. True if there is no telling."""
    ours, theirs = ENTITY_BY_ENDING.get(tag[1:]), ENTITY_BY_ENDING.get(target.tag[1:])
    return tag[0] not in "57" or not ours or not theirs or ours == theirs


def _the_one_called(index: Index, node: int, link: Link) -> int | None:
    """The other record with the link's text as its heading, if there is just one of the right type."""
    called = index.called(link.text) if link.text else []
    if len(called) > 100:
        return None
    fitting = [other for other in called if other != node and fits(link.tag, index.entries[other])]
    return fitting[0] if len(fitting) == 1 and index.entries[fitting[0]].id else None


@check("broken-link", ERROR)
def broken_link(index: Index) -> Iterator[Fault]:
    """A $3, 001 $x or 990 $n names an ID that no record has."""

    def fault(node: int, link: Link) -> Fault:
        match = _the_one_called(index, node, link)
        cure = None if match is None else f"link to {index.entries[match].name}, which has this heading"
        for other in index.other_databases:
            if (
                link.text
                and link.number in other.by_id
                and other.entries[other.by_id[link.number]].is_called(link.text)
            ):
                cure = (
                    f"{other.database} has that record; if this file was wrongly taken for {index.database}, "
                    "give --database"
                )
        return link_fault(node, link, f"{_said(link)} names a record that is not in the given files", cure)

    return one_each(
        (link, fault(node, link)) for node, link in index.loose_links if link.number and link.number not in index.by_id
    )


def links_to_deleted(index: Index) -> Iterator[tuple[int, Link, int]]:
    for node, link in index.loose_links:
        target = index.by_id.get(link.number)
        if link.tag != "001" and target is not None and not index.live[target]:
            yield node, link, target


@check("link-to-deleted", ERROR)
def link_to_deleted(index: Index) -> Iterator[Fault]:
    """A link leads to a deleted or split record. The suggestion names the end of the replacement chain."""

    def fault(node: int, link: Link, target: int) -> Fault:
        ends, certain = index.successors(target)
        cure = f"link to {'' if certain else 'the right one of '}{names(index, ends)}" if ends else None
        if ends == [node]:
            cure = "remove the field: this record is the replacement"
        state = "split" if index.entries[target].status == "r" else "deleted"
        return link_fault(node, link, f"{_said(link)} names a {state} record", cure)

    return one_each((link, fault(node, link, target)) for node, link, target in links_to_deleted(index))


@check("self-link", ERROR)
def self_link(index: Index) -> Iterator[Fault]:
    """A link leads to the record that it stands in."""
    return one_each(
        (
            link,
            link_fault(
                node, link, f"{_said(link)} names this record itself", "correct the ID or remove the link"
            )._replace(related=()),
        )
        for node, link in index.loose_links
        if link.number == index.entries[node].id
    )


@check("wrong-target-type", WARNING)
def wrong_target_type(index: Index) -> Iterator[Fault]:
    """A link's tag does not fit the record that it names, such as a 550 that leads to a 215."""

    def fault(node: int, link: Link, target: Entry) -> Fault:
        cure = (
            f"change the tag to {link.tag[0]}{target.tag[1:]}" if target.is_called(link.text) else "check the ID in $3"
        )
        return link_fault(node, link, f"{_said(link)} leads to {target.name}, which is a {target.tag}", cure)

    entries = index.entries
    return one_each(
        (link, fault(node, link, entries[target]))
        for node, link, target in index.edges
        if link.tag[1:] != entries[target].tag[1:] and not fits(link.tag, entries[target])
    )


def stale_edges(index: Index) -> Iterator[Edge]:
    for edge in index.edges:
        target, text = index.entries[edge.target], edge.link.text
        if (
            text != target.heading
            and text
            and target.heading
            and not target.is_called(text)
            and fits(edge.link.tag, target)
        ):
            yield edge


@check("stale-heading", WARNING)
def stale_heading(index: Index) -> Iterator[Fault]:
    """A link's text is none of its target's headings. Case and the kind of punctuation do not count."""
    return one_each(
        (
            link,
            link_fault(
                node,
                link,
                f"{_said(link)} is not that record's heading",
                f'use "{index.entries[target].heading}"',
            ),
        )
        for node, link, target in stale_edges(index)
    )


def unanswered_edges(index: Index) -> Iterator[Edge]:
    for code, edges in index.by_code.items():
        # SGC records only the broader side, so g needs no answer.
        if code == BROADER or code not in RELATIONS or not RELATIONS[code].answers:
            continue
        # Two records that each give the same one-way code make a cycle, which is reported as one.
        answers = RELATIONS[code].answers + ((code,) if code in _ONE_WAY else ())
        back = {(edge.target, edge.source) for answer in answers for edge in index.by_code.get(answer, ())}
        for edge in edges:
            if (edge.source, edge.target) not in back and _is_meant(index, edge):
                yield edge


def _is_meant(index: Index, edge: Edge) -> bool:
    """False if neither tag nor text fits the target, so that the ID is what is wrong, or if no link can come back."""
    source, target = index.entries[edge.source], index.entries[edge.target]
    reachable = source.id is not None and index.by_id[source.id] == edge.source
    return reachable and (fits(edge.link.tag, target) or target.is_called(edge.link.text))


def answer_to(source: Entry, link: Link) -> str | None:
    """The code for the reciprocal field, or None where an editor must choose."""
    answers = RELATIONS[link.code].answers
    # With several real names behind it, a pseudonym may be shared, or its bearer may have changed names.
    several = (
        len(answers) > 1 and len({other.number or other.text for other in source.links if other.code == link.code}) > 1
    )
    return None if several else answers[0]


@check("missing-reciprocal", WARNING)
def missing_reciprocal(index: Index) -> Iterator[Fault]:
    """A linked record does not link back with the inverse code. Never reported for a broader term ($5 g)."""
    unanswered = list(unanswered_edges(index))
    links = (
        {(edge.source, edge.target): edge.link for edges in index.by_code.values() for edge in edges}
        if unanswered
        else {}
    )

    def fault(node: int, link: Link, target: int) -> Fault:
        source, back = index.entries[node], links.get((target, node))
        if back and not any(
            other.number == link.number
            and other.code in (RELATIONS[back.code].answers if back.code in RELATIONS else ())
            for other in source.links
        ):
            wanted, found = " or ".join(RELATIONS[link.code].answers), f"$5 {back.code}" if back.code else "no $5"
            message = f"{_said(link)} ({RELATIONS[link.code].en}) is linked back with {found}, not with $5 {wanted}"
            return link_fault(node, link, message, "make the two codes agree")
        code = answer_to(source, link) or " or ".join(RELATIONS[link.code].answers)
        cure = f"add to {link.number}: 5{source.tag[1:] or 'XX'} $3 {source.id} $5 {code} {source.heading}".strip()
        return link_fault(node, link, f"{_said(link)} ({RELATIONS[link.code].en}) has no link back", cure)

    return one_each((edge.link, fault(*edge)) for edge in unanswered)


def is_mismatched(index: Index, edge: Edge) -> bool:
    relation = RELATIONS.get(edge.link.code)
    subject, target = index.entries[edge.source].entity, index.entries[edge.target].entity
    if not relation or not relation.subjects or not _KNOWN.issuperset((subject, target)):
        return False
    return subject not in relation.subjects or target not in relation.objects


_KNOWN = frozenset(code_list("entity-type"))


@check("relation-type-mismatch", WARNING)
def relation_type_mismatch(index: Index) -> Iterator[Fault]:
    """A relationship code cannot join entities of these types, such as a corporate body with a spouse."""
    reported = set()
    for code, edges in index.by_code.items():
        for edge in edges if code in RELATIONS and RELATIONS[code].subjects else ():
            node, link, target = edge
            if is_mismatched(index, edge) and _is_meant(index, edge) and (node, code, target) not in reported:
                reported |= {
                    (node, code, target),
                    *((target, answer, node) for answer in RELATIONS[code].answers),
                }
                kinds = f"a {_kind(index.entries[node].entity)} to a {_kind(index.entries[target].entity)}"
                message = f"{_said(link)}: $5 {code} ({RELATIONS[code].en}) cannot join {kinds}"
                yield link_fault(node, link, message)._replace(subfield="5", value=code)


def date_fault(index: Index, edge: Edge) -> str | None:
    source, target = index.entries[edge.source], index.entries[edge.target]
    if not source.lifespan or not target.lifespan:
        return None
    if edge.link.code == "xxxe":
        for earlier, later in ((source, target), (target, source)):
            died, born = earlier.lifespan and earlier.lifespan[1], later.lifespan and later.lifespan[0]
            if died and born and died.latest < born.earliest:
                return f"{earlier.name} died before the spouse {later.name} was born"
    elif edge.link.code in ("xxxg", "xxxh"):
        child, parent = (source, target) if edge.link.code == "xxxg" else (target, source)
        young, old = child.lifespan and child.lifespan[0], parent.lifespan and parent.lifespan[0]
        if young and old and young.latest < old.earliest:
            return f"the child {child.name} was born before the parent {parent.name}"
    return None


@check("date-conflict", WARNING)
def date_conflict(index: Index) -> Iterator[Fault]:
    """A child was born before a parent, or two spouses were never alive together."""
    reported = set()
    for code in ("xxxg", "xxxh", "xxxe"):
        for edge in index.by_code.get(code, ()):
            pair = (code == "xxxe", frozenset((edge.source, edge.target)))
            if (message := date_fault(index, edge)) and pair not in reported:
                reported.add(pair)
                yield link_fault(edge.source, edge.link, message, "check the dates, and which way $5 points")


@check("unlinked-heading", INFO)
def unlinked_heading(index: Index) -> Iterator[Fault]:
    """A 5XX has no $3. The suggestion names the record when exactly one has that heading."""
    for node, link in index.loose_links:
        if not link.number and not link.twin:
            match = _the_one_called(index, node, link)
            cure = None if match is None else f"add $3 {index.entries[match].id}"
            related = ids(index, [] if match is None else [match])
            yield Fault(
                node,
                f'{link.tag} "{link.text}" has no $3',
                link.tag,
                link.position,
                "3",
                link.text,
                related,
                cure,
            )


def numbered_match(index: Index, node: int, link: Link) -> list[int]:
    """The other records that now have a 950's system and number in a 4XX."""
    return [other for other in index.by_number.get(number_key(link.system, link.number), ()) if other != node]


@check("linkable-950", INFO, (SGC,))
def linkable_950(index: Index) -> Iterator[Fault]:
    """The record that a 950 waits for exists: its $2 and $3 stand in a 4XX, or its text is a heading."""
    for node, entry in index.live_entries():
        for link in entry.subject.pending if entry.subject else ():
            by_number = numbered_match(index, node, link)
            if matches := by_number or [other for other in index.called(link.text) if other != node]:
                match = index.entries[matches[0]]
                cure = (
                    f"replace it with 5{match.tag[1:]} $3 {match.id} $5 {link.code} {match.heading}"
                    if len(matches) == 1
                    else None
                )
                message = f'950 "{link.text}" matches {names(index, matches)} by {"number" if by_number else "name"}'
                yield Fault(node, message, "950", link.position, None, link.text, ids(index, matches), cure)
