"""Reads one date of a heading, such as "ok. 1480", "11. 9. 1955", "197?" or "16. st.". The text is in lower case."""

import re
from typing import NamedTuple

from ..format.name_words import any_word_for, month_called
from .date_ranges import A_YEAR, LAST_DAY, LAST_MONTH, LONGEST_LIFE, Date, in_years, on_day
from .numerals import roman_number, small_number

# A word for "about", "before" or "after".
_UNCERTAIN = re.compile(
    rf"(?:(?P<about>{any_word_for('about')})|(?P<before>{any_word_for('before')})|{any_word_for('after')}) ?"
)
_ABOUT_AT_THE_END = re.compile(r" (?:ca\.?|circa)$")  # as Italian has it
_WORD_FOR_YEAR = re.compile(rf" ?{any_word_for('year')}$")
_OR = re.compile(rf" ?/ ?| {any_word_for('or')} ")  # a slash, or a word for "or"
_YEAR = re.compile(r"([0-9]{1,4})([.?]*)")  # its digits, then its marks
_MONTH = r"(?P<month>[0-9]{1,2}|[^\W\d_]+)"  # a number or a word
# The ways to write a day: "11. 9. 1955", "1955-09-11" and "1955 sept. 11".
_DAYS = (
    re.compile(rf"(?P<day>[0-9]{{1,2}})(?:\. ?| ){_MONTH}(?:\. ?| )(?P<year>[0-9]{{4}})\.?"),
    re.compile(r"(?P<year>[0-9]{4})-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})"),
    re.compile(r"(?P<year>[0-9]{4}) (?P<month>[^\W\d_]+)\.? (?P<day>[0-9]{1,2})"),
)
# An Arabic or Roman number, perhaps with an ordinal's ending: "16.", "16th", "xvie", "16-ти".
_ORDINAL = r"(?<!\w)([0-9]{1,2}|[ivxхі]+)(?:\.|st|nd|rd|th|e|ème|er|°|º|-?[вртм]и)?"
_ORDINALS = rf"{_ORDINAL}(?: ?[-/] ?{_ORDINAL})?"  # one, or two as in "15./16."
# The word for "century" may stand after the numbers or before them.
_CENTURIES = (
    re.compile(rf"{_ORDINALS} ?{any_word_for('century')}"),
    re.compile(rf"{any_word_for('century')} ?{_ORDINALS}(?!\w)"),
)
# Any run of words such as "half" or "early", and of the ordinals from 1 to 4. It may be empty.
_PART_OF_A_CENTURY = re.compile(rf"(?:{any_word_for('part')}|[1-4](?:\.|st|nd|rd|th|e|re|ère)?(?![0-9])|[- ])*+")
_LAST_CENTURY = 21
_A_CENTURY = 100  # years
_STARTS_OF_FOUR_DIGIT_YEARS = ("0", "1", "20")  # A.D.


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
        first_numeral, last_numeral = found.group(1, 2)
        first = _century(first_numeral, before_christ)
        last = _century(last_numeral or first_numeral, before_christ)
        if first is None or last is None:
            continue
        other_words = f"{text[: found.start()]} {text[found.end() :]}".strip()
        if _PART_OF_A_CENTURY.fullmatch(other_words):
            return Centuries(first, last, is_narrowed=bool(other_words))
    return None


def _century(numeral: str, before_christ: bool) -> Date | None:
    """Returns the years of a century. People disagree on whether 1600 is in the 16th or the 17th, so it is in both."""
    number = small_number(numeral)
    if not number or number > _LAST_CENTURY:
        return None
    last_year = number * _A_CENTURY
    first_year = last_year - _A_CENTURY
    if before_christ:
        return in_years(-last_year, -first_year)
    return in_years(first_year, last_year)


