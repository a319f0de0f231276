"""NumPy's .npy files. One that would need pickle is refused."""

import io
from functools import partial
from typing import Any

import numpy as np

from currentgraphs import BadArgument, BadFile
from currentgraphs._support.wording import quoted
from currentgraphs.conversion.grids import graph_of_grid, require_dense
from currentgraphs.graph.variants import ORDINARY
from currentgraphs.io.cells import Row
from currentgraphs.io.found import Found, ReadOptions
from currentgraphs.io.positions import PartLine

from ..array import HeffterArray, view
from .inputs import Finds, InputFile
from .plain_numbers import FilledCells, may_be_no_array

_MOST_STACKED = 10_000


def found_in_npy(file: InputFile) -> Finds | None:
    """A grid or a stack of grids, or several of these that were saved one after another."""
    if not file.head.startswith(b"\x93NUMPY"):
        return None
    stream, options = io.BytesIO(file.data()), file.options
    grids: list[Any] = []
    while stream.tell() < len(file.data()):
        saved = _loaded(stream)
        if len(grids) + (len(saved) if saved.ndim == 3 else 1) > _MOST_STACKED:
            raise BadFile(f"the stack has more than the limit of {_MOST_STACKED:,} grids.")
        grids += list(saved) if saved.ndim == 3 else [saved]
    # All the grids count against the limit, as if they stood one below another.
    width = grids[0].shape[1]
    require_dense((sum(grid.size for grid in grids) // width, width))
    if len(grids) > 1:
        places = (PartLine(i, 1, f"grid {i}") for i in range(1, len(grids) + 1))
        return [Found(x, partial(_array, y, options)) for x, y in zip(places, grids, strict=True)]
    rows, columns = np.nonzero(np.nan_to_num(grid := grids[0]))
    if may_be_no_array(grid.shape, FilledCells(rows, columns, grid[rows, columns])):
        from .contents import Source, found_in_tables
        from .tables.table import CellTable

        cells = [Row(i, list(map(str, row))) for i, row in enumerate(grid.tolist(), 1)]
        return found_in_tables([CellTable(cells, bare=True)], options, Source())
    return [Found(1, partial(_array, grid, options))]


def _loaded(stream: io.BytesIO) -> Any:
    try:
        saved = np.lib.format.read_array(stream, allow_pickle=False)
    except Exception as error:  # a broken header raises errors of many kinds
        if "pickle" in str(error):
            raise BadFile(
                "this .npy file holds Python objects, and a pickle is never opened. "
                "Save integers, with 0 for an empty cell."
            ) from None
        raise BadFile(f"the .npy file is broken: {quoted(str(error), 120)}.") from None
    if saved.ndim not in (2, 3) or saved.size == 0 or saved.dtype.kind not in "iuf":
        raise BadFile(
            f"a .npy file must hold a grid of numbers, not {saved.dtype} of shape {saved.shape}."
        )
    return saved


def _array(grid: Any, options: ReadOptions) -> HeffterArray:
    try:
        return view(graph_of_grid(grid, options.relative or 1, variant=options.variant or ORDINARY))
    except BadArgument as error:
        raise BadFile(str(error)) from None
