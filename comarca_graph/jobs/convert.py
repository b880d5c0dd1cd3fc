"""`convert`: the records as RDF, as a network, or in another MARC form; in a file, or as Python's objects."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..errors import ComarcaError
from ..files.reading import Reading
from ..files.writing import RECORD_FORMATS, write_records
from ..findings import record_counts
from ..graph.syntaxes import RDF_FORMATS, rdflib_graph, write_graph
from ..graph.terms import HEADER
from ..graph.turtle import whole
from ..output import Target, chosen_format, opened
from ..records.model import Record
from ..workers import rare_collections
from .source import Source

if TYPE_CHECKING:
    import networkx as nx
    import rdflib

_FORMATS = RDF_FORMATS | {".graphml": "graphml"} | RECORD_FORMATS


@dataclass(frozen=True)
class Converted:
    """The result of `convert`: how many `records` of each database were written."""

    records: dict[str, int]

    def __repr__(self) -> str:
        return f"<Converted {record_counts(self.records)}>"


@rare_collections()
def run(
    source: Source, *, output: Target, format: str | None, layers: str, base_iri: str | None, infer: bool, public: bool
) -> Converted:
    """Writes the records in the format that was asked for, or else in the one that the output's name picks."""
    form = chosen_format(format, output, _FORMATS) or "turtle"
    mapping = source.mapping(base_iri, infer=infer, layers=layers)
    is_rdf = form in RDF_FORMATS.values()
    if mapping.meaning_only and not is_rdf:
        raise ComarcaError(f"--layers meaning is for RDF; {form} has no layers")
    with source.reading(public=public, other_files=[output]) as reading, opened(output, form) as stream:
        if is_rdf:
            write_graph(reading, mapping, form, stream)
        elif form == "graphml":
            from ..index.network import write_graphml  # deferred, with networkx

            write_graphml(_network(reading), stream)
        else:
            write_records(reading.records(), form, stream)
    counts = sorted(reading.counts.items())
    return Converted({database: count for database, count in counts if count > 0})


def records(source: Source, *, public: bool) -> Iterator[Record]:
    """Yields the source's records one by one."""
    with source.reading(public=public) as reading:
        yield from reading.records()


def graph(source: Source, *, layers: str, base_iri: str | None, infer: bool, public: bool) -> "rdflib.Graph":
    """Returns the records' triples as an rdflib graph in memory."""
    with source.reading(public=public) as reading:
        mapping = source.mapping(base_iri, infer=infer, layers=layers)
        return rdflib_graph(HEADER, whole(reading.map(mapping)))


def network(source: Source, *, public: bool) -> "nx.MultiDiGraph":
    """Returns the records and their links as a networkx graph."""
    with source.reading(public=public) as reading:
        return _network(reading)


def _network(reading: Reading) -> "nx.MultiDiGraph":
    # Deferred, with networkx.
    from ..index.entries import entries_of
    from ..index.index import indexes
    from ..index.network import link_graph

    return link_graph(indexes(reading.map(entries_of)))
