"""Records and fields, as they stand in a file."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple
from unicodedata import is_normalized, normalize

SGC, CONOR, UNIMARC = DATABASES = ("sgc", "conor", "unimarc")
COMARC_B, UNIMARC_B = BIBLIOGRAPHIC = ("comarc-b", "unimarc-b")  # in place of a database, for a catalogue's titles


@dataclass(slots=True)
class Field:
    """A field with subfields, or a control field, which has only `data`."""

    tag: str
    indicators: str
    subfields: list[tuple[str, str]]
    data: str | None = None

    def get(self, code: str) -> str:
        """The first such subfield without the spaces around it, or ""."""
        for found, value in self.subfields:
            if found == code:
                return value.strip()
        return ""

    def all(self, code: str) -> list[str]:
        return [value.strip() for found, value in self.subfields if found == code and value.strip()]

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
        return (field for field in self.fields if field.tag == tag)

    def get(self, tag: str, code: str) -> str:
        for field in self.fields:
            if field.tag == tag and field.data is None:
                return field.get(code)
        return ""


def find_id(fields: list[Field]) -> str | None:
    """000 $x, or else a control field 001. Never 001 $x, which lists replacements."""
    control = None
    for field in fields:
        if field.tag == "000" and (found := field.get("x")):
            return found
        if field.tag == "001" and field.data and control is None:
            control = field.data.strip()
    return control or None


def compose(record: Record) -> Record:
    """The record in Unicode NFC; the same object if it already is."""
    for field in record.fields:
        if field.data and not is_normalized("NFC", field.data):
            return _composed(record)
        for _, value in field.subfields:
            if not value.isascii() and not is_normalized("NFC", value):
                return _composed(record)
    return record


def _composed(record: Record) -> Record:
    fields = [
        replace(
            field,
            subfields=[(code, normalize("NFC", value)) for code, value in field.subfields],
            data=field.data and normalize("NFC", field.data),
        )
        for field in record.fields
    ]
    return replace(record, fields=fields, id=find_id(fields))


def mark_deleted(record: Record) -> None:
    """Gives the record the status d: in COMARC's 001 $a, or else in its leader."""
    if label := next((field for field in record.tagged("001") if field.subfields), None):
        label.subfields = [("a", "d"), *(pair for pair in label.subfields if pair[0] != "a")]
    else:
        leader = record.leader or "00000 x   2200000   450 "
        record.leader = f"{leader[:5]}d{leader[6:]}"
