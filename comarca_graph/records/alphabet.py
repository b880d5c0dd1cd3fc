"""The order of the Latin and Cyrillic alphabets of COBISS's countries, as keys that sort by code points."""

import re
from functools import lru_cache

from .headings import folded, words

# Unicode has these letters out of order. The key of each is the letter before it in the alphabet, with a mark that
# sorts after all the letters of that script: ~ for Latin, and U+04FF for Cyrillic.
_KEY_BY_LETTER = {
    "č": "c~",
    "ć": "c~~",
    "đ": "d~",
    "š": "s~",
    "ž": "z~",
    "ђ": "д\u04ff",
    "ѓ": "д\u04ff\u04ff",
    "ѕ": "з\u04ff",
    "й": "и\u04ff",
    "ј": "и\u04ff\u04ff",
    "љ": "л\u04ff",
    "њ": "н\u04ff",
    "ћ": "т\u04ff",
    "ќ": "т\u04ff\u04ff",
    "џ": "ч\u04ff",
}
_LETTER_BY_KEY = {key: letter for letter, key in _KEY_BY_LETTER.items()}
_TO_KEYS = str.maketrans(_KEY_BY_LETTER)
_FIRST_LETTER = re.compile(".[~\u04ff]*")  # one character and its marks
AFTER_ALL = "\U0010ffff"  # the last code point
DIGITS = "0"  # the key under which all numbers are listed
_AFTER_DIGITS = ":"  # the code point after "9"


@lru_cache(maxsize=4096)  # a heading is asked for several times, while its batch is at hand
def sort_key(heading: str) -> str:
    """Returns a key that sorts headings word by word, with the letters in the order c, č, ć, d, đ and д, ђ, е."""
    text = " ".join(words(heading))
    if text.isascii():
        return text
    return folded(text.translate(_TO_KEYS))


def unmarked(key: str) -> str:
    """Returns the key that the same text would have if it were typed without diacritics."""
    return key.replace("~", "")


def spellings(character: str) -> list[str]:
    """Returns the keys of the letters that a character may have been typed for: those of c, č and ć for "c"."""
    keys = [character]
    for key in _LETTER_BY_KEY:
        if unmarked(key) == character:
            keys.append(key)
    return keys


def first_letter(key: str) -> str:
    """Returns the key of the letter under which a sort key is listed."""
    found = _FIRST_LETTER.match(key)
    if not found or key[0].isdigit():
        return DIGITS
    return found.group()


def after_letter(letter: str) -> str:
    """Returns the lowest key that a later letter can have. `letter` is itself a key."""
    if letter == DIGITS:
        return _AFTER_DIGITS
    for key in _LETTER_BY_KEY:
        is_next_letter = key[:-1] == letter  # it has one more mark
        if is_next_letter:
            return key
    return letter + AFTER_ALL


def shown(letter: str) -> str:
    """Returns the capital letter that a key stands for, as an A to Z page shows it."""
    if letter == DIGITS:
        return "0–9"
    return _LETTER_BY_KEY.get(letter, letter).upper()
