"""The mathematics of a family of current graphs, and of its surfaces.

Start with `outline.py`, which holds what a file says. `instances.py` makes the current graph at one
value of the parameter, and `judging.py` compares its surface with the claim. For every value at
once, `guessing.py` guesses the logs, and `checking/` proves the claim from them.
"""
