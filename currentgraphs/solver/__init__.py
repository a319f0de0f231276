"""Currents by search: one answer, a proof that there is none, or all the answers.

OR-Tools, the optional extra `solve`, loads on first use.
"""

from .._support.lazy import lazy_exports

__getattr__ = lazy_exports(__name__, {".completion": ["solve"], ".sizes": ["solve_rectangular"]})
