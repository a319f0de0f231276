"""Setting the title above a scene and the legend below it."""

import textwrap
from dataclasses import replace

from ..scene import FAULT_RADIUS, Label, LabelStyle, Marker, Scene, Stroke, Trail, beside, extent
from .annotations import Annotations, LegendEntry, one_line

_ENTRY_GAP = 12.0
_SYMBOL_WIDTH = 15.0
NEW_LINE: LegendEntry = None, ""


def with_captions(scene: Scene, notes: Annotations) -> Scene:
    """The scene with the legend below it, and the title above."""
    left, bottom, right, top = scene.bounds
    middle, room = (left + right) / 2, max(right - left, 200)
    style = notes.legend_style
    for number, line in enumerate(_flowed(notes.legend(), style, room)):
        at = complex(middle - _line_width(line, style) / 2, bottom - 8 - 15 * number)
        for entry in line:
            scene += _entry_scene(entry, style, at)
            at += _entry_width(entry, style)
    lines = textwrap.wrap(one_line(notes.title or ""), int(room / 5.5))
    for number, text in enumerate(reversed(lines)):
        scene += Scene(texts=[Label(text, complex(middle, top + 8 + 14 * number), "title")])
    return scene


def _entry_width(entry: LegendEntry, style: LabelStyle) -> float:
    return (_SYMBOL_WIDTH if entry[0] else 0) + extent(entry[1], style).real + _ENTRY_GAP


def _line_width(line: list[LegendEntry], style: LabelStyle) -> float:
    return sum(_entry_width(entry, style) for entry in line) - _ENTRY_GAP


def _flowed(entries: list[LegendEntry], style: LabelStyle, room: float) -> list[list[LegendEntry]]:
    lines: list[list[LegendEntry]] = []
    for entry in entries:
        if not lines or entry is NEW_LINE or _line_width([*lines[-1], entry], style) > room:
            lines.append([])
        lines[-1] += [entry] * (entry is not NEW_LINE)
    return list(filter(None, lines))


def _entry_scene(entry: LegendEntry, style: LabelStyle, at: complex) -> Scene:
    (symbol, text), scene = entry, Scene()
    line = at - 4, at + _SYMBOL_WIDTH - 3
    if isinstance(symbol, Marker):
        scene.markers.append(replace(symbol, at=at + FAULT_RADIUS))
    elif isinstance(symbol, Trail):
        scene.trails.append(replace(symbol, points=line))
    elif isinstance(symbol, Stroke):
        scene.strokes.append(replace(symbol, points=line))
    elif symbol:
        scene.texts.append(replace(symbol, at=at + FAULT_RADIUS))
    scene.texts.append(beside(text, style, at, 1, _SYMBOL_WIDTH if symbol else 0))
    return scene
