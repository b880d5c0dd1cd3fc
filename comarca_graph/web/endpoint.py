"""The endpoint at /sparql. It speaks the SPARQL 1.1 Protocol, for queries only."""

import io
from urllib.parse import quote

from flask import Blueprint, Response, g, redirect, request, url_for
from werkzeug.datastructures import MIMEAccept
from werkzeug.wrappers import Response as AnyResponse

from ..graph.syntaxes import write_turtle_as
from ..graph.terms import ONTOLOGY_GRAPH
from ..sparql.running import READ_ONLY
from .queries import GRAPH_TYPES, TABLE_TYPES, HttpFailure, QueryTask

endpoint = Blueprint("endpoint", __name__)


_DESCRIPTION = """
@prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
@prefix formats: <http://www.w3.org/ns/formats/> .
<{address}#service> a sd:Service ;
    sd:endpoint <{address}> ;
    sd:supportedLanguage sd:SPARQL11Query ;
    sd:resultFormat formats:SPARQL_Results_JSON, formats:SPARQL_Results_XML, formats:SPARQL_Results_CSV,
        formats:SPARQL_Results_TSV, formats:Turtle, formats:N-Triples, formats:JSON-LD, formats:RDF_XML ;
    sd:defaultDataset <{address}#dataset> .
<{address}#dataset> a sd:Dataset ; sd:defaultGraph <{address}#records> ; sd:namedGraph <{address}#ontology> .
<{address}#records> a sd:Graph .
<{address}#ontology> a sd:NamedGraph ; sd:name <{ontology}> .
"""
# Our names of the RDF syntaxes, by media type.
SYNTAXES = dict(zip(GRAPH_TYPES, ("turtle", "ntriples", "jsonld", "rdfxml"), strict=True))


def negotiated(offered: tuple[str, ...]) -> str | None:
    """Returns the offered media type that the client likes best, or None if it accepts none of them.

    A parameter such as charset does not count, since each type has only one form here.
    """
    accepted = []
    for media_type, quality in request.accept_mimetypes:
        without_parameters = media_type.partition(";")[0].strip()
        accepted.append((without_parameters, quality))
    if not accepted:
        return offered[0]
    return MIMEAccept(accepted).best_match(offered)


def _service_description() -> Response:
    """Returns the RDF in which the endpoint describes itself."""
    media_type = negotiated(GRAPH_TYPES)
    if not media_type:
        raise HttpFailure(406, f'give a "query"; without one, the service describes itself as {", ".join(GRAPH_TYPES)}')
    turtle = _DESCRIPTION.format(address=quote(request.base_url, safe=":/[]%"), ontology=ONTOLOGY_GRAPH)
    stream = io.BytesIO()
    write_turtle_as(SYNTAXES[media_type], "", [turtle.lstrip()], stream)
    return Response(stream.getvalue(), mimetype=media_type, headers={"Vary": "Accept"})


def _queries_in_request() -> list[str]:
    """Returns the queries that the request carries, as parameters or as its body. Refuses an update."""
    if "update" in request.values or request.mimetype == "application/sparql-update":
        raise HttpFailure(403, READ_ONLY)
    if request.method != "POST" or request.mimetype == "application/x-www-form-urlencoded":
        return request.values.getlist("query")
    if request.mimetype != "application/sparql-query":
        raise HttpFailure(415, "send application/sparql-query or application/x-www-form-urlencoded")
    try:
        return [request.get_data().decode("utf-8-sig")]
    except UnicodeError:
        raise HttpFailure(400, "the query is not in UTF-8") from None


def _graph_iris(parameter: str) -> tuple[str, ...]:
    return tuple(iri for iri in request.values.getlist(parameter) if iri)


@endpoint.route("/sparql", methods=["GET", "POST"])
def sparql() -> AnyResponse:
    """Answers a query. Without one, it sends a browser to the query page and describes itself to other clients."""
    queries = _queries_in_request()
    if not queries and request.method != "POST":
        if negotiated((*GRAPH_TYPES, "text/html")) == "text/html":
            return redirect(url_for("pages.query"))
        return _service_description()
    if len(queries) != 1:
        raise HttpFailure(400, 'give exactly one query, in the parameter "query"')
    task = QueryTask(
        generation=g.store.generation,
        query=queries[0],
        table_type=negotiated(TABLE_TYPES),
        graph_type=negotiated(GRAPH_TYPES),
        default_graphs=_graph_iris("default-graph-uri"),
        named_graphs=_graph_iris("named-graph-uri"),
    )
    reply = g.site.pool.run(task)
    headers = {"Vary": "Accept"}
    if reply.notice:
        headers["Comarca-Notice"] = reply.notice
    return Response(reply.content, mimetype=reply.media_type, headers=headers)
