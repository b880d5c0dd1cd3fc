"""Puts some records into a store by their IDs, and takes the last write back."""

from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

from ..changes.comparing import Differences
from ..errors import ComarcaError, notices
from ..files.harvests import Harvest
from ..files.reading import Reading
from ..findings import counted
from ..graph.turtle import Mapping
from ..records.authority import Authority
from ..records.model import DATABASES
from ..records.public_survey import may_hold_private_data
from . import undoing
from .arrivals import arrivals_in
from .building import DatabaseFileBuilder
from .folder import (
    Facts,
    NewGeneration,
    Store,
    Undo,
    has_private_data,
    is_outdated,
    is_public,
    link_or_copy,
    mapping_of,
    public_databases,
    say_what_is_not_public,
)
from .graphing import COST_OF_A_CHANGE
from .misfits import refuse_misfits
from .planning import Planner, drop_repeats_without_id
from .revision import Revision
from .rows import rows_of
from .withholding import withhold
from .writer import Writer
from .writing import StoreSettings, Written, commit, writing

_FEW = 2000  # changes, which are made in place however small the database is


@dataclass(frozen=True, kw_only=True)
class Update:
    """Records to be put into a store by their IDs."""

    reading: Reading
    harvest: Harvest
    database: str | None  # if the user has named it
    public: bool


def update(given: Update, path: Path, settings: StoreSettings) -> tuple[dict[str, Facts], bool]:
    """Returns the facts about all databases, and whether every deletion could be made."""
    with writing(path) as draft, Store(path) as store:
        arrivals = arrivals_in(given.reading)
        if not given.database:
            refuse_misfits(arrivals, store)
        planner = Planner(store, given.database)
        planner.plan(arrivals, given.harvest)
        mapping = _mapping(store, settings)
        public = set(DATABASES) if given.public else public_databases(store.databases)
        purged = _settle(planner.revisions, store, public)
        lost = {loss.database for loss in given.reading.losses}
        revisions = {}
        for name, revision in sorted(planner.revisions.items()):
            if revision.changes or name in purged | lost or not _is_as_wanted(store, name, mapping, public):
                revisions[name] = revision
        if not revisions:
            notices.warning(f"{path}: the update brings nothing new, so nothing has changed")
            if settings.report:
                settings.report(Differences([], []))
            return store.databases, planner.is_whole
        written = Written(mapping.base, dict(store.databases), {}, purged)
        for name, revision in revisions.items():
            _write(draft, revision, written, mapping, settings, is_public=name in public)
            written.databases[name]["read_whole"] &= name not in lost
        if not purged:
            written.undo = undoing.keep_changes(draft, store, revisions)
        summaries = [_summary(revision) for revision in revisions.values()]
        commit(draft, store, written, settings)
    for summary in summaries:
        notices.warning(f"{path}: {summary}")
    if purged:
        notices.warning(f"{path}: some of what it held is now withheld; no copy is kept, so this cannot be undone")
    say_what_is_not_public(path, written.databases)
    return written.databases, planner.is_whole


def _mapping(store: Store, settings: StoreSettings) -> Mapping:
    """The store keeps its own ways, unless others are asked for."""
    asked, own = settings.mapping or Mapping(), store.mapping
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
            if not is_filtered or withhold(revision):
                purged.add(name)
        drop_repeats_without_id(revision)
        revision.forget_what_is_unchanged()
    return purged


def _is_as_wanted(store: Store, database: str, mapping: Mapping, public: set[str]) -> bool:
    facts = store.databases.get(database)
    if facts is None or is_outdated(facts) or is_public(facts) != (database in public):
        return False
    return mapping.base == store.mapping.base and mapping.treats_alike(store.mapping, database)


def _summary(revision: Revision) -> str:
    database = revision.database.upper()
    if revision.file is None:
        return f"{database} is new to the store, and has come in with {counted(revision.added, 'record')}"
    replaced = len(revision.changes) - revision.added - revision.removed
    return f"{counted(replaced, f'{database} record')} replaced and {revision.added:,} added"


