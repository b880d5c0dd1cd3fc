"""Puts some records into a store by their IDs, and takes the last write back."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from ..changes.comparing import Differences
from ..errors import ComarcaError, notices
from ..files.harvests import Harvest
from ..files.reading import Reading
from ..findings import counted
from ..graph.turtle import Mapping
from ..records.model import DATABASES
from . import undoing
from .arrivals import arrivals_in
from .folder import (
    Facts,
    NewGeneration,
    Store,
    Undo,
    has_private_data,
    is_public,
    is_revisable,
    link_or_copy,
    mapping_of,
    public_databases,
    say_what_is_not_public,
)
from .misfits import refuse_misfits
from .planning import Planner, drop_repeats_without_id
from .revision import Revision
from .rewriting import write_revised_file
from .withholding import withhold
from .writing import StoreSettings, Written, commit, writing


@dataclass(frozen=True, kw_only=True)
class Update:
    """Records to be put into a store by their IDs."""

    reading: Reading
    harvest: Harvest
    database: str | None  # if the user has named it
    public: bool  # whether --public was given


class UpdateResult(NamedTuple):
    """What an update has left in the store."""

    databases: dict[str, Facts]
    is_whole: bool  # whether every deletion could be made


def update(given: Update, path: Path, settings: StoreSettings) -> UpdateResult:
    """Puts the given records into a store, in place of those with their IDs, and tells the user what has changed."""
    with writing(path) as new_generation, Store(path) as store:
        planner = _plan(given, store)
        mapping = _mapping(store, settings)
        public = set(DATABASES) if given.public else public_databases(store.databases)
        purged = _settle(planner.revisions, store, public)
        not_read_whole = {loss.database for loss in given.reading.losses}
        revisions = {}
        for name, revision in sorted(planner.revisions.items()):
            has_news = bool(revision.changes) or name in purged | not_read_whole
            if has_news or not _is_stored_as_wanted(store, name, mapping):
                revisions[name] = revision
        if not revisions:
            _say_that_nothing_is_new(path, settings)
            return UpdateResult(store.databases, planner.is_whole)
        written = Written(base=mapping.base, databases=dict(store.databases), purged=purged)
        for name, revision in revisions.items():
            write_revised_file(new_generation, revision, written, mapping, settings, public=name in public)
            if name in not_read_whole:
                written.databases[name]["read_whole"] = False
        if not purged:
            written.undo = undoing.keep_changes(new_generation, store, revisions)
        summaries = [_summary(revision) for revision in revisions.values()]
        commit(new_generation, store, written, settings)
    for summary in summaries:
        notices.warning(f"{path}: {summary}")
    if purged:
        notices.warning(f"{path}: some of what it held is now withheld; no copy is kept, so this cannot be undone")
    say_what_is_not_public(path, written.databases)
    return UpdateResult(written.databases, planner.is_whole)


def _plan(given: Update, store: Store) -> Planner:
    """Reads the update, and returns a planner that holds its changes."""
    arrivals = arrivals_in(given.reading)
    if not given.database:
        refuse_misfits(arrivals, store)
    planner = Planner(store, given.database)
    planner.plan(arrivals, given.harvest)
    return planner


def _say_that_nothing_is_new(path: Path, settings: StoreSettings) -> None:
    notices.warning(f"{path}: the update brings nothing new, so nothing has changed")
    if settings.report:
        settings.report(Differences([], []))


def _mapping(store: Store, settings: StoreSettings) -> Mapping:
    """Returns the mapping for the updated graph. The store keeps its own, except where another is asked for."""
    asked = settings.mapping or Mapping()
    own = store.mapping
    return Mapping(
        base=own.base if settings.keep_base else asked.base,
        inferred=asked.inferred | own.inferred,
        meaning_only=own.meaning_only if settings.keep_layers else asked.meaning_only,
    )


def _settle(revisions: dict[str, Revision], store: Store, public: set[str]) -> set[str]:
    """Filters the changes, and drops those that change nothing. Returns the databases that now withhold more."""
    purged = set()
    for name, revision in revisions.items():
        earlier = store.databases.get(name)
        if name in public and earlier:
            is_filtered = is_public(earlier) and not has_private_data(earlier)
            if is_filtered:
                withholds_more = withhold(revision)
            else:  # all of it will be filtered, when its file is built anew
                withholds_more = True
            if withholds_more:
                purged.add(name)
        drop_repeats_without_id(revision)
        revision.forget_what_is_unchanged()
    return purged


def _is_stored_as_wanted(store: Store, database: str, mapping: Mapping) -> bool:
    """Tells whether the store has a database in this edition, and under this mapping."""
    facts = store.databases.get(database)
    if facts is None or not is_revisable(facts):
        return False
    return mapping.base == store.mapping.base and mapping.treats_alike(store.mapping, database)


def _summary(revision: Revision) -> str:
    """Returns a sentence for the user on how many records a revision replaces and adds."""
    database = revision.database.upper()
    if revision.file is None:
        return f"{database} is new to the store, and has come in with {counted(revision.added, 'record')}"
    replaced = len(revision.changes) - revision.added - revision.removed
    replaced_records = counted(replaced, f"{database} record")
    return f"{replaced_records} replaced and {revision.added:,} added"


def undo(path: Path, settings: StoreSettings) -> dict[str, Facts]:
    """Takes back the last update, or a load that removed much. Returns the facts about all databases."""
    with writing(path) as new_generation, Store(path) as store:
        before = store.manifest.get("undo")
        if not before:
            raise ComarcaError(
                f"{path}: there is nothing to undo. Only the last write can be taken back, if it was an update or a "
                "load that removed more than a tenth of a database, and never one that made the store withhold more"
            )
        settings = replace(settings, mapping=mapping_of(before["base"], before["databases"]))
        written = Written(base=before["base"], databases=dict(before["databases"]))
        dropped = store.databases.keys() - before["databases"].keys()
        written.changed.databases.extend(dropped)
        if before["of"] == undoing.UPDATE:
            _undo_update(new_generation, store, before, written, settings)
        else:
            _undo_load(new_generation, store, written)
        commit(new_generation, store, written, settings)
    notices.warning(f"{path}: the last {before['of']} has been taken back")
    return written.databases


def _undo_update(
    new_generation: NewGeneration, store: Store, before: Undo, written: Written, settings: StoreSettings
) -> None:
    """Writes the files as they were before the update, except that a public one shows nothing that is now withheld."""
    mapping = mapping_of(before["base"], before["databases"])
    for name, revision in undoing.reverse_revisions(store).items():
        if name not in before["databases"]:  # the update brought the whole database
            continue
        public = is_public(store.databases[name])
        if public and withhold(revision):
            written.purged.add(name)
        write_revised_file(new_generation, revision, written, mapping, settings, public=public)
        written.databases[name]["read_whole"] = before["databases"][name]["read_whole"]


def _undo_load(new_generation: NewGeneration, store: Store, written: Written) -> None:
    """Gives the new generation the files that the load replaced."""
    for name in written.databases:
        file = undoing.folder_of(store.generation) / f"{name}.sqlite"
        if file.exists():
            link_or_copy(file, new_generation.folder)
            written.changed.databases.append(name)
    written.is_anew = True  # the files may be of an earlier edition
