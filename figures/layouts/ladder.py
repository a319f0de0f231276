"""The ladder laid flat, in as many strips as it needs."""

from typing import NamedTuple

from ..scene import Scene, beside
from .annotations import Annotations
from .captions import with_captions
from .circuit_lines import circuit_trails
from .rails import AHEAD, DOWN, UP
from .strip_painter import StripPainter
from .strips import TRACED, FlatLadder, Strips

_MOST_PITCH, _MOST_NATURAL_PITCH = 72.0, 38.0
_HEADING_SPACE = 16.0


class LadderDrawing(NamedTuple):
    """A ladder without its captions. Its strips lie between the `levels`, from the top down."""

    scene: Scene
    notes: Annotations
    levels: list[float]


def ladder_scene(ladder: FlatLadder, width: float | None, per_strip: int | None) -> Scene:
    """The ladder of one graph, wrapped to the width, with its captions."""
    strips = ladder.strips(width, per_strip)
    most = _MOST_PITCH if width else _MOST_NATURAL_PITCH
    return with_captions(*strips_scene(ladder, strips, width, most)[:2])


def strips_scene(
    ladder: FlatLadder, strips: Strips, width: float | None, most_pitch: float
) -> LadderDrawing:
    """The strips, one below another, stretched to the width as far as `most_pitch` allows."""
    painter, notes = StripPainter(ladder), ladder.notes
    levels = [painter.clearance(strips[0], UP)]
    for strip, pitch in zip(strips, ladder.pitches(strips, width, most_pitch), strict=True):
        level = levels[-1]
        if heading := ladder.headings.get(strip.start):
            left = complex(-ladder.lengths.stub - ladder.letter_length, level - _HEADING_SPACE / 2)
            painter.scene.texts.append(beside(heading, "caption", left, AHEAD, 0))
            level -= _HEADING_SPACE
        level -= painter.clearance(strip, UP)
        levels.append(
            level - painter.add_strip(strip, level, pitch) - painter.clearance(strip, DOWN)
        )
    if ladder.lengths is TRACED:
        painter.scene.trails = circuit_trails(notes, painter.darts, ladder.corner_circuits)
    return LadderDrawing(painter.scene, notes, levels)
