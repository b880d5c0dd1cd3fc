"""Generates seeded records that look like CONOR's, with a few planted faults and duplicates.

The records come in groups of 20: first 17 people, and then 3 bodies. A record's place is its number within its group.
Every random draw moves all later ones, so a change in their order changes the records.
"""

import random
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from stdnum.iso7064 import mod_11_2

from comarca_graph.format.relations import (
    CHILD,
    EARLIER_NAME,
    LATER_NAME,
    PARENT,
    PSEUDONYM,
    REAL_NAME,
    RELATED,
    SPOUSE,
)
from comarca_graph.records.headings import folded
from comarca_graph.records.model import Field, Record

from .names import Name, people, word, written_otherwise
from .record_parts import GROUP_SIZE, Planted, field, opening, record_id, spots_for_faults

_BODIES = ("Zavod", "Društvo", "Osnovna šola", "Inštitut", "Občina", "Kulturno društvo")
_REFERENCE_WORKS = ("Slovenski biografski leksikon", "Enciklopedija Slovenije", "SICRIS", "Wikipedija")
_LARGER, _SUBORDINATE = "xxxq", "xxxp"  # relation codes, as in $5

# Places in a group.
_THE_CHILD = 2
_UNLINKED_PERSON = 5
_FIRST_BODY = 17
# The links at each place, as a relation code and the other record's place.
# A group has a couple with a child, a pseudonym, and a body with a part and an earlier name.
_TIES = {
    0: [(SPOUSE, 1), (CHILD, 2)],
    1: [(SPOUSE, 0)],
    2: [(PARENT, 0)],
    3: [(PSEUDONYM, 4)],
    4: [(REAL_NAME, 3)],
    17: [(_SUBORDINATE, 18), (EARLIER_NAME, 19)],
    18: [(_LARGER, 17)],
    19: [(LATER_NAME, 17)],
}

_FIRST_DELETED = 16  # the number of a record; every hundredth after it is deleted too
_ONE_RESEARCHER_IN = 27  # records
_RESEARCHER_CODES = 100_000  # they have five digits
_FIRST_WITH_A_TWIN = 6  # the number of a record
_BETWEEN_TWINS = 2000  # records; at this distance, both have the same year of birth
_ONE_PAIR_IN = 4020  # records


class _FaultyRecords(NamedTuple):
    """The number of the record in which each fault is planted. The names are those of the checks."""

    broken_link: int
    hierarchy_cycle: int
    link_to_deleted: int
    invalid_isni: int
    invalid_date: int


def _faulty_records(count: int) -> _FaultyRecords:
    groups = spots_for_faults(count)
    return _FaultyRecords(
        broken_link=groups[0] + _UNLINKED_PERSON,
        hierarchy_cycle=groups[1] + _FIRST_BODY,
        link_to_deleted=groups[2] + _UNLINKED_PERSON,
        invalid_isni=groups[3] + _UNLINKED_PERSON,
        invalid_date=groups[4] + _UNLINKED_PERSON,
    )


def planted(count: int) -> Planted:
    """Returns the faults that are planted in a file of this many records, apart from the duplicates."""
    faulty = _faulty_records(count)
    return {(name.replace("_", "-"), record_id(number)) for name, number in faulty._asdict().items()}


def twins(count: int) -> dict[int, int]:
    """Returns the planted duplicates: the number of a person's first record, by the number of its twin."""
    firsts = range(_FIRST_WITH_A_TWIN, count - _BETWEEN_TWINS, _ONE_PAIR_IN)
    return {first + _BETWEEN_TWINS: first for first in firsts}


def records(count: int, seed: int) -> Iterator[Record]:
    """Yields mostly people, with dates, codes, variants, notes and sources. One record in a hundred is deleted."""
    first_of = twins(count)
    firsts = set(first_of.values())
    maker = _FieldMaker(count, seed)
    shared: dict[int, list[Field]] = {}  # the fields that a twin takes over, by the number of the first record
    for number in range(count):
        fields = maker.fields(number, is_twin=number in first_of)
        if number in firsts:
            shared[number] = _shared_with_twin(number, fields)
        elif number in first_of:
            fields = [own for own in fields if own.tag not in ("010", "190", "810")]
            fields += shared[first_of[number]]
            fields.sort(key=attrgetter("tag"))
        yield Record(fields, database="conor")


