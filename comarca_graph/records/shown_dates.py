"""The dates that a person's name shows, and the same name with no more of them than the heading has."""

import re
from dataclasses import replace
from functools import lru_cache

from .headings import match_key
from .model import Field
from .name_pieces import read_name_words, split_in_pieces
from .numerals import small_number
from .written_dates import read_dates

_DIGIT = re.compile(r"\d")
_BESIDE_THE_NAME = "opr"  # an ISNI, a phrase and a researcher code
_BETWEEN_DATES = "; "
_BEFORE_A_PIECE = " ,;:([<"  # the punctuation that may lead up to a piece of a name


def has_a_digit(text: str) -> bool:
    """Tells whether a text has a digit, and so may hold a date in some form."""
    return bool(_DIGIT.search(text))


def _may_hide_dates(code: str, value: str) -> bool:
    """Tells whether dates may have been typed into a subfield that is not meant for them."""
    is_part_of_the_name = code.isalpha() and code not in _BESIDE_THE_NAME
    if not is_part_of_the_name or not has_a_digit(value):
        return False
    is_a_numeral = code == "d" and small_number(value.strip())
    return not is_a_numeral


def _pieces_with_digits(text: str) -> list[str]:
    """Returns those texts between a name's commas and brackets that have a digit."""
    return [piece for piece, _ in split_in_pieces(text) if has_a_digit(piece)]


def dates_shown(name: Field) -> str:
    """Returns the $f of a name, and each other piece of it that has a digit, as one text."""
    texts = []
    for code, value in name.subfields:
        if code == "f" and value.strip():
            texts.append(value.strip())
        elif _may_hide_dates(code, value):
            texts += _pieces_with_digits(value)
    return _BETWEEN_DATES.join(texts)


@lru_cache(maxsize=10_000)
def tells_more(text: str, shown: str) -> bool:
    """Tells whether a text may say more of a life than a heading does. A text that is not understood may.

    `shown` is what `dates_shown` returns for that heading.
    """
    known_texts = [shown, *shown.split(_BETWEEN_DATES)]
    if match_key(text) in map(match_key, known_texts):
        return False
    told = read_dates(text)
    if told.unread:
        return True
    known = read_dates(shown)
    pairs = [
        (told.born, known.born),
        (told.died, known.died),
        (told.active_from, known.active_from),
        (told.active_to, known.active_to),
    ]
    for told_date, known_date in pairs:
        if told_date is None:
            continue
        if known_date is None or not told_date.includes(known_date):
            return True
    return False


def first_that_tells_more(text: str, shown: str) -> str | None:
    """Returns the first piece of a text that has a digit and may say more than the heading."""
    for piece in _pieces_with_digits(text):
        if tells_more(piece, shown):
            return piece
    return None


def has_unread_number(name: Field, shown: str) -> bool:
    """Tells whether a number that is no clear date stands among the very words of a name, as in "Ana 1975"."""
    for code, value in name.subfields:
        if code not in "ab" or not has_a_digit(value):
            continue
        piece = first_that_tells_more(value, shown)
        if piece is None:
            continue
        is_the_first_piece = value.lstrip().startswith(piece)
        if is_the_first_piece and not read_name_words(piece, "forenames").dates.has_a_date:
            return True
    return False


def with_no_more_dates(name: Field, shown: str, *, substitute: bool = True) -> Field:
    """Returns the name without what says more than the heading, which shows the dates `shown`.

    A $f that says more is replaced by the heading's dates if `substitute` is true, and else is dropped.
    """
    subfields = []
    for code, value in name.subfields:
        kept = value
        if code == "f":
            dates = value.strip()
            if dates and tells_more(dates, shown):
                kept = shown if substitute else ""
        elif _may_hide_dates(code, value):
            kept = _cut_before_dates(code, value, shown)
        was_emptied = value and not kept
        if not was_emptied:
            subfields.append((code, kept))
    return replace(name, subfields=subfields)


def _cut_before_dates(code: str, text: str, shown: str) -> str:
    """Returns a subfield up to its first piece that says more than the heading.

    Where that piece begins with words of the name itself, as "Ana r. 1975" does, those words are kept.
    """
    piece = first_that_tells_more(text, shown)
    if piece is None:
        return text
    start = text[: text.index(piece)]
    follows_the_surnames = code == "a" and start.count(",") == 1
    if code in "ab" and not _has_words(start):
        start = _words_before_dates(piece)
    elif follows_the_surnames and piece[0].isupper():  # it begins with the forenames
        start += _words_before_dates(piece)
    start = start.rstrip(_BEFORE_A_PIECE)
    if has_a_digit(start):  # what is left is a piece of its own now, and must stand the same test
        return _cut_before_dates(code, start, shown)
    return start


def _has_words(text: str) -> bool:
    return bool(text.strip(_BEFORE_A_PIECE))


def _words_before_dates(piece: str) -> str:
    """Returns "Ana" for "Ana r. 1975"."""
    return read_name_words(piece, "forenames").forenames
