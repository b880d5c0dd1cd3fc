"""What a generation keeps so that the write that made it can be taken back. It lies in the generation's `undo` folder.

After an update that is the earlier versions of the changed records. After a load it is the replaced database files.
"""

from collections.abc import Collection, Mapping
from contextlib import closing
from pathlib import Path

import orjson

from ..errors import ComarcaError
from ..files.reading import Reading
from ..records.model import Harvested
from .building import DatabaseFileBuilder
from .folder import NewGeneration, Store, Undo, link_or_copy
from .revision import KeptRecord, Revision
from .supply import StoredRecords

# The two kinds of write that can be taken back.
UPDATE = "update"
LOAD = "load"
_CHANGES = "changes.json"


def folder_of(generation: Path) -> Path:
    """Returns the folder in which a generation keeps what undoing needs."""
    return generation / "undo"


def keep_changes(new_generation: NewGeneration, store: Store, revisions: Mapping[str, Revision]) -> Undo:
    """Keeps what an update is about to replace."""
    earlier = {}
    for database, revision in revisions.items():
        earlier[database] = [(ordinal, _as_list(revision.stored(ordinal))) for ordinal in revision.changes]
    folder = folder_of(new_generation.folder)
    folder.mkdir()
    (folder / _CHANGES).write_bytes(orjson.dumps(earlier))
    return Undo(of=UPDATE, base=store.mapping.base, databases=store.databases)


def _as_list(kept: KeptRecord | None) -> list[str | None]:
    """Returns a record's ID and data, and its item and datestamp if it was harvested. For no record it is empty."""
    if kept is None:
        return []
    if kept.harvested is None:
        return [kept.id, kept.data]
    return [kept.id, kept.data, *kept.harvested]


def _from_list(values: list[str]) -> KeptRecord | None:
    """Returns the record that `_as_list` was given."""
    if not values:
        return None
    record_id, data, *harvested = values
    if not harvested:
        return KeptRecord(record_id, data)
    return KeptRecord(record_id, data, Harvested(*harvested))


def reverse_revisions(store: Store) -> dict[str, Revision]:
    """Returns the revisions that take the last update back."""
    path = folder_of(store.generation) / _CHANGES
    try:
        earlier = orjson.loads(path.read_bytes())
    except (OSError, ValueError) as error:
        raise ComarcaError(f"{store.path}: what was kept for undoing cannot be read ({error})") from None
    revisions = {}
    for database, versions in earlier.items():
        revision = Revision(store.path, database, store.files[database])
        for ordinal, values in versions:
            revision.put(ordinal, _from_list(values))
        revisions[database] = revision
    return revisions


def keep_files(
    new_generation: NewGeneration, store: Store, replaced: Collection[str], *, to_filter: Collection[str], jobs: int
) -> Undo:
    """Keeps the files that a load replaces. Of a database that is public from now on, it keeps a public copy."""
    folder = folder_of(new_generation.folder)
    folder.mkdir()
    databases = dict(store.databases)
    for name in replaced:
        if name not in to_filter:
            link_or_copy(store.files[name].path, folder)
            continue
        reading = Reading(StoredRecords.of(store, name), public=[name], jobs=jobs)
        with closing(DatabaseFileBuilder(reading, folder, store.mapping)) as builder:
            builder.read()
            databases |= builder.finish()
    return Undo(of=LOAD, base=store.mapping.base, databases=databases)
