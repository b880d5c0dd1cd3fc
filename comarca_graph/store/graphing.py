"""Gives a generation its graph: built from the database files, or the earlier one with the changed records replaced."""

import shutil
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TypeVar

import pyoxigraph as ox

from ..errors import ComarcaError
from ..files.workers import ordered_map
from ..graph import combinations
from ..graph.syntaxes import parsed
from ..graph.terms import CM
from ..graph.turtle import Chunk, Mapping, whole
from ..progress import Progress
from ..records.authority import Authority
from ..records.model import SGC, Record
from ..sparql.filling import fill_graph
from .background import consuming
from .database_file import DatabaseFile
from .folder import Draft, Facts, is_outdated, mapping_of, open_graph
from .rows import RecordRow, record_of

Result = TypeVar("Result")
_Batch = tuple[list[RecordRow], dict[int, list[str]]]

_COST_OF_A_CHANGE = 5  # replacing a record takes about as long as loading this many
_AT_ONCE = 400  # records


@dataclass
class _Change:
    """The ordinals of one ID's records that are only in the earlier database file, and only in the later."""

    gone: list[int] = field(default_factory=list)
    come: list[int] = field(default_factory=list)


def _on_records(job: Callable[[list[Record]], Result], database: str, batch: _Batch) -> tuple[int, Result]:
    rows, bnf_targets = batch
    return len(rows), job([record_of(database, row, bnf_targets) for row in rows])


def _mapped(file: DatabaseFile, job: Callable[[list[Record]], Result], jobs: int) -> Iterator[tuple[int, Result]]:
    """The job's result for each batch, after the batch's size."""
    batches = ((rows, file.bnf_targets(rows)) for rows in file.batches())
    return (result for _, result in ordered_map(partial(_on_records, job, file.database), batches, jobs))


def _names(base: str, records: list[Record]) -> list[combinations.Names]:
    return combinations.names_of(list(map(Authority, records)), base)


def _fingerprints(file: DatabaseFile) -> Iterator[tuple[int, str | None, int]]:
    """For each record a hash of all that its triples depend on, its ID and its ordinal."""
    for rows in file.batches():
        bnf_targets = file.bnf_targets(rows)
        for ordinal, record_id, occurrence, data in rows:
            address = ordinal if record_id is None else occurrence
            yield hash((data, address, *sorted(bnf_targets.get(ordinal, ())))), record_id, ordinal


def _changes(earlier: DatabaseFile | None, later: DatabaseFile, *, is_mapped_alike: bool) -> list[_Change]:
    changes: dict[str | int, _Change] = defaultdict(_Change)
    unmatched = {mark: (record_id, ordinal) for mark, record_id, ordinal in (_fingerprints(earlier) if earlier else ())}
    for mark, record_id, ordinal in _fingerprints(later):
        if is_mapped_alike and mark in unmatched:
            del unmatched[mark]
        else:
            changes[record_id or ordinal].come.append(ordinal)
    for record_id, ordinal in unmatched.values():
        changes[record_id or ordinal].gone.append(ordinal)
    return list(changes.values())


def _quads(mapping: Mapping, records: Iterable[Record]) -> set[ox.Quad]:
    return set(parsed(mapping(list(records)).turtle))


def _remove(graph: ox.Store, quads: Collection[ox.Quad]) -> None:
    """In one transaction, where `remove` would take one for each."""
    if quads:
        graph.update("DELETE DATA {" + " .\n".join([str(quad.triple) for quad in quads]) + "}")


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
    """For a draft whose database files are complete."""

    def __init__(self, draft: Draft, base: str, databases: dict[str, Facts], jobs: int, progress: Progress) -> None:
        self._draft, self._databases, self._jobs, self._progress = draft, databases, jobs, progress
        self._mapping = mapping_of(base, databases)
        self._earlier_mapping = mapping_of(draft.earlier["base"], draft.earlier["databases"])
        self._total = sum(facts["records"] for facts in databases.values())

    def build(self) -> None:
        with building_graph(self._draft.folder, self._chunks()):
            pass

    def _chunks(self) -> Iterator[Chunk]:
        done = 0
        for database in self._databases:
            with closing(DatabaseFile(self._draft.folder / f"{database}.sqlite", database)) as file:
                for count, chunk in _mapped(file, self._mapping, self._jobs):
                    done += count
                    self._progress("graph", done, self._total)
                    yield chunk

    def revise(self, loaded: Collection[str]) -> bool:
        """Brings a hard-linked copy of the earlier graph up to date. False if building it anew is the better way."""
        draft, earlier_facts = self._draft, self._draft.earlier["databases"]
        if self._mapping.base != draft.earlier["base"] or any(map(is_outdated, earlier_facts.values())):
            return False
        with ExitStack() as stack:

            def file(folder: Path, database: str) -> DatabaseFile:
                return stack.enter_context(closing(DatabaseFile(folder / f"{database}.sqlite", database)))

            try:
                earlier = {name: file(draft.earlier_folder, name) for name in loaded if name in earlier_facts}
                later = {name: file(draft.folder, name) for name in loaded}
                changes = {
                    name: _changes(earlier.get(name), later[name], is_mapped_alike=self._is_mapped_alike(name))
                    for name in loaded
                }
                if _COST_OF_A_CHANGE * sum(map(len, changes.values())) > self._total:
                    return False
                open_graph(draft.earlier_folder).backup(draft.folder / "graph")
            except (ComarcaError, OSError, RuntimeError):  # what is damaged is built anew
                shutil.rmtree(draft.folder / "graph", ignore_errors=True)
                return False
            with _writing(draft.folder) as holder:
                for name in loaded:
                    self._replace(holder[0], earlier.get(name), later[name], changes[name])
                if changes.get(SGC):
                    self._recombine(holder[0], later[SGC])
        return True

    def _is_mapped_alike(self, database: str) -> bool:
        before, after = (
            (database in mapping.inferred, database in mapping.meaning_only)
            for mapping in (self._earlier_mapping, self._mapping)
        )
        return before == after

    def _replace(
        self, graph: ox.Store, earlier: DatabaseFile | None, later: DatabaseFile, changes: list[_Change]
    ) -> None:
        targets: set[str] = set()
        for start in range(0, len(changes), _AT_ONCE):
            some = changes[start : start + _AT_ONCE]
            gone = list(earlier.records_at(place for change in some for place in change.gone)) if earlier else []
            come = later.records_at(place for change in some for place in change.come)
            before, after = _quads(self._earlier_mapping, gone), _quads(self._mapping, come)
            _remove(graph, before - after)
            graph.extend(after - before)
            if later.database in self._earlier_mapping.inferred:
                targets.update(link.number for record in gone for link in Authority(record).links())
            self._progress("graph", start + len(some), len(changes))
        # With inverses, the record at a link's other end may give the very triple that was removed.
        for target in targets:
            graph.extend(_quads(self._mapping, later.records_at(later.ordinals(target))))

    def _recombine(self, graph: ox.Store, file: DatabaseFile) -> None:
        """Any changed heading may alter cm:combines anywhere."""
        batches = _mapped(file, partial(_names, self._mapping.base), self._jobs)
        after = set(parsed(combinations.turtle([names for _, batch in batches for names in batch])))
        before = set(graph.quads_for_pattern(None, ox.NamedNode(f"{CM}combines"), None, ox.DefaultGraph()))
        _remove(graph, before - after)
        graph.extend(after - before)
