"""The seam of a band: its last rows, filled by the beam search from the values that are left."""

import numpy as np
from numpy.typing import NDArray

from .._support.randomness import RandomGenerator
from .._support.vectors import Ints
from ..arrays.existence import needs_ordering
from ..graph import CurrentGraph
from ..kirchhoff import least_residues
from ..solver.beam import beam_attempt
from ..solver.blanks import blanks_of
from ..solver.conditions import Conditions, Infeasible
from .bulks import BulkRun
from .repeats import RepeatScreen
from .tables import Trial, bitset, members


def seam_entries(
    trial: Trial, bulk: list[BulkRun], random: RandomGenerator, width: int
) -> list[int] | None:
    """The entries of the seam, row by row, at the L of the search. None if this attempt fails."""
    k, seam = trial.k, trial.seam
    column_count = seam + k - 1
    # The seam's columns also meet the bulk, whose rows are taken as one vertex.
    cells = [(row, d) for row in range(seam) for d in range(k)]
    cells += [
        (row, d)
        for row in (*range(1 - k, 0), *range(seam, column_count))
        for d in range(k)
        if 0 <= row + d < column_count
    ]
    given = [_bulk_entry(trial, bulk, row, d) for row, d in cells[seam * k :]]
    graph = CurrentGraph(
        [row if 0 <= row < seam else seam for row, _ in cells],
        [seam + 1 + row + d for row, d in cells],
        [0] * seam * k + given,
    )
    modulus = trial.order if trial.request.modular else None
    conditions = Conditions(_values_left(trial, bulk), modulus, trial.request.shiftable)
    try:
        blanks = blanks_of(graph, conditions)
    except Infeasible:
        return None
    screen = _screen(trial, cells) if needs_ordering(trial.request) else None
    currents = beam_attempt(blanks, random, width, _offsets(trial), screen)
    return None if currents is None else [int(x) for x in currents[: seam * k]]


def _bulk_entry(trial: Trial, bulk: list[BulkRun], row: int, diagonal: int) -> int:
    """Return an entry of the bulk. Rows count from the seam's first, so those above are < 0."""
    row += trial.period * trial.length if row < 0 else -trial.seam
    index, place = divmod(row, trial.period)
    first, step = bulk[place * trial.k + diagonal]
    return first + step * index


def _values_left(trial: Trial, bulk: list[BulkRun]) -> list[int]:
    left = trial.support
    for first, step in bulk:
        least = min(abs(first), abs(first + step * (trial.length - 1)))
        left &= ~bitset(least, abs(step), trial.length)
    return members(left)


def _offsets(trial: Trial) -> Ints:
    """Return each value's signed distance from the nearest whole unit, scaled by 2·units.

    For an entry aL + b this measures b. The b's of a line must sum to 0, but are too small for the
    search to balance unless it is told to.
    """
    return least_residues(np.arange(trial.order // 2 + 1) * 2 * trial.units, trial.order)


def _screen(trial: Trial, cells: list[tuple[int, int]]) -> RepeatScreen:
    arc = {cell: number for number, cell in enumerate(cells)}
    diagonals = range(trial.k)
    rows = [[arc[row, d] for d in diagonals] for row in range(trial.seam)]
    columns = [[arc[c - d, d] for d in diagonals] for c in range(trial.seam + trial.k - 1)]
    return RepeatScreen(np.array(rows + columns), _vanishing(trial))


def _vanishing(trial: Trial) -> NDArray[np.bool_]:
    """For each residue mod v, whether its form aL + b is 0 at some L ≥ 0 with n ≥ k."""
    values = least_residues(np.arange(trial.order), trial.order)
    slopes = trial.slope(values)
    constants = values - slopes * trial.length
    roots, remainders = np.divmod(-constants, np.where(slopes, slopes, 1))
    is_size = (remainders == 0) & (roots >= 0) & (trial.period * roots + trial.seam >= trial.k)
    vanishes: NDArray[np.bool_] = np.where(slopes, is_size, constants == 0)
    return vanishes
