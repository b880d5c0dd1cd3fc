"""What a write to a store has changed, as `diff` would list it."""

from collections.abc import Collection, Iterator, Mapping
from functools import partial

from ..changes.aftermath import Answer, Key, Wanted, answer_of
from ..changes.comparing import Differences, differences_in
from ..changes.digests import unlike_records
from ..records.model import Record
from ..records.public_survey import public_view, survey
from .comparing import differing
from .database_file import DatabaseFile
from .rows import record_of


def changes_between(
    earlier: Mapping[str, DatabaseFile],
    later: Mapping[str, DatabaseFile],
    places: Mapping[str, Collection[int] | None],
    *,
    to_filter: Collection[str],
) -> Differences:
    """`places` has the databases that were written, each with the ordinals that may differ, or None for any."""
    old: list[Record] = []
    new: list[Record] = []
    for name, ordinals in places.items():
        before, after = earlier.get(name), later.get(name)
        gone, come = ordinals or (), ordinals or ()
        if ordinals is None:
            changes = differing(before, after)
            gone = [place for change in changes for place in change.gone]
            come = [place for change in changes for place in change.come]
        if before:
            old += _public(before, gone) if name in to_filter else before.records_at(gone)
        if after:
            new += after.records_at(come)
    return differences_in(unlike_records(old, new), partial(_answers, later))


def _public(file: DatabaseFile, ordinals: Collection[int]) -> Iterator[Record]:
    """The list must not show what the store has just ceased to hold."""
    surveys = []
    for rows in file.batches():
        bnf_targets = file.bnf_targets(rows)
        surveys.append(survey([record_of(file.database, row, bnf_targets) for row in rows]))
    return map(public_view(surveys), file.records_at(ordinals))


def _answers(files: Mapping[str, DatabaseFile], wanted: Wanted) -> Iterator[Answer]:
    """Asks only the records that the indexes find."""
    for database, file in files.items():
        places: set[int] = set()
        for record_id in _texts_of(database, wanted.ids):
            places.update(file.ordinals(record_id) or file.linking_to(record_id))
            places.update(file.ordinals_with_merged_id(record_id))
        for key in _texts_of(database, wanted.headings):
            places.update(file.called_like(key))
        yield answer_of(wanted, list(file.records_at(places)))


def _texts_of(database: str, keys: frozenset[Key]) -> list[str]:
    return [text for own_database, text in keys if own_database == database and text]
