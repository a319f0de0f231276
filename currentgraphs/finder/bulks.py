"""The bulk of a band: a run of L entries for each cell of one period.

With its rows and columns read mod the period, the band is a small multigraph, and each of its arcs
carries a run. To first order the support is tiled in *units* of L values: a run of step ±1 fills
one unit, and a pair of interleaved runs of step ±2 fills two. The runs' middles, steps and first
entries are chosen in turn, and each must obey Kirchhoff's law.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from .._support.progress import report
from .._support.randomness import RandomGenerator
from .._support.vectors import Ints
from ..arrays.existence import needs_ordering
from ..graph import CurrentGraph
from ..kirchhoff import least_residues
from ..solver.beam import beam_attempt
from ..solver.blanks import blanks_of
from ..solver.conditions import Conditions
from .assignments import Arc, Options, assignment
from .repeats import windows
from .tables import Trial, bitset

# A tiling draws from these its chance, in twelfths, that the next run is one of a pair.
# Seams come more easily with few pairs. The choice depends on k mod 4.
_PAIRS_IN_TWELVE = (0, 0, 0, 0, 1, 3), (1, 2, 3, 4), (1, 1, 3), (1, 2, 3, 4)
_WIDTH_PER_ROW = 100
_DIRECTIONS_TRIED = 8
_STEPS_PER_CELL = 20
_EXCHANGES_PER_PAIR = 10


class BulkOutline(NamedTuple):
    """A run with its constant term ignored: its step, and its middle entry in units of L/2."""

    step: int
    middle: int


class BulkRun(NamedTuple):
    """The entries first + step·i, for 0 ≤ i < L, at the L of the search."""

    first: int
    step: int


def bulk_outline(trial: Trial, random: RandomGenerator) -> list[BulkOutline] | None:
    """The outline of each cell of one period, row by row. None if this attempt fails."""
    if not (middles := _middles(trial, random)):
        return None
    # A run of step 1 has an odd middle, and one of step 2 an even middle.
    options = [{step: 0, -step: 0} for step in (1 if x % 2 else 2 for x in middles)]
    faults = _faults if needs_ordering(trial.request) else _drift
    budget = _STEPS_PER_CELL * trial.units
    for _ in range(_DIRECTIONS_TRIED):
        steps = assignment(_arcs(trial), options, [0] * 2 * trial.period, random, budget)
        if steps is None:
            return None
        outlines = list(map(BulkOutline, steps, middles))
        if _rearrange(trial, outlines, _drift, random):
            return outlines if _rearrange(trial, outlines, faults, random) else None
    return None


def _middles(trial: Trial, random: RandomGenerator) -> list[int] | None:
    """Return the runs' middles for a random tiling, placed to obey Kirchhoff's law; or None."""
    chances = _PAIRS_IN_TWELVE[trial.k % 4]
    pairs_in_twelve = chances[random.below(len(chances))]
    middles: list[int] = []
    while (start := len(middles)) < trial.units:
        fits = start + 1 < trial.units and (start + 1) % trial.subgroup_step
        is_pair = fits and random.below(12) < pairs_in_twelve
        middles += [2 * start + 2] * 2 if is_pair else [2 * start + 1]
    # If k is odd, each vertex needs an even middle. With no pair, the drift is k(k-1)/2 mod 2.
    paired = sum(x % 2 == 0 for x in middles)
    if (trial.k % 2 and paired < trial.period) or (trial.k % 4 and not paired):
        return None
    tails, heads = zip(*_arcs(trial), strict=True)
    conditions = Conditions(middles, None, trial.request.shiftable)
    blanks = blanks_of(CurrentGraph(tails, heads, [0] * trial.units), conditions)
    found = beam_attempt(
        replace(blanks, unused=np.array(middles)), random, _WIDTH_PER_ROW * trial.period
    )
    return None if found is None else [int(x) for x in found]


def bulk_runs(
    trial: Trial, outlines: list[BulkOutline], random: RandomGenerator
) -> list[BulkRun] | None:
    """Disjoint runs with these outlines and exact sums. None if this attempt fails."""
    arcs, sums = _arcs(trial), [0] * 2 * trial.period
    for (_, column), lag, outline in zip(arcs, _lags(trial), outlines, strict=True):
        sums[column] += outline.step * lag
    options = [_placings(trial, outline) for outline in outlines]
    firsts = assignment(arcs, options, sums, random, _STEPS_PER_CELL * trial.units)
    if firsts is None:
        return None
    return [BulkRun(first, x.step) for first, x in zip(firsts, outlines, strict=True)]


def _placings(trial: Trial, outline: BulkOutline) -> Options:
    """Map each first entry that keeps a run near its middle to the bitset of the run's values."""
    gap, sign = abs(outline.step), 1 if outline.middle > 0 else -1
    span = gap * (trial.length - 1)
    centred = trial.value_near(abs(outline.middle)) - span // 2
    reach = max(gap + 1, gap * trial.seam // (3 * trial.period))
    placings = {}
    for least in range(max(centred - reach, 1), centred + reach + 1):
        if not (taken := bitset(least, gap, trial.length)) & ~trial.support:
            placings[sign * (least if sign * outline.step > 0 else least + span)] = taken
    return placings


def _arcs(trial: Trial) -> list[Arc]:
    period = trial.period
    return [(row, period + (row + d) % period) for row in range(period) for d in range(trial.k)]


def _lags(trial: Trial) -> list[int]:
    """For each cell, how many periods its column lies past its row."""
    return [(row + d) // trial.period for row in range(trial.period) for d in range(trial.k)]


def _drift(trial: Trial, outlines: list[BulkOutline]) -> int:
    """How much the current along the band changes in a period. Kirchhoff's law needs 0."""
    return abs(sum(x.step * lag for x, lag in zip(outlines, _lags(trial), strict=True)))


def _faults(trial: Trial, outlines: list[BulkOutline]) -> int:
    """The drift, and a penalty for each window of a line whose sum can be 0 mod v."""
    rows, diagonals = np.ogrid[: trial.period, : trial.k]
    in_rows: Ints = np.array(outlines).T.reshape(2, trial.period, trial.k)
    lines = np.hstack([in_rows, in_rows[:, (rows - diagonals) % trial.period, diagonals]])
    steps, middles = lines @ windows(trial.k).T
    repeats = np.abs(least_residues(middles, 4 * trial.units)) <= np.abs(steps)
    return _drift(trial, outlines) + 2 * int(repeats.sum())


def _rearrange(
    trial: Trial,
    outlines: list[BulkOutline],
    faults: Callable[[Trial, list[BulkOutline]], int],
    random: RandomGenerator,
) -> bool:
    """Swap the outlines of parallel arcs until no fault is left. Return whether that worked."""
    arcs, count = _arcs(trial), faults(trial, outlines)
    pairs = [(i, j) for i, j in combinations(range(len(arcs)), 2) if arcs[i] == arcs[j]]
    for _ in range(_EXCHANGES_PER_PAIR * len(pairs)):
        if count == 0:
            break
        report()
        i, j = pairs[random.below(len(pairs))]
        exchanged = outlines.copy()
        exchanged[i], exchanged[j] = outlines[j], outlines[i]
        if (after := faults(trial, exchanged)) <= count + (2 if random.one_in(8) else 0):
            outlines[:], count = exchanged, after
    return count == 0
