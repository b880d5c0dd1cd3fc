"""Writes one database file, anew or as a revised copy of another."""

import shutil
import sqlite3
from collections.abc import Collection
from pathlib import Path

from . import lists
from .rows import Rows

# `Rows` says what the columns hold. `terms` is the full-text index, in which a row's number is a record's ordinal.
_SCHEMA = """
CREATE TABLE records (ordinal INTEGER PRIMARY KEY, id TEXT, occurrence INTEGER, data TEXT);
CREATE TABLE headings (
    ordinal INTEGER PRIMARY KEY, id TEXT, heading TEXT, sort TEXT, entity TEXT, live INTEGER, is_authority INTEGER
);
CREATE TABLE links (ordinal INTEGER, relation TEXT, target TEXT);
CREATE TABLE names (
    ordinal INTEGER, position INTEGER, sort TEXT, text TEXT, role INTEGER, language TEXT, code TEXT,
    PRIMARY KEY (ordinal, position)
) WITHOUT ROWID;
CREATE TABLE lists (name TEXT, ordinal INTEGER, PRIMARY KEY (name, ordinal)) WITHOUT ROWID;
CREATE TABLE harvested (ordinal INTEGER PRIMARY KEY, item TEXT, datestamp TEXT);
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
CREATE INDEX harvested_item ON harvested (item);
"""


class Writer:
    """An SQLite file that is being written. It has no journal, since a load that fails is thrown away whole."""

    def __init__(self, path: Path, database: str, *, copy_of: Path | None = None) -> None:
        self._database = database
        if copy_of:
            shutil.copyfile(copy_of, path)
        self._sql = sqlite3.connect(path)
        self._sql.executescript("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA cache_size=-100000;")
        if not copy_of:
            self._sql.executescript(_SCHEMA)

    def add(self, rows: Rows) -> None:
        """Adds the rows of some records to the tables."""
        self._sql.executemany("INSERT INTO records VALUES (?,?,?,?)", rows.records)
        self._sql.executemany("INSERT INTO headings VALUES (?,?,?,?,?,?,?)", rows.headings)
        self._sql.executemany("INSERT INTO terms (rowid, tokens) VALUES (?,?)", rows.terms)
        self._sql.executemany("INSERT INTO links VALUES (?,?,?)", rows.links)
        self._sql.executemany("INSERT INTO names VALUES (?,?,?,?,?,?,?)", rows.names)
        self._sql.executemany("INSERT INTO lists VALUES (?,?)", rows.categories)
        self._sql.executemany("INSERT INTO harvested VALUES (?,?,?)", rows.harvested)

    def finish(self) -> None:
        """Gives a new file its indexes and lists, once all the rows are in."""
        self._sql.executescript(_INDEXES)
        lists.list_all(self._sql, self._database)
        self._sql.commit()

    def replace(self, old: Rows, new: Rows, ordinals: Collection[int]) -> None:
        """Gives these records of a copied file other rows, and lists the records around them again."""
        around = lists.neighbours(self._sql, ordinals)
        # The full-text index keeps no copy of a record's tokens, so it must be given them again.
        self._sql.executemany("INSERT INTO terms (terms, rowid, tokens) VALUES ('delete',?,?)", old.terms)
        self._sql.executemany("DELETE FROM lists WHERE name = ? AND ordinal = ?", old.categories)
        for table in ("records", "headings", "links", "names", "harvested"):
            self._sql.executemany(f"DELETE FROM {table} WHERE ordinal = ?", [(ordinal,) for ordinal in ordinals])
        self.add(new)
        lists.list_again(self._sql, self._database, around | lists.neighbours(self._sql, ordinals))
        self._sql.commit()

    def close(self) -> None:
        self._sql.close()
