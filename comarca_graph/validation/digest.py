"""What our own shapes read of the record layer, in the form that the native engine is quickest with.

Most of its time goes into parsing. So this is N-Triples with short IRIs, and a field that many records have alike is
one node. A shape that leads from such a field back to its record meets all of its holders: it may ask something of
every value there, but not of some value, as sh:hasValue does.
"""

from collections import defaultdict
from functools import lru_cache

from ..graph import meaning, structure
from ..graph.facts import facts
from ..graph.terms import PREFIXES, literal
from ..records.authority import Authority
from ..records.model import Field

NAMESPACE = "c:"  # in place of cm:'s
CODED = frozenset(("001", "100", "101", "102", "106", "120", "150", "152"))
# No shape counts these or reads their text, so they are alike if their indicators and codes are.
UNREAD = frozenset(("000", "300", "305", "330", "340", "356", "810", "820", "830", "916"))

_XSD = PREFIXES["xsd"]
_TYPE = f"<{PREFIXES['rdf']}type>"
_TRUTHS = {truth: f'"{truth}"^^<{_XSD}boolean>' for truth in ("true", "false")}
_PREDICATES = {code: f"<c:s{code}> " for code in structure.SUBFIELD_CODES}


def _triples(node: str, statements: list[str]) -> str:
    return f"<{node}> " + f" .\n<{node}> ".join(statements) + " .\n"


@lru_cache(maxsize=4096)
def _layout(tag: str, indicators: str, codes: str) -> tuple[str, ...]:
    indicators = indicators.replace(" ", "#")
    return f'<c:tag> "{tag}"', f"<c:indicators> {literal(indicators)}", f"<c:codes> {literal(codes)}"


def _codes(field: Field) -> str:
    return "".join([code for code, _ in field.subfields])


def _content(field: Field) -> list[str]:
    if field.data is not None:
        return [f'<c:tag> "{field.tag}"', f"<c:data> {literal(field.data)}"]
    values = [_PREDICATES[code] + literal(value.strip()) for code, value in field.subfields if code in _PREDICATES]
    return [*_layout(field.tag, field.indicators, _codes(field)), *values]


def _ties(field: Field, node: str) -> list[str]:
    if not structure.is_defined(field):
        return [f"<c:field> <{node}>"]
    ties = [f"<c:field> <{node}>", f"<c:f{field.tag}> <{node}>"]
    if day := structure.extreme_day(field):
        name, number = day
        ties.append(f'<c:{name}> "{number}"^^<{_XSD}integer>')
    return ties


class Digest:
    """Of COMARC records, by the IRIs that they are to have."""

    def __init__(self, records: dict[str, Authority], *, shares_fields: bool) -> None:
        self.holders: dict[str, list[str]] = {}  # by a shared node's IRI, those of its records
        self._sharable = CODED | UNREAD if shares_fields else frozenset()
        self._shared: dict[object, tuple[list[str], list[str]]] = {}  # by content: the holders, and what they say
        self._blocks: list[str] = []
        for iri, authority in records.items():
            self._add(authority, iri)
        self.ntriples = "".join(self._blocks)

    def _add(self, authority: Authority, iri: str) -> None:
        to_share = set(self._sharable)
        known: dict[int, list[str]] = defaultdict(list)
        for position, name, value in facts(authority, iri):
            known[position].append(f"<c:{name}> {_TRUTHS.get(value, value)}")
            if name == "repeats":  # it names another field's own node
                to_share.clear()
        classes = meaning.classes(authority) + structure.classes(authority)
        statements = [f"{_TYPE} <c:{name.removeprefix('cm:')}>" for name in classes]
        statements.append(f'<c:database> "{authority.record.database}"')
        for position, field in enumerate(authority.record.fields, 1):
            if field.tag in to_share and position not in known and (ties := self._shared_ties(field, iri)):
                if field.tag in CODED:
                    to_share.remove(field.tag)  # once each, or two equal fields would count as one
                statements += ties
            else:
                node = f"{iri}#{position}"
                own_facts = known[position] if position in known and structure.is_defined(field) else []
                self._blocks.append(_triples(node, _content(field) + own_facts))
                statements += _ties(field, node)
        self._blocks.append(_triples(iri, statements))

    def _shared_ties(self, field: Field, iri: str) -> list[str] | None:
        content: object
        if field.tag in CODED and field.data is None:
            content = (field.tag, field.indicators, *field.subfields)
        elif (codes := _codes(field)).isalpha():  # a control subfield has shapes in any field
            content = (field.tag, field.indicators, codes)
        else:
            return None
        if (shared := self._shared.get(content)) is None:
            node = f"f:{len(self._shared)}"
            shared = self._shared[content] = self.holders.setdefault(node, []), _ties(field, node)
            self._blocks.append(_triples(node, _content(field)))
        holders, ties = shared
        holders.append(iri)
        return ties
