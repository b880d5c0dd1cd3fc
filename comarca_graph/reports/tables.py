"""Writes a report for spreadsheets and programs, as CSV and as JSON."""

import codecs
import csv
import io
import itertools
import json
from collections.abc import Iterable, Sequence
from typing import BinaryIO

from ..errors import notices
from ..findings import KEYS, Finding, Report, counted, worded
from ..messages import Wording
from ..output import cell_safe, escaped_controls, without_controls

JSON_VERSION = 1


def cells_of(finding: Finding) -> dict[str, str]:
    """Returns a finding's values as text, by the keys of the report."""
    values = finding.as_dict()
    values["related"] = ", ".join(finding.related)
    values["titles"] = ", ".join(finding.titles)
    values["fixable"] = str(finding.fixable).lower()
    return {key: "" if value is None else str(value) for key, value in values.items()}


def write_csv_rows(rows: Iterable[Sequence[str]], stream: BinaryIO, *, for_excel: bool = True) -> None:
    """Writes rows as CSV in UTF-8, with symbols in place of control characters."""
    if for_excel:  # Excel takes a file for UTF-8 only if it has a byte-order mark
        stream.write(codecs.BOM_UTF8)
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    altered_rows = 0
    for row in rows:
        cells = [without_controls(cell) for cell in row]
        if cells != list(row):
            altered_rows += 1
        writer.writerow(cells)
        stream.write(buffer.getvalue().encode())
        buffer.seek(0)
        buffer.truncate()
    if altered_rows:
        notices.warning(f"{counted(altered_rows, 'row')} of the CSV had control characters; their symbols stand there")


def write_csv(report: Report, language: Wording, stream: BinaryIO) -> None:
    """Writes a report as CSV, with a row for each finding."""
    rows = (_csv_row(finding, language) for finding in report.findings)
    write_csv_rows(itertools.chain([KEYS], rows), stream)


def _csv_row(finding: Finding, language: Wording) -> list[str]:
    cells = cells_of(worded(finding, language))
    return [cell_safe(cell) for cell in cells.values()]


def write_json(report: Report, language: Wording, stream: BinaryIO) -> None:
    """Writes a report as JSON, with one finding to a line, so that two reports can be compared."""
    stream.write(b'{"version": %d,\n "summary": %b' % (JSON_VERSION, _as_json(report.summary)))
    _write_json_list(b"findings", report.findings, language, stream)
    if "baseline" in report.summary:
        _write_json_list(b"resolved", report.resolved, language, stream)
    stream.write(b"}\n")


def _write_json_list(key: bytes, findings: list[Finding], language: Wording, stream: BinaryIO) -> None:
    """Writes one more key of the report's object, with these findings as its value."""
    stream.write(b',\n "%b": [' % key)
    separator = b"\n  "
    for finding in findings:
        stream.write(separator + _as_json(worded(finding, language).as_dict()))
        separator = b",\n  "
    stream.write(b"\n ]")


def _as_json(value: object) -> bytes:
    return escaped_controls(json.dumps(value, ensure_ascii=False)).encode()
