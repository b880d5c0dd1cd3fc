"""Decides whether an answer can be seen as a bar chart or as a network, and gives what each is drawn from."""

import itertools
import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..sparql.text import blanked
from .cells import Cell

MOST_BARS = 40
MOST_PAIRS = 120
_FEWEST_BARS = 2
_MOST_LABEL_COLUMNS = 3
# A network needs records in this share of the rows of each column, and a pair in this share of all rows.
_LEAST_SHARE_OF_RECORDS = 1 / 4
_LEAST_SHARE_OF_PAIRS = 1 / 2
# A year or a coordinate is a number, but no amount: a bar of its length would say nothing.
# This finds the variable that stands for one in a query: "year" in `cm:birthYear ?year`.
_NO_AMOUNT = re.compile(r"\b(?:cm:\w*Year|geo:\w+|cm:(?:west|east|north|south|position))\s+[?$](\w+)")
# This finds a variable and a new name for a value of its kind: "year" and "first" in `(MIN(?year) AS ?first)`.
_RENAMING = re.compile(r"\(\s*+(?:(?:MIN|MAX|AVG|SAMPLE)\s*+\(\s*+)?[?$](\w+)[\s)]*+AS\s+[?$](\w+)", re.IGNORECASE)

Rows = Sequence[Sequence[Cell]]


class AnswerBar(NamedTuple):
    """One row of an answer as a bar."""

    label: Cell
    amount: float
    share: float  # of the longest bar, in per cent


class BarChart(NamedTuple):
    """The first rows of an answer that has a label and a number."""

    amount_name: str
    bars: list[AnswerBar]
    is_cut: bool


class Network(NamedTuple):
    """The first pairs of an answer that has two columns of records."""

    column_names: tuple[str, str]
    pairs: list[tuple[Cell, Cell]]
    is_cut: bool


def bar_chart(names: Sequence[str], rows: Rows, query: str) -> BarChart | None:
    """Returns an answer as a bar chart, or None if it makes none.

    The amounts are those of the last column that has any, and the other columns make the label.
    """
    column = _column_of_amounts(names, rows, query)
    if column is None or len(rows) < _FEWEST_BARS:
        return None
    labels = []
    amounts = []
    for row in rows[:MOST_BARS]:
        other_cells = [*row[:column], *row[column + 1 :]]
        labels.append(_label_parts(other_cells))
        amounts.append(row[column].number or 0)
    most_parts = max(len(parts) for parts in labels)
    if not 0 < most_parts <= _MOST_LABEL_COLUMNS:
        return None
    largest = max(amounts)
    if not largest:
        return None
    bars = []
    for parts, amount in zip(labels, amounts, strict=True):
        bars.append(AnswerBar(_label(parts), amount, share=100 * (amount / largest)))
    return BarChart(names[column], bars, is_cut=len(rows) > MOST_BARS)


def _column_of_amounts(names: Sequence[str], rows: Rows, query: str) -> int | None:
    """Returns the last column that has an amount in every row, if there is one."""
    no_amounts = _variables_of_no_amount(query)
    for column in reversed(range(len(names))):
        if names[column] in no_amounts:
            continue
        if all(_is_an_amount(row[column]) for row in rows):
            return column
    return None


def _variables_of_no_amount(query: str) -> set[str]:
    """Returns the variables that a query fills with years, coordinates or positions."""
    bare = blanked(query)
    variables = set(_NO_AMOUNT.findall(bare))
    for variable, new_name in _RENAMING.findall(bare):
        if variable in variables:
            variables.add(new_name)
    return variables


def _is_an_amount(cell: Cell) -> bool:
    return cell.number is not None and cell.number >= 0


def _label_parts(cells: Sequence[Cell]) -> list[Cell]:
    """Returns the cells that label a bar. A record counts once, though a row may have its IRI, ID and heading."""
    records = [cell.record for cell in cells if cell.record]
    ids = {record_id for _database, record_id in records}
    parts: dict[Hashable, Cell] = {}
    for cell in cells:
        is_an_id = not cell.record and cell.text in ids
        if cell.text and not is_an_id:
            parts.setdefault(identity(cell), cell)
    return list(parts.values())


def _label(parts: list[Cell]) -> Cell:
    if len(parts) == 1:
        return parts[0]
    return Cell(" · ".join(part.text for part in parts))


def identity(cell: Cell) -> Hashable:
    """Returns what is equal for two cells that mean the same thing. Namesakes are not equal."""
    return cell.record or cell.text


def network(names: Sequence[str], rows: Rows) -> Network | None:
    """Returns an answer as a network, or None if it makes none.

    The pairs are those of the first two columns that name different records in at least half of the rows.
    """
    columns = [column for column in range(len(names)) if _has_records(rows, column)]
    for left, right in itertools.combinations(columns, 2):
        pairs = [(row[left], row[right]) for row in rows if _is_a_pair(row[left], row[right])]
        if pairs and len(pairs) >= _LEAST_SHARE_OF_PAIRS * len(rows):
            distinct = _without_repeats(pairs)
            return Network((names[left], names[right]), distinct[:MOST_PAIRS], is_cut=len(distinct) > MOST_PAIRS)
    return None


def _without_repeats(pairs: list[tuple[Cell, Cell]]) -> list[tuple[Cell, Cell]]:
    by_identity = {}
    for one, other in pairs:
        by_identity[identity(one), identity(other)] = (one, other)
    return list(by_identity.values())


def _has_records(rows: Rows, column: int) -> bool:
    """Tells whether a column is one of records. Some names may have none of their own, as many pseudonyms have not."""
    records = sum(row[column].record is not None for row in rows)
    return records >= _LEAST_SHARE_OF_RECORDS * len(rows)


def _is_a_pair(one: Cell, other: Cell) -> bool:
    """Tells whether two cells name different things, at least one of which is a record."""
    if not one.text or not other.text:
        return False
    if one.record and other.record:
        return one.record != other.record
    if not one.record and not other.record:
        return False
    return one.text != other.text
