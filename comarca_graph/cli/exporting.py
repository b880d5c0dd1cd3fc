"""The commands `convert` and `skos`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..errors import notices
from ..findings import counted, record_counts
from ..progress import no_progress
from . import options
from .beginners import Command
from .options import FILE
from .terminal import or_standard_output

if TYPE_CHECKING:
    from ..jobs.source import Source

_SYNTAXES = ("turtle", "ntriples", "jsonld", "rdfxml")


@click.command(cls=Command)
@options.output("the graph as .ttl .nt .jsonld .rdf, the links as .graphml, the records as .xml .mrc .mrk .json")
@options.formats(*_SYNTAXES, "graphml", "xml", "mrc", "mrk", "json")
@options.together(options.layers("all"), options.mapping, options.sources)
def convert(source: "Source", output: Path | None, **given: Any) -> None:
    """Write the records as RDF, as a network for Gephi, or in another MARC form.

    \b
    Example:
      comarca convert examples/sgc.xml examples/conor.xml -o graph.ttl
    """
    from ..jobs.convert import run

    if not output and sys.stdout.isatty():
        source.progress = no_progress  # a bar would run through the records
    converted = run(source, output=or_standard_output(output), **given)
    if output:
        notices.warning(f"{record_counts(converted.records)} written to {output}")


@click.command(cls=Command)
@options.together(
    options.output(".ttl .nt .jsonld .rdf"), options.formats(*_SYNTAXES), options.base_iri, options.public
)
@options.scheme
@click.option("--assignable", is_flag=True, help="Keep only the headings that an indexer may use, as for Annif.")
@click.option("--report", type=FILE, help="List all that was left out in this file: .txt .json .csv .xlsx .html.")
@click.option(
    "--strict",
    is_flag=True,
    help="Write no thesaurus, and end with status 1, if anything has to be left out.",
)
@options.sources
def skos(source: "Source", output: Path | None, **given: Any) -> int:
    """Export a SKOS thesaurus that is ready to publish.

    \b
    Example:
      comarca skos examples/sgc.xml -o sgc.ttl --base-iri https://vocab.example.net/ --title "Splošni geslovnik"
    """
    from ..jobs.skos import run

    export = run(source, output=or_standard_output(output), **given)
    if export.refused_for:
        notices.warning("--strict: no thesaurus was written")
    elif output:
        notices.warning(f"{counted(export.thesaurus.size, 'concept')} written to {output}")
    return 1 if export.refused_for else 0
