"""What `fix` would do to one database, and so what a report says of each finding's cure."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

import networkx as nx

from ..auditing.index import Index
from ..auditing.run import CHECKS, checks_for
from ..findings import INFO, Finding
from ..records.model import SGC, Record
from .cures import REPAIRS
from .draft import Draft
from .edits import Cure, Tie
from .review import Case, Key, Review
from .trial import Step, repair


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
    def __init__(self, draft: Draft, repairs: Collection[str] = REPAIRS) -> None:
        self.index = draft.index
        self._whole = self._start = Review(draft)
        curable = {case.fault.node for case in self._whole.cases(repairs) if case.cure and case.cure.is_sure}
        # A trial audits again and again. Names form small islands, so only those with a cure need it.
        if curable and self.index.database != SGC:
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
            cured, left = self._outcome(check.id)
            for case in self._whole.cases([check.id]):
                if cured[case.key] > 0:
                    cured[case.key] -= 1
                    findings.append(self._cured(case))
                elif case.key in left:  # what remains to be done after `fix` cannot contradict what it does
                    findings.append(self._left(case.finding, left[case.key], self._result.review))
                else:
                    findings.append(self._left(case.finding, case, self._whole))
        for finding in findings:
            if partial and finding.check == "broken-link":
                finding.severity = INFO
        return findings

    def _outcome(self, check: str) -> tuple[Counter[Key], dict[Key, Case]]:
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

    def _cured(self, case: Case) -> Finding:
        cure = case.cure
        if cure and cure.tie:  # another finding's cure may be the one that makes this link
            cure = self._made.get(cure.tie, cure)
        return replace(self._with_cure(case.finding, cure), fixable=True)

    def _left(self, finding: Finding, case: Case, review: Review) -> Finding:
        if dispute := review.dispute_against(case):
            other = dispute.finding
            record = self.index.entries[dispute.fault.node].name
            suggestion = f"first settle the {other.check} finding of {record}: {other.message}"
            return replace(finding, suggestion=suggestion)
        if harm := self._result.undone.get(case.key):
            suggestion = f"left to an editor, since the plain cure would give {harm.check}: {harm.message}"
            return replace(finding, suggestion=suggestion)
        return self._with_cure(finding, case.cure)

    def _with_cure(self, finding: Finding, cure: Cure | None) -> Finding:
        if cure is None:
            return finding
        edit = self.index.entries[cure.edits[0].node].id if cure.edits else None
        related = finding.related
        if CHECKS[finding.check].names_matches:  # in other findings, these are part of what a baseline knows them by
            related = tuple(dict.fromkeys([*related, *self.index.ids(cure.could_mean)]))
        return replace(finding, suggestion=cure.describe(self.index) or finding.suggestion, edit=edit, related=related)

    def done(self) -> Iterator[tuple[Finding, Cure]]:
        """The finding that each step has cured, with the edits that were made as its suggestion."""
        original = set(self._start.cases(REPAIRS))
        for case, cure, _ in self.steps:
            # A later finding's field may have had another place in the record as it was read.
            position = case.finding._position if case in original else 0
            yield replace(self._with_cure(case.finding, cure), fixable=True, _position=position), cure
