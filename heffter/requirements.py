"""Properties that a check may require of a valid array or graph, and where it lacks them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

import currentgraphs as cg
from currentgraphs._support.advice import operation
from currentgraphs.arrays.faults import non_simple_lines, unbalanced_lines, violation_message
from currentgraphs.arrays.properties import signs_balance
from currentgraphs.graph import changed, without_rotation
from currentgraphs.graph.rotation_data import has_twists

from .verdict import Fault, Verdict, line_fault


@dataclass(frozen=True)
class Requirements:
    """What `check` is asked to require. `modular` only allows sums mod v, even over Z."""

    globally_simple: bool = False
    shiftable: bool = False
    triangulation: bool = False
    integer: bool = False
    modular: bool = field(default=False, compare=False)

    def unmet(
        self, graph: cg.CurrentGraph, verdict: Verdict, found: cg.Derivation | None
    ) -> Iterator[Fault]:
        """Yield a fault for each requirement that fails. `found` is the graph's surface, if any."""
        if self.integer and not verdict.integer:
            yield from integer_faults(graph)
        if self.globally_simple and not verdict.is_array:
            yield Fault("requirement", "it is not globally simple, as it is no Heffter array", 0)
        if self.shiftable and not verdict.is_array and (found or not signs_balance(graph)):
            why = "its logs have no signs" if found else "a vertex has more arcs out than in"
            yield Fault("requirement", f"it is not shiftable: it is no Heffter array, and {why}", 0)
        if self.globally_simple and verdict.is_array and not verdict.globally_simple:
            for vertex, message in non_simple_lines(graph):
                yield line_fault(graph, vertex, "requirement", message, 0)
        if self.shiftable and verdict.is_array:
            yield from sign_faults(graph)
        if self.triangulation and not (found and found.is_triangulation):
            yield no_triangulation(found)


def integer_faults(graph: cg.CurrentGraph) -> Iterator[Fault]:
    """What fails when the sums are taken in Z."""
    if has_twists(graph):
        yield Fault("requirement", "it is not an integer current graph, as it has twists", 0)
        return
    if graph.variant.non_zero_sum:
        yield Fault("requirement", "it is not an integer array, as its sums are not zero", 0)
        return
    over_z = changed(without_rotation(graph), modulus=None)
    for fault in cg.check(over_z).violations:
        message = fault.message if graph.shape is None else violation_message(over_z, fault)
        message += " in the integers" if fault.kind == "sum" else ""
        if graph.shape is None or fault.vertex is None:
            yield Fault("requirement", message, fault.value)
        else:
            yield line_fault(graph, fault.vertex, "requirement", message, fault.value)


def sign_faults(graph: cg.CurrentGraph) -> Iterator[Fault]:
    for vertex, message, lead in unbalanced_lines(graph):
        yield line_fault(graph, vertex, "requirement", message, lead)


def no_triangulation(found: cg.Derivation | None) -> Fault:
    from currentgraphs.embedding.description import faces_text

    if found is None:
        why = f"it carries no rotation; {operation('embed')} looks for one"
    else:
        why = f"its faces are {faces_text(found.faces)}"
    return Fault("requirement", f"it is not a triangulation, as {why}", 0)
