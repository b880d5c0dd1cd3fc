"""The validation report that SHACL defines."""

from typing import BinaryIO

import rdflib
from rdflib import RDF, BNode, Literal, URIRef

from ..graph.terms import CM
from ..messages import Wording
from .shapes import SH, Shapes
from .validator import ShapeFinding


def write(outcomes: list[ShapeFinding], shapes: Shapes, language: Wording, stream: BinaryIO) -> None:
    sh, cm = rdflib.Namespace(SH), rdflib.Namespace(CM)
    source = rdflib.Graph().parse(data=shapes.ntriples, format="nt")
    graph, report = rdflib.Graph(), BNode("report")
    graph.bind("cm", cm)
    graph.bind("cms", "https://w3id.org/comarca/shapes#")
    graph.add((report, RDF.type, sh.ValidationReport))
    graph.add((report, sh.conforms, Literal(not outcomes)))
    for number, (finding, result) in enumerate(outcomes):
        node, shape = BNode(f"result{number:09}"), URIRef(result.shape)
        focus = URIRef(result.focus) if finding._ordinal else Literal(finding.value)
        statements = {
            RDF.type: sh.ValidationResult,
            sh.focusNode: focus,
            sh.sourceShape: shape,
            sh.sourceConstraintComponent: URIRef(result.component),
            sh.resultSeverity: URIRef(result.severity),
            sh.resultMessage: Literal(language.words(finding.message)),
            sh.resultPath: _copied(source, source.value(shape, sh.path), graph),
            sh.value: _term(result.value),
            cm.check: Literal(finding.check),
        }
        graph.add((report, sh.result, node))
        for predicate, value in statements.items():
            if isinstance(value, rdflib.term.Node):
                graph.add((node, predicate, value))
    stream.write(graph.serialize(format="turtle", encoding="utf-8"))


def _term(term: str | None) -> rdflib.term.Node | None:
    return next(rdflib.Graph().parse(data=f"<a:a> <a:a> {term} .", format="nt").objects()) if term else None


def _copied(source: rdflib.Graph, node: rdflib.term.Node | None, graph: rdflib.Graph) -> rdflib.term.Node | None:
    """A path. One made of blank nodes is copied afresh, so that it is written in place."""
    if not isinstance(node, BNode):
        return node
    copy = BNode()
    for predicate, value in source.predicate_objects(node):
        graph.add((copy, predicate, _copied(source, value, graph) or value))
    return copy
