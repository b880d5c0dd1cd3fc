"""What `fix` would do to one database, and so what a report says of each finding's cure."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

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
from .review import FindingKey, Review, ReviewedFinding
from .steps import Step
from .trial import TrialResult, repair


class _Effect(NamedTuple):
    """What the repairs do to the findings of one check."""

    cured: Counter[FindingKey]  # how many findings with each key they end
    left: dict[FindingKey, ReviewedFinding]  # the findings of the repaired records, but for those that share a key


def _curable_records(review: Review, repairs: Collection[str], *, every_slip: bool) -> set[int]:
    """Returns the records that have a link with a sure cure, or a slip that is to be mended."""
    curable = set()
    link_repairs = [check for check in LINK_REPAIRS if check in repairs]
    for reviewed in review.findings(link_repairs):
        if reviewed.cure and reviewed.cure.is_sure:
            curable.add(reviewed.fault.node)
    index = review.draft.index
    for node in index.with_slips:
        if every_slip or INVISIBLE_CHARACTER in index.entries[node].slips:
            curable.add(node)
    return curable


def _islands_of(index: Index, nodes: Collection[int]) -> set[int]:
    """Returns these records, and all that links join to them, or would join if the links had their IDs."""
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from((edge.source, edge.target) for edge in index.edges)
    for node, link in index.loose_links:
        if link.number:
            target = index.by_id.get(link.number)
        else:
            target = index.the_one_called(node, link)
        if target is not None:
            graph.add_edge(node, target)
    reached: set[int] = set()
    for node in nodes:
        if node not in reached:
            reached |= nx.node_connected_component(graph, node)
    return reached


def _asks_for_nothing(finding: Finding) -> bool:
    """Tells whether a finding is only information on a 990, which needs no editor."""
    return finding.tag == "990" and finding.severity == INFO


class Plan:
    """The repairs of one database, after their trial."""

    def __init__(self, draft: Draft, repairs: Collection[str] = REPAIRS, *, every_slip: bool = False) -> None:
        """Runs the trial. Without `every_slip`, slips are mended only where a link's cure may depend on it."""
        self.index = draft.index
        self._whole = Review(draft)  # of all the records, as they were read
        self._start = self._whole  # of the records that go on trial, as they were read
        curable = _curable_records(self._whole, repairs, every_slip=every_slip)
        if not curable:
            self._trial = TrialResult(self._whole)
            return
        # A trial audits again and again. Names form small islands, so only those with a cure need it.
        if self.index.database != SGC:
            self._start = Review(draft.narrowed(_islands_of(self.index, curable)))
        self._trial = repair(self._start, repairs)

    @property
    def steps(self) -> list[Step]:
        """Returns the cures that passed the trial, in the order in which they were applied."""
        return self._trial.steps

    @property
    def changed(self) -> dict[int, Record]:
        """Returns the repaired records, by their ordinals."""
        return {record.ordinal: record for record in self._trial.review.draft.changed.values()}

    def findings(self, wanted: Collection[str], *, partial: bool = False) -> list[Finding]:
        """Returns the audit's findings, each with its cure and whether `fix` would make it go away."""
        findings = []
        for check in checks_for(self.index.database, wanted, partial=partial):
            findings += self._findings_of(check.id)
        for finding in findings:
            if partial and finding.check == "broken-link":
                finding.severity = INFO
        return findings

    def left(self, repairs: Collection[str]) -> list[Finding]:
        """Returns the findings of these repairs that are left to an editor."""
        findings = self.findings(repairs)
        for check in SLIP_CHECKS:
            if check in repairs:
                findings += self._findings_of(check)
        not_fixable = [finding for finding in findings if not finding.fixable]
        return [finding for finding in not_fixable if not _asks_for_nothing(finding)]

    def cured(self) -> Iterator[tuple[Finding, Cure]]:
        """Yields the finding that each step has cured, and the cure. Its suggestion is the edits that were made."""
        original = set(self._start.findings(REPAIRS))
        for step in self.steps:
            # A finding that arose during the trial may be about a field that had another place in the record as read.
            position = step.reviewed.finding._position if step.reviewed in original else 0
            old_fields = step.cure.old_fields
            field = quoted(old_fields[0]) if old_fields else None
            finding = self._with_cure(step.reviewed.finding, step.cure)
            yield replace(finding, fixable=True, field=field, _position=position), step.cure

    def findings_afterwards(self) -> list[Finding]:
        """Returns the errors and warnings that an audit of the repaired records would give, without their cures."""
        every_record = range(len(self.index.entries))  # the trial may have looked at only some
        index = self._trial.review.draft.index.narrowed(every_record)
        grave_checks = [check.id for check in CHECKS.values() if check.severity != INFO]
        findings = []
        for check in checks_for(index.database, grave_checks):
            for fault in check.faults(index):
                findings.append(finding_of(index, fault, check.id, fault.severity or check.severity))
        return findings

    def _findings_of(self, check: str) -> list[Finding]:
        """Returns one check's findings in the records as they were read, with what the trial has shown of each."""
        findings = []
        cured, left = self._effect_on(check)
        for reviewed in self._whole.findings([check]):
            key = reviewed.key
            if cured[key] > 0:
                cured[key] -= 1
                finding = self._as_cured(reviewed)
            elif key in left:
                # Its advice is for the repaired records, so that it cannot contradict what `fix` does.
                finding = self._as_left(reviewed.finding, left[key], self._trial.review)
            else:
                finding = self._as_left(reviewed.finding, reviewed, self._whole)
            findings.append(self._with_field_and_cause(finding, reviewed))
        return findings

    def _effect_on(self, check: str) -> _Effect:
        """Compares one check's findings before and after the repairs."""
        if not self.steps:
            return _Effect(cured=Counter(), left={})
        before = self._start.findings([check])
        after = self._trial.review.findings([check])
        keys_before = Counter(reviewed.key for reviewed in before)
        keys_after = Counter(reviewed.key for reviewed in after)
        # A finding that has only changed, such as a cluster that has grown, is not cured.
        with_a_new_finding = {reviewed.fault.node for reviewed in after if reviewed.key not in keys_before}
        only_changed = Counter(reviewed.key for reviewed in before if reviewed.fault.node in with_a_new_finding)
        return _Effect(
            cured=keys_before - keys_after - only_changed,
            left={reviewed.key: reviewed for reviewed in after if keys_after[reviewed.key] == 1},
        )

    @cached_property
    def _cure_by_tie(self) -> dict[Tie, Cure]:
        """Returns the first cure that made or mended each link."""
        cures: dict[Tie, Cure] = {}
        for step in self.steps:
            if step.cure.tie:
                cures.setdefault(step.cure.tie, step.cure)
        return cures

    def _as_cured(self, reviewed: ReviewedFinding) -> Finding:
        """Returns a finding that `fix` would end, marked so, with the cure that ends it."""
        cure = reviewed.cure
        if cure and cure.tie:  # another finding's cure may be the one that makes this link
            cure = self._cure_by_tie.get(cure.tie, cure)
        return replace(self._with_cure(reviewed.finding, cure), fixable=True)

    def _as_left(self, finding: Finding, reviewed: ReviewedFinding, review: Review) -> Finding:
        """Returns a finding that `fix` would leave, with advice for the editor. `reviewed` is that one in `review`."""
        dispute = review.dispute_against(reviewed)
        if dispute:
            return replace(finding, suggestion=self._settle_first(dispute))
        harm = self._trial.undone.get(reviewed.key)
        if harm:
            return replace(finding, suggestion=undone_because_of(harm))
        return self._with_cure(finding, reviewed.cure)

    def _with_cure(self, finding: Finding, cure: Cure | None) -> Finding:
        """Returns a finding with its cure as the suggestion, and with the ID of the record to edit."""
        if cure is None:
            return finding
        id_to_edit = None
        if cure.edits:
            id_to_edit = self.index.entries[cure.edits[0].node].id
        related = finding.related
        # Other findings must not gain related records, since those are part of what a baseline knows them by.
        if finding.check in CHECKS and CHECKS[finding.check].names_matches:
            related = tuple(dict.fromkeys([*related, *self.index.ids(cure.could_mean)]))
        suggestion = cure.describe(self.index) or finding.suggestion
        return replace(finding, suggestion=suggestion, edit=id_to_edit, related=related)

    @cached_property
    def _causes(self) -> Causes:
        return Causes(self._whole)

    def _with_field_and_cause(self, finding: Finding, reviewed: ReviewedFinding) -> Finding:
        """Returns a finding with the text of its field, and with the finding that it follows from, if any."""
        fault = reviewed.fault
        if fault.position:
            field = self._whole.draft.field(fault.node, fault.position)
            finding = replace(finding, field=quoted(field))
        cause = self._causes.cause_of(reviewed)
        if cause is None:
            return finding
        if reviewed.cure is None:  # its check's own advice would mislead
            finding = replace(finding, suggestion=self._settle_first(cause))
        return replace(finding, _cause=spot_of(cause.finding))

    def _settle_first(self, cause: ReviewedFinding) -> Message:
        return say(
            "first settle the %(check)s finding of %(record)s: %(message)s",
            check=cause.finding.check,
            record=self.index.entries[cause.fault.node].name,
            message=cause.finding.message,
        )
