"""The report as an XLSX workbook: an overview, lists to work from, and every row. Every value from a record is text."""

from collections.abc import Iterator
from typing import Any, BinaryIO, TypeVar

from xlsxwriter.worksheet import Worksheet

from ..auditing.of_titles import UNLINKED_HEADING
from ..findings import ERROR, INFO, KEYS, WARNING, Finding, Report, worded
from ..format.codes import ENTITY_CLASSES, code_list, terms
from ..messages import Argument, Message, joined, say
from . import headlines, sheets
from .check_words import SEVERITY_NAMES, check_name, explanation
from .decisions import record_to_edit
from .headlines import DONE, REPAIRS, RESOLVED, place, record_name
from .overview_sheet import OverviewSheet
from .presentation import Presentation
from .sheets import WRAPPED, Book, Cells, height, written
from .tables import cells_of
from .work_columns import COLUMNS, DECISION_NAMES, IS_DONE, NOT_A_FAULT, STILL_THERE, Column
from .work_list import Row, work_list

Item = TypeVar("Item")
_Values = dict[str, Argument]  # a row, by the names of its columns

_SUMMARY_COLUMNS = [
    Column(say("check"), 28),
    Column(say("kind of finding"), 34),
    Column(say("severity"), 12),
    Column(say("findings"), 11),
    Column(say("what it means"), 80),
]
# What is repaired or resolved asks nothing of an editor, so it has no severity and no columns to fill in.
_DONE_COLUMNS = {
    "record": Column(say("record"), 11),
    "heading": COLUMNS["heading"],
    "check": COLUMNS["check"],
    "name": COLUMNS["name"],
    "finding": Column(say("what was wrong"), 56),
    "field": Column(say("the field as it was"), 34),
    "cure": Column(say("change"), 50),
    "database": COLUMNS["database"],
}
_FOR_DECISIONS = ("editor", "decision", "note", "key")
_WIDE_KEYS = {
    "check": 24,
    "heading": 36,
    "value": 18,
    "related": 16,
    "message": 80,
    "suggestion": 50,
    "file": 24,
    "field": 50,
}
_COLOURS = {ERROR: "#F8D7D4", WARNING: "#FDEBC3", INFO: "#DCEBF7", DONE: "#DDF0E2"}
_MOST_TITLES = 100  # in a cell; the sheet of titles has them all
_MOST_FOLLOWERS = 5  # that a cell names


def _section(finding: Finding) -> Argument:
    """Returns where the record stands: under its top term, or else in its category, or else in its type of entity."""
    if finding._top_term:
        return finding._top_term
    categories = code_list("category") | code_list("subcategory")
    if finding._category in categories:
        return categories[finding._category]
    if finding._kind and finding._kind.entity in ENTITY_CLASSES and not finding._edit_heading:
        return terms()[ENTITY_CLASSES[finding._kind.entity]]
    return ""


def _said_of_its_record(finding: Finding) -> Message:
    return say("in %(record)s: %(message)s", record=record_name(finding), message=finding.message)


def _with_followers(message: str, followers: list[Finding]) -> Message:
    lines = [message]
    for follower in followers[:_MOST_FOLLOWERS]:
        lines.append(say("follows from it, %(finding)s", finding=_said_of_its_record(follower)))
    if len(followers) > _MOST_FOLLOWERS:
        lines.append(say("and %(number)s more", number=len(followers) - _MOST_FOLLOWERS))
    return joined(lines, "\n")


def _without(columns: dict[str, Column], *names: str) -> dict[str, Column]:
    return {name: column for name, column in columns.items() if name not in names}


def _sheetfuls(name: str, items: list[Item]) -> Iterator[tuple[str, list[Item]]]:
    for number, start in enumerate(range(0, len(items) or 1, sheets.SHEET_ROWS), 1):
        yield name if number == 1 else f"{name} {number}", items[start : start + sheets.SHEET_ROWS]


