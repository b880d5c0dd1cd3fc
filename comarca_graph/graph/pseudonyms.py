"""cm:isPseudonym. A $5 f makes a record a pseudonym, unless it only answers the other record's $5 c, "official name".

So these triples can be written only when both records have been read.
"""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..format.relations import OFFICIAL_NAME, PSEUDONYMS, REAL_NAME
from ..records.authority import Authority
from .terms import record_iri, segment


class IdentityLink(NamedTuple):
    """That one record is the real or the official name of another."""

    code: str
    subject: str  # the IRI of the record that says so
    name: str | None  # the IRI of that name's record, if it is linked
    with_inverse: bool


def claims_of(authority: Authority, base: str, inferred: Collection[str]) -> list[IdentityLink]:
    """Returns a record's claims. An official name that it calls its pseudonym too makes none."""
    record = authority.record
    points = [point for point in authority.related + authority.variants if point.relation in (REAL_NAME, OFFICIAL_NAME)]
    if not points:
        return []
    pseudonym_ids = {point.number for point in authority.related if point.relation in PSEUDONYMS}
    claims = []
    for point in points:
        if point.relation == OFFICIAL_NAME and (not point.is_link or point.number in pseudonym_ids):
            continue
        name = f"{base}{record.database}/{segment(point.number)}" if point.is_link else None
        claims.append(IdentityLink(point.relation, record_iri(base, record), name, record.database in inferred))
    return claims


def turtle(claims: Iterable[IdentityLink], answers: Iterable[IdentityLink]) -> str:
    """Returns the triples that follow from some claims. `answers` has the claims of the records that they name."""
    official = {(answer.name, answer.subject) for answer in answers if answer.code == OFFICIAL_NAME}
    lines = []
    for code, subject, name, with_inverse in claims:
        if code != REAL_NAME or (subject, name) in official:
            continue
        lines.append(f"<{subject}> cm:isPseudonym true .\n")
        if name and with_inverse:
            lines.append(f"<{name}> cm:pseudonym <{subject}> .\n")
    return "".join(dict.fromkeys(lines))
