"""Seeded files that look like SGC and CONOR, with a few planted faults.

python -m benchmarks.generate sgc 75000 sgc.xml
"""

import argparse
import itertools
import random
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from stdnum.iso7064 import mod_11_2

from comarca_graph.files.writing import write_records
from comarca_graph.records.headings import folded
from comarca_graph.records.model import Field, Record

from .names import Name, people, word, written_otherwise

_CATEGORIES = ("a1", "a2", "a3", "b1", "b2", "b3", "c1", "c2", "c3", "c4", "c5", "c6")
_BODIES = ("Zavod", "Društvo", "Osnovna šola", "Inštitut", "Občina", "Kulturno društvo")
_REFERENCE_WORKS = ("Slovenski biografski leksikon", "Enciklopedija Slovenije", "SICRIS", "Wikipedija")
_FIRST_ID, _FAMILY = 1_000_000, 20
Planted = set[tuple[str, str]]  # check and record ID


def field(tag: str, indicators: str = "  ", **subfields: str) -> Field:
    """A digit is written with an underscore before it: _3="123"."""
    return Field(tag, indicators, [(code[-1], value) for code, value in subfields.items()])


def record_id(number: int) -> str:
    return str(_FIRST_ID + number)


def topic(number: int) -> str:
    return f"{word(number).capitalize()} {word(number // 3 + 5_000_000)}"


def opening(number: int, entity: str, status: str = "c", **more: str) -> list[Field]:
    return [
        field("000", x=record_id(number)),
        field("001", a=status, b="x", c=entity, **more),
        field("100", b="a", c="slv", g="ba"),
    ]


