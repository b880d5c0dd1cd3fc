"""The service at /reconcile/{database}. It speaks version 0.2 of the Reconciliation Service API, for OpenRefine.

To reconcile is to find the record that each name in a table's column stands for. The package `reconciling` does that,
and this module gives its answers the protocol's shape. There a record is an *entity*, its cm: class is its *type*, and
what can be said of it, such as a year of birth, is a *property*. A client asks for:

    /                 the service's manifest (not the store's), which leads to all the rest
    /?queries=...     the candidates for each name in a batch
    /?extend=...      the values of properties, as more columns for rows that are matched
    /properties       the properties that it may ask for in that way
    /suggest/{kind}   entities, types or properties, while its user types
    /preview?id=...   a small page on one candidate

Any page may call these routes, as the protocol demands, so they give only what --public keeps.
"""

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
from .reconciliation_requests import as_list, as_query, as_term, as_text, json_parameter

reconciliation = Blueprint("reconciliation", __name__, url_prefix="/reconcile/<any(sgc, conor, unimarc):database>")
MOST_QUERIES = 50  # in one batch
MOST_IDS = 500  # in one request for more columns
_BATCH_SIZE = 10  # queries that clients are asked to send at once
_SUGGESTIONS = 10  # entities in one reply
_MOST_SKIPPED = 100  # suggestions that a client may page past
_LONGEST_DESCRIPTION = 200  # characters
# The codes of the entity types that a database offers, in the order in which clients list them.
_CONOR_ENTITIES = "ab"
_OTHER_ENTITIES = "jabcefhil"


@reconciliation.after_request
def _allow_any_origin(response: Response) -> Response:
    response.headers["Access-Control-Allow-Origin"] = "*"
    response.headers["Access-Control-Allow-Headers"] = "*"
    return response


@reconciliation.errorhandler(404)  # by its number too, or Flask would prefer the server's HTML page for it
@reconciliation.errorhandler(HTTPException)
def _refused(error: HTTPException) -> tuple[Response, int]:
    return jsonify(status="error", message=error.description), error.code or 400


def _file(database: str) -> DatabaseFile:
    """Returns the store's file of this database. Answers 404 if the store has none."""
    file: DatabaseFile | None = g.store.files.get(database)
    if file is None:
        abort(404, f"there are no {database} records here")
    return file


def _type(class_name: str) -> dict[str, str]:
    return {"id": class_name, "name": terms()[class_name].en}


def _types(database: str) -> list[dict[str, str]]:
    codes = _CONOR_ENTITIES if database == CONOR else _OTHER_ENTITIES
    return [_type(ENTITY_CLASSES[code]) for code in codes]


def _identifier_space(database: str) -> str:
    """Returns the text that comes before the ID in a record's IRI."""
    return f"{g.store.mapping.base}{database}/"


def _start_of_pages(database: str) -> str:
    """Returns the text that comes before the ID in the address of a record's page on this server."""
    return f"{request.url_root}{database}/"


def _manifest(database: str) -> dict[str, Any]:
    """Returns the manifest, which tells a client what the service offers and where."""
    root = url_for(".service", database=database, _external=True)
    id_placeholder = "{{id}}"  # the client puts a record's ID in its place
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
        "view": {"url": _start_of_pages(database) + id_placeholder},
        "preview": {"url": f"{root}/preview?id={id_placeholder}", "width": 400, "height": 200},
        "suggest": suggest,
        "extend": {"propose_properties": {"service_url": root, "service_path": "/properties"}},
    }


def _entity(authority: Authority) -> dict[str, Any]:
    """Returns a record as the protocol describes an entity. One without notes is described by its type."""
    description = " ".join(entry.notes(authority))[:_LONGEST_DESCRIPTION]
    types = []
    class_name = ENTITY_CLASSES.get(authority.kind)
    if class_name:
        types.append(_type(class_name))
        if not description:
            description = terms()[class_name].en
    return {"id": authority.record.id, "name": entry.label(authority), "description": description, "type": types}


def _result(file: DatabaseFile, query: Query) -> dict[str, Any]:
    """Returns the candidates for one query, with the best first. Only that one can be a sure match."""
    found, is_match = scoring.reconcile(file, query)
    result = []
    for place, candidate in enumerate(found):
        features = {"name": round(candidate.likeness, 3), **candidate.agreements}
        entity = _entity(candidate.authority)
        entity["score"] = candidate.score
        entity["match"] = is_match and place == 0
        entity["features"] = [{"id": name, "value": value} for name, value in features.items()]
        result.append(entity)
    return {"result": result}


def _results(file: DatabaseFile, database: str, batch: dict[str, Any]) -> dict[str, Any]:
    """Returns the result of each query of a batch, under the client's key for it."""
    if len(batch) > MOST_QUERIES:
        abort(413, f"a batch may have at most {MOST_QUERIES} queries")
    # A query may name a record by its IRI or by its page's address, as well as by its bare ID.
    iri_starts = (_identifier_space(database), _start_of_pages(database))
    queries = {key: as_query(asked, iri_starts=iri_starts) for key, asked in batch.items()}
    return {key: _result(file, query) for key, query in queries.items()}


def _cell(value: Value) -> dict[str, Any]:
    """Returns a property's value as the protocol writes it. A Hit is another record, such as a broader term."""
    if isinstance(value, Hit):
        return {"id": value.id, "name": value.heading}
    if isinstance(value, int):
        return {"int": value}
    return {"str": value}


def _property_names(asked: dict[str, Any]) -> dict[str, str]:
    """Returns our name of each property that the client asks for, by the client's name of it.

    A name that we do not know is kept, for the caller to refuse.
    """
    names = {}
    for wanted in as_list(asked.get("properties")):
        term = as_term(wanted)
        names[as_text(wanted)] = property_called(term) or term
    return names


