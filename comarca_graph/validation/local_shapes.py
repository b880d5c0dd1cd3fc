"""Reads a file of a library's own shapes, and says what in it will not work as its author may expect."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import pyoxigraph as ox

from ..errors import ComarcaError
from ..files import encodings
from ..graph.terms import PREFIXES
from .vocabulary import SH, TARGETS

_SYNTAXES = {".nt": ox.RdfFormat.N_TRIPLES, ".rdf": ox.RdfFormat.RDF_XML}  # any other file is Turtle
_TYPE = f"{PREFIXES['rdf']}type"
_IMPORTS = f"{PREFIXES['owl']}imports"
_CLASS_TYPES = {f"{PREFIXES['rdfs']}Class", f"{PREFIXES['owl']}Class"}
_SHAPE_TYPES = {f"{SH}NodeShape", f"{SH}PropertyShape"}
# The properties by which one shape uses another, directly or in a list.
_TO_OTHER_SHAPES = {f"{SH}{name}" for name in ("node", "property", "not", "and", "or", "xone", "qualifiedValueShape")}
_TO_OTHER_SHAPES |= {f"{PREFIXES['rdf']}first", f"{PREFIXES['rdf']}rest"}
_NOT_RUN_ALIKE = ("rule", "expression", "values", "js", "entailment")  # features that not every engine runs


def read(path: Path) -> bytes:
    """Returns the content of a file of shapes, or fails with a message for the user."""
    try:
        return path.read_bytes()
    except OSError as error:
        raise ComarcaError(f"{path}: cannot read: {error.strerror}") from error


def statements(path: Path, data: bytes, file_number: int) -> list[ox.Quad]:
    """Returns a file's statements, with an IRI for each blank shape that can report.

    Engines name blank nodes as they please, so a result could not be traced to such a shape. `file_number` keeps the
    IRIs of several files apart.
    """
    quads = _parsed(path, data)
    names: dict[object, ox.NamedNode] = {}
    for quad in quads:
        shape: object = None
        if quad.predicate.value == f"{SH}property":
            shape = quad.object
        elif quad.predicate.value in TARGETS:
            shape = quad.subject
        if isinstance(shape, ox.BlankNode):
            names.setdefault(shape, ox.NamedNode(f"urn:local:shape:{file_number}:{len(names)}"))
    named = []
    for subject, predicate, value, _ in quads:
        named.append(ox.Quad(names.get(subject, subject), predicate, names.get(value, value)))
    return named


def _parsed(path: Path, data: bytes) -> list[ox.Quad]:
    """Returns a file's statements. Fails with a message for the user if it is no RDF, or would check nothing."""
    try:
        text = encodings.saved_text(data)
        syntax = _SYNTAXES.get(path.suffix, ox.RdfFormat.TURTLE)
        quads = list(ox.parse(text, syntax, base_iri="urn:local:/", rename_blank_nodes=True))
    except UnicodeError:
        raise ComarcaError(f"{path}: shapes must be saved in UTF-8") from None
    except SyntaxError as error:
        raise ComarcaError(f"{path}: not valid RDF: {error.msg}") from None
    quads += _implicit_targets(quads)
    if not any(quad.predicate.value in TARGETS for quad in quads):
        raise ComarcaError(f"{path}: holds no shape with a target (such as sh:targetClass), so it would check nothing")
    return quads


def _implicit_targets(quads: list[ox.Quad]) -> list[ox.Quad]:
    """Returns an sh:targetClass for each shape that is also a class, since such a shape applies to that class."""
    types_of: dict[ox.NamedNode, set[str]] = defaultdict(set)
    for subject, predicate, value, _ in quads:
        if predicate.value == _TYPE and isinstance(subject, ox.NamedNode):
            types_of[subject].add(value.value)
    targets = []
    for node, types in types_of.items():
        if types & _CLASS_TYPES and types & _SHAPE_TYPES:
            targets.append(ox.Quad(node, ox.NamedNode(f"{SH}targetClass"), node))
    return targets


def patterns(path: Path, data: bytes) -> list[str]:
    """Returns the regular expressions (sh:pattern) in a file of shapes."""
    return [value.value for _, predicate, value, _ in _parsed(path, data) if predicate.value == f"{SH}pattern"]


def remarks(path: Path, data: bytes) -> Iterator[str]:
    """Yields a warning for each thing that the shapes ask for and do not get, or get differently from each engine."""
    quads = _parsed(path, data)
    for _, predicate, value, _ in quads:
        if predicate.value == _IMPORTS:
            yield f"{path}: owl:imports {value} is not followed; give that file with another --shapes"
    for name in _recursive_shapes(quads):
        yield (
            f"{path}: {name} is recursive, which SHACL leaves undefined: the native engine and pyshacl may differ "
            "on records that lead back to each other"
        )
    predicates = {quad.predicate.value for quad in quads}
    for name in _NOT_RUN_ALIKE:
        if SH + name in predicates:
            yield f"{path}: sh:{name} is neither SHACL Core nor a SPARQL constraint, and an engine may pass over it"


def _recursive_shapes(quads: list[ox.Quad]) -> Iterator[str]:
    """Yields a name for each shape that uses itself, and for each group of shapes that use each other."""
    import networkx as nx  # deferred: most runs have no shapes of a library's own

    uses = nx.DiGraph()
    for subject, predicate, value, _ in quads:
        if predicate.value in _TO_OTHER_SHAPES:
            uses.add_edge(subject, value)
    for group in nx.strongly_connected_components(uses):
        uses_itself = any(uses.has_edge(shape, shape) for shape in group)
        if len(group) > 1 or uses_itself:
            iris = [str(shape) for shape in group if isinstance(shape, ox.NamedNode)]
            yield min(iris, default="a shape")
