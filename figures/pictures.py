"""The public functions: a picture as a matplotlib Figure, as bytes, or as a file."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.limits import require_named_values
from currentgraphs.conversion.objects import GraphLike, as_graph
from currentgraphs.io.files import FilePath, require_path, write_file
from currentgraphs.io.suffixes import format_of, usual_suffixes

from .drawing import Picture, figure, renderings
from .options import options_from
from .styles import choose_style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FORMATS = "svg", "pdf", "png", "tikz", "tex", "dot"


def draw(
    graph: GraphLike | cg.Family,
    style: str | None = None,
    *,
    ax: Axes | None = None,
    at: Mapping[str, int] | None = None,
    **options: Any,
) -> Figure:
    """Return a matplotlib Figure of a current graph, with its currents shown and faults marked.

    Rows are circles, columns are squares, and an arrow points the way that its current is
    positive. The figure needs no display and uses no pyplot state.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        What to draw. Without `at`, a family is drawn as its general ladder.
    style : {"ladder", "ring", "graph", "grid"}, optional
        By default, one that fits the graph.
    ax : matplotlib.axes.Axes, optional
        Axes to draw on, to which a ladder wraps. By default a new figure is made.
    at : dict, optional
        For a family, a value for each parameter, such as ``{"m": 3}``.
    width : float, optional
        The printed width in inches, from 1 to 100.
    title : str, optional
        Plain text above the picture.
    vertex_labels : bool, default True
        Whether to name the vertices.
    rungs_per_strip : int, optional
        For a ladder. By default a strip has as many rungs as fit the width.
    layout : {"neato", "circo", "fdp", "dot", "twopi", "given"}, optional
        For the graph style, a Graphviz engine to place the vertices, or the graph's own
        `positions`.
    embedding : Embedding, optional
        Show its rotation: solid vertices turn clockwise, and hollow ones anticlockwise. A grid
        cannot show it.
    circuits : bool, default False
        For the graph and ladder styles, trace each circuit of the rotation as a thin line.
    page : int, optional
        Draw only this page, counting from 1. A family's ladders are split into pages of 9 inches.
    highlight : str or list, optional
        Up to four sets to stress, drawn solid, dashed, dotted and double. A set is
        ``"transversal"``, a vertex such as ``"r3"`` or ``"vertex:5"``, absolute currents such as
        ``"5,7..9"``, or a list of these, of cells ``(0, 2)`` and of edges ``("r1", "c3")``.
        A list of only numbers, cells or edges is one set.
    faults : bool, default True
        Whether to mark faults. If not, a sum that is not zero is shown plainly.
    monochrome : bool, default False
        Use no colour. A grid is then black numbers on white.
    font : {"serif", "sans"}, default "serif"
        The font of every label.

    Raises
    ------
    BadArgument
        If the style does not suit the graph or an option, or a highlight is not in the graph. For
        a misspelt option, the error is a TypeError too.
    TooLarge
        If the graph has more arcs than the style allows.

    See Also
    --------
    ladder, ring, graph, grid, save, render, positions

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> float(figures.draw(cg.build(13, 3), width=5).get_figwidth())
    5.0
    """
    return figure(_drawable(graph, at), style, options_from(options, "at", "ax", "style"), ax)


def ladder(
    graph: GraphLike | cg.Family,
    ax: Axes | None = None,
    *,
    at: Mapping[str, int] | None = None,
    **options: Any,
) -> Figure:
    """Return a Figure of a flat ladder: Möbius, cylindrical, or a current graph with vortices.

    A ladder is two paths, its rails, joined vertex by vertex by rungs. Each rail closes on itself
    in a cylindrical ladder, and on the other rail in a Möbius ladder. In the picture, ends with
    the same letter are joined. :func:`ring` draws the ladder closed up.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        A ladder, such as an H(n;3) on three consecutive diagonals. Without `at`, a family
        is drawn for all large values, with formulas for currents and dots in each regular stretch.
        Each case that has formulas gets its own ladder and caption.
    ax, at, **options
        As for :func:`draw`, except `layout`.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Section 3, which takes its currents from Youngs.

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> figure = figures.ladder(cg.build(4, 3), vertex_labels=False)
    >>> [text.get_text() for text in figure.axes[0].texts][-4:]
    ['A', 'B', 'A', 'B']
    """
    return figure(_drawable(graph, at), "ladder", options_from(options, "at", "ax"), ax)


def ring(
    graph: GraphLike | cg.Family,
    ax: Axes | None = None,
    *,
    at: Mapping[str, int] | None = None,
    **options: Any,
) -> Figure:
    """Return a Figure of a ladder closed into a ring. A Möbius ladder's rails cross at the top.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        A Möbius or cylindrical ladder: see :func:`ladder`. A family needs `at`.
    ax, at, **options
        As for :func:`draw`, except `rungs_per_strip`, `layout` and `circuits`.

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> graph = cg.build(5, 3)
    >>> figure = figures.ring(graph, embedding=cg.embed(graph))
    >>> [text.get_text() for text in figure.axes[0].texts][-2:]
    ['clockwise', 'anticlockwise']
    """
    return figure(_drawable(graph, at), "ring", options_from(options, "at", "ax"), ax)


def graph(
    graph: GraphLike | cg.Family,
    ax: Axes | None = None,
    *,
    at: Mapping[str, int] | None = None,
    **options: Any,
) -> Figure:
    """Return a Figure of any current graph, with each current in a gap in its arc.

    A square array with empty cells goes round a circle, and any other array has its rows facing
    its columns. Graphviz places the blocks of a block expansion, and a graph that is no array.
    A larger array is clearer as a :func:`grid`, and a ladder as a :func:`ladder`.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        What to draw. A family needs `at`.
    ax, at, **options
        As for :func:`draw`, except `rungs_per_strip`.

    References
    ----------
    Archdeacon, Dinitz, Donovan and Yazıcı, "Square integer Heffter arrays with empty cells",
    Designs, Codes and Cryptography (2015), Lemma 3.1, for the graph of an array.

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> figure = figures.graph(cg.build(4, 4))
    >>> sum(text.get_text().isdigit() for text in figure.axes[0].texts)
    16
    """
    return figure(_drawable(graph, at), "graph", options_from(options, "at", "ax"), ax)


def grid(
    graph: GraphLike | cg.Family,
    ax: Axes | None = None,
    *,
    at: Mapping[str, int] | None = None,
    **options: Any,
) -> Figure:
    """Return a Figure of an array's cells, blue for negative entries and orange for positive.

    The entries are printed while they fit, and the blocks of a construction are outlined. If the
    cells are too small to see, each sign has its own panel, in which a pixel is the mean of a
    tile of cells, and a third panel shows one corner cell by cell. :func:`graph` draws the arcs.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        An array of any size, or its graph. A family needs `at`.
    ax, at, **options
        As for :func:`draw`, except `rungs_per_strip`, `layout`, `embedding` and `circuits`.

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> figure = figures.grid(cg.build(7, 5))
    >>> [text.get_text() for text in figure.axes[0].texts][-5:]
    ['24', '23', '21', '−35', '−33']
    """
    return figure(_drawable(graph, at), "grid", options_from(options, "at", "ax"), ax)


def positions(
    graph: GraphLike | cg.Family,
    style: str | None = None,
    *,
    ax: Axes | None = None,
    at: Mapping[str, int] | None = None,
    **options: Any,
) -> dict[str | int, tuple[float, float]]:
    """Return each vertex's place in the picture that :func:`draw` makes from the same arguments.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        What is drawn. A family needs `at`.
    ax : matplotlib.axes.Axes, optional
        The axes that the picture is on, if they are your own. Nothing is drawn on them.
    style, at, **options
        As they were given to :func:`draw`.

    Returns
    -------
    dict
        From each vertex, as ``to_networkx`` names it, to (x, y) in the picture's data
        coordinates. In a grid, a row is at the middle of its left end and a column at the middle
        of its top, so a cell has its column's x and its row's y. Where a ladder shows one vertex
        "on every circuit", only the first of its copies is listed.

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> graph = cg.build(5, 3)
    >>> places = figures.positions(graph, style="ladder")
    >>> places["r1"], places["c1"]
    ((0.0, 0.0), (0.0, -34.0))
    >>> star = figures.ladder(graph).axes[0].plot(*places["r3"], "*")
    """
    subject, chosen = _drawable(graph, at), options_from(options, "at", "ax", "style")
    if not isinstance(subject, cg.CurrentGraph):
        raise cg.BadArgument(
            f"Only one graph of a family has positions: give {option('at', None)}."
        )
    picture = Picture(subject, choose_style(subject, style, chosen), chosen)
    return picture.on(ax, as_drawn=True).places(subject)


def render(
    graph: GraphLike | cg.Family,
    format: str,
    style: str | None = None,
    *,
    at: Mapping[str, int] | None = None,
    **options: Any,
) -> bytes:
    """Return a picture as the bytes of a file. The same call gives the same bytes.

    :func:`save` writes them to a file, and :func:`draw` gives a Figure.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        What to draw.
    format : {"svg", "pdf", "png", "tikz", "tex", "dot"}
        "tikz" is one ``tikzpicture``, and "tex" is a standalone document that holds it. "dot" is
        Graphviz's language, for the graph style.
    style, at, **options
        As for :func:`draw`.

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> figures.render(cg.build(5, 3), "tikz").count(b"{arrowhead};")
    15
    """
    if format not in FORMATS:
        raise cg.BadArgument(f"A picture is one of {', '.join(FORMATS)}, not {format!r}.")
    subject, chosen = _drawable(graph, at), options_from(options, "at", "style")
    return renderings(subject, [format], style, chosen)[0]


def save(
    graph: GraphLike | cg.Family,
    path: FilePath,
    style: str | None = None,
    *,
    at: Mapping[str, int] | None = None,
    **options: Any,
) -> None:
    r"""Write a picture to a file. A failed write leaves the old file whole.

    Parameters
    ----------
    graph : CurrentGraph, array, networkx graph or Family
        What to draw.
    path : str or path
        Its suffix picks the format: .svg, .pdf, .png, .tikz, .tex or .dot. See :func:`render`.
    style, at, **options
        As for :func:`draw`.

    Examples
    --------
    >>> import currentgraphs as cg, figures
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     figures.save(cg.build(5, 3), path := pathlib.Path(folder, "ladder.tex"), width=3.4)
    ...     print(path.read_text().splitlines()[0])
    \documentclass[tikz]{standalone}
    """
    chosen = options_from(options, "at", "style")
    require_path(path)
    if not (format := format_of(path, FORMATS)):
        raise cg.BadArgument(
            f"A picture is written as {usual_suffixes(FORMATS)}, not as {os.fspath(path)!r}."
        )
    write_file(path, renderings(_drawable(graph, at), [format], style, chosen))


def _drawable(
    subject: GraphLike | cg.Family, at: Mapping[str, int] | None
) -> cg.CurrentGraph | cg.Family:
    require_named_values(at)
    if isinstance(subject, cg.Family):
        return subject if subject.parameters and not at else subject.at(**at or {})
    if at:
        raise cg.BadArgument(f"{option('at', None)} is for a family.")
    return as_graph(subject)
