"""The module in which pickles of release 0.4 look for this class."""

from .deciding.blame import Repair

__all__ = ["Repair"]
