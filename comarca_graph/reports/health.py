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
    faults = [finding for finding in work_list(report).single if finding.severity != INFO]
    databases = {}
    for name, described in report.summary["databases"].items():
        own = [finding for finding in faults if finding.database == name]
        figures = _figures(own, report._kinds[name])
        health = described["health"] | figures
        databases[name] = described | {"health": health}
    return replace(report, summary=report.summary | {"databases": databases})


def _entity_type(kind: Kind) -> str:
    return ENTITY_CLASSES.get(kind.entity, "unknown")


def _figures(faults: list[Finding], kinds: Counter[Kind]) -> dict[str, Any]:
    live: Counter[str] = Counter()
    for kind, count in sorted(kinds.items()):
        if kind.status not in NOT_LIVE:
            live[_entity_type(kind)] += count
    faulty_records = {}
    for finding in faults:
        if finding._kind and finding._kind.status not in NOT_LIVE:
            faulty_records[finding._ordinal] = _entity_type(finding._kind)
    faulty = Counter(faulty_records.values())
    severities = Counter(finding.severity for finding in faults)
    return {
        "live": live.total(),
        "sound": live.total() - faulty.total(),
        ERROR: severities[ERROR],
        WARNING: severities[WARNING],
        "by_type": {name: {"live": count, "sound": count - faulty[name]} for name, count in live.most_common()},
        "checks": dict(Counter(finding.check for finding in faults).most_common()),
    }
