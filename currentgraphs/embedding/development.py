"""Developing the logs into the rotation at every derived vertex."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._support.vectors import Ints, ranking
from ..errors import TooLarge
from .circuits import Circuits
from .face_orbits import FaceOrbit, vortex_orbits

MAX_WRITTEN_ORDER = 10_001
Vertices = NDArray[np.signedinteger[Any]]
NeighbourLists = Iterator[tuple[int, list[int]]]
# Each vertex, its neighbours in order, and those of them to which its edge is twisted.
SignedRotations = Iterator[tuple[int, list[int], list[int]]]


def require_writable(vertices: int) -> None:
    if vertices > MAX_WRITTEN_ORDER:
        raise TooLarge(
            f"A rotation system is written out for up to {MAX_WRITTEN_ORDER:,} vertices, not "
            f"{vertices:,}. The logs give it: add x to each number for the rotation at vertex x."
        )


class Development:
    """The rotation at any derived vertex, in time linear in the number of arcs.

    Vertices are numbered in the order of their group elements, and then come the vortices. On an
    orientable surface all the rotations have one sense, so that no edge is twisted.
    """

    def __init__(self, circuits: Circuits) -> None:
        self._circuits, index = circuits, circuits.index
        by_offset = ranking(circuits.offset)
        self._rank, old = ranking(by_offset), np.arange(index * circuits.order)
        self._circuit_of = by_offset[old % index]
        self._element_of = circuits.offset[self._circuit_of] + old // index * circuits.spacing
        self._is_reversed = circuits.to_reverse(self._circuit_of, self._element_of)
        self._logs = [circuits.logged(c).astype(np.int32) for c in range(index)]
        # For the corner before each lettered side: its vortex's first new vertex, the step between
        # the vortex's faces, and the element at which the first of them has this corner.
        self._lettered_sides = np.array(sorted(circuits.letters), dtype=np.int64)
        self._hubs = np.zeros((3, len(self._lettered_sides)), dtype=np.int64)
        self._rims: list[tuple[Vertices, Vertices]] = []
        for orbit in vortex_orbits(circuits):
            self._add_vortex(orbit, len(old) + len(self._rims))
        is_lettered = np.zeros(len(circuits.current), dtype=bool)
        is_lettered[self._lettered_sides[self._hubs[1] > 0]] = True
        self._lettered = [np.flatnonzero(np.roll(is_lettered[x], -1)) for x in self._logs]
        self.vertex_count = len(old) + len(self._rims)
        # The twisted edges from old vertices to new ones, in the order of their old ends.
        ends = np.concatenate([old[:0], *(twisted for _, twisted in self._rims)])
        hubs = np.arange(len(old), self.vertex_count).repeat([len(x) for _, x in self._rims])
        order = ends.argsort(kind="stable")
        self._spoke_ends, self._spoke_hubs = ends[order], hubs[order]

    def _number(self, circuit: Ints, element: Ints) -> Ints:
        circuits = self._circuits
        numbers: Ints = element % circuits.modulus // circuits.spacing * circuits.index
        numbers += self._rank[circuit]
        return numbers

    def _add_vortex(self, orbit: FaceOrbit, first_vertex: int) -> None:
        sides, against = self._circuits.passes(orbit.darts)
        own = self._lettered_sides.searchsorted(sides)
        self._hubs[0, own], self._hubs[1, own] = first_vertex, orbit.period
        self._hubs[2, own] = orbit.elements
        place, elements, is_back = orbit.first_face()
        for shift in range(0, orbit.period, self._circuits.spacing):
            rim = self._number(orbit.circuit[place], elements + shift).astype(np.int32)
            twisted = against[place] ^ is_back ^ self._is_reversed[rim]
            # The new vertex lists its face backwards; or forwards, if that untwists every spoke.
            self._rims.append((rim, rim[:0]) if twisted.all() else (rim[::-1], rim[twisted][::-1]))

    def rotation(self, x: int) -> tuple[Vertices, Vertices]:
        """The neighbours of a vertex in order, and those on twisted edges."""
        if x >= len(self._element_of):
            return self._rims[x - len(self._element_of)]
        circuits, is_reversed, element = self._circuits, self._is_reversed, self._element_of[x]
        sides, at = self._logs[self._circuit_of[x]], self._lettered[self._circuit_of[x]]
        around = self._number(circuits.circuit[sides ^ 1], element + circuits.current[sides])
        twisted = around[circuits.starred[sides // 2] ^ is_reversed[around] ^ is_reversed[x]]
        if len(at):
            own = self._lettered_sides.searchsorted(sides[(at + 1) % len(sides)])
            first, period, corner = self._hubs[:, own]
            new = first + (element - corner) % period // circuits.spacing
            around = np.insert(around, at + 1, new)
            spokes = slice(*self._spoke_ends.searchsorted([x, x + 1]))
            twisted = np.append(twisted, self._spoke_hubs[spokes])
        return around[:: -1 if is_reversed[x] else 1], twisted

    def signed_rotations(self) -> SignedRotations:
        for x in range(self.vertex_count):
            around, twisted = self.rotation(x)
            yield x, around.tolist(), twisted.tolist()
