"""Importing matplotlib, whatever backend the environment names."""

import os
import sys
from contextlib import suppress
from threading import RLock

# matplotlib's settings, fonts and parser of formulas are global, so one thread draws at a time.
MATPLOTLIB_LOCK = RLock()


def load_matplotlib() -> None:
    """Jupyter passes MPLBACKEND to commands, and the import fails where that backend is missing.

    Our figures need no backend. The user's backend is restored for their own figures, if valid.
    """
    with MATPLOTLIB_LOCK:
        if "matplotlib" in sys.modules or not (backend := os.environ.pop("MPLBACKEND", "")):
            return
        try:
            import matplotlib
        finally:
            os.environ["MPLBACKEND"] = backend
        with suppress(ValueError):
            matplotlib.rcParams["backend"] = backend
