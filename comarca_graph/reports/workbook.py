"""Writes a report as an XLSX workbook: an overview, lists to work from, a summary, and every finding.

Every value from a record is written as text.
"""

from collections.abc import Iterator
from typing import BinaryIO

from ..auditing.of_titles import UNLINKED_HEADING
from ..display.language import Language
from ..findings import KEYS, Finding, Report, worded
from ..messages import say
from . import headlines
from .check_words import check_name, explanation
from .overview_sheet import OverviewSheet
from .presentation import Presentation
from .sheets import RED, Book, Cells, height, sheetfuls, written
from .tables import cells_of
from .work_columns import Column
from .work_list import WorkList, work_list
from .work_sheets import STATE_COLOURS, WorkSheets

_SUMMARY_COLUMNS = [
    Column(say("check"), 28),
    Column(say("kind of finding"), 34),
    Column(say("severity"), 12),
    Column(say("findings"), 11),
    Column(say("what it means"), 80),
]
# The widths of the columns on the sheet of all findings, in characters.
_USUAL_WIDTH = 11
_OTHER_WIDTHS = {
    "check": 24,
    "heading": 36,
    "value": 18,
    "related": 16,
    "message": 80,
    "suggestion": 50,
    "file": 24,
    "field": 50,
}
_MOST_TITLES = 100  # in a cell; the sheet of titles has them all


def write_xlsx(report: Report, presentation: Presentation, stream: BinaryIO) -> None:
    """Writes a report as a workbook."""
    language = presentation.language
    work = work_list(report)
    with written(stream) as book:
        _write_overview(book, report, work, presentation)
        WorkSheets(book, report, presentation).write(work.rows)
        if any(finding.titles for finding in report.findings):
            _write_titles(book, report.findings, language)
        _write_summary(book, report, language)
        _write_all_findings(book, report.findings, language)


def _write_overview(book: Book, report: Report, work: WorkList, presentation: Presentation) -> None:
    language = presentation.language
    sheet = OverviewSheet(book, language, language.words(say("Overview")))
    sheet.paragraph(headlines.title(report), bold=True, font_size=16)
    sheet.paragraph(headlines.headline(report, work))
    if advice := headlines.advice(report):
        sheet.paragraph(advice, font_color=RED)
    for database in presentation.overview:
        sheet.database(database)


def _write_titles(book: Book, findings: list[Finding], language: Language) -> None:
    """Adds a sheet with a row for each title of each finding. One cell would not hold thousands of IDs."""
    headers = [say("title's ID"), say("check"), say("database"), say("record"), say("heading")]
    names = [language.words(header) for header in headers]
    book.add_rows(language.words(say("Titles")), names, _title_rows(findings))


def _title_rows(findings: list[Finding]) -> Iterator[Cells]:
    for finding in findings:
        database = finding.database or ""
        record = _record_linked_to(finding)
        heading = finding.heading or ""
        for title in finding.titles:
            yield [title, finding.check, database, record, heading]


def _record_linked_to(finding: Finding) -> str:
    """Returns the ID that a finding's titles link to, whether or not a record has it."""
    if finding.check == UNLINKED_HEADING:
        return ""
    if finding.record:
        return finding.record
    return finding.value or ""


def _write_summary(book: Book, report: Report, language: Language) -> None:
    """Adds a sheet with the number of findings of each check, and below them what each database is made of."""
    words = language.words
    widths = {words(column.header): column.width for column in _SUMMARY_COLUMNS}
    sheet = book.sheet(words(say("Summary")), widths)
    book.write(sheet, 0, list(widths), book.header)
    coloured = {state: book.filled_style(colour) for state, colour in STATE_COLOURS.items()}
    row = 1
    for state, check, count in headlines.check_counts(report):
        state_name = headlines.state_name(report, state)
        cells: Cells = [check, words(check_name(check)), words(state_name), count, words(explanation(check))]
        sheet.set_row(row, height(cells, widths.values()))
        book.write(sheet, row, cells, coloured[state])
        row += 1
    for name, database in report.summary.get("databases", {}).items():
        row += 1  # an empty one
        book.write(sheet, row, [name.upper(), ", ".join(database["files"])], book.title)
        row += 1
        for label, text in headlines.shape_rows(database):
            book.write(sheet, row, [words(label), words(text)])
            row += 1


def _write_all_findings(book: Book, findings: list[Finding], language: Language) -> None:
    """Adds a sheet with the rows of the CSV report, under its keys."""
    widths = {key: _OTHER_WIDTHS.get(key, _USUAL_WIDTH) for key in KEYS}
    for sheet_name, findings_of_sheet in sheetfuls(language.words(say("Findings")), findings):
        sheet = book.table(sheet_name, widths, len(findings_of_sheet))
        for row, finding in enumerate(findings_of_sheet, 1):
            book.write(sheet, row, _finding_cells(finding, language))


def _finding_cells(finding: Finding, language: Language) -> Cells:
    """Returns a finding's cells as CSV has them, but with numbers as numbers, and only its first titles."""
    cells: dict[str, str | float] = dict(cells_of(worded(finding, language)))
    cells["line"] = finding.line or ""
    cells["uses"] = "" if finding.uses is None else finding.uses
    if len(finding.titles) > _MOST_TITLES:
        cells["titles"] = ", ".join([*finding.titles[:_MOST_TITLES], "..."])
    return list(cells.values())
