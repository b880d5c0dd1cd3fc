"""Writes a stream of Turtle in any of the four RDF syntaxes."""

import itertools
import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, BinaryIO, NamedTuple

import pyoxigraph as ox

from ..errors import notices
from ..files.reading import Reading
from ..output import started, xml_safe
from ..records.model import Record
from .terms import HEADER, PREFIXES
from .turtle import Mapping, Waiting, whole

if TYPE_CHECKING:
    import rdflib

RDF_FORMATS = {".ttl": "turtle", ".nt": "ntriples", ".jsonld": "jsonld", ".rdf": "rdfxml"}
_SYNTAXES = {
    "ntriples": ox.RdfFormat.N_TRIPLES,
    "jsonld": ox.RdfFormat.JSON_LD,
    "rdfxml": ox.RdfFormat.RDF_XML,
}
_HELD_BACK = 40  # bytes; more than any match of _SCRIPT_SUBTAG

# Oxigraph writes language tags in lower case, and some tools, Skosmos among them, compare them as written.
# In each pattern, the second group begins with the script: the "latn" of "sr-latn".
_SCRIPT_SUBTAG = {
    "ntriples": re.compile(rb'("@[a-z]{2,3}-)([a-z]{4} \.\n)'),
    "jsonld": re.compile(rb'("@language":"[a-z]{2,3}-)([a-z]{4}")'),
    "rdfxml": re.compile(rb'( xml:lang="[a-z]{2,3}-)([a-z]{4}")'),
}


def _respelt(data: bytes, syntax: str) -> bytes:
    """Returns Oxigraph's output with a capital for each language tag's script, and carriage returns kept in XML."""
    if syntax == "rdfxml":  # a parser would turn a bare carriage return into a line feed
        data = data.replace(b"\r", b"&#13;")
    return _SCRIPT_SUBTAG[syntax].sub(lambda found: found.group(1) + found.group(2).capitalize(), data)


def parsed(turtle: str, header: str = HEADER) -> Iterator[ox.Quad]:
    """Returns the triples of some Turtle of our own. `header` declares its prefixes."""
    return ox.parse(header + turtle, ox.RdfFormat.TURTLE, lenient=True)  # we wrote it, so it needs no checking


def ntriples(turtle: str, header: str = HEADER) -> bytes:
    """Returns some Turtle of our own as N-Triples. `header` declares its prefixes."""
    data = ox.serialize(parsed(turtle, header), format=ox.RdfFormat.N_TRIPLES)
    return _respelt(data or b"", "ntriples")


class _BatchTriples(NamedTuple):
    """The N-Triples of one batch of records."""

    database: str
    triples: bytes
    waiting: Waiting


def _ntriples_of(mapping: Mapping, records: list[Record]) -> _BatchTriples:
    chunk = mapping(records)
    return _BatchTriples(records[0].database, ntriples(chunk.turtle), chunk.waiting)


def ntriples_by_database(reading: Reading, mapping: Mapping) -> Iterator[tuple[str, bytes]]:
    """Yields the graph of a reading in parts, each as a database's name and some of its N-Triples.

    N-Triples have no header or footer, so the workers can do all of the conversion.
    """
    waiting_by_database: dict[str, Waiting] = {}
    for batch in reading.map(partial(_ntriples_of, mapping)):
        waiting_by_database.setdefault(batch.database, Waiting([], [])).add(batch.waiting)
        yield batch.database, batch.triples
    for database, waiting in waiting_by_database.items():
        if turtle := waiting.turtle():
            yield database, ntriples(turtle)


def write_graph(reading: Reading, mapping: Mapping, syntax: str, stream: BinaryIO) -> None:
    """Writes the graph of all the records of a reading in this syntax."""
    if syntax == "ntriples":
        stream.writelines(triples for _, triples in ntriples_by_database(reading, mapping))
    else:
        write_turtle_as(syntax, HEADER, whole(reading.map(mapping)), stream)


def write_turtle_as(syntax: str, header: str, chunks: Iterable[str], stream: BinaryIO) -> None:
    """Writes chunks of Turtle as one document in this syntax. `header` declares their prefixes."""
    chunks = started(chunks)
    if syntax == "turtle":
        stream.write(header.encode())
        stream.writelines(chunk.encode() for chunk in chunks)
        return
    quads = itertools.chain.from_iterable(parsed(chunk, header) for chunk in chunks)
    respelling: Any = _Respelling(stream, syntax)
    if syntax == "rdfxml":
        ox.serialize(map(_fit_for_xml, quads), respelling, _SYNTAXES[syntax], prefixes=PREFIXES)
    else:
        ox.serialize(quads, respelling, _SYNTAXES[syntax])
    stream.write(respelling.held)


def _fit_for_xml(quad: ox.Quad) -> ox.Quad:
    """Returns the triple with a symbol for each character that XML cannot hold, and gives notice of any."""
    value = quad.object
    if not isinstance(value, ox.Literal):
        return quad
    safe_text = xml_safe(value.value)
    if safe_text == value.value:
        return quad
    notices.warning(f"{quad.subject}: RDF/XML cannot hold one of its control characters, so its symbol stands there")
    return ox.Quad(quad.subject, quad.predicate, ox.Literal(safe_text, language=value.language))


class _Respelling:
    """A stream that respells Oxigraph's output on its way to another stream.

    A language tag may be split between two writes, so the last bytes are `held` back. The caller writes them last.
    """

    def __init__(self, stream: BinaryIO, syntax: str) -> None:
        self._stream = stream
        self._syntax = syntax
        self.held = b""
        self.flush = stream.flush

    def write(self, data: bytes) -> int:
        respelt = _respelt(self.held + data, self._syntax)
        self._stream.write(respelt[:-_HELD_BACK])
        self.held = respelt[-_HELD_BACK:]
        return len(data)


def rdflib_graph(header: str, chunks: Iterable[str]) -> "rdflib.Graph":
    """Returns chunks of Turtle as one rdflib graph, with the prefixes that `header` declares."""
    import rdflib

    graph = rdflib.Graph(bind_namespaces="none").parse(data=header, format="turtle")
    for chunk in chunks:
        graph.parse(data=ntriples(chunk, header), format="nt")
    return graph
