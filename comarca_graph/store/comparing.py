"""Finds the records in which two files of one database differ, without parsing them."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from .database_file import DatabaseFile


@dataclass
class ChangedFiles:
    """The database files that a write has made, replaced or dropped."""

    databases: list[str] = field(default_factory=list)
    # For each file that is a revised copy, the only ordinals at which it may differ. The others may differ anywhere.
    revised_ordinals: dict[str, set[int]] = field(default_factory=dict)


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
            number_in_iri = ordinal if record_id is None else occurrence
            targets = sorted(bnf_targets.get(ordinal, ()))
            yield hash((data, number_in_iri, *targets)), record_id, ordinal


def differing(
    earlier: DatabaseFile | None, later: DatabaseFile | None, *, equal_too: bool = False
) -> list[Replacement]:
    """Compares two files whole, and returns what was replaced. With `equal_too`, every record counts as replaced."""
    replacements: dict[str | int, Replacement] = defaultdict(Replacement)
    unmatched = {fingerprint: (record_id, ordinal) for fingerprint, record_id, ordinal in _fingerprints(earlier)}
    for fingerprint, record_id, ordinal in _fingerprints(later):
        if fingerprint in unmatched and not equal_too:
            del unmatched[fingerprint]
        else:
            replacements[record_id or ordinal].come.append(ordinal)
    for record_id, ordinal in unmatched.values():
        replacements[record_id or ordinal].gone.append(ordinal)
    return list(replacements.values())


def replaced_at(earlier: DatabaseFile, later: DatabaseFile, ordinals: Collection[int]) -> list[Replacement]:
    """Returns what was replaced at these ordinals, where the later file is a revised copy of the earlier."""
    replacements: dict[str | int, Replacement] = defaultdict(Replacement)
    for ordinal, record_id in earlier.ids_at(ordinals):
        replacements[record_id or ordinal].gone.append(ordinal)
    for ordinal, record_id in later.ids_at(ordinals):
        replacements[record_id or ordinal].come.append(ordinal)
    return list(replacements.values())
