"""Characters that make two headings look alike and differ. shapes/src/text.ttl has the same two patterns."""

import re
import unicodedata

from ..messages import joined, say

# Ranges of characters, for use between [ and ].
_LATIN = "A-Za-zÀ-ÖØ-öø-ɏ"
_CYRILLIC = "Ѐ-ԯ"
_NEVER_SEEN = "\u00ad\u200b\u2060\ufeff\u202a-\u202e"  # the soft hyphen, spaces of no width, and changes of direction
_JOINERS = "\u200c-\u200f"  # Arabic, Hebrew and Indic scripts need them

# A character that is never seen, or joiners between letters that do not need them.
INVISIBLE = re.compile(f"[{_NEVER_SEEN}]|[{_LATIN}{_CYRILLIC}][{_JOINERS}]+[{_LATIN}{_CYRILLIC}]")
# A Latin and a Cyrillic letter side by side.
MIXED_SCRIPTS = re.compile(f"[{_LATIN}][{_CYRILLIC}]|[{_CYRILLIC}][{_LATIN}]")
_ANY_INVISIBLE = re.compile(f"[{_NEVER_SEEN}{_JOINERS}]")
_LATIN_LETTER = re.compile(f"[{_LATIN}]")
_CYRILLIC_LETTER = re.compile(f"[{_CYRILLIC}]")
_WITHOUT_NUMERALS = str.maketrans("", "", "IVX")
_LOOK_ALIKES = str.maketrans("аеорсухјіѕАВЕКМНОРСТУХЈІЅ", "aeopcyxjisABEKMHOPCTYXJIS")  # Cyrillic to Latin


def is_tainted(text: str) -> bool:
    """Tells whether a text has an invisible character, or a word of both Latin and Cyrillic letters."""
    if text.isascii():
        return False
    return bool(INVISIBLE.search(text) or MIXED_SCRIPTS.search(text))


def is_cyrillic(text: str) -> bool:
    """Tells whether a text has Cyrillic letters and no Latin ones, Roman numerals aside."""
    if text.isascii() or not _CYRILLIC_LETTER.search(text):
        return False
    return not _LATIN_LETTER.search(text.translate(_WITHOUT_NUMERALS))


def script_of(text: str) -> str | None:
    """Returns "Cyrl" for a text with any Cyrillic letter, "Latn" for another with a Latin one, and else None."""
    if not text.isascii() and _CYRILLIC_LETTER.search(text):
        return "Cyrl"
    return "Latn" if _LATIN_LETTER.search(text) else None


def without_invisible(text: str) -> str:
    """Returns the text without its invisible characters, joiners included."""
    return text if text.isprintable() else _ANY_INVISIBLE.sub("", text)


def as_latin(text: str) -> str:
    """Returns the text with Latin letters in place of the Cyrillic and full-width ones that look like them."""
    return unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES)


def look_alike(one: str, other: str) -> bool:
    """Tells whether two texts are the same but for invisible characters and Cyrillic look-alikes."""
    return without_invisible(one).translate(_LOOK_ALIKES) == without_invisible(other).translate(_LOOK_ALIKES)


def revealed(text: str) -> str:
    """Returns the text with each invisible character named, and in a word of two scripts the rarer one's letters."""
    text = _ANY_INVISIBLE.sub(_code_point, text)
    if not MIXED_SCRIPTS.search(text):
        return text
    words_and_gaps = re.split(f"([{_LATIN}{_CYRILLIC}]+)", text)
    return joined(map(_revealed_word, words_and_gaps), "")


def _code_point(found: re.Match[str]) -> str:
    return f"<U+{ord(found.group()):04X}>"


def _revealed_word(word: str) -> str:
    """Returns a word of two scripts with the letters of the rarer one marked, and any other word as it is."""
    if not MIXED_SCRIPTS.search(word):
        return word
    is_mostly_latin = 2 * len(_CYRILLIC_LETTER.findall(word)) <= len(word)
    rarer = _CYRILLIC if is_mostly_latin else _LATIN
    parts = re.split(f"([{rarer}]+)", word)
    for place in range(1, len(parts), 2):  # every second part is a run of the rarer letters
        if is_mostly_latin:
            parts[place] = say("<Cyrillic %(letters)s>", letters=parts[place])
        else:
            parts[place] = say("<Latin %(letters)s>", letters=parts[place])
    return joined(parts, "")
