"""What every write to a store shares: its settings, and the last steps from complete database files to a commit."""

import sqlite3
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ..changes.comparing import Differences
from ..errors import ComarcaError
from ..graph.turtle import Mapping
from ..progress import Progress, no_progress
from ..workers import rare_collections
from .database_file import require_full_text_search
from .folder import Facts, NewGeneration, Store, Undo, drafting, link_or_copy
from .graphing import Grapher
from .reporting import changes_between


@dataclass(frozen=True, kw_only=True)
class StoreSettings:
    """How a store is to be written."""

    mapping: Mapping | None  # None for no graph, which is enough to search and to show
    keep_base: bool = False  # whether a base IRI that the store has already goes before the mapping's
    keep_layers: bool = False  # likewise, in an update
    suggests_layers: bool = False
    report: Callable[[Differences], None] | None = None  # is given the changes, before they are committed
    jobs: int = 1
    progress: Progress = no_progress


@dataclass
class Written:
    """The database files that a write has put into its draft."""

    base: str
    databases: dict[str, Facts]  # all that the store is to hold; those that were not written are taken over
    places: dict[str, Collection[int] | None]  # by written database, the ordinals that may differ, or None for any
    # The databases in which something that the store held is withheld from now on. Oxigraph forgets no text that it
    # was once given, so the graph is then built anew.
    purged: set[str] = field(default_factory=set)
    undo: Undo | None = None
    has_graph: bool = False  # whether the graph was made together with the files
    is_anew: bool = False  # whether nothing of the earlier graph is to be kept


@contextmanager
def writing(path: Path) -> Iterator[NewGeneration]:
    """Gives the draft of a store's next generation. Unless it is committed, the store stays as it was."""
    try:
        with rare_collections(), drafting(path) as draft:
            yield draft
    except (OSError, sqlite3.Error, RuntimeError) as error:
        if isinstance(error, sqlite3.Error):
            require_full_text_search(error)
        raise ComarcaError(f"{path}: the load failed ({error}); what the store held before is unchanged") from error


def commit(draft: NewGeneration, store: Store | None, written: Written, settings: StoreSettings) -> None:
    """Gives the draft the other databases and a graph, reports the changes, and makes it the store's generation."""
    databases = dict(sorted(written.databases.items()))
    for name in databases.keys() - written.places.keys():
        link_or_copy(draft.earlier_folder / f"{name}.sqlite", draft.folder)
    if settings.mapping and not written.has_graph:
        grapher = Grapher(draft, written.base, databases, settings.jobs, settings.progress)
        is_anew = written.is_anew or written.purged
        if store is None or is_anew or not grapher.revise(store, written.places):
            grapher.build()
    if settings.report:
        later = {name: draft.file(name) for name in databases}
        earlier = store.files if store else {}
        settings.report(changes_between(earlier, later, written.places, to_filter=written.purged))
    draft.commit(written.base, databases, written.undo)
