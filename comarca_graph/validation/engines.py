"""The two SHACL engines behind one interface."""

import re
from collections.abc import Callable
from importlib.util import find_spec
from typing import NamedTuple

from ..errors import ComarcaError, notices
from ..graph.terms import CM, HEADER, literal
from . import digest
from .shapes import SH

NATIVE, PYSHACL = ENGINES = ("native", "pyshacl")
_SPARQL = "SPARQLConstraintComponent"


class ShaclResult(NamedTuple):
    shape: str
    focus: str  # an IRI, or a literal's text
    component: str
    severity: str
    value: str | None  # the offending term, in N-Triples
    message: str = ""  # a SPARQL constraint's, with its variables filled in


Engine = Callable[[str], list[ShaclResult]]


def choose(name: str) -> str:
    if name not in ENGINES:
        raise ComarcaError(f'"{name}" is no engine; use {" or ".join(ENGINES)}')
    if name == NATIVE and not find_spec("shacl"):
        notices.warning("the native SHACL engine is not installed here; using pyshacl, which is much slower")
        return PYSHACL
    return name


def refuse_patterns(name: str, patterns: list[str], file: str) -> None:
    """pyshacl has Python's regular expressions, which lack some of SHACL's."""
    for pattern in patterns if name == PYSHACL else ():
        try:
            re.compile(pattern)
        except re.error as error:
            raise ComarcaError(f'{file}: pyshacl cannot read the pattern "{pattern}": {error}') from None


def start(name: str, shapes: str) -> Engine:
    """An engine for these shapes, in N-Triples. It takes Turtle that needs terms.HEADER."""
    return _native(shapes, CM, "turtle", HEADER) if name == NATIVE else _pyshacl(shapes)


def start_for_digests(shapes: str) -> Engine:
    """Only for our own shapes, since others' may spell the namespace out in a query."""
    return _native(shapes, digest.NAMESPACE, "ntriples", "")


def _native(shapes: str, namespace: str, syntax: str, header: str) -> Engine:
    """The engine sees `namespace` in place of cm:'s."""
    import shacl

    def whole(term: str) -> str:
        return f"<{CM}{term.removeprefix(f'<{namespace}')}" if term.startswith(f"<{namespace}") else term

    try:
        compiled = shacl.Shapes.from_turtle(shapes.replace(f"<{CM}", f"<{namespace}"))
    except ValueError as error:
        raise ComarcaError(f"the shapes cannot be used: {error}") from None

    def validate(text: str) -> list[ShaclResult]:
        try:
            results = compiled.validate_text(header + text, syntax).results
        except ValueError as error:
            raise ComarcaError(f"the shapes cannot be used: {error}") from None
        return [
            ShaclResult(
                shape=(result.source_shape or "").strip("<>"),
                focus=result.focus_node.strip("<>"),
                component=result.component_iri.strip("<>"),
                severity=result.severity_iri.strip("<>"),
                value=result.value and whole(result.value),
                message=(result.message or "") if result.component_iri.endswith(_SPARQL) else "",
            )
            for result in results
        ]

    return validate


def _pyshacl(shapes: str) -> Engine:
    import pyshacl
    import rdflib

    from ..graph.syntaxes import rdflib_graph

    sh = rdflib.Namespace(SH)
    shapes_graph = rdflib.Graph().parse(data=shapes, format="nt")
    has_sparql_targets = (None, sh.target, None) in shapes_graph

    def term(node: rdflib.term.Node | None) -> str | None:
        if isinstance(node, rdflib.Literal):
            return literal(str(node), node.language or "") + (f"^^<{node.datatype}>" if node.datatype else "")
        return None if node is None else node.n3()

    def validate(turtle: str) -> list[ShaclResult]:
        try:
            graph = rdflib_graph(HEADER, [turtle])
            _, report, _ = pyshacl.validate(graph, shacl_graph=shapes_graph, inplace=True, advanced=has_sparql_targets)
            if isinstance(report, Exception):
                raise report
        except Exception as error:  # pyshacl passes on the errors of the parsers that it uses
            raise ComarcaError(f"the shapes cannot be used: {' '.join(str(error).split())}") from None
        parts = (sh.sourceShape, sh.focusNode, sh.sourceConstraintComponent, sh.resultSeverity)
        results = []
        for result in report.objects(None, sh.result):
            shape, focus, component, severity = (str(report.value(result, part)) for part in parts)
            message = str(report.value(result, sh.resultMessage) or "") if component.endswith(_SPARQL) else ""
            results.append(
                ShaclResult(shape, focus, component, severity, term(report.value(result, sh.value)), message)
            )
        return results

    return validate
