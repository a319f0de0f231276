"""Pictures of a current graph, for a journal. matplotlib and Graphviz load on first use."""

from .drawing import draw, graph, grid, ladder, ring
from .output import render, save

__all__ = ["draw", "graph", "grid", "ladder", "render", "ring", "save"]
