"""Processes that work for this one, and can be stopped at any moment."""

import gc
import itertools
import multiprocessing
import os
import queue
import signal
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from typing import Any, Generic, TypeVar

from .errors import ComarcaError

Input = TypeVar("Input")
Output = TypeVar("Output")

MOST_JOBS = 60  # Windows can wait on no more
# Workers are spawned, never forked, so that Linux runs what Windows and macOS must.
_SPAWN = multiprocessing.get_context("spawn")
_WORTH_STARTING = 6  # inputs; fewer are done sooner than the workers start


def all_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, MOST_JOBS)


class _Collector:
    """Python's garbage collector, which all threads share. The last to leave gives it back its settings."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0
        self._thresholds = gc.get_threshold()

    def slow_down(self) -> None:
        with self._lock:
            if not self._users:
                self._thresholds = gc.get_threshold()
                if self._thresholds[0]:  # else the host has turned it off
                    gc.set_threshold(200_000, 50, 1000)
            self._users += 1

    def restore(self) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                gc.set_threshold(*self._thresholds)


_COLLECTOR = _Collector()


@contextmanager
def rare_collections() -> Iterator[None]:
    """Records and indexes hold no cycles, and looking for some among millions of objects takes a third of the time."""
    _COLLECTOR.slow_down()
    try:
        yield
    finally:
        _COLLECTOR.restore()


class WorkerEnded(Exception):
    """The process is gone: it was stopped, or it ran out of memory."""


class Worker(Generic[Input, Output]):
    """A process that runs one function, on one input at a time. All that passes between the two must pickle."""

    def __init__(self, function: Callable[[Input], Output], set_up: Callable[[], None] | None = None) -> None:
        self._pipe, theirs = _SPAWN.Pipe()
        self._process = _SPAWN.Process(target=_work, args=(theirs, function, set_up), daemon=True)
        with _sigint_blocked():
            self._process.start()
        theirs.close()
        self._ready = False
        self._killing = threading.Lock()

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def run(self, item: Input, seconds: float | None = None) -> Output:
        """Raises what the function raised, or WorkerEnded.

        After `seconds`, not counting its start, the process is killed and TimeoutError is raised.
        """
        try:
            if not self._ready:
                self._ready = self._pipe.recv()
            self._pipe.send(item)
            in_time = self._pipe.poll(seconds)
            answer = self._pipe.recv() if in_time else TimeoutError()
        except (EOFError, OSError) as error:
            self.kill()
            raise WorkerEnded from error
        if not in_time:
            self.kill()
        if isinstance(answer, Exception):
            raise answer
        output: Output = answer
        return output

    def kill(self) -> None:
        """A thread that waits in `run` then gets WorkerEnded."""
        with self._killing:
            self._process.kill()
            self._process.join()

    def close(self) -> None:
        self.kill()
        self._pipe.close()


def _work(pipe: Connection, function: Callable[[Any], Any], set_up: Callable[[], None] | None) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    if set_up:
        set_up()
    with rare_collections(), suppress(EOFError, OSError):
        pipe.send(True)
        while True:
            pipe.send(_output_or_error(function, pipe.recv()))


def _output_or_error(function: Callable[[Any], Any], item: Any) -> Any:
    try:
        return function(item)
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return error


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def _sigint_blocked() -> Iterator[None]:
    """A worker that starts in here inherits a blocked Ctrl-C, and so is quiet while it starts up."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # starting it would lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def ordered_map(
    function: Callable[[Input], Output], inputs: Iterator[Input], jobs: int
) -> Iterator[tuple[Input, Output]]:
    """Each input with its output, in order. Only a few inputs are taken ahead."""
    first = list(itertools.islice(inputs, _WORTH_STARTING if jobs > 1 else 0))
    inputs = itertools.chain(first, inputs)
    if len(first) < _WORTH_STARTING:
        yield from ((item, function(item)) for item in inputs)
        return
    waiting: deque[tuple[Input, Future[Output]]] = deque()
    try:
        with _pool(function, jobs) as submit:
            for item in inputs:
                waiting.append((item, submit(item)))
                if len(waiting) > 2 * jobs:
                    oldest, future = waiting.popleft()
                    yield oldest, future.result()
            for item, future in waiting:
                yield item, future.result()
    except WorkerEnded as error:
        raise ComarcaError("a worker process ended early, perhaps for lack of memory; try --jobs 1") from error


@contextmanager
def _pool(function: Callable[[Input], Output], jobs: int) -> Iterator[Callable[[Input], Future[Output]]]:
    """A thread waits for each worker. On leaving, the workers are killed first: a slow batch is not waited for."""
    idle: queue.SimpleQueue[Worker[Input, Output]] = queue.SimpleQueue()

    def run(item: Input) -> Output:
        worker = idle.get()
        try:
            return worker.run(item)
        finally:
            idle.put(worker)

    with ExitStack() as closing, ThreadPoolExecutor(jobs) as threads, ExitStack() as killing:
        for _ in range(jobs):
            worker = Worker(function)
            closing.callback(worker.close)
            killing.callback(worker.kill)
            idle.put(worker)
        yield lambda item: threads.submit(run, item)
