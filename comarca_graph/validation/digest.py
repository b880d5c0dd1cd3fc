"""The digest: what our own shapes read of the record layer, in the form that the native engine is quickest with.

The record layer is the RDF of a record's fields and subfields, as graph/structure.py writes it. Most of the engine's
time goes into parsing. So a digest is N-Triples with short IRIs, and a field that many records have alike is one shared
node. The records that have it are its *holders*:

    <r:0> <c:f200> <r:0#3> .    record 0 has a 200, its third field, with a node of its own
    <r:0> <c:f106> <f:1> .      records 0 and 1 have the same 106, and are the holders of its node
    <r:1> <c:f106> <f:1> .

A result about a shared node does not say which record it is about, so validator.py validates its holders again with a
digest that shares nothing.

Sharing limits our shapes. One that leads from a shared field back to its record meets all the holders. So it may ask
something of every value there, but not of some value, as sh:hasValue does.
"""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from ..graph import meaning, structure
from ..graph.facts import facts
from ..graph.terms import PREFIXES, literal
from ..records.authority import Authority
from ..records.model import Field

NAMESPACE = "c:"  # in place of cm:'s
# The tags of the fields that may be shared are of two kinds.
# These hold codes, so many records have them with the very same content.
CODED = frozenset(("001", "100", "101", "102", "106", "120", "150", "152"))
# No shape counts these or reads their text, so they are alike if their indicators and codes are.
UNREAD = frozenset(("000", "300", "305", "330", "340", "356", "810", "820", "830", "916"))

_XSD = PREFIXES["xsd"]
_TYPE = f"<{PREFIXES['rdf']}type>"
# A fact's value is in Turtle, which allows a bare true or false. N-Triples does not.
_TRUTHS = {truth: f'"{truth}"^^<{_XSD}boolean>' for truth in ("true", "false")}
_PREDICATES = {code: f"<c:s{code}> " for code in structure.SUBFIELD_CODES}


class _SharedField(NamedTuple):
    """The one node for a field that several records may have alike."""

    holders: list[str]  # the IRIs of those records
    record_statements: list[str]  # what each of them says to have the field


def _triples(node: str, statements: list[str]) -> str:
    """Returns N-Triples about one node. Each statement is a predicate and its object."""
    return f"<{node}> " + f" .\n<{node}> ".join(statements) + " .\n"


@lru_cache(maxsize=4096)
def _layout(tag: str, indicators: str, codes: str) -> tuple[str, ...]:
    """Returns the statements of a field's tag, its indicators, and the order of its subfields' codes."""
    indicators = indicators.replace(" ", "#")
    return f'<c:tag> "{tag}"', f"<c:indicators> {literal(indicators)}", f"<c:codes> {literal(codes)}"


def _codes(field: Field) -> str:
    return "".join([code for code, _ in field.subfields])


def _field_statements(field: Field) -> list[str]:
    """Returns the statements of a field's own node."""
    if field.data is not None:
        return [f'<c:tag> "{field.tag}"', f"<c:data> {literal(field.data)}"]
    values = [_PREDICATES[code] + literal(value.strip()) for code, value in field.subfields if code in _PREDICATES]
    return [*_layout(field.tag, field.indicators, _codes(field)), *values]


def _record_statements(field: Field, node: str) -> list[str]:
    """Returns what is stated of a record because it has a field, whose node is `node`.

    That is the way to the field, and for a 190 or 191 also the day that it gives, so that a shape can compare the two.
    """
    if not structure.is_defined(field):
        return [f"<c:field> <{node}>"]
    statements = [f"<c:field> <{node}>", f"<c:f{field.tag}> <{node}>"]
    day = structure.extreme_day(field)
    if day:
        name, number = day
        statements.append(f'<c:{name}> "{number}"^^<{_XSD}integer>')
    return statements


class Digest:
    """The digest of a batch of COMARC records. Its text is `ntriples`."""

    def __init__(self, records: dict[str, Authority], *, shares_fields: bool) -> None:
        """Makes the digest of the records, which are given by the IRIs that they are to have."""
        self.holders: dict[str, list[str]] = {}  # by a shared node's IRI, those of its records
        self._sharable_tags = CODED | UNREAD if shares_fields else frozenset()
        self._shared: dict[object, _SharedField] = {}  # by the key that `_shared_field` makes
        self._blocks: list[str] = []
        for iri, authority in records.items():
            self._add(authority, iri)
        self.ntriples = "".join(self._blocks)

    def _add(self, authority: Authority, iri: str) -> None:
        """Adds the triples of a record and of its fields."""
        tags_to_share = set(self._sharable_tags)
        facts_of: dict[int, list[str]] = defaultdict(list)  # by a field's position
        for position, name, value in facts(authority, iri):
            facts_of[position].append(f"<c:{name}> {_TRUTHS.get(value, value)}")
            if name == "repeats":  # its value is another field's own node, which sharing would do away with
                tags_to_share.clear()

        classes = meaning.classes(authority) + structure.classes(authority)
        statements = [f"{_TYPE} <c:{name.removeprefix('cm:')}>" for name in classes]
        statements.append(f'<c:database> "{authority.record.database}"')
        for position, field in enumerate(authority.record.fields, 1):
            has_facts = position in facts_of  # they are true of this field alone, so it cannot be shared
            if field.tag in tags_to_share and not has_facts:
                shared = self._shared_field(field)
                if shared:
                    shared.holders.append(iri)
                    statements += shared.record_statements
                    if field.tag in CODED:
                        tags_to_share.remove(field.tag)  # once each, or two equal fields would count as one
                    continue
            node = f"{iri}#{position}"
            content = _field_statements(field)
            if has_facts and structure.is_defined(field):
                content += facts_of[position]
            self._blocks.append(_triples(node, content))
            statements += _record_statements(field, node)
        self._blocks.append(_triples(iri, statements))

    def _shared_field(self, field: Field) -> _SharedField | None:
        """Returns the node of all the fields like this one, adding it if it is new. None if it cannot be shared."""
        key: object  # what fields must have in common to be one node
        if field.tag in CODED and field.data is None:
            key = (field.tag, field.indicators, *field.subfields)
        else:
            codes = _codes(field)
            if not codes.isalpha():  # shapes read a control subfield, such as $8, in any field
                return None
            key = (field.tag, field.indicators, codes)
        shared = self._shared.get(key)
        if shared is None:
            node = f"f:{len(self._shared)}"
            shared = _SharedField(holders=[], record_statements=_record_statements(field, node))
            self._shared[key] = shared
            self.holders[node] = shared.holders
            self._blocks.append(_triples(node, _field_statements(field)))
        return shared
