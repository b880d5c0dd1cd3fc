"""Editors' decisions: how a row of one work list finds its finding in the next run."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..auditing.run import identity
from ..findings import DAMAGED, UNREADABLE, Finding
from .work_columns import IS_DONE, NOT_A_FAULT, STILL_THERE


class Key(NamedTuple):
    """What a work list's last column says of a finding. It does not depend on the language."""

    database: str
    check: str
    identity: str  # a digest of what makes it the same finding in another run
    instance: str  # a digest of its field, which tells it from others with that identity
    record: str  # the one to edit, by which a row that has lost its own key is noticed

    def __str__(self) -> str:
        return " ".join(self).strip()

    @classmethod
    def read(cls, text: str) -> "Key":
        """Raises ValueError for a text that is no key."""
        database, check, own_identity, instance, *record = text.split(" ", 4)
        int(own_identity + instance, 16)
        return cls(database, check, own_identity, instance, "".join(record))


@dataclass(frozen=True)
class Decision:
    """What an editor has written in one row."""

    key: Key
    verdict: str  # one of DECISION_NAMES, or else what was typed
    cells: dict[str, str]  # the whole row, by the names of the COLUMNS


def _digest(value: object, length: int) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:length]


def give_keys(findings: list[Finding]) -> None:
    """Gives each of a run's findings its key. Work lists are stored, so the digests must never change."""
    seen: Counter[tuple[str, str | None]] = Counter()
    for finding in findings:
        known = identity(finding)
        parts = [known.check, known.database, known.record, known.heading, known.tag, known.subfield, known.value]
        own_identity = _digest([*parts, sorted(known.related)], 16)
        seen[own_identity, finding.field] += 1
        instance = _digest([finding.field, seen[own_identity, finding.field]], 6)
        check = "-".join(finding.check.split())  # a library's own ID may have spaces
        finding._key = str(Key(finding.database or "-", check, own_identity, instance, record_to_edit(finding)))


def record_to_edit(finding: Finding) -> str:
    return finding.edit or finding.record or ""


@dataclass
class Decisions:
    """The decisions of the last work list that still matter in this run."""

    by_key: dict[str, Decision] = field(default_factory=dict)  # by the key of a finding of this run
    findings: list[Finding] = field(default_factory=list)  # those that have one
    unchecked: list[Decision] = field(default_factory=list)  # those whose findings this run has not looked for

    def verdict_on(self, finding: Finding) -> str:
        decision = self.by_key.get(finding._key)
        return decision.verdict if decision else ""

    def without_dismissed(self, findings: list[Finding]) -> list[Finding]:
        """Returns the findings but for those that were marked "not a fault"."""
        return [finding for finding in findings if self.verdict_on(finding) != NOT_A_FAULT]

    def counts(self) -> dict[str, int]:
        verdicts = Counter(decision.verdict for decision in self.by_key.values())
        return {"not_a_fault": verdicts[NOT_A_FAULT], "still_there": verdicts[STILL_THERE]}


def carried_over(rows: list[Decision], findings: list[Finding], was_looked_for: Callable[[Finding], bool]) -> Decisions:
    """Gives the rows of the last work list to this run's findings, which have their keys."""
    rows_of: dict[str, dict[str, Decision]] = {}
    for each in rows:
        rows_of.setdefault(each.key.identity, {})[each.key.instance] = each
    findings_of: dict[str, list[Finding]] = {}
    for finding in findings:
        findings_of.setdefault(Key.read(finding._key).identity, []).append(finding)
    decisions = Decisions()
    for own_identity, alike in findings_of.items():
        for finding in alike:
            row = _row_of(finding, rows_of.get(own_identity, {}), is_alone=len(alike) == 1)
            if row and _says_something(row):
                decisions.by_key[finding._key] = _as_it_now_stands(row, finding)
                decisions.findings.append(finding)
    for unmatched in rows:
        key = unmatched.key
        if key.identity in findings_of or not _says_something(unmatched):
            continue
        if not was_looked_for(Finding(key.check, "", "", database=key.database, record=key.record or None)):
            decisions.unchecked.append(unmatched)
    return decisions


def _says_something(row: Decision) -> bool:
    return bool(row.verdict or row.cells["editor"] or row.cells["note"])


def _row_of(finding: Finding, rows: dict[str, Decision], *, is_alone: bool) -> Decision | None:
    """Returns a finding's row among those with its identity, by their instances.

    If its field has been edited, the one row is still its own, but nobody has said that the new field is no fault.
    """
    if row := rows.get(Key.read(finding._key).instance):
        return row
    if not is_alone or len(rows) != 1:
        return None
    (row,) = rows.values()
    return replace(row, verdict="") if row.verdict == NOT_A_FAULT else row


def _as_it_now_stands(row: Decision, finding: Finding) -> Decision:
    if row.verdict == IS_DONE:
        return replace(row, verdict=STILL_THERE)
    if row.verdict == NOT_A_FAULT and finding.check in (UNREADABLE, DAMAGED):
        return replace(row, verdict="")  # a loss is shown every time
    return row
