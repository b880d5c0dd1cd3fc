"""cm:combines. A 310 names its headings without IDs, so its edges can be written only after all the records."""

from typing import NamedTuple

from ..records.authority import Authority
from ..records.headings import match_key
from ..records.model import SGC
from .terms import record_iri


class TermNames(NamedTuple):
    """What a live SGC record is called, and what it refers to."""

    iri: str
    is_authority: bool
    headings: list[str]
    references: list[str]


def names_of(authorities: list[Authority], base: str) -> list[TermNames]:
    return [
        TermNames(
            iri=record_iri(base, authority.record),
            is_authority=authority.record_type not in ("y", "z"),
            headings=[match_key(point.text) for point in authority.headings],
            references=[match_key(mention.text) for mention in authority.references],
        )
        for authority in authorities
        if authority.record.database == SGC and authority.live
    ]


def turtle(records: list[TermNames]) -> str:
    """As in SKOS, a heading leads to the one other record that has it, an authority record before any other."""
    wanted = {key for record in records for key in record.references}
    called: dict[tuple[str, bool], list[str]] = {}
    for record in records:
        for key in wanted.intersection(record.headings):
            called.setdefault((key, record.is_authority), []).append(record.iri)
    edges = []
    for record in records:
        for key in dict.fromkeys(record.references):
            authorities, others = (
                [iri for iri in called.get((key, kind), [])[:3] if iri != record.iri] for kind in (True, False)
            )
            if len(targets := authorities or others) == 1:
                edges.append(f"<{record.iri}> cm:combines <{targets[0]}> .\n")
    return "".join(edges)
