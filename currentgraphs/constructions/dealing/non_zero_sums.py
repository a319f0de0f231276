"""Dealing a non-zero-sum array. A random deal leaves only a few lines of sum 0 to mend."""

import numpy as np

from ..._support.progress import report
from ..._support.randomness import RandomGenerator
from ...arrays.existence import Request
from ...arrays.operations import in_reading_order
from ...graph import CurrentGraph
from ...kirchhoff import required_currents

_ROUNDS = 200


def with_non_zero_sums(request: Request, random: RandomGenerator) -> CurrentGraph | None:
    """Try once to deal a non-zero-sum array on a diagonal band of cells. Return None on failure."""
    m, n, s, t, arcs = request.m, request.n, request.s, request.t, request.arcs
    rows = np.arange(m).repeat(s)
    columns = (rows * n // m + np.arange(arcs) % s - (s - 1) // 2) % n
    sides = np.arange(arcs).reshape(m, s), np.argsort(columns, kind="stable").reshape(n, t)
    entries = required_currents(arcs, request.relative, request.variant)
    moved = np.arange(arcs)
    for _ in range(_ROUNDS):
        signs = 1 - 2 * random.integers(len(moved), 2)
        entries[moved] = signs * entries[moved[random.permutation(len(moved))]]
        zero = [lines[entries[lines].sum(axis=1) % request.order == 0] for lines in sides]
        if not (count := sum(map(len, zero))):
            fields = {"relative": request.relative, "variant": request.variant}
            return in_reading_order((m, n), rows, columns, entries, modulus=request.order, **fields)
        report(f"Dealing: {count:,} lines to mend")
        # Deal again a cell of each such line, and one more: negating v/2 alone changes nothing.
        cells = [x[np.arange(len(x)), random.integers(len(x), x.shape[1])] for x in zero]
        moved = np.unique(np.concatenate([*cells, random.integers(1, arcs)]))
    return None
