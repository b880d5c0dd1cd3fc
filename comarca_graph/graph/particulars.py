"""The parts of the meaning layer that are worked out from a field: a name's parts, dates, places and addresses."""

import re
from collections.abc import Iterator
from typing import NamedTuple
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
# The cm: property for each part of a heading, by tag and subfield code.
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
_FORENAME_FIRST = "0"  # the second indicator of a 200 whose $a is a forename
_LEADING_PUNCTUATION = re.compile("^[,.;:] ")
_YEAR = re.compile(r"[0-9]{4}\b")
_COORDINATE = re.compile("([ewns])([0-9]{3})([0-5][0-9])([0-5][0-9])")  # hemisphere, degrees, minutes, seconds
_WEB_ADDRESS = re.compile(r"(?i:https?|ftp)://\S")
_NOT_IN_AN_IRI = re.compile(r'[\s"<>\\^`{|}]')


class _AreaSide(NamedTuple):
    """One of the four limits of an area, as a subfield of 123 gives it."""

    name: str
    hemispheres: str  # the letters that its value may begin with
    most_degrees: int


class _IdentifierHub(NamedTuple):
    """A service whose identifiers in 017 become IRIs."""

    namespace: str
    identifier: re.Pattern[str]


_SIDES = {
    "d": _AreaSide("west", "ew", 180),
    "e": _AreaSide("east", "ew", 180),
    "f": _AreaSide("north", "ns", 90),
    "g": _AreaSide("south", "ns", 90),
}
_HUBS = {
    "wikidata": _IdentifierHub("http://www.wikidata.org/entity/", re.compile("Q[1-9][0-9]*")),
    "viaf": _IdentifierHub("http://viaf.org/viaf/", re.compile("[1-9][0-9]*")),
}


def _without_typed_punctuation(value: str) -> str:
    """Returns one part of a heading without the punctuation that parts it from the others.

    Some agencies type it: "$aHorne, $bDonald", "$aHorne $b, Donald".
    """
    return _LEADING_PUNCTUATION.sub("", plain(value)).rstrip(",")


def heading_parts(authority: Authority) -> Iterator[str]:
    """Yields a statement for each part of a record's headings, such as a surname or a subdivision."""
    for point in authority.headings:
        field = authority.record.fields[point.position - 1]
        if field.tag not in PARTS or field.get("1"):  # after $1, the codes are those of another field
            continue
        for code, value in field.subfields:
            name = PARTS[field.tag].get(code)
            if not name:
                continue
            text = _without_typed_punctuation(value)
            if not text:
                continue
            if name == "surname" and field.indicators[1] == _FORENAME_FIRST:
                name = "forename"
            yield f"cm:{name} {literal(text)}"
            if name == "meetingDate":
                yield from _meeting_year(text)


def _meeting_year(meeting_date: str) -> Iterator[str]:
    """Yields the statement for the year that a meeting's date begins with, if it does."""
    if year := _YEAR.match(meeting_date):
        yield f"cm:meetingYear {int(year.group())}"


def dates(authority: Authority) -> Iterator[str]:
    """Yields the statements for a person's birth and death, or for the start and end of anything else."""
    is_person = authority.kind == "a"
    events = ("birth", "death") if is_person else ("start", "end")
    for event, date in zip(events, lifespan(authority.record), strict=True):
        if not date:
            continue
        if date.year is not None:
            yield f"cm:{event}Year {date.year}"
            if iso := date.iso:
                yield f'cm:{event}Date "{iso}"^^xsd:date'
        elif date.guessed_year is not None:
            yield f"cm:approximate{event.title()}Year {date.guessed_year}"


def _degrees(text: str, side: _AreaSide) -> float | None:
    """Returns a coordinate such as "e0143000" in degrees, or None if it cannot be this side's."""
    found = _COORDINATE.fullmatch(text)
    if not found:
        return None
    hemisphere, whole_degrees, minutes, seconds = found.groups()
    degrees = int(whole_degrees) + int(minutes) / 60 + int(seconds) / 3600
    if hemisphere not in side.hemispheres or degrees > side.most_degrees:
        return None
    return -degrees if hemisphere in "ws" else degrees


def sides_of(field: Field) -> dict[str, float]:
    """Returns in degrees those of a 123's western, eastern, northern and southern limits that can be read."""
    sides = {}
    for code, side in _SIDES.items():
        degrees = _degrees(field.get(code), side)
        if degrees is not None:
            sides[side.name] = degrees
    return sides


def centre_of(sides: dict[str, float]) -> tuple[float, float] | None:
    """Returns the latitude and longitude of an area's centre, if all four sides are known."""
    if len(sides) < len(_SIDES):
        return None
    width = (sides["east"] - sides["west"]) % 360  # the area may cross 180°
    if width == 0:  # it is a line, or goes all round the globe
        width = sides["east"] - sides["west"]
    latitude = (sides["north"] + sides["south"]) / 2
    longitude = (sides["west"] + width / 2 + 180) % 360 - 180  # brought back between -180° and 180°
    return latitude, longitude


def _coordinates(field: Field) -> Iterator[str]:
    """Yields the statements for the sides and the centre of the area in a 123."""
    sides = sides_of(field)
    for name, degrees in sides.items():
        yield f"cm:{name} {degrees:.6f}"
    if centre := centre_of(sides):
        latitude, longitude = centre
        yield f"geo:long {longitude:.6f}"
        yield f"geo:lat {latitude:.6f}"


def _identifier(field: Field) -> Iterator[str]:
    """Yields the statement for a 017's identifier. An ORCID gets none here, since `meaning.values` writes it."""
    system = field.get("2").lower()
    number = field.get("a")
    bare_number = number.rstrip("/").rpartition("/")[2].upper()  # it may have been given as an address
    hub = _HUBS.get(system)
    if hub and hub.identifier.fullmatch(bare_number):
        yield f"cm:{system} <{hub.namespace}{bare_number}>"
    elif number and system != "orcid":
        text = f"({system}){number}" if system else number
        yield f"cm:otherIdentifier {literal(text)}"


def web_address(text: str) -> str | None:
    """Returns the text as an IRI if it is a web or FTP address, and else None."""
    if not _WEB_ADDRESS.match(text):
        return None
    escaped = _NOT_IN_AN_IRI.sub(lambda sign: quote(sign.group()), text)
    try:
        return ox.NamedNode(escaped).value
    except ValueError:
        return None


def _web_pages(field: Field) -> Iterator[str]:
    for text in field.all("u"):
        if address := web_address(text):
            yield f"cm:webPage <{address}>"


def places_and_addresses(authority: Authority) -> Iterator[str]:
    """Yields the statements for a record's other identifiers (017), web pages (856) and coordinates (123).

    Only the first 123 counts, since the sides of two areas could not be told apart.
    """
    has_coordinates = False
    for field in authority.record.fields:
        if field.tag == "017":
            yield from _identifier(field)
        elif field.tag == "856":
            yield from _web_pages(field)
        elif field.tag == "123" and not has_coordinates:
            has_coordinates = True
            yield from _coordinates(field)
