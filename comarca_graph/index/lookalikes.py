"""Finds the pairs of records that may stand for one person or thing. Candidates come from indexes."""

import datetime
import itertools
from array import array
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeVar

from ..matching import keys, people, terms
from ..matching.comparison import Comparison, compare, completed, dated, loose_key
from ..matching.likeness import SAME
from ..matching.people import NameWords
from ..messages import Message, all_of, say
from ..records.date_ranges import Date
from ..records.headings import match_key
from ..records.names import Name, read_text
from .entries import NUMBER, SOURCE, Entry, Person

Key = TypeVar("Key", bound=Hashable)

_NEIGHBOURS = 20  # among more with one key, each is compared with this many
_MOST_CITING = 30  # a source that more records cite is a reference work, and says nothing
_MOST_BEARERS = 3  # of a name that is rare enough for one year to tell
_MOST_EXPECTED = 0.3  # other bearers, likewise
_SHARES = 16
_ALIKE = 0.75
_MOST_VARIANTS = 60  # of one person, that are compared
_WITH_PLURALS = ("b", "j", "l")  # places and families that differ by an ending are different


class Pair(NamedTuple):
    one: int
    other: int
    evidence: Message


def pairs(entries: list[Entry], live: list[bool]) -> list[Pair]:
    """Returns the pairs of live records that may be one, each with its evidence."""
    persons, things = [], []
    for node, entry in enumerate(entries):
        if not live[node] or not entry.heading or not entry.is_authority:
            continue
        if not entry.person:
            things.append(node)
        elif not entry.person.undifferentiated:
            persons.append(node)
    return [*_People(entries, persons).pairs(), *_term_pairs(entries, things)]


def _groups(keyed: Iterable[tuple[Key, int]]) -> dict[Key, list[int]]:
    """The nodes that share a key. Most keys are unique, and get no list."""
    first: dict[Key, int] = {}
    shared: dict[Key, list[int]] = {}
    for key, node in keyed:
        if (earlier := first.setdefault(key, node)) != node:
            group = shared.setdefault(key, [earlier])
            if group[-1] != node:
                group.append(node)
    return shared


def _candidates(entries: list[Entry], groups: Iterable[list[int]]) -> Iterator[tuple[int, int]]:
    for group in groups:
        if len(group) > _NEIGHBOURS:
            group.sort(key=lambda node: (_forenames(entries[node]), node))
        for place, one in enumerate(group):
            for other in group[place + 1 : place + 1 + _NEIGHBOURS]:
                yield (one, other) if one < other else (other, one)


def _personal_name(text: str) -> Name:
    return read_text(text, is_personal=True)


def _words_of(name: Name) -> NameWords:
    return people.name_words(name.words, name.forenames)


def _forenames(entry: Entry) -> list[str]:
    return [word.loose for word in _words_of(_personal_name(entry.heading)).forenames]


def _may_be_one(one: Entry, other: Entry) -> bool:
    """Not if an identifier tells them apart, nor if it is for duplicate-id or duplicate-heading to say."""
    if one.id is not None and one.id == other.id:
        return False
    for kind in {found.kind for found in one.identifiers} & {found.kind for found in other.identifiers}:
        own, others = ({found.value for found in entry.identifiers if found.kind == kind} for entry in (one, other))
        if own.isdisjoint(others):
            return False
    return set(map(match_key, one.headings)).isdisjoint(map(match_key, other.headings))


def _listed(parts: Iterable[str]) -> Message:
    """Returns "a, b and c", with each of them once."""
    return all_of(dict.fromkeys(parts))


def _term_pairs(entries: list[Entry], nodes: list[int]) -> Iterator[Pair]:
    keyed = ((entries[node].tag + key, node) for node in nodes for key in terms.keys(entries[node].heading))
    for one, other in sorted(set(_candidates(entries, _groups(keyed).values()))):
        first, second = entries[one], entries[other]
        language = first.language if first.entity in _WITH_PLURALS and first.language == second.language else ""
        names = [read_text(entry.heading, is_personal=False) for entry in (first, second)]
        comparison = compare(*names, language=language)
        differences = comparison.likeness.differences
        if differences and not comparison.contradicts and _may_be_one(first, second):
            evidence = say("the headings are the same but for %(differences)s", differences=_listed(differences))
            yield Pair(one, other, evidence)


@lru_cache(maxsize=65536)
def _year(date: Date | None) -> int | None:
    return date and (date.year or date.guessed_year)


def _dates_differ(one: Date | None, other: Date | None) -> bool:
    if one is None or other is None:
        return False
    return one.is_surely_not(other)


def _common_day(one: Date | None, other: Date | None) -> datetime.date | None:
    if one and one == other and one.iso:
        return datetime.date.fromisoformat(one.iso)
    return None


