"""When two graphs are equal: however their arcs are numbered, and whichever way each is stored."""

from itertools import pairwise

import numpy as np

from .._support.vectors import Ints
from .arcs import corner_letters, dart_vertices
from .fields import GraphFields
from .rotation_data import outward_currents, starred_dead_ends


def are_equal(a: GraphFields, b: GraphFields) -> bool:
    return (
        _header(a) == _header(b)
        and np.array_equal(_sorted_arcs(a), _sorted_arcs(b))
        and _corners(a) == _corners(b)
    )


def hash_of(graph: GraphFields) -> int:
    return hash((_header(graph), _sorted_arcs(graph).tobytes(), _corners(graph)))


def _header(graph: GraphFields) -> tuple[object, ...]:
    return (
        graph.vertex_count,
        graph.arc_count,
        graph.modulus,
        graph.relative,
        graph.variant,
        graph.shape,
        graph.names,
    )


def _sorted_arcs(graph: GraphFields) -> Ints:
    arcs = np.stack(graph.positive_arcs())
    undirected = graph.current == 0 if graph.broken is None else (graph.current == 0) | graph.broken
    arcs[:2, undirected] = np.sort(arcs[:2, undirected], axis=0)
    return arcs[:, np.lexsort(arcs)]


def _corners(graph: GraphFields) -> object:
    """The rotation and vortices, in a form that ignores arc numbers and where a cycle starts."""
    if graph.rotation is None:
        return graph.vortices
    starts = [0, *graph.degrees.cumsum().tolist()]
    letters = corner_letters(graph.rotation, starts, graph.vortices)
    twists = np.zeros(graph.arc_count, dtype=np.int64)
    twists[starred_dead_ends(graph)] = 2
    if graph.broken is not None:
        twists += graph.broken
    columns = outward_currents(graph), dart_vertices(graph.head, graph.tail), twists.repeat(2)
    marks = (letters.get(x, "") for x in graph.rotation.tolist())
    darts = list(zip(*(x[graph.rotation].tolist() for x in columns), marks, strict=True))
    cycles = (darts[a:b] for a, b in pairwise(starts))
    return tuple(tuple(sorted(zip(x, x[1:] + x[:1], strict=True))) for x in cycles)
