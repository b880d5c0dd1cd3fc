"""The commands `load`, `serve` and `publish`."""

from typing import TYPE_CHECKING, Any

import click

from ..errors import notices
from ..findings import counted
from . import options
from .beginners import Command

if TYPE_CHECKING:
    from ..jobs.source import Source

_HIGHEST_PORT = 65535
_SECONDS_IN_A_DAY = 86400


@click.command(cls=Command)
@click.option(
    "--store",
    required=True,
    type=options.FOLDER,
    metavar="DIR",
    help="The store's folder: new, empty, or a store already.",
)
@click.option("--update", is_flag=True, help="Put these records into the store by their IDs, and keep the rest.")
@click.option("--report", type=options.FILE, help="List what this load changes, in a format of `diff`.")
@click.option("--undo", is_flag=True, help="Take back the last update, or a load that removed much. Give no SOURCE.")
@options.together(options.lang, options.layers(None), options.mapping, options.sources)
def load(source: "Source", **given: Any) -> None:
    """Build a store on disk, for quick query, search, show and serve.

    The databases in the files replace those of the same name in the store; the others stay.

    \b
    Examples:
      comarca load examples/sgc.xml examples/conor.xml --store mystore
      comarca load examples/faults.xml --store mystore --update --report changes.html
      comarca load --undo --store mystore
    """
    from ..jobs.load import run

    if given["update"]:  # half an update would stay in the store for good
        source.skip_damaged = False
    loaded = run(source, **given)
    databases = [f"{name.upper()} ({counted(count, 'record')})" for name, count in loaded.records.items()]
    notices.warning(f"{loaded.store} now holds {', '.join(databases)}")


@click.command(cls=Command)
@click.option(
    "--port",
    type=click.IntRange(0, _HIGHEST_PORT),
    default=8080,
    show_default=True,
    metavar="N",
    help="The port; 0 for any free one.",
)
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    metavar="ADDRESS",
    help="Where to listen. Any address but loopback implies --public.",
)
@click.option(
    "--timeout",
    type=click.FloatRange(0, _SECONDS_IN_A_DAY, min_open=True),
    default=30,
    show_default=True,
    metavar="SECONDS",
    help="Stop a query after this time.",
)
@click.option(
    "--site", type=options.FILE, help="A TOML file with your library's title, logo, licence and link to its catalogue."
)
@options.together(options.partial, options.mapping, options.sources)
def serve(source: "Source", **given: Any) -> None:
    """Serve pages for searching and querying, and a read-only SPARQL endpoint at /sparql.

    \b
    Example:
      comarca serve examples/sgc.xml examples/conor.xml
    """
    from ..web.server import run

    run(source, **given)


@click.command(cls=Command)
@click.option("--to", required=True, metavar="URL", help="The triple store's Graph Store address.")
@click.option("--update-url", metavar="URL", help="Its SPARQL Update address, if that is not the usual one beside it.")
@click.option(
    "--graph",
    metavar="IRI",
    help="Put all records into this graph. [default: the base IRI and the database's name]",
)
@click.option("--skos", is_flag=True, help="Upload the SKOS thesaurus, into the graph that has its scheme's IRI.")
@options.together(options.scheme, options.layers("all"), options.mapping, options.sources)
def publish(source: "Source", **given: Any) -> None:
    """Upload the graph to a triple store, in place of the earlier one.

    Credentials come from COMARCA_USER and COMARCA_PASSWORD, or from COMARCA_TOKEN.

    \b
    Example:
      comarca publish examples/sgc.xml --public --to http://localhost:7878/store
    """
    from ..jobs.publish import run

    published = run(source, **given)
    graphs = ", ".join(f"<{iri}>" for iri in published.graphs)
    notices.warning(f"published {graphs}")
