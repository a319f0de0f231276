"""NumPy's .npy files. One that would need pickle is refused."""

import io
from functools import partial
from typing import Any

import numpy as np

from currentgraphs import BadArgument, BadFile
from currentgraphs._support.wording import quoted
from currentgraphs.conversion.grids import MAX_DENSE_CELLS, graph_of_grid
from currentgraphs.io.cells import Row
from currentgraphs.io.found import Found, ReadOptions
from currentgraphs.io.positions import PartLine

from ..array import HeffterArray, view
from .inputs import Finds, InputFile
from .plain_numbers import FilledCells, may_be_no_array

_MOST_STACKED = 10_000


def found_in_npy(file: InputFile) -> Finds | None:
    """A grid, or a stack of grids."""
    if not file.head.startswith(b"\x93NUMPY"):
        return None
    data, options = file.data(), file.options
    try:
        grid = np.load(io.BytesIO(data), allow_pickle=False)
    except Exception as error:  # a broken header raises errors of many kinds
        if "pickle" in str(error):
            raise BadFile(
                "this .npy file holds Python objects, and a pickle is never opened. "
                "Save integers, with 0 for an empty cell."
            ) from None
        raise BadFile(f"the .npy file is broken: {quoted(str(error), 120)}.") from None
    if grid.ndim not in (2, 3) or grid.size == 0 or grid.dtype.kind not in "iuf":
        raise BadFile(
            f"a .npy file must hold a grid of numbers, not {grid.dtype} of shape {grid.shape}."
        )
    if grid.ndim == 2 and grid.size <= MAX_DENSE_CELLS:
        rows, columns = np.nonzero(np.nan_to_num(grid))
        if may_be_no_array(grid.shape, FilledCells(rows, columns, grid[rows, columns])):
            from .contents import Source, found_in_tables
            from .tables.table import CellTable

            cells = [Row(i, list(map(str, row))) for i, row in enumerate(grid.tolist(), 1)]
            return found_in_tables([CellTable(cells, bare=True)], options, Source())
    if grid.ndim == 2:
        return [Found(1, partial(_array, grid, options))]
    if len(grid) > _MOST_STACKED:
        raise BadFile(f"the stack has more than the limit of {_MOST_STACKED:,} grids.")
    return [
        Found(PartLine(i, 1, f"grid {i}"), partial(_array, x, options))
        for i, x in enumerate(grid, 1)
    ]


def _array(grid: Any, options: ReadOptions) -> HeffterArray:
    try:
        return view(graph_of_grid(grid, options.relative or 1))
    except BadArgument as error:
        raise BadFile(str(error)) from None
