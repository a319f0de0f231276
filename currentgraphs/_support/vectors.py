"""Read-only columns of int64, which is how a graph holds its arcs."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..errors import BadArgument
from .limits import MAX_DIGITS

Ints = NDArray[np.int64]

CACHEFUL = 1 << 16
# A lookup table is quicker than a sort if the keys' range is at most this many times their number.
_DENSE = 4


def batches(count: int, size: int) -> Iterator[slice]:
    return (slice(start, start + size) for start in range(0, count, size))


def cachefuls(column: Ints) -> Iterator[Ints]:
    """Pieces small enough that a second pass over one does not go back to main memory."""
    return (column[part] for part in batches(len(column), CACHEFUL))


def row_batches(height: int, width: int) -> Iterator[slice]:
    """The rows of a table, about a cacheful at a time."""
    return batches(height, max(CACHEFUL // width, 1))


def largest_absolute_value(values: Ints) -> int:
    lowest, highest = span(values.ravel())
    return max(highest, -lowest)


def frozen(column: Ints) -> Ints:
    """Make an array read-only, along with the array that it is a view of."""
    column.flags.writeable = False
    if isinstance(column.base, np.ndarray):
        column.base.flags.writeable = False
    return column


def integer_column(name: str, values: ArrayLike) -> Ints:
    """A read-only int64 column: a copy, unless nobody can write to `values`."""
    try:
        column = np.asarray(values)
    except ValueError:
        raise BadArgument(f"{name} must be a flat list of integers.") from None
    fits = column.dtype.kind == "i" or (column.dtype.kind == "u" and column.max(initial=0) < 2**63)
    if column.ndim != 1 or not (fits or column.size == 0):
        raise BadArgument(f"{name} must be a flat list of integers of at most {MAX_DIGITS} digits.")
    owner = column if column.base is None else column.base
    shared = not isinstance(owner, np.ndarray) or owner.flags.writeable or column.flags.writeable
    return frozen(column.astype(np.int64, copy=shared))


def span(ends: Ints) -> tuple[int, int]:
    """The least and the greatest value."""
    spans = [(int(piece.min()), int(piece.max())) for piece in cachefuls(ends)] or [(0, -1)]
    return min(low for low, _ in spans), max(high for _, high in spans)


def ranking(values: Ints) -> Ints:
    """Return a stable argsort. Packing each index into its value's low bits makes it quicker."""
    if (values[1:] >= values[:-1]).all():
        return np.arange(len(values))
    bits = len(values).bit_length()
    if largest_absolute_value(values) >> (62 - bits):
        return np.argsort(values, kind="stable")
    keys = values << bits | np.arange(len(values))
    keys.sort()
    keys &= (1 << bits) - 1
    return keys


def are_distinct(keys: Ints) -> bool:
    """Whether no key repeats. No key may be negative."""
    if (size := int(keys.max(initial=0)) + 1) > _DENSE * len(keys):
        return bool(np.diff(np.sort(keys)).all())
    is_used = np.zeros(size, dtype=bool)
    is_used[keys] = True
    return int(np.count_nonzero(is_used)) == len(keys)


def places_of(keys: Ints, wanted: Ints) -> Ints:
    """Return an index in `keys` for each wanted value, arbitrary if it is absent. Keys are ≥ 0."""
    if (size := int(keys.max(initial=0)) + 1) > _DENSE * len(keys):
        order = ranking(keys)
        return order.take(keys[order].searchsorted(wanted), mode="clip")
    places = np.zeros(size, dtype=np.int64)
    places[keys] = np.arange(len(keys))
    return places.take(wanted, mode="clip")
