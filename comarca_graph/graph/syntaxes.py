"""Writes a stream of Turtle in any of the four RDF syntaxes."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING, BinaryIO

import pyoxigraph as ox

from ..errors import notices
from ..output import xml_safe
from ..records.model import Record
from ..records.reading import Reading
from .terms import HEADER, PREFIXES

if TYPE_CHECKING:
    import rdflib

RDF_FORMATS = {".ttl": "turtle", ".nt": "ntriples", ".jsonld": "jsonld", ".rdf": "rdfxml"}
_SYNTAXES = {
    "ntriples": ox.RdfFormat.N_TRIPLES,
    "jsonld": ox.RdfFormat.JSON_LD,
    "rdfxml": ox.RdfFormat.RDF_XML,
}


def parsed(turtle: str, header: str = HEADER) -> Iterator[ox.Quad]:
    # Lenient: we wrote it, and this keeps the case of a language tag such as sr-Latn.
    return ox.parse(header + turtle, ox.RdfFormat.TURTLE, lenient=True)


def ntriples(turtle: str, header: str = HEADER) -> bytes:
    return ox.serialize(parsed(turtle, header), format=ox.RdfFormat.N_TRIPLES) or b""


def _ntriples_of(mapping: Callable[[list[Record]], str], records: list[Record]) -> bytes:
    return ntriples(mapping(records))


def write_graph(
    reading: Reading, mapping: Callable[[list[Record]], str], syntax: str, stream: BinaryIO
) -> None:
    if syntax == "ntriples":  # has no frame, so the workers can do all of it
        stream.writelines(reading.map(partial(_ntriples_of, mapping)))
    else:
        write_turtle_as(syntax, HEADER, reading.map(mapping), stream)


def write_turtle_as(syntax: str, header: str, chunks: Iterable[str], stream: BinaryIO) -> None:
    if syntax == "turtle":
        stream.write(header.encode())
        stream.writelines(chunk.encode() for chunk in chunks)
        return
    quads = (quad for chunk in chunks for quad in parsed(chunk, header))
    if syntax == "rdfxml":
        ox.serialize(map(_fit_for_xml, quads), _XmlLineEnds(stream), _SYNTAXES[syntax], prefixes=PREFIXES)  # type: ignore[arg-type]
    else:
        ox.serialize(quads, stream, _SYNTAXES[syntax])


def _fit_for_xml(quad: ox.Quad) -> ox.Quad:
    value = quad.object
    if isinstance(value, ox.Literal) and (safe := xml_safe(value.value)) != value.value:
        notices.warning(
            f"{quad.subject}: RDF/XML cannot hold one of its control characters, so its symbol stands there"
        )
        return ox.Quad(quad.subject, quad.predicate, ox.Literal(safe, language=value.language))
    return quad


class _XmlLineEnds:
    """An XML parser would turn a bare carriage return in a value into a line feed."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.flush = stream.flush

    def write(self, data: bytes) -> int:
        self._stream.write(bytes(data).replace(b"\r", b"&#13;"))
        return len(data)


def rdflib_graph(header: str, chunks: Iterable[str]) -> "rdflib.Graph":
    import rdflib

    graph = rdflib.Graph(bind_namespaces="none").parse(data=header, format="turtle")
    for chunk in chunks:
        graph.parse(data=ntriples(chunk, header), format="nt")
    return graph
