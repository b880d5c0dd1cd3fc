"""Tells whether two terms, or names of bodies, are the same but for order, punctuation, diacritics or a plural."""

import re
from functools import lru_cache

from rapidfuzz import fuzz

from ..messages import say
from ..records.headings import words
from .spelling import Word, bare_letters, loose_without_numbers, words_of

# Each language's endings, in the singular and the plural. Fizika and Fiziki are no such pair.
_WITH_S = (("", "s"), ("", "es"), ("y", "ies"))
_SLAVIC = (("", "i"), ("a", "e"), ("o", "a"), ("e", "a"))
_PLURALS: dict[str, tuple[tuple[str, str], ...]] = dict.fromkeys(("eng", "fre", "spa", "por"), _WITH_S)
_PLURALS |= dict.fromkeys(("slv", "hrv", "srp", "bos", "cnr", "scr", "scc"), _SLAVIC)
_PLURALS["mac"] = _PLURALS["bul"] = (("", "i"), ("a", "i"), ("o", "a"))
_ENDING = re.compile("(?<=...)[aeiosy]+$")  # the letters of all those endings, after at least three others
_SHORTEST_STEM = 3  # letters
_NUMBER = re.compile("[0-9]+")
_HIGHEST_ROUGH_LIKENESS = 0.7

# The ways in which two terms differ. Each completes "the same but for ...".
_PUNCTUATION = say("punctuation")
_DIACRITICS = say("diacritics")
_PLURAL = say("a plural ending")
_WORD_ORDER = say("word order")
_SCRIPT = say("script")


@lru_cache(maxsize=100_000)
def stem(spelling: str) -> str:
    """Returns a word without all that might be a singular or plural ending."""
    return _ENDING.sub("", spelling)


def keys(heading: str) -> tuple[str, str]:
    """Returns two keys of a term: its stems in order, and the stem of its words run together.

    Terms that are the same but for their `differences` have one of the two in common.
    """
    spellings = [word.bare for word in words_of(heading)]
    sorted_stems = " ".join(sorted(map(stem, spellings)))
    return sorted_stems, stem("".join(spellings))


def _is_plural_of(plural: str, singular: str, language: str) -> bool:
    for singular_ending, plural_ending in _PLURALS.get(language, ()):
        if not singular.endswith(singular_ending):
            continue
        start = singular.removesuffix(singular_ending)
        if len(start) >= _SHORTEST_STEM and plural == start + plural_ending:
            return True
    return False


def _differ_in_number(one: Word, other: Word, language: str) -> bool:
    """Tells whether either word is the plural of the other."""
    return _is_plural_of(one.latin, other.latin, language) or _is_plural_of(other.latin, one.latin, language)


def _stems(term: tuple[Word, ...]) -> list[str]:
    return [stem(word.bare) for word in term]


def _have_the_same_numbers(one: str, other: str) -> bool:
    """Tells whether two texts have the same numbers in the same order. 1.2 is not 12."""
    return _NUMBER.findall(one) == _NUMBER.findall(other)


def _by_stem(term: tuple[Word, ...]) -> list[Word]:
    """Returns a term's words in the order of their stems, in which those of two like terms pair up."""
    return sorted(term, key=lambda word: (stem(word.bare), word.bare))


def differences(one: str, other: str, language: str) -> list[str] | None:
    """Returns the small ways in which two terms differ, in words, or None if they differ in more.

    `language` is the MARC code of the language whose plurals count.
    """
    first = words_of(one)
    second = words_of(other)
    if not first:
        return None
    if len(first) != len(second):  # as with "e-mail" and "email"
        if bare_letters(first) == bare_letters(second) and _have_the_same_numbers(one, other):
            return [_PUNCTUATION]
        return None
    found = _differences_of_words(first, second, language)
    if found is None:
        return None
    if _stems(first) != _stems(second):
        if not _have_the_same_numbers(one, other):
            return None
        found.append(_WORD_ORDER)
    if found:
        return found
    if words(one) != words(other):
        return [_SCRIPT]
    return [_PUNCTUATION]


def _differences_of_words(first: tuple[Word, ...], second: tuple[Word, ...], language: str) -> list[str] | None:
    """Pairs the words of two terms, and returns the small ways in which they differ, or None if a pair is unlike."""
    is_found: dict[str, bool] = {}  # the differences are named in the order in which they were first looked for
    for word, partner in zip(_by_stem(first), _by_stem(second), strict=True):
        if word.bare == partner.bare:
            is_found.setdefault(_DIACRITICS, False)
            if word.latin != partner.latin:
                is_found[_DIACRITICS] = True
        elif _differ_in_number(word, partner, language):
            is_found[_PLURAL] = True
        else:
            return None
    return [difference for difference in is_found if is_found[difference]]


def rough_likeness(one: str, other: str) -> float:
    """Returns a likeness for any two texts. It can be enough for a candidate, but is never enough for a match."""
    first = loose_without_numbers(one)
    second = loose_without_numbers(other)
    two_percentages = fuzz.token_sort_ratio(first, second) + fuzz.token_set_ratio(first, second)
    return _HIGHEST_ROUGH_LIKENESS * two_percentages / (2 * 100)
