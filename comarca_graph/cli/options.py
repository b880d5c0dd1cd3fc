"""The options that commands share.

Each is a decorator, or a function that returns one. Most only add an option or a few, but `sources` also changes how
the command is called. It takes SOURCE... and the options for reading, and gives the command one Source in their place:

    @click.command(cls=Command)
    @options.together(options.output(".txt .json"), options.lang, options.sources)
    def count(source: Source, output: Path | None, lang: str | None) -> int: ...
"""

import functools
import glob
import os
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from ..findings import check_ids
from .terminal import progress_bar

if TYPE_CHECKING:
    from ..jobs.source import Source

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]
_MOST_JOBS = 60  # as in workers.py, which is not imported until a command runs, so that --help is quick
_WIDEST_TERM = 36  # in a list; a longer one gets a line of its own


class ListEntry(NamedTuple):
    """The two columns of one entry that an option such as --list-checks prints."""

    term: str
    description: str


class _HomePath(click.Path):
    """A path that may have ~ for the home folder, which Windows's shells pass on as it is."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(os.path.expanduser(value), param, ctx)  # noqa: PTH111 (it leaves an unknown ~name)


FILE = _HomePath(dir_okay=False, path_type=Path)
FOLDER = _HomePath(path_type=Path)


def together(*decorators: Decorator) -> Decorator:
    """Returns one decorator that does what these would do, written one above the other."""

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return decorate


def expanded(source: str) -> list[str]:
    """Returns the paths that a SOURCE stands for, with ~, variables and wildcards expanded.

    The shells of Windows do not expand them. A file that has the very name is taken as it is.
    """
    if os.path.lexists(source):
        return [source]
    pattern = os.path.expandvars(os.path.expanduser(source))  # noqa: PTH111
    if os.path.lexists(pattern):
        return [pattern]
    matches = glob.glob(pattern, recursive=True)  # noqa: PTH207 (Path.glob takes no absolute one)
    if not matches:
        return [source]
    return sorted(matches)


def _all_expanded(sources: Sequence[str]) -> list[str]:
    paths = []
    for source in sources:
        paths += expanded(source)
    return paths


def source_of(paths: Sequence[str], *, jobs: int | None, **options: Any) -> "Source":
    """Returns a Source as the commands read it: on all cores, with a progress bar, and going on past damage."""
    from ..jobs.source import Source
    from ..workers import all_cores

    return Source(
        _all_expanded(paths),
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
        needs_no_source = options.get("endpoint") or options.get("undo")  # `query --endpoint` and `load --undo`
        if not sources and not needs_no_source:
            raise click.UsageError("Give at least one SOURCE: a record file, a folder, or - for standard input.")
        source = source_of(sources, database=database, encoding=encoding, rejects=rejects, jobs=jobs)
        status = command(source, **options)
        if status:
            return status
        return 0 if source.read_whole else 1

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
    type=click.IntRange(1, _MOST_JOBS),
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
    callback=lambda _context, _option, sources: _all_expanded(sources),
    help="Check the links of these COMARC/B or UNIMARC/B titles too. It may be repeated.",
)
lang = click.option(
    "--lang",
    metavar="sl|en",
    is_eager=True,  # click takes it before the others, so that --list-checks knows its language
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
# The options that say how records are mapped to RDF.
mapping = together(base_iri, click.option("--infer", is_flag=True, help="Add the inverse of every link."), public)


class OutputOption(click.Option):
    """The option -o, which knows the extensions that its command can write."""

    @property
    def extensions(self) -> list[str]:
        """Returns the extensions, such as ".html", that the option's help names."""
        return re.findall(r"\.[a-z]+", self.help or "")


def output(extensions: str) -> Decorator:
    """Returns the option -o. `extensions`, such as ".txt .csv", goes into its help, where OutputOption finds it."""
    text = f"Write to this file; its extension picks the format: {extensions}."
    return click.option("-o", "--output", cls=OutputOption, type=FILE, help=text)


def formats(*names: str) -> Decorator:
    """Returns the option --format, with these choices."""
    return click.option("--format", type=click.Choice(names), help="The format, whatever the extension.")


def checks(flag: str, help_text: str) -> Decorator:
    """Returns an option that takes check IDs, repeated or between commas."""
    return click.option(
        flag,
        multiple=True,
        metavar="CHECK",
        callback=lambda _context, _option, values: check_ids(values),
        help=help_text,
    )


def listing(
    flag: str, help_text: str, entries: Callable[[], Iterator[ListEntry]], *, is_eager: bool = True
) -> Decorator:
    """Returns an option that prints a list and ends the command.

    click takes the eager options first, in the order in which they were typed. So a list that depends on --lang must
    not be eager, or it would be printed before a --lang that stands after it is known.
    """

    def show(context: click.Context, _option: click.Parameter, is_given: bool) -> None:
        if is_given:
            formatter = context.make_formatter()
            formatter.write_dl(list(entries()), col_max=_WIDEST_TERM)
            click.echo(formatter.getvalue(), nl=False)
            context.exit()

    return click.option(flag, is_flag=True, is_eager=is_eager, expose_value=False, callback=show, help=help_text)


def layers(default: str | None) -> Decorator:
    """Returns the option --layers, with this default."""
    text = "With meaning, the graph has what the records say but not their single fields. [default: all]"
    return click.option("--layers", type=click.Choice(["all", "meaning"]), default=default, help=text)


# The options that describe a thesaurus as a SKOS concept scheme.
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
