"""Looks into a store, as no user can."""

from pathlib import Path

import comarca_graph
from comarca_graph.store import folder


def contents(path):
    """A store's triples and facts, and by record its data, its rows in every table, and its search tokens."""
    with folder.Store(Path(path)) as store:
        # After an update, a store may fear that it holds something private which has in fact gone.
        facts = {name: facts | {"private": not facts["public"]} for name, facts in store.databases.items()}
        held = {"graph": set(map(str, folder.open_graph(store.generation))), "facts": facts}
        for name, file in store.files.items():
            rows = [row for batch in file.batches() for row in batch]
            key = {row.ordinal: (row.id, row.occurrence) for row in rows}
            file.rows("CREATE VIRTUAL TABLE temp.tokens USING fts5vocab(main, terms, instance)")
            held[name] = {
                "records": [row[1:] for row in rows],
                "tokens": {(key[ordinal], term) for ordinal, term in file.rows("SELECT doc, term FROM tokens")},
                "lists": {(name, key[ordinal]) for name, ordinal in file.rows("SELECT * FROM lists")},
            }
            for table in ("headings", "links", "names", "harvested"):
                held[name][table] = {(key[row[0]], *row[1:]) for row in file.rows(f"SELECT * FROM {table}")}
        return held


def headings(store, *ids):
    """The heading of each record with one of these IDs, and whether it is live."""
    asked = " ".join(f'"{id}"' for id in ids)
    query = f"SELECT ?h ?live {{ VALUES ?id {{ {asked} }} ?r cm:id ?id ; cm:heading ?h ; cm:live ?live }} ORDER BY ?h"
    return [(str(heading), live.value) for heading, live in comarca_graph.query(store, query)]


def has_bytes(store, text):
    """Whether any file of a store has this text. The graph's are compressed, so it must be long and unlike all else."""
    return any(text.encode() in file.read_bytes() for file in Path(store).rglob("*") if file.is_file())
