"""The links as a networkx graph, for Python users and for Gephi."""

from typing import BinaryIO

import networkx as nx

from ..errors import notices
from ..format.codes import ENTITY_CLASSES
from ..format.relations import edge_property
from ..output import xml_safe
from .entries import Entry, Link
from .index import Index


def link_graph(indexes: list[Index]) -> nx.MultiDiGraph:
    """Returns a graph with a node for each record, and an edge for each link that has an ID.

    A node's name is like "sgc/1008", and an edge's key is its cm: property. An ID that no record has is a node whose
    attribute `missing` is true.
    """
    graph = nx.MultiDiGraph()
    for index in indexes:
        for node, entry in enumerate(index.entries):
            name = _node_name(index.database, entry)
            # Of several records with one ID, the one that links lead to describes the node.
            if entry.id is None or index.by_id[entry.id] == node:
                _add_record(graph, name, index.database, entry)
            for link in entry.links:
                if link.number:
                    _add_link(graph, name, index, link)
    return graph


def _node_name(database: str, entry: Entry) -> str:
    if entry.id:
        return f"{database}/{entry.id}"
    return f"{database}/no-id/record-{entry.ordinal}"


def _add_record(graph: nx.MultiDiGraph, name: str, database: str, entry: Entry) -> None:
    graph.add_node(
        name,
        label=entry.heading or name,
        database=database,
        record=entry.id or "",
        entity=ENTITY_CLASSES.get(entry.entity, ""),
        live=entry.live,
        missing=False,
    )


def _add_link(graph: nx.MultiDiGraph, source: str, index: Index, link: Link) -> None:
    target = f"{index.database}/{link.number}"
    if link.number not in index.by_id:
        graph.add_node(
            target,
            label=link.text or target,
            database=index.database,
            record=link.number,
            entity="",
            live=False,
            missing=True,
        )
    relation = edge_property(link.tag, link.code)
    graph.add_edge(source, target, key=relation, relation=relation, code=link.code, tag=link.tag)


def write_graphml(graph: nx.MultiDiGraph, stream: BinaryIO) -> None:
    """Writes a `link_graph` as GraphML, with symbols in place of the control characters that XML cannot hold."""
    _warn_of_control_characters(graph)
    safe_graph = nx.MultiDiGraph()
    safe_graph.add_nodes_from((xml_safe(name), _safe(attributes)) for name, attributes in graph.nodes(data=True))
    for number, (source, target, attributes) in enumerate(graph.edges(data=True)):
        # An edge's key becomes its GraphML id, which Gephi needs to be unique; it shows the attribute `label`.
        labelled = _safe(attributes) | {"label": attributes["relation"]}
        safe_graph.add_edge(xml_safe(source), xml_safe(target), key=f"e{number}", **labelled)
    nx.write_graphml(safe_graph, stream, named_key_ids=False)


def _warn_of_control_characters(graph: nx.MultiDiGraph) -> None:
    """Warns of the first node that cannot be written as it is."""
    for name, attributes in graph.nodes(data=True):
        if _safe(attributes) != attributes:
            notices.warning(f"{name}: GraphML cannot hold one of its control characters, so its symbol stands there")
            return


def _safe(attributes: dict[str, object]) -> dict[str, object]:
    """Returns the attributes with their texts made fit for XML."""
    safe = dict(attributes)
    for key, value in attributes.items():
        if isinstance(value, str):
            safe[key] = xml_safe(value)
    return safe
