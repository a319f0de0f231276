"""The ladder closed into a ring. The rails of a Möbius ladder cross at the top."""

from dataclasses import replace
from math import pi, radians, tan

from ..scene import Scene, Stroke, unit
from .annotations import NAMES, SUMS, Annotations
from .broken_arcs import least_length
from .rails import AHEAD, DOWN, Rails
from .strip_painter import arc_stroke
from .strips import FlatLadder

_LEAST_RADIUS = 38.0
_TWIST_STEPS = 2.2
_TWIST_ARROW = 0.25
_WIDEST_TWIST = radians(100)


def ring_scene(notes: Annotations, rails: Rails) -> Scene:
    flat = FlatLadder(notes, rails)
    n, widest = len(rails.top), max(flat.label_widths)
    # The angle from the last rung round to the first, and that between the others.
    closing = 2 * pi / n
    if rails.twisted:
        closing = min(_TWIST_STEPS * 2 * pi / (n - 1 + _TWIST_STEPS), _WIDEST_TWIST)
    step = (2 * pi - closing) / (n - 1)
    # Labels inside the ring crowd together, so the pitch is measured at their depth.
    names, sums = (flat.widest_text(rails.darts, styles) for styles in (NAMES, SUMS))
    inside = max(widest, names) / 2 + sums
    inner = max(flat.least_pitch / min(step, 1.2), _LEAST_RADIUS / 2) + inside + 6
    outer = inner + max(34, widest + 20, least_length(notes))

    scene = Scene()
    for rung in range(n):
        angle = pi / 2 - closing / 2 - rung * step
        radial, last = unit(angle), rung == n - 1
        dart = rails.darts[rails.top[rung]][DOWN]
        ends = outer * radial, inner * radial
        scene.strokes.append(arc_stroke(notes, dart, ends, -1j * radial))
        turn = closing if last else step
        for vertex, radius, other, side in zip(
            (rails.top[rung], rails.bottom[rung]),
            (outer, inner),
            (inner, outer),
            (1, -1),
            strict=True,
        ):
            scene.markers.append(notes.marker(vertex, radius * radial))
            scene.texts += notes.vertex_labels_at(vertex, radius * radial, side * radial)
            dart = rails.darts[vertex][AHEAD]
            if last and rails.twisted:
                curve = _curve(radius, other, angle, turn, handle=0.5 * turn)
                normal = 1j * side * Stroke(curve).direction(_TWIST_ARROW)
                stroke = arc_stroke(notes, dart, curve, normal, _TWIST_ARROW)
                # The crossing is painted first, so that its gap cuts nothing else.
                scene.strokes.insert(0, replace(stroke, style="overpass") if side == 1 else stroke)
            else:
                curve = _curve(radius, radius, angle, turn, handle=4 / 3 * tan(turn / 4))
                scene.strokes.append(arc_stroke(notes, dart, curve, side * unit(angle - turn / 2)))
    return scene


def _curve(
    start: float, end: float, angle: float, turn: float, handle: float
) -> tuple[complex, ...]:
    """A clockwise curve between two radii that leaves and arrives along their circles."""
    first, last = start * unit(angle), end * unit(angle - turn)
    return first, first * (1 - 1j * handle), last * (1 + 1j * handle), last
