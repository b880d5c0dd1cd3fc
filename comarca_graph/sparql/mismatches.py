"""Finds where a query treats a value as what it is not: a code as text, or a number as a string.

SPARQL answers such a query with nothing, or with a count of 0, and no error. The graph itself tells what a property's
values are.
"""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pyoxigraph as ox

from ..graph.terms import CM, ONTOLOGY_GRAPH, PREFIXES, QUERY_PREFIXES, literal
from .text import blanked

_MOST = 20  # places of one kind that are looked into
_SAMPLE = 20  # values of a property
_CODE, _RECORD, _NUMBER, _DATE, _TRUTH, _TEXT = "code", "record", "number", "date", "truth", "text"
_BY_DATATYPE = {"integer": _NUMBER, "decimal": _NUMBER, "date": _DATE, "boolean": _TRUTH}

# Not after ^ or |, where the property's values are not, or not all, what the variable gets.
_PROPERTY = r"(?<![\w?$:.^|!-])(?P<property>(?:cm|geo|skos|rdfs):\w++)[+*]?"
_STRING = r"""(?P<quote>["'])(?P<text>[^"'\\\n]{0,200})(?P=quote)(?!\^)"""
_VALUE = rf"(?P<value>{_STRING}|-?[0-9]++)"
_VARIABLE = r"[?$](?P<variable>\w++)"
_SIGN = r"\s*+(?P<sign>[<>!]?=|[<>])\s*+"
_BINDING = re.compile(rf"{_PROPERTY}\s++{_VARIABLE}")
_WITH_A_STRING = re.compile(rf"{_PROPERTY}\s*+{_STRING}")
_COMPARISONS = [
    re.compile(rf"{_VARIABLE}{_SIGN}{_VALUE}"),
    re.compile(rf"(?<![\w?$]){_VALUE}{_SIGN}{_VARIABLE}"),
]
_LABEL_IN_A_PATH = re.compile(rf"{_PROPERTY}\s*+[/\[]\s*+rdfs:label\b")
_LABEL_OF_A_VARIABLE = re.compile(rf"[{{}}.)]\s*+{_VARIABLE}\s++(?:[^.{{}}\[]{{1,300}}?;\s*+)?rdfs:label\b")


def _node(name: str) -> ox.NamedNode:
    prefix, _, rest = name.partition(":")
    return ox.NamedNode(QUERY_PREFIXES[prefix] + rest)


def explain(graph: ox.Store, query: str) -> list[str]:
    """Returns a remark on each mismatch. They deserve one even if there are results, as in a COUNT."""
    reader = _QueryReader(graph, query)
    remarks = [*reader.strings_for_links(), *reader.comparisons(), *reader.labels_of_codes(), *reader.schema_terms()]
    return list(dict.fromkeys(remarks))


