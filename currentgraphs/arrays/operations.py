"""Operations on graphs with rows and columns. None checks its result; the builders do."""

from typing import Any

import numpy as np

from .._support.vectors import Ints, cachefuls, frozen, ranking
from ..errors import BadArgument
from ..graph import CurrentGraph, cells, changed, from_cells, shape_of


def shifted(entries: Ints, amount: int | Ints) -> Ints:
    """A ± x: move each entry away from zero."""
    moved: Ints = np.multiply(np.sign(entries), amount)
    moved += entries
    return moved


def shift_beyond(graph: CurrentGraph, cut: int, amount: int) -> CurrentGraph:
    """Move away from zero only the entries whose absolute value is past `cut`."""
    current = graph.current.copy()
    current[graph.current > cut] += amount
    current[graph.current < -cut] -= amount
    return changed(graph, current=frozen(current))


def fold(graph: CurrentGraph, m: int, n: int) -> CurrentGraph:
    """Send cell (r, c) to (r mod m, c mod n). Merging vertices keeps Kirchhoff's law.

    The arcs must come row by row, as the builders make them. So do the arcs of the result.
    """
    (height, width), modulus = shape_of(graph), graph.modulus
    columns, entries = graph.head, graph.current
    # Allocating memory is most of the cost, so each old column is freed once it is copied.
    del graph
    columns = _interleaved(columns, height, m)
    entries = _interleaved(entries, height, m)
    for piece in cachefuls(columns):
        piece -= height
        if width > n:
            # NumPy divides by one number far faster than it takes a remainder.
            piece -= piece // n * n
    rows = np.arange(m).repeat(len(entries) // m)
    return from_cells((m, n), rows, columns, entries, modulus=modulus)


def _interleaved(values: Ints, height: int, m: int) -> Ints:
    """Rows 0, m, 2m, ..., then rows 1, m + 1, ... Each is copied as one item."""
    row = np.dtype((np.void, values.nbytes // height))
    return values.view(row).reshape(-1, m).T.flatten().view(np.int64)


def transposed(graph: CurrentGraph) -> CurrentGraph:
    (m, n), (rows, columns, entries) = shape_of(graph), cells(graph)
    return _rearranged(graph, (n, m), columns, rows, entries, np.roll(np.arange(m + n), n))


def permuted(graph: CurrentGraph, rows: Ints, columns: Ints) -> CurrentGraph:
    """Row i of the result is row `rows[i]`, and column j is column `columns[j]`."""
    shape, (old_rows, old_columns, entries) = shape_of(graph), cells(graph)
    moved = ranking(rows)[old_rows], ranking(columns)[old_columns]
    return _rearranged(graph, shape, *moved, entries, np.concatenate([rows, columns + shape[0]]))


def in_reading_order(
    shape: tuple[int, int], rows: Ints, columns: Ints, entries: Ints, **fields: Any
) -> CurrentGraph:
    reading = ranking(rows * shape[1] + columns)
    return from_cells(shape, rows[reading], columns[reading], entries[reading], **fields)


def _rearranged(
    graph: CurrentGraph, shape: tuple[int, int], rows: Ints, columns: Ints, entries: Ints, old: Ints
) -> CurrentGraph:
    """Vertex i takes the name of vertex `old[i]`."""
    return in_reading_order(
        shape,
        rows,
        columns,
        entries,
        modulus=graph.modulus,
        relative=graph.relative,
        variant=graph.variant,
        names=graph.names and [graph.names[vertex] for vertex in old.tolist()],
    )


def place_on_diagonals(columns: Ints, diagonals: Ints) -> None:
    """Set `columns[r, j]` to the column where row r meets diagonal `diagonals[j]`."""
    n = len(columns)
    offsets = (diagonals + n // 2) % n - n // 2
    np.add(np.arange(n)[:, None], offsets, out=columns)
    # Only the rows near the top and the bottom wrap round.
    top, bottom = columns[: max(-offsets.min(), 0)], columns[n - max(offsets.max(), 0) :]
    np.add(top, n, out=top, where=top < 0)
    np.subtract(bottom, n, out=bottom, where=bottom >= n)


def square_of(columns: Ints, entries: Ints, **fields: Any) -> CurrentGraph:
    """The n × n array whose row r has `entries[r]` in `columns[r]`. Neither is copied."""
    n, k = columns.shape
    return from_cells((n, n), np.arange(n).repeat(k), columns, entries, **fields)


def on_band(entries: Ints, modulus: int | None = None) -> CurrentGraph:
    """The square with these rows, on consecutive diagonals about the main one."""
    columns, k = np.empty_like(entries), entries.shape[1]
    place_on_diagonals(columns, np.arange(k) - (k - 1) // 2)
    return square_of(columns, entries, modulus=modulus)


def from_rows(rows: list[list[int]]) -> CurrentGraph:
    """A small array written out, with 0 for an empty cell."""
    grid = np.array(rows)
    filled = np.nonzero(grid)
    return from_cells(grid.shape, filled[0].copy(), filled[1].copy(), grid[filled])


def order_of_square(graph: CurrentGraph) -> int:
    m, n = shape_of(graph)
    if m != n:
        raise BadArgument(f"The array must be square, not {m} × {n}.")
    return n
