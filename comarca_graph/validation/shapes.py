"""The shapes of a run: ours and a library's own, and what each says about its results."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from pathlib import Path

import pyoxigraph as ox

from .. import bundled
from ..errors import ComarcaError
from ..files import encodings
from ..findings import ERROR, INFO, WARNING
from ..graph.terms import CM, PREFIXES

SH = "http://www.w3.org/ns/shacl#"
LOCAL_CHECK = "local-rule"
SEVERITY_OF = {f"{SH}Violation": ERROR, f"{SH}Warning": WARNING, f"{SH}Info": INFO}
_TARGETS = {f"{SH}target{kind}" for kind in ("Class", "Node", "SubjectsOf", "ObjectsOf", "")}
_TYPE = f"{PREFIXES['rdf']}type"
_CLASSES = {f"{PREFIXES['rdfs']}Class", f"{PREFIXES['owl']}Class"}
_TO_OTHER_SHAPES = {f"{SH}{name}" for name in ("node", "property", "not", "and", "or", "xone", "qualifiedValueShape")}
_TO_OTHER_SHAPES |= {f"{PREFIXES['rdf']}first", f"{PREFIXES['rdf']}rest"}
_NOT_RUN_ALIKE = ("rule", "expression", "values", "js", "entailment")
_NOTES = {
    f"{CM}check": "check",
    f"{CM}tag": "tag",
    f"{CM}subfield": "subfield",
    f"{CM}codes": "codes",
    f"{SH}message": "message",
    f"{SH}severity": "severity",
    f"{SH}path": "path",
}


@dataclass(frozen=True)
class Rule:
    """What a shape says about its results."""

    check: str = LOCAL_CHECK
    tag: str = ""
    subfield: str = ""
    codes: str = ""  # the subfields that a field may have
    message: str = ""
    severity: str = f"{SH}Violation"
    path: str = ""
    sparql_message: str = ""  # that of its SPARQL constraint
    slovene_message: str = ""  # a library's own shape may have an sh:message in Slovene too
    name: str = ""  # of one of our own shapes, without the namespace

    @property
    def lacks_its_subject(self) -> bool:
        """Whether it is one of ours that serves several fields, so that its message goes after the field's tag."""
        return bool(self.name) and not self.tag

    @property
    def sentence(self) -> str:
        """Its message, as the reference pages give it."""
        return f"(the field) {self.message}" if self.lacks_its_subject else self.message


@dataclass
class Shapes:
    """The shapes of one run."""

    ntriples: str
    rules: dict[str, Rule] = field(default_factory=dict)  # by the shape's IRI

    @property
    def checks(self) -> set[str]:
        return {rule.check for rule in self.rules.values()}

    def severity_of(self, check: str) -> str:
        """Returns the severity of a check's first shape."""
        return self._severities[check]

    @cached_property
    def _severities(self) -> dict[str, str]:
        return {check: SEVERITY_OF[rules[0].severity] for check, rules in self.by_check().items()}

    def by_check(self) -> dict[str, list[Rule]]:
        return {check: [rule for rule in self.rules.values() if rule.check == check] for check in sorted(self.checks)}


def read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise ComarcaError(f"{path}: cannot read: {error.strerror}") from error


@lru_cache(maxsize=4)
def load(own_files: tuple[tuple[Path, bytes], ...] = ()) -> Shapes:
    quads = list(ox.parse(path=bundled.SHAPES))
    rules = {}
    for iri, rule in _rules(quads).items():
        if rule.check != LOCAL_CHECK:
            rules[iri] = replace(rule, name=iri.rpartition("#")[2])
    for number, (path, data) in enumerate(own_files):
        own = list(_named(_parsed(path, data), number))
        rules |= _rules(own)
        quads += own
    return Shapes((ox.serialize(quads, format=ox.RdfFormat.N_TRIPLES) or b"").decode(), rules)


def _parsed(path: Path, data: bytes) -> list[ox.Quad]:
    try:
        text = encodings.saved_text(data)
        syntax = {".nt": ox.RdfFormat.N_TRIPLES, ".rdf": ox.RdfFormat.RDF_XML}.get(path.suffix, ox.RdfFormat.TURTLE)
        quads = list(ox.parse(text, syntax, base_iri="urn:local:/", rename_blank_nodes=True))
    except UnicodeError:
        raise ComarcaError(f"{path}: shapes must be saved in UTF-8") from None
    except SyntaxError as error:
        raise ComarcaError(f"{path}: not valid RDF: {error.msg}") from None
    quads += _implicit_targets(quads)
    if not any(quad.predicate.value in _TARGETS for quad in quads):
        raise ComarcaError(f"{path}: holds no shape with a target (such as sh:targetClass), so it would check nothing")
    return quads


