"""What every write to a store shares: its settings, and the last steps from complete database files to a commit."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ..changes.comparing import Differences
from ..errors import ComarcaError
from ..graph.turtle import Mapping
from ..progress import Progress, no_progress
from ..workers import rare_collections
from .comparing import ChangedFiles
from .database_file import require_full_text_search
from .folder import Facts, NewGeneration, Store, Undo, link_or_copy, starting_a_generation
from .graphing import Grapher
from .reporting import changes_between


@dataclass(frozen=True, kw_only=True)
class StoreSettings:
    """How a store is to be written."""

    mapping: Mapping | None  # None for no graph, which is enough to search and to show
    keep_base: bool = False  # whether a base IRI that the store has already goes before the mapping's
    keep_layers: bool = False  # whether the layers that the store has already go before the mapping's, in an update
    suggests_layers: bool = False  # whether a large load is to mention --layers meaning
    report: Callable[[Differences], None] | None = None  # is given the changes, before they are committed
    jobs: int = 1
    progress: Progress = no_progress


@dataclass
class Written:
    """What a write has put into its new generation so far, and what `commit` has yet to do."""

    base: str
    databases: dict[str, Facts]  # all that the store is to hold; those that were not written are taken over
    changed: ChangedFiles = field(default_factory=ChangedFiles)
    # The databases in which something that the store held is withheld from now on. Oxigraph forgets no text that it
    # was once given, so the graph is then built anew.
    purged: set[str] = field(default_factory=set)
    undo: Undo | None = None
    has_graph: bool = False  # whether the graph was made together with the files
    is_anew: bool = False  # whether nothing of the earlier graph is to be kept


@contextmanager
def writing(path: Path) -> Iterator[NewGeneration]:
    """Gives a store's next generation to write into. Unless that is committed, the store stays as it was."""
    try:
        with rare_collections(), starting_a_generation(path) as new_generation:
            yield new_generation
    except (OSError, sqlite3.Error, RuntimeError) as error:
        if isinstance(error, sqlite3.Error):
            require_full_text_search(error)
        raise ComarcaError(f"{path}: the load failed ({error}); what the store held before is unchanged") from error


def commit(new_generation: NewGeneration, store: Store | None, written: Written, settings: StoreSettings) -> None:
    """Completes a new generation with the unchanged files and a graph, reports the changes, and makes it current."""
    databases = dict(sorted(written.databases.items()))
    for name in databases.keys() - written.changed.databases:
        link_or_copy(new_generation.earlier_folder / f"{name}.sqlite", new_generation.folder)
    if settings.mapping and not written.has_graph:
        grapher = Grapher(new_generation, written.base, databases, settings.jobs, settings.progress)
        _make_graph(grapher, store, written)
    if settings.report:
        later = {name: new_generation.file(name) for name in databases}
        earlier = store.files if store else {}
        settings.report(changes_between(earlier, later, written.changed, to_filter=written.purged))
    new_generation.commit(written.base, databases, written.undo)


def _make_graph(grapher: Grapher, store: Store | None, written: Written) -> None:
    """Revises the store's graph if that is allowed and worth while, and otherwise builds a new one."""
    must_be_new = written.is_anew or bool(written.purged)
    if store is not None and not must_be_new:
        is_revised = grapher.revise(store, written.changed)
        if is_revised:
            return
    grapher.build()
