"""The meaning layer: what a record says, for people who query."""

from collections.abc import Container, Iterator
from functools import cache, lru_cache

from ..format.codes import ENTITY_CLASSES, RECORD_CLASSES, code_list
from ..format.fields import FIELDS
from ..format.relations import BROADER, NARROWER, VARIANT_PROPERTIES, edge_property
from ..records.alphabet import sort_key
from ..records.authority import Authority
from ..records.headings import note_text
from ..records.model import UNIMARC
from ..records.other_systems import identifier_iri, other_iri
from . import particulars
from .terms import code_iri, literal, record_iri, segment

_VALUES = {
    tag: valued
    for tag, field in FIELDS.items()
    if (valued := {code: subfield for code, subfield in field.subfields.items() if subfield.property})
}
_NOTES = {tag: field.note for tag, field in FIELDS.items() if field.note}
# Where UNIMARC gives a subfield another sense or form than COMARC, it stays in the record layer.
_SHARED_WITH_UNIMARC = ("035", "101", "160", "675", "686", "801")
_LANGUAGE = "cm:language "
# schema.org has one property for an agent's language and another for a work's.
_LANGUAGE_OF = dict.fromkeys("abe", "cm:knownLanguage ") | dict.fromkeys("fhi", "cm:titleLanguage ")
_PENDING = {BROADER: ("broadMatch", "otherBroader"), NARROWER: ("narrowMatch", "otherNarrower")}


def classes(authority: Authority) -> list[str]:
    named = (ENTITY_CLASSES.get(authority.kind), RECORD_CLASSES.get(authority.record_type))
    return [f"cm:{name}" for name in named if name]


def edges(authority: Authority, base: str) -> list[tuple[str, str]]:
    """Each link as its cm: property and the IRI of its target."""
    space = f"{base}{authority.record.database}/"
    return [(edge_property(link.tag, link.relation), space + segment(link.number)) for link in authority.links()]


@cache
def _coded(name: str, codes: str) -> dict[str, str]:
    return {code: f"cm:{name} <{code_iri(codes, code)}>" for code in code_list(codes)}


@lru_cache(maxsize=10_000)  # most of these fields are the same in thousands of records
def _field_values(tag: str, *subfields: tuple[str, str]) -> tuple[str, ...]:
    statements = []
    for code, value in subfields:
        if (subfield := _VALUES[tag].get(code)) and (value := value.strip()):
            # Either subfield of 160 may hold a code of either list.
            codes = "area" if tag == "160" else subfield.codes
            if not codes:
                statements.append(f"cm:{subfield.property} {literal(value)}")
            elif statement := _coded(subfield.property, codes).get(value):
                statements.append(statement)
    return tuple(statements)


def values(authority: Authority, tags: Container[str] = _VALUES) -> list[str]:
    """The identifiers, and the classes and codes in these fields."""
    statements = [
        f"cm:{kind} " + (literal(number) if kind == "researcherCode" else f"<{identifier_iri(kind, number)}>")
        for kind, number, _ in authority.identifiers()
    ]
    unimarc = authority.record.database == UNIMARC
    for field in authority.record.fields:
        if field.tag in tags and not (unimarc and field.tag not in _SHARED_WITH_UNIMARC):
            statements += _field_values(field.tag, *field.subfields)
    return statements


def _pending(authority: Authority, iri: str) -> Iterator[str]:
    """A 950 leads to another system's concept or, for want of an IRI, to the field itself."""
    for point in authority.pending:
        match, other = _PENDING.get(point.relation, ("relatedMatch", "otherRelated"))
        target = other_iri(point.system, point.number)
        yield f"skos:{match} <{target}>" if target else f"cm:{other} <{iri}#{point.position}>"


def statements(authority: Authority, base: str) -> Iterator[str]:
    """Predicates with their objects, in Turtle."""
    record = authority.record
    if record.id is not None:
        yield f"cm:id {literal(record.id)}"
    yield f"cm:live {'true' if authority.live else 'false'}"
    if authority.heading:
        yield f"cm:heading {literal(authority.heading)}"
        yield f"cm:sortKey {literal(sort_key(authority.filing_text(authority.headings[0])))}"
    for point in authority.headings + authority.parallels:
        if point.text:
            yield f"rdfs:label {literal(point.text, authority.language_tag(point))}"
    for point in authority.variants:
        if point.text and not point.system:
            text = literal(point.text, authority.language_tag(point))
            yield f"cm:variant {text}"
            if point.relation in VARIANT_PROPERTIES:
                yield f"cm:{VARIANT_PROPERTIES[point.relation]} {text}"
    for point in authority.variants + authority.parallels:
        if point.system and (iri := other_iri(point.system, point.number)):
            yield f"skos:closeMatch <{iri}>"
    for name, target in edges(authority, base):
        yield f"cm:{name} <{target}>"
    if status := _coded("status", "status").get(authority.status):
        yield status
    if language := _coded("cataloguingLanguage", "language").get(authority.language):
        yield language
    yield from particulars.dates(authority)
    yield from particulars.heading_parts(authority)
    yield from particulars.places_and_addresses(authority)
    if authority.pending:
        yield from _pending(authority, record_iri(base, record))
    coded = values(authority)
    yield from coded
    if narrower := _LANGUAGE_OF.get(authority.kind):
        yield from (narrower + text[len(_LANGUAGE) :] for text in coded if text.startswith(_LANGUAGE))
    for field in record.fields:
        if field.tag in _NOTES and (text := note_text(field)):
            yield f"cm:{_NOTES[field.tag]} {literal(text, authority.language_tag())}"
