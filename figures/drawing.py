"""From a graph and a style to its scene, and on to the bytes of a file or a matplotlib figure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import starmap
from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.progress import report
from currentgraphs._support.wording import counted, note, quietly
from currentgraphs.arrays.bipartite import as_grid
from currentgraphs.embedding.circuits import Circuits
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
from .layouts.given_positions import GIVEN, given_positions
from .layouts.graph import graph_scene
from .layouts.graphviz_positions import Points, graphviz_positions
from .layouts.grid import Grid, grid_of, widest_entry
from .layouts.ladder import ladder_scene
from .layouts.pages import PAGE_HEIGHT, stacked
from .layouts.rails import Rails, find_rails
from .layouts.ring import ring_scene
from .layouts.rotation_marks import ladder_fills
from .layouts.strips import PLAIN, TRACED, FlatLadder
from .options import WIDTHS, FigureOptions
from .scene import Scene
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
_PAGED_FORMATS = "pdf", *TIKZ_FORMATS
# On axes too low for its strips, a ladder tries these multiples of their width, to need fewer.
_WIDER_WRAPS = 1.15, 1.35, 1.6, 2, 2.6, 3.4
# The width at which a ladder was drawn on a user's axes. `positions` needs it if they are resized.
_WRAPS: WeakKeyDictionary[Axes, float | None] = WeakKeyDictionary()


def _annotated(
    graph: cg.CurrentGraph, options: FigureOptions, given: cg.CurrentGraph | None = None
) -> Annotations:
    """The labels and marks of the graph. Highlights are looked up in `given`, if there is one."""
    emphasis = emphasis_of(graph if given is None else given, options.highlight)
    return Annotations(
        graph, options.vertex_labels, options.title, marks_faults=options.faults, emphasis=emphasis
    )


def _closed_ladder(notes: Annotations, rails: Rails, style: str, options: FigureOptions) -> Scene:
    circuit_count = Circuits(notes.graph).index if options.circuits else 0
    notes = notes.turning(ladder_fills(notes.graph, rails), circuit_count)
    if style == "ring":
        return with_captions(ring_scene(notes, rails), notes)
    ladder = FlatLadder(notes, rails, TRACED if options.circuits else PLAIN, is_lettered=False)
    return ladder_scene(ladder, options.points_wide, options.rungs_per_strip)


def _vortex_ladder(graph: cg.CurrentGraph, style: str, options: FigureOptions) -> Scene:
    from .layouts.vortex_ladders.pictures import vortex_ladder_scene
    from .layouts.vortex_ladders.plans import stretches_of

    if (found := stretches_of(graph)) is None:
        raise no_ladder(is_cubic_array(graph))
    if style == "ring":
        raise cg.BadArgument(
            "The ring style needs a Möbius or cylindrical ladder, and this graph is neither. "
            f"Try {option('style', 'ladder')}."
        )
    return vortex_ladder_scene(graph, found, options)


def vertex_positions(graph: cg.CurrentGraph, engine: str | None) -> Points:
    """The vertices' places for the graph style: as given, in an array's order, or by Graphviz."""
    if engine == GIVEN:
        return given_positions(graph)
    if engine is None and graph.shape and graph.blocks is None and parallel_ends(graph) is None:
        return array_positions(graph)
    return graphviz_positions(graph, engine)


def _graph_scene(
    graph: cg.CurrentGraph, style: str, options: FigureOptions, positions: Points | None
) -> Scene:
    if options.embedding:
        cg.check_orderings(graph, options.embedding.orderings)  # they may be another graph's
        graph = with_rotation(graph, options.embedding)
    rails = None if style == "graph" else find_rails(graph)
    if style != "graph" and rails is None:
        return _vortex_ladder(graph, style, options)
    # Reversing a vertex changes the keys that networkx gives its arcs, which a highlight may use.
    notes = _annotated(with_few_broken_arcs(graph), options, given=graph)
    if rails:
        return _closed_ladder(notes, rails, style, options)
    assert positions is not None
    return with_captions(*graph_scene(notes, positions, options.circuits))


def _require_printable(scene: Scene, options: FigureOptions) -> None:
    size = scene.size * max(scene.scale_at(options.points_wide), 1)
    if max(size.real, size.imag) > _LONGEST_SIDE:
        raise cg.TooLarge(
            f"The picture would be more than {_LONGEST_SIDE // 72} inches long. "
            f"Change the width or the rungs per strip, or use {option('style', 'grid')}."
        )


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
        notes = _annotated(as_grid(graph), self.options)
        return grid_of(notes, self.options.points_wide, self.options.look)

    @cached_property
    def _positions(self) -> Points | None:
        """The layout of the graph style, which the scene and DOT share."""
        if self.style != "graph" or not isinstance(self.subject, cg.CurrentGraph):
            return None
        report("Laying out the picture")
        return vertex_positions(self.subject, self.options.layout)

    @cached_property
    def pages(self) -> list[Scene]:
        """Every page, or just the one asked for. Only a general ladder can have several."""
        report("Laying out the picture")
        if self.grid:
            pages = [self.grid.scene]
        elif isinstance(self.subject, cg.CurrentGraph):
            pages = [_graph_scene(self.subject, self.style, self.options, self._positions)]
        else:
            from .layouts.general_ladder import general_ladder_pages

            pages = general_ladder_pages(self.subject, self.options)
        if (page := self.options.page) is None:
            return pages
        if page > len(pages):
            raise cg.BadArgument(
                f"The picture has {counted(len(pages), 'page')}, so there is no page {page}."
            )
        return [pages[page - 1]]

    @cached_property
    def scene(self) -> Scene:
        """The pages, one below another."""
        scene = stacked(self.pages)
        if not self.grid:
            _require_printable(scene, self.options)
        return scene

    def _each_page(self) -> Iterator[tuple[Scene, float | None]]:
        """Each page with its printed width, so that all have one scale."""
        width, natural_width = self.options.points_wide, self.scene.size.real
        for page in self.pages:
            yield page, width and page.size.real / natural_width * width

    def note_pages(self, format: str = "") -> None:
        """Say how the pages are laid out, if there are several."""
        if (count := len(self.pages)) > 1:
            held = "has a figure for each" if format in _PAGED_FORMATS else "shows them together"
            note(
                f"The picture takes {count} pages of {PAGE_HEIGHT // 72} in, and the "
                f"{f'.{format} file' if format else 'figure'} {held}. "
                f"For one page alone, give its number, as in {option('page', count)}."
            )

    def on(self, ax: Axes | None, as_drawn: bool = False) -> Picture:
        """The picture wrapped to fit these axes, if it is a ladder of no stated size.

        With `as_drawn`, a ladder that is already on them keeps the width that it had then.
        """
        has_size = self.options.width or self.options.rungs_per_strip
        if ax is None or self.style != "ladder" or has_size:
            return self
        if as_drawn and ax in _WRAPS:
            return replace(self, options=replace(self.options, width=_WRAPS[ax]))
        from .backends.matplotlib_figure import room_in

        room = room_in(ax)

        def wrapped(share: float) -> Picture:
            inches = min(max(share * room.real / 72, WIDTHS[0]), WIDTHS[1])
            return replace(self, options=replace(self.options, width=inches))

        def scales(picture: Picture) -> tuple[float, float]:
            size = picture.scene.size
            return room.real / size.real, room.imag / size.imag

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
            # A blank line lets TeX break the page between two pictures.
            return "\n".join(tikz_code(x, options.look, width) for x, width in self._each_page())
        graph, has_sums = self.grid.notes.graph, bool(self.grid.notes.sums)
        widest = widest_entry(graph.current)
        require_numbers(shape_of(graph), graph.arc_count, widest, options, has_sums)
        return tikz_grid_code(self.grid, options.look, options.points_wide)

    def figure(self, ax: Axes | None = None) -> Figure:
        return self._painted(self.scene, self.options.points_wide, ax)

    def _painted(self, scene: Scene, width: float | None, ax: Axes | None = None) -> Figure:
        # matplotlib is slow to load, so the request is checked first.
        look = self.options.look
        load_matplotlib()
        from .backends.matplotlib_figure import figure_of, our_settings
        from .backends.matplotlib_grid import paint_grid
        from .backends.matplotlib_scene import paint

        # The user's own axes keep the user's own style.
        with our_settings() if ax is None else nullcontext():
            if self.grid:
                return figure_of(paint_grid(self.grid, look, width, ax))
            return figure_of(paint(scene, look, width, ax)[0])

    def rendered(self, format: str) -> bytes:
        if format != "dot":
            self.note_pages(format)
        if format in TIKZ_FORMATS:
            return (standalone(self.tikz()) if format == "tex" else self.tikz()).encode()
        if format == "dot" and isinstance(graph := self.subject, cg.CurrentGraph):
            assert self._positions is not None
            notes = _annotated(graph, self.options)
            return dot_code(notes, self._positions, self.options.look).encode()
        is_paged = format in _PAGED_FORMATS
        first, *more = starmap(self._painted, self._each_page()) if is_paged else [self.figure()]
        from .backends.matplotlib_figure import figure_bytes

        return figure_bytes(first, format, more)


def figure(graph: Drawable, style: str | None, options: FigureOptions, ax: Axes | None) -> Figure:
    chosen = choose_style(graph, style, options)
    picture = Picture(graph, chosen, options).on(ax)
    drawn = picture.figure(ax)
    if ax is None:
        picture.note_pages()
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
    """The bytes of the picture in each format. A PNG that is too large is refused first."""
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
