"""Answers one visitor's query, in the format that was asked for. This runs in a worker of query_pool.py."""

import io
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

MAX_RESULT = 50_000_000  # bytes
PAGE_ROWS = 1000
PAGE = "page"  # stands in place of a media type when the answer is for the query page
DOWNLOADS = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
# The media types of answers, with the preferred one first. Oxigraph knows each format by the same name.
TABLE_TYPES = (
    "application/sparql-results+json",
    "application/sparql-results+xml",
    "text/csv",
    "text/tab-separated-values",
    "application/json",
    "application/xml",
)
GRAPH_TYPES = ("text/turtle", "application/n-triples", "application/ld+json", "application/rdf+xml")


class HttpFailure(Exception):
    """A request that cannot be answered, with the HTTP status and the message for the client."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(status, message)
        self.status = status
        self.message = message


@dataclass(frozen=True, kw_only=True)
class QueryTask:
    """A query for a worker, with the generation to run it on and the formats that the client accepts."""

    generation: Path
    query: str
    table_type: str | None  # a media type, PAGE or one of DOWNLOADS; None if the client accepts none
    graph_type: str | None  # the same, for a query that gives triples
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    values: tuple[tuple[str, str], ...] = ()  # for the query's parameters
    language: str | None = None  # of the names on a PAGE


class _CappedStream(io.BytesIO):
    """A stream in memory that refuses to grow beyond MAX_RESULT."""

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > MAX_RESULT:
            raise HttpFailure(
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
    """A worker's answer to a query, and any notice that the client should get with it."""

    media_type: str
    content: Any  # bytes, or for PAGE an AnswerForAPage
    notice: str = ""


def _results(task: QueryTask, query: str) -> running.Results:
    """Runs a query on the graphs that the task names, or else on the store's default graph."""
    running.refuse_service(query)
    dataset = {}
    if task.default_graphs or task.named_graphs:
        dataset["default_graph"] = [ox.NamedNode(iri) for iri in task.default_graphs]
        dataset["named_graphs"] = [ox.NamedNode(iri) for iri in task.named_graphs]
    return running.run(_latest_graph(task.generation), query, **dataset)


# A worker keeps the graph open from one query to the next.
_latest_graph = lru_cache(maxsize=1)(open_graph)


@lru_cache(maxsize=1)
def _latest_names(generation: Path) -> StoredNames:
    """Returns the names of a generation's records. A worker keeps their files open from one query to the next."""
    files = []
    for database in DATABASES:
        path = generation / f"{database}.sqlite"
        if path.exists():
            files.append(DatabaseFile(path, database))
    return StoredNames(files)


def _formatted(results: running.Results, task: QueryTask) -> QueryReply:
    """Returns the results in the format that the task asks for."""
    is_graph = isinstance(results, ox.QueryTriples)
    media_type = task.graph_type if is_graph else task.table_type
    if media_type is None:
        offered = GRAPH_TYPES if is_graph else TABLE_TYPES
        raise HttpFailure(406, f"this result can be had as {', '.join(offered)}")
    if media_type == PAGE:
        namer = Namer(_latest_graph(task.generation), Language.named(task.language))
        answer = readable(answer_of(results), namer, most_rows=PAGE_ROWS)
        return QueryReply(PAGE, AnswerForAPage(answer))
    stream = _CappedStream()
    if media_type in DOWNLOADS:
        write_answer(answer_of(results), media_type, stream, for_excel=True)
    elif media_type == "application/rdf+xml":  # Oxigraph would write characters that XML cannot hold
        write_answer(answer_of(results), "rdfxml", stream)
    elif isinstance(results, ox.QueryTriples):
        results.serialize(stream, ox.RdfFormat.from_media_type(media_type))
    else:
        results.serialize(stream, ox.QueryResultsFormat.from_media_type(media_type))
    return QueryReply(media_type, stream.getvalue())


def reply_to(task: QueryTask) -> QueryReply:
    """Runs a task's query, and returns its answer with any hints. Raises HttpFailure."""
    try:
        graph = _latest_graph(task.generation)
        values, remarks = hints.with_headings(graph, task.query, dict(task.values), _latest_names(task.generation))
        query = prepared(task.query, values)
        reply = _formatted(_results(task, query), task)
        if reply.media_type != PAGE:
            return reply._replace(notice=" ".join(hints.missing_layer(graph, query)))
        remarks += hints.missing_layer(graph, query)
        remarks += hints.unknown_terms(query)
        remarks += mismatches.explain(graph, query)
        if not reply.content.answer.rows:
            remarks += hints.why_empty(graph, query)
        return QueryReply(PAGE, reply.content._replace(hints=tuple(remarks)))
    except running.Refused as error:
        raise HttpFailure(403, str(error)) from None
    except (ComarcaError, ValueError, RuntimeError, OSError) as error:
        raise HttpFailure(400, str(error)) from None
