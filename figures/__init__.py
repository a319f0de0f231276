"""Pictures of a current graph, for a journal. matplotlib and Graphviz load on first use.

Start with `pictures.py`, which has the public functions. `styles.py` chooses a style, a module of
`layouts/` turns the graph into a `Scene`, and a module of `backends/` writes that scene.
"""

from .pictures import draw, graph, grid, ladder, positions, render, ring, save

__all__ = ["draw", "graph", "grid", "ladder", "positions", "render", "ring", "save"]
