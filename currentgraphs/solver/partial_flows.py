"""The partial flows in a beam: how they are extended along an ear, and which are kept.

With P values left whose squares sum to S, and F arcs that Kirchhoff's law will force, the number
of completions is roughly proportional to S^(-F/2) exp(-PE / 2S), where E is the least energy of a
flow that cancels the excesses. So large values are spent first and excesses stay small, and the
last arcs choose among small values, where a coincidence is likely.

A *companion* gives each absolute value a number, which an arc carries with the sign of its current.
These numbers must obey Kirchhoff's law too, so each companion has its own S and E. Signs balance
when the companion that is always 1 obeys it.

Every operation is exact or correctly rounded, so a seed keeps the same flows on every platform.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from .._support.randomness import RandomGenerator
from .._support.vectors import Ints
from .electrical import Floats, Response

# The weights of the terms of the cost were chosen by trials on bands and random regular graphs.
_SQUARES_WEIGHT, _LOGARITHMS_WEIGHT, _ENERGY_WEIGHT = 2.0, 3.0, 2.0
_COMPANION_ENERGY_WEIGHT = 1.0
_HOPELESS = 1000
_LOG_UNIT = 1024


class Step(NamedTuple):
    """An ear to fill, and how many arcs, vertices and forced arcs are left after it.

    `directions` is 1 for each of its `arcs` that points along its `path`, and -1 for the others.
    """

    path: list[int]
    arcs: list[int]
    directions: Ints
    response: Response
    arcs_left: int
    vertices_left: int
    forced_left: int


def carried(companion: Ints, currents: Ints) -> Ints:
    """What arcs with these currents carry in a companion flow."""
    numbers: Ints = companion.take(np.abs(currents), mode="clip") * np.sign(currents)
    return numbers


def _logarithms(values: Ints | Floats) -> Ints:
    """Logarithms in fixed point, as platforms differ in the last digits of a float."""
    rounded: Ints = np.rint(np.log(values) * _LOG_UNIT).astype(np.int64)
    return rounded


# Gumbel noise turns "keep the best" into sampling by weight, which keeps the beam varied.
_NOISE = _logarithms(-np.log((np.arange(256) + 0.5) / 256)) / _LOG_UNIT


@dataclass(frozen=True)
class PartialFlows:
    """The partial flows of a beam, as tables with a row for each flow.

    `unused` says which of the absolute `values` are left; `squares` and `logarithms` are sums over
    those. `squares`, `excesses` and `energies` are of the currents, and then of each companion.
    A value may be listed twice. Its first copy is then used first, and no ear takes both.
    `history` has for each step the row that each row came from, and the currents that it added.
    `currents` has the current of every arc so far, and is kept only for a search that screens them.
    """

    values: Ints
    companions: list[Ints]
    unused: NDArray[np.bool_]
    squares: Ints
    logarithms: Ints
    excesses: Ints
    energies: Floats
    history: tuple[tuple[Ints, Ints], ...] = ()
    currents: Ints | None = None

    @classmethod
    def empty(cls, values: Ints, companions: list[Ints], excesses: Ints, energies: Floats) -> Self:
        unused = np.ones((1, len(values)), dtype=bool)
        squares = unused @ np.column_stack([values, *(x[values] for x in companions)]) ** 2
        logarithms = unused @ _logarithms(values)
        return cls(values, companions, unused, squares, logarithms, excesses[None], energies[None])

    def __len__(self) -> int:
        return len(self.unused)

    @property
    def unused_count(self) -> int:
        return int(np.count_nonzero(self.unused[0]))

    def extensions(self, step: Step) -> tuple[Ints, Ints]:
        """Every way to fill the ear: the row that it extends, and a column of currents."""
        count = len(self.values)
        parents, columns = np.divmod(np.flatnonzero(self.unused), count)
        parents, first = np.tile(parents, 2), np.outer([1, -1], self.values[columns]).ravel()
        # Along the ear, each current is the first less the excesses that have been passed.
        passed = self.excesses[:, :, step.path[1:-1]].cumsum(axis=2).T.copy()
        # An extra column, never unused, stands for all other numbers.
        unused = np.pad(self.unused, ((0, 0), (0, 1))).ravel()
        column_of = np.full(self.values[-1] + 2, count)
        column_of[self.values] = self.values.searchsorted(self.values, side="right") - 1
        for excess, *others in passed:
            current = first - excess[parents]
            allowed = unused[parents * (count + 1) + column_of.take(np.abs(current), mode="clip")]
            kept = np.flatnonzero(allowed)
            for companion, other in zip(self.companions, others, strict=True):
                change = carried(companion, first[kept]) - carried(companion, current[kept])
                kept = kept[change == other[parents[kept]]]
            parents, first = parents[kept], first[kept]
        currents = np.vstack([first, first - passed[:, 0].take(parents, axis=1)])
        absolute, distinct = np.abs(currents), np.ones(len(parents), dtype=bool)
        for i in range(1, len(absolute)):
            distinct &= (absolute[:i] != absolute[i]).all(axis=0)
        return parents[distinct], currents.compress(distinct, axis=1)

    def best(
        self, count: int, step: Step, parents: Ints, currents: Ints, random: RandomGenerator
    ) -> "PartialFlows":
        """At most `count` of these extensions."""
        logarithm_of = np.zeros(self.values[-1] + 1, dtype=np.int64)
        logarithm_of[self.values] = _logarithms(self.values)
        flows = [currents, *(carried(companion, currents) for companion in self.companions)]
        spent = [(flow**2).sum(axis=0) for flow in flows]
        squares = [before[parents] - x for before, x in zip(self.squares.T, spent, strict=True)]
        logarithms = self.logarithms[parents] - logarithm_of[np.abs(currents)].sum(axis=0)
        energies = self._energies(step, parents, flows, spent)
        costs = _costs(step, squares, logarithms, energies) + _NOISE[random.octets(len(parents))]
        chosen = _least(count, costs)
        parents, currents = parents[chosen], currents[:, chosen]
        unused = self.unused[parents]
        rows, columns = np.arange(len(parents)), self.values.searchsorted(np.abs(currents))
        unused[rows, columns + ~unused[rows, columns]] = False
        in_use = unused.any(axis=0)
        filled = None if self.currents is None else self.currents[parents]
        if filled is not None:
            filled[:, step.arcs] = currents.T * step.directions
        return PartialFlows(
            self.values[in_use],
            self.companions,
            unused.compress(in_use, axis=1),
            np.column_stack([x[chosen] for x in squares]),
            logarithms[chosen],
            self._excesses(step, parents, [flow[:, chosen] for flow in flows]),
            np.column_stack([energy[chosen] for energy in energies]),
            (*self.history, (parents, currents)),
            filled,
        )

    def only(self, kept: NDArray[np.bool_]) -> "PartialFlows":
        """Drop some of the flows that the last step made."""
        *earlier, (parents, currents) = self.history
        return PartialFlows(
            self.values,
            self.companions,
            self.unused[kept],
            self.squares[kept],
            self.logarithms[kept],
            self.excesses[kept],
            self.energies[kept],
            (*earlier, (parents[kept], currents[:, kept])),
            None if self.currents is None else self.currents[kept],
        )

    def _energies(
        self, step: Step, parents: Ints, flows: list[Ints], spent: list[Ints]
    ) -> list[Floats]:
        electrical, resistance = step.response.current(self.excesses), step.response.resistance
        energies = []
        for i, flow in enumerate(flows):
            deviation = flow[0] - electrical[:, i][parents]
            raised = self.energies[:, i][parents] + resistance * deviation * deviation
            energies.append(raised - spent[i])
        return energies

    def _excesses(self, step: Step, parents: Ints, flows: list[Ints]) -> Ints:
        excesses = self.excesses[parents, :, : step.vertices_left]
        for i, flow in enumerate(flows):
            excesses[:, i, step.path[0]] += flow[0]
            excesses[:, i, step.path[-1]] -= flow[-1]
        return excesses


def _costs(step: Step, squares: list[Ints], logarithms: Ints, energies: list[Floats]) -> Floats:
    """Minus the logarithm of the number of completions, up to a constant."""
    arcs, forced = max(step.arcs_left, 1), step.forced_left
    energy, available = energies[0], squares[0] + 1.0
    costs = _half_logarithms(squares[0]) * (_SQUARES_WEIGHT * forced)
    # The estimate overlooks that a short cycle needs some very small values.
    costs += logarithms * (_LOGARITHMS_WEIGHT * forced / arcs / _LOG_UNIT)
    costs += energy / available * (_ENERGY_WEIGHT * arcs / 2)
    costs[energy > available] += _HOPELESS
    for left, energy in zip(squares[1:], energies[1:], strict=True):
        costs += _half_logarithms(left) * (_SQUARES_WEIGHT * forced)
        costs += energy * (_COMPANION_ENERGY_WEIGHT * arcs / 2 / np.maximum(left, 1))
    return costs


def _half_logarithms(squares: Ints) -> Floats:
    """Near the mean m, log(S / m) / 2 is close to (S - m) / (S + m)."""
    available, mean = squares + 1.0, int(squares.sum()) / len(squares) + 1
    halves: Floats = (available - mean) / (available + mean)
    return halves


def _least(count: int, costs: Floats) -> Ints:
    """The places of the `count` least costs. Ties go to the first, on every platform."""
    bound = np.partition(costs, count - 1)[count - 1] if len(costs) > count else np.inf
    below, tied = np.flatnonzero(costs < bound), np.flatnonzero(costs == bound)
    return np.concatenate([below, tied])[:count]
