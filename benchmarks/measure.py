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
    """The time and the memory that a command took."""

    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:,.{_decimals(self.seconds)}f} s, {self.megabytes:,.0f} MB"


def _decimals(seconds: float) -> int:
    if seconds < 1:
        return 2
    if seconds < 100:
        return 1
    return 0


def _resident_bytes(process: psutil.Process) -> int:
    """Returns the memory of a process and all its descendants. Pages that they share count several times."""
    family = [process, *process.children(recursive=True)]
    return sum(member.memory_info().rss for member in family)


def _pause_between_samples(elapsed: float) -> float:
    """Returns the seconds until memory is sampled again. A short run is sampled more often than a long one."""
    return min(0.02 + elapsed / 50, 0.25)


def once(command: Command) -> Cost:
    """Runs a command, and returns its time and its highest memory. Ends the benchmark if the command fails."""
    start = time.perf_counter()
    peak_bytes = 0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while True:
        with suppress(psutil.Error):  # a process may end while it is looked at
            peak_bytes = max(peak_bytes, _resident_bytes(process))
        with suppress(psutil.TimeoutExpired):
            status = process.wait(timeout=_pause_between_samples(time.perf_counter() - start))
            break
    if status != 0:
        raise SystemExit(f"failed with status {status}: {' '.join(map(str, command))}")
    seconds = time.perf_counter() - start
    return Cost(seconds, peak_bytes / 1e6)


def typical(costs: Sequence[Cost]) -> Cost:
    """Returns the median time and the highest memory of several runs."""
    seconds = statistics.median(cost.seconds for cost in costs)
    megabytes = max(cost.megabytes for cost in costs)
    return Cost(seconds, megabytes)


def side_by_side(commands: Sequence[Command], runs: int) -> list[Cost]:
    """Returns the typical cost of each command. They take turns, so that a slow spell hits all alike."""
    costs: list[list[Cost]] = [[] for _ in commands]
    for _ in range(runs):
        for command, own_costs in zip(commands, costs, strict=True):
            own_costs.append(once(command))
    return [typical(own_costs) for own_costs in costs]


def median_milliseconds(requests: Sequence[Callable[[], object]]) -> float:
    """Calls each function once, and returns their median time."""
    times = []
    for request in requests:
        start = time.perf_counter()
        request()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def milliseconds_in_turns(first: Callable[[], object], second: Callable[[], object], runs: int) -> tuple[float, float]:
    """Returns the median times of two functions. They take turns, so that a slow spell hits both alike."""
    first_times, second_times = [], []
    for _ in range(runs):
        first_times.append(median_milliseconds([first]))
        second_times.append(median_milliseconds([second]))
    return statistics.median(first_times), statistics.median(second_times)
