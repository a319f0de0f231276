"""A scene as TikZ code that an author can read and restyle."""

import textwrap
from cmath import phase
from collections.abc import Callable, Iterator, Sequence
from math import degrees

from currentgraphs._support.wording import listed, note

from ..formulas import MathText
from ..scene import Frame, Label, Look, Marker, Scene, Sets, Stroke, Trail, note_if_small
from .tex_text import cannot_be_set, in_font, tex_text
from .tikz_styles import TEXT_STYLES, styles

# How far, in points, a circuit's line may stray when it is written with fewer corners.
_TOLERANCE = 0.06


def tikz_code(
    scene: Scene,
    look: Look,
    width: float | None,
    more_styles: Sequence[str] = (),
    ground: Sequence[str] = (),
) -> str:
    """One tikzpicture. The lines of `ground` are painted first."""
    texts = [x.text for x in scene.labels] + [x.letter for x in scene.markers]
    if lacking := cannot_be_set("".join(x for x in texts if not isinstance(x, MathText))):
        note(
            f"pdflatex cannot set {listed(list(map(repr, lacking)))}, and will print ? instead. "
            "XeLaTeX or LuaLaTeX can, with a suitable font."
        )
    left, bottom, right, top = scene.bounds
    low, high = point(complex(left, bottom)), point(complex(right, top))
    note_if_small("labels", factor := scene.scale_at(width))
    scale = f", scale={factor:.4f}, transform shape" if width else ""
    lines = [
        r"% Needs \usepackage{tikz}. Change the look in the styles below.",
        rf"\begin{{tikzpicture}}[x=1bp, y=1bp{scale},",
        *(f"  {style}," for style in [*styles(scene, look), *more_styles]),
        "]",
        rf"  \useasboundingbox {low} rectangle {high};",
        *(f"  {in_font(line, look.font)}" for line in [*ground, *_body(scene)]),
        r"\end{tikzpicture}%",
    ]
    return "\n".join(lines) + "\n"


def standalone(picture: str) -> str:
    """A document whose one page is the picture."""
    return f"\\documentclass[tikz]{{standalone}}\n\\begin{{document}}\n{picture}\\end{{document}}\n"


def point(at: complex, digits: int = 1) -> str:
    # Adding 0.0 turns -0.0 into 0.0.
    return f"({round(at.real, digits) + 0.0:g},{round(at.imag, digits) + 0.0:g})"


def stressed(sets: Sets, part: str) -> str:
    """The TikZ options that highlight this part, such as "text", in the last of the sets."""
    return f", highlight {sets[-1]}, highlight {part}" if sets else ""


def _body(scene: Scene) -> Iterator[str]:
    names = {point(m.at): f"({m.key})" for m in scene.markers if m.key}

    def place(at: complex) -> str:
        return names.get(point(at), point(at))

    arcs: list[str] = []
    currents = []
    for stroke in scene.strokes:
        arcs += _stroke(stroke, place)
        if stroke.label and stroke.style == "inline":
            currents.append(_label(stroke.label, ", gap"))
        elif stroke.label:
            arcs.append(f"  {_label(stroke.label)}")
    has_arrows = any(stroke.arrow for stroke in scene.strokes)
    sections = {
        "Positions": [rf"\coordinate {name} at {at};" for at, name in names.items()],
        "Blocks": [
            rf"\draw[cluster] {point(complex(x0, y0))} rectangle {point(complex(x1, y1))};"
            for x0, y0, x1, y1 in scene.clusters
        ],
        "Arcs, each drawn the way that its current is positive" if has_arrows else "Lines": arcs,
        "Highlighted cells": list(map(_frame, scene.frames)),
        "Circuits": [line for trail in scene.trails for line in _trail(trail)],
        "Currents, in the order of their arcs": currents,
        "Vertices": [line for x in scene.markers for line in _marker(x, place(x.at))],
        "Labels": [_label(label) for label in scene.texts],
    }
    for heading, lines in sections.items():
        yield from [f"% {heading}", *lines] if lines else ()


