"""Each circuit as a thin line that runs beside the arcs and turns at the vertices."""

from cmath import phase
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, pi
from typing import NamedTuple

import numpy as np

from currentgraphs.embedding.circuits import Circuits

from ..scene import Stroke, Trail
from .annotations import Annotations
from .graphviz_positions import Points
from .room import length_of, points_along

_STEP = 1.5
_ASIDE = 7.0
# A line stops following an arc this far from the vertex, or further where the corner is narrow.
_TURNING_DISTANCE = 17.0
_LEAST_RADIUS = 4.5
_MOST_SHARE_TURNING = 0.4
# The length over which a line changes sides, between vertices that turn opposite ways.
_CROSSING_LENGTH = 34.0
_WIDEST_INNER_CORNER = 0.8 * pi


class _Corner(NamedTuple):
    """Two arcs as they leave a vertex. The line keeps to its own left if `side` is 1."""

    back: Stroke
    onward: Stroke
    side: int

    @property
    def angle(self) -> float:
        return self.side * phase(self.back.direction(0) / self.onward.direction(0)) % (2 * pi)

    @property
    def is_inner(self) -> bool:
        return 1e-6 < self.angle < _WIDEST_INNER_CORNER

    def clearances(self) -> tuple[float, float]:
        """The share of each arc that is too near the vertex for the line to run beside it."""
        return (
            _clearance(self.back, -self.side, self.onward if self.is_inner else None),
            _clearance(self.onward, self.side, self.back if self.is_inner else None),
        )


class DrawnDarts(NamedTuple):
    """The stroke of each dart that is drawn, starting at its vertex.

    `loose` has the darts that end in a letter or dots. If the lines beside such an arc must change
    sides, they do so on the part whose value is True.
    """

    strokes: dict[int, Stroke]
    loose: dict[int, bool]


class _Pass(NamedTuple):
    """A circuit comes to a vertex by the dart `back`, and leaves it by `onward`."""

    back: int
    onward: int
    side: int
    is_reversed: bool


# For the corner before each dart: its circuit, and whether that runs against the rotation there.
# With None for the latter, the line has no arrowheads.
CornerCircuits = Sequence[tuple[int, bool | None]]


def circuit_trails(
    notes: Annotations, darts: DrawnDarts, corner_circuits: CornerCircuits = ()
) -> list[Trail]:
    """A closed line for each circuit, or an open one for each part of it between loose ends.

    A folded or abridged graph has other circuits than the whole, so `corner_circuits` names them.
    """
    circuits = Circuits(notes.graph)
    walks = [_passes(notes, circuits, number) for number in range(circuits.index)]
    lines = _TrailTracer(darts, walks)
    trails = []
    for number, walk in enumerate(walks):
        for part in _between_loose_ends(walk, darts):
            trail, first = lines.trail(notes, part, number), part[0]
            if corner_circuits:
                circuit, against = corner_circuits[first[not first.is_reversed]]
                way = 1 if against == first.is_reversed else -1
                heads = tuple((at, way * x) for at, x in trail.heads if against is not None)
                trail = replace(trail, number=circuit, heads=heads)
            trails.append(trail)
    return trails


