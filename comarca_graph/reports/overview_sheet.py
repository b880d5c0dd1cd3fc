"""The first sheet of a workbook: the headline, and each database's health with a bar beside each figure."""

from typing import Any

from xlsxwriter.worksheet import Worksheet

from ..display.language import Language
from ..messages import Argument, say
from .overview import Chart, DatabaseOverview, Figure, FigureBar
from .sheets import WRAPPED, Book, height

_WIDTHS = (44, 11, 11, 11, 30, 11)
_LABEL, _NUMBER, _TOTAL, _SHARE, _BAR, _BEFORE = range(len(_WIDTHS))
_COLOURS = {"sound": "#3F9B62", "faults": "#D9776F", "coverage": "#5B8DB5"}
_CHART_ROWS = 15  # that a line chart covers


class OverviewSheet:
    """Writes the sheet from the top down, as a workbook that is written in constant memory needs."""

    def __init__(self, book: Book, language: Language, name: str) -> None:
        self._book, self._language = book, language
        self._sheet: Worksheet = book.sheet(name, dict(zip("ABCDEF", _WIDTHS, strict=True)))
        self._sheet.hide_gridlines(2)
        self._sheet.set_portrait()
        self._row = 0
        self._page_breaks: list[int] = []
        self._count = book.style({"num_format": "#,##0"})
        self._percent = book.style({"num_format": "0.0%"})
        self._right_header = book.style({"bold": True, "bottom": 1, "align": "right"})
        self._left_header = book.style({"bold": True, "bottom": 1})

    def paragraph(self, text: Argument, **style: Any) -> None:
        """Adds a text that runs across all the columns."""
        words = self._language.words(text)
        look = self._book.style(WRAPPED | style)
        self._sheet.set_row(self._row, height([words], [sum(_WIDTHS)]) * style.get("font_size", 11) / 11)
        self._sheet.merge_range(self._row, _LABEL, self._row, _BEFORE, "", look)
        self._book.write(self._sheet, self._row, [words], look)
        self._row += 1

    def database(self, overview: DatabaseOverview) -> None:
        self._row += 1
        self.paragraph(say("The health of %(database)s", database=overview.name.upper()), bold=True, font_size=14)
        self._chart(Chart("sound", say("In all"), [overview.sound, overview.errors, overview.warnings]))
        for chart in overview.charts:
            if chart.bars:
                self._chart(chart)
        if overview.common:
            self.paragraph(say("True of most records, and counted as coverage"), bold=True)
        for fact in overview.common:
            self.paragraph(fact.sentence)
        for remark in overview.remarks:
            self.paragraph(remark, font_color="#5A6775")
        if len(overview.days) > 1:
            self._course(overview)

    def _headers(self, title: Argument, others: list[Argument]) -> None:
        words = self._language.words
        self._book.write(self._sheet, self._row, [words(title)], self._left_header)
        for column, header in enumerate(others, _NUMBER):
            self._sheet.write_string(self._row, column, words(header), self._right_header)
        self._row += 1

    def _chart(self, chart: Chart) -> None:
        has_shares = chart.bars[0].now.total is not None
        headers: list[Argument] = [say("number"), "", "", "", ""]
        if has_shares:
            headers[1:3] = [say("out of"), say("share")]
        if any(bar.before for bar in chart.bars):
            headers[-1] = say("before")
        self._headers(chart.title, headers)
        for bar in chart.bars:
            self._figures(bar)
            if has_shares == (bar.now.total is not None):
                self._draw(chart, bar.now)
            self._row += 1
        self._row += 1

    def _figures(self, bar: FigureBar) -> None:
        label = self._language.words(bar.label)
        self._sheet.set_row(self._row, height([label], [_WIDTHS[_LABEL]]))
        self._book.write(self._sheet, self._row, [label], self._book.wrapped)
        self._sheet.write_number(self._row, _NUMBER, bar.now.number, self._count)
        if bar.now.total is not None:
            self._sheet.write_number(self._row, _TOTAL, bar.now.total, self._count)
            self._figure(_SHARE, bar.now)
        if bar.before:
            self._figure(_BEFORE, bar.before)

    def _figure(self, column: int, figure: Figure) -> None:
        if figure.total is None:
            self._sheet.write_number(self._row, column, figure.number, self._count)
            return
        share = figure.number / max(figure.total, 1)
        if figure.number < figure.total:
            share = min(share, 0.999)  # only all is shown as 100%
        self._sheet.write_number(self._row, column, share, self._percent)

    def _draw(self, chart: Chart, figure: Figure) -> None:
        self._sheet.write_number(self._row, _BAR, chart.length(figure))
        bar = {"type": "data_bar", "bar_only": True, "bar_solid": True, "bar_color": _COLOURS[chart.name]}
        scale = {"min_type": "num", "min_value": 0, "max_type": "num", "max_value": 1}
        self._sheet.conditional_format(self._row, _BAR, self._row, _BAR, bar | scale)

    def _course(self, overview: DatabaseOverview) -> None:
        """Adds a line chart, and below it the numbers that it is drawn from."""
        words = self._language.words
        chart_row = self._row + 1
        self._page_breaks.append(chart_row)  # so that the chart is not printed in two halves
        self._sheet.set_h_pagebreaks(self._page_breaks)
        self._row = chart_row + _CHART_ROWS
        header_row = self._row
        self._headers(say("date"), [say("Errors"), say("Warnings"), say("share")])
        for day in overview.days:
            self._book.write(self._sheet, self._row, [words(day.date)])
            self._figure(_NUMBER, Figure(day.errors))
            self._figure(_TOTAL, Figure(day.warnings))
            self._figure(_SHARE, Figure(day.sound, day.live))
            self._row += 1
        chart = self._book.line_chart()
        days = [self._sheet.name, header_row + 1, _LABEL, self._row - 1, _LABEL]
        shares = [self._sheet.name, header_row + 1, _SHARE, self._row - 1, _SHARE]
        chart.add_series({"categories": days, "values": shares, "line": {"color": _COLOURS["sound"]}})
        title = say("%(figure)s, day by day", figure=say("Sound records"))
        chart.set_title({"name": words(title), "name_font": {"size": 11}})
        chart.set_y_axis({"num_format": "0%"})
        chart.set_legend({"none": True})
        chart.set_size({"width": 760, "height": 280})
        self._sheet.insert_chart(chart_row, _LABEL, chart)
