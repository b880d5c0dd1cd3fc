"""Results in a notebook: as an HTML table, and as a pandas DataFrame."""

import datetime
import decimal
from collections.abc import Sequence
from html import escape
from typing import Any

from .errors import ComarcaError

_ROWS_SHOWN = 200


def plain_value(term: Any) -> Any:
    """Returns an rdflib term as Python's own text, number, truth value or date. None stays None."""
    if term is None:
        return None
    value = term.toPython()
    if isinstance(value, decimal.Decimal):
        return float(value)
    if value is None or isinstance(value, int | float | datetime.date):
        return value
    return str(term)


def _html_row(cells: Sequence[Any], element: str) -> str:
    """Returns one row of a table. `element` is "th" or "td"."""
    html = ""
    for cell in cells:
        text = "" if cell is None else escape(str(cell))
        html += f"<{element}>{text}</{element}>"
    return f"<tr>{html}</tr>"


def html_table(names: Sequence[str], rows: Sequence[Sequence[Any]], caption: str = "") -> str:
    """Returns the first rows as an HTML table, with a note if there are more."""
    title = f"<caption>{escape(caption)}</caption>" if caption else ""
    header = _html_row(names, "th")
    body = "".join(_html_row(row, "td") for row in rows[:_ROWS_SHOWN])
    table = f"<table>{title}{header}{body}</table>"
    if len(rows) > _ROWS_SHOWN:
        return f"{table}<p>The first {_ROWS_SHOWN} of {len(rows):,} rows</p>"
    return table


def data_frame(names: Sequence[str], rows: Sequence[Sequence[Any]]) -> Any:
    """Returns the rows as a pandas DataFrame. Raises ComarcaError if pandas is not installed."""
    try:
        import pandas
    except ImportError:
        raise ComarcaError("to_pandas() needs pandas: pip install pandas") from None
    return pandas.DataFrame(list(rows), columns=list(names))
