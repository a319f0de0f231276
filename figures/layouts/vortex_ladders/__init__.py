"""A current graph with vortices, dead ends or rings, arranged on the two rails of a ladder.

Start with `plans.py`, which runs the steps in turn: `folding.py` draws a cover once, `chains.py`
finds the stretches of ladder, `abridging.py` leaves rungs out, and `arranging.py` places the rest.
`pictures.py` gives the plan to `ladder.py`, which draws every flat ladder.
"""
