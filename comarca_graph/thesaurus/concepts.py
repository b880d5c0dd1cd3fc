"""What one record gives the thesaurus on its own: labels, notes and links that are still to be checked."""

from collections.abc import Iterator
from typing import NamedTuple

from ..format.codes import ENTITY_CLASSES, RECORD_CLASSES, code_list, language_tags
from ..format.fields import FIELDS
from ..format.relations import BROADER, NARROWER
from ..graph import meaning, particulars
from ..graph.terms import literal
from ..records.authority import AccessPoint, Authority
from ..records.dates import record_dates
from ..records.headings import note_text
from ..records.model import UNIMARC, Field
from ..records.other_systems import other_iri

_NOTES = {tag: field.skos for tag, field in FIELDS.items() if field.skos}
_KEPT_VALUES = ("160", "675")
_OTHER = {BROADER: "otherBroader", NARROWER: "otherNarrower"}


class ConceptFault(NamedTuple):
    check: str
    message: str
    tag: str | None = None
    value: str | None = None


class Match(NamedTuple):
    """Another system's concept, from a 950."""

    code: str
    iri: str


class OtherHeading(NamedTuple):
    """Another system's heading that has no IRI."""

    property: str
    turtle: str


class Concept(NamedTuple):
    classes: str
    statements: tuple[str, ...]  # those that need no other record, in Turtle
    matches: tuple[Match, ...]
    others: tuple[OtherHeading, ...]
    categories: tuple[str, ...]
    omitted: tuple[ConceptFault, ...]
    names: tuple[str, ...]  # by which --root finds it
    language: str
    dates: tuple[str, str]  # created and modified, or ""
    is_assignable: bool


def _labels(authority: Authority, omitted: list[ConceptFault]) -> list[str]:
    preferred: dict[str, str] = {}
    alternative: dict[tuple[str, str], None] = {}
    points = [point for point in authority.headings + authority.parallels if point.text]
    # A name whose $9 says that it is the language's own form goes before one that is only catalogued in it.
    own_forms: dict[str, str] = {}
    for point in points:
        language = authority.language_tag(point)
        if point.language and language_tags().get(point.language.lower()) == language.partition("-")[0]:
            own_forms.setdefault(language, point.text)
    for point in points:
        language = authority.language_tag(point)
        if preferred.setdefault(language, own_forms.get(language, point.text)) == point.text:
            continue
        alternative[language, point.text] = None
        if point.language or language not in own_forms:
            message = f'{point.tag} "{point.text}" became an altLabel: its language has a prefLabel already'
            omitted.append(ConceptFault("skos-second-preflabel", message, tag=point.tag, value=point.text))
    for point in authority.variants:
        if point.text and not point.system:
            language = authority.language_tag(point)
            if preferred.get(language) == point.text:
                message = f'{point.tag} "{point.text}" is left out: it is the prefLabel in the same language'
                omitted.append(ConceptFault("skos-repeated-label", message, tag=point.tag, value=point.text))
            else:
                alternative[language, point.text] = None
    labels = [f"skos:prefLabel {literal(text, language)}" for language, text in preferred.items()]
    return labels + [f"skos:altLabel {literal(text, language)}" for language, text in alternative]


def _categories(field: Field) -> Iterator[str]:
    """Those of a 250. A subcategory is itself a member of its category, which then need not be named."""
    category, subcategory = field.get("n"), field.get("m")
    if subcategory in code_list("subcategory"):
        yield subcategory
        if subcategory[0] == category:
            return
    if category in code_list("category"):
        yield category


def _classes(authority: Authority) -> str:
    kinds = [ENTITY_CLASSES.get(authority.kind)]
    if authority.record_type != "x":
        kinds.append(RECORD_CLASSES.get(authority.record_type))
    return ", ".join(["skos:Concept", *(f"cm:{kind}" for kind in kinds if kind)])


def _as_data(point: AccessPoint) -> str:
    parts = (("cm:system", point.system), ("cm:number", point.number), ("cm:heading", point.text))
    label = f"{point.text or point.number} ({point.system})" if point.system else point.text or point.number
    return " ; ".join([f"rdfs:label {literal(label)}", *(f"{name} {literal(value)}" for name, value in parts if value)])


def _is_barred_from_subjects(authority: Authority) -> bool:
    """106 $a is 1 then. UNIMARC has the same code, and may have more after it."""
    return authority.record.get("106", "a").startswith("1")


def concept_of(authority: Authority) -> Concept:
    record = authority.record
    omitted: list[ConceptFault] = []
    statements = _labels(authority, omitted)
    if not authority.language_tag():
        message = f'its labels and notes have no language tag: "{authority.language}" in 100 is no language code'
        omitted.append(ConceptFault("skos-no-language", message, tag="100", value=authority.language))
    matches, others = [], []
    for point in authority.variants + authority.parallels:
        if point.system:
            if iri := other_iri(point.system, point.number):
                statements.append(f"skos:closeMatch <{iri}>")
            elif point.tag[0] == "4" or point.number:
                others.append(OtherHeading("otherHeading", _as_data(point)))
    for point in authority.pending:
        if iri := other_iri(point.system, point.number):
            matches.append(Match(point.relation, iri))
        elif point.system and point.number:
            others.append(OtherHeading(_OTHER.get(point.relation, "otherRelated"), _as_data(point)))
        else:
            message = f'950 "{point.text}" is left out: it has no $2 and $3'
            omitted.append(ConceptFault("skos-unlinked", message, tag="950", value=point.text))
    categories: list[str] = []
    for field in record.fields:
        if field.tag in _NOTES and (text := note_text(field)):
            statements.append(f"skos:{_NOTES[field.tag]} {literal(text, authority.language_tag())}")
        elif field.tag == "250" and len(field.subfields) > 1 and record.database != UNIMARC:
            categories += _categories(field)
    statements += meaning.values(authority, _KEPT_VALUES)
    statements += [*particulars.dates(authority), *particulars.places_and_addresses(authority)]
    if authority.kind in ("h", "i"):
        statements += particulars.heading_parts(authority)  # the author and the title
    created, modified = record_dates(record)
    return Concept(
        classes=_classes(authority),
        statements=tuple(dict.fromkeys(statements)),
        matches=tuple(dict.fromkeys(matches)),
        others=tuple(dict.fromkeys(others)),
        categories=tuple(categories),
        omitted=tuple(omitted),
        names=tuple(authority.own_names()),
        language=authority.language_tag(),
        dates=(created or "", modified or ""),
        is_assignable=authority.record_type not in ("y", "z") and not _is_barred_from_subjects(authority),
    )
