"""Makes a report's findings into a list to work from, which it shortens in two ways.

What is true of most records of a kind is said once. So 30 findings that a 675 is missing become one `Common`:
"675 is missing in all 30 topical records; the mask SGC TN demands it".

Each of the other findings gets a `Row`, unless it only follows from another. A broken link to a broader term cuts a
branch off the hierarchy, but there is one thing to mend, so the finding on the branch stands in the link's row.
"""

from collections import Counter
from typing import NamedTuple

from ..findings import SEVERITIES, Finding, Report, Sketch, Spot, spot_of
from ..messages import Message, counting, joined, say
from ..records.authority import NOT_LIVE

_FEWEST_RECORDS = 10  # that make a finding common; fewer are quicker to mend than to describe
# The words for the codes of 001 $c and 001 $b, as in "all 30 topical reference records".
_ENTITIES = {
    "a": say("personal name"),
    "b": say("corporate name"),
    "c": say("geographical"),
    "d": say("trademark"),
    "e": say("family"),
    "f": say("title"),
    "h": say("name/title"),
    "i": say("conventional title"),
    "j": say("topical"),
    "l": say("form"),
}
_RECORD_TYPES = {"y": say("reference"), "z": say("explanatory")}


class _RecordGroup(NamedTuple):
    """The live records of one database that have the same type of entity and type of record."""

    database: str
    entity: str
    record_type: str


class _GroupFinding(NamedTuple):
    """A finding with its record's group in place of its record, so that those which say the same can be counted."""

    group: _RecordGroup
    check: str
    severity: str
    message: str


class Common(NamedTuple):
    """A finding that is true of most records of a kind. It is one fact about the database."""

    database: str
    check: str
    severity: str
    sentence: str


class Row(NamedTuple):
    """A finding, with those that only follow from it."""

    finding: Finding
    followers: list[Finding]

    @property
    def sketch(self) -> Sketch | None:
        """Returns the finding's sketch, or else a follower's, such as the branch that a broken link cuts off."""
        for finding in (self.finding, *self.followers):
            if finding._sketch:
                return finding._sketch
        return None


class WorkList(NamedTuple):
    """A report's findings, as people read them."""

    single: list[Finding]  # those that are listed one by one: all that are not common
    rows: list[Row]  # the same, with the followers under their causes
    common: list[Common]


def work_list(report: Report) -> WorkList:
    """Returns the findings of a report in their order, with the common ones set apart and followers under causes."""
    group_findings = [_group_finding(finding) for finding in report.findings]
    common = _common_findings(report, group_findings)
    single = []
    # A catalogue's checks see for themselves when their findings are common, and give them all one sentence as `_fact`.
    stated_by_checks = {}
    for group_finding, finding in zip(group_findings, report.findings, strict=True):
        if finding._fact:
            database = finding.database or ""
            stated_by_checks[finding._fact] = Common(database, finding.check, finding.severity, finding._fact)
        elif group_finding not in common:
            single.append(finding)
    return WorkList(single, under_their_causes(single), [*common.values(), *stated_by_checks.values()])


def _common_findings(report: Report, group_findings: list[_GroupFinding | None]) -> dict[_GroupFinding, Common]:
    """Returns each thing that is found in more than half of the records of a group, with the sentence that says so.

    `group_findings` runs parallel to the report's findings.
    """
    sizes = _sizes_of_groups(report)
    ordinals_of: dict[_GroupFinding, set[int]] = {}  # a set, since a record with the same fault twice counts once
    for said, finding in zip(group_findings, report.findings, strict=True):
        if said and said.group in sizes:
            ordinals_of.setdefault(said, set()).add(finding._ordinal)
    has_several_databases = len(report._kinds) > 1
    common = {}
    for said, ordinals in ordinals_of.items():
        count, size = len(ordinals), sizes[said.group]
        if count >= _FEWEST_RECORDS and count > size / 2:
            sentence = _sentence(said, count, size, name_the_database=has_several_databases)
            common[said] = Common(said.group.database, said.check, said.severity, sentence)
    return common


