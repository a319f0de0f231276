"""Sets of filler arrays: Lemmas 4.6 and 4.7, and the test of a set that a user brings."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .._support.limits import require_buildable, whole
from .._support.vectors import Ints, integer_column, largest_absolute_value
from ..errors import BadArgument, Invalid

# Given some numbers t, the entries of each A_t and their columns. Both are indexed by the row, the
# place in that row, and the position of t.
Fillers = Callable[[Ints], tuple[Ints, Ints]]

# For each size: the multiple of n and the multiple of t in A_t, then the multiple of n in A_n.
_TABLES = {
    3: (
        [[9, -8, -1], [-6, 1, 5], [-3, 7, -4]],
        [[-1, 1, 1], [1, 1, -1], [1, -1, 1]],
        [[9, -6, -2], [-5, -1, 7], [-3, 8, -4]],
    ),
    4: (
        [[0, -11, 11, 0], [7, 0, -2, -5], [-9, 4, 0, 5], [2, 7, -9, 0]],
        [[0, 1, 1, -1], [-1, 0, 1, 1], [1, -1, 0, 1], [1, 1, -1, 0]],
        [[0, 11, -12, 2], [-8, 0, 4, 5], [10, -3, 0, -6], [-1, -7, 9, 0]],
    ),
}


def fillers_by_formula(n: int, size: int) -> Fillers:
    """Return the fillers of Lemmas 4.6 and 4.7, computed on demand, which is quicker."""
    tables = np.array(_TABLES[size])
    filled = tables.any(axis=0)
    of_n, of_t, last = tables[:, filled].reshape(3, size, -1, 1)
    columns = np.nonzero(filled)[1].reshape(size, -1, 1)

    def look_up(t: Ints) -> tuple[Ints, Ints]:
        entries = of_t * t
        entries += n * of_n
        entries[..., np.flatnonzero(t == n)] = n * last
        return entries, columns

    return look_up


def fillers_from_table(table: Ints) -> Fillers:
    """Return the fillers in a table that `as_filler_set` has checked."""
    n, size, _ = table.shape
    entries, columns = (
        x.reshape(n, size, -1).transpose(1, 2, 0) for x in (table[table != 0], table.nonzero()[2])
    )
    return lambda t: (entries[..., t - 1], columns[..., t - 1])


def filler_table(n: int, size: int) -> Ints:
    entries, columns = fillers_by_formula(n, size)(np.arange(1, n + 1))
    arrays = np.zeros((n, size, size), dtype=np.int64)
    arrays[:, np.arange(size)[:, None], columns[..., 0]] = entries.transpose(2, 0, 1)
    return arrays


def fillers(n: int, size: int) -> Ints:
    """Give a set of n (size;3)-filler arrays, for :func:`expand_blocks`.

    A set of (u;v)-fillers is n arrays of u × u, with v filled cells in each line. Together they
    hold x or -x for each x in 1..nuv, and each line of filler t sums to t.

    Parameters
    ----------
    n : int
        The number of arrays, at least 2.
    size : {3, 4}
        The side of each.

    Returns
    -------
    numpy.ndarray
        Of shape (n, size, size), with 0 in an empty cell.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Lemmas 4.6 and 4.7.

    Examples
    --------
    >>> fillers(4, 3)[0].tolist()
    [[35, -31, -3], [-23, 5, 19], [-11, 27, -15]]
    """
    n, size = whole("n", n, 2), whole("size", size)
    if size not in _TABLES:
        raise BadArgument(f"size must be 3 or 4, not {size}.")
    require_buildable(f"A set of {n} fillers", 3 * size * n)
    return as_filler_set(filler_table(n, size), n)


def as_filler_set(arrays: ArrayLike, n: int) -> Ints:
    """The arrays as one n × u × u array, if they are n (u;v)-fillers. None or 0 is empty."""
    given = np.asarray(arrays, dtype=None if isinstance(arrays, np.ndarray) else object)
    if given.ndim != 3 or len(given) != n or not 0 < given.shape[1] == given.shape[2]:
        raise BadArgument(f"Expected {n} square filler arrays, not the shape {given.shape}.")
    flat = [0 if x is None else x for x in given.flat] if given.dtype == object else given.ravel()
    table = integer_column("The entries of the fillers", flat).reshape(given.shape)
    support = np.sort(np.abs(table[table != 0]))
    if largest_absolute_value(table) != len(support) or (np.diff(support) == 0).any():
        raise Invalid(f"The support of the fillers is not 1..{len(support)}, each once.")
    for axis, line in (2, "row"), (1, "column"):
        wrong = np.argwhere(table.sum(axis) != np.arange(1, n + 1)[:, None])
        if len(wrong):
            t, i = wrong[0] + 1
            raise Invalid(f"In filler {t}, {line} {i} must sum to {t}.")
        if np.ptp(np.count_nonzero(table, axis)):
            raise Invalid(f"The {line}s of the fillers differ in their number of filled cells.")
    return table
