"""Runs SPARQL queries in Oxigraph, and refuses those that a server must not run."""

import re
import secrets
from collections.abc import Iterable
from typing import Any

import pyoxigraph as ox

from ..errors import ComarcaError
from ..graph.terms import QUERY_PREFIXES
from .filling import fill_graph
from .syntax_errors import syntax_message
from .text import blanked

Results = ox.QuerySolutions | ox.QueryBoolean | ox.QueryTriples

# The start of an update in a blanked query: any declarations, and then one of the keywords of SPARQL Update.
_UPDATE = re.compile(
    r"(?:\s|BASE\b|PREFIX\s+[\w.-]*:)*+(INSERT|DELETE|LOAD|CLEAR|CREATE|DROP|COPY|MOVE|ADD|WITH)\b", re.IGNORECASE
)
# A \u or \U escape of a character from @ to DEL, among which are all ASCII letters. The group is its code.
_ESCAPE = re.compile(r"\\(?:u|U0000)00([4-7][0-9A-Fa-f])")
# The word "service", unless it comes after a letter, a colon, or a variable's ? or $.
_SERVICE_KEYWORD = re.compile(r"(?<![?$:\w])service", re.IGNORECASE)
READ_ONLY = "updates are refused: the data is read-only"


class Refused(ComarcaError):
    """The query is valid, but of a kind that is not run."""


def run(graph: ox.Store, query: str, **dataset: Any) -> Results:
    """Runs a query with our prefixes declared. Raises Refused for an update, and ComarcaError for a faulty query."""
    try:
        return graph.query(query, prefixes=QUERY_PREFIXES, **dataset)
    except SyntaxError as error:
        if _UPDATE.match(blanked(query)):
            raise Refused(READ_ONLY) from None
        raise ComarcaError(syntax_message(query, str(error))) from None
    except (RuntimeError, OSError) as error:
        raise ComarcaError(f"the query failed: {error}") from None


def graph_of(chunks: Iterable[str], query: str) -> ox.Store:
    """Returns a graph in memory with this Turtle, for a query to be run on.

    The query is first tried on the empty graph, since a slip in it should not cost the time that reading takes.
    """
    graph = ox.Store()
    if "service" not in query.lower():  # a trial would call it
        run(graph, query)
    fill_graph(graph, chunks)
    return graph


def _letter_for(escape: re.Match[str]) -> str:
    """Returns the letter that an escape stands for, or the escape itself if it stands for no letter."""
    character = chr(int(escape.group(1), 16))
    return character if character.isalpha() else escape.group()


def refuse_service(query: str) -> None:
    """Raises unless the query is free of the keyword SERVICE.

    Oxigraph's own parser decides, since a second one could be led to disagree with it. With the word broken
    up wherever it stands, strings, names and comments still parse, and the keyword does not.
    """
    spelt_out = _ESCAPE.sub(_letter_for, query)
    if "service" not in spelt_out.lower():
        return
    wedge = f"x{secrets.token_hex(8)}"
    broken = re.sub("(ser)(vice)", rf"\1{wedge}\2", spelt_out, flags=re.IGNORECASE)
    try:
        run(ox.Store(), broken)
    except ComarcaError:
        if _SERVICE_KEYWORD.search(blanked(spelt_out)):
            raise Refused("SERVICE is refused: this server makes no requests for a visitor") from None
        raise ComarcaError("the query is not valid SPARQL, or uses SERVICE, which is refused") from None
