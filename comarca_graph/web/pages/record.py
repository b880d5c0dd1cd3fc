"""A record: as a page, or as RDF."""

import io
from typing import Any

from flask import Response, abort, g, make_response, redirect, render_template, request
from markupsafe import Markup

from ...display import diagram, entry, particulars
from ...findings import SEVERITIES, Finding
from ...format.relations import NARROWER
from ...graph.syntaxes import write_turtle_as
from ...graph.terms import HEADER, PLACEHOLDER_BASE, record_iri
from ...records.authority import Authority
from ...records.model import Record
from ...store.browsing import Browser
from ...store.triples import turtle_of
from ..checkup import Checkup
from ..endpoint import SYNTAXES, negotiated
from . import drawings, schema_org, surroundings, tree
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


def _permanent_address(record: Record) -> str:
    """Returns the record's IRI. While the store has no base IRI of its own, this server's address stands for that."""
    base = g.store.mapping.base
    return record_iri(request.url_root if base == PLACEHOLDER_BASE else base, record)


def _hierarchy(record: Record, lists: Browser, paths: list[surroundings.Path]) -> tree.Tree | None:
    """Returns the tree, opened along the record's first path, if the record is in the hierarchy."""
    if not paths and not lists.count_steps(record.id, NARROWER):
        return None
    above = paths[0].terms if paths else []
    return tree.around(lists, [*above, lists.at([record.ordinal])[record.ordinal]])


def _drawn(
    authority: Authority, lists: Browser, relations: list[surroundings.RelatedRecord]
) -> list[tuple[str, Markup]]:
    """Returns each drawing's title, and the drawing in two widths, of which the style sheet shows one."""
    drawn = []
    for each in drawings.diagrams(authority, lists, relations):
        in_both_widths = [diagram.svg(each, width, style) for style, width in _WIDTHS.items()]
        drawn.append((each.title, Markup("".join(in_both_widths))))
    return drawn


def _for_readers(authority: Authority, lists: Browser) -> dict[str, Any]:
    """Returns what the page says of any record, in use or not."""
    facts, housekeeping = particulars.coded_in_two(authority, language())
    other_headings = particulars.names(authority, authority.headings + authority.parallels, language())
    variants = [point for point in authority.variants if not point.system]
    successors = lists.file.replacements(authority)[:_MOST_LISTED]
    return {
        "other_headings": [name for name in other_headings if name.text != _without_code(authority)],
        "successors": lists.at([each.record.ordinal for each in successors]).values(),
        "notes": entry.notes(authority, language()),
        "variants": particulars.names(authority, variants, language()),
        "facts": facts,
        "housekeeping": housekeeping,
        "place": particulars.place_of(authority),
        "elsewhere": list(particulars.elsewhere(authority, language())),
        "relations": surroundings.relations(authority, lists),
        "permanent_address": _permanent_address(authority.record),
    }


def _without_code(authority: Authority) -> str:
    """Returns the heading in the page's language, without a researcher code."""
    return language().translation(authority) or authority.heading


def _of_a_live_record(authority: Authority, lists: Browser, shown: dict[str, Any]) -> dict[str, Any]:
    """Returns what the page says only of a record that is in use, beside what is `shown` already."""
    record = authority.record
    paths, more_paths = surroundings.paths(lists, record.id)
    link = {"id": record.id or "", "database": record.database, "heading": authority.heading}
    return {
        "paths": paths,
        "more_paths": more_paths,
        "hierarchy": _hierarchy(record, lists, paths),
        "narrower": lists.steps(record.id, NARROWER, limit=_MOST_LISTED),
        "narrower_count": lists.count_steps(record.id, NARROWER),
        "diagrams": _drawn(authority, lists, shown["relations"]),
        "catalogue_address": g.imprint.catalogue_address(language().code, **link)
        if authority.record_type not in ("y", "z")
        else "",
        "schema_org": schema_org.description(
            authority, address=shown["permanent_address"], name=_without_code(authority), elsewhere=shown["elsewhere"]
        ),
    }


def _for_editors(record: Record) -> dict[str, Any]:
    checkup = g.site.checkup(g.store)
    if not checkup.is_ready:
        return {"unfinished": checkup}
    findings = _findings(checkup, record)
    faults = [finding for finding in findings if finding.severity != "info"]  # a marked field is red
    marked = {fault._position for fault in faults if fault._ordinal == record.ordinal}
    return {"findings": findings, "marked": marked}


def _page(authority: Authority, lists: Browser) -> str:
    record = authority.record
    heading = language().translation(authority) or entry.label(authority)
    shown = _for_readers(authority, lists)
    if authority.live:
        shown |= _of_a_live_record(authority, lists, shown)
    if not g.site.public:
        shown |= _for_editors(record)
    return render_template(
        "record.html", authority=authority, record=record, database=record.database, heading=heading, **shown
    )
