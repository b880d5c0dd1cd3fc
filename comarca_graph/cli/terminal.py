"""Results on standard output; notices and progress on standard error."""

import logging
import sys
import time
from pathlib import Path

import click

from ..output import Target, one_line, opened

_WIDTH = 30


class ProgressBar:
    """Shown only on a terminal, and only once the work has taken a moment."""

    def __init__(self) -> None:
        self._due: float | None = None
        self._shown = False

    def __call__(self, stage: str, done: int, total: int) -> None:
        now = time.monotonic()
        if done >= total:
            self.clear()
            self._due = None
        elif self._due is None:
            self._due = now + 0.5
        elif now > self._due and sys.stderr.isatty():
            self._due = now + 0.2
            share = done / total
            bar = ("#" * round(share * _WIDTH)).ljust(_WIDTH, "-")
            click.echo(f"\r{stage:<8} [{bar}] {share:4.0%}", nl=False, err=True)
            self._shown = True

    def clear(self) -> None:
        if self._shown:
            click.echo("\r" + " " * (_WIDTH + 17) + "\r", nl=False, err=True)
            self._shown = False


progress_bar = ProgressBar()


class NoticeHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        progress_bar.clear()
        click.echo(f"comarca: {one_line(record.getMessage())}", err=True)


def or_standard_output(path: Path | None) -> Target:
    return path or sys.stdout.buffer


def in_words(message: str, lang: str | None) -> str:
    """Returns a message in the language that --lang, or else the environment, asks for."""
    from ..display.language import Language  # deferred, with the catalogues

    return Language.asked_for(lang).words(message)


def print_text(text: str) -> None:
    """In UTF-8 and with bare line feeds, as every other result is."""
    with opened(sys.stdout.buffer) as stream:
        stream.write(f"{text}\n".encode())
