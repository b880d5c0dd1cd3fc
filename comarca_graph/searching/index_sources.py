"""Reads format/data/indexes.toml: which subfields each search index of Appendix C takes its terms from.

An index is asked for by a prefix, as in PN=, by a suffix, as in /PN, or by a limit, as in /PNR. Inside the full-text
index these three are called "pPN", "sPN" and "lPNR".
"""

import re
import string
from collections import defaultdict
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ..format import tables
from ..records.model import CONOR, SGC

_ALL_CODES = string.ascii_lowercase + string.digits
# One entry of an index's list, such as "200abcd" or "410*:ce". The table's first lines explain it.
_ENTRY = re.compile(r"(?P<tag>\d[\dX]{2})(?P<mark>[+*^]?)(?P<colon>:?)(?P<codes>\w+)")
_ONLY_WITH_A_SYSTEM = "+"
_WITH_OR_WITHOUT_A_SYSTEM = "*"
_ONLY_BROADER = "^"


class TermSource(NamedTuple):
    """How some indexes take their terms from a field."""

    by_word: bool  # each word is a term; else a phrase is
    only_broader: bool  # the field counts only if it names a broader term
    apart: bool  # each subfield is a phrase of its own
    places: tuple[int, ...]  # of the subfields that count, among all those of the field


def table(database: str) -> dict[str, Any]:
    """Returns the table of a database's indexes. UNIMARC has none, and takes SGC's, which covers every entity type."""
    indexes: dict[str, Any] = tables.toml("indexes")[CONOR if database == CONOR else SGC]
    return indexes


@cache
def included(database: str, name: str) -> list[str]:
    """Returns the phrase indexes that are part of this one. Their terms are kept once, so a search asks them too."""
    indexes = table(database)
    entries_by_index = {}
    for prefix, entries in indexes["prefixes"].items():
        if prefix not in indexes["by-word"]:
            entries_by_index[prefix] = set(entries.split())
    own_entries = entries_by_index.get(name, set())
    return [other for other, entries in entries_by_index.items() if entries < own_entries]


@cache
def _own_entries(database: str, kind: str, name: str) -> list[re.Match[str]]:
    """Returns the entries of an index, without those of the indexes that are `included` in it.

    `kind` is "prefixes" or "suffixes".
    """
    entries_by_index = table(database)[kind]
    kept_elsewhere = set()
    if kind == "prefixes":
        for other in included(database, name):
            kept_elsewhere.update(entries_by_index[other].split())
    own = [entry for entry in entries_by_index[name].split() if entry not in kept_elsewhere]
    return list(_ENTRY.finditer(" ".join(own)))


def _covers(entry: re.Match[str], tag: str, codes: tuple[str, ...]) -> bool:
    """Tells whether an entry is for a field with this tag and these subfields."""
    tag_pattern = entry["tag"].replace("X", ".")
    if not re.fullmatch(tag_pattern, tag):
        return False
    if tag[0] != "4" or entry["mark"] == _WITH_OR_WITHOUT_A_SYSTEM:
        return True
    if entry["mark"] == _ONLY_WITH_A_SYSTEM:
        return "2" in codes
    return "2" not in codes


def _source(entry: re.Match[str], codes: tuple[str, ...], *, by_word: bool) -> TermSource:
    """Returns how an entry takes its terms from a field with these subfields."""
    wanted_codes = set(entry["codes"])
    return TermSource(
        by_word=by_word,
        only_broader=entry["mark"] == _ONLY_BROADER,
        apart=bool(entry["colon"]),
        places=tuple(place for place, code in enumerate(codes) if code in wanted_codes),
    )


@lru_cache(maxsize=10_000)
def indexes_by_source(database: str, tag: str, *codes: str) -> dict[TermSource, list[str]]:
    """Returns the indexes for a field with these subfields, grouped so that those with the same terms share work."""
    indexes = table(database)
    grouped = defaultdict(list)
    for kind, letter in (("suffixes", "s"), ("prefixes", "p")):
        for name in indexes[kind]:
            by_word = kind == "suffixes" or name in indexes["by-word"]
            for entry in _own_entries(database, kind, name):
                if not _covers(entry, tag, codes):
                    continue
                source = _source(entry, codes, by_word=by_word)
                if source.places:
                    grouped[source].append(letter + name)
    return grouped


@cache
def is_indexed(database: str, tag: str) -> bool:
    """Tells whether any index takes terms from a field with this tag, be it with a $2 or without one."""
    if indexes_by_source(database, tag, *_ALL_CODES):
        return True
    return bool(indexes_by_source(database, tag, *_ALL_CODES.replace("2", "")))
