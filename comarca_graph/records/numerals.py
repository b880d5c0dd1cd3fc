"""Reads the small numbers that count rulers, meetings, months and centuries."""

import re

from .characters import as_latin

_ROMAN = re.compile("(X{0,3})(IX|IV|V?I{0,3})")  # the tens, then the units
_UNITS = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"]
_ARABIC = re.compile(r"([1-9][0-9]?)(?:\.|st|nd|rd|th|e|er|°|º)?")  # 1 to 99, perhaps with an ordinal's ending


def roman_number(word: str) -> int | None:
    """Returns the value of a Roman numeral below 40, also if it has a dot or was typed in Cyrillic look-alikes."""
    letters = as_latin(word.removesuffix(".")).upper()
    found = _ROMAN.fullmatch(letters)
    if not found or not letters:
        return None
    tens, units = found.groups()
    return 10 * len(tens) + _UNITS.index(units)


def small_number(word: str) -> int | None:
    """Returns the value of a Roman numeral, or of one or two digits as in "7." and "14th"."""
    if found := _ARABIC.fullmatch(word):
        return int(found[1])
    return roman_number(word)
