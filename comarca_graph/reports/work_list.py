"""A finding that is true of most records of a kind is one fact about the database, and is said once."""

import re
from collections import Counter
from typing import NamedTuple

from ..findings import Finding, Report
from ..records.authority import NOT_LIVE

_FEWEST = 10  # records; fewer are quicker to mend than to describe
_ENTITIES = {
    "a": "personal name",
    "b": "corporate name",
    "c": "geographical",
    "d": "trademark",
    "e": "family",
    "f": "title",
    "h": "name/title",
    "i": "conventional title",
    "j": "topical",
    "l": "form",
}
_RECORD_TYPES = {"y": "reference", "z": "explanatory"}


class _Group(NamedTuple):
    database: str
    entity: str
    record_type: str


class _Fact(NamedTuple):
    group: _Group
    check: str
    severity: str
    message: str


class Common(NamedTuple):
    check: str
    severity: str
    sentence: str


class WorkList(NamedTuple):
    single: list[Finding]
    common: list[Common]


def _fact(finding: Finding) -> _Fact | None:
    kind = finding._kind
    if not kind or kind.status in NOT_LIVE:
        return None
    group = _Group(finding.database or "", kind.entity, kind.record_type)
    return _Fact(group, finding.check, finding.severity, finding.message)


def _sentence(fact: _Fact, count: int, total: int, *, name_the_database: bool) -> str:
    database, entity, record_type = fact.group
    words = (database.upper() if name_the_database else "", _ENTITIES.get(entity), _RECORD_TYPES.get(record_type))
    records = " ".join(
        [f"all {total:,}" if count == total else f"{count:,} of {total:,}", *filter(None, words), "records"]
    )
    if missing := re.fullmatch(r"(?P<what>\w{3}(?: \$\w)?)(?: \(.*\))? is missing(?P<why>.*)", fact.message):
        return f"{missing['what']} is missing in {records}{missing['why']}"
    return f"in {records}: {fact.message}"


def work_list(report: Report) -> WorkList:
    totals: Counter[_Group] = Counter()
    for database, kinds in report._kinds.items():
        for kind, count in kinds.items():
            if kind.status not in NOT_LIVE:
                totals[_Group(database, kind.entity, kind.record_type)] += count
    records: dict[_Fact, set[int]] = {}
    facts = [_fact(finding) for finding in report.findings]
    for fact, finding in zip(facts, report.findings, strict=True):
        if fact and fact.group in totals:
            records.setdefault(fact, set()).add(finding._ordinal)
    common = {
        fact: Common(
            fact.check,
            fact.severity,
            _sentence(fact, len(found), totals[fact.group], name_the_database=len(report._kinds) > 1),
        )
        for fact, found in records.items()
        if len(found) >= _FEWEST and 2 * len(found) > totals[fact.group]
    }
    single = [finding for fact, finding in zip(facts, report.findings, strict=True) if fact not in common]
    return WorkList(single, list(common.values()))
