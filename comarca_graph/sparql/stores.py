"""Another triple store, by its three addresses: for uploads, for updates and for queries."""

import io
from contextlib import suppress
from http import HTTPStatus
from typing import NamedTuple
from urllib.parse import urlencode

import pyoxigraph as ox

from ..errors import ComarcaError, notices
from .client import LONG, SHORT, Client, checked_url, is_from_virtuoso, media_type
from .remote import FOR_GRAPHS, Endpoint


class _OtherAddresses(NamedTuple):
    """A store's addresses for updates and for queries, or only their endings."""

    update: str
    query: str


# How the Graph Store address ends, and how the update and the query address then do.
_ENDINGS = {
    "/store": _OtherAddresses("/update", "/query"),  # Oxigraph
    "/data": _OtherAddresses("/update", "/query"),  # Fuseki
    "/rdf-graphs/service": _OtherAddresses("/statements", ""),  # RDF4J and GraphDB
    "/sparql-graph-crud-auth": _OtherAddresses("/sparql-auth", "/sparql-auth"),  # Virtuoso
    "/sparql-graph-crud": _OtherAddresses("/sparql", "/sparql"),
}
# Two patterns by which GRAPH ?g lists the graphs. The first is quick, but not every server answers it.
_LISTING_PATTERNS = ("{ }", "{ ?s ?p ?o }")


def _graph_store_url(client: Client, url: str) -> str:
    """Returns the address for uploads: the given one, unless that is a query address of Virtuoso's.

    Those take an upload without a word and drop it, or never answer.
    """
    stem, _, ending = url.rstrip("/").rpartition("/")
    if ending in ("sparql", "sparql-auth"):
        response = client.ask("GET", url, purpose="say what it is", seconds=SHORT)
        if is_from_virtuoso(response):
            notices.warning(f"{url} is Virtuoso's query address; uploading to {stem}/sparql-graph-crud-auth")
            return f"{stem}/sparql-graph-crud-auth"
    return url


def _usual_addresses(graph_store_url: str) -> _OtherAddresses | None:
    """Returns the addresses that go with a Graph Store address, or None if it is not that of a known server."""
    url = graph_store_url.rstrip("/")
    for ending, other_endings in _ENDINGS.items():
        if url.endswith(ending):
            stem = url.removesuffix(ending)
            return _OtherAddresses(stem + other_endings.update, stem + other_endings.query)
    return None


class RemoteStore:
    """Another triple store, whose graphs can be uploaded, moved, counted and dropped."""

    def __init__(self, url: str, update_url: str | None) -> None:
        self._client = Client()
        self.url = _graph_store_url(self._client, checked_url(url))
        usual = _usual_addresses(self.url)
        if usual is None:
            usual = _OtherAddresses(update=url, query=url)
        self.update_url = checked_url(update_url or usual.update)
        self._query_urls = list(dict.fromkeys([usual.query, self.update_url]))
        self._endpoint: Endpoint | None = None  # while there is none, graphs are fetched to be counted

    def _graph_url(self, graph: str) -> str:
        separator = "&" if "?" in self.url else "?"
        return self.url + separator + urlencode({"graph": graph})

    def upload(self, graph: str, triples: bytes, *, replace: bool, seconds: float = LONG) -> None:
        """Adds N-Triples to a graph, or with `replace` makes them all that it holds."""
        self._client.send(
            "PUT" if replace else "POST",
            self._graph_url(graph),
            data=triples,
            headers={"Content-Type": "application/n-triples"},
            purpose="take an upload",
            seconds=seconds,
        )

    def update(self, text: str, *, purpose: str, seconds: float = LONG) -> None:
        """Runs a SPARQL update."""
        self._client.send("POST", self.update_url, data={"update": text}, purpose=purpose, seconds=seconds)

    def drop(self, graph: str, *, seconds: float = LONG) -> None:
        """Removes a staging graph, if it is there."""
        self.update(f"DROP SILENT GRAPH <{graph}>", purpose="remove a staging graph", seconds=seconds)

    def find_endpoint(self, graph: str) -> None:
        """Finds out which address answers queries, by having each count a graph that holds one triple."""
        for url in self._query_urls:
            self._endpoint = Endpoint(self._client, url)
            with suppress(ComarcaError):
                if self.count(graph, seconds=SHORT) == 1:
                    return
        self._endpoint = None

    def count(self, graph: str, *, seconds: float = LONG) -> int:
        """Returns the number of triples in a graph, or 0 if the server's answer cannot be read."""
        if not self._endpoint:
            return self._count_by_fetching(graph, seconds)
        query = f"SELECT (COUNT(*) AS ?n) WHERE {{ GRAPH <{graph}> {{ ?s ?p ?o }} }}"
        counts = self._endpoint.column(query, purpose="count a graph", seconds=seconds)
        if counts and counts[0].isdecimal():
            return int(counts[0])
        return 0

    def _count_by_fetching(self, graph: str, seconds: float) -> int:
        response = self._client.ask(
            "GET", self._graph_url(graph), headers={"Accept": FOR_GRAPHS}, purpose="give a graph back", seconds=seconds
        )
        if response.status_code != HTTPStatus.OK:
            return 0
        syntax = ox.RdfFormat.from_media_type(media_type(response))
        if not syntax:
            return 0
        try:
            return sum(1 for _ in ox.parse(io.BytesIO(response.content), syntax, lenient=True))
        except SyntaxError:
            return 0

    def graphs_beginning(self, start: str, *, one_of_them: str) -> list[str] | None:
        """Returns the graphs whose IRIs have this start, or None if the server does not tell.

        A list is believed only if it has `one_of_them`, a graph that is known to be there.
        """
        if not self._endpoint:
            return None
        for pattern in _LISTING_PATTERNS:
            query = f'SELECT DISTINCT ?g WHERE {{ GRAPH ?g {pattern} FILTER (STRSTARTS(STR(?g), "{start}")) }}'
            with suppress(ComarcaError):
                names = self._endpoint.column(query, purpose="list its graphs")
                if one_of_them in names:
                    return names
        return None
