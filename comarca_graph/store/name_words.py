"""Finds records by the words of their names, as the matcher spells them, in a database file's full-text index."""

import itertools
from collections.abc import Iterator

from ..matching import terms as term_matching
from ..matching.spelling import words_of
from ..searching.terms import NAME_WORDS, token
from .database_file import DatabaseFile

MOST_FOUND = 150  # records, by each way of asking
_MOST_WORDS = 8
_ENOUGH = 10  # records, after which no looser way is tried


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
