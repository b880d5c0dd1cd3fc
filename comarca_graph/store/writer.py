"""Writes one database file, anew or as a revised copy of another."""

import json
import shutil
import sqlite3
from collections.abc import Iterable
from pathlib import Path

from ..findings import Finding
from ..records.authority import Authority
from ..records.model import Record
from ..searching import terms
from .rows import Rows

_SCHEMA = """
CREATE TABLE records (ordinal INTEGER PRIMARY KEY, id TEXT, occurrence INTEGER, data TEXT);
CREATE TABLE headings (ordinal INTEGER PRIMARY KEY, id TEXT, heading TEXT, sort TEXT, entity TEXT, live INTEGER);
CREATE TABLE links (ordinal INTEGER, relation TEXT, target TEXT);
CREATE TABLE names (
    ordinal INTEGER, position INTEGER, sort TEXT, text TEXT, role INTEGER, language TEXT, code TEXT,
    PRIMARY KEY (ordinal, position)
) WITHOUT ROWID;
CREATE TABLE lists (name TEXT, ordinal INTEGER, PRIMARY KEY (name, ordinal)) WITHOUT ROWID;
CREATE TABLE findings (ordinal INTEGER, data TEXT, details TEXT);
CREATE TABLE involved (id TEXT, finding INTEGER, PRIMARY KEY (id, finding)) WITHOUT ROWID;
CREATE VIRTUAL TABLE terms USING fts5(tokens, content='', detail=none, columnsize=0, tokenize=ascii);
-- The index is written in pieces of 4 MB, which are merged once, at the end.
INSERT INTO terms (terms, rank) VALUES ('hashsize', 4000000), ('automerge', 0), ('crisismerge', 500);
"""
# The merging comes first, since the indexes can use the pages that it frees.
_INDEXES = """
INSERT INTO terms (terms) VALUES ('optimize');
INSERT INTO terms (terms, rank) VALUES ('automerge', 4), ('crisismerge', 16);
CREATE INDEX headings_id ON headings (id);
CREATE INDEX links_from ON links (ordinal);
CREATE INDEX links_to ON links (target);
CREATE INDEX names_sort ON names (sort);
CREATE INDEX findings_of ON findings (ordinal);
"""
_FORGET_THE_AUDIT = "DELETE FROM findings; DELETE FROM involved; DELETE FROM lists;"


class Writer:
    def __init__(self, path: Path, copy_of: Path | None = None) -> None:
        self._is_new = copy_of is None
        if copy_of:
            shutil.copyfile(copy_of, path)
        self._sql = sqlite3.connect(path)
        # No journal: a load that fails is thrown away whole.
        self._sql.executescript("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA cache_size=-100000;")
        self._sql.executescript(_SCHEMA if self._is_new else _FORGET_THE_AUDIT)

    def add(self, rows: Rows) -> None:
        self._sql.executemany("INSERT INTO records VALUES (?,?,?,?)", rows.records)
        self._sql.executemany("INSERT INTO headings VALUES (?,?,?,?,?,?)", rows.headings)
        self._sql.executemany("INSERT INTO terms (rowid, tokens) VALUES (?,?)", rows.terms)
        self._sql.executemany("INSERT INTO links VALUES (?,?,?)", rows.links)
        self._sql.executemany("INSERT INTO names VALUES (?,?,?,?,?,?,?)", rows.names)

    def remove(self, records: Iterable[Record]) -> None:
        """The full-text index keeps no copy of a record's tokens, so it must be given them again."""
        for record in records:
            tokens = terms.tokens(Authority(record))
            self._sql.execute(
                "INSERT INTO terms (terms, rowid, tokens) VALUES ('delete',?,?)", (record.ordinal, tokens)
            )
            for table in ("records", "headings", "links", "names"):
                self._sql.execute(f"DELETE FROM {table} WHERE ordinal = ?", (record.ordinal,))

    def make_searchable(self) -> None:
        if self._is_new:
            self._sql.executescript(_INDEXES)
        self._sql.commit()
        self._sql.execute("PRAGMA shrink_memory")  # the audit comes next, and needs it

    def add_audit(self, findings: Iterable[Finding], lists: Iterable[tuple[str, int]]) -> None:
        """What only all the records together can tell."""
        for number, finding in enumerate(findings, 1):
            data = json.dumps([finding.check, finding.severity, finding.message, finding.suggestion, finding._position])
            details = json.dumps([finding.edit, finding.fixable, finding._kind, finding._sketch])
            row = (number, finding._ordinal, data, details)
            self._sql.execute("INSERT INTO findings (rowid, ordinal, data, details) VALUES (?,?,?,?)", row)
            others = {*finding.related, finding.edit} - {None}
            self._sql.executemany("INSERT INTO involved VALUES (?,?)", [(other, number) for other in others])
        self._sql.executemany("INSERT INTO lists VALUES (?,?)", lists)
        self._sql.commit()

    def close(self) -> None:
        self._sql.close()
