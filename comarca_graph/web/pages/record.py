"""Serves one record, as a page or as RDF."""

import io
from typing import Any

from flask import Response, abort, g, make_response, redirect, render_template, request
from markupsafe import Markup

from ...display import diagram, entry, particulars
from ...findings import SEVERITIES, Finding
from ...format.relations import NARROWER
from ...graph.syntaxes import write_turtle_as
from ...graph.terms import HEADER, PLACEHOLDER_BASE, record_iri
from ...records.authority import REFERENCE_OR_EXPLANATORY, Authority
from ...records.model import Record
from ...store.browsing import Browser
from ...store.triples import turtle_of
from ..checkup import Checkup
from ..endpoint import SYNTAXES, negotiated
from . import drawings, schema_org, surroundings, tree
from .blueprint import DATABASE, address, pages
from .visit import _, browser_of, language

_MOST_LISTED = 200
_WIDTHS = {"narrow": 340, "wide": 720}  # of a drawing in pixels, by its CSS class


@pages.get(f"/{DATABASE}/<path:record_id>")
def record(database: str, record_id: str) -> Response:
    """Gives a record in the format that the client asks for."""
    browser = browser_of(database)
    records = browser.file.records(record_id, limit=1)
    if not records:
        return _redirect_to_survivor(browser, record_id)
    media_type = _media_type()
    if media_type == "text/html":
        response = make_response(_page(Authority(records[0]), browser))
    else:
        stream = io.BytesIO()
        turtle = turtle_of(records, browser.file, g.store.mapping)
        write_turtle_as(SYNTAXES[media_type], HEADER, [turtle], stream)
        response = Response(stream.getvalue(), mimetype=media_type)
    response.vary.add("Accept")
    return response


def _redirect_to_survivor(browser: Browser, record_id: str) -> Response:
    """Redirects from an ID that a merge has left without a record to the record that took it in. Else answers 404."""
    database = browser.database
    survivors = browser.file.replacements_of_id(record_id)
    if len(survivors) != 1:
        abort(404, _("%(database)s has no record %(id)s.") % {"database": database.upper(), "id": record_id})
    return make_response(redirect(address(database, survivors[0].record.id), 303))


def _media_type() -> str:
    """Returns the media type that ?format= names, or else the best one that the client accepts."""
    for media_type, syntax in SYNTAXES.items():
        if syntax == request.args.get("format"):
            return media_type
    accepted = negotiated(("text/html", *SYNTAXES))
    if accepted is None:
        abort(406, f"A record can be had as text/html, {', '.join(SYNTAXES)}.")
    return accepted


def _findings(checkup: Checkup, record: Record) -> list[Finding]:
    """Returns the record's own findings and those of other records that name it, errors first."""
    found = checkup.involving(record, limit=_MOST_LISTED)
    return sorted(found, key=lambda finding: SEVERITIES.index(finding.severity))


def _permanent_address(record: Record) -> str:
    """Returns the record's IRI. While the store has no base IRI of its own, this server's address stands for that."""
    base = g.store.mapping.base
    if base == PLACEHOLDER_BASE:
        base = request.url_root
    return record_iri(base, record)


def _hierarchy(record: Record, browser: Browser, paths: list[surroundings.PathFromTop]) -> tree.Tree | None:
    """Returns the tree, opened along the record's first path, if the record is in the hierarchy."""
    if not paths and not browser.count_steps(record.id, NARROWER):
        return None
    above = paths[0].terms if paths else []
    own_term = browser.at([record.ordinal])[record.ordinal]
    return tree.around(browser, [*above, own_term])


def _drawn(
    authority: Authority, browser: Browser, relations: list[surroundings.RelatedRecord]
) -> list[tuple[str, Markup]]:
    """Returns each drawing's title, and the drawing in two widths, of which the style sheet shows one."""
    drawn = []
    for drawing in drawings.diagrams(authority, browser, relations):
        in_both_widths = [diagram.svg(drawing, width, style) for style, width in _WIDTHS.items()]
        drawn.append((drawing.title, Markup("".join(in_both_widths))))
    return drawn


def _for_readers(authority: Authority, browser: Browser) -> dict[str, Any]:
    """Returns what the page says of any record, in use or not."""
    facts, housekeeping = particulars.facts_and_housekeeping(authority, language())
    other_headings = particulars.names(authority, authority.headings + authority.parallels, language())
    variants = [point for point in authority.variants if not point.system]
    successors = browser.file.replacements(authority)[:_MOST_LISTED]
    return {
        "other_headings": [name for name in other_headings if name.text != _plain_heading(authority)],
        "successors": browser.at([successor.record.ordinal for successor in successors]).values(),
        "notes": entry.notes(authority, language()),
        "variants": particulars.names(authority, variants, language()),
        "facts": facts,
        "housekeeping": housekeeping,
        "place": particulars.place_of(authority),
        "elsewhere": list(particulars.elsewhere(authority, language())),
        "relations": surroundings.relations(authority, browser),
        "permanent_address": _permanent_address(authority.record),
    }


def _plain_heading(authority: Authority) -> str:
    """Returns the heading in the page's language, without a researcher code."""
    return language().translation(authority) or authority.heading


def _catalogue_address(authority: Authority) -> str:
    """Returns the link to the library's catalogue, or "". A reference or explanatory record gets none."""
    if authority.record_type in REFERENCE_OR_EXPLANATORY:
        return ""
    record = authority.record
    values = {"id": record.id or "", "database": record.database, "heading": authority.heading}
    link: str = g.imprint.catalogue_address(language().code, **values)
    return link


def _of_a_live_record(authority: Authority, browser: Browser, shown: dict[str, Any]) -> dict[str, Any]:
    """Returns what the page says only of a record that is in use, beside what is `shown` already."""
    record = authority.record
    paths, more_paths = surroundings.paths(browser, record.id)
    return {
        "paths": paths,
        "more_paths": more_paths,
        "hierarchy": _hierarchy(record, browser, paths),
        "narrower": browser.steps(record.id, NARROWER, limit=_MOST_LISTED),
        "narrower_count": browser.count_steps(record.id, NARROWER),
        "diagrams": _drawn(authority, browser, shown["relations"]),
        "catalogue_address": _catalogue_address(authority),
        "schema_org": schema_org.description(
            authority, address=shown["permanent_address"], name=_plain_heading(authority), elsewhere=shown["elsewhere"]
        ),
    }


def _for_editors(record: Record) -> dict[str, Any]:
    """Returns the record's findings, and the positions of the fields to mark. A public server shows neither."""
    checkup = g.site.checkup(g.store)
    if not checkup.is_ready:
        return {"unfinished": checkup}
    findings = _findings(checkup, record)
    own_findings = [finding for finding in findings if finding._ordinal == record.ordinal]
    # A marked field is red, which would be too much for a finding that only informs.
    marked = {finding._position for finding in own_findings if finding.severity != "info"}
    return {"findings": findings, "marked": marked}


def _page(authority: Authority, browser: Browser) -> str:
    record = authority.record
    heading = language().translation(authority) or entry.label(authority)
    shown = _for_readers(authority, browser)
    if authority.live:
        shown |= _of_a_live_record(authority, browser, shown)
    if not g.site.public:
        shown |= _for_editors(record)
    return render_template(
        "record.html", authority=authority, record=record, database=record.database, heading=heading, **shown
    )
