"""One pass over the records with the chosen checks, which gives a report with every finding."""

from collections import Counter, defaultdict
from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..auditing import run as auditing
from ..auditing.of_titles import CATALOGUE, CATALOGUE_CHECKS, UNUSED_RECORD
from ..catalogue.run import Catalogue
from ..errors import notices
from ..files.reading import Reading
from ..findings import READING_CHECKS, UNREADABLE, Finding, Kind, Report, report_order
from ..format.codes import ENTITY_CLASSES, RECORD_CLASSES
from ..index.index import Index
from ..records.authority import Authority
from ..records.coverage import SOURCE, Coverage, coverage_of
from ..records.model import UNIMARC, Record
from ..repairs.draft_builder import AuditBatch, DraftBuilder, audit_batch_of
from ..repairs.format_cures import add_cures
from ..repairs.plan import Plan
from ..reports.health import coverage_figures, with_health
from ..validation.validator import ShapeFinding, Validator

_STATUSES = {"n": "new", "c": "corrected", "d": "deleted", "r": "split"}


def kinds_of(authorities: list[Authority]) -> Counter[Kind]:
    """Counts the records by their entity type, record type and status."""
    return Counter(Kind(authority.kind, authority.record_type, authority.status) for authority in authorities)


class _CheckedBatch(NamedTuple):
    """What a worker hands back for one batch of records."""

    database: str
    kinds: Counter[Kind]
    coverage: Coverage
    audit_batch: AuditBatch | None  # None if the run has no audit
    findings: list[Finding]  # of the shapes
    shape_findings: list[ShapeFinding]  # the same with their SHACL results, if the run keeps those


@dataclass(frozen=True, kw_only=True)
class Checks:
    """The checks of a run. A worker calls it with each batch."""

    wanted: set[str]
    validator: Validator | None
    audit: bool
    keeps_shacl_results: bool

    def __call__(self, records: list[Record]) -> _CheckedBatch:
        authorities = [Authority(record) for record in records]
        shape_findings = self._validate(authorities)
        findings = [shape_finding.finding for shape_finding in shape_findings]
        if findings:
            add_cures(findings, authorities)
        return _CheckedBatch(
            database=records[0].database,
            kinds=kinds_of(authorities),
            coverage=coverage_of(authorities),
            audit_batch=audit_batch_of(authorities) if self.audit else None,
            findings=findings,
            shape_findings=shape_findings if self.keeps_shacl_results else [],
        )

    def _validate(self, authorities: list[Authority]) -> list[ShapeFinding]:
        """Returns what the wanted shapes find in these records."""
        # With --only, no shape may be wanted; validating is most of the work.
        if not self.validator or self.wanted.isdisjoint(self.validator.checks):
            return []
        shape_findings = self.validator(authorities)
        return [shape_finding for shape_finding in shape_findings if shape_finding.finding.check in self.wanted]


class RunScope:
    """What a run has looked for, and in which records. An earlier finding counts as resolved only within that."""

    def __init__(self, reading: Reading, checks: Checks, indexes: list[Index], *, partial: bool) -> None:
        self._unreadable = {(loss.database, loss.record) for loss in reading.losses if loss.check == UNREADABLE}
        # The IDs that were read, by database. They matter only if the files are a part of the database.
        self._ids_read: dict[str, Collection[str]] = {}
        if partial:
            self._ids_read = {index.database: index.by_id for index in indexes}
        self._checks_run: dict[str, set[str]] = {}  # by database
        for database in reading.counts:
            applicable = {check.id for check in auditing.checks_for(database, checks.wanted, partial=partial)}
            applicable.update(READING_CHECKS)
            if checks.validator:
                applicable.update(checks.validator.checks_for(database))
            self._checks_run[database] = applicable & checks.wanted

    def add_catalogue(self, catalogue: Catalogue, checks: Checks, *, partial: bool) -> None:
        """Adds the catalogue's checks, unless it is damaged: a fault that is not seen may be in the lost titles."""
        if catalogue.is_whole:
            catalogue_checks = checks.wanted.intersection(CATALOGUE_CHECKS)
            if partial:
                catalogue_checks.discard(UNUSED_RECORD)
            for checks_run in self._checks_run.values():
                checks_run.update(catalogue_checks)
        self._checks_run[CATALOGUE] = checks.wanted.intersection(READING_CHECKS)

    def number_of_checks(self, database: str) -> int:
        """Returns how many checks were run on a database."""
        return len(self._checks_run[database])

    def includes(self, finding: Finding) -> bool:
        """Tells whether this run would have made an earlier finding again, if its fault were still there."""
        database = finding.database or ""
        if finding.check not in self._checks_run.get(database, ()):
            return False
        if not finding.record:
            return True
        if database in self._ids_read and finding.record not in self._ids_read[database]:
            return False
        if (database, finding.record) in self._unreadable:
            return finding.check == UNREADABLE
        return True