def _implicit_targets(quads: list[ox.Quad]) -> list[ox.Quad]:
    """A shape that is also a class applies to that class."""
    types: dict[ox.NamedNode, set[str]] = defaultdict(set)
    for subject, predicate, value, _ in quads:
        if predicate.value == _TYPE and isinstance(subject, ox.NamedNode):
            types[subject].add(value.value)
    shapes = [node for node, own in types.items() if own & _CLASSES and own & {f"{SH}NodeShape", f"{SH}PropertyShape"}]
    return [ox.Quad(shape, ox.NamedNode(f"{SH}targetClass"), shape) for shape in shapes]


def patterns(path: Path, data: bytes) -> list[str]:
    return [value.value for _, predicate, value, _ in _parsed(path, data) if predicate.value == f"{SH}pattern"]


def remarks(path: Path, data: bytes) -> Iterator[str]:
    """On what a library's own shapes ask for and do not get, or get from each engine in another way."""
    import networkx as nx  # deferred: most runs have no such shapes

    quads = _parsed(path, data)
    uses = nx.DiGraph()
    for subject, predicate, value, _ in quads:
        if predicate.value == f"{PREFIXES['owl']}imports":
            yield f"{path}: owl:imports {value} is not followed; give that file with another --shapes"
        elif predicate.value in _TO_OTHER_SHAPES:
            uses.add_edge(subject, value)
    for group in nx.strongly_connected_components(uses):
        if len(group) > 1 or any(uses.has_edge(shape, shape) for shape in group):
            name = min((str(shape) for shape in group if isinstance(shape, ox.NamedNode)), default="a shape")
            yield (
                f"{path}: {name} is recursive, which SHACL leaves undefined: the native engine and pyshacl may differ "
                "on records that lead back to each other"
            )
    used = {quad.predicate.value for quad in quads}
    for name in _NOT_RUN_ALIKE:
        if SH + name in used:
            yield f"{path}: sh:{name} is neither SHACL Core nor a SPARQL constraint, and an engine may pass over it"


def _named(quads: list[ox.Quad], number: int) -> Iterator[ox.Quad]:
    """Gives IRIs to the blank shapes that can report, since engines name blank nodes as they please."""
    names: dict[object, ox.NamedNode] = {}
    for quad in quads:
        shape: object = None
        if quad.predicate.value == f"{SH}property":
            shape = quad.object
        elif quad.predicate.value in _TARGETS:
            shape = quad.subject
        if isinstance(shape, ox.BlankNode):
            names.setdefault(shape, ox.NamedNode(f"urn:local:shape:{number}:{len(names)}"))
    for quad in quads:
        yield ox.Quad(names.get(quad.subject, quad.subject), quad.predicate, names.get(quad.object, quad.object))


def _is_slovene(term: object) -> bool:
    return isinstance(term, ox.Literal) and (term.language or "").partition("-")[0] == "sl"


def _rules(quads: list[ox.Quad]) -> dict[str, Rule]:
    notes: dict[str, dict[str, str]] = defaultdict(dict)
    parents = {}
    messages = {subject: value.value for subject, predicate, value, _ in quads if predicate.value == f"{SH}message"}
    for subject, predicate, value, _ in quads:
        if isinstance(subject, ox.NamedNode):
            if predicate.value == f"{SH}message" and _is_slovene(value):
                notes[subject.value]["slovene_message"] = value.value
            elif name := _NOTES.get(predicate.value):
                notes[subject.value].setdefault(name, "" if isinstance(value, ox.BlankNode) else value.value)
            elif predicate.value == f"{SH}property":
                parents[value.value] = subject.value
            elif predicate.value == f"{SH}sparql" and value in messages:
                notes[subject.value]["sparql_message"] = messages[value]
            elif predicate.value in _TARGETS:
                notes.setdefault(subject.value, {})
    for shape, parent in parents.items():
        if "check" in notes.get(parent, {}):
            notes[shape].setdefault("check", notes[parent]["check"])
    return {iri: Rule(**values) for iri, values in notes.items()}
