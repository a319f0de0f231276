"""The one conversion by which public functions take a graph or an array in any form."""

import sys
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, Protocol

from ..errors import BadArgument
from ..graph import CurrentGraph
from ..graph.variants import Variant


class HasGraph(Protocol):
    """An object with a graph, such as `heffter.HeffterArray`, which this package cannot import."""

    def __current_graph__(self) -> CurrentGraph: ...


# An iterable is a list of rows, a NumPy grid, a pandas frame or a networkx graph.
GraphLike = CurrentGraph | HasGraph | Iterable[Any]


def is_graph(subject: object) -> bool:
    """Whether something is given as a graph, and not as an array."""
    networkx = sys.modules.get("networkx")
    return isinstance(subject, (CurrentGraph, networkx.Graph) if networkx else CurrentGraph)


def as_graph(subject: GraphLike, *, partial: bool = False) -> CurrentGraph:
    """Return the subject as a current graph. With `partial`, a missing current or "?" is 0."""
    if isinstance(subject, CurrentGraph):
        return subject
    if hasattr(subject, "__current_graph__"):
        return subject.__current_graph__()
    if is_graph(subject):
        from .networkx_graphs import from_networkx

        return from_networkx(subject, partial=partial)
    if not _is_grid(subject):
        is_text = isinstance(subject, str | bytes | PathLike)
        hint = " heffter.read_graph reads a file, and heffter.parse a string." if is_text else ""
        raise BadArgument(
            "Expected a CurrentGraph, a HeffterArray, a list of rows, a NumPy grid, a pandas "
            f"frame or a networkx graph, not {type(subject).__name__}.{hint}"
        )
    from .grids import graph_of_grid

    return graph_of_grid(subject, partial=partial)


def as_variant(subject: GraphLike, variant: Variant | None, relative: int = 1) -> CurrentGraph:
    """Return the subject as a current graph of this variant. `relative` applies only to a grid."""
    if variant is None:
        return as_graph(subject)
    from .grids import graph_of_grid
    from .group_inference import with_variant

    if is_graph(subject) or hasattr(subject, "__current_graph__") or not _is_grid(subject):
        return with_variant(as_graph(subject), variant)
    return graph_of_grid(subject, relative, variant=variant)


def _is_grid(subject: object) -> bool:
    is_iterable = isinstance(subject, Iterable) or hasattr(subject, "__array__")
    return is_iterable and not isinstance(subject, str | bytes | PathLike | Mapping)
