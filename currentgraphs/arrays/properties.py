"""Properties of a graph with rows and columns: signs, transversal, diagonals and simplicity."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from .._support.vectors import Ints, ranking
from ..graph import CurrentGraph, cells, largest_current, shape_of
from ..graph.variants import Variant
from ..kirchhoff import least_residues, order_of

# A zero-sum line that is not simple splits into two zero-sum parts, of at least three entries each.
ALWAYS_SIMPLE = 5


def always_simple(variant: Variant) -> int:
    """The length up to which every line of a valid array is simple."""
    # A line of a variant may hold x and -x, or 0.
    return 1 if variant else ALWAYS_SIMPLE


def signs_of(graph: CurrentGraph) -> Ints:
    """The sign of each current. Mod v, it is that of the residue nearest to zero."""
    if graph.modulus and largest_current(graph) > graph.modulus // 2:
        return np.sign(least_residues(graph.current, graph.modulus))
    return np.sign(graph.current)


def signs_balance(graph: CurrentGraph, without: Ints | None = None) -> bool:
    """Whether each line has as many positive entries as negative, ignoring the arcs `without`."""
    signs = signs_of(graph)
    if without is not None:
        signs[without] = 0
    excess = np.zeros(graph.vertex_count, dtype=np.int64)
    np.add.at(excess, graph.tail, signs)
    np.subtract.at(excess, graph.head, signs)
    return not excess.any()


def primary_arcs(graph: CurrentGraph) -> Ints | None:
    """The arcs that carry ±1..±n, by row, if they form a transversal of a square."""
    m, n = shape_of(graph)
    support = np.abs(graph.current)
    arcs = np.flatnonzero(support <= n)
    if not m == n == len(arcs):
        return None
    for values in graph.tail[arcs], graph.head[arcs] - m, support[arcs] - 1:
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


def is_globally_simple(graph: CurrentGraph) -> bool:
    """Whether each row, left to right, and each column, downwards, has distinct partial sums mod v.

    With non-zero sums, none may be 0 either. The graph must be valid.
    """
    return not any(len(lines) for lines in lines_with_repeats(graph))


def lines_with_repeats(graph: CurrentGraph) -> Iterator[Ints]:
    """Yield the lines that repeat a partial sum, as batches of vertices, once for each repeat."""
    m, n = shape_of(graph)
    for lines, crossing, first, count in (
        (graph.tail, graph.head, 0, m),
        (graph.head, graph.tail, m, n),
    ):
        if graph.degrees[first : first + count].max() > always_simple(graph.variant):
            # Most arrays that fail do so in their first lines, so those are sorted first.
            early = lines <= first + count // 64
            yield _repeats(graph, lines, crossing, early)
            yield _repeats(graph, lines, crossing, ~early)


def _repeats(graph: CurrentGraph, lines: Ints, crossing: Ints, arcs: NDArray[np.bool_]) -> Ints:
    order, lines = order_of(graph), lines[arcs]
    natural = ranking(lines * graph.vertex_count + crossing[arcs])
    # One running total serves every line, as it adds a constant to the partial sums of each.
    keys = (graph.current[arcs][natural] % order).cumsum() % order
    lines = lines[natural]
    if graph.variant.non_zero_sum:
        # No partial sum may be 0, so the total before each line counts as one of its sums.
        firsts = np.flatnonzero(np.diff(lines, prepend=-1))
        keys, lines = np.append(keys, np.append(0, keys)[firsts]), np.append(lines, lines[firsts])
    keys += lines * order
    keys.sort()
    vertices: Ints = keys[1:][keys[1:] == keys[:-1]] // order
    return vertices
