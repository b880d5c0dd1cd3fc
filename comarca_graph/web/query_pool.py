"""Runs visitors' queries in processes of their own, since a query can be stopped only by ending its process."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..workers import Worker, WorkerEnded
from .queries import HttpFailure, QueryReply, QueryTask, reply_to

WORKERS = 4
# How many queries may run or wait at once. They are few, so that they never take all of the threads from the pages.
ADMITTED = 3 * WORKERS
_MAX_MEMORY = 4 * 1024**3  # bytes, for each worker

_QueryWorker = Worker[QueryTask, QueryReply]


def _limit_memory() -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows has no such limit; the time limit still holds
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MAX_MEMORY, _MAX_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _new_worker() -> _QueryWorker:
    return Worker(reply_to, set_up=_limit_memory)


class QueryPool:
    """The workers that answer queries. One that has opened a generation keeps its files open until it is stopped."""

    def __init__(self, seconds: float, size: int = WORKERS) -> None:
        """Makes a pool that runs at most `size` queries at once, and stops a query after `seconds`."""
        self._seconds = seconds
        self._idle: list[_QueryWorker] = []  # the last one has answered most recently, and so has the warmest cache
        self._opened: dict[_QueryWorker, Path] = {}  # the generation that each worker has open
        self._lock = threading.Lock()
        self._running = threading.Semaphore(size)
        self._admitted = threading.BoundedSemaphore(ADMITTED)

    def start_a_worker(self) -> None:
        """Starts one worker now, so that the first query need not wait for it."""
        with self._lock:
            self._idle.append(_new_worker())

    def run(self, task: QueryTask) -> QueryReply:
        """Waits for a free worker, and returns its reply. Raises HttpFailure."""
        if not self._admitted.acquire(blocking=False):
            raise HttpFailure(503, "the server is busy with other queries; try again shortly")
        try:
            with self._running, self._worker_for(task.generation) as worker:
                return worker.run(task, self._seconds)
        except TimeoutError:
            raise HttpFailure(503, f"the query was stopped at the time limit of {self._seconds:g} seconds") from None
        except (WorkerEnded, MemoryError):
            raise HttpFailure(400, "the query was stopped: it needs too much memory, or is nested too deep") from None
        finally:
            self._admitted.release()

    @contextmanager
    def _worker_for(self, generation: Path) -> Iterator[_QueryWorker]:
        """Lends a worker for one query on this generation: an idle one if that is fit for it, and else a new one."""
        worker = self._take_idle_worker(generation)
        if worker is None:
            worker = _new_worker()
        try:
            yield worker
        finally:
            with self._lock:
                self._opened[worker] = generation
                self._idle.append(worker)

    def _take_idle_worker(self, generation: Path) -> _QueryWorker | None:
        """Returns the last idle worker. If that has died or has another generation open, stops it and returns None."""
        with self._lock:
            if not self._idle:
                return None
            worker = self._idle.pop()
            has_another_open = self._opened.get(worker, generation) != generation
            if has_another_open or not worker.is_alive():
                self._stop(worker)
                return None
            return worker

    def _stop(self, worker: _QueryWorker) -> None:
        self._opened.pop(worker, None)
        worker.close()

    def let_go_of(self, generation: Path) -> None:
        """Stops the workers that have this generation open. No query may be running on it."""
        with self._lock:
            for worker in list(self._idle):
                if self._opened.get(worker) == generation:
                    self._idle.remove(worker)
                    self._stop(worker)

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._stop(self._idle.pop())
