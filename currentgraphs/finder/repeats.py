"""Keeping the partial sums of each line distinct.

Two partial sums agree when a *window* of consecutive entries sums to 0 mod v. A line sums to 0, so
it may be read as a cycle, and a window of fewer than three entries cannot sum to 0.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from .._support.vectors import Ints


@cache
def windows(k: int) -> Ints:
    """A row of zeros and ones for each window of a cycle of k entries that could sum to 0."""
    places = np.arange(k)
    found = [(places - start) % k < size for size in range(3, k - 2) for start in range(k)]
    return np.array(found, dtype=np.int64).reshape(-1, k)


class RepeatScreen:
    """A filter for the beam search, which drops flows in which a filled window has a `bad` sum.

    `lines` has the arcs of each line in order, and `bad` a flag for each residue mod v.
    """

    def __init__(self, lines: Ints, bad: NDArray[np.bool_]) -> None:
        self._lines, self._bad = lines, bad
        self._windows = windows(lines.shape[1])

    def __call__(self, currents: Ints, new_arcs: list[int]) -> NDArray[np.bool_]:
        passes = np.ones(len(currents), dtype=bool)
        is_new = np.zeros(currents.shape[1], dtype=bool)
        is_new[new_arcs] = True
        for line in self._lines[is_new[self._lines].any(axis=1)]:
            is_due = (self._windows @ is_new[line] > 0) & (
                self._windows @ (currents[0, line] == 0) == 0
            )
            # A product of floats is far quicker, and it is exact on numbers of this size.
            sums = currents[:, line].astype(float) @ self._windows[is_due].T.astype(float)
            passes &= ~self._bad.take(sums.astype(np.int64) % len(self._bad)).any(axis=1)
        return passes
