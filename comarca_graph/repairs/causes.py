"""Tells which findings only follow from another, as a term without links follows from its mistyped $3."""

from .review import Review, ReviewedFinding

# The checks that say that a link leads astray: it does not lead where it should, or not yet.
# Of two findings about one link, the one whose check comes earlier here is the cause.
_ASTRAY = ("self-link", "broken-link", "link-to-deleted", "wrong-target-type", "stale-heading", "linkable-950")
# These checks judge a link by the record that it leads to, so they say nothing if it leads astray.
_RESTING_ON_THEIR_LINK = (
    "orphaned-broader",
    "missing-reciprocal",
    "relation-type-mismatch",
    "date-conflict",
    "related-clash",
    "related-siblings",
    "redundant-broader",
)
# These checks say that no link joins some records to the others.
_CUT_OFF = ("orphan-concept", "disconnected-cluster")


def _records_meant(reviewed: ReviewedFinding) -> set[int]:
    """Returns the records that a link which leads astray may be meant for."""
    if reviewed.cure is None:
        return set()
    meant = set(reviewed.cure.could_mean)
    if reviewed.cure.tie:
        meant.add(reviewed.cure.tie.target)
    return meant


def _leads_astray(reviewed: ReviewedFinding) -> bool:
    """Tells whether a finding's link may lead to the wrong record, or to none."""
    link = reviewed.fault.link
    if link is None or link.tag in ("001", "990"):
        return False
    if reviewed.finding.check == "stale-heading":  # a fault of the text alone, unless its cure doubts the ID
        return reviewed.doubts_the_id
    return True


def _stays_inside(astray: ReviewedFinding, group: set[int]) -> bool:
    """Tells whether a link that leads astray is known to be meant to join only records of this group."""
    meant = _records_meant(astray)
    if not meant:
        return False
    return astray.fault.node in group and group.issuperset(meant)


class Causes:
    """The findings of one review that others may follow from: those about links that lead astray."""

    def __init__(self, review: Review) -> None:
        self._review = review
        self._in_field: dict[tuple[int, int], ReviewedFinding] = {}  # by record and position
        self._between: dict[tuple[int, int], ReviewedFinding] = {}  # by the link's record and a record that it may mean
        self._touching: dict[int, list[ReviewedFinding]] = {}  # by either of those two records
        for reviewed in review.findings(_ASTRAY):
            if _leads_astray(reviewed):
                self._add(reviewed)

    def _add(self, astray: ReviewedFinding) -> None:
        node = astray.fault.node
        self._in_field.setdefault((node, astray.fault.position), astray)
        self._touching.setdefault(node, []).append(astray)
        for meant in _records_meant(astray):
            self._between.setdefault((node, meant), astray)
            self._touching.setdefault(meant, []).append(astray)

    def cause_of(self, reviewed: ReviewedFinding) -> ReviewedFinding | None:
        """Returns the finding that has to be settled before this one, if there is one."""
        check = reviewed.finding.check
        if check in _CUT_OFF:
            return self._link_that_would_join(reviewed)
        own_field = (reviewed.fault.node, reviewed.fault.position)
        if check in _RESTING_ON_THEIR_LINK and own_field in self._in_field:
            return self._in_field[own_field]
        if check == "missing-reciprocal":
            cause = self._link_back_gone_astray(reviewed)
            if cause:
                return cause
        if check in _ASTRAY:
            return None
        return self._review.dispute_against(reviewed)

    def _link_back_gone_astray(self, missing: ReviewedFinding) -> ReviewedFinding | None:
        """Returns the finding about a link that leads astray, and may be the link back that seems to be missing."""
        assert missing.fault.link
        draft = self._review.draft
        node = missing.fault.node
        target = draft.index.by_id[missing.fault.link.number]
        if (target, node) in self._between:
            return self._between[target, node]
        for link in draft.stray_links_naming(target, node):
            if (target, link.position) in self._in_field:
                return self._in_field[target, link.position]
        return None

    def _link_that_would_join(self, cut_off: ReviewedFinding) -> ReviewedFinding | None:
        """Returns the finding about a link that leads astray, and may be meant to join these records to the others."""
        by_id = self._review.draft.index.by_id
        members = [cut_off.fault.node]
        members += [by_id[record_id] for record_id in cut_off.fault.related]
        group = set(members)
        for member in members:
            for astray in self._touching.get(member, []):
                if not _stays_inside(astray, group):
                    return astray
        return None
