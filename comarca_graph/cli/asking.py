"""The commands `query`, `search` and `show`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..errors import notices
from ..findings import counted
from . import options
from .beginners import Command
from .options import FILE
from .terminal import or_standard_output, print_text

if TYPE_CHECKING:
    from ..jobs.source import Source

_TABLES = ("table", "csv", "tsv", "json", "xlsx")
_limit = click.option("--limit", type=click.IntRange(1), metavar="N", help="Give at most this many results.")


def _cookbook_entries() -> Iterator[options.ListEntry]:
    """Yields what --list says of each query of the cookbook: its summary, and a sample of each parameter."""
    from ..sparql.cookbook import recipes

    for recipe in recipes().values():
        samples = [f"[{name}={value}]" for name, value in recipe.parameters.items()]
        yield options.ListEntry(recipe.name, " ".join([recipe.summary, *samples]))


def _named_values(_context: click.Context, _option: click.Parameter, params: tuple[str, ...]) -> dict[str, str]:
    """Returns the values of --param by their names."""
    values = {}
    for param in params:
        if "=" not in param:
            raise click.UsageError(f'--param takes NAME=VALUE, not "{param}".')
        name, value = param.split("=", 1)
        values[name] = value
    return values


@click.command(cls=Command)
@click.option("-q", "--query", "text", metavar="TEXT", help="The query itself.")
@click.option("-f", "--file", type=FILE, help="A file that holds the query.")
@click.option("-n", "--name", metavar="NAME", help="A query of the cookbook.")
@click.option(
    "--param",
    "params",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_named_values,
    help="Give a variable of the query this value.",
)
@options.listing("--list", "List the cookbook and stop.", _cookbook_entries)
@options.output(".txt .csv .tsv .json .xlsx .html .geojson; for CONSTRUCT and DESCRIBE also .ttl .nt .jsonld .rdf")
@options.together(options.formats(*_TABLES, "html", "geojson", "turtle", "ntriples", "jsonld", "rdfxml"), _limit)
@options.lang
@click.option("--endpoint", metavar="URL", help="Ask this SPARQL endpoint instead of a SOURCE.")
@click.option("--graph", metavar="IRI", help="With --endpoint: the graph that was given to `publish --graph`.")
@options.together(options.mapping, options.sources)
def query(source: "Source", output: Path | None, **given: Any) -> None:
    """Ask a SPARQL question of record files, a store or an endpoint.

    The prefixes cm, rdf, rdfs, xsd, owl, skos, dct, geo and schema are declared for you.

    \b
    Examples:
      comarca query examples/sgc.xml -n path-to-top --param heading=Pust
      comarca query examples/conor.xml -q "SELECT ?name { [] a cm:CorporateBody ; cm:heading ?name }"
    """
    from ..jobs.query import run

    run(source, output=or_standard_output(output), **given)


@click.command(cls=Command)
@click.argument("expression")
@click.option("--fold", is_flag=True, help="Ignore diacritics.")
@options.together(options.output(".txt .csv .tsv .json .xlsx"), options.formats(*_TABLES), _limit, options.sources)
def search(source: "Source", output: Path | None, **given: Any) -> None:
    """Find records with the search indexes of COBISS.

    \b
    Examples:
      comarca search "PN=Novak*" examples/conor.xml
      comarca search "jezik*/TN NOT slovanski" examples/sgc.xml
    """
    from ..jobs.search import run

    hits = run(source, output=or_standard_output(output), **given)
    message = f"{counted(hits.total, 'record')} found"
    if hits.total > len(hits):
        message += f"; the first {len(hits):,} are given"
    notices.warning(message)


@click.command(cls=Command)
@click.argument("record_id", metavar="ID")
@click.option("--references", is_flag=True, help="Show the see and see-also references that lead to it.")
@click.option("--tree", is_flag=True, help="Show its broader and narrower terms.")
@click.option("--marc", is_flag=True, help="Show its fields.")
@click.option("--lang", metavar="CODE", help="The language, sl or en, of its words and of the headings in references.")
@options.sources
def show(source: "Source", **given: Any) -> None:
    """Display one record, as the manual does.

    ID may also be a heading or a variant.

    \b
    Example:
      comarca show 201 examples/conor.xml --references
    """
    from ..jobs.show import run

    print_text(run(source, **given).text)
