"""`publish`: the graph into another triple store, and only of input that was read whole."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Unpack

from .. import bundled
from ..errors import ComarcaError
from ..findings import counted
from ..graph.syntaxes import ntriples, ntriples_by_database
from ..graph.terms import CODES_GRAPH, ONTOLOGY_GRAPH, checked_iri
from ..thesaurus.export import Thesaurus
from ..workers import rare_collections
from .skos import SchemeOptions, say_what_differs, settings_of
from .source import Source


@dataclass(frozen=True)
class Published:
    """The IRIs of the `graphs` that were replaced."""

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
    from ..sparql.uploading import Upload  # deferred, with the HTTP client

    graph = graph and checked_iri(graph, "graph")
    mapping = source.mapping(base_iri, infer=infer, layers=layers)
    if skos and (infer or mapping.meaning_only):
        raise ComarcaError("--infer and --layers are for the graph of the records, not for --skos")
    if not skos and (given := next((name for name, value in options.items() if value), None)):
        raise ComarcaError(f"--{given} is for the thesaurus; give --skos too")
    settings = settings_of(mapping.base, options)
    with source.reading(public=public, refusal="nothing was published, and the earlier graph is as it was") as reading:
        upload = Upload(to, update_url, base=mapping.base)
        if not skos:
            batches = ntriples_by_database(reading, mapping)
            records = ((graph or mapping.base + database, triples) for database, triples in batches)
            return Published(upload.send(itertools.chain(records, _vocabulary())))
        thesaurus = Thesaurus(reading, settings, source.stored_names())
        graphs = upload.send(
            (graph or f"{mapping.base}{scheme.database}/", ntriples(chunk, thesaurus.header))
            for scheme in thesaurus.schemes
            for chunk in thesaurus.chunks(scheme.database)
        )
    say_what_differs(thesaurus, settings.previous, "`comarca skos --report FILE` lists them")
    return Published(graphs)


def _vocabulary() -> Iterator[tuple[str, bytes]]:
    for graph, path in ((CODES_GRAPH, bundled.CODE_LISTS), (ONTOLOGY_GRAPH, bundled.ONTOLOGY)):
        yield graph, ntriples(path.read_text(encoding="utf-8"))
