"""How alike the surnames and forenames of two people are. matching/comparison.py compares the whole names.

The likeness begins at 1, and each difference multiplies it by that difference's factor. Beside "Novak, Marija":

    Novák, Marija       0.98          other diacritics
    Novak Kos, M.       0.9 * 0.88    a second surname, and an initial
    Novak, Ana          0             a difference that has no factor

Words are compared in their `loose` spelling, in which "Čehov", "Chehov" and "Чехов" are one word. Their stricter
spellings (see matching/spelling.py) then decide how large the factor is.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from ..messages import say
from .likeness import EQUAL, SAME, UNLIKE, Likeness
from .spelling import Word, bare_letters, words_of

# A single letter, or a word such as "de", "van" or "mac".
_PARTICLE = re.compile(r".|d[aeiou]s?|de[lnr]|della|v[ao]n|te[nr]?|l[aeo]s?|[ae]l|op|zu|pl|st|mac|mc")
_MOST_WORDS = 8  # of the surnames, and of the forenames; any more are ignored
_SHORTEST_WITH_A_SLIP = 6  # letters; in shorter words, one letter makes another name, as in Kos and Kas

# The ways in which two names differ, each with its factor. The words complete "the same but for ...".
_OTHER_DIACRITICS = Likeness(0.98, (say("spelling"),))
_OTHER_TRANSLITERATION = Likeness(0.96, (say("spelling"),))
_A_SLIP = Likeness(0.87, (say("a letter"),))
_A_SECOND_SURNAME = Likeness(0.9, (say("a second surname"),))
_A_PARTICLE = Likeness(0.9, (say("a particle"),))
_FIRST_AS_AN_INITIAL = Likeness(0.88, (say("an initial"),))
_LATER_AS_AN_INITIAL = Likeness(0.925, (say("an initial"),))
_NO_FORENAMES = Likeness(0.7, (say("the forename"),))
_A_SECOND_FORENAME = Likeness(0.92, (say("a second name"),))
_FIRST_FORENAME_MISSING = Likeness(0.92)  # it comes on top of _A_SECOND_FORENAME, which has the words
_WITHOUT_A_COMMA = Likeness(1, (say("the order of its parts"),))  # "Ivan Cankar" beside "Cankar, Ivan"
_IN_ANOTHER_ORDER = Likeness(SAME, (say("the order of its parts"),))  # "Ivan, Cankar" beside "Cankar, Ivan"


class NameWords(NamedTuple):
    """A person's surnames and forenames, each word in its spellings."""

    surnames: tuple[Word, ...]
    forenames: tuple[Word, ...]


def spelt(text: str) -> tuple[Word, ...]:
    """Splits the text of some surnames or forenames into words, each in its spellings."""
    return words_of(text)[:_MOST_WORDS]


@lru_cache(maxsize=20_000)
def name_words(surnames: str, forenames: str) -> NameWords:
    """Returns the words of a name whose surnames and forenames are these texts."""
    return NameWords(spelt(surnames), spelt(forenames))


def _other_orders(name: NameWords) -> list[NameWords]:
    """Returns the other ways to read a name that was written without a comma.

    All the words of such a name were taken for surnames, but "Ivan Cankar" may be "Cankar, Ivan" or "Ivan, Cankar".
    """
    if name.forenames:
        return []
    orders = []
    for cut in range(1, len(name.surnames)):
        start = name.surnames[:cut]
        end = name.surnames[cut:]
        orders.append(NameWords(surnames=end, forenames=start))
        orders.append(NameWords(surnames=start, forenames=end))
    return orders


def _loose_letters(words: tuple[Word, ...]) -> str:
    """Returns the loose spellings of some words, run together so that "De Luca" is "Deluca"."""
    return "".join([word.loose for word in words])


def without_particles(surnames: tuple[Word, ...]) -> Sequence[Word]:
    """Returns the surnames without words such as "von" and "de", unless there is nothing else."""
    if len(surnames) == 1:
        return surnames
    main = [word for word in surnames if not _PARTICLE.fullmatch(word.latin)]
    return main or surnames


def main_surnames(name: NameWords) -> list[str]:
    """Returns the loose spelling of each surname that is no particle."""
    return [word.loose for word in without_particles(name.surnames)]


def _spelling_likeness(one: tuple[Word, ...], other: tuple[Word, ...]) -> Likeness:
    """Returns the likeness of words that have the same loose spelling, by the strictest spelling that they share."""
    one_in_latin = [word.latin for word in one]
    other_in_latin = [word.latin for word in other]
    if one_in_latin == other_in_latin:
        return EQUAL
    if bare_letters(one) == bare_letters(other):
        return _OTHER_DIACRITICS
    return _OTHER_TRANSLITERATION


