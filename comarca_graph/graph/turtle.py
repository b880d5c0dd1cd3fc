"""Writes records in Turtle, by putting the meaning layer and the record layer together."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..format.relations import INVERSES
from ..records import unimarc
from ..records.authority import Authority
from ..records.model import UNIMARC, Record
from . import combinations, meaning, pseudonyms, structure
from .terms import PLACEHOLDER_BASE, record_iri, segment

_INVERSES = INVERSES.copy()
del _INVERSES["realName"]  # pseudonyms.py writes its inverse
# If a record is itself a pseudonym, it is a pseudonym of its own pseudonyms, and not their real name.
_INVERSES_AMONG_PSEUDONYMS = _INVERSES | {"pseudonym": "pseudonym", "sharedPseudonym": "pseudonym"}


class Waiting(NamedTuple):
    """What is kept of some records for the triples that can be written only after all the records."""

    names: list[combinations.TermNames]
    identity_links: list[pseudonyms.IdentityLink]

    def add(self, other: "Waiting") -> None:
        """Takes in what is kept of some more records."""
        self.names.extend(other.names)
        self.identity_links.extend(other.identity_links)

    def turtle(self) -> str:
        """Returns the triples that had to wait."""
        return combinations.turtle(self.names) + pseudonyms.turtle(self.identity_links, self.identity_links)


class Chunk(NamedTuple):
    """The Turtle of one batch of records, and what is kept of them for the triples that must wait."""

    turtle: str
    waiting: Waiting


@dataclass(frozen=True, kw_only=True)
class Mapping:
    """How records become triples. Called with a batch of records, it returns their Chunk."""

    base: str = PLACEHOLDER_BASE
    inferred: frozenset[str] = frozenset()  # the databases whose links get their inverses too
    meaning_only: frozenset[str] = frozenset()  # the databases whose record layer is left out

    def treats_alike(self, other: "Mapping", database: str) -> bool:
        """Tells whether both give a database the same layers and inverses."""
        same_inverses = (database in self.inferred) == (database in other.inferred)
        same_layers = (database in self.meaning_only) == (database in other.meaning_only)
        return same_inverses and same_layers

    def turtle(self, authority: Authority) -> str:
        """Returns a record in Turtle: one block for the record, then one for each field. It needs terms.HEADER."""
        iri = record_iri(self.base, authority.record)
        database = authority.record.database
        has_fields = database not in self.meaning_only
        statements = _opening(authority, has_fields=has_fields)
        statements += dict.fromkeys(meaning.statements(authority, self.base))  # each of them once
        other_triples = ""
        if has_fields:
            fields = structure.fields(authority, iri)
            statements += fields.ties
            other_triples += fields.blocks
        if database in self.inferred:
            other_triples += self._inverse_edges(authority, iri)
        if database == UNIMARC:
            other_triples += self._edges_from_merged_records(authority.record, iri)
        return _block(iri, statements) + other_triples

    def _inverse_edges(self, authority: Authority, iri: str) -> str:
        """Returns the triples that lead back to a record from the records that it links to."""
        inverses = _INVERSES_AMONG_PSEUDONYMS if authority.is_pseudonym else _INVERSES
        triples = []
        for name, target in dict.fromkeys(meaning.edges(authority, self.base)):
            if name in inverses:
                triples.append(f"<{target}> cm:{inverses[name]} <{iri}> .\n")
        return "".join(triples)

    def _edges_from_merged_records(self, record: Record, iri: str) -> str:
        """Returns the triples that lead to a UNIMARC record from the IDs of the records that were merged into it."""
        triples = []
        for merged_id in unimarc.merged_ids(record):
            if merged_id != record.id:
                triples.append(f"<{self.base}{record.database}/{segment(merged_id)}> cm:replacedBy <{iri}> .\n")
        return "".join(triples)

    def __call__(self, records: list[Record]) -> Chunk:
        return self.chunk([Authority(record) for record in records])

    def chunk(self, authorities: list[Authority]) -> Chunk:
        """Returns the Turtle of a batch of records, with what is kept of them for the triples that must wait."""
        turtle = "".join([self.turtle(authority) + "\n" for authority in authorities])
        names = combinations.names_of(authorities, self.base)
        return Chunk(turtle, Waiting(names, self.identity_links_of(authorities)))

    def turtle_of_a_batch(self, authorities: list[Authority]) -> str:
        """Returns what these records give by themselves, for rules that see one batch at a time."""
        links = self.identity_links_of(authorities)
        return "".join(map(self.turtle, authorities)) + pseudonyms.turtle(links, links)

    def identity_links_of(self, authorities: list[Authority]) -> list[pseudonyms.IdentityLink]:
        """Returns what these records say of real and official names."""
        links = []
        for authority in authorities:
            links += pseudonyms.identity_links_of(authority, self.base, self.inferred)
        return links


def _opening(authority: Authority, *, has_fields: bool) -> list[str]:
    """Returns the statements that a record's block opens with: its classes and its database."""
    classes = ["cm:Record", *meaning.classes(authority)]
    if has_fields:
        classes += structure.classes(authority)
    return [f"a {', '.join(classes)}", f'cm:database "{authority.record.database}"']


def _block(iri: str, statements: list[str]) -> str:
    return f"<{iri}> " + " ;\n    ".join(statements) + " .\n"


def record_layer(authority: Authority, iri: str) -> str:
    """Returns a record's classes and its record layer in Turtle, which is all that our shapes need."""
    fields = structure.fields(authority, iri)
    statements = _opening(authority, has_fields=True) + fields.ties
    return _block(iri, statements) + fields.blocks


def whole(chunks: Iterable[Chunk]) -> Iterator[str]:
    """Yields the Turtle of all the batches, and then the edges that no batch could write alone."""
    waiting = Waiting([], [])
    for chunk in chunks:
        waiting.add(chunk.waiting)
        yield chunk.turtle
    if edges := waiting.turtle():
        yield edges
