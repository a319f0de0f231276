"""The old home of `Repair`, where pickles of release 0.4 look for it."""

from .deciding.blame import Repair

__all__ = ["Repair"]
