"""Random series of loads, updates and undoings. After each step the store must equal a fresh load."""

import copy
import os
import random
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import pytest
from cases import SLOW, link, person, topic, unimarc
from hypothesis import seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule, run_state_machine_as_test
from stores import contents, has_bytes

import comarca_graph
from comarca_graph import ComarcaError

SEED = int(os.environ.get("COMARCA_TEST_SEED", "1"))
PARTS = 4  # so that the series can run side by side
SERIES = 25 if SLOW else 1  # in each part
SECRET = "Qx7Zj9Wv"
TERMS = ["Čebele", "Med", "Panji", "Vosek"]
UNIMARC_IDS = ["1", "2", "FRBNF119314765", "FRBNF119314773", "11931477"]
DATABASE = st.sampled_from(["sgc", "conor", "unimarc"])
SEEDS = st.integers(0, 2**32)


def status(rng):
    return rng.choice([{}, {}, {}, {"status": "d", "by": str(rng.randint(1, 6))}])


def a_term(rng, number):
    fields = [link(rng.randint(1, 7), rng.choice("gghz"), "Med") for _ in range(rng.randint(0, 2))]
    fields += rng.sample(
        [f"310 1# $aGlej$b{rng.choice(TERMS)}", f"450 ## $a{rng.choice(TERMS)}", f"830 ## $a{SECRET}"], 2
    )
    return topic(number, rng.choice(TERMS) + rng.choice(["", " $nb $mb1"]), *fields, **status(rng))


def a_person(rng, number):
    fields = [f"830 ## $a{SECRET}", "190 11 $a1975 $b08", "400 #1 $aKoss $f1975-"][: rng.randint(0, 3)]
    for _ in range(rng.randint(0, 2)):
        fields.append(link(rng.randint(1, 7), "xxxe", f"Kos {rng.choice(['', '$f1975-', '$f2. 8. 1975-'])}", "500"))
    if rng.random() < 0.5:
        fields.append(link(rng.randint(1, 3), rng.choice("cfe"), "Kos", "500"))
    return person(number, f"Kos {rng.choice(['', '$f1975-', '$f1800-1850'])}", *fields, **status(rng))


def in_unimarc(rng, record_id):
    fields = [f"550 ## $3{rng.choice(['1', '2', '11931476', '11931477'])} $5g $aB" for _ in range(rng.randint(0, 2))]
    return unimarc(record_id, f"250 ## $a{rng.choice(TERMS)}", *fields, f"810 ## $a{SECRET}", leader="nx  j")


def some_records(rng, database):
    """Returns the texts of one or two records for each of a few IDs."""
    if database == "unimarc":
        return {id: [in_unimarc(rng, id)] for id in rng.sample(UNIMARC_IDS, rng.randint(1, 3))}
    make = a_term if database == "sgc" else a_person
    numbers = rng.sample(range(1, 7), rng.randint(1, 4))
    return {str(number): [make(rng, number) for _ in range(rng.choice([1, 1, 1, 2]))] for number in numbers}


def bystanders(database):
    """With these, a graph is revised. Without them it is quicker to build it anew."""
    if database == "unimarc":
        return [(str(number), unimarc(number, f"250 ## $aP{number}", leader="nx  j")) for number in range(100, 130)]
    make = topic if database == "sgc" else person
    return [(str(number), make(number, "Pojem")) for number in range(100, 130)]


@dataclass
class Expected:
    """What one database should hold. Each record stands with its ID, in the store's order."""

    records: list[tuple[str, str]] = field(default_factory=list)
    public: bool = False
    infer: bool = False

    def put(self, arriving):
        for record_id, texts in arriving.items():
            waiting = list(texts)
            kept = []
            for held_id, text in self.records:
                if held_id != record_id:
                    kept.append((held_id, text))
                elif waiting:
                    kept.append((held_id, waiting.pop(0)))
            self.records = kept + [(record_id, text) for text in waiting]


