"""Measures how the time of a job grows with files of awkward shapes. Jobs run in this process, without a start-up."""

import shutil
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import comarca_graph
from comarca_graph.files.writing import write_records

from .bench import Bench, Row
from .measure import milliseconds_in_turns
from .shapes import SHAPES


def _check(source: Path) -> None:
    comarca_graph.check(source, jobs=1)


def _fix(source: Path) -> None:
    comarca_graph.fix(source, source.with_name("fixed.xml"), jobs=1)


def _load(source: Path) -> None:
    store = source.with_name("grown-store")
    comarca_graph.load(source, store, jobs=1)
    shutil.rmtree(store)


def growth(bench: Bench) -> Iterator[Row]:
    """Yields a row for each shape and job."""
    small, large = bench.folder / "small.xml", bench.folder / "large.xml"
    for shape in SHAPES:
        for path, count in ((small, shape.size), (large, 10 * shape.size)):
            with path.open("wb") as stream:
                write_records(shape.records(count), "xml", stream)
        for name, job in (("check", _check), ("fix", _fix), ("load", _load)):
            small_ms, large_ms = milliseconds_in_turns(partial(job, small), partial(job, large), bench.runs)
            yield (
                f"{shape.size:,} {shape.description}",
                f"`{name}`",
                f"{small_ms / 1000:.2f} s",
                f"{large_ms / 1000:.2f} s",
                f"{large_ms / small_ms:.1f}",
            )
