"""The named styles at the top of a TikZ picture."""

from collections.abc import Iterable, Iterator

from ..scene import (
    ARROW_LENGTH,
    ARROW_WIDTH,
    BOX_PADDING,
    CIRCUIT_LINES,
    CLUSTER_ROUNDING,
    CROSS_RADIUS,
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
    Label,
    LabelStyle,
    Look,
    Marker,
    Scene,
    Stroke,
)

TEXT_STYLES: dict[LabelStyle, tuple[str, str]] = {
    "current": ("current", ""),
    "bad current": ("bad current", f", fault, draw, inner sep={BOX_PADDING}pt"),
    "name": ("vertex name", ", text=black!75"),
    "sum": ("sum", ", fault"),
    "join": ("join label", ""),
    "legend": ("legend", ""),
    "caption": ("caption", ""),
    "title": ("title", ""),
    "indexed name": ("indexed name", ", text=black!75"),
}
_SPECIAL_TEXTS: tuple[LabelStyle, ...] = "indexed name", "caption"


def styles(scene: Scene, look: Look) -> list[str]:
    return [*_common_styles(look), *_special_styles(scene, look), *_highlight_styles(scene, look)]


def colour(code: str) -> str:
    red, green, blue = bytes.fromhex(code[1:])
    return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _common_styles(look: Look) -> Iterator[str]:
    tip, half = ARROW_LENGTH / 2, ARROW_WIDTH / 2
    yield f"arc/.style={{line width={LINE_WIDTH}pt}}"
    yield "overpass/.style={arc, preaction={draw=white, line width=5pt}}"
    yield "stub/.style={arc}"
    yield "continuation/.style={arc, dotted}"
    yield "along/.style={pos=#1, sloped, allow upside down}"
    yield (
        f"arrowhead/.pic={{\\fill ({tip:g},0) -- (-{tip:g},{half:g}) -- (-{tip / 2:g},0) "
        f"-- (-{tip:g},-{half:g}) -- cycle;}}"
    )
    yield (
        f"vertex/.style={{circle, draw, line width={LINE_WIDTH}pt, fill=black!20, inner sep=0pt, "
        f"minimum size={2 * MARKER_RADIUS:g}pt}}"
    )
    yield "row/.style={vertex}"
    yield f"column/.style={{vertex, rectangle, minimum size={1.8 * MARKER_RADIUS:.1f}pt}}"
    yield "clockwise/.style={fill=black}"
    yield "anticlockwise/.style={fill=white}"
    yield f"fault/.style={{color={colour(look.ink(FAULT_COLOUR))}, line width=1pt}}"
    yield f"broken/.style={{vertex, fault, fill=none, minimum size={2 * FAULT_RADIUS:g}pt}}"
    yield from (_text_style(style, look) for style in TEXT_STYLES if style not in _SPECIAL_TEXTS)


def _text_style(style: LabelStyle, look: Look) -> str:
    name, extra = TEXT_STYLES[style]
    font = _font(style, look) + (r"\bfseries" if style == "join" else "")
    return f"{name}/.style={{inner sep=0pt, font={font}{extra}}}"


def _font(style: LabelStyle, look: Look) -> str:
    size = FONT_SIZES[style]
    return rf"\fontsize{{{size:g}}}{{{size:g}}}\selectfont" + (
        r"\sffamily" if look.font == "sans" else ""
    )


def _cross(name: str, r: float) -> str:
    return f"{name}/.pic={{\\draw[arc] (-{r},-{r}) -- ({r},{r}) (-{r},{r}) -- ({r},-{r});}}"


def _special_styles(scene: Scene, look: Look) -> Iterator[str]:
    """The styles that are written only if the picture uses them."""
    shapes = {marker.shape for marker in scene.markers}
    if any(stroke.style == "inline" for stroke in scene.strokes):
        yield "inline/.style={arc}"
        yield f"gap/.style={{fill=white, inner xsep={LABEL_SPARE}pt, inner ysep=1.5pt}}"
    used = {label.style for label in scene.texts}
    yield from (_text_style(style, look) for style in _SPECIAL_TEXTS if style in used)
    if any(marker.letter for marker in scene.markers):
        yield f"vortex/.style={{font={_font('vortex', look)}\\itshape, minimum width=#1pt}}"
    if "box" in shapes:
        yield f"box/.style={{column, fill=white, minimum height={VORTEX_BOX_HEIGHT:g}pt}}"
    if "dead end" in shapes:
        yield _cross("dead end", MARKER_RADIUS)
    if any(stroke.cross for stroke in scene.strokes):
        yield _cross("cross", CROSS_RADIUS)
    if scene.clusters:
        yield f"cluster/.style={{arc, black!45, dashed, rounded corners={CLUSTER_ROUNDING:g}pt}}"
    if scene.trails:
        yield f"circuit/.style={{line width={TRAIL_WIDTH:g}pt, line join=round}}"
        yield f"heading/.style={{rotate=#1, scale={TRAIL_HEAD:g}}}"
    for number in sorted({trail.number for trail in scene.trails}):
        code, dashes = CIRCUIT_LINES[number % len(CIRCUIT_LINES)]
        pattern = _dash_pattern(f"{x * TRAIL_WIDTH:.1f}pt" for x in dashes)
        yield f"circuit {number}/.style={{circuit, color={colour(look.ink(code))}{pattern}}}"


def _dash_pattern(lengths: Iterable[str]) -> str:
    steps = " ".join(f"{'off' if i % 2 else 'on'} {x}" for i, x in enumerate(lengths))
    return steps and f", dash pattern={steps}"


def _highlight_styles(scene: Scene, look: Look) -> Iterator[str]:
    """A style for each set. Its argument scales the line, for the frame of a cell."""
    parts: list[Stroke | Marker | Label] = [*scene.strokes, *scene.markers, *scene.texts]
    numbers = {number for x in parts for number in x.emphasis} | {x.number for x in scene.frames}
    for number in sorted(numbers):
        code, width, dashes, core = PENS[number - 1]
        line = f"line width=#1*{(width - core) / 2 if core else width:g}pt"
        line += f", double, double distance=#1*{core:g}pt" if core else ""
        line += _dash_pattern(f"#1*{x * width:.2f}pt" for x in dashes)
        yield f"highlight {number}/.style={{color={colour(look.ink(code))}, {line}}}"
        yield f"highlight {number}/.default=1"
    if numbers:
        single = "solid, double=none"
        yield f"highlight mark/.style={{{single}, scale=#1, arc/.style={{highlight outline}}}}"
        yield f"highlight outline/.style={{{single}, line width={STRESSED_OUTLINE:g}pt}}"
        yield rf"highlight text/.style={{{single}, line width=1pt, node font=\bfseries\boldmath}}"
