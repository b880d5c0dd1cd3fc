"""Generates a seeded COMARC/B catalogue for the generated CONOR and SGC, with planted faults, and times its audit."""

import json
import random
from collections.abc import Iterator
from pathlib import Path

from comarca_graph.files.reading import Reading
from comarca_graph.files.supplies import Files
from comarca_graph.files.writing import write_records
from comarca_graph.records.authority import Authority
from comarca_graph.records.headings import heading_subfields
from comarca_graph.records.model import Field, Record

from .bench import Bench, Row, pymarc_parsing, times
from .measure import once
from .names import word
from .record_parts import field

_TITLES = 1_000_000
_CONOR_RECORDS = 130_000
_SGC_RECORDS = 75_000
_ONE_FAULT_IN = 1000  # titles
_FAULTS = (
    "catalogue-broken-link",
    "catalogue-link-to-deleted",
    "catalogue-wrong-type",
    "catalogue-stale-heading",
    "catalogue-unlinked-heading",
    "catalogue-date-conflict",
)
_KINDS = {"a": "person", "b": "body", "j": "topic"}  # by entity type
_Heading = list[tuple[str, str]]  # the subfields of a link: $3, and then those of the text


def _kinds(authority: Authority) -> list[str]:
    """Returns the kinds of link that a record can serve as the target of."""
    if not authority.live:
        return ["deleted"]
    kind = _KINDS[authority.kind]
    if kind == "person" and authority.record.get("190", "a") > "1900":
        return [kind, "born late"]
    return [kind]


def _headings(files: list[Path]) -> dict[str, list[_Heading]]:
    """Returns the links to all records, by "person", "born late", "body", "topic" and "deleted"."""
    headings: dict[str, list[_Heading]] = {}
    for record in Reading(Files(files)).records():
        authority = Authority(record)
        heading_field = record.fields[authority.headings[0].position - 1]
        link = [("3", record.id or ""), *heading_subfields(heading_field)]
        for kind in _kinds(authority):
            headings.setdefault(kind, []).append(link)
    return headings


def _title_id(number: int) -> str:
    return str(50_000_000 + number)


def _fault_in(number: int) -> str | None:
    """Returns the check whose fault is planted in the title with this number, or None if the title is sound."""
    turn, rest = divmod(number, _ONE_FAULT_IN)
    return None if rest else _FAULTS[turn % len(_FAULTS)]


def _faulty_field(fault: str, rng: random.Random, headings: dict[str, list[_Heading]]) -> Field:
    """Returns a link to an author that has this fault."""
    person = rng.choice(headings["person"])
    subfields = {
        "catalogue-broken-link": [("3", str(rng.randrange(10**5))), *person[1:]],
        "catalogue-link-to-deleted": rng.choice(headings["deleted"]),
        "catalogue-wrong-type": rng.choice(headings["body"]),
        "catalogue-stale-heading": [*person, ("c", "ml.")],
        "catalogue-unlinked-heading": person[1:],
        "catalogue-date-conflict": rng.choice(headings["born late"]),
    }
    return Field("701", " 1", subfields[fault])


def _titles(count: int, headings: dict[str, list[_Heading]]) -> Iterator[Record]:
    """Yields titles, each with a description, one to three authors and up to three subjects."""
    rng = random.Random(1)
    for number in range(count):
        fault = _fault_in(number)
        year = "1890" if fault == "catalogue-date-conflict" else "2024"
        fields = [
            field("000", x=_title_id(number)),
            field("001", a="n", b="a", c="m", d="0"),
            field("100", c=year, h="slv", l="ba"),
            field("101", "0 ", a="slv"),
            field("200", "1 ", a=" ".join(word(rng.randrange(99_999)) for _ in range(4))),
            field("210", a="Ljubljana", c=word(rng.randrange(999)), d=year),
            field("215", a=f"{rng.randrange(20, 600)} str.", d="24 cm"),
        ]
        for _ in range(rng.randrange(4)):
            subdivisions = [("w", word(rng.randrange(300)))] if rng.random() < 0.4 else []
            fields.append(Field("606", "  ", [*rng.choice(headings["topic"]), *subdivisions, ("2", "SGC")]))
        author_count = rng.choice([1, 1, 2, 3])
        for tag in ("700", "701", "702")[:author_count]:
            fields.append(Field(tag, " 1", [*rng.choice(headings["person"]), ("4", "070")]))
        if fault:
            fields.append(_faulty_field(fault, rng, headings))
        yield Record(fields, database="conor")


def _catalogue(bench: Bench, authorities: list[Path]) -> Path:
    """Returns the catalogue's file. It is generated unless the bench's folder has it."""
    path = bench.folder / f"titles-{_TITLES}.xml"
    if not path.exists():
        with path.with_suffix(".part").open("wb") as stream:
            write_records(_titles(_TITLES, _headings(authorities)), "xml", stream)
        path.with_suffix(".part").replace(path)
    return path


def _planted_faults_found(report: Path) -> str:
    """Says what a report has found. Ends the benchmark if the report lacks a planted fault."""
    findings = json.loads(report.read_bytes())["findings"]
    found = set()
    for finding in findings:
        for title in finding["titles"]:
            found.add((finding["check"], title))
    planted = {(_fault_in(number), _title_id(number)) for number in range(0, _TITLES, _ONE_FAULT_IN)}
    missed = planted - found
    if missed:
        raise SystemExit(f"planted faults were not found: {sorted(missed)[:10]}")
    faulty_titles = {title for _, title in planted}
    others = {title for _, title in found} - faulty_titles
    return f"all {len(planted):,} planted faults, and faults in {len(others):,} other titles"


def catalogue(bench: Bench) -> Iterator[Row]:
    """Yields the cost of an audit without the catalogue, and what the catalogue adds to it."""
    conor = bench.file("conor", _CONOR_RECORDS)
    sgc = bench.file("sgc", _SGC_RECORDS)
    titles = _catalogue(bench, [conor, sgc])
    alone = once(bench.report("audit", conor, str(sgc)))
    together = once(bench.report("audit", conor, str(sgc), "--catalogue", str(titles)))
    found = _planted_faults_found(bench.folder / "report.json")
    parsing = once(pymarc_parsing(titles))
    seconds = together.seconds - alone.seconds
    megabytes = together.megabytes - alone.megabytes
    yield "`audit` of CONOR and SGC", str(alone), "", "", "", ""
    yield (
        f"what `--catalogue` adds; it finds {found}",
        f"{seconds:,.1f} s, {megabytes:,.0f} MB",
        "pymarc, parsing the titles",
        str(parsing),
        times(parsing.seconds / seconds),
        "1; 300 MB",
    )
