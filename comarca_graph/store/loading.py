"""Loads whole databases into a store, in place of those of the same name."""

import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from ..errors import ComarcaError, notices
from ..files.reading import Reading
from ..findings import counted
from ..graph.turtle import Mapping
from ..workers import rare_collections
from . import undoing
from .building import DatabaseFileBuilder
from .comparing import ChangedFiles
from .database_file import DatabaseFile
from .folder import Facts, NewGeneration, Store, has_private_data, public_databases, say_what_is_not_public
from .graphing import building_graph
from .room import Forecast
from .supply import StoredRecords
from .writing import StoreSettings, Written, commit, writing

_LARGE_SHARE = 0.1  # of a database; a load that removes more can be undone


def load(reading: Reading, path: Path, settings: StoreSettings) -> dict[str, Facts]:
    """Replaces the databases that the reading holds, and keeps the others. Returns the facts about all."""
    with writing(path) as new_generation, ExitStack() as stack:
        earlier = new_generation.earlier["databases"]
        asked_to_be_public = reading.public
        reading.withhold_in(public_databases(earlier))
        store = None
        with suppress(ComarcaError):  # a store that is empty or damaged is simply replaced
            store = stack.enter_context(Store(path))
        written = _build(new_generation, reading, settings)
        loaded = set(written.changed.databases)
        replaced = loaded & earlier.keys()
        written.purged = replaced & reading.public
        removed = {}
        if store:
            removed = _large_removals(new_generation, store, loaded)
        if store and removed:
            to_filter = [name for name in written.purged if has_private_data(earlier[name])]
            written.undo = undoing.keep_files(new_generation, store, replaced, to_filter=to_filter, jobs=settings.jobs)
        commit(new_generation, store, written, settings)
    for name in sorted(replaced):
        before = counted(earlier[name]["records"], f"{name.upper()} record")
        notices.warning(f"{path}: {before} replaced by {written.databases[name]['records']:,}")
    made_public_unasked = loaded & (reading.public - asked_to_be_public)
    for name in sorted(made_public_unasked):
        notices.warning(f"{path}: is a public store, so {name.upper()} was loaded without what --public withholds")
    for name, count in removed.items():
        notices.warning(
            f"{path}: THIS LOAD REMOVED {count:,} of the {earlier[name]['records']:,} {name.upper()} records. If you "
            f"meant to add to them, `comarca load --undo --store {path}` brings them back; then load with --update"
        )
    say_what_is_not_public(path, written.databases)
    return written.databases


def _build(new_generation: NewGeneration, reading: Reading, settings: StoreSettings) -> Written:
    """Writes a file for each database of the reading, and the graph too if it can be made in the same pass."""
    folder = new_generation.folder
    earlier = new_generation.earlier["databases"]
    wants_graph = settings.mapping is not None
    mapping = settings.mapping or Mapping()
    if settings.keep_base:
        mapping = replace(mapping, base=new_generation.earlier["base"] or mapping.base)
    graph_mapping = mapping if wants_graph else None
    forecast = Forecast(folder.parent, reading, graph_mapping, suggests_layers=settings.suggests_layers)
    # If nothing is kept, the graph need not wait for the files.
    in_one_pass = wants_graph and _is_sure_to_keep_nothing(earlier, reading)
    with closing(DatabaseFileBuilder(reading, folder, mapping)) as builder:
        if in_one_pass:
            with closing(builder.read_as_turtle(forecast)) as chunks, building_graph(folder, chunks):
                loaded = builder.finish()
        else:
            builder.read(forecast)
            loaded = builder.finish()
    # A load of everything takes nothing over, and so mends any damage.
    is_everything = earlier.keys() <= loaded.keys()
    return Written(
        base=mapping.base,
        databases=earlier | loaded,
        changed=ChangedFiles(list(loaded)),
        has_graph=in_one_pass,
        is_anew=is_everything,
    )


def _is_sure_to_keep_nothing(earlier: dict[str, Facts], reading: Reading) -> bool:
    """Tells whether the store is empty, or holds only the database with which the reading begins."""
    return not earlier or earlier.keys() == {reading.first_database()}


def _large_removals(new_generation: NewGeneration, store: Store, loaded: set[str]) -> dict[str, int]:
    """Returns the number of records that go, for each database that loses more than a tenth of them."""
    removed = {}
    for name in sorted(loaded & store.files.keys()):
        with suppress(ComarcaError):  # a damaged file has nothing to bring back
            count = store.files[name].count_missing_from(new_generation.file(name))
            if count > _LARGE_SHARE * store.databases[name]["records"]:
                removed[name] = count
    return removed


@contextmanager
def temporary(reading: Reading, settings: StoreSettings) -> Iterator[Store]:
    """Gives a store of these records, which is removed afterwards."""
    with tempfile.TemporaryDirectory(prefix="comarca-", ignore_cleanup_errors=True) as folder:
        with writing(Path(folder)) as new_generation:
            written = _build(new_generation, reading, settings)
            commit(new_generation, None, written, settings)
        with Store(Path(folder)) as store:
            yield store


def renew_files(store: Store, *, jobs: int) -> None:
    """Gives a store of the first release temporary database files, with all that the pages need."""
    without_names = [name for name, file in store.files.items() if not file.has_names]
    for database in without_names:
        temporary_folder = tempfile.TemporaryDirectory(prefix="comarca-", ignore_cleanup_errors=True)
        folder = Path(store.belongings.enter_context(temporary_folder))
        reading = Reading(StoredRecords.of(store, database), jobs=jobs)
        with rare_collections(), closing(DatabaseFileBuilder(reading, folder, store.mapping)) as builder:
            builder.read()
            builder.finish()
        store.files[database].close()
        store.files[database] = DatabaseFile(folder / f"{database}.sqlite", database)
