"""Lays a report out as text, for a file or a terminal."""

import itertools
import os
import sys
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, BinaryIO, NamedTuple

import click

from ..findings import ERROR, INFO, WARNING, Finding, Report, records_counted
from ..messages import Message, counting, joined, say
from ..output import one_line
from . import headlines
from .check_words import check_name
from .decisions import Decision
from .headlines import DONE, RESOLVED, STATES, place, record_name, said_of_its_record
from .overview import in_one_line
from .presentation import Layout, Presentation
from .work_columns import STILL_THERE, decision_name
from .work_list import Common, Row, work_list

_CURE, _SOFT, _STRONG = "cure", "soft", "strong"
_STYLES: dict[str, dict[str, Any]] = {
    ERROR: {"fg": "red", "bold": True},
    WARNING: {"fg": "yellow", "bold": True},
    INFO: {"fg": "cyan"},
    DONE: {"fg": "green", "bold": True},
    _CURE: {"fg": "green"},
    _SOFT: {"dim": True},
    _STRONG: {"bold": True},
}
_NARROWEST, _USUAL_WIDTH = 40, 80  # of a terminal, in characters
_ITEM_INDENT, _DETAIL_INDENT = 2, 6
_HANGING_INDENT = 2  # of the rest of a line that is wrapped
_MOST_FILES_NAMED = 3
_MOST_FOLLOWERS = 5  # under one finding, where the findings are limited


def layout_for_screen(stream: BinaryIO, limit: int) -> Layout:
    """Returns the layout for standard output. Only a terminal gets colour and wrapping; a pipe gets whole lines."""
    if not stream.isatty():
        return Layout(limit=limit, gravest_last=True)
    return Layout(limit=limit, gravest_last=True, width=_terminal_width(stream), colour=_terminal_takes_colour())


def _terminal_width(stream: BinaryIO) -> int:
    width = 0
    with suppress(OSError, ValueError):
        width = int(os.environ.get("COLUMNS") or os.get_terminal_size(stream.fileno()).columns)
    return max(width or _USUAL_WIDTH, _NARROWEST)


def _terminal_takes_colour() -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    # The old Windows console would print the colours' codes. A newer terminal says that it is there.
    is_named = "WT_SESSION" in os.environ or "TERM" in os.environ
    return is_named or sys.platform != "win32"


class _TextLine(NamedTuple):
    """One line of the report, before it is put into the reader's language, wrapped and coloured."""

    text: str = ""
    indent: int = 0
    style: str = ""  # a key of _STYLES


_BLANK = _TextLine()


def _in_files(records: str, files: list[str]) -> Message:
    if len(files) <= _MOST_FILES_NAMED:
        return say("%(records)s in %(files)s", records=records, files=", ".join(files))
    return counting("%(records)s in %(number)s file", "%(records)s in %(number)s files", len(files), records=records)


def _database_lines(name: str, database: dict[str, Any], presentation: Presentation) -> Iterator[_TextLine]:
    """Yields the lines on one database: its files, what it is made of, and its health."""
    language = presentation.language
    records = _in_files(records_counted(database["records"]), database["files"])
    yield _TextLine(joined([name.upper(), records], ": "), style=_STRONG)
    health = database["health"]
    percent = language.percent(health["sound"], health["live"])
    rows = headlines.shape_rows(database)
    rows.append((say("health"), in_one_line(health, percent)))
    for label, text in rows:
        yield _TextLine(f"{language.words(label):<10} {language.words(text)}", _ITEM_INDENT)
    yield _BLANK


def _row_lines(row: Row, report: Report, presentation: Presentation) -> Iterator[_TextLine]:
    """Yields the lines of one finding: its record, its message, its field, its cure, and what follows from it."""
    finding = row.finding
    yield _TextLine(_record_title(finding), _ITEM_INDENT, _STRONG)
    yield _TextLine(finding.message, _DETAIL_INDENT)
    if finding.field and not headlines.is_repaired(report, finding):
        yield _TextLine(joined([say("field"), finding.field], ": "), _DETAIL_INDENT, _SOFT)
    if finding.suggestion and report.summary.get("lists") != RESOLVED:
        is_done = headlines.state_of(report, finding) == DONE
        label = say("change") if is_done else say("cure")
        yield _TextLine(joined([label, finding.suggestion], ": "), _DETAIL_INDENT, _CURE)
    if decision := presentation.decisions.by_key.get(finding._key):
        yield _decision_line(decision)
    if row.followers:
        yield from _follower_lines(row.followers, presentation.layout)


def _record_title(finding: Finding) -> str:
    """Returns the name of a finding's record, its place in its file, and how many titles use it."""
    title = place(finding)
    if name := record_name(finding):
        title = say("%(record)s  (%(place)s)", record=name, place=title)
    if finding.uses is not None:
        title = joined([title, headlines.titles_counted(finding.uses)], "  ")
    return title


def _decision_line(decision: Decision) -> _TextLine:
    text = joined([decision.cells["editor"], decision_name(decision.verdict), decision.cells["note"]], "; ")
    style = ERROR if decision.verdict == STILL_THERE else ""
    return _TextLine(joined([say("editor"), text], ": "), _DETAIL_INDENT, style)


