"""Invented names, as unevenly spread as those of a national file: thousands of Novaks, and most surnames rare."""

import itertools
import random
from typing import NamedTuple

_SYLLABLES = ["".join(letters) for letters in itertools.product("bčdgjklmnprsštvzž", "aeiou")]
_SYLLABLES_IN_A_WORD = 4
_WORDS = len(_SYLLABLES) ** _SYLLABLES_IN_A_WORD
_SCATTERING_PRIME = 7919  # multiplying by it keeps neighbouring numbers from getting similar words
_COMMON_SURNAMES = [
    "Novak",
    "Horvat",
    "Kovačič",
    "Krajnc",
    "Zupančič",
    "Potočnik",
    "Kovač",
    "Mlakar",
    "Kos",
    "Vidmar",
    "Golob",
    "Turk",
    "Kralj",
    "Božič",
    "Korošec",
    "Bizjak",
    "Zupan",
    "Hribar",
    "Kotnik",
    "Kavčič",
    "Rozman",
    "Kastelic",
    "Oblak",
    "Petek",
    "Žagar",
    "Hočevar",
    "Kolar",
    "Košir",
    "Koren",
    "Klemenčič",
    "Müller",
    "Smith",
    "Petrović",
    "Jovanović",
    "Đorđević",
]
_COMMON_FORENAMES = (
    "Marija Franc Ana Janez Maja Marko Irena Ivan Mojca Anton Nina Andrej Mateja Jože Nataša Luka Barbara Peter "
    "Andreja Matej Petra Marjan Eva Tomaž Špela Milan Živa Aleš Katja Matjaž"
)
_ENDINGS = ("", "", "ič", "nik", "ar", "šek", "c", "vić", "n", "r")
_CYRILLIC = str.maketrans("abcčćdđefghijklmnoprsštuvzž", "абцчћдђефгхијклмнопрсштувзж")
_WITHOUT_CARONS = str.maketrans("čćšžČŠŽ", "ccszCSZ")
_SURNAMES = 200_000


class Name(NamedTuple):
    """A person's name, in the parts that a 200 has."""

    surname: str
    forenames: str
    dates: str


def word(number: int) -> str:
    """Returns an invented word. Each number has one of its own."""
    rest = number * _SCATTERING_PRIME % _WORDS
    text = ""
    for _ in range(_SYLLABLES_IN_A_WORD):
        rest, syllable = divmod(rest, len(_SYLLABLES))
        text += _SYLLABLES[syllable]
    return text


def _surname(rank: int) -> str:
    """Returns the surname of this rank in frequency. The commonest are real, and the others are invented."""
    if rank < len(_COMMON_SURNAMES):
        return _COMMON_SURNAMES[rank]
    stem_length = 4 if rank % 7 == 0 else 6
    stem = word(rank)[:stem_length].capitalize()
    return stem + _ENDINGS[rank % len(_ENDINGS)]


def _ranks(rng: random.Random, count: int, *, kinds: int, flattening: int) -> list[int]:
    """Draws `count` ranks below `kinds` by Zipf's law. `flattening` keeps the commonest from being too common."""
    weights = list(itertools.accumulate(1 / (rank + flattening) for rank in range(kinds)))
    return rng.choices(range(kinds), cum_weights=weights, k=count)


def people(birth_years: list[int], seed: int) -> list[Name]:
    """Returns a name for each birth year.

    Namesakes are told apart as a cataloguer does it: by dates, or by a second forename.
    """
    rng = random.Random(seed)
    count = len(birth_years)
    forenames = _COMMON_FORENAMES.split() + [word(number)[:6].capitalize() for number in range(3000)]
    surname_ranks = _ranks(rng, count, kinds=_SURNAMES, flattening=12)
    forename_ranks = _ranks(rng, count, kinds=len(forenames), flattening=4)
    names: dict[Name, None] = {}  # a set that keeps its order
    for born, surname_rank, forename_rank in zip(birth_years, surname_ranks, forename_ranks, strict=True):
        dates = f"{born}-" if rng.random() < 0.6 else ""
        name = Name(_surname(surname_rank), forenames[forename_rank], dates)
        if rng.random() < 0.08:
            name = name._replace(surname=f"{name.surname} {_surname(rng.randrange(5000))}")
        if rng.random() < 0.1:
            name = name._replace(forenames=f"{name.forenames} {rng.choice(forenames)}")
        if name in names:
            name = name._replace(dates=f"{born}-")
        while name in names:
            name = name._replace(forenames=f"{name.forenames} {rng.choice(forenames)}")
        names[name] = None
    return list(names)


def written_otherwise(name: Name, turn: int) -> Name:
    """Returns a name as another cataloguer might have entered it. `turn` chooses among six ways."""
    died = min(int(name.dates[:4]) + 70, 2020)
    ways = [
        name._replace(surname=name.surname.lower().translate(_CYRILLIC).title()),
        name._replace(forenames=f"{name.forenames[0]}."),
        name._replace(forenames=f"{name.forenames} Marija"),
        name._replace(surname=name.forenames, forenames=name.surname),
        name._replace(surname=f"{name.surname} Lesjak"),
        name._replace(surname=name.surname.translate(_WITHOUT_CARONS), dates=f"{name.dates}{died}"),
    ]
    return ways[turn % len(ways)]
