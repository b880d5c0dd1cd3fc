"""`publish`: the graph into another triple store, and only of input that was read whole."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Unpack

from .. import bundled
from ..errors import ComarcaError
from ..files.reading import Reading
from ..findings import counted
from ..graph.syntaxes import ntriples, ntriples_by_database
from ..graph.terms import CODES_GRAPH, ONTOLOGY_GRAPH, checked_iri
from ..graph.turtle import Mapping
from ..thesaurus.export import Thesaurus
from ..thesaurus.writing import namespace_of
from ..workers import rare_collections
from .skos import SchemeOptions, say_what_differs, settings_of
from .source import Source

_TriplesOfGraph = tuple[str, bytes]  # a graph's IRI, and some of its triples in N-Triples


@dataclass(frozen=True)
class Published:
    """The result of `publish`: the IRIs of the `graphs` that were replaced."""

    graphs: list[str]

    def __repr__(self) -> str:
        return f"<Published {counted(len(self.graphs), 'graph')}>"


@rare_collections()
def run(
    source: Source,
    *,
    to: str,
    update_url: str | None,
    graph: str | None,
    layers: str,
    base_iri: str | None,
    infer: bool,
    public: bool,
    skos: bool,
    **options: Unpack[SchemeOptions],
) -> Published:
    """Uploads the graph of the records, or with `skos` the thesaurus, to the store at the URL `to`."""
    from ..sparql.uploading import Upload  # deferred, with the HTTP client

    if graph:
        graph = checked_iri(graph, "graph")
    mapping = source.mapping(base_iri, infer=infer, layers=layers)
    if not skos:
        _refuse_scheme_options(options)
    elif infer or mapping.meaning_only:
        raise ComarcaError("--infer and --layers are for the graph of the records, not for --skos")
    settings = settings_of(mapping.base, options)
    with source.reading(public=public, refusal="nothing was published, and the earlier graph is as it was") as reading:
        upload = Upload(to, update_url, base=mapping.base)
        if not skos:
            return Published(upload.send(_records_and_vocabulary(reading, mapping, graph)))
        thesaurus = Thesaurus(reading, settings, source.stored_names())
        graphs = upload.send(_schemes(thesaurus, mapping.base, graph))
    say_what_differs(thesaurus, settings.previous, "`comarca skos --report FILE` lists them")
    return Published(graphs)


def _refuse_scheme_options(options: SchemeOptions) -> None:
    """Raises an error if any option is given that only the thesaurus has."""
    for name, value in options.items():
        if value:
            raise ComarcaError(f"--{name} is for the thesaurus; give --skos too")


def _records_and_vocabulary(reading: Reading, mapping: Mapping, graph: str | None) -> Iterator[_TriplesOfGraph]:
    """Yields the records, each database in its own graph unless one is given, and then the codes and the ontology."""
    for database, triples in ntriples_by_database(reading, mapping):
        yield graph or mapping.base + database, triples
    yield CODES_GRAPH, ntriples(bundled.CODE_LISTS.read_text(encoding="utf-8"))
    yield ONTOLOGY_GRAPH, ntriples(bundled.ONTOLOGY.read_text(encoding="utf-8"))


def _schemes(thesaurus: Thesaurus, base: str, graph: str | None) -> Iterator[_TriplesOfGraph]:
    """Yields the thesaurus, each scheme in its own graph unless one is given."""
    for scheme in thesaurus.schemes:
        scheme_graph = graph or namespace_of(base, scheme.database)
        for chunk in thesaurus.chunks(scheme.database):
            yield scheme_graph, ntriples(chunk, thesaurus.header)
