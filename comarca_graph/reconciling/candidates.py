"""Takes candidates from a database file's indexes, and gives their records as the public may see them."""

import json
from contextlib import suppress

from ..errors import ComarcaError
from ..records.authority import Authority
from ..records.public import PublicView
from ..searching.expression import compile_all
from ..searching.terms import IDENTIFIERS, token
from ..store.database_file import DatabaseFile

_ENOUGH = 10  # records
_PUBLIC = PublicView()


def by_identifier(file: DatabaseFile, text: str, indexes: list[str]) -> list[int]:
    """Returns the ordinals of the records that have this identifier, or this text in one of COBISS's search indexes."""
    ordinals = file.first_found(f'"{token(IDENTIFIERS, text.casefold())}"', _ENOUGH)
    bare = text.replace('"', "").replace("*", "")
    for index in indexes:
        with suppress(ComarcaError):  # this database lacks the index
            matches = compile_all(f'{index}="{bare}"', [file.database], fold=False)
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


def names_at(file: DatabaseFile, ordinals: list[int]) -> list[tuple[int, str, str]]:
    """Each name after its record's ordinal and entity type. They are for a first choice, and are never given out."""
    query = """SELECT ordinal, entity, text FROM names JOIN headings USING (ordinal)
        WHERE ordinal IN (SELECT value FROM json_each(?))"""
    return file.rows(query, json.dumps(ordinals))


def public_at(file: DatabaseFile, ordinals: list[int]) -> list[Authority]:
    return [Authority(_PUBLIC(record)) for record in file.records_at(ordinals)]


def public_with_id(file: DatabaseFile, record_id: str) -> Authority | None:
    """Returns the record with this ID or, after a merge that has left none, the one survivor."""
    records = file.records(record_id, limit=1) or [each.record for each in file.replacements_of_id(record_id)]
    return Authority(_PUBLIC(records[0])) if len(records) == 1 else None


def live_records(file: DatabaseFile, authority: Authority) -> list[Authority]:
    """Itself, or what has replaced it. A deleted record's own heading may show a date that is withheld."""
    if authority.live:
        return [authority]
    return [Authority(_PUBLIC(each.record)) for each in file.replacements(authority)[:_ENOUGH]]
