"""The parts of the meaning layer that are worked out from a field: a name's parts, dates, places and addresses."""

import re
from collections.abc import Iterator
from urllib.parse import quote

import pyoxigraph as ox

from ..records.authority import Authority
from ..records.dates import lifespan
from ..records.headings import plain
from ..records.model import Field
from .terms import literal

_SUBDIVISIONS = {
    "j": "formSubdivision",
    "x": "topicalSubdivision",
    "y": "geographicalSubdivision",
    "z": "chronologicalSubdivision",
}
_ENTRY = {"a": "entryElement"} | _SUBDIVISIONS
PARTS = {
    "200": {"a": "surname", "b": "forename", "c": "qualifier", "d": "numeration", "f": "dates"} | _SUBDIVISIONS,
    "210": _ENTRY
    | {"b": "subordinateUnit", "c": "qualifier", "d": "meetingNumber", "e": "meetingPlace", "f": "meetingDate"},
    "215": _ENTRY,
    "220": _ENTRY | {"c": "qualifier", "f": "dates"},
    "230": {"a": "title", "h": "partNumber", "i": "partName"} | _SUBDIVISIONS,
    "240": {"a": "author", "t": "title"} | _SUBDIVISIONS,
    "243": {"a": "author", "t": "title"} | _SUBDIVISIONS,
    "250": _ENTRY,
    "280": _ENTRY,
}
_SIDES = {"d": ("west", "ew", 180), "e": ("east", "ew", 180), "f": ("north", "ns", 90), "g": ("south", "ns", 90)}
_COORDINATE = re.compile("([ewns])([0-9]{3})([0-5][0-9])([0-5][0-9])")
_LEADING_PUNCTUATION = re.compile("^[,.;:] ")
_HUBS = {
    "wikidata": ("http://www.wikidata.org/entity/", re.compile("Q[1-9][0-9]*")),
    "viaf": ("http://viaf.org/viaf/", re.compile("[1-9][0-9]*")),
}


def _without_typed_punctuation(value: str) -> str:
    """Some agencies type the punctuation between a heading's parts: "$aHorne, $bDonald", "$aHorne $b, Donald"."""
    return _LEADING_PUNCTUATION.sub("", plain(value)).rstrip(",")


def heading_parts(authority: Authority) -> Iterator[str]:
    for point in authority.headings:
        field = authority.record.fields[point.position - 1]
        if field.tag not in PARTS or field.get("1"):  # after $1, the codes are those of another field
            continue
        for code, value in field.subfields:
            if (name := PARTS[field.tag].get(code)) and (text := _without_typed_punctuation(value)):
                if name == "surname" and field.indicators[1] == "0":
                    name = "forename"
                yield f"cm:{name} {literal(text)}"
                if name == "meetingDate" and (year := re.match(r"[0-9]{4}\b", text)):
                    yield f"cm:meetingYear {int(year.group())}"


def dates(authority: Authority) -> Iterator[str]:
    names = ("birth", "death") if authority.kind == "a" else ("start", "end")
    for name, date in zip(names, lifespan(authority.record), strict=True):
        if date and date.year is not None:
            yield f"cm:{name}Year {date.year}"
            if iso := date.iso:
                yield f'cm:{name}Date "{iso}"^^xsd:date'
        elif date and date.guessed_year is not None:
            yield f"cm:approximate{name.title()}Year {date.guessed_year}"


def _degrees(text: str, hemispheres: str, most: int) -> float | None:
    found = _COORDINATE.fullmatch(text)
    if not found or found.group(1) not in hemispheres:
        return None
    degrees = int(found.group(2)) + int(found.group(3)) / 60 + int(found.group(4)) / 3600
    return None if degrees > most else -degrees if found.group(1) in "ws" else degrees


def sides_of(field: Field) -> dict[str, float]:
    """Returns in degrees those of a 123's western, eastern, northern and southern limits that can be read."""
    sides = {}
    for code, (name, hemispheres, most) in _SIDES.items():
        degrees = _degrees(field.get(code), hemispheres, most)
        if degrees is not None:
            sides[name] = degrees
    return sides


def centre_of(sides: dict[str, float]) -> tuple[float, float] | None:
    """Returns the latitude and longitude of an area's centre, if all four sides are known."""
    if len(sides) < len(_SIDES):
        return None
    width = (sides["east"] - sides["west"]) % 360 or sides["east"] - sides["west"]  # it may cross 180°
    return (sides["north"] + sides["south"]) / 2, (sides["west"] + width / 2 + 180) % 360 - 180


def _coordinates(field: Field) -> Iterator[str]:
    sides = sides_of(field)
    yield from (f"cm:{name} {degrees:.6f}" for name, degrees in sides.items())
    if centre := centre_of(sides):
        latitude, longitude = centre
        yield f"geo:long {longitude:.6f}"
        yield f"geo:lat {latitude:.6f}"


def _identifier(field: Field) -> Iterator[str]:
    system, number = field.get("2").lower(), field.get("a")
    bare = number.rstrip("/").rpartition("/")[2].upper()
    if system in _HUBS and _HUBS[system][1].fullmatch(bare):
        yield f"cm:{system} <{_HUBS[system][0]}{bare}>"
    elif number and system != "orcid":
        yield f"cm:otherIdentifier {literal(f'({system}){number}' if system else number)}"


def web_address(text: str) -> str | None:
    """The text as an IRI, if it is a web or FTP address."""
    if not re.match(r"(?i:https?|ftp)://\S", text):
        return None
    try:
        return ox.NamedNode(re.sub(r'[\s"<>\\^`{|}]', lambda sign: quote(sign.group()), text)).value
    except ValueError:
        return None


def places_and_addresses(authority: Authority) -> Iterator[str]:
    """Only the first 123 counts, since the sides of two areas could not be told apart."""
    has_coordinates = False
    for field in authority.record.fields:
        if field.tag == "017":
            yield from _identifier(field)
        elif field.tag == "856":
            yield from (f"cm:webPage <{address}>" for address in map(web_address, field.all("u")) if address)
        elif field.tag == "123" and not has_coordinates:
            has_coordinates = True
            yield from _coordinates(field)
