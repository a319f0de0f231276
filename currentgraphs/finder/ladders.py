"""Tables on three diagonals: ladders whose zones are joined by short seams."""

from collections.abc import Iterator
from itertools import count, islice, zip_longest

from .._support.randomness import RandomGenerator
from ..symbolic.forms import Form, Progression
from .tables import Diagonal, FoundTable, Trial, single_cell
from .walks import RailStretch, closed_walk
from .zones import outlines, shuffled, zonings

# The first round tries this many lengths of seam, zonings of each, and steps for each walk.
_SEAMS, _ZONINGS, _STEPS = 4, 4000, 500
_LONGEST_DOUBLED_PERIOD = 8


def ladder_search(trial: Trial, random: RandomGenerator) -> Iterator[FoundTable | None]:
    """Yield a table, or None, after each attempt. Stop only if a longer period is worth trying.

    Each round goes through the seams from the shortest, with twice the effort of the last.
    """
    shortest = trial.with_seam_from(trial.period // 2 + 1)
    for doublings in count():
        tilings = shuffled(outlines(trial, random, doublings), random)
        if not tilings and trial.period <= _LONGEST_DOUBLED_PERIOD:
            return
        for extra in range(_SEAMS):
            trial = shortest.with_seam_from(shortest.seam + extra * trial.period)
            in_turn = zip_longest(*(zonings(trial, outline, random) for outline in tilings))
            mixed = (zoning for batch in in_turn for zoning in batch if zoning)
            for zoning in islice(mixed, _ZONINGS << doublings):
                walk = closed_walk(trial, zoning, _STEPS << doublings)
                yield _table(trial, zoning.flux, walk) if walk else None


def _table(trial: Trial, flux: int, walk: list[RailStretch]) -> FoundTable:
    def entry(value: int) -> Form:
        return trial.form(trial.reduced(value))

    length, row, diagonals = Form((0, 1)), Form((1, 0)), []
    for (first, last, second), following in zip(walk, walk[1:] + walk[:1], strict=True):
        if second is not None:
            step = 1 if last > first else -1
            for top, y in (row, first), (row + 1, second):
                diagonals += [
                    Diagonal(length, Progression(top, 2), 1, Progression(entry(y), step)),
                    Diagonal(
                        length, Progression(top + 1, 2), -1, Progression(entry(y - flux), step)
                    ),
                ]
            rungs = Progression(entry(flux - first - second), -step)
            diagonals.append(Diagonal(length * 2, Progression(row + 1, 1), 0, rungs))
            row += length * 2
        diagonals += [
            single_cell(row, 1, entry(last)),
            single_cell(row + 1, -1, entry(last - flux)),
            single_cell(row + 1, 0, entry(flux - last - following.first)),
        ]
        row += 1
    return FoundTable(trial.side, diagonals)
