"""Notices and progress, on standard error."""

import logging
import sys
import time

import click

from ..output import one_line

_WIDTH = 30


class Progress:
    """A bar, but only on a terminal, and only once the work has taken a moment."""

    _shown = False

    def __init__(self, label: str) -> None:
        self._label, self._due = label, time.monotonic() + 0.5

    def __call__(self, done: int, total: int) -> None:
        if total and time.monotonic() > self._due and sys.stderr.isatty():
            self._due = time.monotonic() + 0.2
            share = min(done / total, 1)
            click.echo(
                f"\r{self._label:<8} [{'#' * round(share * _WIDTH):-<{_WIDTH}}] {share:4.0%}",
                nl=False,
                err=True,
            )
            Progress._shown = True

    @classmethod
    def clear(cls) -> None:
        if cls._shown:
            click.echo("\r" + " " * (_WIDTH + 17) + "\r", nl=False, err=True)
            cls._shown = False


class NoticeHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        Progress.clear()
        click.echo(f"comarca: {one_line(record.getMessage())}", err=True)
