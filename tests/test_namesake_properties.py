"""`fix` on random files that are full of near-namesakes."""

import random
from dataclasses import dataclass, field

import pytest
from cases import record, tries, unimarc
from hypothesis import given
from hypothesis import strategies as st

import comarca_graph

SURNAMES = ["Novak", "Kos", "Dumas", "Zupan", "Kobilca", "Horvat", "Petrič", "Golob"]
TOWNS = ["Kranj", "Maribor", "Celje", "Novo mesto", "Koper"]
BODIES = ["Osnovna šola Center", "Mestna knjižnica", "Gimnazija", "Pevsko društvo Lipa", "Glasbena šola"]
TERMS = ["Merkur", "Jezik", "Krilo", "Miš", "Zvezda", "List"]
FIELDS_OF_KNOWLEDGE = ["astronomija", "mitologija", "biologija", "računalništvo"]
A_LETTER_APART = [
    ("Koza", "Koža"),
    ("Nitrati", "Nitriti"),
    ("Banke", "Barke"),
    ("C", "C++"),
    ("Vitamin B", "Vitamin C"),
]
INDICATORS = {"00": "#1", "10": "02", "50": "##"}
ENTITIES = {"00": "a", "10": "b", "50": "j"}


@dataclass
class Entity:
    ending: str  # of its tags
    heading: str
    variants: list[str] = field(default_factory=list)
    former_heading: str = ""  # that of a deleted record which it has replaced
    links: list[str] = field(default_factory=list)
    id: int = 0

    def line(self, block, text, control=""):
        return f"{block}{self.ending} {INDICATORS[self.ending]} {control}$a{text}"


def parent_and_child(rng, name):
    born = rng.randrange(1700, 1900)
    marks = rng.choice(
        [
            (f"$f{born}-{born + 70}", f"$f{born + 25}-{born + 90}"),
            (f"$fok. {born}-{born + 70}", f"$f*{born + 25}"),
            ("$cst.", "$cml."),
            ("$cSr.", "$cJr."),
            ("$cI", "$cII"),
            ("$cpère", "$cfils"),
        ]
    )
    name = f"{name} $bJanez"
    return [Entity("00", f"{name} {mark}") for mark in marks], [name]


def brother_and_sister(rng, name):
    forenames = rng.choice([("Ivan", "Ivana"), ("Frančišek", "Frančiška"), ("Anton", "Antun")])
    dates = rng.choice(["", " $f1860-1925"])
    return [Entity("00", f"{name} $b{forename}{dates}") for forename in forenames], []


def a_maiden_name(_rng, name):
    maiden_name = f"{name} $bAna"
    married = Entity("00", f"{name}-Vidmar $bAna $f1890-1950", [maiden_name])
    return [married, Entity("00", f"{maiden_name} $f1950-")], [maiden_name]


def in_two_towns(rng, name):
    return [Entity("10", f"{name} $c{town}") for town in rng.sample(TOWNS, 2)], [name]


def one_renamed(rng, name):
    here, there = rng.sample(TOWNS, 2)
    old_name = f"{name} $c{here}"
    return [Entity("10", f"Zavod {name} $c{here}", [old_name]), Entity("10", f"{name} $c{there}")], [name]


def homonyms(rng, name):
    return [Entity("50", f"{name} ({qualifier})") for qualifier in rng.sample(FIELDS_OF_KNOWLEDGE, 2)], [name]


def one_merged(rng, name):
    first, second = rng.sample(FIELDS_OF_KNOWLEDGE, 2)
    merged = Entity("50", f"{name} v stroki", former_heading=f"{name} ({first})")
    return [merged, Entity("50", f"{name} ({second})")], [name]


def a_letter_apart(_rng, names):
    return [Entity("50", name) for name in names], []


def pairs_of_namesakes(rng, database):
    """Each pair comes with the texts that fit both."""
    pairs = [rng.choice([parent_and_child, brother_and_sister, a_maiden_name])(rng, name) for name in SURNAMES]
    pairs += [rng.choice([in_two_towns, one_renamed])(rng, name) for name in BODIES]
    if database != "conor":
        kinds = [homonyms] if database == "unimarc" else [homonyms, one_merged]
        pairs += [rng.choice(kinds)(rng, name) for name in TERMS]
        pairs += [a_letter_apart(rng, names) for names in A_LETTER_APART]
    return pairs


