"""What a write to a store has changed, as `diff` would list it."""

from collections.abc import Collection, Iterator, Mapping
from functools import partial

from ..changes.comparing import Differences, Key, Mentions, differences_in, mentions_in
from ..changes.matching import unlike_records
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
    return differences_in(unlike_records(old, new), partial(_mentions, later))


def _public(file: DatabaseFile, ordinals: Collection[int]) -> Iterator[Record]:
    """The list must not show what the store has just ceased to hold."""
    surveys = []
    for rows in file.batches():
        bnf_targets = file.bnf_targets(rows)
        surveys.append(survey([record_of(file.database, row, bnf_targets) for row in rows]))
    return map(public_view(surveys), file.records_at(ordinals))


def _mentions(files: Mapping[str, DatabaseFile], wanted: frozenset[Key]) -> Iterator[Mentions]:
    for database, record_id in wanted:
        if database not in files or record_id is None:
            continue
        file = files[database]
        places = file.ordinals(record_id) or file.linking_to(record_id)
        yield mentions_in(wanted, list(file.records_at(places)))
