"""Meets the mistakes that beginners make at the command line: each either works, or says exactly what to type.

    comarca help check               works, as `comarca check --help`
    comarca search sgc.xml jezik     works, as `comarca search jezik sgc.xml`, with a warning
    comarca sgc.xml                  says to type `comarca check sgc.xml` or `comarca serve sgc.xml`
    comarca check sgc.xml new.html   says to type `comarca check sgc.xml -o new.html`

`Commands` is the click class of `comarca` itself, and `Command` is that of each command under it.
"""

import os
from collections import Counter
from pathlib import Path
from typing import Any

import click

from ..errors import notices
from .options import OutputOption, expanded

# No file of records has one of these extensions.
_RESULT_EXTENSIONS = {".html", ".xlsx", ".csv", ".tsv", ".geojson", ".ttl", ".nt", ".jsonld"}
# The first arguments of `search` and `show`. People also put them last, since other commands begin with the SOURCE.
_BEFORE_THE_SOURCE = ("expression", "record_id")


def _exists(argument: str) -> bool:
    """Tells whether an argument names a file or a folder, or is a pattern that matches one."""
    return os.path.lexists(expanded(argument)[0])


def _is_a_source(argument: str) -> bool:
    return argument == "-" or _exists(argument)


def _command_line(*arguments: str) -> str:
    """Returns a command as it can be typed into any shell."""
    quoted = [f'"{argument}"' if " " in argument else argument for argument in arguments]
    return " ".join(["comarca", *quoted])


class Commands(click.Group):
    """The `comarca` command, which also takes `help`, and answers a file's name with what can be done to it."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if args[:1] == ["help"]:
            command_if_any = args[1:2]
            return super().parse_args(ctx, [*command_if_any, "--help"])
        if self._begins_with_a_file(args):
            raise click.UsageError(self._what_to_do_with(args[0], args[1:]), ctx)
        return super().parse_args(ctx, args)

    def _begins_with_a_file(self, args: list[str]) -> bool:
        if not args or args[0] in self.commands:
            return False
        return _exists(args[0])

    def _what_to_do_with(self, file: str, rest: list[str]) -> str:
        """Returns the advice for someone who has typed a file's name where the command belongs."""
        if rest and rest[0] in self.commands:
            return f"The command comes first. Type:\n  {_command_line(rest[0], file, *rest[1:])}"
        return (
            f"Say what to do with {file}. To find its faults, type:\n  {_command_line('check', file, *rest)}\n"
            f"To look at it in a browser, type:\n  {_command_line('serve', file)}"
        )


class Command(click.Command):
    """One command, which looks over what was typed before it runs."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        # A trial parse, of a copy. It still shows repeated options and surplus arguments, and converts no value.
        values, left_over, given = self.make_parser(ctx).parse_args(list(args))
        self._look_for_repeats(ctx, given)
        sources = values.get("sources")
        if left_over:  # only a command with a fixed number of arguments, such as `diff`, leaves any
            self._look_for_a_missing_o(ctx, args, left_over[-1])
        elif isinstance(sources, tuple) and self._may_end_with_the_output(sources):
            self._look_for_a_missing_o(ctx, args, sources[-1])
        return super().parse_args(ctx, args)

    def _may_end_with_the_output(self, sources: tuple[str, ...]) -> bool:
        """Tells whether the last SOURCE may be meant as the file to write."""
        if len(sources) < 2:
            return False
        takes_a_search_or_an_id = any(param.name in _BEFORE_THE_SOURCE for param in self.params)
        if takes_a_search_or_an_id:  # the last argument may be that search, put last, so only a clear case counts
            return Path(sources[-1]).suffix.lower() in _RESULT_EXTENSIONS
        return True

    def _look_for_repeats(self, ctx: click.Context, given: list[click.Parameter]) -> None:
        """Refuses a second -o, and warns of any other option of which only the last value counts."""
        for option, times in Counter(given).items():
            if times == 1 or not isinstance(option, click.Option):
                continue
            if option.name == "output":
                raise click.UsageError("-o is given twice, but a run writes one file. Run it once for each.", ctx)
            if not option.multiple and not option.is_flag:
                notices.warning(f"{option.opts[-1]} is given more than once; only the last counts")

    def _output_option(self) -> OutputOption | None:
        for param in self.params:
            if isinstance(param, OutputOption):
                return param
        return None

    def _look_for_a_missing_o(self, ctx: click.Context, args: list[str], last: str) -> None:
        """Raises a UsageError with the right command, if the last argument looks like a result with no -o before it."""
        output = self._output_option()
        if output is None:
            return
        if any(argument.startswith(tuple(output.opts)) for argument in args):  # also as -oFILE and --output=FILE
            return
        extension = Path(last).suffix.lower()
        # An existing file that may hold records, such as sgc.xml, is a SOURCE. One such as report.html cannot be.
        is_a_new_result = extension in output.extensions and not _exists(last)
        is_an_old_result = extension in _RESULT_EXTENSIONS and Path(last).is_file()
        if not is_a_new_result and not is_an_old_result:
            return
        others = [argument for argument in args if argument != last]
        cause = "it holds no records" if is_an_old_result else "no such file"
        command = _command_line(self.name or "", *others, "-o", last)
        raise click.UsageError(f"{last}: {cause}. If you mean to write it, type:\n  {command}", ctx)

    def invoke(self, ctx: click.Context) -> Any:
        for name in _BEFORE_THE_SOURCE:
            if name in ctx.params:
                _take_either_order(ctx.params, name)
        return super().invoke(ctx)


def _take_either_order(params: dict[str, Any], name: str) -> None:
    """Puts `FILE WORD` into the order `WORD FILE`, if every argument but the last is a file.

    `params` are click's values, and `name` is the one for the WORD, in which click has put the first FILE.
    """
    arguments: list[str] = [params[name], *params["sources"]]
    *files, last = arguments
    if not files or _is_a_source(last):
        return
    if all(_is_a_source(file) for file in files):
        params[name] = last
        params["sources"] = tuple(files)
        notices.warning(f'looking for "{last}" in {", ".join(files)}')
