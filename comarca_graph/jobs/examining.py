"""One pass over the records with the chosen checks, which gives a report with every finding."""

from collections import Counter, defaultdict
from collections.abc import Collection
from contextlib import closing
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any, NamedTuple

from ..auditing import run as auditing
from ..auditing.of_titles import CATALOGUE, CATALOGUE_CHECKS, UNUSED_RECORD
from ..catalogue.run import Catalogue
from ..errors import ComarcaError, notices
from ..files.reading import Reading
from ..findings import NO_ID, READING_CHECKS, UNREADABLE, Finding, Kind, Report, report_order
from ..format.codes import ENTITY_CLASSES, RECORD_CLASSES
from ..index.index import Index
from ..records.authority import Authority
from ..records.coverage import SOURCE, Coverage, coverage_of
from ..records.model import UNIMARC, Record
from ..repairs.draft_builder import AuditBatch, DraftBuilder, audit_batch_of
from ..repairs.format_cures import add_cures
from ..repairs.plan import Plan
from ..reports.health import coverage_figures, with_health
from ..validation import shapes as shape_files
from ..validation.validator import ShapeFinding, Validator

_STATUSES = {"n": "new", "c": "corrected", "d": "deleted", "r": "split"}


def wanted_checks(
    validator: Validator | None,
    *,
    audit: bool,
    has_a_catalogue: bool = False,
    only: Collection[str],
    ignore: Collection[str],
) -> set[str]:
    """The IDs of the checks to run. What could not be read is always reported."""
    own = {NO_ID}
    if audit:
        own.update(auditing.CHECKS)
    if validator:
        own.update(validator.checks)
    if has_a_catalogue:
        own.update(CATALOGUE_CHECKS)
    for name in only:
        if audit and name in CATALOGUE_CHECKS and not has_a_catalogue:
            raise ComarcaError(f"{name} needs the titles; give them with --catalogue")
        require_among(own | set(READING_CHECKS), name)
    for name in ignore:
        if name in READING_CHECKS and name != NO_ID:
            raise ComarcaError(f"{name} cannot be ignored: a partial read is never shown as a whole one")
        # Any check may be ignored, so that one list can serve validate, audit and check alike.
        require_among(own | {*auditing.CHECKS, *CATALOGUE_CHECKS} | shape_files.load().checks, name)
    chosen = own.intersection(only) if only else own
    return chosen.difference(ignore) | (set(READING_CHECKS) - {NO_ID})


def require_among(checks: set[str], name: str) -> None:
    if name not in checks:
        close = get_close_matches(name, sorted(checks), 1)
        hint = f"; did you mean {close[0]}?" if close else ""
        raise ComarcaError(f'"{name}" is no check of this command{hint}')


def kinds_of(authorities: list[Authority]) -> Counter[Kind]:
    return Counter(Kind(each.kind, each.record_type, each.status) for each in authorities)


class _Checked(NamedTuple):
    database: str
    kinds: Counter[Kind]
    coverage: Coverage
    audit_batch: AuditBatch | None
    findings: list[Finding]
    outcomes: list[ShapeFinding]


@dataclass(frozen=True, kw_only=True)
class Checks:
    """The checks of a run. A worker calls it with each batch."""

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
        findings = [outcome.finding for outcome in outcomes]
        if findings:
            add_cures(findings, authorities)
        return _Checked(
            database=records[0].database,
            kinds=kinds_of(authorities),
            coverage=coverage_of(authorities),
            audit_batch=audit_batch_of(authorities) if self.audit else None,
            findings=findings,
            outcomes=outcomes if self.keeps_outcomes else [],
        )


