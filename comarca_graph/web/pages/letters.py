"""The letter bar: the alphabet of the page's language, and one entry for the digits and all other letters."""

from typing import NamedTuple

from ...records import alphabet
from ...store.browsing import Browser
from .visit import _


class LetterBar(NamedTuple):
    """The letters with which a database's names begin."""

    own: dict[str, bool]  # each letter of the alphabet, and whether a name begins with it
    others: list[str]  # digits, and the letters of other alphabets


def letter_bar(browser: Browser) -> LetterBar:
    """Returns the letter bar of a database, in the page's language."""
    # Translators: the letters of your alphabet, with those that foreign names often begin with.
    own = _("A B C D E F G H I J K L M N O P Q R S T U V W X Y Z").split()
    in_use = [alphabet.shown(letter) for letter in browser.letters()]
    others = [letter for letter in in_use if letter not in own]
    return LetterBar({letter: letter in in_use for letter in own}, others)
