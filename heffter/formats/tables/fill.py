"""Tests of how nearly some rows are a Heffter array. They choose between readings of a text."""

from collections.abc import Hashable, Sequence, Set

from currentgraphs.io.cells import Row, is_entry, value_or_none, values_of


def values(rows: Sequence[Row]) -> list[list[int]]:
    return [values_of(row.cells) for row in rows]


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    first = value_or_none(cells[0]) if len(cells) > 1 else None
    return first in (0, 1) and all(value_or_none(x) == i for i, x in enumerate(cells, first or 0))


def balanced_shares(rows: Sequence[Row]) -> tuple[float, float]:
    """The shares of the rows and of the columns whose sum is zero mod 2E + 1.

    E is the number of entries. If it gives a better score, E is instead the number of rows times
    their median count.
    """
    grid = values(rows)
    counts = [len(row) - row.count(0) for row in grid]
    sides = grid, list(zip(*grid, strict=True))

    def shares(order: int) -> tuple[float, float]:
        across, down = (
            sum(any(line) and sum(line) % order == 0 for line in lines) / len(lines)
            for lines in sides
        )
        return across, down

    sizes = dict.fromkeys([sum(counts), len(counts) * sorted(counts)[len(counts) // 2]])
    return max((shares(2 * size + 1) for size in sizes), key=min)


def is_nearly_heffter(rows: Sequence[Row]) -> bool:
    return min(balanced_shares(rows)) >= 0.5


def _filled(row: Row) -> list[bool]:
    pairs = zip(row.cells, values_of(row.cells), strict=True)
    return [value != 0 or (is_entry(cell) and value_or_none(cell) != 0) for cell, value in pairs]


def is_evenly_filled(rows: Sequence[Row], least: int = 3) -> bool:
    """Whether the rows have one count of filled cells, at least `least`, as do the columns."""
    filled = list(map(_filled, rows))
    across, down = set(map(sum, filled)), set(map(sum, zip(*filled, strict=True)))
    return len(across) == len(down) == 1 and min(*across, *down) >= least


def is_evenly_sparse(rows: Sequence[Row], least: int = 3) -> bool:
    return is_evenly_filled(rows, least) and not all(_filled(rows[0]))


def has_every_size(rows: Sequence[Row]) -> bool:
    """Whether the entries, with or without a first column, are ±1..±E but for one slip."""
    grid = values(rows)
    for first in 0, 1:
        sizes = [abs(x) for row in grid for x in row[first:] if x]
        if len(sizes) >= 9 and len({x for x in sizes if x <= len(sizes)}) >= len(sizes) - 1:
            return True
    return False


def come_again(values: Set[Hashable], used: Set[Hashable]) -> bool:
    """Whether so many of these values are used already that they must start another array."""
    return 4 * len(values & used) >= 3 * min(len(values), len(used)) > 0


def repeats_sizes(rows: Sequence[Row]) -> bool:
    """Whether so many absolute values repeat that these must be several arrays."""
    sizes = [abs(x) for row in values(rows) for x in row if x]
    return 4 * len(set(sizes)) < 3 * len(sizes)
