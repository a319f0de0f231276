"""The positions that a graph's file gave its vertices."""

import numpy as np

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs.graph import shown_label

from .graphviz_positions import Points, in_units

GIVEN = "given"


def given_positions(graph: cg.CurrentGraph) -> Points:
    """The graph's own positions, scaled but not turned."""
    advice = f"Leave out {option('layout', GIVEN)}."
    if graph.positions is None:
        raise cg.BadArgument(
            "The graph has no positions. A file gives them as pos, or as x and y, on every vertex. "
            + advice
        )
    points: Points = graph.positions @ np.array([1, 1j])
    if len(twins := np.argwhere(np.triu(points[:, None] == points, 1))):
        first, second = (shown_label(graph, int(vertex)) for vertex in twins[0])
        raise cg.BadArgument(
            f"The vertices {first} and {second} are at the same position. {advice}"
        )
    return in_units(points / abs(points).max()) if len(points) > 1 else points
