"""Records and fields, as they stand in a file."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple
from unicodedata import is_normalized, normalize

SGC = "sgc"
CONOR = "conor"
UNIMARC = "unimarc"
DATABASES = (SGC, CONOR, UNIMARC)

# A catalogue's titles have one of these in place of a database.
COMARC_B = "comarc-b"
UNIMARC_B = "unimarc-b"
BIBLIOGRAPHIC = (COMARC_B, UNIMARC_B)

PERSON = "a"  # the entity type

_DEFAULT_LEADER = "00000 x   2200000   450 "


@dataclass(slots=True)
class Field:
    """A field with subfields, or a control field, which has only `data`."""

    tag: str
    indicators: str
    subfields: list[tuple[str, str]]
    data: str | None = None

    def get(self, code: str) -> str:
        """Returns the first subfield with this code, without the spaces around it, or "" if there is none."""
        for found, value in self.subfields:
            if found == code:
                return value.strip()
        return ""

    def get_unstripped(self, code: str) -> str:
        """Returns the first subfield with this code, or "". Its spaces are kept, since coded data goes by position."""
        for found, value in self.subfields:
            if found == code:
                return value
        return ""

    def all(self, code: str) -> list[str]:
        """Returns the subfields with this code, without the spaces around them, skipping empty ones."""
        values = []
        for found, value in self.subfields:
            if found == code and value.strip():
                values.append(value.strip())
        return values

    def __str__(self) -> str:
        if self.data is not None:
            return f"{self.tag}    {self.data}"
        subfields = " ".join(f"${code} {value}" for code, value in self.subfields)
        return f"{self.tag} {self.indicators.replace(' ', '#')} {subfields}"


class Harvested(NamedTuple):
    """The item of an OAI-PMH harvest that a record came as."""

    item: str
    datestamp: str


@dataclass(slots=True)
class Record:
    """A record's fields, with where it came from."""

    fields: list[Field]
    leader: str | None = None
    database: str = ""
    file: str = ""
    line: int | None = None
    id: str | None = None
    ordinal: int = 0  # its place among all records of the run, from 1
    stored_ordinal: int = 0  # the place that it had when it was loaded, if it now comes from a store
    occurrence: int = 1  # 2 for the second record with this ID
    full_ids: dict[str, str] | None = None  # the IDs of the run's BnF records that it names by their short numbers
    harvested: Harvested | None = None

    def tagged(self, tag: str) -> Iterator[Field]:
        """Returns an iterator over the fields with this tag."""
        return (field for field in self.fields if field.tag == tag)

    def get(self, tag: str, code: str) -> str:
        """Returns a subfield of the first data field with this tag, or "" if there is none."""
        for field in self.fields:
            if field.tag == tag and field.data is None:
                return field.get(code)
        return ""


def find_id(fields: list[Field]) -> str | None:
    """Returns a record's ID: 000 $x, or else a control field 001. It is never 001 $x, which lists replacements."""
    control_number = None
    for field in fields:
        if field.tag == "000":
            if record_id := field.get("x"):
                return record_id
        elif field.tag == "001" and field.data and control_number is None:
            control_number = field.data.strip()
    return control_number or None


def compose(record: Record) -> Record:
    """Returns the record in Unicode NFC. It is the same object if the record is in NFC already."""
    for field in record.fields:
        if field.data and not is_normalized("NFC", field.data):
            return _composed(record)
        for _, value in field.subfields:
            if not value.isascii() and not is_normalized("NFC", value):
                return _composed(record)
    return record


def _composed(record: Record) -> Record:
    fields = [_composed_field(field) for field in record.fields]
    return replace(record, fields=fields, id=find_id(fields))


def _composed_field(field: Field) -> Field:
    subfields = [(code, normalize("NFC", value)) for code, value in field.subfields]
    data = field.data
    if data:
        data = normalize("NFC", data)
    return replace(field, subfields=subfields, data=data)


def mark_deleted(record: Record) -> None:
    """Gives the record the status d: in COMARC's 001 $a, or else in its leader."""
    for field in record.tagged("001"):
        if field.subfields:
            others = [(code, value) for code, value in field.subfields if code != "a"]
            field.subfields = [("a", "d"), *others]
            return
    leader = record.leader or _DEFAULT_LEADER
    record.leader = f"{leader[:5]}d{leader[6:]}"  # leader/5 is the status
