"""Generates seeded records that look like SGC's, with a few planted faults.

Every random draw moves all later ones, so a change in their order changes the records.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from comarca_graph.format.relations import BROADER, RELATED
from comarca_graph.records.model import Field, Record

from .names import word
from .record_parts import Planted, field, opening, record_id, spots_for_faults, topic, topic_link

_CATEGORIES = ("a1", "a2", "a3", "b1", "b2", "b3", "c1", "c2", "c3", "c4", "c5", "c6")
_TOP_TERMS = 20  # the first records, which have no links
# The tag in MARC 21 of each field that becomes a plain text there.
_MARC21_TAGS = {"250": "150", "450": "450", "750": "450", "330": "680", "675": "080"}
_MARC21_LEADER = "00000nz  a2200000n  4500"


class _FaultyRecords(NamedTuple):
    """The number of the record in which each fault is planted. The names are those of the checks."""

    broken_link: int
    hierarchy_cycle: int
    self_link: int
    invalid_code: int
    repeated_subfield: int


def planted(count: int) -> Planted:
    """Returns the faults that are planted in a file of this many records."""
    faulty = _FaultyRecords(*spots_for_faults(count))
    return {(name.replace("_", "-"), record_id(number)) for name, number in faulty._asdict().items()}


def records(count: int, seed: int) -> Iterator[Record]:
    """Yields topical records in a tree with some second parents, with related terms, variants and mappings."""
    rng = random.Random(seed)
    faulty = _FaultyRecords(*spots_for_faults(count))
    links = _links(rng, count, faulty)
    for number in range(count):
        category = rng.choice(_CATEGORIES)
        heading = field("250", n=category[0], m=category, a=topic(number))
        if number == faulty.repeated_subfield:
            heading.subfields.append(("a", "x"))
        fields = opening(number, "j")
        fields.append(field("106", a="9" if number == faulty.invalid_code else "2"))
        fields.append(field("152", b="sgc"))
        fields.append(heading)
        if rng.random() < 0.2:
            fields.append(_scope_note(rng))
        english = word(number + 9_000_000).capitalize()
        fields += _variants_and_mappings(rng, number, english)
        fields += [topic_link(code, other) for code, other in links.pop(number, ())]
        fields.append(field("675", a=str(rng.randrange(1, 95))))
        fields.append(field("750", _2="sgce", _8="eng", a=english))
        yield Record(fields, database="sgc")


def _links(rng: random.Random, count: int, faulty: _FaultyRecords) -> dict[int, list[tuple[str, int]]]:
    """Returns the links of each record, as a relation code and the other record's number."""
    links: dict[int, list[tuple[str, int]]] = defaultdict(list)
    for number in range(_TOP_TERMS, count):
        parent_count = 2 if rng.random() < 0.2 else 1
        parents = {rng.randrange(number // 8, number // 4) for _ in range(parent_count)}
        for parent in parents:
            links[number].append((BROADER, parent))
        other = rng.randrange(number // 2, number)
        if other >= _TOP_TERMS and rng.random() < 0.6:
            links[number].append((RELATED, other))
            links[other].append((RELATED, number))
    links[faulty.broken_link].append((RELATED, count + 1))
    links[faulty.hierarchy_cycle].append((BROADER, faulty.hierarchy_cycle + 1))
    links[faulty.hierarchy_cycle + 1].append((BROADER, faulty.hierarchy_cycle))
    links[faulty.self_link].append((RELATED, faulty.self_link))
    return links


def _scope_note(rng: random.Random) -> Field:
    words = [word(rng.randrange(9999)) for _ in range(12)]
    return field("330", "1 ", a=" ".join(words).capitalize() + ".")


def _variants_and_mappings(rng: random.Random, number: int, english: str) -> Iterator[Field]:
    """Yields a record's 450s: up to three variants, and often its terms in LCSH and in RAMEAU."""
    for _ in range(rng.randrange(4)):
        yield field("450", a=f"{topic(number)} {word(rng.randrange(9999))}")
    if rng.random() < 0.7:
        yield field("450", _2="lc", _3=f"sh {85_000_000 + number}", _5="n", _8="eng", a=english)
    if rng.random() < 0.5:
        yield field("450", _2="ram", _3=f"FRBNF{11_000_000 + number}", _5="n", _8="fre", a=f"{english}é")


def as_marc21(record: Record) -> Record:
    """Returns an SGC record in MARC 21 for mc2skos, with the same labels, links, mappings and notes."""
    fields = [
        Field("001", "  ", [], record.get("000", "x")),
        Field("008", "  ", [], "200101n| anznnbabn          |a ana     d"),
        field("040", a="SI", b="slv"),
    ]
    for old in record.fields:
        new = _marc21_field(old)
        if new is not None:
            fields.append(new)
    fields.sort(key=lambda new: new.tag)
    return Record(fields, _MARC21_LEADER, "sgc")


def _marc21_field(old: Field) -> Field | None:
    """Returns a field as MARC 21 has it, or None if mc2skos has no use for it."""
    text = old.get("a")
    if old.tag == "550":
        iri = f"https://example.org/sgc/{old.get('3')}"
        if old.get("5") == BROADER:
            return field("550", w="g", a=text, _0=iri)
        return field("550", a=text, _0=iri)
    if old.tag == "450" and old.get("2"):
        system = old.get("2")
        number = old.get("3").replace(" ", "")
        return field("750", " 7", a=text, _0=f"http://example.org/{system}/{number}", _2=system)
    if old.tag not in _MARC21_TAGS:
        return None
    tag = _MARC21_TAGS[old.tag]
    if tag == "680":
        return field(tag, i=text)
    return field(tag, a=text)
