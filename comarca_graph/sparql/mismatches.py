"""Finds where a query treats a value as what it is not: a code as text, or a number as a string.

SPARQL answers such a query with nothing, or with a count of 0, and no error. So `?r cm:gender "female"` gets a remark:

    cm:gender leads to a code, not to text; write cm:gender/skos:prefLabel "female"@en, or cm:gender/skos:notation "a"

The query is not parsed. Patterns find the usual ways of writing each mistake, and a sample of a property's values in
the graph tells their *kind*: code, record, number, date, truth value or text. Where that is in doubt, nothing is said.
A `name` here is a prefixed name as the query writes it, such as cm:gender.
"""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import pyoxigraph as ox

from ..graph.terms import CM, ONTOLOGY_GRAPH, PREFIXES, QUERY_PREFIXES, literal
from .text import blanked

_MOST_PLACES = 20  # matches of one pattern that are looked into, so that a huge query costs little
_SAMPLE = 20  # values of a property
_CODES_SHOWN = 6  # as examples, in a remark
# The kinds of values. Remarks use the first two as words.
_CODE = "code"
_RECORD = "record"
_NUMBER = "number"
_DATE = "date"
_TRUTH = "truth"
_TEXT = "text"
_BY_DATATYPE = {"integer": _NUMBER, "decimal": _NUMBER, "date": _DATE, "boolean": _TRUTH}

# A property, but not after ^ or |, where its values are not, or not all, what the variable gets.
_PROPERTY = r"(?<![\w?$:.^|!-])(?P<property>(?:cm|geo|skos|rdfs):\w++)[+*]?"
# A short string with no escapes and no datatype.
_STRING = r"""(?P<quote>["'])(?P<text>[^"'\\\n]{0,200})(?P=quote)(?!\^)"""
_VALUE = rf"(?P<value>{_STRING}|-?[0-9]++)"
_VARIABLE = r"[?$](?P<variable>\w++)"
_SIGN = r"\s*+(?P<sign>[<>!]?=|[<>])\s*+"
_BINDING = re.compile(rf"{_PROPERTY}\s++{_VARIABLE}")  # cm:gender ?gender
_WITH_A_STRING = re.compile(rf"{_PROPERTY}\s*+{_STRING}")  # cm:gender "female"
_COMPARISONS = [
    re.compile(rf"{_VARIABLE}{_SIGN}{_VALUE}"),  # ?year > 1900
    re.compile(rf"(?<![\w?$]){_VALUE}{_SIGN}{_VARIABLE}"),  # 1900 < ?year
]
# cm:gender/rdfs:label, or cm:gender [ rdfs:label ...
_LABEL_IN_A_PATH = re.compile(rf"{_PROPERTY}\s*+[/\[]\s*+rdfs:label\b")
# A statement that begins with a variable and has rdfs:label, at once or after a semicolon.
_LABEL_OF_A_VARIABLE = re.compile(rf"[{{}}.)]\s*+{_VARIABLE}\s++(?:[^.{{}}\[]{{1,300}}?;\s*+)?rdfs:label\b")
_SCHEMA_TERM = re.compile(r"(?<![\w?$:.-])schema:[A-Za-z]+")
# With one of these, a query may use schema.org's terms on purpose.
_MAY_MEAN_SCHEMA = re.compile(r"\bGRAPH\b|\bCONSTRUCT\b|\bPREFIX\s+schema:", re.IGNORECASE)
_ISO_DAY = re.compile(r"\d{4}-\d\d-\d\d")


def _node(name: str) -> ox.NamedNode:
    """Returns the IRI that a prefixed name, such as cm:heading, stands for."""
    prefix, _, rest = name.partition(":")
    return ox.NamedNode(QUERY_PREFIXES[prefix] + rest)


