"""Reading the attributes that carry a rotation, twists, vortices and dead ends."""

from collections.abc import Callable

import numpy as np

from .._support.vectors import Ints
from .._support.wording import listed, quoted
from ..errors import BadArgument, BadFile
from ..graph import CurrentGraph, changed
from ..graph.arcs import dart_vertices
from ..graph.attributes import PLACES, TWISTS
from ..graph.rotation_data import dead_ends
from .numerals import NOTHING, whole_column

Columns = dict[str, list[str]]
_TRUE, _FALSE = {"1", "1.0", "true", "yes"}, {*NOTHING, "0", "0.0", "false", "no"}
_FLAGS = {*_TRUE, *_FALSE, "-1", "-1.0", "+1", "-", "+"}
# These could mean a broken arc or a starred current, which are different things.
_AMBIGUOUS_TWISTS = {
    "twisted": _TRUE,
    "twist": _TRUE,
    "signature": {"-1", "-1.0", "-"},
    "type": {"twisted", "broken"},
}


def _has_places(edge_data: Columns) -> bool:
    return any(name in edge_data for name in PLACES)


def _twist_columns(edge_data: Columns) -> Columns:
    """Return the edge attributes that mark twists.

    Without a rotation, "starred" has no effect, and an attribute whose values are not all true or
    false is taken to be the user's own.
    """

    def marks_twists(name: str, column: list[str]) -> bool:
        if _has_places(edge_data) or name == "type":
            return True
        return name != "starred" and all(x.strip().lower() in _FLAGS for x in set(column))

    return {
        name: column
        for name, column in edge_data.items()
        if name.lower() in {*TWISTS, *_AMBIGUOUS_TWISTS} and marks_twists(name.lower(), column)
    }


def without_rotation_data(edge_data: Columns, place: Callable[[int], str]) -> Columns:
    """The edge data that may hold currents."""
    twists = _twist_columns(edge_data)
    for name, column in twists.items():
        marks = _AMBIGUOUS_TWISTS.get(name.lower(), ())
        for edge, text in enumerate(column) if marks else ():
            if text.strip().lower() in marks:
                raise BadFile(
                    f"{place(edge)}: twisted arcs are read from the attribute 'broken', not from "
                    f"{quoted(name)}. The current of a broken arc leaves both its ends."
                )
    flags = {*PLACES, *map(str.lower, twists)} - {"type"}
    return {name: column for name, column in edge_data.items() if name.lower() not in flags}


def with_rotation_data(graph: CurrentGraph, node_data: Columns, edge_data: Columns) -> CurrentGraph:
    """Add the rotation, twists and vortices. Vertices and arcs must be in the file's order."""
    letters = ["" if x.lower() in _FALSE else x for x in node_data.get("vortex", ())]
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
    twists = {
        name.lower(): _flags(name, column)
        for name, column in _twist_columns(edge_data).items()
        if name.lower() in TWISTS
    }
    if rotation is None and any(twists.get("broken", ())):
        raise BadFile(
            "the attribute 'broken' marks twisted arcs, which need a rotation. Give one in "
            f"{listed(PLACES)}, or rename the attribute."
        )
    if rotation is None and not any(letters) and not twists:
        return graph
    try:
        return changed(graph, rotation=rotation, vortices=letters or None, **twists)
    except BadArgument as error:
        raise BadFile(str(error)) from None


def _flags(name: str, texts: list[str]) -> list[bool]:
    words = {text: text.strip().lower() for text in dict.fromkeys(texts)}
    for text, word in words.items():
        if word not in _TRUE | _FALSE:
            raise BadFile(f"the edge attribute {name!r} must be 0 or 1, not {quoted(text)}.")
    return [words[text] in _TRUE for text in texts]


def _places(edge_data: Columns, name: str) -> Ints:
    if not (places := whole_column(edge_data.get(name))):
        raise BadFile(f"a rotation needs a whole number as {name!r} on every edge.")
    return np.array(places, dtype=np.int64)


def require_dead_ends(graph: CurrentGraph, marked: list[str]) -> None:
    """Refuse a file that marks more dead ends than its graph has. The marks have no other use."""
    count = sum(x.strip().lower() in _TRUE for x in marked)
    if count > len(dead_ends(graph)):
        raise BadFile(
            "a dead end must be a vertex of degree 1, with no letter, whose arc carries v/2."
        )
