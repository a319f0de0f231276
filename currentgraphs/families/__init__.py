"""Families: formulas in some parameters that give an array for each of their values.

Start with `family.py`. `reading/` turns a file into an `outline.py`, and `instances.py` makes one
array. `deciding/` settles the claim with two provers that share no code: the identities, and
`prover/`, on intervals. `writing/` sets the proof out. `tables/` holds the shipped families.
"""
