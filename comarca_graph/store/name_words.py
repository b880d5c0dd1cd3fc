"""Finds records by the words of their names, as the matcher spells them, in a database file's full-text index."""

import itertools
from collections.abc import Iterable, Iterator

from ..matching import terms as term_matching
from ..matching.spelling import words_of
from ..searching.terms import NAME_WORDS, token
from .database_file import DatabaseFile

MOST_FOUND = 150  # records, by each query
_ENOUGH = 10  # records, after which no looser way of asking is tried
_MOST_WORDS = 8  # of a name
_MOST_LETTERS = 60  # of a word
_LONG_NAME = 3  # words; a name with so many is also looked for by only some of them
_SHORT_WORD = 3  # letters; too many words begin with so few
_FIRST_LETTERS = 3  # of each word, by which a name is looked for that may have a slip further on
# How many of a name's first words the looser ways take.
_WORDS_IN_PAIRS = 5
_WORDS_BY_FIRST_LETTERS = 3
_WORDS_ALONE = 4


def _spellings(text: str) -> list[str]:
    """Returns the first words of a text, spelt as the index has them."""
    spellings = [word.loose[:_MOST_LETTERS] for word in words_of(text) if word.loose]
    return spellings[:_MOST_WORDS]


def _is_initial(spelling: str) -> bool:
    return len(spelling) == 1


def _word(spelling: str, *, is_start: bool = False) -> str:
    """Returns the query for a word, or with `is_start` for any word that begins with it."""
    quoted = f'"{token(NAME_WORDS, spelling)}"'
    return f"{quoted}*" if is_start else quoted


def _all_of(queries: Iterable[str]) -> str:
    return " AND ".join(queries)


def _any_of(queries: Iterable[str]) -> str:
    return f"({' OR '.join(queries)})"


def _any_form(spelling: str) -> str:
    """Returns the query for a word in any form: with another ending, or as an initial.

    An initial stands for any word that begins with it.
    """
    if _is_initial(spelling):
        return _word(spelling, is_start=True)
    stem = term_matching.stem(spelling)
    by_stem = _word(stem, is_start=len(stem) > _SHORT_WORD)
    plural = f"{spelling}s"
    initial = spelling[0]
    return _any_of([by_stem, _word(spelling), _word(plural), _word(initial)])


def _any_stem(words: list[str]) -> str:
    """Returns the query for the stem of at least one of these words, which initials alone do not satisfy."""
    stems = [_word(term_matching.stem(word), is_start=len(word) > _SHORT_WORD) for word in words]
    return _any_of(stems)


def _with_two_words_joined(spellings: list[str]) -> Iterator[str]:
    """Yields a query for each way of writing two neighbouring words of a name as one."""
    for place in range(len(spellings) - 1):
        joined = spellings[place] + spellings[place + 1]
        words = [*spellings[:place], joined, *spellings[place + 2 :]]
        yield _all_of(map(_word, words))


def _ways_to_ask(spellings: list[str], years: list[int]) -> Iterator[list[str]]:
    """Yields the ways of asking for a name, from the strictest to the loosest. Each is a list of queries."""
    whole_words = [spelling for spelling in spellings if not _is_initial(spelling)]
    if not whole_words:
        yield [_all_of(map(_word, spellings))]
        return

    any_stem = _any_stem(whole_words)
    forms = [_any_form(spelling) for spelling in spellings]
    as_typed = _all_of(_word(spelling, is_start=_is_initial(spelling)) for spelling in spellings)
    in_any_form = _all_of([*forms, any_stem])
    with_a_year = [_all_of([in_any_form, _word(str(year))]) for year in years]
    yield [as_typed, in_any_form, *_with_two_words_joined(spellings), *with_a_year]

    if len(spellings) >= _LONG_NAME:
        all_but_one = itertools.combinations(forms, len(forms) - 1)
        yield [_all_of([*fewer_forms, any_stem]) for fewer_forms in all_but_one]
        pairs = itertools.combinations(whole_words[:_WORDS_IN_PAIRS], 2)
        yield [_all_of(map(_word, pair)) for pair in pairs]

    starts = [word[:_FIRST_LETTERS] for word in whole_words[:_WORDS_BY_FIRST_LETTERS]]
    yield [_all_of(_word(start, is_start=True) for start in starts)]

    yield [_word(word) for word in whole_words[:_WORDS_ALONE]]


def by_name(file: DatabaseFile, text: str, years: list[int]) -> tuple[list[int], bool]:
    """Returns the ordinals of the records whose names are like a text, and whether the strictest query was cut off."""
    spellings = _spellings(text)
    if not spellings:
        return [], False
    enough = _ENOUGH if len(spellings) >= _LONG_NAME else 1
    found: dict[int, None] = {}  # a set that keeps its order
    is_cut = False
    for turn, queries in enumerate(_ways_to_ask(spellings, years)):
        results = [file.first_found(query, MOST_FOUND) for query in queries]
        found |= dict.fromkeys(itertools.chain(*results))
        if turn == 0:
            is_cut = len(results[0]) == MOST_FOUND
        if len(found) >= enough:
            break
    return list(found), is_cut


def by_start(file: DatabaseFile, text: str) -> list[int]:
    """Returns the ordinals of the records whose names have all the words of a text. The last may be unfinished."""
    spellings = _spellings(text)
    if not spellings:
        return []
    query = _all_of(map(_word, spellings))
    with_whole_words = file.first_found(query, MOST_FOUND)
    with_a_longer_last_word = file.first_found(f"{query}*", MOST_FOUND)
    return list(dict.fromkeys(with_whole_words + with_a_longer_last_word))
