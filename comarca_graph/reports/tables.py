"""The report for spreadsheets and programs: CSV and JSON."""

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
    values = finding.as_dict()
    values["related"], values["titles"] = ", ".join(finding.related), ", ".join(finding.titles)
    values["fixable"] = str(finding.fixable).lower()
    return {key: "" if value is None else str(value) for key, value in values.items()}


def write_csv_rows(rows: Iterable[Sequence[str]], stream: BinaryIO, *, for_excel: bool = True) -> None:
    """Excel takes a file for UTF-8 only if it has a byte-order mark."""
    stream.write(b"\xef\xbb\xbf" if for_excel else b"")
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    replaced = 0
    for row in rows:
        cells = [without_controls(cell) for cell in row]
        replaced += cells != list(row)
        writer.writerow(cells)
        stream.write(buffer.getvalue().encode())
        buffer.seek(0)
        buffer.truncate()
    if replaced:
        notices.warning(f"{counted(replaced, 'row')} of the CSV had control characters; their symbols stand there")


def write_csv(report: Report, language: Wording, stream: BinaryIO) -> None:
    cells = (cells_of(worded(finding, language)).values() for finding in report.findings)
    rows = ([cell_safe(cell) for cell in row] for row in cells)
    write_csv_rows(itertools.chain([KEYS], rows), stream)


def write_json(report: Report, language: Wording, stream: BinaryIO) -> None:
    """One finding to a line, so that two reports can be compared."""

    def encoded(value: object) -> bytes:
        return escaped_controls(json.dumps(value, ensure_ascii=False)).encode()

    def write_list(name: bytes, findings: list[Finding]) -> None:
        stream.write(b',\n "%b": [' % name)
        for number, finding in enumerate(findings):
            stream.write((b",\n  " if number else b"\n  ") + encoded(worded(finding, language).as_dict()))
        stream.write(b"\n ]")

    stream.write(b'{"version": %d,\n "summary": %b' % (JSON_VERSION, encoded(report.summary)))
    write_list(b"findings", report.findings)
    if "baseline" in report.summary:
        write_list(b"resolved", report.resolved)
    stream.write(b"}\n")
