"""Properties of a graph with rows and columns: signs, transversal and diagonals."""

import numpy as np

from ._support.vectors import Ints
from .graph import CurrentGraph, cells, shape_of


def signs_balance(graph: CurrentGraph, without: Ints | None = None) -> bool:
    """Whether each row and column has as many positive entries as negative, less some arcs."""
    signs = np.sign(graph.current)
    if without is not None:
        signs[without] = 0
    excess = np.zeros(graph.vertex_count, dtype=np.int64)
    np.add.at(excess, graph.tail, signs)
    np.subtract.at(excess, graph.head, signs)
    return not excess.any()


def primary_arcs(graph: CurrentGraph) -> Ints | None:
    """The arcs that carry ±1..±n, by row, if they form a transversal of a square."""
    m, n = shape_of(graph)
    sizes = np.abs(graph.current)
    arcs = np.flatnonzero(sizes <= n)
    if not m == n == len(arcs):
        return None
    for values in graph.tail[arcs], graph.head[arcs] - m, sizes[arcs] - 1:
        if values.min() < 0 or not np.bincount(values, minlength=n).all():
            return None
    return arcs[np.argsort(graph.tail[arcs], kind="stable")]


def empty_runs(graph: CurrentGraph) -> tuple[Ints, Ints]:
    """The first diagonal and the length of each run of empty diagonals of a square.

    Diagonal i holds the cells (r, r + i mod n).
    """
    n = shape_of(graph)[0]
    rows, columns, _ = cells(graph)
    columns -= rows
    filled = np.zeros(n, dtype=bool)
    filled[columns] = True  # a negative index wraps round, as a diagonal does
    diagonals = np.flatnonzero(filled)
    if len(diagonals) == 0:
        return np.array([0]), np.array([n])
    lengths = np.diff(diagonals, append=diagonals[0] + n) - 1
    return (diagonals[lengths > 0] + 1) % n, lengths[lengths > 0]
