"""Trading, which mends long lines: make the subset of some moves that best cancels an error."""

import numpy as np
from numpy.typing import NDArray

from ..._support.vectors import Ints, ranking
from .dice import Dice
from .hands import Hands

_MOST_MOVES_WEIGHED = 400


def trade(hands: Hands, line: int, other: int, dice: Dice) -> None:
    """Pair off the entries of two lines as legal swaps, and make those that best mend the first."""
    ours, theirs = _some(hands.lines[line], dice), hands.lines[other]
    # An entry whose group is in both lines can go only for its fellow.
    fellows = hands.held_by(other, ours)
    if len(loose := np.flatnonzero(fellows == 0)):
        theirs = _some(theirs, dice)
        theirs = theirs[hands.held_by(line, theirs) == 0][: len(loose)]
        fellows[loose[: len(theirs)]] = theirs
    ours, theirs = ours[fellows != 0], fellows[fellows != 0]
    for move in _best_moves(hands, line, theirs - ours, dice):
        hands.swap(int(ours[move]), int(theirs[move]))


def change_signs(hands: Hands, line: int, dice: Dice) -> None:
    """Negate the entries of a line that best mend it. Each must be a group by itself."""
    entries = _some(hands.lines[line], dice)
    for move in _best_moves(hands, line, -2 * entries, dice):
        hands.negate_group(int(entries[move]))


def _some(entries: NDArray[np.intc], dice: Dice) -> Ints:
    """A stretch of a line, shuffled."""
    count = min(len(entries), _MOST_MOVES_WEIGHED)
    places = (dice.permutation(count) + dice.below(len(entries))) % len(entries)
    return entries[places].astype(np.int64)


def _best_moves(hands: Hands, line: int, changes: Ints, dice: Dice) -> list[int]:
    """Some moves are chosen greedily, and then the best subset of a few others."""
    error = hands.totals[line]
    moves = np.arange(len(changes))
    if len(moves) > 64 and not dice.one_in(16):
        # Small changes have sums that lie closer together, so fewer of them will do.
        moves = ranking(np.abs(changes))
        width = int(abs(changes[moves[20]])).bit_length() + 3
    else:
        width = hands.top.bit_length() + 5
    if len(moves) <= width:
        # Taking every move would only exchange the two lines, or negate the one.
        return _nearest_subset(changes, moves[dice.below(2) :], -error, hands.modulus)
    chosen = []
    rough = moves[width:]
    steps = changes[rough]
    while abs(error + (step := int(steps[best := np.abs(steps + error).argmin()]))) < abs(error):
        chosen.append(int(rough[best]))
        error, steps[best] = error + step, 0
    return chosen + _nearest_subset(changes, moves[:width], -error, hands.modulus)


def _nearest_subset(changes: Ints, moves: Ints, target: int, modulus: int | None) -> list[int]:
    """The moves whose changes sum nearest to the target, by meeting in the middle."""
    half, steps = len(moves) // 2, changes[moves].tolist()
    left, wanted = _subset_sums(steps[:half]), target - _subset_sums(steps[half:])
    if modulus:
        left, wanted = left % modulus, wanted % modulus
    # Each sum carries its subset in its low bits, so no two are equal and any sort will do.
    bits = len(moves) - half
    left = np.sort(left << bits | np.arange(len(left)))
    wanted = np.sort(wanted << bits | np.arange(len(wanted)))
    nearest = left[np.minimum(left.searchsorted(wanted >> bits << bits), len(left) - 1)]
    best = np.abs((nearest >> bits) - (wanted >> bits)).argmin()
    subset = int(nearest[best]) % (1 << bits) | int(wanted[best]) % (1 << bits) << half
    return [move for bit, move in enumerate(moves.tolist()) if subset >> bit & 1]


def _subset_sums(steps: list[int]) -> Ints:
    sums = np.zeros(1 << len(steps), dtype=np.int64)
    for bit, step in enumerate(steps):
        np.add(sums[: 1 << bit], step, out=sums[1 << bit : 2 << bit])
    return sums
