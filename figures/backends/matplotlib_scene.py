"""Painting a scene with matplotlib."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PatchCollection, PathCollection, PolyCollection
from matplotlib.patches import Circle, FancyBboxPatch, Patch, Polygon, Rectangle
from matplotlib.path import Path
from matplotlib.text import Text

from currentgraphs._support.progress import report

from ..formulas import MathText
from ..scene import (
    CIRCUIT_LINES,
    CLUSTER_ROUNDING,
    FAULT_COLOUR,
    FAULT_RADIUS,
    FONT_SIZES,
    LABEL_SPARE,
    LINE_WIDTH,
    MARKER_RADIUS,
    PENS,
    STRESSED_OUTLINE,
    TRAIL_HEAD,
    TRAIL_WIDTH,
    VORTEX_BOX_HEIGHT,
    Box,
    Label,
    Look,
    Marker,
    Pen,
    Scene,
    Stroke,
    arrowhead,
    note_if_small,
)
from .matplotlib_figure import TYPEFACES, blank_axes, fit

_FILLS = {"plain": "0.8", "clockwise": "black", "anticlockwise": "white"}
_TEXT_STYLES: dict[str, dict[str, Any]] = {
    "name": {"style": "italic", "color": "0.25"},
    "indexed name": {"color": "0.25"},
    "sum": {"color": FAULT_COLOUR},
    "bad current": {"color": FAULT_COLOUR, "weight": "bold"},
    "vortex": {"style": "italic"},
    "join": {"weight": "bold"},
}
_PLAIN = Pen("black", LINE_WIDTH)
_CONTINUATION = Pen("black", LINE_WIDTH, (1.2, 2.6))
# A path, its colour, its width and its dashes.
_Layer = tuple[Path, str, float, Any]


class _ReportingText(Text):
    """Setting the labels takes most of the time of a save, so each one reports progress."""

    news = ""

    def draw(self, renderer: Any) -> None:
        report(self.news)
        with _measuring_digits_alike(renderer):
            super().draw(renderer)


@contextmanager
def _measuring_digits_alike(renderer: Any) -> Iterator[None]:
    """Measure r_{12} as r_{00}, which matplotlib has cached. All digits have the same width.

    Otherwise an SVG parses each formula twice, and parsing is most of the work.
    """
    measure = renderer.get_text_width_height_descent

    def measure_alike(text: str, prop: Any, ismath: Any) -> Any:
        return measure(re.sub("[0-9]", "0", text) if ismath is True else text, prop, ismath)

    renderer.get_text_width_height_descent = measure_alike
    try:
        yield
    finally:
        del renderer.get_text_width_height_descent


def paint(scene: Scene, look: Look, width: float | None, ax: Axes | None) -> tuple[Axes, float]:
    """Paint on `ax`, or on a new figure `width` points wide. Return the axes and their scale."""
    if ax is None:
        size = scene.size
        width = width or size.real
        ax = blank_axes(width, width * size.imag / size.real)
    scale = fit(ax, scene.bounds)
    note_if_small("labels", scale)
    line = LINE_WIDTH * scale

    def add(collection: Any, gid: str) -> None:
        collection.set(gid=gid, clip_on=False, zorder=1, transform=ax.transData)
        ax.add_collection(collection, autolim=False)

    pad = CLUSTER_ROUNDING
    boxes = [
        FancyBboxPatch(
            (x0 + pad, y0 + pad), x1 - x0 - 2 * pad, y1 - y0 - 2 * pad, f"round,pad={pad}"
        )
        for x0, y0, x1, y1 in scene.clusters
    ]
    add(
        PatchCollection(boxes, facecolor="none", edgecolor="0.55", linewidth=line, linestyle="--"),
        "clusters",
    )
    arcs = [layer for stroke in scene.strokes for layer in _layers(stroke, look, scale)]
    frames = [
        layer
        for x in scene.frames
        for layer in _pen_layers(_outline(x.box), _pen(x.number, look), scale * x.scale)
    ]
    for layers, gid in (arcs, "arcs"), (frames, "frames"):
        if layers:
            paths, colours, widths, dashes = zip(*layers, strict=True)
            drawn = PathCollection(
                paths,
                facecolors="none",
                edgecolors=list(colours),  # matplotlib 3.8 takes a pair for a colour and its alpha
                linewidths=widths,
                linestyles=list(dashes),
                joinstyle="miter" if layers is frames else None,
            )
            add(drawn, gid)
    for trail in scene.trails:
        colour, dashes = CIRCUIT_LINES[trail.number % len(CIRCUIT_LINES)]
        colour = look.ink(colour)
        points = trail.points if trail.is_open else (*trail.points, trail.points[0])
        lines = LineCollection(
            [list(map(_xy, points))],
            colors=colour,
            linewidths=TRAIL_WIDTH * scale,
            linestyles=[(0, dashes) if dashes else "solid"],
        )
        add(lines, f"circuit{trail.number}-{len(ax.collections)}")
        tips = [_arrowhead(at, way / abs(way) * TRAIL_HEAD) for at, way in trail.heads]
        add(PolyCollection(tips, facecolors=colour, linewidths=0), f"tips{len(ax.collections)}")
    gaps = [_frame(s.label, LABEL_SPARE) for s in scene.strokes if s.label and s.style == "inline"]
    add(PatchCollection(gaps, facecolor="white", linewidth=0), "gaps")
    heads = [list(map(_xy, head)) for stroke in scene.strokes for head in stroke.arrowheads]
    inks = [look.colour_of(x.emphasis) for x in scene.strokes for _ in x.heads]
    add(PolyCollection(heads, facecolors=_one_if_alike(inks), linewidths=0), "arrowheads")
    if crosses := [list(map(_xy, x)) for stroke in scene.strokes for x in stroke.cross_lines]:
        crossed = [x for x in scene.strokes for _ in x.cross_lines]
        add(LineCollection(crosses, **_outlines(crossed, look, scale)), "crosses")
    fills = ["white" if x.shape == "box" else _FILLS[x.fill] for x in scene.markers]
    shapes = list(map(_shape, scene.markers))
    add(
        PatchCollection(shapes, facecolor=fills, **_outlines(scene.markers, look, scale)),
        "vertices",
    )
    flags: list[Patch] = [Circle(_xy(m.at), FAULT_RADIUS) for m in scene.markers if m.faulty]
    flags += [_frame(label, 0) for label in scene.labels if label.style == "bad current"]
    fault = look.ink(FAULT_COLOUR)
    add(PatchCollection(flags, facecolor="none", edgecolor=fault, linewidth=1.5 * line), "faults")
    for number, label in enumerate(labels := scene.labels, 1):
        text = text_artist(label, look, scale)
        text.news = f"Drawing label {number:,} of {len(labels):,}"
        ax.add_artist(text)
    for marker in scene.markers:
        if marker.letter:
            letter = text_artist(Label(marker.letter, marker.at + 0.6j, "vortex"), look, scale)
            letter.set_color(
                "white" if marker.fill == "clockwise" else look.colour_of(marker.emphasis)
            )
            ax.add_artist(letter)
    return ax, scale


def _xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _one_if_alike(values: list[Any]) -> list[Any]:
    """The values, or just one if all are equal, which matplotlib draws faster."""
    return values[:1] if len(set(values)) == 1 else values


def _outlines(parts: Sequence[Stroke | Marker], look: Look, scale: float) -> dict[str, Any]:
    widths = [scale * (STRESSED_OUTLINE if x.emphasis else LINE_WIDTH) for x in parts]
    return {
        "edgecolor": _one_if_alike([look.colour_of(x.emphasis) for x in parts]),
        "linewidth": _one_if_alike(widths) or 0,
    }


def _outline(box: Box) -> Path:
    x0, y0, x1, y1 = box
    return Path([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)], closed=True)


def _pen(number: int, look: Look) -> Pen:
    return PENS[number - 1]._replace(colour=look.colour_of((number,)))


def _layers(stroke: Stroke, look: Look, scale: float) -> Iterator[_Layer]:
    codes = [Path.MOVETO, *([Path.LINETO] if len(stroke.points) == 2 else [Path.CURVE4] * 3)]
    if stroke.style == "overpass":
        gap = 8 * (LINE_WIDTH * scale) * stroke.mark_scale
        yield Path(list(map(_xy, stroke.points)), codes), "white", gap, "solid"
    plain = _CONTINUATION if stroke.style == "continuation" else _PLAIN
    for points, number in stroke.lines:
        pen = _pen(number, look) if number else plain
        yield from _pen_layers(Path(list(map(_xy, points)), codes), pen, scale)


def _pen_layers(path: Path, pen: Pen, scale: float) -> Iterator[_Layer]:
    yield path, pen.colour, pen.width * scale, (0, pen.dashes) if pen.dashes else "solid"
    if pen.core:
        yield path, "white", pen.core * scale, "solid"


def _arrowhead(at: complex, direction: complex) -> list[tuple[float, float]]:
    return list(map(_xy, arrowhead(at, direction)))


def _shape(marker: Marker) -> Patch:
    if marker.shape == "dead end":
        cross = [
            marker.at + corner * MARKER_RADIUS
            for corner in (1 + 1j, -1 - 1j, 0, 1 - 1j, -1 + 1j, 0)
        ]
        return Polygon(list(map(_xy, cross)))
    if marker.shape == "box":
        half_box = complex(marker.radius, VORTEX_BOX_HEIGHT / 2)
        return Rectangle(_xy(marker.at - half_box), *_xy(2 * half_box))
    if marker.shape != "column":
        return Circle(_xy(marker.at), marker.radius)
    half = 0.9 * marker.radius
    return Rectangle(_xy(marker.at - half * (1 + 1j)), 2 * half, 2 * half)


def _frame(label: Label, spare: float) -> Patch:
    x0, y0, x1, y1 = label.box
    # A stressed line is wide, and needs a longer gap.
    above = 2 * spare if label.emphasis else 0
    return Rectangle((x0 - spare, y0 - above), x1 - x0 + 2 * spare, y1 - y0 + 2 * above)


def _in_bold(tex: str) -> str:
    """A formula in bold, with its letters still in italics."""
    slanted = re.sub(
        r"\\[a-zA-Z]+|([a-zA-Z])", lambda x: rf"\mathbfit{{{x[1]}}}" if x[1] else x[0], tex
    )
    return rf"\mathbf{{{slanted}}}"


def text_artist(label: Label, look: Look, scale: float, shrink: float = 1) -> _ReportingText:
    size, text, face = FONT_SIZES[label.style] * shrink, label.text, TYPEFACES[look.font]
    is_formula = isinstance(text, MathText)
    if isinstance(text, MathText):
        text = f"${_in_bold(text.tex) if label.emphasis else text.tex}$"
    style = {"color": "black", **_TEXT_STYLES.get(label.style, {})}
    if label.emphasis:
        style |= {"color": look.colour_of(label.emphasis), "weight": "bold"}
    elif style["color"] == FAULT_COLOUR:
        style["color"] = look.ink(FAULT_COLOUR)
    report()
    # Placed by its baseline, so that neighbouring labels stand level.
    return _ReportingText(
        label.at.real,
        label.at.imag - 0.32 * size,
        text,
        **style,
        fontfamily=face.family,
        # Without rounding, 9 pt could come out as 8.999... pt.
        fontsize=round(size * scale * face.scale, 9),
        horizontalalignment="center",
        verticalalignment="baseline",
        parse_math=is_formula,
        math_fontfamily=face.formulas,
        usetex=False,
        clip_on=False,
    )
