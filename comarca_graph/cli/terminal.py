"""Prints results on standard output, and notices and progress on standard error."""

import logging
import sys
import time
from pathlib import Path

import click

from ..output import Target, one_line, opened

_BAR_WIDTH = 30
_LINE_WIDTH = _BAR_WIDTH + 17  # with room for the stage before the bar, and the percentage after it
_SECONDS_BEFORE_SHOWING = 0.5
_SECONDS_BETWEEN_DRAWINGS = 0.2


class ProgressBar:
    """A bar that shows how far a job is. It appears only on a terminal, and only once the work has taken a moment."""

    def __init__(self) -> None:
        self._due: float | None = None  # when to draw it next; None between stages
        self._is_shown = False

    def __call__(self, stage: str, done: int, total: int) -> None:
        now = time.monotonic()
        if done >= total:
            self.clear()
            self._due = None
        elif self._due is None:
            self._due = now + _SECONDS_BEFORE_SHOWING
        elif now > self._due and sys.stderr.isatty():
            self._due = now + _SECONDS_BETWEEN_DRAWINGS
            self._draw(stage, done / total)

    def _draw(self, stage: str, share: float) -> None:
        filled = "#" * round(share * _BAR_WIDTH)
        bar = filled.ljust(_BAR_WIDTH, "-")
        click.echo(f"\r{stage:<8} [{bar}] {share:4.0%}", nl=False, err=True)
        self._is_shown = True

    def clear(self) -> None:
        """Wipes the bar from its line, so that something else can be printed there."""
        if self._is_shown:
            click.echo("\r" + " " * _LINE_WIDTH + "\r", nl=False, err=True)
            self._is_shown = False


progress_bar = ProgressBar()


class NoticeHandler(logging.Handler):
    """Prints each of the library's notices as one line on standard error."""

    def emit(self, record: logging.LogRecord) -> None:
        progress_bar.clear()
        click.echo(f"comarca: {one_line(record.getMessage())}", err=True)


def or_standard_output(path: Path | None) -> Target:
    """Returns where a result is written: the file of -o, or else standard output."""
    return path or sys.stdout.buffer


def in_words(message: str, lang: str | None) -> str:
    """Returns a message in the language that --lang, or else the environment, asks for."""
    from ..display.language import Language  # deferred, with the catalogues

    return Language.asked_for(lang).words(message)


def print_text(text: str) -> None:
    """Prints a text on standard output, in UTF-8 and with bare line feeds, as every other result is written."""
    with opened(sys.stdout.buffer) as stream:
        stream.write(f"{text}\n".encode())
