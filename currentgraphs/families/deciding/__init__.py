"""Whether a family's claim is true, and if it is not, where and why it fails.

Start with `decisions.py`. `identities.py` has the arrays' conditions, `certificates.py` makes them
a program of their own, and `blame.py` finds the line at fault. The `surface_` modules do the same
for a family of surfaces, whose conditions are in `surfaces/checking/`.
"""
