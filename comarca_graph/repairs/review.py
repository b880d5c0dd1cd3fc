"""A draft as the audit sees it: its findings, each with its cure, and which links are in dispute."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from ..auditing.registry import Fault
from ..auditing.run import CHECKS, Identity, checks_for, finding_of, identity
from ..findings import INFO, Finding, report_order
from .cures import REPAIRS, cure_for
from .draft import Draft
from .edits import Cure


@dataclass(eq=False, slots=True)
class Case:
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
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._cases: dict[str, list[Case]] = {}

    def cases(self, checks: Iterable[str] = CHECKS) -> list[Case]:
        """Check by check, in the order given. Each check runs once, when it is first asked for."""
        return [case for check in checks for case in self._cases_of(check)]

    def _cases_of(self, check_id: str) -> list[Case]:
        if check_id not in self._cases:
            index = self.draft.index
            cases = self._cases[check_id] = []
            for check in checks_for(index.database, [check_id]):
                for fault in check.faults(index):
                    finding = finding_of(index, check, fault)
                    cure = cure_for(self.draft, check_id, fault)
                    cases.append(Case(fault, finding, identity(finding), cure))
        return self._cases[check_id]

    def guarding_cases(self) -> list[Case]:
        """Those that can stand against an edit."""
        return self.cases(check.id for check in CHECKS.values() if check.severity != INFO or check.disputes)

    def _disputed_records(self, case: Case) -> Iterable[int]:
        """The records between which a finding says that a link is wrong, or may be."""
        fault = case.fault
        check = CHECKS[case.finding.check]
        if not check.disputes or (check.id in REPAIRS and not (case.cure and case.cure.disputes)):
            return ()
        target = self.draft.index.by_id.get(fault.link.number) if fault.link else None
        return fault.circle if target is None else (fault.node, target)

    @cached_property
    def _disputes(self) -> dict[int, set[Case]]:
        disputes: dict[int, set[Case]] = {}
        for case in self.guarding_cases():
            for node in self._disputed_records(case):
                disputes.setdefault(node, set()).add(case)
        return disputes

    @cached_property
    def _doubtful_links(self) -> dict[tuple[int, int], set[Case]]:
        """The findings about links whose ID may be wrong, by the link's record and each record that it could mean."""
        doubtful: dict[tuple[int, int], set[Case]] = {}
        for case in self.guarding_cases():
            if case.cure and case.cure.disputes:
                for other in case.cure.could_mean:
                    doubtful.setdefault((case.fault.node, other), set()).add(case)
        return doubtful

    def dispute_against(self, case: Case) -> Case | None:
        """A finding that must be settled first, since this cure would complete or polish the link that it disputes."""
        if not case.cure or not (tie := case.cure.tie):
            return None
        disputes = self._disputes.get(tie.source, set()) & self._disputes.get(tie.target, set())
        if case.cure.adds_a_field:  # a doubtful link may be the very one that seems to be missing
            disputes |= self._doubtful_links.get((tie.source, tie.target), set())
        # What is only information holds back no more than a second field for the same link.
        against = [other for other in disputes - {case} if other.finding.severity != INFO or case.cure.adds_a_field]
        return min(against, key=lambda other: report_order(other.finding), default=None)
