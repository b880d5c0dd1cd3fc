"""Tells which findings only follow from another, as a term without links follows from its mistyped $3."""

from .review import Review, ReviewedFinding

# Their link does not lead where it should, or not yet.
# Of two findings about one link, the earlier here is the cause.
_ASTRAY = ("self-link", "broken-link", "link-to-deleted", "wrong-target-type", "stale-heading", "linkable-950")
# They judge a link by the record that it leads to, so they say nothing if it leads astray.
_RESTING_ON_THEIR_LINK = (
    "orphaned-broader",
    "missing-reciprocal",
    "relation-type-mismatch",
    "date-conflict",
    "related-clash",
    "related-siblings",
    "redundant-broader",
)
_CUT_OFF = ("orphan-concept", "disconnected-cluster")


def _records_meant(case: ReviewedFinding) -> set[int]:
    """Returns the records that a link which leads astray may be meant for."""
    if case.cure is None:
        return set()
    meant = set(case.cure.could_mean)
    if case.cure.tie:
        meant.add(case.cure.tie.target)
    return meant


def _leads_astray(case: ReviewedFinding) -> bool:
    """A stale heading is a fault of the text alone, unless its cure doubts the ID."""
    link = case.fault.link
    if link is None or link.tag in ("001", "990"):
        return False
    if case.finding.check == "stale-heading":
        return case.cure is not None and case.cure.disputes
    return True


class Causes:
    """The findings of one review that others may follow from."""

    def __init__(self, review: Review) -> None:
        self._review = review
        self._in_field: dict[tuple[int, int], ReviewedFinding] = {}  # by record and position
        self._between: dict[tuple[int, int], ReviewedFinding] = {}  # by the link's record and a record that it may mean
        self._touching: dict[int, list[ReviewedFinding]] = {}  # by either of those
        for case in review.cases(_ASTRAY):
            if _leads_astray(case):
                self._add(case)

    def _add(self, case: ReviewedFinding) -> None:
        node = case.fault.node
        self._in_field.setdefault((node, case.fault.position), case)
        self._touching.setdefault(node, []).append(case)
        for meant in _records_meant(case):
            self._between.setdefault((node, meant), case)
            self._touching.setdefault(meant, []).append(case)

    def cause_of(self, case: ReviewedFinding) -> ReviewedFinding | None:
        """Returns the finding that has to be settled before this one, if there is one."""
        check, fault = case.finding.check, case.fault
        if check in _CUT_OFF:
            return self._link_that_would_join(case)
        if check in _RESTING_ON_THEIR_LINK and (fault.node, fault.position) in self._in_field:
            return self._in_field[fault.node, fault.position]
        if check == "missing-reciprocal" and (cause := self._link_back_gone_astray(case)):
            return cause
        if check in _ASTRAY:
            return None
        return self._review.dispute_against(case)

    def _link_back_gone_astray(self, case: ReviewedFinding) -> ReviewedFinding | None:
        assert case.fault.link
        draft, node = self._review.draft, case.fault.node
        target = draft.index.by_id[case.fault.link.number]
        if (target, node) in self._between:
            return self._between[target, node]
        for link in draft.naming(target, node):
            if (target, link.position) in self._in_field:
                return self._in_field[target, link.position]
        return None

    def _link_that_would_join(self, case: ReviewedFinding) -> ReviewedFinding | None:
        """Returns a link that leads astray, and may be meant to join these records to the others."""
        by_id = self._review.draft.index.by_id
        members = [case.fault.node, *(by_id[record_id] for record_id in case.fault.related)]
        group = set(members)
        for member in members:
            for cause in self._touching.get(member, []):
                meant = _records_meant(cause)
                stays_inside = meant and group.issuperset([cause.fault.node, *meant])
                if not stays_inside:
                    return cause
        return None
