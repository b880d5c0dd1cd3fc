"""The findings of the whole store, for its editors."""

from flask import abort, g, render_template, request
from markupsafe import Markup

from ...display.drawing import draw
from ...findings import SEVERITIES, Finding
from ...reports.overview import explanation
from .common import _, page_number, pages

_ON_A_PAGE = 50


def _has_text(finding: Finding, text: str) -> bool:
    return text in f"{finding.record} {finding.heading} {finding.message}".casefold()


def _faulty_field(finding: Finding) -> str:
    records = g.store.files[finding.database].records_at([finding._ordinal] if finding._position else [])
    return "".join(str(record.fields[finding._position - 1]) for record in records)


@pages.get("/findings")
def findings() -> str:
    if g.site.public:
        abort(404, _("A public server shows no findings."))
    checkup = g.site.checkup(g.store)
    if not checkup.is_ready:
        return render_template("findings-to-come.html", checkup=checkup)
    (single, common), counts = checkup.overview
    check = request.args.get("check")
    for key in ("check", "severity"):
        if wanted := request.args.get(key):
            single = [finding for finding in single if getattr(finding, key) == wanted]
            common = [fact for fact in common if getattr(fact, key) == wanted]
    if text := request.args.get("text", "").strip().casefold():
        single = [finding for finding in single if _has_text(finding, text)]
    start = (page_number() - 1) * _ON_A_PAGE
    return render_template(
        "findings.html",
        counts=counts,
        totals={name: sum(count for key, count in counts.items() if key[0] == name) for name in SEVERITIES},
        explanation=explanation(check) if check and (single or common) else "",
        total=len(single),
        rows=[
            (finding, _faulty_field(finding), Markup(draw(finding._sketch)) if finding._sketch else "")
            for finding in single[start : start + _ON_A_PAGE]
        ],
        common=common,
        page=page_number(),
        more=start + _ON_A_PAGE < len(single),
    )
