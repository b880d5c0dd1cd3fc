"""Describes a record for search engines, in schema.org's terms. The description says nothing that the page does not."""

from typing import Any

from ...display import entry
from ...display.particulars import Elsewhere, place_of
from ...format import tables
from ...format.codes import ENTITY_CLASSES
from ...records.authority import Authority
from ...records.dates import lifespan

# What schema.org calls the start and the end of an entity, by its type.
_DATES = {"Person": ("birthDate", "deathDate"), "Organization": ("foundingDate", "dissolutionDate")}
# The systems whose records stand for the very same entity as ours.
_OF_THE_SAME_ENTITY = ("ISNI", "ORCID", "Wikidata", "VIAF")


def _type_of(authority: Authority) -> str:
    """Returns schema.org's type for a record's entity."""
    for row in tables.rows("alignments"):
        if row["term"] == ENTITY_CLASSES.get(authority.kind):
            return row["others"].split()[0].removeprefix("schema:")
    return "Thing"


def _alternate_names(authority: Authority, name: str) -> list[str]:
    """Returns the record's other names, each once, without those that come from other systems."""
    points = authority.headings + authority.parallels + authority.variants
    texts = [point.text for point in points if not point.system]
    return [text for text in dict.fromkeys(texts) if text not in ("", name)]


def _same_as(elsewhere: list[Elsewhere]) -> list[str]:
    addresses = []
    for other in elsewhere:
        if other.address and other.system in _OF_THE_SAME_ENTITY:
            addresses.append(other.address)
    return addresses


def _dates(authority: Authority, kind: str) -> dict[str, str]:
    """Returns the dates of a person or an organization, leaving out any before the year 1."""
    if kind not in _DATES:
        return {}
    dates = {}
    for key, date in zip(_DATES[kind], lifespan(authority.record), strict=True):
        if date is None or date.year is None:
            continue
        if date.year > 0:
            dates[key] = date.iso or f"{date.year:04}"
    return dates


def description(authority: Authority, *, address: str, name: str, elsewhere: list[Elsewhere]) -> dict[str, Any]:
    """Returns the JSON-LD that describes a record, without the keys that would be empty."""
    kind = _type_of(authority)
    described: dict[str, Any] = {
        "@context": "https://schema.org",
        "@type": kind,
        "@id": address,
        "identifier": authority.record.id,
        "name": name,
        "alternateName": _alternate_names(authority, name),
        "description": " ".join(entry.notes(authority)),
        "sameAs": _same_as(elsewhere),
        **_dates(authority, kind),
    }
    place = place_of(authority)
    if place and kind == "Place":
        described["geo"] = {"@type": "GeoCoordinates", "latitude": place.latitude, "longitude": place.longitude}
    return {key: value for key, value in described.items() if value}
