"""Reads one date of a heading, such as "ok. 1480", "11. 9. 1955", "197?" or "16. st.". The text is in lower case."""

import re
from typing import NamedTuple

from ..format.name_words import any_word_for, month_called
from .date_ranges import A_YEAR, LONGEST_LIFE, Date, in_years, on_day
from .numerals import roman_number, small_number

_UNCERTAIN = re.compile(
    rf"(?:(?P<about>{any_word_for('about')})|(?P<before>{any_word_for('before')})|{any_word_for('after')}) ?"
)
_ABOUT_AT_THE_END = re.compile(r" (?:ca\.?|circa)$")  # as Italian has it
_WORD_FOR_YEAR = re.compile(rf" ?{any_word_for('year')}$")
_OR = re.compile(rf" ?/ ?| {any_word_for('or')} ")
_YEAR = re.compile(r"([0-9]{1,4})([.?]*)")
_MONTH = r"(?P<month>[0-9]{1,2}|[^\W\d_]+)"
_DAYS = (
    re.compile(rf"(?P<day>[0-9]{{1,2}})(?:\. ?| ){_MONTH}(?:\. ?| )(?P<year>[0-9]{{4}})\.?"),
    re.compile(r"(?P<year>[0-9]{4})-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})"),
    re.compile(r"(?P<year>[0-9]{4}) (?P<month>[^\W\d_]+)\.? (?P<day>[0-9]{1,2})"),
)
_ORDINAL = r"(?<!\w)([0-9]{1,2}|[ivxхі]+)(?:\.|st|nd|rd|th|e|ème|er|°|º|-?[вртм]и)?"
_ORDINALS = rf"{_ORDINAL}(?: ?[-/] ?{_ORDINAL})?"
_CENTURIES = (
    re.compile(rf"{_ORDINALS} ?{any_word_for('century')}"),
    re.compile(rf"{any_word_for('century')} ?{_ORDINALS}(?!\w)"),
)
_PART_OF_A_CENTURY = re.compile(rf"(?:{any_word_for('part')}|[1-4](?:\.|st|nd|rd|th|e|re|ère)?(?![0-9])|[- ])*+")
_LAST_CENTURY = 21


class Centuries(NamedTuple):
    """One century, or the first and last of several."""

    first: Date
    last: Date
    is_narrowed: bool  # words such as "2. pol." stand beside it, and are not in these dates


def read_centuries(text: str, *, before_christ: bool) -> Centuries | None:
    """Reads "16. st.", "sec. XVI" and "15./16. st."; returns None for any other text."""
    for pattern in _CENTURIES:
        found = pattern.search(text)
        if not found:
            continue
        other_words = f"{text[: found.start()]} {text[found.end() :]}".strip()
        first = _century(found[1], before_christ)
        last = _century(found[2] or found[1], before_christ)
        if first and last and _PART_OF_A_CENTURY.fullmatch(other_words):
            return Centuries(first, last, is_narrowed=bool(other_words))
    return None


def _century(numeral: str, before_christ: bool) -> Date | None:
    """People disagree on whether 1600 is in the 16th century, so it is in both."""
    number = small_number(numeral)
    if not number or number > _LAST_CENTURY:
        return None
    if before_christ:
        return in_years(-100 * number, -100 * (number - 1))
    return in_years(100 * (number - 1), 100 * number)


def possible_dates(text: str, *, before_christ: bool = False) -> list[Date]:
    """Returns what a day or a year may mean, the likeliest first, or nothing if the text is no such date.

    Only the other date of a life can tell whether "150?" is a decade or a doubtful year.
    """
    text = _WORD_FOR_YEAR.sub("", text)
    if _ABOUT_AT_THE_END.search(text):
        text = "ca. " + _ABOUT_AT_THE_END.sub("", text)
    uncertain = _UNCERTAIN.match(text)
    if not uncertain:
        return _alternatives(text, before_christ)
    dates = _alternatives(text[uncertain.end() :], before_christ)
    if uncertain["about"]:
        return [date._replace(exact=False) for date in dates]
    a_life = LONGEST_LIFE * A_YEAR
    if uncertain["before"]:
        return [Date(date.earliest - a_life, date.latest, exact=False) for date in dates]
    return [Date(date.earliest, date.latest + a_life, exact=False) for date in dates]


def _alternatives(text: str, before_christ: bool) -> list[Date]:
    """Reads "1181 ali 1182" and "1925/26" as one range."""
    first, *others = _OR.split(text)
    if not others:
        return _days(text, before_christ) or _years(text, before_christ)
    if len(others) > 1 or not first.isdigit() or not others[0].isdigit():
        return []
    second = first[: -len(others[0])] + others[0]
    both = _years(first, before_christ) + _years(second, before_christ)
    if len(both) != 2:
        return []
    return [Date(min(both).earliest, max(both).latest)]


def _days(text: str, before_christ: bool) -> list[Date]:
    for pattern in _DAYS:
        found = pattern.fullmatch(text)
        if not found:
            continue
        year, month, day = int(found["year"]), _month(found["month"]), int(found["day"])
        if year > 0 and 1 <= month <= 12 and 1 <= day <= 31:
            return [on_day(-year if before_christ else year, month, day)]
    return []


def _month(text: str) -> int:
    """Returns 0 for a word that is no month."""
    if text.isascii() and text.isdigit():
        return int(text)
    return roman_number(text) or month_called(text) or 0


def _years(text: str, before_christ: bool) -> list[Date]:
    """A dot or a question mark may stand for an unknown digit. It may also be an ordinal's dot, or mean doubt."""
    found = _YEAR.fullmatch(text)
    if not found:
        return []
    digits, marks = found.groups()
    dates = []
    for length in _possible_lengths(digits, marks, before_christ):
        unknown_digits = length - len(digits)
        first, last = int(digits + "0" * unknown_digits), int(digits + "9" * unknown_digits)
        if before_christ:
            first, last = -last, -first
        if first or last:  # there is no year 0000
            dates.append(in_years(first, last, exact="?" not in marks[unknown_digits:]))
    return dates


def _possible_lengths(digits: str, marks: str, before_christ: bool) -> list[int]:
    """Returns how many digits the whole year may have."""
    if len(digits) == 4 or not marks:
        return [len(digits)]
    has_several_marks = len(marks) > 1
    fills_four_places = len(digits) + len(marks.rstrip("?") or marks) >= 4
    lengths = []
    if before_christ:
        if has_several_marks and fills_four_places:
            lengths.append(4)
    elif digits.startswith(("0", "1", "20")):
        lengths.append(4)
    if has_several_marks:
        lengths.append(3)
    else:
        lengths.append(len(digits))
    return lengths
