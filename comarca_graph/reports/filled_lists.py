"""Reads a work list that editors have filled in, whichever program has sorted, filtered and saved it."""

import warnings
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

import openpyxl

from ..display.language import Language, offered
from ..errors import ComarcaError, notices
from ..findings import counted
from ..messages import Message
from .decisions import Decision, Key
from .work_columns import COLUMNS, DECISION_NAMES, NOT_A_FAULT

_NEEDED = ("record", "editor", "decision", "note", "key")
_HEADER_ROWS = 10  # someone may have put a title above the header
_HOW = "give the .xlsx that check, audit or validate has written"


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())


def _by_their_words(names: dict[str, Message]) -> dict[str, str]:
    """Returns each name by its words in every language."""
    found = {}
    for code in offered():
        language = Language.named(code)
        for name, message in names.items():
            found[_plain(language.words(message))] = name
    return found


def _text(cell: object) -> str:
    """A spreadsheet may have turned an ID into a number."""
    if cell is None:
        return ""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell).strip()


def _sheets(path: Path) -> dict[str, list[tuple[Any, ...]]]:
    """Returns the rows of each sheet that has a work list's header. Rows that a filter hides are among them."""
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


def _rows_if_a_work_list(sheet: Any) -> list[tuple[Any, ...]]:
    sheet.reset_dimensions()  # not every program gives the right ones
    top = list(sheet.iter_rows(max_row=_HEADER_ROWS, values_only=True))
    if _header_of(top) is None:
        return []
    return list(sheet.iter_rows(values_only=True))


def _header_of(rows: list[tuple[Any, ...]]) -> tuple[int, list[str]] | None:
    """Returns the number of the header's row, and the name of each column or ""."""
    headers = _by_their_words({name: column.header for name, column in COLUMNS.items()})
    for number, row in enumerate(rows[:_HEADER_ROWS], 1):
        names = [headers.get(_plain(_text(cell)), "") for cell in row]
        if "key" in names or "decision" in names:
            return number, names
    return None


def _decisions_in(where: str, rows: list[tuple[Any, ...]]) -> Iterator[Decision]:
    header = _header_of(rows)
    assert header
    header_row, names = header
    for name in _NEEDED:
        if names.count(name) != 1:
            raise ComarcaError(f'{where}: needs just one column "{COLUMNS[name].header}"; put it back as it was')
    verdicts = _by_their_words(DECISION_NAMES)
    for number, row in enumerate(rows[header_row:], header_row + 1):
        cells = dict.fromkeys(COLUMNS, "")
        cells.update((name, _text(cell)) for name, cell in zip(names, row, strict=False) if name)
        if cells["key"]:
            key = _key_of(cells, f"{where}, row {number}")
            yield Decision(key, verdicts.get(_plain(cells["decision"]), cells["decision"]), cells)
        elif cells["editor"] or cells["decision"] or cells["note"]:
            notices.warning(f"{where}, row {number}: has no key, so what is written there is not carried on")


def _key_of(cells: dict[str, str], where: str) -> Key:
    try:
        key = Key.read(cells["key"])
    except ValueError:
        raise ComarcaError(f'{where}: "{cells["key"][:60]}" is no key of a finding; put it back as it was') from None
    is_of_this_record = key.record.strip().lstrip("0") == cells["record"].lstrip("0")
    is_of_this_check = not cells["check"] or cells["check"].split() == key.check.split() or " " in cells["check"]
    if not is_of_this_record or not is_of_this_check:
        raise ComarcaError(
            f"{where}: the key is another finding's, as when only some of the columns are sorted; "
            "undo that, or take an earlier copy"
        )
    return key


def read_decisions(path: Path) -> list[Decision]:
    """Returns every row of a work list, once."""
    sheets = {title: rows for title, rows in _sheets(path).items() if rows}
    if not sheets:
        raise ComarcaError(
            f'{path}: has no sheet with a column "{COLUMNS["key"].header}", so it is no work list; {_HOW}'
        )
    by_key: dict[tuple[str, str], Decision] = {}
    for title, rows in sheets.items():
        for decision in _decisions_in(f'{path}, sheet "{title}"', rows):
            key = (decision.key.identity, decision.key.instance)
            by_key[key] = _merged(by_key[key], decision, path) if key in by_key else decision
    unknown = [each.verdict for each in by_key.values() if each.verdict and each.verdict not in DECISION_NAMES]
    if unknown:
        notices.warning(
            f'{path}: {counted(len(unknown), "decision")} such as "{unknown[0][:40]}" is neither "done" nor '
            f'"{NOT_A_FAULT}"; the text is carried on, and the finding stays open'
        )
    return list(by_key.values())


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
