"""Chooses the sure cures that a trial applies next."""

from collections.abc import Collection
from typing import NamedTuple

from ..records.slips import SLIP_CHECKS
from .cures import LINK_REPAIRS
from .edits import Cure
from .review import FindingKey, Review, ReviewedFinding, in_report_order

_REPAIRS_OF_TEXT = ("stale-heading", *SLIP_CHECKS)  # their cures change no link's target


class Step(NamedTuple):
    """A cure that a trial applies, with the finding that asks for it."""

    reviewed: ReviewedFinding
    cure: Cure
    is_new_link: bool  # False if its two records were linked already


def next_steps(review: Review, repairs: Collection[str], barred: Collection[FindingKey]) -> list[Step]:
    """Returns the steps to take next, for any findings of these repairs but the barred ones."""
    # Slips go first, so that no link copies one from a heading.
    for group in (SLIP_CHECKS, LINK_REPAIRS):
        checks = [check for check in group if check in repairs]
        steps = _compatible_steps(review, checks, barred)
        if steps:
            return steps
    return []


def _compatible_steps(review: Review, checks: list[str], barred: Collection[FindingKey]) -> list[Step]:
    """Returns the sure cures that can be applied together: no two change one field, or make one link."""
    steps = []
    taken: set[object] = set()
    for check in checks:
        for reviewed in in_report_order(review.findings([check])):
            cure = reviewed.cure
            if cure is None or not cure.is_sure:
                continue
            if reviewed.key in barred or review.dispute_against(reviewed):
                continue
            claims = _claims_of(cure)
            if not taken.isdisjoint(claims):
                continue
            taken |= claims
            # An added field is a link back, so its two records were linked already.
            is_new_link = check not in _REPAIRS_OF_TEXT and not cure.adds_a_field
            steps.append(Step(reviewed, cure, is_new_link))
    return steps


def _claims_of(cure: Cure) -> set[object]:
    """Returns what a cure needs for itself alone: the places of the fields that it changes, and its link."""
    claims: set[object] = set()
    for edit in cure.edits:
        if edit.before:
            claims.add((edit.node, edit.position))
    if cure.tie:
        claims.add(cure.tie)
    return claims
