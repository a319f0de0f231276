"""A picture as plain geometry, in points with y upwards. matplotlib and TikZ both paint this."""

import math
import re
import unicodedata
from dataclasses import dataclass, field, fields, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from currentgraphs._support.wording import note

from .formulas import MathText

Box = tuple[float, float, float, float]
LabelStyle = Literal[
    "current",
    "bad current",
    "name",
    "sum",
    "join",
    "legend",
    "title",
    "vortex",
    "indexed name",
    "caption",
]
Shape = Literal["row", "column", "vertex", "dead end", "box"]
Fill = Literal["plain", "clockwise", "anticlockwise"]
# The highlighted sets that hold an arc or a vertex, from 1. The last colours its marks and text.
Sets = tuple[int, ...]

FONT_SIZES: dict[LabelStyle, float] = {
    "current": 9,
    "bad current": 9,
    "name": 8,
    "sum": 8,
    "join": 10,
    "legend": 8,
    "caption": 9,
    "title": 11,
    "vortex": 9,
    # A name such as r_1. It is larger so that its subscript has 7 pt.
    "indexed name": 10,
}
MARKER_RADIUS = 3.2
FAULT_RADIUS = 6.2
CROSS_RADIUS = 2.9
ARROW_LENGTH = 6.0
ARROW_WIDTH = 4.4
BOX_PADDING = 1.5
VORTEX_BOX_HEIGHT = 13.0
MARGIN = 4.0
LINE_WIDTH = 0.7
CLUSTER_ROUNDING = 6.0
# The gap in an arc reaches this far past each end of its label.
LABEL_SPARE = 0.8
TRAIL_WIDTH = 0.8 * LINE_WIDTH
TRAIL_HEAD = 0.7
_LEAST_READABLE = 6
_SUBSCRIPT = 0.75
# Vermilion, from the Okabe-Ito palette. A fault is also ringed or boxed, for greyscale.
FAULT_COLOUR = "#C04E00"
# Okabe-Ito colours. The dashes, in line widths, tell the circuits apart in greyscale.
CIRCUIT_LINES: list[tuple[str, tuple[float, ...]]] = [
    ("#0072B2", ()),
    ("#D55E00", (5, 2)),
    ("#009E73", (1.5, 1.5)),
    ("#CC79A7", (7, 2, 1.5, 2)),
    ("#E69F00", (3, 4)),
    ("#56B4E9", (10, 2)),
]


class Pen(NamedTuple):
    """How a line is drawn. Dashes are in line widths, and a double line has a white `core`."""

    colour: str
    width: float
    dashes: tuple[float, ...] = ()
    core: float = 0


# One for each highlighted set: solid, dashed, dotted and double. Each is dark enough for text.
PENS = (
    Pen("#0062B0", 1.9),
    Pen("#B0206E", 1.7, (2.2, 1)),
    Pen("#007A4D", 1.8, (0.8, 0.8)),
    Pen("#7A5200", 2.5, core=1.0),
)
STRESSED_MARK = 1.5
STRESSED_OUTLINE = 1.4
BOLD_WIDENING = 1.1
_LINES_APART = 2.6
FONTS = "serif", "sans"


class Look(NamedTuple):
    """The choices that change how a scene is painted, and none of its geometry."""

    monochrome: bool = False
    font: str = "serif"

    def ink(self, colour: str) -> str:
        """The colour, or black in monochrome."""
        return "#000000" if self.monochrome else colour

    def colour_of(self, sets: Sets, plain: str = "black") -> str:
        """The colour of the last of these sets, or `plain` if there are none."""
        return self.ink(PENS[sets[-1] - 1].colour) if sets else plain


@dataclass(frozen=True)
class Label:
    """Upright text, centred on `at`. Points are complex numbers throughout."""

    text: str
    at: complex
    style: LabelStyle
    emphasis: Sets = ()

    @property
    def box(self) -> Box:
        half = extent(self.text, self.style, bool(self.emphasis)) / 2
        low, high = self.at - half, self.at + half
        return low.real, low.imag, high.real, high.imag

    def overlaps(self, other: "Label") -> bool:
        a, b = self.box, other.box
        return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


