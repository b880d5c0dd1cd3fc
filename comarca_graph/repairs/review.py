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

# A finding's identity, and the $5 code of its link. It tells that two drafts have the same finding.
# The code is needed because two links to one record, with different codes, can have findings with one identity.
FindingKey = tuple[Identity, str]


@dataclass(eq=False, slots=True)
class ReviewedFinding:
    """A finding, with the fault that it reports and the cure for that fault."""

    fault: Fault
    finding: Finding
    identity: Identity
    cure: Cure | None

    @property
    def key(self) -> FindingKey:
        """Returns what this finding is known by in another draft."""
        link = self.fault.link
        code = link.code if link else ""
        return self.identity, code

    @property
    def doubts_the_id(self) -> bool:
        """Tells whether its cure doubts that the link leads to the right record at all."""
        return self.cure is not None and self.cure.doubts_the_id


def in_report_order(findings: Iterable[ReviewedFinding]) -> list[ReviewedFinding]:
    """Returns the findings in the order in which a report lists them."""
    return sorted(findings, key=lambda reviewed: report_order(reviewed.finding))


class Review:
    """The findings of one draft. Each check runs once, when its findings are first asked for."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._by_check: dict[str, list[ReviewedFinding]] = {}

    def findings(self, checks: Iterable[str]) -> list[ReviewedFinding]:
        """Returns the findings of these checks, check by check, in the order given."""
        findings = []
        for check_id in checks:
            if check_id not in self._by_check:
                self._by_check[check_id] = self._run(check_id)
            findings += self._by_check[check_id]
        return findings

    def _run(self, check_id: str) -> list[ReviewedFinding]:
        if check_id in SLIP_CHECKS:
            return self._find_slips(check_id)
        return self._audit(check_id)

    def _audit(self, check_id: str) -> list[ReviewedFinding]:
        index = self.draft.index
        findings = []
        for check in checks_for(index.database, [check_id]):
            for fault in check.faults(index):
                finding = finding_of(index, fault, check.id, fault.severity or check.severity)
                cure = cure_for(self.draft, check_id, fault)
                findings.append(ReviewedFinding(fault, finding, identity(finding), cure))
        return findings

    def _find_slips(self, check_id: str) -> list[ReviewedFinding]:
        findings = []
        for fault, cure in slips_with_cures(self.draft, check_id):
            severity = shapes.load().severity_of(check_id)
            finding = finding_of(self.draft.index, fault, check_id, severity)
            findings.append(ReviewedFinding(fault, finding, identity(finding), cure))
        return findings

    def guarding_findings(self) -> list[ReviewedFinding]:
        """Returns the findings that can stand against an edit: errors, warnings, and whatever disputes a link."""
        guards = []
        for check in CHECKS.values():
            if check.severity != INFO or check.disputes:
                guards.append(check.id)
        return self.findings(guards)

    def _disputed_records(self, reviewed: ReviewedFinding) -> Iterable[int]:
        """Returns the records between which a finding says that a link is wrong, or may be."""
        check = CHECKS[reviewed.finding.check]
        if not check.disputes:
            return ()
        if check.id in REPAIRS and not reviewed.doubts_the_id:  # the link is right, and only needs mending
            return ()
        fault = reviewed.fault
        if fault.link:
            target = self.draft.index.by_id.get(fault.link.number)
            if target is not None:
                return fault.node, target
        return fault.circle

    @cached_property
    def _disputes(self) -> dict[int, set[ReviewedFinding]]:
        """Returns the findings that dispute a link, by each record that the link joins."""
        disputes: dict[int, set[ReviewedFinding]] = {}
        for reviewed in self.guarding_findings():
            for node in self._disputed_records(reviewed):
                disputes.setdefault(node, set()).add(reviewed)
        return disputes

    @cached_property
    def _doubtful_links(self) -> dict[tuple[int, int], set[ReviewedFinding]]:
        """Returns the findings about links whose ID may be wrong, by the link's record and each that it could mean."""
        doubtful: dict[tuple[int, int], set[ReviewedFinding]] = {}
        for reviewed in self.guarding_findings():
            if reviewed.cure and reviewed.cure.doubts_the_id:
                for other in reviewed.cure.could_mean:
                    doubtful.setdefault((reviewed.fault.node, other), set()).add(reviewed)
        return doubtful

    def dispute_against(self, reviewed: ReviewedFinding) -> ReviewedFinding | None:
        """Returns a finding that must be settled first, since it disputes the link that this cure would mend."""
        cure = reviewed.cure
        if cure is None or cure.tie is None:
            return None
        source, target = cure.tie.ends
        disputes = self._disputes.get(source, set()) & self._disputes.get(target, set())
        if cure.adds_a_field:
            # A doubtful link may be the very one that seems to be missing.
            disputes |= self._doubtful_links.get((source, target), set())
        else:
            # What is only information holds back no more than a second field for the same link.
            disputes = {other for other in disputes if other.finding.severity != INFO}
        disputes.discard(reviewed)
        if not disputes:
            return None
        return in_report_order(disputes)[0]