class _Writer:
    """Writes the sheets of one report."""

    def __init__(self, book: Book, report: Report, presentation: Presentation) -> None:
        self._book, self._report, self._presentation = book, report, presentation
        self._words = presentation.language.words
        self._work = work_list(report)
        self._has_a_catalogue = "catalogue" in report.summary
        self._columns = COLUMNS if self._has_a_catalogue else _without(COLUMNS, "uses")
        self._coloured = {state: book.style(WRAPPED | {"bg_color": colour}) for state, colour in _COLOURS.items()}
        self._alarming = book.style(WRAPPED | {"bold": True, "font_color": "#B3261E"})
        self._faint = book.style({"valign": "top", "font_color": "#5A6775", "font_size": 9})

    def write(self) -> None:
        lists = self._report.summary.get("lists")
        self._overview()
        if lists == RESOLVED:
            self._list(say("Resolved findings"), self._work.rows, _without(_DONE_COLUMNS, "cure"))
        elif lists == REPAIRS:
            self._lists_of_repairs()
        else:
            self._lists_of_work()
        if any(finding.titles for finding in self._report.findings):
            self._titles()
        self._summary()
        self._all_rows()

    def _lists_of_repairs(self) -> None:
        made = [row for row in self._work.rows if row.finding.fixable]
        left = [row for row in self._work.rows if not row.finding.fixable]
        self._list(say("Repairs"), made, _without(_DONE_COLUMNS, "field"))
        self._list(say("Left to an editor"), left, _without(self._columns, "fixable", *_FOR_DECISIONS))

    def _lists_of_work(self) -> None:
        rows, decisions = self._work.rows, self._presentation.decisions
        columns = self._columns
        if any(not row.finding._key for row in rows):  # as in what the SKOS export has left out
            columns = _without(columns, *_FOR_DECISIONS)
        self._list(say("Work list"), [row for row in rows if row.finding.severity != INFO], columns)
        information = [row for row in rows if row.finding.severity == INFO]
        if information:
            self._list(say("Information"), information, columns)
        shown = {row.finding._key for row in rows}
        aside = [self._values(Row(finding, [])) for finding in decisions.findings if finding._key not in shown]
        for decision in decisions.unchecked:
            aside.append({**decision.cells, "decision": DECISION_NAMES.get(decision.verdict, decision.verdict)})
        if aside:
            for name, some in _sheetfuls(self._words(say("Set aside")), aside):
                sheet = self._table(name, self._columns, len(some))
                for number, values in enumerate(some, 1):
                    self._write_row(sheet, number, values, self._columns)

    def _overview(self) -> None:
        sheet = OverviewSheet(self._book, self._presentation.language, self._words(say("Overview")))
        sheet.paragraph(headlines.title(self._report), bold=True, font_size=16)
        sheet.paragraph(headlines.headline(self._report, self._work))
        if advice := headlines.advice(self._report):
            sheet.paragraph(advice, font_color="#B3261E")
        for database in self._presentation.overview:
            sheet.database(database)

    def _summary(self) -> None:
        report, words = self._report, self._words
        widths = {words(column.header): column.width for column in _SUMMARY_COLUMNS}
        sheet = self._book.sheet(words(say("Summary")), widths)
        self._book.write(sheet, 0, list(widths), self._book.header)
        counts = headlines.check_counts(report)
        for number, (state, check, count) in enumerate(counts, 1):
            name, severity = words(check_name(check)), words(headlines.state_name(report, state))
            cells: Cells = [check, name, severity, count, words(explanation(check))]
            sheet.set_row(number, height(cells, widths.values()))
            self._book.write(sheet, number, cells, self._coloured[state])
        number = len(counts) + 2
        for name, database in report.summary.get("databases", {}).items():
            self._book.write(sheet, number, [name.upper(), ", ".join(database["files"])], self._book.title)
            for label, text in headlines.shape_rows(database):
                number += 1
                self._book.write(sheet, number, [words(label), words(text)])
            number += 2

    def _values(self, row: Row) -> _Values:
        finding = row.finding
        is_elsewhere = finding.edit not in (None, finding.record)
        message = _said_of_its_record(finding) if is_elsewhere else finding.message
        values: _Values = {
            "record": record_to_edit(finding),
            "heading": finding._edit_heading if is_elsewhere else finding.heading or "",
            "section": _section(finding),
            "severity": SEVERITY_NAMES[finding.severity],
            "check": finding.check,
            "name": check_name(finding.check),
            "finding": _with_followers(message, row.followers),
            "field": finding.field or "",
            "cure": finding.suggestion or "",
            "fixable": say("yes") if finding.fixable else say("no"),
            "uses": finding.uses or 0,
            "database": finding.database or "",
            "place": place(finding),
            "key": finding._key,
        }
        if decision := self._presentation.decisions.by_key.get(finding._key):
            values["editor"], values["note"] = decision.cells["editor"], decision.cells["note"]
            values["decision"] = DECISION_NAMES.get(decision.verdict, decision.verdict)
        return values

    def _table(self, name: str, columns: dict[str, Column], rows: int) -> Worksheet:
        widths = {self._words(column.header): column.width for column in columns.values()}
        sheet = self._book.table(name, widths, rows)
        names = list(columns)
        sheet.freeze_panes(1, 2)
        sheet.hide_gridlines(0)  # so that they are printed too
        sheet.print_area(0, 0, rows, names.index("database") - 1)
        if "decision" in columns and rows:
            choices = [self._words(DECISION_NAMES[each]) for each in (IS_DONE, NOT_A_FAULT)]
            column = names.index("decision")
            sheet.data_validation(1, column, rows, column, {"validate": "list", "source": choices})
        return sheet

    def _write_row(self, sheet: Worksheet, number: int, values: _Values, columns: dict[str, Column]) -> None:
        cells = {name: self._words(values.get(name, "")) for name in columns}
        wrapped = [name for name in columns if name not in ("place", "key")]
        sheet.set_row(number, height([cells[name] for name in wrapped], [columns[name].width for name in wrapped]))
        for column, (name, cell) in enumerate(cells.items()):
            style = self._book.wrapped if name in wrapped else self._faint
            value = values.get(name)
            self._book.write(sheet, number, [value if isinstance(value, int) else cell], style, column)  # so it sorts

    def _list(self, title: Message, rows: list[Row], columns: dict[str, Column]) -> None:
        names = list(columns)
        for sheet_name, some in _sheetfuls(self._words(title), rows):
            sheet = self._table(sheet_name, columns, len(some))
            for number, row in enumerate(some, 1):
                values = self._values(row)
                self._write_row(sheet, number, values, columns)
                colour = self._coloured[headlines.state_of(self._report, row.finding)]
                marks: dict[str, Any] = {name: colour for name in ("severity", "check", "name") if name in columns}
                if self._presentation.decisions.verdict_on(row.finding) == STILL_THERE:
                    marks["decision"] = self._alarming
                for name, style in marks.items():
                    self._book.write(sheet, number, [self._words(values[name])], style, names.index(name))

    def _titles(self) -> None:
        """Adds a row for each title of each finding. One cell would not hold thousands of IDs."""
        headers = [say("title's ID"), say("check"), say("database"), say("record"), say("heading")]
        self._book.add_rows(self._words(say("Titles")), list(map(self._words, headers)), self._title_rows())

    def _title_rows(self) -> Iterator[Cells]:
        for finding in self._report.findings:
            record = "" if finding.check == UNLINKED_HEADING else finding.record or finding.value or ""
            for title in finding.titles:
                yield [title, finding.check, finding.database or "", record, finding.heading or ""]

    def _all_rows(self) -> None:
        """Adds the rows of the CSV report, under its keys."""
        for name, findings in _sheetfuls(self._words(say("Findings")), self._report.findings):
            sheet = self._book.table(name, {key: _WIDE_KEYS.get(key, 11) for key in KEYS}, len(findings))
            for number, finding in enumerate(findings, 1):
                cells: dict[str, str | float] = dict(cells_of(worded(finding, self._presentation.language)))
                cells["line"] = finding.line or ""
                cells["uses"] = "" if finding.uses is None else finding.uses
                if len(finding.titles) > _MOST_TITLES:
                    cells["titles"] = ", ".join([*finding.titles[:_MOST_TITLES], "..."])
                self._book.write(sheet, number, list(cells.values()))


def write_xlsx(report: Report, presentation: Presentation, stream: BinaryIO) -> None:
    with written(stream) as book:
        _Writer(book, report, presentation).write()