def _follower_lines(followers: list[Finding], layout: Layout) -> Iterator[_TextLine]:
    shown = followers[:_MOST_FOLLOWERS] if layout.limit else followers
    for follower in shown:
        text = say("follows from it, %(finding)s", finding=said_of_its_record(follower))
        yield _TextLine(joined([text, f"[{follower.check}]"], " "), _DETAIL_INDENT, _SOFT)
    if len(shown) < len(followers):
        yield _more(len(followers) - len(shown), indent=_DETAIL_INDENT)


def _more(count: int, *, indent: int) -> _TextLine:
    return _TextLine(say("... and %(number)s more (--limit 0 shows all)", number=count), indent, _SOFT)


def _check_title(report: Report, state: str, check: str) -> _TextLine:
    state_name = headlines.state_name(report, state)
    title = say("%(check)s (%(state)s): %(name)s", check=check, state=state_name, name=check_name(check))
    return _TextLine(title, style=state)


def _lines(report: Report, presentation: Presentation) -> Iterator[_TextLine]:
    """Yields all the lines of a report. The headline comes last, where a terminal leaves it in sight."""
    yield from _opening_lines(report, presentation)
    work = work_list(report)
    yield from _finding_lines(work.rows, report, presentation)
    yield from _common_lines(work.common, report)
    yield from _count_lines(report, presentation)
    if advice := headlines.advice(report):
        yield _TextLine(advice)
    yield _TextLine(headlines.headline(report, work), style=_STRONG)


def _opening_lines(report: Report, presentation: Presentation) -> Iterator[_TextLine]:
    """Yields the title of a list of repairs or of resolved findings, and then the lines on what was read."""
    if "lists" in report.summary:
        yield _TextLine(headlines.title(report), style=_STRONG)
        yield _BLANK
    for name, database in report.summary.get("databases", {}).items():
        yield from _database_lines(name, database, presentation)
    if catalogue := report.summary.get("catalogue"):
        titles = _in_files(headlines.titles_counted(catalogue["titles"]), catalogue["files"])
        yield _TextLine(joined([say("Catalogue"), titles], ": "), style=_STRONG)
        yield _BLANK


def _finding_lines(rows: list[Row], report: Report, presentation: Presentation) -> Iterator[_TextLine]:
    """Yields the findings in single records, by their states and within those by their checks."""
    by_state: dict[str, dict[str, list[Row]]] = {state: {} for state in STATES}
    for row in rows:
        by_check = by_state[headlines.state_of(report, row.finding)]
        by_check.setdefault(row.finding.check, []).append(row)
    states = STATES[::-1] if presentation.layout.gravest_last else STATES
    for state in states:
        for check, rows_of_check in by_state[state].items():
            yield _check_title(report, state, check)
            yield from _limited_row_lines(rows_of_check, report, presentation)
            yield _BLANK


def _limited_row_lines(rows: list[Row], report: Report, presentation: Presentation) -> Iterator[_TextLine]:
    """Yields the lines of as many rows as the layout allows, and then says how many more there are."""
    limit = presentation.layout.limit
    shown = rows[:limit] if limit else rows
    for row in shown:
        yield from _row_lines(row, report, presentation)
    if 0 < limit < len(rows):
        yield _more(len(rows) - limit, indent=_ITEM_INDENT)


def _common_lines(common: list[Common], report: Report) -> Iterator[_TextLine]:
    """Yields what is true of most records, under the titles of its checks."""
    for (severity, check), facts in itertools.groupby(common, lambda fact: (fact.severity, fact.check)):
        yield _check_title(report, severity, check)
        for fact in facts:
            yield _TextLine(fact.sentence, _ITEM_INDENT)
        yield _BLANK


def _count_lines(report: Report, presentation: Presentation) -> Iterator[_TextLine]:
    """Yields a small table of how many findings each check has."""
    words = presentation.language.words
    counts = headlines.check_counts(report)
    if not counts:
        return
    states = {count.state for count in counts}
    names = {state: words(headlines.state_name(report, state)) for state in states}
    width = max(len(WARNING), *map(len, names.values()))
    for state, check, count in counts:
        yield _TextLine(f"{words(count):>9}  {names[state]:<{width}}  {check}", style=state)
    yield _BLANK


def _wrapped(line: str, indent: int, width: int) -> list[str]:
    """Returns a long line as several. An indented row goes on with the one above, also when a cure is pasted back."""
    return textwrap.wrap(
        line,
        width,
        subsequent_indent=" " * (indent + _HANGING_INDENT),
        break_on_hyphens=False,
        break_long_words=False,
    )


def render(report: Report, presentation: Presentation) -> Iterator[str]:
    """Yields the report's lines, each with its line feed."""
    layout = presentation.layout
    for text, indent, style in _lines(report, presentation):
        line = " " * indent + one_line(presentation.language.words(text))
        rows = [line]
        if layout.width and len(line) > layout.width:
            rows = _wrapped(line, indent, layout.width)
        for row in rows:
            if layout.colour and style:
                row = click.style(row, **_STYLES[style])
            yield f"{row}\n"
