"""`validate`, `audit` and `check`: one pass over the records, one report."""

import sqlite3
from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from ..auditing import run as auditing
from ..auditing.index import Index
from ..errors import ComarcaError, notices
from ..files.reading import Reading
from ..files.workers import rare_collections
from ..findings import NO_ID, READING_CHECKS, UNREADABLE, Finding, Kind, Report, report_order
from ..format.codes import ENTITY_CLASSES, RECORD_CLASSES
from ..output import Target, chosen_format, opened
from ..progress import Progress
from ..records.authority import Authority
from ..records.model import UNIMARC, Record
from ..repairs.gathering import Gathering, Share, share_of
from ..repairs.plan import Plan
from ..reports.baseline import only_new, read_baseline
from ..reports.overview import advice
from ..reports.text import Layout, layout_for_screen
from ..reports.writing import LISTS_FOR_EDITORS, REPORT_FORMATS, write_report
from ..store import findings_cache
from ..store.folder import Store
from ..store.supply import StoredRecords
from ..validation import shapes as shape_files
from ..validation.validator import Outcome, Validator
from .source import Source

_STATUSES = {"n": "new", "c": "corrected", "d": "deleted", "r": "split"}
_SHOWN_ON_SCREEN = 10  # findings of each check


@rare_collections()
def run(
    source: Source,
    *,
    audit: bool,
    engine: str | None = None,
    shapes: Sequence[Path] = (),
    base_iri: str | None = None,
    partial: bool = False,
    only: Collection[str] = (),
    ignore: Collection[str] = (),
    baseline: Path | Report | None = None,
    resolved: Path | None = None,
    output: Target | None = None,
    format: str | None = None,
    limit: int | None = None,
) -> Report:
    """With no `engine`, the records are not validated."""
    form = chosen_format(format, output, REPORT_FORMATS if audit else REPORT_FORMATS | {".ttl": "shacl"}) or "text"
    if form == "shacl" and baseline:
        raise ComarcaError(f"{output}: a SHACL report holds all results, so it cannot be made with --baseline")
    if resolved and not baseline:
        raise ComarcaError(f"{resolved}: only a run with --baseline has resolved findings to list")
    resolved_form = chosen_format(None, resolved, REPORT_FORMATS) or "text"
    known = read_baseline(baseline) if baseline else None
    files = [output, resolved, baseline if isinstance(baseline, Path) else None, *shapes]
    with source.reading(other_files=files, reported=form != "shacl") as reading, ExitStack() as stack:
        validator = Validator.create(engine, shapes, source.mapping(base_iri).base) if engine is not None else None
        wanted = _wanted(validator, audit=audit, only=only, ignore=ignore)
        checks = _Checks(wanted=wanted, validator=validator, audit=audit, keeps_outcomes=form == "shacl")
        # Opened first: a file that cannot be written should not cost a whole run.
        stream = stack.enter_context(opened(output, form)) if output else None
        report, outcomes, indexes = _examine(reading, checks, partial=partial)
        is_every_check = audit and validator and not any([shapes, partial, only, ignore, source.database])
        if source.open_store and is_every_check:
            with suppress(OSError, sqlite3.Error):  # a store that we may not write to goes without
                findings_cache.keep(source.open_store.generation, _with_stored_ordinals(report, source.open_store))
        if known is not None:
            report = only_new(report, known, _Coverage(reading, checks, indexes, partial=partial).includes)
        if form in LISTS_FOR_EDITORS:
            auditing.place_for_editors(report.findings, indexes)
        if resolved:
            summary = reading.summary(report.resolved) | {"baseline": report.summary["baseline"], "lists": "resolved"}
            with opened(resolved) as listing:
                write_report(Report(summary, report.resolved), resolved_form, listing, records=tuple)
        if stream and validator and form == "shacl":
            from ..validation import standard_report  # deferred, with rdflib

            standard_report.write(outcomes, validator.shapes, stream)
        elif stream:
            layout = Layout(limit=limit or 0)
            if not isinstance(output, Path):
                layout = layout_for_screen(stream, _SHOWN_ON_SCREEN if limit is None else limit)
            write_report(report, form, stream, records=reading.records, layout=layout)
    if (isinstance(output, Path) or form != "text") and (hint := advice(report)):
        notices.warning(hint)
    return report


def of_store(store: Store, *, jobs: int, progress: Progress) -> Report:
    """Returns all the findings of a store, each with its record's ordinal there."""
    validator = Validator.default()
    wanted = _wanted(validator, audit=True, only=(), ignore=())
    checks = _Checks(wanted=wanted, validator=validator, audit=True, keeps_outcomes=False)
    with rare_collections():
        report = _examine(Reading(StoredRecords.of(store), jobs=jobs, progress=progress), checks, partial=False).report
    return _with_stored_ordinals(report, store)


def _with_stored_ordinals(report: Report, store: Store) -> Report:
    """A reading numbers all the databases' records in one row, while each file has ordinals of its own."""
    stored = StoredRecords.of(store).ordinals()
    findings = [replace(finding, _ordinal=stored[finding._ordinal]) for finding in report.findings]
    return replace(report, findings=findings)


