"""CONOR: a tenth of it beside the last release, and the whole."""

import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path

from comarca_graph.auditing.run import CHECKS
from comarca_graph.records.authority import Authority
from comarca_graph.records.headings import folded
from comarca_graph.searching.lookup import without_dates

from . import generate, serving
from .bench import COMARCA, Bench, Request, Row, installed, pymarc_parsing, served, times
from .measure import Command, Cost, median_milliseconds, once, side_by_side, typical

RELEASE = "c2cfac0"  # the last one
_TENTH, _WHOLE = 130_000, 1_300_000
_ROOT = Path(__file__).parent.parent
_KINDS_OF_STORE = {"": (), " `--public`": ("--public",)}


def _update(changes: Path, store: Path) -> Cost:
    """Puts in the corrected records, and takes them back."""
    cost = once([COMARCA, "load", changes, "--store", store, "--update"])
    once([COMARCA, "load", "--undo", "--store", store])
    return cost


def _diff(bench: Bench, count: int) -> Command:
    return [COMARCA, "diff", bench.file("conor", count), bench.file("later", count), "-o", bench.folder / "diff.json"]


def _findings(bench: Bench, count: int, *, audit_alone: bool = False) -> str:
    """What the last report says of the planted pairs. It must have the planted faults, or an audit's share of them."""
    findings = json.loads((bench.folder / "report.json").read_bytes())["findings"]
    faults = {fault for fault in generate.planted_in("conor", count) if fault[0] in CHECKS or not audit_alone}
    if missed := faults - {(finding["check"], finding["record"]) for finding in findings}:
        raise SystemExit(f"planted faults were not found: {sorted(missed)}")
    planted = {(generate.record_id(first), generate.record_id(twin)) for twin, first in generate.twins(count).items()}
    pairs = {(each["record"], *each["related"]) for each in findings if each["check"] == "probable-duplicate"}
    return f"{len(planted & pairs)} of {len(planted)} planted pairs, and {len(pairs - planted)} others"


def _released() -> Path:
    return installed(f"release-{RELEASE}", f"git+{_ROOT.as_uri()}@{RELEASE}") / "comarca"


def store_beside_the_release(bench: Bench) -> Iterator[Row]:
    path, released = bench.file("conor", _TENTH), _released()
    for words, options in _KINDS_OF_STORE.items():
        old_loads, loads, updates = [], [], []
        for _ in range(bench.runs):
            with bench.store(path, "--layers", "meaning", *options, program=released) as (_store, cost, _size):
                old_loads.append(cost)
            with bench.store(path, "--layers", "meaning", *options) as (store, cost, size):
                loads.append(cost)
                updates.append(_update(bench.file("update", _TENTH), store))
        old, load, update = map(typical, (old_loads, loads, updates))
        job, ours = f"`load --layers meaning`{words}", f"{load}; {size:,.0f} MB of disk"
        yield job, ours, "the last release's", str(old), times(old.seconds / load.seconds), "1.2; aim 2"
        yield (
            "its `--update` with 1%",
            str(update),
            "that load",
            str(load),
            times(load.seconds / update.seconds),
            "10; aim 20",
        )


def check_beside_the_release(bench: Bench) -> Iterator[Row]:
    path, released, theirs = bench.file("conor", _TENTH), _released(), "the last release's"
    checks = [bench.report("check", path, program=each) for each in (COMARCA, released)]
    check, old_check, parsing = side_by_side([*checks, pymarc_parsing(path)], bench.runs)
    yield "`check`", str(check), theirs, str(old_check), times(old_check.seconds / check.seconds), "0.91"
    yield "`check`", str(check), "pymarc, parsing only", str(parsing), times(parsing.seconds / check.seconds), "aim 1"
    commands = [
        _diff(bench, _TENTH),
        bench.report("audit", path, "--ignore", "probable-duplicate"),
        bench.report("audit", path),
    ]
    diff, without, audit = side_by_side(commands, bench.runs)
    yield "`diff`", str(diff), "`audit` of one file", str(audit), times(audit.seconds / diff.seconds), "0.5"
    job = f"`audit`, which finds {_findings(bench, _TENTH, audit_alone=True)}"
    yield job, str(audit), "without `probable-duplicate`", str(without), times(without.seconds / audit.seconds), "0.67"


