"""Queries another triple store."""

import itertools
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import pyoxigraph as ox
import requests

from .. import bundled
from ..errors import ComarcaError
from ..graph.terms import CODES_GRAPH, ONTOLOGY_GRAPH, QUERY_PREFIXES
from ..records.model import DATABASES
from .answers import Row
from .client import LONG, Client, checked_url, media_type
from .running import Results
from .text import blanked

_FOR_TABLES = "application/sparql-results+json, application/sparql-results+xml;q=0.8"
FOR_GRAPHS = "application/n-triples, text/turtle;q=0.9, application/rdf+xml;q=0.5"
_FEW_TRIPLES = 99
_FORM = re.compile(r"(?<![\w?$:.-])(SELECT|ASK|CONSTRUCT|DESCRIBE)(?![\w:.-])", re.IGNORECASE)
_LAST_LIMIT = re.compile(r"\bLIMIT\s+([0-9]+)(?:\s+OFFSET\s+[0-9]+)?\s*\Z", re.IGNORECASE)
_RECORD = re.compile(rf"(?:{'|'.join(DATABASES)})/[^/#]+\Z")
_MOST_NAMED, _NAMED_AT_ONCE = 2000, 200  # records
_NAMES = """SELECT ?record ?property ?value {{
    VALUES ?record {{ {records} }}
    ?record ?property ?value
    FILTER (?property IN (cm:database, cm:id, cm:heading, rdfs:label, geo:lat, geo:long)) }}"""


class EndpointReply(NamedTuple):
    results: Results
    cut: str  # how the server has cut the answer short, if it has


def query(url: str, text: str, *, base: str, graph: str | None, limit: int | None) -> EndpointReply:
    """Asks the graphs that `publish` made, if the server has any; otherwise its default graph."""
    endpoint = Endpoint(Client(), checked_url(url))
    graphs = [graph] if graph else [base + database for database in DATABASES if endpoint.has_graph(base + database)]
    dataset = []
    if graphs:
        dataset = [("default-graph-uri", iri) for iri in [*graphs, CODES_GRAPH]]
        dataset.append(("named-graph-uri", ONTOLOGY_GRAPH))
    # On the first line, so that the server's line numbers are the user's.
    declared = set(re.findall(r"(?<![\w?$:])PREFIX\s*(\w+):", blanked(text), re.IGNORECASE))
    prologue = "".join(f"PREFIX {name}: <{iri}> " for name, iri in QUERY_PREFIXES.items() if name not in declared)
    return endpoint.ask(prologue + text, dataset=dataset, limit=limit)


def names_in(rows: Iterable[Row], url: str, *, base: str, graph: str | None) -> ox.Store:
    """Returns a small graph with the code lists, and with the names and places of the first records in these rows."""
    names = ox.Store()
    names.bulk_load(path=bundled.CODE_LISTS)
    terms = dict.fromkeys(itertools.chain.from_iterable(rows))
    nodes = [term for term in terms if isinstance(term, ox.NamedNode)]
    records = [node for node in nodes if _RECORD.search(node.value)][:_MOST_NAMED]
    for start in range(0, len(records), _NAMED_AT_ONCE):
        listed = " ".join(map(str, records[start : start + _NAMED_AT_ONCE]))
        results, _ = query(url, _NAMES.format(records=listed), base=base, graph=graph, limit=None)
        for row in results if isinstance(results, ox.QuerySolutions) else ():
            names.add(ox.Quad(row["record"], row["property"], row["value"]))
    return names


def _cut(response: requests.Response, bare_query: str, limit: int | None) -> str:
    """Virtuoso says so in headers alone, beside status 200."""
    if state := response.headers.get("X-SQL-State"):
        return f"the server stopped early ({state}: {response.headers.get('X-SQL-Message', '')[:200]})"
    if not (most := response.headers.get("X-SPARQL-MaxRows", "").strip()):
        return ""
    own_limit = _LAST_LIMIT.search(bare_query)
    wanted = min(filter(None, (limit, own_limit and int(own_limit[1]))), default=None)
    if wanted and most.isdecimal() and wanted <= int(most):
        return ""
    return f"the server gives at most {most} rows; ask for fewer, or in parts with ORDER BY, LIMIT and OFFSET"


class Endpoint:
    def __init__(self, client: Client, url: str) -> None:
        self._client, self.url = client, url

    def has_graph(self, graph: str) -> bool:
        results = self.ask(f"ASK {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}").results
        return isinstance(results, ox.QueryBoolean) and bool(results)

    def column(self, text: str, *, purpose: str, seconds: float = LONG) -> list[str]:
        """The first variable's values. They must be all."""
        results, cut = self.ask(text, purpose=purpose, seconds=seconds)
        if cut or not isinstance(results, ox.QuerySolutions):
            raise ComarcaError(f"{self.url}: did not {purpose}: {cut or 'its answer is no table'}")
        return [str(getattr(row[0], "value", "")) for row in results]

    def ask(
        self,
        text: str,
        *,
        dataset: Sequence[tuple[str, str]] = (),
        limit: int | None = None,
        purpose: str = "answer the query",
        seconds: float = LONG,
    ) -> EndpointReply:
        form = _FORM.search(bare := blanked(text))
        accept = FOR_GRAPHS if form and form[1].upper() in ("CONSTRUCT", "DESCRIBE") else _FOR_TABLES
        response = self._client.send(
            "POST",
            self.url,
            data=[("query", text), *dataset],
            headers={"Accept": accept},
            purpose=purpose,
            seconds=seconds,
        )
        cut = _cut(response, bare, limit)
        results = self._results(media_type(response), response.content)
        if not isinstance(results, ox.Store):
            return EndpointReply(results, cut)
        # Virtuoso cuts a graph without a word, but tells of its limit when a table reaches it.
        if not cut and len(results) > _FEW_TRIPLES and response.headers.get("Server", "").startswith("Virtuoso"):
            as_long = f"SELECT ?s WHERE {{ ?s ?p ?o . ?a ?b ?c }} LIMIT {len(results)}"
            cut = self.ask(as_long, limit=limit).cut
        return EndpointReply(results.query("CONSTRUCT WHERE { ?s ?p ?o }"), cut)

    def _results(self, kind: str, body: bytes) -> Results | ox.Store:
        try:
            if "sparql-results" in kind or kind == "application/json":
                return ox.parse_query_results(
                    body, ox.QueryResultsFormat.XML if "xml" in kind else ox.QueryResultsFormat.JSON
                )
            if kind != "text/html" and (syntax := ox.RdfFormat.from_media_type(kind)):
                graph = ox.Store()
                graph.load(body, syntax)
                return graph
        except SyntaxError as error:
            raise ComarcaError(f"{self.url}: the answer cannot be read: {error}") from None
        raise ComarcaError(f"{self.url}: answered with {kind}, not with SPARQL results; is this the query address?")
