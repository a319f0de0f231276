"""The rotation system of an embedded graph, its faces, and the surface that they make.

A dart is an edge seen from one end. A rotation is a cyclic order of the darts at each vertex.
The circuits of a current graph are the faces of its rotation system; the logs are the rotation
system of its dual, whose faces are the current graph's vertices.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._support.vectors import Ints
from ..graph.arcs import Flags
from .tracing import Cycles, trace


class Surface(NamedTuple):
    """A closed, connected surface."""

    euler_characteristic: int
    orientable: bool = True

    @property
    def genus(self) -> int:
        """The number of handles if it is orientable, and of crosscaps if it is not."""
        return (2 - self.euler_characteristic) // (2 if self.orientable else 1)

    def __str__(self) -> str:
        if self.orientable:
            return f"the orientable surface of genus {self.genus}"
        crosscaps = "crosscaps" if self.genus > 1 else "crosscap"
        return f"the non-orientable surface with {self.genus} {crosscaps}"


class RotationSystem:
    """`rotation` has a cycle of darts for each vertex. `reverse` pairs them, by default 2i, 2i + 1.

    A face that comes to a vertex by one dart leaves it by the next. Crossing an edge whose darts
    are `twisted` reverses its sense, and in the reversed sense it takes the preceding dart.

    A *move* is a dart that a face leaves by, with its sense: of n darts, move d is dart d in the
    normal sense, and move n + d is the same dart in the reversed sense.
    """

    def __init__(
        self, rotation: Cycles, reverse: Ints | None = None, twisted: Flags | None = None
    ) -> None:
        self.following = rotation.successors()
        self.size = len(self.following)
        self._reverse, self.twisted = reverse, twisted

    @property
    def reverse(self) -> Ints:
        return np.arange(self.size) ^ 1 if self._reverse is None else self._reverse

    def faces(self, first: ArrayLike = ()) -> Cycles:
        """The moves round each face, in one direction. Those through `first` come first."""
        if self.twisted is None:
            return trace(self.following[self.reverse], first)
        # Each face is found twice, once in each direction, and the earlier is kept.
        both = trace(self._next_moves(self.twisted), first)
        twins = both.cycle_of()[self.retraced(both.starts)]
        return both.select(np.arange(both.number) < twins)

    def _next_moves(self, twisted: Flags) -> Ints:
        preceding = np.empty_like(self.following)
        preceding[self.following] = np.arange(self.size)
        onward, back = self.following[self.reverse], preceding[self.reverse] + self.size
        return np.concatenate([np.where(twisted, back, onward), np.where(twisted, onward, back)])

    def split(self, moves: Ints) -> tuple[Ints, Flags]:
        """The dart of each move, and whether its sense is reversed."""
        is_reversed = moves >= self.size
        return moves - self.size * is_reversed if is_reversed.any() else moves, is_reversed

    def retraced(self, moves: Ints) -> Ints:
        """The moves that run back along the same sides of the same edges."""
        darts, is_reversed = self.split(moves)
        back: Ints = self.reverse[darts] + self.size * (is_reversed == self._is_twisted(darts))
        return back

    def far_side(self, moves: Ints, is_forward: Flags) -> Flags:
        """Which side of its edge each move is on, given which of the edge's darts is forward.

        The near side is that of the forward dart in the normal sense.
        """
        darts, is_reversed = self.split(moves)
        far: Flags = is_reversed ^ (~is_forward[darts] & ~self._is_twisted(darts))
        return far

    def corners(self, moves: Ints) -> Ints:
        """The corner that a face passes just before each move, as the dart that follows it."""
        darts, is_reversed = self.split(moves)
        return np.where(is_reversed, self.following[darts], darts)

    def _is_twisted(self, darts: Ints) -> Flags:
        return np.zeros(len(darts), dtype=bool) if self.twisted is None else self.twisted[darts]
