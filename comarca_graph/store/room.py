"""Tells early in a load whether the disk will hold the store."""

import shutil
from pathlib import Path

from ..errors import ComarcaError, notices
from ..files.reading import Reading
from ..graph.turtle import Mapping

# Bytes of disk for each character of the records' stored data, somewhat under what generated CONOR takes.
_DATABASE_FILE = 2
_MEANING = 5
_BOTH_LAYERS = 24
_SAMPLE = 10_000  # records, after which the rest is guessed from the share of the input that has been read
_LARGE = 50_000  # records, from which on --layers meaning is suggested
_MEGABYTE = 1e6
_GIGABYTE = 1e9


def _size(size: float) -> str:
    """Returns a number of bytes in words, and never as less than 0.1 MB."""
    if size >= _GIGABYTE:
        return f"{size / _GIGABYTE:,.1f} GB"
    return f"{max(size / _MEGABYTE, 0.1):,.1f} MB"


class Forecast:
    """A running estimate of the disk that a load will need. It stops the load if there is too little."""

    def __init__(self, folder: Path, reading: Reading, mapping: Mapping | None, *, suggests_layers: bool) -> None:
        self._folder = folder
        self._reading = reading
        self._mapping = mapping  # None if the store gets no graph
        self._suggests_layers = suggests_layers
        self._free = shutil.disk_usage(folder).free
        self._records = 0
        self._needed = 0  # bytes, for the records so far
        self._needed_for_meaning = 0  # the same, if the graph had only the meaning layer

    def add(self, database: str, records: int, size: int) -> None:
        """Takes in a batch of so many records, whose stored data has this size."""
        for_the_graph = self._graph_bytes_per_character(database)
        self._needed += size * (_DATABASE_FILE + for_the_graph)
        self._needed_for_meaning += size * (_DATABASE_FILE + min(for_the_graph, _MEANING))
        records_before = self._records
        self._records += records
        completes_the_sample = records_before < _SAMPLE <= self._records
        if completes_the_sample and self._reading.share_read:
            self._judge(1 / self._reading.share_read)

    def _graph_bytes_per_character(self, database: str) -> int:
        if self._mapping is None:
            return 0
        if database in self._mapping.meaning_only:
            return _MEANING
        return _BOTH_LAYERS

    def finish(self) -> None:
        """Judges the whole load, which may have been too small for a sample, or of a size that was not known."""
        self._judge(1)

    def _judge(self, factor: float) -> None:
        """Raises ComarcaError if the disk will not hold `factor` times the records so far.

        For a large store that does fit, it suggests --layers meaning, once.
        """
        needed = self._needed * factor
        for_meaning = self._needed_for_meaning * factor
        meaning_needs_less = for_meaning < needed
        if needed > self._free:
            other_way = f"; with --layers meaning, about {_size(for_meaning)}" if meaning_needs_less else ""
            raise ComarcaError(
                f"{self._folder}: the disk has {_size(self._free)} free, and these records need at least "
                f"{_size(needed)}{other_way}; what the store held before is unchanged"
            )
        is_large = self._records * factor >= _LARGE
        is_worth_suggesting = is_large and meaning_needs_less
        if self._suggests_layers and is_worth_suggesting:
            self._suggests_layers = False
            notices.warning(
                f"this store will take {_size(needed)} or more; with --layers meaning, which leaves the single fields "
                f"out of the graph, it takes about {_size(for_meaning)} and a fraction of the time"
            )
