"""The cells of a query's answer as people read them: records by their headings, and codes by their names."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import pyoxigraph as ox

from ..display.language import Language
from ..format.codes import terms
from ..graph.terms import CM, PREFIXES, QUERY_PREFIXES
from ..sparql.answers import Row

RecordKey = tuple[str, str]  # a database and an ID
_NUMBER_TYPES = {PREFIXES["xsd"] + name for name in ("integer", "decimal", "double", "float")}
_PLAIN_NUMBER = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")  # such as -1, 2.5 or .5; not 1e3, INF or NaN
_MOST_NAMESAKES = 20  # that are looked at for one heading
_TERMS_REMEMBERED = 10_000
_LONGEST_HEADING = 300  # characters; a longer text is not looked up as a heading

DATABASE = ox.NamedNode(CM + "database")
ID = ox.NamedNode(CM + "id")
HEADING = ox.NamedNode(CM + "heading")
LABEL = ox.NamedNode(PREFIXES["rdfs"] + "label")
_CODE_NAME = ox.NamedNode(PREFIXES["skos"] + "prefLabel")
_CODE = ox.NamedNode(PREFIXES["skos"] + "notation")


class Cell(NamedTuple):
    """One value of an answer, ready to be shown."""

    text: str
    id: str = ""  # of the record or code whose name stands for its IRI
    record: RecordKey | None = None  # the record that it is the IRI or the heading of
    number: float | None = None

    def __str__(self) -> str:
        return f"{self.text} [{self.id}]" if self.id else self.text


def shown(term: Any) -> str:
    """Returns a term without any lookup: a literal's bare text, or an IRI with its prefix."""
    if term is None:
        return ""
    if isinstance(term, ox.Literal):
        return term.value
    if not isinstance(term, ox.NamedNode):
        return str(term)
    for prefix, namespace in QUERY_PREFIXES.items():
        if term.value.startswith(namespace):
            return f"{prefix}:{term.value.removeprefix(namespace)}"
    return term.value


def in_full(term: Any) -> str:
    """Returns a term as a program wants it: a literal's bare text, or a whole IRI."""
    return term.value if isinstance(term, ox.NamedNode) else shown(term)


def is_number(term: Any) -> bool:
    """Tells whether a term is a number that is written in plain digits."""
    if not isinstance(term, ox.Literal) or term.datatype.value not in _NUMBER_TYPES:
        return False
    return bool(_PLAIN_NUMBER.fullmatch(term.value))


def number_in(term: Any) -> float | None:
    """Returns a term's value, or None if it is no number or too large for a float."""
    if not is_number(term):
        return None
    number = float(term.value)
    return number if math.isfinite(number) else None


class Namer:
    """Looks up in a graph what the terms of an answer are called in a language."""

    def __init__(self, graph: ox.Store, language: Language) -> None:
        self._graph = graph
        self._language = language
        self._cached_look_up = lru_cache(maxsize=_TERMS_REMEMBERED)(self._look_up)
        self._cached_records_called = lru_cache(maxsize=_TERMS_REMEMBERED)(self._records_called)

    def cell(self, term: Any) -> Cell:
        """Returns a term as it is shown: an IRI by its name, and a literal by its text."""
        if isinstance(term, ox.NamedNode):
            return self._cached_look_up(term)
        return Cell(shown(term), number=number_in(term))

    def linked_cells(self, row: Row) -> list[Cell]:
        """Returns a row's cells, in which a heading also knows its record, if there is no doubt which that is."""
        cells = [self.cell(term) for term in row]
        linked = []
        for term, cell in zip(row, cells, strict=True):
            is_text = isinstance(term, ox.Literal) and cell.number is None
            if is_text and len(cell.text) < _LONGEST_HEADING:
                namesakes = self._cached_records_called(term)
                linked.append(cell._replace(record=_the_one_meant(namesakes, cells)))
            else:
                linked.append(cell)
        return linked

    def values(self, subject: ox.NamedNode, predicate: ox.NamedNode) -> Iterator[Any]:
        """Yields the objects that the graph has for a subject and a predicate."""
        return (quad.object for quad in self._graph.quads_for_pattern(subject, predicate, None, ox.DefaultGraph()))

    def _text(self, subject: ox.NamedNode, predicate: ox.NamedNode) -> str:
        """Returns the text of the first such object, or "" if there is none."""
        return shown(next(self.values(subject, predicate), None))

    def _record(self, node: ox.NamedNode) -> RecordKey | None:
        """Returns the database and the ID of the record that has this IRI, or None if it is no record's."""
        record_id = self._text(node, ID)
        if not record_id:
            return None
        return self._text(node, DATABASE), record_id

    def _look_up(self, node: ox.NamedNode) -> Cell:
        """Returns the cell for an IRI: the name of a class, a record's heading, a code's name, or else the IRI."""
        name = node.value.removeprefix(CM)
        is_a_class = name in terms() and name[0].isupper()
        if is_a_class:
            return Cell(self._language.label(terms()[name]), f"cm:{name}")
        if record := self._record(node):
            database, record_id = record
            return Cell(self._heading(node), f"{database.upper()} {record_id}", record)
        names = {label.language: label.value for label in self.values(node, _CODE_NAME)}
        if "en" in names:
            in_the_language = names.get(self._language.code) or self._language.gettext(names["en"])
            return Cell(in_the_language, self._text(node, _CODE))
        return Cell(shown(node))

    def _heading(self, node: ox.NamedNode) -> str:
        """Returns a record's heading, or its label in the reader's language if the heading is in another."""
        heading = self._text(node, HEADING) or self._language.gettext("(no heading)")
        wanted = self._language.of_headings
        if not wanted:
            return heading
        labels: list[str] = []
        for label in self.values(node, LABEL):
            tag = label.language or ""
            if tag.partition("-")[0] == wanted:
                labels.append(label.value)
        if not labels or heading in labels:
            return heading
        return min(labels)

    def _records_called(self, text: ox.Literal) -> list[RecordKey]:
        """Returns the records that have this text as their heading, or as a label if the text has a language."""
        predicate = LABEL if text.language else HEADING
        quads = self._graph.quads_for_pattern(None, predicate, text, ox.DefaultGraph())
        records = []
        for quad in itertools.islice(quads, _MOST_NAMESAKES):
            if not isinstance(quad.subject, ox.NamedNode):
                continue
            if record := self._record(quad.subject):
                records.append(record)
        return records


def _the_one_meant(namesakes: list[RecordKey], row: Sequence[Cell]) -> RecordKey | None:
    """Returns the record that a heading means, or None if there is doubt.

    Among several namesakes, it is the one whose ID or IRI stands elsewhere in the row.
    """
    if len(namesakes) > 1:
        texts = {cell.text for cell in row}
        by_id = {(database, record_id) for database, record_id in namesakes if record_id in texts}
        by_iri = set(namesakes).intersection(cell.record for cell in row)
        namesakes = list(by_id | by_iri)
    return namesakes[0] if len(namesakes) == 1 else None
