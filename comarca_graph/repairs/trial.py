"""Tries the sure cures, checks the result, and undoes those that did harm. The checks themselves are the guard."""

from collections.abc import Collection
from dataclasses import dataclass, field

from .blame import Blame, blame
from .edits import Edit
from .review import FindingKey, Review
from .steps import Step, next_steps


@dataclass
class TrialResult:
    """What a trial has made of the records: the cures that stayed, and those that had to be undone."""

    review: Review  # of the records as repaired
    steps: list[Step] = field(default_factory=list)
    undone: Blame = field(default_factory=dict)


def repair(start: Review, repairs: Collection[str]) -> TrialResult:
    """Applies the harmless cures of these repairs, round after round, until a round changes nothing.

    A round goes by the records alone, so a second run of `fix` changes nothing either.
    """
    review = start
    steps: list[Step] = []
    while True:
        result = _harmless_round(review, repairs)
        if not result.steps:
            return TrialResult(review, steps, result.undone)
        review = result.review
        steps += result.steps


def _harmless_round(start: Review, repairs: Collection[str]) -> TrialResult:
    """Applies all the sure cures. As long as some do harm, it begins again from the start without them."""
    undone: Blame = {}
    while True:
        attempt = _cure_all(start, repairs, barred=undone)
        blamed = blame(start, attempt.review, attempt.steps)
        if not blamed:
            return TrialResult(attempt.review, attempt.steps, undone)
        undone |= blamed


def _cure_all(review: Review, repairs: Collection[str], barred: Collection[FindingKey]) -> TrialResult:
    """Applies the sure cures, and then those that they call for, as a new link calls for its reciprocal."""
    steps: list[Step] = []
    tried = set(barred)
    while True:
        new_steps = next_steps(review, repairs, barred=tried)
        if not new_steps:
            return TrialResult(review, steps)
        edits: list[Edit] = []
        for step in new_steps:
            tried.add(step.reviewed.key)
            edits += step.cure.edits
        steps += new_steps
        review = Review(review.draft.edited(edits))
