"""The ladder laid flat, in as many strips as it needs."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple

from ..scene import ARROW_WIDTH, FONT_SIZES, MARGIN, Scene, Stroke, beside, extent
from .annotations import NAMES, SUMS, Annotations
from .broken_arcs import broken_at, least_length
from .rails import Rails

DEFAULT_WIDTH = 6.5 * 72
LABEL_GAP = ARROW_WIDTH / 2 + 1.5
_RUNG, _COMPACT_RUNG = 34.0, 28.0
# How much further out a compact ladder has its names, above and below. Subscripts hang down.
_NAME_LIFTS = 8.5, 5.5
STUB = 14.0
JOIN_GAP = 3.0
_LEAST_PITCH = 31.0
_MOST_PITCH = 72.0
# What the top and the bottom rail end in: a text, or None for a dotted line.
Ending = tuple[str | None, str | None]
WRAP: Ending = None, None


class Place(NamedTuple):
    """Where a rung stands, and how the rails end if they stop `before` or `after` it."""

    strip: int
    x: float
    before: Ending | None
    after: Ending | None


def least_pitch(notes: Annotations) -> float:
    """The distance between rungs at which their labels stay apart."""
    current = notes.widest_current()
    names, sums = notes.widest_vertex_text(NAMES), notes.widest_vertex_text(SUMS)
    # Without names, a sum or an excess stands level with the currents.
    level = names or sums
    return max(_LEAST_PITCH, least_length(notes), current + max(level, 12) + 5, sums + 6)


def least_compact_pitch(notes: Annotations) -> float:
    """As `least_pitch`, when the names are not level with the currents."""
    widest_at_vertex = notes.widest_vertex_text((*NAMES, *SUMS))
    return max(_LEAST_PITCH, notes.widest_current() + 12, widest_at_vertex + 6)


def arc_stroke(
    notes: Annotations,
    arc: int,
    start: int,
    points: tuple[complex, ...],
    side: complex,
    t: float = 0.5,
) -> Stroke:
    """The arc along `points`, which begin at the vertex `start`, with its label to one side."""
    sets = notes.arc_emphasis(arc)
    stroke = Stroke(points, emphasis=sets)
    gap = LABEL_GAP + (stroke.mark_scale - 1) * ARROW_WIDTH / 2
    label = beside(*notes.current_text(arc), stroke.at(t), side, gap, sets)
    if notes.is_broken(arc):
        return broken_at(replace(stroke, label=label), t, int(notes.graph.current[arc]))
    if notes.ends(arc)[0] == start:
        return Stroke(points, "arc", t, label, emphasis=sets)
    return Stroke(points[::-1], "arc", 1 - t, label, emphasis=sets)


def ladder_scene(
    notes: Annotations, rails: Rails, width: float | None, per_strip: int | None
) -> Scene:
    n, pitch, room = len(rails.top), least_pitch(notes), strip_room(width)
    if per_strip is None:
        # The strips share the rungs evenly, so the last is never left with one.
        strips = ceil(n / max(room // pitch, 1))
        lengths = [n // strips + (strip < n % strips) for strip in range(strips)]
    else:
        lengths = [min(per_strip, n - start) for start in range(0, n, per_strip)]
    pitch = max(pitch, min(room / lengths[0], _MOST_PITCH if width else 38))
    places = [
        Place(strip, i * pitch, WRAP if i == 0 else None, WRAP if i == length - 1 else None)
        for strip, length in enumerate(lengths)
        for i in range(length)
    ]
    return strips_scene(notes, rails, places, pitch)


def strip_room(width: float | None, letter: str = "A") -> float:
    """The greatest length of a strip, leaving space for a joining `letter` at each end."""
    return (width or DEFAULT_WIDTH) - STUB - 2 * (MARGIN + JOIN_GAP + extent(letter, "join").real)


def strips_scene(
    notes: Annotations, rails: Rails, places: Sequence[Place], pitch: float, compact: bool = False
) -> Scene:
    """Each rung at its place, with the rails that leave it. A and B join the ladder's two ends.

    A `compact` ladder has its names further out than the currents, so its rungs can be closer.
    """
    first = places[0]._replace(before=("A", "B"))
    places = [first, *places[1:]]
    places[-1] = places[-1]._replace(after=("B", "A") if rails.twisted else ("A", "B"))
    height = max(_COMPACT_RUNG if compact else _RUNG, least_length(notes))
    lifts = _name_lifts(notes) if compact else [0, 0]
    strip_height = height + 42.5 + sum(lifts) + 26 * bool(notes.sums or notes.excesses)
    scene = Scene()
    for rung, (strip, x, before, after) in enumerate(places):
        upper = complex(x, -strip * strip_height)
        ends = (rails.top[rung], upper, 1j), (rails.bottom[rung], upper - height * 1j, -1j)
        arc = rails.arc(rails.top[rung], rails.bottom[rung])
        scene.strokes.append(arc_stroke(notes, arc, rails.top[rung], (upper, ends[1][1]), 1))
        for rail, (vertex, at, outward) in enumerate(ends):
            scene.markers.append(notes.marker(vertex, at))
            scene.texts += notes.vertex_labels_at(vertex, at, outward, lifts[rail])
            arc = rails.arc(vertex, rails.after(rung)[rail])
            scene.strokes.append(arc_stroke(notes, arc, vertex, (at, at + pitch), outward))
            if before:
                behind = (rails.top[rung - 1], rails.bottom[rung - 1])
                arc = rails.arc(behind[rail ^ (rails.twisted and rung == 0)], vertex)
                scene.strokes.append(
                    Stroke((at - STUB, at), "stub", emphasis=notes.stub_emphasis(arc))
                )
                scene += _loose_end(before[rail], at - STUB, -1)
            if after:
                scene += _loose_end(after[rail], at + pitch, 1)
    return scene


def _name_lifts(notes: Annotations) -> list[float]:
    """A current with brackets is taller than a number, and the names must clear it."""
    tallest = max(extent(*notes.current_text(arc)).imag for arc in range(notes.graph.arc_count))
    return [lift + tallest - FONT_SIZES["current"] for lift in _NAME_LIFTS]


def _loose_end(mark: str | None, at: complex, way: int) -> Scene:
    if mark is None:
        return Scene(strokes=[Stroke((at + 2 * way, at + 11 * way), "continuation")])
    return Scene(texts=[beside(mark, "join", at, way, JOIN_GAP)] if mark else [])
