"""The meaning layer: what a record says, for people who query."""

from collections.abc import Container, Iterator
from functools import cache, lru_cache

from ..format.codes import ENTITY_CLASSES, RECORD_CLASSES, code_list
from ..format.fields import FIELDS, SubfieldDefinition
from ..format.relations import BROADER, NARROWER, VARIANT_PROPERTIES, edge_property
from ..records.alphabet import sort_key
from ..records.authority import Authority
from ..records.headings import note_text
from ..records.model import UNIMARC
from ..records.other_systems import identifier_iri, other_iri
from . import particulars
from .terms import code_iri, literal, record_iri, segment


def _subfields_with_a_property() -> dict[str, dict[str, SubfieldDefinition]]:
    """Returns the subfields whose value has a cm: property of its own, by tag and code."""
    by_tag: dict[str, dict[str, SubfieldDefinition]] = {}
    for tag, field in FIELDS.items():
        for code, subfield in field.subfields.items():
            if subfield.property:
                by_tag.setdefault(tag, {})[code] = subfield
    return by_tag


_VALUE_SUBFIELDS = _subfields_with_a_property()
_NOTE_PROPERTIES = {tag: field.note for tag, field in FIELDS.items() if field.note}
# Where UNIMARC gives a subfield another sense or form than COMARC, it stays in the record layer.
_SHARED_WITH_UNIMARC = ("035", "101", "160", "675", "686", "801")
_LANGUAGE = "cm:language "
# schema.org has one property for an agent's language and another for a work's.
_AGENTS, _WORKS = "abe", "fhi"  # entity types
_LANGUAGE_BY_ENTITY = dict.fromkeys(_AGENTS, "cm:knownLanguage ") | dict.fromkeys(_WORKS, "cm:titleLanguage ")
# The properties for a 950 by its relation: one to another system's concept, and one to the field itself.
_PENDING_TO_CONCEPT = {BROADER: "broadMatch", NARROWER: "narrowMatch"}
_PENDING_TO_FIELD = {BROADER: "otherBroader", NARROWER: "otherNarrower"}


def classes(authority: Authority) -> list[str]:
    """Returns the cm: classes for a record's entity type and record type, where these are known."""
    names = []
    if authority.kind in ENTITY_CLASSES:
        names.append(f"cm:{ENTITY_CLASSES[authority.kind]}")
    if authority.record_type in RECORD_CLASSES:
        names.append(f"cm:{RECORD_CLASSES[authority.record_type]}")
    return names


def edges(authority: Authority, base: str) -> list[tuple[str, str]]:
    """Returns each link as its cm: property and the IRI of its target."""
    namespace = f"{base}{authority.record.database}/"
    return [(edge_property(link.tag, link.relation), namespace + segment(link.number)) for link in authority.links()]


@cache
def _statements_by_code(property_name: str, list_name: str) -> dict[str, str]:
    """Returns for each code of a list the statement that gives it as this property's value."""
    return {code: f"cm:{property_name} <{code_iri(list_name, code)}>" for code in code_list(list_name)}


@lru_cache(maxsize=10_000)  # most of these fields are the same in thousands of records
def _field_values(tag: str, *subfields: tuple[str, str]) -> tuple[str, ...]:
    """Returns the statements for those subfields of one field that have a property. Unknown codes give none."""
    statements = []
    for code, typed_value in subfields:
        subfield = _VALUE_SUBFIELDS[tag].get(code)
        value = typed_value.strip()
        if not subfield or not value:
            continue
        # Either subfield of 160 may hold a code of either list.
        list_name = "area" if tag == "160" else subfield.codes
        if not list_name:
            statements.append(f"cm:{subfield.property} {literal(value)}")
        elif statement := _statements_by_code(subfield.property, list_name).get(value):
            statements.append(statement)
    return tuple(statements)


