"""Currents by search: one answer, a proof that there is none, or all the answers.

OR-Tools, the optional extra `solve`, loads on first use.
"""