def _shared_with_twin(number: int, fields: list[Field]) -> list[Field]:
    """Returns a record's date of birth. Half of the twins were made from the same book, and get its sources too."""
    is_from_the_same_book = number % 8 < 4
    tags = ("190", "810") if is_from_the_same_book else ("190",)
    return [own for own in fields if own.tag in tags]


def _is_body(number: int) -> bool:
    return number % GROUP_SIZE >= _FIRST_BODY


def _born(number: int) -> int:
    """Returns a year of birth. A group's people share theirs, but for the child."""
    group, place = divmod(number, GROUP_SIZE)
    year = 1850 + group % 100
    return year + 30 if place == _THE_CHILD else year


def _names(count: int, seed: int) -> list[Name]:
    """Returns a name for each record's number, and two more, since the broken link leads beyond the last record."""
    names = people([_born(number) for number in range(count + 2)], seed)
    for turn, (twin, first) in enumerate(twins(count).items()):
        names[first] = names[first]._replace(dates=f"{_born(first)}-")
        names[twin] = written_otherwise(names[first], turn)
    return names


class _FieldMaker:
    """Makes the fields of one file's records. It must be asked for them in the order of their numbers."""

    def __init__(self, count: int, seed: int) -> None:
        self._count = count
        self._names = _names(count, seed)
        self._rng = random.Random(seed)
        faulty = _faulty_records(count)
        self._faulty = faulty
        self._faulty_ties = {
            faulty.broken_link: [(RELATED, count + 1)],
            faulty.hierarchy_cycle: [(_LARGER, faulty.hierarchy_cycle + 1)],
            faulty.hierarchy_cycle + 1: [(_SUBORDINATE, faulty.hierarchy_cycle)],
            faulty.link_to_deleted: [(RELATED, _FIRST_DELETED)],
        }

    def fields(self, number: int, *, is_twin: bool) -> list[Field]:
        """Returns all the fields of a record. A twin gets no researcher code."""
        rng = self._rng
        heading = _access_point("2", number, self._names[number])
        if _is_body(number):
            fields = self._coded_fields_of_body(number)
        else:
            fields = self._coded_fields_of_person(number)
            code = _researcher_code(number)
            if code and not is_twin:
                heading.subfields.append(("r", code))
        fields.append(heading)
        if rng.random() < 0.15:
            fields.append(field("340", a=f"{_sentence(rng, 25)}."))
        fields += _variants(rng, number, self._names[number])
        fields += self._links(number)
        fields += _sources(rng)
        if rng.random() < 0.05:
            fields.append(field("830", a=_sentence(rng, 12)))
        return fields

    def _coded_fields_of_body(self, number: int) -> list[Field]:
        fields = opening(number, "b")
        fields += _language_and_country(self._rng)
        fields.append(field("150", a="y", b="0"))
        fields.append(field("152", a="PPIAK"))
        return fields

    def _coded_fields_of_person(self, number: int) -> list[Field]:
        rng = self._rng
        if number % 100 == _FIRST_DELETED:
            fields = opening(number, "a", status="d", x=record_id(number - 1))
        else:
            fields = opening(number, "a")
        has_invalid_isni = number == self._faulty.invalid_isni
        if rng.random() < 0.15 or has_invalid_isni:
            fields.insert(2, _isni(number, is_invalid=has_invalid_isni))  # between 001 and 100
        fields += _language_and_country(rng)
        fields.append(field("120", a=rng.choice("ab"), b="a"))
        fields.append(field("152", a="PPIAK"))
        has_invalid_date = number == self._faulty.invalid_date
        if rng.random() < 0.6 or has_invalid_date:
            month = 13 if has_invalid_date else rng.randrange(1, 13)
            day = rng.randrange(1, 29)
            fields.append(field("190", "11", a=str(_born(number)), b=f"{month:02}", c=f"{day:02}"))
        return fields

    def _links(self, number: int) -> Iterator[Field]:
        place = number % GROUP_SIZE
        first_of_group = number - place
        ties = [(code, first_of_group + other_place) for code, other_place in _TIES.get(place, ())]
        ties += self._faulty_ties.get(number, [])
        for code, other in ties:
            # The last group may be cut short. Only the planted broken link is to lead beyond the last record.
            if other < self._count or code == RELATED:
                yield _access_point("5", other, self._names[other], _3=record_id(other), _5=code)


