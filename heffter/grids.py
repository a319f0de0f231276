"""From filled cells to a graph, with the group that they suggest; and the limit on dense grids."""

from collections.abc import Sequence

import numpy as np

import currentgraphs as cg
from currentgraphs.columns import integer_column
from currentgraphs.graph import changed
from currentgraphs.groups import intended_arcs, with_inferred_group
from currentgraphs.kirchhoff import group_order, least_residues, vertex_sums
from currentgraphs.messages import note

MAX_DENSE_CELLS = 25_000_000
Cell = tuple[int, int, int]


def require_dense(shape: tuple[int, int]) -> None:
    if shape[0] * shape[1] > MAX_DENSE_CELLS:
        raise cg.TooLarge(
            f"A {shape[0]:,} x {shape[1]:,} grid is past the limit of {MAX_DENSE_CELLS:,} cells. "
            "JSON and GraphML list only the filled cells: use .json or .graphml."
        )


def graph_of_cells(
    shape: tuple[int, int],
    filled: Sequence[Cell],
    relative: int,
    modulus: int | None,
    *,
    group_is_stated: bool = False,
) -> cg.CurrentGraph:
    """An entry of 0 is a cell still to fill; the sums then say nothing of the group."""
    if not filled:
        raise cg.BadArgument("The array has no filled cell.")
    rows, columns, entries = (integer_column("An array", x) for x in zip(*filled, strict=True))
    graph = cg.CurrentGraph(
        rows, columns + shape[0], entries, shape=shape, modulus=modulus, relative=relative
    )
    return graph if group_is_stated or modulus else with_likely_group(graph)


def with_likely_group(graph: cg.CurrentGraph) -> cg.CurrentGraph:
    """For a graph over Z that is so only because nobody has said otherwise."""
    arc_count = intended_arcs(graph)
    graph = _signed(graph, group_order(arc_count, graph.relative))
    return with_inferred_group(graph, arc_count) if graph.current.all() else graph


def _signed(graph: cg.CurrentGraph, order: int) -> cg.CurrentGraph:
    """Entries given as residues 1..v-1 become the signed ones nearest to zero."""
    entries = graph.current
    if len(entries) and entries.min() >= 0 and order // 2 < entries.max() < order:
        unfinished = np.concatenate([graph.tail[entries == 0], graph.head[entries == 0]])
        sums = np.delete(vertex_sums(graph), unfinished)
        if 0 < len(sums) >= 2 * np.count_nonzero(sums % order):
            note(
                f"The entries are residues mod {order}; those past {order // 2} count as negative."
            )
            return changed(graph, current=least_residues(entries, order))
    return graph
