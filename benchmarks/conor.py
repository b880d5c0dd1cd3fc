"""Times the commands on a generated CONOR: on a tenth of it beside the last release, and on the whole."""

import json
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from comarca_graph.auditing.run import CHECKS
from comarca_graph.records.authority import Authority
from comarca_graph.records.headings import folded
from comarca_graph.searching.lookup import without_dates

from . import conor_records, serving
from .bench import COMARCA, Bench, Request, Row, installed, pymarc_parsing, served, times
from .measure import Command, Cost, median_milliseconds, once, side_by_side, typical
from .record_parts import record_id

RELEASE = "c2cfac0"  # the commit of the last release
_TENTH, _WHOLE = 130_000, 1_300_000  # records
_ROOT = Path(__file__).parent.parent
# The options that load each kind of store, by the words that the table adds to the job's name.
_KINDS_OF_STORE = {"": (), " `--public`": ("--public",)}


def _update(changes: Path, store: Path) -> Cost:
    """Returns the cost of putting corrected records into a store. They are taken back afterwards."""
    cost = once([COMARCA, "load", changes, "--store", store, "--update"])
    once([COMARCA, "load", "--undo", "--store", store])
    return cost


def _report(bench: Bench, job: str, count: int) -> Command:
    return bench.report(job, bench.file("conor", count))


def _diff(bench: Bench, count: int) -> Command:
    return [COMARCA, "diff", bench.file("conor", count), bench.file("later", count), "-o", bench.folder / "diff.json"]


def _pairs_found(bench: Bench, count: int, *, audit_alone: bool = False) -> str:
    """Says how many of the planted duplicates the last report has.

    Ends the benchmark if the report lacks a planted fault. With `audit_alone`, it need have only the audit's faults.
    """
    findings = json.loads((bench.folder / "report.json").read_bytes())["findings"]
    faults = conor_records.planted(count)
    if audit_alone:
        faults = {(check_id, record) for check_id, record in faults if check_id in CHECKS}
    missed = faults - {(finding["check"], finding["record"]) for finding in findings}
    if missed:
        raise SystemExit(f"planted faults were not found: {sorted(missed)}")
    planted = {(record_id(first), record_id(twin)) for twin, first in conor_records.twins(count).items()}
    duplicates = [finding for finding in findings if finding["check"] == "probable-duplicate"]
    pairs = {(finding["record"], *finding["related"]) for finding in duplicates}
    return f"{len(planted & pairs)} of {len(planted)} planted pairs, and {len(pairs - planted)} others"


def _released() -> Path:
    """Returns the last release's program, which is installed from this repository."""
    return installed(f"release-{RELEASE}", f"git+{_ROOT.as_uri()}@{RELEASE}") / "comarca"


def _beside(job: str, ours: Cost, rival: str, theirs: Cost, target: str) -> Row:
    return job, str(ours), rival, str(theirs), times(theirs.seconds / ours.seconds), target


def store_beside_the_release(bench: Bench) -> Iterator[Row]:
    """Yields the cost of a load beside that of the last release's, and the cost of an update beside that load."""
    path = bench.file("conor", _TENTH)
    released = _released()
    for words, options in _KINDS_OF_STORE.items():
        old_loads, loads, updates = [], [], []
        for _ in range(bench.runs):
            with bench.store(path, "--layers", "meaning", *options, program=released) as old_store:
                old_loads.append(old_store.cost)
            with bench.store(path, "--layers", "meaning", *options) as store:
                loads.append(store.cost)
                updates.append(_update(bench.file("update", _TENTH), store.path))
        old = typical(old_loads)
        load = typical(loads)
        job = f"`load --layers meaning`{words}"
        ours = f"{load}; {store.megabytes:,.0f} MB of disk"
        yield job, ours, "the last release's", str(old), times(old.seconds / load.seconds), "1.2; aim 2"
        yield _beside("its `--update` with 1%", typical(updates), "that load", load, "10; aim 20")


def check_beside_the_release(bench: Bench) -> Iterator[Row]:
    """Yields the cost of `check` beside the last release's and pymarc's, and then those of `diff` and `audit`."""
    path = bench.file("conor", _TENTH)
    commands = [
        bench.report("check", path),
        bench.report("check", path, program=_released()),
        pymarc_parsing(path),
    ]
    check, old_check, parsing = side_by_side(commands, bench.runs)
    yield _beside("`check`", check, "the last release's", old_check, "0.91")
    yield _beside("`check`", check, "pymarc, parsing only", parsing, "aim 1")
    commands = [
        _diff(bench, _TENTH),
        bench.report("audit", path, "--ignore", "probable-duplicate"),
        bench.report("audit", path),  # last, so that its report is the one that is read
    ]
    diff, without_duplicates, audit = side_by_side(commands, bench.runs)
    yield _beside("`diff`", diff, "`audit` of one file", audit, "0.5")
    job = f"`audit`, which finds {_pairs_found(bench, _TENTH, audit_alone=True)}"
    yield _beside(job, audit, "without `probable-duplicate`", without_duplicates, "0.67")


def _at_both_sizes(job: str, command: Callable[[int], Command], target: str) -> Row:
    """Runs a command on the tenth and on the whole. `command` makes it for a number of records."""
    tenth = once(command(_TENTH))
    whole = once(command(_WHOLE))
    return job, str(tenth), str(whole), f"{whole.seconds / tenth.seconds:.1f}", target


def check(bench: Bench) -> Iterator[Row]:
    yield _at_both_sizes("`check`", partial(_report, bench, "check"), "600 s, 2,000 MB")
    yield "what `probable-duplicate` finds", "", _pairs_found(bench, _WHOLE), "", ""


def validate(bench: Bench) -> Iterator[Row]:
    yield _at_both_sizes("`validate`", partial(_report, bench, "validate"), "500 MB")


def convert(bench: Bench) -> Iterator[Row]:
    def command(count: int) -> Command:
        return [COMARCA, "convert", bench.file("conor", count), "--format", "ntriples"]

    yield _at_both_sizes("`convert` to N-Triples, discarded", command, "500 MB")


def diff(bench: Bench) -> Iterator[Row]:
    yield _at_both_sizes("`diff`", partial(_diff, bench), "2,000 MB")


def load_meaning(bench: Bench) -> Iterator[Row]:
    """Yields the costs of loading the whole with only the meaning layer, of updating it, and of requests to it."""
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
    headings = [person.heading for person in people]
    ids = [person.record.get("000", "x") for person in people]
    job, slowest = serving.slowest_on_one_record(request, headings, ids)
    yield job, "", slowest, "", "50 ms"
    letters = median_milliseconds([request("conor/", **{"from": heading}) for heading in headings])
    yield "a page of A to Z", "", f"{letters:.1f} ms", "", ""
    yield "10 names to `/reconcile`", "", f"{serving.batch_milliseconds(request, people):.0f} ms", "", ""


def load_both_layers(bench: Bench) -> Iterator[Row]:
    """Yields the cost of loading a store with both of the graph's layers, at both sizes."""
    cells, seconds = [], {}
    for count in (_TENTH, _WHOLE):
        with bench.store(bench.file("conor", count)) as store:
            cells.append(f"{store.cost}; {store.megabytes / 1000:.1f} GB of disk")
            seconds[count] = store.cost.seconds
    yield "`load`", *cells, f"{seconds[_WHOLE] / seconds[_TENTH]:.1f}", "4,000 MB"
