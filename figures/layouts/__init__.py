"""From a graph to a scene: a module for each style, and what the styles share.

Start with `ring.py`, the simplest style. The others are `ladder.py`, `graph.py` and `grid.py`.
`general_ladder.py` and `vortex_ladders/` feed `ladder.py`. All take labels from `annotations.py`.
"""
