"""Times whole processes, and samples the memory of a process with all its workers."""

import os
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

import psutil

Command = Sequence[str | os.PathLike[str]]


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    processor_seconds: float = 0  # of all its processes; Windows does not tell

    def __str__(self) -> str:
        return (
            f"{self.seconds:,.{2 if self.seconds < 1 else 1 if self.seconds < 100 else 0}f} s, {self.megabytes:,.0f} MB"
        )


def once(command: Command) -> Cost:
    """Memory is the highest sum of resident sizes, so pages that processes share count several times."""
    start, peak, before = time.perf_counter(), 0, sum(os.times()[2:4])
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        with suppress(psutil.Error):
            peak = max(peak, sum(part.memory_info().rss for part in [process, *process.children(recursive=True)]))
        with suppress(psutil.TimeoutExpired):
            status = process.wait(timeout=min(0.02 + (time.perf_counter() - start) / 50, 0.25))
            break
    if status != 0:
        raise SystemExit(f"failed with status {status}: {' '.join(map(str, command))}")
    return Cost(time.perf_counter() - start, peak / 1e6, sum(os.times()[2:4]) - before)


def typical(costs: Sequence[Cost]) -> Cost:
    """The median time and the highest memory."""
    return Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))


def side_by_side(commands: Sequence[Command], runs: int) -> list[Cost]:
    """The commands take turns, so that a slow spell hits all alike."""
    costs = [[once(command) for command in commands] for _ in range(runs)]
    return [typical(column) for column in zip(*costs, strict=True)]


def median_milliseconds(requests: Sequence[Callable[[], object]]) -> float:
    times = []
    for request in requests:
        start = time.perf_counter()
        request()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)