class LookedFor:
    """What a run has looked for."""

    def __init__(self, reading: Reading, checks: Checks, indexes: list[Index], *, partial: bool) -> None:
        self._unread = {(loss.database, loss.record) for loss in reading.losses if loss.check == UNREADABLE}
        self._present = {index.database: index.by_id for index in indexes} if partial else {}
        self._checks = {}
        for database in reading.counts:
            run = {check.id for check in auditing.checks_for(database, checks.wanted, partial=partial)}
            run.update(READING_CHECKS)
            if checks.validator:
                run.update(checks.validator.checks_for(database))
            self._checks[database] = run & checks.wanted

    def add_catalogue(self, catalogue: Catalogue, checks: Checks, *, partial: bool) -> None:
        """A fault that is not seen in a damaged catalogue may be in the titles that were lost."""
        run = checks.wanted.intersection(CATALOGUE_CHECKS)
        if partial:
            run.discard(UNUSED_RECORD)
        for of_a_database in self._checks.values():
            of_a_database.update(run if catalogue.is_whole else ())
        self._checks[CATALOGUE] = checks.wanted.intersection(READING_CHECKS)

    def checks_run(self, database: str) -> int:
        return len(self._checks[database])

    def includes(self, finding: Finding) -> bool:
        database = finding.database or ""
        if finding.check not in self._checks.get(database, ()):
            return False
        if finding.record and database in self._present and finding.record not in self._present[database]:
            return False
        return finding.check == UNREADABLE or not finding.record or (database, finding.record) not in self._unread


class Examined(NamedTuple):
    """What a pass has found."""

    report: Report
    outcomes: list[ShapeFinding]
    indexes: list[Index]
    looked_for: LookedFor


def examine(reading: Reading, checks: Checks, *, partial: bool, titles: Reading | None = None) -> Examined:
    """Runs the checks on the authority records, and then holds any `titles` to them."""
    findings: list[Finding] = []
    outcomes: list[ShapeFinding] = []
    kinds: dict[str, Counter[Kind]] = defaultdict(Counter)
    coverage: dict[str, Coverage] = defaultdict(Counter)
    with closing(DraftBuilder()) as draft_builder:
        for batch in reading.map(checks):
            kinds[batch.database].update(batch.kinds)
            coverage[batch.database].update(batch.coverage)
            findings += batch.findings
            outcomes += batch.outcomes
            if batch.audit_batch:
                draft_builder.add(batch.audit_batch)
        drafts = draft_builder.drafts()
        for draft in drafts:
            findings += Plan(draft).findings(checks.wanted, partial=partial)
        catalogue = Catalogue(titles, drafts) if titles else None
    indexes = [draft.index for draft in drafts]
    databases = {name: _described(reading.files[name], kinds[name]) for name in sorted(kinds)}
    for index in indexes:
        databases[index.database] |= auditing.shape(index)
    looked_for = LookedFor(reading, checks, indexes, partial=partial)
    if catalogue:
        looked_for.add_catalogue(catalogue, checks, partial=partial)
    for name, described in databases.items():
        figures = coverage_figures(coverage[name])
        if name in reading.public:  # its sources are withheld, so nobody can tell how many there are
            figures.pop(SOURCE, None)
        described["health"] = {"checks_run": looked_for.checks_run(name), "coverage": figures}
    if checks.validator and UNIMARC in databases:
        files = ", ".join(reading.files[UNIMARC])
        notices.warning(f"{files}: UNIMARC/A records; COMARC/A's rules do not apply to them")
    findings += [finding for finding in reading.findings if finding.check in checks.wanted]
    findings = auditing.without_covered(findings)
    of_titles = _add_catalogue(catalogue, findings, databases, checks, partial=partial) if catalogue else {}
    findings.sort(key=report_order)
    summary = reading.summary(findings) | {"databases": databases} | of_titles
    report = Report(summary, findings, _kinds=kinds)
    return Examined(with_health(report), outcomes, indexes, looked_for)


def _add_catalogue(
    catalogue: Catalogue, findings: list[Finding], databases: dict[str, Any], checks: Checks, *, partial: bool
) -> dict[str, Any]:
    """Adds a catalogue's findings and figures. Returns what it adds to the summary."""
    findings += catalogue.findings(checks.wanted, partial=partial) + catalogue.losses()
    catalogue.add_uses(findings)
    for name, described in databases.items():
        catalogue.add_figures(name, described["health"])
    summary: dict[str, Any] = {"catalogue": catalogue.summary()}
    if not catalogue.is_whole:
        summary["read_whole"] = False
    return summary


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
