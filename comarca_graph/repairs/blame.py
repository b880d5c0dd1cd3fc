"""Compares the records before and after a trial's steps, and says which steps are to blame for what got worse.

A step is one cure that the trial has applied. Many are applied at once, since an audit after each would be too slow.
So when a new finding appears, which is called a harm, its cause has to be guessed from where it stands.

Say that A and B each name the other as their broader term, without a $3. Two steps add the IDs, and a third mends a
link elsewhere. The audit now finds a cycle of A and B. The two steps among those records are blamed, and the trial
begins again without them. If the guess was too narrow, the harm comes back, and the next nearest steps are blamed.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..auditing.registry import Fault
from ..findings import INFO, Finding
from ..records.authority import Authority
from ..records.model import compose
from ..validation.validator import ShapeFinding, Validator
from .cures import REPAIRS
from .draft import Draft
from .edits import Edit
from .review import FindingKey, Review, ReviewedFinding
from .steps import Step

VALIDATED_AT_ONCE = 400  # records

# The steps to undo. Each is known by the key of the finding that asked for it, and has the harm that it is blamed for.
Blame = dict[FindingKey, Finding]


def blame(start: Review, end: Review, steps: list[Step]) -> Blame:
    """Returns the blame for the steps that led from `start` to `end`. It is empty if they did no harm."""
    if not steps:
        return {}
    # The quicker tests come first, and spare the others when they fail.
    for test in (_blame_for_format, _blame_for_audit, _blame_for_curing_nothing):
        blamed = test(start, end, steps)
        if blamed:
            return blamed
    return {}


class _EditOfStep(NamedTuple):
    """An edit, with the step that made it."""

    edit: Edit
    step: Step


def _blame_for_format(start: Review, end: Review, steps: list[Step]) -> Blame:
    """Blames steps wherever an edited record breaks a rule of the format (a shape) more often than it did before."""
    edits_by_node: dict[int, list[_EditOfStep]] = {}
    for step in steps:
        for edit in step.cure.edits:
            edits_by_node.setdefault(edit.node, []).append(_EditOfStep(edit, step))
    after = _shape_findings(end.draft, list(edits_by_node))
    faulty_nodes = [node for node in edits_by_node if after[node]]
    before = _shape_findings(start.draft, faulty_nodes)
    blamed: Blame = {}
    for node in faulty_nodes:
        # Findings are only counted, since an edit may change the place and the value of one that was there already.
        more_frequent_kinds = Counter(map(_kind, after[node])) - Counter(map(_kind, before[node]))
        for kind in more_frequent_kinds:
            harms = [harm for harm in after[node] if _kind(harm) == kind]
            for step in _suspects_of_shape(end.draft, node, harms, edits_by_node[node]):
                blamed[step.reviewed.key] = harms[0].finding
    return blamed


def _shape_findings(draft: Draft, nodes: list[int]) -> dict[int, list[ShapeFinding]]:
    """Validates these records, and returns the errors and warnings of each."""
    by_node: dict[int, list[ShapeFinding]] = {node: [] for node in nodes}
    for start in range(0, len(nodes), VALIDATED_AT_ONCE):
        authorities = []
        for node in nodes[start : start + VALIDATED_AT_ONCE]:
            # The validator would mix up records that share an ID. So each loses its ID, and is known by an ordinal
            # that leads back to its node. Ordinals count from 1.
            record = replace(compose(draft.record(node)), id=None, ordinal=node + 1)
            authorities.append(Authority(record))
        for shape_finding in Validator.default()(authorities):
            if shape_finding.finding.severity != INFO:
                node = shape_finding.finding._ordinal - 1
                by_node[node].append(shape_finding)
    return by_node


def _kind(shape_finding: ShapeFinding) -> tuple[str | None, ...]:
    """Returns what a finding is counted by, before and after the edits: its check, tag and subfield."""
    finding = shape_finding.finding
    return finding.check, finding.tag, finding.subfield


def _suspects_of_shape(draft: Draft, node: int, harms: list[ShapeFinding], edits: list[_EditOfStep]) -> list[Step]:
    """Returns the steps that may have caused a record's findings of one kind.

    A shape speaks of one field, or else of the record's fields with a tag. So the suspects are the steps that wrote
    the very field, or else those that wrote a field with its tag, or else all that edited the record.
    """
    # A field is known by the object itself, since the edits may have moved it, and another field may be equal to it.
    step_by_field = {id(edit.after): step for edit, step in edits}
    wrote_the_field = []
    for harm in harms:
        is_about_a_field = "#" in harm.result.focus  # a field's IRI is its record's, with a fragment
        if is_about_a_field:
            field = draft.field(node, harm.finding._position)
            if id(field) in step_by_field:
                wrote_the_field.append(step_by_field[id(field)])
    if wrote_the_field:
        return wrote_the_field
    wrote_the_tag = []
    for edit, step in edits:
        if edit.after and edit.after.tag == harms[0].finding.tag:
            wrote_the_tag.append(step)
    if wrote_the_tag:
        return wrote_the_tag
    return list(step_by_field.values())


class _StepsByLink:
    """A trial's steps, found by the two records that each links. A step with no link has its record at both ends."""

    def __init__(self, steps: list[Step]) -> None:
        self.all = steps
        self._by_source: dict[int, dict[int, list[Step]]] = {}  # and then by target
        for step in steps:
            if step.cure.tie:
                source, target = step.cure.tie.ends
            else:
                source = target = step.reviewed.fault.node
            by_target = self._by_source.setdefault(source, {})
            by_target.setdefault(target, []).append(step)

    def within(self, nodes: set[int]) -> list[Step]:
        """Returns the steps that have both ends among these records."""
        steps = []
        for source in nodes:
            by_target = self._by_source.get(source, {})
            for target in by_target.keys() & nodes:
                steps += by_target[target]
        return steps

    def starting_in(self, nodes: set[int]) -> list[Step]:
        """Returns the steps whose link stands in one of these records."""
        steps = []
        for source in nodes:
            for to_one_target in self._by_source.get(source, {}).values():
                steps += to_one_target
        return steps


