"""The page that lists the findings of the whole store for its editors, and the work list that they can download."""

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
from .blueprint import pages
from .visit import _, language, page_number

_ON_A_PAGE = 50
_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@pages.app_template_filter("check_name")
def _check_name(check: str) -> str:
    return language().words(check_name(check))


@pages.app_template_global()
def drawing_of(sketch: Sketch) -> str:
    """Returns the SVG drawing of a finding's sketch."""
    return Markup(draw(sketch, language()))


@pages.app_template_global()
def rows_of(findings: list[Finding]) -> list[Row]:
    """Returns the findings as rows, in which each finding is listed under the one that it follows from."""
    return under_their_causes(findings)


def _checkup() -> Checkup:
    """Returns the store's findings, which may not be ready yet. A public server answers 404."""
    if g.site.public:
        abort(404, _("A public server shows no findings."))
    checkup: Checkup = g.site.checkup(g.store)
    return checkup


def _is_chosen(finding: Finding | Common) -> bool:
    """Tells whether a finding is of the check and the severity that the address asks for."""
    check = request.args.get("check")
    severity = request.args.get("severity")
    if check and finding.check != check:
        return False
    return not severity or finding.severity == severity


def _has_text(finding: Finding, text: str) -> bool:
    """Tells whether a finding has this case-folded text in its record's ID, its heading or its message."""
    if not text:
        return True
    searched = f"{finding.record} {finding.heading} {language().words(finding.message)}"
    return text in searched.casefold()


def _filter_text() -> str:
    return request.args.get("text", "").strip().casefold()


def _is_filtered() -> bool:
    """Tells whether the address asks for only some of the findings."""
    return any([_filter_text(), request.args.get("check"), request.args.get("severity")])


def _chosen_rows(rows: list[Row]) -> list[Row]:
    """Returns the rows that pass the filters. A row also passes by a finding that follows from its own."""
    if not _is_filtered():
        return rows
    text = _filter_text()
    chosen = []
    for row in rows:
        for finding in (row.finding, *row.followers):
            if _is_chosen(finding) and _has_text(finding, text):
                chosen.append(row)
                break
    return chosen


def _totals_by_severity(findings: list[Finding]) -> dict[str, int]:
    totals = dict.fromkeys(SEVERITIES, 0)
    for finding in findings:
        totals[finding.severity] += 1
    return totals


@pages.get("/findings")
def findings() -> str:
    """Shows one page of the findings that pass the filters. The first page of all findings also has the overview."""
    checkup = _checkup()
    if not checkup.is_ready:
        return render_template("findings-to-come.html", checkup=checkup)
    found = checkup.all_findings
    rows = _chosen_rows(found.work.rows)
    common = [fact for fact in found.work.common if _is_chosen(fact)]
    page = page_number()
    start = (page - 1) * _ON_A_PAGE

    overview = ""
    if page == 1 and not _is_filtered():
        overview = Markup(overview_html(found.overview, language()))
    check = request.args.get("check")
    has_findings = bool(rows or common)
    check_explanation = ""
    if check and has_findings:
        check_explanation = explanation(check)

    return render_template(
        "findings.html",
        overview=overview,
        counts=found.counts,
        totals=_totals_by_severity(found.work.single),
        explanation=check_explanation,
        total=len(rows),
        rows=rows[start : start + _ON_A_PAGE],
        common=common,
        page=page,
        more=start + _ON_A_PAGE < len(rows),
    )


@pages.get("/findings.xlsx")
def work_list() -> Response:
    """Gives the workbook that `check` would write."""
    checkup = _checkup()
    if not checkup.is_ready:
        return make_response(render_template("findings-to-come.html", checkup=checkup), 503)
    found = checkup.with_keys
    stream = io.BytesIO()
    write_report(found.report, "xlsx", stream, Presentation(language=language(), overview=found.overview))
    response = Response(stream.getvalue(), mimetype=_XLSX)
    response.headers["Content-Disposition"] = "attachment; filename=findings.xlsx"
    return response
