"""The words that stand beside a name and its dates, in all languages together, as regular expressions."""

import re

from . import tables

_LANGUAGES = tables.toml("name-words").values()
_LETTER = r"[^\W\d_]"
_LETTERS = re.compile(f"{_LETTER}+")
_BETWEEN_WORDS = r"[-.'’ ]*"
# "um." is "died" in Slovene, and "um" is "about" in German. Without their dots, "jun" and "sen" are forenames.
_DOT_MATTERS = ("um", "jun", "sen")


def _pattern_of(phrase: str) -> str:
    """Returns a pattern for one phrase in lower case, however its abbreviations are dotted and spaced."""
    words = _LETTERS.findall(phrase)
    if not words:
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
    longest_first = sorted(phrases, key=lambda phrase: (-len(phrase), phrase))
    return "(?:" + "|".join(map(_pattern_of, longest_first)) + ")"


def month_called(word: str) -> int | None:
    """Returns the number of the month that has this name, in lower case, in any of the languages."""
    for language in _LANGUAGES:
        for number, beginnings in enumerate(language.get("months", ()), 1):
            if word.startswith(tuple(beginnings.split("|"))):
                return number
    return None
