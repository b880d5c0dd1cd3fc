"""What is left after `fix`: the errors and warnings that `check` would find in the repaired records."""

from collections import Counter, defaultdict
from dataclasses import replace
from typing import Any, NamedTuple

from ..auditing.run import without_covered
from ..findings import ERROR, INFO, WARNING, Finding, Kind, Report, totals
from ..records.authority import Authority
from ..records.model import Record, compose
from ..repairs.draft_builder import AuditBatch, audit_batch_of
from ..repairs.plan import Plan
from ..reports.work_list import work_list
from ..validation.validator import Validator
from .examining import kinds_of

_VALIDATED_AT_ONCE = 400  # records


class Looked(NamedTuple):
    """What `fix` learns of one batch."""

    audit_batch: AuditBatch
    kinds: Counter[Kind]
    faults: list[Finding]


def _format_faults(authorities: list[Authority]) -> list[Finding]:
    findings = [outcome.finding for outcome in Validator.default()(authorities)]
    return [finding for finding in findings if finding.severity != INFO]


def look_at(records: list[Record]) -> Looked:
    """Takes records that were not normalised. They are compared in NFC, and kept as they are."""
    authorities = [Authority(compose(record)) for record in records]
    return Looked(audit_batch_of(authorities, as_read=records), kinds_of(authorities), _format_faults(authorities))


class Remainder:
    """The faults of format in the records as they were read."""

    def __init__(self) -> None:
        self._kinds: dict[str, Counter[Kind]] = defaultdict(Counter)
        self._faults: list[Finding] = []

    def add(self, batch: Looked) -> None:
        self._kinds[batch.audit_batch.database].update(batch.kinds)
        self._faults += batch.faults

    def counts(self, plans: list[Plan], of_the_reading: list[Finding]) -> dict[str, Any]:
        """Returns the errors and warnings that are `left`, and apart from them the `facts` true of most records."""
        changed = {ordinal for plan in plans for ordinal in plan.changed}
        findings = [finding for finding in self._faults if finding._ordinal not in changed]
        for plan in plans:
            findings += _faults_of_repaired(list(plan.changed.values()))
            findings += plan.faults_afterwards()
        findings = [finding for finding in without_covered(findings + of_the_reading) if finding.severity != INFO]
        work = work_list(Report({}, findings, _kinds=self._kinds))
        in_all, single = totals(findings), totals(work.single)
        return {
            "left": {severity: single[severity] for severity in (ERROR, WARNING)},
            "facts": len(work.common),
            "in_facts": {severity: in_all[severity] - single[severity] for severity in (ERROR, WARNING)},
        }


def _faults_of_repaired(records: list[Record]) -> list[Finding]:
    faults = []
    for start in range(0, len(records), _VALIDATED_AT_ONCE):
        # Without their IDs they go by their ordinals, so that two with one ID are still told apart.
        some = [replace(compose(record), id=None) for record in records[start : start + _VALIDATED_AT_ONCE]]
        faults += _format_faults([Authority(record) for record in some])
    return faults
