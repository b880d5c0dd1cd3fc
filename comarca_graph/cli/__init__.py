"""The `comarca` command. Each command imports what it needs when it runs, so that --help is quick."""

import gc
import logging
import os
import signal
import sys

import click

from ..errors import ComarcaError, notices
from ..output import one_line
from . import asking, checking, comparing, exporting, storing
from .beginners import Commands
from .terminal import NoticeHandler, progress_bar

_COULD_NOT_RUN = 2
# A shell gives these two statuses to a program that SIGINT or SIGPIPE has ended.
_INTERRUPTED = 130
_READER_HAS_GONE = 141


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="comarca-graph", prog_name="comarca")
def comarca() -> None:
    """COMARC/A and UNIMARC/A authority records as a graph.

    A SOURCE is a record file in any form, a folder or archive of them, - for standard input, or a store.

    \b
    Exit status:
      0  done, and no error found
      1  errors found, or records that could not be read
      2  could not run
    """


comarca.add_command(checking.check)
comarca.add_command(checking.audit)
comarca.add_command(checking.validate)
comarca.add_command(checking.fix)
comarca.add_command(comparing.diff)
comarca.add_command(exporting.convert)
comarca.add_command(exporting.skos)
comarca.add_command(asking.query)
comarca.add_command(asking.search)
comarca.add_command(asking.show)
comarca.add_command(storing.load)
comarca.add_command(storing.serve)
comarca.add_command(storing.publish)


def run(arguments: list[str] | None = None) -> int:
    """Runs one command and returns its exit status."""
    handler = NoticeHandler()
    notices.addHandler(handler)
    try:
        # On Windows, click would put files for "jezik*" and the PATH for $path in every argument.
        status = comarca.main(arguments, "comarca", standalone_mode=False, windows_expand_args=False)
        return int(status or 0)
    except click.ClickException as error:
        error.show()
        return _COULD_NOT_RUN
    except (click.Abort, KeyboardInterrupt):
        return _INTERRUPTED
    except (ComarcaError, MemoryError, OSError) as error:
        notices.error(one_line(_cause_of(error)))
        return _COULD_NOT_RUN
    finally:
        progress_bar.clear()
        notices.removeHandler(handler)


def _cause_of(error: Exception) -> str:
    """Returns what to tell the user of an error that has stopped the command."""
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error) or "out of memory"  # a MemoryError has no text


def main() -> None:
    """Runs the command line of this process, and ends the process with its exit status."""
    # Windows would otherwise write in its code page, which has no Cyrillic, or no č.
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    notices.propagate = False
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = run()
    except SystemExit:  # how click ends when the reader of our output has gone
        status = _READER_HAS_GONE
    try:
        sys.stdout.flush()
    except OSError:  # it has been reported; else Python would try again as it exits, and complain
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = status or _COULD_NOT_RUN
    gc.freeze()  # else Python would search millions of objects for cycles as it exits, which takes seconds
    sys.exit(status)
