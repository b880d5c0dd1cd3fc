"""Finds the places in which two files of one database differ, without reading the records."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from .database_file import DatabaseFile


@dataclass
class Replacement:
    """The ordinals of one ID's records that are only in the earlier file, and only in the later."""

    gone: list[int] = field(default_factory=list)
    come: list[int] = field(default_factory=list)


def _fingerprints(file: DatabaseFile | None) -> Iterator[tuple[int, str | None, int]]:
    """Yields for each record a hash of all that its triples depend on, its ID and its ordinal."""
    if file is None:
        return
    for rows in file.batches():
        bnf_targets = file.bnf_targets(rows)
        for ordinal, record_id, occurrence, data in rows:
            address = ordinal if record_id is None else occurrence
            yield hash((data, address, *sorted(bnf_targets.get(ordinal, ())))), record_id, ordinal


def differing(earlier: DatabaseFile | None, later: DatabaseFile | None, *, all: bool = False) -> list[Replacement]:
    """Goes through both files. With `all`, equal records count as replaced too."""
    found: dict[str | int, Replacement] = defaultdict(Replacement)
    unmatched = {mark: (record_id, ordinal) for mark, record_id, ordinal in _fingerprints(earlier)}
    for mark, record_id, ordinal in _fingerprints(later):
        if mark in unmatched and not all:
            del unmatched[mark]
        else:
            found[record_id or ordinal].come.append(ordinal)
    for record_id, ordinal in unmatched.values():
        found[record_id or ordinal].gone.append(ordinal)
    return list(found.values())


def replaced_at(earlier: DatabaseFile, later: DatabaseFile, ordinals: Collection[int]) -> list[Replacement]:
    """Looks only at these places, for a file that is a revised copy of the other."""
    found: dict[str | int, Replacement] = defaultdict(Replacement)
    for ordinal, record_id in earlier.ids_at(ordinals):
        found[record_id or ordinal].gone.append(ordinal)
    for ordinal, record_id in later.ids_at(ordinals):
        found[record_id or ordinal].come.append(ordinal)
    return list(found.values())
