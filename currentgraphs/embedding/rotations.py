"""Rotations of a current graph: a cyclic order of the darts at each vertex.

Dart 2i is arc i seen from its tail, and dart 2i + 1 is the same arc seen from its head. A
rotation is a list of all the darts, those of vertex 0 first, and each vertex's in their order.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from .._support.limits import require_arcs
from .._support.memory import collector_paused
from .._support.vectors import Ints
from .._support.wording import listed
from ..errors import BadArgument, Invalid
from ..graph import CurrentGraph, require_graph
from ..kirchhoff import group_order, require_valid

MAX_EMBEDDED_ARCS = 5_000_000
Orderings = list[list[int]]


class Darts:
    """The darts of a valid current graph."""

    def __init__(self, graph: CurrentGraph) -> None:
        require_graph(graph)
        require_embeddable(graph.arc_count)
        require_valid(graph)
        if graph.arc_count == 0:
            raise Invalid("The graph has no arcs.")
        self.graph = graph
        self.modulus = group_order(graph.arc_count, graph.relative)
        self.vertex: Ints = np.stack([graph.tail, graph.head], axis=1).ravel()
        outward = np.stack([graph.current, -graph.current], axis=1).ravel()
        self.step: Ints = outward % self.modulus
        # A column lists its entries, which are the currents that flow into it.
        self.shown: Ints = graph.current.repeat(2) if graph.shape else outward
        self.starts: list[int] = [0, *graph.degrees.cumsum().tolist()]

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
        return self.by_vertex(self.shown[rotation])

    def rotation_of(self, orderings: Sequence[Sequence[int]]) -> Ints:
        graph, natural = self.graph, self.natural()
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
            entries = self.shown[darts].tolist()
            dart_of = {x % self.modulus: dart for x, dart in zip(entries, darts, strict=True)}
            if sorted(x % self.modulus for x in given) != sorted(dart_of):
                raise BadArgument(
                    f"The ordering of {graph.label(vertex)} must hold {listed(entries)}, "
                    f"each once, not {listed(list(given)) or 'nothing'}."
                )
            rotation += [dart_of[x % self.modulus] for x in given]
        return np.array(rotation)

    def partial_sums(self, rotation: Ints) -> Ints:
        """The sum of the entries before each dart at its vertex, mod v."""
        # Every vertex sums to 0 mod v, so one running total serves them all.
        entries = self.shown[rotation] % self.modulus
        sums: Ints = (entries.cumsum() - entries) % self.modulus
        return sums

    def not_simple(self, rotation: Ints) -> list[int]:
        """The vertices at which two partial sums agree."""
        keys = np.sort(self.vertex[rotation] * self.modulus + self.partial_sums(rotation))
        vertices: list[int] = np.unique(keys[1:][keys[1:] == keys[:-1]] // self.modulus).tolist()
        return vertices

    def face_steps(self, rotation: Ints) -> list[int]:
        """The dart that follows each one round its face: the reverse of the next at its vertex."""
        following = np.arange(1, len(rotation) + 1)
        bounds = np.unique(self.starts)
        following[bounds[1:] - 1] = bounds[:-1]
        steps = np.empty_like(rotation)
        steps[rotation] = rotation[following] ^ 1
        result: list[int] = steps.tolist()
        return result

    def faces(self, rotation: Ints) -> tuple[Ints, int]:
        """The number of the face that each dart lies on, and how many faces there are."""
        steps = self.face_steps(rotation)
        face_of, count = [-1] * len(steps), 0
        for dart in range(len(steps)):
            if face_of[dart] < 0:
                while face_of[dart] < 0:
                    face_of[dart] = count
                    dart = steps[dart]
                count += 1
        return np.array(face_of), count


def require_embeddable(arcs: int) -> None:
    alternative = "The genus would be 1 + v(arcs - vertices - 1)/2."
    require_arcs("The graph to order", arcs, MAX_EMBEDDED_ARCS, alternative)
