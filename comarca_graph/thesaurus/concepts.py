"""What one record gives the thesaurus on its own: labels, notes and links that are still to be checked."""

from typing import NamedTuple

from ..format.codes import ENTITY_CLASSES, RECORD_CLASSES, code_list
from ..format.fields import FIELDS
from ..format.relations import BROADER, NARROWER
from ..graph import meaning
from ..graph.other_systems import other_iri
from ..graph.terms import literal
from ..records.authority import AccessPoint, Authority
from ..records.headings import note_text
from ..records.model import UNIMARC

_NOTES = {tag: field.skos for tag, field in FIELDS.items() if field.skos}
_KEPT_VALUES = ("160", "675")
_OTHER = {BROADER: "otherBroader", NARROWER: "otherNarrower"}


class Concept(NamedTuple):
    classes: str
    statements: tuple[str, ...]  # those that need no other record, in Turtle
    mappings: tuple[tuple[str, str], ...]  # from 950: $5 and the other system's IRI
    others: tuple[tuple[str, str], ...]  # headings with no IRI: the cm: property, and Turtle about the heading
    categories: tuple[str, ...]
    omitted: tuple[tuple[str, str, str, str], ...]  # check, tag, value, message


def _labels(authority: Authority, omitted: list[tuple[str, str, str, str]]) -> list[str]:
    preferred: dict[str, str] = {}
    alternative: dict[tuple[str, str], None] = {}
    for point in authority.headings + authority.parallels:
        language = authority.language_tag(point)
        if point.text and preferred.setdefault(language, point.text) != point.text:
            alternative[language, point.text] = None
            message = f'{point.tag} "{point.text}" became an altLabel: its language has a prefLabel already'
            omitted.append(("skos-second-preflabel", point.tag, point.text, message))
    for point in authority.variants:
        if point.text and not point.system:
            language = authority.language_tag(point)
            if preferred.get(language) == point.text:
                message = f'{point.tag} "{point.text}" is left out: it is the prefLabel in the same language'
                omitted.append(("skos-repeated-label", point.tag, point.text, message))
            else:
                alternative[language, point.text] = None
    return [f"skos:prefLabel {literal(text, language)}" for language, text in preferred.items()] + [
        f"skos:altLabel {literal(text, language)}" for language, text in alternative
    ]


def _as_data(point: AccessPoint) -> str:
    parts = (("cm:system", point.system), ("cm:number", point.number), ("cm:heading", point.text))
    label = f"{point.text or point.number} ({point.system})" if point.system else point.text or point.number
    return " ; ".join([f"rdfs:label {literal(label)}", *(f"{name} {literal(value)}" for name, value in parts if value)])


def concept_of(authority: Authority) -> Concept:
    record = authority.record
    omitted: list[tuple[str, str, str, str]] = []
    statements = _labels(authority, omitted)
    if not authority.language_tag():
        message = f'its labels and notes have no language tag: "{authority.language}" in 100 is no language code'
        omitted.append(("skos-no-language", "100", authority.language, message))
    mappings, others = [], []
    for point in authority.variants + authority.parallels:
        if point.system:
            if iri := other_iri(point.system, point.number):
                statements.append(f"skos:closeMatch <{iri}>")
            elif point.tag[0] == "4" or point.number:
                others.append(("otherHeading", _as_data(point)))
    for point in authority.pending:
        if iri := other_iri(point.system, point.number):
            mappings.append((point.relation, iri))
        elif point.system and point.number:
            others.append((_OTHER.get(point.relation, "otherRelated"), _as_data(point)))
        else:
            omitted.append(("skos-unlinked", "950", point.text, f'950 "{point.text}" is left out: it has no $2 and $3'))
    categories = []
    for field in record.fields:
        if field.tag in _NOTES and (text := note_text(field)):
            statements.append(f"skos:{_NOTES[field.tag]} {literal(text, authority.language_tag())}")
        elif field.tag == "250" and len(field.subfields) > 1 and record.database != UNIMARC:
            category, subcategory = field.get("n"), field.get("m")
            known = subcategory in code_list("subcategory")
            categories += [subcategory] if known else []
            # A subcategory is itself a member of its category.
            categories += (
                [category] if category in code_list("category") and not (known and subcategory[0] == category) else []
            )
    statements += meaning.values(authority, _KEPT_VALUES)
    kinds = [
        ENTITY_CLASSES.get(authority.kind),
        RECORD_CLASSES.get(authority.record_type) if authority.record_type != "x" else None,
    ]
    return Concept(
        ", ".join(["skos:Concept", *(f"cm:{kind}" for kind in kinds if kind)]), tuple(dict.fromkeys(statements)),
        tuple(dict.fromkeys(mappings)), tuple(dict.fromkeys(others)), tuple(categories), tuple(omitted),
    )  # fmt: skip
