"""Writes the sheets of a workbook that editors work from: the work list, or the repairs, or the resolved findings."""

from xlsxwriter.worksheet import Worksheet

from ..findings import ERROR, INFO, WARNING, Finding, Report
from ..format.codes import ENTITY_CLASSES, code_list, terms
from ..messages import Argument, Message, joined, say
from . import headlines
from .check_words import SEVERITY_NAMES, check_name
from .decisions import record_to_edit
from .headlines import DONE, REPAIRS, RESOLVED, place, said_of_its_record
from .presentation import Presentation
from .sheets import GREY, RED, WRAPPED, Book, height, sheetfuls
from .work_columns import COLUMNS, DECISION_NAMES, IS_DONE, NOT_A_FAULT, STILL_THERE, Column, decision_name
from .work_list import Row

STATE_COLOURS = {ERROR: "#F8D7D4", WARNING: "#FDEBC3", INFO: "#DCEBF7", DONE: "#DDF0E2"}

_Columns = dict[str, Column]
_RowValues = dict[str, Argument]  # by the names of the columns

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
_DECISION_COLUMNS = ("editor", "decision", "note", "key")
_COLOURED_COLUMNS = ("severity", "check", "name")
_FAINT_COLUMNS = ("place", "key")
_FROZEN_COLUMNS = 2  # the record and its heading stay in sight
_SHOW_ALL_GRIDLINES = 0  # XlsxWriter's code for gridlines both on the screen and in print
_MOST_FOLLOWERS = 5  # that a cell names


def _section(finding: Finding) -> Argument:
    """Returns where the record stands: under its top term, or else in its category, or else in its type of entity."""
    if finding._top_term:
        return finding._top_term
    categories = code_list("category") | code_list("subcategory")
    if finding._category in categories:
        return categories[finding._category]
    if finding._edit_heading:  # the record to edit is another, whose type the finding does not know
        return ""
    if finding._kind and finding._kind.entity in ENTITY_CLASSES:
        return terms()[ENTITY_CLASSES[finding._kind.entity]]
    return ""


def _with_followers(message: str, followers: list[Finding]) -> Message:
    """Returns a finding's message, with a line below it for each of the first findings that follow from it."""
    lines = [message]
    for follower in followers[:_MOST_FOLLOWERS]:
        lines.append(say("follows from it, %(finding)s", finding=said_of_its_record(follower)))
    if len(followers) > _MOST_FOLLOWERS:
        lines.append(say("and %(number)s more", number=len(followers) - _MOST_FOLLOWERS))
    return joined(lines, "\n")


def _without(columns: _Columns, *names: str) -> _Columns:
    return {name: column for name, column in columns.items() if name not in names}


