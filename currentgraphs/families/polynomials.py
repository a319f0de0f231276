"""The old home of this class, where pickles of release 0.4 look for it."""

from ..symbolic.polynomials import Polynomial

__all__ = ["Polynomial"]
