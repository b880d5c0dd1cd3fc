"""Finds the records that a link's text could mean: those, live or not, that have or had a name which it fits.

A text *fits* a name if it has the name's words and contradicts none of its other parts. "Novak, Janez, 1950-" fits
"Novak, Janez, 1950-2010" and "Novak, Janez", but not "Novak, Janez, 1962-".

A national file has thousands of Novaks and of "Osnovna šola ...", too many to compare a text with each. So the names
are narrowed down in three steps. Only the first is prepared for all records; the others are done when asked for.

1. By their first word.
2. By all their words (`_SameWords`).
3. By one other part. Each name is filed under a key for every part, even for one that it lacks. So the text above need
   be compared only with the names under ("birth", "year", 1950) and ("birth", "year", None). Of the text's parts, the
   one that leaves the fewest names is used.
"""

import itertools
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from ..matching.comparison import AGREES, CONTRADICTS, FIRST_LACKS, compare, loose_key
from ..records.date_ranges import Date
from ..records.headings import first_word, match_key
from ..records.names import Name, is_personal_tag, read_text
from .entries import Entry

_MOST_FOUND = 12  # records, for one text
_MOST_COMPARED = 500  # names, for one text
_MOST_ADDITIONS = 4  # a text with more is not narrowed by them, since each subset of them takes a key
# To save memory, a name is filed as one number: its record's node * _PLACES + its place among that record's names.
_PLACES = 1 << 24


class Bearer(NamedTuple):
    """A record that has or had a name which a text fits."""

    node: int
    is_exact: bool  # whether the text is that very name


class Bearers(NamedTuple):
    """The first few records that have or had a name which a text fits."""

    found: list[Bearer]
    may_be_more: bool


class _FiledName(NamedTuple):
    """One name of one record."""

    node: int
    name: Name
    is_foreign: bool  # whether it is another system's


class _SameWords:
    """The names that have the same words, each filed under keys for its other parts, such as its year of birth."""

    def __init__(self) -> None:
        self.all: list[_FiledName] = []
        self._by_key: dict[Hashable, list[_FiledName]] = {}

    def under(self, key: Hashable) -> list[_FiledName]:
        """Returns the names that are filed under a key. They are filed when they are first asked for."""
        if not self._by_key:
            for filed in self.all:
                for own_key in _keys_to_file_under(filed.name):
                    self._by_key.setdefault(own_key, []).append(filed)
        return self._by_key.get(key, [])

    def with_text(self, text: str) -> list[_FiledName]:
        """Returns the names that are this very text."""
        return self.under(("text", match_key(text)))

    def candidates(self, name: Name) -> Iterable[_FiledName]:
        """Returns the names that are worth comparing with this one. None that it fits is left out.

        They are narrowed down by whichever of its parts leaves the fewest.
        """
        best_lists = [self.all]
        fewest = len(self.all)
        for keys in _keys_to_ask_under(name):
            lists = [self.under(key) for key in keys]
            count = sum(map(len, lists))
            if count < fewest:
                best_lists = lists
                fewest = count
        return itertools.chain(*best_lists)


def _keys_to_file_under(name: Name) -> set[Hashable]:
    """Returns a key for each part of a name. A part that it lacks has a key too, with None or nothing in it."""
    additions = frozenset(map(loose_key, name.additions))
    keys: set[Hashable] = {
        ("text", match_key(name.text)),
        ("forenames", match_key(name.forenames)),
        ("forenames", match_key(name.full_forenames)),
        ("numerals", name.numerals),
        ("additions", additions),
    }
    for addition in additions:
        keys.add(("among the additions", addition))
    for event, date in (("birth", name.dates.born), ("death", name.dates.died)):
        keys.add((event, "year", _year(date)))
        keys.add((event, "day", _year(date), _day(date)))
    return keys


def _keys_to_ask_under(name: Name) -> Iterator[list[Hashable]]:
    """Yields one list of keys for each part of a name. Any name that it fits is filed under a key of every list."""
    if name.forenames:
        yield _keys_for_forenames(name)
    if name.numerals:
        yield [("numerals", name.numerals), ("numerals", ())]
    additions = set(map(loose_key, name.additions))
    if len(additions) <= _MOST_ADDITIONS:
        for addition in additions:
            yield _keys_for_an_addition(addition, others=additions - {addition})
    for event, date in (("birth", name.dates.born), ("death", name.dates.died)):
        year = _year(date)
        day = _day(date)
        with_no_year = (event, "year", None)
        if day:
            with_only_the_year = (event, "day", year, None)
            yield [(event, "day", year, day), with_only_the_year, with_no_year]
        elif year:
            yield [(event, "year", year), with_no_year]