def typed(entities, database):
    records = []
    for entity in entities:
        fields = [entity.line("2", entity.heading), *[entity.line("4", text) for text in entity.variants]]
        if database == "unimarc":
            records.append(unimarc(entity.id, *fields, *entity.links, leader=f"nx  {ENTITIES[entity.ending]}"))
            continue
        records.append(record(entity.id, *fields, *entity.links))
        if entity.former_heading:
            records.append(record(entity.id + 1000, entity.line("2", entity.former_heading), status="d", by=entity.id))
    return records


def numbered(entities):
    for number, entity in enumerate(entities, 1):
        entity.id = number
    return entities


@pytest.mark.parametrize("database", ["sgc", "conor", "unimarc"])
@tries(100)
@given(seed=st.integers(0, 2**32))
def test_a_link_with_a_mistyped_id_is_neither_rewritten_nor_answered(file, database, seed):
    rng = random.Random(seed)
    pairs = pairs_of_namesakes(rng, database)
    sources = [Entity(pair[0].ending, f"Vir {chr(ord('a') + place) * 3}") for place, (pair, _) in enumerate(pairs)]
    entities = numbered([entity for pair, _ in pairs for entity in pair] + sources)
    for source, (pair, texts_for_both) in zip(sources, pairs, strict=True):
        meant, other = rng.sample(pair, 2)
        texts = [meant.heading, *meant.variants, *texts_for_both]
        if meant.former_heading:
            texts.append(meant.former_heading)
        source.links.append(meant.line("5", rng.choice(texts), f"$3{other.id} $5z "))
        if rng.random() < 0.5:
            meant.links.append(source.line("5", source.heading, f"$3{source.id} $5z "))
    rng.shuffle(entities)
    path = file(*typed(entities, database))
    assert comarca_graph.fix(path, database=database).changes == []
    stale = comarca_graph.audit(path, database=database, only="stale-heading").findings
    assert {finding.record for finding in stale} == {str(source.id) for source in sources}


def plain_case(rng, database):
    """Returns a record that has changed, and the name that a link still has for it."""
    name = rng.choice(["Vodnik $bValentin", "Trubar $bPrimož", "Šorli $bLjubka"])
    cases = [
        (Entity("00", f"{name} $f1925-2019"), f"{name} $f1925-"),
        (Entity("00", f"{name} $cprevajalec"), name),
        (Entity("10", "Planinsko društvo $cTolmin"), "Planinsko društvo"),
        (Entity("00", f"{name} $f1925-", ["Gorenjc $bTine"]), "Gorenjc $bTine"),
    ]
    if database != "conor":
        cases.append((Entity("50", "Maske (obrazne)"), "Maske"))
    if database != "unimarc":
        cases.append((Entity("10", "Zavod za šolstvo", former_heading="Šolski urad"), "Šolski urad"))
    return rng.choice(cases)


@pytest.mark.parametrize("database", ["sgc", "conor", "unimarc"])
@tries(100)
@given(seed=st.integers(0, 2**32))
def test_among_them_the_plain_cases_are_still_cured(file, database, seed):
    rng = random.Random(seed)
    target, old_name = plain_case(rng, database)
    source = Entity(target.ending, "Vir")
    bystanders = [entity for pair, _ in pairs_of_namesakes(rng, database) for entity in pair]
    entities = numbered([*bystanders, target, source])
    number = target.id + rng.choice([0, 1000]) if target.former_heading else target.id
    source.links.append(target.line("5", old_name, f"$3{number} $5z "))
    rng.shuffle(entities)
    changes = comarca_graph.fix(file(*typed(entities, database)), database=database).changes
    assert {change.after.replace(" ", "") for change in changes} == {
        target.line("5", target.heading, f"$3{target.id} $5z ").replace(" ", ""),
        source.line("5", source.heading, f"$3{source.id} $5z ").replace(" ", ""),
    }
