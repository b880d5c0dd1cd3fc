"""A record's page described for search engines, in schema.org's terms. It says nothing that the page does not."""

from typing import Any

from ...display import entry
from ...display.particulars import Elsewhere, place_of
from ...format import tables
from ...format.codes import ENTITY_CLASSES
from ...records.authority import Authority
from ...records.dates import lifespan

_DATES = {"Person": ("birthDate", "deathDate"), "Organization": ("foundingDate", "dissolutionDate")}
_OF_THE_SAME_ENTITY = ("ISNI", "ORCID", "Wikidata", "VIAF")


def _type_of(authority: Authority) -> str:
    for row in tables.rows("alignments"):
        if row["term"] == ENTITY_CLASSES.get(authority.kind):
            return row["others"].split()[0].removeprefix("schema:")
    return "Thing"


def description(authority: Authority, *, address: str, name: str, elsewhere: list[Elsewhere]) -> dict[str, Any]:
    kind = _type_of(authority)
    other_names = [
        point.text for point in authority.headings + authority.parallels + authority.variants if not point.system
    ]
    same_entity = [other.address for other in elsewhere if other.system in _OF_THE_SAME_ENTITY]
    described: dict[str, Any] = {
        "@context": "https://schema.org",
        "@type": kind,
        "@id": address,
        "identifier": authority.record.id,
        "name": name,
        "alternateName": [text for text in dict.fromkeys(other_names) if text not in ("", name)],
        "description": " ".join(entry.notes(authority)),
        "sameAs": list(filter(None, same_entity)),
    }
    for key, date in zip(_DATES.get(kind, ()), lifespan(authority.record), strict=False):
        if date and date.year and date.year > 0:
            described[key] = date.iso or f"{date.year:04}"
    place = place_of(authority)
    if place and kind == "Place":
        described["geo"] = {"@type": "GeoCoordinates", "latitude": place.latitude, "longitude": place.longitude}
    return {key: value for key, value in described.items() if value}
