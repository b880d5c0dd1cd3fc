"""The report as text, for a file or a terminal."""

import itertools
import os
import sys
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, BinaryIO, NamedTuple

import click

from ..findings import ERROR, INFO, SEVERITIES, WARNING, Report, records_counted
from ..messages import Message, counting, joined, say
from ..output import one_line
from . import headlines
from .check_words import check_name
from .headlines import DONE, RESOLVED, place, record_name
from .overview import in_one_line
from .presentation import Layout, Presentation
from .work_columns import DECISION_NAMES, STILL_THERE
from .work_list import Row, work_list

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
_NARROWEST = 40
_MOST_FOLLOWERS = 5  # under one finding, where the findings are limited
_STATES = (*SEVERITIES, DONE)


def layout_for_screen(stream: BinaryIO, limit: int) -> Layout:
    """Colour and wrapping only on a terminal, so that a pipe gets plain, whole lines."""
    if not stream.isatty():
        return Layout(limit=limit, gravest_last=True)
    width = 0
    with suppress(OSError, ValueError):
        width = int(os.environ.get("COLUMNS") or os.get_terminal_size(stream.fileno()).columns)
    # The old Windows console would print the colours' codes; Windows Terminal says that it is there.
    is_able = "WT_SESSION" in os.environ or "TERM" in os.environ or sys.platform != "win32"
    colour = is_able and os.environ.get("TERM") != "dumb" and not os.environ.get("NO_COLOR")
    return Layout(limit=limit, gravest_last=True, width=max(width or 80, _NARROWEST), colour=colour)


class _Line(NamedTuple):
    text: str = ""
    indent: int = 0
    style: str = ""


def _in_files(records: str, files: list[str]) -> Message:
    if len(files) < 4:
        return say("%(records)s in %(files)s", records=records, files=", ".join(files))
    return counting("%(records)s in %(number)s file", "%(records)s in %(number)s files", len(files), records=records)


def _database_lines(name: str, database: dict[str, Any], presentation: Presentation) -> Iterator[_Line]:
    language = presentation.language
    records = _in_files(records_counted(database["records"]), database["files"])
    yield _Line(joined([name.upper(), records], ": "), style=_STRONG)
    health = database["health"]
    percent = language.percent(health["sound"], health["live"])
    for label, text in [*headlines.shape_rows(database), (say("health"), in_one_line(health, percent))]:
        yield _Line(f"{language.words(label):<10} {language.words(text)}", indent=2)
    yield _Line()


def _row_lines(row: Row, report: Report, presentation: Presentation) -> Iterator[_Line]:
    finding = row.finding
    title: str = place(finding)
    if name := record_name(finding):
        title = say("%(record)s  (%(place)s)", record=name, place=title)
    if finding.uses is not None:
        title = joined([title, headlines.titles_counted(finding.uses)], "  ")
    yield _Line(title, indent=2, style=_STRONG)
    yield _Line(finding.message, indent=6)
    is_done = headlines.state_of(report, finding) == DONE
    if finding.field and not headlines.is_repaired(report, finding):
        yield _Line(joined([say("field"), finding.field], ": "), indent=6, style=_SOFT)
    if finding.suggestion and report.summary.get("lists") != RESOLVED:
        label = say("change") if is_done else say("cure")
        yield _Line(joined([label, finding.suggestion], ": "), indent=6, style=_CURE)
    if decision := presentation.decisions.by_key.get(finding._key):
        verdict = DECISION_NAMES.get(decision.verdict, decision.verdict)
        text = joined([decision.cells["editor"], verdict, decision.cells["note"]], "; ")
        yield _Line(
            joined([say("editor"), text], ": "), indent=6, style=ERROR if decision.verdict == STILL_THERE else ""
        )
    shown = row.followers[:_MOST_FOLLOWERS] if presentation.layout.limit else row.followers
    for follower in shown:
        text = say("in %(record)s: %(message)s", record=record_name(follower), message=follower.message)
        text = say("follows from it, %(finding)s", finding=text)
        yield _Line(joined([text, f"[{follower.check}]"], " "), indent=6, style=_SOFT)
    if len(shown) < len(row.followers):
        yield _more(len(row.followers) - len(shown), indent=6)


def _more(count: int, *, indent: int) -> _Line:
    return _Line(say("... and %(number)s more (--limit 0 shows all)", number=count), indent, _SOFT)


def _check_title(report: Report, state: str, check: str) -> _Line:
    state_name = headlines.state_name(report, state)
    return _Line(
        say("%(check)s (%(state)s): %(name)s", check=check, state=state_name, name=check_name(check)), style=state
    )


def _lines(report: Report, presentation: Presentation) -> Iterator[_Line]:
    layout = presentation.layout
    if "lists" in report.summary:
        yield from (_Line(headlines.title(report), style=_STRONG), _Line())
    for name, database in report.summary.get("databases", {}).items():
        yield from _database_lines(name, database, presentation)
    if catalogue := report.summary.get("catalogue"):
        titles = _in_files(headlines.titles_counted(catalogue["titles"]), catalogue["files"])
        yield from (_Line(joined([say("Catalogue"), titles], ": "), style=_STRONG), _Line())
    work = work_list(report)
    groups: dict[tuple[str, str], list[Row]] = {}
    for row in work.rows:
        groups.setdefault((headlines.state_of(report, row.finding), row.finding.check), []).append(row)
    for state, check in sorted(groups, key=lambda group: _STATES.index(group[0]), reverse=layout.gravest_last):
        rows = groups[state, check]
        yield _check_title(report, state, check)
        for row in rows[: layout.limit or None]:
            yield from _row_lines(row, report, presentation)
        if 0 < layout.limit < len(rows):
            yield _more(len(rows) - layout.limit, indent=2)
        yield _Line()
    for (severity, check), facts in itertools.groupby(work.common, lambda fact: (fact.severity, fact.check)):
        yield _check_title(report, severity, check)
        yield from (_Line(fact.sentence, indent=2) for fact in facts)
        yield _Line()
    yield from _count_lines(report, presentation)
    if hint := headlines.advice(report):
        yield _Line(hint)
    yield _Line(headlines.headline(report, work), style=_STRONG)


def _count_lines(report: Report, presentation: Presentation) -> Iterator[_Line]:
    words = presentation.language.words
    counts = headlines.check_counts(report)
    if not counts:
        return
    names = {state: words(headlines.state_name(report, state)) for state, _, _ in counts}
    width = max(len(WARNING), *map(len, names.values()))
    for state, check, count in counts:
        yield _Line(f"{words(count):>9}  {names[state]:<{width}}  {check}", style=state)
    yield _Line()


def render(report: Report, presentation: Presentation) -> Iterator[str]:
    """Yields the report's lines, each with its line feed."""
    layout = presentation.layout
    for text, indent, style in _lines(report, presentation):
        rows = [" " * indent + one_line(presentation.language.words(text))]
        if layout.width and len(rows[0]) > layout.width:
            # An indented row goes on with the one above, also when a cure is pasted back.
            rows = textwrap.wrap(
                rows[0],
                layout.width,
                subsequent_indent=" " * (indent + 2),
                break_on_hyphens=False,
                break_long_words=False,
            )
        for row in rows:
            yield f"{click.style(row, **_STYLES[style]) if layout.colour and style else row}\n"
