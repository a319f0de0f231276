"""The old home of these classes, where pickles of releases up to 0.4 look for them."""

from ..symbolic.forms import Form, Progression
from .statements import Run

__all__ = ["Form", "Progression", "Run"]