class WorkSheets:
    """Writes the rows of one report's work list, on the sheets that this kind of report has."""

    def __init__(self, book: Book, report: Report, presentation: Presentation) -> None:
        self._book = book
        self._report = report
        self._decisions = presentation.decisions
        self._words = presentation.language.words
        self._columns = COLUMNS if "catalogue" in report.summary else _without(COLUMNS, "uses")
        self._coloured = {state: book.filled_style(colour) for state, colour in STATE_COLOURS.items()}
        self._alarming = book.style(WRAPPED | {"bold": True, "font_color": RED})
        self._faint = book.style({"valign": "top", "font_color": GREY, "font_size": 9})

    def write(self, rows: list[Row]) -> None:
        """Adds the sheets for these rows to the workbook."""
        what_is_listed = self._report.summary.get("lists")
        if what_is_listed == RESOLVED:
            self._write_list(say("Resolved findings"), rows, _without(_DONE_COLUMNS, "cure"))
        elif what_is_listed == REPAIRS:
            self._write_repairs(rows)
        else:
            self._write_work(rows)
            self._write_set_aside(rows)

    def _write_repairs(self, rows: list[Row]) -> None:
        repaired = [row for row in rows if row.finding.fixable]
        left = [row for row in rows if not row.finding.fixable]
        self._write_list(say("Repairs"), repaired, _without(_DONE_COLUMNS, "field"))
        self._write_list(say("Left to an editor"), left, _without(self._columns, "fixable", *_DECISION_COLUMNS))

    def _write_work(self, rows: list[Row]) -> None:
        """Adds a sheet of errors and warnings, and another for what is only information."""
        columns = self._columns
        if any(not row.finding._key for row in rows):  # as in what the SKOS export has left out
            columns = _without(columns, *_DECISION_COLUMNS)
        errors_and_warnings = [row for row in rows if row.finding.severity != INFO]
        information = [row for row in rows if row.finding.severity == INFO]
        self._write_list(say("Work list"), errors_and_warnings, columns)
        if information:
            self._write_list(say("Information"), information, columns)

    def _write_set_aside(self, listed: list[Row]) -> None:
        """Adds a sheet of the editors' decisions that no listed row shows, so that the next run still has them."""
        listed_keys = {row.finding._key for row in listed}
        set_aside = []
        for finding in self._decisions.findings:
            if finding._key not in listed_keys:
                set_aside.append(self._values(Row(finding, [])))
        for decision in self._decisions.unchecked:
            set_aside.append({**decision.cells, "decision": decision_name(decision.verdict)})
        if not set_aside:
            return
        for sheet_name, rows in sheetfuls(self._words(say("Set aside")), set_aside):
            sheet = self._add_sheet(sheet_name, self._columns, len(rows))
            for number, values in enumerate(rows, 1):
                self._write_row(sheet, number, values, self._columns)

    def _write_list(self, title: Message, rows: list[Row], columns: _Columns) -> None:
        for sheet_name, rows_of_sheet in sheetfuls(self._words(title), rows):
            sheet = self._add_sheet(sheet_name, columns, len(rows_of_sheet))
            for number, row in enumerate(rows_of_sheet, 1):
                values = self._values(row)
                self._write_row(sheet, number, values, columns)
                self._highlight(sheet, number, row.finding, values, columns)

    def _values(self, row: Row) -> _RowValues:
        """Returns what a row has in each column. It stands under the record to edit, which may not be the finding's."""
        finding = row.finding
        if finding.edit in (None, finding.record):
            heading = finding.heading or ""
            message = finding.message
        else:
            heading = finding._edit_heading
            message = said_of_its_record(finding)
        values: _RowValues = {
            "record": record_to_edit(finding),
            "heading": heading,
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
        if decision := self._decisions.by_key.get(finding._key):
            values["editor"] = decision.cells["editor"]
            values["note"] = decision.cells["note"]
            values["decision"] = decision_name(decision.verdict)
        return values

    def _add_sheet(self, name: str, columns: _Columns, row_count: int) -> Worksheet:
        """Returns a new sheet with its header, ready to be printed, and with a drop-down list for each decision."""
        widths = {self._words(column.header): column.width for column in columns.values()}
        sheet = self._book.table(name, widths, row_count)
        names = list(columns)
        sheet.freeze_panes(1, _FROZEN_COLUMNS)
        sheet.hide_gridlines(_SHOW_ALL_GRIDLINES)
        last_printed_column = names.index("database") - 1
        sheet.print_area(0, 0, row_count, last_printed_column)
        if "decision" in columns and row_count:
            choices = [self._words(DECISION_NAMES[verdict]) for verdict in (IS_DONE, NOT_A_FAULT)]
            column = names.index("decision")
            sheet.data_validation(1, column, row_count, column, {"validate": "list", "source": choices})
        return sheet

    def _write_row(self, sheet: Worksheet, number: int, values: _RowValues, columns: _Columns) -> None:
        texts = {name: self._words(values.get(name, "")) for name in columns}
        wrapped = [name for name in columns if name not in _FAINT_COLUMNS]
        wrapped_texts = [texts[name] for name in wrapped]
        wrapped_widths = [columns[name].width for name in wrapped]
        sheet.set_row(number, height(wrapped_texts, wrapped_widths))
        for column, (name, text) in enumerate(texts.items()):
            style = self._faint if name in _FAINT_COLUMNS else self._book.wrapped
            value = values.get(name)
            cell = value if isinstance(value, int) else text  # a count stays a number, so that it sorts as one
            self._book.write(sheet, number, [cell], style, column)

    def _highlight(
        self, sheet: Worksheet, number: int, finding: Finding, values: _RowValues, columns: _Columns
    ) -> None:
        """Writes some cells of a row again: the check in its state's colour, and "still there" in red."""
        coloured = self._coloured[headlines.state_of(self._report, finding)]
        styles = {name: coloured for name in _COLOURED_COLUMNS if name in columns}
        if self._decisions.verdict_on(finding) == STILL_THERE:
            styles["decision"] = self._alarming
        names = list(columns)
        for name, style in styles.items():
            self._book.write(sheet, number, [self._words(values[name])], style, names.index(name))