class Series(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.folder = Path(tempfile.mkdtemp())
        self.store = self.folder / "store"
        self.expected, self.undone = {}, None  # `undone` is what undoing should bring back

    def teardown(self):
        shutil.rmtree(self.folder)

    def file_of(self, records):
        (self.folder / "day.txt").write_text("".join(text for _, text in records), encoding="utf-8")
        return self.folder / "day.txt"

    def stays_public(self, database):
        if database in self.expected:
            return self.expected[database].public
        return any(each.public for each in self.expected.values())

    def forget_what_is_withheld(self, database, expected):
        """What a public store has withheld does not come back with a later update."""
        if expected.public:
            filtered = self.folder / "public.mrk"
            comarca_graph.convert(self.file_of(expected.records), filtered, public=True, database=database)
            texts = [text + "\n\n" for text in filtered.read_text(encoding="utf-8").strip().split("\n\n")]
            expected.records = [(id, text) for (id, _), text in zip(expected.records, texts, strict=True)]

    @initialize(database=DATABASE, seed=SEEDS, public=st.booleans(), infer=st.booleans(), layers=st.booleans())
    def first_load(self, database, seed, public, infer, layers):
        self.layers = "all" if layers else "meaning"
        self.load(database, seed, public, infer, True)

    @rule(database=DATABASE, seed=SEEDS, public=st.booleans(), infer=st.booleans(), whole=st.booleans())
    def load(self, database, seed, public, infer, whole):
        new = Expected(bystanders(database) if whole else [], public or self.stays_public(database), infer)
        new.put(some_records(random.Random(seed), database))
        options = {"database": database, "public": public, "infer": infer, "layers": self.layers}
        comarca_graph.load(self.file_of(new.records), self.store, **options)
        old = self.expected.get(database, Expected())
        removed = [id for id, _ in old.records if id not in dict(new.records)]
        self.undone = None
        if len(removed) > len(old.records) / 10:
            self.undone = copy.deepcopy(self.expected)
            self.undone[database].public = new.public
            self.forget_what_is_withheld(database, self.undone[database])
        self.forget_what_is_withheld(database, new)
        self.expected[database] = new

    def update(self, database, seed, public=False):
        arriving = some_records(random.Random(seed), database)
        records = [(id, text) for id, texts in arriving.items() for text in texts]
        before, generation = copy.deepcopy(self.expected), sorted(self.store.glob("data-*"))
        options = {"database": database, "public": public, "layers": self.layers}
        comarca_graph.load(self.file_of(records), self.store, update=True, **options)
        is_public = public or self.stays_public(database)
        expected = self.expected.setdefault(database, Expected())
        expected.public = is_public
        expected.put(arriving)
        self.forget_what_is_withheld(database, expected)
        if generation != sorted(self.store.glob("data-*")):  # else it has changed nothing
            may_withhold_more = is_public and (database == "conor" or not before.get(database, expected).public)
            self.undone = before if list(self.store.glob("*/undo")) or not may_withhold_more else None

    @rule(place=st.integers(0, 2), seeds=st.lists(SEEDS, min_size=1, max_size=2))
    def updates_of_a_held_database(self, place, seeds):
        for each in seeds:
            self.update(sorted(self.expected)[place % len(self.expected)], each)
            self.equals_a_fresh_load()

    @rule(database=DATABASE, seed=SEEDS, public=st.booleans())
    def update_of_any_database(self, database, seed, public):
        self.update(database, seed, public)

    @rule(database=DATABASE, seed=SEEDS)
    def damaged_update(self, database, seed):
        texts = next(iter(some_records(random.Random(seed), database).values()))
        damaged = self.file_of([("", texts[0]), ("", texts[0].replace("\n100 ", "\n10 "))])
        with pytest.raises(ComarcaError, match="not changed"):
            comarca_graph.load(damaged, self.store, update=True, database=database)

    @rule()
    def undo(self):
        if self.undone is None:
            with pytest.raises(ComarcaError, match="nothing to undo"):
                comarca_graph.load(store=self.store, undo=True)
            return
        comarca_graph.load(store=self.store, undo=True)
        self.expected, self.undone = self.undone, None

    @invariant()
    def equals_a_fresh_load(self):
        held = contents(self.store)
        assert held["facts"].keys() == self.expected.keys()
        graph = set()
        for database, expected in self.expected.items():
            fresh = self.fresh_load(database, expected)
            assert (held[database], held["facts"][database]) == (fresh[database], fresh["facts"][database])
            graph |= fresh["graph"]
        assert held["graph"] == graph
        if all(expected.public for expected in self.expected.values()):
            assert not has_bytes(self.store, SECRET)

    def fresh_load(self, database, expected):
        key = (database, self.layers, repr(expected))
        if key not in FRESH:
            if len(FRESH) > 20:
                FRESH.clear()
            options = {"database": database, "public": expected.public, "infer": expected.infer, "layers": self.layers}
            comarca_graph.load(self.file_of(expected.records), self.folder / "fresh", **options)
            FRESH[key] = contents(self.folder / "fresh")
            shutil.rmtree(self.folder / "fresh")
        return FRESH[key]


FRESH = {}


@pytest.mark.parametrize("part", range(PARTS), ids=lambda part: f"seed {SEED}, part {part}")
def test_after_every_step_the_store_equals_a_fresh_load(part):
    machine = seed(SEED * PARTS + part)(lambda: Series())
    run_state_machine_as_test(machine, settings=settings(max_examples=SERIES, stateful_step_count=5, derandomize=False))
