"""Keys that alike personal names have in common, so that not all names need be compared with all."""

from functools import lru_cache
from typing import NamedTuple

from ..records.names import surnames_and_forenames
from .people import spelt, without_particles

_KEY_LETTERS = 5  # of a surname
_KEY_INITIALS = 2  # of the forenames


class _KeyParts(NamedTuple):
    """What keys need of surnames or forenames. It is kept small, since a national file has many."""

    main: tuple[str, ...]  # the loose spellings of the words that are no particles
    first: str  # the loose spelling of the first word
    initials: str  # a space if there are no words, so that a name without forenames has keys too
    letters: int  # a sum that is the same for these letters in any order, and for any division into words


@lru_cache(maxsize=100_000)
def _key_parts(text: str) -> _KeyParts:
    """Returns what the keys need of a name's surnames, or of its forenames."""
    words = spelt(text)
    if not words:
        return _KeyParts(main=(), first="", initials=" ", letters=0)
    if len(words) == 1:  # as most are
        only = words[0].loose
        return _KeyParts((only,), only, only[0], sum(map(hash, only)))
    spellings = [word.loose for word in words]
    return _KeyParts(
        main=tuple([word.loose for word in without_particles(words)]),
        first=spellings[0],
        initials="".join([spelling[0] for spelling in spellings[:_KEY_INITIALS]]),
        letters=sum(map(hash, "".join(spellings))),
    )


def outline(heading: str) -> tuple[tuple[str, ...], str]:
    """Returns a person's main surnames and first forename, loosely spelt."""
    surnames, forenames = map(_key_parts, surnames_and_forenames(heading))
    return surnames.main, forenames.first


def letters_key(heading: str) -> int:
    """Returns the key that all names with the same words have."""
    surnames, forenames = map(_key_parts, surnames_and_forenames(heading))
    return surnames.letters + forenames.letters


def of_person(heading: str) -> list[str | int]:
    """Returns the keys of a person's name: the start of each surname with each initial, and its `letters_key`.

    Names that are alike have one of these keys in common, unless a slip is in a surname's first letters.
    """
    surnames, forenames = map(_key_parts, surnames_and_forenames(heading))
    keys: list[str | int] = []
    for surname in surnames.main:
        for initial in forenames.initials:
            keys.append(f"{surname[:_KEY_LETTERS]} {initial}")
    keys.append(surnames.letters + forenames.letters)
    return keys
