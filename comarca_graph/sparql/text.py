"""Reads and changes a query's text, without parsing it: its Unicode form, and its parameters.

A parameter is a variable that the user gives a value, as with --param id=201. `bound` writes the value into the text,
in the first of these ways that the query allows:

1. If the query has a line such as `VALUES ?id { "1" }`, "201" takes the place of the "1".
2. Or else such a line is put at the start of each group that needs it: `SELECT * { VALUES ?id { "201" } ... }`.
3. If no group may hold one, it goes after the query: `CONSTRUCT WHERE { ... } VALUES (?id) { ("201") }`.

Throughout this package, a `bare` query is one that has been through `blanked`. A pattern cannot mistake a string or a
comment in it for SPARQL, and since it is as long as the query, a position in one is the same position in the other.
"""

import re
import unicodedata
from collections.abc import Mapping

from ..errors import ComarcaError
from ..graph.terms import literal

# A string that is never closed takes in all that it has passed, so that nothing is scanned twice.
_LONG_STRING = r"""('{3}|"{3})(?:[^\\]|\\.|\\\Z)*?(?:\1|\Z)"""
_STRING = r""""(?:[^"\\\n]|\\.)*+"?|'(?:[^'\\\n]|\\.)*+'?"""
_IRI = r'<[^<>"{}|^`\\\s]*+>'
_COMMENT = r"#[^\r\n]*+"
# The parts of a query in which a keyword, a variable or a brace means nothing.
_OPAQUE = re.compile(f"{_LONG_STRING}|{_STRING}|{_IRI}|{_COMMENT}", re.DOTALL)
# What comes before a brace in which no VALUES line may stand: CONSTRUCT, CONSTRUCT WHERE, or VALUES and its variables.
_BARS_VALUES = r"\bCONSTRUCT\s*+(?:WHERE\s*+)?|\bVALUES\s*+(?:[?$]\w++|\([\s\w?$]*+\))\s*+"
_OPENING = rf"(?P<bars_values>{_BARS_VALUES})?(?P<opening>\{{)"
_SUBQUERY = re.compile(r"\s*+SELECT\b", re.IGNORECASE)
# The VALUES that `_with_closing_values` has put after a query. The comment #added tells it from the user's own.
_CLOSING_VALUES = re.compile(r"\nVALUES \((?P<names>[\w? ]+)\) \{ \((?P<terms>.*)\) \} #added\Z")
_AGGREGATE = re.compile(r"\b(?:COUNT|SUM|AVG|MIN|MAX|SAMPLE|GROUP_CONCAT)\s*\(|\bGROUP\s+BY\b", re.IGNORECASE)
_VARIABLE_NAME = r"\w+"
_ONE_STRING_OR_NUMBER = re.compile(r'"[^"]*"|-?[0-9]+')
_ONE_NUMBER = re.compile(r"\s*-?[0-9]+\s*")
_NUMBER_OF_64_BITS = re.compile(r"-?[0-9]{1,18}")
_U_AFTER_A_BACKSLASH = re.compile(r"(?<=\\\\)[uU]")  # in a literal, where the backslash is doubled
_MOST_ADDED = 2_000_000  # characters that one parameter may add to a query


def blanked(query: str) -> str:
    """Returns the query with spaces for its strings, IRIs and comments, and all else in its place."""
    return _OPAQUE.sub(lambda found: " " * len(found.group()), query)


def _values_line(name: str) -> re.Pattern[str]:
    """Returns the pattern of `VALUES ?name { ... }`, where `name` may be a pattern itself."""
    return re.compile(rf"\bVALUES\s+[?$](?P<name>{name})\s*\{{(?P<values>[^{{}}]*)\}}", re.IGNORECASE)


def parameters(query: str) -> dict[str, str]:
    """Returns the variables that have a VALUES line of their own with one value, each with that value."""
    written = {}
    for line in _values_line(_VARIABLE_NAME).finditer(blanked(query)):
        start, end = line.span("values")
        written[line["name"]] = query[start:end].strip()
    values = {}
    for name, value in written.items():
        if _ONE_STRING_OR_NUMBER.fullmatch(value):
            values[name] = value.strip('"')
    return values


def has_aggregates(bare: str) -> bool:
    """Tells whether a bare query counts, sums or groups."""
    return bool(_AGGREGATE.search(bare))


def prepared(query: str, values: Mapping[str, str | int] | None = None) -> str:
    """Returns the query as it is run: composed, as the graph's text is, and with these values for its variables."""
    query = composed(query)
    if values:
        query = bound(query, {composed(name): value for name, value in values.items()})
    return composed(query)


