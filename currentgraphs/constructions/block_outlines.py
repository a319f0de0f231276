"""Where the blocks of a construction lie in its array, so that a picture can outline them.

An array does not record how it was made. It is recognised by building each candidate again, so an
array that was read from a file has its blocks too.
"""

import numpy as np

from .._support.vectors import Ints, ranking
from ..arrays.existence import Request, obstacle
from ..graph import CurrentGraph, cells, shape_of
from .block_expansion import EXPANSION, filler_size
from .block_sets import NARROW, SETS, arrangement
from .boosting import BOOSTERS
from .two_by_two import BLOCKS
from .verified import Construction

# Building a larger array a second time would cost more than its outlines are worth.
_MOST_ARCS_RECOGNISED = 1_000_000


def block_outlines(array: CurrentGraph) -> Ints:
    """A row (top, left, height, width) for each block, or no rows if no blocks are known.

    >>> from currentgraphs.constructions import blocks
    >>> block_outlines(blocks(4, 4)).tolist()
    [[0, 0, 2, 2], [0, 2, 2, 2], [2, 0, 2, 2], [2, 2, 2, 2]]
    """
    (m, n), (rows, columns, entries) = shape_of(array), cells(array)
    request = Request(m, n, array.arc_count // m, array.arc_count // n)
    if _is_made_by(BLOCKS, request, array):
        return _tiles(rows, columns, 2)
    if _is_made_by(BOOSTERS, request, array):
        return _tiles(rows, columns, 4)
    if _is_made_by(EXPANSION, request, array):
        # The larger entries lie on the diagonals that were added to the expanded H(n;5).
        expanded = np.abs(entries) <= 5 * n
        return _tiles(rows[expanded], columns[expanded], filler_size(request) or 1)
    if _is_made_by(SETS, request, array):
        return _side_by_side(request)
    if array.blocks is not None and (side := _side_of_clusters(array.blocks, m)):
        return _tiles(rows, columns, side)
    return np.empty((0, 4), dtype=np.int64)


def _is_made_by(construction: Construction, request: Request, array: CurrentGraph) -> bool:
    if array.arc_count > _MOST_ARCS_RECOGNISED or request.arcs != array.arc_count:
        return False
    if obstacle(request) or not construction.applies(request):
        return False
    return np.array_equal(_sorted_cells(construction.make(request)), _sorted_cells(array))


def _sorted_cells(array: CurrentGraph) -> Ints:
    return np.stack(cells(array))[:, ranking(array.current)]


def _tiles(rows: Ints, columns: Ints, side: int) -> Ints:
    """The squares of a grid of this side that hold one of the cells."""
    across = int(columns.max()) // side + 1
    tops, lefts = np.divmod(np.unique(rows // side * across + columns // side), across)
    sides = np.full_like(tops, side)
    return np.stack([side * tops, side * lefts, sides, sides], axis=1)


def _side_of_clusters(clusters: Ints, m: int) -> int | None:
    """The side u, if the vertices form clusters of u consecutive rows and u consecutive columns."""
    side = int(np.count_nonzero(clusters[:m] == clusters[0]))
    if side == 1 or m % side or len(clusters) % side:
        return None
    return None if np.ptp(clusters.reshape(-1, side), axis=1).any() else side


def _side_by_side(request: Request) -> Ints:
    """Return the outlines of the blocks of `sets`: in each array, the wide and then the narrow."""
    t, s = sorted((request.s, request.t))
    plan = arrangement(t, s, request.arcs // (s * t))
    w, outlines = plan.blocks.w, []
    for number in range(plan.c):
        end_of_wide = w * (plan.p + plan.traded if number == 0 else plan.p)
        for start in [*range(0, end_of_wide, w), *range(end_of_wide, s, NARROW)]:
            outlines.append(
                (number * t, number * s + start, t, w if start < end_of_wide else NARROW)
            )
    return np.array(outlines)[:, [1, 0, 3, 2] if request.s < request.t else [0, 1, 2, 3]]
