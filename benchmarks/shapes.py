"""Generates files of awkward shapes, on which a careless job would compare every record with every other."""

import random
from collections.abc import Callable
from typing import NamedTuple

from comarca_graph.format.relations import BROADER, NARROWER, RELATED
from comarca_graph.records.model import CONOR, SGC, Field, Record

from .names import word
from .record_parts import field, opening, record_id, topic, topic_link

_ONE_IN = 10  # one record in this many has a faulty link
_LEVELS = 25
_TOWNS = 50


def _record(number: int, entity: str, database: str, *fields: Field) -> Record:
    return Record([*opening(number, entity), *fields], None, database)


def _term(number: int, *links: Field) -> Record:
    return _record(number, "j", SGC, field("250", a=topic(number)), *links)


def schools(count: int) -> list[Record]:
    """Returns bodies whose names begin alike. Some have a link with a misspelt name."""

    def name(number: int) -> dict[str, str]:
        return {"a": f"Osnovna šola {word(number).capitalize()}", "c": word(number % _TOWNS).capitalize()}

    records = []
    for number in range(count):
        fields = [field("210", "02", **name(number))]
        if number % _ONE_IN == 0:
            misspelt = name(number + 1)
            misspelt["a"] += "j"
            fields.append(field("510", "02", _3=record_id(number + 1), _5="b", **misspelt))
        records.append(_record(number, "b", CONOR, *fields))
    return records


def subdivided_places(count: int) -> list[Record]:
    """Returns subdivisions of one country. Some have a link with a stale text."""
    records = []
    for number in range(count):
        fields = [field("215", a="Slovenija", x=f"{topic(number)} (stroka)")]
        if number % _ONE_IN == 0:
            fields.append(field("515", _3=record_id(number + 1), _5="z", a="Slovenija", x=topic(number + 1)))
        records.append(_record(number, "c", SGC, *fields))
    return records


def many_variants(count: int) -> list[Record]:
    """Returns one term with this many variants, and terms that link to it by some of them."""
    variants = [field("450", a=topic(number)) for number in range(count)]
    records = [_record(0, "j", SGC, field("250", a="Imena"), *variants)]
    for number in range(1, count // _ONE_IN):
        link = field("550", _3=record_id(0), _5="g", a=topic(number))
        records.append(_record(number, "j", SGC, field("250", a=topic(count + number)), link))
    return records


def namesakes(count: int) -> list[Record]:
    """Returns people with one name, who differ in their years or additions. Some have a link that lacks a part."""

    def name(number: int) -> dict[str, str]:
        born = 1500 + number % 400
        return {"a": "Novak", "b": "Janez", "c": word(number // 400), "f": f"{born}-{born + 70}"}

    records = []
    for number in range(count):
        fields = [field("200", " 1", **name(number))]
        if number % _ONE_IN == 0:
            shorter = name(number + 1)
            shorter["f"] = shorter["f"][:5]  # without the year of death
            if number % (2 * _ONE_IN) == 0:
                del shorter["c"]
            fields.append(field("500", " 1", _3=record_id(number + 1), _5="xxxj", **shorter))
        records.append(_record(number, "a", CONOR, *fields))
    return records


def polyhierarchy(count: int) -> list[Record]:
    """Returns terms in levels of equal width. Each has two broader terms in the level above, and some have more."""
    rng = random.Random(1)
    width = count // _LEVELS
    links: list[set[tuple[str, int]]] = [set() for _ in range(width * _LEVELS)]
    for number in range(width, len(links)):
        level_starts = number // width * width
        for broader in rng.sample(range(level_starts - width, level_starts), 2):
            links[number].add((BROADER, broader))
        if number % _ONE_IN == 0:
            links[number].add((BROADER, rng.randrange(level_starts)))
        elif number % _ONE_IN == 1:
            related = rng.randrange(level_starts)
            links[number].add((RELATED, related))
            links[related].add((RELATED, number))
    records = []
    for number, own_links in enumerate(links):
        fields = [topic_link(code, other) for code, other in sorted(own_links)]
        records.append(_term(number, *fields))
    return records


def narrower_terms(count: int) -> list[Record]:
    """Returns one record that names this many narrower terms, and those terms, of which none names it."""
    numbers = range(1, count + 1)
    links = [topic_link(NARROWER, number) for number in numbers]
    narrower = [_term(number) for number in numbers]
    return [_term(0, *links), *narrower]


def related_terms(count: int) -> list[Record]:
    """Returns one record, and this many that are related to it. It names none of them."""
    related = [_term(number, topic_link(RELATED, 0)) for number in range(1, count + 1)]
    return [_term(0), *related]


class Shape(NamedTuple):
    """A kind of file, and the smaller of the two sizes at which it is timed."""

    description: str
    records: Callable[[int], list[Record]]
    size: int


SHAPES = [
    Shape('bodies called "Osnovna šola ...", one in ten with a misspelt link', schools, 3000),
    Shape('places called "Slovenija -- ...", one in ten with a stale link', subdivided_places, 3000),
    Shape("variants of one term, one in ten the text of a link", many_variants, 1500),
    Shape('people called "Novak, Janez", one in ten with a stale link', namesakes, 3000),
    Shape("terms in a polyhierarchy of 25 levels", polyhierarchy, 3000),
]
