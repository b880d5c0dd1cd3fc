"""Writes a stream of Turtle in any of the four RDF syntaxes."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, BinaryIO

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


# Oxigraph writes language tags in lower case, and some tools, Skosmos among them, compare them as written.
_SCRIPT_SUBTAG = {
    "ntriples": re.compile(rb'("@[a-z]{2,3}-)([a-z]{4} \.\n)'),
    "jsonld": re.compile(rb'("@language":"[a-z]{2,3}-)([a-z]{4}")'),
    "rdfxml": re.compile(rb'( xml:lang="[a-z]{2,3}-)([a-z]{4}")'),
}


def _respelt(data: bytes, syntax: str) -> bytes:
    if syntax == "rdfxml":  # a parser would turn a bare carriage return into a line feed
        data = data.replace(b"\r", b"&#13;")
    return _SCRIPT_SUBTAG[syntax].sub(lambda found: found.group(1) + found.group(2).capitalize(), data)


def parsed(turtle: str, header: str = HEADER) -> Iterator[ox.Quad]:
    return ox.parse(header + turtle, ox.RdfFormat.TURTLE, lenient=True)  # we wrote it, so it needs no checking


def ntriples(turtle: str, header: str = HEADER) -> bytes:
    return _respelt(ox.serialize(parsed(turtle, header), format=ox.RdfFormat.N_TRIPLES) or b"", "ntriples")


def _ntriples_of(mapping: Mapping, records: list[Record]) -> tuple[str, bytes, Waiting]:
    turtle, waiting = mapping(records)
    return records[0].database, ntriples(turtle), waiting


def ntriples_by_database(reading: Reading, mapping: Mapping) -> Iterator[tuple[str, bytes]]:
    """N-Triples have no frame, so the workers can do all of it."""
    waiting: dict[str, Waiting] = {}
    for database, triples, more in reading.map(partial(_ntriples_of, mapping)):
        waiting.setdefault(database, Waiting([], [])).add(more)
        yield database, triples
    for database, rest in waiting.items():
        if turtle := rest.turtle():
            yield database, ntriples(turtle)


def write_graph(reading: Reading, mapping: Mapping, syntax: str, stream: BinaryIO) -> None:
    if syntax == "ntriples":
        stream.writelines(triples for _, triples in ntriples_by_database(reading, mapping))
    else:
        write_turtle_as(syntax, HEADER, whole(reading.map(mapping)), stream)


def write_turtle_as(syntax: str, header: str, chunks: Iterable[str], stream: BinaryIO) -> None:
    chunks = started(chunks)
    if syntax == "turtle":
        stream.write(header.encode())
        stream.writelines(chunk.encode() for chunk in chunks)
        return
    quads = (quad for chunk in chunks for quad in parsed(chunk, header))
    respelling: Any = _Respelling(stream, syntax)
    if syntax == "rdfxml":
        ox.serialize(map(_fit_for_xml, quads), respelling, _SYNTAXES[syntax], prefixes=PREFIXES)
    else:
        ox.serialize(quads, respelling, _SYNTAXES[syntax])
    stream.write(respelling.held)


def _fit_for_xml(quad: ox.Quad) -> ox.Quad:
    value = quad.object
    if isinstance(value, ox.Literal) and (safe := xml_safe(value.value)) != value.value:
        notices.warning(
            f"{quad.subject}: RDF/XML cannot hold one of its control characters, so its symbol stands there"
        )
        return ox.Quad(quad.subject, quad.predicate, ox.Literal(safe, language=value.language))
    return quad


class _Respelling:
    """A stream that holds back its last bytes, since a language tag may be split between two writes."""

    def __init__(self, stream: BinaryIO, syntax: str) -> None:
        self._stream, self._syntax, self.held = stream, syntax, b""
        self.flush = stream.flush

    def write(self, data: bytes) -> int:
        whole = _respelt(self.held + data, self._syntax)
        self._stream.write(whole[:-40])
        self.held = whole[-40:]
        return len(data)


def rdflib_graph(header: str, chunks: Iterable[str]) -> "rdflib.Graph":
    import rdflib

    graph = rdflib.Graph(bind_namespaces="none").parse(data=header, format="turtle")
    for chunk in chunks:
        graph.parse(data=ntriples(chunk, header), format="nt")
    return graph
