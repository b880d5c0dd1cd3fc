"""A record's coded fields and names in words, its place, and its identifiers with their addresses."""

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
from ..records.model import UNIMARC
from ..records.other_systems import identifier_iri, other_iri
from .entry import relation_name, tracing
from .language import Language

_HUBS = {"wikidata": ("Wikidata", "https://www.wikidata.org/wiki/"), "viaf": ("VIAF", "https://viaf.org/viaf/")}
_ALIKE_IN_UNIMARC = ("101", "675")
_TERMS = ("j", "l")  # the entity types of topics and forms
_CLOSEST_ZOOM = 13
# The cm: properties that matter to cataloguers alone.
_HOUSEKEEPING = {
    *("agency", "controlNumber", "differentiation", "encodingLevel", "governmentLevel", "headingStatus", "meeting"),
    *("rules", "script", "subjectUse", "transliteration"),
}

Described = dict[str, list[str]]  # values, by the name of what they are


class Elsewhere(NamedTuple):
    system: str
    text: str
    address: str | None
    remark: str = ""


class Place(NamedTuple):
    """The centre of a record's area, and the area's extent from north to south, in degrees."""

    latitude: float
    longitude: float
    extent: float

    def in_degrees(self, language: Language) -> str:
        _ = language.gettext
        north = _("%(degrees)s° N") if self.latitude >= 0 else _("%(degrees)s° S")
        east = _("%(degrees)s° E") if self.longitude >= 0 else _("%(degrees)s° W")
        latitude, longitude = (language.decimal(abs(each), places=4) for each in (self.latitude, self.longitude))
        return f"{north % {'degrees': latitude}}, {east % {'degrees': longitude}}"

    @property
    def map_address(self) -> str:
        """The address of a map with a marker, which shows about the whole area."""
        zoom = _CLOSEST_ZOOM
        if self.extent:
            zoom = min(round(math.log2(360 / self.extent)), _CLOSEST_ZOOM)  # each step halves what is shown
        latitude, longitude = f"{self.latitude:.5f}", f"{self.longitude:.5f}"
        return f"https://www.openstreetmap.org/?mlat={latitude}&mlon={longitude}#map={zoom}/{latitude}/{longitude}"


def place_of(authority: Authority) -> Place | None:
    """Only the first 123 counts, as in the graph."""
    field = next((field for field in authority.record.fields if field.tag == "123"), None)
    sides = sides_of(field) if field else {}
    centre = centre_of(sides)
    if centre is None:
        return None
    return Place(round(centre[0], 6), round(centre[1], 6), abs(sides["north"] - sides["south"]))


class NameInALanguage(NamedTuple):
    """A variant or a parallel heading, with the name of its language, or "" if the record does not say."""

    text: str
    language: str


def names(authority: Authority, points: list[AccessPoint], language: Language) -> list[NameInALanguage]:
    """A heading, and a term's variant, is in the record's language unless it states another.

    The variant of a name or a title may be in any, so it has a language only if it states one.
    """
    found = []
    for point in points:
        tag = authority.own_language(point)
        is_a_terms_variant = point.tag[0] == "4" and authority.kind in _TERMS
        if not tag and (point.tag[0] == "2" or is_a_terms_variant):
            tag = language_tags().get(authority.language, "")
        text = tracing(point, language) if point.tag[0] == "4" else point.text
        if text:
            found.append(NameInALanguage(text, language.label(_languages()[tag]) if tag else ""))
    return list(dict.fromkeys(found))


@cache
def _languages() -> dict[str, Label]:
    """Returns the names of the languages by their BCP 47 tags."""
    return {row["tag"]: Label(row["en"], row["sl"]) for row in tables.rows("languages")}


def coded(authority: Authority, language: Language) -> Described:
    """Returns a record's dates and coded values by what they are."""
    facts, housekeeping = coded_in_two(authority, language)
    return facts | housekeeping


def coded_in_two(authority: Authority, language: Language) -> tuple[Described, Described]:
    """Returns what the codes say of the person, place or topic, and apart from it what they say of the record."""
    facts: Described = {}
    housekeeping: Described = {}
    for term, value in [*_dates(authority, language), *_codes(authority, language)]:
        group = housekeeping if term in _HOUSEKEEPING else facts
        group.setdefault(language.label(terms()[term]), []).append(value)
    return facts, housekeeping


def _dates(authority: Authority, language: Language) -> Iterator[tuple[str, str]]:
    events = ("birth", "death") if authority.kind == "a" else ("start", "end")
    for event, date in zip(events, lifespan(authority.record), strict=True):
        if date is None:
            continue
        if date.iso and not date.iso.startswith(("-", "0000")):
            yield f"{event}Date", language.date(datetime.date.fromisoformat(date.iso))
        elif date.year:
            yield f"{event}Year", _year(date.year, language)
        elif date.guessed_year:
            yield f"{event}Year", _year(date.guessed_year, language) + "?"


def _year(year: int, language: Language) -> str:
    return str(year) if year > 0 else language.gettext("%(year)s BC") % {"year": -year}


def _codes(authority: Authority, language: Language) -> Iterator[tuple[str, str]]:
    """Yields each coded value after its cm: property. A code that is in no list stands as it is."""
    for field in authority.record.fields:
        if field.tag not in FIELDS:
            continue
        if authority.record.database == UNIMARC and field.tag not in _ALIKE_IN_UNIMARC:
            continue
        for code, typed in field.subfields:
            subfield, value = FIELDS[field.tag].subfields.get(code), typed.strip()
            if not subfield or not subfield.property or not value:
                continue
            list_name = "area" if field.tag == "160" else subfield.codes
            label = code_list(list_name).get(value) if list_name else None
            yield subfield.property, language.label(label) if label else value


def elsewhere(authority: Authority, language: Language) -> Iterator[Elsewhere]:
    for kind, number, _ in authority.identifiers():
        if kind != "researcherCode":
            address = identifier_iri(kind, number)
            yield Elsewhere(kind.upper(), spaced_isni(number) if kind == "isni" else address[-19:], address)
    for field in authority.record.fields:
        system, number = field.get("2"), field.get("a")
        if field.tag == "017" and number and system.lower() != "orcid":
            name, start = _HUBS.get(system.lower(), (system or language.gettext("identifier"), None))
            yield Elsewhere(name, number, web_address(number) or (start and web_address(start + number)))
        elif field.tag == "856":
            for address in field.all("u"):
                yield Elsewhere(language.label(terms()["webPage"]), address, web_address(address), field.get("z"))
    for point in authority.variants + authority.parallels + authority.pending:
        if point.tag == "950" or (point.system and (point.tag[0] == "4" or point.number)):
            known = code_list("system").get(point.system)
            remark = relation_name(point, language) if point.tag == "950" else ""
            name = language.label(known) if known else point.system or "950"
            yield Elsewhere(name, point.text or point.number, other_iri(point.system, point.number), remark)
