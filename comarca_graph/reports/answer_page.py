"""A query's answer as HTML: its pictures and its table, for the server's page and for one file to send on."""

import itertools
from collections.abc import Callable
from typing import BinaryIO, NamedTuple

from markupsafe import Markup

from ..display.language import Language
from ..errors import notices
from ..sparql.answers import Answer
from . import network_drawing, pictures
from .cells import Cell, Namer, RecordKey
from .templates import asset, filled

_ROWS_IN_A_FILE = 10_000
_MOST_COLUMNS = 50
_LONGEST_CELL = 2000  # characters


class ReadableAnswer(NamedTuple):
    """The first rows of an answer, with names in place of IRIs."""

    names: list[str]
    rows: list[list[Cell]]
    is_cut: bool = False


def readable(answer: Answer, namer: Namer, *, most_rows: int) -> ReadableAnswer:
    """Returns the first rows of an answer as cells to show. Very wide rows and very long texts are cut too."""
    if isinstance(answer, bool):
        return ReadableAnswer(["answer"], [[Cell("true" if answer else "false")]])
    rows = []
    for row in itertools.islice(answer.rows, most_rows + 1):  # one more tells whether the answer is cut
        cells = namer.linked_cells(row[:_MOST_COLUMNS])
        rows.append([cell._replace(text=cell.text[:_LONGEST_CELL]) for cell in cells])
    return ReadableAnswer(answer.names[:_MOST_COLUMNS], rows[:most_rows], is_cut=len(rows) > most_rows)


def sections(answer: ReadableAnswer, query: str, language: Language, address: Callable[[RecordKey], str]) -> Markup:
    """Returns the pictures that fit the answer, and its table. `address` gives a record's page, or ""."""
    network = pictures.network(answer.names, answer.rows)
    drawings = network_drawing.drawings(network, address) if network else ()
    parts = filled(
        "answer-sections.html",
        language,
        answer=answer,
        chart=pictures.bar_chart(answer.names, answer.rows, query),
        network=network,
        drawings=map(Markup, drawings),
        address=address,
    )
    return Markup("".join(parts))


def write_page(answer: Answer, query: str, title: str, namer: Namer, language: Language, stream: BinaryIO) -> None:
    """Writes an answer and its query as one HTML file that needs nothing else."""
    first_rows = readable(answer, namer, most_rows=_ROWS_IN_A_FILE)
    if first_rows.is_cut:
        notices.warning(f"the page has only the first {_ROWS_IN_A_FILE:,} results; .xlsx or .csv would have all")
    parts = filled(
        "answer.html",
        language,
        title=title,
        query=query,
        style=Markup(asset("style.css") + asset("pictures.css")),
        sections=sections(first_rows, query, language, address=lambda _record: ""),
    )
    stream.writelines(part.encode() for part in parts)
