"""`validate`, `audit` and `check`: one pass over the records, one report.

The three commands are one job. `validate` gives it a SHACL `engine`, which holds each record to the format's rules.
`audit` asks for the `audit`, which compares the records with each other. `check` does both.

    records -> examine (all the findings) -> sieve (by decisions, baseline and severity) -> report
"""

import sqlite3
from collections.abc import Collection, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path
from typing import BinaryIO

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
from .examining import Checks, Examination, examine
from .sifting import Sieve
from .source import Items, Source
from .wanted import wanted_checks

_SHOWN_ON_SCREEN = 10  # findings of each check
_SHACL = "shacl"  # the format of a standard SHACL report, which only `validate` can write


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
    """Checks the records, and returns the report. With an `output`, it also writes it.

    With no `engine`, the records are not validated. The other options are those of the commands.
    """
    # The options are judged first, so that a wrong one does not cost a whole run.
    language = Language.asked_for(lang)
    formats = REPORT_FORMATS if audit else REPORT_FORMATS | {".ttl": _SHACL}
    form = chosen_format(format, output, formats) or "text"
    is_shacl = form == _SHACL
    if is_shacl:
        _refuse_for_shacl(output, baseline=baseline, severity=severity, decisions=decisions)
    if resolved and not baseline:
        raise ComarcaError(f"{resolved}: only a run with --baseline has resolved findings to list")
    resolved_form = chosen_format(None, resolved, REPORT_FORMATS) or "text"
    sieve = Sieve(language, severity=severity, baseline=baseline, decisions=decisions, history=history)
    baseline_file = baseline if isinstance(baseline, Path) else None
    other_files = [output, resolved, baseline_file, decisions, history, *shapes]
    lists_losses = not is_shacl  # a SHACL report has no place for them, so the source must warn of them

    with source.reading(other_files=other_files, reported=lists_losses) as reading, ExitStack() as stack:
        validator = None
        if engine is not None:
            validator = Validator.create(engine, shapes, source.mapping(base_iri).base)
        wanted = wanted_checks(validator, audit=audit, has_a_catalogue=bool(catalogue), only=only, ignore=ignore)
        checks = Checks(wanted=wanted, validator=validator, audit=audit, keeps_shacl_results=is_shacl)
        titles = source.reading_of_titles(catalogue, other_files) if catalogue else None
        # Opened first: a file that cannot be written should not cost a whole run.
        stream = stack.enter_context(opened(output, form)) if output else None
        examination = examine(reading, checks, partial=partial, titles=titles)

        # A store's pages show what a plain `check` finds. If this run was one, it spares them the work.
        has_other_findings = any([shapes, partial, catalogue, only, ignore, source.database])
        is_the_plain_check = all([audit, validator, not has_other_findings])
        if source.open_store and is_the_plain_check:
            _cache_findings(examination, source.open_store)

        if form in LISTS_FOR_EDITORS:
            place_for_editors(examination.report.findings, examination.indexes)
        if form == "xlsx" or decisions:  # a key ties a row of a work list to its finding in a later run
            give_keys(examination.report.findings)
        report, presentation = sieve.sifted(examination)

        if resolved:
            _list_resolved(report, reading, resolved, resolved_form, language)
        if stream and validator and is_shacl:
            _write_shacl(examination, validator, language, stream)
        elif stream:
            layout = _layout(output, stream, limit)
            write_report(report, form, stream, replace(presentation, records=reading.records, layout=layout))

    source.read_whole = report.summary["read_whole"]  # the source has not seen the catalogue's losses
    sieve.write_history()
    if isinstance(output, Path) or form != "text":  # a text report on the screen has the advice in it
        _give_advice(report, language)
    return _in_words(report, language)


def _refuse_for_shacl(output: Target | None, **options: object) -> None:
    """Raises an error if any of these options is given, since each would leave findings out of a SHACL report."""
    for name, value in options.items():
        if value:
            raise ComarcaError(f"{output}: a SHACL report holds all results, so it cannot be made with --{name}")


def _cache_findings(examination: Examination, store: Store) -> None:
    """Keeps the findings in the store, for its pages."""
    with suppress(OSError, sqlite3.Error):  # a store that we may not write to goes without
        findings_cache.keep(store.generation, _for_a_store(examination, store))


def _write_shacl(examination: Examination, validator: Validator, language: Language, stream: BinaryIO) -> None:
    from ..validation import standard_report  # deferred, with rdflib

    standard_report.write(examination.shape_findings, validator.shapes, language, stream)


def _layout(output: Target | None, stream: BinaryIO, limit: int | None) -> Layout:
    """Returns the layout of a report. Unless there is a `limit`, a file gets all the findings, and the screen a few."""
    if isinstance(output, Path):
        return Layout(limit=limit or 0)  # 0 is no limit
    return layout_for_screen(stream, _SHOWN_ON_SCREEN if limit is None else limit)


def _give_advice(report: Report, language: Language) -> None:
    hint = advice(report)
    if hint:
        notices.warning(language.words(hint))


def _list_resolved(report: Report, reading: Reading, path: Path, form: str, language: Language) -> None:
    """Writes a report of the baseline's findings that this run no longer has."""
    summary = reading.summary(report.resolved) | {"baseline": report.summary["baseline"], "lists": RESOLVED}
    with opened(path) as stream:
        write_report(Report(summary, report.resolved), form, stream, Presentation(language=language))


def _in_words(report: Report, language: Language) -> Report:
    """Returns the report as a program gets it, with its messages as plain text in this language.

    The findings are replaced in the given report's own lists, so the headline is made before that.
    """
    own_headline = language.words(headline(report, work_list(report)))
    for findings in (report.findings, report.resolved):
        for place, finding in enumerate(findings):  # one at a time, since there may be millions
            findings[place] = worded(finding, language)
    return replace(report, _headline=own_headline)


def of_store(store: Store, *, jobs: int, progress: Progress, partial: bool) -> Report:
    """Runs the plain `check` on a store for its pages, and returns the report in the form that the cache keeps."""
    validator = Validator.default()
    wanted = wanted_checks(validator, audit=True, only=(), ignore=())
    checks = Checks(wanted=wanted, validator=validator, audit=True, keeps_shacl_results=False)
    records = StoredRecords.of(store)
    reading = Reading(records, public=store.public_databases, is_filtered=True, jobs=jobs, progress=progress)
    with rare_collections():
        examination = examine(reading, checks, partial=partial)
    return _for_a_store(examination, store)


def _for_a_store(examination: Examination, store: Store) -> Report:
    """Returns the report as a store's cache keeps it, with the ordinals that the records have in the store.

    A reading numbers all the databases' records in one row, while each of a store's files has its own ordinals.
    """
    report = examination.report
    place_for_editors(report.findings, examination.indexes)
    ordinal_in_store = StoredRecords.of(store).ordinals()  # by the ordinal in the reading
    findings = [replace(finding, _ordinal=ordinal_in_store[finding._ordinal]) for finding in report.findings]
    return replace(report, findings=findings)
