"""The darts of a current graph, and its rotations as orderings of currents.

Dart 2i is arc i seen from its tail, and dart 2i + 1 is the same arc seen from its head. A
*rotation* lists all the darts, those of vertex 0 first, and each vertex's in their cyclic order.
*Orderings* give a rotation as users do, by the currents on those darts.
"""

from array import array
from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from .._support.limits import is_index, require_arcs
from .._support.memory import collector_paused
from .._support.vectors import Ints
from .._support.wording import listed
from ..errors import BadArgument, Invalid, TooLarge
from ..graph import CurrentGraph, shown_label
from ..graph.arcs import dart_vertices
from ..graph.rotation_data import has_twists, outward_currents
from ..kirchhoff import modulus_of, require_valid
from ..validity import require_heffter_kind
from .rotation_system import RotationSystem
from .tracing import Cycles

MAX_EMBEDDED_ARCS = 5_000_000
# The sum of all the currents then fits in 64 bits.
MAX_TRACED_ORDER = 10**11
Orderings = list[list[int]]


class Darts:
    """The darts of a graph over Z_v, or over Z as Z_(2E+J)."""

    def __init__(self, graph: CurrentGraph) -> None:
        require_embeddable(graph.arc_count)
        if graph.arc_count == 0:
            raise Invalid("The graph has no arcs.")
        self.graph = graph
        self.modulus = modulus_of(graph)
        require_traceable_group(self.modulus)
        self.vertex: Ints = dart_vertices(graph.tail, graph.head)
        self.outward: Ints = outward_currents(graph) % self.modulus
        self.starts = array("q", np.append(0, graph.degrees.cumsum()).astype(np.int64).tobytes())

    @cached_property
    def entry(self) -> Ints:
        """The current that each dart lists: the outward one, or at a column the inward one."""
        return self.graph.current.repeat(2) if self.graph.shape else outward_currents(self.graph)

    def natural(self, rank: Ints | None = None) -> Ints:
        """Each row from left to right, and each column from top to bottom; or else by `rank`."""
        far_end = self.vertex.reshape(-1, 2)[:, ::-1].ravel()
        return np.lexsort((far_end if rank is None else rank[far_end], self.vertex))

    @collector_paused()
    def by_vertex(self, values: Ints) -> Orderings:
        if (degrees := self.graph.degrees).min() == degrees.max():
            rows: Orderings = values.reshape(len(degrees), -1).tolist()
            return rows
        flat = values.tolist()
        return [flat[start:end] for start, end in pairwise(self.starts)]

    def orderings(self, rotation: Ints) -> Orderings:
        return self.by_vertex(self.entry[rotation])

    def rotation_of(self, orderings: Sequence[Sequence[int]]) -> Ints:
        graph, natural = self.graph, self.natural()
        if not (
            isinstance(orderings, Collection) and all(isinstance(x, Collection) for x in orderings)
        ):
            raise BadArgument(
                "The orderings must be a list with a list of currents for each vertex."
            )
        if len(orderings) != graph.vertex_count:
            lines = "row and then each column" if graph.shape else "vertex"
            raise BadArgument(
                f"Expected {graph.vertex_count} orderings, one for each {lines}, "
                f"not {len(orderings)}."
            )
        rotation = []
        for vertex, (darts, given) in enumerate(
            zip(self.by_vertex(natural), orderings, strict=True)
        ):
            entries = self.entry[darts].tolist()
            dart_of = {x % self.modulus: dart for x, dart in zip(entries, darts, strict=True)}
            if len(dart_of) < len(darts):
                raise BadArgument(
                    f"Two arcs leave {shown_label(graph, vertex)} with one current, so orderings "
                    "cannot tell them apart. Give CurrentGraph the darts, as rotation=."
                )
            if not all(map(is_index, given)) or sorted(x % self.modulus for x in given) != sorted(
                dart_of
            ):
                raise BadArgument(
                    f"The ordering of {shown_label(graph, vertex)} must hold {listed(entries)}, "
                    f"each once, not {listed(list(given)) or 'nothing'}."
                )
            rotation += [dart_of[x % self.modulus] for x in given]
        return np.array(rotation)

    def partial_sums(self, rotation: Ints) -> Ints:
        """The sum of the entries before each dart at its vertex, mod v."""
        # Every vertex sums to 0 mod v, so one running total serves them all.
        entries = self.entry[rotation] % self.modulus
        sums: Ints = (entries.cumsum() - entries) % self.modulus
        return sums

    def not_simple(self, rotation: Ints) -> list[int]:
        """The vertices at which two partial sums agree."""
        keys = np.sort(self.vertex[rotation] * self.modulus + self.partial_sums(rotation))
        vertices: list[int] = np.unique(keys[1:][keys[1:] == keys[:-1]] // self.modulus).tolist()
        return vertices

    def system(self, rotation: Ints) -> RotationSystem:
        twisted = None
        if (broken := self.graph.broken) is not None:
            twisted = broken.repeat(2)
        elif has_twists(self.graph):
            # No arc is broken, but the stars may need a circuit to run in the reversed sense.
            twisted = np.zeros(len(rotation), dtype=bool)
        return RotationSystem(Cycles(rotation, np.array(self.starts)), twisted=twisted)


def valid_darts(graph: CurrentGraph) -> Darts:
    require_embeddable(graph.arc_count)
    require_heffter_kind(graph)
    require_valid(graph)
    return Darts(graph)


def require_embeddable(arcs: int) -> None:
    require_arcs("The graph to order", arcs, MAX_EMBEDDED_ARCS, "")


def require_traceable_group(order: int) -> None:
    if order > MAX_TRACED_ORDER:
        raise TooLarge(f"The group has order {order:,}, and the limit is {MAX_TRACED_ORDER:,}.")
