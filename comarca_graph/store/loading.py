"""Makes a store's next generation: its database files and its graph."""

import os
import shutil
import sqlite3
import tempfile
from collections.abc import Collection, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import ComarcaError, notices
from ..files.harvests import Harvest
from ..files.reading import Reading
from ..files.workers import rare_collections
from ..findings import counted
from ..graph.turtle import Mapping
from ..progress import Progress, no_progress
from ..records.model import UNIMARC
from . import updating
from .building import DatabaseFileBuilder, Revision
from .database_file import DatabaseFile
from .folder import Draft, Facts, Store, drafting, is_outdated
from .graphing import Grapher, building_graph
from .room import Forecast
from .supply import StoredRecords


@dataclass(frozen=True, kw_only=True)
class Settings:
    mapping: Mapping | None  # None for no graph and no findings, which is enough to search and to show
    keep_base: bool = False  # whether a base IRI that the store has already goes before the mapping's
    suggests_layers: bool = False
    jobs: int = 1
    progress: Progress = no_progress


@contextmanager
def _drafting(path: Path) -> Iterator[Draft]:
    try:
        with rare_collections(), drafting(path) as draft:
            yield draft
    except (OSError, sqlite3.Error, RuntimeError) as error:
        raise ComarcaError(f"{path}: the load failed ({error}); what the store held before is unchanged") from error


def _keep_others(draft: Draft, loaded: Collection[str]) -> dict[str, Facts]:
    """Takes the earlier generation's other databases into the draft."""
    kept = {name: facts for name, facts in draft.earlier["databases"].items() if name not in loaded}
    for name in kept:
        old = draft.earlier_folder / f"{name}.sqlite"
        try:
            os.link(old, draft.folder / old.name)
        except OSError:
            shutil.copyfile(old, draft.folder / old.name)
    return kept


def _mapping(draft: Draft, settings: Settings) -> Mapping:
    mapping = settings.mapping or Mapping()
    return replace(mapping, base=draft.earlier["base"] or mapping.base) if settings.keep_base else mapping


def _commit(
    draft: Draft, loaded: dict[str, Facts], settings: Settings, *, needs_graph: bool, revise: bool
) -> dict[str, Facts]:
    databases = dict(sorted((loaded | _keep_others(draft, loaded)).items()))
    base = _mapping(draft, settings).base
    if needs_graph:
        grapher = Grapher(draft, base, databases, settings.jobs, settings.progress)
        if not (revise and grapher.revise(loaded)):
            grapher.build()
    draft.commit(base, databases)
    return databases


def load(reading: Reading, path: Path, settings: Settings) -> dict[str, Facts]:
    """Replaces the databases that the reading holds, and keeps the others. Returns the facts about all."""
    with _drafting(path) as draft:
        mapping = settings.mapping and _mapping(draft, settings)
        forecast = Forecast(path, reading, mapping, suggests_layers=settings.suggests_layers)
        earlier = draft.earlier["databases"].keys()
        in_one_pass = mapping and (not earlier or earlier == {reading.first_database()})
        with closing(DatabaseFileBuilder(reading, draft.folder, mapping)) as builder:
            if in_one_pass:  # nothing is kept, so the graph need not wait for the database files
                with closing(builder.read_as_turtle(forecast)) as chunks, building_graph(draft.folder, chunks):
                    loaded = builder.finish()
            else:
                builder.read(forecast)
                loaded = builder.finish()
        # A load of everything takes nothing over, and so mends any damage.
        needs_graph = bool(mapping and not in_one_pass)
        databases = _commit(draft, loaded, settings, needs_graph=needs_graph, revise=bool(earlier - loaded.keys()))
    for name in sorted(loaded.keys() & draft.earlier["databases"].keys()):
        before = counted(draft.earlier["databases"][name]["records"], f"{name.upper()} record")
        notices.warning(f"{path}: {before} replaced by {loaded[name]['records']:,}")
    return databases


@dataclass(frozen=True, kw_only=True)
class Update:
    """Records to be put into a store by their IDs."""

    reading: Reading
    harvest: Harvest
    database: str | None  # if the user has named it
    public: bool
    keep_layers: bool


def update(given: Update, path: Path, settings: Settings) -> tuple[dict[str, Facts], bool]:
    """Returns the facts about all databases, and whether the whole update could be made."""
    with _drafting(path) as draft, Store(path) as store:
        arrivals = updating.arrivals_in(given.reading)
        if not given.database:
            updating.refuse_misfits(arrivals, store)
        is_whole = updating.add_deletions(arrivals, given.harvest, store, given.database)
        if not arrivals:
            notices.warning(f"{path}: the update holds no record, so nothing has changed")
            return store.databases, is_whole
        supplies = {name: updating.Updated(store, name, each) for name, each in sorted(arrivals.items())}
        loaded = {name: _revised(draft, store, name, supply, given, settings) for name, supply in supplies.items()}
        databases = _commit(draft, loaded, settings, needs_graph=True, revise=True)
    for name, supply in supplies.items():
        replaced = counted(supply.replaced, f"{name.upper()} record")
        notices.warning(f"{path}: {replaced} replaced and {supply.added:,} added")
    return databases, is_whole


def _revised(
    draft: Draft, store: Store, database: str, supply: updating.Updated, given: Update, settings: Settings
) -> Facts:
    """All the records are read, since a finding may depend on any. Most keep their rows."""
    earlier = store.databases.get(database)
    # A store that is public stays so, also in a database that is new to it.
    peers = [earlier] if earlier else store.databases.values()
    public = given.public or any(facts.get("public") for facts in peers)
    mapping = settings.mapping or Mapping()
    mapping = replace(
        mapping,
        inferred=mapping.inferred | store.mapping.inferred,
        meaning_only=store.mapping.meaning_only if given.keep_layers else mapping.meaning_only,
    )
    # What is withheld of a record, and where BnF's short numbers lead, depends on other records.
    keeps_rows = earlier and not is_outdated(earlier) and not public and database != UNIMARC
    revision = Revision(store.files[database], frozenset(supply.changes)) if keeps_rows else None
    reading = Reading(supply, public=public, jobs=settings.jobs, progress=settings.progress)
    with closing(DatabaseFileBuilder(reading, draft.folder, mapping, revision)) as builder:
        builder.read()
        facts = builder.finish()[database]
    has_lost = any(loss.database == database for loss in given.reading.losses)
    facts["read_whole"] = not has_lost and (not earlier or earlier["read_whole"])
    return facts


@contextmanager
def temporary(reading: Reading, settings: Settings) -> Iterator[Store]:
    with tempfile.TemporaryDirectory(prefix="comarca-", ignore_cleanup_errors=True) as folder:
        load(reading, Path(folder), settings)
        with Store(Path(folder)) as store:
            yield store


def renew_files(store: Store, *, jobs: int) -> None:
    """Gives an earlier release's store temporary database files with all that the pages need."""
    for database in [name for name, file in store.files.items() if not file.is_current]:
        temporary_folder = tempfile.TemporaryDirectory(prefix="comarca-", ignore_cleanup_errors=True)
        folder = Path(store.belongings.enter_context(temporary_folder))
        reading = Reading(StoredRecords(store, database), jobs=jobs)
        with rare_collections(), closing(DatabaseFileBuilder(reading, folder, store.mapping)) as builder:
            builder.read()
            builder.finish()
        store.files[database].close()
        store.files[database] = DatabaseFile(folder / f"{database}.sqlite", database)