def _wanted(validator: Validator | None, *, audit: bool, only: Collection[str], ignore: Collection[str]) -> set[str]:
    """The IDs of the checks to run. What could not be read is always reported."""
    own = {NO_ID}
    if audit:
        own.update(auditing.CHECKS)
    if validator:
        own.update(validator.checks)
    for name in only:
        require_among(own | set(READING_CHECKS), name)
    for name in ignore:
        if name in READING_CHECKS and name != NO_ID:
            raise ComarcaError(f"{name} cannot be ignored: a partial read is never shown as a whole one")
        # Any check may be ignored, so that one list can serve validate, audit and check alike.
        require_among(own | set(auditing.CHECKS) | shape_files.load().checks, name)
    chosen = own.intersection(only) if only else own
    return chosen.difference(ignore) | (set(READING_CHECKS) - {NO_ID})


def require_among(checks: set[str], name: str) -> None:
    if name not in checks:
        close = get_close_matches(name, sorted(checks), 1)
        hint = f"; did you mean {close[0]}?" if close else ""
        raise ComarcaError(f'"{name}" is no check of this command{hint}')


class _Checked(NamedTuple):
    database: str
    kinds: Counter[Kind]
    share: Share | None
    findings: list[Finding]
    outcomes: list[Outcome]


@dataclass(frozen=True, kw_only=True)
class _Checks:
    wanted: set[str]
    validator: Validator | None
    audit: bool
    keeps_outcomes: bool  # the SHACL results behind the findings

    def __call__(self, records: list[Record]) -> _Checked:
        authorities = [Authority(record) for record in records]
        outcomes = []
        # With --only, no shape may be wanted; validating is most of the work.
        if self.validator and self.wanted & self.validator.checks:
            outcomes = [outcome for outcome in self.validator(authorities) if outcome.finding.check in self.wanted]
        return _Checked(
            database=records[0].database,
            kinds=Counter(Kind(each.kind, each.record_type, each.status) for each in authorities),
            share=share_of(authorities) if self.audit else None,
            findings=[outcome.finding for outcome in outcomes],
            outcomes=outcomes if self.keeps_outcomes else [],
        )


class _Coverage:
    """What a run has looked for."""

    def __init__(self, reading: Reading, checks: _Checks, indexes: list[Index], *, partial: bool) -> None:
        self._unread = {(loss.database, loss.record) for loss in reading.losses if loss.check == UNREADABLE}
        self._present = {index.database: index.by_id for index in indexes} if partial else {}
        self._checks = {}
        for database in reading.counts:
            run = {check.id for check in auditing.checks_for(database, checks.wanted, partial=partial)}
            run.update(READING_CHECKS)
            if checks.validator:
                run.update(checks.validator.checks_for(database))
            self._checks[database] = run & checks.wanted

    def includes(self, finding: Finding) -> bool:
        database = finding.database or ""
        if finding.check not in self._checks.get(database, ()):
            return False
        if finding.record and database in self._present and finding.record not in self._present[database]:
            return False
        return finding.check == UNREADABLE or not finding.record or (database, finding.record) not in self._unread


class _Examined(NamedTuple):
    report: Report
    outcomes: list[Outcome]
    indexes: list[Index]


def _examine(reading: Reading, checks: _Checks, *, partial: bool) -> _Examined:
    findings: list[Finding] = []
    outcomes: list[Outcome] = []
    kinds: dict[str, Counter[Kind]] = defaultdict(Counter)
    with closing(Gathering()) as gathering:
        for batch in reading.map(checks):
            kinds[batch.database].update(batch.kinds)
            findings += batch.findings
            outcomes += batch.outcomes
            if batch.share:
                gathering.add(batch.share)
        drafts = gathering.drafts()
        for draft in drafts:
            findings += Plan(draft).findings(checks.wanted, partial=partial)
    indexes = [draft.index for draft in drafts]
    databases = {name: _described(reading.files[name], kinds[name]) for name in sorted(kinds)}
    for index in indexes:
        databases[index.database] |= auditing.shape(index)
    if checks.validator and UNIMARC in databases:
        files = ", ".join(reading.files[UNIMARC])
        notices.warning(f"{files}: UNIMARC/A records; COMARC/A's rules do not apply to them")
    findings += [finding for finding in reading.findings if finding.check in checks.wanted]
    findings = sorted(auditing.without_covered(findings), key=report_order)
    report = Report(reading.summary(findings) | {"databases": databases}, findings, _kinds=kinds)
    return _Examined(report, outcomes, indexes)


def _described(files: list[str], kinds: Counter[Kind]) -> dict[str, Any]:
    entities, record_types, statuses = Counter[str](), Counter[str](), Counter[str]()
    for kind, count in sorted(kinds.items()):
        entities[ENTITY_CLASSES.get(kind.entity, "unknown")] += count
        record_types[RECORD_CLASSES.get(kind.record_type, "unknown")] += count
        statuses[_STATUSES.get(kind.status, "unknown")] += count
    return {
        "files": files,
        "records": kinds.total(),
        "entity_types": dict(entities.most_common()),
        "record_types": dict(record_types.most_common()),
        "statuses": dict(statuses.most_common()),
    }
