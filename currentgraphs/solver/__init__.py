"""Currents by search. OR-Tools, the optional extra `solve`, loads on first use."""

from .solving import solve, solve_rectangular

__all__ = ["solve", "solve_rectangular"]
