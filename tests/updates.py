"""A store without a graph, for the rules of updating. It is written in a tenth of the time."""

import json
from pathlib import Path

import pytest
from cases import reading_of, unimarc

from comarca_graph.files.forms.lines import typed
from comarca_graph.records.authority import Authority
from comarca_graph.records.model import DATABASES
from comarca_graph.store import folder, loading, updating
from comarca_graph.store.writing import StoreSettings


def idref(id, heading, *fields, merged=(), status="n"):
    """A person in UNIMARC, into whom the records with the IDs in `merged` were merged."""
    claims = [f"035 ## $a{number}$9sudoc" for number in merged]
    return unimarc(id, *claims, f"200 #1 $a{heading}", *fields, leader=f"{status}x  a")


class BareStore:
    """Loads and updates take the texts of records. A list of texts stands for a file of its own."""

    def __init__(self, tmp_path):
        self._tmp_path = Path(tmp_path)
        self._tmp_path.mkdir(exist_ok=True)
        self.path = self._tmp_path / "store"

    def _files(self, texts):
        days = texts if texts and isinstance(texts[0], list) else [texts]
        paths = [self._tmp_path / f"day-{number}" for number in range(1, len(days) + 1)]
        for path, day in zip(paths, days, strict=True):
            path.write_text("".join(day) or "<collection></collection>", encoding="utf-8")
        return paths

    def load(self, *texts, public=False, database=None):
        reading = reading_of(*self._files(texts), database=database)
        reading.withhold_in(DATABASES if public else ())
        loading.load(reading, self.path, StoreSettings(mapping=None))
        return self

    def update(self, *texts, public=False, database=None, mapping=None, **settings):
        reading = reading_of(*self._files(texts), database=database, is_update=True)
        given = updating.Update(reading=reading, harvest=reading.supply.harvest, database=database, public=public)
        return updating.update(given, self.path, StoreSettings(mapping=mapping, **settings))

    def undo(self):
        return updating.undo(self.path, StoreSettings(mapping=None))

    @property
    def manifest(self):
        return folder.read_manifest(self.path)

    @property
    def can_be_undone(self):
        return "undo" in self.manifest

    def facts(self, database):
        return self.manifest["databases"][database]

    def pretend(self, database, **facts):
        """Changes the facts about a database, as if another release had written it."""
        manifest = self.manifest
        manifest["databases"][database].update(facts)
        (self.path / folder.MANIFEST).write_text(json.dumps(manifest))

    def records(self):
        with folder.Store(self.path) as store:
            return [record for file in store.files.values() for record in file.records_at(file.all_ordinals())]

    def rows(self, database, table):
        with folder.Store(self.path) as store:
            return sorted(store.files[database].rows(f"SELECT * FROM {table}"))

    def headings(self):
        """The first word of each record's heading, in the store's order. A deleted record's is in brackets."""
        words = []
        for authority in map(Authority, self.records()):
            word = authority.heading.split()[0]
            words.append(word if authority.live else f"({word})")
        return " ".join(words)

    def showing(self, text):
        """The ID and the tag of each field that has this text."""
        return [
            f"{record.id} {field.tag}" for record in self.records() for field in record.fields if text in typed(field)
        ]


def rows(**cases):
    """The rows of a parametrized test, each under its name."""
    return [pytest.param(*case, id=name) for name, case in cases.items()]