class _QueryReader:
    """One query, read beside the graph that it asks."""

    def __init__(self, graph: ox.Store, query: str) -> None:
        self._graph, self._query, self._bare = graph, query, blanked(query)
        self._properties: dict[str, set[str]] = defaultdict(set)  # by the variable that gets their values
        for found in _BINDING.finditer(self._bare):
            self._properties[found["variable"]].add(found["property"])

    def _objects(self, subject: Any, name: str) -> Iterator[Any]:
        return (quad.object for quad in self._graph.quads_for_pattern(subject, _node(name), None, ox.DefaultGraph()))

    def _kind_of_value(self, value: Any) -> str | None:
        if isinstance(value, ox.Literal):
            return _BY_DATATYPE.get(value.datatype.value.removeprefix(PREFIXES["xsd"]), _TEXT)
        if any(self._objects(value, "skos:inScheme")):
            return _CODE
        return _RECORD if any(self._objects(value, "cm:heading")) else None

    def _kind(self, name: str) -> str | None:
        """Returns what the values of a property are, if those that are known are all alike."""
        kinds = set(map(self._kind_of_value, itertools.islice(self._objects(None, name), _SAMPLE))) - {None}
        return kinds.pop() if len(kinds) == 1 else None

    def _property_of(self, variable: str) -> str | None:
        """Returns a property that gives a variable its values, unless another gives it values of another kind."""
        names = sorted(self._properties.get(variable, ()))
        if not names or len(names) > _MOST:
            return None
        return names[0] if len(set(map(self._kind, names))) == 1 else None

    def _in_the_code(self, pattern: re.Pattern[str], group: str) -> Iterator[re.Match[str]]:
        """Yields the first matches whose `group` stands in no string and no comment."""
        matches = (found for found in pattern.finditer(self._query) if self._bare[found.start(group)] != " ")
        return itertools.islice(matches, _MOST)

    def strings_for_links(self) -> Iterator[str]:
        for found in self._in_the_code(_WITH_A_STRING, "property"):
            name = found["property"]
            kind = self._kind(name)
            if kind in (_CODE, _RECORD):
                yield f"{name} leads to a {kind}, not to text; {self._path_to(name, kind, found['text'])}"

    def _path_to(self, name: str, kind: str, text: str) -> str:
        """Says how to reach the code or the record that a text stands for."""
        if kind == _RECORD:
            return f"write {name}/cm:heading {literal(text)}, or {name}/cm:id with an ID"
        codes = self._codes_of(name)
        for notation, labels in codes.items():
            if text.casefold() == notation.casefold():
                return f"write {name}/skos:notation {literal(notation)}"
            for label in labels:
                if text.casefold() == label.value.casefold():
                    return f"write {name}/skos:prefLabel {label}, or {name}/skos:notation {literal(notation)}"
        some = ", ".join(map(literal, sorted(codes)[:6]))
        return f"write {name}/skos:notation and one of its codes, such as {some}"

    def _codes_of(self, name: str) -> dict[str, list[ox.Literal]]:
        """Returns the names of each code in the list that a property takes its values from."""
        values = itertools.islice(self._objects(None, name), _SAMPLE)
        schemes = {scheme for value in values for scheme in self._objects(value, "skos:inScheme")}
        codes = {}
        for scheme in schemes:
            for quad in self._graph.quads_for_pattern(None, _node("skos:inScheme"), scheme, ox.DefaultGraph()):
                for notation in self._objects(quad.subject, "skos:notation"):
                    codes[notation.value] = list(self._objects(quad.subject, "skos:prefLabel"))
        return codes

    def comparisons(self) -> Iterator[str]:
        for pattern in _COMPARISONS:
            for found in self._in_the_code(pattern, "sign"):
                name = self._property_of(found["variable"])
                if name and (remark := self._of_a_comparison(name, found)):
                    yield f"?{found['variable']} {remark}"

    def _of_a_comparison(self, name: str, found: re.Match[str]) -> str | None:
        kind, text, value = self._kind(name), found["text"], found["value"]
        if text is None:
            if kind == _TEXT:
                return f'is text, and {value} is a number; write "{value}", or xsd:integer(?{found["variable"]})'
            if kind == _DATE:
                return f"is a date, and {value} is a number; write YEAR(?{found['variable']}) to compare years"
            return None
        if kind in (_CODE, _RECORD):
            return f"is a {kind}, and {value} is text; {self._path_to(name, kind, text)}"
        if kind == _NUMBER:
            return f"is a number, and {value} is text; write {text} without quotes"
        if kind == _TRUTH:
            return f"is true or false, and {value} is text; write {text} without quotes"
        if kind == _DATE:
            day = text if re.fullmatch(r"\d{4}-\d\d-\d\d", text) else "1900-12-31"
            return f'is a date, and {value} is text; write a date as "{day}"^^xsd:date'
        return None

    def labels_of_codes(self) -> Iterator[str]:
        names: list[str | None] = [found["property"] for found in _LABEL_IN_A_PATH.finditer(self._bare)]
        for found in itertools.islice(_LABEL_OF_A_VARIABLE.finditer(self._bare), _MOST):
            names.append(self._property_of(found["variable"]))
        for name in names[: 2 * _MOST]:
            if name and self._kind(name) == _CODE:
                yield f"{name} leads to a code, and a code has no rdfs:label; its name is its skos:prefLabel"

    def schema_terms(self) -> Iterator[str]:
        """Only the ontology has them, where it says which of our terms is which of schema.org's."""
        ontology = ox.NamedNode(ONTOLOGY_GRAPH)
        if re.search(r"\bGRAPH\b|\bCONSTRUCT\b|\bPREFIX\s+schema:", self._bare, re.IGNORECASE):
            return
        for name in re.findall(r"(?<![\w?$:.-])schema:[A-Za-z]+", self._bare)[:_MOST]:
            subjects = [quad.subject for quad in self._graph.quads_for_pattern(None, None, _node(name), ontology)]
            ours = sorted(f"cm:{each.value.removeprefix(CM)}" for each in subjects if isinstance(each, ox.NamedNode))
            instead = f"; here, use {' or '.join(ours)}" if ours else ""
            yield f"records have no {name}{instead}"
