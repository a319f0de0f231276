"""Reading the attributes that carry a rotation, vortices and dead ends."""

from collections.abc import Callable

import numpy as np

from .._support.arcs import dart_vertices
from .._support.vectors import Ints
from .._support.wording import quoted
from ..errors import BadArgument, BadFile
from ..graph import PLACES, CurrentGraph, changed, dead_ends
from .numerals import NOTHING, parse_digits, parse_whole

Columns = dict[str, list[str]]
TWISTED = "twisted arcs, and so non-orientable surfaces, are not handled"
_TWISTS = {
    "twisted": ("1", "1.0", "true", "yes"),
    "twist": ("1", "1.0", "true", "yes"),
    "broken": ("1", "1.0", "true", "yes"),
    "signature": ("-1", "-1.0", "-"),
    "type": ("twisted", "broken"),
}


def _has_places(edge_data: Columns) -> bool:
    return any(name in edge_data for name in PLACES)


def without_rotation_data(edge_data: Columns, place: Callable[[int], str]) -> Columns:
    """The edge data that may hold currents."""
    for name, column in edge_data.items():
        for edge, text in (
            enumerate(column) if name.lower() in _TWISTS and _has_places(edge_data) else ()
        ):
            if text.strip().lower() in _TWISTS[name.lower()]:
                raise BadFile(f"{place(edge)}: {TWISTED}.")
    flags = {*PLACES, *_TWISTS} - {"type"}
    return {name: column for name, column in edge_data.items() if name.lower() not in flags}


def with_rotation_data(
    graph: CurrentGraph, node_data: Columns, edge_data: Columns, ours: bool
) -> CurrentGraph:
    """The graph must still have the vertices and the arcs as the file gives them."""
    marks = node_data.get("vortex", ()) if ours or _has_places(edge_data) else ()
    letters = ["" if x.lower() in {*NOTHING, "0", "false", "no"} else x for x in marks]
    rotation = None
    if _has_places(edge_data):
        places = np.stack([_places(edge_data, name) for name in PLACES], axis=1).ravel()
        vertex = dart_vertices(graph.tail, graph.head)
        rotation = np.lexsort((places, vertex))
        clashes = (np.diff(vertex[rotation]) == 0) & (np.diff(places[rotation]) == 0)
        if clashes.any():
            dart = rotation[clashes.argmax()]
            name = quoted(graph.label(int(vertex[dart])))
            raise BadFile(f"two arcs have the place {places[dart]} in the rotation at {name}.")
    if rotation is None and not any(letters):
        return graph
    try:
        return changed(graph, rotation=rotation, vortices=letters or None)
    except BadArgument as error:
        raise BadFile(str(error)) from None


def _places(edge_data: Columns, name: str) -> Ints:
    try:
        texts = edge_data[name]
        return np.array(
            parse_digits(texts) or [parse_whole(x.strip()) for x in texts], dtype=np.int64
        )
    except (KeyError, ValueError):
        raise BadFile(f"a rotation needs a whole number as {name!r} on every edge.") from None


def require_dead_ends(graph: CurrentGraph, marked: list[str]) -> None:
    """The marks are for other programs, as the graph itself shows where a dead end is."""
    count = sum(x.strip().lower() in ("1", "1.0", "true") for x in marked)
    if count > len(dead_ends(graph)):
        raise BadFile(
            "a dead end must be a vertex of degree 1, with no letter, whose arc carries v/2."
        )
