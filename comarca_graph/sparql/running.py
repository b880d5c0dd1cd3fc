"""Runs SPARQL queries in Oxigraph, and words their errors."""

import re
import secrets
from collections.abc import Iterable
from typing import Any

import pyoxigraph as ox

from ..errors import ComarcaError
from ..graph.terms import QUERY_PREFIXES
from .filling import fill_graph
from .text import blanked, with_aggregates

Results = ox.QuerySolutions | ox.QueryBoolean | ox.QueryTriples

_UPDATE = re.compile(
    r"(?:\s|BASE\b|PREFIX\s+[\w.-]*:)*+(INSERT|DELETE|LOAD|CLEAR|CREATE|DROP|COPY|MOVE|ADD|WITH)\b", re.IGNORECASE
)
READ_ONLY = "updates are refused: the data is read-only"


class Refused(ComarcaError):
    """The query is valid, but of a kind that is not run."""


def run(graph: ox.Store, query: str, **dataset: Any) -> Results:
    try:
        return graph.query(query, prefixes=QUERY_PREFIXES, **dataset)
    except SyntaxError as error:
        if _UPDATE.match(blanked(query)):
            raise Refused(READ_ONLY) from None
        raise ComarcaError(_syntax_message(query, str(error))) from None
    except (RuntimeError, OSError) as error:
        raise ComarcaError(f"the query failed: {error}") from None


def graph_of(chunks: Iterable[str], query: str) -> ox.Store:
    """The graph in memory, if the query is valid: a slip in it should not cost the time that reading takes."""
    graph = ox.Store()
    if "service" not in query.lower():
        run(graph, query)
    fill_graph(graph, chunks)
    return graph


def _is_valid(query: str) -> bool:
    try:
        ox.Store().query(query, prefixes=QUERY_PREFIXES)
    except (SyntaxError, RuntimeError, OSError):
        return False
    return True


def _missing_full_stop(query: str, place: int) -> int | None:
    """Where one would mend the query: after one of the last few words before the error."""
    if "service" in query.lower():  # a trial would call it
        return None
    ends = [found.end() for found in re.finditer(r"\S+", query[:place])][-4:]
    return next((end for end in reversed(ends) if _is_valid(f"{query[:end]} . {query[end:]}")), None)


def _ungrouped(bare: str) -> list[str]:
    """The variables that a SELECT gives out beside an aggregate without grouping by them."""
    selected = re.search(r"\bSELECT\b(.*?)(?:\bWHERE\b|\{)", bare, re.IGNORECASE | re.DOTALL)
    grouped = re.search(r"\bGROUP\s+BY\b((?:\s*[?$]\w+)*)", bare, re.IGNORECASE)
    depth, names = 0, []
    for word in re.findall(r"[()]|[?$]\w+", selected.group(1) if selected else ""):
        depth += {"(": 1, ")": -1}.get(word, 0)
        if depth == 0 and word != ")" and word not in (grouped.group(1).split() if grouped else ()):
            names.append(word)
    return names


def _undeclared_prefix(bare: str) -> re.Match[str] | None:
    declared = {*QUERY_PREFIXES, "_", *re.findall(r"PREFIX\s+([\w.-]*):", bare, re.IGNORECASE)}
    used = re.finditer(r"(?<![\w?$:.-])([^\W\d][\w-]*):", bare)
    return next((prefix for prefix in used if prefix.group(1) not in declared), None)


def _syntax_message(query: str, error: str) -> str:
    found = re.search(r"error at (?P<line>\d+):(?P<column>\d+): (?P<cause>.*)", error, re.DOTALL)
    if not found:
        return f"the query is not valid: {error}"
    line, column = int(found["line"]), int(found["column"])
    cause = " ".join(found["cause"].split())
    bare = blanked(query)
    if prefix := _undeclared_prefix(bare):
        lines_before = query[: prefix.start()].split("\n")
        line, column = len(lines_before), len(lines_before[-1]) + 1
        cause = f"the prefix {prefix.group()} is not declared"
    elif "unbound" in cause and with_aggregates(bare) and (names := " ".join(_ungrouped(bare))):
        return f"the query counts or sums, so it needs GROUP BY {names} after its last }}"
    elif (
        stop := _missing_full_stop(query, sum(len(text) + 1 for text in query.split("\n")[: line - 1]) + column)
    ) is not None:
        line, column = query.count("\n", 0, stop) + 1, stop - query.rfind("\n", 0, stop)
        cause = "a full stop is missing after this statement"
    elif len(cause) > 120 or "[" in cause:  # Oxigraph's list of all that it expected
        cause = "a closing } is missing" if bare.count("{") > bare.count("}") else "this is not SPARQL"
    place = f"line {line}, column {column}"
    lines = query.split("\n")
    if line <= len(lines) and (near := lines[line - 1][max(column - 25, 0) : column + 15].strip()):
        place += f', near "{near}"'
    return f"the query has an error at {place}: {cause}"


def _letter_for(escape: re.Match[str]) -> str:
    character = chr(int(escape.group(1), 16))
    return character if character.isalpha() else escape.group()


def refuse_service(query: str) -> None:
    """Raises unless the query is free of the keyword SERVICE.

    Oxigraph's own parser decides, since a second one could be led to disagree with it. With the word broken
    up wherever it stands, strings, names and comments still parse, and the keyword does not.
    """
    spelt = re.sub(r"\\(?:u|U0000)00([4-7][0-9A-Fa-f])", _letter_for, query)
    if "service" in spelt.lower():
        broken = re.sub("(ser)(vice)", rf"\1x{secrets.token_hex(8)}\2", spelt, flags=re.IGNORECASE)
        try:
            run(ox.Store(), broken)
        except ComarcaError:
            if re.search(r"(?<![?$:\w])service", blanked(spelt), re.IGNORECASE):
                raise Refused("SERVICE is refused: this server makes no requests for a visitor") from None
            raise ComarcaError("the query is not valid SPARQL, or uses SERVICE, which is refused") from None
