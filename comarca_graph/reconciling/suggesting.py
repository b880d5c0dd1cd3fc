"""Suggests records while a name is being typed."""

from ..matching.spelling import loose_without_numbers, words_of
from ..records.authority import Authority
from ..store.database_file import DatabaseFile
from ..store.name_words import by_start
from . import candidates
from .query import LONGEST_TEXT


def _rank(name: str, typed: str) -> tuple[int, str]:
    """Returns a sort key that puts first the name that was typed, and then the names that begin with it."""
    spelt = loose_without_numbers(name)
    if spelt == typed:
        return 0, spelt
    if spelt.startswith(typed):
        return 1, spelt
    return 2, spelt


def suggest(file: DatabaseFile, text: str, count: int) -> list[Authority]:
    """Returns the record with this ID, then those with a name that begins so, then those with a word that does."""
    typed = " ".join(word.loose for word in words_of(text[:LONGEST_TEXT]))
    names = candidates.names_at(file, by_start(file, text))
    names.sort(key=lambda name: _rank(name.text, typed))
    found = []
    if with_this_id := candidates.public_with_id(file, text.strip()):
        found.append(with_this_id)
    ordinals = list(dict.fromkeys(name.ordinal for name in names))
    for ordinal in ordinals[:count]:
        found += candidates.public_at(file, [ordinal])
    by_id = {}
    for authority in found:
        for live in candidates.live_records(file, authority):
            if live.record.id:
                by_id[live.record.id] = live
    return list(by_id.values())[:count]
