"""Puts into a reader's words what a record's page shows besides its heading, notes and links.

- `place_of` gives a point on the map, from the coordinates in 123.
- `names` gives variants and parallel headings, each with the name of its language.
- `coded` gives dates and codes, so that 120 $a "a" becomes the value "female" under "gender".
- `elsewhere` gives what stands for the same person or thing in other systems, such as an ISNI or a Wikidata item.
"""

import datetime
import math
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ..format import tables
from ..format.codes import Label, code_list, language_tags, terms
from ..format.fields import FIELDS
from ..graph.particulars import centre_of, sides_of, web_address
from ..records.authority import AccessPoint, Authority, spaced_isni
from ..records.dates import lifespan
from ..records.model import UNIMARC, Field
from ..records.other_systems import identifier_iri, other_iri
from .entry import is_another_identifier, relation_name, tracing
from .language import Language

# The systems of a 017 whose pages we know: the name of each, and what the address of a page begins with.
_SYSTEMS_WITH_PAGES = {
    "wikidata": ("Wikidata", "https://www.wikidata.org/wiki/"),
    "viaf": ("VIAF", "https://viaf.org/viaf/"),
}
_ALIKE_IN_UNIMARC = ("101", "675")  # the coded fields that mean the same there as in COMARC
_PERSON = "a"  # the entity type
_TOPIC_OR_FORM = ("j", "l")  # the entity types
_CLOSEST_ZOOM = 13  # of a map
_DEGREES_ROUND_THE_WORLD = 360
_DECIMALS_OF_A_DEGREE = 6  # as in the graph
# The cm: properties that matter to cataloguers alone.
_HOUSEKEEPING = {
    "agency",
    "controlNumber",
    "differentiation",
    "encodingLevel",
    "governmentLevel",
    "headingStatus",
    "meeting",
    "rules",
    "script",
    "subjectUse",
    "transliteration",
}

Described = dict[str, list[str]]  # values under their label, such as {"gender": ["female"]}


class Elsewhere(NamedTuple):
    """What stands for a record's subject in another system: an identifier, a heading or a web page."""

    system: str
    text: str
    address: str | None  # of its page, if that is known
    remark: str = ""


class _CodedValue(NamedTuple):
    """A date or a code in a reader's words, with the cm: property that says what it is."""

    cm_property: str
    text: str


class Place(NamedTuple):
    """The centre of a record's area, and the area's extent from north to south, in degrees."""

    latitude: float
    longitude: float
    extent: float

    def in_degrees(self, language: Language) -> str:
        """Returns the centre in words, such as "46.05° N, 14.5° E"."""
        _ = language.gettext
        north_or_south = _("%(degrees)s° N") if self.latitude >= 0 else _("%(degrees)s° S")
        east_or_west = _("%(degrees)s° E") if self.longitude >= 0 else _("%(degrees)s° W")
        latitude = north_or_south % {"degrees": language.decimal(abs(self.latitude), places=4)}
        longitude = east_or_west % {"degrees": language.decimal(abs(self.longitude), places=4)}
        return f"{latitude}, {longitude}"

    @property
    def map_address(self) -> str:
        """Returns the address of a map that has a marker at the centre, and shows about the whole area."""
        zoom = _CLOSEST_ZOOM
        if self.extent:
            halvings = math.log2(_DEGREES_ROUND_THE_WORLD / self.extent)  # each step of zoom halves what is shown
            zoom = min(round(halvings), _CLOSEST_ZOOM)
        latitude, longitude = f"{self.latitude:.5f}", f"{self.longitude:.5f}"
        return f"https://www.openstreetmap.org/?mlat={latitude}&mlon={longitude}#map={zoom}/{latitude}/{longitude}"


def place_of(authority: Authority) -> Place | None:
    """Returns where a record's area lies, if it has coordinates. Only the first 123 counts, as in the graph."""
    fields = [field for field in authority.record.fields if field.tag == "123"]
    if not fields:
        return None
    sides = sides_of(fields[0])
    centre = centre_of(sides)
    if centre is None:
        return None
    latitude, longitude = centre
    extent = abs(sides["north"] - sides["south"])
    return Place(round(latitude, _DECIMALS_OF_A_DEGREE), round(longitude, _DECIMALS_OF_A_DEGREE), extent)


class NameInALanguage(NamedTuple):
    """A variant or a parallel heading, with the name of its language, or "" if the record does not say."""

    text: str
    language: str


def names(authority: Authority, points: list[AccessPoint], language: Language) -> list[NameInALanguage]:
    """Returns the texts of a record's access points, each once, with the names of their languages."""
    found = []
    for point in points:
        is_a_variant = point.tag[0] == "4"
        text = tracing(point, language) if is_a_variant else point.text
        if not text:
            continue
        tag = _language_tag_of(point, authority)
        language_name = language.label(_languages()[tag]) if tag else ""
        found.append(NameInALanguage(text, language_name))
    return list(dict.fromkeys(found))


def _language_tag_of(point: AccessPoint, authority: Authority) -> str:
    """Returns the BCP 47 tag of an access point's language, or "" if that is not known.

    A heading, and the variant of a topic or a form, is in the record's language unless it states another.
    The variant of a name or a title may be in any, so it has a language only if it states one.
    """
    if stated := authority.own_language(point):
        return stated
    is_a_heading = point.tag[0] == "2"
    is_a_variant = point.tag[0] == "4"
    if is_a_heading or (is_a_variant and authority.kind in _TOPIC_OR_FORM):
        return language_tags().get(authority.language, "")
    return ""


