"""What one record gives the thesaurus on its own: labels, notes and links that are still to be checked."""

from collections.abc import Iterator
from typing import NamedTuple

from ..format.codes import ENTITY_CLASSES, RECORD_CLASSES, code_list, language_tags
from ..format.fields import FIELDS
from ..format.relations import BROADER, NARROWER
from ..graph import meaning, particulars
from ..graph.terms import literal
from ..records.authority import REFERENCE_OR_EXPLANATORY, AccessPoint, Authority
from ..records.dates import record_dates
from ..records.headings import note_text
from ..records.model import UNIMARC, Field
from ..records.other_systems import other_iri

_NOTES = {tag: field.skos for tag, field in FIELDS.items() if field.skos}  # the SKOS property of each note
_KEPT_VALUES = ("160", "675")  # area codes and UDC numbers
_OTHER_PROPERTIES = {BROADER: "otherBroader", NARROWER: "otherNarrower"}  # for a 950 that has no IRI
_WITH_AUTHOR_AND_TITLE = ("h", "i")  # entity types
_AUTHORITY_RECORD = "x"  # a record type


class ConceptFault(NamedTuple):
    """Something in a record that the thesaurus has to leave out or change."""

    check: str
    message: str
    tag: str | None = None
    value: str | None = None


class Match(NamedTuple):
    """Another system's concept, from a 950."""

    code: str  # its $5
    iri: str


class OtherHeading(NamedTuple):
    """Another system's heading that has no IRI."""

    property: str
    turtle: str


class Concept(NamedTuple):
    """All that one record gives its SKOS concept, without a look at any other record."""

    classes: str  # in Turtle
    statements: tuple[str, ...]  # those that need no other record, in Turtle
    matches: tuple[Match, ...]
    others: tuple[OtherHeading, ...]
    categories: tuple[str, ...]
    faults: tuple[ConceptFault, ...]
    names: tuple[str, ...]  # by which --root finds it
    language: str
    created: str  # a date, or ""; so is `modified`
    modified: str
    is_assignable: bool  # whether an indexer may use it


class _Labels:
    """A concept's labels. SKOS allows one prefLabel in each language, and no altLabel that equals it."""

    def __init__(self, authority: Authority) -> None:
        self._authority = authority
        self._preferred: dict[str, str] = {}  # by language
        self._alternative: list[tuple[str, str]] = []  # language and text
        self.faults: list[ConceptFault] = []
        self._add_headings()
        self._add_variants()

    def _add_headings(self) -> None:
        authority = self._authority
        headings = [point for point in authority.headings + authority.parallels if point.text]
        # A name whose $9 says that it is the language's own form goes before one that is only catalogued in it.
        own_forms = self._own_forms(headings)
        for point in headings:
            language = authority.language_tag(point)
            if language not in self._preferred:
                self._preferred[language] = own_forms.get(language, point.text)
            if self._preferred[language] == point.text:
                continue
            self._alternative.append((language, point.text))
            gives_way_to_own_form = language in own_forms and not point.language
            if not gives_way_to_own_form:
                message = f'{point.tag} "{point.text}" became an altLabel: its language has a prefLabel already'
                self.faults.append(ConceptFault("skos-second-preflabel", message, tag=point.tag, value=point.text))

    def _own_forms(self, headings: list[AccessPoint]) -> dict[str, str]:
        """Returns, for each language tag, the first heading whose $9 names that very language."""
        own_forms: dict[str, str] = {}
        for point in headings:
            if not point.language:
                continue
            language = self._authority.language_tag(point)
            without_script = language.partition("-")[0]
            if language_tags().get(point.language.lower()) == without_script:
                own_forms.setdefault(language, point.text)
        return own_forms

    def _add_variants(self) -> None:
        for point in self._authority.variants:
            if point.system or not point.text:
                continue
            language = self._authority.language_tag(point)
            if self._preferred.get(language) == point.text:
                message = f'{point.tag} "{point.text}" is left out: it is the prefLabel in the same language'
                self.faults.append(ConceptFault("skos-repeated-label", message, tag=point.tag, value=point.text))
            else:
                self._alternative.append((language, point.text))

    def statements(self) -> list[str]:
        """Returns the labels in Turtle. An altLabel that the record repeats is repeated here too."""
        preferred = [f"skos:prefLabel {literal(text, language)}" for language, text in self._preferred.items()]
        alternative = [f"skos:altLabel {literal(text, language)}" for language, text in self._alternative]
        return preferred + alternative


