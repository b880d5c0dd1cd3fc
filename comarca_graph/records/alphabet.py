"""The order of the Latin and Cyrillic alphabets of COBISS's countries, as keys that sort by code points."""

import re
from functools import lru_cache

from .headings import folded, words

# A letter of its own is the letter before it, with a mark that sorts after all the letters of that script.
_OWN_LETTERS = {"č": "c~", "ć": "c~~", "đ": "d~", "š": "s~", "ž": "z~"} | {
    letter: key.replace("~", "\u04ff")
    for letter, key in zip("ђѓѕйјљњћќџ", ["д~", "д~~", "з~", "и~", "и~~", "л~", "н~", "т~", "т~~", "ч~"], strict=True)
}
_KEYS = str.maketrans(_OWN_LETTERS)
_LETTERS = {key: letter for letter, key in _OWN_LETTERS.items()}
_FIRST_LETTER = re.compile(".[~\u04ff]*")
AFTER_ALL = "\U0010ffff"
DIGITS = "0"  # the key under which all numbers are listed


@lru_cache(maxsize=4096)  # a load asks for each heading twice
@lru_cache(maxsize=4096)  # a heading is asked for several times, while its batch is at hand
def sort_key(heading: str) -> str:
    """c, č, ć, d, đ; д, ђ, е; and word by word."""
    text = " ".join(words(heading))
    return text if text.isascii() else folded(text.translate(_KEYS))


def unmarked(key: str) -> str:
    """A key as if it were typed without diacritics."""
    return key.replace("~", "")


def spellings(character: str) -> list[str]:
    """The keys of the letters that a key's character may have been typed for."""
    return [character, *(key for key in _LETTERS if unmarked(key) == character)]


def first_letter(key: str) -> str:
    """As a key."""
    found = _FIRST_LETTER.match(key)
    return DIGITS if not found or key[0].isdigit() else found.group()


def after_letter(letter: str) -> str:
    """The lowest key that a later letter can have."""
    if letter == DIGITS:
        return ":"
    later = [key for key in _LETTERS if key[:-1] == letter]
    return later[0] if later else letter + AFTER_ALL


def shown(letter: str) -> str:
    return "0–9" if letter == DIGITS else _LETTERS.get(letter, letter).upper()
