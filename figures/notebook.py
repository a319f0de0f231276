"""The picture that a notebook shows for a graph."""

import currentgraphs as cg

from .pictures import render

MOST_ARCS_SHOWN = 1000


def picture(graph: cg.CurrentGraph) -> str | None:
    """SVG text, or None to leave the one-line summary."""
    if graph.arc_count > MOST_ARCS_SHOWN:
        return None
    try:
        return render(graph, "svg").decode()
    except cg.CurrentGraphsError:
        return None
