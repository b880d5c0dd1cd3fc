"""Writes cm:isPseudonym, which can be done only when both records of a link have been read.

A $5 f ("real name") makes a record a pseudonym, unless it only answers the other record's $5 c ("official name").
"""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..format.relations import OFFICIAL_NAME, PSEUDONYMS, REAL_NAME
from ..records.authority import Authority
from .terms import record_iri, segment


class IdentityLink(NamedTuple):
    """A record's claim that another name is its real or its official name."""

    code: str  # of $5: REAL_NAME or OFFICIAL_NAME
    subject: str  # the IRI of the record that says so
    name: str | None  # the IRI of that name's record, if it is linked
    with_inverse: bool  # whether the link back is to be written too


def claims_of(authority: Authority, base: str, inferred: Collection[str]) -> list[IdentityLink]:
    """Returns a record's claims. `inferred` has the databases whose links get their inverses too.

    An official name makes no claim if it is not linked, or if the record calls it its pseudonym too.
    """
    record = authority.record
    access_points = authority.related + authority.variants
    points = [point for point in access_points if point.relation in (REAL_NAME, OFFICIAL_NAME)]
    if not points:
        return []
    pseudonym_ids = {point.number for point in authority.related if point.relation in PSEUDONYMS}
    claims = []
    for point in points:
        if point.relation == OFFICIAL_NAME and not point.is_link:
            continue
        if point.relation == OFFICIAL_NAME and point.number in pseudonym_ids:
            continue
        name = f"{base}{record.database}/{segment(point.number)}" if point.is_link else None
        claims.append(IdentityLink(point.relation, record_iri(base, record), name, record.database in inferred))
    return claims


def turtle(claims: Iterable[IdentityLink], answers: Iterable[IdentityLink]) -> str:
    """Returns the triples that follow from some claims. `answers` has the claims of the records that they name."""
    official_names = set()  # pairs of an official name and the record that it is the official name of
    for answer in answers:
        if answer.code == OFFICIAL_NAME:
            official_names.add((answer.name, answer.subject))
    lines = []
    for code, subject, name, with_inverse in claims:
        if code != REAL_NAME or (subject, name) in official_names:
            continue
        lines.append(f"<{subject}> cm:isPseudonym true .\n")
        if name and with_inverse:
            lines.append(f"<{name}> cm:pseudonym <{subject}> .\n")
    return "".join(dict.fromkeys(lines))
