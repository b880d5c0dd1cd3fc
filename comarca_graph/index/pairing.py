"""Chooses the pairs of records that are worth comparing as look-alikes, so that not all are compared with all."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from ..matching import keys, terms
from ..matching.comparison import loose_key
from .entries import Entry
from .evidence import clue_keys, year_of
from .personal_names import other_names, personal_name, words_of

GroupKey = TypeVar("GroupKey", bound=Hashable)
NodePair = tuple[int, int]  # the lower node comes first

_NEIGHBOURS = 20  # among more records with one key, each is compared with this many
_MOST_CITING = 30  # a source that more records cite is a reference work, and says nothing
_BUCKETS = 16  # into which the clues are divided, to be grouped one bucket at a time


class PeopleToCompare(NamedTuple):
    """The pairs of people that are worth comparing, and what was learnt in choosing them."""

    pairs: list[NodePair]  # sorted
    with_the_same_letters: set[NodePair]  # those of the pairs in which a name of each has the very same letters
    reference_works: set[int]  # the hashes of the clues that too many people have for them to tell anything


def terms_to_compare(entries: list[Entry], nodes: list[int]) -> list[NodePair]:
    """Returns the sorted pairs of these records whose headings have the same tag and a key in common."""
    pairs: set[NodePair] = set()
    for group in _groups(_term_keys(entries, nodes)).values():
        pairs.update(_neighbours(entries, group))
    return sorted(pairs)


def people_to_compare(entries: list[Entry], nodes: list[int]) -> PeopleToCompare:
    """Returns the pairs of these people who have a year, a source or a number in common, and also a key of a name."""
    with_a_like_start: set[NodePair] = set()
    with_the_same_letters: set[NodePair] = set()

    def add_pairs_among(people: list[int]) -> None:
        for key, group in _groups(_name_keys(entries, people)).items():
            pairs = _neighbours_with_fitting_additions(entries, group)
            if isinstance(key, int):  # it is a `letters_key`; the others are texts
                with_the_same_letters.update(pairs)
            else:
                with_a_like_start.update(pairs)

    for people in _groups_by_year(entries, nodes):
        add_pairs_among(people)
    reference_works = set()
    for clue_hash, people in _groups_by_clue(entries, nodes):
        if len(people) <= _MOST_CITING:
            add_pairs_among(people)
        else:
            reference_works.add(clue_hash)
    return PeopleToCompare(sorted(with_a_like_start | with_the_same_letters), with_the_same_letters, reference_works)


def _groups(keyed_nodes: Iterable[tuple[GroupKey, int]]) -> dict[GroupKey, list[int]]:
    """Returns the nodes of each key that several have. Most keys are unique, and get no list."""
    first: dict[GroupKey, int] = {}
    shared: dict[GroupKey, list[int]] = {}
    for key, node in keyed_nodes:
        earlier = first.setdefault(key, node)
        if earlier != node:
            group = shared.setdefault(key, [earlier])
            if group[-1] != node:  # a record may have a key twice
                group.append(node)
    return shared


def _term_keys(entries: list[Entry], nodes: list[int]) -> Iterator[tuple[str, int]]:
    """Yields each key of each record's heading, with the record's node."""
    for node in nodes:
        entry = entries[node]
        for key in terms.keys(entry.heading):
            yield entry.tag + key, node


def _name_keys(entries: list[Entry], nodes: list[int]) -> Iterator[tuple[Hashable, int]]:
    """Yields each key of each person's names, with the person's node."""
    for node in nodes:
        entry = entries[node]
        for key in keys.of_person(entry.heading):
            yield key, node
        for text in other_names(entry):
            yield keys.letters_key(text), node


def _groups_by_year(entries: list[Entry], nodes: list[int]) -> list[list[int]]:
    """Returns the people who were born in each year, and those who died in each."""
    births: dict[int, list[int]] = defaultdict(list)
    deaths: dict[int, list[int]] = defaultdict(list)
    for node in nodes:
        if year := year_of(entries[node].start):
            births[year].append(node)
        if year := year_of(entries[node].end):
            deaths[year].append(node)
    return [*births.values(), *deaths.values()]


def _groups_by_clue(entries: list[Entry], nodes: list[int]) -> Iterator[tuple[int, list[int]]]:
    """Yields the hash of each clue that several people have, with those people.

    Millions of sources would not fit beside the index. So only their hashes are kept, in arrays of plain numbers, and
    are grouped a bucket at a time.
    """
    hashes_in = [array("q") for _ in range(_BUCKETS)]
    nodes_in = [array("i") for _ in range(_BUCKETS)]
    for node in nodes:
        for clue_hash in map(hash, clue_keys(entries[node])):
            bucket = clue_hash % _BUCKETS
            hashes_in[bucket].append(clue_hash)
            nodes_in[bucket].append(node)
    for bucket in range(_BUCKETS):
        keyed_nodes = zip(hashes_in[bucket], nodes_in[bucket], strict=True)
        yield from _groups(keyed_nodes).items()


def _neighbours(entries: list[Entry], group: list[int]) -> Iterator[NodePair]:
    """Yields all the pairs of a small group. Of a large one, it yields those that are near in order of forenames."""
    if len(group) > _NEIGHBOURS:
        group = sorted(group, key=lambda node: (_forenames(entries[node]), node))
    for place, one in enumerate(group):
        for other in group[place + 1 : place + 1 + _NEIGHBOURS]:
            yield (one, other) if one < other else (other, one)


def _forenames(entry: Entry) -> list[str]:
    words = words_of(personal_name(entry.heading))
    return [word.loose for word in words.forenames]


def _neighbours_with_fitting_additions(entries: list[Entry], group: list[int]) -> Iterator[NodePair]:
    """Yields the pairs of people to compare. Among many namesakes, most are ruled out at once by their additions."""
    additions = {}
    for node in group:
        name = personal_name(entries[node].heading)
        additions[node] = set(map(loose_key, name.additions))
    for one, other in _neighbours(entries, group):
        both_have_additions = additions[one] and additions[other]
        if both_have_additions and additions[one].isdisjoint(additions[other]):
            continue
        yield one, other
