"""How a long job tells how far it is."""

from typing import Protocol


class Progress(Protocol):
    """A function that a job calls from time to time, to say how far it is."""

    def __call__(self, stage: str, done: int, total: int, /) -> None:
        """Reports that `done` of a stage's `total` steps are done. In a stage's last call the two are equal."""


def no_progress(_stage: str, _done: int, _total: int) -> None:
    """Ignores the progress of a job that nobody watches."""