def explain(graph: ox.Store, query: str) -> list[str]:
    """Returns a remark on each mismatch. Ask even if the query has results, since a COUNT of 0 is a result too."""
    reader = _QueryReader(graph, query)
    remarks = [*reader.strings_for_links(), *reader.comparisons(), *reader.labels_of_codes(), *reader.schema_terms()]
    return list(dict.fromkeys(remarks))


class _QueryReader:
    """One query, read beside the graph that it asks."""

    def __init__(self, graph: ox.Store, query: str) -> None:
        self._graph = graph
        self._query = query
        self._bare = blanked(query)
        # `?r cm:gender ?g` gives {"g": {"cm:gender"}}.
        self._properties_by_variable: dict[str, set[str]] = defaultdict(set)
        for found in _BINDING.finditer(self._bare):
            self._properties_by_variable[found["variable"]].add(found["property"])

    def _objects(self, subject: Any, name: str) -> Iterator[Any]:
        """Yields the values that a subject, or with None any subject, has for a property."""
        quads = self._graph.quads_for_pattern(subject, _node(name), None, ox.DefaultGraph())
        return (quad.object for quad in quads)

    def _sample_of(self, name: str) -> Iterator[Any]:
        """Yields the first few values of a property."""
        return itertools.islice(self._objects(None, name), _SAMPLE)

    def _kind_of_value(self, value: Any) -> str | None:
        """Returns the kind of a value, or None for a link to something that the graph does not describe."""
        if isinstance(value, ox.Literal):
            datatype = value.datatype.value.removeprefix(PREFIXES["xsd"])
            return _BY_DATATYPE.get(datatype, _TEXT)
        if any(self._objects(value, "skos:inScheme")):
            return _CODE
        if any(self._objects(value, "cm:heading")):
            return _RECORD
        return None

    def _kind(self, name: str) -> str | None:
        """Returns the kind of a property's values, if those that are known are all of one kind."""
        kinds = {self._kind_of_value(value) for value in self._sample_of(name)}
        kinds.discard(None)
        return kinds.pop() if len(kinds) == 1 else None

    def _property_of(self, variable: str) -> str | None:
        """Returns a property that gives a variable its values, unless another gives it values of another kind."""
        names = sorted(self._properties_by_variable.get(variable, ()))
        if not names or len(names) > _MOST_PLACES:
            return None
        kinds = {self._kind(name) for name in names}
        return names[0] if len(kinds) == 1 else None

    def _matches_outside_strings(self, pattern: re.Pattern[str], group: str) -> Iterator[re.Match[str]]:
        """Yields the first matches whose `group` stands in no string and no comment.

        These patterns must see the text of a string, so they cannot search the bare query as the others do.
        """
        matches = (found for found in pattern.finditer(self._query) if self._bare[found.start(group)] != " ")
        return itertools.islice(matches, _MOST_PLACES)

    def strings_for_links(self) -> Iterator[str]:
        """Yields a remark on each string that is given for a property which leads to a code or a record."""
        for found in self._matches_outside_strings(_WITH_A_STRING, "property"):
            name = found["property"]
            kind = self._kind(name)
            if kind in (_CODE, _RECORD):
                yield f"{name} leads to a {kind}, not to text; {self._how_to_reach(name, kind, found['text'])}"

    def _how_to_reach(self, name: str, kind: str, text: str) -> str:
        """Returns advice on how to reach the code or the record that a text stands for."""
        if kind == _RECORD:
            return f"write {name}/cm:heading {literal(text)}, or {name}/cm:id with an ID"
        codes = self._codes_of(name)
        for notation, labels in codes.items():
            if text.casefold() == notation.casefold():
                return f"write {name}/skos:notation {literal(notation)}"
            for label in labels:
                if text.casefold() == label.value.casefold():
                    return f"write {name}/skos:prefLabel {label}, or {name}/skos:notation {literal(notation)}"
        examples = ", ".join(map(literal, sorted(codes)[:_CODES_SHOWN]))
        return f"write {name}/skos:notation and one of its codes, such as {examples}"

    def _codes_of(self, name: str) -> dict[str, list[ox.Literal]]:
        """Returns the list that a property takes its values from: each code, such as "a", with its labels."""
        schemes: set[Any] = set()
        for value in self._sample_of(name):
            schemes.update(self._objects(value, "skos:inScheme"))
        codes = {}
        for scheme in schemes:
            for quad in self._graph.quads_for_pattern(None, _node("skos:inScheme"), scheme, ox.DefaultGraph()):
                for notation in self._objects(quad.subject, "skos:notation"):
                    codes[notation.value] = list(self._objects(quad.subject, "skos:prefLabel"))
        return codes

    def comparisons(self) -> Iterator[str]:
        """Yields a remark on each comparison of a variable with a value of another kind."""
        for pattern in _COMPARISONS:
            for found in self._matches_outside_strings(pattern, "sign"):
                variable = found["variable"]
                name = self._property_of(variable)
                if not name:
                    continue
                if found["text"] is None:
                    remark = self._compared_with_a_number(name, variable, found["value"])
                else:
                    remark = self._compared_with_a_string(name, found["value"], found["text"])
                if remark:
                    yield f"?{variable} {remark}"

    def _compared_with_a_number(self, name: str, variable: str, number: str) -> str | None:
        """Returns what is wrong with comparing a property's values with a number, if anything."""
        kind = self._kind(name)
        if kind == _TEXT:
            return f'is text, and {number} is a number; write "{number}", or xsd:integer(?{variable})'
        if kind == _DATE:
            return f"is a date, and {number} is a number; write YEAR(?{variable}) to compare years"
        return None

    def _compared_with_a_string(self, name: str, quoted: str, text: str) -> str | None:
        """Returns what is wrong with comparing a property's values with a string, if anything."""
        kind = self._kind(name)
        if kind in (_CODE, _RECORD):
            return f"is a {kind}, and {quoted} is text; {self._how_to_reach(name, kind, text)}"
        if kind == _NUMBER:
            return f"is a number, and {quoted} is text; write {text} without quotes"
        if kind == _TRUTH:
            return f"is true or false, and {quoted} is text; write {text} without quotes"
        if kind == _DATE:
            day = text if _ISO_DAY.fullmatch(text) else "1900-12-31"
            return f'is a date, and {quoted} is text; write a date as "{day}"^^xsd:date'
        return None

    def labels_of_codes(self) -> Iterator[str]:
        """Yields a remark on each place where the query asks for the rdfs:label of a code."""
        names: list[str | None] = [found["property"] for found in _LABEL_IN_A_PATH.finditer(self._bare)]
        for found in itertools.islice(_LABEL_OF_A_VARIABLE.finditer(self._bare), _MOST_PLACES):
            names.append(self._property_of(found["variable"]))
        for name in names[: 2 * _MOST_PLACES]:  # they come from two patterns
            if name and self._kind(name) == _CODE:
                yield f"{name} leads to a code, and a code has no rdfs:label; its name is its skos:prefLabel"

    def schema_terms(self) -> Iterator[str]:
        """Yields a remark on each of schema.org's terms in the query, since only the ontology has them."""
        if _MAY_MEAN_SCHEMA.search(self._bare):
            return
        for name in _SCHEMA_TERM.findall(self._bare)[:_MOST_PLACES]:
            ours = self._our_terms_for(name)
            instead = f"; here, use {' or '.join(ours)}" if ours else ""
            yield f"records have no {name}{instead}"

    def _our_terms_for(self, name: str) -> list[str]:
        """Returns the cm: terms that the ontology ties to one of schema.org's."""
        ours = []
        for quad in self._graph.quads_for_pattern(None, None, _node(name), ox.NamedNode(ONTOLOGY_GRAPH)):
            if isinstance(quad.subject, ox.NamedNode):
                ours.append(f"cm:{quad.subject.value.removeprefix(CM)}")
        return sorted(ours)
