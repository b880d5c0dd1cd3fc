"""Writes XLSX workbooks in which text stays text."""

import io
import itertools
import math
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.worksheet import Worksheet

from ..errors import ComarcaError, notices
from ..findings import counted
from ..output import xml_safe

SHEET_ROWS, _CELL_LENGTH = 1_048_575, 32_767  # Excel's limits
WRAPPED = {"text_wrap": True, "valign": "top", "align": "left"}
_LINE, _MOST_LINES = 15, 12  # points; lines
_MEASURED, _WIDEST = 1000, 60  # the rows that decide a column's width; characters
_A4 = 9  # in Excel's list of papers
Cells = Sequence[str | float]


def _lines_needed(text: str, width: int) -> int:
    return sum(math.ceil(1.15 * len(line) / width) for line in text.split("\n"))


def height(cells: Cells, widths: Iterable[int]) -> float:
    """Room for a row's wrapped text. LibreOffice does not fit the rows of a workbook that it opens."""
    lines = max(_lines_needed(str(cell), width) for cell, width in zip(cells, widths, strict=True))
    return _LINE * min(max(lines, 1), _MOST_LINES)


class _Buffer(io.BytesIO):
    """Stays open, since an archive that XlsxWriter abandons writes to it once more when it is collected."""

    def close(self) -> None:
        """Its memory is freed with it."""


class Book:
    """A workbook that is being written, each sheet from the top down."""

    def __init__(self, buffer: BinaryIO, folder: str) -> None:
        self._book = xlsxwriter.Workbook(buffer, {"constant_memory": True, "tmpdir": folder})
        self.title = self._book.add_format({"bold": True})
        self.header = self._book.add_format(WRAPPED | {"bold": True, "font_color": "white", "bg_color": "#17557F"})
        self.wrapped = self._book.add_format(WRAPPED)
        self.altered = 0  # cells

    def style(self, properties: Mapping[str, Any]) -> Any:
        return self._book.add_format(dict(properties))

    def line_chart(self) -> Any:
        return self._book.add_chart({"type": "line"})

    def write(self, sheet: Worksheet, row: int, cells: Cells, style: Any = None, column: int = 0) -> None:
        for place_in_row, cell in enumerate(cells, column):
            if not isinstance(cell, str):
                sheet.write_number(row, place_in_row, cell, style)
            elif cell:
                text = xml_safe(cell if len(cell) < _CELL_LENGTH else f"{cell[: _CELL_LENGTH - 4]}...")
                self.altered += text != cell
                # XlsxWriter takes text in <r>...</r> for markup of its own.
                sheet.write_string(row, place_in_row, f"{text} " if text.startswith("<r>") else text, style)

    def sheet(self, name: str, columns: Mapping[str, int]) -> Worksheet:
        sheet = self._book.add_worksheet(name)
        for column, width in enumerate(columns.values()):
            sheet.set_column(column, column, width)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.set_margins(0.4, 0.4, 0.5, 0.5)
        sheet.fit_to_pages(1, 0)
        return sheet

    def table(self, name: str, columns: Mapping[str, int], rows: int) -> Worksheet:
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
        """On as many sheets as they need."""
        first = list(itertools.islice(rows, _MEASURED))
        widths = [
            min(max(len(str(cell)) for cell in column) + 3, _WIDEST) for column in zip(names, *first, strict=True)
        ]
        columns = dict(zip(names, widths, strict=True))
        sheet = self.table(name, columns, SHEET_ROWS)
        for count, cells in enumerate(itertools.chain(first, rows)):
            full_sheets, row = divmod(count, SHEET_ROWS)
            if full_sheets and not row:
                sheet = self.table(f"{name} {full_sheets + 1}", columns, SHEET_ROWS)
            self.write(sheet, row + 1, cells)

    def close(self) -> None:
        self._book.close()

    def release_files(self) -> None:
        for sheet in self._book.worksheets():
            with suppress(OSError):  # closing tries to write once more
                sheet.row_data_fh.close()


@contextmanager
def written(stream: BinaryIO) -> Iterator[Book]:
    """The rows go through temporary files, and the packed workbook through memory."""
    buffer = _Buffer()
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
    if book.altered:
        cells = counted(book.altered, "cell")
        notices.warning(f"{cells} had control characters, or more text than a workbook holds; .json keeps it all")
