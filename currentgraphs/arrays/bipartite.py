"""Lemma 3.1 of Archdeacon, Dinitz, Donovan and Yazıcı: which graphs are arrays, and why not."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from .._support.vectors import Ints
from .._support.wording import counted
from ..errors import NotAnArray
from ..graph import CurrentGraph, changed, parallel_ends, shape_of, shown_label
from ..graph.rotation_data import has_twists

if TYPE_CHECKING:
    import networkx


def skeleton(graph: CurrentGraph) -> networkx.Graph:
    """The underlying simple undirected graph, on vertices 0, 1, ..."""
    import networkx as nx

    simple = nx.empty_graph(graph.vertex_count)
    simple.add_edges_from(zip(graph.tail.tolist(), graph.head.tolist(), strict=True))
    return simple


def natural_key(name: str) -> list[str | tuple[int, str]]:
    """A sort key that puts r2 before r10."""
    parts = re.split(r"([0-9]+)", name)
    return [(len(p.lstrip("0")), p.lstrip("0")) if i % 2 else p for i, p in enumerate(parts)]


def two_colouring(graph: CurrentGraph, order: Sequence[int]) -> Ints:
    """Return 0 for each vertex that is a row, and 1 for each column. Raises NotAnArray.

    In each component, the first vertex in `order` is a row. But the first component whose sides
    differ in degree settles whether rows have the higher degree, and later ones follow it.
    """
    import networkx as nx

    simple = skeleton(graph)
    depth: Ints = np.full(graph.vertex_count, -1)
    parent: dict[int, int] = {}
    is_turned, first_surplus = np.zeros(graph.vertex_count, dtype=bool), 0
    for root in order:
        if depth[root] < 0:
            depth[root], members = 0, [root]
            for above, below in nx.bfs_edges(simple, root):
                depth[below], parent[below] = depth[above] + 1, above
                members.append(below)
            # Both sides meet the same arcs, so the side with more vertices has the lower degree.
            surplus = len(members) - 2 * int((depth[members] % 2).sum()) if members[1:] else 0
            first_surplus = first_surplus or surplus
            is_turned[members] = surplus * first_surplus < 0
    level = np.flatnonzero(depth[graph.tail] == depth[graph.head])
    if len(level):
        arc = level[np.argmin(depth[graph.tail[level]])]
        left, right = [int(graph.tail[arc])], [int(graph.head[arc])]
        while left[-1] != right[-1]:
            left.append(parent[left[-1]])
            right.append(parent[right[-1]])
        cycle = " - ".join(shown_label(graph, vertex) for vertex in [*reversed(left), *right])
        raise NotAnArray.because(f"it has an odd cycle, {cycle}")
    return (depth + is_turned) % 2


def with_sides(graph: CurrentGraph, side: Ints, order: Sequence[int]) -> CurrentGraph:
    """Renumber the vertices: the rows as they come in `order`, then the columns."""
    old = np.array(order)
    old = old[np.argsort(side[old], kind="stable")]
    position = np.argsort(old)
    columns = int(side.sum())
    return changed(
        graph,
        tail=position[graph.tail],
        head=position[graph.head],
        shape=(graph.vertex_count - columns, columns),
        names=None if graph.names is None else [graph.names[vertex] for vertex in old.tolist()],
        vortices=graph.vortices and [graph.vortices[vertex] for vertex in old.tolist()],
        blocks=None if graph.blocks is None else graph.blocks[old],
        positions=None if graph.positions is None else graph.positions[old],
    )


def as_grid(graph: CurrentGraph) -> CurrentGraph:
    """Return the graph split into rows and columns. Each cell must have at most one arc.

    Only a signed magic array may hold 0.
    """
    if graph.arc_count == 0:
        raise NotAnArray.because("it has no arcs")
    if has_twists(graph):
        raise NotAnArray.because("it has twisted arcs")
    if graph.shape is None:
        order = range(graph.vertex_count)
        graph = with_sides(graph, two_colouring(graph, order), order)
    if (pair := parallel_ends(graph)) is not None:
        ends = " and ".join(shown_label(graph, vertex) for vertex in pair)
        raise NotAnArray.because(f"it has parallel arcs between {ends}")
    if not (graph.variant.signed_magic or graph.current.all()):
        arc = int(np.argmin(graph.current != 0))
        ends = f"{shown_label(graph, graph.tail[arc])} and {shown_label(graph, graph.head[arc])}"
        raise NotAnArray.because(f"the arc between {ends} carries 0")
    return graph


def line_degrees(graph: CurrentGraph) -> tuple[int, int]:
    """(s, t): the degree of every row, and of every column."""
    m, n = shape_of(graph)
    for first, degrees in (0, graph.degrees[:m]), (m, graph.degrees[m:]):
        if degrees.min() != degrees.max():
            few, many = (
                shown_label(graph, first + int(i)) for i in (degrees.argmin(), degrees.argmax())
            )
            raise NotAnArray.because(
                f"it has uneven degrees, as {few} has "
                f"{counted(int(degrees.min()), 'arc')} and {many} has {degrees.max()}"
            )
    return graph.arc_count // m, graph.arc_count // n


def as_array(graph: CurrentGraph) -> CurrentGraph:
    """As `as_grid`, with the same degree at every row, and at every column."""
    graph = as_grid(graph)
    line_degrees(graph)
    return graph