def _blame_for_audit(start: Review, end: Review, steps: list[Step]) -> Blame:
    """Blames the steps among the records of each new error, warning or cycle. If several made it, all are blamed."""
    before = Counter(reviewed.identity for reviewed in _grave_findings(start))
    after = _grave_findings(end)
    new_identities = Counter(reviewed.identity for reviewed in after) - before
    harms = [reviewed for reviewed in after if reviewed.identity in new_identities]
    steps_by_link = _StepsByLink(steps)
    blamed: Blame = {}
    for harm in harms:
        for step in _suspects_of_fault(harm.fault, steps_by_link, end.draft.index.by_id):
            blamed[step.reviewed.key] = harm.finding
    return blamed


def _grave_findings(review: Review) -> list[ReviewedFinding]:
    """Returns the errors and warnings, and the cycles of any severity."""
    grave = []
    for reviewed in review.guarding_findings():
        if reviewed.finding.severity != INFO or reviewed.fault.circle:
            grave.append(reviewed)
    return grave


def _suspects_of_fault(fault: Fault, steps: _StepsByLink, by_id: Mapping[str, int]) -> list[Step]:
    """Returns the steps that may have caused a fault of the audit.

    The nearest steps are suspected: those among the fault's records, or else those that lead out of them, or else all.
    If some of these join records that were not linked before, the rest are spared, as they changed no relationship.
    """
    nodes = _records_of(fault, by_id)
    within = steps.within(nodes)
    nearest = within
    if not nearest:
        nearest = steps.starting_in(nodes)
    if not nearest:
        nearest = steps.all
    suspects = [step for step in nearest if step.is_new_link]
    if not suspects:
        suspects = nearest
    return suspects + _links_back(fault, within, by_id)


def _records_of(fault: Fault, by_id: Mapping[str, int]) -> set[int]:
    """Returns the records that a fault involves: its own, the related ones, and those on a path that it rests on."""
    nodes = {fault.node}
    for record_id in fault.related:
        if record_id in by_id:
            nodes.add(by_id[record_id])
    if fault.through:
        nodes.update(fault.through())
    return nodes


def _links_back(fault: Fault, steps: Iterable[Step], by_id: Mapping[str, int]) -> list[Step]:
    """Returns the steps that add the reciprocal of a fault's link.

    They did not cause the fault. But it shows that the link may be wrong, and a wrong link is not to be completed.
    """
    if not fault.link:
        return []
    ends = {fault.node, by_id.get(fault.link.number)}
    links_back = []
    for step in steps:
        tie = step.cure.tie
        if tie is None or not step.cure.adds_a_field:
            continue
        if set(tie.ends) == ends:
            links_back.append(step)
    return links_back


def _blame_for_curing_nothing(start: Review, end: Review, steps: list[Step]) -> Blame:
    """Blames the steps that leave their own finding as it was. Without this, a round could be repeated for ever."""
    before = Counter(reviewed.key for reviewed in start.findings(REPAIRS))
    after = Counter(reviewed.key for reviewed in end.findings(REPAIRS))
    blamed: Blame = {}
    for step in steps:
        key = step.reviewed.key
        is_still_there = after[key] > 0
        if is_still_there and after[key] >= before[key]:
            blamed[key] = step.reviewed.finding
    return blamed
