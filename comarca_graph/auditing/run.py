"""Runs the checks over the indexes, and says when two findings are the same one."""

from collections import Counter
from collections.abc import Collection
from typing import Any, NamedTuple

from ..findings import Finding
from ..format.relations import edge_property
from ..index.index import Index
from ..records.headings import match_key
from . import (  # noqa: F401 (they register the checks)
    identity_checks,
    link_checks,
    plausibility_checks,
    reference_checks,
    relation_checks,
    replacement_checks,
    structure_checks,
)
from .of_titles import CATALOGUE_CHECKS, UNLINKED_HEADING
from .registry import CHECKS as CHECKS
from .registry import Check, Fault


def checks_for(database: str, wanted: Collection[str], *, partial: bool = False) -> list[Check]:
    """Those of the wanted checks that apply."""
    return [
        check
        for check in CHECKS.values()
        if check.id in wanted and database in check.databases and not (partial and check.needs_whole)
    ]


def finding_of(index: Index, fault: Fault, check: str, severity: str) -> Finding:
    return index.entries[fault.node].finding(
        index.database,
        check,
        severity,
        fault.message,
        tag=fault.tag,
        subfield=fault.subfield,
        value=fault.value,
        related=fault.related,
        suggestion=fault.suggestion,
        _position=fault.position,
        _sketch=fault.sketch,
    )


class Identity(NamedTuple):
    """What makes a finding the same one in another run: no file, line or wording."""

    check: str
    database: str | None
    record: str | None = None
    heading: str | None = None  # only where there is no ID
    tag: str | None = None
    subfield: str | None = None
    value: str | None = None
    related: frozenset[str] = frozenset()


def identity(finding: Finding) -> Identity:
    """It rests only on keys that every version of the JSON report has."""
    check, database, related = finding.check, finding.database, frozenset(finding.related)
    heading = None if finding.record else finding.heading
    if check in CATALOGUE_CHECKS:  # its titles, their texts and its candidates come and go
        is_a_heading = check == UNLINKED_HEADING
        return Identity(
            check, database, finding.record, value=match_key(finding.value or "") if is_a_heading else finding.value
        )
    if check in CHECKS and CHECKS[check].about_group:
        # The field, and a link's ID or code, depend on the record that the finding stands in.
        value = None if finding.subfield in ("3", "5", "9") else finding.value
        return Identity(check, database, heading=heading, value=value, related=related | {finding.record or ""})
    if check in CHECKS and CHECKS[check].names_matches:
        related = frozenset()
    return Identity(check, database, finding.record, heading, finding.tag, finding.subfield, finding.value, related)


def without_covered(findings: list[Finding]) -> list[Finding]:
    """One fault gives one finding, also where both the audit and the shapes see it."""
    covered: set[tuple[str, int, int]] = set()
    in_blocks = set()
    for finding in findings:
        if finding.check in CHECKS:
            covered.update((check, finding._ordinal, finding._position) for check in CHECKS[finding.check].covers)
        elif finding.tag:
            in_blocks.add((finding.check, finding._ordinal, finding.tag[0]))
    kept = []
    for finding in findings:
        if (finding.check, finding._ordinal, finding._position) in covered:
            continue
        others = CHECKS[finding.check].covered_by if finding.check in CHECKS else ()
        if not any((check, finding._ordinal, (finding.tag or " ")[0]) in in_blocks for check in others):
            kept.append(finding)
    return kept


def place_for_editors(findings: list[Finding], indexes: list[Index]) -> None:
    """Notes in each finding where the record to edit stands, so that editors can divide the work."""
    by_database = {index.database: index for index in indexes}
    for finding in findings:
        index = by_database.get(finding.database or "")
        if index and (node := index.by_id.get(finding.edit or finding.record or "")) is not None:
            if finding.edit not in (None, finding.record):
                finding._edit_heading = index.entries[node].heading
                finding._category = index.entries[node].subject.category
            if (top := index.hierarchy.top_of(node)) is not None:
                finding._top_term = index.entries[top].heading


def shape(index: Index) -> dict[str, Any]:
    """The links by relation, and the hierarchy's top terms and depth."""
    links = Counter(
        (link.tag, link.code) for entry in index.entries for link in entry.links if link.number and not link.twin
    )
    by_name: Counter[str] = Counter()
    for (tag, code), count in links.items():
        by_name[edge_property(tag, code)] += count
    hierarchy = index.hierarchy
    return {
        "links": dict(sorted(by_name.items(), key=lambda item: (-item[1], item[0]))),
        "top_terms": sum(not above for _, above in hierarchy.graph.adjacency()),
        "depth": hierarchy.depth,
    }
