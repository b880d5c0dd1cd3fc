"""Tries the sure cures, checks the result, and undoes those that did harm. The checks themselves are the guard."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..findings import INFO, Finding, report_order
from ..records.authority import Authority
from ..records.model import compose
from ..records.slips import SLIP_CHECKS
from ..validation.validator import ShapeFinding, Validator
from .cures import LINK_REPAIRS, REPAIRS
from .draft import Draft
from .edits import Cure, Edit
from .review import Key, Review, ReviewedFinding

_VALIDATED_AT_ONCE = 400  # records


class Step(NamedTuple):
    """A cure that was applied."""

    case: ReviewedFinding
    cure: Cure
    is_new_link: bool  # else its two records were linked already


@dataclass
class TrialResult:
    review: Review  # of the records as repaired
    steps: list[Step] = field(default_factory=list)
    undone: dict[Key, Finding] = field(default_factory=dict)  # for a finding, the one that its cure would make


def repair(start: Review, repairs: Collection[str]) -> TrialResult:
    """Ends with a round that changes nothing. A round goes by the records alone, so a second run changes nothing."""
    review, steps = start, []
    while (result := _round(review, repairs)).steps:
        review = result.review
        steps += result.steps
    return TrialResult(review, steps, result.undone)


def _round(start: Review, repairs: Collection[str]) -> TrialResult:
    undone: dict[Key, Finding] = {}
    while True:
        review, steps = _cure_all(start, repairs, undone)
        # The quicker tests come first, and spare the others when they fail.
        blames = (
            dict(blame(start, review, steps)) for blame in (_blame_for_format, _blame_for_audit, _blame_for_no_cure)
        )
        blamed = next(filter(None, blames), None)
        if not blamed:
            return TrialResult(review, steps, undone)
        undone |= blamed


def _cure_all(review: Review, repairs: Collection[str], barred: Collection[Key]) -> tuple[Review, list[Step]]:
    """Goes on while cures call for more, as a new link does for its reciprocal."""
    steps: list[Step] = []
    tried = set(barred)
    while new := _next_steps(review, repairs, tried):
        steps += new
        tried.update(step.case.key for step in new)
        review = Review(review.draft.edited(edit for step in new for edit in step.cure.edits))
    return review, steps


def _next_steps(review: Review, repairs: Collection[str], barred: Collection[Key]) -> list[Step]:
    """Slips go first, so that no link copies one from a heading."""
    slips = [check for check in SLIP_CHECKS if check in repairs]
    links = [check for check in LINK_REPAIRS if check in repairs]
    return _steps_for(review, slips, barred) or _steps_for(review, links, barred)


def _steps_for(review: Review, checks: list[str], barred: Collection[Key]) -> list[Step]:
    """Returns the sure cures that can be applied together: no two change one field, or make one link."""
    steps = []
    taken: set[object] = set()
    for check in checks:
        for case in sorted(review.cases([check]), key=lambda case: report_order(case.finding)):
            cure = case.cure
            if not cure or not cure.is_sure or case.key in barred or review.dispute_against(case):
                continue
            claims: set[object] = {(edit.node, edit.position) for edit in cure.edits if edit.before}
            claims.update([cure.tie] if cure.tie else [])
            if taken.isdisjoint(claims):
                taken |= claims
                is_new_link = check not in ("stale-heading", *SLIP_CHECKS) and not cure.adds_a_field
                steps.append(Step(case, cure, is_new_link))
    return steps


def _format_faults(draft: Draft, nodes: list[int]) -> dict[int, list[ShapeFinding]]:
    found: dict[int, list[ShapeFinding]] = {node: [] for node in nodes}
    for start in range(0, len(nodes), _VALIDATED_AT_ONCE):
        # Each goes by its node, so that records which share an ID are still told apart.
        authorities = [
            Authority(replace(compose(draft.record(node)), id=None, ordinal=node + 1))
            for node in nodes[start : start + _VALIDATED_AT_ONCE]
        ]
        for outcome in Validator.default()(authorities):
            if outcome.finding.severity != INFO:
                found[outcome.finding._ordinal - 1].append(outcome)
    return found


def _kind(outcome: ShapeFinding) -> tuple[str | None, ...]:
    return outcome.finding.check, outcome.finding.tag, outcome.finding.subfield


def _blame_for_format(start: Review, end: Review, steps: list[Step]) -> Iterator[tuple[Key, Finding]]:
    """The steps whose fields break a shape more often than their record did before."""
    edits: dict[int, list[tuple[Step, Edit]]] = {}
    for step in steps:
        for edit in step.cure.edits:
            edits.setdefault(edit.node, []).append((step, edit))
    after = _format_faults(end.draft, list(edits))
    before = _format_faults(start.draft, [node for node in edits if after[node]])
    for node in before:
        grown = Counter(map(_kind, after[node])) - Counter(map(_kind, before[node]))
        by_field = {id(edit.after): step for step, edit in edits[node]}
        for kind in grown:
            outcomes = [outcome for outcome in after[node] if _kind(outcome) == kind]
            finding = outcomes[0].finding
            # A shape speaks of one field, or else of the record's fields with a tag.
            faulty = [end.draft.field(node, each.finding._position) for each in outcomes if "#" in each.result.focus]
            suspects = [by_field[id(field)] for field in faulty if id(field) in by_field]
            suspects = suspects or [step for step, edit in edits[node] if edit.after and edit.after.tag == finding.tag]
            for step in suspects or by_field.values():
                yield step.case.key, finding


def _is_harm(case: ReviewedFinding) -> bool:
    return case.finding.severity != INFO or bool(case.fault.circle)


def _blame_for_audit(start: Review, end: Review, steps: list[Step]) -> Iterator[tuple[Key, Finding]]:
    """The steps among the records of each new error, warning or cycle. If several together made it, all of them."""
    if not steps:
        return
    known = Counter(case.identity for case in start.guarding_cases() if _is_harm(case))
    harms = [case for case in end.guarding_cases() if _is_harm(case)]
    new = Counter(case.identity for case in harms) - known
    by_source: dict[int, dict[int, list[Step]]] = {}
    for step in steps:
        source, target = step.cure.tie[:2] if step.cure.tie else (step.case.fault.node,) * 2
        by_source.setdefault(source, {}).setdefault(target, []).append(step)
    by_id = end.draft.index.by_id
    for harm in (case for case in harms if case.identity in new):
        fault = harm.fault
        nodes = {fault.node, *(by_id[number] for number in fault.related if number in by_id)}
        nodes.update(fault.through() if fault.through else ())
        outgoing = [by_source[node] for node in nodes if node in by_source]
        within = [step for by_target in outgoing for node in by_target.keys() & nodes for step in by_target[node]]
        suspects = within or [step for by_target in outgoing for own in by_target.values() for step in own] or steps
        suspects = [step for step in suspects if step.is_new_link] or list(suspects)
        # The reciprocal of the link that the finding disputes would complete it, as soon as an editor went on.
        pair = {fault.node, by_id.get(fault.link.number)} if fault.link else set()
        suspects += [
            step for step in within if step.cure.adds_a_field and step.cure.tie and {*step.cure.tie[:2]} == pair
        ]
        for step in suspects:
            yield step.case.key, harm.finding


def _blame_for_no_cure(start: Review, end: Review, steps: list[Step]) -> Iterator[tuple[Key, Finding]]:
    """The steps that leave their own finding as it was. Without this, a round could be repeated for ever."""
    if steps:
        before, after = (Counter(case.key for case in review.cases(REPAIRS)) for review in (start, end))
        for step in steps:
            if after[step.case.key] >= max(before[step.case.key], 1):
                yield step.case.key, step.case.finding
