"""Writes the validation report that SHACL defines, as Turtle."""

from typing import BinaryIO

import rdflib
from rdflib import RDF, BNode, Literal, URIRef

from ..graph.terms import CM
from ..messages import Wording
from .shapes import Shapes
from .validator import ShapeFinding
from .vocabulary import SH


def write(shape_findings: list[ShapeFinding], shapes: Shapes, language: Wording, stream: BinaryIO) -> None:
    """Writes an sh:ValidationReport that has a result for each finding, with its message in the given language."""
    sh = rdflib.Namespace(SH)
    cm = rdflib.Namespace(CM)
    shapes_graph = rdflib.Graph().parse(data=shapes.ntriples, format="nt")
    graph = rdflib.Graph()
    report = BNode("report")
    graph.bind("cm", cm)
    graph.bind("cms", "https://w3id.org/comarca/shapes#")
    graph.add((report, RDF.type, sh.ValidationReport))
    graph.add((report, sh.conforms, Literal(not shape_findings)))
    for number, (finding, result) in enumerate(shape_findings):
        node = BNode(f"result{number:09}")  # with zeros, so that the results sort in their order
        shape = URIRef(result.shape)
        is_about_a_record = bool(finding._ordinal)
        focus = URIRef(result.focus) if is_about_a_record else Literal(finding.value)
        statements = {
            RDF.type: sh.ValidationResult,
            sh.focusNode: focus,
            sh.sourceShape: shape,
            sh.sourceConstraintComponent: URIRef(result.component),
            sh.resultSeverity: URIRef(result.severity),
            sh.resultMessage: Literal(language.words(finding.message)),
            sh.resultPath: _copied_path(shapes_graph, shapes_graph.value(shape, sh.path), graph),
            sh.value: _term(result.value),
            cm.check: Literal(finding.check),
        }
        graph.add((report, sh.result, node))
        for predicate, value in statements.items():
            if isinstance(value, rdflib.term.Node):
                graph.add((node, predicate, value))
    stream.write(graph.serialize(format="turtle", encoding="utf-8"))


def _term(term: str | None) -> rdflib.term.Node | None:
    """Returns the node that a term in N-Triples stands for, or None if there is no term."""
    if not term:
        return None
    one_triple = rdflib.Graph().parse(data=f"<a:a> <a:a> {term} .", format="nt")  # rdflib parses only whole triples
    return next(one_triple.objects())


def _copied_path(source: rdflib.Graph, node: rdflib.term.Node | None, graph: rdflib.Graph) -> rdflib.term.Node | None:
    """Returns a shape's path for `graph`. One of blank nodes is copied afresh, so that it is written in place."""
    if not isinstance(node, BNode):
        return node
    copy = BNode()
    for predicate, value in source.predicate_objects(node):
        graph.add((copy, predicate, _copied_path(source, value, graph) or value))
    return copy
