"""The report as one HTML file that needs no network."""

import base64
import hashlib
import json
from collections.abc import Callable
from functools import partial
from typing import Any, BinaryIO

from ..display.drawing import draw
from ..display.language import Language
from ..findings import SEVERITIES, Finding, Report, records_counted
from ..messages import counting, joined, say
from ..output import one_line
from . import courses, headlines
from .check_words import check_name, explanation
from .headlines import DONE, place, record_name
from .overview import DatabaseOverview
from .presentation import Presentation
from .templates import asset, filled
from .work_columns import STILL_THERE
from .work_list import Row, work_list

# No language's plural depends on more than a number's last two digits, and on whether it is below 100.
_PLURALS_NEEDED = 200


def overview_html(overview: list[DatabaseOverview], language: Language) -> str:
    """Returns the overview's sections, for a report or for the findings page."""
    return "".join(filled("overview.html", language, overview=overview, courses=courses))


def _to_edit(finding: Finding, language: Language) -> str:
    """Returns the record that an editor has to open."""
    heading = finding._edit_heading or finding.heading
    record = finding.edit or finding.record or language.words(place(finding))
    parts = [(finding.database or "").upper(), record, f'"{heading}"' if heading else ""]
    return " ".join(filter(None, parts))


def _for_the_script(row: Row, report: Report, presentation: Presentation) -> dict[str, Any]:
    """Returns what report.js reads of a row."""
    finding, language = row.finding, presentation.language
    decision = presentation.decisions.by_key.get(finding._key)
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
        "field": "" if headlines.is_repaired(report, finding) else one_line(finding.field or ""),
        "cure": language.words(finding.suggestion or ""),
        "fixable": finding.fixable,
        "uses": finding.uses,
        "followers": followers,
        "isStillThere": presentation.decisions.verdict_on(finding) == STILL_THERE,
        "note": joined([decision.cells["editor"], decision.cells["note"]], ": ") if decision else "",
        "toEdit": _to_edit(finding, language),
        "place": language.words(place(finding)),
        "ordinal": finding._ordinal,
        "position": finding._position,
        "drawing": draw(row.sketch, language) if row.sketch else "",
    }


def _words_for_the_script(report: Report, language: Language) -> dict[str, Any]:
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
    words["findings"] = _plurals(lambda count: counting("%(number)s finding", "%(number)s findings", count), language)
    words["titles"] = _plurals(headlines.titles_counted, language) if "catalogue" in report.summary else []
    return words


def _plurals(message: Callable[[int], str], language: Language) -> list[str]:
    """Returns a message for each number that has a grammar of its own, with {number} in place of that number."""
    return [language.words(message(count)).replace(str(count), "{number}") for count in range(_PLURALS_NEEDED)]


def write_html(report: Report, presentation: Presentation, stream: BinaryIO) -> None:
    language = presentation.language
    work = work_list(report)
    # The keys are given once, since a report may have a million rows.
    keys: list[str] = []
    values = []
    for row in work.rows:
        for_the_script = _for_the_script(row, report, presentation)
        keys = keys or list(for_the_script)
        values.append(list(for_the_script.values()))
    wanted = {row.finding._ordinal for row in work.rows}
    records = {}
    if wanted:
        for record in presentation.records():
            if record.ordinal in wanted:
                records[record.ordinal] = [one_line(str(field)) for field in record.fields]
    data = {"keys": keys, "findings": values, "records": records, "words": _words_for_the_script(report, language)}
    counts = headlines.check_counts(report)
    first_state = {check: state for state, check, _ in reversed(counts)}
    present = {state for state, _, _ in counts}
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
        checks=[(check, first_state[check], count) for check, count in report.summary["checks"].items()],
        states=[state for state in (*SEVERITIES, DONE) if state in present],
        state_name=partial(headlines.state_name, report),
        check_name=check_name,
        explanation=explanation,
        common=work.common,
        advice=headlines.advice(report),
        style=asset("style.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        # With no < in it, nothing in the data can end its <script> element.
        data=json.dumps(data, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
    )
    stream.writelines(part.encode(errors="replace") for part in page)