@dataclass(frozen=True)
class Stroke:
    """A line through two points, or a cubic Bézier curve with four.

    An arc runs the way its current is positive, with an arrowhead at the parameter `arrow`.
    An "overpass" leaves a gap in what it crosses; an "inline" arc has its label in a gap.
    A broken arc has a `cross`, and on the other side of it a `back_arrow` that points backwards.
    """

    points: tuple[complex, ...]
    style: Literal["arc", "overpass", "inline", "stub", "continuation"] = "arc"
    arrow: float | None = None
    label: Label | None = None
    cross: float | None = None
    back_arrow: float | None = None
    emphasis: Sets = ()

    def stressed(self, sets: Sets) -> "Stroke":
        """A copy in which the stroke and its label are highlighted in these sets."""
        if not sets:
            return self
        return replace(self, emphasis=sets, label=self.label and replace(self.label, emphasis=sets))

    @property
    def lines(self) -> list[tuple[tuple[complex, ...], int]]:
        """The lines to draw: one for each set, side by side, or one numbered 0 if there is none."""
        if len(self.emphasis) < 2:
            return [(self.points, sum(self.emphasis))]
        # A set keeps to one side whichever way the stroke runs, so a stub continues its arc.
        side = 1j if self.points[0].real <= self.points[-1].real else -1j
        normals = [side * self.direction(t) for t in (0, 1) for _ in self.points[::2]]
        middle = (len(self.emphasis) - 1) / 2
        lines = []
        for place, number in enumerate(self.emphasis):
            aside = (place - middle) * _LINES_APART
            points = (at + aside * x for at, x in zip(self.points, normals, strict=True))
            lines.append((tuple(points), number))
        return lines

    @property
    def mark_scale(self) -> float:
        """The factor by which a highlight enlarges the arrowheads, to keep them visible."""
        return STRESSED_MARK + 0.5 * (len(self.emphasis) - 1) if self.emphasis else 1

    @property
    def arrowheads(self) -> list[list[complex]]:
        return [arrowhead(at, way * self.mark_scale) for at, way in self.heads]

    @property
    def heads(self) -> list[tuple[complex, complex]]:
        """The place and direction of each arrowhead."""
        arrows = (self.arrow, 1), (self.back_arrow, -1)
        return [
            (self.at(t), self.direction(t) if way > 0 else -self.direction(t))
            for t, way in arrows
            if t is not None
        ]

    @property
    def cross_lines(self) -> list[tuple[complex, complex]]:
        if self.cross is None:
            return []
        at, way = self.at(self.cross), CROSS_RADIUS * self.mark_scale * self.direction(self.cross)
        return [(at - way * corner, at + way * corner) for corner in (1 + 1j, 1 - 1j)]

    def at(self, t: float) -> complex:
        if len(self.points) == 2:
            return self.points[0] + t * (self.points[1] - self.points[0])
        a, b, c, d = self.points
        return (1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d

    def direction(self, t: float) -> complex:
        step = self.at(min(t + 1e-3, 1)) - self.at(max(t - 1e-3, 0))
        return step / abs(step) if step else 1

    def samples(self, count: int = 12) -> list[complex]:
        return [self.at(i / count) for i in range(count + 1)]


@dataclass(frozen=True)
class Marker:
    at: complex
    shape: Shape
    fill: Fill = "plain"
    faulty: bool = False
    key: str | None = None
    letter: str = ""
    emphasis: Sets = ()

    @property
    def radius(self) -> float:
        return marker_radius(self.letter)


@dataclass(frozen=True)
class Trail:
    """A line that follows the circuit `number`. Each arrowhead is a place and a direction.

    It `is_open` if it stops at loose ends of the picture. Otherwise it returns to its start.
    """

    points: tuple[complex, ...]
    number: int
    heads: tuple[tuple[complex, complex], ...] = ()
    is_open: bool = True


@dataclass(frozen=True)
class Frame:
    """A box round a run of cells of a grid that are in the highlighted set `number`."""

    box: Box
    number: int
    # The width of its line, as a share of the width of the set's arcs.
    scale: float


@dataclass
class Scene:
    strokes: list[Stroke] = field(default_factory=list)
    markers: list[Marker] = field(default_factory=list)
    texts: list[Label] = field(default_factory=list)
    clusters: list[Box] = field(default_factory=list)
    trails: list[Trail] = field(default_factory=list)
    frames: list[Frame] = field(default_factory=list)

    def __add__(self, other: "Scene") -> "Scene":
        return Scene(*(getattr(self, x.name) + getattr(other, x.name) for x in fields(self)))

    def moved(self, by: complex) -> "Scene":
        """The scene translated by a vector. It must have no clusters or frames."""
        strokes = [
            replace(
                x,
                points=tuple(point + by for point in x.points),
                label=x.label and replace(x.label, at=x.label.at + by),
            )
            for x in self.strokes
        ]
        markers = [replace(x, at=x.at + by) for x in self.markers]
        texts = [replace(x, at=x.at + by) for x in self.texts]
        trails = [
            replace(
                x,
                points=tuple(point + by for point in x.points),
                heads=tuple((at + by, way) for at, way in x.heads),
            )
            for x in self.trails
        ]
        return Scene(strokes, markers, texts, trails=trails)

    @property
    def labels(self) -> list[Label]:
        return [stroke.label for stroke in self.strokes if stroke.label] + self.texts

    @property
    def bounds(self) -> Box:
        points = [point for stroke in self.strokes for point in stroke.samples()]
        points += [point for trail in self.trails for point in trail.points]
        for marker in self.markers:
            reach = max(FAULT_RADIUS, marker.radius) * (1 + 1j)
            points += [marker.at + reach, marker.at - reach]
        for x0, y0, x1, y1 in [label.box for label in self.labels] + self.clusters:
            points += [complex(x0, y0), complex(x1, y1)]
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return min(xs) - MARGIN, min(ys) - MARGIN, max(xs) + MARGIN, max(ys) + MARGIN

    @property
    def size(self) -> complex:
        """The width and the height, with the margins."""
        left, bottom, right, top = self.bounds
        return complex(right - left, top - bottom)

    def scale_at(self, width: float | None) -> float:
        """The factor that makes the scene this many points wide, or 1 if no width is given."""
        return width / self.size.real if width else 1


def extent(text: str, style: LabelStyle, bold: bool = False) -> complex:
    """The width and height of a label: a slight overestimate for Times and Computer Modern."""
    if isinstance(text, MathText):
        height = 1.3 if set(text.tex) & set("_(") else 1
        size = complex(_tex_width(text.tex), height) * FONT_SIZES[style]
    else:
        size = complex(_text_width(text), 1) * FONT_SIZES[style]
    if bold:
        size = complex(size.real * BOLD_WIDENING, size.imag)
    return size + 2 * BOX_PADDING * (1 + 1j) if style == "bad current" else size


def note_if_small(subject: str, scale: float) -> None:
    """Warn if currents that are printed at this scale will be hard to read."""
    if (size := round(FONT_SIZES["current"] * scale, 1)) < _LEAST_READABLE:
        note(f"At this width the {subject} are {size:.1f} pt, which is small for print.")


def arrowhead(at: complex, direction: complex) -> list[complex]:
    """The corners of an arrowhead, starting with its tip."""
    back = complex(-ARROW_LENGTH, ARROW_WIDTH) / 2
    corners = ARROW_LENGTH / 2, back, -ARROW_LENGTH / 4, back.conjugate()
    return [at + corner * direction for corner in corners]


def marker_radius(letter: str) -> float:
    """A vortex is large enough to hold its letter."""
    return max(extent(letter, "vortex").real / 2 + 2, 6.5) if letter else MARKER_RADIUS


@lru_cache(maxsize=4096)
def _text_width(text: str) -> float:
    return sum(map(_advance, text))


def _advance(character: str) -> float:
    if character in "mwMW@%" or unicodedata.east_asian_width(character) in "WF":
        return 1.0
    if character in " .,:;'()iljtf":
        return 0.36
    return 0.54 if character.isascii() and (character.isdigit() or character.islower()) else 0.78


@lru_cache(maxsize=4096)
def _tex_width(tex: str) -> float:
    """In ems. TeX puts space round a sign, and sets a subscript smaller."""
    width = 0.0
    for subscript, words, sign in re.findall(
        r"_\{([^}]*)\}|\\mathrm\{([^}]*)\}|(\\[a-zA-Z]+|[^{} ])", tex
    ):
        width += _SUBSCRIPT * _tex_width(subscript) + sum(map(_advance, words.replace("\\", "")))
        if sign in ("+", "-", "=", r"\equiv", r"\geq", r"\cdots"):
            width += 1.3
        elif sign in (r"\uparrow", r"\downarrow"):
            width += 0.8
        elif sign:
            width += 1 if sign[1:] else max(_advance(sign), 0.62 if sign.isalpha() else 0.45)
    return width


def depth(size: complex, direction: complex) -> float:
    """The length of the projection of a box of this size on a unit vector."""
    return abs(size.real * direction.real) + abs(size.imag * direction.imag)


def beside(
    text: str, style: LabelStyle, point: complex, direction: complex, gap: float, sets: Sets = ()
) -> Label:
    """A label on the `direction` side of `point`, with `gap` between the point and its box."""
    reach = gap + depth(extent(text, style, bool(sets)), direction) / 2
    return Label(text, point + direction * reach, style, sets)


def unit(angle: float) -> complex:
    return complex(math.cos(angle), math.sin(angle))
