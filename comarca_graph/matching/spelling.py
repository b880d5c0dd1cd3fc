"""The words of a name, and three ever looser spellings of each."""

import re
import unicodedata
from functools import lru_cache
from itertools import filterfalse
from typing import NamedTuple

from ..records.headings import folded, words

_CYRILLIC = dict(zip("абвгдђежзијклмнопрстћуфхцчшйыэ", "abvgdđežzijklmnoprstćufhcčšjye", strict=True))
_CYRILLIC |= {"љ": "lj", "њ": "nj", "џ": "dž", "ѓ": "gj", "ќ": "kj", "ѕ": "dz"}
_CYRILLIC |= {"щ": "šč", "ю": "ju", "я": "ja", "ё": "e", "ь": "", "ъ": ""}
_TO_LATIN = str.maketrans(_CYRILLIC)
_FIRST_CYRILLIC_LETTER = "\u0400"
_LIGATURES = str.maketrans({"æ": "ae", "œ": "oe", "þ": "th", "ð": "d"})
# Apostrophes, and the marks of transliteration that Unicode cannot join to a letter.
_SILENT = re.compile("['’‘ʼʻʾʿʹʺ`\u0300-\u036f\ufe20-\ufe2f]")
# Texts that need no Unicode normalisation: Latin letters with only the Slovene and Croatian diacritics, and digits.
_PLAIN = re.compile("[A-Za-zČĆĐŠŽčćđšž0-9 ]*")
_PLAIN_WITH_MARKS = re.compile("[A-Za-zČĆĐŠŽčćđšž0-9 ,.()-]*")
# The j of "dj" and the e of "ae", "oe" and "ue": đ is also written dj, and ü ue.
_FOR_DIACRITICS = re.compile("j(?<=dj)|e(?<=[aou]e)")
# The h of "ch", "sh", "zh" and "kh", and the j of "gj" and "kj", as in Petrovich and Gjorgjiev.
_FOR_OTHER_SCRIPTS = re.compile("h(?<=[cszk]h)|j(?<=[gk]j)")


class Word(NamedTuple):
    """One word of a name, in three ever looser spellings."""

    latin: str  # in lower case
    bare: str  # without diacritics, however they were written
    loose: str  # the same for the usual ways to transliterate a name


def _spelt(text: str) -> Word:
    """Returns the three spellings of a text that is in lower case."""
    latin = text
    if max(text) >= _FIRST_CYRILLIC_LETTER:
        latin = text.translate(_TO_LATIN) or text  # nothing would be left of a lone soft sign
    bare = folded(latin)
    if not bare.isascii():
        bare = bare.translate(_LIGATURES)
    bare = _FOR_DIACRITICS.sub("", bare)
    loose = _FOR_OTHER_SCRIPTS.sub("", bare).replace("y", "i").replace("w", "v")
    return Word(latin, bare, loose)


_word = lru_cache(maxsize=50_000)(_spelt)


def words_of(text: str) -> tuple[Word, ...]:
    """Returns the words of a text, each in its three spellings."""
    if _PLAIN.fullmatch(text):  # as most are
        return tuple(map(_word, text.lower().split()))
    text = unicodedata.normalize("NFC", text).replace("İ", "I")
    return tuple(map(_word, words(_SILENT.sub("", text))))


def bare_letters(spelt_words: tuple[Word, ...]) -> str:
    """Returns the bare spellings of some words, run together."""
    return "".join([word.bare for word in spelt_words])


def loose_without_numbers(text: str) -> str:
    """Returns a text in its loose spelling, without the words that are numbers."""
    spellings = [word.loose for word in words_of(text)]
    return " ".join(filterfalse(str.isdigit, spellings))


def loose_spellings(text: str) -> set[str]:
    """Returns the loose spellings of a text's words."""
    if not _PLAIN_WITH_MARKS.fullmatch(text):
        return {word.loose for word in words_of(text)}
    # The words of a plain text are all spelt at once, which is faster.
    distinct_words = " ".join(set(words(text)))
    if not distinct_words:
        return set()
    return set(_spelt(distinct_words).loose.split())
