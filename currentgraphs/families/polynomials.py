"""The module in which pickles of release 0.4 look for this class."""

from ..symbolic.polynomials import Polynomial

__all__ = ["Polynomial"]
