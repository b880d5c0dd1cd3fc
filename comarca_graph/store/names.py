"""Finds a store's names that are like a typed text, by index."""

from collections.abc import Iterable, Iterator

from ..records.authority import Authority
from ..searching import lookup
from .database_file import DatabaseFile
from .name_words import by_name

_MOST_NEAR = 300  # records


class StoredNames:
    """The names in some database files, in which `searching.lookup` finds the record that a user means."""

    def __init__(self, files: Iterable[DatabaseFile]) -> None:
        self._files = list(files)

    def like(self, text: str) -> Iterator[lookup.FoundName]:
        """Yields the names of the record with this ID, and of those with a name that has this text's key."""
        for file in self._files:
            if file.has_keys:
                yield from _names_at(file, {*file.ordinals(text.strip()), *file.called_like(text)})
            else:
                yield from _all_names(file)

    def near(self, text: str) -> Iterator[lookup.FoundName]:
        """Yields the names of records that have some of this text's words."""
        for file in self._files:
            if file.has_names:
                ordinals, _ = by_name(file, lookup.without_dates(text), [])
                yield from _names_at(file, ordinals[:_MOST_NEAR])
            else:
                yield from _all_names(file)


def _names_of(authority: Authority) -> Iterator[lookup.FoundName]:
    record = authority.record
    if record.id is None:
        return
    for text in authority.own_names():
        yield lookup.FoundName(
            record.database, record.id, authority.heading, text, authority.live, authority.researcher_code
        )


def _names_at(file: DatabaseFile, ordinals: Iterable[int]) -> Iterator[lookup.FoundName]:
    for record in file.records_at(ordinals):
        yield from _names_of(Authority(record))


def _all_names(file: DatabaseFile) -> Iterator[lookup.FoundName]:
    """Yields every name in a file, for an earlier release's file that lacks the index."""
    for rows in file.batches():
        yield from _names_at(file, [row.ordinal for row in rows])
