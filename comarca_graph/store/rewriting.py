"""Carries out a revision: it writes the database's file for the new generation, as a revised copy or anew."""

from contextlib import closing

from ..files.reading import Reading
from ..graph.turtle import Mapping
from ..records.authority import Authority
from ..records.public_survey import may_hold_private_data
from .building import DatabaseFileBuilder
from .folder import Facts, NewGeneration, is_public, is_revisable
from .graphing import COST_OF_A_CHANGE
from .revision import Revision
from .rows import rows_of
from .writer import Writer
from .writing import StoreSettings, Written

_FEW = 2000  # changes, which are made in a copy however small the database is


def write_revised_file(
    new_generation: NewGeneration,
    revision: Revision,
    written: Written,
    mapping: Mapping,
    settings: StoreSettings,
    *,
    public: bool,
) -> None:
    """Writes one database's file, as a revised copy if that will do and else anew, and notes it in `written`."""
    name = revision.database
    earlier = new_generation.earlier["databases"].get(name)
    written.changed.databases.append(name)
    if earlier and _will_a_copy_do(revision, earlier, is_purged=name in written.purged):
        ordinals = revision.ordinals_to_rewrite()
        written.changed.revised_ordinals[name] = ordinals
        facts = _revise_copy(new_generation, revision, ordinals, earlier)
    else:
        facts = _build_anew(new_generation, revision, mapping, settings, public=public)
        facts["read_whole"] = earlier["read_whole"] if earlier else True
    facts["infer"] = name in mapping.inferred
    facts["layers"] = "meaning" if name in mapping.meaning_only else "all"
    written.databases[name] = facts


def _will_a_copy_do(revision: Revision, earlier: Facts, *, is_purged: bool) -> bool:
    """Tells whether the earlier file may be copied and revised, and whether that is quicker than building anew."""
    if is_purged or not is_revisable(earlier):
        return False
    most_changes = max(_FEW, earlier["records"] / COST_OF_A_CHANGE)
    return len(revision.changes) <= most_changes


def _revise_copy(new_generation: NewGeneration, revision: Revision, ordinals: set[int], earlier: Facts) -> Facts:
    """Copies the earlier file, and rewrites the rows of these records in it. Returns the facts about the copy."""
    assert revision.file is not None
    old = list(revision.file.records_at(ordinals))
    new = revision.records_at(sorted(ordinals))
    path = new_generation.folder / revision.file.path.name
    with closing(Writer(path, revision.database, copy_of=revision.file.path)) as writer:
        old_rows = rows_of([Authority(record) for record in old])
        new_rows = rows_of([Authority(record) for record in new])
        writer.replace(old_rows, new_rows, ordinals)
    facts = earlier.copy()
    facts["records"] += len(new) - len(old)
    if not is_public(earlier) and not earlier["private"]:
        facts["private"] = may_hold_private_data(new)
    return facts


def _build_anew(
    new_generation: NewGeneration, revision: Revision, mapping: Mapping, settings: StoreSettings, *, public: bool
) -> Facts:
    """Builds the file from all the records, as a load would. Returns the facts about it."""
    to_filter = [revision.database] if public else []
    reading = Reading(revision, public=to_filter, jobs=settings.jobs, progress=settings.progress)
    with closing(DatabaseFileBuilder(reading, new_generation.folder, mapping)) as builder:
        builder.read()
        return builder.finish()[revision.database]
