"""The four styles, their limits, and the choice between them."""

from __future__ import annotations

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.limits import require_arcs
from currentgraphs._support.wording import note
from currentgraphs.arrays.bipartite import as_grid
from currentgraphs.arrays.existence import Request
from currentgraphs.graph.rotation_data import has_rotation_or_vortex

from .layouts.array_positions import crossing_count
from .layouts.grid import shows_numbers
from .layouts.rails import find_rails
from .options import WIDTHS, FigureOptions, Need
from .scene import extent

STYLES = "ladder", "ring", "graph", "grid"
MAX_ARCS = {"ladder": 3000, "ring": 600, "graph": 300}
# Past these limits the default is a grid, though the graph style will draw the array if asked.
_MOST_ARCS_CHOSEN_AS_GRAPH = 40
_MOST_ARCS_CHOSEN_AS_BLOCKS = 80
_MOST_CROSSINGS_CHOSEN_AS_GRAPH = 90
_MOST_ARCS_CLEAR_WITHOUT_RAILS = 12
_FORMAT_NEEDS = {"dot": [Need("DOT output", ("graph",))]}
TIKZ_FORMATS = "tikz", "tex"
# pdflatex runs out of memory before 10,000.
_MOST_TIKZ_CELLS = 3000


def choose_style(
    graph: cg.CurrentGraph | cg.Family, style: str | None, options: FigureOptions, format: str = ""
) -> str:
    # Tracing circuits picks the graph style, except for a ladder with vortices.
    if options.circuits and not (style or options.layout) and _is_vortex_ladder(graph):
        style = "ladder"
    style = _asked_style(style, options, format)
    if not isinstance(graph, cg.CurrentGraph):
        from .layouts.ladder_patterns import needs_values

        if style not in (None, "ladder") or options.embedding:
            raise needs_values(graph, "only the ladder style can do that, with no rotation")
        return "ladder"
    if graph.arc_count == 0:
        raise cg.BadArgument("The graph has no arcs to draw.")
    style = style or _fitting_style(graph, bool(options.embedding) or has_rotation_or_vortex(graph))
    _require_drawable(max(graph.arc_count, graph.vertex_count // 2), style, _is_grid(graph))
    return style


def note_unasked_grid(graph: cg.CurrentGraph) -> None:
    """Say why an array is drawn as a grid when no style was named."""
    if graph.arc_count <= MAX_ARCS["graph"]:
        why = f"its graph would be crowded. For the graph, give {option('style', 'graph')}"
    else:
        why = f"{option('style', 'graph')} takes at most {MAX_ARCS['graph']} arcs"
    note(f"The array is drawn as a grid, as {why}.")


def require_drawable_size(
    request: Request, style: str | None, options: FigureOptions, format: str
) -> None:
    """Refuse a picture that no array of this size can have, before the array is built."""
    is_cubic = (request.s, request.t) == (3, 3)
    if style := _asked_style(style, options, format):
        _require_drawable(request.arcs, style, is_grid=True)
        if style in ("ladder", "ring") and not is_cubic:
            raise no_ladder(is_cubic=False)
    elif request.arcs > MAX_ARCS["ladder" if is_cubic else "graph"]:
        style = "grid"
    if style == "grid" and format in TIKZ_FORMATS:
        widest = extent(str(request.arcs), "current").real
        require_numbers((request.m, request.n), request.arcs, widest, options, has_sums=False)


def _asked_style(style: str | None, options: FigureOptions, format: str) -> str | None:
    """The style that is named, or that an option or the format implies."""
    if style is not None and style not in STYLES:
        raise cg.BadArgument(f"style must be one of {', '.join(STYLES)}, not {style!r}.")
    if format == "dot" and (options.circuits or options.embedding):
        raise cg.BadArgument("DOT cannot show a rotation or its circuits. Use .svg, .pdf or .png.")
    needs = options.needs() + _FORMAT_NEEDS.get(format, [])
    style = style or next((need.styles[0] for need in needs if need.picks_style), None)
    for subject, styles, _ in needs:
        if style and style not in styles:
            raise cg.BadArgument(f"{subject} is for the {' or '.join(styles)} style, not {style}.")
    return style


def no_ladder(is_cubic: bool) -> cg.BadArgument:
    why = "An H(n;3) on three consecutive diagonals is one, but a dealt array is no ladder. "
    others = (
        "The ladder style also takes a graph with vortices or a rotation, if no vertex has more "
        "than three arcs. "
    )
    return cg.BadArgument(
        "The ladder and ring styles need a Möbius or cylindrical ladder, and this graph is "
        f"neither. {why if is_cubic else others}"
        f"Try {option('style', 'graph')} or {option('style', 'grid')}."
    )


def _require_drawable(arcs: int, style: str, is_grid: bool) -> None:
    if style in MAX_ARCS:
        advice = f"For an array of any size, use {option('style', 'grid')} with .svg, .pdf or .png."
        require_arcs(
            f"For the {style} style, this graph", arcs, MAX_ARCS[style], advice if is_grid else ""
        )


def require_numbers(
    shape: tuple[int, int], arcs: int, widest: float, options: FigureOptions, has_sums: bool
) -> None:
    if not shows_numbers(shape, widest, options.points_wide, has_sums):
        ways = ["use .svg, .pdf or .png"]
        if arcs <= _MOST_TIKZ_CELLS and shows_numbers(shape, widest, 72 * WIDTHS[1], has_sums):
            ways.append(f"give a larger {option('width', None)}")
        if arcs <= MAX_ARCS["graph"]:
            ways.append(f"try {option('style', 'graph')}")
        raise cg.TooLarge(
            "A grid has TikZ only while its numbers are shown, and the cells of this "
            f"{shape[0]:,} x {shape[1]:,} array are too small for them: {', or '.join(ways)}."
        )
    require_arcs("For a grid in TikZ, this array", arcs, _MOST_TIKZ_CELLS, "Use .svg or .pdf.")


def _is_grid(graph: cg.CurrentGraph) -> bool:
    try:
        as_grid(graph)
    except cg.NotAnArray:
        return False
    return True


def is_cubic_array(graph: cg.CurrentGraph) -> bool:
    return bool((graph.degrees == 3).all()) and _is_grid(graph)


def _is_vortex_ladder(graph: cg.CurrentGraph | cg.Family) -> bool:
    """Whether it has a rotation or a vortex, and is clearer on two rails than as a graph."""
    if not isinstance(graph, cg.CurrentGraph):
        return graph.surface is not None
    if not has_rotation_or_vortex(graph):
        return False
    if graph.arc_count > MAX_ARCS["ladder"]:
        # Either style will refuse it. This picks the one whose limit the message should give.
        return graph.shape is None and bool(graph.degrees.max() <= 3)
    from .layouts.vortex_ladders.plans import stretches_of

    found = stretches_of(graph)
    return bool(found and (found.chains or graph.arc_count > _MOST_ARCS_CLEAR_WITHOUT_RAILS))


def _fitting_style(graph: cg.CurrentGraph, rotated: bool) -> str:
    if (graph.arc_count <= MAX_ARCS["ladder"] and find_rails(graph)) or _is_vortex_ladder(graph):
        return "ladder"
    if rotated or not _is_grid(graph) or _is_clear_as_graph(graph):
        return "graph"
    return "grid"


def _is_clear_as_graph(array: cg.CurrentGraph) -> bool:
    if array.blocks is not None:
        return array.arc_count <= _MOST_ARCS_CHOSEN_AS_BLOCKS
    if array.arc_count > _MOST_ARCS_CHOSEN_AS_GRAPH:
        return False
    # With no rows and columns stated, Graphviz finds a layout of its own.
    return array.shape is None or crossing_count(array) <= _MOST_CROSSINGS_CHOSEN_AS_GRAPH
