"""/reconcile/{database}: version 0.2 of the Reconciliation Service API, for OpenRefine.

Any page may call these routes, as the protocol demands, so they give only what --public keeps.
"""

import json
from typing import Any

from flask import Blueprint, Response, abort, g, jsonify, make_response, render_template, request, url_for
from werkzeug.exceptions import HTTPException

from ..display import entry, particulars
from ..display.language import ENGLISH
from ..format.codes import ENTITY_CLASSES, terms
from ..graph.terms import CM
from ..reconciling import candidates, scoring
from ..reconciling.claims import property_called
from ..reconciling.properties import PROPERTIES, Value
from ..reconciling.query import Query
from ..reconciling.suggesting import suggest as suggested
from ..records.authority import Authority
from ..records.model import CONOR
from ..store.database_file import DatabaseFile, Hit

reconciliation = Blueprint("reconciliation", __name__, url_prefix="/reconcile/<any(sgc, conor, unimarc):database>")
MOST_QUERIES, MOST_IDS, MOST_CANDIDATES = 50, 500, 25
_BATCH_SIZE = 10  # which clients are asked to send
_SUGGESTIONS, _MOST_SKIPPED = 10, 100
_MOST_VALUES = 20  # of a property in a query, and of properties


@reconciliation.after_request
def _allow_any_origin(response: Response) -> Response:
    response.headers["Access-Control-Allow-Origin"] = "*"
    response.headers["Access-Control-Allow-Headers"] = "*"
    return response


@reconciliation.errorhandler(404)
@reconciliation.errorhandler(HTTPException)
def _refused(error: HTTPException) -> tuple[Response, int]:
    return jsonify(status="error", message=error.description), error.code or 400


def _file(database: str) -> DatabaseFile:
    file: DatabaseFile = g.store.files.get(database) or abort(404, f"there are no {database} records here")
    return file


def _types(database: str) -> list[dict[str, str]]:
    names = [ENTITY_CLASSES[code] for code in ("ab" if database == CONOR else "jabcefhil")]
    return [{"id": name, "name": terms()[name].en} for name in names]


def _identifier_space(database: str) -> str:
    return f"{g.store.mapping.base}{database}/"


def _start_of_pages(database: str) -> str:
    return f"{request.url_root}{database}/"


def _manifest(database: str) -> dict[str, Any]:
    root = url_for(".service", database=database, _external=True)
    suggest = {
        kind: {"service_url": root, "service_path": f"/suggest/{kind}"} for kind in ("entity", "type", "property")
    }
    return {
        "versions": ["0.2"],
        "name": f"{database.upper()} (comarca)",
        "identifierSpace": _identifier_space(database),
        "schemaSpace": CM,
        "defaultTypes": _types(database),
        "batchSize": _BATCH_SIZE,
        "view": {"url": _start_of_pages(database) + "{{id}}"},
        "preview": {"url": f"{root}/preview?id={{{{id}}}}", "width": 400, "height": 200},
        "suggest": suggest,
        "extend": {"propose_properties": {"service_url": root, "service_path": "/properties"}},
    }


def _object(value: Any, what: str) -> dict[str, Any]:
    return value if isinstance(value, dict) else abort(400, f"{what} must be a JSON object")


def _parameter(name: str) -> dict[str, Any]:
    try:
        return _object(json.loads(request.values[name]), name)
    except (ValueError, RecursionError) as error:
        abort(400, f"{name} is not JSON: {error}")


def _several(value: Any) -> list[Any]:
    return [each for each in (value if isinstance(value, list) else [value]) if each is not None]


def _text(value: Any) -> str:
    """Of a string, a number, or an entity with an ID."""
    value = value.get("id") if isinstance(value, dict) else value
    if not isinstance(value, str | int | float):
        abort(400, "a query, type, ID or value must be a string, a number or an object with an id")
    return str(value)[:1000].encode(errors="replace").decode()


def _term(value: Any) -> str:
    return _text(value).removeprefix(CM).removeprefix("cm:")


def _given(asked: dict[str, Any]) -> dict[str, list[str]]:
    """Returns the values of a query's properties. None is passed over, since it might have contradicted."""
    properties = _several(asked.get("properties"))
    given: dict[str, list[str]] = {}
    for each in properties[:_MOST_VALUES]:
        values = _several(_object(each, "a property").get("v"))[:_MOST_VALUES]
        given.setdefault(_term(each.get("pid")), []).extend(map(_text, values))
    if len(properties) > _MOST_VALUES:
        abort(413, f"a query may have at most {_MOST_VALUES} properties")
    return given


def _query(asked: dict[str, Any], database: str) -> Query:
    if not isinstance(limit := asked.get("limit") or 5, int | float) or not limit >= 1:
        abort(400, "limit must be a positive number")
    return Query(
        text=_text(asked.get("query") or ""),
        types=frozenset(map(_term, _several(asked.get("type") or None))),
        given=_given(asked),
        limit=int(min(limit, MOST_CANDIDATES)),
        iri_starts=(_identifier_space(database), _start_of_pages(database)),
    )


