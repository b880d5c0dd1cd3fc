"""Words a syntax error in a query: where it is, and which of the usual slips has caused it."""

import re
from typing import NamedTuple

import pyoxigraph as ox

from ..graph.terms import QUERY_PREFIXES
from .text import blanked, has_aggregates

_WORDS_TRIED = 4  # before an error, for a missing full stop
_LONGEST_CAUSE = 120  # characters
# How many characters before and after an error are quoted.
_QUOTED_BEFORE = 25
_QUOTED_AFTER = 15

_OXIGRAPH_ERROR = re.compile(r"error at (?P<line>\d+):(?P<column>\d+): (?P<cause>.*)", re.DOTALL)
_WORD = re.compile(r"\S+")
# In each of these two, the group is the prefix without its colon.
_DECLARED_PREFIX = re.compile(r"PREFIX\s+([\w.-]*):", re.IGNORECASE)
_USED_PREFIX = re.compile(r"(?<![\w?$:.-])([^\W\d][\w-]*):")
# The group is what a SELECT gives out.
_SELECTED = re.compile(r"\bSELECT\b(.*?)(?:\bWHERE\b|\{)", re.IGNORECASE | re.DOTALL)
# The group is the variables after GROUP BY.
_GROUPED = re.compile(r"\bGROUP\s+BY\b((?:\s*[?$]\w+)*)", re.IGNORECASE)
_PARENTHESIS_OR_VARIABLE = re.compile(r"[()]|[?$]\w+")


class _QueryPosition(NamedTuple):
    """A line and a column in a query, both counted from 1."""

    line: int
    column: int

    @classmethod
    def at(cls, query: str, offset: int) -> "_QueryPosition":
        """Returns the position of the character with this index."""
        lines_before = query[:offset].split("\n")
        return cls(len(lines_before), len(lines_before[-1]) + 1)

    def end_in(self, query: str) -> int:
        """Returns the index just after the character at this position."""
        lines_before = query.split("\n")[: self.line - 1]
        return sum(len(line) + 1 for line in lines_before) + self.column


def syntax_message(query: str, error: str) -> str:
    """Returns what to tell the user about a query that Oxigraph has refused with this error."""
    found = _OXIGRAPH_ERROR.search(error)
    if not found:
        return f"the query is not valid: {error}"
    position = _QueryPosition(int(found["line"]), int(found["column"]))
    cause = " ".join(found["cause"].split())
    bare = blanked(query)

    prefix = _undeclared_prefix(bare)
    if prefix:
        position = _QueryPosition.at(query, prefix.start())
        return _message(query, position, f"the prefix {prefix.group()} is not declared")

    if "unbound" in cause and has_aggregates(bare):
        ungrouped = _ungrouped(bare)
        if ungrouped:
            variables = " ".join([*_grouped(bare), *ungrouped])
            return f"the query counts or sums, so it needs GROUP BY {variables} after its last }}"

    full_stop = _missing_full_stop(query, position.end_in(query))
    if full_stop is not None:
        position = _QueryPosition.at(query, full_stop)
        return _message(query, position, "a full stop is missing after this statement")

    lists_all_that_was_expected = len(cause) > _LONGEST_CAUSE or "[" in cause
    if not lists_all_that_was_expected:
        return _message(query, position, cause)
    if bare.count("{") > bare.count("}"):
        return _message(query, position, "a closing } is missing")
    return _message(query, position, "this is not SPARQL")


def _message(query: str, position: _QueryPosition, cause: str) -> str:
    place = f"line {position.line}, column {position.column}"
    near = _text_near(query, position)
    if near:
        place += f', near "{near}"'
    return f"the query has an error at {place}: {cause}"


def _text_near(query: str, position: _QueryPosition) -> str:
    lines = query.split("\n")
    if position.line > len(lines):
        return ""
    start = max(position.column - _QUOTED_BEFORE, 0)
    end = position.column + _QUOTED_AFTER
    return lines[position.line - 1][start:end].strip()


def _undeclared_prefix(bare: str) -> re.Match[str] | None:
    """Returns the first use of a prefix that is neither ours nor declared. "_" is that of blank nodes."""
    declared = {*QUERY_PREFIXES, "_", *_DECLARED_PREFIX.findall(bare)}
    for prefix in _USED_PREFIX.finditer(bare):
        if prefix.group(1) not in declared:
            return prefix
    return None


def _grouped(bare: str) -> list[str]:
    """Returns the variables after GROUP BY."""
    grouped = _GROUPED.search(bare)
    if not grouped:
        return []
    return grouped.group(1).split()


def _ungrouped(bare: str) -> list[str]:
    """Returns the variables that a SELECT gives out beside an aggregate without grouping by them."""
    selected = _SELECTED.search(bare)
    if not selected:
        return []
    grouped_variables = _grouped(bare)
    ungrouped = []
    depth = 0  # of parentheses; a variable within them belongs to an expression
    for word in _PARENTHESIS_OR_VARIABLE.findall(selected.group(1)):
        if word == "(":
            depth += 1
        elif word == ")":
            depth -= 1
        if depth != 0 or word == ")":
            continue
        if word not in grouped_variables:
            ungrouped.append(word)
    return ungrouped


def _missing_full_stop(query: str, error_end: int) -> int | None:
    """Returns the index at which a full stop would mend the query, trying after the last few words before the error."""
    if "service" in query.lower():  # a trial would call it
        return None
    word_ends = [word.end() for word in _WORD.finditer(query[:error_end])]
    for end in reversed(word_ends[-_WORDS_TRIED:]):
        if _is_valid(f"{query[:end]} . {query[end:]}"):
            return end
    return None


def _is_valid(query: str) -> bool:
    try:
        ox.Store().query(query, prefixes=QUERY_PREFIXES)
    except (SyntaxError, RuntimeError, OSError):
        return False
    return True
