"""The marks of a broken arc: a cross, and an arrowhead on each side of it."""

from dataclasses import replace

from ..scene import ARROW_LENGTH, Stroke
from .annotations import Annotations

_HEAD_DISTANCE = 10.0


def least_length(notes: Annotations) -> float:
    """The length of an arc whose marks clear both its ends, or 0 if no arc is broken."""
    if notes.graph.broken is None:
        return 0
    return length_for_marks(max(map(notes.radius, range(notes.graph.vertex_count))))


def length_for_marks(radius: float) -> float:
    """The length of a broken arc between vertices of this radius."""
    return 2 * (_HEAD_DISTANCE + ARROW_LENGTH + radius)


def broken_at(stroke: Stroke, t: float, current: int) -> Stroke:
    """The current leaves both ends, so the arrows of a positive one point at the cross."""
    step = _HEAD_DISTANCE / max(50 * abs(stroke.at(t + 0.01) - stroke.at(t - 0.01)), 1)
    step = min(step, t, 1 - t) * (-1 if current < 0 else 1)
    return replace(stroke, cross=t, arrow=t - step, back_arrow=t + step)
