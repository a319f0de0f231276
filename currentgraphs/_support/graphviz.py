"""Loading pygraphviz, which needs system libraries that may be missing."""

from typing import Any

from ..errors import MissingDependency


def pygraphviz(purpose: str) -> Any:
    try:
        import pygraphviz
    except (ImportError, OSError) as error:
        raise MissingDependency(
            f"{purpose} needs pygraphviz, which did not load ({error}). Run "
            "`pip install 'pygraphviz>=2.0'`. On Linux it also needs the system's glib and X11 "
            "(Debian: apt install libglib2.0-0 libx11-6 libxext6 libxrender1). "
            "Everything else works without it."
        ) from None
    return pygraphviz
