"""A query's answer for Python."""

import io
from typing import Any

from rdflib import Graph
from rdflib.query import Result

from .. import frames
from ..sparql.answers import Answer, Table
from .answers import write_answer


class QueryResult(Result):
    """rdflib's result, which also shows as a table in a notebook."""

    def _table(self) -> tuple[list[str], list[list[Any]]]:
        if self.type == "ASK":
            return ["answer"], [[self.askAnswer]]
        names = [str(name) for name in self.vars or ()] if self.graph is None else ["subject", "predicate", "object"]
        rows: list[Any] = list(self)
        return names, [[frames.plain_value(term) for term in row] for row in rows]

    def to_pandas(self) -> Any:
        """A DataFrame of plain values."""
        return frames.data_frame(*self._table())

    def _repr_html_(self) -> str:
        return frames.html_table(*self._table())


def rdflib_result(answer: Answer) -> QueryResult:
    is_graph = isinstance(answer, Table) and answer.is_graph
    stream = io.BytesIO()
    write_answer(answer, "ntriples" if is_graph else "json", stream)
    stream.seek(0)
    if is_graph:
        result = QueryResult("CONSTRUCT")
        result.graph = Graph().parse(stream, format="nt")
        return result
    parsed = Result.parse(stream, format="json")
    result = QueryResult(parsed.type)
    result.vars, result.bindings, result.askAnswer = parsed.vars, parsed.bindings, parsed.askAnswer
    return result
