"""Writes a report in the format asked for."""

from typing import BinaryIO

from ..findings import Report
from . import tables, text
from .presentation import Presentation

REPORT_FORMATS = {".txt": "text", ".json": "json", ".csv": "csv", ".xlsx": "xlsx", ".html": "html"}
LISTS_FOR_EDITORS = ("xlsx", "html")  # they show the record to edit, and where it stands


def write_report(report: Report, form: str, stream: BinaryIO, presentation: Presentation) -> None:
    """Writes a report in one of the REPORT_FORMATS."""
    if form == "text":
        stream.writelines(line.encode() for line in text.render(report, presentation))
    elif form == "xlsx":
        from .workbook import write_xlsx  # deferred, since XlsxWriter is slow to import

        write_xlsx(report, presentation, stream)
    elif form == "html":
        from .page import write_html  # deferred, since Jinja is too

        write_html(report, presentation, stream)
    elif form == "csv":
        tables.write_csv(report, presentation.language, stream)
    else:
        tables.write_json(report, presentation.language, stream)
