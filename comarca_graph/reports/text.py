"""The report for the terminal."""

import itertools
import re
from collections.abc import Iterator
from typing import Any

from ..findings import SEVERITIES, Finding, Report, counted
from ..output import one_line


def words(name: str) -> str:
    """ "CorporateBody" as "corporate body"."""
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower()


def _tally(counts: dict[str, int]) -> str:
    return ", ".join(f"{count:,} {words(name)}" for name, count in counts.items()) or "none"


def shape_rows(database: dict[str, Any]) -> list[tuple[str, str]]:
    rows = [
        ("entities", _tally(database["entity_types"])),
        ("records", _tally(database["record_types"]).replace(" record", "")),
        ("status", _tally(database["statuses"])),
    ]
    if "links" in database:
        rows.append(("links", _tally(database["links"])))
    if database.get("depth"):
        rows.append(
            (
                "hierarchy",
                f"{counted(database['top_terms'], 'top term')}, {counted(database['depth'], 'level')}",
            )
        )
    return rows


def verdict(summary: dict[str, Any]) -> str:
    counts = (
        f"{counted(summary['error'], 'error')}, {counted(summary['warning'], 'warning')}, {summary['info']:,} "
        "for information"
    )
    text = f"{counted(summary['records'], 'record')}: {counts}"
    if baseline := summary.get("baseline"):
        text += f" that are new; {baseline['known']:,} known from the baseline, {baseline['resolved']:,} resolved"
    return text + ("." if summary.get("read_whole", True) else ". THE INPUT WAS NOT READ WHOLE.")


def place(finding: Finding) -> str:
    return (finding.file or "") + (f", line {finding.line}" if finding.line else "")


def _finding_lines(finding: Finding) -> Iterator[str]:
    name = " ".join(filter(None, (finding.record, finding.heading and f'"{finding.heading}"')))
    yield f"  {name}  ({place(finding)})" if name else f"  {place(finding)}"
    yield f"      {finding.message}"
    if finding.suggestion:
        yield f"      cure: {finding.suggestion}"


def _lines(report: Report, limit: int) -> Iterator[str]:
    for name, database in report.summary.get("databases", {}).items():
        files = database["files"]
        yield (
            f"{name.upper()}: {counted(database['records'], 'record')} in "
            f"{', '.join(files) if len(files) < 4 else counted(len(files), 'file')}"
        )
        yield from (f"  {label:<10} {text}" for label, text in shape_rows(database))
        yield ""
    groups = [(key, list(group)) for key, group in itertools.groupby(report.findings, lambda f: (f.severity, f.check))]
    width = max(map(len, SEVERITIES))
    yield from (f"{len(group):>9,}  {severity:<{width}}  {check}" for (severity, check), group in groups)
    for (severity, check), group in groups:
        yield from ("", f"{check} ({severity})")
        for finding in group[: limit or None]:
            yield from _finding_lines(finding)
        if 0 < limit < len(group):
            yield f"  ... and {len(group) - limit:,} more (--limit 0 shows all)"
    yield from ([""] if groups else []) + [verdict(report.summary)]


def render(report: Report, limit: int) -> Iterator[str]:
    """At most `limit` findings of each check; 0 for all."""
    return (one_line(line) + "\n" for line in _lines(report, limit))
