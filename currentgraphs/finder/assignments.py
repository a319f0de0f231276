"""Choosing a value for each arc of a small bipartite multigraph, so that each vertex has its sum.

The choices may compete for resources, which are the bits of an integer.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .._support.randomness import RandomGenerator

Arc = tuple[int, int]
# For each value that an arc may take: the resources that it uses up.
Options = Mapping[int, int]


class _Rest(NamedTuple):
    """The mean and variance of the sum of the unchosen arcs at a vertex."""

    mean: float
    variance: float


def assignment(
    arcs: Sequence[Arc],
    options: Sequence[Options],
    sums: Sequence[int],
    random: RandomGenerator,
    budget: int,
) -> list[int] | None:
    """A value for each arc, or None if backtracking finds none in `budget` steps."""
    if not all(options):
        return None
    order = _closing_order(arcs, random)
    rests = _rests([arcs[i] for i in order], [options[i] for i in order])
    wanted, values = list(sums), [0] * len(arcs)
    failed: set[tuple[int, ...]] = set()

    def candidates(depth: int) -> list[int]:
        """Return an arc's values, likeliest first. The last arc at a vertex has only one."""
        arc = order[depth]
        (row, column), (in_row, in_column) = arcs[arc], rests[depth]
        if in_row is None or in_column is None:
            return [wanted[row if in_row is None else column]]
        for_row, for_column = wanted[row] - in_row.mean, wanted[column] - in_column.mean
        return sorted(
            options[arc],
            key=lambda x: (
                (for_row - x) * (for_row - x) / in_row.variance
                + (for_column - x) * (for_column - x) / in_column.variance
                + random.below(256) / 128
            ),
        )

    def extend(depth: int, used: int) -> bool:
        nonlocal budget
        if depth == len(order):
            return not any(wanted)
        if (state := (depth, used, *wanted)) in failed:
            return False
        arc = order[depth]
        row, column = arcs[arc]
        for value in candidates(depth):
            needed = options[arc].get(value)
            if needed is None or needed & used:
                continue
            if (budget := budget - 1) < 0:
                return False
            values[arc] = value
            wanted[row] -= value
            wanted[column] -= value
            if extend(depth + 1, used | needed):
                return True
            wanted[row] += value
            wanted[column] += value
        failed.add(state)
        return False

    return values if extend(0, 0) else None


def _closing_order(arcs: Sequence[Arc], random: RandomGenerator) -> list[int]:
    """Order the arcs to finish one vertex at a time, so that a wrong sum shows early."""
    waiting, order = random.permutation(len(arcs)).tolist(), list[int]()
    while waiting:
        left = Counter(vertex for arc in waiting for vertex in arcs[arc])
        vertex = min(left, key=left.__getitem__)
        order += [arc for arc in waiting if vertex in arcs[arc]]
        waiting = [arc for arc in waiting if vertex not in arcs[arc]]
    return order


def _rests(arcs: list[Arc], options: list[Options]) -> list[list[_Rest | None]]:
    """For each end of each arc, estimate the sum of the later arcs there, or give None."""
    later: dict[int, _Rest] = {}
    rests = []
    for ends, values in zip(arcs[::-1], options[::-1], strict=True):
        rests.append([later.get(vertex) for vertex in ends])
        low, high = min(values), max(values)
        for vertex in ends:
            mean, variance = later.get(vertex, (0, 0))
            later[vertex] = _Rest(mean + (low + high) / 2, variance + ((high - low) ** 2 + 1) / 12)
    return rests[::-1]
