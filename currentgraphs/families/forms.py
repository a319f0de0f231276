"""The module in which pickles of releases up to 0.4 look for these classes."""

from ..symbolic.forms import Form, Progression
from .statements import Run

__all__ = ["Form", "Progression", "Run"]
