"""Reads a work list that editors have filled in, whichever program has sorted, filtered and saved it."""

import warnings
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

from ..display.language import Language, offered
from ..errors import ComarcaError, notices
from ..findings import counted
from ..messages import Message
from .decisions import Decision, FindingKey
from .work_columns import COLUMNS, DECISION_NAMES, NOT_A_FAULT

_FILLED_BY_EDITORS = ("editor", "decision", "note")
_NEEDED = ("record", *_FILLED_BY_EDITORS, "key")
_HEADER_ROWS = 10  # someone may have put a title above the header
_HOW = "give the .xlsx that check, audit or validate has written"
_LONGEST_QUOTED_KEY, _LONGEST_QUOTED_DECISION = 60, 40  # characters, in a message

_SheetRows = list[tuple[Any, ...]]


class _SheetHeader(NamedTuple):
    """The header of a work list's sheet, wherever editors have moved it and its columns."""

    row_number: int  # from 1
    column_names: list[str]  # each a key of COLUMNS, or "" for a column that is not ours


def _plain(text: str) -> str:
    """Returns a text in the form in which it is compared, whatever its case and its spaces."""
    return " ".join(text.casefold().split())


def _by_their_words(names: dict[str, Message]) -> dict[str, str]:
    """Returns a table that gives a message's name for its plain words in any language."""
    names_by_words = {}
    for code in offered():
        language = Language.named(code)
        for name, message in names.items():
            names_by_words[_plain(language.words(message))] = name
    return names_by_words


def _text(cell: object) -> str:
    """Returns a cell's value as text. A spreadsheet may have turned an ID into a number."""
    if cell is None:
        return ""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell).strip()


def _sheets(path: Path) -> dict[str, _SheetRows]:
    """Returns the rows of each sheet by its title, also those that a filter hides. Only a work list's sheet has any."""
    try:
        with path.open("rb") as file, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that it does not know
            with closing(openpyxl.load_workbook(file, read_only=True, data_only=True)) as book:
                return {sheet.title: _rows_if_a_work_list(sheet) for sheet in book.worksheets}
    except OSError as error:
        if error.strerror:
            raise ComarcaError(f"{path}: cannot read: {error.strerror}") from None
        raise ComarcaError(f"{path}: is no .xlsx workbook; save it as one") from None
    except Exception:  # openpyxl passes on the errors of all that it uses
        raise ComarcaError(f"{path}: is no .xlsx workbook, or a damaged one; save it as .xlsx") from None


def _rows_if_a_work_list(sheet: Any) -> _SheetRows:
    sheet.reset_dimensions()  # not every program gives the right ones
    top = list(sheet.iter_rows(max_row=_HEADER_ROWS, values_only=True))
    if _header_of(top) is None:
        return []
    return list(sheet.iter_rows(values_only=True))


def _header_of(rows: _SheetRows) -> _SheetHeader | None:
    """Returns the header among a sheet's first rows, or None if the sheet is no work list."""
    headers = _by_their_words({name: column.header for name, column in COLUMNS.items()})
    for number, row in enumerate(rows[:_HEADER_ROWS], 1):
        names = [headers.get(_plain(_text(cell)), "") for cell in row]
        if "key" in names or "decision" in names:
            return _SheetHeader(number, names)
    return None


def _decisions_in(where: str, rows: _SheetRows) -> Iterator[Decision]:
    """Yields a decision for each row of a sheet that has a key. `where` names the sheet in messages."""
    header = _header_of(rows)
    assert header
    for name in _NEEDED:
        if header.column_names.count(name) != 1:
            raise ComarcaError(f'{where}: needs just one column "{COLUMNS[name].header}"; put it back as it was')
    verdicts = _by_their_words(DECISION_NAMES)
    for number, row in enumerate(rows[header.row_number :], header.row_number + 1):
        cells = _cells_of(row, header)
        if cells["key"]:
            key = _key_of(cells, f"{where}, row {number}")
            typed = cells["decision"]
            yield Decision(key, verdicts.get(_plain(typed), typed), cells)
        elif any(cells[name] for name in _FILLED_BY_EDITORS):
            notices.warning(f"{where}, row {number}: has no key, so what is written there is not carried on")


def _cells_of(row: tuple[Any, ...], header: _SheetHeader) -> dict[str, str]:
    """Returns a row's text for each of the COLUMNS, with "" for one that the sheet lacks."""
    cells = dict.fromkeys(COLUMNS, "")
    for name, cell in zip(header.column_names, row, strict=False):
        if name:
            cells[name] = _text(cell)
    return cells


def _key_of(cells: dict[str, str], where: str) -> FindingKey:
    """Returns a row's key. Raises ComarcaError if it is no key, or if it belongs to another row."""
    try:
        key = FindingKey.read(cells["key"])
    except ValueError:
        quoted = cells["key"][:_LONGEST_QUOTED_KEY]
        raise ComarcaError(f'{where}: "{quoted}" is no key of a finding; put it back as it was') from None
    if not _is_key_of_row(key, cells):
        raise ComarcaError(
            f"{where}: the key is another finding's, as when only some of the columns are sorted; "
            "undo that, or take an earlier copy"
        )
    return key


def _is_key_of_row(key: FindingKey, cells: dict[str, str]) -> bool:
    """Tells whether a key names the record and the check that its row names."""
    # A spreadsheet that turns an ID into a number drops its leading zeros.
    if key.record.strip().lstrip("0") != cells["record"].lstrip("0"):
        return False
    check = cells["check"]
    if not check or " " in check:  # the column may be gone, and a key spells an ID with spaces otherwise
        return True
    return check.split() == key.check.split()


def read_decisions(path: Path) -> list[Decision]:
    """Returns a decision for each row of a work list. Copies of a row are merged into one."""
    sheets = {title: rows for title, rows in _sheets(path).items() if rows}
    if not sheets:
        raise ComarcaError(
            f'{path}: has no sheet with a column "{COLUMNS["key"].header}", so it is no work list; {_HOW}'
        )
    by_key: dict[tuple[str, str], Decision] = {}
    for title, rows in sheets.items():
        for decision in _decisions_in(f'{path}, sheet "{title}"', rows):
            key = (decision.key.identity, decision.key.instance)
            if key in by_key:
                decision = _merged(by_key[key], decision, path)
            by_key[key] = decision
    decisions = list(by_key.values())
    _warn_of_unknown_verdicts(decisions, path)
    return decisions


def _warn_of_unknown_verdicts(decisions: list[Decision], path: Path) -> None:
    unknown = []
    for decision in decisions:
        if decision.verdict and decision.verdict not in DECISION_NAMES:
            unknown.append(decision.verdict)
    if unknown:
        example = unknown[0][:_LONGEST_QUOTED_DECISION]
        notices.warning(
            f'{path}: {counted(len(unknown), "decision")} such as "{example}" is neither "done" nor '
            f'"{NOT_A_FAULT}"; the text is carried on, and the finding stays open'
        )


def _merged(one: Decision, other: Decision, path: Path) -> Decision:
    """Returns one decision for a row that was copied, as to an editor's own sheet. Two that differ settle nothing."""
    cells = dict(one.cells)
    for name in ("editor", "note"):
        texts = dict.fromkeys([one.cells[name], other.cells[name]])
        cells[name] = "; ".join(filter(None, texts))
    verdict = one.verdict or other.verdict
    if other.verdict and other.verdict != verdict:
        notices.warning(f"{path}: two rows decide otherwise on {one.key.check} in {one.key.record}, so it stays open")
        verdict = f"{one.cells['decision']} / {other.cells['decision']}"
    return replace(one, verdict=verdict, cells=cells)