def _common_year(one: Date | None, other: Date | None) -> str:
    year = _year(one)
    return str(year) if year and year == _year(other) else ""


def _common_dates(one: Entry, other: Entry) -> list[Message]:
    """Returns the days, or else the years, of birth and death that two people share."""
    dates = []
    if day := _common_day(one.start, other.start):
        dates.append(say("the date of birth %(day)s", day=day))
    elif year := _common_year(one.start, other.start):
        dates.append(say("the year of birth %(year)s", year=year))
    if day := _common_day(one.end, other.end):
        dates.append(say("the date of death %(day)s", day=day))
    elif year := _common_year(one.end, other.end):
        dates.append(say("the year of death %(year)s", year=year))
    return dates


def _clue_keys(entry: Entry) -> list[bytes]:
    """Without the punctuation, which cataloguers vary."""
    keys = _person(entry).clues.lower().translate(None, b" .,;:-").splitlines()
    return keys + [f"{NUMBER}{kind}{value}".encode() for kind, value, _ in entry.identifiers]


def _clues_in_words(entry: Entry) -> list[Message]:
    """Returns a person's sources and numbers, in the order of their keys."""
    clues = []
    for line in _person(entry).clues.splitlines():
        text = line.decode()
        if text[0] == SOURCE:
            clues.append(say('the source "%(source)s"', source=text[1:]))
        else:
            clues.append(say("the number %(value)s", value=text[1:]))
    return clues + [say("the number %(value)s", value=found.value) for found in entry.identifiers]


def _evidence(names: Message, differences: tuple[str, ...], *, shared: list[Message]) -> Message:
    if not differences:
        return say("%(names)s are the same, and both have %(shared)s", names=names, shared=_listed(shared))
    return say(
        "%(names)s are the same but for %(differences)s, and both have %(shared)s",
        names=names,
        differences=_listed(differences),
        shared=_listed(shared),
    )


def _person(entry: Entry) -> Person:
    assert entry.person
    return entry.person


class _Alike(NamedTuple):
    """A name of each of two records, and how they compare."""

    one: Name
    other: Name
    comparison: Comparison


class _Suspect(NamedTuple):
    pair: Pair
    names: tuple[NameWords, NameWords]
    rests_on_rarity: bool


