"""Feeds a consumer in a thread of its own, so that the caller can go on while the consumer finishes."""

import queue
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress

_MOST_WAITING = 16  # texts
_PATIENCE = 0.1  # seconds, after which one side looks whether the other has ended


class _Abandoned(Exception):
    """The texts will never be complete."""


class _Feed:
    """A short queue of texts between the caller's thread and the consumer's."""

    def __init__(self) -> None:
        self._waiting: queue.Queue[str | None] = queue.Queue(_MOST_WAITING)  # None comes after the last text
        self.abandoned = threading.Event()

    def put(self, text: str | None, consumer: Future[None]) -> None:
        """Adds a text as soon as there is room. If the consumer has failed, raises its error instead."""
        while not consumer.done():
            with suppress(queue.Full):
                self._waiting.put(text, timeout=_PATIENCE)
                return
        consumer.result()

    def end(self, consumer: Future[None]) -> None:
        """Tells the consumer that no more texts will come."""
        self.put(None, consumer)

    def __iter__(self) -> Iterator[str]:
        while not self.abandoned.is_set():
            with suppress(queue.Empty):
                text = self._waiting.get(timeout=_PATIENCE)
                if text is None:
                    return
                yield text
        raise _Abandoned


@contextmanager
def consuming(consume: Callable[[Iterable[str]], None], texts: Iterable[str]) -> Iterator[None]:
    """Runs `consume` on the texts in another thread, which goes on during the `with` block.

    The texts are made on entering, in this thread. Leaving waits for the consumer, and raises its error.
    """
    feed = _Feed()
    with ThreadPoolExecutor(1) as thread:
        try:
            consumer = thread.submit(consume, feed)
            for text in texts:
                feed.put(text, consumer)
            feed.end(consumer)
            yield
            consumer.result()
        finally:
            feed.abandoned.set()