class Examination(NamedTuple):
    """All that one pass over the records has found."""

    report: Report
    shape_findings: list[ShapeFinding]  # empty unless the checks keep their SHACL results
    indexes: list[Index]
    scope: RunScope


def examine(reading: Reading, checks: Checks, *, partial: bool, titles: Reading | None = None) -> Examination:
    """Runs the checks on the authority records, and then holds any `titles` to them."""
    findings: list[Finding] = []
    shape_findings: list[ShapeFinding] = []
    kinds: dict[str, Counter[Kind]] = defaultdict(Counter)
    coverage: dict[str, Coverage] = defaultdict(Counter)
    with closing(DraftBuilder()) as draft_builder:
        for batch in reading.map(checks):
            kinds[batch.database].update(batch.kinds)
            coverage[batch.database].update(batch.coverage)
            findings += batch.findings
            shape_findings += batch.shape_findings
            if batch.audit_batch:
                draft_builder.add(batch.audit_batch)
        drafts = draft_builder.drafts()
        for draft in drafts:
            findings += Plan(draft).findings(checks.wanted, partial=partial)
        catalogue = Catalogue(titles, drafts) if titles else None

    indexes = [draft.index for draft in drafts]
    scope = RunScope(reading, checks, indexes, partial=partial)
    if catalogue:
        scope.add_catalogue(catalogue, checks, partial=partial)
    databases = _database_summaries(reading, kinds, coverage, indexes, scope)
    if checks.validator and UNIMARC in databases:
        files = ", ".join(reading.files[UNIMARC])
        notices.warning(f"{files}: UNIMARC/A records; COMARC/A's rules do not apply to them")

    findings += [finding for finding in reading.findings if finding.check in checks.wanted]
    findings = auditing.without_covered(findings)
    catalogue_summary: dict[str, Any] = {}
    if catalogue:
        catalogue_summary = _add_catalogue(catalogue, findings, databases, checks, partial=partial)
    findings.sort(key=report_order)
    summary = reading.summary(findings) | {"databases": databases} | catalogue_summary
    report = Report(summary, findings, _kinds=kinds)
    return Examination(with_health(report), shape_findings, indexes, scope)


def _database_summaries(
    reading: Reading,
    kinds: dict[str, Counter[Kind]],
    coverage: dict[str, Coverage],
    indexes: list[Index],
    scope: RunScope,
) -> dict[str, dict[str, Any]]:
    """Returns what the report's summary says of each database: its records, its links and its health."""
    summaries = {name: _record_figures(reading.files[name], kinds[name]) for name in sorted(kinds)}
    for index in indexes:
        summaries[index.database] |= auditing.shape(index)
    for name, summary in summaries.items():
        figures = coverage_figures(coverage[name])
        if name in reading.public:  # its sources are withheld, so nobody can tell how many there are
            figures.pop(SOURCE, None)
        summary["health"] = {"checks_run": scope.number_of_checks(name), "coverage": figures}
    return summaries


def _record_figures(files: list[str], kinds: Counter[Kind]) -> dict[str, Any]:
    """Returns a database's files, and its numbers of records: in all, and by entity type, record type and status."""
    entities: Counter[str] = Counter()
    record_types: Counter[str] = Counter()
    statuses: Counter[str] = Counter()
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


def _add_catalogue(
    catalogue: Catalogue, findings: list[Finding], databases: dict[str, Any], checks: Checks, *, partial: bool
) -> dict[str, Any]:
    """Adds a catalogue's findings to `findings`, and its figures to `databases`. Returns its part of the summary."""
    findings += catalogue.findings(checks.wanted, partial=partial) + catalogue.losses()
    catalogue.add_uses(findings)
    for name, of_a_database in databases.items():
        catalogue.add_figures(name, of_a_database["health"])
    summary: dict[str, Any] = {"catalogue": catalogue.summary()}
    if not catalogue.is_whole:
        summary["read_whole"] = False
    return summary
