"""One database's records, names and search index, in an SQLite file."""

import json
import re
import sqlite3
import threading
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import ComarcaError
from ..format.codes import ENTITY_CLASSES
from ..format.relations import BROADER, NARROWER, edge_property
from ..records import alphabet, unimarc
from ..records.authority import Authority
from ..records.model import UNIMARC, Harvested, Record
from ..records.replacements import Lineage, Replacements, lineage_of
from ..searching import terms
from .rows import VARIANT, RecordRow, record_of

_NO_LIMIT = -1  # as SQLite writes it
_RECORDS_AT_ONCE = 400
_IDS_AT_ONCE = 5000
_SHORT_NUMBER_LENGTH = 8  # the digits by which a link may name a BnF record
_SOME_BNF_ID = "FRBNF000000000"  # one that ends in a check character

_HIT = "SELECT h.id, h.heading, h.entity, h.live, h.sort, h.ordinal, {rank} AS place FROM headings h"
# How well a record fits a search, the best first: the text is its ID; its heading, a live record's before another's;
# a translation; its heading but for diacritics, which a sort key writes as ~; the start of that; a variant; or none.
# ?1 is the text that is searched for, ?2 its sort key, and ?3 that key without diacritics.
_RANK = """CASE WHEN h.id = ?1 THEN 0 WHEN h.sort = ?2 THEN 2 - h.live WHEN {translation} THEN 3
    WHEN replace(h.sort, '~', '') = ?3 THEN 4 WHEN instr(replace(h.sort, '~', ''), ?3) = 1 THEN 5
    WHEN {variant} THEN 6 ELSE 7 END"""
# Whether the record has a name with the sort key ?2, in a role that meets the condition in the braces.
_NAMED = "h.ordinal IN (SELECT ordinal FROM names WHERE sort = ?2 AND role {})"
# The ordinals of the live records that the ID ?1 names as ?2, or that name it as ?3. Of several records with one ID,
# only the first counts, as it does for links.
STEPS = """SELECT coalesce((SELECT min(ordinal) FROM headings WHERE id = other AND live), own) FROM (
    SELECT target AS other, NULL AS own FROM links
    WHERE +relation = ?2 AND ordinal IN (SELECT ordinal FROM headings WHERE id = ?1 AND live)
    UNION SELECT id, CASE WHEN id IS NULL THEN ordinal END FROM headings
    WHERE live AND ordinal IN (SELECT ordinal FROM links WHERE target = ?1 AND relation = ?3)
)"""


@dataclass(frozen=True)
class Hit:
    """A record that was found. `type` is its entity's class, such as "Person"."""

    database: str
    id: str | None
    heading: str
    type: str
    live: bool
    _sort: str = field(repr=False)
    _ordinal: int = field(default=0, repr=False, compare=False)
    _rank: int = field(default=0, repr=False, compare=False)  # lower for a better fit to the search
    _label: str = field(default="", repr=False, compare=False)  # for a namesake: the heading as it is displayed


class TreeTerm(NamedTuple):
    """One term in the tree of the broader or narrower terms of a record."""

    level: int  # 1 for a direct broader or narrower term
    hit: Hit
    met_before: bool  # and so not followed again


def require_full_text_search(error: sqlite3.Error) -> None:
    """Raises ComarcaError if the cause of an error is that this Python's SQLite lacks the module FTS5."""
    if "no such module" in str(error):
        raise ComarcaError(
            "this Python's SQLite was built without FTS5, the full-text search that a store needs; "
            "install Python from python.org, or another build that has it"
        ) from None


def _damaged(path: Path, error: sqlite3.Error) -> ComarcaError:
    return ComarcaError(f"{path.parent.parent}: the store is damaged ({error}); load the records again")


def _sort_key_of_the_first_release(text: str) -> str:
    """Returns a text in lower case, with each diacritic as a character of its own, the stroke of đ included."""
    return unicodedata.normalize("NFD", text.casefold().replace("đ", "d\u0335"))


