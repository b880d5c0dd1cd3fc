"""How quickly a running server answers."""

import json
import random
import time
from collections.abc import Callable, Iterator

from comarca_graph.records.authority import Authority
from comarca_graph.sparql import cookbook
from comarca_graph.sparql.text import prepared

from . import generate
from .bench import Bench, Request, Row, served
from .measure import median_milliseconds

_TURNS = 60


def slowest_on_one_record(request: Callable[..., Request], headings: list[str], ids: list[str]) -> tuple[str, str]:
    """Of the cookbook's queries that take a heading or an ID."""
    medians = {
        name: median_milliseconds([request("sparql", query=prepared(recipe.text, {key: value})) for value in values])
        for name, recipe in cookbook.recipes().items()
        for key, values in (("heading", headings), ("id", ids))
        if key in recipe.parameters
    }
    slowest = max(medians, key=medians.__getitem__)
    return f"slowest of {len(medians)} cookbook queries on one record (`{slowest}`)", f"{medians[slowest]:.1f} ms"


def pages(bench: Bench) -> Iterator[Row]:
    numbers = random.Random(1).sample(range(75_000), _TURNS)
    headings, ids = list(map(generate.topic, numbers)), list(map(generate.record_id, numbers))
    with bench.store(bench.file("sgc", 75_000), "--layers", "meaning") as (store, _, _), served(store) as request:
        # The checks would else run beside the requests, and take both cores.
        while b'id="unfinished"' in request("findings")():
            time.sleep(1)
        related = cookbook.recipe("related-terms").text
        asked = {
            "the first page": [request("")] * _TURNS,
            "the tree, with a term opened": [request("sgc/", open=generate.record_id(n % 4 + 2)) for n in numbers],
            "a category, in English": [request("sgc/", list="b1", page=str(n % 20 + 1), lang="en") for n in numbers],
            "A to Z": [request("sgc/", **{"from": heading}) for heading in headings],
            "a record": [request(f"sgc/{record_id}") for record_id in ids],
            "a search for a word": [request("", q=heading.split()[1]) for heading in headings],
            "a search for two letters and `*`": [request("", q=f"{heading[:2]}*") for heading in headings],
            "a search with no hit": [request("", q=f"{heading[:7]}x") for heading in headings],
            "a suggestion": [request("suggest", q=heading[: turn % 6 + 1]) for turn, heading in enumerate(headings)],
            "the query page": [request("query", query=prepared(related, {"heading": each})) for each in headings],
        }
        yield from ((name, f"{median_milliseconds(requests):.1f} ms", "100 ms") for name, requests in asked.items())
        yield *slowest_on_one_record(request, headings, ids), "50 ms"
        yield (
            "the findings, once all are found",
            f"{median_milliseconds([request('findings')] * _TURNS):.1f} ms",
            "100 ms",
        )


def some_people(count: int, size: int) -> list[Authority]:
    """From the start of a generated CONOR of this many records."""
    records = (record for _, record in zip(range(20 * size), generate.conor(count, 1, set()), strict=False))
    return random.Random(1).sample([each for each in map(Authority, records) if each.kind == "a" and each.live], size)


def batch_milliseconds(request: Callable[..., Request], people: list[Authority]) -> float:
    """Of ten names. Every other one is as a spreadsheet has it: the forename first, and no dates."""
    names = [
        person.heading if turn % 2 else f"{person.record.get('200', 'b')} {person.record.get('200', 'a')}"
        for turn, person in enumerate(people)
    ]
    batches = [{name: {"query": name} for name in names[start : start + 10]} for start in range(0, len(names), 10)]
    return median_milliseconds([request("reconcile/conor", queries=json.dumps(batch)) for batch in batches])
