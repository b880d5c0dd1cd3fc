"""Results in a notebook: as an HTML table, and as a pandas DataFrame."""

import datetime
import decimal
from collections.abc import Sequence
from html import escape
from typing import Any

from .errors import ComarcaError

_ROWS_SHOWN = 200


def plain_value(term: Any) -> Any:
    """An rdflib term as Python's own text, number, truth value or date."""
    value = None if term is None else term.toPython()
    if isinstance(value, decimal.Decimal):
        return float(value)
    return value if value is None or isinstance(value, int | float | datetime.date) else str(term)


def html_table(names: Sequence[str], rows: Sequence[Sequence[Any]], caption: str = "") -> str:
    def line(cells: Sequence[Any], element: str) -> str:
        texts = ("" if cell is None else escape(str(cell)) for cell in cells)
        return "<tr>" + "".join(f"<{element}>{text}</{element}>" for text in texts) + "</tr>"

    more = f"<p>The first {_ROWS_SHOWN} of {len(rows):,} rows</p>" if len(rows) > _ROWS_SHOWN else ""
    title = f"<caption>{escape(caption)}</caption>" if caption else ""
    body = "".join(line(row, "td") for row in rows[:_ROWS_SHOWN])
    return f"<table>{title}{line(names, 'th')}{body}</table>{more}"


def data_frame(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> Any:
    try:
        import pandas
    except ImportError:
        raise ComarcaError("to_pandas() needs pandas: pip install pandas") from None
    return pandas.DataFrame(list(rows), columns=list(names))
