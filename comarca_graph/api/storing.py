"""The functions that put records into a store of our own, or into another triple store."""

import datetime
from pathlib import Path

from ..errors import ComarcaError
from ..jobs import load as load_job
from ..jobs import publish as publish_job
from .arguments import (
    File,
    Sources,
    Texts,
    as_path,
    as_source,
    as_texts,
)


def load(
    sources: Sources | None = None,
    store: File | None = None,
    *,
    update: bool = False,
    report: File | None = None,
    undo: bool = False,
    lang: str | None = None,
    layers: str | None = None,
    base_iri: str | None = None,
    infer: bool = False,
    public: bool = False,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
    skip_damaged: bool = False,
) -> load_job.Loaded:
    """Builds a store on disk. The databases in the sources replace those of the same name in it.

    With `update`, the records replace only those with their IDs. `undo` takes no sources.
    """
    if store is None:
        raise ComarcaError("give the store's folder: load(sources, store), or load(store=store, undo=True)")
    if sources is None:
        sources = []
    source = as_source(sources, database, encoding, rejects, jobs, skip_damaged)
    return load_job.run(
        source,
        store=Path(store),
        update=update,
        report=as_path(report),
        undo=undo,
        lang=lang,
        layers=layers,
        base_iri=base_iri,
        infer=infer,
        public=public,
    )


def publish(
    sources: Sources,
    to: str,
    *,
    update_url: str | None = None,
    graph: str | None = None,
    skos: bool = False,
    title: Texts = None,
    description: Texts = None,
    publisher: Texts = None,
    licence: Texts = None,
    release: str | None = None,
    issued: str | datetime.date | None = None,
    previous: File | None = None,
    root: str | int | None = None,
    layers: str = "all",
    base_iri: str | None = None,
    infer: bool = False,
    public: bool = False,
    database: str | None = None,
    encoding: str | None = None,
    rejects: File | None = None,
    jobs: int = 1,
) -> publish_job.Published:
    """Uploads the graph to the triple store with this Graph Store address, in place of the earlier one."""
    source = as_source(sources, database, encoding, rejects, jobs, skip_damaged=False)
    return publish_job.run(
        source,
        to=to,
        update_url=update_url,
        graph=graph,
        skos=skos,
        title=as_texts(title),
        description=as_texts(description),
        publisher=as_texts(publisher),
        licence=as_texts(licence),
        release=release,
        issued=issued,
        previous=as_path(previous),
        root=None if root is None else str(root),
        layers=layers,
        base_iri=base_iri,
        infer=infer,
        public=public,
    )
