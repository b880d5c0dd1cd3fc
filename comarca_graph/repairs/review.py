"""A draft as the audit sees it: its findings, each with its cure, and which links are in dispute."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ..auditing.registry import Fault
from ..auditing.run import CHECKS, Identity, checks_for, finding_of, identity
from ..findings import INFO, Finding, report_order
from ..records.slips import SLIP_CHECKS
from ..validation import shapes
from .cures import REPAIRS, cure_for
from .draft import Draft
from .edits import Cure
from .format_cures import slips_with_cures


@dataclass(eq=False, slots=True)
class ReviewedFinding:
    """A finding with all that the repairs know of it."""

    fault: Fault
    finding: Finding
    identity: Identity
    cure: Cure | None

    @property
    def key(self) -> "Key":
        """Two links to one record with different codes can have findings with one identity."""
        return self.identity, self.fault.link.code if self.fault.link else ""


Key = tuple[Identity, str]


class Review:
    """The findings of one draft."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._cases: dict[str, list[ReviewedFinding]] = {}

    def cases(self, checks: Iterable[str] = CHECKS) -> list[ReviewedFinding]:
        """Check by check, in the order given. Each check runs once, when it is first asked for."""
        return [case for check in checks for case in self._cases_of(check)]

    def _cases_of(self, check_id: str) -> list[ReviewedFinding]:
        if check_id not in self._cases:
            is_a_slip = check_id in SLIP_CHECKS
            self._cases[check_id] = self._slips(check_id) if is_a_slip else self._audited(check_id)
        return self._cases[check_id]

    def _audited(self, check_id: str) -> list[ReviewedFinding]:
        index = self.draft.index
        cases = []
        for check in checks_for(index.database, [check_id]):
            for fault in check.faults(index):
                finding = finding_of(index, fault, check.id, fault.severity or check.severity)
                cases.append(ReviewedFinding(fault, finding, identity(finding), cure_for(self.draft, check_id, fault)))
        return cases

    def _slips(self, check_id: str) -> list[ReviewedFinding]:
        cases = []
        for fault, cure in slips_with_cures(self.draft, check_id):
            finding = finding_of(self.draft.index, fault, check_id, shapes.load().severity_of(check_id))
            cases.append(ReviewedFinding(fault, finding, identity(finding), cure))
        return cases

    def guarding_cases(self) -> list[ReviewedFinding]:
        """Those that can stand against an edit."""
        return self.cases(check.id for check in CHECKS.values() if check.severity != INFO or check.disputes)

    def _disputed_records(self, case: ReviewedFinding) -> Iterable[int]:
        """The records between which a finding says that a link is wrong, or may be."""
        fault = case.fault
        check = CHECKS[case.finding.check]
        if not check.disputes or (check.id in REPAIRS and not (case.cure and case.cure.disputes)):
            return ()
        target = self.draft.index.by_id.get(fault.link.number) if fault.link else None
        return fault.circle if target is None else (fault.node, target)

    @cached_property
    def _disputes(self) -> dict[int, set[ReviewedFinding]]:
        disputes: dict[int, set[ReviewedFinding]] = {}
        for case in self.guarding_cases():
            for node in self._disputed_records(case):
                disputes.setdefault(node, set()).add(case)
        return disputes

    @cached_property
    def _doubtful_links(self) -> dict[tuple[int, int], set[ReviewedFinding]]:
        """The findings about links whose ID may be wrong, by the link's record and each record that it could mean."""
        doubtful: dict[tuple[int, int], set[ReviewedFinding]] = {}
        for case in self.guarding_cases():
            if case.cure and case.cure.disputes:
                for other in case.cure.could_mean:
                    doubtful.setdefault((case.fault.node, other), set()).add(case)
        return doubtful

    def dispute_against(self, case: ReviewedFinding) -> ReviewedFinding | None:
        """A finding that must be settled first, since this cure would complete or polish the link that it disputes."""
        if not case.cure or not (tie := case.cure.tie):
            return None
        disputes = self._disputes.get(tie.source, set()) & self._disputes.get(tie.target, set())
        if case.cure.adds_a_field:  # a doubtful link may be the very one that seems to be missing
            disputes |= self._doubtful_links.get((tie.source, tie.target), set())
        # What is only information holds back no more than a second field for the same link.
        against = [other for other in disputes - {case} if other.finding.severity != INFO or case.cure.adds_a_field]
        return min(against, key=lambda other: report_order(other.finding), default=None)
