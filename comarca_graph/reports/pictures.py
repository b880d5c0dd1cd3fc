"""Decides whether an answer can be seen as a bar chart or as a network, and gives what each is drawn from."""

import itertools
import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ..sparql.text import blanked
from .cells import Cell

MOST_BARS = 40
MOST_PAIRS = 120
_MOST_LABEL_COLUMNS = 3
# A year or a coordinate is a number, but no amount: a bar of its length would say nothing.
_NO_AMOUNT = re.compile(r"\b(?:cm:\w*Year|geo:\w+|cm:(?:west|east|north|south|position))\s+[?$](\w+)")
_ONE_OF_THEM = re.compile(r"\(\s*+(?:(?:MIN|MAX|AVG|SAMPLE)\s*+\(\s*+)?[?$](\w+)[\s)]*+AS\s+[?$](\w+)", re.IGNORECASE)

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
    """The amounts are those of the last column that has any, and the other columns make the label."""
    column = _column_of_amounts(names, rows, query)
    if column is None or len(rows) < 2:
        return None
    drawn = rows[:MOST_BARS]
    labels = [_label_parts([*row[:column], *row[column + 1 :]]) for row in drawn]
    amounts = [row[column].number or 0 for row in drawn]
    if not any(labels) or max(map(len, labels)) > _MOST_LABEL_COLUMNS or not max(amounts):
        return None
    bars = []
    for parts, amount in zip(labels, amounts, strict=True):
        bars.append(AnswerBar(_label(parts), amount, share=100 * (amount / max(amounts))))
    return BarChart(names[column], bars, is_cut=len(rows) > MOST_BARS)


def _column_of_amounts(names: Sequence[str], rows: Rows, query: str) -> int | None:
    bare = blanked(query)
    no_amounts = set(_NO_AMOUNT.findall(bare))
    for variable, new_name in _ONE_OF_THEM.findall(bare):
        if variable in no_amounts:
            no_amounts.add(new_name)
    for column in reversed(range(len(names))):
        if names[column] not in no_amounts and all(_is_an_amount(row[column]) for row in rows):
            return column
    return None


def _is_an_amount(cell: Cell) -> bool:
    return cell.number is not None and cell.number >= 0


def _label_parts(cells: Sequence[Cell]) -> list[Cell]:
    """A record counts once, though the row may have its IRI, its ID and its heading."""
    ids = {cell.record[1] for cell in cells if cell.record}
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
    """The pairs are those of the first two columns that name different records in at least half of the rows."""
    columns = [column for column in range(len(names)) if _has_records(rows, column)]
    for left, right in itertools.combinations(columns, 2):
        pairs = [(row[left], row[right]) for row in rows if _is_a_pair(row[left], row[right])]
        if pairs and 2 * len(pairs) >= len(rows):
            different = {(identity(one), identity(other)): (one, other) for one, other in pairs}
            drawn = list(different.values())[:MOST_PAIRS]
            return Network((names[left], names[right]), drawn, is_cut=len(different) > MOST_PAIRS)
    return None


def _has_records(rows: Rows, column: int) -> bool:
    """Some names may have no record of their own, as many pseudonyms have not."""
    records = sum(row[column].record is not None for row in rows)
    return 4 * records >= len(rows)


def _is_a_pair(one: Cell, other: Cell) -> bool:
    if not one.text or not other.text:
        return False
    if one.record and other.record:
        return one.record != other.record
    return one.text != other.text and bool(one.record or other.record)
