"""Makes findings into a list to work from: one row for one cause, and what is true of most records said once."""

from collections import Counter
from typing import NamedTuple

from ..findings import SEVERITIES, Finding, Report, Sketch, Spot, spot_of
from ..messages import Message, counting, joined, say
from ..records.authority import NOT_LIVE

_FEWEST = 10  # records; fewer are quicker to mend than to describe
# These words go before "records".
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


class _Group(NamedTuple):
    database: str
    entity: str
    record_type: str


class _Fact(NamedTuple):
    group: _Group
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
        """What to draw: its own sketch, or else that of a follower, such as the branch that a broken link cuts off."""
        for finding in (self.finding, *self.followers):
            if finding._sketch:
                return finding._sketch
        return None


class WorkList(NamedTuple):
    """A report's findings, as people read them."""

    single: list[Finding]  # all that are not common
    rows: list[Row]  # the same, with the followers under their causes
    common: list[Common]


def work_list(report: Report) -> WorkList:
    """Returns the findings of a report in their order, as people read them."""
    sizes = _sizes_of_groups(report)
    facts = [_fact(finding) for finding in report.findings]
    records: dict[_Fact, set[int]] = {}
    for fact, finding in zip(facts, report.findings, strict=True):
        if fact and fact.group in sizes:
            records.setdefault(fact, set()).add(finding._ordinal)
    common = {}
    for fact, found in records.items():
        size = sizes[fact.group]
        if len(found) >= _FEWEST and 2 * len(found) > size:
            sentence = _sentence(fact, len(found), size, name_the_database=len(report._kinds) > 1)
            common[fact] = Common(fact.group.database, fact.check, fact.severity, sentence)
    single = []
    told_by_checks = {}
    for fact, finding in zip(facts, report.findings, strict=True):
        if finding._fact:
            told_by_checks[finding._fact] = Common(
                finding.database or "", finding.check, finding.severity, finding._fact
            )
        elif fact not in common:
            single.append(finding)
    return WorkList(single, under_their_causes(single), [*common.values(), *told_by_checks.values()])


def _sizes_of_groups(report: Report) -> Counter[_Group]:
    sizes: Counter[_Group] = Counter()
    for database, kinds in report._kinds.items():
        for kind, count in kinds.items():
            if kind.status not in NOT_LIVE:
                sizes[_Group(database, kind.entity, kind.record_type)] += count
    return sizes


def _fact(finding: Finding) -> _Fact | None:
    kind = finding._kind
    if not kind or kind.status in NOT_LIVE or finding._fact:
        return None
    group = _Group(finding.database or "", kind.entity, kind.record_type)
    return _Fact(group, finding.check, finding.severity, finding.message)


def _sentence(fact: _Fact, count: int, size: int, *, name_the_database: bool) -> Message:
    database, entity, record_type = fact.group
    words = [_ENTITIES.get(entity, say("other")), _RECORD_TYPES.get(record_type, "")]
    if name_the_database:
        words.insert(0, database.upper())
    kind = joined(words, " ")
    if count == size:
        where = counting("in all %(number)s %(kind)s record", "in all %(number)s %(kind)s records", size, kind=kind)
    else:
        where = say("in %(count)s of %(size)s %(kind)s records", count=count, size=size, kind=kind)
    message = fact.message
    if isinstance(message, Message) and {"what", "reason"} <= message.arguments.keys():
        what, reason = message.arguments["what"], message.arguments["reason"]
        return say("%(what)s is missing %(where)s; %(why)s", what=what, where=where, why=reason)
    return joined([where, message], ": ")


_Key = tuple[str | None, Spot]  # a database, and a finding in it


def under_their_causes(findings: list[Finding]) -> list[Row]:
    """Returns a row for each finding, but for those whose cause is among them and at least as grave."""
    named = {(finding.database, finding._cause) for finding in findings if finding._cause}
    causes: dict[_Key, Finding] = {}
    for finding in findings:
        key = (finding.database, spot_of(finding))
        if key in named:
            causes.setdefault(key, finding)
    roots = [_first_cause(finding, causes) for finding in findings]
    rows = {}
    for finding, root in zip(findings, roots, strict=True):
        if root is finding:
            rows[id(finding)] = Row(finding, [])
    for finding, root in zip(findings, roots, strict=True):
        if root is not finding:
            rows[id(root)].followers.append(finding)
    return list(rows.values())


def _first_cause(finding: Finding, causes: dict[_Key, Finding]) -> Finding:
    """Returns the end of a chain of causes. Findings that follow from each other each stand alone."""
    seen = set()
    current = finding
    while current._cause:
        seen.add(id(current))
        cause = causes.get((current.database, current._cause))
        if cause is None or SEVERITIES.index(cause.severity) > SEVERITIES.index(current.severity):
            break
        if id(cause) in seen:
            return finding
        current = cause
    return current
