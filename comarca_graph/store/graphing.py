"""Gives a generation its graph: built from the database files, or the earlier one with the changed records replaced."""

import shutil
from collections.abc import Collection, Iterable, Iterator
from collections.abc import Mapping as Dictionary
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import pyoxigraph as ox

from ..errors import ComarcaError
from ..graph.turtle import Chunk, Mapping, whole
from ..progress import Progress
from ..sparql.filling import fill_graph
from ..workers import ordered_map
from .background import consuming
from .comparing import Replacement, differing, replaced_at
from .folder import Facts, NewGeneration, Store, is_outdated, mapping_of, open_graph
from .graph_revising import GraphReviser
from .rows import RecordRow, record_of

COST_OF_A_CHANGE = 5  # replacing a record takes about as long as loading this many
_Batch = tuple[list[RecordRow], dict[int, list[str]]]


def _chunk(mapping: Mapping, database: str, batch: _Batch) -> Chunk:
    rows, bnf_targets = batch
    return mapping([record_of(database, row, bnf_targets) for row in rows])


@contextmanager
def _writing(folder: Path) -> Iterator[list[ox.Store]]:
    """The graph's files are closed when the list is emptied, also if a traceback keeps its caller's frame."""
    holder = [ox.Store(folder / "graph")]
    try:
        yield holder
        holder[0].flush()
    finally:
        holder.clear()


@contextmanager
def building_graph(folder: Path, chunks: Iterable[Chunk]) -> Iterator[None]:
    """All the chunks are taken on entering. The graph is then finished and compacted meanwhile.

    Compacting takes more disk, but without it queries take two or three times as long.
    """

    def build(texts: Iterable[str]) -> None:
        fill_graph(holder[0], texts)
        holder[0].optimize()

    with _writing(folder) as holder, consuming(build, whole(chunks)):
        yield


class Grapher:
    """Makes the graph of a draft whose database files are complete."""

    def __init__(
        self, draft: NewGeneration, base: str, databases: dict[str, Facts], jobs: int, progress: Progress
    ) -> None:
        self._draft, self._databases, self._jobs, self._progress = draft, databases, jobs, progress
        self._mapping = mapping_of(base, databases)
        self._total = sum(facts["records"] for facts in databases.values())

    def build(self) -> None:
        """Makes the graph from all the records."""
        with building_graph(self._draft.folder, self._chunks()):
            pass

    def _chunks(self) -> Iterator[Chunk]:
        done = 0
        for database in self._databases:
            file = self._draft.file(database)
            batches = ((rows, file.bnf_targets(rows)) for rows in file.batches())
            for (rows, _), chunk in ordered_map(partial(_chunk, self._mapping, database), batches, self._jobs):
                done += len(rows)
                self._progress("graph", done, self._total)
                yield chunk

    def revise(self, store: Store, places: Dictionary[str, Collection[int] | None]) -> bool:
        """Brings a hard-linked copy of the store's graph up to date. Returns False if building it anew is better.

        `places` has the databases that were written, each with the ordinals that may differ, or None for any.
        """
        if self._mapping.base != store.manifest["base"] or any(map(is_outdated, store.databases.values())):
            return False
        if store.databases.keys() - self._databases.keys():
            return False
        try:
            replacements = {name: self._replacements(store, name, places[name]) for name in places}
            if COST_OF_A_CHANGE * sum(map(len, replacements.values())) > self._total:
                return False
            open_graph(store.generation).backup(self._draft.folder / "graph")
        except (ComarcaError, OSError, RuntimeError):  # what is damaged is built anew
            shutil.rmtree(self._draft.folder / "graph", ignore_errors=True)
            return False
        with _writing(self._draft.folder) as holder:
            for name, some in replacements.items():
                reviser = GraphReviser(store.files.get(name), self._draft.file(name), store.mapping, self._mapping)
                reviser.revise(holder[0], some, self._progress)
        return True

    def _replacements(self, store: Store, database: str, ordinals: Collection[int] | None) -> list[Replacement]:
        earlier, later = store.files.get(database), self._draft.file(database)
        if not self._mapping.treats_alike(store.mapping, database):
            return differing(earlier, later, all=True)
        if earlier and ordinals is not None:
            return replaced_at(earlier, later, ordinals)
        return differing(earlier, later)
