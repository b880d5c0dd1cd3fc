"""Times our commands beside other programs, `fix` on a record with many links, and the start of the program."""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import comarca_graph
from comarca_graph.files.writing import write_records
from comarca_graph.records.model import Record

from . import shapes
from .bench import BIN, COMARCA, Bench, Row, installed, pymarc_parsing
from .measure import Command, milliseconds_in_turns, side_by_side

# mc2skos 0.12 imports a JSON-LD module that has since moved into rdflib.
_MC2SKOS = """
import sys, rdflib_jsonld, rdflib.plugins.serializers.jsonld as moved
sys.modules["rdflib_jsonld.serializer"] = rdflib_jsonld.serializer = moved
from mc2skos.mc2skos import main
main()
"""
_FEW_LINKS, _MANY_LINKS = 200, 2000
_SHORT_RUNS = 9  # of something that takes only a moment


def audit(bench: Bench) -> Iterator[Row]:
    path = bench.file("sgc", 75_000)
    rival = "pymarc's `map_xml`, parsing only"
    yield bench.compare(
        "`audit`, 75,000 SGC records", bench.report("audit", path), rival, pymarc_parsing(path), "0.67; aim 1"
    )


def validate(bench: Bench) -> Iterator[Row]:
    command = partial(bench.report, "validate", bench.file("sgc", 2400))
    theirs = command("--engine", "pyshacl")
    yield bench.compare("`validate`, 2,400 records", command(), "`--engine pyshacl`", theirs, "30; aim 100", runs=1)


def skos(bench: Bench) -> Iterator[Row]:
    python = installed("mc2skos", "mc2skos==0.12.0", "setuptools<80") / Path(sys.executable).name
    path = bench.file("sgc", 20_000)
    export = bench.folder / "ours.ttl"
    iris = ["--uri", "https://example.org/sgc/{control_number}", "--scheme", "https://example.org/sgc/"]
    theirs: Command = [
        python,
        "-c",
        _MC2SKOS,
        bench.file("marc21", 20_000),
        bench.folder / "theirs.ttl",
        "--altlabels",
        *iris,
    ]
    ours: Command = [COMARCA, "skos", path, "-o", export]
    yield bench.compare("`skos`, 20,000 records", ours, "mc2skos 0.12", theirs, "5; aim 10", runs=1)
    skosify: Command = [BIN / "skosify", export, "-o", bench.folder / "skosified.ttl"]
    yield bench.compare(
        "`audit`, 20,000 records", bench.report("audit", path), "Skosify, on our export", skosify, "4", runs=1
    )


def _fix_of(bench: Bench, name: str, records: Callable[[int], list[Record]], links: int) -> Callable[[], object]:
    """Writes a file with this many one-way links, and returns a function that fixes it, after trying that once."""
    source = bench.folder / f"hub-{links}.xml"
    with source.open("wb") as stream:
        write_records(records(links), "xml", stream)
    run = partial(comarca_graph.fix, source, bench.folder / "fixed.xml")
    if len(run().changes) != links:
        raise SystemExit(f"{name}: not every link got its reciprocal")
    return run


def fix(bench: Bench) -> Iterator[Row]:
    """Yields how the time of `fix` grows with the links of one record.

    It is timed inside this process, since starting one would hide how the time grows.
    """
    hubs = {
        "one record with 2,000 narrower terms": shapes.narrower_terms,
        "2,000 records related to one": shapes.related_terms,
    }
    for name, records in hubs.items():
        fix_few = _fix_of(bench, name, records, _FEW_LINKS)
        fix_many = _fix_of(bench, name, records, _MANY_LINKS)
        few, many = milliseconds_in_turns(fix_few, fix_many, _SHORT_RUNS)
        growth = f"{many / few:.1f} times as slow"
        yield f"`fix`, {name}", f"{many:,.0f} ms", "the same with 200", f"{few:,.0f} ms", growth, "12"


def start_up(_bench: Bench) -> Iterator[Row]:
    costs = side_by_side([[COMARCA, "--help"]], _SHORT_RUNS)
    yield "`comarca --help`", str(costs[0]), "", "", "", "0.3 s"
