"""`skos`: the thesaurus, and an account of what it had to leave out."""

import datetime
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple, TypedDict, Unpack

from ..errors import notices
from ..findings import Finding, Report, listed_counts
from ..graph.syntaxes import RDF_FORMATS, write_turtle_as
from ..output import Target, chosen_format, opened
from ..reports.presentation import Presentation
from ..reports.writing import REPORT_FORMATS, write_report
from ..thesaurus.description import Description, by_language, checked_date, credits
from ..thesaurus.export import ExportSettings, Thesaurus
from ..workers import rare_collections
from .overwriting import are_one_file
from .source import Source

_MANY_DEPRECATED = 0.1  # a release that deprecates more than this share of the concepts gets a warning


class Export(NamedTuple):
    """The result of `skos`."""

    thesaurus: Thesaurus
    refused_for: list[Finding]  # with `strict`, what kept it from being written


class SchemeOptions(TypedDict):
    """The options that `skos` shares with `publish --skos`."""

    title: Sequence[str]
    description: Sequence[str]
    publisher: Sequence[str]
    licence: Sequence[str]
    release: str | None
    issued: str | datetime.date | None
    previous: Path | None
    root: str | None


def settings_of(base: str, options: SchemeOptions) -> ExportSettings:
    """Returns the settings that these options ask for. Empty values are passed over."""
    issued = options["issued"]
    if options["previous"] and not issued:  # changes since the previous release need a date
        issued = datetime.date.today()
    titles = by_language(filter(None, options["title"]), "--title")
    descriptions = by_language(filter(None, options["description"]), "--description")
    publishers = credits("dct:publisher", filter(None, options["publisher"]), "publisher")
    licences = credits("dct:license", filter(None, options["licence"]), "licence")
    description = Description(
        titles=titles,
        descriptions=descriptions,
        credits=publishers + licences,
        release=options["release"],
        issued=checked_date(issued) if issued else None,
    )
    return ExportSettings(base=base, description=description, root=options["root"], previous=options["previous"])


def say_what_differs(thesaurus: Thesaurus, previous: Path | None, where: str) -> None:
    """Warns of how the thesaurus differs from the records, and from the previous release.

    `where` tells the user where to find the list of omissions.
    """
    omissions = Counter(finding.check for finding in thesaurus.omitted)
    if omissions:
        notices.warning(f"left out or changed: {listed_counts(omissions)}; {where}")
    if not previous:
        return
    changes = "; ".join(f"{count:,} {change}" for change, count in sorted(thesaurus.changes.items()))
    notices.warning(f"concepts since {previous}: {changes or 'no change'}")
    in_use, deprecated = thesaurus.deprecations()
    if deprecated > _MANY_DEPRECATED * in_use:
        notices.warning(
            f"THIS RELEASE DEPRECATES {deprecated:,} of the {in_use:,} concepts that were in use in {previous}; "
            "if the records are only a part of the database, do not publish it"
        )


@rare_collections()
def run(
    source: Source,
    *,
    output: Target | None,
    format: str | None,
    base_iri: str | None,
    report: Path | None,
    strict: bool,
    assignable: bool,
    public: bool,
    **options: Unpack[SchemeOptions],
) -> Export:
    """Builds the thesaurus, and writes it and the report. With `strict`, any fault keeps it from being written."""
    syntax = chosen_format(format, output, RDF_FORMATS) or "turtle"
    report_form = chosen_format(None, report, REPORT_FORMATS)
    settings = replace(settings_of(source.mapping(base_iri).base, options), assignable=assignable)
    # The new release may take the place of the previous one, which is read first.
    previous = None if are_one_file(settings.previous, output) else settings.previous
    with source.reading(public=public, other_files=[output, report, previous]) as reading:
        thesaurus = Thesaurus(reading, settings, source.stored_names())
        if report and report_form:
            findings = reading.losses + thesaurus.omitted
            with opened(report) as stream:
                listing = Report(reading.summary(findings), findings)
                write_report(listing, report_form, stream, Presentation(records=reading.records))
        refused_for: list[Finding] = []
        if strict:
            refused_for += thesaurus.faults
            # Damage stands against a file, which will be taken for the whole. Python's caller has asked to skip it.
            if output:
                refused_for += reading.losses
        is_written = False
        if output and not refused_for:
            with opened(output) as stream:
                write_turtle_as(syntax, thesaurus.header, thesaurus.chunks(), stream)
            is_written = True
    where = f"see {report}" if report else "--report FILE lists them"
    # The changes since the previous release are counted only in writing.
    say_what_differs(thesaurus, settings.previous if is_written else None, where)
    return Export(thesaurus, refused_for)
