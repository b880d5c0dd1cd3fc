"""Takes candidates from a database file's indexes, and gives their records as the public may see them."""

import json
from contextlib import suppress
from typing import NamedTuple

from ..errors import ComarcaError
from ..records.authority import Authority
from ..records.public import PublicView
from ..searching.expression import compile_all
from ..searching.terms import IDENTIFIERS, token
from ..store.database_file import DatabaseFile

_ENOUGH = 10  # records
_PUBLIC = PublicView()


class CandidateName(NamedTuple):
    """One name of a record. It serves a first choice among records, and is never given out."""

    ordinal: int  # of the record
    entity: str  # the record's entity type
    text: str


def by_identifier(file: DatabaseFile, text: str, indexes: list[str]) -> list[int]:
    """Returns the ordinals of the records that have this identifier, or this text in one of COBISS's search indexes."""
    ordinals = file.first_found(f'"{token(IDENTIFIERS, text.casefold())}"', _ENOUGH)
    without_search_signs = text.replace('"', "").replace("*", "")
    for index in indexes:
        with suppress(ComarcaError):  # this database lacks the index
            matches = compile_all(f'{index}="{without_search_signs}"', [file.database], fold=False)
            ordinals += file.first_found(matches[file.database], _ENOUGH)
    return ordinals


def public_with_isni(file: DatabaseFile, number: str) -> list[Authority]:
    """Returns the records that have these sixteen characters as their ISNI or ORCID."""
    ordinals = by_identifier(file, number, ["IS", "NP"])  # an earlier release's store has only these two
    found = []
    for authority in public_at(file, list(set(ordinals))):
        if number in [identifier.value for identifier in authority.identifiers()]:
            found.append(authority)
    return found


def names_at(file: DatabaseFile, ordinals: list[int]) -> list[CandidateName]:
    """Returns all the names of the records with these ordinals."""
    # The ordinals are passed as one JSON list, which json_each turns into rows.
    query = """SELECT ordinal, entity, text FROM names JOIN headings USING (ordinal)
        WHERE ordinal IN (SELECT value FROM json_each(?))"""
    return [CandidateName(*row) for row in file.rows(query, json.dumps(ordinals))]


def public_at(file: DatabaseFile, ordinals: list[int]) -> list[Authority]:
    """Returns the records with these ordinals, as the public may see them."""
    return [Authority(_PUBLIC(record)) for record in file.records_at(ordinals)]


def public_with_id(file: DatabaseFile, record_id: str) -> Authority | None:
    """Returns the record with this ID or, after a merge that has left none, the one survivor."""
    records = file.records(record_id, limit=1)
    if not records:
        records = [survivor.record for survivor in file.replacements_of_id(record_id)]
    if len(records) != 1:
        return None
    return Authority(_PUBLIC(records[0]))


def live_records(file: DatabaseFile, authority: Authority) -> list[Authority]:
    """Returns a live record itself, and for a deleted one the records that have replaced it.

    A deleted record is never given out, since its own heading may show a date that is withheld.
    """
    if authority.live:
        return [authority]
    return [Authority(_PUBLIC(successor.record)) for successor in file.replacements(authority)[:_ENOUGH]]
