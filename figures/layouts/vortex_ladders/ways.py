"""The way in which each arc leaves a vertex that has been placed on the rails."""

from collections.abc import Sequence
from itertools import pairwise

from ..rails import AHEAD, BEHIND, DOWN, UP
from .arranging import Column
from .nodes import Dart, Node

Ways = dict[Node, dict[complex, Dart]]


def ways_in(columns: Sequence[Column]) -> Ways:
    """For each node, the dart that leaves it in each direction."""
    ways: Ways = {x: {} for column in columns for x in column[:2] if x}
    for rung in (x.rung for x in columns if x.rung):
        ways[rung.top.node][DOWN], ways[rung.bottom.node][UP] = rung
        if rung.ring:
            right, left = rung.ring_sides()
            ways[right.node] = {UP: rung.top.mate, AHEAD: right, BEHIND: left}
            ways[right.far] = {DOWN: rung.bottom.mate, AHEAD: right.mate, BEHIND: left.mate}
    for side, outward in enumerate((UP, DOWN)):
        rail = [node for x in columns if (node := x[:2][side])]
        for here, there in pairwise(rail):
            for dart in _spare(here, ways):
                arriving = dart.far.darts[-1].mate if dart.far.is_gap else dart.mate
                if arriving.node is there:
                    ways[here][AHEAD], ways[there][BEHIND] = dart, arriving
                    break
        for node in rail:
            # A leaf hangs off the rail, and at an end of the rail an arc runs straight on.
            ends = [way for way, x in ((AHEAD, rail[-1]), (BEHIND, rail[0])) if x is node]
            for dart in sorted(_spare(node, ways), key=lambda x: _urgency(x, columns)):
                first = {node: [outward, AHEAD]}.get(dart.far, [outward] * dart.far.is_leaf)
                liked = *first, *ends, outward, AHEAD, BEHIND
                ways[node][next(x for x in liked if x not in ways[node])] = dart
    return ways


def _urgency(dart: Dart, columns: Sequence[Column]) -> tuple[bool, ...]:
    """A sort key: loops choose their ways first, then leaves, then arcs to the ladder's ends."""
    is_near_end = any(dart.far in x[:2] for x in (*columns[:2], *columns[-2:]))
    return dart.far is not dart.node, not dart.far.is_leaf, not is_near_end


def _spare(node: Node, ways: Ways) -> list[Dart]:
    return [x for x in node.darts if x not in ways[node].values()]
