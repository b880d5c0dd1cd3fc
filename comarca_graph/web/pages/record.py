"""A record: as a page, or as RDF."""

import io

from flask import Response, abort, g, make_response, redirect, render_template, request
from markupsafe import Markup

from ...display import diagram, entry, particulars
from ...findings import SEVERITIES, Finding
from ...format.relations import NARROWER
from ...graph.syntaxes import write_turtle_as
from ...graph.terms import HEADER
from ...records.authority import Authority
from ...records.model import Record
from ...store.browsing import Browser
from ...store.triples import turtle_of
from ..checkup import Checkup
from ..endpoint import SYNTAXES, negotiated
from . import surroundings
from .common import DATABASE, _, address, browser, language, pages

_MOST_LISTED = 200
_WIDTHS = {"narrow": 340, "wide": 720}


@pages.get(f"/{DATABASE}/<path:record_id>")
def record(database: str, record_id: str) -> Response:
    lists = browser(database)
    if not (records := lists.file.records(record_id, limit=1)):
        survivors = lists.file.replacements_of_id(record_id)
        if len(survivors) == 1:  # a merge has left no record with this ID
            return make_response(redirect(address(database, survivors[0].record.id), 303))
        abort(404, _("%(database)s has no record %(id)s.") % {"database": database.upper(), "id": record_id})
    by_name = {syntax: kind for kind, syntax in SYNTAXES.items()}
    kind = by_name.get(request.args.get("format", "")) or negotiated(("text/html", *SYNTAXES))
    if kind is None:
        abort(406, f"A record can be had as text/html, {', '.join(SYNTAXES)}.")
    if kind == "text/html":
        response = make_response(_page(Authority(records[0]), lists))
    else:
        stream = io.BytesIO()
        write_turtle_as(SYNTAXES[kind], HEADER, [turtle_of(records, lists.file, g.store.mapping)], stream)
        response = Response(stream.getvalue(), mimetype=kind)
    response.vary.add("Accept")
    return response


def _findings(checkup: Checkup, record: Record) -> list[Finding]:
    """Returns all that `check` says of the record, here or in another, errors first."""
    found = checkup.involving(record, limit=_MOST_LISTED)
    return sorted(found, key=lambda finding: SEVERITIES.index(finding.severity))


def _page(authority: Authority, lists: Browser) -> str:
    record = authority.record
    relations = surroundings.relations(authority, lists)
    paths, more_paths = surroundings.paths(lists, record.id) if authority.live else ([], False)
    successors = lists.file.replacements(authority)[:_MOST_LISTED]
    findings: list[Finding] = []
    unfinished = None
    if not g.site.public:  # findings are the editors' business
        checkup = g.site.checkup(g.store)
        if checkup.is_ready:
            findings = _findings(checkup, record)
        else:
            unfinished = checkup
    heading = language().translation(authority) or entry.label(authority)
    others = [entry.label(authority), *(point.text for point in authority.headings[1:] + authority.parallels)]
    return render_template(
        "record.html",
        authority=authority,
        record=record,
        database=record.database,
        heading=heading,
        other_headings=[text for text in dict.fromkeys(others) if text and text != heading],
        successors=lists.at([each.record.ordinal for each in successors]).values(),
        notes=entry.notes(authority, language()),
        variants=[entry.tracing(point, language()) for point in authority.variants if not point.system],
        paths=paths,
        more_paths=more_paths,
        narrower=lists.steps(record.id, NARROWER, limit=_MOST_LISTED) if authority.live else [],
        narrower_count=lists.count_steps(record.id, NARROWER),
        relations=relations,
        coded=particulars.coded(authority, language()),
        elsewhere=list(particulars.elsewhere(authority, language())),
        diagrams=[
            (each.title, Markup("".join(diagram.svg(each, width, style) for style, width in _WIDTHS.items())))
            for each in (surroundings.diagrams(authority, lists, relations) if authority.live else ())
        ],
        findings=findings,
        unfinished=unfinished,
        marked={finding._position for finding in findings if finding._ordinal == record.ordinal},
    )
