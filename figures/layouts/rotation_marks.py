"""Which way each vertex of a drawn ladder turns, under the rotation of an embedding."""

import currentgraphs as cg
from currentgraphs.kirchhoff import least_residues

from ..scene import Fill
from .rails import Rails


def rotation_fills(
    graph: cg.CurrentGraph, rails: Rails, embedding: cg.Embedding
) -> dict[int, Fill]:
    """A ring is the flat ladder bent clockwise, so one answer serves both."""
    cg.check_orderings(graph, embedding.orderings)  # refuses the embedding of another graph

    def size(current: int) -> int:
        return abs(least_residues(current, embedding.modulus))

    def size_between(u: int, v: int) -> int:
        return size(int(graph.current[rails.arc(u, v)]))

    fills: dict[int, Fill] = {}
    for rung, ends in enumerate(zip(rails.top, rails.bottom, strict=True)):
        for vertex, across, ahead in zip(ends, ends[::-1], rails.after(rung), strict=True):
            order = [size(entry) for entry in embedding.orderings[vertex]]
            following = order[(order.index(size_between(vertex, ahead)) + 1) % 3]
            # On the top rail "ahead, across, behind" is clockwise; on the bottom rail it is not.
            clockwise = (following == size_between(vertex, across)) == (vertex == ends[0])
            fills[vertex] = "clockwise" if clockwise else "anticlockwise"
    return fills
