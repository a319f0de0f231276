"""The array, as a view of a bipartite current graph, and the converter of Lemma 3.1."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

import numpy as np

import currentgraphs as cg
from currentgraphs._support.limits import is_index
from currentgraphs._support.vectors import Ints, integer_column
from currentgraphs._support.wording import group_name, symbol
from currentgraphs.arrays.bipartite import as_array, as_grid
from currentgraphs.arrays.existence import request_of
from currentgraphs.arrays.operations import permuted, transposed
from currentgraphs.arrays.properties import (
    empty_runs,
    is_globally_simple,
    primary_arcs,
    signs_balance,
)
from currentgraphs.conversion.grids import graph_of_grid, require_dense
from currentgraphs.conversion.objects import GraphLike, as_graph, as_variant, is_graph
from currentgraphs.graph import cells, changed, shape_of, without_rotation
from currentgraphs.graph.variants import Variant

from .formats import array_writers

_MAX_SHOWN_ROWS = 60
_MAX_SHOWN_COLUMNS = 40


class HeffterArray:
    """A partly filled array of integers. It need not be valid: :func:`check` says if it is.

    A Heffter array H(m,n;s,t) is an m × n array with s filled cells in each row and t in each
    column. It holds x or -x for each x in 1..ms, and each row and column sums to zero mod 2ms + 1.

    An array is immutable, and equal arrays have equal hashes. Indices start at 0. ``array[i, j]``
    is an entry or None, ``-array`` negates every entry, iterating gives the rows, and
    ``np.asarray(array)`` is :meth:`to_numpy`. A notebook shows it as a table, up to 60 rows and 40
    columns.

    Parameters
    ----------
    rows : list of lists, NumPy grid or pandas frame
        The entries. None, 0, NaN, a masked value or ``pandas.NA`` is an empty cell.
    modulus : int, optional
        v, to take the sums mod v. By default the group is inferred from the sums, as for a file.
    relative : int, default 1
        J, if the entries and their negatives are to be Z_(2ms+J) less its subgroup of order J.
    fold, non_zero_sum, signed_magic : optional
        Its :class:`currentgraphs.Variant`. The 0 of a signed magic array is an entry: it is put
        where a row and a column that each lack a cell cross.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Section 1.

    Examples
    --------
    >>> array = HeffterArray([[4, 8, 0, -12], [-9, 3, 6, 0], [0, -11, 1, 10], [5, 0, -7, 2]])
    >>> array
    <HeffterArray: H(4;3), 12 filled cells, over Z>
    >>> array[0, 1], array[0, 2], (-array).T[1, 0]
    (8, None, -8)
    >>> array.is_integer, array.primary_transversal
    (True, [(0, 0), (1, 1), (2, 2), (3, 3)])
    """

    def __init__(
        self,
        rows: Iterable[Iterable[Any]],
        *,
        modulus: int | None = None,
        relative: int = 1,
        fold: int = 1,
        non_zero_sum: bool = False,
        signed_magic: bool = False,
    ) -> None:
        variant = Variant(fold=fold, non_zero_sum=non_zero_sum, signed_magic=signed_magic)
        self._graph = graph_of_grid(rows, relative, modulus, variant=variant)

    def __current_graph__(self) -> cg.CurrentGraph:
        return self._graph

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and of columns, (m, n)."""
        return shape_of(self._graph)

    @property
    def m(self) -> int:
        """The number of rows."""
        return self.shape[0]

    @property
    def n(self) -> int:
        """The number of columns."""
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

    @property
    def variant(self) -> Variant:
        """The conditions that it must meet. An ordinary array's variant tests false."""
        return self._graph.variant

    @cached_property
    def is_integer(self) -> bool:
        """Whether this is a Heffter array whose sums are zero in Z."""
        may_be = self.s and self.t and not self.variant.non_zero_sum
        return bool(may_be and cg.check(changed(self._graph, modulus=None)))

    @cached_property
    def is_shiftable(self) -> bool:
        """Whether each row and column has as many positive entries as negative."""
        return signs_balance(self._graph)

    @cached_property
    def is_globally_simple(self) -> bool:
        """Whether this is a Heffter array whose rows and columns are simple as they stand.

        A line is simple if its partial sums are distinct mod v. With non-zero sums, none may be 0.
        """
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

    @property
    def T(self) -> HeffterArray:
        """The transpose."""
        return view(transposed(self._graph))

    def __neg__(self) -> HeffterArray:
        return view(changed(self._graph, current=-self._graph.current))

    def __getitem__(self, cell: tuple[int, int]) -> int | None:
        """The entry in row i, column j, or None. A negative index counts from the end."""
        if not (isinstance(cell, tuple) and len(cell) == 2 and all(map(is_index, cell))):
            raise cg.BadArgument(
                f"Give a row and a column, as array[i, j], not {cell!r}. "
                "For rows and slices, use array.to_list() or np.asarray(array)."
            )
        (i, j), (m, n) = map(int, cell), self.shape
        if not (-m <= i < m and -n <= j < n):
            raise IndexError(f"[{i}, {j}] is outside the {m} x {n} array.")
        keys, entries = self._index
        place = keys.searchsorted(key := i % m * n + j % n)
        return int(entries[place]) if place < len(keys) and keys[place] == key else None

    @cached_property
    def _index(self) -> tuple[Ints, Ints]:
        rows, columns, entries = self.to_cells().T
        return rows * self.n + columns, entries

    def __iter__(self) -> Iterator[list[int | None]]:
        return iter(self.to_list())

    def __len__(self) -> int:
        return self.m

    def __contains__(self, entry: object) -> bool:
        return is_index(entry) and entry in self._graph.current

    def permuted(
        self, rows: Iterable[int] | None = None, columns: Iterable[int] | None = None
    ) -> HeffterArray:
        """The array with its rows and its columns in another order.

        Parameters
        ----------
        rows, columns : iterable of int, optional
            Row i of the result is row ``rows[i]``, and likewise for columns. Each holds every
            index once. By default the order is kept.

        Returns
        -------
        HeffterArray

        Examples
        --------
        >>> build(4, 3).permuted(columns=[3, 2, 1, 0]).to_list()[0]
        [-12, None, 8, 4]
        """
        orders = _permutation("rows", rows, self.m), _permutation("columns", columns, self.n)
        return view(permuted(self._graph, *orders))

    def canonical(self, *, transpose: bool = False) -> HeffterArray:
        """The one array that stands for all those that are :func:`equivalent` to this.

        Its entry of least absolute value is positive, and its rows and columns are in order of
        their least absolute values.

        Parameters
        ----------
        transpose : bool, default False
            Count an array and its transpose as the same.

        Returns
        -------
        HeffterArray

        Raises
        ------
        Invalid
            If an absolute value repeats.

        Examples
        --------
        >>> array = build(4, 3)
        >>> array.canonical() == (-array).permuted(rows=[1, 0, 3, 2]).canonical()
        True
        """
        from currentgraphs.arrays.equivalence import canonical

        return view(canonical(self._graph, transpose))

    def to_cells(self) -> Ints:
        """A line (row, column, entry) for each filled cell, in reading order.

        It makes no grid, so it suits an array of any size.

        Returns
        -------
        numpy.ndarray

        Examples
        --------
        >>> build(4, 3).to_cells()[:3].tolist()
        [[0, 0, 4], [0, 1, 8], [0, 3, -12]]
        """
        return array_writers.sorted_cells(self._graph)

    def to_numpy(self) -> Ints:
        """The m × n grid, with 0 for an empty cell.

        Returns
        -------
        numpy.ndarray

        Raises
        ------
        TooLarge
            Past 25,000,000 cells. Use :meth:`to_cells` then.

        Examples
        --------
        >>> build(4, 3).to_numpy().sum(axis=0).tolist()
        [0, 0, 0, 0]
        """
        require_dense(self.shape)
        rows, columns, entries = cells(self._graph)
        grid = np.zeros(self.shape, dtype=np.int64)
        grid[rows, columns] = entries
        return grid

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.asarray(self.to_numpy(), dtype=dtype)

    def to_list(self) -> list[list[int | None]]:
        """The rows, with None for an empty cell.

        Returns
        -------
        list of lists

        Examples
        --------
        >>> build(4, 3).to_list()[:2]
        [[4, 8, None, -12], [-9, 3, 6, None]]
        """
        rows = [[entry or None for entry in row.tolist()] for row in self.to_numpy()]
        if self.variant.signed_magic:
            filled = self.to_cells()
            for i, j, _ in filled[filled[:, 2] == 0].tolist():
                rows[i][j] = 0
        return rows

    def to_text(self, format: str = "text") -> str:
        """The array as :func:`write` would save it.

        Parameters
        ----------
        format : {"text", "csv", "tsv", "latex", "markdown", "json", "list"}, default "text"
            "text" is an aligned table, and "list" is a nested list for Sage or GAP.

        Returns
        -------
        str

        Examples
        --------
        >>> build(4, 3).to_text().splitlines()[0]
        '  4   8   . -12'
        """
        if format not in array_writers.WRITERS:
            raise cg.BadArgument(
                f"format must be one of {', '.join(array_writers.WRITERS)}, not {format!r}."
            )
        return "".join(array_writers.WRITERS[format](self._graph))

    def to_csv(self) -> str:
        """The bare grid, with commas, no header, and an empty field for an empty cell.

        Returns
        -------
        str

        Examples
        --------
        >>> build(4, 3).to_csv().splitlines()[0]
        '4,8,,-12'
        """
        return self.to_text("csv")

    def to_latex(self) -> str:
        r"""The array as a LaTeX ``tabular``.

        Returns
        -------
        str

        Examples
        --------
        >>> print(*build(4, 3).to_latex().splitlines()[:2], sep="\n")
        \begin{tabular}{|*{4}{r|}} \hline
        $4$ & $8$ &  & $-12$ \\ \hline
        """
        return self.to_text("latex")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, HeffterArray):
            return NotImplemented
        return changed(self._graph, names=None) == changed(other._graph, names=None)

    def __hash__(self) -> int:
        return hash(changed(self._graph, names=None))

    def __repr__(self) -> str:
        size = (
            symbol(self.m, self.n, self.s, self.t) if self.s and self.t else f"{self.m} x {self.n}"
        )
        group = group_name(self.modulus) + (f", {self.variant}" if self.variant else "")
        return f"<HeffterArray: {size}, {self._graph.arc_count:,} filled cells, over {group}>"

    def __str__(self) -> str:
        return self.to_text().rstrip("\n") if fits_a_screen(self) else repr(self)

    def _repr_html_(self) -> str | None:
        return "".join(array_writers.html(self._graph)) if fits_a_screen(self) else None


