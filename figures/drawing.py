"""From a graph and a style to its scene, and on to the bytes of a file or a matplotlib figure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.progress import report
from currentgraphs._support.wording import quietly
from currentgraphs.arrays.bipartite import as_grid
from currentgraphs.embedding.derived import with_rotation
from currentgraphs.embedding.directions import with_few_broken_arcs
from currentgraphs.graph import changed, parallel_ends, shape_of
from currentgraphs.graph.labels import default_labels

from .backends.dot import dot_code
from .backends.loading import load_matplotlib
from .backends.pixels import require_pixels
from .backends.tikz import standalone, tikz_code
from .backends.tikz_grid import tikz_grid_code
from .highlights import emphasis_of
from .layouts.annotations import Annotations
from .layouts.array_positions import array_positions
from .layouts.captions import with_captions
from .layouts.graph import graph_scene
from .layouts.graphviz_positions import Points, graphviz_positions
from .layouts.grid import Grid, grid_of, widest_entry
from .layouts.ladder import ladder_scene
from .layouts.rails import find_rails
from .layouts.ring import ring_scene
from .layouts.rotation_marks import ladder_fills
from .options import WIDTHS, FigureOptions
from .scene import Fill, Scene
from .styles import (
    TIKZ_FORMATS,
    choose_style,
    is_cubic_array,
    no_ladder,
    note_unasked_grid,
    require_numbers,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    Drawable = cg.CurrentGraph | cg.Family


# The largest page that a PDF, or TeX, can hold.
_LONGEST_SIDE = 200 * 72
# The widths to which a ladder may wrap, against that of axes that are too low for its strips.
_WIDER_WRAPS = 1.15, 1.35, 1.6, 2, 2.6, 3.4
# The width of the ladder on a user's axes, which `positions` must use even if they have moved.
_WRAPS: WeakKeyDictionary[Axes, float | None] = WeakKeyDictionary()


def annotated(
    graph: cg.CurrentGraph, options: FigureOptions, fills: Mapping[int, Fill] | None = None
) -> Annotations:
    """What a picture with these options says about the graph."""
    return Annotations(
        graph,
        options.vertex_labels,
        options.title,
        fills or {},
        marks_faults=options.faults,
        emphasis=emphasis_of(graph, options.highlight),
    )


def _ladder_or_ring(notes: Annotations, style: str, options: FigureOptions) -> Scene:
    rails = find_rails(notes.graph)
    if rails is None:
        raise no_ladder(is_cubic_array(notes.graph))
    notes = notes.turning(ladder_fills(notes.graph, rails), 0)
    if style == "ring":
        return with_captions(ring_scene(notes, rails), notes)
    scene = ladder_scene(notes, rails, options.points_wide, options.rungs_per_strip)
    return with_captions(scene, notes)


def vertex_positions(graph: cg.CurrentGraph, engine: str | None) -> Points:
    """An array's vertices stand in order. Graphviz places blocks, and any other graph."""
    if engine is None and graph.shape and graph.blocks is None and parallel_ends(graph) is None:
        return array_positions(graph)
    return graphviz_positions(graph, engine)


def _graph_scene(
    graph: cg.CurrentGraph, style: str, options: FigureOptions, positions: Points | None
) -> Scene:
    if options.embedding:
        cg.check_orderings(graph, options.embedding.orderings)  # they may be another graph's
        graph = with_rotation(graph, options.embedding)
    notes = annotated(with_few_broken_arcs(graph), replace(options, highlight=None))
    # Reversing a vertex keeps the numbers of its arcs, but not the keys that networkx gives them.
    notes.emphasis = emphasis_of(graph, options.highlight)
    if style == "graph":
        if positions is None:
            positions = vertex_positions(graph, options.layout)
        return with_captions(*graph_scene(notes, positions, options.circuits))
    return _ladder_or_ring(notes, style, options)


def scene_of(
    graph: Drawable, style: str, options: FigureOptions, positions: Points | None = None
) -> Scene:
    """The geometry of a ladder, a ring or a graph, or of a family's general ladder.

    The graph style takes its vertices' `positions`, if they have been found already.
    """
    report("Laying out the picture")
    if isinstance(graph, cg.CurrentGraph):
        scene = _graph_scene(graph, style, options, positions)
    else:
        from .layouts.general_ladder import general_ladder_scene

        scene = general_ladder_scene(graph, options)
    left, bottom, right, top = scene.bounds
    scale = (options.points_wide or 0) / (right - left)
    if max(right - left, top - bottom) * max(scale, 1) > _LONGEST_SIDE:
        raise cg.TooLarge(
            f"The picture would be more than {_LONGEST_SIDE // 72} inches long. "
            f"Change the width or the rungs per strip, or use {option('style', 'grid')}."
        )
    return scene


