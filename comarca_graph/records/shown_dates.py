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
_BEFORE_A_PIECE = " ,;:([<"


def has_a_digit(text: str) -> bool:
    """Tells whether a text has a digit, and so may hold a date in some form."""
    return bool(_DIGIT.search(text))


def _may_hide_dates(code: str, value: str) -> bool:
    """Tells whether dates may have been typed into a subfield that is not meant for them."""
    if not code.isalpha() or code in _BESIDE_THE_NAME or not has_a_digit(value):
        return False
    return not (code == "d" and small_number(value.strip()))


def dates_shown(name: Field) -> str:
    """Returns the $f of a name, and each other piece of it that has a digit, as one text."""
    texts = []
    for code, value in name.subfields:
        if code == "f" and value.strip():
            texts.append(value.strip())
        elif _may_hide_dates(code, value):
            texts += [piece for piece, _ in split_in_pieces(value) if has_a_digit(piece)]
    return _BETWEEN_DATES.join(texts)


@lru_cache(maxsize=10_000)
def tells_more(text: str, shown: str) -> bool:
    """Tells whether a text may say more of a life than the `dates_shown` by a heading. What is not understood may."""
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
        if told_date and not (known_date and told_date.includes(known_date)):
            return True
    return False


def first_that_tells_more(text: str, shown: str) -> str | None:
    """Returns the first piece of a text that has a digit and may say more than the heading."""
    for piece, _ in split_in_pieces(text):
        if has_a_digit(piece) and tells_more(piece, shown):
            return piece
    return None


def has_unread_number(name: Field, shown: str) -> bool:
    """Tells whether a number that is no clear date stands among the very words of a name, as in "Ana 1975"."""
    for code, value in name.subfields:
        if code not in "ab" or not has_a_digit(value):
            continue
        piece = first_that_tells_more(value, shown)
        if piece and value.lstrip().startswith(piece) and not read_name_words(piece, "forenames").dates.has_a_date:
            return True
    return False


def with_no_more_dates(name: Field, shown: str, *, substitute: bool = True) -> Field:
    """Returns the name without what says more than the heading. With `substitute`, its $f becomes the heading's."""
    subfields = []
    for code, value in name.subfields:
        kept = value
        if code == "f" and value.strip() and tells_more(value.strip(), shown):
            kept = shown if substitute else ""
        elif code != "f" and _may_hide_dates(code, value):
            kept = _cut_before_dates(code, value, shown)
        if kept or not value:
            subfields.append((code, kept))
    return replace(name, subfields=subfields)


def _cut_before_dates(code: str, text: str, shown: str) -> str:
    piece = first_that_tells_more(text, shown)
    if piece is None:
        return text
    start = text[: text.index(piece)]
    if code in "ab" and not _has_words(start):
        start = _words_before_dates(piece)
    elif code == "a" and start.count(",") == 1 and piece[0].isupper():  # the forenames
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
