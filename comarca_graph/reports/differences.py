"""What `diff` has found, in every format."""

import json
from collections.abc import Iterator
from dataclasses import asdict, astuple, fields
from functools import partial
from typing import BinaryIO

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


def _with_headings(found: Differences, change: Difference, ids: str | None) -> str:
    """Returns a list of IDs with the heading after each."""
    named = []
    for record_id in ids.split(", ") if ids else ():
        heading = found._headings.get((change.database, record_id))
        named.append(f'{record_id} "{heading}"' if heading else record_id)
    return ", ".join(named) or say("none")


def _details(found: Differences, change: Difference) -> list[str]:
    """Returns the lines that say what has changed, in the language of the differences."""
    words = found._language.words
    if change.change == RENAMED:
        return [words(say("was: %(heading)s", heading=change.before or ""))]
    if change.change == MOVED:
        before, after = _with_headings(found, change, change.before), _with_headings(found, change, change.after)
        return [words(say("broader terms: %(after)s; were: %(before)s", after=after, before=before))]
    if change.change == DEPRECATED and change.after:
        return [words(say("use %(records)s", records=_with_headings(found, change, change.after)))]
    lines = []
    if change.change == EDITED and change.before:
        lines += [f"- {line}" for line in change.before.split("\n")]
    if change.change == EDITED and change.after:
        lines += [f"+ {line}" for line in change.after.split("\n")]
    return lines


def _text_lines(found: Differences) -> Iterator[str]:
    words = found._language.words
    for kind in KINDS:
        if changes := [change for change in found.changes if change.change == kind]:
            yield words(KIND_NAMES[kind])
            for change in changes:
                record = change.record or words(say("(no ID)"))
                yield f'  {change.database} {record} "{one_line(change.heading)}"'
                yield from (f"      {one_line(line)}" for line in _details(found, change))
            yield ""
    if found.remarks:
        yield words(say("to look into"))
        yield from (f"  {remark.database}: {one_line(remark.message)}" for remark in found.remarks)
        yield ""
    yield f"{found}."


def _rows(found: Differences) -> Iterator[list[str]]:
    """A remark stands beside the first change of its record."""
    remarks = {(remark.database, remark.record): remark.message for remark in found.remarks}
    for change in found.changes:
        cells = [value or "" for value in astuple(change)]
        in_words = "".join(_details(found, change)) if change._named_ids() else ""
        yield [*cells, remarks.pop((change.database, change.record), ""), in_words]


def _html(found: Differences, language: Language) -> Iterator[str]:
    from .templates import asset, filled  # deferred: most runs write text

    by_heading = sorted(
        found.changes, key=lambda change: sort_key(found._filing_texts.get(change.heading, change.heading))
    )
    sections = {title: [each for each in by_heading if each.change == kind] for kind, title in _TITLES.items()}
    details = partial(_details, found)
    return filled(
        "differences.html", language, found=found, sections=sections, details=details, style=asset("style.css")
    )


def _write_xlsx(found: Differences, stream: BinaryIO) -> None:
    from .sheets import written  # deferred, with XlsxWriter

    words = found._language.words
    rows = ([words(KIND_NAMES[kind]), *others] for kind, *others in _rows(found))
    with written(stream) as book:
        book.add_rows(words(say("Changes")), [words(header) for header in _HEADERS], rows)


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


def write_differences(found: Differences, form: str, stream: BinaryIO, language: Language) -> None:
    """The keys of JSON and CSV, and their names of the changes, are the same in every language."""
    found = found._worded(language)
    if form == "json":
        lines = json.dumps(_as_json(found), ensure_ascii=False, indent=1).split("\n")
        stream.writelines(f"{escaped_controls(line)}\n".encode() for line in lines)
    elif form == "csv":
        rows = ([cell_safe(cell.replace("\n", " | ")) for cell in row] for row in _rows(found))
        write_csv_rows([_COLUMNS, *rows], stream)
    elif form == "xlsx":
        _write_xlsx(found, stream)
    elif form == "html":
        stream.writelines(part.encode() for part in _html(found, language))
    else:
        stream.writelines(f"{line}\n".encode() for line in _text_lines(found))
