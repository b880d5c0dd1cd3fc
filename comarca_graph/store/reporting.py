"""Works out what a write to a store has changed, as `diff` would list it."""

from collections.abc import Collection, Iterator, Mapping
from functools import partial

from ..changes.aftermath import Answer, Key, Wanted, answer_of
from ..changes.comparing import Differences, differences_in
from ..changes.digests import unlike_records
from ..records.model import Record
from ..records.public_survey import public_view, survey
from .comparing import ChangedFiles, differing
from .database_file import DatabaseFile
from .rows import record_of


def changes_between(
    earlier: Mapping[str, DatabaseFile],
    later: Mapping[str, DatabaseFile],
    changed: ChangedFiles,
    *,
    to_filter: Collection[str],
) -> Differences:
    """Returns the differences between the earlier and the later files.

    The earlier records of the databases in `to_filter` are compared as --public would leave them.
    """
    old: list[Record] = []
    new: list[Record] = []
    for name in changed.databases:
        before = earlier.get(name)
        after = later.get(name)
        if name in changed.revised_ordinals:
            gone = come = list(changed.revised_ordinals[name])
        else:
            gone = []
            come = []
            for replacement in differing(before, after):
                gone += replacement.gone
                come += replacement.come
        if before and name in to_filter:
            old += _public_records_at(before, gone)
        elif before:
            old += before.records_at(gone)
        if after:
            new += after.records_at(come)
    return differences_in(unlike_records(old, new), partial(_answers, later))


def _public_records_at(file: DatabaseFile, ordinals: Collection[int]) -> Iterator[Record]:
    """Returns these records as --public leaves them, since no list may show what the store has ceased to hold."""
    surveys = []
    for rows in file.batches():
        bnf_targets = file.bnf_targets(rows)
        surveys.append(survey([record_of(file.database, row, bnf_targets) for row in rows]))
    return map(public_view(surveys), file.records_at(ordinals))


def _answers(files: Mapping[str, DatabaseFile], wanted: Wanted) -> Iterator[Answer]:
    """Yields what each file's records say of the wanted IDs and headings. It reads only those that an index finds."""
    for database, file in files.items():
        ordinals: set[int] = set()
        for record_id in _texts_of(database, wanted.ids):
            with_the_id = file.ordinals(record_id)
            if with_the_id:
                ordinals.update(with_the_id)
            else:
                ordinals.update(file.linking_to(record_id))
            ordinals.update(file.ordinals_with_merged_id(record_id))
        for key in _texts_of(database, wanted.headings):
            ordinals.update(file.called_like(key))
        yield answer_of(wanted, list(file.records_at(ordinals)))


def _texts_of(database: str, keys: frozenset[Key]) -> Iterator[str]:
    """Yields the ID or heading in each key that belongs to this database, skipping empty ones."""
    for own_database, text in keys:
        if own_database == database and text:
            yield text
