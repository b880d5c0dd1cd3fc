"""`fix` on random databases, with every entity type and mask, two scripts, 990, and both dialects."""

import random
from collections import Counter

import pytest
from cases import SLOW, record, unimarc
from harmless import assert_fix_is_harmless
from hypothesis import given, settings
from hypothesis import strategies as st

import comarca_graph
from comarca_graph.format.codes import ENTITY_BY_ENDING
from comarca_graph.format.masks import MASKS
from comarca_graph.format.relations import RELATIONS
from comarca_graph.repairs.cures import LINK_REPAIRS

SIZE = 7
NAMES = ["Abeceda", "Brezje", "Cvetje", "Dolina", "Etika", "Fizika", "Gozdovi"]
CYRILLIC = ["Абецеда", "Брезје", "Цветје", "Долина", "Етика", "Физика", "Гоздови"]
ENDINGS = {entity: ending for ending, entity in reversed(ENTITY_BY_ENDING.items())}
INDICATORS = {"00": "#1", "10": "02", "43": "#1"}
EXTRAS = {"00": " $f19{n}0-", "10": " $cKranj", "40": " $tDelo", "43": " $tUstava", "31": " $croman"}
CODES = [*"ggghzzzefab", "xxxe", "xxxg", "xxxk", "xxxl", *RELATIONS, "", "zz"]


class Database:
    """Typed records whose links are right, or wrong in every way that we know."""

    def __init__(self, rng, name):
        self.rng, self.name = rng, name
        masks = [mask for mask in MASKS if mask.database == name or name == "unimarc"]
        few = rng.sample(masks, 2)  # so that many links join records of one type
        self.masks = [rng.choice(rng.choice([few, few, masks])) for _ in range(SIZE)]
        self.endings = [ENDINGS[rng.choice(mask.entities)] for mask in self.masks]
        if name == "unimarc":
            self.endings = [rng.choice([ending, ending, "31", "16"]) for ending in self.endings]
        self.scripts = [["ba", "cb"] if name != "sgc" and rng.random() < 0.3 else [""] for _ in range(SIZE)]
        self.names = [rng.randrange(SIZE) if rng.random() < 0.08 else n for n in range(SIZE)]
        self.subdivided = [mask.record_type == "y" and rng.random() < 0.5 for mask in self.masks]
        self.extras = [rng.random() < 0.8 for _ in range(SIZE)]
        self.bnf = name == "unimarc" and rng.random() < 0.5

    def id(self, n):
        return f"FRBNF1000000{n}" if self.bnf else str(n)

    def number(self, n):
        return f"1000000{n}" if self.bnf else str(n)

    def text(self, n, script="", name=None):
        name = name or (CYRILLIC if script == "cb" else NAMES)[self.names[n]]
        extra = EXTRAS.get(self.endings[n], "").format(n=n) if self.extras[n] else ""
        return f"{f'$7{script} ' if script else ''}$a{name}{extra}{' $xZgodovina' if self.subdivided[n] else ''}"

    def field(self, block, n, rest):
        return f"{block}{self.endings[n]} {INDICATORS.get(self.endings[n], '##')} {rest}"

    def links(self):
        rng = self.rng
        target, code = rng.randrange(SIZE), rng.choice(CODES)
        how = rng.choice(
            ["right"] * 4 + ["variant", "spelling", "no text", "no ID", "no ID", "wrong ID", "950", "990", "7XX"]
        )
        if how == "950":
            return [f"950 ## $2lc $3sh {target} {f'$5{code}' if code else ''} $aOther{target}"]
        if how == "990":
            return [f"990 ## $a20200101 $b77 $n{target}" + rng.choice(["", f" $n{rng.randrange(SIZE)}"])]
        number = {"no ID": "", "wrong ID": f"$3{self.number(rng.randrange(SIZE + 1))}"}.get(
            how, f"$3{self.number(target)}"
        )
        control = f"{number} {f'$5{code}' if code and how != '7XX' else ''}"
        other = rng.choice(["$pPhrase", "$0Voir", "$4070", ""]) if self.name == "unimarc" else rng.choice(["$9ger", ""])
        fields = []
        for script in rng.choice([self.scripts[target], [""]]):
            name = {"variant": f"Old{target}", "spelling": NAMES[target] + "e"}.get(how)
            text = "" if how == "no text" else self.text(target, script, name)
            parts = rng.choice([(control, other, text), (control, other, text), (control, text, other)])
            fields.append(self.field("7" if how == "7XX" else "5", target, " ".join(" ".join(parts).split())))
        return fields

    def record(self, n):
        rng = self.rng
        heading, *fields = [self.field("2", n, self.text(n, script)) for script in self.scripts[n]]
        fields += [self.field("4", n, self.text(n, name=f"Old{n}")), f"450 ## $2lc $3sh {n} $aOther{n}"]
        fields += [field for _ in range(rng.choice([0, 0, 1, 1, 2, 3])) for field in self.links()]
        status = rng.choice("nnnnnnnnddr")
        record_id = self.id(n) if rng.random() < 0.97 else self.id(0)
        if self.name == "unimarc":
            return unimarc(record_id, heading, *fields, leader=f"{status.replace('r', 'd')}x  a")
        alike = [other for other in range(SIZE) if self.endings[other] == self.endings[n]]
        by = {"n": "", "d": str(rng.choice([*alike, rng.randrange(SIZE)])), "r": "1, 2"}[status]
        record_id = record_id if rng.random() < 0.97 else None
        return record(record_id, heading, *fields, status=status, by=by, kind=self.masks[n].record_type)

    def records(self):
        return [self.record(n) for n in range(SIZE)]


@pytest.mark.parametrize("database", ["sgc", "conor", "unimarc"])
@settings(max_examples=400 if SLOW else 8)
@given(seed=st.integers(0, 2**32))
def test_fix_does_no_harm(file, tmp_path, database, seed):
    records = Database(random.Random(seed), database).records()
    repairs = assert_fix_is_harmless(file(*records), tmp_path, database=database)
    in_reverse = comarca_graph.fix(file(*reversed(records)), database=database)
    ids = [text.partition("\n")[0] if database != "unimarc" else text.split("\n")[1] for text in records]
    if len(set(ids)) == SIZE and all(id.startswith(("000", "001 F")) or database == "unimarc" for id in ids):
        assert sorted(map(str, in_reverse.changes)) == sorted(map(str, repairs.changes))


@pytest.mark.slow
def test_the_random_databases_call_for_every_repair_and_for_undoing(file):
    made, undone = Counter(), 0
    for seed in range(60):
        for database in ("sgc", "conor"):
            repairs = comarca_graph.fix(file(*Database(random.Random(seed), database).records()), database=database)
            made.update(change.check for change in repairs.changes)
            undone += sum("would give" in (finding.suggestion or "") for finding in repairs.left)
    assert set(made) == set(LINK_REPAIRS) and undone > 10
