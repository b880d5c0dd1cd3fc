"""The graph checks against brute force on small graphs, and on graphs that would break a naive method."""

import itertools
import random

import networkx as nx
import pytest
from cases import SLOW, link, steps_taken, topic, tries
from hypothesis import given
from hypothesis import strategies as st

import comarca_graph
from comarca_graph.auditing import run
from comarca_graph.index import hierarchy
from comarca_graph.index.entries import Entry, Link
from comarca_graph.index.index import Index

SIZE = 8
nodes = st.integers(0, SIZE - 1)
links = st.sets(st.tuples(nodes, st.sampled_from("ggghz"), st.integers(0, SIZE)), max_size=18)


def closure(steps):
    reach = set(steps)
    for middle, a, b in itertools.product(range(SIZE), repeat=3):
        if (a, middle) in reach and (middle, b) in reach:
            reach.add((a, b))
    return reach


@tries(500)
@given(links, st.sets(nodes, max_size=1))
def test_against_brute_force(file, stated, deleted):
    records = [
        topic(
            n,
            f"T{n}",
            *(link(b, code, f"T{b}") for a, code, b in sorted(stated) if a == n),
            status="d" if n in deleted else "n",
        )
        for n in range(SIZE)
    ]
    findings = comarca_graph.audit(file(*records)).findings

    def found(check):
        return sorted(sorted(map(int, {f.record, *f.related})) for f in findings if f.check == check)

    def owners(check):
        return sorted(int(f.record) for f in findings if f.check == check)

    live = set(range(SIZE)) - deleted
    own = [(a, code, b) for a, code, b in stated if a in live]
    good = {(a, code, b) for a, code, b in own if b in live and a != b}
    up = {(a, b) if code == "g" else (b, a) for a, code, b in good if code != "z"}
    above = closure(up)
    together = {(a, b) for a, b in above if (b, a) in above}
    cycles = {tuple(sorted(b for x, b in together if x == a)) for a, _ in together}
    near = closure({pair for a, _, b in good for pair in ((a, b), (b, a))})
    clusters = sorted(
        {tuple(sorted(b for x, b in near if x == a)) for a, _ in near}, key=lambda group: (-len(group), group)
    )

    assert owners("broken-link") == sorted(a for a, _, b in own if b == SIZE)
    assert owners("link-to-deleted") == sorted(a for a, _, b in own if b in deleted)
    assert owners("self-link") == sorted(a for a, _, b in own if a == b)
    assert found("hierarchy-cycle") == sorted(map(list, cycles))
    assert found("disconnected-cluster") == sorted(map(list, clusters[1:]))
    assert owners("orphan-concept") == sorted(live - {a for a, _ in near})
    assert found("related-clash") == sorted(
        map(list, {tuple(sorted((a, b))) for a, code, b in good if code == "z" and {(a, b), (b, a)} & above})
    )
    assert found("missing-reciprocal") == sorted(
        sorted((a, b))
        for a, code, b in good
        if code != "g" and not {(b, code, a), (b, "g" if code == "h" else "z", a)} & good
    )
    assert found("redundant-broader") == sorted(
        sorted((a, b))
        for a, b in up
        if (a, b) not in together and any(x == a and (c, b) in above and not {(a, c), (b, c)} & together for x, c in up)
    )
    orphaned = {a for a, code, _ in own if code == "g"} - {a for a, code, b in own if code == "g" and b in live}
    assert owners("orphaned-broader") == sorted(orphaned)
    for finding in findings:
        if finding.check == "orphaned-broader":
            assert f"; {len({a for a, b in above if b == int(finding.record) != a})} narrower" in finding.message
        if finding.check == "hierarchy-cycle":
            group = {int(id) for id in (finding.record, *finding.related)}
            loops = (
                p
                for n in range(2, SIZE + 1)
                for p in itertools.permutations(group, n)
                if set(zip(p, p[1:] + p[:1], strict=True)) <= up
            )
            assert finding.message.count(" > ") == len(next(loops))


def index_of(size, links_of, status=lambda _: "n"):
    def entry(n):
        stated = tuple(
            Link("001" if code == "" else "550", 5, str(other), code, code and f"T{other}")
            for code, other in links_of(n)
        )
        return Entry(
            id=str(n),
            ordinal=n + 1,
            file="file",
            line=None,
            status=status(n),
            record_type="x",
            entity="j",
            tag="250",
            position=4,
            heading=f"T{n}",
            links=stated,
        )

    return Index("sgc", [entry(n) for n in range(size)])


SHAPES = {
    "chain": lambda size: index_of(size, lambda n: [("g", n - 1)]),
    "chain with short cuts and related terms": lambda size: index_of(
        size, lambda n: [("g", n - 1), ("g", n // 2), ("z", size - 1 - n)] if n > 3 else [("g", n - 1)]
    ),
    "two related chains": lambda size: index_of(size, lambda n: [("g", n - 2), ("z", size - 1 - n)]),
    "chain that is orphaned at every step": lambda size: index_of(size, lambda n: [("g", -1), ("h", n + 1)]),
    "orphaned chain beside a cycle": lambda size: index_of(
        size, lambda n: [("g", 1 - n)] if n < 2 else [("g", -1), ("h", n + 1)]
    ),
    "star": lambda size: index_of(size, lambda n: [("g", 0)] if n else [("h", other) for other in range(1, size)]),
    "one term under all": lambda size: index_of(
        size, lambda n: [] if n else [("g", other) for other in range(1, size)]
    ),
    "ring": lambda size: index_of(size, lambda n: [("g", (n + 1) % size)]),
    "knot": lambda size: index_of(
        side := int(size**0.5), lambda n: [("g", other) for other in range(side) if other != n]
    ),
    "replacement chain": lambda size: index_of(
        size, lambda n: [("", n + 2)] if n % 2 else [("g", n + 1)], lambda n: "d" if n % 2 else "n"
    ),
}


def checks_that_fire(index):
    return [check.id for check in run.CHECKS.values() for _ in check.faults(index)]


def audit_steps(index):
    return steps_taken(lambda: (checks_that_fire(index), run.shape(index)))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.slow
def test_four_times_the_links_take_about_four_times_the_steps(shape):
    size = 900 if SLOW else 225
    assert audit_steps(SHAPES[shape](4 * size)) < 5 * audit_steps(SHAPES[shape](size))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "size", "checks", "depth"),
    [
        ("chain", 100_000, ["broken-link", "orphaned-broader"], 100_000),
        ("star", 100_001, [], 2),
        ("knot", 1_000_000, ["hierarchy-cycle"], 1),
    ],
)
def test_extreme_graphs_at_full_size(shape, size, checks, depth):
    index = SHAPES[shape](size)
    assert checks_that_fire(index) == checks
    assert run.shape(index)["depth"] == depth


def test_ancestry_in_a_wide_tangle_agrees_with_networkx(monkeypatch):
    monkeypatch.setattr(hierarchy, "_SWEPT_AT_ONCE", 50)
    rng = random.Random(1)
    steps = [(node, rng.randrange(max(node - 60, 0), node)) for node in range(1, 400) for _ in range(2)] + [(20, 45)]
    tangle = hierarchy.Hierarchy(steps)
    pairs = [(rng.randrange(400), rng.randrange(400)) for _ in range(2000)]
    pairs = [(ancestor, node) for ancestor, node in pairs if ancestor != node]
    assert tangle.those_above(pairs) == {pair for pair in pairs if nx.has_path(tangle.graph, pair[1], pair[0])}
