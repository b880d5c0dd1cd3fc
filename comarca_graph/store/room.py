"""Tells early in a load whether the disk will hold the store."""

import shutil
from pathlib import Path

from ..errors import ComarcaError, notices
from ..files.reading import Reading
from ..graph.turtle import Mapping

# Bytes of disk for each character of the records' stored data, somewhat under what generated CONOR takes.
_DATABASE_FILE, _MEANING, _BOTH_LAYERS = 2, 5, 24
_SAMPLE = 10_000  # records, after which the rest is guessed from the share of the input that has been read
_LARGE = 50_000  # records


def _size(size: float) -> str:
    return f"{size / 1e9:,.1f} GB" if size >= 1e9 else f"{max(size / 1e6, 0.1):,.1f} MB"


class Forecast:
    def __init__(self, folder: Path, reading: Reading, mapping: Mapping | None, *, suggests_layers: bool) -> None:
        self._folder, self._reading, self._mapping = folder, reading, mapping
        self._suggests_layers = suggests_layers
        self._free = shutil.disk_usage(folder).free
        self._records = self._needed = self._needed_for_meaning = 0

    def add(self, database: str, records: int, size: int) -> None:
        """Takes in a batch of so many records, whose stored data has this size."""
        graph = 0
        if self._mapping:
            graph = _MEANING if database in self._mapping.meaning_only else _BOTH_LAYERS
        self._needed += size * (_DATABASE_FILE + graph)
        self._needed_for_meaning += size * (_DATABASE_FILE + min(graph, _MEANING))
        self._records += records
        if self._records - records < _SAMPLE <= self._records and self._reading.share_read:
            self._judge(1 / self._reading.share_read)

    def finish(self) -> None:
        """For a load that was too small to be judged by a sample, or whose input did not tell its size."""
        self._judge(1)

    def _judge(self, factor: float) -> None:
        needed, for_meaning = self._needed * factor, self._needed_for_meaning * factor
        if needed > self._free:
            other_way = f"; with --layers meaning, about {_size(for_meaning)}" if for_meaning < needed else ""
            raise ComarcaError(
                f"{self._folder}: the disk has {_size(self._free)} free, and these records need at least "
                f"{_size(needed)}{other_way}; what the store held before is unchanged"
            )
        if self._suggests_layers and self._records * factor >= _LARGE and for_meaning < needed:
            self._suggests_layers = False
            notices.warning(
                f"this store will take {_size(needed)} or more; with --layers meaning, which leaves the single fields "
                f"out of the graph, it takes about {_size(for_meaning)} and a fraction of the time"
            )