def _stroke(stroke: Stroke, place: Callable[[complex], str]) -> Iterator[str]:
    def path(points: Sequence[complex]) -> str:
        first, *controls, last = map(place, points)
        way = f".. controls {' and '.join(controls)} .." if controls else "--"
        return f"{first} {way} {last}"

    marks = (
        (stroke.arrow, "", "arrowhead"),
        (stroke.cross, "", "cross"),
        (stroke.back_arrow, ", rotate=180", "arrowhead"),
    )
    stress = stressed(stroke.emphasis, f"mark={stroke.mark_scale:g}")
    pics = "".join(
        f" pic[along={t:g}{turn}{stress}] {{{name}}}" for t, turn, name in marks if t is not None
    )
    if len(stroke.emphasis) < 2:
        pen = "".join(f", highlight {number}" for number in stroke.emphasis)
        yield rf"\draw[{stroke.style}{pen}] {path(stroke.points)}{pics};"
        return
    if stroke.style == "overpass":
        yield rf"\path[overpass] {path(stroke.points)};"
    yield from (rf"\draw[highlight {number}] {path(points)};" for points, number in stroke.lines)
    yield rf"\path {path(stroke.points)}{pics};"


def _frame(frame: Frame) -> str:
    x0, y0, x1, y1 = frame.box
    corners = f"{point(complex(x0, y0), 2)} rectangle {point(complex(x1, y1), 2)}"
    return rf"\draw[highlight {frame.number}={frame.scale:.2f}] {corners};"


def _marker(marker: Marker, place: str) -> Iterator[str]:
    options: list[str] = [marker.shape] if marker.fill == "plain" else [marker.shape, marker.fill]
    if marker.emphasis:
        # The set's style comes first, so that the fill still shows the rotation.
        options = [f"highlight {marker.emphasis[-1]}", *options, "highlight outline"]
    if marker.letter:
        options.append(f"vortex={2 * marker.radius:.1f}")
        if marker.fill == "clockwise":
            options.append("text=white")
    if marker.shape == "dead end":
        stress = f"[{stressed(marker.emphasis, 'mark=1')[2:]}]" if marker.emphasis else ""
        yield rf"\pic{stress} at {place} {{dead end}};"
    else:
        yield rf"\node[{', '.join(options)}] at {place} {{{tex_text(marker.letter)}}};"
    if marker.faulty:
        yield rf"\node[broken] at {place} {{}};"


def _trail(trail: Trail) -> Iterator[str]:
    corners = [point(at, 2) for at in _simplified(trail.points)]
    if not trail.is_open:
        corners.append("cycle")
    style = f"circuit {trail.number}"
    yield from textwrap.wrap(
        rf"\draw[{style}] {' -- '.join(corners)};",
        96,
        subsequent_indent="  ",
        break_on_hyphens=False,
    )
    for at, way in trail.heads:
        yield rf"\pic[{style}, heading={round(degrees(phase(way)))}] at {point(at)} {{arrowhead}};"


def _simplified(points: Sequence[complex]) -> list[complex]:
    """Drop the points that are nearly in line with their neighbours: TeX is slow on long paths."""
    kept, start = [points[0]], 0
    for end in range(2, len(points)):
        chord = points[end] - points[start]
        asides = (((x - points[start]) * chord.conjugate()).imag for x in points[start + 1 : end])
        if max(map(abs, asides)) > _TOLERANCE * abs(chord):
            kept.append(points[start := end - 1])
    return [*kept, points[-1]]


def _label(label: Label, options: str = "") -> str:
    if label.style == "sum" and not isinstance(label.text, MathText):
        text = f"${label.text}$".replace("Σ", r"\Sigma").replace("−", "-")
    else:
        text = tex_text(label.text)
    options = stressed(label.emphasis, "text") + options
    return rf"\node[{TEXT_STYLES[label.style][0]}{options}] at {point(label.at)} {{{text}}};"
