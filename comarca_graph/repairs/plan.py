"""What `fix` would do to one database, and so what a report says of each finding's cure.

`fix` and `audit` both make a Plan, which runs the trial. `fix` writes out the repaired records. `audit` writes none,
but compares the findings before and after the trial, so that it promises exactly what `fix` would do:

    what the trial showed of a finding      what the report suggests
    it is gone                              the edits that end it; and it is marked as fixable
    another finding disputes its link       "first settle the ... finding"
    its cure did harm, and was undone       "left to an editor, since the plain cure would give ..."
    it has no sure cure                     the cure with its condition, or else its check's own advice
"""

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
    # The findings of the repaired records. Those that share a key are left out, as they cannot be told apart.
    left: dict[FindingKey, ReviewedFinding]


def _curable_records(review: Review, repairs: Collection[str], *, every_slip: bool) -> set[int]:
    """Returns the records that have a link with a sure cure, or a slip that is to be mended.

    Of the slips, only an invisible character can affect a link's cure, since it may stand in a heading.
    """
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
    """Returns the islands that these records lie on. An island is a group of records that no link leads out of.

    A link without an ID counts too, if its text names a record, since a cure may give it that record's ID.
    """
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
    """The repairs of one database, after their trial.

    `repairs` are the IDs of the checks whose findings are to be cured.
    """

    def __init__(self, draft: Draft, repairs: Collection[str] = REPAIRS, *, every_slip: bool = False) -> None:
        """Runs the trial. `fix` asks for `every_slip`; an audit needs only those that a link's cure may depend on."""
        self.index = draft.index
        # There are three reviews: these two of the records as they were read, and `_trial.review` of the repaired ones.
        self._whole = Review(draft)  # of all the records
        self._start = self._whole  # of those that go on trial
        curable = _curable_records(self._whole, repairs, every_slip=every_slip)
        if not curable:
            self._trial = TrialResult(self._whole)
            return
        # A trial audits again and again, so it is confined to the islands that have something to cure. In a database
        # of names those are small. SGC's subjects are nearly all linked together, so nothing would be gained there.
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
        """Returns the findings of the wanted checks, each with its cure and whether `fix` would make it go away.

        `partial` says that the records are only a part of their database, so a link may rightly lead out of them.
        """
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
        for check in SLIP_CHECKS:  # they are no checks of the audit, so `findings` has passed over them
            if check in repairs:
                findings += self._findings_of(check)
        not_fixable = [finding for finding in findings if not finding.fixable]
        return [finding for finding in not_fixable if not _asks_for_nothing(finding)]

    def cured(self) -> Iterator[tuple[Finding, Cure]]:
        """Yields the finding that each step has cured, and the cure. Its suggestion is the edits that were made."""
        original = set(self._start.findings(REPAIRS))
        for step in self.steps:
            # A finding that arose during the trial may be about a field that had another place in the record as read.
            position = 0  # which stands for none
            if step.reviewed in original:
                position = step.reviewed.finding._position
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
                finding = self._as_left(reviewed.finding, advice_from=left[key], review=self._trial.review)
            else:  # it was not on trial, or the repaired records have no one finding that matches it
                finding = self._as_left(reviewed.finding, advice_from=reviewed, review=self._whole)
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
        # A finding whose key is gone may only have changed, as when a cut-off cluster has grown. So none counts as
        # cured in a record that has a new finding of the same check.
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

    def _as_left(self, finding: Finding, *, advice_from: ReviewedFinding, review: Review) -> Finding:
        """Returns a finding that `fix` would leave, with advice for the editor.

        `advice_from` is the same finding as `review` has it, which may be before or after the repairs.
        """
        dispute = review.dispute_against(advice_from)
        if dispute:
            return replace(finding, suggestion=self._settle_first(dispute))
        harm = self._trial.undone.get(advice_from.key)
        if harm:
            return replace(finding, suggestion=undone_because_of(harm))
        return self._with_cure(finding, advice_from.cure)

    def _with_cure(self, finding: Finding, cure: Cure | None) -> Finding:
        """Returns a finding with its cure as the suggestion, and with the ID of the record to edit."""
        if cure is None:
            return finding
        id_to_edit = None
        if cure.edits:
            id_to_edit = self.index.entries[cure.edits[0].node].id
        related = finding.related
        # The records that the link could mean are added to the related ones. But a baseline knows a finding by its
        # related records, unless its check has `names_matches`, so the findings of other checks must not gain any.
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
        if reviewed.cure is None:  # it has only its check's general advice, which would treat the symptom
            finding = replace(finding, suggestion=self._settle_first(cause))
        return replace(finding, _cause=spot_of(cause.finding))

    def _settle_first(self, cause: ReviewedFinding) -> Message:
        """Returns the advice to deal with another finding first."""
        return say(
            "first settle the %(check)s finding of %(record)s: %(message)s",
            check=cause.finding.check,
            record=self.index.entries[cause.fault.node].name,
            message=cause.finding.message,
        )