def _write(
    draft: NewGeneration,
    revision: Revision,
    written: Written,
    mapping: Mapping,
    settings: StoreSettings,
    *,
    is_public: bool,
) -> None:
    """Gives the draft one database's file: a revised copy if that will do, and else a new one."""
    name = revision.database
    earlier = draft.earlier["databases"].get(name)
    if earlier and not is_outdated(earlier) and name not in written.purged and _is_small(revision, earlier):
        places = revision.places_to_rewrite()
        written.places[name] = places
        facts = _revise_copy(draft, revision, places, earlier)
    else:
        written.places[name] = None
        reading = Reading(revision, public=[name] if is_public else [], jobs=settings.jobs, progress=settings.progress)
        with closing(DatabaseFileBuilder(reading, draft.folder, mapping)) as builder:
            builder.read()
            facts = builder.finish()[name]
        facts["read_whole"] = earlier["read_whole"] if earlier else True
    facts["infer"] = name in mapping.inferred
    facts["layers"] = "meaning" if name in mapping.meaning_only else "all"
    written.databases[name] = facts


def _is_small(revision: Revision, earlier: Facts) -> bool:
    return len(revision.changes) <= max(_FEW, earlier["records"] / COST_OF_A_CHANGE)


def _revise_copy(draft: NewGeneration, revision: Revision, places: set[int], earlier: Facts) -> Facts:
    assert revision.file is not None
    old = list(revision.file.records_at(places))
    new = [revision.record(place) for place in sorted(places) if revision.content(place)]
    path = draft.folder / revision.file.path.name
    with closing(Writer(path, revision.database, copy_of=revision.file.path)) as writer:
        writer.replace(rows_of(list(map(Authority, old))), rows_of(list(map(Authority, new))), places)
    facts = earlier.copy()
    facts["records"] += len(new) - len(old)
    if not is_public(earlier) and not earlier["private"]:
        facts["private"] = may_hold_private_data(new)
    return facts


def undo(path: Path, settings: StoreSettings) -> dict[str, Facts]:
    """Takes back the last update, or a load that removed much. Returns the facts about all databases."""
    with writing(path) as draft, Store(path) as store:
        kept = store.manifest.get("undo")
        if not kept:
            raise ComarcaError(
                f"{path}: there is nothing to undo. Only the last write can be taken back, if it was an update or a "
                "load that removed more than a tenth of a database, and never one that made the store withhold more"
            )
        settings = replace(settings, mapping=mapping_of(kept["base"], kept["databases"]))
        written = Written(kept["base"], dict(kept["databases"]), {})
        for name in store.databases.keys() - kept["databases"].keys():
            written.places[name] = None
        if kept["of"] == undoing.UPDATE:
            _undo_update(draft, store, kept, written, settings)
        else:
            _undo_load(draft, store, written)
        commit(draft, store, written, settings)
    notices.warning(f"{path}: the last {kept['of']} has been taken back")
    return written.databases


def _undo_update(draft: NewGeneration, store: Store, kept: Undo, written: Written, settings: StoreSettings) -> None:
    mapping = mapping_of(kept["base"], kept["databases"])
    for name, revision in undoing.reverse_revisions(store).items():
        if name not in kept["databases"]:  # the update brought the whole database
            continue
        public = is_public(store.databases[name])
        if public and withhold(revision):
            written.purged.add(name)
        _write(draft, revision, written, mapping, settings, is_public=public)
        written.databases[name]["read_whole"] = kept["databases"][name]["read_whole"]


def _undo_load(draft: NewGeneration, store: Store, written: Written) -> None:
    for name in written.databases:
        file = undoing.folder_of(store.generation) / f"{name}.sqlite"
        if file.exists():
            link_or_copy(file, draft.folder)
            written.places[name] = None
    written.is_anew = True  # the files may be of an earlier edition