def _spots(count: int) -> list[int]:
    return [count * step // 6 // _FAMILY * _FAMILY for step in range(1, 6)]


def sgc(count: int, seed: int, planted: Planted) -> Iterator[Record]:
    """Topical records in a tree with some second parents, with related terms, variants and mappings."""
    rng, spots = random.Random(seed), _spots(count)
    links: dict[int, list[tuple[str, int]]] = defaultdict(list)
    for number in range(20, count):
        links[number] += [
            ("g", parent)
            for parent in {rng.randrange(number // 8, number // 4) for _ in range(1 + (rng.random() < 0.2))}
        ]
        if (other := rng.randrange(number // 2, number)) >= 20 and rng.random() < 0.6:
            links[number].append(("z", other))
            links[other].append(("z", number))
    links[spots[0]].append(("z", count + 1))
    links[spots[1]].append(("g", spots[1] + 1))
    links[spots[1] + 1].append(("g", spots[1]))
    links[spots[2]].append(("z", spots[2]))
    planted |= {
        (check, record_id(spot))
        for check, spot in zip(
            ("broken-link", "hierarchy-cycle", "self-link", "invalid-code", "repeated-subfield"),
            spots,
            strict=True,
        )
    }
    for number in range(count):
        category, english = rng.choice(_CATEGORIES), word(number + 9_000_000).capitalize()
        heading = field("250", n=category[0], m=category, a=topic(number))
        heading.subfields += [("a", "x")] * (number == spots[4])
        fields = [
            *opening(number, "j"),
            field("106", a="9" if number == spots[3] else "2"),
            field("152", b="sgc"),
            heading,
        ]
        if rng.random() < 0.2:
            fields.append(
                field("330", "1 ", a=" ".join(word(rng.randrange(9999)) for _ in range(12)).capitalize() + ".")
            )
        fields += [field("450", a=f"{topic(number)} {word(rng.randrange(9999))}") for _ in range(rng.randrange(4))]
        if rng.random() < 0.7:
            fields.append(field("450", _2="lc", _3=f"sh {85_000_000 + number}", _5="n", _8="eng", a=english))
        if rng.random() < 0.5:
            fields.append(field("450", _2="ram", _3=f"FRBNF{11_000_000 + number}", _5="n", _8="fre", a=f"{english}é"))
        fields += [field("550", _3=record_id(other), _5=code, a=topic(other)) for code, other in links.pop(number, ())]
        fields += [field("675", a=str(rng.randrange(1, 95))), field("750", _2="sgce", _8="eng", a=english)]
        yield Record(fields, database="sgc")


def _born(number: int) -> int:
    return 1850 + number // _FAMILY % 100 + (30 if number % _FAMILY == 2 else 0)


def _access_point(block: str, number: int, name: Name, **control: str) -> Field:
    if number % _FAMILY >= 17:
        kind = _BODIES[number // _FAMILY % len(_BODIES)]
        return field(f"{block}10", "02", **control, a=f"{kind} {word(number)}", c=word(number % 211).capitalize())
    dates = {"f": name.dates} if name.dates else {}
    return field(f"{block}00", " 1", **control, a=name.surname, b=name.forenames, **dates)


def _variants(rng: random.Random, number: int, name: Name) -> list[Field]:
    """Most records have none, and a few have several."""
    count = rng.choice((0, 0, 0, 0, 1, 1, 2, 4))
    if number % _FAMILY >= 17:
        return [field("410", "02", a=word(rng.randrange(10**7)).upper()[: 4 + turn]) for turn in range(count)]
    spellings = [
        (name.surname, f"{name.forenames[0]}."),
        (folded(name.surname), folded(name.forenames)),
        (f"{name.surname} {word(rng.randrange(10**7)).capitalize()}", name.forenames),
        (word(rng.randrange(10**7)).capitalize(), name.forenames),
    ]
    others = [spelling for spelling in rng.sample(spellings, count) if spelling != name[:2]]
    return [field("400", " 1", a=surname, b=forenames) for surname, forenames in others]


def _sentence(rng: random.Random, most_words: int) -> str:
    words = [word(rng.randrange(10**5))[: rng.randrange(2, 9)] for _ in range(rng.randrange(2, most_words))]
    return " ".join(words).capitalize()


def _sources(rng: random.Random) -> Iterator[Field]:
    """A work of its own, or a reference work that thousands cite."""
    for turn in range(rng.choice((1, 1, 1, 1, 2, 2, 3))):
        if turn and rng.random() < 0.5:
            yield field("810", a=_REFERENCE_WORKS[rng.randrange(2) + 2 * (turn - 1)], b=_sentence(rng, 6))
        else:
            yield field("810", a=f"{_sentence(rng, 9)}. - {rng.randrange(1950, 2026)}")


# In each group of 20 records: a couple with a child, a pseudonym, and a body with a part and an earlier name.
_TIES = {
    0: [("xxxe", 1), ("xxxh", 2)],
    1: [("xxxe", 0)],
    2: [("xxxg", 0)],
    3: [("e", 4)],
    4: [("f", 3)],
    17: [("xxxp", 18), ("a", 19)],
    18: [("xxxq", 17)],
    19: [("b", 17)],
}


def twins(count: int) -> dict[int, int]:
    """The records that are planted as a second one for a person, each with the first. Both have one year of birth."""
    return {number + 2000: number for number in range(6, count - 2000, 4020)}


def conor(count: int, seed: int, planted: Planted) -> Iterator[Record]:
    """Mostly people, with dates, codes, variants, notes and sources; one record in a hundred is deleted."""
    names = people([_born(number) for number in range(count + 2)], seed)
    first_of = twins(count)
    for turn, (twin, first) in enumerate(first_of.items()):
        names[first] = names[first]._replace(dates=f"{_born(first)}-")
        names[twin] = written_otherwise(names[first], turn)
    copied: dict[int, list[Field]] = {first: [] for first in first_of.values()}
    rng, spots = random.Random(seed), _spots(count)
    extra = {
        spots[0] + 5: [("z", count + 1)],
        spots[1] + 17: [("xxxq", spots[1] + 18)],
        spots[1] + 18: [("xxxp", spots[1] + 17)],
    }
    extra[spots[2] + 5] = [("z", 16)]
    faults = {
        "broken-link": 5,
        "hierarchy-cycle": 17,
        "link-to-deleted": 5,
        "invalid-isni": 5,
        "invalid-date": 5,
    }
    planted |= {(check, record_id(spot + step)) for (check, step), spot in zip(faults.items(), spots, strict=True)}
    for number in range(count):
        place, heading = number % _FAMILY, _access_point("2", number, names[number])
        deleted = {"status": "d", "x": record_id(number - 1)} if number % 100 == 16 else {}
        fields = opening(number, "b" if place >= 17 else "a", **deleted)
        if place < 17 and (rng.random() < 0.15 or number == spots[3] + 5):
            digits = f"{number:015}"
            fields.insert(
                2,
                field(
                    "010",
                    a=digits + mod_11_2.calc_check_digit(digits if number != spots[3] + 5 else f"{number + 1:015}"),
                ),
            )
        fields += [
            field("101", a=rng.choice(("slv", "slv", "eng", "hrv", "ger"))),
            field("102", a=rng.choice(("svn", "svn", "usa", "hrv"))),
        ]
        fields += [
            field("120", a=rng.choice("ab"), b="a") if place < 17 else field("150", a="y", b="0"),
            field("152", a="PPIAK"),
        ]
        if place < 17 and (rng.random() < 0.6 or number == spots[4] + 5):
            month = 13 if number == spots[4] + 5 else rng.randrange(1, 13)
            fields.append(field("190", "11", a=str(_born(number)), b=f"{month:02}", c=f"{rng.randrange(1, 29):02}"))
        if place < 17 and number % 27 == 0 and number // 27 < 100_000:
            heading.subfields.append(("r", f"{number // 27:05}"))
        fields.append(heading)
        if rng.random() < 0.15:
            fields.append(field("340", a=f"{_sentence(rng, 25)}."))
        fields += _variants(rng, number, names[number])
        ties = [(code, number - place + other) for code, other in _TIES.get(place, ())] + extra.get(number, [])
        fields += [
            _access_point("5", other, names[other], _3=record_id(other), _5=code)
            for code, other in ties
            if other < count or code == "z"
        ]
        fields += _sources(rng)
        if rng.random() < 0.05:
            fields.append(field("830", a=_sentence(rng, 12)))
        if number in copied:  # half of the twins were made from the same book
            copied[number] = [each for each in fields if each.tag == "190" or (each.tag == "810" and number % 8 < 4)]
        elif number in first_of:
            heading.subfields = [pair for pair in heading.subfields if pair[0] != "r"]
            fields = [each for each in fields if each.tag not in ("010", "190", "810")] + copied[first_of[number]]
            fields.sort(key=lambda each: each.tag)
        yield Record(fields, database="conor")


def corrected(records: Iterator[Record], *, one_in: int, only_those: bool) -> Iterator[Record]:
    """The same records a day later: some have one more source, and every third of those has a new variant too."""
    rng = random.Random(one_in)
    for record in records:
        if is_changed := rng.randrange(one_in) == 0:
            record.fields.append(field("810", a=_sentence(rng, 9)))
            if record.get("200", "a") and rng.randrange(3) == 0:
                record.fields.append(field("400", " 1", a=word(rng.randrange(10**7)).capitalize(), b="A."))
            record.fields.sort(key=lambda each: each.tag)
        if is_changed or not only_those:
            yield record


def _term(number: int, *links: tuple[str, int]) -> Record:
    fields = [*opening(number, "j"), field("250", a=topic(number))]
    fields += [Field("550", "  ", [("3", record_id(other)), ("5", code), ("a", topic(other))]) for code, other in links]
    return Record(fields, database="sgc")


def narrower_terms(count: int) -> list[Record]:
    """One record that names this many narrower terms, of which none names it."""
    others = range(1, count + 1)
    return [_term(0, *(("h", number) for number in others)), *map(_term, others)]


def related_terms(count: int) -> list[Record]:
    """This many records that are related to one, which names none of them."""
    return [_term(0), *(_term(number, ("z", 0)) for number in range(1, count + 1))]


def as_marc21(record: Record) -> Record:
    """An SGC record for mc2skos, with the same labels, links, mappings and notes."""
    fields = [
        Field("001", "  ", [], record.get("000", "x")),
        Field("008", "  ", [], "200101n| anznnbabn          |a ana     d"),
        field("040", a="SI", b="slv"),
    ]
    for old in record.fields:
        text = old.get("a")
        if old.tag == "550":
            fields.append(
                field(
                    "550",
                    **({"w": "g"} if old.get("5") == "g" else {}),
                    a=text,
                    _0=f"https://example.org/sgc/{old.get('3')}",
                )
            )
        elif old.tag == "450" and old.get("2"):
            fields.append(
                field(
                    "750",
                    " 7",
                    a=text,
                    _0=f"http://example.org/{old.get('2')}/{old.get('3').replace(' ', '')}",
                    _2=old.get("2"),
                )
            )
        elif tag := {"250": "150", "450": "450", "750": "450", "330": "680", "675": "080"}.get(old.tag):
            fields.append(field(tag, **{"i" if tag == "680" else "a": text}))
    return Record(sorted(fields, key=lambda new: new.tag), "00000nz  a2200000n  4500", "sgc")


def planted_in(kind: str, count: int, seed: int = 1) -> Planted:
    planted: Planted = set()
    next((conor if kind == "conor" else sgc)(count, seed, planted))
    return planted


def write(kind: str, count: int, path: Path, seed: int = 1) -> Planted:
    """Of CONOR, "later" is the whole file with 1% of the records corrected, and "update" is those alone.

    "night" is the first 1,000 of those.
    """
    planted: Planted = set()
    records = (sgc if kind in ("sgc", "marc21") else conor)(count, seed, planted)
    if kind == "marc21":
        records = map(as_marc21, records)
    elif kind in ("later", "update"):
        records = corrected(records, one_in=100, only_those=kind == "update")
    elif kind == "night":
        records = itertools.islice(corrected(records, one_in=100, only_those=True), 1000)
    with path.open("wb") as stream:
        write_records(records, "xml", stream)
    return planted


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=("sgc", "conor", "marc21", "later", "update", "night"))
    parser.add_argument("count", type=int, help="at least 200")
    parser.add_argument("path", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    for check, number in sorted(write(**vars(parser.parse_args()))):
        print(f"planted: {check} in {number}")
