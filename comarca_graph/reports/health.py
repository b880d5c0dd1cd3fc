"""The figures of a database's health, as the JSON report gives them under `health`."""

from collections import Counter
from dataclasses import replace
from typing import Any

from ..findings import ERROR, INFO, WARNING, Finding, Kind, Report
from ..format.codes import ENTITY_CLASSES
from ..records.authority import NOT_LIVE
from ..records.coverage import MEASURES, Coverage
from .work_list import work_list


def coverage_figures(coverage: Coverage) -> dict[str, dict[str, int]]:
    """Returns, for each measure that applies, the `records` that meet it, `of` those that could."""
    figures = {}
    for measure in MEASURES:
        met, unmet = coverage[measure, True], coverage[measure, False]
        if met or unmet:
            figures[measure] = {"records": met, "of": met + unmet}
    return figures


def with_health(report: Report) -> Report:
    """Returns the report with the figures that follow from its findings. What is true of most records is left out."""
    errors_and_warnings = [finding for finding in work_list(report).single if finding.severity != INFO]
    databases = {}
    for name, database in report.summary["databases"].items():
        findings = [finding for finding in errors_and_warnings if finding.database == name]
        health = database["health"] | _figures(findings, report._kinds[name])
        databases[name] = database | {"health": health}
    return replace(report, summary=report.summary | {"databases": databases})


def _entity_type(kind: Kind) -> str:
    return ENTITY_CLASSES.get(kind.entity, "unknown")


def _live_records_by_type(kinds: Counter[Kind]) -> Counter[str]:
    live: Counter[str] = Counter()
    for kind, count in sorted(kinds.items()):
        if kind.status not in NOT_LIVE:
            live[_entity_type(kind)] += count
    return live


def _faulty_records_by_type(findings: list[Finding]) -> Counter[str]:
    """Counts the live records that have any of these findings, each of them once."""
    type_by_ordinal = {}
    for finding in findings:
        if finding._kind and finding._kind.status not in NOT_LIVE:
            type_by_ordinal[finding._ordinal] = _entity_type(finding._kind)
    return Counter(type_by_ordinal.values())


def _figures(findings: list[Finding], kinds: Counter[Kind]) -> dict[str, Any]:
    """Returns a database's figures, from its errors and warnings and the number of its records of each kind."""
    live = _live_records_by_type(kinds)
    faulty = _faulty_records_by_type(findings)
    by_severity = Counter(finding.severity for finding in findings)
    by_check = Counter(finding.check for finding in findings)
    return {
        "live": live.total(),
        "sound": live.total() - faulty.total(),
        ERROR: by_severity[ERROR],
        WARNING: by_severity[WARNING],
        "by_type": {name: {"live": count, "sound": count - faulty[name]} for name, count in live.most_common()},
        "checks": dict(by_check.most_common()),
    }
