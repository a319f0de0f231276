"""Currents by search. OR-Tools, the optional extra `solve`, loads on first use."""

from .completion import solve
from .sizes import solve_rectangular

__all__ = ["solve", "solve_rectangular"]