def _only_live_record(file: DatabaseFile, record_id: str) -> Authority | None:
    """Returns the record in use that an ID stands for, or None if it stands for none or for several."""
    authority = candidates.public_with_id(file, record_id)
    if authority is None:
        return None
    live = candidates.live_records(file, authority)
    return live[0] if len(live) == 1 else None


def _extension_row(file: DatabaseFile, record_id: str, names: dict[str, str]) -> dict[str, list[dict[str, Any]]]:
    """Returns one record's cells, by the client's name of each property. `names` is from `_property_names`."""
    authority = _only_live_record(file, record_id)
    if authority is None:
        return {asked_as: [] for asked_as in names}
    row = {}
    for asked_as, name in names.items():
        values = PROPERTIES[name].values(authority, file)
        row[asked_as] = [_cell(value) for value in values]
    return row


def _extension(file: DatabaseFile, asked: dict[str, Any]) -> dict[str, Any]:
    """Returns the values of some properties for some records, which OpenRefine adds to its table as columns."""
    ids = [as_text(value) for value in as_list(asked.get("ids"))]
    names = _property_names(asked)
    if len(ids) > MOST_IDS:
        abort(413, f"ask for at most {MOST_IDS} IDs at once")
    unknown = set(names.values()) - PROPERTIES.keys()
    if unknown:
        abort(400, f"{min(unknown)} is no property; use {', '.join(PROPERTIES)}")
    columns = [{"id": asked_as, "name": PROPERTIES[name].name} for asked_as, name in names.items()]
    rows = {record_id: _extension_row(file, record_id, names) for record_id in ids}
    return {"meta": columns, "rows": rows}


@reconciliation.route("", methods=["GET", "POST"])
@reconciliation.route("/", methods=["GET", "POST"], endpoint="with_slash")
def service(database: str) -> Response:
    """Answers a batch of queries or a request for more columns. With neither, gives the manifest."""
    file = _file(database)
    if "queries" in request.values:
        return jsonify(_results(file, database, json_parameter("queries")))
    if "extend" in request.values:
        return jsonify(_extension(file, json_parameter("extend")))
    if request.method == "POST":
        abort(400, 'send a form with "queries" or "extend"')
    return jsonify(_manifest(database))


def _suggested_entities(file: DatabaseFile, typed: str, limit: int) -> list[dict[str, Any]]:
    entities = []
    for authority in suggested(file, typed, limit):
        entity = _entity(authority)
        entity["notable"] = entity.pop("type")  # the protocol's name for the types of a suggestion
        entities.append(entity)
    return entities


def _containing(typed: str, choices: list[dict[str, str]]) -> list[dict[str, str]]:
    """Returns the types or properties that have the typed text in their ID or name."""
    wanted = typed.casefold()
    return [choice for choice in choices if wanted in f"{choice['id']} {choice['name']}".casefold()]


@reconciliation.get("/suggest/<any(entity, type, property):kind>")
def suggest(database: str, kind: str) -> Response:
    """Suggests entities, types or properties for what the user has typed so far."""
    file = _file(database)
    typed = request.args.get("prefix", "")
    cursor = request.args.get("cursor", 0, int)  # how many suggestions the client already has
    start = min(max(cursor, 0), _MOST_SKIPPED)
    if kind == "entity":
        found = _suggested_entities(file, typed, start + _SUGGESTIONS)
    elif kind == "type":
        found = _containing(typed, _types(database))
    else:
        found = _containing(typed, _properties(""))
    return jsonify(result=found[start:])


def _properties(class_name: str) -> list[dict[str, str]]:
    """Returns the properties that an entity of this class may have, or all of them if no class is given."""
    is_person = class_name == "Person"
    fitting = []
    for name, definition in PROPERTIES.items():
        is_for_any_entity = definition.for_people is None
        fits_the_class = is_for_any_entity or definition.for_people == is_person
        if not class_name or fits_the_class:
            fitting.append({"id": name, "name": definition.name})
    return fitting


@reconciliation.get("/properties")
def properties(database: str) -> Response:
    """Proposes the properties that can be added as columns for a type of entity."""
    _file(database)  # answers 404 if the store lacks this database
    type_id = request.args.get("type", "")
    limit = request.args.get("limit", 0, int)
    proposed = _properties(as_term(type_id))
    if limit > 0:
        return jsonify(type=type_id, properties=proposed[:limit], limit=limit)
    return jsonify(type=type_id, properties=proposed)


def _previewed(authority: Authority, file: DatabaseFile) -> dict[str, Any]:
    """Returns what the preview says of one record."""
    broader = PROPERTIES["broader"].values(authority, file)
    return {
        "id": authority.record.id,
        "heading": entry.label(authority),
        "notes": entry.notes(authority),
        "variants": PROPERTIES["variant"].values(authority, file),
        "broader": [hit.heading for hit in broader if isinstance(hit, Hit)],
        "coded": particulars.coded(authority, ENGLISH),
    }


@reconciliation.get("/preview")
def preview(database: str) -> Response:
    """Gives the small page that OpenRefine shows for a candidate. For a deleted record it shows the replacements."""
    file = _file(database)
    record_id = request.args.get("id", "")
    authority = candidates.public_with_id(file, record_id)
    if authority is None:
        abort(404, f"there is no record {record_id}")
    shown = [_previewed(live, file) for live in candidates.live_records(file, authority)]
    response = make_response(render_template("preview.html", database=database, live=authority.live, records=shown))
    # Unlike the other pages' policy, this one lets OpenRefine put the page in a frame.
    response.headers["Content-Security-Policy"] = "default-src 'none'; style-src 'self'"
    return response
