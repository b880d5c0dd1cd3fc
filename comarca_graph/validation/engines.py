"""The two SHACL engines behind one interface."""

import re
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any, NamedTuple

from ..errors import ComarcaError, notices
from ..graph.terms import CM, HEADER, literal
from . import digest
from .vocabulary import SH

NATIVE, PYSHACL = ENGINES = ("native", "pyshacl")
_SPARQL = "SPARQLConstraintComponent"


class ShaclResult(NamedTuple):
    """One breach of a shape, as either engine reports it."""

    shape: str
    focus: str  # an IRI, or a literal's text
    component: str  # the IRI of the kind of constraint, such as sh:MinCountConstraintComponent
    severity: str
    value: str | None  # the offending term, in N-Triples
    message: str = ""  # a SPARQL constraint's, with its variables filled in


Engine = Callable[[str], list[ShaclResult]]  # it validates a text of RDF against the shapes it was started with


def choose(name: str) -> str:
    """Returns the name of the engine to use: the one asked for, or pyshacl if the native one is not installed."""
    if name not in ENGINES:
        raise ComarcaError(f'"{name}" is no engine; use {" or ".join(ENGINES)}')
    if name == NATIVE and not find_spec("shacl"):
        notices.warning("the native SHACL engine is not installed here; using pyshacl, which is much slower")
        return PYSHACL
    return name


def refuse_patterns(name: str, patterns: list[str], file: str) -> None:
    """Fails if the engine cannot read one of a file's patterns.

    pyshacl has Python's regular expressions, which lack some of SHACL's.
    """
    if name != PYSHACL:
        return
    for pattern in patterns:
        try:
            re.compile(pattern)
        except re.error as error:
            raise ComarcaError(f'{file}: pyshacl cannot read the pattern "{pattern}": {error}') from None


def start(name: str, shapes: str) -> Engine:
    """Returns an engine for shapes in N-Triples. It validates Turtle that leaves out the prefixes of terms.HEADER."""
    if name == NATIVE:
        return _native(shapes, namespace=CM, syntax="turtle", header=HEADER)
    return _pyshacl(shapes)


def start_for_digests(shapes: str) -> Engine:
    """Returns an engine that validates digests.

    It is only for our own shapes, since others' may spell the namespace out in a query.
    """
    return _native(shapes, namespace=digest.NAMESPACE, syntax="ntriples", header="")


def _native(shapes: str, *, namespace: str, syntax: str, header: str) -> Engine:
    """Returns the native engine. It sees `namespace` in place of cm:'s, and `header` before every text."""
    import shacl

    def with_the_real_namespace(term: str | None) -> str | None:
        if term and term.startswith(f"<{namespace}"):
            return f"<{CM}" + term.removeprefix(f"<{namespace}")
        return term

    def converted(result: Any) -> ShaclResult:
        message = result.message if result.component_iri.endswith(_SPARQL) else None
        return ShaclResult(
            shape=(result.source_shape or "").strip("<>"),
            focus=result.focus_node.strip("<>"),
            component=result.component_iri.strip("<>"),
            severity=result.severity_iri.strip("<>"),
            value=with_the_real_namespace(result.value),
            message=message or "",
        )

    try:
        compiled = shacl.Shapes.from_turtle(shapes.replace(f"<{CM}", f"<{namespace}"))
    except ValueError as error:
        raise ComarcaError(f"the shapes cannot be used: {error}") from None

    def validate(text: str) -> list[ShaclResult]:
        try:
            results = compiled.validate_text(header + text, syntax).results
        except ValueError as error:
            raise ComarcaError(f"the shapes cannot be used: {error}") from None
        return list(map(converted, results))

    return validate


def _pyshacl(shapes: str) -> Engine:
    """Returns pyshacl as an engine."""
    import pyshacl
    import rdflib

    from ..graph.syntaxes import rdflib_graph

    sh = rdflib.Namespace(SH)
    shapes_graph = rdflib.Graph().parse(data=shapes, format="nt")
    has_sparql_targets = (None, sh.target, None) in shapes_graph

    def in_ntriples(node: rdflib.term.Node | None) -> str | None:
        if node is None:
            return None
        if not isinstance(node, rdflib.Literal):
            return node.n3()
        text = literal(str(node), node.language or "")
        return f"{text}^^<{node.datatype}>" if node.datatype else text

    def converted(report: rdflib.Graph, result: rdflib.term.Node) -> ShaclResult:
        component = str(report.value(result, sh.sourceConstraintComponent))
        message = report.value(result, sh.resultMessage) if component.endswith(_SPARQL) else None
        return ShaclResult(
            shape=str(report.value(result, sh.sourceShape)),
            focus=str(report.value(result, sh.focusNode)),
            component=component,
            severity=str(report.value(result, sh.resultSeverity)),
            value=in_ntriples(report.value(result, sh.value)),
            message=str(message or ""),
        )

    def validate(turtle: str) -> list[ShaclResult]:
        try:
            graph = rdflib_graph(HEADER, [turtle])
            _, report, _ = pyshacl.validate(graph, shacl_graph=shapes_graph, inplace=True, advanced=has_sparql_targets)
            if isinstance(report, Exception):
                raise report
        except Exception as error:  # pyshacl passes on the errors of the parsers that it uses
            raise ComarcaError(f"the shapes cannot be used: {' '.join(str(error).split())}") from None
        return [converted(report, result) for result in report.objects(None, sh.result)]

    return validate
