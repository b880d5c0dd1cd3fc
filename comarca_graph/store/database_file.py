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

_HIT = "SELECT h.id, h.heading, h.entity, h.live, h.sort, h.ordinal, {rank} AS place FROM headings h"
# ?1 is the text that is searched for, ?2 its sort key, and ?3 that key without diacritics.
_RANK = """CASE WHEN h.id = ?1 THEN 0 WHEN h.sort = ?2 THEN 2 - h.live WHEN {translation} THEN 3
    WHEN replace(h.sort, '~', '') = ?3 THEN 4 WHEN instr(replace(h.sort, '~', ''), ?3) = 1 THEN 5
    WHEN {variant} THEN 6 ELSE 7 END"""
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


class ReadOnlyFile:
    """An SQLite file in a generation. It never changes, and any thread may ask it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        # as_uri() puts a Windows share's host where SQLite allows none.
        address = re.sub("^file://(?!/)", "file:////", path.absolute().as_uri())
        try:
            self._sql = sqlite3.connect(f"{address}?immutable=1", uri=True, check_same_thread=False)
        except sqlite3.Error as error:
            raise _damaged(path, error) from None
        self._lock = threading.Lock()

    def close(self) -> None:
        self._sql.close()

    def rows(self, query: str, *values: object) -> list[Any]:
        try:
            with self._lock:
                return self._sql.execute(query, values).fetchall()
        except sqlite3.Error as error:
            require_full_text_search(error)
            if "fts5" in str(error):
                raise ComarcaError(f"the search is too complex ({error})") from None
            raise _damaged(self.path, error) from None


class DatabaseFile(ReadOnlyFile):
    """The file of one database."""

    def __init__(self, path: Path, database: str) -> None:
        super().__init__(path)
        self.database = database

    def _has_table(self, name: str) -> bool:
        return bool(self.rows("SELECT 1 FROM sqlite_master WHERE name = ?", name))

    @cached_property
    def has_names(self) -> bool:
        """False if the first release wrote it: then it has no `names` or `lists`, and fewer search terms."""
        return self._has_table("names")

    @cached_property
    def has_keys(self) -> bool:
        """False before edition 4: then it has no keys of names, and does not know a harvest's items."""
        return self._has_table("harvested")

    def _column(self, query: str, *values: object) -> list[Any]:
        return [row[0] for row in self.rows(query, *values)]

    def _hits(self, condition: str, *values: object, rank: str = "0") -> list[Hit]:
        rows = self.rows(f"{_HIT.format(rank=rank)} {condition}", *values)
        return [
            Hit(self.database, record_id, heading, ENTITY_CLASSES.get(entity, ""), bool(live), sort, ordinal, place)
            for record_id, heading, entity, live, sort, ordinal, place in rows
        ]

    def batches(self) -> Iterator[list[RecordRow]]:
        """All the records, in the order in which they were loaded."""
        last = 0
        while rows := self.rows("SELECT * FROM records WHERE ordinal > ? ORDER BY ordinal LIMIT 400", last):
            batch = [RecordRow(*row) for row in rows]
            yield batch
            last = batch[-1].ordinal

    def records_at(self, ordinals: Iterable[int]) -> Iterator[Record]:
        """Yields the records in these places, skipping empty ones."""
        for ordinal in sorted(ordinals):
            for values in self.rows("SELECT * FROM records WHERE ordinal = ?", ordinal):
                row = RecordRow(*values)
                yield record_of(self.database, row, self.bnf_targets([row]))

    def ordinals(self, record_id: str | None) -> list[int]:
        return [row[0] for row in self.rows("SELECT ordinal FROM headings WHERE id IS ? ORDER BY 1", record_id)]

    def all_ordinals(self) -> list[int]:
        return self._column("SELECT ordinal FROM headings ORDER BY ordinal")

    def last_ordinal(self) -> int:
        return int(self.rows("SELECT max(ordinal) FROM records")[0][0])

    def records(self, record_id: str, limit: int = -1) -> list[Record]:
        """Usually one; the live ones first."""
        query = "SELECT r.* FROM headings h JOIN records r USING (ordinal) WHERE h.id = ? ORDER BY h.live DESC, ordinal"
        query += f" LIMIT {limit:d}"
        rows = self.rows(query, record_id)
        if not rows and self.database == UNIMARC:  # the number may be a BnF $3
            rows = self.rows(query, unimarc.full_id(record_id, "FRBNF000000000"))
        found = [RecordRow(*row) for row in rows]
        return [record_of(self.database, row, self.bnf_targets([row])) for row in found]

    def replacements(self, authority: Authority) -> list[Authority]:
        """Returns the live records that have taken the place of a deleted, split or merged one."""
        return self._authorities(Replacements(self).of_record(lineage_of(authority)).ids)

    def replacements_of_id(self, record_id: str) -> list[Authority]:
        """Returns the same for an ID, which after a merge may have no record."""
        return self._authorities(Replacements(self).of_id(record_id).ids)

    def _authorities(self, ids: Iterable[str]) -> list[Authority]:
        return [Authority(record) for record_id in ids for record in self.records(record_id, limit=1)]

    def with_id(self, record_id: str) -> Lineage | None:
        return next(map(lineage_of, self._authorities([record_id])), None)

    def with_merged_id(self, record_id: str) -> list[Lineage]:
        return [lineage_of(Authority(record)) for record in self.records_at(self.ordinals_with_merged_id(record_id))]

    def with_heading(self, text: str) -> list[Lineage]:
        return [lineage_of(Authority(record)) for record in self.records_at(self.called_like(text))]

    def bnf_targets(self, rows: list[RecordRow]) -> dict[int, list[str]]:
        """By ordinal, the BnF IDs that these consecutive records link to, perhaps by their short numbers."""
        targets: dict[int, list[str]] = {}
        if self.database == UNIMARC:
            query = "SELECT ordinal, target FROM links WHERE ordinal BETWEEN ? AND ? AND target LIKE 'FRBNF%'"
            for ordinal, target in self.rows(query, rows[0].ordinal, rows[-1].ordinal):
                targets.setdefault(ordinal, []).append(target)
        return targets

    def hit(self, record_id: str) -> Hit | None:
        hits = self._hits("WHERE h.id = ? ORDER BY h.live DESC, ordinal LIMIT 1", record_id)
        return hits[0] if hits else None

    def entity_of(self, record_id: str) -> str:
        """Returns the entity type of a record that the file has."""
        return str(self._column("SELECT entity FROM headings WHERE id = ? ORDER BY live DESC, ordinal", record_id)[0])

    def ids_at(self, ordinals: Collection[int]) -> list[tuple[int, str | None]]:
        """Returns the ordinal and ID of each of these places that has a record."""
        query = "SELECT ordinal, id FROM headings WHERE ordinal IN (SELECT value FROM json_each(?))"
        return self.rows(query, json.dumps(list(ordinals)))

    def ordinals_of_ids_from(self, start: str) -> list[int]:
        """Returns the places of the records whose IDs begin so."""
        return self._column("SELECT ordinal FROM headings WHERE id >= ? AND id < ?", start, start + alphabet.AFTER_ALL)

    def linking_to(self, record_id: str) -> list[int]:
        """Returns the places of the records that name this ID."""
        return self._column("SELECT DISTINCT ordinal FROM links WHERE target = ?", record_id)

    def naming_by_short_number(self, record_id: str) -> list[int]:
        """Returns the places of the records whose links may lead elsewhere once this ID has come or gone."""
        number = unimarc.short_number(record_id)
        is_a_short_number = record_id == number and len(number) == 8
        if not is_a_short_number and not unimarc.is_bnf_id(record_id):
            return []
        start = unimarc.BNF_PREFIX + number
        query = "SELECT ordinal FROM links WHERE target = ? OR (target >= ? AND target < ?)"
        return self._column(query, number, start, start + alphabet.AFTER_ALL)

    def _with_key(self, index: str, text: str) -> list[int]:
        return self.first_found(f'"{terms.key_token(index, text)}"', -1)

    def called_like(self, text: str) -> list[int]:
        """Returns places among which are those of all records with this name, whatever its dates and diacritics."""
        return self._with_key(terms.NAME_KEYS, text)

    def mentioning(self, heading: str) -> list[int]:
        """Returns places among which are those of all records with this heading in a 310."""
        return self._with_key(terms.MENTIONED_KEYS, heading)

    def ordinals_with_merged_id(self, record_id: str) -> list[int]:
        """Returns places among which are those of all records that this ID was merged into."""
        return self._with_key(terms.MERGED_IDS, record_id) if self.database == UNIMARC else []

    def harvested(self, first: int, last: int) -> dict[int, Harvested]:
        """Returns the items that the records from one place to another came as, by ordinal."""
        if not self.has_keys:
            return {}
        rows = self.rows("SELECT * FROM harvested WHERE ordinal BETWEEN ? AND ?", first, last)
        return {ordinal: Harvested(item, datestamp) for ordinal, item, datestamp in rows}

    def ordinals_of_item(self, item: str) -> list[int]:
        """Returns the places of the records that came as this item of a harvest."""
        if not self.has_keys:
            return []
        return self._column("SELECT ordinal FROM harvested WHERE item = ?", item)

    def is_all_harvested(self) -> bool:
        """Tells whether the item of every record is known."""
        if not self.has_keys:
            return False
        return not self.rows("SELECT 1 FROM headings WHERE ordinal NOT IN (SELECT ordinal FROM harvested) LIMIT 1")

    def count_missing_from(self, other: "DatabaseFile") -> int:
        """Returns how many of its records the other file lacks, by their IDs or, without one, by their number."""
        missing = max(len(self.ordinals(None)) - len(other.ordinals(None)), 0)
        last = ""
        while ids := self._column("SELECT id FROM headings WHERE id > ? ORDER BY id LIMIT 5000", last):
            query = (
                "SELECT count(*) FROM json_each(?) WHERE NOT EXISTS (SELECT 1 FROM headings WHERE headings.id = value)"
            )
            missing += other._column(query, json.dumps(ids))[0]
            last = ids[-1]
        return missing

    def count(self, match: str) -> int:
        ((count,),) = self.rows("SELECT count(*) FROM terms WHERE terms MATCH ?", match)
        return int(count)

    def search(self, match: str, limit: int | None, text: str = "") -> list[Hit]:
        """The record that `text` names comes first, then the headings that begin with it."""
        if self.has_names:
            key = alphabet.sort_key(text)
            rank = _RANK.format(translation=_NAMED.format(f"< {VARIANT}"), variant=_NAMED.format(f"= {VARIANT}"))
        else:
            key = unicodedata.normalize("NFD", text.casefold().replace("đ", "d\u0335"))
            rank = _RANK.format(translation="0", variant="0")
        condition = "WHERE ordinal IN (SELECT rowid FROM terms WHERE terms MATCH ?4) ORDER BY place, sort, ordinal"
        values = (text, key or None, alphabet.unmarked(key) or None, match, -1 if limit is None else limit)
        return self._hits(f"{condition} LIMIT ?5", *values, rank=rank)

    def first_found(self, match: str, limit: int) -> list[int]:
        """Their ordinals, in no useful order, but quickly however many there are."""
        return [row[0] for row in self.rows("SELECT rowid FROM terms WHERE terms MATCH ? LIMIT ?", match, limit)]

    def words(self, index: str, start: str) -> list[str]:
        """Those of a search index that begin so."""
        self.rows("CREATE VIRTUAL TABLE IF NOT EXISTS temp.vocabulary USING fts5vocab(main, terms, row)")
        lowest = terms.token(index.lower(), start)
        rows = self.rows(
            "SELECT term FROM vocabulary WHERE term >= ? AND term < ?", lowest, lowest + alphabet.AFTER_ALL
        )
        return [term[len(index) + 1 :] for (term,) in rows]

    def steps(self, record_id: str, code: str) -> list[Hit]:
        """The live records one step up (g) or down (h), whichever record states the link."""
        names = (edge_property("5XX", each) for each in (code, NARROWER if code == BROADER else BROADER))
        return self._hits(f"WHERE ordinal IN ({STEPS}) ORDER BY sort, ordinal", record_id, *names)

    def tree(self, record_id: str, code: str) -> Iterator[TreeTerm]:
        """Each term above (g) or below (h), depth first."""
        seen = {record_id}
        waiting = [(1, hit) for hit in reversed(self.steps(record_id, code))]
        while waiting:
            level, hit = waiting.pop()
            yield TreeTerm(level, hit, met_before=hit.id in seen)
            if hit.id and hit.id not in seen:
                seen.add(hit.id)
                waiting += [(level + 1, step) for step in reversed(self.steps(hit.id, code))]
