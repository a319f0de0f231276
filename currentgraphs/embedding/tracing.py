"""The cycles of a permutation."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._support.vectors import Ints
from ..graph.arcs import Flags

# Up to this many elements, a loop in Python is quicker than NumPy.
_FEW = 2048
# One element in 32, in no pattern that a cycle is likely to follow. The length is prime.
_SAMPLE = np.arange(4093) ** 3 % 4093 < 128


class Cycles(NamedTuple):
    """Cycle i is `walk[bounds[i] : bounds[i + 1]]`."""

    walk: Ints
    bounds: Ints

    @property
    def number(self) -> int:
        return len(self.bounds) - 1

    @property
    def starts(self) -> Ints:
        """The first element of each cycle."""
        return self.walk[self.bounds[:-1]]

    def cycle(self, number: int) -> Ints:
        return self.walk[self.bounds[number] : self.bounds[number + 1]]

    def select(self, wanted: Flags) -> "Cycles":
        lengths = np.diff(self.bounds)
        return Cycles(self.walk[wanted.repeat(lengths)], np.append(0, lengths[wanted].cumsum()))

    def reordered(self, order: Ints) -> "Cycles":
        lengths = np.diff(self.bounds)[order]
        bounds = np.append(0, lengths.cumsum())
        shifts = (self.bounds[order] - bounds[:-1]).repeat(lengths)
        return Cycles(self.walk[np.arange(bounds[-1]) + shifts], bounds)

    def mirrored(self, wanted: Flags) -> "Cycles":
        """The same cycles, with the wanted ones listed backwards."""
        lengths, places = np.diff(self.bounds), np.arange(len(self.walk))
        back = (self.bounds[:-1] + self.bounds[1:] - 1).repeat(lengths) - places
        return Cycles(self.walk[np.where(wanted.repeat(lengths), back, places)], self.bounds)

    def cycle_of(self) -> Ints:
        """For each element, the cycle that it is on."""
        cycle = np.empty_like(self.walk)
        cycle[self.walk] = np.arange(self.number).repeat(np.diff(self.bounds))
        return cycle

    def successors(self) -> Ints:
        """The permutation that has these cycles."""
        following = np.arange(1, len(self.walk) + 1)
        bounds = self.bounds[np.diff(self.bounds, prepend=-1) > 0]
        following[bounds[1:] - 1] = bounds[:-1]
        successors = np.empty_like(self.walk)
        successors[self.walk] = self.walk[following]
        return successors


def trace(successors: Ints, first: ArrayLike = ()) -> Cycles:
    """Return the cycles of a permutation: from `first`, then each from the least unused element."""
    first = np.asarray(first, dtype=np.int64)
    # No graph has 2^31 moves, and narrow ranks are quicker to look up.
    rank = np.arange(len(successors), dtype=np.int32)
    np.minimum.at(rank, first, np.arange(-len(first), 0, dtype=np.int32))
    return _ranked_cycles(successors, rank)


def _ranked_cycles(successors: Ints, rank: NDArray[np.int32]) -> Cycles:
    """Return the cycles, each starting at its element of least rank, in the order of those ranks.

    The cycles are cut into short stretches, which are all walked at once. The stretches then
    follow each other by a smaller permutation, which is traced in the same way.
    """
    if len(successors) <= _FEW:
        return _walked_cycles(successors.tolist(), rank.argsort().tolist())
    is_head = _stretch_heads(successors, rank)
    if is_head.all():
        return Cycles(rank.argsort(kind="stable"), np.arange(len(rank) + 1))
    heads = np.flatnonzero(is_head)
    next_head, lengths = np.empty_like(heads), np.empty_like(heads)
    steps, stretches, elements = [], np.arange(len(heads)), heads
    while len(elements):
        steps.append((stretches, elements))
        next_head[stretches] = elements = successors[elements]
        lengths[stretches] = len(steps)
        going = np.flatnonzero(~is_head[elements])
        stretches, elements = stretches[going], elements[going]

    walk = np.empty_like(successors)
    # Until it is filled, the walk serves to number the heads.
    walk[heads] = np.arange(len(heads))
    order = _ranked_cycles(walk[next_head], rank[heads])
    bounds = np.append(0, lengths[order.walk].cumsum())
    place = np.empty_like(heads)
    place[order.walk] = bounds[:-1]
    for step, (stretches, elements) in enumerate(steps):
        walk[place[stretches] + step] = elements
    return Cycles(walk, bounds[order.bounds])


def _stretch_heads(successors: Ints, rank: NDArray[np.int32]) -> Flags:
    """Mark where stretches start: at each local minimum of the rank, and at a sample between.

    So a cycle's least element starts a stretch, and its greatest does so only if it is alone.
    """
    ahead = rank[successors]
    rises, has_fallen = rank <= ahead, np.empty(len(rank), dtype=bool)
    has_fallen[successors] = rank >= ahead
    is_sampled = np.resize(_SAMPLE, len(rank))
    is_head: Flags = (rises & has_fallen) | (is_sampled & (rises | has_fallen))
    return is_head


def _walked_cycles(successors: list[int], starts: list[int]) -> Cycles:
    walk, bounds = [], [0]
    for element in starts:
        if successors[element] >= 0:
            while (following := successors[element]) >= 0:
                walk.append(element)
                successors[element], element = -1, following
            bounds.append(len(walk))
    return Cycles(np.array(walk, dtype=np.int64), np.array(bounds))


def spanning_tree(cycles: Cycles, across: Ints) -> Iterator[Ints]:
    """Yield the elements that form a breadth-first spanning tree of the cycles, in batches.

    Element e leads to the cycle `across[e]`.
    """
    is_reached = np.arange(cycles.number) == 0
    reached = [0]
    for here in reached:
        if len(reached) == cycles.number:
            return
        elements = cycles.cycle(here)
        elements = elements[~is_reached[across[elements]]]
        if len(elements):
            new, first = np.unique(across[elements], return_index=True)
            is_reached[new] = True
            reached += new.tolist()
            yield elements[first]
