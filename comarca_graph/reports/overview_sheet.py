"""The first sheet of a workbook: the headline, and each database's health with a bar beside each figure."""

from typing import Any

from xlsxwriter.worksheet import Worksheet

from ..display.language import Language
from ..messages import Argument, say
from .overview import Chart, DatabaseOverview, Figure, FigureBar
from .sheets import GREY, WRAPPED, Book, height

# The sheet's columns: their widths in characters, and their numbers.
_WIDTHS = (44, 11, 11, 11, 30, 11)
_LABEL, _NUMBER, _TOTAL, _SHARE, _BAR, _BEFORE = range(len(_WIDTHS))
_COLOURS = {"sound": "#3F9B62", "faults": "#D9776F", "coverage": "#5B8DB5"}
_CHART_ROWS = 15  # that a line chart covers
_FONT_SIZE = 11  # Excel's usual one
_HIDE_ALL_GRIDLINES = 2  # XlsxWriter's code for none on the screen and none in print
_LARGEST_PARTIAL_SHARE = 0.999  # so that only all is shown as 100%


class OverviewSheet:
    """The overview's sheet. It is written from the top down, as a workbook in constant memory has to be."""

    def __init__(self, book: Book, language: Language, name: str) -> None:
        self._book = book
        self._language = language
        self._sheet: Worksheet = book.sheet(name, dict(zip("ABCDEF", _WIDTHS, strict=True)))
        self._sheet.hide_gridlines(_HIDE_ALL_GRIDLINES)
        self._sheet.set_portrait()
        self._row = 0
        self._page_breaks: list[int] = []
        self._count_style = book.style({"num_format": "#,##0"})
        self._percent_style = book.style({"num_format": "0.0%"})
        self._right_header = book.style({"bold": True, "bottom": 1, "align": "right"})
        self._left_header = book.style({"bold": True, "bottom": 1})

    def paragraph(self, text: Argument, **style: Any) -> None:
        """Adds a text that runs across all the columns."""
        words = self._language.words(text)
        cell_style = self._book.style(WRAPPED | style)
        usual_height = height([words], [sum(_WIDTHS)])
        font_size = style.get("font_size", _FONT_SIZE)
        self._sheet.set_row(self._row, usual_height * font_size / _FONT_SIZE)
        self._sheet.merge_range(self._row, _LABEL, self._row, _BEFORE, "", cell_style)
        self._book.write(self._sheet, self._row, [words], cell_style)
        self._row += 1

    def database(self, overview: DatabaseOverview) -> None:
        """Adds all that the overview says of one database."""
        self._row += 1
        self.paragraph(say("The health of %(database)s", database=overview.name.upper()), bold=True, font_size=14)
        self._write_chart(Chart("sound", say("In all"), [overview.sound, overview.errors, overview.warnings]))
        for chart in overview.charts:
            if chart.bars:
                self._write_chart(chart)
        if overview.common:
            self.paragraph(say("True of most records, and counted as coverage"), bold=True)
        for fact in overview.common:
            self.paragraph(fact.sentence)
        for remark in overview.remarks:
            self.paragraph(remark, font_color=GREY)
        if len(overview.days) > 1:
            self._write_course(overview)

    def _write_headers(self, title: Argument, others: list[Argument]) -> None:
        words = self._language.words
        self._book.write(self._sheet, self._row, [words(title)], self._left_header)
        for column, header in enumerate(others, _NUMBER):
            self._sheet.write_string(self._row, column, words(header), self._right_header)
        self._row += 1

    def _write_chart(self, chart: Chart) -> None:
        """Adds a chart as a small table, with a row for each bar."""
        has_shares = chart.bars[0].now.total is not None
        has_earlier_figures = any(bar.before for bar in chart.bars)
        headers: list[Argument] = [
            say("number"),
            say("out of") if has_shares else "",
            say("share") if has_shares else "",
            "",  # above the bars
            say("before") if has_earlier_figures else "",
        ]
        self._write_headers(chart.title, headers)
        for bar in chart.bars:
            self._write_figures(bar)
            is_a_share = bar.now.total is not None
            if is_a_share == has_shares:  # a count among shares has no bar, since it has another scale
                self._draw_bar(chart, bar.now)
            self._row += 1
        self._row += 1

    def _write_figures(self, bar: FigureBar) -> None:
        """Writes a bar's label and its numbers into the current row."""
        label = self._language.words(bar.label)
        self._sheet.set_row(self._row, height([label], [_WIDTHS[_LABEL]]))
        self._book.write(self._sheet, self._row, [label], self._book.wrapped)
        self._sheet.write_number(self._row, _NUMBER, bar.now.number, self._count_style)
        if bar.now.total is not None:
            self._sheet.write_number(self._row, _TOTAL, bar.now.total, self._count_style)
            self._write_figure(_SHARE, bar.now)
        if bar.before:
            self._write_figure(_BEFORE, bar.before)

    def _write_figure(self, column: int, figure: Figure) -> None:
        """Writes a figure into the current row: as a percentage if it has a total, and else as a count."""
        if figure.total is None:
            self._sheet.write_number(self._row, column, figure.number, self._count_style)
            return
        share = figure.number / max(figure.total, 1)
        if figure.number < figure.total:
            share = min(share, _LARGEST_PARTIAL_SHARE)
        self._sheet.write_number(self._row, column, share, self._percent_style)

    def _draw_bar(self, chart: Chart, figure: Figure) -> None:
        """Writes the length of a figure's bar into the current row, in a cell that Excel shows as a bar."""
        self._sheet.write_number(self._row, _BAR, chart.length(figure))
        bar = {"type": "data_bar", "bar_only": True, "bar_solid": True, "bar_color": _COLOURS[chart.name]}
        scale = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1}
        self._sheet.conditional_format(self._row, _BAR, self._row, _BAR, bar | scale)

    def _write_course(self, overview: DatabaseOverview) -> None:
        """Adds a line chart of the history, and below it the numbers that it is drawn from."""
        chart_row = self._row + 1
        self._page_breaks.append(chart_row)  # so that the chart is not printed in two halves
        self._sheet.set_h_pagebreaks(self._page_breaks)
        self._row = chart_row + _CHART_ROWS
        self._write_headers(say("date"), [say("Errors"), say("Warnings"), say("share")])
        first_row = self._row
        for day in overview.days:
            self._book.write(self._sheet, self._row, [self._language.words(day.date)])
            self._write_figure(_NUMBER, Figure(day.errors))
            self._write_figure(_TOTAL, Figure(day.warnings))
            self._write_figure(_SHARE, Figure(day.sound, day.live))
            self._row += 1
        chart = self._chart_of_sound_records(first_row, last_row=self._row - 1)
        self._sheet.insert_chart(chart_row, _LABEL, chart)

    def _chart_of_sound_records(self, first_row: int, last_row: int) -> Any:
        """Returns a line chart of the days and the shares that stand in these rows."""
        chart = self._book.line_chart()
        days = [self._sheet.name, first_row, _LABEL, last_row, _LABEL]
        shares = [self._sheet.name, first_row, _SHARE, last_row, _SHARE]
        chart.add_series({"categories": days, "values": shares, "line": {"color": _COLOURS["sound"]}})
        title = say("%(figure)s, day by day", figure=say("Sound records"))
        chart.set_title({"name": self._language.words(title), "name_font": {"size": _FONT_SIZE}})
        chart.set_y_axis({"num_format": "0%"})
        chart.set_legend({"none": True})
        chart.set_size({"width": 760, "height": 280})
        return chart
