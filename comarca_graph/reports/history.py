"""Reads and writes a history: a CSV file with one row of counts for each day and database.

Rows of other days are written back as they were read, also with columns that someone has added.
"""

import csv
import datetime
import io
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import ComarcaError
from ..output import opened
from ..records.coverage import MEASURES

_COUNTS = ("live", "sound", "errors", "warnings", "checks_run")
_NEEDED = ("date", "database", *_COUNTS)
# A date such as 31. 1. 2026, as Excel saves it with Slovene settings.
_LOCAL_DATE = re.compile(r"([0-9]{1,2})\. ?([0-9]{1,2})\. ?([0-9]{4})")
_BYTE_ORDER_MARK = "\ufeff"


class Day(NamedTuple):
    """The counts of one database on one day."""

    date: datetime.date
    database: str
    live: int
    sound: int
    errors: int
    warnings: int
    checks_run: int


def _date(text: str) -> datetime.date:
    if found := _LOCAL_DATE.fullmatch(text):
        day, month, year = map(int, found.groups())
        return datetime.date(year, month, day)
    return datetime.date.fromisoformat(text)


def _day(row: dict[str, str]) -> Day:
    """Returns the counts in a row. Raises ValueError if it has no date, lacks a count or has an impossible one."""
    counts = [int(row[name]) for name in _COUNTS]
    if min(counts) < 0 or int(row["sound"]) > int(row["live"]):
        raise ValueError("impossible counts")
    return Day(_date(row["date"].strip()), row["database"].strip(), *counts)


def _row(date: datetime.date, database: str, health: dict[str, Any]) -> dict[str, str]:
    """Returns the row for one day, from a database's `health` in the report's summary."""
    values = {
        "date": date.isoformat(),
        "database": database,
        "live": health["live"],
        "sound": health["sound"],
        "errors": health["error"],
        "warnings": health["warning"],
        "checks_run": health["checks_run"],
    }
    for measure in dict.fromkeys([*MEASURES, *health["coverage"]]):  # a catalogue adds one
        figure = health["coverage"].get(measure, {})
        values[measure] = figure.get("records", "")
        values[f"{measure}_of"] = figure.get("of", "")
    return {name: str(value) for name, value in values.items()}


@dataclass
class History:
    """The rows of a history file, which need not exist yet."""

    path: Path
    _columns: list[str] = field(default_factory=list)
    _rows: list[dict[str, str]] = field(default_factory=list)
    _delimiter: str = ","
    _byte_order_mark: str = ""  # "" if the file has none

    @classmethod
    def read(cls, path: Path) -> "History":
        """Reads a history. A file that is not understood whole is refused, so that it is never written over."""
        try:
            # Bytes that are no UTF-8, as in a note that Excel has saved, are kept as they are.
            text = path.read_bytes().decode(errors="surrogateescape")
        except FileNotFoundError:
            text = ""
        except OSError as error:
            raise ComarcaError(f"{path}: cannot read: {error.strerror}") from error
        history = cls(path)
        if text.startswith(_BYTE_ORDER_MARK):
            history._byte_order_mark = _BYTE_ORDER_MARK
            text = text.removeprefix(_BYTE_ORDER_MARK)
        if text.strip():
            try:
                history._parse(text)
            except csv.Error as error:
                raise ComarcaError(f"{path}: is no history, since it is no CSV file ({error})") from None
        return history

    def _parse(self, text: str) -> None:
        header = text.partition("\n")[0]
        if header.count(";") > header.count(","):
            self._delimiter = ";"
        reader = csv.reader(io.StringIO(text, newline=""), delimiter=self._delimiter)
        self._columns = next(reader)
        has_all_needed = set(_NEEDED) <= set(self._columns)
        has_repeats = len(set(self._columns)) < len(self._columns)
        if has_repeats or not has_all_needed:
            needed = ", ".join(_NEEDED)
            raise ComarcaError(f"{self.path}: is no history, which has one column each for {needed}; name a new file")
        for cells in reader:
            if not "".join(cells).strip():
                continue
            try:
                row = dict(zip(self._columns, cells, strict=True))
                _day(row)  # only to see that it can be read
            except ValueError:
                raise ComarcaError(
                    f"{self.path}, line {reader.line_num}: needs a cell for each column, a date such as 2026-01-31, "
                    "and whole numbers; correct or remove that line"
                ) from None
            self._rows.append(row)

    def days_of(self, database: str) -> list[Day]:
        """Returns a database's counts, from the earliest day on."""
        days = [_day(row) for row in self._rows]
        return sorted(day for day in days if day.database == database)

    def record(self, date: datetime.date, database: str, health: dict[str, Any]) -> None:
        """Adds a day's counts, in the place of any from earlier that day."""
        new = _row(date, database, health)
        for name in new:
            if name not in self._columns:
                self._columns.append(name)
        for row in self._rows:
            day = _day(row)
            if (day.date, day.database) == (date, database):
                row.update(new)
                return
        self._rows.append(new)

    def write(self) -> None:
        """Writes the file, with the delimiter and the byte-order mark that it had."""
        buffer = io.StringIO()
        writer = csv.DictWriter(buffer, self._columns, delimiter=self._delimiter)
        writer.writeheader()
        writer.writerows(self._rows)
        with opened(self.path) as stream:
            stream.write((self._byte_order_mark + buffer.getvalue()).encode(errors="surrogateescape"))
