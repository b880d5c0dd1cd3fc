"""The words that stand beside a name and its dates, in all languages together, as regular expressions.

data/name-words.toml lists them by language and meaning. A heading does not say which language its dates are in, so
`any_word_for("died")` matches "umrl", "umro" and "†" alike. Dots and spaces may vary: "pr. n. št." is also "pr.n.št".
"""

import re

from . import tables

_LANGUAGES = tables.toml("name-words").values()
_LETTER = r"[^\W\d_]"
_LETTERS = re.compile(f"{_LETTER}+")
_BETWEEN_WORDS = r"[-.'’ ]*"
# A word's last dot is optional, except in these words, which must have it or lack it just as the table has them.
# "um." is "died" in Slovene, and "um" is "about" in German. Without their dots, "jun" and "sen" are forenames.
_DOT_MATTERS = ("um", "jun", "sen")


def _pattern_of(phrase: str) -> str:
    """Returns a pattern for one phrase in lower case, however its abbreviations are dotted and spaced."""
    words = _LETTERS.findall(phrase)
    if not words:  # a symbol, such as "†"
        return re.escape(phrase)
    pattern = f"(?<!{_LETTER}){_BETWEEN_WORDS.join(words)}(?!{_LETTER})"  # whole words only
    if phrase.rstrip(".") not in _DOT_MATTERS:
        return pattern + r"\.?"
    if phrase.endswith("."):
        return pattern + r"\."
    return pattern + r"(?!\.)"


def any_word_for(meaning: str) -> str:
    """Returns a pattern for all the words with a meaning such as "died". It is for text in lower case."""
    phrases: set[str] = set()
    for language in _LANGUAGES:
        phrases.update(phrase.lower() for phrase in language.get(meaning, ()))
    # A pattern takes the first alternative that fits, so a phrase must come before a shorter one that begins it.
    longest_first = sorted(phrases, key=lambda phrase: (-len(phrase), phrase))
    return "(?:" + "|".join(map(_pattern_of, longest_first)) + ")"


def month_called(word: str) -> int | None:
    """Returns the number of the month that a word in lower case names, in any of the languages, or else None.

    The table has only how each name begins, so that "mar", "marec" and "marca" all give 3.
    """
    for language in _LANGUAGES:
        for number, beginnings in enumerate(language.get("months", ()), 1):
            if word.startswith(tuple(beginnings.split("|"))):
                return number
    return None
