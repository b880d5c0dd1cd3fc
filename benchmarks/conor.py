"""CONOR: a tenth of it beside the first release, and the whole."""

import json
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

from comarca_graph.auditing.run import CHECKS
from comarca_graph.sparql import cookbook

from . import generate, serving
from .bench import COMARCA, Bench, Request, Row, installed, pymarc_parsing, served, times
from .measure import Command, Cost, median_milliseconds, once, side_by_side, typical

RELEASE = "c2cfac0"  # the last one
_TENTH, _WHOLE = 130_000, 1_300_000
_ROOT = Path(__file__).parent.parent
_OVER_A_DATABASE = (
    "by-birth-year",
    "by-country",
    "marriages",
    "no-lcsh-link",
    "pseudonyms",
    "record-counts",
    "replacements",
    "top-terms",
)


def _query_seconds(request: Callable[..., Request], text: Callable[[str], str]) -> dict[str, float]:
    return {name: median_milliseconds([request("sparql", query=text(name))] * 3) / 1000 for name in _OVER_A_DATABASE}


def _our_query(name: str) -> str:
    return cookbook.recipe(name).text


def _released_query(name: str) -> str:
    command = ["git", "-C", str(_ROOT), "show", f"{RELEASE}:examples/queries/{name}.rq"]
    return subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout


def _update(bench: Bench, count: int, store: Path) -> Cost:
    return once([COMARCA, "load", bench.file("update", count), "--store", store, "--update"])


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
    path, released, theirs = bench.file("conor", _TENTH), _released(), "the last release's"
    people = serving.some_people(_TENTH, 300)
    old_loads, loads, updates, old_queries, queries, batches = [], [], [], [], [], []
    for _ in range(bench.runs):
        with bench.store(path, program=released) as (store, cost, old_size), served(store, released) as request:
            old_loads.append(cost)
            old_queries.append(_query_seconds(request, _released_query))
        with bench.store(path, "--layers", "meaning") as (store, cost, size):
            loads.append(cost)
            with served(store) as request:
                queries.append(_query_seconds(request, _our_query))
                batches.append(serving.batch_milliseconds(request, people))
            updates.append(_update(bench, _TENTH, store))
    old, load, update = map(typical, (old_loads, loads, updates))
    rival = f"{theirs} `load`"
    yield "`load --layers meaning`", str(load), rival, str(old), times(old.seconds / load.seconds), "3; aim 5"
    yield "its disk", f"{size:,.0f} MB", rival, f"{old_size:,.0f} MB", f"{size / old_size:.2f} of that", "a third"
    yield "`load --update` of 1%", str(update), rival, str(old), times(old.seconds / update.seconds), "5; aim 20"
    for name in _OVER_A_DATABASE:
        seconds, before = (median(run[name] for run in runs) for runs in (queries, old_queries))
        yield f"`{name}`", f"{seconds:.3f} s", theirs, f"{before:.3f} s", times(before / seconds), "3"
    yield "10 names to `/reconcile`", f"{median(batches):.0f} ms", "", "", "", "200 ms"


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
    headings, ids = [person.heading for person in people], [person.record.get("000", "x") for person in people]
    with bench.store(bench.file("conor", _WHOLE), "--layers", "meaning") as (store, cost, size):
        yield "`load --layers meaning`", "above", f"{cost}; {size / 1000:.1f} GB of disk", "", "2,500 MB"
        with served(store) as request:
            job, slowest = serving.slowest_on_one_record(request, headings, ids)
            yield job, "", slowest, "", "50 ms"
            letters = median_milliseconds([request("conor/", **{"from": heading}) for heading in headings])
            yield "a page of A to Z", "", f"{letters:.1f} ms", "", ""
            yield "10 names to `/reconcile`", "above", f"{serving.batch_milliseconds(request, people):.0f} ms", "", ""
        yield "`load --update` of 1%", "above", str(_update(bench, _WHOLE, store)), "", ""


def load_both_layers(bench: Bench) -> Iterator[Row]:
    costs = []
    for count in (_TENTH, _WHOLE):
        with bench.store(bench.file("conor", count)) as (_, cost, size):
            costs.append((cost, size))
    cells = [f"{cost}; {size / 1000:.1f} GB of disk" for cost, size in costs]
    yield "`load`", *cells, f"{costs[1][0].seconds / costs[0][0].seconds:.1f}", "4,000 MB"
