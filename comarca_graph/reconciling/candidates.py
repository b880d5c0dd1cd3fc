"""Takes candidates from a database file's indexes, and gives their records as the public may see them."""

import itertools
import json
from collections.abc import Iterator
from contextlib import suppress

from ..errors import ComarcaError
from ..matching import terms as term_matching
from ..matching.spelling import words_of
from ..records.authority import Authority
from ..records.public import PublicView
from ..searching.expression import compile_all
from ..searching.terms import IDENTIFIERS, NAME_WORDS, token
from ..store.database_file import DatabaseFile

MOST_FOUND = 150  # records, by each way of asking
_MOST_WORDS = 8
_ENOUGH = 10  # records, after which no looser way is tried
_PUBLIC = PublicView()


def _word(spelling: str, *, is_start: bool = False) -> str:
    return f'"{token(NAME_WORDS, spelling)}"' + ("*" if is_start else "")


def _any_form(spelling: str) -> str:
    """An initial stands for any word that begins so. A word may be an initial in the record, or have another ending."""
    if len(spelling) == 1:
        return _word(spelling, is_start=True)
    stem = term_matching.stem(spelling)
    forms = [_word(stem, is_start=len(stem) > 3), *map(_word, (spelling, f"{spelling}s", spelling[0]))]
    return f"({' OR '.join(forms)})"


def _ways_to_ask(spellings: list[str], years: list[int]) -> Iterator[list[str]]:
    """From the strictest to the loosest. The queries of one way are asked together."""
    whole = [spelling for spelling in spellings if len(spelling) > 1]
    every_word = " AND ".join(_word(spelling, is_start=len(spelling) == 1) for spelling in spellings)
    if not whole:
        yield [" AND ".join(map(_word, spellings))]
        return
    one_whole = f"({' OR '.join(_word(term_matching.stem(each), is_start=len(each) > 3) for each in whole)})"
    any_form = " AND ".join([*map(_any_form, spellings), one_whole])
    joined = [
        " AND ".join(map(_word, [*spellings[:place], "".join(spellings[place : place + 2]), *spellings[place + 2 :]]))
        for place in range(len(spellings) - 1)
    ]
    yield [every_word, any_form, *joined, *(f"{any_form} AND {_word(str(year))}" for year in years)]
    if len(spellings) > 2:
        but_one = itertools.combinations(spellings, len(spellings) - 1)
        yield [" AND ".join([*map(_any_form, some), one_whole]) for some in but_one]
        yield [" AND ".join(map(_word, two)) for two in itertools.combinations(whole[:5], 2)]
    yield [" AND ".join(_word(spelling[:3], is_start=True) for spelling in whole[:3])]  # for a slip further on
    yield list(map(_word, whole[:4]))


def by_name(file: DatabaseFile, text: str, years: list[int]) -> tuple[list[int], bool]:
    """Their ordinals, and whether the strictest way found more than these."""
    spellings = [word.loose[:60] for word in words_of(text) if word.loose][:_MOST_WORDS]
    found: dict[int, None] = {}
    is_cut = False
    for turn, queries in enumerate(_ways_to_ask(spellings, years) if spellings else ()):
        results = [file.first_found(query, MOST_FOUND) for query in queries]
        found |= dict.fromkeys(itertools.chain(*results))
        is_cut = is_cut or (turn == 0 and len(results[0]) == MOST_FOUND)
        if len(found) >= _ENOUGH or (found and len(spellings) < 3):
            break
    return list(found), is_cut


def by_start(file: DatabaseFile, text: str) -> list[int]:
    spellings = [word.loose[:60] for word in words_of(text) if word.loose][:_MOST_WORDS]
    whole = " AND ".join(map(_word, spellings))
    queries = [whole, f"{whole}*"] if spellings else []
    return list(dict.fromkeys(ordinal for query in queries for ordinal in file.first_found(query, MOST_FOUND)))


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
    return next((Authority(_PUBLIC(record)) for record in file.records(record_id, limit=1)), None)


def live_records(file: DatabaseFile, authority: Authority) -> list[Authority]:
    """Itself, or what has replaced it. A deleted record's own heading may show a date that is withheld."""
    if authority.live:
        return [authority]
    return [Authority(_PUBLIC(each.record)) for each in file.replacements(authority)[:_ENOUGH]]