@dataclass(frozen=True)
class Picture:
    """A graph or a family in one style. It is laid out once, however many formats it is put in."""

    subject: Drawable
    style: str
    options: FigureOptions

    @cached_property
    def grid(self) -> Grid | None:
        graph = self.subject
        if self.style != "grid" or not isinstance(graph, cg.CurrentGraph):
            return None
        if graph.shape is None:
            # The vertices are renumbered as rows and columns, and must keep their names.
            graph = changed(graph, names=graph.labels())
        notes = annotated(as_grid(graph), self.options)
        return grid_of(notes, self.options.points_wide, self.options.look)

    @cached_property
    def _positions(self) -> Points | None:
        """The layout of the graph style, which the scene and DOT share."""
        if self.style != "graph" or not isinstance(self.subject, cg.CurrentGraph):
            return None
        report("Laying out the picture")
        return vertex_positions(self.subject, self.options.layout)

    @cached_property
    def scene(self) -> Scene:
        if self.grid:
            return self.grid.scene
        return scene_of(self.subject, self.style, self.options, self._positions)

    def on(self, ax: Axes | None, as_drawn: bool = False) -> Picture:
        """The picture for these axes. A ladder with no stated width or strips wraps to them."""
        if (
            ax is None
            or self.style != "ladder"
            or self.options.width
            or self.options.rungs_per_strip
        ):
            return self
        if as_drawn and ax in _WRAPS:
            return replace(self, options=replace(self.options, width=_WRAPS[ax]))
        from .backends.matplotlib_figure import room_in

        room = room_in(ax)

        def wrapped(share: float) -> Picture:
            inches = min(max(share * room.real / 72, WIDTHS[0]), WIDTHS[1])
            return replace(self, options=replace(self.options, width=inches))

        def scales(picture: Picture) -> tuple[float, float]:
            left, bottom, right, top = picture.scene.bounds
            return room.real / (right - left), room.imag / (top - bottom)

        tried = [wrapped(1)]
        try:
            across, down = scales(tried[0])
        except cg.TooLarge:  # so many strips would be longer than any page
            return self
        with quietly():
            for share in _WIDER_WRAPS:
                if down >= min(across, 1):
                    break
                tried.append(wrapped(share))
                across, down = scales(tried[-1])
        best = max(tried, key=lambda x: min(scales(x)))
        _WRAPS[ax] = best.options.width
        return best

    def places(self, graph: cg.CurrentGraph) -> dict[str | int, tuple[float, float]]:
        """Each vertex's place, under the name that networkx has for it."""
        if self.grid:
            graph, panel = self.grid.notes.graph, self.grid.panels[0]
            points = [-1j * (i + 0.5) * panel.cell.imag for i in range(panel.shape[0])]
            points += [(j + 0.5) * panel.cell.real for j in range(panel.shape[1])]
            found = dict(enumerate(points))
        else:
            drawn = {marker.key: marker.at for marker in self.scene.markers}
            found = {v: drawn[key] for v, key in enumerate(default_labels(graph)) if key in drawn}
        names = graph.labels()
        are_distinct = len(set(names)) == len(names)
        return {names[v] if are_distinct else v: (at.real, at.imag) for v, at in found.items()}

    def tikz(self) -> str:
        options = self.options
        if not self.grid:
            return tikz_code(self.scene, options.look, options.points_wide)
        graph, has_sums = self.grid.notes.graph, bool(self.grid.notes.sums)
        widest = widest_entry(graph.current)
        require_numbers(shape_of(graph), graph.arc_count, widest, options, has_sums)
        return tikz_grid_code(self.grid, options.look, options.points_wide)

    def figure(self, ax: Axes | None = None) -> Figure:
        # matplotlib is slow to load, so the request is checked first.
        scene, look, width = self.scene, self.options.look, self.options.points_wide
        load_matplotlib()
        from .backends.matplotlib_figure import figure_of, our_settings
        from .backends.matplotlib_grid import paint_grid
        from .backends.matplotlib_scene import paint

        # The user's own axes keep the user's own style.
        with our_settings() if ax is None else nullcontext():
            if self.grid:
                return figure_of(paint_grid(self.grid, look, width, ax))
            axes = paint(scene, look, width, ax)[0]
            # Without rounding, a general ladder's 9 pt text could come out as 8.999... pt.
            if not isinstance(self.subject, cg.CurrentGraph):
                for text in axes.texts:
                    text.set_fontsize(round(float(text.get_fontsize()), 9))
            return figure_of(axes)

    def rendered(self, format: str) -> bytes:
        if format in TIKZ_FORMATS:
            return (standalone(self.tikz()) if format == "tex" else self.tikz()).encode()
        if format == "dot" and isinstance(graph := self.subject, cg.CurrentGraph):
            assert self._positions is not None
            notes = annotated(graph, self.options)
            return dot_code(notes, self._positions, self.options.look).encode()
        drawn = self.figure()
        from .backends.matplotlib_figure import figure_bytes

        return figure_bytes(drawn, format)


def figure(graph: Drawable, style: str | None, options: FigureOptions, ax: Axes | None) -> Figure:
    chosen = choose_style(graph, style, options)
    drawn = Picture(graph, chosen, options).on(ax).figure(ax)
    if chosen == "grid" != style and isinstance(graph, cg.CurrentGraph):
        note_unasked_grid(graph)
    return drawn


def renderings(
    graph: Drawable,
    formats: Sequence[str],
    style: str | None,
    options: FigureOptions,
    explain_grid: bool = False,
) -> list[bytes]:
    """The bytes of the picture in each format. Every refusal of a size comes before any drawing."""
    styles = [choose_style(graph, style, options, format) for format in formats]
    pictures = {x: Picture(graph, x, options) for x in styles}
    jobs = [(pictures[x], format) for x, format in zip(styles, formats, strict=True)]
    for picture, format in jobs:
        if format == "png":
            require_pixels(picture.scene, options.points_wide)
    contents = [picture.rendered(format) for picture, format in jobs]
    if explain_grid and style is None and "grid" in styles and isinstance(graph, cg.CurrentGraph):
        note_unasked_grid(graph)
    return contents
