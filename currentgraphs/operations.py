"""Operations on graphs with rows and columns. None checks its result; the builders do."""

import numpy as np

from .errors import BadArgument
from .graph import CurrentGraph, Ints, cells, changed, from_cells, frozen, shape_of


def shifted(entries: Ints, amount: int | Ints) -> Ints:
    """A ± x: move each entry away from zero."""
    moved: Ints = np.multiply(np.sign(entries), amount)
    moved += entries
    return moved


def shift_beyond(graph: CurrentGraph, cut: int, amount: int) -> CurrentGraph:
    """Move away from zero only the entries larger in size than `cut`."""
    current = graph.current.copy()
    current[graph.current > cut] += amount
    current[graph.current < -cut] -= amount
    return changed(graph, current=frozen(current))


def overlay(first: CurrentGraph, *others: CurrentGraph) -> CurrentGraph:
    """The arcs of several graphs on the same rows and columns."""
    graphs = first, *others
    if any(graph.shape != first.shape for graph in others):
        raise BadArgument(f"Cannot overlay the shapes {[graph.shape for graph in graphs]}.")
    return changed(
        first,
        tail=frozen(np.concatenate([graph.tail for graph in graphs])),
        head=frozen(np.concatenate([graph.head for graph in graphs])),
        current=frozen(np.concatenate([graph.current for graph in graphs])),
    )


def fold(graph: CurrentGraph, m: int, n: int) -> CurrentGraph:
    """Send cell (r, c) to (r mod m, c mod n). Merging vertices keeps Kirchhoff's law."""
    rows, columns, entries = cells(graph)
    columns %= n
    return from_cells((m, n), rows % m, columns, entries, modulus=graph.modulus)


def on_diagonals(entries: Ints, diagonals: Ints) -> CurrentGraph:
    """The n × n array with `entries[r, j]` in row r and on diagonal `diagonals[j]`."""
    n, k = entries.shape
    offsets = (diagonals + n // 2) % n - n // 2
    columns = np.arange(n)[:, None] + offsets
    # Only the rows near the top and the bottom wrap round.
    top, bottom = columns[: max(-offsets.min(), 0)], columns[n - max(offsets.max(), 0) :]
    np.add(top, n, out=top, where=top < 0)
    np.subtract(bottom, n, out=bottom, where=bottom >= n)
    return from_cells((n, n), np.repeat(np.arange(n), k), columns, entries)


def on_band(entries: Ints) -> CurrentGraph:
    """As `on_diagonals`, on consecutive diagonals about the main one."""
    k = entries.shape[1]
    return on_diagonals(entries, np.arange(k) - (k - 1) // 2)


def on_block_diagonals(blocks: Ints, first: int) -> CurrentGraph:
    """The array whose block (i, i + first + j) is the square `blocks[i, j]`."""
    count, width, size, _ = blocks.shape
    n = count * size
    starts = size * (np.arange(count) + first)
    columns = (starts[:, None] + np.arange(width * size)) % n
    return from_cells(
        (n, n),
        np.repeat(np.arange(n), width * size),
        np.repeat(columns, size, axis=0),
        blocks.transpose(0, 2, 1, 3),
    )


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
