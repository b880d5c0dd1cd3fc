"""What is left after `fix`: the errors and warnings that `check` would find in the repaired records."""

from collections import Counter, defaultdict
from dataclasses import replace
from typing import Any, NamedTuple

from ..auditing.run import without_covered
from ..findings import ERROR, INFO, WARNING, Finding, Kind, Report, totals
from ..records.authority import Authority
from ..records.model import Record, compose
from ..repairs.blame import VALIDATED_AT_ONCE
from ..repairs.draft_builder import AuditBatch, audit_batch_of
from ..repairs.format_cures import grave_shape_findings
from ..repairs.plan import Plan
from ..reports.work_list import work_list
from .examining import kinds_of


class FixBatch(NamedTuple):
    """What `fix` learns of one batch of records."""

    audit_batch: AuditBatch
    kinds: Counter[Kind]
    shape_findings: list[Finding]  # only the errors and warnings


def fix_batch_of(records: list[Record]) -> FixBatch:
    """Examines records that were not normalised. They are compared in NFC, and kept as they are."""
    authorities = [Authority(compose(record)) for record in records]
    return FixBatch(
        audit_batch=audit_batch_of(authorities, as_read=records),
        kinds=kinds_of(authorities),
        shape_findings=grave_shape_findings(authorities),
    )


class Remainder:
    """Counts what is left after `fix`. It keeps the shapes' findings, so only changed records are validated again."""

    def __init__(self) -> None:
        self._kinds: dict[str, Counter[Kind]] = defaultdict(Counter)
        self._shape_findings: list[Finding] = []  # in the records as they were read

    def add(self, batch: FixBatch) -> None:
        self._kinds[batch.audit_batch.database].update(batch.kinds)
        self._shape_findings += batch.shape_findings

    def counts(self, plans: list[Plan], reading_findings: list[Finding]) -> dict[str, Any]:
        """Returns the errors and warnings that are `left`, and apart from them the `facts` true of most records."""
        findings = without_covered(self._findings_afterwards(plans) + reading_findings)
        grave = [finding for finding in findings if finding.severity != INFO]
        work = work_list(Report({}, grave, _kinds=self._kinds))
        in_all = totals(grave)
        single = totals(work.single)
        return {
            "left": {severity: single[severity] for severity in (ERROR, WARNING)},
            "facts": len(work.common),
            "in_facts": {severity: in_all[severity] - single[severity] for severity in (ERROR, WARNING)},
        }

    def _findings_afterwards(self, plans: list[Plan]) -> list[Finding]:
        """Returns what the shapes and the audit would find in the records once the plans were carried out."""
        changed_ordinals: set[int] = set()
        for plan in plans:
            changed_ordinals.update(plan.changed)
        findings = [finding for finding in self._shape_findings if finding._ordinal not in changed_ordinals]
        for plan in plans:
            findings += _validate_repaired(list(plan.changed.values()))
            findings += plan.findings_afterwards()
        return findings


def _validate_repaired(records: list[Record]) -> list[Finding]:
    """Returns the shapes' errors and warnings for these records."""
    findings = []
    for start in range(0, len(records), VALIDATED_AT_ONCE):
        batch = records[start : start + VALIDATED_AT_ONCE]
        # Without their IDs they go by their ordinals, so that two with one ID are still told apart.
        without_ids = [replace(compose(record), id=None) for record in batch]
        findings += grave_shape_findings([Authority(record) for record in without_ids])
    return findings
