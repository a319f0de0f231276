"""From filled cells to a graph, with the group that they suggest; and the limit on dense grids."""

from collections.abc import Sequence

from .._support.vectors import integer_column
from ..errors import BadArgument, TooLarge
from ..graph import CurrentGraph
from .group_inference import with_likely_group

MAX_DENSE_CELLS = 25_000_000
Cell = tuple[int, int, int]


def require_dense(shape: tuple[int, int]) -> None:
    if shape[0] * shape[1] > MAX_DENSE_CELLS:
        raise TooLarge(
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
) -> CurrentGraph:
    """An entry of 0 is a cell still to fill; the sums then say nothing of the group."""
    if not filled:
        raise BadArgument("The array has no filled cell.")
    rows, columns, entries = (integer_column("An array", x) for x in zip(*filled, strict=True))
    graph = CurrentGraph(
        rows, columns + shape[0], entries, shape=shape, modulus=modulus, relative=relative
    )
    return graph if group_is_stated or modulus else with_likely_group(graph)
