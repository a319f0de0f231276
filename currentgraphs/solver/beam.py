"""A beam search for currents on a given skeleton. It finds quickly, and proves nothing.

It fills the ears of an ear decomposition from last to first. One current is chosen for each ear,
and Kirchhoff's law gives the others. The beam widens towards the end, where few arcs are free.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count

import numpy as np
from numpy.typing import NDArray

from .._support.progress import report
from .._support.randomness import RandomGenerator
from .._support.vectors import Ints
from ..graph import changed, vertex_sums
from .blanks import Blanks
from .ears import Ear, ear_decomposition
from .electrical import electrical_flows
from .lifts import lifted_excesses
from .partial_flows import PartialFlows, Step, carried

# The width of a beam is the number of partial flows that it keeps for the last few arcs.
_FIRST_WIDTH, _GREATEST_WIDTH = 500, 32_000
_LAST_ARCS = 20
_FEWEST_KEPT = 2
_ENDGAME_ARCS = 100

# Says which partial flows may go on. It is given a row of currents for each, with 0 for a blank,
# and the arcs that were just filled.
Screen = Callable[[Ints, list[int]], NDArray[np.bool_]]


def beam_search(blanks: Blanks, random: RandomGenerator) -> Iterator[Ints | None]:
    """Yield every arc's current, or None, after each of an endless series of doubling searches."""
    for turn in count():
        repeats, width = divmod(_FIRST_WIDTH << turn, _GREATEST_WIDTH)
        widths = [_GREATEST_WIDTH] * repeats or [width]
        attempts = (beam_attempt(blanks, random, width) for width in widths)
        yield next((found for found in attempts if found is not None), None)


def beam_attempt(
    blanks: Blanks,
    random: RandomGenerator,
    width: int,
    guide: Ints | None = None,
    screen: Screen | None = None,
) -> Ints | None:
    """The current of every arc, or None if the beam dies out.

    A `guide` gives a number to each absolute value, from 0 to the largest. In every answer these
    numbers, signed as the currents are, obey Kirchhoff's law, so the search keeps their excesses
    small too.
    """
    # The component with most cycles comes first, and so is filled last.
    components = sorted(blanks.components, key=lambda c: 2 * len(c) - sum(map(len, c.values())))
    ears = [ear for component in components for ear in ear_decomposition(component, random)]
    flows, steps = _start(blanks, ears, lifted_excesses(blanks, ears, random), guide)
    if screen:
        flows = replace(flows, currents=blanks.graph.current[None])
    endgame = sum(step.arcs_left > _ENDGAME_ARCS for step in steps)
    opening = _advanced(flows, steps[:endgame], random, width, screen)
    if opening is None:
        return None
    # A long opening is costly to repeat, so try several endgames from it, each twice as wide.
    for doublings in range(max((len(blanks.unused) // _ENDGAME_ARCS).bit_length(), 1)):
        wider = min(width << doublings, _GREATEST_WIDTH)
        if (final := _advanced(opening, steps[endgame:], random, wider, screen)) is not None:
            return _currents(blanks, steps, final)
    return None


def _start(
    blanks: Blanks, ears: list[Ear], excesses: Ints, guide: Ints | None
) -> tuple[PartialFlows, list[Step]]:
    """The empty flow, and the steps that fill the ears from last to first.

    Vertices are renumbered as the ears meet them, so the unfinished ones have the lowest numbers.
    """
    vertices = dict.fromkeys(vertex for ear in ears for vertex in ear.vertices)
    number = {vertex: i for i, vertex in enumerate(vertices)}
    paths = [[number[vertex] for vertex in ear.vertices] for ear in ears]
    companions = []
    if blanks.conditions.shiftable:
        companions.append(np.ones(blanks.unused.max(initial=0) + 1, dtype=np.int64))
    if guide is not None:
        companions.append(guide)
        given = changed(blanks.graph, current=carried(guide, blanks.graph.current))
        excesses = np.vstack([excesses, vertex_sums(given)])
    excesses = excesses[:, list(vertices)]
    responses, energies = electrical_flows(paths, excesses)
    steps, arc_count, vertex_count = [], 0, 0
    for cycles, (ear, path, response) in enumerate(zip(ears, paths, responses, strict=True)):
        vertex_count = max(vertex_count, path[0] + 1)
        directions = np.where(blanks.graph.tail[ear.arcs] == ear.vertices[:-1], 1, -1)
        left = arc_count, vertex_count, arc_count - cycles
        steps.append(Step(path, ear.arcs, directions, response, *left))
        arc_count, vertex_count = arc_count + len(path) - 1, vertex_count + len(path) - 2
    return PartialFlows.empty(blanks.unused, companions, excesses, energies), steps[::-1]


def _advanced(
    flows: PartialFlows,
    steps: list[Step],
    random: RandomGenerator,
    width: int,
    screen: Screen | None,
) -> PartialFlows | None:
    blank_count = flows.unused_count + sum(len(currents) for _, currents in flows.history)
    for step in steps:
        report(f"Searching: {flows.unused_count:,} arcs to fill, in a beam of {len(flows):,}")
        parents, currents = flows.extensions(step)
        if len(parents) == 0:
            return None
        left = max(flows.unused_count - len(currents), _LAST_ARCS)
        # A step takes time `kept * left`, so more flows can be kept as fewer arcs are left.
        kept = max(width * _LAST_ARCS**2 // left**2, _FEWEST_KEPT * blank_count // left)
        flows = flows.best(kept, step, parents, currents, random)
        if screen and flows.currents is not None:
            flows = flows.only(screen(flows.currents, step.arcs))
            if len(flows) == 0:
                return None
    return flows


def _currents(blanks: Blanks, steps: list[Step], flows: PartialFlows) -> Ints:
    result, row = blanks.graph.current.copy(), 0
    for step, (parents, currents) in zip(steps[::-1], flows.history[::-1], strict=True):
        result[step.arcs] = currents[:, row] * step.directions
        row = parents[row]
    # Only loops are left, and they take any value.
    result[result == 0] = flows.values[flows.unused[0]]
    return result
