"""A scene as TikZ code that an author can read and restyle."""

import re
from collections.abc import Iterator

from currentgraphs._support.wording import listed, note

from ..scene import (
    ARROW_LENGTH,
    ARROW_WIDTH,
    BOX_PADDING,
    FAULT_COLOUR,
    FAULT_RADIUS,
    FONT_SIZES,
    MARKER_RADIUS,
    Label,
    LabelStyle,
    Scene,
    Stroke,
)
from .tex_text import cannot_be_set, tex_text

_TEXT_STYLES: dict[LabelStyle, tuple[str, str]] = {
    "current": ("current", ""),
    "bad current": ("bad current", f", fault, draw, inner sep={BOX_PADDING}pt"),
    "name": ("vertex name", ", text=black!75"),
    "sum": ("sum", ", fault"),
    "join": ("join label", ""),
    "legend": ("legend", ""),
    "title": ("title", ""),
}


def tikz_code(scene: Scene, width: float | None) -> str:
    if lacking := cannot_be_set(
        "".join([x.text for x in scene.labels] + [x.letter for x in scene.markers])
    ):
        note(
            f"pdflatex cannot set {listed(list(map(repr, lacking)))}, and will print ? instead. "
            "XeLaTeX or LuaLaTeX can, with a suitable font."
        )
    left, bottom, right, top = scene.bounds
    names = {_point(m.at): f"({m.key})" for m in scene.markers if m.key}

    def place(point: complex) -> str:
        return names.get(_point(point), _point(point))

    low, high = _point(complex(left, bottom)), _point(complex(right, top))
    scale = f", scale={width / (right - left):.4f}, transform shape" if width else ""
    lines = [
        r"% Needs \usepackage{tikz}. Change the look in the styles below.",
        rf"\begin{{tikzpicture}}[x=1bp, y=1bp{scale},",
        *(f"  {style}," for style in _styles()),
        "]",
        rf"  \useasboundingbox {low} rectangle {high};",
        "  % Positions",
        *(rf"  \coordinate {name} at {point};" for point, name in names.items()),
        "  % Arcs, each drawn the way that its current is positive",
    ]
    for stroke in scene.strokes:
        lines.append(f"  {_stroke(stroke, list(map(place, stroke.points)))}")
        lines += [f"    {_label(stroke.label)}"] if stroke.label else []
    lines.append("  % Vertices")
    for marker in scene.markers:
        fill = "" if marker.fill == "plain" else f", {marker.fill}"
        letter = tex_text(marker.letter)
        if letter:
            colour = "white" if marker.fill == "clockwise" else "black"
            fill += rf", text={colour}, font=\small\itshape, minimum size={2 * marker.radius:.1f}pt"
        lines.append(rf"  \node[{marker.shape}{fill}] at {place(marker.at)} {{{letter}}};")
        lines += [rf"  \node[broken] at {place(marker.at)} {{}};"] * marker.faulty
    lines += ["  % Labels", *(f"  {_label(label)}" for label in scene.texts), r"\end{tikzpicture}%"]
    return "\n".join(lines) + "\n"


def _styles() -> Iterator[str]:
    red, green, blue = bytes.fromhex(FAULT_COLOUR[1:])
    tip, half = ARROW_LENGTH / 2, ARROW_WIDTH / 2
    yield "arc/.style={line width=0.7pt}"
    yield "overpass/.style={arc, preaction={draw=white, line width=5pt}}"
    yield "stub/.style={arc}"
    yield "continuation/.style={arc, dotted}"
    yield "along/.style={pos=#1, sloped, allow upside down}"
    yield (
        f"arrowhead/.pic={{\\fill ({tip:g},0) -- (-{tip:g},{half:g}) -- (-{tip / 2:g},0) "
        f"-- (-{tip:g},-{half:g}) -- cycle;}}"
    )
    yield (
        "vertex/.style={circle, draw, line width=0.7pt, fill=black!20, inner sep=0pt, "
        f"minimum size={2 * MARKER_RADIUS:g}pt}}"
    )
    yield "row/.style={vertex}"
    yield f"column/.style={{vertex, rectangle, minimum size={1.8 * MARKER_RADIUS:.1f}pt}}"
    yield "clockwise/.style={fill=black}"
    yield "anticlockwise/.style={fill=white}"
    yield f"fault/.style={{color={{rgb,255:red,{red};green,{green};blue,{blue}}}, line width=1pt}}"
    yield f"broken/.style={{vertex, fault, fill=none, minimum size={2 * FAULT_RADIUS:g}pt}}"
    for style, (name, extra) in _TEXT_STYLES.items():
        size = FONT_SIZES[style]
        font = rf"\fontsize{{{size:g}}}{{{size:g}}}\selectfont" + r"\bfseries" * (style == "join")
        yield f"{name}/.style={{inner sep=0pt, font={font}{extra}}}"


def _point(point: complex) -> str:
    # Adding 0.0 turns -0.0 into 0.0.
    return f"({round(point.real, 1) + 0.0:g},{round(point.imag, 1) + 0.0:g})"


def _stroke(stroke: Stroke, points: list[str]) -> str:
    way = "--" if len(points) == 2 else f".. controls {points[1]} and {points[2]} .."
    head = "" if stroke.arrow is None else f" pic[along={stroke.arrow:g}] {{arrowhead}}"
    return rf"\draw[{stroke.style}] {points[0]} {way} {points[-1]}{head};"


def _label(label: Label) -> str:
    if label.style == "name" and (match := re.fullmatch("([rc])([0-9]+)", label.text)):
        text = f"${match[1]}_{{{match[2]}}}$"
    elif label.style == "sum":
        text = f"${label.text}$".replace("Σ", r"\Sigma").replace("−", "-")
    else:
        text = tex_text(label.text)
    return rf"\node[{_TEXT_STYLES[label.style][0]}] at {_point(label.at)} {{{text}}};"