Subject = HeffterArray | cg.CurrentGraph


def fits_a_screen(array: HeffterArray) -> bool:
    return array.m <= _MAX_SHOWN_ROWS and array.n <= _MAX_SHOWN_COLUMNS


def _permutation(name: str, order: Iterable[int] | None, count: int) -> Ints:
    if order is None:
        return np.arange(count)
    places = integer_column(name, list(order) if isinstance(order, Iterable) else order)
    if not np.array_equal(np.sort(places), np.arange(count)):
        raise cg.BadArgument(f"{name} must hold each of 0..{count - 1} once.")
    return places


def view(graph: cg.CurrentGraph) -> HeffterArray:
    """The array of a graph that is known to have at most one arc to a cell."""
    array = HeffterArray.__new__(HeffterArray)
    array._graph = without_rotation(graph)
    return array


def from_graph(graph: GraphLike) -> HeffterArray:
    """The array of a bipartite current graph.

    The entry in row i, column j is the current from r_i to c_j, so an arc from c_j to r_i gives a
    negative entry. Kirchhoff's law then says that each row and column sums to zero. The currents
    need not be valid, and a rotation is dropped.

    Parameters
    ----------
    graph : CurrentGraph, array or networkx graph
        If it does not say which vertices are rows, its two sides are found.

    Returns
    -------
    HeffterArray

    Raises
    ------
    NotAnArray
        If the graph has an odd cycle, parallel arcs or uneven degrees. The message names them.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Lemma 3.1.

    Examples
    --------
    >>> import currentgraphs as cg
    >>> from_graph(cg.build(4, 3)).to_list()[0]
    [4, 8, None, -12]
    """
    return view(as_array(as_graph(graph)))


