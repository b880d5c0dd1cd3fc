"""Puts both layers of a record together."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ..format.relations import INVERSES
from ..records import unimarc
from ..records.authority import Authority
from ..records.model import UNIMARC, Record
from . import combinations, meaning, pseudonyms, structure
from .terms import PLACEHOLDER_BASE, record_iri, segment

_INVERSES = {name: inverse for name, inverse in INVERSES.items() if name != "realName"}  # pseudonyms.py writes that
_AMONG_PSEUDONYMS = _INVERSES | {"pseudonym": "pseudonym", "sharedPseudonym": "pseudonym"}


class Waiting(NamedTuple):
    """What some records give to the triples that can be written only after all the records."""

    names: list[combinations.TermNames]
    claims: list[pseudonyms.IdentityLink]

    def add(self, other: "Waiting") -> None:
        self.names.extend(other.names)
        self.claims.extend(other.claims)

    def turtle(self) -> str:
        return combinations.turtle(self.names) + pseudonyms.turtle(self.claims, self.claims)


class Chunk(NamedTuple):
    """The Turtle of one batch."""

    turtle: str
    waiting: Waiting


@dataclass(frozen=True, kw_only=True)
class Mapping:
    """How records become triples."""

    base: str = PLACEHOLDER_BASE
    inferred: frozenset[str] = frozenset()  # the databases whose links get their inverses too
    meaning_only: frozenset[str] = frozenset()  # the databases whose record layer is left out

    def treats_alike(self, other: "Mapping", database: str) -> bool:
        """Tells whether both give a database the same layers and inverses."""
        same_inverses = (database in self.inferred) == (database in other.inferred)
        return same_inverses and (database in self.meaning_only) == (database in other.meaning_only)

    def turtle(self, authority: Authority) -> str:
        """It needs terms.HEADER: one block for the record, then one for each field."""
        iri, database = record_iri(self.base, authority.record), authority.record.database
        has_fields = database not in self.meaning_only
        statements = _opening(authority, has_fields=has_fields)
        statements += dict.fromkeys(meaning.statements(authority, self.base))
        ties, rest = structure.fields(authority, iri) if has_fields else ([], "")
        if database in self.inferred:
            inverses = _AMONG_PSEUDONYMS if authority.is_pseudonym else _INVERSES
            edges = dict.fromkeys(meaning.edges(authority, self.base))
            rest += "".join(f"<{target}> cm:{inverses[name]} <{iri}> .\n" for name, target in edges if name in inverses)
        if database == UNIMARC:
            for merged_id in unimarc.merged_ids(authority.record):
                if merged_id != authority.record.id:
                    rest += f"<{self.base}{database}/{segment(merged_id)}> cm:replacedBy <{iri}> .\n"
        return _block(iri, statements + ties) + rest

    def __call__(self, records: list[Record]) -> Chunk:
        return self.chunk([Authority(record) for record in records])

    def chunk(self, authorities: list[Authority]) -> Chunk:
        turtle = "".join([self.turtle(authority) + "\n" for authority in authorities])
        return Chunk(turtle, Waiting(combinations.names_of(authorities, self.base), self.claims_of(authorities)))

    def turtle_of_a_batch(self, authorities: list[Authority]) -> str:
        """Returns what these records give by themselves, for rules that see one batch at a time."""
        claims = self.claims_of(authorities)
        return "".join(map(self.turtle, authorities)) + pseudonyms.turtle(claims, claims)

    def claims_of(self, authorities: list[Authority]) -> list[pseudonyms.IdentityLink]:
        """Returns what these records say of real and official names."""
        return [claim for each in authorities for claim in pseudonyms.claims_of(each, self.base, self.inferred)]


def _opening(authority: Authority, *, has_fields: bool) -> list[str]:
    classes = ["cm:Record", *meaning.classes(authority), *(structure.classes(authority) if has_fields else ())]
    return [f"a {', '.join(classes)}", f'cm:database "{authority.record.database}"']


def _block(iri: str, statements: list[str]) -> str:
    return f"<{iri}> " + " ;\n    ".join(statements) + " .\n"


def record_layer(authority: Authority, iri: str) -> str:
    """With the record's classes, which is all that our shapes need."""
    ties, fields = structure.fields(authority, iri)
    return _block(iri, _opening(authority, has_fields=True) + ties) + fields


def whole(chunks: Iterable[Chunk]) -> Iterator[str]:
    """The Turtle of all the batches, and then the edges that no batch could write alone."""
    waiting = Waiting([], [])
    for chunk in chunks:
        waiting.add(chunk.waiting)
        yield chunk.turtle
    if edges := waiting.turtle():
        yield edges
