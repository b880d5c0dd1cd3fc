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
from .client import LONG, Client, checked_url, is_from_virtuoso, media_type
from .running import Results
from .text import blanked

_FOR_TABLES = "application/sparql-results+json, application/sparql-results+xml;q=0.8"
FOR_GRAPHS = "application/n-triples, text/turtle;q=0.9, application/rdf+xml;q=0.5"
_FEW_TRIPLES = 99  # a graph with no more than these is taken to be whole
_MOST_QUOTED = 200  # characters of a server's message
# The keyword that says what form of query it is.
_FORM = re.compile(r"(?<![\w?$:.-])(SELECT|ASK|CONSTRUCT|DESCRIBE)(?![\w:.-])", re.IGNORECASE)
# A LIMIT at the very end of a query, and so not in a subquery. The group is its number.
_LAST_LIMIT = re.compile(r"\bLIMIT\s+([0-9]+)(?:\s+OFFSET\s+[0-9]+)?\s*\Z", re.IGNORECASE)
# The declaration of a prefix. The group is its name.
_DECLARATION = re.compile(r"(?<![\w?$:])PREFIX\s*(\w+):", re.IGNORECASE)
# The end of a record's IRI, such as conor/201.
_RECORD = re.compile(rf"(?:{'|'.join(DATABASES)})/[^/#]+\Z")
_MOST_NAMED = 2000  # records
_NAMED_AT_ONCE = 200  # records
# What is needed to show some records by their names, and on a map.
_NAMES = """SELECT ?record ?property ?value {{
    VALUES ?record {{ {records} }}
    ?record ?property ?value
    FILTER (?property IN (cm:database, cm:id, cm:heading, rdfs:label, geo:lat, geo:long)) }}"""


class EndpointReply(NamedTuple):
    """What another triple store has answered to a query."""

    results: Results
    cut: str  # how the server has cut the answer short, if it has


def query(url: str, text: str, *, base: str, graph: str | None, limit: int | None) -> EndpointReply:
    """Runs a query at an endpoint: on `graph`, or else on the graphs that `publish` made, or else on its default."""
    endpoint = Endpoint(Client(), checked_url(url))
    if graph:
        graphs = [graph]
    else:
        graphs = _published_graphs(endpoint, base)
    dataset = []
    if graphs:
        dataset = [("default-graph-uri", iri) for iri in [*graphs, CODES_GRAPH]]
        dataset.append(("named-graph-uri", ONTOLOGY_GRAPH))
    return endpoint.ask(_with_prefixes(text), dataset=dataset, limit=limit)


def _published_graphs(endpoint: "Endpoint", base: str) -> list[str]:
    """Returns the graphs of the databases that have been published there under this base IRI."""
    graphs = [base + database for database in DATABASES]
    return [graph for graph in graphs if endpoint.has_graph(graph)]


def _with_prefixes(text: str) -> str:
    """Returns a query with our prefixes declared. They go on its first line, so that line numbers stay the user's."""
    declared = set(_DECLARATION.findall(blanked(text)))
    declarations = []
    for name, iri in QUERY_PREFIXES.items():
        if name not in declared:
            declarations.append(f"PREFIX {name}: <{iri}> ")
    return "".join(declarations) + text


def names_in(rows: Iterable[Row], url: str, *, base: str, graph: str | None) -> ox.Store:
    """Returns a small graph with the code lists, and with the names and places of the first records in these rows."""
    names = ox.Store()
    names.bulk_load(path=bundled.CODE_LISTS)
    records = _records_in(rows)[:_MOST_NAMED]
    for start in range(0, len(records), _NAMED_AT_ONCE):
        listed = " ".join(map(str, records[start : start + _NAMED_AT_ONCE]))
        results = query(url, _NAMES.format(records=listed), base=base, graph=graph, limit=None).results
        if not isinstance(results, ox.QuerySolutions):
            continue
        for row in results:
            names.add(ox.Quad(row["record"], row["property"], row["value"]))
    return names


def _records_in(rows: Iterable[Row]) -> list[ox.NamedNode]:
    """Returns the IRIs of the records in some rows, each once."""
    records = []
    for term in dict.fromkeys(itertools.chain.from_iterable(rows)):
        if isinstance(term, ox.NamedNode) and _RECORD.search(term.value):
            records.append(term)
    return records


def _cut(response: requests.Response, bare_query: str, limit: int | None) -> str:
    """Returns how the server has cut its answer short, or "". Virtuoso says so in headers alone, beside status 200."""
    state = response.headers.get("X-SQL-State")
    if state:
        message = response.headers.get("X-SQL-Message", "")[:_MOST_QUOTED]
        return f"the server stopped early ({state}: {message})"
    most = response.headers.get("X-SPARQL-MaxRows", "").strip()
    if not most:
        return ""
    wanted = _rows_wanted(bare_query, limit)
    if wanted and most.isdecimal():
        has_all_that_is_wanted = wanted <= int(most)
        if has_all_that_is_wanted:
            return ""
    return f"the server gives at most {most} rows; ask for fewer, or in parts with ORDER BY, LIMIT and OFFSET"


def _rows_wanted(bare_query: str, limit: int | None) -> int | None:
    """Returns the lower of the caller's limit and the query's own, or None if there is neither. 0 counts as none."""
    limits = [limit]
    own_limit = _LAST_LIMIT.search(bare_query)
    if own_limit:
        limits.append(int(own_limit[1]))
    return min([number for number in limits if number], default=None)


def _gives_a_graph(bare_query: str) -> bool:
    form = _FORM.search(bare_query)
    return form is not None and form[1].upper() in ("CONSTRUCT", "DESCRIBE")


class Endpoint:
    """The address at which another triple store answers queries."""

    def __init__(self, client: Client, url: str) -> None:
        self._client = client
        self.url = url

    def has_graph(self, graph: str) -> bool:
        """Tells whether the store has any triple in this graph."""
        results = self.ask(f"ASK {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}").results
        return isinstance(results, ox.QueryBoolean) and bool(results)

    def column(self, text: str, *, purpose: str, seconds: float = LONG) -> list[str]:
        """Runs a SELECT and returns its first variable's values. Raises ComarcaError if they were cut short."""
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
        """Runs a query as it is written. `limit` is how many rows the caller will read at most."""
        bare = blanked(text)
        accept = FOR_GRAPHS if _gives_a_graph(bare) else _FOR_TABLES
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
        may_be_cut = is_from_virtuoso(response) and len(results) > _FEW_TRIPLES
        if may_be_cut and not cut:
            table_as_long = f"SELECT ?s WHERE {{ ?s ?p ?o . ?a ?b ?c }} LIMIT {len(results)}"
            cut = self.ask(table_as_long, limit=limit).cut
        return EndpointReply(results.query("CONSTRUCT WHERE { ?s ?p ?o }"), cut)

    def _results(self, kind: str, body: bytes) -> Results | ox.Store:
        """Parses a response of this media type: into results, or into a graph in memory if it holds RDF."""
        try:
            if "sparql-results" in kind or kind == "application/json":
                results_format = ox.QueryResultsFormat.XML if "xml" in kind else ox.QueryResultsFormat.JSON
                return ox.parse_query_results(body, results_format)
            syntax = ox.RdfFormat.from_media_type(kind)
            if syntax and kind != "text/html":
                graph = ox.Store()
                graph.load(body, syntax)
                return graph
        except SyntaxError as error:
            raise ComarcaError(f"{self.url}: the answer cannot be read: {error}") from None
        raise ComarcaError(f"{self.url}: answered with {kind}, not with SPARQL results; is this the query address?")
