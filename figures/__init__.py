"""Pictures of a current graph, for a journal. matplotlib and Graphviz load on first use."""

from .pictures import draw, graph, grid, ladder, render, ring, save

__all__ = ["draw", "graph", "grid", "ladder", "render", "ring", "save"]
