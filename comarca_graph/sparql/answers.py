"""The answer to a query, in the one shape that every output format starts from."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import pyoxigraph as ox

from ..errors import ComarcaError, notices
from .running import Results

Row = tuple[Any, ...]  # RDF terms; None where a variable is unbound


class Table(NamedTuple):
    """The rows of a SELECT, or the triples of a CONSTRUCT or DESCRIBE."""

    names: list[str]
    rows: Iterable[Row]
    is_graph: bool = False


Answer = Table | bool  # the answer to an ASK is a bool


def answer_of(results: Results, limit: int | None = None) -> Answer:
    """Returns Oxigraph's results as an answer, whose rows are worked out as they are read, and can be read once."""
    if isinstance(results, ox.QueryBoolean):
        return bool(results)
    if isinstance(results, ox.QueryTriples):
        return Table(["subject", "predicate", "object"], _rows(results, limit), is_graph=True)
    return Table([variable.value for variable in results.variables], _rows(results, limit))


def explained(answer: Answer, explain: Callable[[], None]) -> Answer:
    """Returns the same answer, but calls `explain` as soon as it turns out to be empty or false."""

    def rows(table: Table) -> Iterator[Row]:
        is_empty = True
        for row in table.rows:
            is_empty = False
            yield row
        if is_empty:
            explain()

    if isinstance(answer, Table):
        return answer._replace(rows=rows(answer))
    if answer is False:
        explain()
    return answer


def _rows(results: Iterable[Any], limit: int | None) -> Iterator[Row]:
    """Yields the results as rows, up to the limit, and warns if there are more."""
    try:
        for count, result in enumerate(results):
            if count == limit:
                notices.warning(f"only the first {limit:,} results are given; there are more")
                return
            yield tuple(result)
    except (RuntimeError, SyntaxError, OSError) as error:
        raise ComarcaError(f"the query failed: {error}") from None
