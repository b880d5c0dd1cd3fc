"""The options that commands share."""

import functools
import glob
import os
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..findings import check_ids
from .terminal import progress_bar

if TYPE_CHECKING:
    from ..jobs.source import Source

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


class _Path(click.Path):
    """With ~ for the home folder, which Windows's shells pass on as it is."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(os.path.expanduser(value), param, ctx)  # noqa: PTH111 (it leaves an unknown ~name)


FILE = _Path(dir_okay=False, path_type=Path)
FOLDER = _Path(path_type=Path)


def together(*decorators: Decorator) -> Decorator:
    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def expanded(source: str) -> list[str]:
    """What a shell would make of a SOURCE, as those of Windows do not. A file that has the very name goes first."""
    if os.path.lexists(source):
        return [source]
    pattern = os.path.expandvars(os.path.expanduser(source))  # noqa: PTH111
    if os.path.lexists(pattern):
        return [pattern]
    return sorted(glob.glob(pattern, recursive=True)) or [source]  # noqa: PTH207 (Path.glob takes no absolute one)


def source_of(paths: Sequence[str], *, jobs: int | None, **options: Any) -> "Source":
    from ..jobs.source import Source
    from ..workers import all_cores

    paths = [path for given in paths for path in expanded(given)]
    return Source(
        paths,
        jobs=jobs or all_cores(),
        is_jobs_default=jobs is None,
        skip_damaged=True,
        progress=progress_bar,
        **options,
    )


def _with_source(command: Callable[..., int | None]) -> Callable[..., int]:
    """Gives the command one Source for its source options. Input that was not read whole gives status 1."""

    @functools.wraps(command)
    def run(
        sources: tuple[str, ...],
        database: str | None,
        encoding: str | None,
        rejects: Path | None,
        jobs: int | None,
        **options: Any,
    ) -> int:
        if not sources and not options.get("endpoint") and not options.get("undo"):
            raise click.UsageError("Give at least one SOURCE: a record file, a folder, or - for standard input.")
        source = source_of(sources, database=database, encoding=encoding, rejects=rejects, jobs=jobs)
        status = command(source, **options)
        return status or (0 if source.read_whole else 1)

    return run


database = click.option(
    "--database",
    type=click.Choice(["sgc", "conor", "unimarc"], case_sensitive=False),
    help="The records' database, if it is not to be told from them.",
)
encoding = click.option(
    "--encoding", metavar="NAME", help="The files' encoding, such as windows-1250, iso-8859-2 or iso-5426."
)
jobs = click.option(
    "--jobs",
    type=click.IntRange(1, 60),
    metavar="N",
    help="How many processes work on the records. [default: one for each core]",
)
sources = together(
    click.argument("sources", nargs=-1, metavar="SOURCE..."),
    database,
    encoding,
    click.option("--rejects", type=FILE, help="Keep the bytes of damaged and unread records in this file."),
    jobs,
    _with_source,
)
catalogue = click.option(
    "--catalogue",
    multiple=True,
    metavar="SOURCE",
    callback=lambda _, __, sources: [path for source in sources for path in expanded(source)],
    help="Check the links of these COMARC/B or UNIMARC/B titles too. It may be repeated.",
)
lang = click.option(
    "--lang",
    metavar="sl|en",
    is_eager=True,  # --list-checks needs it
    help="The language of findings, lists and names. [default: the variable COMARCA_LANG, or else en]",
)
partial = click.option(
    "--partial",
    is_flag=True,
    help="The files are only part of the database: a link that leaves them is no error.",
)
base_iri = click.option(
    "--base-iri", metavar="IRI", help="What record IRIs begin with. [default: https://example.org/]"
)
public = click.option(
    "--public",
    is_flag=True,
    help="Leave out cataloguers' notes and fields, and the gender and birth date of people who may be alive.",
)
mapping = together(base_iri, click.option("--infer", is_flag=True, help="Add the inverse of every link."), public)


class OutputOption(click.Option):
    """The option -o, which knows the extensions that its command can write."""

    @property
    def extensions(self) -> list[str]:
        return re.findall(r"\.[a-z]+", self.help or "")


def output(formats: str) -> Decorator:
    text = f"Write to this file; its extension picks the format: {formats}."
    return click.option("-o", "--output", cls=OutputOption, type=FILE, help=text)


def form(*names: str) -> Decorator:
    return click.option("--format", type=click.Choice(names), help="The format, whatever the extension.")


def checks(flag: str, text: str) -> Decorator:
    """An option that takes check IDs, repeated or between commas."""

    return click.option(
        flag, multiple=True, metavar="CHECK", callback=lambda _, __, values: check_ids(values), help=text
    )


def listing(
    flag: str, text: str, lines: Callable[[], Iterator[tuple[str, str]]], *, is_eager: bool = True
) -> Decorator:
    """An option that prints a list and ends. One that is not eager is taken after --lang, wherever that stands."""

    def show(context: click.Context, _: click.Parameter, wanted: bool) -> None:
        if wanted:
            formatter = context.make_formatter()
            formatter.write_dl(list(lines()), col_max=36)
            click.echo(formatter.getvalue(), nl=False)
            context.exit()

    return click.option(flag, is_flag=True, is_eager=is_eager, expose_value=False, callback=show, help=text)


def layers(default: str | None) -> Decorator:
    text = "With meaning, the graph has what the records say but not their single fields. [default: all]"
    return click.option("--layers", type=click.Choice(["all", "meaning"]), default=default, help=text)


scheme = together(
    click.option("--title", multiple=True, help="The scheme's title. For several languages, repeat it as TEXT@sl."),
    click.option("--description", multiple=True, help="What the scheme is for; likewise."),
    click.option("--publisher", multiple=True, metavar="NAME", help="The scheme's publisher: a name or an IRI."),
    click.option("--licence", "--license", multiple=True, metavar="IRI", help="Its licence: an IRI or a name."),
    click.option("--release", metavar="NAME", help="The name or number of this release."),
    click.option("--issued", metavar="DATE", help="Its date, as 2026-01-31. [default: with --previous, today]"),
    click.option(
        "--previous", type=FILE, help="The last release: its dates are carried on, and none of its concepts is lost."
    ),
    click.option("--root", metavar="ID", help="Take only this record, given by ID or heading, and the terms below it."),
)
