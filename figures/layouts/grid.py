"""The frames, numbering and colour bar of the cell grid."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from typing import NamedTuple

import numpy as np

from currentgraphs import CurrentGraph
from currentgraphs._support.vectors import Ints
from currentgraphs._support.wording import note
from currentgraphs.constructions.block_outlines import block_outlines
from currentgraphs.graph import cells, largest_current, shape_of
from currentgraphs.graph.arcs import Flags

from ..scene import BOLD_WIDENING, FONT_SIZES, PENS, Frame, Look, Scene, Stroke, beside, extent
from .annotations import Annotations
from .captions import with_captions
from .strips import DEFAULT_WIDTH

BAR = complex(120, 6)
# From -E to 0 and from 0 to +E. Lightness rises all the way, so greyscale loses nothing.
_SHADES = "#0B2250", "#3F78B0", "#E59A32", "#F5DC8C"
_GREYS = "#000000", "#606060", "#A8A8A8", "#DCDCDC"
# Behind highlights the shades are pale, so that the frames stand out.
_PALE_SHADES = "#A9BCD9", "#CBDCEE", "#F8E0BA", "#FCF3D6"
_PALE_GREYS = "#989898", "#B8B8B8", "#D8D8D8", "#ECECEC"
# The fill of a highlighted cell, among shaded cells and among white ones.
STRESSED_FILLS = "#FFFFFF", "#E4E4E4"
LEAST_RULED_CELL = 6.0
# A block's outline is black on a wider white line, so that it shows between dark cells.
BLOCK_LINES = ("white", 1.9), ("black", 0.9)
_LEAST_FONT = 5.0
_LARGEST_CELL = 22.0
_LEAST_CELL = 2.5
_TALLEST = 600.0
_DETAIL = 12, 32
_PANEL_GAP = 20.0
_FRAME_GAP = 0.6


@dataclass(frozen=True)
class Panel:
    """A view of the first `shape` rows and columns, with its top left at `corner`.

    With `sign` 1 or -1, it shows only the entries of that sign.
    """

    corner: complex
    size: complex
    shape: tuple[int, int]
    sign: int = 0

    @property
    def cell(self) -> complex:
        return complex(self.size.real / self.shape[1], self.size.imag / self.shape[0])


class Grid(NamedTuple):
    """A grid's scene, and what a backend needs to paint the cells beneath it.

    `bar` is the top left corner of the colour bar. Black numbers on white have no bar or `shades`.
    """

    notes: Annotations
    scene: Scene
    panels: list[Panel]
    bar: complex
    shades: tuple[str, ...]

    @property
    def has_dark_negatives(self) -> bool:
        return self.shades in (_SHADES, _GREYS)

    def arcs_in(self, panel: Panel) -> Ints:
        rows, columns, entries = cells(self.notes.graph)
        shown = (rows < panel.shape[0]) & (columns < panel.shape[1]) & (entries * panel.sign >= 0)
        return np.flatnonzero(shown)

    def number_scale(self, panel: Panel) -> float:
        """The factor that makes the numbers fit their cells, or 0 if they would be too small."""
        arcs = self.arcs_in(panel)
        entries = self.notes.graph.current[arcs]
        scale = _number_scale(panel.cell, widest_entry(entries))
        if scale and len(stressed := self.notes.emphasis.among(arcs)):
            # Numbers shrink until the bold ones clear their frames, but not below the least size.
            framed = BOLD_WIDENING * widest_entry(entries[stressed])
            fitting = (
                panel.cell.real - 2 * _frame_scale(panel.cell) * PENS[0].width - 3 * _FRAME_GAP
            ) / framed
            return min(scale, max(fitting, _LEAST_FONT / FONT_SIZES["current"]))
        return scale


def grid_of(notes: Annotations, width: float | None, look: Look) -> Grid:
    """The array laid out as cells, with its captions.

    Where cells are too small to see, blue and orange would blend into one grey. Each sign then
    has a panel to itself, and a third shows a corner cell by cell.
    """
    m, n = shape = shape_of(notes.graph)
    room = _room(m, width, bool(notes.sums))
    if _fits_one_panel(shape, room):
        panels = [Panel(0, _size(shape, room), shape)]
        scene = _frame(notes, panels[0]) + _sums(notes, panels[0])
    else:
        # Half of the last column's number overhangs the right panel.
        size = _size(shape, (room - _PANEL_GAP - extent(str(n), "name").real / 2) / 2)
        offset = max(size.real, 70) + _PANEL_GAP
        panels = [Panel(0, size, shape, -1), Panel(offset, size, shape, 1)]
        scene = _frame(notes, panels[0], "negative entries")
        scene += _frame(notes, panels[1], "positive entries") + _sums(notes, panels[1])
        rows, columns = detail = min(m, _DETAIL[0]), min(n, _DETAIL[1])
        below = complex(0, scene.bounds[1] - 28)
        panels.append(Panel(below, _size(detail, offset + size.real), detail))
        scene += _frame(notes, panels[2], f"rows 1–{rows}, columns 1–{columns}")
    middle = max(panel.corner.real + panel.size.real for panel in panels) / 2
    bar = complex(middle - BAR.real / 2, scene.bounds[1] - 4)
    if notes.emphasis.arcs:
        shades = _PALE_GREYS if look.monochrome else _PALE_SHADES
    else:
        shades = _GREYS if look.monochrome else _SHADES
    grid = Grid(notes, scene, panels, bar, shades)
    scene.frames = [frame for panel in panels for frame in _stress_frames(grid, panel)]
    if look.monochrome and len(panels) == 1 and grid.number_scale(panels[0]):
        return grid._replace(scene=with_captions(scene, notes), shades=())
    largest = largest_current(notes.graph) or 1
    for share, value in (0, f"−{largest}"), (0.5, "0"), (1, str(largest)):
        scene.texts.append(beside(value, "legend", bar + share * BAR.real, -1j, BAR.imag + 2))
    return grid._replace(scene=with_captions(scene, notes))


def _frame_scale(cell: complex) -> float:
    """The width of a frame's line as a share of an arc's. A small cell has a finer frame."""
    return min(max(min(cell.real, cell.imag) / 28, 0.4), 0.8)


def _stress_frames(grid: Grid, panel: Panel) -> Iterator[Frame]:
    """A frame round each block of highlighted cells. Tiny cells are first grouped into tiles.

    A frame lies just inside its cells. It goes outside if they are tiny, or already have a frame.
    """
    if not (sets := grid.notes.emphasis.arcs):
        return
    arcs, (m, n), cell = grid.arcs_in(panel), panel.shape, panel.cell
    tall, wide = (ceil(LEAST_RULED_CELL / x) if panel.sign else 1 for x in (cell.imag, cell.real))
    rows, columns = cells(grid.notes.graph)[:2]
    scale, shape, runs = _frame_scale(cell), (ceil(m / tall), ceil(n / wide)), []
    for number, members in enumerate(sets, 1):
        chosen, tiles = arcs[members[arcs]], np.zeros(shape, dtype=bool)
        tiles[rows[chosen] // tall, columns[chosen] // wide] = True
        runs += [((run[1] - run[0]) * (run[3] - run[2]), number, run) for run in _runs(tiles)]
    is_tiny = min(wide * cell.real, tall * cell.imag) < LEAST_RULED_CELL
    # How far outside each tile the next frame must start.
    taken = np.zeros(shape)
    for _, number, (top, bottom, left, right) in sorted(runs):
        earlier, line = taken[top:bottom, left:right], scale * PENS[number - 1].width
        is_outside = is_tiny or earlier.any()
        reach = float(earlier.max()) + line / 2 if is_outside else -line / 2 - _FRAME_GAP
        earlier[:] = max(reach + line / 2, 0) + _FRAME_GAP
        low = complex(left * wide * cell.real, -min(bottom * tall, m) * cell.imag)
        high = complex(min(right * wide, n) * cell.real, -top * tall * cell.imag)
        low, high = (panel.corner + x for x in (low - reach * (1 + 1j), high + reach * (1 + 1j)))
        yield Frame((low.real, low.imag, high.real, high.imag), number, scale)


def _runs(tiles: Flags) -> Iterator[tuple[int, int, int, int]]:
    """Boxes that cover the marked tiles, each as its top, bottom, left and right."""
    tops: dict[tuple[int, int], int] = {}
    for row, marks in enumerate([*tiles, np.zeros(1, dtype=bool)]):
        ends = np.flatnonzero(np.diff(marks, prepend=False, append=False)).tolist()
        runs = {run: tops.pop(run, row) for run in zip(ends[::2], ends[1::2], strict=True)}
        yield from ((top, row, *run) for run, top in tops.items())
        tops = runs


def outlined_blocks(graph: CurrentGraph, panel: Panel) -> list[list[int]]:
    """The left, top, right and bottom of each block in the panel, counted in cells.

    A block that the edge of the panel cuts is left out.
    """
    tops, lefts, heights, widths = block_outlines(graph).T
    sides = np.stack([lefts, tops, lefts + widths, tops + heights], axis=1)
    shown: list[list[int]] = sides[(sides[:, 2:] <= panel.shape[::-1]).all(axis=1)].tolist()
    return shown


def entry_text(entry: int) -> str:
    return str(entry).replace("-", "−")


def widest_entry(entries: Ints) -> float:
    extremes = (int(entries.min()), int(entries.max())) if len(entries) else (0,)
    return max(extent(entry_text(entry), "current").real for entry in extremes)


def _number_scale(cell: complex, widest: float) -> float:
    # The slack is for an SVG viewer whose fallback font is wider.
    scale = min(1, 0.92 * cell.real / widest)
    is_legible = scale * FONT_SIZES["current"] >= _LEAST_FONT
    return scale if is_legible and min(cell.real, cell.imag) >= LEAST_RULED_CELL else 0


def shows_numbers(
    shape: tuple[int, int], widest: float, width: float | None, has_sums: bool
) -> bool:
    """Whether every entry of the array is printed in its cell."""
    room = _room(shape[0], width, has_sums)
    return (
        _fits_one_panel(shape, room)
        and _number_scale(Panel(0, _size(shape, room), shape).cell, widest) > 0
    )


def _room(rows: int, width: float | None, has_sums: bool) -> float:
    margins = 74 if has_sums else 14
    return max((width or DEFAULT_WIDTH) - extent(str(rows), "name").real - margins, 100)


def _fits_one_panel(shape: tuple[int, int], room: float) -> bool:
    return min(room / shape[1], _TALLEST / shape[0]) >= _LEAST_CELL


def _size(shape: tuple[int, int], room: float) -> complex:
    m, n = shape
    side = min(room / n, _TALLEST / m, _LARGEST_CELL)
    # A long thin array is stretched, or it would be a line.
    return complex(max(side * n, min(40, n * 13)), max(side * m, min(40, m * 13)))


def _frame(notes: Annotations, panel: Panel, heading: str = "") -> Scene:
    size, corner = panel.size, panel.corner
    outline = [corner + x for x in (0, size.real, size.conjugate(), -1j * size.imag, 0)]
    scene = Scene(strokes=[Stroke(side, "stub") for side in pairwise(outline)])
    if heading:
        gap = 15 if notes.vertex_labels else 3
        scene.texts.append(beside(heading, "current", corner + size.real / 2, 1j, gap))
    if notes.vertex_labels:
        (m, n), cell, rows = panel.shape, panel.cell, shape_of(notes.graph)[0]
        for i in _numbers(n, cell.real, extent(str(n), "name").real + 3):
            at, sets = corner + (i - 0.5) * cell.real, notes.vertex_emphasis(rows + i - 1)
            scene.texts.append(beside(str(i), "name", at, 1j, 3, sets))
        for i in _numbers(m, cell.imag, FONT_SIZES["name"] + 1) if corner.real == 0 else ():
            at, sets = corner - (i - 0.5) * cell.imag * 1j, notes.vertex_emphasis(i - 1)
            scene.texts.append(beside(str(i), "name", at, -1, 3, sets))
    return scene


def _numbers(count: int, step: float, need: float) -> list[int]:
    """The rows or columns to number: all if there is room, and otherwise round numbers."""
    if step >= need:
        return list(range(1, count + 1))
    strides = (digit * 10**power for power in range(20) for digit in (1, 2, 5))
    stride = next(x for x in strides if (x - 1) * step >= 1.3 * need and count <= 10 * x)
    return [1, *range(stride, count + 1, stride)]


def _sums(notes: Annotations, panel: Panel) -> Scene:
    """A ring beside each row and below each column at fault, and the sum where there is room.

    If faults are not marked, the sum stands alone in the margin.
    """
    m, size, cell = panel.shape[0], panel.size, panel.cell
    scene = Scene()
    for vertex, total in notes.sums.items():
        if vertex < m:
            at, outward = complex(size.real + 9, -(vertex + 0.5) * cell.imag), 1 + 0j
        else:
            at, outward = complex((vertex - m + 0.5) * cell.real, -size.imag - 9), -1j
        text, style = notes.vertex_texts(vertex)[-1]
        if notes.marks_faults:
            scene.markers.append(notes.marker(vertex, panel.corner + at))
            gaps = (9,) if vertex < m else (8, 18, 28)
        else:
            text, style, gaps = entry_text(total), "current", (-4,) if vertex < m else (-5, 5, 15)
        for gap in gaps:
            label = beside(text, style, panel.corner + at, outward, gap)
            if not any(map(label.overlaps, scene.texts)):
                scene.texts.append(label)
                break
    if not notes.marks_faults and (hidden := len(notes.sums) - len(scene.texts)):
        note(f"The grid has no room for {hidden:,} of the sums that are not zero.")
    return scene
