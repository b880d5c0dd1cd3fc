"""Processes that work for this one, and can be stopped at any moment.

Python's own process pools either cannot be stopped in the middle of an input, or do not notice a process that has
died. So a `Worker` is a plain process with a pipe, which can be killed. Most callers need only `ordered_map`:

    for batch, result in ordered_map(function, batches, jobs=4):
        ...

It hands each input to a thread, which takes an idle worker, sends it the input and waits for the output.

`rare_collections` is here too, since both the workers and the main process need it while they hold many records.
"""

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
from typing import Any, Generic, TypeVar, cast

from .errors import ComarcaError

Input = TypeVar("Input")
Output = TypeVar("Output")

MOST_JOBS = 60  # Windows can wait on no more
# Workers are spawned, never forked, so that Linux runs what Windows and macOS must.
_SPAWN = multiprocessing.get_context("spawn")
_WORTH_STARTING = 6  # inputs; fewer are done sooner than the workers start
_AHEAD_PER_WORKER = 2  # inputs that are handed out before the oldest one's output is waited for
_RARE_THRESHOLDS = (200_000, 50, 1000)  # for the garbage collector's three generations


def all_cores() -> int:
    """Returns how many cores this process may use, up to MOST_JOBS."""
    if hasattr(os, "sched_getaffinity"):
        cores = len(os.sched_getaffinity(0))
    else:
        cores = os.cpu_count() or 1
    return min(cores, MOST_JOBS)


class _GarbageCollector:
    """Python's garbage collector, which all threads share. The last of its users restores its settings."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0
        self._thresholds = gc.get_threshold()

    def slow_down(self) -> None:
        """Adds a user. The first one makes collections rare."""
        with self._lock:
            if not self._users:
                self._thresholds = gc.get_threshold()
                if self._thresholds[0]:  # 0 means that the program which calls us has turned it off
                    gc.set_threshold(*_RARE_THRESHOLDS)
            self._users += 1

    def restore(self) -> None:
        """Removes a user. After the last one, collections are as frequent as before."""
        with self._lock:
            self._users -= 1
            if not self._users:
                gc.set_threshold(*self._thresholds)


_GARBAGE_COLLECTOR = _GarbageCollector()


@contextmanager
def rare_collections() -> Iterator[None]:
    """Makes the garbage collector run rarely inside the block.

    Records and indexes hold no cycles, and looking for some among millions of objects takes a third of the time.
    """
    _GARBAGE_COLLECTOR.slow_down()
    try:
        yield
    finally:
        _GARBAGE_COLLECTOR.restore()


class WorkerEnded(Exception):
    """The process is gone: it was stopped, or it ran out of memory."""


class Worker(Generic[Input, Output]):
    """A process that runs one function, on one input at a time. All that passes between the two must pickle."""

    def __init__(self, function: Callable[[Input], Output], set_up: Callable[[], None] | None = None) -> None:
        """Starts the process, which calls `set_up` once before its first input."""
        self._pipe, workers_end = _SPAWN.Pipe()
        self._process = _SPAWN.Process(target=_work, args=(workers_end, function, set_up), daemon=True)
        with _sigint_blocked():
            self._process.start()
        workers_end.close()  # the worker has its own copy; with ours open, its death would not end the pipe
        self._ready = False  # until the worker says that it has started
        self._killing = threading.Lock()

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def run(self, item: Input, seconds: float | None = None) -> Output:
        """Returns the function's output for one input. Raises what the function raised, or WorkerEnded.

        After `seconds`, not counting its start, the process is killed and TimeoutError is raised.
        """
        try:
            if not self._ready:
                self._ready = self._pipe.recv()
            self._pipe.send(item)
            in_time = self._pipe.poll(seconds)
            answer = self._pipe.recv() if in_time else None
        except (EOFError, OSError) as error:
            self.kill()
            raise WorkerEnded from error
        if not in_time:
            self.kill()
            raise TimeoutError
        if isinstance(answer, Exception):  # the worker sends an error in place of the output
            raise answer
        return cast(Output, answer)

    def kill(self) -> None:
        """Ends the process at once. A thread that waits in `run` then gets WorkerEnded."""
        with self._killing:
            self._process.kill()
            self._process.join()

    def close(self) -> None:
        """Ends the process and closes the pipe to it."""
        self.kill()
        self._pipe.close()


def _work(pipe: Connection, function: Callable[[Any], Any], set_up: Callable[[], None] | None) -> None:
    """Runs in the worker's process, and answers each input from the pipe until the pipe is closed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    if set_up:
        set_up()
    with rare_collections(), suppress(EOFError, OSError):
        pipe.send(True)  # says that the worker is ready
        while True:
            pipe.send(_output_or_error(function, pipe.recv()))


def _output_or_error(function: Callable[[Any], Any], item: Any) -> Any:
    try:
        return function(item)
    except Exception as error:
        error.add_note(f"In a worker process:\n{traceback.format_exc()}")
        return error


def _end_with_parent() -> None:
    """Waits for the parent process to end, and then ends this one."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


@contextmanager
def _sigint_blocked() -> Iterator[None]:
    """Blocks Ctrl-C inside the block. A worker that starts there inherits that, and so starts up quietly."""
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
    """Yields each input with the function's output, in order. With enough inputs, `jobs` workers share the work."""
    # An iterator has no length, so the first few inputs are taken out to be counted, and then put back.
    first_inputs = []
    if jobs > 1:
        first_inputs = list(itertools.islice(inputs, _WORTH_STARTING))
    inputs = itertools.chain(first_inputs, inputs)
    if len(first_inputs) < _WORTH_STARTING:
        for item in inputs:
            yield item, function(item)
    else:
        yield from _map_in_workers(function, inputs, jobs)


def _map_in_workers(
    function: Callable[[Input], Output], inputs: Iterator[Input], jobs: int
) -> Iterator[tuple[Input, Output]]:
    """Yields each input with its output from a worker, in order. Only a few inputs are taken ahead."""
    waiting: deque[tuple[Input, Future[Output]]] = deque()
    try:
        with _pool(function, jobs) as submit:
            for item in inputs:
                waiting.append((item, submit(item)))
                if len(waiting) > _AHEAD_PER_WORKER * jobs:
                    oldest, future = waiting.popleft()
                    yield oldest, future.result()
            for item, future in waiting:
                yield item, future.result()
    except WorkerEnded as error:
        raise ComarcaError("a worker process ended early, perhaps for lack of memory; try --jobs 1") from error


@contextmanager
def _pool(function: Callable[[Input], Output], jobs: int) -> Iterator[Callable[[Input], Future[Output]]]:
    """Starts workers, and gives a function that hands an input to the next idle one.

    A thread waits for each worker. On leaving, the workers are killed first, so that a slow batch is not waited for.
    """
    idle: queue.SimpleQueue[Worker[Input, Output]] = queue.SimpleQueue()

    def run(item: Input) -> Output:
        worker = idle.get()
        try:
            return worker.run(item)
        finally:
            idle.put(worker)

    # These end from right to left. Killing the workers frees the threads, and only then may their pipes be closed.
    with ExitStack() as closing, ThreadPoolExecutor(jobs) as threads, ExitStack() as killing:
        for _ in range(jobs):
            worker = Worker(function)
            closing.callback(worker.close)
            killing.callback(worker.kill)
            idle.put(worker)
        yield lambda item: threads.submit(run, item)
