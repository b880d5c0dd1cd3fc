"""How the time of a job grows with files of awkward shapes. It is timed inside this process, without a start-up."""

import shutil
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import comarca_graph
from comarca_graph.files.writing import write_records

from .bench import Bench, Row
from .measure import median_milliseconds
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
            of_small, of_large = [], []
            for _ in range(bench.runs):  # they take turns, so that a slow spell hits both alike
                of_small.append(median_milliseconds([partial(job, small)]) / 1000)
                of_large.append(median_milliseconds([partial(job, large)]) / 1000)
            first, second = statistics.median(of_small), statistics.median(of_large)
            description = f"{shape.size:,} {shape.description}"
            yield description, f"`{name}`", f"{first:.2f} s", f"{second:.2f} s", f"{second / first:.1f}"
