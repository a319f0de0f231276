"""From a networkx graph, whose attributes are read as those of GraphML are."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import BadArgument, BadFile
from ..graph import CurrentGraph
from .interpreter import Attributed, interpret
from .rotation_attributes import Columns

if TYPE_CHECKING:
    import networkx


def from_networkx(
    graph: networkx.Graph, *, current: str | None = None, partial: bool = False
) -> CurrentGraph:
    """The current graph that a networkx graph of any class describes.

    Currents, rows and columns are found as `read_graphml` finds them.

    >>> from currentgraphs import build
    >>> from_networkx(build(5, 3).to_networkx()) == build(5, 3)
    True
    """
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise BadArgument(f"Expected a networkx graph, not {type(graph).__name__}.")
    try:
        return interpret(attributed(graph), current, partial=partial)
    except BadFile as error:
        raise BadArgument(f"In the networkx graph, {error}") from None


def attributed(graph: networkx.Graph) -> Attributed:
    position = {node: i for i, node in enumerate(graph)}
    edges = list(graph.edges(data=True))
    return Attributed(
        ids=[str(node) for node in graph],
        source=np.array([position[u] for u, _, _ in edges], dtype=np.int64),
        target=np.array([position[v] for _, v, _ in edges], dtype=np.int64),
        directed=np.full(len(edges), graph.is_directed()),
        node_data=text_columns(list(graph.nodes.values()), graph.graph.get("node_default", {})),
        edge_data=text_columns([data for _, _, data in edges], graph.graph.get("edge_default", {})),
        graph_data={str(name): str(x) for name, x in graph.graph.items() if x is not None},
    )


def text_columns(records: Sequence[Mapping[Any, Any]], defaults: Mapping[Any, Any]) -> Columns:
    names = dict.fromkeys([*defaults, *(name for record in records for name in record)])
    return {
        str(name): [str(record.get(name, defaults.get(name, ""))) for record in records]
        for name in names
    }
