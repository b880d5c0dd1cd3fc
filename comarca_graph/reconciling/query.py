"""One query: a cell of a spreadsheet, with the types and properties that came with it."""

import unicodedata
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import unquote

from ..format.codes import ENTITY_CLASSES
from ..records.authority import compact_isni
from ..records.headings import plain
from ..records.names import Name, read_text
from .claims import Claim, Claims, read_claims

LONGEST_TEXT = 300  # characters


@dataclass
class Query:
    """What a client asks about one cell."""

    text: str = ""
    types: frozenset[str] = frozenset()  # classes such as Person; any if there is none
    given: dict[str, list[str]] = field(default_factory=dict)  # values, by the ID or label of their property
    limit: int = 5
    iri_starts: tuple[str, ...] = ()  # what stands before the ID in the IRIs and addresses of the records
    is_cut: bool = field(default=False, init=False)  # whether the cell is too long to be read whole

    def __post_init__(self) -> None:
        self.is_cut = len(self.text) > LONGEST_TEXT
        self.text = plain(unicodedata.normalize("NFC", self.text[:LONGEST_TEXT]))

    @cached_property
    def record_id(self) -> str:
        """Returns the ID that the cell's IRI ends in, or else the whole cell, which may be an ID."""
        address = self.text.removeprefix("<").removesuffix(">")
        for start in self.iri_starts:
            if address.startswith(start):
                return unquote(address.removeprefix(start))
        return self.text

    @cached_property
    def isni(self) -> str | None:
        """Returns the ISNI or ORCID that the cell holds in any of its spellings, or None."""
        text = self.text.upper().rstrip("/")
        for label in ("ISNI", "ORCID"):
            text = text.removeprefix(label).lstrip(": ")
        is_their_address = "ISNI.ORG/" in text or "ORCID.ORG/" in text
        if "/" in text and not is_their_address:
            return None
        return compact_isni(text)

    @cached_property
    def has_a_name(self) -> bool:
        """Tells whether the cell holds a name, and not an ISNI, an IRI or nothing."""
        if not self.text or self.isni:
            return False
        is_an_iri = self.record_id != self.text
        return not is_an_iri

    @cached_property
    def as_person(self) -> Name:
        """Returns the cell, read as a person's name."""
        return read_text(self.text, is_personal=True)

    @cached_property
    def as_thing(self) -> Name:
        """Returns the cell, read as the name of anything but a person."""
        return read_text(self.text, is_personal=False)

    @cached_property
    def claims(self) -> Claims:
        """Returns what the query's properties say."""
        return read_claims(self.given)

    @cached_property
    def claims_about_a_person(self) -> list[Claim]:
        """Returns what the query's properties say, and what the dates in the cell say too."""
        claims = list(self.claims.understood)
        dates = self.as_person.dates
        if dates.born:
            claims.append(Claim("birthYear", dates=(dates.born,)))
        if dates.died:
            claims.append(Claim("deathYear", dates=(dates.died,)))
        return claims

    @cached_property
    def years(self) -> list[int]:
        """Returns the certain years in the cell and in its properties."""
        years = []
        for claim in self.claims_about_a_person:
            for date in claim.dates:
                if date.year is not None:
                    years.append(date.year)
        return years

    def takes(self, entity: str) -> bool:
        """Tells whether a record with this entity type is wanted."""
        return not self.types or ENTITY_CLASSES.get(entity) in self.types
