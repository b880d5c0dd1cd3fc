"""Writes a report as one HTML file that needs no network. Its script, report.js, shows the findings."""

import base64
import hashlib
import json
from collections.abc import Callable
from functools import partial
from typing import Any, BinaryIO

from ..display.drawing import draw
from ..display.language import Language
from ..findings import Finding, Report, records_counted
from ..messages import counting, joined, say
from ..output import one_line
from . import courses, headlines
from .check_words import check_name, explanation
from .decisions import record_to_edit
from .headlines import STATES, CheckCount, place, record_name
from .overview import DatabaseOverview
from .presentation import Presentation
from .templates import asset, filled
from .work_columns import STILL_THERE
from .work_list import Row, WorkList, work_list

# No language's plural depends on more than a number's last two digits, and on whether it is below 100.
_PLURALS_NEEDED = 200


def overview_html(overview: list[DatabaseOverview], language: Language) -> str:
    """Returns the overview's sections, for a report or for the findings page."""
    return "".join(filled("overview.html", language, overview=overview, courses=courses))


def _record_to_open(finding: Finding, language: Language) -> str:
    """Returns the name of the record that an editor has to open. One with no ID is named by its place in its file."""
    database = (finding.database or "").upper()
    record = record_to_edit(finding) or language.words(place(finding))
    heading = finding._edit_heading or finding.heading
    parts = [database, record]
    if heading:
        parts.append(f'"{heading}"')
    return " ".join(filter(None, parts))


def _row_for_the_script(row: Row, report: Report, presentation: Presentation) -> dict[str, Any]:
    """Returns what report.js reads of a row."""
    finding = row.finding
    language = presentation.language
    field = ""
    if finding.field and not headlines.is_repaired(report, finding):
        field = one_line(finding.field)
    note = ""
    if decision := presentation.decisions.by_key.get(finding._key):
        note = joined([decision.cells["editor"], decision.cells["note"]], ": ")
    followers = []
    for follower in row.followers:
        text = joined([record_name(follower), follower.message], ": ")
        followers.append({"check": follower.check, "state": follower.severity, "text": language.words(text)})
    return {
        "state": headlines.state_of(report, finding),
        "check": finding.check,
        "record": finding.record,
        "heading": finding.heading,
        "message": language.words(finding.message),
        "field": field,
        "cure": language.words(finding.suggestion or ""),
        "fixable": finding.fixable,
        "uses": finding.uses,
        "followers": followers,
        "isStillThere": presentation.decisions.verdict_on(finding) == STILL_THERE,
        "note": note,
        "toEdit": _record_to_open(finding, language),
        "place": language.words(place(finding)),
        "ordinal": finding._ordinal,
        "position": finding._position,
        "drawing": draw(row.sketch, language) if row.sketch else "",
    }


def _words_for_the_script(report: Report, language: Language) -> dict[str, Any]:
    """Returns every text that report.js shows of its own, in the report's language."""
    messages = {
        "cure": say("Cure"),
        "change": say("Change"),
        "fixable": say("fix would do it"),
        "follows": say("Follows from it"),
        "stillThere": say("marked done, but still there"),
        "none": say("No findings in single records"),
        "range": say("%(first)s to %(last)s of %(total)s", first="{first}", last="{last}", total="{total}"),
    }
    words: dict[str, Any] = {name: language.words(message) for name, message in messages.items()}
    words["thousand"] = language.number(1000)
    words["checks"] = {check: language.words(check_name(check)) for check in report.summary["checks"]}
    words["findings"] = _plurals(_findings_counted, language)
    words["titles"] = _plurals(headlines.titles_counted, language) if "catalogue" in report.summary else []
    return words


def _findings_counted(count: int) -> str:
    return counting("%(number)s finding", "%(number)s findings", count)


def _plurals(message: Callable[[int], str], language: Language) -> list[str]:
    """Returns a message for each number that has a grammar of its own, with {number} in place of that number."""
    return [language.words(message(count)).replace(str(count), "{number}") for count in range(_PLURALS_NEEDED)]


def _fields_of_records(work: WorkList, presentation: Presentation) -> dict[int, list[str]]:
    """Returns the fields of each record that a row is about, by the record's ordinal."""
    wanted = {row.finding._ordinal for row in work.rows}
    if not wanted:  # then the records need not be read again
        return {}
    fields = {}
    for record in presentation.records():
        if record.ordinal in wanted:
            fields[record.ordinal] = [one_line(str(field)) for field in record.fields]
    return fields


def _data_for_the_script(report: Report, work: WorkList, presentation: Presentation) -> str:
    """Returns the JSON that report.js reads: the rows, the fields of their records, and the script's own words."""
    # The keys are given once, since a report may have a million rows.
    keys: list[str] = []
    rows = []
    for row in work.rows:
        values = _row_for_the_script(row, report, presentation)
        if not keys:
            keys = list(values)
        rows.append(list(values.values()))
    data = {
        "keys": keys,
        "findings": rows,
        "records": _fields_of_records(work, presentation),
        "words": _words_for_the_script(report, presentation.language),
    }
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return text.replace("<", "\\u003c")  # with no < in it, nothing in the data can end its <script> element


def _checks_to_list(report: Report, counts: list[CheckCount]) -> list[CheckCount]:
    """Returns each check once, with the state of its first finding and the number of all its findings."""
    first_states: dict[str, str] = {}
    for count in counts:
        first_states.setdefault(count.check, count.state)
    return [CheckCount(first_states[check], check, total) for check, total in report.summary["checks"].items()]


def _hash_of(script: str) -> str:
    """Returns the hash by which the page's Content-Security-Policy lets this script run, and no other."""
    digest = hashlib.sha256(script.encode()).digest()
    return base64.b64encode(digest).decode()


def write_html(report: Report, presentation: Presentation, stream: BinaryIO) -> None:
    """Writes a report as a page that holds its own style sheet, script and data."""
    language = presentation.language
    work = work_list(report)
    data = _data_for_the_script(report, work, presentation)
    counts = headlines.check_counts(report)
    states_present = {count.state for count in counts}
    script = asset("report.js")
    page = filled(
        "report.html",
        language,
        title=headlines.title(report),
        headline=headlines.headline(report, work),
        summary=report.summary,
        overview=overview_html(presentation.overview, language),
        shape_rows=headlines.shape_rows,
        records_counted=records_counted,
        titles_counted=headlines.titles_counted,
        checks=_checks_to_list(report, counts),
        states=[state for state in STATES if state in states_present],
        state_name=partial(headlines.state_name, report),
        check_name=check_name,
        explanation=explanation,
        common=work.common,
        advice=headlines.advice(report),
        style=asset("style.css"),
        script=script,
        script_hash=_hash_of(script),
        data=data,
    )
    stream.writelines(part.encode(errors="replace") for part in page)
