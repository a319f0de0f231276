"""Permuting the rows and columns of an array until it is globally simple.

The order of the columns decides whether the rows are simple, and the other way round, so the two
are mended apart. At each repeated partial sum, two neighbours are exchanged.
"""

import numpy as np

from ..._support.progress import report
from ..._support.randomness import RandomGenerator
from ..._support.vectors import Ints, ranking
from ...arrays.operations import permuted
from ...arrays.properties import always_simple
from ...graph import CurrentGraph, cells, shape_of
from ...graph.variants import Variant
from ...kirchhoff import order_of

# Rounds without fewer repeated partial sums, after which the lines are shuffled afresh.
_IDLE_ROUNDS = 25
_FEW = 20


def made_globally_simple(graph: CurrentGraph, random: RandomGenerator) -> CurrentGraph | None:
    """Return the array with its rows and columns permuted to be globally simple, or None."""
    (m, n), (rows, columns, entries) = shape_of(graph), cells(graph)
    order, variant = order_of(graph), graph.variant
    places = []
    for lines, count, crossing, width in (rows, m, columns, n), (columns, n, rows, m):
        by_line = ranking(lines).reshape(count, -1)
        place = _simple_places(crossing[by_line], entries[by_line], width, order, variant, random)
        if place is None:
            return None
        places.append(ranking(place))
    return permuted(graph, rows=places[1], columns=places[0])


def _simple_places(
    crossing: Ints, entries: Ints, width: int, order: int, variant: Variant, random: RandomGenerator
) -> Ints | None:
    """A position for each crossing line that makes every line simple, or None on failure.

    Row i of `entries` holds line i, and row i of `crossing` says which lines cross it there.
    """
    place, length = np.arange(width), entries.shape[1]
    if length <= always_simple(variant):
        return place
    for _ in range(min(max(200_000 // entries.size, 2), 40)):
        fewest, idle, moves = entries.size, 0, np.zeros(width, dtype=np.int64)
        while idle < (_IDLE_ROUNDS if fewest > _FEW else 4 * _IDLE_ROUNDS):
            ranks = np.argsort(place[crossing], axis=1, kind="stable")
            sums = np.take_along_axis(entries, ranks, axis=1).cumsum(axis=1) % order
            if variant.non_zero_sum:
                sums = np.pad(sums, ((0, 0), (0, 1)))  # no partial sum may be 0
            count = sums.shape[1]
            keys = np.sort(sums * count + np.arange(count), axis=1)
            lines, repeats = np.nonzero(np.diff(keys // count, axis=1) == 0)
            if len(lines) == 0:
                return place
            report(f"Ordering: {len(lines):,} partial sums repeat")
            fewest, idle = (len(lines), 0) if len(lines) < 0.95 * fewest else (fewest, idle + 1)
            # Exchanging two neighbours changes just the partial sum between them.
            at = keys[lines, [repeats, repeats + 1]] % count
            first, second = (crossing[lines, ranks[lines, x % length]] for x in (at, at + 1))
            # Of two equal sums, change the one that has moved less, so as not to undo an exchange.
            moved_before = 2 * (moves[first] + moves[second]) + random.integers(at.size, 2).reshape(
                at.shape
            )
            chosen = moved_before.argmin(axis=0), np.arange(len(lines))
            moves[_exchange(place, first[chosen], second[chosen])] += 1
        place = random.permutation(width)
    return None


def _exchange(place: Ints, first: Ints, second: Ints) -> Ints:
    """Exchange each pair that shares no line with an earlier one. Return the lines moved."""
    serial, earliest = np.arange(len(first)), np.full(len(place), len(first))
    np.minimum.at(earliest, first, serial)
    np.minimum.at(earliest, second, serial)
    free = (earliest[first] == serial) & (earliest[second] == serial)
    first, second = first[free], second[free]
    place[first], place[second] = place[second], place[first]
    return np.concatenate([first, second])
