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
_NUMBERS = {PREFIXES["xsd"] + name for name in ("integer", "decimal", "double", "float")}
_MOST_NAMESAKES = 20
_REMEMBERED = 10_000  # terms
_LONGEST_HEADING = 300

DATABASE, ID, HEADING = (ox.NamedNode(CM + name) for name in ("database", "id", "heading"))
LABEL = ox.NamedNode(PREFIXES["rdfs"] + "label")
_CODE_NAME, _CODE = (ox.NamedNode(PREFIXES["skos"] + name) for name in ("prefLabel", "notation"))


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


def is_number(term: Any) -> bool:
    if not isinstance(term, ox.Literal) or term.datatype.value not in _NUMBERS:
        return False
    return bool(re.fullmatch(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)", term.value))


def number_in(term: Any) -> float | None:
    if not is_number(term):
        return None
    number = float(term.value)
    return number if math.isfinite(number) else None


class Namer:
    """Looks up in a graph what the terms of an answer are called in a language."""

    def __init__(self, graph: ox.Store, language: Language) -> None:
        self._graph, self._language = graph, language
        self._named = lru_cache(maxsize=_REMEMBERED)(self._look_up)
        self._bearers = lru_cache(maxsize=_REMEMBERED)(self._records_called)

    def cell(self, term: Any) -> Cell:
        if isinstance(term, ox.NamedNode):
            return self._named(term)
        return Cell(shown(term), number=number_in(term))

    def linked_cells(self, row: Row) -> list[Cell]:
        """Returns a row's cells, in which a heading also knows its record, if there is no doubt which that is."""
        cells = [self.cell(term) for term in row]
        linked = []
        for term, cell in zip(row, cells, strict=True):
            if isinstance(term, ox.Literal) and cell.number is None and len(cell.text) < _LONGEST_HEADING:
                linked.append(cell._replace(record=_the_one_meant(self._bearers(term), cells)))
            else:
                linked.append(cell)
        return linked

    def values(self, subject: ox.NamedNode, predicate: ox.NamedNode) -> Iterator[Any]:
        return (quad.object for quad in self._graph.quads_for_pattern(subject, predicate, None, ox.DefaultGraph()))

    def _text(self, subject: ox.NamedNode, predicate: ox.NamedNode) -> str:
        return shown(next(self.values(subject, predicate), None))

    def _record(self, node: ox.NamedNode) -> RecordKey | None:
        record_id = self._text(node, ID)
        return (self._text(node, DATABASE), record_id) if record_id else None

    def _look_up(self, node: ox.NamedNode) -> Cell:
        name = node.value.removeprefix(CM)
        if name in terms() and name[0].isupper():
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
        heading = self._text(node, HEADING) or self._language.gettext("(no heading)")
        wanted = self._language.of_headings
        labels = []
        for label in self.values(node, LABEL) if wanted else ():
            if (label.language or "").partition("-")[0] == wanted:
                labels.append(label.value)
        if not labels or heading in labels:
            return heading
        return str(min(labels))

    def _records_called(self, text: ox.Literal) -> list[RecordKey]:
        predicate = LABEL if text.language else HEADING
        quads = self._graph.quads_for_pattern(None, predicate, text, ox.DefaultGraph())
        bearers = [quad.subject for quad in itertools.islice(quads, _MOST_NAMESAKES)]
        records = [self._record(bearer) for bearer in bearers if isinstance(bearer, ox.NamedNode)]
        return [record for record in records if record]


def _the_one_meant(records: list[RecordKey], row: Sequence[Cell]) -> RecordKey | None:
    """Among namesakes, the rest of the row may say which it is."""
    if len(records) > 1:
        texts = {cell.text for cell in row}
        by_id = {record for record in records if record[1] in texts}
        by_iri = set(records).intersection(cell.record for cell in row)
        records = list(by_id | by_iri)
    return records[0] if len(records) == 1 else None
