"""Writes a query's answer: as a table, as a workbook, in the W3C's CSV, TSV and JSON, or as RDF."""

import itertools
from collections.abc import Callable, Iterator
from typing import Any, BinaryIO, TypeVar

import pyoxigraph as ox

from ..errors import ComarcaError
from ..graph.syntaxes import RDF_FORMATS, write_turtle_as
from ..graph.terms import PREFIXES
from ..output import cell_safe, escaped_controls, one_line
from ..sparql.answers import Answer, Table
from ..sparql.chunks import as_file
from .cells import Namer, in_full, is_number, shown
from .tables import write_csv_rows

TABLE_FORMATS = {".txt": "table", ".csv": "csv", ".tsv": "tsv", ".json": "json", ".xlsx": "xlsx"}
_MEASURED_ROWS = 1000  # that decide the widths of a table's columns
_WIDEST_COLUMN = 60  # characters
_EXCEL_DIGITS = 15  # Excel keeps no more of a number

_Value = TypeVar("_Value")


def _csv_cell(term: Any) -> str:
    """Returns a term for CSV, so that a spreadsheet cannot take a text for a formula."""
    if isinstance(term, ox.Literal) and not is_number(term):
        return cell_safe(term.value)
    return in_full(term)


def _xlsx_cell(term: Any) -> str | float:
    """Returns a term for a workbook. A number that Excel would round before its decimal point stays text."""
    if is_number(term):
        whole_part = term.value.partition(".")[0]
        if len(whole_part) <= _EXCEL_DIGITS:
            return float(term.value)
    return in_full(term)


def _converted_rows(table: Table, convert: Callable[[Any], _Value]) -> Iterator[list[_Value]]:
    """Yields a table's rows as they come, with each term converted."""
    for row in table.rows:
        yield [convert(term) for term in row]


def _write_xlsx(answer: Answer, stream: BinaryIO) -> None:
    from .sheets import written  # deferred, with XlsxWriter

    if isinstance(answer, bool):
        answer = Table(["answer"], [(ox.Literal(answer),)])
    with written(stream) as book:
        book.add_rows("Results", answer.names, _converted_rows(answer, _xlsx_cell))


def _aligned_lines(table: Table, namer: Namer | None) -> Iterator[str]:
    """Yields a table as text in columns. With a `namer`, it has names in place of IRIs."""

    def text(term: Any) -> str:
        return one_line(str(namer.cell(term)) if namer else shown(term))

    rows = _converted_rows(table, text)
    first_rows = list(itertools.islice(rows, _MEASURED_ROWS))
    widths = []
    for column in zip(table.names, *first_rows, strict=True):
        longest = max(map(len, column))
        widths.append(min(longest, _WIDEST_COLUMN))
    rule = ["-" * width for width in widths]
    for cells in itertools.chain([table.names, rule], first_rows, rows):
        padded = map(str.ljust, cells, widths)
        yield "  ".join(padded).rstrip() + "\n"


def _tsv_lines(table: Table) -> Iterator[str]:
    """Yields a table as TSV, with each term as Oxigraph spells it.

    Oxigraph's own TSV writer would drop the datatypes of numbers, which our TSV has.
    """
    yield "\t".join(f"?{name}" for name in table.names) + "\n"
    for row in table.rows:
        cells = ["" if term is None else str(term) for term in row]
        yield escaped_controls("\t".join(cells)) + "\n"


def _write_json(answer: Answer, stream: BinaryIO) -> None:
    """Writes an answer in the W3C's JSON. Oxigraph writes only results of its own, so it first reads ours as TSV."""
    lines = [_true_or_false(answer)] if isinstance(answer, bool) else _tsv_lines(answer)
    with as_file(lines) as tsv:
        ox.parse_query_results(tsv, ox.QueryResultsFormat.TSV).serialize(stream, ox.QueryResultsFormat.JSON)
    stream.write(b"\n")


def _true_or_false(truth: bool) -> str:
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
    """Writes an answer in a format. With none, that is a table, or Turtle for CONSTRUCT and DESCRIBE.

    Only a table has names in place of IRIs.
    """
    is_graph = isinstance(answer, Table) and answer.is_graph
    if not form:
        form = "turtle" if is_graph else "table"
    if form in RDF_FORMATS.values() and not is_graph:
        raise ComarcaError(
            "only CONSTRUCT and DESCRIBE give RDF; write this result as .txt, .csv, .tsv, .json or .xlsx"
        )
    if form == "json":
        _write_json(answer, stream)
    elif form == "xlsx":
        _write_xlsx(answer, stream)
    elif isinstance(answer, bool):
        stream.write(f"{_true_or_false(answer)}\n".encode())
    elif form in RDF_FORMATS.values():
        _write_rdf(answer, form, stream)
    elif form == "csv":
        rows = _converted_rows(answer, _csv_cell)
        write_csv_rows(itertools.chain([answer.names], rows), stream, for_excel=for_excel)
    else:
        lines = _tsv_lines(answer) if form == "tsv" else _aligned_lines(answer, namer)
        stream.writelines(line.encode() for line in lines)
