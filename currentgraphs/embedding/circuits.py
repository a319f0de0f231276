"""The circuits of a rotated current graph, and the group elements that its derived vertices take.

The theory is that of Ringel's Map Color Theorem, and of chapter 4 of Gross and Tucker's
Topological Graph Theory, for cyclic groups.
"""

from functools import cached_property
from math import gcd

import numpy as np

from .._support.advice import operation
from .._support.vectors import Ints, are_distinct, ranking
from .._support.wording import counted
from ..errors import BadArgument, Contradiction
from ..graph import CurrentGraph
from ..graph.arcs import Flags, corner_letters
from ..graph.rotation_data import dead_ends, has_twists, starred_dead_ends
from ..validity import refuse_unrotated_vortices, require_ordinary
from .darts import Darts
from .tracing import Cycles, spanning_tree

# A current is an integer, or a string such as "3*" if it is starred. Other strings are vortices.
Log = list[int | str]
# Starred dead ends split a vertex's corners into groups, and only some groups may be vortices.
# This marks the corners of the others.
NO_LETTER = "-"


class Circuits:
    """The faces of the current graph's own rotation system. Each runs along sides of arcs.

    Side 2i of arc i logs its current, and side 2i + 1 the negative. With no twists, a circuit
    runs along side d as it leaves by dart d. An arc is starred if both its sides run the same way.

    The derived vertices of circuit c are the elements of the coset `offset[c]` + `spacing`·Z_v:
    that is one component of the derived embedding. If the offsets differ mod the index, they
    number the circuits, as the additive rule does. Circuit 0 holds the rotation's first dart.
    """

    def __init__(self, graph: CurrentGraph) -> None:
        require_ordinary(graph)
        refuse_unrotated_vortices(graph)
        if graph.rotation is None:
            raise BadArgument(
                "The graph carries no rotation. Give its logs, or GraphML with a rotation; "
                f"for a Heffter array, {operation('embed')} looks for one."
            )
        self.graph, self.darts = graph, Darts(graph)
        self.modulus = self.darts.modulus
        self.current: Ints = (
            np.stack([graph.current, -graph.current], axis=1).ravel() % self.modulus
        )
        self._rotation = graph.rotation
        self._system = self.darts.system(graph.rotation)
        self._follow(self._system.faces(graph.rotation[:1]))
        self.index = self._cycles.number
        if has_twists(graph):
            self._direct()
        self.starred[starred_dead_ends(graph)] = True

        found = self._cycles.cycle_of()
        offset, self._loops = self._potentials(found, self.current, self.modulus)
        self.spacing = gcd(int(np.gcd.reduce(self._loops)), self.modulus)
        residues = offset % self.spacing % self.index
        self.is_additive = (
            self.spacing % self.index == 0 and len(set(residues.tolist())) == self.index
        )
        self._found = ranking(residues) if self.is_additive else np.arange(self.index)
        self.circuit: Ints = ranking(self._found)[found]
        self._base: Ints = offset[self._found]
        self.offset: Ints = self._base % self.spacing
        self.letters = self._letters()
        self.dead_ends = dead_ends(graph)
        # The way back from a dead end is not logged.
        self.is_logged = ~np.isin(self.darts.vertex[self.dart], self.dead_ends)

    def _follow(self, faces: Cycles) -> None:
        self._cycles = Cycles(self.sides(faces.walk), faces.bounds)
        self._moves = np.empty_like(faces.walk)
        self._moves[self._cycles.walk] = faces.walk
        # For each side: the dart by which its circuit enters it, and whether in the reversed sense.
        self.dart, self.is_reversed = self._system.split(self._moves)
        self.starred: Flags = self.dart[::2] == self.dart[1::2]

    def sides(self, moves: Ints) -> Ints:
        """The side along which each move runs. A dart is a move in the normal sense."""
        if self._system.twisted is None:
            return moves
        sides: Ints = moves % self._system.size & ~1 | self._system.far_side(moves, self._is_tail)
        return sides

    @cached_property
    def _is_tail(self) -> Flags:
        return np.tile([True, False], self.graph.arc_count)

    def _direct(self) -> None:
        """Direct the circuits so that a spanning tree's arcs have the stated stars, or no stars."""
        unwanted = self.starred if self.graph.starred is None else self.starred ^ self.graph.starred
        found = self._cycles.cycle_of()
        backward = self._potentials(found, unwanted.repeat(2).astype(np.int64), 2)[0]
        if backward.any():
            sides, bounds = self._cycles.mirrored(backward == 1)
            moves = self._moves[sides]
            is_turned = backward.repeat(np.diff(bounds))
            self._follow(Cycles(np.where(is_turned, self._system.retraced(moves), moves), bounds))

    @property
    def order(self) -> int:
        """How many derived vertices each circuit has."""
        return self.modulus // self.spacing

    def _potentials(self, found: Ints, voltage: Ints, modulus: int) -> tuple[Ints, Ints]:
        """The net voltage along the tree to each circuit, and round the loop through each side."""
        across = found[np.arange(len(found)) ^ 1]
        potential = np.zeros(self.index, dtype=np.int64)
        reached = 1
        for sides in spanning_tree(self._cycles, across):
            potential[across[sides]] = (potential[found[sides]] + voltage[sides]) % modulus
            reached += len(sides)
        if reached < self.index:
            raise BadArgument(
                f"The current graph is in pieces: only {reached} of its {self.index} circuits "
                "meet. Give each piece by itself."
            )
        return potential, (potential[found] + voltage - potential[across]) % modulus

    @cached_property
    def _orientation(self) -> tuple[Ints, bool] | None:
        """A parity for each circuit, and whether it alternates along the circuit's coset.

        The surface is orientable if the parity of the stars round a loop is a homomorphic image
        of its voltage. A cyclic group has at most one map onto Z_2.
        """
        if not self.starred.any():
            return np.zeros(self.index, dtype=np.int64), False
        stars = self.starred.repeat(2).astype(np.int64)
        parity, loops = self._potentials(self._cycles.cycle_of(), stars, 2)
        if not loops.any():
            return parity[self._found], False
        if self.order % 2 == 0 and np.array_equal(loops, self._loops // self.spacing % 2):
            return parity[self._found], True
        return None

    @property
    def is_orientable(self) -> bool:
        """Whether reversing the rotations at some derived vertices removes every twist."""
        return self._orientation is not None

    def to_reverse(self, circuit: Ints, element: Ints) -> Flags:
        """Which of these derived vertices to reverse, to remove every twist if that can be done."""
        if self._orientation is None:
            return np.zeros(len(circuit), dtype=bool)
        parity, alternates = self._orientation
        place = (element - self._base[circuit]) // self.spacing
        odd: Flags = (parity[circuit] + (place if alternates else 0)) % 2 == 1
        return odd

    def _letters(self) -> dict[int, str]:
        """The letter that a circuit passes just before each side that has one."""
        letters = corner_letters(self._rotation, self.darts.starts, self.graph.vortices)
        if len(starred_dead_ends(self.graph)):
            letters = {dart: letter for dart, letter in letters.items() if letter != NO_LETTER}
        if not letters:
            return {}
        corners = self._system.corners(self._moves)
        sides = np.flatnonzero(np.isin(corners, list(letters)))
        return dict(
            zip(sides.tolist(), map(letters.__getitem__, corners[sides].tolist()), strict=True)
        )

    def around(self, vertex: int) -> Ints:
        """The darts of a vertex, in their order."""
        return self._rotation[self.darts.starts[vertex] : self.darts.starts[vertex + 1]]

    def passes(self, darts: Ints) -> tuple[Ints, Flags]:
        """Return the side that a circuit takes after the corner before each dart.

        Also return whether the circuit runs against the rotation there.
        """
        sides = self.sides(darts)
        against = self._moves[sides] != darts
        return np.where(against, self._next_side[sides], sides) if against.any() else sides, against

    @cached_property
    def _next_side(self) -> Ints:
        return self._cycles.successors()

    def walk(self, circuit: int) -> Ints:
        """All the sides of a circuit, from one with the least current."""
        sides = self._cycles.cycle(int(self._found[circuit]))
        return np.roll(sides, -int(self.current[sides].argmin()))

    def logged(self, circuit: int) -> Ints:
        sides = self.walk(circuit)
        return sides[self.is_logged[sides]]

    def log(self, circuit: int) -> Log:
        sides = self.logged(circuit)
        currents: Log = self.current[sides].tolist()
        for place in np.flatnonzero(self.starred[sides // 2]).tolist():
            currents[place] = f"{currents[place]}*"
        if not self.letters:
            return currents
        letters = map(self.letters.get, np.roll(sides, -1).tolist())
        return [x for pair in zip(currents, letters, strict=True) for x in pair if x is not None]

    def require_agreement(self) -> None:
        """No log may name a neighbour twice, nor the vertex itself."""
        sides = np.flatnonzero(self.is_logged)
        currents = self.current[sides]
        if currents.all() and are_distinct(self.circuit[sides] * self.modulus + currents):
            return
        keys = np.stack([currents, self.circuit[sides ^ 1], self.circuit[sides]])
        faults = [
            zero_fault(x) for x in keys[2, (keys[0] == 0) & (keys[1] == keys[2])][:1].tolist()
        ]
        keys = keys[:, np.lexsort(keys)]
        repeats, counts = np.unique(
            keys[:, 1:][:, ~np.diff(keys).any(axis=0)], axis=1, return_counts=True
        )
        for (current, _, circuit), count in zip(repeats.T.tolist(), counts.tolist(), strict=True):
            faults.append(repeat_fault(circuit, current, count + 1))
        if faults:
            raise Contradiction(faults)


def zero_fault(log: int) -> str:
    return f"log [{log}] holds 0, which would join a vertex to itself"


def repeat_fault(log: int, current: int, count: int) -> str:
    return f"in log [{log}], {current} appears {'twice' if count == 2 else counted(count, 'time')}"
