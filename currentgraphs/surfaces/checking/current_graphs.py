"""A family of current graphs as data, and the triangles that it gives.

The surface's vertices are the elements of Z_v and the letters of the vortices, so v is n less the
number of letters. The index k divides v. *Circuit* c is the elements x ≡ c (mod k), and x → x + k
is a symmetry. So the neighbours of x, less x, form the same cycle for a whole circuit: its *log*.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from math import gcd
from typing import NamedTuple

from ...symbolic.kernel import (
    INDICES,
    ONE,
    ZERO,
    Poly,
    StepBudget,
    Values,
    define,
    divide,
    is_nonnegative,
    require,
)
from .log_identities import Entry, StretchData, TupleRun, linear, reduced, slope


class VertexData(NamedTuple):
    """The currents (a, b, d) give the faces (x, x+a, x+a+b). An end (a) gives (x, x+a, x+2a), once.

    x is each element of the `circuit`, or of Z_v. A `loop` is (index, first, last, step).
    """

    currents: Sequence[str]
    circuit: int | None = None
    loop: tuple[str, str, str, int] | None = None


class VortexData(NamedTuple):
    """From each x, walk by the currents once. A step from p to q gives the face (letter, p, q)."""

    letter: str
    currents: Sequence[str]
    circuit: int | None = None


class ParameterData(NamedTuple):
    """The parameter takes each value from `least` on that is one of `residues` mod `modulus`."""

    name: str
    least: int
    modulus: int = 1
    residues: Sequence[int] = (0,)


class ClassData(NamedTuple):
    """What was guessed for s = `first`, `first` + period, and so on. None of it is trusted.

    There is a log for each circuit. (letter, x, j) says that x has place j round that vortex.
    """

    first: int
    logs: Sequence[Sequence[str | StretchData]]
    places: Sequence[tuple[str, str, str]] = ()


class SurfaceData(NamedTuple):
    """The faces embed K_n with the least genus, or they are a triangular embedding of K_n − K_r.

    r is `missing`. The faces are those of the vertices and vortices, after the *trade* of `removed`
    for `added`.
    """

    n: str
    missing: int | None
    orientable: bool
    index_k: int
    parameter: ParameterData | None
    vertices: Sequence[VertexData] = ()
    vortices: Sequence[VortexData] = ()
    removed: Sequence[Sequence[str]] = ()
    added: Sequence[Sequence[str]] = ()
    period: int = 1
    classes: Sequence[ClassData] = ()


class Triangles:
    """The faces before the trade, where the parameter is `start` + `period`·t for t = 0, 1, ...

    With a period of 0 this is one instance, and every number is a constant.
    """

    def __init__(self, family: SurfaceData, start: int, period: int = 0) -> None:
        self.family, self.k = family, family.index_k
        self.names: Values = {}
        if family.parameter:
            define(self.names, family.parameter.name, Poly({(): start, ("t",): period}))
        self.letters, taken = [vortex.letter for vortex in family.vortices], dict(self.names)
        for letter in self.letters:
            define(taken, letter, ZERO)
        self.n = linear(family.n, self.names)
        self.v = self.n - len(self.letters)
        require(is_nonnegative(self.v - 3), "the group has fewer than 3 elements")
        require(self.k > 0 and not divide(self.v, self.k)[1], "the index does not divide v")
        for circuit in [x.circuit for x in family.vertices] + [x.circuit for x in family.vortices]:
            require(circuit is None or 0 <= circuit < self.k, "a circuit is past the index")
        self.vertices = [self.currents_of(vertex) for vertex in family.vertices]
        # The partial sums of each vortex, from 0 to its excess.
        self.walks = {
            letter: [ZERO, *accumulate(linear(x, self.names) for x in currents)]
            for letter, currents, _ in family.vortices
        }

    def entry(self, text: str) -> Entry:
        return text if text in self.letters else linear(text, self.names)

    def in_group(self, x: Entry) -> Entry:
        return x if isinstance(x, str) else reduced(x, self.v)

    def element(self, text: str) -> Entry:
        return self.in_group(self.entry(text))

    def spacing(self, circuit: int | None) -> int:
        """Return the distance between the elements x that a vertex or a vortex starts from."""
        return 1 if circuit is None else self.k

    def currents_of(self, vertex: VertexData) -> tuple[list[Poly], list[int], Poly]:
        """Return the first currents of a loop, their steps, and its number of turns."""
        names, turns = dict(self.names), ONE
        if vertex.loop:
            index, first, last, step = vertex.loop
            require(step, "a loop has the step 0")
            turns = divide(linear(last, names) - linear(first, names), step)[0] + 1
            if not is_nonnegative(turns - 1):
                return [], [], ZERO
            define(names, index, linear(first, names) + INDICES[0] * step)
        require(len(vertex.currents) in (1, 3), "a vertex has neither 1 nor 3 currents")
        currents = [linear(x, names) for x in vertex.currents]
        steps = [x.terms.get(("0",), 0) for x in currents]
        starts = [x - INDICES[0] * step for x, step in zip(currents, steps, strict=True)]
        # What holds mod v for the first turn and for the step holds for every turn.
        for flow in [starts] if turns == ONE else [starts, [ONE * step for step in steps]]:
            total = sum(flow, ZERO) * (3 // len(flow))
            require(not reduced(total, self.v), "Kirchhoff's law fails")
            stays = len(flow) == 3 or not divide(flow[0], self.spacing(vertex.circuit))[1]
            require(stays, "an end of order 3 leaves its circuit")
        return starts, steps, turns

    def faces(self, m: int) -> Iterator[tuple[int, TupleRun, int]]:
        """Return the faces that start from 0..m−1, as runs. The rest are these plus multiples of m.

        An item is the number of a vertex or vortex, the run, and how many of a face's corners to
        put in the logs. That is 3 for a vertex, and 2 for a vortex, as a letter has no log. It is 1
        for an end, as each of its faces is listed from all three of its vertices.
        """
        for number, (currents, steps, turns) in enumerate(self.vertices):
            circuit = self.family.vertices[number].circuit
            for x in range(circuit or 0, m, self.spacing(circuit)) if turns else ():
                (a, b), (g, h) = (currents * 2)[:2], (steps * 2)[:2]
                yield (
                    number,
                    TupleRun((ONE * x, a + x, a + b + x), (0, g, g + h), turns),
                    len(currents),
                )
        for number, (letter, _, circuit) in enumerate(self.family.vortices, len(self.vertices)):
            for x in range(circuit or 0, m, self.spacing(circuit)):
                for p, q in pairwise(self.walks[letter]):
                    yield number, TupleRun((p + x, q + x, letter), (0, 0, 0)), 2

    def corners(self) -> Iterator[tuple[int, TupleRun]]:
        """Return runs of (x, p, q), where x's log has the corner (p, q), numbered as in `faces`."""
        for number, face, counted in self.faces(self.k):
            for j in range(counted):
                yield number, corner_of(face, j)

    def require_whole_vortices(self) -> None:
        """Require that the walks of each vortex join into one cycle.

        They do if gcd(excess, v) is the spacing of their starts. That gcd divides the resultant of
        two linear forms in t, and so repeats with that period.
        """
        for letter, _, circuit in self.family.vortices:
            excess, v = self.walks[letter][-1], self.v
            period = abs(slope(excess) * v.constant - excess.constant * slope(v))
            if not slope(excess) and not slope(v):
                period = 1
            require(period, f"the excess of {letter} is in proportion to v")
            StepBudget().spend(period)
            for t in range(period):
                common = gcd(excess.constant + slope(excess) * t, v.constant + slope(v) * t)
                require(common == self.spacing(circuit), f"the vortex {letter} splits")


def corner_of(face: TupleRun, j: int) -> TupleRun:
    """Return the vertex in place j of a triangle, and then the other two less that vertex."""
    x, p, q = face.first[j:] + face.first[:j]
    step, *steps = face.steps[j:] + face.steps[:j]
    others = [y if isinstance(y, str) or isinstance(x, str) else y - x for y in (p, q)]
    return TupleRun((x, *others), (step, steps[0] - step, steps[1] - step), face.turns)
