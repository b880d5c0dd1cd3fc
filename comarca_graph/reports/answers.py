"""Query results: as a table, and in the W3C's CSV, TSV and JSON."""

import itertools
import json
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, BinaryIO

import pyoxigraph as ox

from ..errors import ComarcaError, notices
from ..graph.syntaxes import RDF_FORMATS, write_turtle_as
from ..graph.terms import PREFIXES
from ..output import cell_safe, one_line
from .tables import write_csv_rows

TABLE_FORMATS = {".txt": "table", ".csv": "csv", ".tsv": "tsv", ".json": "json"}
_XSD = PREFIXES["xsd"]
_NUMBERS = {f"{_XSD}{name}" for name in ("integer", "decimal", "double", "float")}
_ALIGNED = 1000  # rows that decide the widths of a table's columns
Row = Sequence[Any]  # RDF terms, None where unbound


def shown(term: Any) -> str:
    if isinstance(term, ox.NamedNode):
        return next(
            (f"{name}:{term.value[len(iri) :]}" for name, iri in PREFIXES.items() if term.value.startswith(iri)),
            term.value,
        )
    return term.value if isinstance(term, ox.Literal) else "" if term is None else str(term)


def _cell(term: Any) -> str:
    if isinstance(term, ox.Literal):
        number = term.datatype.value in _NUMBERS and term.value.lstrip("+-").replace(".", "").isdigit()
        return term.value if number else cell_safe(term.value)
    return term.value if isinstance(term, ox.NamedNode) else shown(term)


def _json_term(term: Any) -> dict[str, str]:
    if not isinstance(term, ox.Literal):
        return {
            "type": "bnode" if isinstance(term, ox.BlankNode) else "uri",
            "value": getattr(term, "value", str(term)),
        }
    kind = (
        {"xml:lang": term.language}
        if term.language
        else {}
        if term.datatype.value == f"{_XSD}string"
        else {"datatype": term.datatype.value}
    )
    return {"type": "literal", "value": term.value, **kind}


def _table(names: list[str], rows: Iterator[Row]) -> Iterator[str]:
    lines = ([one_line(shown(term)) for term in row] for row in rows)
    first = [names, *itertools.islice(lines, _ALIGNED)]
    widths = [min(max(len(line[column]) for line in first), 60) for column in range(len(names))]
    for line in itertools.chain([names, ["-" * width for width in widths]], first[1:], lines):
        yield "  ".join(map(str.ljust, line, widths)).rstrip() + "\n"


def write_rows(names: list[str], rows: Iterator[Row], form: str, stream: BinaryIO, for_excel: bool) -> None:
    if form == "csv":
        write_csv_rows(itertools.chain([names], ([_cell(term) for term in row] for row in rows)), stream, for_excel)
    elif form == "tsv":
        lines = ("\t".join("" if term is None else str(term) for term in row) for row in rows)
        stream.writelines(
            f"{line}\n".encode() for line in itertools.chain(["\t".join(f"?{name}" for name in names)], lines)
        )
    elif form == "json":
        stream.write(f'{{"head": {{"vars": {json.dumps(names)}}}, "results": {{"bindings": ['.encode())
        for number, row in enumerate(rows):
            binding = {name: _json_term(term) for name, term in zip(names, row, strict=True) if term is not None}
            stream.write(f"{',' if number else ''}\n  {json.dumps(binding, ensure_ascii=False)}".encode())
        stream.write(b"\n]}}\n")
    else:
        stream.writelines(line.encode() for line in _table(names, rows))


def _limited(items: Iterable[Any], limit: int | None) -> Iterator[Any]:
    try:
        for count, item in enumerate(items):
            if count == limit:
                notices.warning(f"only the first {limit:,} results are given; there are more")
                return
            yield item
    except (RuntimeError, SyntaxError, OSError) as error:  # results are worked out as they are read
        raise ComarcaError(f"the query failed: {error}") from None


def write_answer(answer: Any, form: str | None, stream: BinaryIO, limit: int | None, for_excel: bool = False) -> None:
    """With no format: a table, or Turtle for CONSTRUCT and DESCRIBE."""
    is_graph = isinstance(answer, ox.QueryTriples)
    if form in RDF_FORMATS.values() and not is_graph:
        raise ComarcaError("only CONSTRUCT and DESCRIBE give RDF; write this result as .txt, .csv, .tsv or .json")
    if isinstance(answer, ox.QueryBoolean):
        word = "true" if answer else "false"
        stream.write(f'{{"head": {{}}, "boolean": {word}}}\n'.encode() if form == "json" else f"{word}\n".encode())
    elif is_graph and form in (None, "turtle"):
        triples = sorted(set(_limited(answer, limit)), key=str)
        ox.serialize(triples, stream, ox.RdfFormat.TURTLE, prefixes=PREFIXES)
    elif is_graph and form in RDF_FORMATS.values():
        write_turtle_as(form or "", "", (f"{triple} .\n" for triple in _limited(answer, limit)), stream)
    else:
        names = ["subject", "predicate", "object"] if is_graph else [variable.value for variable in answer.variables]
        write_rows(names, map(tuple, _limited(answer, limit)), form or "table", stream, for_excel)
