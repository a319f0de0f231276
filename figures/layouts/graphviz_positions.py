"""Positions for the vertices of any graph, from Graphviz."""

from collections.abc import Iterable
from itertools import zip_longest
from math import pi
from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

import currentgraphs as cg
from currentgraphs._support.graphviz import pygraphviz

from ..scene import unit

# Not sfdp: the Graphviz in the pygraphviz wheel lacks a library that it calls.
ENGINES = "neato", "circo", "fdp", "dot", "twopi"
Points = NDArray[np.complex128]

# Lengths here are in units of the least distance between two vertices.
_BLOCK_GAP = 1.9
# circo's search for few crossings takes seconds on a circle with more vertices than this.
_MOST_ON_A_CIRCO_CIRCLE = 80
# From this many vertices, networkx's springs need SciPy.
_TOO_MANY_FOR_SPRINGS = 500
# Graphviz keeps global state.
_GRAPHVIZ_LOCK = Lock()
Edges = tuple[tuple[int, int], ...]


def graphviz_positions(graph: cg.CurrentGraph, engine: str | None) -> Points:
    if graph.blocks is not None:
        return _in_blocks(graph, np.unique(graph.blocks, return_inverse=True)[1], engine or "circo")
    # A dense graph has no shape to find, and on a circle no arc runs through a vertex.
    engine = engine or ("circo" if graph.arc_count >= 2 * graph.vertex_count else "neato")
    return _laid_out(graph.vertex_count, zip(graph.tail, graph.head, strict=True), engine)


def _in_blocks(graph: cg.CurrentGraph, block_of: NDArray[np.int64], engine: str) -> Points:
    """Positions that make each block a polygon. Graphviz's own clusters are too cramped."""
    members = [np.flatnonzero(block_of == block) for block in range(block_of.max() + 1)]
    corners = max(max(map(len, members)), 2)
    radius = 0.5 / np.sin(pi / corners)
    centres = _laid_out(
        len(members), zip(block_of[graph.tail], block_of[graph.head], strict=True), engine
    )
    if len(centres) > 1 and engine != "dot":
        centres *= abs(centres[1] - centres[0]) / (centres[1] - centres[0])
    centres *= 2 * radius + _BLOCK_GAP
    positions = np.full(graph.vertex_count, np.nan, dtype=complex)
    for centre, vertices in zip(centres, members, strict=True):
        # A quarter-step turn gives every corner its own height, and its own width.
        polygon = [
            centre + radius * unit(pi / 2 - 2 * pi * (i + 0.25) / len(vertices))
            for i in range(len(vertices))
        ]
        halves = np.array_split(vertices, 2)
        choices = []
        for pairs in zip_longest(*halves), zip_longest(*halves[::-1]):
            positions[[v for pair in pairs for v in pair if v is not None]] = polygon
            strain = np.nansum(abs(positions[graph.tail] - positions[graph.head]) ** 2)
            choices.append((round(strain, 6), positions.copy()))
        positions = min(choices, key=lambda choice: choice[0])[1]
    return positions


def _by_graphviz(count: int, edges: Edges, engine: str) -> Points:
    with _GRAPHVIZ_LOCK:
        drawing = pygraphviz("This layout").AGraph(overlap="scale", splines="false")
        drawing.node_attr.update(shape="point", width=0.3, label="")
        drawing.add_nodes_from(range(count))
        drawing.add_edges_from(edges)
        drawing.layout(engine)
        places = (drawing.get_node(vertex).attr["pos"].split(",") for vertex in range(count))
        return np.array([complex(float(x), float(y)) for x, y in places])


def _by_springs(count: int, edges: Edges) -> Points:
    """The layout by fdp's Fruchterman-Reingold springs, which networkx runs from neato's layout.

    Graphviz's own fdp gives another layout on each run, even with a seed and starting places.
    """
    import networkx as nx

    start = _by_graphviz(count, edges, "neato")
    if not 2 < count < _TOO_MANY_FOR_SPRINGS:
        return start
    graph = nx.empty_graph(count)
    graph.add_edges_from(edges)
    start = (start - start.mean()) / (2 * abs(start - start.mean()).max())
    places = dict(enumerate(zip(start.real, start.imag, strict=True)))
    places = nx.spring_layout(graph, pos=places, iterations=200, scale=72 * count, seed=0)
    return np.array([complex(*places[vertex]) for vertex in range(count)])


def _on_circles(count: int, edges: Edges) -> Points:
    """circo's layout. Where that would be slow, one circle, in the order round neato's layout."""
    if count > _MOST_ON_A_CIRCO_CIRCLE:
        import networkx as nx

        circles = nx.biconnected_components(nx.Graph(list(edges)))
        if any(len(x) > _MOST_ON_A_CIRCO_CIRCLE for x in circles):
            spread = _by_graphviz(count, edges, "neato")
            turns = np.angle(spread - spread.mean()).argsort(kind="stable").argsort() / count
            circle: Points = 72j * count * np.exp(-2j * pi * turns)
            return circle
    return _by_graphviz(count, edges, "circo")


def _laid_out(count: int, edges: Iterable[tuple[Any, Any]], engine: str) -> Points:
    pairs = tuple((int(u), int(v)) for u, v in edges if u != v)
    if engine == "fdp":
        points = _by_springs(count, pairs)
    elif engine == "circo":
        points = _on_circles(count, pairs)
    else:
        points = _by_graphviz(count, pairs, engine)
    if count == 1:
        return points
    points -= points.mean()
    if engine != "dot":
        points = _squared_up(points)
    return in_units(points, least=1)


def in_units(points: Points, least: float = 0) -> Points:
    """The points, scaled so that the distance between the nearest two is about 1."""
    distances = np.sort(abs(points[:, None] - points), axis=1)[:, 1]
    # One close pair must not blow the whole picture up.
    scaled: Points = points / max(distances.min(), 0.6 * np.median(distances), least)
    return scaled


def _squared_up(points: Points) -> Points:
    """Turn the layout until it is least tall."""
    turns = np.exp(1j * np.radians(np.arange(0, 180, 0.5)))
    turned: Points = points * turns[np.ptp((turns[:, None] * points).imag, axis=1).argmin()]
    return turned
