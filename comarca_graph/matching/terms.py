"""Whether two terms, or names of bodies, are the same but for order, punctuation, diacritics or a plural."""

import re
from functools import lru_cache

from rapidfuzz import fuzz

from ..messages import say
from ..records.headings import words
from .spelling import Word, words_of

# Each language's endings, in the singular and the plural. Fizika and Fiziki are no such pair.
_WITH_S = (("", "s"), ("", "es"), ("y", "ies"))
_SLAVIC = (("", "i"), ("a", "e"), ("o", "a"), ("e", "a"))
_PLURALS: dict[str, tuple[tuple[str, str], ...]] = dict.fromkeys(("eng", "fre", "spa", "por"), _WITH_S)
_PLURALS |= dict.fromkeys(("slv", "hrv", "srp", "bos", "cnr", "scr", "scc"), _SLAVIC)
_PLURALS["mac"] = _PLURALS["bul"] = (("", "i"), ("a", "i"), ("o", "a"))
_ENDING = re.compile("(?<=...)[aeiosy]+$")
_SHORTEST_STEM = 3

# The ways in which two terms differ. Each completes "the same but for ...".
_PUNCTUATION = say("punctuation")
_DIACRITICS = say("diacritics")
_PLURAL = say("a plural ending")
_WORD_ORDER = say("word order")
_SCRIPT = say("script")


@lru_cache(maxsize=100_000)
def stem(spelling: str) -> str:
    """Without all that might be an ending."""
    return _ENDING.sub("", spelling)


def keys(heading: str) -> tuple[str, str]:
    """Terms that are the same but for these things have one of the two in common."""
    spellings = [word.bare for word in words_of(heading)]
    return " ".join(sorted(map(stem, spellings))), stem("".join(spellings))


def _is_plural(one: Word, other: Word, language: str) -> bool:
    for singular, plural in ((one.latin, other.latin), (other.latin, one.latin)):
        for own, added in _PLURALS.get(language, ()):
            start = singular.removesuffix(own)
            if singular.endswith(own) and len(start) >= _SHORTEST_STEM and plural == start + added:
                return True
    return False


def _by_stem(term: tuple[Word, ...]) -> list[Word]:
    return sorted(term, key=lambda word: (stem(word.bare), word.bare))


def differences(one: str, other: str, language: str) -> list[str] | None:
    """None if they differ in more. `language` is the one whose plurals count, as its MARC code."""
    first, second = words_of(one), words_of(other)
    if len(first) != len(second) or not first:
        is_joined = first and "".join(word.bare for word in first) == "".join(word.bare for word in second)
        # 1.2 is not 12.
        return [_PUNCTUATION] if is_joined and re.findall("[0-9]+", one) == re.findall("[0-9]+", other) else None
    found: dict[str, bool] = {}
    for word, its_pair in zip(_by_stem(first), _by_stem(second), strict=True):
        if word.bare == its_pair.bare:
            found[_DIACRITICS] = found.get(_DIACRITICS) or word.latin != its_pair.latin
        elif _is_plural(word, its_pair, language):
            found[_PLURAL] = True
        else:
            return None
    found[_WORD_ORDER] = [stem(word.bare) for word in first] != [stem(word.bare) for word in second]
    if found[_WORD_ORDER] and re.findall("[0-9]+", one) != re.findall("[0-9]+", other):
        return None
    return [name for name, holds in found.items() if holds] or [_SCRIPT if words(one) != words(other) else _PUNCTUATION]


def rough_likeness(one: str, other: str) -> float:
    """Enough to be a candidate, never enough to be a match."""
    first, second = (
        " ".join(word.loose for word in words_of(text) if not word.loose.isdigit()) for text in (one, other)
    )
    return 0.7 * (fuzz.token_sort_ratio(first, second) + fuzz.token_set_ratio(first, second)) / 200