def _entity(authority: Authority) -> dict[str, Any]:
    kind = ENTITY_CLASSES.get(authority.kind)
    description = " ".join(entry.notes(authority))[:200] or (terms()[kind].en if kind else "")
    types = [{"id": kind, "name": terms()[kind].en}] if kind else []
    return {"id": authority.record.id, "name": entry.label(authority), "description": description, "type": types}


def _result(file: DatabaseFile, query: Query) -> dict[str, Any]:
    found, is_match = scoring.reconcile(file, query)
    result = []
    for place, candidate in enumerate(found):
        features = {"name": round(candidate.likeness, 3), **candidate.verdicts}
        result.append(
            _entity(candidate.authority)
            | {
                "score": candidate.score,
                "match": is_match and place == 0,
                "features": [{"id": name, "value": value} for name, value in features.items()],
            }
        )
    return {"result": result}


def _cell(value: Value) -> dict[str, Any]:
    if isinstance(value, Hit):
        return {"id": value.id, "name": value.heading}
    return {"int": value} if isinstance(value, int) else {"str": value}


def _extension(file: DatabaseFile, asked: dict[str, Any]) -> dict[str, Any]:
    ids = list(map(_text, _several(asked.get("ids"))))
    names = {_text(each): property_called(_term(each)) or _term(each) for each in _several(asked.get("properties"))}
    if len(ids) > MOST_IDS:
        abort(413, f"ask for at most {MOST_IDS} IDs at once")
    if unknown := set(names.values()) - PROPERTIES.keys():
        abort(400, f"{min(unknown)} is no property; use {', '.join(PROPERTIES)}")
    rows = {}
    for record_id in ids:
        authority = candidates.public_with_id(file, record_id)
        live = candidates.live_records(file, authority) if authority else []
        rows[record_id] = {
            asked_as: list(map(_cell, PROPERTIES[name].values(live[0], file))) if len(live) == 1 else []
            for asked_as, name in names.items()
        }
    return {"meta": [{"id": asked_as, "name": PROPERTIES[name].name} for asked_as, name in names.items()], "rows": rows}


@reconciliation.route("", methods=["GET", "POST"])
@reconciliation.route("/", methods=["GET", "POST"], endpoint="with_slash")
def service(database: str) -> Response:
    file = _file(database)
    if "queries" in request.values:
        if len(batch := _parameter("queries")) > MOST_QUERIES:
            abort(413, f"a batch may have at most {MOST_QUERIES} queries")
        queries = {key: _query(_object(asked, "a query"), database) for key, asked in batch.items()}
        return jsonify({key: _result(file, query) for key, query in queries.items()})
    if "extend" in request.values:
        return jsonify(_extension(file, _parameter("extend")))
    if request.method == "POST":
        abort(400, 'send a form with "queries" or "extend"')
    return jsonify(_manifest(database))


@reconciliation.get("/suggest/<any(entity, type, property):kind>")
def suggest(database: str, kind: str) -> Response:
    file, typed = _file(database), request.args.get("prefix", "")
    start = min(max(request.args.get("cursor", 0, int), 0), _MOST_SKIPPED)
    found: list[dict[str, Any]]
    if kind == "entity":
        found = list(map(_entity, suggested(file, typed, start + _SUGGESTIONS)))
        found = [{"notable": each.pop("type"), **each} for each in found]
    else:
        listed = _types(database) if kind == "type" else _properties("")
        found = [each for each in listed if typed.casefold() in f"{each['id']} {each['name']}".casefold()]
    return jsonify(result=found[start:])


def _properties(kind: str) -> list[dict[str, str]]:
    return [
        {"id": name, "name": known.name}
        for name, known in PROPERTIES.items()
        if not kind or known.for_people in (None, kind == "Person")
    ]


@reconciliation.get("/properties")
def properties(database: str) -> Response:
    _file(database)
    kind, limit = request.args.get("type", ""), max(request.args.get("limit", 0, int), 0)
    return jsonify(type=kind, properties=_properties(_term(kind))[: limit or None], **{"limit": limit} if limit else {})


@reconciliation.get("/preview")
def preview(database: str) -> Response:
    file, record_id = _file(database), request.args.get("id", "")
    authority = candidates.public_with_id(file, record_id) or abort(404, f"there is no record {record_id}")
    shown = [
        {
            "id": each.record.id,
            "heading": entry.label(each),
            "notes": entry.notes(each),
            "variants": PROPERTIES["variant"].values(each, file),
            "broader": [hit.heading for hit in PROPERTIES["broader"].values(each, file) if isinstance(hit, Hit)],
            "coded": particulars.coded(each, ENGLISH),
        }
        for each in candidates.live_records(file, authority)
    ]
    response = make_response(render_template("preview.html", database=database, live=authority.live, records=shown))
    response.headers["Content-Security-Policy"] = "default-src 'none'; style-src 'self'"  # OpenRefine frames it
    return response