def _passes(notes: Annotations, circuits: Circuits, number: int) -> list[_Pass]:
    sides = circuits.walk(number)
    walk, are_reversed = circuits.dart[sides].tolist(), circuits.is_reversed[sides].tolist()
    vertices = circuits.darts.vertex[walk].tolist()
    # A line keeps to the left where it turns clockwise, and so crosses no arc there.
    is_hollow = [notes.fills.get(vertex) == "anticlockwise" for vertex in vertices]
    keeps = np.where(circuits.is_reversed[sides] ^ is_hollow, -1, 1).tolist()
    # A vertex of degree 1 has only one rotation, so the line need not change sides for it.
    for i, dart in enumerate(walk):
        if notes.graph.degrees[vertices[i]] == 1 and not notes.is_broken(dart // 2):
            keeps[i] = keeps[i - 1]
    return [_Pass(walk[i - 1] ^ 1, x, keeps[i], are_reversed[i]) for i, x in enumerate(walk)]


def _between_loose_ends(walk: list[_Pass], darts: DrawnDarts) -> list[list[_Pass]]:
    drawn = [x for x in walk if x.onward in darts.strokes]
    starts = [i for i, x in enumerate(drawn) if x.back in darts.loose] or [0]
    return [(2 * drawn)[i:j] for i, j in pairwise([*starts, starts[0] + len(drawn)]) if drawn]


class _TrailTracer:
    """The geometry of the lines beside the arcs."""

    def __init__(self, darts: DrawnDarts, walks: list[list[_Pass]]) -> None:
        self.strokes, self.loose = darts
        self.corners = {
            x: _Corner(self.strokes[x.back], self.strokes[x.onward], x.side)
            for walk in walks
            for x in walk
            if x.onward in self.strokes
        }
        self.shares = {x: corner.clearances() for x, corner in self.corners.items()}
        self.crossed = {
            here.onward // 2
            for walk in walks
            for here, there in pairwise([walk[-1], *walk])
            if here.side != there.side
        }
        # The two lines beside an arc change sides together, clear of the four turns.
        self.taken: dict[int, float] = defaultdict(float)
        for x, shares in self.shares.items():
            for dart, share in zip((x.back, x.onward), shares, strict=True):
                self.taken[dart] = max(self.taken[dart], share)

    def trail(self, notes: Annotations, part: list[_Pass], number: int) -> Trail:
        first, last = part[0], part[-1]
        is_open = first.back in self.loose
        runs = [
            self._between(*pair) for pair in pairwise(part if is_open else [last, *part, first])
        ]
        if is_open:
            opening = self._to_loose_end(first.back, self.shares[first][0], -first.side)
            closing = self._to_loose_end(last.onward, self.shares[last][1], last.side)
            runs = [opening[::-1], *runs, closing]
        pieces = [runs[0]] * is_open
        for x, before, after in zip(part, runs, runs[1:], strict=False):
            graph, arc = notes.graph, x.onward // 2
            reach = notes.radius(int((graph.head if x.onward % 2 else graph.tail)[arc])) + 4
            pieces += [_turn(self.corners[x], before, after, reach), after]
        heads = [(complex(run[-3]), complex(run[-2] - run[-3])) for run in runs[1:]]
        points = _smoothed(np.concatenate(pieces), is_open)
        return Trail(tuple(points.tolist()), number, tuple(heads), is_open)

    def _between(self, here: _Pass, there: _Pass) -> Points:
        span = self.shares[here][1], 1 - self.shares[there][0]
        free = self.taken[here.onward], 1 - self.taken[there.back]
        return _beside(self.strokes[here.onward], span, (here.side, there.side), free)

    def _to_loose_end(self, dart: int, share: float, side: int) -> Points:
        sides = side, -side if self.loose[dart] and dart // 2 in self.crossed else side
        return _beside(self.strokes[dart], (share, 1), sides, (self.taken[dart], 1))


def _offset(stroke: Stroke, times: np.ndarray, distances: np.ndarray | float) -> Points:
    """Points to the left of a stroke."""
    line = np.array([(stroke.at(t), 1j * stroke.direction(t)) for t in times.tolist()])
    points: Points = line[:, 0] + distances * line[:, 1]
    return points


def _clearance(stroke: Stroke, side: int, other: Stroke | None) -> float:
    times = np.linspace(0, _MOST_SHARE_TURNING, 33)
    free = abs(_offset(stroke, times, 0) - stroke.points[0]) >= _TURNING_DISTANCE
    if other:
        # Where a circle of the least radius first fits between the lines beside the two arcs.
        reach = _ASIDE + _LEAST_RADIUS
        centres, near_half = _offset(stroke, times, side * reach), points_along(other)
        near_half = near_half[: len(near_half) // 2 + 1]
        free &= abs(centres[:, None] - near_half).min(axis=1) >= reach
    return float(times[free.argmax() if free.any() else -1])


def _beside(
    stroke: Stroke, span: tuple[float, float], sides: tuple[int, int], free: tuple[float, float]
) -> Points:
    """The line along the `span` of an arc.

    It changes sides at the cross of a broken arc, or else in the middle of what is `free`.
    """
    length = length_of(stroke)
    times = np.linspace(*span, int(length * (span[1] - span[0]) / _STEP) + 4)
    middle = stroke.cross or sum(free) / 2
    if not free[0] + 0.1 <= middle <= free[1] - 0.1:
        middle = sum(free) / 2
    crossing = min(_CROSSING_LENGTH / length, 2 * (middle - free[0]), 2 * (free[1] - middle))
    share = (1 + np.sin(pi * np.clip((times - middle) / crossing, -0.5, 0.5))) / 2
    return _offset(stroke, times, _ASIDE * (sides[0] + share * (sides[1] - sides[0])))


def _turn(corner: _Corner, before: Points, after: Points, reach: float) -> Points:
    """From the end of one run to the start of the next, keeping clear of both arcs."""
    start, end = complex(before[-1]), complex(after[0])
    if corner.is_inner:
        leaving, arriving = (x / abs(x) for x in (start - before[-2], after[1] - end))
        # With these handles a Bézier curve is nearly an arc of a circle.
        handle = abs(end - start) / (3 * cos(phase(arriving / leaving) / 4) ** 2)
        curve = Stroke((start, start + handle * leaving, end - handle * arriving, end))
        return np.array(curve.samples(int(length_of(curve) / _STEP) + 6)[1:-1])
    back, onward, side = corner
    centre, wedge = back.points[0], corner.angle if corner.angle > 1e-6 else 2 * pi
    first = side * phase(back.direction(0) / (start - centre))
    last = side * phase((end - centre) / onward.direction(0))
    angles = np.linspace(first, wedge - last, 26)[1:-1]
    nearest = np.clip(np.minimum(angles, wedge - angles), 1e-3, pi / 2)
    radii = np.clip(_ASIDE / np.sin(nearest), reach, max(abs(start - centre), reach))
    turn: Points = centre + radii * back.direction(0) * np.exp(-1j * side * angles)
    return turn


def _smoothed(line: Points, is_open: bool) -> Points:
    smooth: Points = np.mean([np.roll(line, shift) for shift in range(-2, 3)], axis=0)
    if is_open:
        smooth[:2], smooth[-2:] = line[:2], line[-2:]
    return smooth
