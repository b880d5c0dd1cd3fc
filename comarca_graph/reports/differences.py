"""Writes the differences that `diff` has found, in every format."""

import json
from collections.abc import Iterator
from dataclasses import asdict, astuple, fields
from functools import partial
from typing import Any, BinaryIO

from ..changes.comparing import DEPRECATED, EDITED, KIND_NAMES, KINDS, MOVED, RENAMED, Difference, Differences
from ..display.language import Language
from ..messages import say
from ..output import cell_safe, escaped_controls, one_line
from ..records.alphabet import sort_key
from .tables import write_csv_rows

FORMATS = {".txt": "text", ".json": "json", ".csv": "csv", ".xlsx": "xlsx", ".html": "html"}
_JSON_VERSION = 1
_COLUMNS = [*(field.name for field in fields(Difference)), "remark", "in words"]
_HEADERS = [
    say("change"),
    say("database"),
    say("record"),
    say("heading"),
    say("before"),
    say("after"),
    say("remark"),
    say("in words"),
]
_TITLES = {
    "added": say("New headings"),
    "renamed": say("Changed headings"),
    "deprecated": say("Headings that are no longer to be used"),
    "moved": say("Moved in the hierarchy"),
    "removed": say("Missing from the new records"),
    "edited": say("Other changes"),
}


def _with_headings(differences: Differences, change: Difference, ids: str | None) -> str:
    """Returns a list of IDs with the heading after each."""
    if not ids:
        return say("none")
    named = []
    for record_id in ids.split(", "):
        heading = differences._headings.get((change.database, record_id))
        named.append(f'{record_id} "{heading}"' if heading else record_id)
    return ", ".join(named)


def _details(differences: Differences, change: Difference) -> list[str]:
    """Returns the lines that say what has changed, in the language of the differences."""
    words = differences._language.words
    if change.change == RENAMED:
        return [words(say("was: %(heading)s", heading=change.before or ""))]
    if change.change == MOVED:
        before = _with_headings(differences, change, change.before)
        after = _with_headings(differences, change, change.after)
        return [words(say("broader terms: %(after)s; were: %(before)s", after=after, before=before))]
    if change.change == DEPRECATED and change.after:
        return [words(say("use %(records)s", records=_with_headings(differences, change, change.after)))]
    if change.change == EDITED:
        return _marked_lines("-", change.before) + _marked_lines("+", change.after)
    return []


def _marked_lines(mark: str, text: str | None) -> list[str]:
    if not text:
        return []
    return [f"{mark} {line}" for line in text.split("\n")]


def _of_kind(changes: list[Difference], kind: str) -> list[Difference]:
    return [change for change in changes if change.change == kind]


def _text_lines(differences: Differences) -> Iterator[str]:
    """Yields the changes by their kinds, then the remarks, and last the totals."""
    words = differences._language.words
    for kind in KINDS:
        changes = _of_kind(differences.changes, kind)
        if not changes:
            continue
        yield words(KIND_NAMES[kind])
        for change in changes:
            record = change.record or words(say("(no ID)"))
            yield f'  {change.database} {record} "{one_line(change.heading)}"'
            for line in _details(differences, change):
                yield f"      {one_line(line)}"
        yield ""
    if differences.remarks:
        yield words(say("to look into"))
        for remark in differences.remarks:
            yield f"  {remark.database}: {one_line(remark.message)}"
        yield ""
    yield f"{differences}."


def _rows(differences: Differences) -> Iterator[list[str]]:
    """Yields the cells of a table, a row for each change. A remark stands beside the first change of its record."""
    remarks = {(remark.database, remark.record): remark.message for remark in differences.remarks}
    for change in differences.changes:
        cells = [value or "" for value in astuple(change)]
        in_words = "".join(_details(differences, change)) if change._named_ids() else ""
        remark = remarks.pop((change.database, change.record), "")
        yield [*cells, remark, in_words]


def _html(differences: Differences, language: Language) -> Iterator[str]:
    """Yields the parts of a page that has a section for each kind of change, in alphabetical order within it."""
    from .templates import asset, filled  # deferred: most runs write text

    def filing_key(change: Difference) -> Any:
        return sort_key(differences._filing_texts.get(change.heading, change.heading))

    by_heading = sorted(differences.changes, key=filing_key)
    sections = {title: _of_kind(by_heading, kind) for kind, title in _TITLES.items()}
    return filled(
        "differences.html",
        language,
        differences=differences,
        sections=sections,
        details=partial(_details, differences),
        style=asset("style.css"),
    )


def _write_csv(differences: Differences, stream: BinaryIO) -> None:
    rows = [_COLUMNS]
    for row in _rows(differences):
        rows.append([cell_safe(cell.replace("\n", " | ")) for cell in row])
    write_csv_rows(rows, stream)


def _write_xlsx(differences: Differences, stream: BinaryIO) -> None:
    from .sheets import written  # deferred, with XlsxWriter

    words = differences._language.words
    rows = ([words(KIND_NAMES[kind]), *others] for kind, *others in _rows(differences))
    with written(stream) as book:
        book.add_rows(words(say("Changes")), [words(header) for header in _HEADERS], rows)


def _as_json(differences: Differences) -> dict[str, object]:
    """Returns the object that JSON has, which also gives the heading of each ID that a change names."""
    headings: dict[str, dict[str, str]] = {}
    for change in differences.changes:
        for record_id in change._named_ids():
            if heading := differences._headings.get((change.database, record_id)):
                headings.setdefault(change.database, {})[record_id] = heading
    return {
        "version": _JSON_VERSION,
        "summary": differences.summary,
        "changes": [asdict(change) for change in differences.changes],
        "remarks": [asdict(remark) for remark in differences.remarks],
        "headings": headings,
    }


def write_differences(differences: Differences, form: str, stream: BinaryIO, language: Language) -> None:
    """Writes differences in one of the FORMATS.

    The keys of JSON and CSV, and their names of the changes, are the same in every language.
    """
    differences = differences._worded(language)
    if form == "json":
        lines = json.dumps(_as_json(differences), ensure_ascii=False, indent=1).split("\n")
        stream.writelines(f"{escaped_controls(line)}\n".encode() for line in lines)
    elif form == "csv":
        _write_csv(differences, stream)
    elif form == "xlsx":
        _write_xlsx(differences, stream)
    elif form == "html":
        stream.writelines(part.encode() for part in _html(differences, language))
    else:
        stream.writelines(f"{line}\n".encode() for line in _text_lines(differences))