@cache
def _languages() -> dict[str, Label]:
    """Returns the names of the languages by their BCP 47 tags."""
    return {row["tag"]: Label(row["en"], row["sl"]) for row in tables.rows("languages")}


def coded(authority: Authority, language: Language) -> Described:
    """Returns all of a record's dates and coded values in words, under their labels."""
    facts, housekeeping = facts_and_housekeeping(authority, language)
    return facts | housekeeping


def facts_and_housekeeping(authority: Authority, language: Language) -> tuple[Described, Described]:
    """Returns what the codes say of the person, place or topic, and apart from it what they say of the record."""
    facts: Described = {}
    housekeeping: Described = {}
    for cm_property, text in [*_dates(authority, language), *_codes(authority, language)]:
        group = housekeeping if cm_property in _HOUSEKEEPING else facts
        label = language.label(terms()[cm_property])
        group.setdefault(label, []).append(text)
    return facts, housekeeping


def _dates(authority: Authority, language: Language) -> Iterator[_CodedValue]:
    """Yields a person's birth and death, or anything else's start and end: the whole date, or else the year."""
    events = ("birth", "death") if authority.kind == _PERSON else ("start", "end")
    for event, date in zip(events, lifespan(authority.record), strict=True):
        if date is None:
            continue
        if date.iso and not date.iso.startswith(("-", "0000")):  # Python has no dates before the year 1
            yield _CodedValue(f"{event}Date", language.date(datetime.date.fromisoformat(date.iso)))
        elif date.year:
            yield _CodedValue(f"{event}Year", _year(date.year, language))
        elif date.guessed_year:
            yield _CodedValue(f"{event}Year", _year(date.guessed_year, language) + "?")


def _year(year: int, language: Language) -> str:
    if year > 0:
        return str(year)
    return language.gettext("%(year)s BC") % {"year": -year}


def _codes(authority: Authority, language: Language) -> Iterator[_CodedValue]:
    """Yields the value of each subfield that has a cm: property."""
    for field in authority.record.fields:
        if field.tag not in FIELDS:
            continue
        if authority.record.database == UNIMARC and field.tag not in _ALIKE_IN_UNIMARC:
            continue
        for code, typed in field.subfields:
            definition = FIELDS[field.tag].subfields.get(code)
            if not definition or not definition.property:
                continue
            if value := typed.strip():
                list_name = "area" if field.tag == "160" else definition.codes
                yield _CodedValue(definition.property, _code_in_words(value, list_name, language))


def _code_in_words(code: str, list_name: str | None, language: Language) -> str:
    """Returns the name that a code has in its list. A code that is in no list stands as it is."""
    if not list_name:
        return code
    label = code_list(list_name).get(code)
    return language.label(label) if label else code


def elsewhere(authority: Authority, language: Language) -> Iterator[Elsewhere]:
    """Yields a record's identifiers, its web pages, and its headings in other systems."""
    yield from _isnis_and_orcids(authority)
    for field in authority.record.fields:
        if is_another_identifier(field):
            yield _other_identifier(field, language)
        elif field.tag == "856":
            for address in field.all("u"):
                yield Elsewhere(language.label(terms()["webPage"]), address, web_address(address), field.get("z"))
    for point in authority.variants + authority.parallels + authority.pending:
        if _is_from_elsewhere(point):
            yield _heading_elsewhere(point, language)


def _isnis_and_orcids(authority: Authority) -> Iterator[Elsewhere]:
    for identifier in authority.identifiers():
        if identifier.kind == "researcherCode":  # it is a part of the heading (200 $r), and has no address
            continue
        address = identifier_iri(identifier.kind, identifier.value)
        if identifier.kind == "isni":
            text = spaced_isni(identifier.value)
        else:
            text = address[-len("0000-0000-0000-0000") :]  # an ORCID's address ends with it, hyphens and all
        yield Elsewhere(identifier.kind.upper(), text, address)


def _other_identifier(field: Field, language: Language) -> Elsewhere:
    """Returns the identifier in a 017. It has an address if it is one itself, or if we know its system's pages."""
    system, number = field.get("2"), field.get("a")
    address = web_address(number)
    if system.lower() not in _SYSTEMS_WITH_PAGES:
        return Elsewhere(system or language.gettext("identifier"), number, address)
    name, start_of_address = _SYSTEMS_WITH_PAGES[system.lower()]
    return Elsewhere(name, number, address or web_address(start_of_address + number))


def _is_from_elsewhere(point: AccessPoint) -> bool:
    """Tells whether an access point is a 950, another system's variant, or another system's numbered heading."""
    if point.tag == "950":  # a link that awaits its record
        return True
    if not point.system:
        return False
    return point.tag[0] == "4" or bool(point.number)


def _heading_elsewhere(point: AccessPoint, language: Language) -> Elsewhere:
    if known_system := code_list("system").get(point.system):
        system = language.label(known_system)
    else:
        system = point.system or "950"
    remark = relation_name(point, language) if point.tag == "950" else ""
    return Elsewhere(system, point.text or point.number, other_iri(point.system, point.number), remark)
