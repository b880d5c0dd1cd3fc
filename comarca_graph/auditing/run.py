"""Chooses the checks for a run, turns their faults into findings, and says when two findings are the same one."""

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

_LINK_SUBFIELDS = ("3", "5", "9")  # those that hold a link's ID or its code


def checks_for(database: str, wanted: Collection[str], *, partial: bool = False) -> list[Check]:
    """Returns the wanted checks that apply to a database. If it is `partial`, those that need the whole do not."""
    checks = []
    for check in CHECKS.values():
        if partial and check.needs_whole:
            continue
        if check.id in wanted and database in check.databases:
            checks.append(check)
    return checks


def finding_of(index: Index, fault: Fault, check: str, severity: str) -> Finding:
    """Returns the finding that reports a fault."""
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
    """The parts of a finding that make it the same one in another run. File, line and wording are not among them."""

    check: str
    database: str | None
    record: str | None = None
    heading: str | None = None  # only where there is no ID
    tag: str | None = None
    subfield: str | None = None
    value: str | None = None
    related: frozenset[str] = frozenset()


def identity(finding: Finding) -> Identity:
    """Returns what a finding is known by in another run. It rests only on keys that every JSON report has."""
    if finding.check in CATALOGUE_CHECKS:
        return _identity_in_a_catalogue(finding)
    heading = None if finding.record else finding.heading
    related = frozenset(finding.related)
    check = CHECKS.get(finding.check)
    if check and check.about_group:
        # The field, and a link's ID or code, depend on the record that the finding stands in.
        value = None if finding.subfield in _LINK_SUBFIELDS else finding.value
        group = related | {finding.record or ""}
        return Identity(finding.check, finding.database, heading=heading, value=value, related=group)
    if check and check.names_matches:
        related = frozenset()
    return Identity(
        finding.check, finding.database, finding.record, heading, finding.tag, finding.subfield, finding.value, related
    )


def _identity_in_a_catalogue(finding: Finding) -> Identity:
    """Returns an identity without the finding's titles, their texts and its candidates, since those come and go."""
    value = finding.value
    if finding.check == UNLINKED_HEADING:
        value = match_key(value or "")
    return Identity(finding.check, finding.database, finding.record, value=value)


def without_covered(findings: list[Finding]) -> list[Finding]:
    """Returns the findings with only one for each fault that both the audit and the shapes see.

    Which of the two is dropped is said by the audit's check, in its `covers` and `covered_by`.
    """
    covered_in_fields: set[tuple[str, int, int]] = set()  # a format check, a record's ordinal, a field's position
    found_in_blocks: set[tuple[str, int, str]] = set()  # a format check, a record's ordinal, a tag's first digit
    for finding in findings:
        if finding.check in CHECKS:
            for format_check in CHECKS[finding.check].covers:
                covered_in_fields.add((format_check, finding._ordinal, finding._position))
        elif finding.tag:
            found_in_blocks.add((finding.check, finding._ordinal, finding.tag[0]))
    kept = []
    for finding in findings:
        if (finding.check, finding._ordinal, finding._position) in covered_in_fields:
            continue
        if not _is_covered_by_the_shapes(finding, found_in_blocks):
            kept.append(finding)
    return kept


def _is_covered_by_the_shapes(finding: Finding, found_in_blocks: set[tuple[str, int, str]]) -> bool:
    """Tells whether a format check says as much as this finding of the audit, in the same block of tags."""
    if finding.check not in CHECKS:
        return False
    block = finding.tag[0] if finding.tag else " "
    for format_check in CHECKS[finding.check].covered_by:
        if (format_check, finding._ordinal, block) in found_in_blocks:
            return True
    return False


def place_for_editors(findings: list[Finding], indexes: list[Index]) -> None:
    """Notes in each finding where the record to edit stands, so that editors can divide the work."""
    by_database = {index.database: index for index in indexes}
    for finding in findings:
        index = by_database.get(finding.database or "")
        if index is None:
            continue
        id_to_edit = finding.edit or finding.record
        node = index.by_id.get(id_to_edit or "")
        if node is None:
            continue
        is_another_record = finding.edit not in (None, finding.record)
        if is_another_record:
            finding._edit_heading = index.entries[node].heading
            finding._category = index.entries[node].subject.category
        top = index.hierarchy.top_of(node)
        if top is not None:
            finding._top_term = index.entries[top].heading


def shape(index: Index) -> dict[str, Any]:
    """Returns a database's figures for a report: its links by relation, and its hierarchy's top terms and depth."""
    hierarchy = index.hierarchy
    return {
        "links": _links_by_relation(index),
        "top_terms": sum(not parents for _node, parents in hierarchy.graph.adjacency()),
        "depth": hierarchy.depth,
    }


def _links_by_relation(index: Index) -> dict[str, int]:
    """Returns the number of links with each cm: property, the commonest first."""
    by_tag_and_code: Counter[tuple[str, str]] = Counter()
    for entry in index.entries:
        for link in entry.links:
            if link.number and not link.twin:
                by_tag_and_code[link.tag, link.code] += 1
    by_relation: Counter[str] = Counter()
    for (tag, code), count in by_tag_and_code.items():
        by_relation[edge_property(tag, code)] += count
    relations = sorted(by_relation, key=lambda relation: (-by_relation[relation], relation))
    return {relation: by_relation[relation] for relation in relations}
