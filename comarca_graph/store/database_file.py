"""One database's records, search index and audit findings, in an SQLite file."""

import itertools
import json
import re
import sqlite3
import threading
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ..errors import ComarcaError
from ..findings import Finding
from ..format.codes import ENTITY_CLASSES
from ..format.relations import BROADER, NARROWER, edge_property
from ..records import alphabet, unimarc
from ..records.authority import Authority
from ..records.model import UNIMARC, Record
from ..searching import terms
from .rows import VARIANT, RecordRow, record_of

_LONGEST_CHAIN = 5000  # records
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


def _damaged(path: Path, error: sqlite3.Error) -> ComarcaError:
    return ComarcaError(f"{path.parent.parent}: the store is damaged ({error}); load the records again")


class DatabaseFile:
    def __init__(self, path: Path, database: str) -> None:
        self.path, self.database = path, database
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
            if "fts5" in str(error):
                raise ComarcaError(f"the search is too complex ({error})") from None
            raise _damaged(self.path, error) from None

    @cached_property
    def is_current(self) -> bool:
        """False if the first release wrote it: then it has no `names` or `lists`, and fewer search terms."""
        return bool(self.rows("SELECT 1 FROM sqlite_master WHERE name = 'names'"))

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
        """Those that there are."""
        for ordinal in sorted(ordinals):
            for values in self.rows("SELECT * FROM records WHERE ordinal = ?", ordinal):
                row = RecordRow(*values)
                yield record_of(self.database, row, self.bnf_targets([row]))

    def ordinals(self, record_id: str | None) -> list[int]:
        return [row[0] for row in self.rows("SELECT ordinal FROM headings WHERE id IS ? ORDER BY 1", record_id)]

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
        """The live records at the end of a deleted or split record's replacement chain."""
        ends: list[Authority] = []
        seen, waiting = {authority.record.id}, [] if authority.live else [authority]
        for deleted in itertools.islice(waiting, _LONGEST_CHAIN):
            for number in [point.number for point in deleted.pointers if point.tag == "001"]:
                for successor in map(Authority, self.records(number, limit=1) if number not in seen else ()):
                    (ends if successor.live else waiting).append(successor)
                seen.add(number)
        return ends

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

    def all_hits(self) -> list[Hit]:
        return self._hits("")

    def count(self, match: str) -> int:
        ((count,),) = self.rows("SELECT count(*) FROM terms WHERE terms MATCH ?", match)
        return int(count)

    def search(self, match: str, limit: int | None, text: str = "") -> list[Hit]:
        """The record that `text` names comes first, then the headings that begin with it."""
        if self.is_current:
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

    def findings(self, record: Record) -> list[Finding]:
        """What the audit found when the record was loaded."""
        findings = []
        for (data,) in self.rows("SELECT data FROM findings WHERE ordinal = ?", record.ordinal):
            check, severity, message, suggestion, position = json.loads(data)
            findings.append(Finding(check, severity, message, suggestion=suggestion, _position=position))
        return findings
