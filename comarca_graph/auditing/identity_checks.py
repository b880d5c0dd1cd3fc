"""Checks that IDs, headings and identifiers each stand for one record."""

from collections.abc import Iterator

from ..findings import ERROR, WARNING
from ..records.model import SGC
from .index import Index
from .registry import Fault, by_id, check, ids, names

_IDENTIFIERS = {
    "isni": ("ISNI", "010", "a"),
    "orcid": ("ORCID", "017", "a"),
    "researcherCode": ("researcher code", "200", "r"),
}


@check("duplicate-id", ERROR)
def duplicate_id(index: Index) -> Iterator[Fault]:
    """Two records of one database have the same ID. Links lead to the first live one."""
    for record_id, (node, *others) in index.sharing_id.items():
        places = [
            f'"{entry.heading}" in {entry.file}' + (f", line {entry.line}" if entry.line else "")
            for entry in (index.entries[other] for other in others[:5])
        ]
        yield Fault(
            node,
            f"{len(others) + 1} records have this ID; also {'; '.join(places)}",
            "000",
            0,
            "x",
            record_id,
        )


def _told_apart(index: Index, group: list[int]) -> bool:
    entries = [index.entries[node] for node in group]
    codes = [
        next((value for kind, value, _ in entry.identifiers if kind == "researcherCode"), None) for entry in entries
    ]
    if None not in codes and len(set(codes)) == len(codes):
        return True
    # The records for one name in two languages may be spelt alike. Records with one ID are duplicate-id's.
    parallel = len(entries) == 2 and any(
        link.tag[0] == "7" and link.number in ids(index, group) for e in entries for link in e.links
    )
    return parallel or (entries[0].id is not None and len({entry.id for entry in entries}) == 1)


@check("duplicate-heading", WARNING)
def duplicate_heading(index: Index) -> Iterator[Fault]:
    """Live records of one entity type have the same heading, and no researcher codes (200 $r) tell them apart."""
    reported = set()
    for namesakes in index.namesakes:
        by_tag: dict[str, list[int]] = {}
        for node in namesakes:
            by_tag.setdefault(index.entries[node].tag, []).append(node)
        for tag, group in by_tag.items():
            if len(group) > 1 and tuple(group) not in reported and not _told_apart(index, group):
                reported.add(tuple(group))
                node, *others = by_id(index, group)
                yield Fault(
                    node, f"the same heading is in {names(index, others)}", tag, index.entries[node].position,
                    related=ids(index, others), suggestion="merge the records, or tell them apart with a qualifier",
                )  # fmt: skip


@check("duplicate-identifier", ERROR)
def duplicate_identifier(index: Index) -> Iterator[Fault]:
    """Live records share an ISNI, an ORCID or a researcher code."""
    first: dict[tuple[str, str], int] = {}
    shared: dict[tuple[str, str], set[int]] = {}
    for node, entry in index.live_entries():
        for kind, value, _ in entry.identifiers:
            earlier = first.setdefault((kind, value), node)
            if earlier != node and (entry.id is None or index.entries[earlier].id != entry.id):
                shared.setdefault((kind, value), {earlier}).add(node)
    for (kind, value), group in shared.items():
        name, tag, subfield = _IDENTIFIERS[kind]
        node, *others = by_id(index, group)
        position = next(found[2] for found in index.entries[node].identifiers if found[:2] == (kind, value))
        yield Fault(
            node,
            f"the {name} {value} is also in {names(index, others)}",
            tag,
            position,
            subfield,
            value,
            ids(index, others),
        )


@check("variant-conflict", WARNING, (SGC,))
def variant_conflict(index: Index) -> Iterator[Fault]:
    """A 4XX without $2 is the heading of another authority record."""
    for node, entry in index.live_entries():
        for tag, position, text in entry.subject.variants if entry.subject else ():
            if (called := index.called(text)) and (
                others := [o for o in called[:100] if o != node and index.entries[o].record_type not in ("y", "z")]
            ):
                message = f'the variant "{text}" is the heading of {names(index, others)}'
                yield Fault(
                    node,
                    message,
                    tag,
                    position,
                    None,
                    text,
                    ids(index, others),
                    "qualify the variant, or make it a 5XX",
                )


@check("unresolved-reference", WARNING, (SGC,), needs_whole=True)
def unresolved_reference(index: Index) -> Iterator[Fault]:
    """A 310 $b is the heading of no live record. Periods such as 1900-1999 need none."""
    for node, entry in index.live_entries():
        for position, text in entry.subject.references if entry.subject else ():
            if not index.called(text):
                yield Fault(node, f'310 $b "{text}" is the heading of no live record', "310", position, "b", text)
