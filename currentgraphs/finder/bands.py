"""Tables on k consecutive diagonals, for k ≥ 4."""

from collections.abc import Iterator
from itertools import count
from math import isqrt

from .._support.randomness import RandomGenerator
from ..symbolic.forms import Form, Progression
from .bulks import BulkRun, bulk_outline, bulk_runs
from .seams import seam_entries
from .tables import Diagonal, FoundTable, Trial, single_cell

_FIRST_WIDTH, _GREATEST_WIDTH = 1000, 8000
_BULKS_OF_AN_OUTLINE = 2
# A period with so few cells has few outlines, or none, so it gets only so many turns.
_FEW_CELLS, _TURNS_WITH_FEW = 16, 300


def band_search(trial: Trial, random: RandomGenerator) -> Iterator[FoundTable | None]:
    """Yield a table, or None, after each attempt. Stop only if a longer period is worth trying.

    Most bulks have no short seam, so the seam and the beam grow as the attempts fail.
    """
    # A shorter seam has too few cells, or leaves the runs no room to move.
    rows = max(trial.k // 4 + 2, trial.period)
    if trial.request.shiftable and trial.period > 1:
        # Signs are balanced only where many values are left between two runs.
        rows = max(rows, trial.k)
    shortest, failures = trial.with_seam_from(rows), 0
    for _ in range(_TURNS_WITH_FEW) if trial.units <= _FEW_CELLS else count():
        yield None
        if not (outlines := bulk_outline(trial, random)):
            continue
        growth = isqrt(failures // trial.k)
        trial = shortest.with_seam_from(shortest.seam + growth * max(trial.period // 2, 2))
        width = min(_FIRST_WIDTH << growth // 2, _GREATEST_WIDTH)
        for _ in range(_BULKS_OF_AN_OUTLINE):
            bulk = bulk_runs(trial, outlines, random)
            if bulk and (seam := seam_entries(trial, bulk, random, width)):
                yield _table(trial, bulk, seam)
        failures += 1


def _table(trial: Trial, bulk: list[BulkRun], seam: list[int]) -> FoundTable:
    diagonals = []
    for cell, (first, step) in enumerate(bulk):
        row, offset = divmod(cell, trial.k)
        rows = Progression(Form((row + 1, 0)), trial.period)
        diagonals.append(Diagonal(Form((0, 1)), rows, offset, Progression(trial.form(first), step)))
    for cell, entry in enumerate(seam):
        row, offset = divmod(cell, trial.k)
        diagonals.append(single_cell(Form((row + 1, trial.period)), offset, trial.form(entry)))
    return FoundTable(trial.side, diagonals)
