"""Positions for the vertices of an array, in the array's own order."""

import numpy as np

from currentgraphs import CurrentGraph
from currentgraphs.graph import shape_of

from .graphviz_positions import Points

# Lengths here are in units of the least distance between two vertices of a circle.
_PITCH = 0.55
_LEAST_GAP = 3.2


def array_positions(graph: CurrentGraph) -> Points:
    """A square with empty cells goes round a circle. Otherwise the rows face the columns."""
    m, n = shape_of(graph)
    if m == n > 2 and graph.arc_count < m * n:
        turns = np.concatenate([np.arange(0, 2 * n, 2), np.arange(1, 2 * n, 2)]) / (2 * n)
        circle: Points = 0.5j / np.sin(np.pi / (2 * n)) * np.exp(-2j * np.pi * turns)
        return circle
    # Numbers are wider than they are tall, so they need least room on arcs that run across.
    height = max(_PITCH * (max(m, n) - 1), min(m, n) - 1)
    gap = max(0.8 * height, _LEAST_GAP)
    sides = (
        x
        + 1j * height * ((count - 1) / 2 - np.arange(count)) / max(count - (count == max(m, n)), 1)
        for x, count in ((-gap / 2, m), (gap / 2, n))
    )
    return np.concatenate(list(sides))


def crossing_count(graph: CurrentGraph) -> int:
    """The pairs of arcs that cross when an array stands in its own order. For small arrays."""
    positions = array_positions(graph)
    tails, heads = positions[graph.tail], positions[graph.head]
    # LegendEntry [a, b] says how far an end of arc b lies to the left of the line of arc a.
    tail_side, head_side = (
        ((ends - tails[:, None]) * (heads - tails).conj()[:, None]).imag for ends in (tails, heads)
    )
    straddles = tail_side * head_side < -1e-9
    return int(np.count_nonzero(straddles & straddles.T)) // 2