def _sizes_of_groups(report: Report) -> Counter[_RecordGroup]:
    """Returns how many records each group has, with findings or without."""
    sizes: Counter[_RecordGroup] = Counter()
    for database, kinds in report._kinds.items():
        for kind, count in kinds.items():
            if kind.status not in NOT_LIVE:
                sizes[_RecordGroup(database, kind.entity, kind.record_type)] += count
    return sizes


def _group_finding(finding: Finding) -> _GroupFinding | None:
    """Returns what a finding says of its record's group, or None if it is not to be counted in a group."""
    if finding._fact:
        return None
    kind = finding._kind
    if not kind or kind.status in NOT_LIVE:
        return None
    group = _RecordGroup(finding.database or "", kind.entity, kind.record_type)
    return _GroupFinding(group, finding.check, finding.severity, finding.message)


def _sentence(said: _GroupFinding, count: int, size: int, *, name_the_database: bool) -> Message:
    """Returns the sentence that says a finding once for `count` of the `size` records of its group."""
    database, entity, record_type = said.group
    words = [_ENTITIES.get(entity, say("other")), _RECORD_TYPES.get(record_type, "")]
    if name_the_database:
        words.insert(0, database.upper())
    kind = joined(words, " ")
    if count == size:
        where = counting("in all %(number)s %(kind)s record", "in all %(number)s %(kind)s records", size, kind=kind)
    else:
        where = say("in %(count)s of %(size)s %(kind)s records", count=count, size=size, kind=kind)
    message = said.message
    # Only the shapes' message for something that is missing has these two arguments (see tools/table_shapes.py).
    # It reads better with the place in its middle. Any other message comes after the place.
    if isinstance(message, Message) and {"what", "reason"} <= message.arguments.keys():
        what, reason = message.arguments["what"], message.arguments["reason"]
        return say("%(what)s is missing %(where)s; %(why)s", what=what, where=where, why=reason)
    return joined([where, message], ": ")


_SpotInDatabase = tuple[str | None, Spot]  # a database, and a finding in it


def under_their_causes(findings: list[Finding]) -> list[Row]:
    """Returns a row for each finding. One whose cause is among them, and at least as grave, joins its cause's row."""
    causes = _causes_among(findings)
    first_causes = [_first_cause(finding, causes) for finding in findings]
    rows = {}  # by the id() of their findings, since two findings may be equal
    for finding, first_cause in zip(findings, first_causes, strict=True):
        if first_cause is finding:
            rows[id(finding)] = Row(finding, [])
    for finding, first_cause in zip(findings, first_causes, strict=True):
        if first_cause is not finding:
            rows[id(first_cause)].followers.append(finding)
    return list(rows.values())


def _causes_among(findings: list[Finding]) -> dict[_SpotInDatabase, Finding]:
    """Returns the findings that another one names as its cause, by their spots."""
    named_as_causes = {(finding.database, finding._cause) for finding in findings if finding._cause}
    causes: dict[_SpotInDatabase, Finding] = {}
    for finding in findings:
        spot = (finding.database, spot_of(finding))
        if spot in named_as_causes:
            causes.setdefault(spot, finding)
    return causes


def _first_cause(finding: Finding, causes: dict[_SpotInDatabase, Finding]) -> Finding:
    """Returns the finding in whose row this one stands: the end of its chain of causes, which may be itself.

    The chain stops before a milder cause, so that no error is hidden under a warning.
    A chain that runs in a circle has no end, so then the finding keeps a row of its own.
    """
    seen = set()
    current = finding
    while current._cause:
        seen.add(id(current))
        cause = causes.get((current.database, current._cause))
        if cause is None:
            break
        is_milder = SEVERITIES.index(cause.severity) > SEVERITIES.index(current.severity)
        if is_milder:
            break
        if id(cause) in seen:
            return finding
        current = cause
    return current