def possible_dates(text: str, *, before_christ: bool = False) -> list[Date]:
    """Returns what a day or a year may mean, the likeliest first, or nothing if the text is no such date.

    Only the other date of a life can tell whether "150?" is a decade or a doubtful year.
    """
    text = _WORD_FOR_YEAR.sub("", text)
    if _ABOUT_AT_THE_END.search(text):
        text = "ca. " + _ABOUT_AT_THE_END.sub("", text)
    uncertain = _UNCERTAIN.match(text)
    if not uncertain:
        return _day_or_years(text, before_christ)
    dates = _day_or_years(text[uncertain.end() :], before_christ)
    if uncertain["about"]:
        return [date._replace(exact=False) for date in dates]
    a_life = LONGEST_LIFE * A_YEAR
    if uncertain["before"]:
        return [Date(date.earliest - a_life, date.latest, exact=False) for date in dates]
    return [Date(date.earliest, date.latest + a_life, exact=False) for date in dates]


def _day_or_years(text: str, before_christ: bool) -> list[Date]:
    """Returns what a text may mean that is one day, one year, or a choice of two years."""
    choices = _OR.split(text)
    if len(choices) == 2:
        return _either_year(choices[0], choices[1], before_christ)
    if len(choices) > 2:
        return []
    if day := _day(text, before_christ):
        return [day]
    return _years(text, before_christ)


def _either_year(first: str, second: str, before_christ: bool) -> list[Date]:
    """Reads the two years of "1181 ali 1182" or "1925/26" as one range."""
    if not first.isdigit() or not second.isdigit():
        return []
    shared_digits = first[: -len(second)]  # the "19" that "26" leaves out
    both = _years(first, before_christ) + _years(shared_digits + second, before_christ)
    if len(both) != 2:
        return []
    return [Date(min(both).earliest, max(both).latest)]


def _day(text: str, before_christ: bool) -> Date | None:
    """Reads a text that has a day, a month and a year. Returns None for any other."""
    for pattern in _DAYS:
        found = pattern.fullmatch(text)
        if not found:
            continue
        year = int(found["year"])
        month = _month(found["month"])
        day = int(found["day"])
        if year == 0 or month is None:
            continue
        if 1 <= month <= LAST_MONTH and 1 <= day <= LAST_DAY:
            return on_day(-year if before_christ else year, month, day)
    return None


def _month(text: str) -> int | None:
    """Reads a month that is written in digits, as a Roman numeral or by name. Returns None for another word."""
    if text.isascii() and text.isdigit():
        return int(text)
    if number := roman_number(text):
        return number
    return month_called(text)


def _years(text: str, before_christ: bool) -> list[Date]:
    """Returns the ranges of years that a text such as "1955", "19.." or "150?" may mean.

    A dot or a question mark may stand for an unknown digit. It may also be an ordinal's dot, or mean doubt.
    """
    found = _YEAR.fullmatch(text)
    if not found:
        return []
    digits, marks = found.groups()
    dates = []
    for length in _possible_lengths(digits, marks, before_christ):
        unknown_digits = length - len(digits)
        first = int(digits + "0" * unknown_digits)
        last = int(digits + "9" * unknown_digits)
        is_doubted = "?" in marks[unknown_digits:]
        if before_christ:
            first, last = -last, -first
        if first or last:  # there is no year 0000
            dates.append(in_years(first, last, exact=not is_doubted))
    return dates


def _possible_lengths(digits: str, marks: str, before_christ: bool) -> list[int]:
    """Returns how many digits the whole year may have, the likeliest number first."""
    if len(digits) == 4 or not marks:
        return [len(digits)]
    lengths = []
    if _may_have_four_digits(digits, marks, before_christ):
        lengths.append(4)
    if len(marks) > 1:
        lengths.append(3)
    else:
        lengths.append(len(digits))  # the one mark stands for no digit
    return lengths


def _may_have_four_digits(digits: str, marks: str, before_christ: bool) -> bool:
    """Tells whether up to three digits and the marks after them may be a year of four digits."""
    if not before_christ:
        return digits.startswith(_STARTS_OF_FOUR_DIGIT_YEARS)
    # After dots, a question mark means doubt. Without dots, it stands for a digit.
    placeholders = marks.rstrip("?") or marks
    return len(marks) > 1 and len(digits) + len(placeholders) >= 4