def composed(text: str) -> str:
    """Returns a text in Unicode's composed form, in which č is one character."""
    return unicodedata.normalize("NFC", text)


def bound(query: str, values: Mapping[str, str | int]) -> str:
    """Returns the query with these values written into it for its variables.

    Oxigraph's own substitution takes only the variables that a SELECT gives out, and an endpoint has none.
    """
    for name, value in values.items():
        query = _with_value(query, name, value)
    return query


def _with_value(query: str, name: str, value: str | int) -> str:
    """Puts the value, as one RDF term, into its variable's VALUES line, or into new ones."""
    bare = blanked(query)
    if not _has_variable(bare, name):
        known = ", ".join(parameters(query)) or "none"
        raise ComarcaError(f'the query has no variable "{name}"; its parameters are: {known}')
    lines = list(_values_line(name).finditer(bare))
    # The command line gives every value as text, so the value that the query already has tells which are numbers.
    stands_for_a_number = any(_ONE_NUMBER.fullmatch(line["values"]) for line in lines)
    if isinstance(value, int) or stands_for_a_number:
        term = _number(name, value)
    else:
        term = _string(value)
    if lines:
        return _replaced(query, [line.span("values") for line in lines], f" {term} ")
    places = _places_for_values(bare, name)
    if not places:
        return _with_closing_values(query, name, term)
    empty_spans = [(place, place) for place in places]
    return _replaced(query, empty_spans, f" VALUES ?{name} {{ {term} }} ")


def _has_variable(bare: str, name: str) -> bool:
    if not re.fullmatch(_VARIABLE_NAME, name):
        return False
    return bool(re.search(rf"[?$]{name}\b", bare))


def _with_closing_values(query: str, name: str, term: str) -> str:
    """Returns the query with a VALUES after it. It may have only one there, so several parameters share it."""
    found = _CLOSING_VALUES.search(query)
    if found:
        before = query[: found.start()]
        return f"{before}\nVALUES ({found['names']} ?{name}) {{ ({found['terms']} {term}) }} #added"
    return f"{query}\nVALUES (?{name}) {{ ({term}) }} #added"


def _replaced(query: str, spans: list[tuple[int, int]], text: str) -> str:
    """Returns the query with the text in place of each span."""
    if len(text) * len(spans) > _MOST_ADDED:
        raise ComarcaError("the parameters make the query too long")
    kept_parts = []
    position = 0
    for start, end in spans:
        kept_parts.append(query[position:start])
        position = end
    kept_parts.append(query[position:])
    return text.join(kept_parts)


def _places_for_values(bare: str, name: str) -> list[int]:
    """Returns where a variable needs a VALUES line: at the start of the outermost group, and of each that names it.

    One line would not do: SPARQL works out an inner group by itself, so a FILTER there would not see the outer value.
    If no group may hold a line, as in CONSTRUCT WHERE, the list is empty, and the VALUES goes after the query.
    """
    places: set[int] = set()
    open_groups: list[int | None] = []  # where each starts, or None for one in which no VALUES line may stand
    braces_and_the_variable = re.compile(rf"{_OPENING}|\}}|[?$]{name}\b", re.IGNORECASE)
    for found in braces_and_the_variable.finditer(bare):
        if found["opening"]:
            may_hold_values = not found["bars_values"] and not _SUBQUERY.match(bare, found.end())
            if may_hold_values and not open_groups:
                places.add(found.end())
            open_groups.append(found.end() if may_hold_values else None)
        elif not open_groups:
            continue
        elif found.group() == "}":
            open_groups.pop()
        elif found.group()[1:] == name:  # the pattern ignores case for the keywords' sake, but a variable does not
            innermost = open_groups[-1]
            if innermost is not None:
                places.add(innermost)
    return sorted(places)


def _number(name: str, value: str | int) -> str:
    """Returns a parameter's value as a SPARQL integer, or raises ComarcaError if it is none."""
    if not _NUMBER_OF_64_BITS.fullmatch(str(value).strip()):
        raise ComarcaError(f'the parameter {name} must be a whole number, not "{value}"')
    return str(int(value))


def _string(value: str) -> str:
    """Returns a parameter's value as a SPARQL string."""
    # A u after a backslash is escaped too, for servers that decode \\u before they parse.
    return _U_AFTER_A_BACKSLASH.sub(_escaped, literal(str(value)))


def _escaped(letter: re.Match[str]) -> str:
    return f"\\u{ord(letter.group()):04X}"
