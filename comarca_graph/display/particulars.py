"""A record's coded fields in words, and its identifiers with their addresses."""

from collections.abc import Iterator
from typing import NamedTuple

from ..format.codes import code_list, terms
from ..format.fields import FIELDS
from ..graph.particulars import web_address
from ..records.authority import Authority, spaced_isni
from ..records.dates import lifespan
from ..records.model import UNIMARC
from ..records.other_systems import identifier_iri, other_iri
from .entry import relation_name
from .language import Language

_HUBS = {"wikidata": ("Wikidata", "https://www.wikidata.org/wiki/"), "viaf": ("VIAF", "https://viaf.org/viaf/")}


class Elsewhere(NamedTuple):
    system: str
    text: str
    address: str | None
    remark: str = ""


def coded(authority: Authority, language: Language) -> dict[str, list[str]]:
    """Values by what they are. A code that is in no list stands as it is."""
    found: dict[str, list[str]] = {}

    def add(term: str, value: str) -> None:
        found.setdefault(language.label(terms()[term]), []).append(value)

    names = ("birth", "death") if authority.kind == "a" else ("start", "end")
    for name, date in zip(names, lifespan(authority.record), strict=True):
        if date and date.iso:
            add(f"{name}Date", date.iso)
        elif date and (date.year or date.guessed_year):
            add(f"{name}Year", str(date.year or f"{date.guessed_year}?"))
    for field in authority.record.fields:
        if field.tag not in FIELDS or (authority.record.database == UNIMARC and field.tag not in ("101", "675")):
            continue
        for code, value in field.subfields:
            subfield = FIELDS[field.tag].subfields.get(code)
            if subfield and subfield.property and (value := value.strip()):
                labels = code_list("area" if field.tag == "160" else subfield.codes) if subfield.codes else {}
                label = labels.get(value) or (code_list("local-area").get(value) if field.tag == "160" else None)
                add(subfield.property, language.label(label) if label else value)
    return found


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
