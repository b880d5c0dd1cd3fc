"""Writes XLSX workbooks in which text stays text."""

import io
import itertools
import math
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO, TypeVar

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from ..errors import ComarcaError, notices
from ..findings import counted
from ..output import xml_safe

SHEET_ROWS = 1_048_575  # the most that Excel takes below a header
_CELL_LENGTH = 32_767  # the most characters that Excel takes
WRAPPED = {"text_wrap": True, "valign": "top", "align": "left"}
RED, GREY = "#B3261E", "#5A6775"  # for text that warns, and for text that matters little
_LINE_HEIGHT = 15  # points
_MOST_LINES = 12  # that a row is made high enough for
_WRAPPING_ALLOWANCE = 1.15  # wrapped text takes more room than its characters, since words are not broken
_MEASURED_ROWS = 1000  # that decide a column's width
_WIDEST_COLUMN = 60  # characters
_COLUMN_PADDING = 3  # characters
_A4 = 9  # in Excel's list of papers

Cells = Sequence[str | float]
_Item = TypeVar("_Item")


def _lines_needed(text: str, width: int) -> int:
    return sum(math.ceil(_WRAPPING_ALLOWANCE * len(line) / width) for line in text.split("\n"))


def height(cells: Cells, widths: Iterable[int]) -> float:
    """Returns the height that a row's wrapped text needs. LibreOffice does not fit the rows of a workbook itself."""
    lines = max(_lines_needed(str(cell), width) for cell, width in zip(cells, widths, strict=True))
    return _LINE_HEIGHT * min(max(lines, 1), _MOST_LINES)


def sheetfuls(name: str, items: list[_Item]) -> Iterator[tuple[str, list[_Item]]]:
    """Yields the name and the items of each sheet that a list needs. An empty list still gets one."""
    yield name, items[:SHEET_ROWS]
    for number, start in enumerate(range(SHEET_ROWS, len(items), SHEET_ROWS), 2):
        yield f"{name} {number}", items[start : start + SHEET_ROWS]


def _fitting_widths(names: list[str], rows: list[Cells]) -> dict[str, int]:
    """Returns for each column's name a width that fits the name and these rows."""
    widths = {}
    for name, *cells in zip(names, *rows, strict=True):
        longest = max(len(str(cell)) for cell in [name, *cells])
        widths[name] = min(longest + _COLUMN_PADDING, _WIDEST_COLUMN)
    return widths


class _UnclosableBuffer(io.BytesIO):
    """A buffer that stays open, since an archive that XlsxWriter abandons writes once more when it is collected."""

    def close(self) -> None:
        """Does nothing. The buffer's memory is freed when the buffer is collected."""


class Book:
    """A workbook that is being written, each sheet from the top down."""

    def __init__(self, buffer: BinaryIO, folder: str) -> None:
        self._book = xlsxwriter.Workbook(buffer, {"constant_memory": True, "tmpdir": folder})
        self.title = self._book.add_format({"bold": True})
        self.header = self._book.add_format(WRAPPED | {"bold": True, "font_color": "white", "bg_color": "#17557F"})
        self.wrapped = self._book.add_format(WRAPPED)
        self.altered_cells = 0  # how many cells could not be written as they were

    def style(self, properties: Mapping[str, Any]) -> Any:
        """Returns a style for cells, from XlsxWriter's properties of a format."""
        return self._book.add_format(dict(properties))

    def filled_style(self, colour: str) -> Any:
        """Returns a style for wrapped text on a coloured ground."""
        return self.style(WRAPPED | {"bg_color": colour})

    def line_chart(self) -> Any:
        return self._book.add_chart({"type": "line"})

    def write(self, sheet: Worksheet, row: int, cells: Cells, style: Any = None, first_column: int = 0) -> None:
        """Writes cells side by side. Text is never taken for a formula, and is altered only where Excel needs that."""
        for column, cell in enumerate(cells, first_column):
            if not isinstance(cell, str):
                sheet.write_number(row, column, cell, style)
                continue
            if not cell:
                continue
            text = cell
            if len(text) >= _CELL_LENGTH:
                text = text[: _CELL_LENGTH - len("... ")] + "..."  # leaves room for the space below
            text = xml_safe(text)
            if text != cell:
                self.altered_cells += 1
            if text.startswith("<r>"):  # XlsxWriter takes text in <r>...</r> for markup of its own
                text += " "
            sheet.write_string(row, column, text, style)

    def sheet(self, name: str, columns: Mapping[str, int]) -> Worksheet:
        """Returns a new, empty sheet that prints on A4. `columns` has the width of each column, by its header."""
        sheet = self._book.add_worksheet(name)
        for column, width in enumerate(columns.values()):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.set_margins(left=0.4, right=0.4, top=0.5, bottom=0.5)  # inches
        sheet.fit_to_pages(width=1, height=0)  # one page wide, and as long as it needs
        return sheet

    def table(self, name: str, columns: Mapping[str, int], rows: int) -> Worksheet:
        """Returns a new sheet with a header that stays in sight, and that filters so many `rows`."""
        sheet = self.sheet(name, columns)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        if not columns:  # as in the answer to SELECT * {}
            return sheet
        sheet.autofilter(0, 0, rows, len(columns) - 1)
        sheet.set_row(0, height(list(columns), columns.values()))
        self.write(sheet, 0, list(columns), self.header)
        return sheet

    def add_rows(self, name: str, names: list[str], rows: Iterator[Cells]) -> None:
        """Adds a table with columns of these `names`, on as many sheets as its rows need."""
        first_rows = list(itertools.islice(rows, _MEASURED_ROWS))
        columns = _fitting_widths(names, first_rows)
        sheet = self.table(name, columns, SHEET_ROWS)
        for count, cells in enumerate(itertools.chain(first_rows, rows)):
            full_sheets, row = divmod(count, SHEET_ROWS)
            if full_sheets and not row:
                sheet = self.table(f"{name} {full_sheets + 1}", columns, SHEET_ROWS)
            self.write(sheet, row + 1, cells)

    def close(self) -> None:
        """Packs the sheets into the workbook's buffer."""
        self._book.close()

    def release_files(self) -> None:
        """Closes the sheets' temporary files, which stay open if the workbook was not finished."""
        for sheet in self._book.worksheets():
            with suppress(OSError):  # closing tries to write once more
                sheet.row_data_fh.close()


@contextmanager
def written(stream: BinaryIO) -> Iterator[Book]:
    """Gives a workbook to fill, and writes it to the stream at the end.

    The rows go through temporary files, and the packed workbook through memory.
    """
    buffer = _UnclosableBuffer()
    with tempfile.TemporaryDirectory(prefix="comarca-", ignore_cleanup_errors=True) as folder:
        book = Book(buffer, folder)
        try:
            yield book
            book.close()
        except (OSError, FileCreateError) as error:
            where = tempfile.gettempdir()
            raise ComarcaError(f"cannot write the workbook's temporary files in {where}: {error}") from None
        finally:
            book.release_files()
    stream.write(buffer.getvalue())
    if book.altered_cells:
        cells = counted(book.altered_cells, "cell")
        notices.warning(f"{cells} had control characters, or more text than a workbook holds; .json keeps it all")
