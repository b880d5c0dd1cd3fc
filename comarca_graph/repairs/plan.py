"""What `fix` would do to one database, and so what a report says of each finding's cure."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

import networkx as nx

from ..auditing.run import CHECKS, checks_for, finding_of
from ..findings import INFO, Finding, quoted, spot_of
from ..index.index import Index
from ..messages import Message, say
from ..records.model import SGC, Record
from ..records.slips import INVISIBLE_CHARACTER, SLIP_CHECKS
from .causes import Causes
from .cures import LINK_REPAIRS, REPAIRS
from .draft import Draft
from .edits import Cure, Tie
from .format_cures import undone_because_of
from .review import Key, Review, ReviewedFinding
from .trial import Step, TrialResult, repair


def _reach(index: Index, nodes: Collection[int]) -> set[int]:
    """The records that links join to these, or would join if they had their IDs."""
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from((edge.source, edge.target) for edge in index.edges)
    for node, link in index.loose_links:
        target = index.by_id.get(link.number) if link.number else index.the_one_called(node, link)
        if target is not None:
            graph.add_edge(node, target)
    reached: set[int] = set()
    for node in nodes:
        if node not in reached:
            reached |= nx.node_connected_component(graph, node)
    return reached


class Plan:
    """The repairs of one database, after their trial."""

    def __init__(self, draft: Draft, repairs: Collection[str] = REPAIRS, *, every_slip: bool = False) -> None:
        """Without `every_slip`, slips are mended only where a link's cure may depend on it."""
        self.index = draft.index
        self._whole = self._start = Review(draft)
        links = self._whole.cases(check for check in LINK_REPAIRS if check in repairs)
        curable = {case.fault.node for case in links if case.cure and case.cure.is_sure}
        for node in self.index.with_slips:
            if every_slip or INVISIBLE_CHARACTER in self.index.entries[node].slips:
                curable.add(node)
        if not curable:
            self._result = TrialResult(self._whole)
            return
        # A trial audits again and again. Names form small islands, so only those with a cure need it.
        if self.index.database != SGC:
            self._start = Review(draft.narrowed(_reach(self.index, curable)))
        self._result = repair(self._start, repairs)

    @property
    def steps(self) -> list[Step]:
        return self._result.steps

    @property
    def changed(self) -> dict[int, Record]:
        """The repaired records, by their ordinals."""
        return {record.ordinal: record for record in self._result.review.draft.changed.values()}

    def findings(self, wanted: Collection[str], *, partial: bool = False) -> list[Finding]:
        """The audit's findings, each with its cure and whether `fix` would make it go away."""
        findings = []
        for check in checks_for(self.index.database, wanted, partial=partial):
            findings += self._findings_of(check.id)
        for finding in findings:
            if partial and finding.check == "broken-link":
                finding.severity = INFO
        return findings

    def left(self, repairs: Collection[str]) -> list[Finding]:
        """Returns the findings of these repairs that are left to an editor. Information on a 990 asks for nothing."""
        findings = self.findings(repairs)
        for check in SLIP_CHECKS:
            if check in repairs:
                findings += self._findings_of(check)
        left = [finding for finding in findings if not finding.fixable]
        return [finding for finding in left if finding.tag != "990" or finding.severity != INFO]

    def faults_afterwards(self) -> list[Finding]:
        """Returns the errors and warnings that an audit of the repaired records would give, without their cures."""
        index = self._result.review.draft.index.narrowed(range(len(self.index.entries)))
        grave = [check.id for check in CHECKS.values() if check.severity != INFO]
        findings = []
        for check in checks_for(index.database, grave):
            for fault in check.faults(index):
                findings.append(finding_of(index, fault, check.id, fault.severity or check.severity))
        return findings

    def _findings_of(self, check: str) -> list[Finding]:
        findings = []
        cured, left = self._outcome(check)
        for case in self._whole.cases([check]):
            if cured[case.key] > 0:
                cured[case.key] -= 1
                finding = self._cured(case)
            elif case.key in left:  # what remains to be done after `fix` cannot contradict what it does
                finding = self._left(case.finding, left[case.key], self._result.review)
            else:
                finding = self._left(case.finding, case, self._whole)
            findings.append(self._with_field_and_cause(finding, case))
        return findings

    @cached_property
    def _causes(self) -> Causes:
        return Causes(self._whole)

    def _with_field_and_cause(self, finding: Finding, case: ReviewedFinding) -> Finding:
        if case.fault.position:
            finding = replace(finding, field=quoted(self._whole.draft.field(case.fault.node, case.fault.position)))
        cause = self._causes.cause_of(case)
        if cause is None:
            return finding
        if case.cure is None:  # its check's own advice would mislead
            finding = replace(finding, suggestion=self._settle_first(cause))
        return replace(finding, _cause=spot_of(cause.finding))

    def _settle_first(self, cause: ReviewedFinding) -> Message:
        return say(
            "first settle the %(check)s finding of %(record)s: %(message)s",
            check=cause.finding.check,
            record=self.index.entries[cause.fault.node].name,
            message=cause.finding.message,
        )

    def _outcome(self, check: str) -> tuple[Counter[Key], dict[Key, ReviewedFinding]]:
        """The check's findings that the repairs end, and the cases that are left of the others."""
        if not self.steps:
            return Counter(), {}
        before = Counter(case.key for case in self._start.cases([check]))
        left = self._result.review.cases([check])
        after = Counter(case.key for case in left)
        # A finding that has only changed, such as a cluster that has grown, is not cured.
        altered = {case.fault.node for case in left if case.key not in before}
        stays = Counter(case.key for case in self._start.cases([check]) if case.fault.node in altered)
        return before - after - stays, {case.key: case for case in left if after[case.key] == 1}

    @cached_property
    def _made(self) -> dict[Tie, Cure]:
        return {step.cure.tie: step.cure for step in reversed(self.steps) if step.cure.tie}

    def _cured(self, case: ReviewedFinding) -> Finding:
        cure = case.cure
        if cure and cure.tie:  # another finding's cure may be the one that makes this link
            cure = self._made.get(cure.tie, cure)
        return replace(self._with_cure(case.finding, cure), fixable=True)

    def _left(self, finding: Finding, case: ReviewedFinding, review: Review) -> Finding:
        if dispute := review.dispute_against(case):
            return replace(finding, suggestion=self._settle_first(dispute))
        if harm := self._result.undone.get(case.key):
            return replace(finding, suggestion=undone_because_of(harm))
        return self._with_cure(finding, case.cure)

    def _with_cure(self, finding: Finding, cure: Cure | None) -> Finding:
        if cure is None:
            return finding
        edit = self.index.entries[cure.edits[0].node].id if cure.edits else None
        related = finding.related
        # In other findings, the related records are part of what a baseline knows them by.
        if finding.check in CHECKS and CHECKS[finding.check].names_matches:
            related = tuple(dict.fromkeys([*related, *self.index.ids(cure.could_mean)]))
        return replace(finding, suggestion=cure.describe(self.index) or finding.suggestion, edit=edit, related=related)

    def done(self) -> Iterator[tuple[Finding, Cure]]:
        """The finding that each step has cured, with the edits that were made as its suggestion."""
        original = set(self._start.cases(REPAIRS))
        for case, cure, _ in self.steps:
            # A later finding's field may have had another place in the record as it was read.
            position = case.finding._position if case in original else 0
            replaced = [quoted(edit.before) for edit in cure.edits if edit.before]
            finding = self._with_cure(case.finding, cure)
            yield replace(finding, fixable=True, field=next(iter(replaced), None), _position=position), cure
