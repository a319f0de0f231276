"""Four diagonals at a time: Theorem 2.2, Lemma 2.3 and Corollary 2.4."""

from itertools import product

import numpy as np

from .._support.limits import require_buildable, whole
from .._support.vectors import Ints, row_batches
from ..arrays.bipartite import as_array
from ..arrays.existence import Request, square
from ..arrays.operations import order_of_square, place_on_diagonals, shift_beyond, square_of
from ..arrays.properties import empty_runs
from ..conversion.objects import GraphLike, as_graph
from ..errors import BadArgument, Invalid
from ..graph import CurrentGraph, changed, without_rotation
from ..kirchhoff import require_valid
from ..validity import require_ordinary
from .tables import FOUR_DIAGONALS
from .verified import Construction, verified

# The signs of each row of Theorem 2.2, read towards the main diagonal.
_SIGNS = np.array([1, -1, -1, 1])


def _lay_copies(columns: Ints, entries: Ints, firsts: Ints, shift: int) -> None:
    """Write a copy of H_s(n;4) at each diagonal in `firsts`, with supports from `shift` + 1 up.

    Moving a copy to other diagonals only rotates its columns, so every sum stays zero.
    """
    n = len(entries)
    place_on_diagonals(columns, (firsts[:, None] + np.arange(4)).ravel())
    shifts = (shift + 4 * n * np.arange(len(firsts)))[:, None] * _SIGNS
    first_copy = FOUR_DIAGONALS.rows(n)
    # NumPy is slow along a short last axis, so the copies are filled one place at a time.
    for rows, place in product(row_batches(*entries.shape), range(4)):
        np.add(first_copy[rows, place, None], shifts[:, place], out=entries[rows, place::4])


def _make(request: Request) -> CurrentGraph:
    n, k = request.n, request.s
    columns, entries = (np.empty((n, k), dtype=np.int64) for _ in range(2))
    _lay_copies(columns, entries, FOUR_DIAGONALS.first_diagonal + np.arange(0, k, 4), 0)
    return square_of(columns, entries)


def widened(graph: CurrentGraph, k: int, cut: int | None = None) -> CurrentGraph:
    """Add diagonals to a square until each row has k cells, by Lemma 2.3. Nothing is checked.

    With a `cut`, the new absolute values start at cut + 1, and larger old ones are shifted up.
    """
    n = order_of_square(graph)
    added = k - graph.arc_count // n
    if added == 0:
        return graph
    starts, lengths = empty_runs(graph)
    room = lengths // 4
    if added > 4 * room.sum():
        raise Invalid(
            f"There is room for {4 * room.sum()} more diagonals, not {added}: "
            "Lemma 2.3 needs empty diagonals in runs of four."
        )
    slots = np.arange(added // 4)
    run = np.searchsorted(room.cumsum(), slots, side="right")
    firsts = starts[run] + 4 * (slots - (room.cumsum() - room)[run])
    if cut is None:
        cut = graph.arc_count
    elif cut < graph.arc_count:
        graph = shift_beyond(graph, cut, n * added)
    columns, entries = (np.empty((n, k), dtype=np.int64) for _ in range(2))
    by_row = np.argsort(graph.tail, kind="stable").reshape(n, -1)
    columns[:, :-added], entries[:, :-added] = graph.head[by_row] - n, graph.current[by_row]
    _lay_copies(columns[:, -added:], entries[:, -added:], firsts, cut)
    return square_of(
        columns, entries, modulus=graph.modulus, names=graph.names, blocks=graph.blocks
    )


def widening_steps(start: int, k: int) -> list[str]:
    return [f"Lemma 2.3: add {k - start} diagonals, for k = {k}"] if k > start else []


def add_diagonals(graph: GraphLike, count: int = 4) -> CurrentGraph:
    """Turn an integer H(n;k) into an H(n;k + count), by filling empty diagonals.

    Each run of four empty diagonals takes a shifted copy of ``diagonals(n, 4)``. A shiftable array
    stays shiftable.

    Parameters
    ----------
    graph : CurrentGraph or array
        An integer H(n;k) with count/4 disjoint runs of four empty diagonals.
    count : int, default 4
        The number of diagonals to add, a multiple of 4.

    Returns
    -------
    CurrentGraph

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Lemma 2.3.

    Examples
    --------
    >>> add_diagonals(diagonals(9, 4)) == diagonals(9, 8)
    True
    """
    if whole("count", count, 0) % 4:
        raise BadArgument(f"count must be a multiple of 4, not {count}.")
    graph = integer_square(graph)
    n = order_of_square(graph)
    request = square(n, graph.arc_count // n + count)
    require_buildable(str(request), request.arcs)
    return verified(widened(graph, request.s), request)


def integer_square(graph: GraphLike) -> CurrentGraph:
    """The graph over Z, if it is an integer H(n;k)."""
    graph = as_graph(graph)
    require_ordinary(graph)
    graph = changed(as_array(without_rotation(graph)), modulus=None, relative=1)
    order_of_square(graph)
    require_valid(graph)
    return graph


DIAGONALS = Construction(
    method="diagonals",
    letter="D",
    source="Theorem 2.2, Corollary 2.4",
    scope="squares with k = 0 mod 4",
    applies=lambda r: r.is_square and r.s % 4 == 0,
    steps=lambda r: [
        f"Theorem 2.2: a shiftable H({r.n};4) on four consecutive diagonals",
        *(f"{step} (Corollary 2.4)" for step in widening_steps(4, r.s)),
    ],
    make=_make,
)


def diagonals(n: int, k: int) -> CurrentGraph:
    """Build a shiftable integer H(n;k) on k consecutive diagonals, four at a time.

    Parameters
    ----------
    n, k : int
        The side, and the number of filled cells in each line, with k ≡ 0 (mod 4).

    Returns
    -------
    CurrentGraph

    See Also
    --------
    add_diagonals, blocks

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Theorem 2.2 and Corollary 2.4.

    Examples
    --------
    >>> diagonals(7, 4)
    <CurrentGraph: 7 rows, 7 columns, 28 arcs, over Z>
    """
    return DIAGONALS.build(square(n, k))
