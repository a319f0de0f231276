"""A proof as a document that can be followed by hand.

Start at `theorems.py`, the frame of every proof. `arrays.py` fills it for a family of arrays, with
one of the arguments for each case. The two for every k, in `diagonal_argument.py` and
`shifted_copies.py`, start from `turns.py`. `surfaces.py` fills the frame for a family of surfaces.
`typesetting.py` sets formulas, ranges and tables.
"""
