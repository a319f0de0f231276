"""Checking one instance against its family's claim, and tracing each fault to lines of the file."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._support.limits import MAX_ARCS
from .._support.vectors import Ints
from .._support.wording import counted, with_file_lines
from ..arrays.faults import (
    MOST_OF_A_KIND,
    cell_name,
    count_message,
    non_simple_lines,
    unbalanced_lines,
    violation_message,
)
from ..errors import Invalid
from ..graph import CurrentGraph, parallel_ends
from ..kirchhoff import Report
from .instances import Instance


class FamilyFault(NamedTuple):
    """One fault of an instance, and the `lines` of the file that fill the faulty cells."""

    message: str
    lines: tuple[int, ...] = ()

    def __str__(self) -> str:
        return with_file_lines(self.message, self.lines)


# The name that pickles of release 0.3 look for.
Fault = FamilyFault


def holds(instance: Instance) -> bool:
    return next(faults_of(instance), None) is None


def checked(instance: Instance) -> CurrentGraph:
    """The graph of the instance. Raises Invalid if it is not what the claim says."""
    graph = instance.graph()
    if faults := list(faults_of(instance, graph)):
        raise Invalid("\n  ".join(["The array is not what its family claims:", *map(str, faults)]))
    return graph


def faults_of(instance: Instance, graph: CurrentGraph | None = None) -> Iterator[FamilyFault]:
    """The first few faults of each kind."""
    if reason := instance.misfit():
        yield FamilyFault(reason)
        return
    for side, degree in zip(instance.shape, instance.degrees, strict=False):
        if side * degree != instance.arc_count:
            filled = counted(instance.arc_count, "cell")
            yield FamilyFault(f"the statements fill {filled}, and the claim has {side} x {degree}")
            if graph is None and instance.extent > MAX_ARCS // 10:
                return
            break
    graph = graph or instance.graph()
    if graph.shape is None:  # a set of no blocks, which lacks nothing whatever J is
        return
    is_valid = True
    for message, arcs in _heffter_faults(instance, graph):
        is_valid = False
        yield FamilyFault(message, instance.lines_of(arcs))
    lines: list[tuple[int, str]] = []
    if instance.claim.shiftable:
        lines += [x[:2] for x in islice(unbalanced_lines(graph), MOST_OF_A_KIND)]
    if instance.claim.globally_simple and is_valid:
        lines += islice(non_simple_lines(graph), MOST_OF_A_KIND)
    yield from (
        FamilyFault(message, instance.lines_of(_at(instance, graph, x))) for x, message in lines
    )


def _heffter_faults(instance: Instance, graph: CurrentGraph) -> Iterator[tuple[str, Ints]]:
    """Each failure of the Heffter conditions: a message, and the arcs at fault."""
    m = instance.shape[0]
    if ends := parallel_ends(graph):
        arcs = np.flatnonzero((graph.tail == ends[0]) & (graph.head == ends[1]))
        yield f"{cell_name(graph, ends)} is filled {len(arcs)} times", arcs
    sides = (0, graph.degrees[:m]), (m, graph.degrees[m:])
    for (first, degrees), wanted in zip(sides, instance.degrees, strict=False):
        for vertex in (first + np.flatnonzero(degrees != wanted)[:MOST_OF_A_KIND]).tolist():
            source = "others have" if (degrees == wanted).any() else "the claim has"
            yield count_message(graph, vertex, wanted, source), _at(instance, graph, vertex)
    for violation in Report(graph, instance.claimed_arcs).first(MOST_OF_A_KIND):
        arcs = (
            np.array(violation.arcs)
            if violation.vertex is None
            else _at(instance, graph, violation.vertex)
        )
        yield violation_message(graph, violation), arcs


def _at(instance: Instance, graph: CurrentGraph, vertex: int) -> Ints:
    """Return the arcs to blame for a faulty line: all of its own, or none if it lacks a cell."""
    arcs = np.flatnonzero((graph.tail == vertex) | (graph.head == vertex))
    is_short = instance.degrees and len(arcs) < instance.degrees[vertex >= instance.shape[0]]
    return arcs[:0] if is_short else arcs
