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
        """The ID that the cell would be, or that its IRI ends in."""
        address = self.text.removeprefix("<").removesuffix(">")
        for start in self.iri_starts:
            if address.startswith(start):
                return unquote(address.removeprefix(start))
        return self.text

    @cached_property
    def isni(self) -> str | None:
        """The ISNI or ORCID that the cell holds, in any of its spellings."""
        text = self.text.upper().rstrip("/")
        for label in ("ISNI", "ORCID"):
            text = text.removeprefix(label).lstrip(": ")
        if "/" in text and not any(host in text for host in ("ISNI.ORG/", "ORCID.ORG/")):
            return None
        return compact_isni(text)

    @cached_property
    def has_a_name(self) -> bool:
        """Whether the cell holds a name, and not an identifier or nothing."""
        return bool(self.text) and not self.isni and self.record_id == self.text

    @cached_property
    def as_person(self) -> Name:
        return read_text(self.text, is_personal=True)

    @cached_property
    def as_thing(self) -> Name:
        return read_text(self.text, is_personal=False)

    @cached_property
    def claims(self) -> Claims:
        """What the properties say."""
        return read_claims(self.given)

    @cached_property
    def claims_about_a_person(self) -> list[Claim]:
        """What the properties say, and the dates in the cell too."""
        claims = list(self.claims.understood)
        dates = self.as_person.dates
        if dates.born:
            claims.append(Claim("birthYear", dates=(dates.born,)))
        if dates.died:
            claims.append(Claim("deathYear", dates=(dates.died,)))
        return claims

    @cached_property
    def years(self) -> list[int]:
        """The certain years in the cell and in its properties."""
        dates = [date for claim in self.claims_about_a_person for date in claim.dates]
        return [date.year for date in dates if date.year is not None]

    def takes(self, entity: str) -> bool:
        """Tells whether a record with this entity type is wanted."""
        return not self.types or ENTITY_CLASSES.get(entity) in self.types
