"""Block expansion: Lemma 4.5, and Theorems 4.10, 4.12 and 4.16."""

import numpy as np
from numpy.typing import ArrayLike

from .._support.limits import require_buildable
from .._support.vectors import Ints, frozen, ranking, row_batches
from ..arrays.existence import Request, square
from ..arrays.operations import order_of_square, square_of
from ..arrays.properties import primary_arcs, signs_balance
from ..conversion.objects import GraphLike
from ..errors import Invalid
from ..graph import CurrentGraph, cells, from_cells
from .filler_sets import Fillers, as_filler_set, fillers_by_formula, fillers_from_table
from .four_diagonals import integer_square, widened, widening_steps
from .ladders import ladder_step, youngs_ladder
from .verified import Construction, verified


def _expanded(graph: CurrentGraph, fillers: Fillers) -> CurrentGraph:
    """Apply Lemma 4.5, unchecked. The array must be strippable, with its arcs in row order."""
    columns, entries, blocks = _expanded_rows(graph, fillers)
    del graph  # free its memory before the new graph is made
    return square_of(columns, entries, blocks=frozen(blocks))


def _expanded_rows(graph: CurrentGraph, fillers: Fillers) -> tuple[Ints, Ints, Ints]:
    """The columns and the entries of each new row, and the block of each new vertex."""
    n = order_of_square(graph)
    heads, entries = graph.head.reshape(n, -1), graph.current.reshape(n, -1)
    (u, v, _), others = fillers(np.array([1]))[0].shape, entries.shape[1] - 1
    # A row of these is a block row: u new rows, one after another.
    new_columns = np.empty((n, u * (v + others)), dtype=np.int64)
    new_entries = np.empty_like(new_columns)
    blocks = np.tile(np.arange(n), 2)
    # The diagonal of D_t steps by the number of entries that are off the transversal.
    along = np.arange(u)[:, None, None]
    shifts = n * u * v - n + along * n * others
    for batch in row_batches(*new_columns.shape):
        old, old_columns = entries[batch].ravel(), heads[batch].ravel() - n
        is_primary = np.abs(old) <= n
        primary = np.flatnonzero(is_primary)
        rest = np.flatnonzero(~is_primary).reshape(-1, others).T.copy()
        # NumPy is slow along a short last axis, so the last axis here runs over the old rows.
        columns, values = np.empty((2, u, v + others, len(primary)), dtype=np.int64)
        # An entry ±t of the transversal becomes ±A_t.
        t, column = old[primary], old_columns[primary]
        filler, within = fillers(np.abs(t))
        np.multiply(filler, np.sign(t), out=values[:, :v])
        np.add(within, u * column, out=columns[:, :v])
        blocks[n + column] = blocks[:n][batch]
        # Any other entry ±t becomes ±D_t.
        t = old[rest]
        np.add(t, shifts * np.sign(t), out=values[:, v:])
        np.add(along, u * old_columns[rest], out=columns[:, v:])
        new_columns[batch] = columns.reshape(-1, len(primary)).T
        new_entries[batch] = values.reshape(-1, len(primary)).T
    return new_columns.reshape(n * u, -1), new_entries, blocks.repeat(u)


def expand_blocks(graph: GraphLike, fillers: ArrayLike) -> CurrentGraph:
    """Make an H(nu; v + 2k) from a strippable H(n; 2k + 1) and a set of n (u;v)-filler arrays.

    Each cell becomes a u × u block. An entry ±t of the primary transversal becomes ± filler t, and
    any other entry becomes a diagonal block.

    Parameters
    ----------
    graph : CurrentGraph or array
        A strippable array. Its primary transversal may lie anywhere.
    fillers : array_like
        n arrays of u × u, as :func:`fillers` defines them, with 0 or None in an empty cell.

    Returns
    -------
    CurrentGraph

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Lemma 4.5.

    Examples
    --------
    >>> from currentgraphs.constructions import fillers, ladder
    >>> expand_blocks(ladder(4), fillers(4, 3)) == expansion(12, 5)
    True
    """
    graph = integer_square(graph)
    n = order_of_square(graph)
    table = as_filler_set(fillers, n)
    u, v = table.shape[1], int(np.count_nonzero(table[0, 0]))
    request = square(n * u, v + graph.arc_count // n - 1)
    require_buildable(str(request), request.arcs)
    primary = primary_arcs(graph)
    if primary is None or not signs_balance(graph, without=primary):
        raise Invalid(
            "The array is not strippable: it needs ±1..±n on a transversal, "
            "and balanced signs in each row and column without them."
        )
    by_row = ranking(graph.tail)
    graph = from_cells((n, n), *(column[by_row] for column in cells(graph)))
    return verified(_expanded(graph, fillers_from_table(table)), request)


def filler_size(request: Request) -> int | None:
    """The side u of the fillers that give this size, if any do."""
    n, k = request.n, request.s
    if request.is_square and k % 4 == 1:
        for u in 3, 4:
            # The expanded ladder spans 2u + 1 diagonals, and widening needs the rest.
            if n % u == 0 and n // u >= 4 and n // u % 4 in (0, 1) and k - 5 <= n - (2 * u + 1):
                return u
    return None


def _make(request: Request) -> CurrentGraph:
    u = filler_size(request) or 0
    rungs = request.n // u
    return widened(_expanded(youngs_ladder(rungs), fillers_by_formula(rungs, u)), request.s)


def _steps(request: Request) -> list[str]:
    u = filler_size(request) or 0
    n = request.n
    theorem = "4.12" if u == 4 else "4.16" if n % 2 else "4.10"
    steps = [
        ladder_step(n // u),
        f"Lemma 4.{6 if u == 3 else 7}: a set of {n // u} ({u};3)-filler arrays",
        f"Lemma 4.5: expand the strippable ladder with the fillers, for H({n};5)",
        *widening_steps(5, request.s),
    ]
    return [*steps[:-1], f"{steps[-1]} (Theorem {theorem})"]


EXPANSION = Construction(
    method="expansion",
    letter="E",
    source="Lemmas 4.5 to 4.7, Theorems 4.10, 4.12 and 4.16",
    scope="squares with k = 1 mod 4, and n = 12m or 12m + 3, or n = 16m or 16m + 4 with k <= n - 7",
    applies=lambda r: filler_size(r) is not None,
    steps=_steps,
    make=_make,
)


def expansion(n: int, k: int) -> CurrentGraph:
    """Build an integer H(n;k) for k ≡ 1 (mod 4), by expanding a ladder with filler arrays.

    Parameters
    ----------
    n, k : int
        The side, and the number of filled cells in each line. Either n is 12m or 12m + 3, or n is
        16m or 16m + 4 and k ≤ n - 7.

    Returns
    -------
    CurrentGraph

    See Also
    --------
    expand_blocks, fillers

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Theorems 4.10, 4.12 and 4.16.

    Examples
    --------
    >>> expansion(12, 5)
    <CurrentGraph: 12 rows, 12 columns, 60 arcs, over Z>
    """
    return EXPANSION.build(square(n, k))