def values(authority: Authority, tags: Container[str] = _VALUE_SUBFIELDS) -> list[str]:
    """Returns the statements for a record's identifiers, and for the classes and codes in the fields with `tags`."""
    statements = []
    for kind, number, _ in authority.identifiers():
        if kind == "researcherCode":
            statements.append(f"cm:{kind} {literal(number)}")
        else:
            statements.append(f"cm:{kind} <{identifier_iri(kind, number)}>")
    is_unimarc = authority.record.database == UNIMARC
    for field in authority.record.fields:
        if field.tag not in tags:
            continue
        if is_unimarc and field.tag not in _SHARED_WITH_UNIMARC:
            continue
        statements += _field_values(field.tag, *field.subfields)
    return statements


def _pending_links(authority: Authority, iri: str) -> Iterator[str]:
    """Yields a statement for each 950. It leads to another system's concept or, for want of an IRI, to the field."""
    for point in authority.pending:
        concept = other_iri(point.system, point.number)
        if concept:
            name = _PENDING_TO_CONCEPT.get(point.relation, "relatedMatch")
            yield f"skos:{name} <{concept}>"
        else:
            name = _PENDING_TO_FIELD.get(point.relation, "otherRelated")
            yield f"cm:{name} <{iri}#{point.position}>"


def _names(authority: Authority) -> list[str]:
    """Returns the statements for a record's heading, its labels, its variants and its names in other systems."""
    statements = []
    if authority.heading:
        filing_text = authority.filing_text(authority.headings[0])
        statements.append(f"cm:heading {literal(authority.heading)}")
        statements.append(f"cm:sortKey {literal(sort_key(filing_text))}")
    for point in authority.headings + authority.parallels:
        if point.text:
            statements.append(f"rdfs:label {literal(point.text, authority.language_tag(point))}")
    for point in authority.variants:
        if point.text and not point.system:
            text = literal(point.text, authority.language_tag(point))
            statements.append(f"cm:variant {text}")
            if point.relation in VARIANT_PROPERTIES:
                statements.append(f"cm:{VARIANT_PROPERTIES[point.relation]} {text}")
    for point in authority.variants + authority.parallels:
        if not point.system:
            continue
        if iri := other_iri(point.system, point.number):
            statements.append(f"skos:closeMatch <{iri}>")
    return statements


def _languages_by_entity(authority: Authority, value_statements: list[str]) -> list[str]:
    """Returns each cm:language among the statements once more, with the property for an agent or for a work."""
    predicate = _LANGUAGE_BY_ENTITY.get(authority.kind)
    if not predicate:
        return []
    statements = []
    for statement in value_statements:
        if statement.startswith(_LANGUAGE):
            statements.append(predicate + statement.removeprefix(_LANGUAGE))
    return statements


def _notes(authority: Authority) -> Iterator[str]:
    for field in authority.record.fields:
        if field.tag not in _NOTE_PROPERTIES:
            continue
        if text := note_text(field):
            yield f"cm:{_NOTE_PROPERTIES[field.tag]} {literal(text, authority.language_tag())}"


def statements(authority: Authority, base: str) -> Iterator[str]:
    """Yields all the statements of a record's meaning layer. Each is a predicate with its object, in Turtle."""
    record = authority.record
    if record.id is not None:
        yield f"cm:id {literal(record.id)}"
    yield "cm:live true" if authority.live else "cm:live false"
    yield from _names(authority)
    for name, target in edges(authority, base):
        yield f"cm:{name} <{target}>"
    if status := _statements_by_code("status", "status").get(authority.status):
        yield status
    if language := _statements_by_code("cataloguingLanguage", "language").get(authority.language):
        yield language
    yield from particulars.dates(authority)
    yield from particulars.heading_parts(authority)
    yield from particulars.places_and_addresses(authority)
    if authority.pending:
        yield from _pending_links(authority, record_iri(base, record))
    value_statements = values(authority)
    yield from value_statements
    yield from _languages_by_entity(authority, value_statements)
    yield from _notes(authority)
