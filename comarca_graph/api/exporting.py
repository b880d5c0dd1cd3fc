"""The functions that give records and graphs out, as objects or as files.

Their keywords are the options of `comarca convert` and `comarca skos`, and docs/python.md explains them. Each function
makes a Source of those that say how to read, from `database` to `skip_damaged`, and hands the rest to its job.
"""

import datetime
from collections.abc import Iterator

import networkx as nx
import pymarc
import rdflib

from ..errors import ComarcaError
from ..files.pymarc_bridge import to_pymarc
from ..findings import counted
from ..graph.syntaxes import rdflib_graph
from ..jobs import convert as convert_job
from ..jobs import skos as skos_job
from .arguments import (
    File,
    Output,
    Sources,
    Texts,
    as_optional_target,
    as_path,
    as_source,
    as_target,
    as_texts,
)


def read(
    sources: Sources,
    *,
    public: bool = False,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    skip_damaged: bool = False,
) -> Iterator[pymarc.Record]:
    """Yields the records of any form of file, one by one, as pymarc records.

    >>> next(read("examples/conor.xml"))["200"]["a"]
    'Bor'
    """
    source = as_source(sources, database, encoding, rejects, jobs=1, skip_damaged=skip_damaged)
    yield from map(to_pymarc, convert_job.records(source, public=public))


def to_graph(
    sources: Sources,
    *,
    layers: str = "all",
    base_iri: str | None = None,
    infer: bool = False,
    public: bool = False,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> rdflib.Graph:
    """Returns the records as an rdflib graph, by default with both layers.

    rdflib needs much memory, so for a whole database use `query` or a store.
    """
    source = as_source(sources, database, encoding, rejects, jobs, skip_damaged)
    return convert_job.graph(source, layers=layers, base_iri=base_iri, infer=infer, public=public)


def to_networkx(
    sources: Sources,
    *,
    public: bool = False,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> nx.MultiDiGraph:
    """Returns a networkx graph with the records as nodes and their links as edges, each keyed by its relation.

    >>> list(to_networkx("examples/conor.xml").edges("conor/201", keys=True))
    [('conor/201', 'conor/202', 'realName')]
    """
    return convert_job.network(as_source(sources, database, encoding, rejects, jobs, skip_damaged), public=public)


def convert(
    sources: Sources,
    output: Output,
    *,
    format: str | None = None,
    layers: str = "all",
    base_iri: str | None = None,
    infer: bool = False,
    public: bool = False,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> convert_job.Converted:
    """Writes the records as RDF, as a network for Gephi, or in another MARC form.

    >>> convert("examples/conor.xml", "conor.mrc")
    <Converted 27 CONOR records>
    """
    source = as_source(sources, database, encoding, rejects, jobs, skip_damaged)
    return convert_job.run(
        source, output=as_target(output), format=format, layers=layers, base_iri=base_iri, infer=infer, public=public
    )


def skos(
    sources: Sources,
    *,
    base_iri: str | None = None,
    title: Texts = None,
    description: Texts = None,
    publisher: Texts = None,
    licence: Texts = None,
    release: str | None = None,
    issued: str | datetime.date | None = None,
    previous: File | None = None,
    root: str | int | None = None,
    assignable: bool = False,
    strict: bool = False,
    public: bool = False,
    report: File | None = None,
    output: Output | None = None,
    format: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> rdflib.Graph:
    """Returns the thesaurus as SKOS, in an rdflib graph.

    What had to be left out is counted in a notice. With `strict`, it raises ComarcaError instead.
    """
    thesaurus, refused_for = skos_job.run(
        as_source(sources, database, encoding, rejects, jobs, skip_damaged),
        base_iri=base_iri,
        title=as_texts(title),
        description=as_texts(description),
        publisher=as_texts(publisher),
        licence=as_texts(licence),
        release=release,
        issued=issued,
        previous=as_path(previous),
        root=None if root is None else str(root),
        assignable=assignable,
        strict=strict,
        public=public,
        report=as_path(report),
        output=as_optional_target(output),
        format=format,
    )
    if refused_for:  # the findings for which `strict` refuses the thesaurus
        first = refused_for[0]
        where = f"{first.file}, record {first.record}"
        raise ComarcaError(f"{counted(len(refused_for), 'omission')}, the first in {where}: {first.message}")
    return rdflib_graph(thesaurus.header, thesaurus.chunks())
