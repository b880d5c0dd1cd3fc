"""Writes cm:isPseudonym, which can be done only when both records of a link have been read.

A $5 f ("real name") makes a record a pseudonym, unless it only answers the other record's $5 c ("official name"):

    record 1:  500 $5 f $3 2    "2 is my real name", so 1 is a pseudonym ...
    record 2:  500 $5 c $3 1    ... unless 2 says "1 is my official name"

So `identity_links_of` keeps these two kinds of link while the records stream past, and `turtle` weighs them afterwards.
"""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..format.relations import OFFICIAL_NAME, PSEUDONYMS, REAL_NAME
from ..records.authority import Authority
from .terms import record_iri, segment


class IdentityLink(NamedTuple):
    """A field in which a record says that another name is its real or its official name."""

    code: str  # of $5: REAL_NAME or OFFICIAL_NAME
    source: str  # the IRI of the record that says so
    target: str | None  # the IRI of that name's record, if it is linked
    with_inverse: bool  # whether the link back is to be written too


def identity_links_of(authority: Authority, base: str, inferred: Collection[str]) -> list[IdentityLink]:
    """Returns a record's real and official names. `inferred` has the databases whose links get their inverses too.

    An official name matters only as the reason why a link back is no sign of a pseudonym. So it is left out if it is
    not linked, or if the record calls it its pseudonym too.
    """
    record = authority.record
    access_points = authority.related + authority.variants
    points = [point for point in access_points if point.relation in (REAL_NAME, OFFICIAL_NAME)]
    if not points:
        return []
    pseudonym_ids = {point.number for point in authority.related if point.relation in PSEUDONYMS}
    links = []
    for point in points:
        if point.relation == OFFICIAL_NAME and not point.is_link:
            continue
        if point.relation == OFFICIAL_NAME and point.number in pseudonym_ids:
            continue
        target = f"{base}{record.database}/{segment(point.number)}" if point.is_link else None
        links.append(IdentityLink(point.relation, record_iri(base, record), target, record.database in inferred))
    return links


def turtle(links: Iterable[IdentityLink], links_of_targets: Iterable[IdentityLink]) -> str:
    """Returns the triples that follow from some links. `links_of_targets` must have those of the records they name."""
    answering = set()  # the source and target of each $5 f that would only answer a $5 c
    for link in links_of_targets:
        if link.code == OFFICIAL_NAME:
            answering.add((link.target, link.source))
    lines = []
    for code, source, target, with_inverse in links:
        if code != REAL_NAME or (source, target) in answering:
            continue
        lines.append(f"<{source}> cm:isPseudonym true .\n")
        if target and with_inverse:
            lines.append(f"<{target}> cm:pseudonym <{source}> .\n")
    return "".join(dict.fromkeys(lines))