def _isni(number: int, *, is_invalid: bool) -> Field:
    """Returns an 010 with the record's number as its ISNI. An invalid one has the next number's check digit."""
    checked = number + 1 if is_invalid else number
    check_digit = mod_11_2.calc_check_digit(f"{checked:015}")
    return field("010", a=f"{number:015}{check_digit}")


def _researcher_code(number: int) -> str:
    """Returns the researcher code of the person with this number, or "" for the many who have none."""
    code, remainder = divmod(number, _ONE_RESEARCHER_IN)
    if remainder or code >= _RESEARCHER_CODES:
        return ""
    return f"{code:05}"


def _language_and_country(rng: random.Random) -> list[Field]:
    return [
        field("101", a=rng.choice(("slv", "slv", "eng", "hrv", "ger"))),
        field("102", a=rng.choice(("svn", "svn", "usa", "hrv"))),
    ]


def _access_point(block: str, number: int, name: Name, **control: str) -> Field:
    """Returns a record's heading as a field of this block: "2" for its own heading, and "5" for a link to it."""
    if _is_body(number):
        kind = _BODIES[number // GROUP_SIZE % len(_BODIES)]
        town = word(number % 211).capitalize()
        return field(f"{block}10", "02", **control, a=f"{kind} {word(number)}", c=town)
    dates = {"f": name.dates} if name.dates else {}
    return field(f"{block}00", " 1", **control, a=name.surname, b=name.forenames, **dates)


def _random_word(rng: random.Random) -> str:
    return word(rng.randrange(10**7))


def _variants(rng: random.Random, number: int, name: Name) -> list[Field]:
    """Returns a record's variants: acronyms for a body, and other spellings for a person. Half have none."""
    count = rng.choice((0, 0, 0, 0, 1, 1, 2, 4))
    if _is_body(number):
        return [field("410", "02", a=_random_word(rng).upper()[: 4 + turn]) for turn in range(count)]
    spellings = [
        (name.surname, f"{name.forenames[0]}."),
        (folded(name.surname), folded(name.forenames)),
        (f"{name.surname} {_random_word(rng).capitalize()}", name.forenames),
        (_random_word(rng).capitalize(), name.forenames),
    ]
    variants = []
    for surname, forenames in rng.sample(spellings, count):
        if (surname, forenames) != (name.surname, name.forenames):
            variants.append(field("400", " 1", a=surname, b=forenames))
    return variants


def _sentence(rng: random.Random, most_words: int) -> str:
    words = []
    for _ in range(rng.randrange(2, most_words)):
        whole_word = word(rng.randrange(10**5))
        words.append(whole_word[: rng.randrange(2, 9)])
    return " ".join(words).capitalize()


def _sources(rng: random.Random) -> Iterator[Field]:
    """Yields one to three sources. The first is a work of the record's own; a later one may be cited by thousands."""
    for turn in range(rng.choice((1, 1, 1, 1, 2, 2, 3))):
        if turn > 0 and rng.random() < 0.5:
            # The second and the third source choose among different works, so that none is cited twice.
            works = _REFERENCE_WORKS[:2] if turn == 1 else _REFERENCE_WORKS[2:]
            yield field("810", a=rng.choice(works), b=_sentence(rng, 6))
        else:
            yield field("810", a=f"{_sentence(rng, 9)}. - {rng.randrange(1950, 2026)}")


def corrected(originals: Iterator[Record], *, one_in: int, only_those: bool) -> Iterator[Record]:
    """Yields the same records a day later: some have one more source, and a third of those have a new variant too.

    With `only_those`, the unchanged records are left out.
    """
    rng = random.Random(one_in)
    for record in originals:
        is_changed = rng.randrange(one_in) == 0
        if is_changed:
            record.fields.append(field("810", a=_sentence(rng, 9)))
            if record.get("200", "a") and rng.randrange(3) == 0:
                record.fields.append(field("400", " 1", a=_random_word(rng).capitalize(), b="A."))
            record.fields.sort(key=attrgetter("tag"))
        if is_changed or not only_those:
            yield record
