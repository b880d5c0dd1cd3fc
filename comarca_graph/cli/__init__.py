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
        return int(comarca.main(arguments, "comarca", standalone_mode=False, windows_expand_args=False) or 0)
    except click.ClickException as error:
        error.show()
        return 2
    except (click.Abort, KeyboardInterrupt):
        return 130
    except (ComarcaError, MemoryError, OSError) as error:
        cause = f"{error.filename}: {error.strerror}" if isinstance(error, OSError) and error.filename else str(error)
        notices.error(one_line(cause or "out of memory"))
        return 2
    finally:
        progress_bar.clear()
        notices.removeHandler(handler)


def main() -> None:
    # Windows would otherwise write in its code page, which has no Cyrillic, or no č.
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="replace")  # type: ignore[union-attr]
    notices.propagate = False
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        status = run()
    except SystemExit:  # how click ends when the reader of our output has gone
        status = 141
    try:
        sys.stdout.flush()
    except OSError:  # it has been reported; else Python would try again as it exits, and complain
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = status or 2
    gc.freeze()  # else Python would search millions of objects for cycles as it exits, which takes seconds
    sys.exit(status)
