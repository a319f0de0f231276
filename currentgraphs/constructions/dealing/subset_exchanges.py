"""Balancing a long line: list some moves, and make a subset of them that cancels its excess."""

import numpy as np
from numpy.typing import NDArray

from ..._support.randomness import RandomGenerator
from ..._support.vectors import Ints, ranking
from .assignment import Assignment

_MOST_MOVES_WEIGHED = 400


def exchange_subset(assignment: Assignment, line: int, other: int, random: RandomGenerator) -> None:
    """Match the entries of two lines in legal exchanges, and make those that balance the first."""
    ours, theirs = _sample(assignment.lines[line], random), assignment.lines[other]
    # Where a crossing line meets both lines, its two entries can only be swapped with each other.
    matched = assignment.held_by(other, ours)
    if len(unmatched := np.flatnonzero(matched == 0)):
        theirs = _sample(theirs, random)
        theirs = theirs[assignment.held_by(line, theirs) == 0][: len(unmatched)]
        matched[unmatched[: len(theirs)]] = theirs
    ours, theirs = ours[matched != 0], matched[matched != 0]
    changes = assignment.deck.entries(theirs) - assignment.deck.entries(ours)
    for move in _best_moves(assignment, line, changes, random):
        assignment.exchange(int(ours[move]), int(theirs[move]))


def change_signs(assignment: Assignment, line: int, random: RandomGenerator) -> None:
    """Negate the entries that best balance a line. Their signs must be free."""
    entries = _sample(assignment.lines[line], random)
    for move in _best_moves(assignment, line, -2 * assignment.deck.entries(entries), random):
        assignment.negate_crossing(int(entries[move]))


def _sample(entries: NDArray[np.intc], random: RandomGenerator) -> Ints:
    """A stretch of a line, shuffled."""
    count = min(len(entries), _MOST_MOVES_WEIGHED)
    places = (random.permutation(count) + random.below(len(entries))) % len(entries)
    return entries[places].astype(np.int64)


def _best_moves(
    assignment: Assignment, line: int, changes: Ints, random: RandomGenerator
) -> list[int]:
    """Return the moves that best cancel a line's excess: greedy ones, then the best subset."""
    deck = assignment.deck
    excess = assignment.excesses[line] // deck.spacing
    modulus = deck.order if deck.modular else None
    moves = np.flatnonzero(changes)  # exchanging equal entries changes nothing
    if len(moves) > 64 and not random.one_in(16):
        # Small changes have sums that lie closer together, so fewer of them will do.
        moves = ranking(np.abs(changes))[-len(moves) :]
        width = int(abs(changes[moves[20]])).bit_length() + 3
    else:
        width = (deck.order // 2).bit_length() + 5
    if len(moves) <= width:
        # Taking every move would only exchange the two lines, or negate the one.
        return _nearest_subset(changes, moves[random.below(2) :], -excess, modulus)
    chosen = []
    rough = moves[width:]
    steps = changes[rough]
    while abs(excess + (step := int(steps[best := np.abs(steps + excess).argmin()]))) < abs(excess):
        chosen.append(int(rough[best]))
        excess, steps[best] = excess + step, 0
    return chosen + _nearest_subset(changes, moves[:width], -excess, modulus)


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
