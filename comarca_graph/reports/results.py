"""Turns a query's answer into rdflib's result, for callers in Python."""

import io
from typing import Any

from rdflib import Graph
from rdflib.query import Result

from .. import frames
from ..sparql.answers import Answer, Table
from .answers import write_answer


class QueryResult(Result):
    """A query's result as rdflib has it, which also shows as a table in a notebook."""

    def _table(self) -> tuple[list[str], list[list[Any]]]:
        """Returns the names of the columns, and the rows as plain values."""
        if self.type == "ASK":
            return ["answer"], [[self.askAnswer]]
        if self.graph is None:
            variables = self.vars or []
            names = [str(variable) for variable in variables]
        else:
            names = ["subject", "predicate", "object"]
        rows_of_terms: list[Any] = list(self)
        rows = []
        for terms in rows_of_terms:
            rows.append([frames.plain_value(term) for term in terms])
        return names, rows

    def to_pandas(self) -> Any:
        """Returns the result as a DataFrame of plain values."""
        return frames.data_frame(*self._table())

    def _repr_html_(self) -> str:
        return frames.html_table(*self._table())


def rdflib_result(answer: Answer) -> QueryResult:
    """Returns an answer as rdflib's result, by writing it in a format that rdflib then reads."""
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
    result.vars = parsed.vars
    result.bindings = parsed.bindings
    result.askAnswer = parsed.askAnswer
    return result
