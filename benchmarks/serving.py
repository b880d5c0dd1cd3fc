"""Measures how quickly a running server answers."""

import itertools
import json
import random
import time
from collections.abc import Callable, Iterator

from comarca_graph.records.authority import Authority
from comarca_graph.sparql import cookbook
from comarca_graph.sparql.text import prepared

from . import conor_records
from .bench import Bench, Request, Row, served
from .measure import median_milliseconds
from .record_parts import record_id, topic

_TURNS = 60  # requests of each kind
_SGC_RECORDS = 75_000
_NAMES_IN_A_BATCH = 10


def slowest_on_one_record(request: Callable[..., Request], headings: list[str], ids: list[str]) -> tuple[str, str]:
    """Times the cookbook's queries that take a heading or an ID. Returns two cells: the slowest query, and its time."""
    medians: dict[str, float] = {}
    for name, recipe in cookbook.recipes().items():
        for parameter, values in (("heading", headings), ("id", ids)):
            if parameter in recipe.parameters:
                queries = [prepared(recipe.text, {parameter: value}) for value in values]
                medians[name] = median_milliseconds([request("sparql", query=query) for query in queries])
    slowest = max(medians, key=lambda name: medians[name])
    return f"slowest of {len(medians)} cookbook queries on one record (`{slowest}`)", f"{medians[slowest]:.1f} ms"


def _page_requests(request: Callable[..., Request], numbers: list[int]) -> dict[str, list[Request]]:
    """Returns the requests for each kind of page, which vary with these numbers of records."""
    headings = [topic(number) for number in numbers]
    top_term_ids = [record_id(number % 4 + 2) for number in numbers]  # four top terms that have narrower ones
    page_numbers = [str(number % 20 + 1) for number in numbers]
    beginnings = [heading[: turn % 6 + 1] for turn, heading in enumerate(headings)]
    related_terms = cookbook.recipe("related-terms").text
    queries = [prepared(related_terms, {"heading": heading}) for heading in headings]
    return {
        "the first page": [request("")] * _TURNS,
        "the tree, with a term opened": [request("sgc/", open=term_id) for term_id in top_term_ids],
        "a category, in English": [request("sgc/", list="b1", page=page, lang="en") for page in page_numbers],
        "A to Z": [request("sgc/", **{"from": heading}) for heading in headings],
        "a record": [request(f"sgc/{record_id(number)}") for number in numbers],
        "a search for a word": [request("", q=heading.split()[1]) for heading in headings],
        "a search for two letters and `*`": [request("", q=f"{heading[:2]}*") for heading in headings],
        "a search with no hit": [request("", q=f"{heading[:7]}x") for heading in headings],
        "a suggestion": [request("suggest", q=beginning) for beginning in beginnings],
        "the query page": [request("query", query=query) for query in queries],
    }


def pages(bench: Bench) -> Iterator[Row]:
    """Yields the median time of each kind of page, on a generated SGC."""
    numbers = random.Random(1).sample(range(_SGC_RECORDS), _TURNS)
    headings = [topic(number) for number in numbers]
    ids = [record_id(number) for number in numbers]
    with bench.store(bench.file("sgc", _SGC_RECORDS), "--layers", "meaning") as store, served(store.path) as request:
        # The checks would else run beside the requests, and take both cores.
        while b'id="unfinished"' in request("findings")():
            time.sleep(1)
        for name, requests in _page_requests(request, numbers).items():
            yield name, f"{median_milliseconds(requests):.1f} ms", "100 ms"
        yield *slowest_on_one_record(request, headings, ids), "50 ms"
        milliseconds = median_milliseconds([request("findings")] * _TURNS)
        yield "the findings, once all are found", f"{milliseconds:.1f} ms", "100 ms"


def some_people(count: int, size: int) -> list[Authority]:
    """Returns `size` people whose records are in use, from the start of a generated CONOR of `count` records."""
    people = []
    for record in itertools.islice(conor_records.records(count, seed=1), 20 * size):
        authority = Authority(record)
        if authority.kind == "a" and authority.live:
            people.append(authority)
    return random.Random(1).sample(people, size)


def batch_milliseconds(request: Callable[..., Request], people: list[Authority]) -> float:
    """Returns the median time to reconcile ten names.

    Every other name is as a spreadsheet has it: with the forename first, and without dates.
    """
    names = []
    for turn, person in enumerate(people):
        if turn % 2:
            names.append(person.heading)
        else:
            names.append(f"{person.record.get('200', 'b')} {person.record.get('200', 'a')}")
    requests = []
    for start in range(0, len(names), _NAMES_IN_A_BATCH):
        batch = {name: {"query": name} for name in names[start : start + _NAMES_IN_A_BATCH]}
        requests.append(request("reconcile/conor", queries=json.dumps(batch)))
    return median_milliseconds(requests)