def _has_a_slip(one: str, other: str) -> bool:
    """Tells whether two long words differ by one slip of typing.

    An added last vowel is no slip: it makes a woman's name of a man's.
    """
    shorter, longer = sorted((one, other), key=len)
    is_feminine = longer in (f"{shorter}a", f"{shorter}e")
    if is_feminine or len(longer) < _SHORTEST_WITH_A_SLIP:
        return False
    return OSA.distance(one, other) == 1


def _surnames_likeness(one: NameWords, other: NameWords) -> Likeness:
    """Returns the likeness of two names' surnames."""
    one_spelling = _loose_letters(one.surnames)
    other_spelling = _loose_letters(other.surnames)
    if one_spelling == other_spelling:
        return _spelling_likeness(one.surnames, other.surnames)
    fewer, more = sorted((set(main_surnames(one)), set(main_surnames(other))), key=len)
    if fewer and fewer == more:  # also if the same surnames stand in another order
        return _A_PARTICLE
    if fewer and fewer < more:
        return _A_SECOND_SURNAME
    if _has_a_slip(one_spelling, other_spelling):
        return _A_SLIP
    return UNLIKE


def _one_forename_likeness(one: Word, other: Word, *, is_first: bool) -> Likeness:
    """Returns the likeness of two single forenames. An initial costs more in place of the first forename."""
    if one.loose == other.loose:
        return _spelling_likeness((one,), (other,))
    shorter, longer = sorted((one, other), key=lambda word: len(word.loose))
    is_an_initial = len(shorter.loose) == 1 and longer.loose.startswith(shorter.loose)
    if not is_an_initial:
        return _A_SLIP if _has_a_slip(one.loose, other.loose) else UNLIKE
    if _has_another_diacritic(shorter, longer):
        return UNLIKE
    return _FIRST_AS_AN_INITIAL if is_first else _LATER_AS_AN_INITIAL


def _has_another_diacritic(initial: Word, forename: Word) -> bool:
    """Tells whether an initial's diacritic rules a forename out, as that of Č. does "Ćiril".

    A word without any diacritics rules nothing out, since C. may have been typed for Č.
    """
    if initial.latin.isascii() or forename.latin.isascii():
        return False
    return not forename.latin.startswith(initial.latin)


@lru_cache(maxsize=20_000)
def _forenames_likeness(one: tuple[Word, ...], other: tuple[Word, ...]) -> Likeness:
    """Returns the likeness of two names' forenames.

    Each forename of the name that has fewer needs a partner in the other, in the same order. So "Ana M." is like
    "Ana Eva Marija", but "M. Ana" is not.
    """
    if _loose_letters(one) == _loose_letters(other):
        return _spelling_likeness(one, other)
    fewer, more = sorted((one, other), key=len)
    if not fewer:
        return _NO_FORENAMES
    likeness = EQUAL
    start = 0  # the place in `more` after the last partner
    for word in fewer:
        place, to_partner = _find_partner(word, more, start)
        skips_the_first_forename = start == 0 and place > 0
        if skips_the_first_forename:
            to_partner = to_partner.times(_FIRST_FORENAME_MISSING)
        likeness = likeness.times(to_partner)
        start = place + 1
    if len(more) > len(fewer):
        return likeness.times(_A_SECOND_FORENAME)
    return likeness


def _find_partner(word: Word, forenames: tuple[Word, ...], start: int) -> tuple[int, Likeness]:
    """Returns the place of the first forename from `start` on that is like the word, and how alike they are.

    If there is none, the likeness is 0 and the place means nothing.
    """
    for place in range(start, len(forenames)):
        found = _one_forename_likeness(word, forenames[place], is_first=start == 0)
        if found.score:
            return place, found
    return start, UNLIKE


def _sorted_words(name: NameWords) -> list[str]:
    """Returns all the words of a name, loosely spelt and in alphabetical order."""
    return sorted([word.loose for word in name.surnames + name.forenames])


def _likeness_in_this_order(one: NameWords, other: NameWords) -> Likeness:
    """Returns the likeness of two names, with surnames compared to surnames and forenames to forenames."""
    found = _surnames_likeness(one, other)
    if not found.score:
        return UNLIKE
    return found.times(_forenames_likeness(one.forenames, other.forenames))


def likeness(one: NameWords, other: NameWords) -> Likeness:
    """Returns how alike two names are, whichever is given first.

    They are compared as they are written. If that does not make them the same, a name without a comma is tried in its
    other orders. Last, the very same words count as the same name in any order.
    """
    best = _likeness_in_this_order(one, other)
    if best.score >= SAME or not one.surnames:
        return best
    pairs = [(order, other) for order in _other_orders(one)]
    pairs += [(one, order) for order in _other_orders(other)]
    for pair in pairs:
        found = _likeness_in_this_order(*pair)
        if found.score > best.score:
            best = found.times(_WITHOUT_A_COMMA)
    if best.score < SAME and _sorted_words(one) == _sorted_words(other):
        return _IN_ANOTHER_ORDER
    return best
