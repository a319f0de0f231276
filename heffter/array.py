"""The array, as a view of a bipartite current graph, and the converter of Lemma 3.1."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from numbers import Real
from typing import Any

import numpy as np

import currentgraphs as cg
from currentgraphs._support.vectors import Ints
from currentgraphs._support.wording import group_name, symbol
from currentgraphs.bipartite import as_array
from currentgraphs.graph import cells, changed, shape_of
from currentgraphs.io.grids import graph_of_cells, require_dense
from currentgraphs.properties import empty_runs, is_globally_simple, primary_arcs, signs_balance

from .formats import array_writers

_MAX_SHOWN_ROWS = 60
_MAX_SHOWN_COLUMNS = 40


class HeffterArray:
    """A partly filled array of integers. It need not be valid: `heffter.check` says if it is.

    None, 0 or NaN is an empty cell. Without a `modulus`, the group is inferred as for a file.

    >>> array = HeffterArray([[4, 8, 0, -12], [-9, 3, 6, 0], [0, -11, 1, 10], [5, 0, -7, 2]])
    >>> array.is_integer, array.primary_transversal
    (True, [(0, 0), (1, 1), (2, 2), (3, 3)])
    """

    def __init__(
        self, rows: Iterable[Iterable[Any]], *, modulus: int | None = None, relative: int = 1
    ) -> None:
        if hasattr(rows, "__array__"):
            rows = np.asanyarray(rows).tolist()
        try:
            grid = [list(row) for row in rows]
        except TypeError:
            raise cg.BadArgument("rows must be a list of lists of integers.") from None
        if len({len(row) for row in grid}) != 1:
            raise cg.BadArgument("rows must hold at least one row, and all of one length.")
        filled = [
            (r, c, entry)
            for r, row in enumerate(grid)
            for c, value in enumerate(row)
            if (entry := _entry(value, r, c))
        ]
        self._graph = graph_of_cells((len(grid), len(grid[0])), filled, relative, modulus)

    @property
    def shape(self) -> tuple[int, int]:
        return shape_of(self._graph)

    @property
    def m(self) -> int:
        return self.shape[0]

    @property
    def n(self) -> int:
        return self.shape[1]

    @property
    def s(self) -> int | None:
        """The number of filled cells in each row, or None if the rows differ."""
        return array_writers.line_counts(self._graph)[0]

    @property
    def t(self) -> int | None:
        """The number of filled cells in each column, or None if the columns differ."""
        return array_writers.line_counts(self._graph)[1]

    @property
    def modulus(self) -> int | None:
        """v if the sums are taken mod v, and None if they are taken in Z."""
        return self._graph.modulus

    @cached_property
    def is_integer(self) -> bool:
        """Whether this is a Heffter array whose sums are zero in Z."""
        return bool(self.s and self.t and cg.check(changed(self._graph, modulus=None)))

    @cached_property
    def is_shiftable(self) -> bool:
        """Whether each row and column has as many positive entries as negative."""
        return signs_balance(self._graph)

    @cached_property
    def is_globally_simple(self) -> bool:
        """Whether this is a Heffter array whose rows and columns are simple as they stand."""
        return bool(self.s and self.t and cg.check(self._graph)) and is_globally_simple(self._graph)

    @property
    def primary_transversal(self) -> list[tuple[int, int]] | None:
        """The cells that hold ±1..±n, by row, if there is one in each row and column."""
        arcs = primary_arcs(self._graph)
        return None if arcs is None else list(enumerate((self._graph.head[arcs] - self.m).tolist()))

    @cached_property
    def is_strippable(self) -> bool:
        """Whether there is a primary transversal, without which the array is shiftable."""
        arcs = primary_arcs(self._graph)
        return arcs is not None and signs_balance(self._graph, without=arcs)

    @cached_property
    def is_on_consecutive_diagonals(self) -> bool:
        """Whether the array is square, and its filled cells are k consecutive broken diagonals."""
        if self.m != self.n or not self.s:
            return False
        lengths = empty_runs(self._graph)[1]
        return len(lengths) <= 1 and int(lengths.sum()) == self.n - self.s

    @property
    def is_cyclically_tridiagonal(self) -> bool:
        """Whether the filled cells are the main diagonal and the broken one on each side."""
        rows, columns, _ = cells(self._graph)
        square = self.m == self.n and self.s == 3
        return square and bool(((columns - rows + 1) % self.n < 3).all())

    def to_cells(self) -> Ints:
        """A line (row, column, entry) for each filled cell, in reading order."""
        return array_writers.sorted_cells(self._graph)

    def to_numpy(self) -> Ints:
        """The grid, with 0 for an empty cell."""
        require_dense(self.shape)
        rows, columns, entries = cells(self._graph)
        grid = np.zeros(self.shape, dtype=np.int64)
        grid[rows, columns] = entries
        return grid

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.asarray(self.to_numpy(), dtype=dtype)

    def to_list(self) -> list[list[int | None]]:
        """The rows, with None for an empty cell."""
        return [[entry or None for entry in row.tolist()] for row in self.to_numpy()]

    def to_text(self, format: str = "text") -> str:
        """The array as text, csv, tsv, latex, markdown, json or list."""
        if format not in array_writers.WRITERS:
            raise cg.BadArgument(
                f"format must be one of {', '.join(array_writers.WRITERS)}, not {format!r}."
            )
        return "".join(array_writers.WRITERS[format](self._graph))

    def to_csv(self) -> str:
        return self.to_text("csv")

    def to_latex(self) -> str:
        return self.to_text("latex")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HeffterArray):
            return NotImplemented
        return changed(self._graph, names=None) == changed(other._graph, names=None)

    def __hash__(self) -> int:
        return hash((self.shape, self._graph.arc_count))

    def __repr__(self) -> str:
        size = (
            symbol(self.m, self.n, self.s, self.t) if self.s and self.t else f"{self.m} x {self.n}"
        )
        group = group_name(self.modulus)
        return f"<HeffterArray: {size}, {self._graph.arc_count:,} filled cells, over {group}>"

    def __str__(self) -> str:
        return self.to_text().rstrip("\n") if fits_a_screen(self) else repr(self)

    def _repr_html_(self) -> str | None:
        return "".join(array_writers.html(self._graph)) if fits_a_screen(self) else None


Subject = HeffterArray | cg.CurrentGraph


def fits_a_screen(array: HeffterArray) -> bool:
    return array.m <= _MAX_SHOWN_ROWS and array.n <= _MAX_SHOWN_COLUMNS


def _entry(value: Any, row: int, column: int) -> int:
    if value is None or (isinstance(value, Real) and value != value):
        return 0
    if not isinstance(value, bool):
        if hasattr(value, "__index__"):
            return int(value)
        if isinstance(value, float | np.floating) and float(value).is_integer():
            return int(value)
    raise cg.BadArgument(f"Row {row + 1}, column {column + 1}: {value!r} is not an integer.")


def view(graph: cg.CurrentGraph) -> HeffterArray:
    """The array of a graph that is known to have at most one arc to a cell."""
    array = HeffterArray.__new__(HeffterArray)
    array._graph = graph
    return array


def from_graph(graph: cg.CurrentGraph) -> HeffterArray:
    """Lemma 3.1: the entry in row i, column j is the current from r_i to c_j.

    NotAnArray names an odd cycle, parallel arcs or uneven degrees.

    >>> from_graph(cg.build(4, 3)).to_list()[0]
    [4, 8, None, -12]
    """
    return view(as_array(graph))


def to_graph(array: HeffterArray) -> cg.CurrentGraph:
    """Lemma 3.1, the other way: a vertex for each row and column, and an arc for each entry."""
    if not isinstance(array, HeffterArray):
        raise cg.BadArgument(f"Expected a HeffterArray, not {type(array).__name__}.")
    return array._graph


def graph_of(subject: Subject) -> cg.CurrentGraph:
    if not isinstance(subject, Subject):
        raise cg.BadArgument(
            f"Expected a HeffterArray or a CurrentGraph, not {type(subject).__name__}. "
            "HeffterArray(rows) makes one."
        )
    return subject if isinstance(subject, cg.CurrentGraph) else to_graph(subject)
