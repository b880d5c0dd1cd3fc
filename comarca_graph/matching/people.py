"""How alike the surnames and forenames of two people are. matching/comparison.py compares the whole names."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import OSA

from ..messages import say
from .likeness import EQUAL, SAME, UNLIKE, Likeness
from .spelling import Word, words_of

_PARTICLE = re.compile(r".|d[aeiou]s?|de[lnr]|della|v[ao]n|te[nr]?|l[aeo]s?|[ae]l|op|zu|pl|st|mac|mc")
_MOST_WORDS = 8
_SHORTEST_WITH_A_SLIP = 6  # letters

# The ways in which two names differ. Each completes "the same but for ...".
_SPELLING = say("spelling")
_SECOND_SURNAME = say("a second surname")
_A_PARTICLE = say("a particle")
_LETTER = say("a letter")
_AN_INITIAL = say("an initial")
_FORENAME = say("the forename")
_SECOND_NAME = say("a second name")
_ORDER = say("the order of its parts")


class NameWords(NamedTuple):
    """A person's surnames and forenames, each word in its spellings."""

    surnames: tuple[Word, ...]
    forenames: tuple[Word, ...]


def spelt(text: str) -> tuple[Word, ...]:
    """Returns the words of some surnames or forenames."""
    return words_of(text)[:_MOST_WORDS]


@lru_cache(maxsize=20_000)
def name_words(surnames: str, forenames: str) -> NameWords:
    """Returns the words of a name whose surnames and forenames are these texts."""
    return NameWords(spelt(surnames), spelt(forenames))


def _orders(name: NameWords) -> list[NameWords]:
    """A name that was written without a comma may have its surname at either end."""
    orders = [name]
    if not name.forenames:
        for cut in range(1, len(name.surnames)):
            orders.append(NameWords(name.surnames[cut:], name.surnames[:cut]))
            orders.append(NameWords(name.surnames[:cut], name.surnames[cut:]))
    return orders


def _loose(words: tuple[Word, ...]) -> str:
    return "".join([word.loose for word in words])


def without_particles(surnames: tuple[Word, ...]) -> Sequence[Word]:
    """Returns the surnames without words such as "von" and "de", unless there is nothing else."""
    if len(surnames) == 1:
        return surnames
    return [word for word in surnames if not _PARTICLE.fullmatch(word.latin)] or surnames


def main_surnames(name: NameWords) -> list[str]:
    """Returns the loose spelling of each surname that is no particle."""
    return [word.loose for word in without_particles(name.surnames)]


def _spelt_alike(one: tuple[Word, ...], other: tuple[Word, ...]) -> Likeness:
    if [word.latin for word in one] == [word.latin for word in other]:
        return EQUAL
    same_letters = "".join(word.bare for word in one) == "".join(word.bare for word in other)
    return Likeness(0.98 if same_letters else 0.96, (_SPELLING,))


def _has_a_slip(one: str, other: str) -> bool:
    """An added last vowel is none: it makes a woman's name of a man's."""
    shorter, longer = sorted((one, other), key=len)
    is_feminine = longer in (f"{shorter}a", f"{shorter}e")
    return len(longer) >= _SHORTEST_WITH_A_SLIP and OSA.distance(one, other) == 1 and not is_feminine


def _of_surnames(one: NameWords, other: NameWords) -> Likeness:
    first, second = _loose(one.surnames), _loose(other.surnames)
    if first == second:
        return _spelt_alike(one.surnames, other.surnames)
    fewer, more = sorted((set(main_surnames(one)), set(main_surnames(other))), key=len)
    if fewer and fewer <= more:
        return Likeness(0.9, (_SECOND_SURNAME if fewer < more else _A_PARTICLE,))
    return Likeness(0.87, (_LETTER,)) if _has_a_slip(first, second) else UNLIKE


def _of_forename(one: Word, other: Word, *, is_first: bool = True) -> Likeness:
    if one.loose == other.loose:
        return _spelt_alike((one,), (other,))
    shorter, longer = sorted((one, other), key=lambda word: len(word.loose))
    if len(shorter.loose) == 1 and longer.loose.startswith(shorter.loose):
        # Č. is no initial of Ciril, though C. may have been typed for Č.
        fits = shorter.latin.isascii() or longer.latin.isascii() or longer.latin.startswith(shorter.latin)
        return Likeness(0.88 if is_first else 0.925, (_AN_INITIAL,)) if fits else UNLIKE
    return Likeness(0.87, (_LETTER,)) if _has_a_slip(one.loose, other.loose) else UNLIKE


@lru_cache(maxsize=20_000)
def _of_forenames(one: tuple[Word, ...], other: tuple[Word, ...]) -> Likeness:
    if _loose(one) == _loose(other):
        return _spelt_alike(one, other)
    fewer, more = sorted((one, other), key=len)
    if not fewer:
        return Likeness(0.7, (_FORENAME,))
    likeness, place = EQUAL, 0
    for word in fewer:
        later, of_the_word = _next_like(word, more, place)
        if place == 0 and later > 0:
            of_the_word = of_the_word.times(Likeness(0.92))  # it is the first name that is missing
        likeness, place = likeness.times(of_the_word), later + 1
    if len(more) > len(fewer):
        return likeness.times(Likeness(0.92, (_SECOND_NAME,)))
    return likeness


def _next_like(word: Word, forenames: tuple[Word, ...], start: int) -> tuple[int, Likeness]:
    """Returns the place of the first forename from `start` on that is like the word, and how alike they are."""
    for place in range(start, len(forenames)):
        found = _of_forename(word, forenames[place], is_first=start == 0)
        if found.score:
            return place, found
    return start, UNLIKE


def _in_any_order(name: NameWords) -> list[str]:
    return sorted([word.loose for word in name.surnames + name.forenames])


def _in_this_order(one: NameWords, other: NameWords) -> Likeness:
    found = _of_surnames(one, other)
    if not found.score:
        return UNLIKE
    return found.times(_of_forenames(one.forenames, other.forenames))


def likeness(one: NameWords, other: NameWords) -> Likeness:
    """Returns how alike two names are, whichever is given first."""
    best = _in_this_order(one, other)
    if best.score >= SAME or not one.surnames:
        return best
    other_orders = [(order, other) for order in _orders(one)[1:]] + [(one, order) for order in _orders(other)[1:]]
    for pair in other_orders:
        found = _in_this_order(*pair)
        if found.score > best.score:
            best = found.times(Likeness(1, (_ORDER,)))
    if best.score < SAME and _in_any_order(one) == _in_any_order(other):
        return Likeness(SAME, (_ORDER,))
    return best