def to_graph(array: GraphLike) -> cg.CurrentGraph:
    """The current graph of an array: a vertex for each row and column, and an arc for each entry.

    The entry in row i, column j is the current from r_i to c_j. :func:`from_graph` is the inverse.

    Parameters
    ----------
    array : HeffterArray, list of lists, NumPy grid or pandas frame
        It need not be valid. A graph is taken too, and given back as a ``CurrentGraph``.

    Returns
    -------
    CurrentGraph

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Lemma 3.1.

    Examples
    --------
    >>> to_graph(build(4, 3))
    <CurrentGraph: 4 rows, 4 columns, 12 arcs, over Z>
    """
    return as_graph(array)


def as_subject(subject: GraphLike, variant: Variant | None = None, relative: int = 1) -> Subject:
    """A graph for what is given as a graph, and an array for what is given as an array."""
    graph = as_variant(subject, variant, relative)
    return graph if is_graph(subject) else view(graph)


def build(*size: int, **options: Any) -> HeffterArray:
    """Build a checked Heffter array H(n;k) or H(m,n;s,t).

    This is the array of the graph that :func:`currentgraphs.build` gives.

    Parameters
    ----------
    *size : int
        n and k, for an n × n array with k filled cells in each row and column. Or m, n, s and t,
        for an m × n array with s in each row and t in each column.
    **options
        `modular`, `shiftable`, `method`, `relative`, `globally_simple`, `seed`, `fold`,
        `non_zero_sum` and `signed_magic`, as for :func:`currentgraphs.build`.

    Returns
    -------
    HeffterArray

    Raises
    ------
    Impossible
        If no such array exists.
    NoConstruction
        If one may exist, but no method gives it.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), for the integer squares.

    Examples
    --------
    >>> build(3, 4, 4, 3)
    <HeffterArray: H(3,4;4,3), 12 filled cells, over Z>
    >>> build(6, 3, modular=True).modulus
    37
    """
    r = request_of(size)
    return view(cg.build_rectangular(r.m, r.n, r.s, r.t, **options))


def equivalent(a: GraphLike, b: GraphLike, *, transpose: bool = False) -> bool:
    """Whether permuting rows, permuting columns and negation turn one array into the other.

    Parameters
    ----------
    a, b : HeffterArray, list of lists, or the graph of an array
        The arrays to compare.
    transpose : bool, default False
        Allow transposing too.

    Returns
    -------
    bool

    Raises
    ------
    Invalid
        If an absolute value repeats in an array.

    See Also
    --------
    HeffterArray.canonical : The array that stands for a whole class.

    Examples
    --------
    >>> array = build(5, 3)
    >>> equivalent(array, -array), equivalent(array, array.T)
    (True, False)
    >>> equivalent(array, array.T, transpose=True)
    True
    """
    from currentgraphs.arrays.equivalence import are_equivalent

    return are_equivalent(as_grid(as_graph(a)), as_grid(as_graph(b)), transpose)
