"""Faults in the terms of an array: its rows, columns and cells, counting from 1."""

from collections.abc import Iterator

import numpy as np

from .._support.wording import counted
from ..graph import CurrentGraph, shape_of, shown_label
from ..kirchhoff import Violation, order_of, sum_phrase
from .properties import lines_with_repeats, signs_of

MOST_OF_A_KIND = 10
# A row's vertex and a column's.
Ends = tuple[int, int]


def line_name(graph: CurrentGraph, vertex: int) -> str:
    m = shape_of(graph)[0]
    name = f"row {vertex + 1}" if vertex < m else f"column {vertex - m + 1}"
    return name if graph.names is None else f"{name} ({shown_label(graph, vertex)})"


def cell_name(graph: CurrentGraph, cell: Ends) -> str:
    return f"row {cell[0] + 1}, column {cell[1] - shape_of(graph)[0] + 1}"


def first_cells(graph: CurrentGraph, violation: Violation) -> list[Ends]:
    arcs = violation.arcs[:MOST_OF_A_KIND]
    return sorted((int(graph.tail[arc]), int(graph.head[arc])) for arc in arcs)


def violation_message(graph: CurrentGraph, violation: Violation) -> str:
    if violation.vertex is not None:
        return f"{line_name(graph, violation.vertex)} {sum_phrase(graph, violation.value)}"
    places = "; ".join(cell_name(graph, cell) for cell in first_cells(graph, violation))
    return violation.message + (places and f" (at {places})")


def count_message(
    graph: CurrentGraph, vertex: int, wanted: int, source: str = "others have"
) -> str:
    filled = counted(int(graph.degrees[vertex]), "filled cell")
    return f"{line_name(graph, vertex)} has {filled}, where {source} {wanted}"


def unbalanced_lines(graph: CurrentGraph) -> Iterator[tuple[int, str, int]]:
    """Each line with more entries of one sign: its vertex, a message, and the signs' sum."""
    ends, end_signs = np.concatenate([graph.tail, graph.head]), np.tile(signs_of(graph), 2)
    positive, negative = (
        np.bincount(ends[end_signs == sign], minlength=graph.vertex_count) for sign in (1, -1)
    )
    for vertex in np.flatnonzero(positive != negative).tolist():
        plus, minus = int(positive[vertex]), int(negative[vertex])
        signs = f"has {plus} positive and {minus} negative entries, so the array is not shiftable"
        yield vertex, f"{line_name(graph, vertex)} {signs}", plus - minus


def non_simple_lines(graph: CurrentGraph) -> Iterator[tuple[int, str]]:
    """Yield the vertex and a message for each line that is not simple in its natural order."""
    order = order_of(graph)
    zero = "has a partial sum of 0 or " if graph.variant.non_zero_sum else ""
    fault = f"{zero}repeats a partial sum mod {order}, so the array is not globally simple"
    for vertices in lines_with_repeats(graph):
        yield from ((x, f"{line_name(graph, x)} {fault}") for x in np.unique(vertices).tolist())
