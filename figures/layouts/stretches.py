"""One ladder as a table of its rungs, and the regular stretches that a picture can leave out."""

from typing import Generic, NamedTuple, TypeVar

import numpy as np

from currentgraphs import CurrentGraph
from currentgraphs._support.vectors import Ints
from currentgraphs.graph import shape_of, vertex_sums

from .rails import AHEAD, DOWN, find_rails

# The columns of the table. The currents run down the rung, and along the rails that leave it.
TOP, BOTTOM, RUNG, TOP_RAIL, BOTTOM_RAIL, TOP_SUM, BOTTOM_SUM = range(7)
# Two periods show each difference, and one more shows where the stretch ends.
PERIODS_BEFORE, PERIODS_AFTER = 2, 1
_LEAST_PERIODS = 4
# A gap, and the part (RUNG, TOP_RAIL or BOTTOM_RAIL) whose arrows reverse within its dots.
Reversal = tuple[int, int]
LadderOutline = TypeVar("LadderOutline")


class ShownRungs(NamedTuple):
    """An abridged ladder without its numbers. Rungs are left out after each of the `gaps`."""

    twisted: bool
    has_row_on_top: tuple[bool, ...]
    gaps: tuple[int, ...]


class Abridged(NamedTuple, Generic[LadderOutline]):
    """What is shown of one instance: its `outline` without numbers, and a `table` of them."""

    outline: LadderOutline
    table: Ints
    reversals: frozenset[Reversal]


def abridged(graph: CurrentGraph, longest_period: int) -> Abridged[ShownRungs] | None:
    """The rungs to show of an array's graph, or None if it is no ladder."""
    rails = find_rails(graph)
    if rails is None:
        return None
    # The ladder starts at r1, and goes on to the lower of the two rows beside it.
    rails = min(rails, rails.backwards(), key=lambda x: x.bottom[1])
    top, bottom = np.array(rails.top), np.array(rails.bottom)
    rows = shape_of(graph)[0]

    def currents(tails: Ints, way: complex) -> Ints:
        arcs = [rails.darts[vertex][way] // 2 for vertex in tails.tolist()]
        return np.where(tails < rows, graph.current[arcs], -graph.current[arcs])

    numbers = [np.where(x < rows, x, x - rows) + 1 for x in (top, bottom)]
    arcs = [currents(top, DOWN), currents(top, AHEAD), currents(bottom, AHEAD)]
    outflows = vertex_sums(graph)
    sums = [np.where(x < rows, outflows[x], -outflows[x]) for x in (top, bottom)]
    table = np.stack([*numbers, *arcs, *sums], axis=1)
    shown, periods = shown_rungs(table[:, :TOP_SUM], longest_period)
    outline = ShownRungs(rails.twisted, tuple((top[shown] < rows).tolist()), tuple(periods))
    reversals = frozenset(
        (gap, column)
        for gap, period in periods.items()
        for column in (RUNG, TOP_RAIL, BOTTOM_RAIL)
        if changes_sign(table[shown[gap] + 1 - period : shown[gap + 1], column], period)
    )
    return Abridged(outline, table[shown], reversals)


def changes_sign(currents: Ints, period: int) -> bool:
    return bool(((currents[period:] < 0) != (currents[:-period] < 0)).any())


def shown_rungs(
    table: Ints, longest_period: int, modulus: int | None = None
) -> tuple[list[int], dict[int, int]]:
    """The rungs to show, and the period of the stretch at each gap.

    A gap is the index, among the rungs shown, of the last rung before the dots.
    """
    # Rows and columns take turns along a rail, as rings and plain rungs do, so a period is even.
    ends = {
        period: _stretch_ends(table, period, modulus) for period in range(2, longest_period + 1, 2)
    }
    shown: list[int] = []
    periods, rung = {}, 0
    while rung < len(table):
        long_enough = [x for x in ends if ends[x][rung] - rung > _LEAST_PERIODS * x]
        if not long_enough:
            shown.append(rung)
            rung += 1
            continue
        period = max(long_enough, key=lambda x: (ends[x][rung], -x))
        end = int(ends[period][rung])
        shown += range(rung, rung + PERIODS_BEFORE * period)
        periods[len(shown) - 1] = period
        shown += range(end - PERIODS_AFTER * period, end)
        rung = end
    return shown, periods


def _stretch_ends(table: Ints, period: int, modulus: int | None) -> Ints:
    """For each rung, the end of the regular stretch that starts there.

    In a regular stretch, each column of the table changes by the same amount in every period.
    """
    steps = table[period:] - table[:-period]
    steps = steps % modulus if modulus else steps
    breaks = np.flatnonzero((steps[period:] != steps[:-period]).any(axis=1))
    ends = np.append(breaks + 2 * period, len(table))
    found: Ints = ends[np.searchsorted(breaks, np.arange(len(table)))]
    return found
