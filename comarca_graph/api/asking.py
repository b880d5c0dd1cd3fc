"""The functions that ask about records: `query`, `search` and `show`."""

from collections.abc import Mapping

from ..jobs import query as query_job
from ..jobs import search as search_job
from ..jobs import show as show_job
from ..reports.results import QueryResult, rdflib_result
from .arguments import (
    File,
    Output,
    Sources,
    as_limit,
    as_optional_target,
    as_path,
    as_source,
)


def query(
    sources: Sources | None = None,
    text: str | None = None,
    *,
    file: File | None = None,
    name: str | None = None,
    params: Mapping[str, str | int] | None = None,
    endpoint: str | None = None,
    graph: str | None = None,
    base_iri: str | None = None,
    infer: bool = False,
    public: bool = False,
    limit: int | None = None,
    output: Output | None = None,
    format: str | None = None,
    lang: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> QueryResult:
    """Runs a SPARQL query, or the cookbook's query of that `name`, over records, a store or an endpoint.

    >>> [str(row.broader) for row in query("examples/sgc.xml", name="path-to-top", params={"heading": "Ornitologi"})][0]
    'Zoologi'
    """
    if sources is None:  # an endpoint needs none
        sources = []
    answer = query_job.run(
        as_source(sources, database, encoding, rejects, jobs, skip_damaged),
        text=text,
        file=as_path(file),
        name=name,
        params=params or {},
        endpoint=endpoint,
        graph=graph,
        base_iri=base_iri,
        infer=infer,
        public=public,
        limit=as_limit(limit),
        output=as_optional_target(output),
        format=format,
        lang=lang,
        keep_rows=True,
    )
    return rdflib_result(answer)


def search(
    sources: Sources,
    expression: str,
    *,
    fold: bool = False,
    limit: int | None = None,
    output: Output | None = None,
    format: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> search_job.Hits:
    """Finds records with the search indexes of COBISS.

    >>> search("examples/conor.xml", "PN=Bor*")[0]
    Hit(database='conor', id='201', heading='Bor, Matej', type='Person', live=True)
    """
    source = as_source(sources, database, encoding, rejects, jobs, skip_damaged)
    return search_job.run(
        source, expression, fold=fold, limit=as_limit(limit), output=as_optional_target(output), format=format
    )


def show(
    sources: Sources,
    id: str | int,
    *,
    references: bool = False,
    tree: bool = False,
    marc: bool = False,
    lang: str | None = None,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> show_job.Display:
    """Returns one record as the manual displays it, for print().

    >>> show("examples/conor.xml", 201)
    <Display of "Bor, Matej">
    """
    source = as_source(sources, database, encoding, rejects, jobs, skip_damaged)
    return show_job.run(source, str(id), references=references, tree=tree, marc=marc, lang=lang)
