"""Runs visitors' queries in processes of their own, since a query can be stopped only by ending its process."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import pyoxigraph as ox

from ..display.language import Language
from ..errors import ComarcaError
from ..records.model import DATABASES
from ..reports.answer_page import ReadableAnswer, readable
from ..reports.answers import write_answer
from ..reports.cells import Namer
from ..sparql import hints, mismatches, running
from ..sparql.answers import answer_of
from ..sparql.text import prepared
from ..store.database_file import DatabaseFile
from ..store.folder import open_graph
from ..store.names import StoredNames
from ..workers import Worker, WorkerEnded

WORKERS = 4
# Few may wait, so that queries can never take all of the server's threads from the pages.
ADMITTED = 3 * WORKERS
MAX_RESULT = 50_000_000  # bytes
PAGE_ROWS = 1000
PAGE = "page"
DOWNLOADS = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
# By preference. Each is what Oxigraph calls the format, too.
TABLE_TYPES = (
    "application/sparql-results+json",
    "application/sparql-results+xml",
    "text/csv",
    "text/tab-separated-values",
    "application/json",
    "application/xml",
)
GRAPH_TYPES = ("text/turtle", "application/n-triples", "application/ld+json", "application/rdf+xml")
_MAX_MEMORY = 4 << 30


class Failure(Exception):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(status, message)
        self.status, self.message = status, message


@dataclass(frozen=True, kw_only=True)
class Task:
    generation: Path
    query: str
    table_type: str | None  # a media type, PAGE or one of DOWNLOADS; None if the client accepts none
    graph_type: str | None
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    values: tuple[tuple[str, str], ...] = ()  # for the query's parameters
    language: str | None = None  # of the names on a PAGE


class _Capped(io.BytesIO):
    def write(self, data: Any) -> int:
        if self.tell() + len(data) > MAX_RESULT:
            raise Failure(
                413,
                f"the result is larger than {MAX_RESULT // 1_000_000} MB; add a LIMIT, or use `comarca query`",
            )
        return super().write(data)

    def writelines(self, lines: Any) -> None:
        for line in lines:
            self.write(line)


class AnswerForAPage(NamedTuple):
    """What the query page shows of a query."""

    answer: ReadableAnswer
    hints: tuple[str, ...] = ()


class QueryReply(NamedTuple):
    media_type: str
    content: Any  # bytes, or for PAGE an AnswerForAPage
    notice: str = ""


def _results(task: Task, query: str) -> running.Results:
    running.refuse_service(query)
    dataset = {}
    if task.default_graphs or task.named_graphs:
        dataset["default_graph"] = [ox.NamedNode(iri) for iri in task.default_graphs]
        dataset["named_graphs"] = [ox.NamedNode(iri) for iri in task.named_graphs]
    return running.run(_latest_graph(task.generation), query, **dataset)


_latest_graph = lru_cache(maxsize=1)(open_graph)


@lru_cache(maxsize=1)
def _latest_names(generation: Path) -> StoredNames:
    paths = {database: generation / f"{database}.sqlite" for database in DATABASES}
    return StoredNames(DatabaseFile(path, database) for database, path in paths.items() if path.exists())


def _reply(results: running.Results, task: Task) -> QueryReply:
    is_graph = isinstance(results, ox.QueryTriples)
    media_type = task.graph_type if is_graph else task.table_type
    if media_type is None:
        raise Failure(406, f"this result can be had as {', '.join(GRAPH_TYPES if is_graph else TABLE_TYPES)}")
    if media_type == PAGE:
        namer = Namer(_latest_graph(task.generation), Language.named(task.language))
        return QueryReply(PAGE, AnswerForAPage(readable(answer_of(results), namer, most_rows=PAGE_ROWS)))
    stream = _Capped()
    if media_type in DOWNLOADS:
        write_answer(answer_of(results), media_type, stream, for_excel=True)
    elif media_type == "application/rdf+xml":  # Oxigraph would write characters that XML cannot hold
        write_answer(answer_of(results), "rdfxml", stream)
    elif isinstance(results, ox.QueryTriples):
        results.serialize(stream, ox.RdfFormat.from_media_type(media_type))
    else:
        results.serialize(stream, ox.QueryResultsFormat.from_media_type(media_type))
    return QueryReply(media_type, stream.getvalue())


def _answer(task: Task) -> QueryReply:
    try:
        graph = _latest_graph(task.generation)
        values, remarks = hints.with_headings(graph, task.query, dict(task.values), _latest_names(task.generation))
        query = prepared(task.query, values)
        reply = _reply(_results(task, query), task)
        if reply.media_type != PAGE:
            return reply._replace(notice=" ".join(hints.missing_layer(graph, query)))
        remarks += hints.missing_layer(graph, query)
        remarks += hints.unknown_terms(query)
        remarks += mismatches.explain(graph, query)
        if not reply.content.answer.rows:
            remarks += hints.why_empty(graph, query)
        return QueryReply(PAGE, reply.content._replace(hints=tuple(remarks)))
    except running.Refused as error:
        raise Failure(403, str(error)) from None
    except (ComarcaError, ValueError, RuntimeError, OSError) as error:
        raise Failure(400, str(error)) from None


def _limit_memory() -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows has no such limit; the time limit still holds
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MAX_MEMORY, _MAX_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _new_worker() -> Worker[Task, QueryReply]:
    return Worker(_answer, set_up=_limit_memory)


class Pool:
    """The workers. One that has opened a generation keeps its files open until it is stopped."""

    def __init__(self, seconds: float, size: int = WORKERS) -> None:
        self._seconds = seconds
        self._idle = [_new_worker()]  # the last has answered last, and so has the warmest cache
        self._opened: dict[Worker[Task, QueryReply], Path] = {}
        self._lock = threading.Lock()
        self._running = threading.Semaphore(size)
        self._admitted = threading.BoundedSemaphore(ADMITTED)

    def run(self, task: Task) -> QueryReply:
        """Waits for a free worker, and returns its reply. Raises Failure."""
        if not self._admitted.acquire(blocking=False):
            raise Failure(503, "the server is busy with other queries; try again shortly")
        try:
            with self._running, self._worker_for(task.generation) as worker:
                return worker.run(task, self._seconds)
        except TimeoutError:
            raise Failure(503, f"the query was stopped at the time limit of {self._seconds:g} seconds") from None
        except (WorkerEnded, MemoryError):
            raise Failure(400, "the query was stopped: it needs too much memory, or is nested too deep") from None
        finally:
            self._admitted.release()

    @contextmanager
    def _worker_for(self, generation: Path) -> Iterator[Worker[Task, QueryReply]]:
        with self._lock:
            worker = self._idle.pop() if self._idle else None
            if worker and (not worker.is_alive() or self._opened.get(worker, generation) != generation):
                self._stop(worker)
                worker = None
        worker = worker or _new_worker()
        try:
            yield worker
        finally:
            with self._lock:
                self._opened[worker] = generation
                self._idle.append(worker)

    def _stop(self, worker: Worker[Task, QueryReply]) -> None:
        self._opened.pop(worker, None)
        worker.close()

    def let_go_of(self, generation: Path) -> None:
        """Stops the workers that have this generation open. No query may be running on it."""
        with self._lock:
            for worker in list(self._idle):
                if self._opened.get(worker) == generation:
                    self._idle.remove(worker)
                    self._stop(worker)

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._stop(self._idle.pop())
