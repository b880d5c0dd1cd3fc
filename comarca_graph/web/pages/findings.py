"""The findings of the whole store, for its editors."""

import io

from flask import Response, abort, g, make_response, render_template, request
from markupsafe import Markup

from ...display.drawing import draw
from ...findings import SEVERITIES, Finding, Sketch
from ...reports.check_words import check_name, explanation
from ...reports.page import overview_html
from ...reports.presentation import Presentation
from ...reports.work_list import Common, Row, under_their_causes
from ...reports.writing import write_report
from ..checkup import Checkup
from .common import _, language, page_number, pages

_ON_A_PAGE = 50
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@pages.app_template_filter("check_name")
def _check_name(check: str) -> str:
    return language().words(check_name(check))


@pages.app_template_global()
def drawing_of(sketch: Sketch) -> str:
    return Markup(draw(sketch, language()))


@pages.app_template_global()
def rows_of(findings: list[Finding]) -> list[Row]:
    return under_their_causes(findings)


def _checkup() -> Checkup:
    if g.site.public:
        abort(404, _("A public server shows no findings."))
    checkup: Checkup = g.site.checkup(g.store)
    return checkup


def _is_chosen(finding: Finding | Common) -> bool:
    """Tells whether a finding is of the check and the severity that the address asks for."""
    check, severity = request.args.get("check"), request.args.get("severity")
    if check and finding.check != check:
        return False
    return not severity or finding.severity == severity


def _has_text(finding: Finding, text: str) -> bool:
    return not text or text in f"{finding.record} {finding.heading} {language().words(finding.message)}".casefold()


def _chosen_rows(rows: list[Row]) -> list[Row]:
    """A finding that follows from another is found in that one's row."""
    text = request.args.get("text", "").strip().casefold()
    if not text and not request.args.get("check") and not request.args.get("severity"):
        return rows
    chosen = []
    for row in rows:
        if any(_is_chosen(finding) and _has_text(finding, text) for finding in (row.finding, *row.followers)):
            chosen.append(row)
    return chosen


@pages.get("/findings")
def findings() -> str:
    checkup = _checkup()
    if not checkup.is_ready:
        return render_template("findings-to-come.html", checkup=checkup)
    found = checkup.all_findings
    rows = _chosen_rows(found.work.rows)
    common = [fact for fact in found.work.common if _is_chosen(fact)]
    check = request.args.get("check")
    totals = dict.fromkeys(SEVERITIES, 0)
    for finding in found.work.single:
        totals[finding.severity] += 1
    is_first_view = rows is found.work.rows and page_number() == 1
    start = (page_number() - 1) * _ON_A_PAGE
    return render_template(
        "findings.html",
        overview=Markup(overview_html(found.overview, language())) if is_first_view else "",
        counts=found.counts,
        totals=totals,
        explanation=explanation(check) if check and (rows or common) else "",
        total=len(rows),
        rows=rows[start : start + _ON_A_PAGE],
        common=common,
        page=page_number(),
        more=start + _ON_A_PAGE < len(rows),
    )


@pages.get("/findings.xlsx")
def work_list() -> Response:
    """The workbook that `check` would write."""
    checkup = _checkup()
    if not checkup.is_ready:
        return make_response(render_template("findings-to-come.html", checkup=checkup), 503)
    found = checkup.with_keys
    stream = io.BytesIO()
    write_report(found.report, "xlsx", stream, Presentation(language=language(), overview=found.overview))
    response = Response(stream.getvalue(), mimetype=_XLSX)
    response.headers["Content-Disposition"] = "attachment; filename=findings.xlsx"
    return response
