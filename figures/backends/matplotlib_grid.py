"""Painting the array as a grid of coloured cells."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import LinearSegmentedColormap, to_rgba
from matplotlib.image import AxesImage
from matplotlib.transforms import Bbox

from currentgraphs import CurrentGraph
from currentgraphs._support.vectors import Ints
from currentgraphs.graph import cells, largest_current

from ..layouts.grid import (
    BAR,
    BLOCK_LINES,
    LEAST_RULED_CELL,
    STRESSED_FILLS,
    Grid,
    Panel,
    entry_text,
    outlined_blocks,
)
from ..scene import FAULT_COLOUR, Label, Look, note_if_small
from .matplotlib_scene import paint, text_artist

_MOST_PIXELS = 250
# matplotlib enlarges an image in floats, at some 70 bytes a pixel.
_MOST_RESAMPLED = 5_000_000


class _CellImage(AxesImage):
    """An image that is enlarged by repeating its pixels as bytes, to save memory."""

    def make_image(self, renderer: Any, magnification: float = 1, unsampled: bool = False) -> Any:
        whole = self.get_window_extent(renderer)
        seen = Bbox.intersection(whole, self.axes.bbox)
        if unsampled or magnification != 1 or not seen or np.prod(seen.size) <= _MOST_RESAMPLED:
            return super().make_image(renderer, magnification, unsampled)
        left, bottom, right, top = (round(float(x)) for x in seen.extents)
        pixels = np.asarray(self.to_rgba(np.asarray(self.get_array()), bytes=True))
        down = (whole.y1 - 0.5 - np.arange(bottom, top)) / whole.height * pixels.shape[0]
        across = (np.arange(left, right) + 0.5 - whole.x0) / whole.width * pixels.shape[1]
        pixels = pixels.take(across.astype(int), axis=1, mode="clip")
        return pixels.take(down.astype(int), axis=0, mode="clip"), left, bottom, None


@cache
def _colour_map(shades: tuple[str, ...]) -> LinearSegmentedColormap:
    stops = zip((0, 0.5, 0.5, 1), shades or ("white",) * 4, strict=True)
    return LinearSegmentedColormap.from_list("currents", list(stops), N=512)


def paint_grid(grid: Grid, look: Look, width: float | None, ax: Axes | None) -> Axes:
    graph = grid.notes.graph
    ax, scale = paint(grid.scene, look, width, ax)
    if grid.shades:
        _image(ax, _colour_map(grid.shades)(np.linspace(0, 1, 512))[None], grid.bar, BAR)
    for panel in grid.panels:
        arcs = grid.arcs_in(panel)
        if min(panel.cell.real, panel.cell.imag) >= LEAST_RULED_CELL:
            _paint_cells(ax, grid, panel, arcs, scale)
            _paint_numbers(ax, grid, look, panel, arcs, scale)
            _outline_blocks(ax, graph, panel, scale)
        else:
            _image(ax, _pixels(grid, panel, arcs), panel.corner, panel.size)
        bad = _squares(graph, panel, arcs[np.isin(arcs, list(grid.notes.bad_arcs))])
        for colour, line in ("white", 3.2), (look.ink(FAULT_COLOUR), 1.6):
            ax.add_collection(
                PolyCollection(bad, facecolors="none", edgecolors=colour, linewidths=line * scale)
            )
    return ax


def _squares(graph: CurrentGraph, panel: Panel, arcs: Ints) -> Any:
    rows, columns, _ = (column[arcs] for column in cells(graph))
    corners = np.stack([columns, -rows], axis=1)[:, None] + [(0, 0), (1, 0), (1, -1), (0, -1)]
    return corners * (panel.cell.real, panel.cell.imag) + (panel.corner.real, panel.corner.imag)


def _colours(grid: Grid, entries: Any) -> Any:
    # The colours jump from blue to orange at 0.5. The last term keeps ±1 on the right sides of it.
    shares = (
        0.5 + 0.498 * entries / (largest_current(grid.notes.graph) or 1) + 0.002 * np.sign(entries)
    )
    return _colour_map(grid.shades)(shares)


def _paint_cells(ax: Axes, grid: Grid, panel: Panel, arcs: Ints, scale: float) -> None:
    graph = grid.notes.graph
    fills = _colours(grid, graph.current[arcs])
    # Where no number is printed, a highlighted cell needs its shade to show its sign.
    if grid.number_scale(panel):
        fills[grid.notes.emphasis.among(arcs)] = to_rgba(STRESSED_FILLS[not grid.shades])
    xs = panel.corner.real + np.linspace(0, panel.size.real, panel.shape[1] + 1)
    ys = panel.corner.imag - np.linspace(0, panel.size.imag, panel.shape[0] + 1)
    rules = [[(xs[0], y), (xs[-1], y)] for y in ys] + [[(x, ys[0]), (x, ys[-1])] for x in xs]
    rule, edge = ("0.88", "white") if grid.shades else ("black", "black")
    ax.add_collection(LineCollection(rules, colors=rule, linewidths=0.4 * scale, zorder=0))
    filled = PolyCollection(_squares(graph, panel, arcs), facecolors=fills, edgecolors=edge)
    filled.set(linewidth=0.4 * scale, zorder=0.5, gid="cells")
    ax.add_collection(filled)


def _paint_numbers(
    ax: Axes, grid: Grid, look: Look, panel: Panel, arcs: Ints, scale: float
) -> None:
    if not (shrink := grid.number_scale(panel)):
        return
    note_if_small("numbers", shrink * scale)
    notes = grid.notes
    for arc, (x, y) in zip(arcs, _squares(notes.graph, panel, arcs).mean(axis=1), strict=True):
        entry = int(notes.graph.current[arc])
        label = Label(entry_text(entry), complex(x, y), "current", notes.arc_emphasis(arc))
        artist = text_artist(label, look, scale, shrink)
        if entry < 0 and grid.has_dark_negatives:
            artist.set_color("white")
        ax.add_artist(artist)


def _outline_blocks(ax: Axes, graph: CurrentGraph, panel: Panel, scale: float) -> None:
    if not (blocks := outlined_blocks(graph, panel)):
        return
    corners = np.array(blocks)[:, [(0, 1), (2, 1), (2, 3), (0, 3)]]
    boxes = corners * (panel.cell.real, -panel.cell.imag) + (panel.corner.real, panel.corner.imag)
    for colour, line in BLOCK_LINES:
        outlines = PolyCollection(boxes, facecolors="none", edgecolors=colour)
        outlines.set(linewidth=line * scale, joinstyle="miter", zorder=0.7, gid=f"blocks-{colour}")
        ax.add_collection(outlines)


def _pixels(grid: Grid, panel: Panel, arcs: Ints) -> Any:
    """A pixel for each cell or, in a large array, for the mean of a tile of cells."""
    rows, columns, entries = (column[arcs] for column in cells(grid.notes.graph))
    # Signs often repeat with period 4, so tiles of any other width would show false stripes.
    tall, wide = (
        1 if not panel.sign else 4 * -(-side // (4 * _MOST_PIXELS)) for side in panel.shape
    )
    height, width = -(-panel.shape[0] // tall), -(-panel.shape[1] // wide)
    tiles = rows // tall * width + columns // wide
    counts = np.bincount(tiles, minlength=height * width)
    means = np.bincount(tiles, entries, height * width) / np.maximum(counts, 1)
    return np.where(counts[:, None], _colours(grid, means), 1.0).reshape(height, width, 4)


def _image(ax: Axes, pixels: Any, corner: complex, size: complex) -> None:
    box = corner.real, corner.real + size.real, corner.imag - size.imag, corner.imag
    image = _CellImage(ax, extent=box, zorder=0.5, interpolation="none", origin="upper")
    image.set(data=pixels, clip_path=ax.patch)
    ax.add_image(image)
