"""Keys that alike personal names have in common, so that not all names need be compared with all."""

from functools import lru_cache
from typing import NamedTuple

from ..records.names import surnames_and_forenames
from .people import spelt, without_particles

_KEY_LETTERS = 5


class _Part(NamedTuple):
    """What keys need of surnames or forenames. It is kept small, since a national file has many."""

    main: tuple[str, ...]  # the loose spellings of the words that are no particles
    first: str
    initials: str
    letters: int  # the same in any order, and for any division into words


@lru_cache(maxsize=100_000)
def _part(text: str) -> _Part:
    words = spelt(text)
    if len(words) == 1:  # as most are
        only = words[0].loose
        return _Part((only,), only, only[0], sum(map(hash, only)))
    spellings = [word.loose for word in words]
    return _Part(
        main=tuple([word.loose for word in without_particles(words)]),
        first=spellings[0] if words else "",
        initials="".join([spelling[0] for spelling in spellings[:2]]) or " ",
        letters=sum(map(hash, "".join(spellings))),
    )


def outline(heading: str) -> tuple[tuple[str, ...], str]:
    """Returns a person's main surnames and first forename, loosely spelt."""
    surnames, forenames = map(_part, surnames_and_forenames(heading))
    return surnames.main, forenames.first


def letters_key(heading: str) -> int:
    """Returns the key that all names with the same words have."""
    surnames, forenames = map(_part, surnames_and_forenames(heading))
    return surnames.letters + forenames.letters


def of_person(heading: str) -> list[str | int]:
    """Names that are alike have one of these keys in common, unless a slip is in a surname's first letters."""
    surnames, forenames = map(_part, surnames_and_forenames(heading))
    starts = [f"{surname[:_KEY_LETTERS]} {initial}" for surname in surnames.main for initial in forenames.initials]
    return [*starts, surnames.letters + forenames.letters]
