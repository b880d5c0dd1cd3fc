"""Replaces graphs in another triple store, and believes only what it reads back."""

import re
import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..errors import ComarcaError, notices
from .client import SHORT
from .stores import RemoteStore

_BATCH = 16_000_000  # bytes
_STAGING = "urn:comarca:staging:"
_SAFE_NAME = re.compile(r"[\w:]+")  # a name from the server that can be written into an update as it is
_PROBE = b'<urn:comarca:probe> <urn:comarca:probe> "probe" .\n'
_UNCHANGED = "nothing was published, and the earlier graphs are as they were"


@dataclass
class _StagingGraph:
    """A temporary graph in the other store, which gathers the triples of one graph that is to be replaced."""

    name: str
    waiting: bytearray = field(default_factory=bytearray)  # the N-Triples that have not been sent yet
    triples: int = 0  # sent or waiting
    is_begun: bool = False
    seen: set[int] = field(default_factory=set)  # hashes of the triples that a later chunk may repeat


class Upload:
    """One upload to another store. It fills staging graphs, and when all are whole, moves them into place at once."""

    def __init__(self, url: str, update_url: str | None, *, base: str) -> None:
        self._store = RemoteStore(url, update_url)
        self._name = _STAGING + secrets.token_hex(8)
        self._staged: dict[str, _StagingGraph] = {}  # by the graph that each is to replace
        self._start_of_a_record = f"<{base}".encode()
        self._probe()

    def _probe(self) -> None:
        """Uploads, counts and moves one triple, to learn now what would otherwise show after an hour."""
        store = self._store
        first = f"{self._name}:probe"
        second = f"{self._name}:moved"
        no_updates = "publish needs the store's SPARQL Update address too (--update-url)"
        try:
            store.drop(first, seconds=SHORT)
        except ComarcaError as error:
            raise ComarcaError(f"{error}; {no_updates}") from None
        try:
            store.upload(first, _PROBE, replace=True, seconds=SHORT)
            store.find_endpoint(first)
            if store.count(first, seconds=SHORT) != 1:
                raise ComarcaError(
                    f"{store.url}: took a trial triple, which then was not in the store; is this the Graph Store "
                    f"address? {_UNCHANGED.capitalize()}"
                )
            self._clear_earlier_runs(but=first)
            store.update(f"MOVE GRAPH <{first}> TO GRAPH <{second}>", purpose="move a graph", seconds=SHORT)
            if store.count(second, seconds=SHORT) != 1:
                raise ComarcaError(f"{store.update_url}: did not move a trial graph; {no_updates}")
        finally:
            self._discard([first, second])

    def _clear_earlier_runs(self, *, but: str) -> None:
        """Removes the staging graphs that killed runs have left."""
        names = self._store.graphs_beginning(_STAGING, one_of_them=but)
        if names is None:
            notices.warning(
                f"{self._store.url}: its graphs cannot be listed, so any <{_STAGING}...> of a killed run stay"
            )
            return
        left_over = []
        for name in names:
            if name != but and _SAFE_NAME.fullmatch(name):
                left_over.append(name)
        if left_over:
            notices.warning(f"removing the staging graphs of an earlier run that did not end: {len(left_over)}")
            self._discard(left_over)

    def _add(self, staged: _StagingGraph, data: bytes) -> None:
        """Adds a chunk of N-Triples to those that wait. Each triple goes only once, so that their count is known."""
        for line in dict.fromkeys(data.split(b"\n")):
            subject, _, rest = line.partition(b"> <")
            # What is said of a record or its field comes in one chunk, but for a link, which either end may give.
            # A link's object is a record, and not one of its fields, whose IRIs have a #.
            is_link = self._start_of_a_record in rest and b"#" not in rest.rpartition(b" <")[2]
            may_come_again = is_link or not subject.startswith(self._start_of_a_record)
            if may_come_again:
                if not line or hash(line) in staged.seen:
                    continue
                staged.seen.add(hash(line))
            staged.waiting += line + b"\n"
            staged.triples += 1

    def _flush(self, staged: _StagingGraph) -> None:
        """Sends the triples that wait."""
        if staged.waiting:
            self._store.upload(staged.name, bytes(staged.waiting), replace=not staged.is_begun)
            staged.is_begun = True
            staged.waiting.clear()

    def _require(self, graph: str, triples: int, consequence: str) -> None:
        """Raises ComarcaError unless the graph in the other store has exactly so many triples."""
        count = self._store.count(graph)
        if count != triples:
            raise ComarcaError(f"{self._store.url}: has {count:,} triples in <{graph}>, not {triples:,}; {consequence}")

    def send(self, chunks: Iterable[tuple[str, bytes]]) -> list[str]:
        """Uploads N-Triples, each chunk to the graph named with it. Returns the graphs that were replaced."""
        try:
            self._fill_staging_graphs(chunks)
            self._move_into_place()
        finally:
            self._discard([staged.name for staged in self._staged.values()])
        return list(self._staged)

    def _fill_staging_graphs(self, chunks: Iterable[tuple[str, bytes]]) -> None:
        for graph, data in chunks:
            if graph not in self._staged:
                self._staged[graph] = _StagingGraph(f"{self._name}:{len(self._staged)}")
            staged = self._staged[graph]
            self._add(staged, data)
            if len(staged.waiting) > _BATCH:
                self._flush(staged)
        for staged in self._staged.values():
            self._flush(staged)

    def _move_into_place(self) -> None:
        """Moves all the staging graphs in one update, counting their triples before and after."""
        for staged in self._staged.values():  # Virtuoso's MOVE from a graph that is not there erases its target
            self._require(staged.name, staged.triples, _UNCHANGED)
        moves = [f"MOVE GRAPH <{staged.name}> TO GRAPH <{graph}>" for graph, staged in self._staged.items()]
        self._store.update(" ;\n".join(moves), purpose="move the graphs into place")
        for graph, staged in self._staged.items():
            self._require(graph, staged.triples, "THAT GRAPH IS NOT WHOLE: publish again")

    def _discard(self, graphs: list[str]) -> None:
        """Drops some staging graphs, and only warns of those that cannot be dropped."""
        for graph in graphs:
            try:
                self._store.drop(graph)
            except ComarcaError:
                notices.warning(f"the staging graph <{graph}> could not be removed; the next publish will try again")
