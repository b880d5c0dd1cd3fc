"""The command `diff`."""

from pathlib import Path
from typing import Any

import click

from ..errors import notices
from ..messages import say
from . import options
from .beginners import Command
from .terminal import in_words, or_standard_output


@click.command(cls=Command)
@click.argument("old")
@click.argument("new")
@options.output(".txt .json .csv .xlsx .html")
@options.together(
    options.formats("text", "json", "csv", "xlsx", "html"),
    options.lang,
    options.database,
    options.encoding,
    options.jobs,
)
def diff(old: str, new: str, output: Path | None, format: str | None, lang: str | None, **reading: Any) -> int:
    """List what has changed from OLD to NEW, each of them one SOURCE.

    \b
    Example:
      comarca diff examples/sgc.xml examples/faults.xml -o changes.html
    """
    from ..jobs.diff import run

    before = options.source_of([old], **reading)
    after = options.source_of([new], **reading)
    differences = run(before, after, output=or_standard_output(output), format=format, lang=lang)
    if output:
        message = say("%(changes)s. The list is in %(file)s.", changes=str(differences), file=str(output))
        notices.warning(in_words(message, lang))
    both_read_whole = before.read_whole and after.read_whole
    return 0 if both_read_whole else 1
