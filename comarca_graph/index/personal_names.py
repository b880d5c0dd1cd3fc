"""The names of people as the search for look-alikes reads them, and which of them are common."""

from collections import Counter

from ..matching import keys, people
from ..matching.people import NameWords
from ..records.names import Name, read_text
from .entries import Entry

_MOST_VARIANTS = 60  # of one person, that are compared
# A name is rare enough for one shared year to tell, if it is within both of these:
_MOST_BEARERS = 3  # people who bear it
_MOST_EXPECTED = 0.3  # other people who would bear it by chance


def personal_name(text: str) -> Name:
    """Reads a text as the name of a person."""
    return read_text(text, is_personal=True)


def words_of(name: Name) -> NameWords:
    """Returns the words of a person's surnames and forenames."""
    return people.name_words(name.words, name.forenames)


def other_names(entry: Entry) -> list[str]:
    """Returns the names to compare besides a person's first heading: the other headings, and the variants."""
    return [*entry.other_headings, *entry.variants[:_MOST_VARIANTS]]


def is_spelt_out(name: Name) -> bool:
    """Tells whether at least two words of a name are more than initials."""
    words = words_of(name)
    whole_words = sum(len(word.loose) > 1 for word in words.surnames + words.forenames)
    return whole_words >= 2


def common_names(names: set[NameWords], everybody: list[Entry]) -> set[NameWords]:
    """Returns those of the names that other people bear too, or are likely to."""
    if not names:
        return set()
    census = _NameCensus(names, everybody)
    return set(filter(census.is_common, names))


class _NameCensus:
    """How many people have each first forename: in all, and with each surname of some names."""

    def __init__(self, names: set[NameWords], everybody: list[Entry]) -> None:
        self._population = len(everybody)
        self._forenames = Counter[str]()
        self._forenames_by_surname: dict[str, Counter[str]] = {}
        for name in names:
            for surname in people.main_surnames(name):
                self._forenames_by_surname[surname] = Counter()
        for entry in everybody:
            surnames, forename = keys.outline(entry.heading)
            self._forenames[forename] += 1
            for surname in surnames:
                if surname in self._forenames_by_surname:
                    self._forenames_by_surname[surname][forename] += 1

    def is_common(self, name: NameWords) -> bool:
        """Tells whether a name's first forename is common with every one of its surnames."""
        forename = name.forenames[0].loose if name.forenames else ""
        return all(self._are_common_together(surname, forename) for surname in people.main_surnames(name))

    def _are_common_together(self, surname: str, forename: str) -> bool:
        family = self._forenames_by_surname[surname]
        if _bearers(family, forename) > _MOST_BEARERS:
            return True
        others_with_the_surname = max(family.total() - _MOST_BEARERS, 0)
        others_with_the_forename = max(_bearers(self._forenames, forename) - _MOST_BEARERS, 0)
        expected_with_both = others_with_the_surname * others_with_the_forename / self._population
        return expected_with_both > _MOST_EXPECTED


def _bearers(counts: Counter[str], forename: str) -> int:
    """Returns how many people have a forename. An initial stands for all the forenames that begin with it."""
    if len(forename) > 1:
        return counts[forename]
    return sum(count for other, count in counts.items() if other.startswith(forename))