class _People:
    """Only those with a year, a source or a number in common are compared, and of those only who share a name's key."""

    def __init__(self, entries: list[Entry], nodes: list[int]) -> None:
        self._entries, self._nodes = entries, nodes
        self._reference_works: set[int] = set()  # the hashes of their keys

    def _variants(self, node: int) -> list[str]:
        entry = self._entries[node]
        return [*entry.other_headings, *entry.variants[:_MOST_VARIANTS]]

    def _name_keys(self, nodes: list[int]) -> Iterator[tuple[Hashable, int]]:
        for node in nodes:
            for key in keys.of_person(self._entries[node].heading):
                yield key, node
            for text in self._variants(node):
                yield keys.letters_key(text), node

    def _groups_by_evidence(self) -> Iterator[list[int]]:
        entries = self._entries
        births: dict[int, list[int]] = defaultdict(list)
        deaths: dict[int, list[int]] = defaultdict(list)
        for node in self._nodes:
            if year := _year(entries[node].start):
                births[year].append(node)
            if year := _year(entries[node].end):
                deaths[year].append(node)
        yield from (*births.values(), *deaths.values())
        for clue, group in self._sharing_a_clue():
            if len(group) <= _MOST_CITING:
                yield group
            else:
                self._reference_works.add(clue)

    def _sharing_a_clue(self) -> Iterator[tuple[int, list[int]]]:
        """By hash, and a share of them at a time, since millions of sources would not fit beside the index."""
        shares = [(array("q"), array("i")) for _ in range(_SHARES)]
        for node in self._nodes:
            for clue in map(hash, _clue_keys(self._entries[node])):
                clues, nodes = shares[clue % _SHARES]
                clues.append(clue)
                nodes.append(node)
        for clues, nodes in shares:
            yield from _groups(zip(clues, nodes, strict=True)).items()

    def pairs(self) -> Iterator[Pair]:
        candidates: set[tuple[int, int]] = set()
        with_the_same_letters: set[tuple[int, int]] = set()
        for group in self._groups_by_evidence():
            for key, alike in _groups(self._name_keys(group)).items():
                found = with_the_same_letters if isinstance(key, int) else candidates
                found.update(self._pairs_in(alike))
        suspects = [
            suspect
            for pair in sorted(candidates | with_the_same_letters)
            if (suspect := self._suspect(*pair, by_variants=pair in with_the_same_letters))
        ]
        common = self._common({name for suspect in suspects if suspect.rests_on_rarity for name in suspect.names})
        return (each.pair for each in suspects if not each.rests_on_rarity or common.isdisjoint(each.names))

    def _pairs_in(self, group: list[int]) -> Iterator[tuple[int, int]]:
        """Yields the pairs to compare. Among many namesakes, most are ruled out at once by their additions."""
        additions = {}
        for node in group:
            additions[node] = set(map(loose_key, _personal_name(self._entries[node].heading).additions))
        for one, other in _candidates(self._entries, [group]):
            have_both = additions[one] and additions[other]
            if not have_both or not additions[one].isdisjoint(additions[other]):
                yield one, other

    def _suspect(self, one: int, other: int, *, by_variants: bool) -> _Suspect | None:
        first, second = self._entries[one], self._entries[other]
        if _dates_differ(first.start, second.start) or _dates_differ(first.end, second.end):
            return None
        alike = self._names_alike(one, other, by_variants=by_variants)
        if alike is None or not _may_be_one(first, second):
            return None
        likeness, texts = alike.comparison.likeness, (alike.one.text, alike.other.text)
        dates = _common_dates(first, second)
        shared = {key for key in _clue_keys(second) if hash(key) not in self._reference_works}
        clues = [words for key, words in zip(_clue_keys(first), _clues_in_words(first), strict=True) if key in shared]
        if not dates and not clues:
            return None
        are_headings = texts == (first.heading, second.heading)
        names = say("the names")
        if not are_headings:
            names = say('their names "%(one)s" and "%(other)s"', one=texts[0], other=texts[1])
        evidence = _evidence(names, likeness.differences, shared=dates + clues[:3])
        # A name that is spelt or ordered in two ways is remarkable in itself, however common it is.
        is_remarkable = are_headings and likeness.score >= SAME and texts[0].split(",")[:2] != texts[1].split(",")[:2]
        has_a_day = _common_day(first.start, second.start) or _common_day(first.end, second.end)
        has_only_a_year = not clues and len(dates) == 1 and not has_a_day
        return _Suspect(
            Pair(one, other, evidence),
            (_words_of(alike.one), _words_of(alike.other)),
            rests_on_rarity=has_only_a_year and not is_remarkable,
        )

    def _names_alike(self, one: int, other: int, *, by_variants: bool) -> _Alike | None:
        """Returns the two headings if they are alike, or else two other names that are the very same and spelt out."""
        first, second = self._heading(one), self._heading(other)
        comparison = compare(first, second)
        if comparison.likeness.score >= _ALIKE:
            return None if comparison.contradicts else _Alike(first, second, comparison)
        if not by_variants or comparison.is_of_two_lives:
            return None
        for own, others in itertools.product(self._spelt_out_names(one), self._spelt_out_names(other)):
            comparison = compare(own, others)
            if comparison.likeness.score >= SAME and not comparison.contradicts:
                return _Alike(own, others, comparison)
        return None

    def _heading(self, node: int) -> Name:
        entry = self._entries[node]
        return dated(_personal_name(entry.heading), entry.start, entry.end)

    def _spelt_out_names(self, node: int) -> list[Name]:
        heading = self._heading(node)
        names = [heading, *(completed(_personal_name(text), heading) for text in self._variants(node))]
        return [name for name in names if _is_spelt_out(_words_of(name))]

    def _common(self, wanted: set[NameWords]) -> set[NameWords]:
        """Those that others bear too, or are likely to by the numbers of their surname and their first forename."""
        by_surname = {surname: Counter[str]() for name in wanted for surname in people.main_surnames(name)}
        forenames = Counter[str]()
        for node in self._nodes if wanted else ():
            surnames, forename = keys.outline(self._entries[node].heading)
            forenames[forename] += 1
            for surname in surnames:
                if surname in by_surname:
                    by_surname[surname][forename] += 1

        def is_common(name: NameWords, surname: str) -> bool:
            forename, family = _first_forename(name), by_surname[surname]
            others = max(family.total() - _MOST_BEARERS, 0) * max(_bearers(forenames, forename) - _MOST_BEARERS, 0)
            return _bearers(family, forename) > _MOST_BEARERS or others / len(self._nodes) > _MOST_EXPECTED

        return {name for name in wanted if all(is_common(name, surname) for surname in people.main_surnames(name))}


def _first_forename(name: NameWords) -> str:
    return name.forenames[0].loose if name.forenames else ""


def _bearers(counts: Counter[str], forename: str) -> int:
    """An initial stands for all that begin with it."""
    if len(forename) > 1:
        return counts[forename]
    return sum(count for other, count in counts.items() if other.startswith(forename))


def _is_spelt_out(name: NameWords) -> bool:
    return sum(len(word.loose) > 1 for word in name.surnames + name.forenames) > 1
