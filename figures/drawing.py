"""A function for each style. Each returns a matplotlib Figure and takes `ax=`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from currentgraphs import CurrentGraph

from .styles import Options, figure

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def draw(
    graph: CurrentGraph, style: str | None = None, *, ax: Axes | None = None, **options: Any
) -> Figure:
    """Draw the graph in a style, by default one that fits it. Faults are marked.

    Every style takes `width` (inches), `title` and `vertex_labels`. A ladder takes
    `rungs_per_strip`; a ladder or ring takes `embedding`, to show its rotation; and the graph
    style takes `layout`, a Graphviz engine.

    >>> from currentgraphs import build
    >>> float(draw(build(13, 3), width=5).get_figwidth())
    5.0
    """
    return figure(graph, style, Options(**options), ax)


def ladder(graph: CurrentGraph, ax: Axes | None = None, **options: Any) -> Figure:
    """A Möbius or cylindrical ladder laid flat. The stubs A and B show how its ends join."""
    return draw(graph, "ladder", ax=ax, **options)


def ring(graph: CurrentGraph, ax: Axes | None = None, **options: Any) -> Figure:
    """A Möbius or cylindrical ladder closed up."""
    return draw(graph, "ring", ax=ax, **options)


def graph(graph: CurrentGraph, ax: Axes | None = None, **options: Any) -> Figure:
    """Any current graph, laid out by Graphviz. Expanded blocks show as clusters."""
    return draw(graph, "graph", ax=ax, **options)


def grid(graph: CurrentGraph, ax: Axes | None = None, **options: Any) -> Figure:
    """The array as cells, coloured by sign and size, with numbers while they fit."""
    return draw(graph, "grid", ax=ax, **options)
