"""The links as a networkx graph, for Python users and for Gephi."""

from typing import BinaryIO

import networkx as nx

from ..errors import notices
from ..format.codes import ENTITY_CLASSES
from ..format.relations import edge_property
from ..output import xml_safe
from .index import Index


def link_graph(indexes: list[Index]) -> nx.MultiDiGraph:
    """Nodes are "sgc/1008"; an edge's key is its cm: property. An ID that no record has is a node with `missing`."""
    graph = nx.MultiDiGraph()
    for index in indexes:
        database = index.database
        for node, entry in enumerate(index.entries):
            name = f"{database}/{entry.id}" if entry.id else f"{database}/no-id/record-{entry.ordinal}"
            if entry.id is None or index.by_id[entry.id] == node:
                entity = ENTITY_CLASSES.get(entry.entity, "")
                about = {"label": entry.heading or name, "database": database, "record": entry.id or ""}
                graph.add_node(name, **about, entity=entity, live=entry.live, missing=False)
            for link in entry.links:
                if not link.number:
                    continue
                target, relation = f"{database}/{link.number}", edge_property(link.tag, link.code)
                if link.number not in index.by_id:
                    about = {"label": link.text or target, "database": database, "record": link.number}
                    graph.add_node(target, **about, entity="", live=False, missing=True)
                graph.add_edge(name, target, key=relation, relation=relation, code=link.code, tag=link.tag)
    return graph


def write_graphml(graph: nx.MultiDiGraph, stream: BinaryIO) -> None:
    def safe(values: dict[str, object]) -> dict[str, object]:
        return {key: xml_safe(value) if isinstance(value, str) else value for key, value in values.items()}

    if altered := [name for name, values in graph.nodes(data=True) if safe(values) != values]:
        notices.warning(f"{altered[0]}: GraphML cannot hold one of its control characters, so its symbol stands there")
    plain = nx.MultiDiGraph()
    plain.add_nodes_from((xml_safe(name), safe(values)) for name, values in graph.nodes(data=True))
    # An edge's key becomes its GraphML id, which Gephi needs to be unique; it shows the attribute `label`.
    plain.add_edges_from(
        (xml_safe(source), xml_safe(target), f"e{number}", safe(values) | {"label": values["relation"]})
        for number, (source, target, values) in enumerate(graph.edges(data=True))
    )
    nx.write_graphml(plain, stream, named_key_ids=False)
