"""`validate`, `audit` and `check`: one pass over the records, one report."""

import sqlite3
from collections.abc import Collection, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

from ..auditing.run import place_for_editors
from ..display.language import Language
from ..errors import ComarcaError, notices
from ..files.reading import Reading
from ..findings import Report, worded
from ..output import Target, chosen_format, opened
from ..progress import Progress
from ..reports.decisions import give_keys
from ..reports.headlines import RESOLVED, advice, headline
from ..reports.presentation import Layout, Presentation
from ..reports.text import layout_for_screen
from ..reports.work_list import work_list
from ..reports.writing import LISTS_FOR_EDITORS, REPORT_FORMATS, write_report
from ..store import findings_cache
from ..store.folder import Store
from ..store.supply import StoredRecords
from ..validation.validator import Validator
from ..workers import rare_collections
from .examining import Checks, Examined, examine, wanted_checks
from .sifting import Sieve
from .source import Items, Source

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
    catalogue: Items = (),
    only: Collection[str] = (),
    ignore: Collection[str] = (),
    severity: str | None = None,
    baseline: Path | Report | None = None,
    resolved: Path | None = None,
    decisions: Path | None = None,
    history: Path | None = None,
    output: Target | None = None,
    format: str | None = None,
    limit: int | None = None,
    lang: str | None = None,
) -> Report:
    """Checks the records, and writes the report. With no `engine`, they are not validated."""
    language = Language.asked_for(lang)
    form = chosen_format(format, output, REPORT_FORMATS if audit else REPORT_FORMATS | {".ttl": "shacl"}) or "text"
    if form == "shacl":
        _refuse_for_shacl(output, baseline=baseline, severity=severity, decisions=decisions)
    if resolved and not baseline:
        raise ComarcaError(f"{resolved}: only a run with --baseline has resolved findings to list")
    resolved_form = chosen_format(None, resolved, REPORT_FORMATS) or "text"
    sieve = Sieve(language, severity=severity, baseline=baseline, decisions=decisions, history=history)
    files = [output, resolved, baseline if isinstance(baseline, Path) else None, decisions, history, *shapes]
    with source.reading(other_files=files, reported=form != "shacl") as reading, ExitStack() as stack:
        validator = Validator.create(engine, shapes, source.mapping(base_iri).base) if engine is not None else None
        wanted = wanted_checks(validator, audit=audit, has_a_catalogue=bool(catalogue), only=only, ignore=ignore)
        checks = Checks(wanted=wanted, validator=validator, audit=audit, keeps_outcomes=form == "shacl")
        titles = source.reading_of_titles(catalogue, files) if catalogue else None
        # Opened first: a file that cannot be written should not cost a whole run.
        stream = stack.enter_context(opened(output, form)) if output else None
        examined = examine(reading, checks, partial=partial, titles=titles)
        is_every_check = audit and validator and not any([shapes, partial, catalogue, only, ignore, source.database])
        if source.open_store and is_every_check:
            with suppress(OSError, sqlite3.Error):  # a store that we may not write to goes without
                findings_cache.keep(source.open_store.generation, _for_a_store(examined, source.open_store))
        if form in LISTS_FOR_EDITORS:
            place_for_editors(examined.report.findings, examined.indexes)
        if form == "xlsx" or decisions:
            give_keys(examined.report.findings)
        report, presentation = sieve.sifted(examined)
        if resolved:
            _list_resolved(report, reading, resolved, resolved_form, language)
        if stream and validator and form == "shacl":
            from ..validation import standard_report  # deferred, with rdflib

            standard_report.write(examined.outcomes, validator.shapes, language, stream)
        elif stream:
            layout = Layout(limit=limit or 0)
            if not isinstance(output, Path):
                layout = layout_for_screen(stream, _SHOWN_ON_SCREEN if limit is None else limit)
            write_report(report, form, stream, replace(presentation, records=reading.records, layout=layout))
    source.read_whole = report.summary["read_whole"]
    sieve.write_history()
    if (isinstance(output, Path) or form != "text") and (hint := advice(report)):
        notices.warning(language.words(hint))
    return _in_words(report, language)


def _refuse_for_shacl(output: Target | None, **options: object) -> None:
    for name, value in options.items():
        if value:
            raise ComarcaError(f"{output}: a SHACL report holds all results, so it cannot be made with --{name}")


def _list_resolved(report: Report, reading: Reading, path: Path, form: str, language: Language) -> None:
    summary = reading.summary(report.resolved) | {"baseline": report.summary["baseline"], "lists": RESOLVED}
    with opened(path) as stream:
        write_report(Report(summary, report.resolved), form, stream, Presentation(language=language))


def _in_words(report: Report, language: Language) -> Report:
    """Returns the report as a program gets it, with plain text for its messages."""
    own_headline = language.words(headline(report, work_list(report)))
    for findings in (report.findings, report.resolved):
        for place, finding in enumerate(findings):  # one at a time, since there may be millions
            findings[place] = worded(finding, language)
    return replace(report, _headline=own_headline)


def of_store(store: Store, *, jobs: int, progress: Progress, partial: bool) -> Report:
    """Returns all the findings of a store, as its cache keeps them."""
    validator = Validator.default()
    wanted = wanted_checks(validator, audit=True, only=(), ignore=())
    checks = Checks(wanted=wanted, validator=validator, audit=True, keeps_outcomes=False)
    records = StoredRecords.of(store)
    reading = Reading(records, public=store.public_databases, is_filtered=True, jobs=jobs, progress=progress)
    with rare_collections():
        examined = examine(reading, checks, partial=partial)
    return _for_a_store(examined, store)


def _for_a_store(examined: Examined, store: Store) -> Report:
    """A reading numbers all the databases' records in one row, while each of a store's files has its own ordinals."""
    report = examined.report
    place_for_editors(report.findings, examined.indexes)
    stored = StoredRecords.of(store).ordinals()
    findings = [replace(finding, _ordinal=stored[finding._ordinal]) for finding in report.findings]
    return replace(report, findings=findings)