def _keys_for_forenames(name: Name) -> list[Hashable]:
    """Returns the keys of the names that have these forenames, in short or in full."""
    # What a text has as forenames, another name may have as an addition.
    keys: list[Hashable] = [("among the additions", loose_key(name.forenames))]
    for text in {name.forenames, name.full_forenames or name.forenames}:
        keys.append(("forenames", match_key(text)))
    return keys


def _keys_for_an_addition(addition: str, *, others: set[str]) -> list[Hashable]:
    """Returns the keys of the names that one addition of a text leaves possible. `others` are the text's other ones.

    Such a name has that addition too, or else it has no addition that the text lacks.
    """
    keys: list[Hashable] = [("among the additions", addition)]
    for subset in _subsets(others):
        keys.append(("additions", subset))
    return keys


def _year(date: Date | None) -> int | None:
    return date.year if date else None


def _day(date: Date | None) -> str | None:
    return date.iso if date else None


def _subsets(items: set[str]) -> Iterator[frozenset[str]]:
    for size in range(len(items) + 1):
        yield from map(frozenset, itertools.combinations(items, size))


def _text_fits(text: Name, name: Name) -> bool:
    """Tells whether a link's text fits a record's name. What was not understood in either rules no record out."""
    comparison = compare(text, name)._replace(rest=AGREES)
    return comparison.words in (AGREES, FIRST_LACKS) and CONTRADICTS not in comparison.verdicts


def _own_names(entry: Entry) -> list[str]:
    """Returns a record's names in our own system: its 2XX, 4XX and 7XX, and the headings that it replaced (836).

    A 7XX that is a link is left out, since it has the name of another record.
    """
    names = [entry.heading, *entry.other_headings, *entry.variants]
    if entry.history:
        names += entry.noted_headings("836")
    return names


class NameIndex:
    """All the names of one database's records. Ask it with `fitting` or `called_exactly`."""

    def __init__(self, entries: list[Entry]) -> None:
        self._entries = entries
        self._by_first_word: dict[str, array[int]] = defaultdict(lambda: array("q"))
        for node, entry in enumerate(entries):
            names = _own_names(entry) + entry.foreign_names  # in the order of `_read_names_of`
            for number, text in enumerate(names, start=node * _PLACES):
                self._by_first_word[first_word(text)].append(number)
        # The caches are made here, and not by decorators, so that they are freed with the index.
        self._names_of = lru_cache(maxsize=1000)(self._read_names_of)
        self._beginning_with = lru_cache(maxsize=20_000)(self._read_beginning_with)
        self.fitting = lru_cache(maxsize=20_000)(self._fitting)

    def _read_names_of(self, node: int) -> list[tuple[str, bool]]:
        """Returns each name of a record with whether it is another system's."""
        entry = self._entries[node]
        own = [(text, False) for text in _own_names(entry)]
        foreign = [(text, True) for text in entry.foreign_names]
        return own + foreign

    def _read_beginning_with(self, word: str, is_personal: bool) -> dict[str, _SameWords]:
        """Reads all the names that begin with a word, and returns them grouped by the key of all their words."""
        groups: dict[str, _SameWords] = defaultdict(_SameWords)
        for number in self._by_first_word.get(word, ()):
            node, place = divmod(number, _PLACES)
            text, is_foreign = self._names_of(node)[place]
            name = read_text(text, is_personal=is_personal)
            groups[match_key(name.words)].all.append(_FiledName(node, name, is_foreign))
        return groups

    def _with_the_words_of(self, name: Name) -> _SameWords:
        """Returns the names that have the same words as this one."""
        groups = self._beginning_with(first_word(name.text), name.is_personal)
        return groups.get(match_key(name.words)) or _SameWords()

    def _fitting(self, name: Name, tag: str) -> Bearers:
        """Returns the records that a link with this name and tag could mean, those with that very name first.

        Only records of the tag's type count, so that a 500 finds only people.
        """
        same_words = self._with_the_words_of(name)
        found: dict[int, Bearer] = {}
        exact = ((filed, True) for filed in same_words.with_text(name.text))
        others = ((filed, False) for filed in same_words.candidates(name))
        compared = 0
        for filed, is_exact in itertools.chain(exact, others):
            if filed.node in found or not self._entries[filed.node].fits(tag):
                continue
            if len(found) == _MOST_FOUND or compared == _MOST_COMPARED:
                return Bearers(list(found.values()), may_be_more=True)
            compared += 1
            if is_exact or _text_fits(name, filed.name):
                found[filed.node] = Bearer(filed.node, is_exact)
        return Bearers(list(found.values()), may_be_more=False)

    def called_exactly(self, text: str, tag: str) -> Iterator[int]:
        """Yields the records of the tag's type that have or had this very name in our own system."""
        name = read_text(text, is_personal=is_personal_tag(tag))
        for filed in self._with_the_words_of(name).with_text(text):
            if not filed.is_foreign and self._entries[filed.node].fits(tag):
                yield filed.node
