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
from .database_file import DatabaseFile
from .folder import Facts, NewGeneration, Store, has_private_data, public_databases, say_what_is_not_public
from .graphing import building_graph
from .room import Forecast
from .supply import StoredRecords
from .writing import StoreSettings, Written, commit, writing

_MUCH = 0.1  # of a database; a load that removes more can be undone


def load(reading: Reading, path: Path, settings: StoreSettings) -> dict[str, Facts]:
    """Replaces the databases that the reading holds, and keeps the others. Returns the facts about all."""
    with writing(path) as draft, ExitStack() as stack:
        earlier = draft.earlier["databases"]
        was_asked_for = reading.public
        reading.withhold_in(public_databases(earlier))
        store = None
        with suppress(ComarcaError):  # a store that is empty or damaged is simply replaced
            store = stack.enter_context(Store(path))
        written = _build(draft, reading, settings)
        written.purged = written.places.keys() & earlier.keys() & reading.public
        removed = _much_removed(draft, store, written) if store else {}
        if store and removed:
            replaced = written.places.keys() & earlier.keys()
            to_filter = [name for name in written.purged if has_private_data(earlier[name])]
            written.undo = undoing.keep_files(draft, store, replaced, to_filter=to_filter, jobs=settings.jobs)
        commit(draft, store, written, settings)
    for name in sorted(written.places.keys() & earlier.keys()):
        before = counted(earlier[name]["records"], f"{name.upper()} record")
        notices.warning(f"{path}: {before} replaced by {written.databases[name]['records']:,}")
    for name in sorted((reading.public - was_asked_for) & written.places.keys()):
        notices.warning(f"{path}: is a public store, so {name.upper()} was loaded without what --public withholds")
    for name, count in removed.items():
        notices.warning(
            f"{path}: THIS LOAD REMOVED {count:,} of the {earlier[name]['records']:,} {name.upper()} records. If you "
            f"meant to add to them, `comarca load --undo --store {path}` brings them back; then load with --update"
        )
    say_what_is_not_public(path, written.databases)
    return written.databases


def _build(draft: NewGeneration, reading: Reading, settings: StoreSettings) -> Written:
    mapping = settings.mapping or Mapping()
    if settings.keep_base:
        mapping = replace(mapping, base=draft.earlier["base"] or mapping.base)
    forecast = Forecast(
        draft.folder.parent, reading, settings.mapping and mapping, suggests_layers=settings.suggests_layers
    )
    earlier = draft.earlier["databases"]
    # If nothing is kept, the graph need not wait for the files.
    in_one_pass = settings.mapping is not None and (not earlier or earlier.keys() == {reading.first_database()})
    with closing(DatabaseFileBuilder(reading, draft.folder, mapping)) as builder:
        if in_one_pass:
            with closing(builder.read_as_turtle(forecast)) as chunks, building_graph(draft.folder, chunks):
                loaded = builder.finish()
        else:
            builder.read(forecast)
            loaded = builder.finish()
    # A load of everything takes nothing over, and so mends any damage.
    is_everything = earlier.keys() <= loaded.keys()
    return Written(mapping.base, earlier | loaded, dict.fromkeys(loaded), has_graph=in_one_pass, is_anew=is_everything)


def _much_removed(draft: NewGeneration, store: Store, written: Written) -> dict[str, int]:
    """Returns the number of records that go, for each database that loses more than a tenth of them."""
    removed = {}
    for name in sorted(written.places.keys() & store.files.keys()):
        with suppress(ComarcaError):  # a damaged file has nothing to bring back
            count = store.files[name].count_missing_from(draft.file(name))
            if count > _MUCH * store.databases[name]["records"]:
                removed[name] = count
    return removed


@contextmanager
def temporary(reading: Reading, settings: StoreSettings) -> Iterator[Store]:
    """Gives a store of these records, which is removed afterwards."""
    with tempfile.TemporaryDirectory(prefix="comarca-", ignore_cleanup_errors=True) as folder:
        with writing(Path(folder)) as draft:
            commit(draft, None, _build(draft, reading, settings), settings)
        with Store(Path(folder)) as store:
            yield store


def renew_files(store: Store, *, jobs: int) -> None:
    """Gives a store of the first release temporary database files, with all that the pages need."""
    for database in [name for name, file in store.files.items() if not file.has_names]:
        temporary_folder = tempfile.TemporaryDirectory(prefix="comarca-", ignore_cleanup_errors=True)
        folder = Path(store.belongings.enter_context(temporary_folder))
        reading = Reading(StoredRecords.of(store, database), jobs=jobs)
        with rare_collections(), closing(DatabaseFileBuilder(reading, folder, store.mapping)) as builder:
            builder.read()
            builder.finish()
        store.files[database].close()
        store.files[database] = DatabaseFile(folder / f"{database}.sqlite", database)
