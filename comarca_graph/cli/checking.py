"""The commands `check`, `audit`, `validate` and `fix`."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..errors import notices
from ..findings import READING_CHECKS, SEVERITIES
from ..messages import either, joined, say
from . import options
from .beginners import Command
from .options import FILE, ListEntry, together
from .terminal import in_words, or_standard_output, print_text

if TYPE_CHECKING:
    from ..jobs.source import Source


def _check_entry(check: str, severities: list[str], remark: str = "") -> ListEntry:
    """Returns what --list-checks says of one check."""
    from ..reports.check_words import SEVERITY_NAMES, words_of

    lang = click.get_current_context().params.get("lang")
    severity_names = either(SEVERITY_NAMES[severity] for severity in severities)
    name_and_explanation = joined(words_of(check), ". ")
    description = joined([name_and_explanation, remark], " ")
    return ListEntry(f"{check} ({in_words(severity_names, lang)})", in_words(description, lang))


def _audit_checks() -> Iterator[ListEntry]:
    from ..auditing.of_titles import CATALOGUE_CHECKS
    from ..auditing.run import CHECKS

    for name, check in sorted(CHECKS.items()):
        remark = say("SGC only.") if len(check.databases) == 1 else ""
        yield _check_entry(name, [check.severity], remark)
    for name, described in (CATALOGUE_CHECKS | READING_CHECKS).items():
        yield _check_entry(name, [described.severity])


def _format_checks() -> Iterator[ListEntry]:
    from ..validation.shapes import SEVERITY_OF, load

    for name, rules in load().by_check().items():
        severities = {SEVERITY_OF[rule.severity] for rule in rules}
        yield _check_entry(name, sorted(severities))


def _all_checks() -> Iterator[ListEntry]:
    yield from _audit_checks()
    yield from _format_checks()


def _list_checks(entries: Callable[[], Iterator[ListEntry]]) -> options.Decorator:
    """Returns the option --list-checks, for a command that runs these checks."""
    return options.listing("--list-checks", "Explain each check and stop.", entries, is_eager=False)


_report_options = together(
    options.formats("text", "json", "csv", "xlsx", "html"),
    options.checks("--only", "Run only this check. Repeat it, or separate IDs by commas."),
    options.checks("--ignore", "Drop this check. Repeat it, or separate IDs by commas."),
    click.option("--severity", type=click.Choice(SEVERITIES), help="Show and count only this severity and worse."),
    click.option("--baseline", type=FILE, help="An earlier JSON report: show and count only what is new."),
    click.option("--resolved", type=FILE, help="With --baseline: list the findings that are gone in this file."),
    click.option(
        "--decisions",
        type=FILE,
        metavar="WORKBOOK",
        help="The last work list: carry on what editors have written in it.",
    ),
    click.option("--history", type=FILE, help="Keep today's counts in this CSV file, and draw their course."),
    options.lang,
    click.option(
        "--fail-on",
        type=click.Choice([*SEVERITIES, "never"]),
        default="error",
        show_default=True,
        help="The mildest finding that gives exit status 1.",
    ),
    click.option(
        "--limit",
        type=click.IntRange(0),
        metavar="N",
        help="Findings shown for each check in text; 0 for all. [default: 10, or all in a file]",
    ),
)
_shacl_options = together(
    click.option(
        "--engine",
        type=click.Choice(["native", "pyshacl"]),
        default="native",
        show_default=True,
        help="The SHACL engine.",
    ),
    click.option("--shapes", type=FILE, multiple=True, help="Add your own SHACL shapes from this Turtle file."),
    options.base_iri,
)


def _run_checks(source: "Source", *, output: Path | None, fail_on: str, **given: Any) -> int:
    """Writes the report of `check`, `audit` or `validate`, and returns the exit status."""
    from ..jobs.check import run

    report = run(source, output=or_standard_output(output), **given)
    if output:
        where = in_words(say("The report is in %(file)s.", file=str(output)), given["lang"])
        notices.warning(f"{report._headline} {where}")
    elif given["format"] == "csv" and not source.read_whole:  # CSV has no headline that would say so
        notices.warning(report._headline)
    return 1 if _has_failed(report.summary, fail_on) else 0


def _has_failed(summary: dict[str, Any], fail_on: str) -> bool:
    """Tells whether a report has a finding of the severity that --fail-on names, or a graver one."""
    if fail_on == "never":
        return False
    failing_severities = SEVERITIES[: SEVERITIES.index(fail_on) + 1]
    return any(summary[severity] for severity in failing_severities)


@click.command(cls=Command)
@together(
    options.output(".txt .json .csv .xlsx .html"),
    _report_options,
    options.partial,
    options.catalogue,
    _shacl_options,
    _list_checks(_all_checks),
    options.sources,
)
def check(source: "Source", **given: Any) -> int:
    """Validate and audit, in one report.

    \b
    Example:
      comarca check examples/faults.xml -o report.html
    """
    return _run_checks(source, audit=True, **given)


@click.command(cls=Command)
@together(
    options.output(".txt .json .csv .xlsx .html"),
    _report_options,
    options.partial,
    options.catalogue,
    _list_checks(_audit_checks),
    options.sources,
)
def audit(source: "Source", **given: Any) -> int:
    """Check the links between records, and the structure they make.

    \b
    Example:
      comarca audit examples/faults.xml --only broken-link,hierarchy-cycle
    """
    return _run_checks(source, audit=True, **given)


@click.command(cls=Command)
@together(
    options.output(".txt .json .csv .xlsx .html, or .ttl for a SHACL report"),
    _report_options,
    _shacl_options,
    _list_checks(_format_checks),
    options.sources,
)
def validate(source: "Source", **given: Any) -> int:
    """Check each record against the COMARC/A format.

    \b
    Example:
      comarca validate examples/faults.xml --ignore missing-mask-field
    """
    return _run_checks(source, audit=False, **given)


@click.command(cls=Command)
@together(options.output(".xml .mrc .mrk .json"), options.formats("xml", "mrc", "mrk", "json"))
@click.option("--dry-run", is_flag=True, help="List the changes and write nothing.")
@options.checks(
    "--only",
    "Make only this repair: link-to-deleted, linkable-950, unlinked-heading, stale-heading, missing-reciprocal, "
    "invalid-indicator, invisible-character or padded-code.",
)
@options.checks("--ignore", "Do not make this repair.")
@click.option(
    "--report", type=FILE, help="List what was changed and what was left, and why: .txt .json .csv .xlsx .html."
)
@click.option("--changed-only", is_flag=True, help="Write only the records that changed.")
@options.lang
@options.sources
def fix(source: "Source", **given: Any) -> None:
    """Write a copy with the repairs that have one right answer, and list them.

    A repair that would give any check a new error or warning is left to an editor.

    \b
    Example:
      comarca fix examples/faults.xml -o fixed.xml
    """
    from ..jobs.fix import run

    print_text(str(run(source, **given)))
