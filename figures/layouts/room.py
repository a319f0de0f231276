"""What is already on a page, and what a new label would run into."""

import numpy as np

from ..scene import Box, Stroke, Trail
from .graphviz_positions import Points

_TOUCHES_TEXT = 20


class Room:
    """What is on the page so far: points along each arc, and the boxes of all else."""

    def __init__(self, strokes: list[Stroke], trails: list[Trail]) -> None:
        traces = [points_along(stroke) for stroke in strokes] + [np.array(x.points) for x in trails]
        self.points = np.concatenate([np.empty(0, dtype=complex), *traces])
        self.owners = np.repeat(np.arange(len(traces)), list(map(len, traces)))
        # From left to right, so that the points near a box are found by bisection.
        order = np.argsort(self.points.real)
        self.points, self.owners = self.points[order], self.owners[order]
        self.xs = self.points.real.copy()
        self.on_arc = self.owners < len(strokes)
        self.boxes = np.empty((0, 4))

    def take(self, *boxes: Box) -> None:
        self.boxes = np.vstack([self.boxes, *boxes])

    def clashes(self, boxes: list[Box], own_arc: int = -1, margin: float = 1) -> np.ndarray:
        """For each box, a penalty for the lines through it, and a larger one for boxes it meets."""
        counts: np.ndarray = self.lines_met(boxes, own_arc, margin) + self.boxes_met(boxes, margin)
        return counts

    def crowding(self, boxes: list[Box], own_arc: int, margin: float) -> np.ndarray:
        """Like `clashes`, but ignoring circuits, which run close to every arc."""
        lines = self.lines_met(boxes, own_arc, margin, arcs_only=True)
        counts: np.ndarray = lines + self.boxes_met(boxes, margin)
        return counts

    def lines_met(
        self, boxes: list[Box], own_arc: int, margin: float, arcs_only: bool = False
    ) -> np.ndarray:
        x0, y0, x1, y1 = _grown(boxes, margin)
        strip = slice(*np.searchsorted(self.xs, [x0.min(), x1.max()]))
        x, y = self.xs[strip], self.points.imag[strip]
        near = (y > y0.min()) & (y < y1.max()) & (self.owners[strip] != own_arc)
        near &= self.on_arc[strip] | (not arcs_only)
        x, y = x[near], y[near]
        counts: np.ndarray = ((x > x0) & (x < x1) & (y > y0) & (y < y1)).sum(axis=1)
        return counts

    def boxes_met(self, boxes: list[Box], margin: float) -> np.ndarray:
        x0, y0, x1, y1 = _grown(boxes, margin)
        near = (self.boxes[:, 0] < x1.max()) & (self.boxes[:, 2] > x0.min())
        left, bottom, right, top = self.boxes[near].T
        met = (left < x1) & (right > x0) & (bottom < y1) & (top > y0)
        counts: np.ndarray = _TOUCHES_TEXT * met.sum(axis=1)
        return counts


def _grown(boxes: list[Box], margin: float) -> np.ndarray:
    sides: np.ndarray = (np.array(boxes) + margin * np.array([-1, -1, 1, 1])).T[:, :, None]
    return sides


def length_of(stroke: Stroke) -> float:
    return max(float(abs(np.diff(stroke.samples())).sum()), 1)


def points_along(stroke: Stroke) -> Points:
    """Points along a stroke, too close together for a label to slip between them."""
    corners = np.array(stroke.samples())
    steps = np.linspace(0, len(corners) - 1, int(length_of(stroke) / 2) + 2)
    points: Points = np.interp(steps, np.arange(len(corners)), corners)
    return points
