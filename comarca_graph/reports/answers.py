"""Query results: as a table, in the W3C's CSV, TSV and JSON, and as RDF."""

import itertools
from collections.abc import Iterator
from typing import Any, BinaryIO

import pyoxigraph as ox

from ..errors import ComarcaError
from ..graph.syntaxes import RDF_FORMATS, write_turtle_as
from ..graph.terms import PREFIXES
from ..output import cell_safe, escaped_controls, one_line
from ..sparql.answers import Answer, Table
from ..sparql.chunks import as_file
from .cells import Namer, is_number, shown
from .tables import write_csv_rows

TABLE_FORMATS = {".txt": "table", ".csv": "csv", ".tsv": "tsv", ".json": "json", ".xlsx": "xlsx"}
_ALIGNED = 1000  # rows that decide the widths of a table's columns
_WIDEST = 60


def _text(term: Any) -> str:
    return term.value if isinstance(term, ox.NamedNode) else shown(term)


def _csv_cell(term: Any) -> str:
    return cell_safe(term.value) if isinstance(term, ox.Literal) and not is_number(term) else _text(term)


def _write_xlsx(answer: Answer, stream: BinaryIO) -> None:
    from .sheets import written  # deferred, with XlsxWriter

    def cell(term: Any) -> str | float:
        # Excel keeps 15 digits.
        return float(term.value) if is_number(term) and len(term.value.partition(".")[0]) < 16 else _text(term)

    table = Table(["answer"], [(ox.Literal(answer),)]) if isinstance(answer, bool) else answer
    with written(stream) as book:
        book.add_rows("Results", table.names, ([cell(term) for term in row] for row in table.rows))


def _aligned_lines(table: Table, namer: Namer | None) -> Iterator[str]:
    def text(term: Any) -> str:
        return one_line(str(namer.cell(term)) if namer else shown(term))

    rows = ([text(term) for term in row] for row in table.rows)
    first_rows = list(itertools.islice(rows, _ALIGNED))
    widths = [min(max(map(len, column)), _WIDEST) for column in zip(table.names, *first_rows, strict=True)]
    rule = ["-" * width for width in widths]
    for cells in itertools.chain([table.names, rule], first_rows, rows):
        yield "  ".join(map(str.ljust, cells, widths)).rstrip() + "\n"


def _tsv_lines(table: Table) -> Iterator[str]:
    """Oxigraph spells each term. Its TSV writer would drop the datatypes of numbers, which our TSV has."""
    yield "\t".join(f"?{name}" for name in table.names) + "\n"
    for row in table.rows:
        yield escaped_controls("\t".join("" if term is None else str(term) for term in row)) + "\n"


def _write_json(answer: Answer, stream: BinaryIO) -> None:
    # Oxigraph writes only results of its own, so it first reads the rows.
    with as_file([_word(answer)] if isinstance(answer, bool) else _tsv_lines(answer)) as tsv:
        ox.parse_query_results(tsv, ox.QueryResultsFormat.TSV).serialize(stream, ox.QueryResultsFormat.JSON)
    stream.write(b"\n")


def _word(truth: bool) -> str:
    return "true" if truth else "false"


def _write_rdf(table: Table, syntax: str, stream: BinaryIO) -> None:
    triples = (ox.Triple(*row) for row in table.rows)
    if syntax == "turtle":
        ox.serialize(sorted(set(triples), key=str), stream, ox.RdfFormat.TURTLE, prefixes=PREFIXES)
    else:
        write_turtle_as(syntax, "", (f"{triple} .\n" for triple in triples), stream)


def write_answer(
    answer: Answer, form: str | None, stream: BinaryIO, *, for_excel: bool = False, namer: Namer | None = None
) -> None:
    """With no format: a table, or Turtle for CONSTRUCT and DESCRIBE. Only a table has names in place of IRIs."""
    is_graph = isinstance(answer, Table) and answer.is_graph
    form = form or ("turtle" if is_graph else "table")
    if form in RDF_FORMATS.values() and not is_graph:
        raise ComarcaError(
            "only CONSTRUCT and DESCRIBE give RDF; write this result as .txt, .csv, .tsv, .json or .xlsx"
        )
    if form == "json":
        _write_json(answer, stream)
    elif form == "xlsx":
        _write_xlsx(answer, stream)
    elif isinstance(answer, bool):
        stream.write(f"{_word(answer)}\n".encode())
    elif form in RDF_FORMATS.values():
        _write_rdf(answer, form, stream)
    elif form == "csv":
        rows = ([_csv_cell(term) for term in row] for row in answer.rows)
        write_csv_rows(itertools.chain([answer.names], rows), stream, for_excel=for_excel)
    else:
        lines = _tsv_lines(answer) if form == "tsv" else _aligned_lines(answer, namer)
        stream.writelines(line.encode() for line in lines)
