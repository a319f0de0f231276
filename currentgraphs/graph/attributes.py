"""The attributes that we give a graph, its vertices and its arcs: in GraphML, DOT and networkx."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .._support.vectors import Ints
from .._support.wording import group_name
from .arcs import reversed_where
from .fields import GraphFields
from .rotation_data import dead_ends, has_rotation_or_vortex, has_twists, runs_backward

if TYPE_CHECKING:
    import networkx

# The newest GraphML. A graph is written in the oldest version that holds it.
FORMAT_VERSION = 4
# The first version that records a variant.
VARIANT_VERSION = 4
PLACES = "source_place", "target_place"
TWISTS = "broken", "starred"


def graph_attributes(graph: GraphFields) -> dict[str, str | int]:
    """What we write about the whole graph, in GraphML and for networkx."""
    version = 3 if has_twists(graph) else 2 if has_rotation_or_vortex(graph) else 1
    relative = {"relative": graph.relative} if graph.relative > 1 else {}
    variant = {"variant": str(graph.variant)} if graph.variant else {}
    return {
        "format_version": VARIANT_VERSION if variant else version,
        "group": group_name(graph.modulus),
        **relative,
        **variant,
    }


def vertex_attributes(graph: GraphFields) -> dict[str, NDArray[Any]]:
    """What we write about each vertex, besides its label."""
    vertices = np.arange(graph.vertex_count)
    columns: dict[str, NDArray[Any]] = {"index": vertices}
    if graph.shape is not None:
        side = (vertices >= graph.shape[0]).astype(np.int64)
        columns = {"bipartite": side, "index": vertices - side * graph.shape[0]}
    if graph.blocks is not None:
        columns["block"] = graph.blocks
    if graph.vortices is not None:
        columns["vortex"] = np.array(graph.vortices, dtype=object)
    if len(ends := dead_ends(graph)):
        columns["dead_end"] = np.isin(vertices, ends).astype(np.int64)
    return columns


def arc_attributes(graph: GraphFields) -> dict[str, Ints]:
    """What we write about each arc, once it is turned as `positive_arcs` turns it."""
    backward = runs_backward(graph)
    columns = {"current": np.where(backward, -graph.current, graph.current)}
    if graph.rotation is not None:
        places = np.empty_like(graph.rotation)
        starts = graph.degrees.cumsum() - graph.degrees
        places[graph.rotation] = np.arange(len(places)) - starts.repeat(graph.degrees)
        ends = reversed_where(backward, places[::2], places[1::2], graph.current)
        columns |= zip(PLACES, ends, strict=False)
    for name in TWISTS:
        if (flags := getattr(graph, name)) is not None:
            columns[name] = flags.astype(np.int64)
    return columns


def networkx_graph(graph: GraphFields) -> networkx.DiGraph:
    import networkx as nx

    labels = graph.labels()
    nodes = labels if len(set(labels)) == len(labels) else range(len(labels))
    numbers = {name: column.tolist() for name, column in vertex_attributes(graph).items()}
    arcs = {name: column.tolist() for name, column in arc_attributes(graph).items()}
    tail, head, _ = (column.tolist() for column in graph.positive_arcs())
    parallel = len(set(zip(tail, head, strict=True))) < graph.arc_count
    result = (nx.MultiDiGraph if parallel else nx.DiGraph)(**graph_attributes(graph))
    result.add_nodes_from(
        (node, {"label": labels[i], **{name: column[i] for name, column in numbers.items()}})
        for i, node in enumerate(nodes)
    )
    result.add_edges_from(
        (nodes[u], nodes[v], {name: column[i] for name, column in arcs.items()})
        for i, (u, v) in enumerate(zip(tail, head, strict=True))
    )
    return result
