"""Reversing vertices of a cascade, which changes its broken arcs and not its logs."""

import numpy as np

from ..arrays.bipartite import skeleton
from ..graph import CurrentGraph, changed
from ..graph.arcs import Flags

_WIDEST_BEAM = 1024
_MOST_STATES = 200_000


def with_few_broken_arcs(graph: CurrentGraph) -> CurrentGraph:
    """The same cascade, with some vertices reversed so that few of its arcs are broken.

    The least number is NP-hard to find. This takes the vertices in breadth-first order, and keeps
    the best choices for those that still have a neighbour to come. It is exact while it can keep
    them all, as for a small graph or a ladder that fits a picture. It never increases the number
    of broken arcs.
    """
    if graph.broken is None:
        return graph
    better = reversed_at(graph, best_reversals(graph, graph.broken))
    return better if better.broken is None or better.broken.sum() < graph.broken.sum() else graph


def best_reversals(graph: CurrentGraph, broken: Flags) -> Flags:
    """Which vertices to reverse, so that few arcs are left broken."""
    import networkx as nx

    order = list(nx.utils.cuthill_mckee_ordering(skeleton(graph)))
    position = np.argsort(order)
    ends = np.sort([position[graph.tail], position[graph.head]], axis=0)
    earlier: list[list[tuple[int, bool]]] = [[] for _ in order]
    last_use = list(range(len(order)))
    for first, second, is_broken in zip(*ends.tolist(), broken.tolist(), strict=True):
        if first != second:
            earlier[second].append((first, is_broken))
            last_use[first] = max(last_use[first], second)
    width = min(max(_MOST_STATES // len(order), 1), _WIDEST_BEAM)
    # A choice is the number of broken arcs so far, and a bit for each vertex that is reversed.
    choices, frontier = [(0, 0)], 0
    for here, arcs in enumerate(earlier):
        frontier |= 1 << here
        for done in {here, *(there for there, _ in arcs)}:
            frontier ^= (last_use[done] == here) << done
        extended = []
        for count, bits in choices:
            if_kept = sum((bits >> there & 1) ^ is_broken for there, is_broken in arcs)
            extended += [(count + if_kept, bits), (count + len(arcs) - if_kept, bits | 1 << here)]
        best: dict[int, tuple[int, int]] = {}
        for choice in sorted(extended):
            # Reversing every vertex changes nothing, so a choice and its complement are one.
            best.setdefault(min(choice[1] & frontier, ~choice[1] & frontier), choice)
        choices = list(best.values())[:width]
    reversals = np.array([choices[0][1] >> place & 1 for place in position.tolist()], dtype=bool)
    # The first vertex with an arc sets the direction of circuit 0.
    kept: Flags = reversals ^ reversals[np.argmax(graph.degrees > 0)]
    return kept


def reversed_at(graph: CurrentGraph, vertices: Flags) -> CurrentGraph:
    """Reverse the rotation and the currents at these vertices, and so toggle their arcs."""
    if graph.rotation is None:
        return graph
    ends = graph.degrees.cumsum()
    places = np.arange(len(graph.rotation))
    mirrored = (2 * ends - graph.degrees - 1).repeat(graph.degrees) - places
    toggled = vertices[graph.tail] ^ vertices[graph.head]
    return changed(
        graph,
        current=np.where(vertices[graph.tail], -graph.current, graph.current),
        rotation=graph.rotation[np.where(vertices.repeat(graph.degrees), mirrored, places)],
        broken=toggled if graph.broken is None else toggled ^ graph.broken,
        vortices=graph.vortices
        and [
            _reversed_letters(text) if is_reversed else text
            for text, is_reversed in zip(graph.vortices, vertices.tolist(), strict=True)
        ],
    )


def _reversed_letters(text: str) -> str:
    """The corner between the last dart and the first stays first."""
    letters = text.split()
    return " ".join(letters[:1] + letters[:0:-1])
