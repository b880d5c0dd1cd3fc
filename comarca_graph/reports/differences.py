"""What `diff` has found, in every format."""

import json
from collections.abc import Iterator
from dataclasses import asdict, astuple, fields
from functools import partial
from pathlib import Path
from typing import BinaryIO

from ..changes.comparing import DEPRECATED, EDITED, KINDS, MOVED, RENAMED, Difference, Differences
from ..output import cell_safe, escaped_controls, one_line
from ..records.alphabet import sort_key
from .tables import write_csv_rows

FORMATS = {".txt": "text", ".json": "json", ".csv": "csv", ".xlsx": "xlsx", ".html": "html"}
_JSON_VERSION = 1
_COLUMNS = [*(field.name for field in fields(Difference)), "remark", "in words"]
_TITLES = {
    "added": "New headings",
    "renamed": "Changed headings",
    "deprecated": "Headings that are no longer to be used",
    "moved": "Moved in the hierarchy",
    "removed": "Missing from the new records",
    "edited": "Other changes",
}


def _with_headings(found: Differences, change: Difference, ids: str | None) -> str:
    """Returns a list of IDs with the heading after each."""
    named = []
    for record_id in ids.split(", ") if ids else ():
        heading = found._headings.get((change.database, record_id))
        named.append(f'{record_id} "{heading}"' if heading else record_id)
    return ", ".join(named) or "none"


def _details(found: Differences, change: Difference) -> list[str]:
    if change.change == RENAMED:
        return [f"was: {change.before}"]
    if change.change == MOVED:
        before, after = _with_headings(found, change, change.before), _with_headings(found, change, change.after)
        return [f"broader terms: {after}; were: {before}"]
    if change.change == DEPRECATED:
        return [f"use {_with_headings(found, change, change.after)}"] if change.after else []
    sides = (("-", change.before), ("+", change.after)) if change.change == EDITED else ()
    return [f"{sign} {line}" for sign, text in sides if text for line in text.split("\n")]


def _text_lines(found: Differences) -> Iterator[str]:
    for kind in KINDS:
        if changes := [change for change in found.changes if change.change == kind]:
            yield kind
            for change in changes:
                yield f'  {change.database} {change.record or "(no ID)"} "{one_line(change.heading)}"'
                yield from (f"      {one_line(line)}" for line in _details(found, change))
            yield ""
    if found.remarks:
        yield from ["to look into", *(f"  {each.database}: {one_line(each.message)}" for each in found.remarks), ""]
    yield f"{found}."


def _rows(found: Differences) -> Iterator[list[str]]:
    """A remark stands beside the first change of its record."""
    remarks = {(remark.database, remark.record): remark.message for remark in found.remarks}
    for change in found.changes:
        cells = [value or "" for value in astuple(change)]
        in_words = "".join(_details(found, change)) if change._named_ids() else ""
        yield [*cells, remarks.pop((change.database, change.record), ""), in_words]


def _html(found: Differences) -> Iterator[str]:
    import jinja2  # deferred: most runs write text

    assets = Path(__file__).parent / "assets"
    by_heading = sorted(
        found.changes, key=lambda change: sort_key(found._filing_texts.get(change.heading, change.heading))
    )
    template = (assets / "differences.html").read_text(encoding="utf-8")
    return (
        jinja2.Environment(autoescape=True)
        .from_string(template)
        .generate(
            found=found,
            sections={title: [each for each in by_heading if each.change == kind] for kind, title in _TITLES.items()},
            details=partial(_details, found),
            style=(assets / "style.css").read_text(encoding="utf-8"),
        )
    )


def _as_json(found: Differences) -> dict[str, object]:
    headings: dict[str, dict[str, str]] = {}
    for change in found.changes:
        for record_id in change._named_ids():
            if heading := found._headings.get((change.database, record_id)):
                headings.setdefault(change.database, {})[record_id] = heading
    return {
        "version": _JSON_VERSION,
        "summary": found.summary,
        "changes": [asdict(change) for change in found.changes],
        "remarks": [asdict(remark) for remark in found.remarks],
        "headings": headings,
    }


def write_differences(found: Differences, form: str, stream: BinaryIO) -> None:
    if form == "json":
        lines = json.dumps(_as_json(found), ensure_ascii=False, indent=1).split("\n")
        stream.writelines(f"{escaped_controls(line)}\n".encode() for line in lines)
    elif form == "csv":
        rows = ([cell_safe(cell.replace("\n", " | ")) for cell in row] for row in _rows(found))
        write_csv_rows([_COLUMNS, *rows], stream)
    elif form == "xlsx":
        from .sheets import Book, written  # deferred, with XlsxWriter

        with written(Book, stream) as book:
            book.add_rows("Changes", _COLUMNS, _rows(found))
    elif form == "html":
        stream.writelines(part.encode() for part in _html(found))
    else:
        stream.writelines(f"{line}\n".encode() for line in _text_lines(found))
