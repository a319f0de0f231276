"""Each circuit as a thin line that runs beside the arcs and turns at the vertices."""

from cmath import phase
from math import pi

import numpy as np

from currentgraphs.embedding.circuits import Circuits

from ..scene import Stroke, Trail
from .annotations import Annotations
from .graphviz_positions import Points
from .rotation_marks import dart_strokes

_ASIDE = 7.0
_TURNING_RADIUS = 17.0
# Where along an arc the line changes sides, between vertices that turn opposite ways.
_CROSSING, _CROSSING_LENGTH = 0.33, 24.0


def circuit_trails(notes: Annotations, strokes: list[Stroke]) -> list[Trail]:
    circuits, darts = Circuits(notes.graph), dart_strokes(notes.graph, strokes)
    vertex = circuits.darts.vertex.tolist()
    # A line keeps to the left round a clockwise vertex, and so crosses no arc there.
    side = [-1 if notes.fills.get(x) == "anticlockwise" else 1 for x in vertex]
    trails = []
    for number in range(circuits.index):
        walk = circuits.walk(number).tolist()
        runs = [
            _beside(darts[x], side[x], side[x ^ 1], darts[x].points == strokes[x // 2].points)
            for x in walk
        ]
        pieces = []
        for i, dart in enumerate(walk):
            onward = (i + 1) % len(walk)
            ends = runs[i][-1], runs[onward][0]
            reach = notes.radius(vertex[dart ^ 1]) + 3
            pieces += [
                runs[i],
                _turn(darts[dart ^ 1], darts[walk[onward]], ends, side[dart ^ 1], reach),
            ]
        heads = [(complex(run[-3]), complex(run[-2] - run[-3])) for run in runs]
        trails.append(
            Trail(tuple(_smoothed(np.concatenate(pieces)).tolist()), number, tuple(heads))
        )
    return trails


def _beside(stroke: Stroke, first: int, last: int, forward: bool) -> Points:
    length = float(abs(np.diff(stroke.samples())).sum())
    times = np.linspace(0, 1, int(length / 1.5) + 12)
    points = np.array([stroke.at(t) for t in times])
    clear = np.minimum(abs(points - points[0]), abs(points - points[-1]))
    keep = clear >= min(_TURNING_RADIUS, 0.5 * clear.max())
    crossing = _CROSSING if forward else 1 - _CROSSING
    crossing = float(
        np.clip(
            crossing,
            times[keep][0] + _CROSSING_LENGTH / 2 / length,
            max(times[keep][-1] - _CROSSING_LENGTH / 2 / length, 0.5),
        )
    )
    share = np.clip((times - crossing) * length / _CROSSING_LENGTH + 0.5, 0, 1)
    left = np.array([1j * stroke.direction(t) for t in times])
    run: Points = (points + _ASIDE * left * (first + share * (last - first)))[keep]
    return run


def _turn(
    back: Stroke, onward: Stroke, ends: tuple[complex, complex], side: int, reach: float
) -> Points:
    """Round the vertex from one arc to the next, keeping clear of both."""
    centre = back.points[0]
    start, end = (point - centre for point in ends)
    wedge = side * phase(back.direction(0) / onward.direction(0)) % (2 * pi) or 2 * pi
    if back.points == onward.points:
        wedge = 2 * pi
    first, last = side * phase(back.direction(0) / start), side * phase(end / onward.direction(0))
    if first + last >= wedge:
        return np.array([(ends[0] + ends[1]) / 2])
    angles = np.linspace(first, wedge - last, 26)[1:-1]
    nearest = np.clip(np.minimum(angles, wedge - angles), 1e-3, pi / 2)
    radii = np.clip(_ASIDE / np.sin(nearest), reach, max(abs(start), reach))
    turn: Points = centre + radii * back.direction(0) * np.exp(-1j * side * angles)
    return turn


def _smoothed(loop: Points) -> Points:
    smooth: Points = np.mean([np.roll(loop, shift) for shift in range(-2, 3)], axis=0)
    return smooth
