"""The current graph: a directed multigraph on NumPy columns, with a current on each arc.

Start with `graph.py`. The other modules hold what its methods call: equality, default labels,
rotations and twists, variants, and the attributes that files and networkx get.
"""

from .graph import (
    CurrentGraph,
    cells,
    changed,
    from_cells,
    largest_current,
    parallel_ends,
    shape_of,
    shown_label,
    vertex_sums,
    without_rotation,
)

__all__ = [
    "CurrentGraph",
    "cells",
    "changed",
    "from_cells",
    "largest_current",
    "parallel_ends",
    "shape_of",
    "shown_label",
    "vertex_sums",
    "without_rotation",
]