def _at_both_sizes(bench: Bench, job: str, command: Callable[[int], Command], target: str) -> Row:
    tenth, whole = once(command(_TENTH)), once(command(_WHOLE))
    return job, str(tenth), str(whole), f"{whole.seconds / tenth.seconds:.1f}", target


def check(bench: Bench) -> Iterator[Row]:
    yield _at_both_sizes(
        bench, "`check`", lambda count: bench.report("check", bench.file("conor", count)), "600 s, 2,000 MB"
    )
    yield "what `probable-duplicate` finds", "", _findings(bench, _WHOLE), "", ""


def validate(bench: Bench) -> Iterator[Row]:
    yield _at_both_sizes(
        bench, "`validate`", lambda count: bench.report("validate", bench.file("conor", count)), "500 MB"
    )


def convert(bench: Bench) -> Iterator[Row]:
    def command(count: int) -> Command:
        return [COMARCA, "convert", bench.file("conor", count), "--format", "ntriples"]

    yield _at_both_sizes(bench, "`convert` to N-Triples, discarded", command, "500 MB")


def diff(bench: Bench) -> Iterator[Row]:
    yield _at_both_sizes(bench, "`diff`", lambda count: _diff(bench, count), "2,000 MB")


def load_meaning(bench: Bench) -> Iterator[Row]:
    people = serving.some_people(_WHOLE, 60)
    for words, options in _KINDS_OF_STORE.items():
        with bench.store(bench.file("conor", _WHOLE), "--layers", "meaning", *options) as (store, load, size):
            yield f"`load --layers meaning`{words}", "above", f"{load}; {size / 1000:.1f} GB of disk", "", "2,500 MB"
            update = _update(bench.file("night", _WHOLE), store)
            share = f"1/{load.seconds / update.seconds:.0f} of the load's time"
            yield "its `--update` with 1,000 records", "", f"{update}; {share}", "", "1/40, 500 MB"
            with served(store) as request:
                yield "a heading typed inexactly", "", f"{_inexact_milliseconds(request, people):.1f} ms", "", "100 ms"
                if not options:
                    yield from _requests(request, people)


def _inexact_milliseconds(request: Callable[..., Request], people: list[Authority]) -> float:
    """Times the query page, with each name in lower case and without its diacritics and dates."""
    requests = []
    for person in people:
        typed = folded(without_dates(person.heading))
        requests.append(request("query", query=f'SELECT * {{ VALUES ?name {{ "{typed}" }} ?record cm:heading ?name }}'))
    if not re.search(b"is taken for|several records fit", requests[0]()):
        raise SystemExit("the inexact heading was not found")
    return median_milliseconds(requests[1:])


def _requests(request: Callable[..., Request], people: list[Authority]) -> Iterator[Row]:
    headings, ids = [person.heading for person in people], [person.record.get("000", "x") for person in people]
    job, slowest = serving.slowest_on_one_record(request, headings, ids)
    yield job, "", slowest, "", "50 ms"
    letters = median_milliseconds([request("conor/", **{"from": heading}) for heading in headings])
    yield "a page of A to Z", "", f"{letters:.1f} ms", "", ""
    yield "10 names to `/reconcile`", "", f"{serving.batch_milliseconds(request, people):.0f} ms", "", ""


def load_both_layers(bench: Bench) -> Iterator[Row]:
    costs = []
    for count in (_TENTH, _WHOLE):
        with bench.store(bench.file("conor", count)) as (_, cost, size):
            costs.append((cost, size))
    cells = [f"{cost}; {size / 1000:.1f} GB of disk" for cost, size in costs]
    yield "`load`", *cells, f"{costs[1][0].seconds / costs[0][0].seconds:.1f}", "4,000 MB"
