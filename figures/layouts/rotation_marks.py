"""Which way each vertex of a picture turns, under the graph's rotation."""

from cmath import phase
from collections.abc import Mapping, Sequence

import numpy as np

from currentgraphs import CurrentGraph

from ..scene import Fill, Stroke
from .rails import WAYS, Rails


def _around(graph: CurrentGraph) -> list[list[int]]:
    if graph.rotation is None:
        return []
    return [darts.tolist() for darts in np.split(graph.rotation, graph.degrees.cumsum()[:-1])]


def _fill(order: list[int], clockwise: list[int]) -> Fill:
    """Whether `order` is clockwise or anticlockwise as drawn, or "plain" if it is neither."""
    start = clockwise.index(order[0])
    turned = clockwise[start + 1 :] + clockwise[:start]
    if order[1:] == turned:
        return "clockwise"
    return "anticlockwise" if order[1:] == turned[::-1] else "plain"


def ladder_fills(graph: CurrentGraph, rails: Rails) -> dict[int, Fill]:
    """The way that each vertex of a ladder turns. It is the same flat and as a ring."""
    return {
        vertex: _fill(order, [rails.darts[vertex][x] for x in WAYS if x in rails.darts[vertex]])
        for vertex, order in enumerate(_around(graph))
        if len(order) > 2 and vertex in rails.darts
    }


def dart_strokes(graph: CurrentGraph, strokes: Sequence[Stroke]) -> list[Stroke]:
    """Each arc as it leaves its tail, and as it leaves its head."""
    darts: list[Stroke] = []
    for stroke, current in zip(strokes, graph.current.tolist(), strict=True):
        back = Stroke(stroke.points[::-1], cross=stroke.cross and 1 - stroke.cross)
        pair = Stroke(stroke.points, cross=stroke.cross), back
        darts += pair[:: -1 if current < 0 else 1]
    return darts


def graph_fills(graph: CurrentGraph, strokes: Sequence[Stroke]) -> Mapping[int, Fill]:
    """The way that each vertex of degree 3 or more turns."""
    darts = dart_strokes(graph, strokes)
    return {
        vertex: _fill(order, sorted(order, key=lambda dart: -phase(darts[dart].direction(0))))
        for vertex, order in enumerate(_around(graph))
        if len(order) > 2
    }
