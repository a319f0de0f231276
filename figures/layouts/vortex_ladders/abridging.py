"""Leaving out the middle of each regular stretch of a chain."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from currentgraphs._support.vectors import Ints
from currentgraphs.kirchhoff import least_residues

from ..stretches import (
    BOTTOM_RAIL,
    PERIODS_AFTER,
    PERIODS_BEFORE,
    RUNG,
    TOP_RAIL,
    changes_sign,
    shown_rungs,
)
from .chains import Chain, Rung, rails_between
from .nodes import Dart, Node, junction

_LONGEST_PERIOD = 24
# What each dart of a row is part of: two rails, a rung, and the three more arcs of a ring.
_PARTS = TOP_RAIL, BOTTOM_RAIL, RUNG, RUNG, RUNG, RUNG
RungDarts = Sequence[Dart | None]


class Gap(NamedTuple):
    """The dots `after` a node's rung. They hide whole `periods`, in which some arrows reverse."""

    after: Node
    periods: int
    reversing: frozenset[int]


def abridge(chain: Chain, modulus: int) -> tuple[Chain, list[Gap]]:
    """The rungs to show, and the gaps between them. Each rail gets a junction at each gap."""
    onward = [*map(rails_between, chain, chain[1:]), _last_rails(chain)]
    rows = [[*rails, *_rung_darts(rung)] for rung, rails in zip(chain, onward, strict=True)]
    currents = np.array([[x.current if x else 0 for x in row] for row in rows])
    marks = np.array([[_marks(x, row) for x in row] for row in rows])
    # A mark has so few values that it can change by equal steps only by staying the same.
    shown, periods = shown_rungs(np.hstack([currents, marks]), _LONGEST_PERIOD, modulus)
    gaps = []
    for gap, period in periods.items():
        before, after = shown[gap : gap + 2]
        span = slice(before + 1 - PERIODS_BEFORE * period, after + PERIODS_AFTER * period)
        reversing = _continue_currents(rows[span], currents[span], period, modulus)
        for dart, last in zip(rows[before][:2], rows[after - 1][:2], strict=True):
            assert dart and last
            junction([dart, last.mate]).is_gap = True
        gaps.append(Gap(chain[before].top.node, (after - before - 1) // period, reversing))
    return [chain[x] for x in shown], gaps


def _last_rails(chain: Chain) -> RungDarts:
    arriving = [x.mate for x in rails_between(*chain[-2:])]
    return [
        next((x for x in end.node.darts if x is not end and x not in arriving), None)
        for end in chain[-1]
    ]


def _rung_darts(rung: Rung) -> RungDarts:
    ring = [*rung.ring_sides(), rung.bottom.mate] if rung.ring else [None] * 3
    return [rung.top, *ring]


def _marks(dart: Dart | None, row: RungDarts) -> int:
    """A number that encodes the dart's cross, and its node's letter and way of turning."""
    if dart is None:
        return 0
    following = next(x for x in dart.node.turns() if x[0] is dart)[1]
    turn = next((i for i, x in enumerate(row, 1) if x in (following, following.mate)), 0)
    return 1 + dart.broken + 2 * bool(dart.node.letter) + 4 * turn


def _continue_currents(
    rows: Sequence[RungDarts], currents: Ints, period: int, modulus: int
) -> frozenset[int]:
    """Make the currents change by equal steps. Return the parts whose currents then change sign."""
    laps, places = np.divmod(np.arange(len(rows)), period)
    steps = least_residues(currents[period : 2 * period] - currents[:period], modulus)
    continued = (currents[places] + laps[:, None] * steps[places]).astype(np.int64)
    reversing = set()
    for column in np.flatnonzero((abs(continued) < modulus).all(axis=0)).tolist():
        for row, current in zip(rows, continued[:, column].tolist(), strict=True):
            if dart := row[column]:
                dart.current, dart.mate.current = current, current if dart.broken else -current
        if changes_sign(continued[period:-period, column], period):
            reversing.add(_PARTS[column])
    return frozenset(reversing)
