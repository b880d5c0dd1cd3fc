"""Carries editors' decisions from one work list to the next.

Editors mark a row "done" or "not a fault", or write a note in it. The next run finds its faults anew, and must know
which of them each row was about. So every row ends with a key:

    sgc       broken-link  38b900faf8f7b995  0d3ea2    3
    database  check        identity          instance  record to edit

The identity says which fault it is, much as a baseline does, and outlasts edits to the rest of the field. The instance
changes with any edit to the field. `give_keys` makes the keys, and `carried_over` matches old rows to new findings:

- If the finding is found again, it keeps its row's decision, but "done" becomes "marked done, but still there".
- If it is gone, its row is dropped.
- If this run has not looked for it, as with --only, its row is kept for a later run.
"""

import hashlib
import json
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..auditing.run import identity
from ..findings import DAMAGED, UNREADABLE, Finding
from .work_columns import IS_DONE, NOT_A_FAULT, STILL_THERE

_IDENTITY_LENGTH, _INSTANCE_LENGTH = 16, 6  # of a key's two digests, in hexadecimal digits


class FindingKey(NamedTuple):
    """The key in a work list's last column, by which a finding is known again. It is the same in every language."""

    database: str
    check: str
    identity: str  # a digest of what makes it the same finding in another run
    instance: str  # a digest of its field, which tells it from others with that identity
    record: str  # the ID of the one to edit; if a row names another, then this key has strayed from its own row

    def __str__(self) -> str:
        return " ".join(self).strip()

    @classmethod
    def read(cls, text: str) -> "FindingKey":
        """Returns the key that a text spells. Raises ValueError for a text that is no key."""
        # The record comes last, since it may be missing or have spaces.
        database, check, identity_digest, instance, *record_if_any = text.split(" ", maxsplit=4)
        int(identity_digest + instance, base=16)  # only to see that both are hexadecimal
        return cls(database, check, identity_digest, instance, "".join(record_if_any))


@dataclass(frozen=True)
class Decision:
    """What an editor has written in one row."""

    key: FindingKey
    verdict: str  # the column "decision": a key of DECISION_NAMES, or else what was typed, which may be nothing
    cells: dict[str, str]  # the whole row, by the names of the COLUMNS


def _digest(value: object, length: int) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:length]


def _digest_of_identity(finding: Finding) -> str:
    known = identity(finding)
    parts = [known.check, known.database, known.record, known.heading, known.tag, known.subfield, known.value]
    return _digest([*parts, sorted(known.related)], _IDENTITY_LENGTH)


def give_keys(findings: list[Finding]) -> None:
    """Gives each of a run's findings its key. Work lists are stored, so the digests must never change."""
    seen: Counter[tuple[str, str | None]] = Counter()
    for finding in findings:
        identity_digest = _digest_of_identity(finding)
        seen[identity_digest, finding.field] += 1
        occurrence = seen[identity_digest, finding.field]  # a record may have the same field twice
        instance = _digest([finding.field, occurrence], _INSTANCE_LENGTH)
        check = "-".join(finding.check.split())  # a library's own ID may have spaces
        key = FindingKey(finding.database or "-", check, identity_digest, instance, record_to_edit(finding))
        finding._key = str(key)


def record_to_edit(finding: Finding) -> str:
    """Returns the ID of the record that the cure changes, or else of the finding's own record, or else ""."""
    if finding.edit:
        return finding.edit
    return finding.record or ""


@dataclass
class Decisions:
    """The decisions of the last work list that still matter in this run."""

    by_key: dict[str, Decision] = field(default_factory=dict)  # by the key of a finding of this run
    findings: list[Finding] = field(default_factory=list)  # this run's findings that have a decision
    unchecked: list[Decision] = field(default_factory=list)  # on findings that this run has not looked for

    def verdict_on(self, finding: Finding) -> str:
        """Returns what an editor has decided on a finding, or "" if nothing."""
        decision = self.by_key.get(finding._key)
        return decision.verdict if decision else ""

    def without_dismissed(self, findings: list[Finding]) -> list[Finding]:
        """Returns the findings but for those that were marked "not a fault"."""
        return [finding for finding in findings if self.verdict_on(finding) != NOT_A_FAULT]

    def counts(self) -> dict[str, int]:
        """Returns the counts that a report's summary gives under `decisions`."""
        verdicts = Counter(decision.verdict for decision in self.by_key.values())
        return {"not_a_fault": verdicts[NOT_A_FAULT], "still_there": verdicts[STILL_THERE]}


def carried_over(rows: list[Decision], findings: list[Finding], was_looked_for: Callable[[Finding], bool]) -> Decisions:
    """Returns the rows of the last work list, matched to this run's findings, which must have their keys."""
    rows_by_identity = _rows_by_identity(rows)
    findings_by_identity = _findings_by_identity(findings)
    decisions = Decisions()
    for identity_digest, alike in findings_by_identity.items():
        candidates = rows_by_identity.get(identity_digest, {})
        for finding in alike:
            row = _row_of(finding, candidates, is_alone=len(alike) == 1)
            if row and _says_something(row):
                decisions.by_key[finding._key] = _as_it_now_stands(row, finding)
                decisions.findings.append(finding)
    # A row whose finding is gone is dropped, unless this run could not have found it.
    for row in rows:
        if row.key.identity in findings_by_identity or not _says_something(row):
            continue
        if not was_looked_for(_stand_in_finding(row.key)):
            decisions.unchecked.append(row)
    return decisions


def _rows_by_identity(rows: list[Decision]) -> dict[str, dict[str, Decision]]:
    """Returns the rows by the identities in their keys, and within those by their instances."""
    by_identity: dict[str, dict[str, Decision]] = {}
    for row in rows:
        by_instance = by_identity.setdefault(row.key.identity, {})
        by_instance[row.key.instance] = row
    return by_identity


def _findings_by_identity(findings: list[Finding]) -> dict[str, list[Finding]]:
    by_identity: dict[str, list[Finding]] = {}
    for finding in findings:
        key = FindingKey.read(finding._key)
        by_identity.setdefault(key.identity, []).append(finding)
    return by_identity


def _stand_in_finding(key: FindingKey) -> Finding:
    """Returns a finding with only what a key says of it: enough to ask whether a run has looked for it."""
    return Finding(key.check, severity="", message="", database=key.database, record=key.record or None)


def _says_something(row: Decision) -> bool:
    """Tells whether an editor has written anything in a row."""
    return any([row.verdict, row.cells["editor"], row.cells["note"]])


def _row_of(finding: Finding, rows: dict[str, Decision], *, is_alone: bool) -> Decision | None:
    """Returns a finding's row, or None. `rows` are those with its identity, by their instances.

    If none has its instance, its field has been edited. Its row is then known only if there is no choice: one row, and
    one finding (`is_alone`). That row loses a "not a fault", which was said of the field as it was before.
    """
    if row := rows.get(FindingKey.read(finding._key).instance):
        return row
    if not is_alone or len(rows) != 1:
        return None
    (row,) = rows.values()
    if row.verdict == NOT_A_FAULT:
        return replace(row, verdict="")
    return row


def _as_it_now_stands(row: Decision, finding: Finding) -> Decision:
    """Returns a row's decision, given that this run has found its finding again."""
    if row.verdict == IS_DONE:
        return replace(row, verdict=STILL_THERE)
    if row.verdict == NOT_A_FAULT and finding.check in (UNREADABLE, DAMAGED):
        return replace(row, verdict="")  # a loss is shown every time
    return row
