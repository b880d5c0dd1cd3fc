"""Gives a generation its graph: built from the database files, or the earlier one with the changed records replaced."""

import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from ..errors import ComarcaError
from ..graph.turtle import Chunk, Mapping, whole
from ..progress import Progress
from ..sparql.filling import fill_graph
from ..workers import ordered_map
from .background import consuming
from .comparing import ChangedFiles, Replacement, differing, replaced_at
from .folder import Facts, NewGeneration, Store, is_revisable, mapping_of, open_graph
from .graph_revising import GraphReviser
from .rows import RecordRow, record_of

COST_OF_A_CHANGE = 5  # replacing a record takes about as long as loading this many


class _StoredBatch(NamedTuple):
    """The rows of some consecutive records, with all else that a worker needs to make their Turtle."""

    rows: list[RecordRow]
    bnf_targets: dict[int, list[str]]


def _chunk(mapping: Mapping, database: str, batch: _StoredBatch) -> Chunk:
    records = [record_of(database, row, batch.bnf_targets) for row in batch.rows]
    return mapping(records)


@contextmanager
def _writing(folder: Path) -> Iterator[list[ox.Store]]:
    """Opens a generation's graph for writing, and gives it as the only item of a list.

    Emptying the list closes the graph's files, even if a traceback keeps the caller's frame alive.
    """
    holder = [ox.Store(folder / "graph")]
    try:
        yield holder
        holder[0].flush()
    finally:
        holder.clear()


@contextmanager
def building_graph(folder: Path, chunks: Iterable[Chunk]) -> Iterator[None]:
    """Builds a graph from the chunks, which are all taken on entering. It is compacted during the `with` block.

    Compacting takes more disk, but without it queries take two or three times as long.
    """

    def build(texts: Iterable[str]) -> None:
        fill_graph(holder[0], texts)
        holder[0].optimize()

    with _writing(folder) as holder, consuming(build, whole(chunks)):
        yield


class Grapher:
    """Makes the graph of a new generation whose database files are complete."""

    def __init__(
        self, new_generation: NewGeneration, base: str, databases: dict[str, Facts], jobs: int, progress: Progress
    ) -> None:
        self._new_generation = new_generation
        self._databases = databases
        self._jobs = jobs
        self._progress = progress
        self._mapping = mapping_of(base, databases)
        self._total = sum(facts["records"] for facts in databases.values())

    def build(self) -> None:
        """Makes the graph from all the records."""
        with building_graph(self._new_generation.folder, self._chunks()):
            pass

    def _chunks(self) -> Iterator[Chunk]:
        done = 0
        for database in self._databases:
            file = self._new_generation.file(database)
            batches = (_StoredBatch(rows, file.bnf_targets(rows)) for rows in file.batches())
            to_turtle = partial(_chunk, self._mapping, database)
            for batch, chunk in ordered_map(to_turtle, batches, self._jobs):
                done += len(batch.rows)
                self._progress("graph", done, self._total)
                yield chunk

    def revise(self, store: Store, changed: ChangedFiles) -> bool:
        """Brings a hard-linked copy of the store's graph up to date. Returns False if building it anew is better."""
        if not self._can_start_from(store):
            return False
        folder = self._new_generation.folder
        try:
            by_database = {name: self._replacements(store, name, changed) for name in changed.databases}
            change_count = sum(map(len, by_database.values()))
            if COST_OF_A_CHANGE * change_count > self._total:
                return False
            open_graph(store.generation).backup(folder / "graph")
        except (ComarcaError, OSError, RuntimeError):  # what is damaged is built anew
            shutil.rmtree(folder / "graph", ignore_errors=True)
            return False
        with _writing(folder) as holder:
            for name, replacements in by_database.items():
                later = self._new_generation.file(name)
                reviser = GraphReviser(store.files.get(name), later, store.mapping, self._mapping)
                reviser.revise(holder[0], replacements, self._progress)
        return True

    def _can_start_from(self, store: Store) -> bool:
        """Tells whether the store's graph has the same base IRI and edition, and no database that is to go."""
        if self._mapping.base != store.manifest["base"]:
            return False
        if not all(is_revisable(facts) for facts in store.databases.values()):
            return False
        return store.databases.keys() <= self._databases.keys()

    def _replacements(self, store: Store, database: str, changed: ChangedFiles) -> list[Replacement]:
        """Returns the records of one database whose triples must be replaced."""
        earlier = store.files.get(database)
        later = self._new_generation.file(database)
        if not self._mapping.treats_alike(store.mapping, database):
            return differing(earlier, later, equal_too=True)
        if earlier and database in changed.revised_ordinals:
            return replaced_at(earlier, later, changed.revised_ordinals[database])
        return differing(earlier, later)