class _OtherSystems:
    """What a record says of other systems' headings: in its 4XX and 7XX with $2, and in its 950s."""

    def __init__(self, authority: Authority) -> None:
        self.close_matches: list[str] = []  # in Turtle
        self.matches: list[Match] = []
        self.headings: list[OtherHeading] = []
        self.faults: list[ConceptFault] = []
        for point in authority.variants + authority.parallels:
            if point.system:
                self._add_equivalent(point)
        for point in authority.pending:
            self._add_950(point)

    def _add_equivalent(self, point: AccessPoint) -> None:
        iri = other_iri(point.system, point.number)
        if iri:
            self.close_matches.append(f"skos:closeMatch <{iri}>")
        elif point.tag[0] == "4" or point.number:
            self.headings.append(OtherHeading("otherHeading", _as_data(point)))

    def _add_950(self, point: AccessPoint) -> None:
        iri = other_iri(point.system, point.number)
        if iri:
            self.matches.append(Match(point.relation, iri))
        elif point.system and point.number:
            name = _OTHER_PROPERTIES.get(point.relation, "otherRelated")
            self.headings.append(OtherHeading(name, _as_data(point)))
        else:
            message = f'950 "{point.text}" is left out: it has no $2 and $3'
            self.faults.append(ConceptFault("skos-unlinked", message, tag="950", value=point.text))


def _categories(field: Field) -> Iterator[str]:
    """Yields the categories of a 250. A subcategory is a member of its category, which then need not be named."""
    if len(field.subfields) <= 1:  # it has only its text
        return
    category = field.get("n")
    subcategory = field.get("m")
    if subcategory in code_list("subcategory"):
        yield subcategory
        if subcategory[0] == category:
            return
    if category in code_list("category"):
        yield category


def _classes(authority: Authority) -> str:
    """Returns a concept's classes in Turtle: that of its entity, and that of its record unless it is the usual one."""
    names = [ENTITY_CLASSES.get(authority.kind)]
    if authority.record_type != _AUTHORITY_RECORD:
        names.append(RECORD_CLASSES.get(authority.record_type))
    own_classes = [f"cm:{name}" for name in names if name]
    return ", ".join(["skos:Concept", *own_classes])


def _as_data(point: AccessPoint) -> str:
    """Returns the Turtle that describes another system's heading, for want of an IRI."""
    label = point.text or point.number
    if point.system:
        label += f" ({point.system})"
    statements = [f"rdfs:label {literal(label)}"]
    for name, value in (("cm:system", point.system), ("cm:number", point.number), ("cm:heading", point.text)):
        if value:
            statements.append(f"{name} {literal(value)}")
    return " ; ".join(statements)


def _is_assignable(authority: Authority) -> bool:
    """Tells whether an indexer may use a record's heading as a subject."""
    if authority.record_type in REFERENCE_OR_EXPLANATORY:
        return False
    # 106 $a is 1 for a heading that is barred from subjects. UNIMARC has the same code, and may have more after it.
    return not authority.record.get("106", "a").startswith("1")


def _particulars(authority: Authority) -> list[str]:
    """Returns the statements that a concept shares with the graph of the records, such as its dates and places."""
    statements = [
        *meaning.values(authority, _KEPT_VALUES),
        *particulars.dates(authority),
        *particulars.places_and_addresses(authority),
    ]
    if authority.kind in _WITH_AUTHOR_AND_TITLE:
        statements += particulars.heading_parts(authority)
    return statements


def concept_of(authority: Authority) -> Concept:
    """Returns all that a record gives its concept. Its links to other records are the scheme's business."""
    record = authority.record
    language = authority.language_tag()
    labels = _Labels(authority)
    other_systems = _OtherSystems(authority)

    faults = labels.faults
    if not language:
        message = f'its labels and notes have no language tag: "{authority.language}" in 100 is no language code'
        faults.append(ConceptFault("skos-no-language", message, tag="100", value=authority.language))
    faults += other_systems.faults

    statements = labels.statements() + other_systems.close_matches
    categories: list[str] = []
    for field in record.fields:
        if field.tag in _NOTES:
            text = note_text(field)
            if text:
                statements.append(f"skos:{_NOTES[field.tag]} {literal(text, language)}")
        elif field.tag == "250" and record.database != UNIMARC:
            categories += _categories(field)
    statements += _particulars(authority)

    dates = record_dates(record)
    return Concept(
        classes=_classes(authority),
        statements=tuple(dict.fromkeys(statements)),
        matches=tuple(dict.fromkeys(other_systems.matches)),
        others=tuple(dict.fromkeys(other_systems.headings)),
        categories=tuple(categories),
        faults=tuple(faults),
        names=tuple(authority.own_names()),
        language=language,
        created=dates.created or "",
        modified=dates.modified or "",
        is_assignable=_is_assignable(authority),
    )
