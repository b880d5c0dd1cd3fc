"""Generates the ontology and the code lists in vocab/, from the format's tables."""

from collections.abc import Iterator

from comarca_graph.format import tables
from comarca_graph.format.codes import code_list
from comarca_graph.format.fields import FIELDS
from comarca_graph.format.masks import MASKS
from comarca_graph.format.relations import INVERSES, RELATIONS, VARIANT_PROPERTIES
from comarca_graph.graph.structure import SUBFIELD_CODES
from comarca_graph.graph.terms import CODES, HEADER, ONTOLOGY_GRAPH, code_iri, literal, prefix_lines

NOTICE = "# Generated from comarca_graph/format/data by `make generate`.\n"
_OTHER_PREFIXES = {"schema": "https://schema.org/", "rdaa": "http://rdaregistry.info/Elements/a/"}
# The terms of other vocabularies that each of ours is a subclass or a subproperty of.
ALIGNMENTS = {row["term"]: row["others"].split() for row in tables.rows("alignments")}
_KINDS = {"class": "owl:Class", "link": "owl:ObjectProperty", "value": "owl:DatatypeProperty"}


def _labels(en: str, sl: str) -> str:
    """Returns the literals of an English label and, if there is one, of a Slovene label."""
    labels = [literal(en, "en")]
    if sl:
        labels.append(literal(sl, "sl"))
    return ", ".join(labels)


def _term(name: str, kind: str, en: str, sl: str, definition: str, *more: str) -> str:
    """Returns the Turtle that defines a cm: term. `more` are further statements about it."""
    types = _KINDS[kind]
    if INVERSES.get(name) == name:
        types += ", owl:SymmetricProperty"
    statements = [
        f"a {types}",
        f"rdfs:label {_labels(en, sl)}",
        f"rdfs:comment {literal(definition, 'en')}",
        *more,
        *_ties_to_other_terms(name, kind),
    ]
    return f"cm:{name} " + " ;\n    ".join(statements) + " .\n\n"


def _ties_to_other_terms(name: str, kind: str) -> Iterator[str]:
    """Yields the statements that give a term's wider terms and its inverse."""
    if kind == "class" and name != "Record":
        yield "rdfs:subClassOf cm:Record"
    if name in ALIGNMENTS:
        predicate = "rdfs:subClassOf" if kind == "class" else "rdfs:subPropertyOf"
        yield f"{predicate} {', '.join(ALIGNMENTS[name])}"
    if name == "sharedPseudonym":
        yield "rdfs:subPropertyOf cm:pseudonym"
    elif name == "realName":
        # No owl:inverseOf: an author's pseudonyms name each other as such, and neither is a real name.
        yield "rdfs:seeAlso cm:pseudonym"
    elif name in INVERSES and name != "pseudonym":
        yield f"owl:inverseOf cm:{INVERSES[name]}"


def _listed_terms() -> Iterator[str]:
    for row in tables.rows("terms"):
        yield _term(row["term"], row["kind"], row["en"], row["sl"], row["definition"])


def _relation_terms() -> Iterator[str]:
    for relation in RELATIONS.values():
        notation = f'skos:notation "{relation.code}"'
        yield _term(relation.property, "link", relation.en, relation.sl, relation.definition, notation)


def _variant_terms() -> Iterator[str]:
    for code, relation in RELATIONS.items():
        english = f"{relation.en}, as a variant"
        slovene = f"{relation.sl}, kot varianta"
        definition = f"The text of a 4XX with $5 {code}: {relation.en}."
        yield _term(VARIANT_PROPERTIES[code], "value", english, slovene, definition, "rdfs:subPropertyOf cm:variant")


def _mask_terms() -> Iterator[str]:
    for mask in MASKS:
        definition = f"A record to which the input mask {mask.name} applies."
        yield _term(mask.term, "class", f"mask {mask.name}", f"maska {mask.name}", definition)


def _field_terms() -> Iterator[str]:
    for tag, field in FIELDS.items():
        slovene = f"{tag} {field.sl}" if field.sl else f"polje {tag}"
        definition = f"A field {tag} of a COMARC/A record."
        yield _term(f"f{tag}", "link", f"{tag} {field.en}", slovene, definition, "rdfs:subPropertyOf cm:field")


def _subfield_terms() -> Iterator[str]:
    for code in SUBFIELD_CODES:
        definition = f"The text of a subfield ${code} of the field."
        yield _term(f"s{code}", "value", f"subfield ${code}", f"podpolje ${code}", definition)


def ontology() -> str:
    """Returns the text of vocab/comarca.ttl."""
    parts = [
        NOTICE + HEADER + prefix_lines(_OTHER_PREFIXES),
        f"<{ONTOLOGY_GRAPH}> a owl:Ontology ;\n"
        f"    rdfs:label {_labels('COMARC/A as a graph', 'COMARC/A kot graf')} ;\n"
        '    rdfs:comment "Slovene labels are model-translated, except the names of CONOR fields."@en .\n\n',
        *_listed_terms(),
        *_relation_terms(),
        *_variant_terms(),
        *_mask_terms(),
        *_field_terms(),
        *_subfield_terms(),
    ]
    return "".join(parts).rstrip() + "\n"


def code_lists() -> str:
    """Returns the text of vocab/codes.ttl, in which each code list is a SKOS concept scheme."""
    parts = [NOTICE + HEADER]
    for name, entry in tables.toml("codes").items():
        scheme = f"<{CODES}{name}>"
        parts.append(f"{scheme} a skos:ConceptScheme ; skos:prefLabel {_labels(*entry['name'])} .\n")
        parts += [
            f"<{code_iri(name, code)}> a skos:Concept ; skos:inScheme {scheme} ; skos:notation {literal(code)} ;"
            f" skos:prefLabel {_labels(*label)} .\n"
            for code, label in code_list(name).items()
        ]
        parts.append("\n")
    return "".join(parts).rstrip() + "\n"
