"""From a grid or from filled cells to a graph; and the limit on dense grids."""

import sys
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._support.advice import operation
from .._support.limits import MAX_CURRENT, MAX_DIGITS, is_index
from .._support.vectors import Ints, integer_column
from ..errors import BadArgument, TooLarge
from ..graph import CurrentGraph
from ..graph.variants import ORDINARY, Variant
from .group_inference import with_likely_group, with_strays_noted, with_zero_restored

MAX_DENSE_CELLS = 25_000_000
UNKNOWN = "?"
Cell = tuple[int, int, int]
# The row, the column and the entry of each filled cell.
CellColumns = tuple[ArrayLike, ArrayLike, ArrayLike]


def require_dense(shape: tuple[int, int]) -> None:
    if shape[0] * shape[1] > MAX_DENSE_CELLS:
        raise TooLarge(
            f"A {shape[0]:,} x {shape[1]:,} grid is past the limit of {MAX_DENSE_CELLS:,} cells. "
            "JSON and GraphML list only the filled cells: use .json or .graphml."
        )


def as_columns(filled: list[Cell]) -> CellColumns:
    rows, columns, entries = zip(*filled, strict=True) if filled else ((), (), ())
    return rows, columns, entries


def graph_of_cells(
    shape: tuple[int, int],
    filled: CellColumns,
    relative: int,
    modulus: int | None,
    *,
    group_is_stated: bool = False,
    variant: Variant = ORDINARY,
) -> CurrentGraph:
    """Return the graph of an array with these filled cells.

    Except in a signed magic array, an entry of 0 is a cell still to fill, and then no modulus is
    inferred.
    """
    rows, columns, entries = (integer_column("An array", x) for x in filled)
    if len(entries) == 0 and not (variant.signed_magic and shape == (1, 1)):
        raise BadArgument("The array has no filled cell.")
    fields: dict[str, Any] = {"modulus": modulus, "relative": relative, "variant": variant}
    graph = with_zero_restored(
        CurrentGraph(rows, columns + shape[0], entries, shape=shape, **fields)
    )
    return with_strays_noted(graph if group_is_stated or modulus else with_likely_group(graph))


def graph_of_grid(
    grid: Any,
    relative: int = 1,
    modulus: int | None = None,
    partial: bool = False,
    variant: Variant = ORDINARY,
) -> CurrentGraph:
    """Return the graph of a list of rows, a NumPy grid or a frame. `partial` reads "?" as 0."""
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(grid, pandas.DataFrame):
        grid = _frame_values(grid)
    if hasattr(grid, "__array__"):
        grid = np.asanyarray(grid)
        if (entries := _whole_grid(grid)) is not None:
            rows, columns = np.nonzero(entries)
            filled = rows, columns, entries[rows, columns]
            shape = len(entries), entries.shape[1]
            return graph_of_cells(shape, filled, relative, modulus, variant=variant)
        grid = (
            _parsed(grid.tolist()) if grid.dtype.kind == "U" and grid.ndim == 2 else grid.tolist()
        )
    try:
        table = [list(row) for row in grid]
    except TypeError:
        raise BadArgument("rows must be a list of lists of integers.") from None
    if len({len(row) for row in table}) != 1:
        raise BadArgument("rows must hold at least one row, and all of one length.")
    # The grid can hold these blanks only if their library is loaded, so neither is imported.
    masked = getattr(sys.modules.get("numpy.ma"), "masked", None)
    blanks = None, masked, pandas.NA if pandas else None
    cells = [
        (r, c, entry)
        for r, row in enumerate(table)
        for c, value in enumerate(row)
        if (entry := _entry(value, r, c, blanks, partial)) is not None
    ]
    shape = len(table), len(table[0])
    return graph_of_cells(shape, as_columns(cells), relative, modulus, variant=variant)


def _frame_values(frame: Any) -> Any:
    if set(map(str, frame.dtypes)) in ({"int64"}, {"float64"}):
        return frame.to_numpy()
    return _parsed(frame.astype(object).to_numpy().tolist())


def _parsed(rows: list[list[Any]]) -> list[list[Any]]:
    """Turn text back into numbers: one "?" makes pandas and NumPy store every cell as text."""
    from .numerals import whole_or_text

    return [
        [whole_or_text(x.strip()) or None if isinstance(x, str) else x for x in row] for row in rows
    ]


def _whole_grid(grid: Any) -> Ints | None:
    """A numeric grid as int64, with 0 for an empty cell. None if it must be read cell by cell."""
    if grid.ndim != 2 or grid.size == 0 or grid.dtype.kind not in "iuf":
        return None
    values = np.asarray(np.ma.filled(grid, 0) if hasattr(grid, "mask") else grid)
    if grid.dtype.kind == "f":
        values = np.where(np.isnan(values), 0, values)
        if not np.isfinite(values).all() or (values % 1).any():
            return None
    if max(int(values.max()), -int(values.min())) > MAX_CURRENT:
        return None
    return values.astype(np.int64, copy=False)


def _entry(
    value: Any, row: int, column: int, blanks: tuple[object, ...], partial: bool
) -> int | None:
    if any(value is blank for blank in blanks) or (isinstance(value, Real) and value != value):
        return None
    place = f"Row {row + 1}, column {column + 1}"
    if isinstance(value, str) and value == UNKNOWN:
        if partial:
            return 0
        raise BadArgument(f"{place}: '?' marks a cell to fill, which is for {operation('solve')}.")
    is_float = isinstance(value, float | np.floating)
    if isinstance(value, np.bool_) or not (
        float(value).is_integer() if is_float else is_index(value)
    ):
        raise BadArgument(f"{place}: {value!r} is not an integer.")
    if abs(int(value)) > MAX_CURRENT:
        raise BadArgument(f"{place}: an entry may have at most {MAX_DIGITS} digits.")
    return int(value) or None