class ReadOnlyFile:
    """An SQLite file in a generation. It never changes, and any thread may ask it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        # For a Windows share, as_uri() gives file://host/..., where SQLite allows no host. It takes file:////host/...
        address = re.sub("^file://(?!/)", "file:////", path.absolute().as_uri())
        try:
            self._sql = sqlite3.connect(f"{address}?immutable=1", uri=True, check_same_thread=False)
        except sqlite3.Error as error:
            raise _damaged(path, error) from None
        self._lock = threading.Lock()

    def close(self) -> None:
        self._sql.close()

    def rows(self, query: str, *values: object) -> list[Any]:
        """Runs an SQL query with these values, and returns all its rows."""
        try:
            with self._lock:
                return self._sql.execute(query, values).fetchall()
        except sqlite3.Error as error:
            require_full_text_search(error)
            if "fts5" in str(error):
                raise ComarcaError(f"the search is too complex ({error})") from None
            raise _damaged(self.path, error) from None


class DatabaseFile(ReadOnlyFile):
    """One database's file, with the ways to find records in it. A record's ordinal is its number in the file."""

    def __init__(self, path: Path, database: str) -> None:
        super().__init__(path)
        self.database = database

    def _has_table(self, name: str) -> bool:
        return bool(self.rows("SELECT 1 FROM sqlite_master WHERE name = ?", name))

    @cached_property
    def has_names(self) -> bool:
        """Tells whether the file has `names`, `lists` and the newer search terms, which the first release's lack."""
        return self._has_table("names")

    @cached_property
    def has_keys(self) -> bool:
        """Tells whether the file has the keys of names, and a harvest's items. Both came with edition 4."""
        return self._has_table("harvested")

    def _column(self, query: str, *values: object) -> list[Any]:
        """Runs an SQL query, and returns the first value of each row."""
        return [row[0] for row in self.rows(query, *values)]

    def _hits(self, condition: str, *values: object, rank: str = "0") -> list[Hit]:
        rows = self.rows(f"{_HIT.format(rank=rank)} {condition}", *values)
        return [
            Hit(self.database, record_id, heading, ENTITY_CLASSES.get(entity, ""), bool(live), sort, ordinal, place)
            for record_id, heading, entity, live, sort, ordinal, place in rows
        ]

    def batches(self) -> Iterator[list[RecordRow]]:
        """Yields the rows of all the records, a batch at a time, in the order in which they were loaded."""
        query = "SELECT * FROM records WHERE ordinal > ? ORDER BY ordinal LIMIT ?"
        last = 0
        while rows := self.rows(query, last, _RECORDS_AT_ONCE):
            batch = [RecordRow(*row) for row in rows]
            yield batch
            last = batch[-1].ordinal

    def records_at(self, ordinals: Iterable[int]) -> Iterator[Record]:
        """Yields the records with these ordinals in order, skipping absent ones."""
        for ordinal in sorted(ordinals):
            for values in self.rows("SELECT * FROM records WHERE ordinal = ?", ordinal):
                row = RecordRow(*values)
                yield record_of(self.database, row, self.bnf_targets([row]))

    def ordinals(self, record_id: str | None) -> list[int]:
        """Returns the ordinals of the records with this ID, or for None of those that have no ID."""
        return self._column("SELECT ordinal FROM headings WHERE id IS ? ORDER BY 1", record_id)

    def all_ordinals(self) -> list[int]:
        return self._column("SELECT ordinal FROM headings ORDER BY ordinal")

    def last_ordinal(self) -> int:
        return int(self.rows("SELECT max(ordinal) FROM records")[0][0])

    def records(self, record_id: str, limit: int = _NO_LIMIT) -> list[Record]:
        """Returns the records with this ID, the live ones first. There is usually one."""
        query = "SELECT r.* FROM headings h JOIN records r USING (ordinal) WHERE h.id = ? ORDER BY h.live DESC, ordinal"
        query += f" LIMIT {limit:d}"
        rows = self.rows(query, record_id)
        if not rows and self.database == UNIMARC:  # the number may be a BnF $3
            rows = self.rows(query, unimarc.full_id(record_id, _SOME_BNF_ID))
        found = [RecordRow(*row) for row in rows]
        return [record_of(self.database, row, self.bnf_targets([row])) for row in found]

    def replacements(self, authority: Authority) -> list[Authority]:
        """Returns the live records that have taken the place of a deleted, split or merged one."""
        return self._authorities(Replacements(self).of_record(lineage_of(authority)).ids)

    def replacements_of_id(self, record_id: str) -> list[Authority]:
        """Returns the live records that have taken the place of an ID, which after a merge may have no record."""
        return self._authorities(Replacements(self).of_id(record_id).ids)

    def _authorities(self, ids: Iterable[str]) -> list[Authority]:
        """Returns the first record with each of these IDs, skipping absent ones."""
        authorities = []
        for record_id in ids:
            for record in self.records(record_id, limit=1):
                authorities.append(Authority(record))
        return authorities

    def _lineages_at(self, ordinals: Iterable[int]) -> list[Lineage]:
        return [lineage_of(Authority(record)) for record in self.records_at(ordinals)]

    def with_id(self, record_id: str) -> Lineage | None:
        """Returns the lineage of the first record with this ID, if there is one. `Replacements` asks for it."""
        authorities = self._authorities([record_id])
        return lineage_of(authorities[0]) if authorities else None

    def with_merged_id(self, record_id: str) -> list[Lineage]:
        """Returns the lineages of the records that this ID may have been merged into."""
        return self._lineages_at(self.ordinals_with_merged_id(record_id))

    def with_heading(self, text: str) -> list[Lineage]:
        """Returns the lineages of the records that may have this heading."""
        return self._lineages_at(self.called_like(text))

    def bnf_targets(self, rows: list[RecordRow]) -> dict[int, list[str]]:
        """Returns, by ordinal, the BnF IDs that these consecutive records link to, perhaps by their short numbers."""
        targets: dict[int, list[str]] = {}
        if self.database == UNIMARC:
            query = "SELECT ordinal, target FROM links WHERE ordinal BETWEEN ? AND ? AND target LIKE 'FRBNF%'"
            for ordinal, target in self.rows(query, rows[0].ordinal, rows[-1].ordinal):
                targets.setdefault(ordinal, []).append(target)
        return targets

    def hit(self, record_id: str) -> Hit | None:
        """Returns the record with this ID as a hit, preferring a live one, or None if there is none."""
        hits = self._hits("WHERE h.id = ? ORDER BY h.live DESC, ordinal LIMIT 1", record_id)
        return hits[0] if hits else None

    def entity_of(self, record_id: str) -> str:
        """Returns the entity type of a record that the file has."""
        return str(self._column("SELECT entity FROM headings WHERE id = ? ORDER BY live DESC, ordinal", record_id)[0])

    def ids_at(self, ordinals: Collection[int]) -> list[tuple[int, str | None]]:
        """Returns the ordinal and ID of each record with one of these ordinals."""
        query = "SELECT ordinal, id FROM headings WHERE ordinal IN (SELECT value FROM json_each(?))"
        return self.rows(query, json.dumps(list(ordinals)))

    def ordinals_of_ids_from(self, start: str) -> list[int]:
        """Returns the ordinals of the records whose IDs have this start."""
        return self._column("SELECT ordinal FROM headings WHERE id >= ? AND id < ?", start, start + alphabet.AFTER_ALL)

    def linking_to(self, record_id: str) -> list[int]:
        """Returns the ordinals of the records that name this ID."""
        return self._column("SELECT DISTINCT ordinal FROM links WHERE target = ?", record_id)

    def naming_by_short_number(self, record_id: str) -> list[int]:
        """Returns the ordinals of the records whose links may lead elsewhere once this ID has come or gone."""
        number = unimarc.short_number(record_id)
        is_a_short_number = record_id == number and len(number) == _SHORT_NUMBER_LENGTH
        if not is_a_short_number and not unimarc.is_bnf_id(record_id):
            return []
        start = unimarc.BNF_PREFIX + number
        query = "SELECT ordinal FROM links WHERE target = ? OR (target >= ? AND target < ?)"
        return self._column(query, number, start, start + alphabet.AFTER_ALL)

    def _with_key(self, index: str, text: str) -> list[int]:
        return self.first_found(f'"{terms.key_token(index, text)}"', _NO_LIMIT)

    def called_like(self, text: str) -> list[int]:
        """Returns the ordinals of all records with this name, whatever its dates and diacritics, and perhaps more."""
        return self._with_key(terms.NAME_KEYS, text)

    def mentioning(self, heading: str) -> list[int]:
        """Returns the ordinals of all records with this heading in a 310, and perhaps more."""
        return self._with_key(terms.MENTIONED_KEYS, heading)

    def ordinals_with_merged_id(self, record_id: str) -> list[int]:
        """Returns the ordinals of all records that this ID was merged into, and perhaps more."""
        return self._with_key(terms.MERGED_IDS, record_id) if self.database == UNIMARC else []

    def harvested(self, first: int, last: int) -> dict[int, Harvested]:
        """Returns the harvest's item for each record that came as one, from the ordinal `first` to `last`."""
        if not self.has_keys:
            return {}
        rows = self.rows("SELECT * FROM harvested WHERE ordinal BETWEEN ? AND ?", first, last)
        return {ordinal: Harvested(item, datestamp) for ordinal, item, datestamp in rows}

    def ordinals_of_item(self, item: str) -> list[int]:
        """Returns the ordinals of the records that came as this item of a harvest."""
        if not self.has_keys:
            return []
        return self._column("SELECT ordinal FROM harvested WHERE item = ?", item)

    def is_all_harvested(self) -> bool:
        """Tells whether the item of every record is known."""
        if not self.has_keys:
            return False
        return not self.rows("SELECT 1 FROM headings WHERE ordinal NOT IN (SELECT ordinal FROM harvested) LIMIT 1")

    def count_missing_from(self, other: "DatabaseFile") -> int:
        """Returns how many of this file's records the other lacks. Those without an ID are only counted."""
        missing = max(len(self.ordinals(None)) - len(other.ordinals(None)), 0)
        next_ids = "SELECT id FROM headings WHERE id > ? ORDER BY id LIMIT ?"
        count_absent = (
            "SELECT count(*) FROM json_each(?) WHERE NOT EXISTS (SELECT 1 FROM headings WHERE headings.id = value)"
        )
        last = ""
        while ids := self._column(next_ids, last, _IDS_AT_ONCE):
            missing += other._column(count_absent, json.dumps(ids))[0]
            last = ids[-1]
        return missing

    def count(self, match: str) -> int:
        """Returns how many records a full-text query finds."""
        ((count,),) = self.rows("SELECT count(*) FROM terms WHERE terms MATCH ?", match)
        return int(count)

    def search(self, match: str, limit: int | None, text: str = "") -> list[Hit]:
        """Returns the records that the full-text query `match` finds.

        The record that `text` names comes first, then the headings that begin with it.
        """
        if self.has_names:
            key = alphabet.sort_key(text)
            rank = _RANK.format(translation=_NAMED.format(f"< {VARIANT}"), variant=_NAMED.format(f"= {VARIANT}"))
        else:
            key = _sort_key_of_the_first_release(text)
            rank = _RANK.format(translation="0", variant="0")
        if limit is None:
            limit = _NO_LIMIT
        # An empty key goes as NULL, which fits no heading.
        exact_key = key or None
        unmarked_key = alphabet.unmarked(key) or None
        condition = "WHERE ordinal IN (SELECT rowid FROM terms WHERE terms MATCH ?4) ORDER BY place, sort, ordinal"
        return self._hits(f"{condition} LIMIT ?5", text, exact_key, unmarked_key, match, limit, rank=rank)

    def first_found(self, match: str, limit: int) -> list[int]:
        """Returns the first ordinals that a full-text query finds: unranked, but quickly however many there are."""
        return self._column("SELECT rowid FROM terms WHERE terms MATCH ? LIMIT ?", match, limit)

    def words(self, index: str, start: str) -> list[str]:
        """Returns the words of a search index that have this start."""
        # FTS5 lists its tokens only through such a table.
        self.rows("CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab(main, terms, row)")
        lowest = terms.token(index.lower(), start)
        query = "SELECT term FROM vocabulary WHERE term >= ? AND term < ?"
        tokens = self._column(query, lowest, lowest + alphabet.AFTER_ALL)
        prefix_length = len(index) + 1  # a token is the name of its index, a separator and the word
        return [token[prefix_length:] for token in tokens]

    def steps(self, record_id: str, code: str) -> list[Hit]:
        """Returns the live records one step up (BROADER) or down (NARROWER), whichever record states the link."""
        opposite = NARROWER if code == BROADER else BROADER
        stated_here = edge_property("5XX", code)
        stated_there = edge_property("5XX", opposite)
        return self._hits(f"WHERE ordinal IN ({STEPS}) ORDER BY sort, ordinal", record_id, stated_here, stated_there)

    def tree(self, record_id: str, code: str) -> Iterator[TreeTerm]:
        """Yields each term above (BROADER) or below (NARROWER) a record, depth first."""
        seen = {record_id}
        waiting = [(1, hit) for hit in reversed(self.steps(record_id, code))]
        while waiting:
            level, hit = waiting.pop()
            yield TreeTerm(level, hit, met_before=hit.id in seen)
            if hit.id and hit.id not in seen:
                seen.add(hit.id)
                waiting += [(level + 1, step) for step in reversed(self.steps(hit.id, code))]
