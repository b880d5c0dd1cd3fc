"""Writes cm:combines, the edge from a reference record to each heading that its 310 names.

A 310 names its headings without IDs, so these edges can be written only after all the records have been read.
"""

from typing import NamedTuple

from ..records.authority import REFERENCE_OR_EXPLANATORY, Authority
from ..records.headings import match_key
from ..records.model import SGC
from .terms import record_iri

_ENOUGH_TO_TELL = 3  # of the records with one heading: the referring one itself, and two to show an ambiguity


class TermNames(NamedTuple):
    """What a live SGC record is called, and what it refers to."""

    iri: str
    is_authority: bool
    headings: list[str]  # as match keys
    references: list[str]  # as match keys


def names_of(authorities: list[Authority], base: str) -> list[TermNames]:
    """Returns the names of the live SGC records among these."""
    names = []
    for authority in authorities:
        if authority.record.database != SGC or not authority.live:
            continue
        names.append(
            TermNames(
                iri=record_iri(base, authority.record),
                is_authority=authority.record_type not in REFERENCE_OR_EXPLANATORY,
                headings=[match_key(point.text) for point in authority.headings],
                references=[match_key(mention.text) for mention in authority.references],
            )
        )
    return names


def turtle(records: list[TermNames]) -> str:
    """Returns the cm:combines triples among these records.

    As in SKOS, a heading leads to the one other record that has it, an authority record before any other.
    """
    referred_to: set[str] = set()
    for record in records:
        referred_to.update(record.references)

    authority_records: dict[str, list[str]] = {}  # their IRIs, by heading
    other_records: dict[str, list[str]] = {}
    for record in records:
        by_heading = authority_records if record.is_authority else other_records
        for heading in referred_to.intersection(record.headings):
            by_heading.setdefault(heading, []).append(record.iri)

    edges = []
    for record in records:
        for heading in dict.fromkeys(record.references):
            targets = _first_few_but(record.iri, authority_records.get(heading, []))
            if not targets:
                targets = _first_few_but(record.iri, other_records.get(heading, []))
            if len(targets) == 1:
                edges.append(f"<{record.iri}> cm:combines <{targets[0]}> .\n")
    return "".join(edges)


def _first_few_but(own_iri: str, iris: list[str]) -> list[str]:
    """Returns enough of the IRIs other than `own_iri` to tell whether there is none, one or several."""
    return [iri for iri in iris[:_ENOUGH_TO_TELL] if iri != own_iri]
