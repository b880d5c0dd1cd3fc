"""Cuts a name at its commas and brackets, and tells what each piece is. records/names.py puts them together."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from ..format.name_words import any_word_for
from .headings import words
from .numerals import roman_number, small_number
from .written_dates import NO_DATES, WrittenDates, read_dates


class NamePiece(NamedTuple):
    """What one piece of a name, or one subfield, adds to the whole."""

    surnames: str = ""
    forenames: str = ""
    full_forenames: str = ""
    generation: str = ""
    additions: tuple[str, ...] = ()
    numerals: tuple[int, ...] = ()
    dates: WrittenDates = NO_DATES
    rest: str = ""


_SEPARATOR = re.compile(r"([][()<>,;]| : )")  # a bracket, a comma, a semicolon, or a colon between spaces
_GENERATIONS = {meaning: re.compile(any_word_for(meaning)) for meaning in ("junior", "senior")}
_GENERATION_AT_THE_END = re.compile(rf" (?:{any_word_for('junior')}|{any_word_for('senior')})$")
_NO_PART_OF_A_NAME = re.compile(r"[\d?*†+&/|=!@#%~…]")  # a digit, or a sign that no name has
_ORDINAL = re.compile(r"[0-9]+\.")  # "2."
_DIGIT = re.compile(r"\d")


def split_in_pieces(text: str) -> list[tuple[str, bool]]:
    """Returns the texts between commas, semicolons and brackets, each with whether it stands in brackets."""
    pieces = []
    is_bracketed = False
    for part in _SEPARATOR.split(text):
        if part in ("(", "[", "<"):
            is_bracketed = True
        elif part in (")", "]", ">"):
            is_bracketed = False
        elif part.strip().strip(" ,;:"):
            pieces.append((part.strip(), is_bracketed))
    return pieces


@lru_cache(maxsize=10_000)
def generation_in(text: str) -> str:
    """Returns "junior" or "senior" if the whole text is a word for one of them, and else ""."""
    for meaning, pattern in _GENERATIONS.items():
        if pattern.fullmatch(text.lower()):
            return meaning
    return ""


@lru_cache(maxsize=50_000)
def read_qualifier(text: str) -> NamePiece:
    """Reads a piece that follows the name proper. One with a digit is a date or a numeral, or is not understood."""
    if generation_in(text):
        return NamePiece(generation=text)
    if number := small_number(text):
        return NamePiece(numerals=(number,))
    dates = read_dates(text)
    if dates.has_a_date:
        return NamePiece(dates=dates, rest=dates.unread)
    if _DIGIT.search(text) or not words(text):
        return NamePiece(rest=text)
    return NamePiece(additions=(text,))


@lru_cache(maxsize=100_000)
def read_name_words(text: str, kind: Literal["surnames", "forenames"]) -> NamePiece:
    """Reads surnames or forenames, after which more may have been typed: "Owen Jr.", "Louis XIV", "Meta *1955"."""
    piece = NamePiece()
    if _NO_PART_OF_A_NAME.search(text):
        text, piece = _cut_before_dates(text, keeps_first_word=kind == "surnames")
    if " " in text:
        text, generation = _cut_before_generation(text)
        text, numerals = _without_numerals(text)
        piece = piece._replace(generation=generation, numerals=piece.numerals + numerals)
    if kind == "surnames":
        return piece._replace(surnames=text)
    return piece._replace(forenames=text)


def _cut_before_dates(text: str, *, keeps_first_word: bool) -> tuple[str, NamePiece]:
    """Returns the words of the name, and what follows them. A name may begin with a digit, as "50 Cent" does."""
    all_words = text.split(" ")
    first_place = 0
    if keeps_first_word:
        first_without_digits = _DIGIT.sub("", all_words[0])
        if _NO_PART_OF_A_NAME.search(first_without_digits):
            return text, NamePiece(rest=text)
        first_place = 1
    for place in range(first_place, len(all_words)):
        word = all_words[place]
        before = " ".join(all_words[:place])
        from_here = " ".join(all_words[place:])
        dates = read_dates(from_here)
        is_an_initial = len(word) == 2 and word[0].isupper()  # so "R. 1955" is no date of birth
        if dates.are_understood and not is_an_initial:
            return before, NamePiece(dates=dates)
        if before and _ORDINAL.fullmatch(from_here):
            number = small_number(from_here)
            if number:
                return before, NamePiece(numerals=(number,))
        if _NO_PART_OF_A_NAME.search(word):
            return before, NamePiece(rest=from_here)
    return text, NamePiece()


def _cut_before_generation(text: str) -> tuple[str, str]:
    """Returns the text without a last word such as "Jr.", and that word or ""."""
    found = _GENERATION_AT_THE_END.search(text.lower())
    if not found:
        return text, ""
    length = len(found.group())
    generation = text[-length:].strip()
    if generation.isupper() and len(words(generation)) > 1:  # initials
        return text, ""
    return text[:-length], generation


def _without_numerals(text: str) -> tuple[str, tuple[int, ...]]:
    """Returns the text without the Roman numerals after its first word, and their values."""
    first, *others = text.split(" ")
    kept = [first]
    numerals = []
    for word in others:
        if number := _numeral_among_words(word):
            numerals.append(number)
        else:
            kept.append(word)
    return " ".join(kept), tuple(numerals)


def _numeral_among_words(word: str) -> int | None:
    """Returns the value of a word of a name that is a Roman numeral, and else None.

    "XI" is a numeral, but "Xi" is a name, "V." an initial, and "i" the Catalan "and".
    """
    is_one_letter = len(word.removesuffix(".")) == 1
    if is_one_letter and word not in ("I", "V", "X"):
        return None
    if not is_one_letter and word.istitle():
        return None
    return roman_number(word)


def expands(addition: str, forenames: str) -> bool:
    """Tells whether an addition spells out the forenames, as "Thomas Stearns" does "T. S."."""
    short_words = words(forenames)
    full_words = words(addition)
    if len(full_words) < len(short_words) or short_words == full_words:
        return False
    has_an_initial = any(len(word) == 1 for word in short_words)
    if not addition[0].isupper() or not has_an_initial:
        return False
    return all(full.startswith(short) for short, full in zip(short_words, full_words, strict=False))
