"""Fills an Oxigraph store, in memory or on disk, from a stream of Turtle."""

import itertools
from collections.abc import Iterable

import pyoxigraph as ox

from .. import bundled
from ..graph.terms import HEADER, ONTOLOGY_GRAPH
from .chunks import as_file


def fill_graph(graph: ox.Store, chunks: Iterable[str]) -> None:
    """Loads the records' Turtle, the code lists and the ontology.

    The code lists go beside the records, for joins. The ontology's labels would get in the way there, so it has a
    graph of its own.
    """
    # Oxigraph loads one large file much faster than many small ones.
    with as_file(itertools.chain([HEADER], chunks)) as turtle:
        graph.bulk_load(turtle, ox.RdfFormat.TURTLE, lenient=True)  # we wrote it
    graph.bulk_load(path=bundled.CODE_LISTS)
    graph.bulk_load(path=bundled.ONTOLOGY, to_graph=ox.NamedNode(ONTOLOGY_GRAPH))
