"""A family of current graphs at one value of its parameter, evaluated by NumPy.

A face has a *corner* at each of its vertices x. Less x, the corner is two neighbouring entries of
the log of x's circuit. So the corners of a circuit, laid end to end, are its log.
"""

from collections.abc import Iterator, Mapping
from itertools import accumulate, islice, pairwise, takewhile
from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.vectors import Ints
from .._support.wording import listed
from ..embedding.circuits import Log, zero_fault
from ..embedding.darts import require_embeddable
from ..embedding.log_entries import MOST_FAULTS, LogColumns, LogEntries
from ..embedding.logs import dual_graph
from ..embedding.tracing import trace
from ..errors import TooLarge
from ..graph import CurrentGraph
from ..symbolic.notation import assignment
from ..symbolic.polynomials import Polynomial
from .faults import FaultyInstance, SurfaceFault
from .outline import CurrentVertex, SurfaceOutline, TradedFace, Vortex

MAX_SURFACE_ORDER = 3_000_000
_EVERY_CIRCUIT = -1


class _Corners(NamedTuple):
    """Each corner's two entries, its circuit and its line. A letter's code is v or more."""

    before: Ints
    after: Ints
    circuit: Ints
    line: Ints


class SurfaceInstance:
    """One current graph of a family. Nothing is computed until it is asked for.

    A face may be written either way round: the logs follow from the corners, whatever their
    directions, and the twists follow from the logs.
    """

    def __init__(self, outline: SurfaceOutline, values: Mapping[str, int]) -> None:
        self.outline, self.values = outline, dict(values)
        self.vertex_count = outline.heading.vertex_count.at(values)
        self.modulus = self.vertex_count - len(outline.letters)
        self.index = outline.heading.circuit_count
        if self.vertex_count > MAX_SURFACE_ORDER:
            raise TooLarge(
                f"The graph has {self.vertex_count:,} vertices, and the limit is "
                f"{MAX_SURFACE_ORDER:,}."
            )
        require_embeddable(self.index * self.modulus // 2)

    def graph(self) -> CurrentGraph:
        """Return the rotated current graph. Raises FaultyInstance unless each log is whole."""
        return dual_graph(self._log_entries())

    def logs(self) -> list[Log]:
        """Return each circuit's log, from its entry 1, with letters and without stars."""
        return [list(map(self.name_of, log.tolist())) for log in self._coded_logs()]

    def name_of(self, code: int) -> int | str:
        """Return the element or the letter that has this code. Letters have the codes from v on."""
        return code if code < self.modulus else self.outline.letters[code - self.modulus]

    def walk_of(self, face: TradedFace) -> tuple[int, ...]:
        """Return the codes of the vertices of a traded face."""
        return tuple(
            self.modulus + self.outline.letters.index(x) if isinstance(x, str) else self._residue(x)
            for x in face.corners
        )

    def excess(self, vortex: Vortex) -> int:
        return sum(map(self._residue, vortex.currents)) % self.modulus

    def cycles_round(self, vortex: Vortex) -> int:
        """Return the number of cycles in the link of a letter, if the logs are whole."""
        return gcd(self.excess(vortex), self.modulus) // self._elements(vortex.circuit).step

    def cycle_at(self, vortex: Vortex, element: int) -> int:
        """Return a number for the cycle round a vortex that passes through this element."""
        places = accumulate(map(self._residue, vortex.currents), initial=0)
        starts = (element - place for place in places)
        start = next((x for x in starts if vortex.circuit in (None, x % self.index)), element)
        return start % gcd(self.excess(vortex), self.modulus)

    def triangles(self) -> Iterator[tuple[int, ...]]:
        """Return every face before the trade, as its codes in increasing order. There are O(n²)."""
        v = self.modulus
        for vertex, count in self._loops():
            for a, *others in zip(*self._currents(vertex, count).tolist(), strict=True):
                b, starts = others[0] if others else a, self._elements(vertex.circuit)
                faces = [tuple(sorted((x, (x + a) % v, (x + a + b) % v))) for x in starts]
                yield from faces if others else dict.fromkeys(faces)
        for letter, vortex in enumerate(self.outline.vortices, v):
            for x in self._elements(vortex.circuit):
                for p, q in pairwise(accumulate(map(self._residue, vortex.currents), initial=x)):
                    yield *sorted((p % v, q % v)), letter

    def require_lawful(self) -> None:
        """Raise FaultyInstance unless there is a group for the index, and Kirchhoff's law holds."""
        n, v, line = self.vertex_count, self.modulus, (self.outline.heading.line,)
        if n < 3:
            message = f"a face needs three vertices, and n is {n}"
            raise FaultyInstance([SurfaceFault("group", message, line)])
        if v < 1:
            message = f"the group is empty, as n is {n} and there are {n - v} letters"
            raise FaultyInstance([SurfaceFault("group", message, line)])
        if v % self.index:
            message = f"the index, {self.index}, does not divide the order of the group, {v}"
            raise FaultyInstance([SurfaceFault("group", message, line)])
        broken = filter(None, map(self._kirchhoff_fault, self.outline.vertices))
        if faults := list(islice(broken, MOST_FAULTS)):
            raise FaultyInstance(faults)

    def _residue(self, value: Polynomial, turn: Mapping[str, int] | None = None) -> int:
        return value.at({**self.values, **(turn or {})}) % self.modulus

    def _elements(self, circuit: int | None) -> range:
        return range(self.modulus) if circuit is None else range(circuit, self.modulus, self.index)

    def _turns(self, vertex: CurrentVertex) -> tuple[int, list[dict[str, int]]]:
        """Return the number of turns of a vertex's loop, and its index on the first two."""
        for loop in vertex.ranges:
            first = loop.first.at(self.values)
            turns = [{loop.name: first}, {loop.name: first + loop.step}]
            return max(loop.length.at(self.values), 0), turns
        return 1, [{}, {}]

    def _kirchhoff_fault(self, vertex: CurrentVertex) -> SurfaceFault | None:
        """Return the first failure of the law, if any. The sum is linear, so two turns decide."""
        count, turns = self._turns(vertex)
        for turn in turns[:count]:
            currents = [x.at(self.values | turn) for x in vertex.currents]
            if sum(currents if currents[1:] else 3 * currents) % self.modulus:
                fault = (
                    f"{listed(currents)} sum to {sum(currents)}, which is not 0 mod {self.modulus}"
                    if currents[1:]
                    else f"the end {currents[0]} does not have order 3 in Z_{self.modulus}"
                )
                where = f" at {assignment(turn)}" if turn else ""
                message = f"Kirchhoff's law fails{where}: {fault}"
                return SurfaceFault("kirchhoff", message, (vertex.line,))
        return None

    def _loops(self) -> Iterator[tuple[CurrentVertex, int]]:
        """Return each vertex that has a turn, and its number of turns. A huge loop is cut short."""
        # Past this many turns some current repeats, whichever faces the trade removes.
        room = 2 * self.index * self.vertex_count + len(self.outline.removed)
        for vertex in self.outline.vertices:
            if count := min(self._turns(vertex)[0], room):
                yield vertex, count
            room -= count

    def _currents(self, vertex: CurrentVertex, count: int) -> Ints:
        """Return a row for each current of a vertex, with its residues on the first turns."""
        turns = self._turns(vertex)[1]
        first, second = np.array([[[self._residue(x, y)] for x in vertex.currents] for y in turns])
        currents: Ints = (first + (second - first) * np.arange(count)) % self.modulus
        return currents

    def _corners(self) -> _Corners:
        self.require_lawful()
        rows = [row for vortex in self.outline.vortices for row in self._vortex_corners(vortex)]
        columns = [np.array(rows, dtype=np.int32).reshape(-1, 4).T]
        for vertex, count in self._loops():
            columns += self._vertex_corners(vertex, count)
        return _Corners(*np.concatenate(columns, axis=1))

    def _vertex_corners(self, vertex: CurrentVertex, count: int) -> Iterator[NDArray[np.int32]]:
        """Return the corners of the first turns of a loop, as the four rows of `_Corners`."""
        v, currents = self.modulus, self._currents(vertex, count)
        is_end, place = len(currents) == 1, np.zeros(count, dtype=np.int64)
        for side in range(1 if is_end and vertex.circuit is None else 3):
            before, after = currents[(side - 1) % len(currents)], currents[side % len(currents)]
            circuit = place + _EVERY_CIRCUIT
            if vertex.circuit is not None:
                circuit = (vertex.circuit + place) % self.index
                place = place + after
            rows = np.array([-before % v, after, circuit, np.full(count, vertex.line)], np.int32)
            # The three corners of an end are one, unless they lie in different circuits.
            yield rows[:, after % self.index != 0] if is_end and side else rows

    def _vortex_corners(self, vortex: Vortex) -> Iterator[tuple[int, int, int, int]]:
        letter = self.modulus + self.outline.vortices.index(vortex)
        steps = list(map(self._residue, vortex.currents))
        circuits = [
            _EVERY_CIRCUIT if vortex.circuit is None else x % self.index
            for x in accumulate(steps, initial=vortex.circuit or 0)
        ]
        for step, start, end in zip(steps, circuits, circuits[1:], strict=False):
            yield letter, step, start, vortex.line
            yield -step % self.modulus, letter, end, vortex.line

    def _coded_logs(self) -> list[Ints]:
        """Return each circuit's log, from its entry 1. Raises FaultyInstance."""
        corners, logs = self._corners(), []
        turns = sum(self._turns(x)[0] for x in self.outline.vertices)
        is_cut_short = turns > sum(count for _, count in self._loops())
        for circuit in range(self.index):
            own = (corners.circuit == circuit) | (corners.circuit == _EVERY_CIRCUIT)
            lines = corners.line[own]
            # Corner j has the ends 2j and 2j + 1.
            ends = np.stack([corners.before[own], corners.after[own]], axis=1).ravel()
            found = self._entry_faults(circuit, ends, lines)
            if is_cut_short:
                # Some log has a repeat. What seems to be missing may be in the turns left out.
                found = takewhile(lambda fault: fault.kind == "repeat", found)
            if faults := list(islice(found, MOST_FAULTS)):
                raise FaultyInstance(faults)
            if is_cut_short:
                continue
            places, totals = np.arange(len(ends)), np.zeros(self.vertex_count, dtype=np.int64)
            np.add.at(totals, ends, places)
            mate = totals[ends] - places
            start = min(np.flatnonzero(ends == 1).tolist(), key=lambda end: end % 2)
            # Each cycle of corners is found once in each direction.
            cycles = trace(mate[places ^ 1], [start])
            if cycles.number > 2:
                short = cycles.cycle(int(np.diff(cycles.bounds).argmin()))
                shown = listed(list(map(self.name_of, ends[short[:8]].tolist())))
                message = (
                    f"log [{circuit}] closes early, after {len(short):,} of its {len(ends) // 2:,} "
                    f"entries{', among them' if len(short) > 8 else ':'} {shown}"
                )
                raise FaultyInstance([SurfaceFault("short log", message, _lines_of(short, lines))])
            logs.append(ends[cycles.cycle(0)])
        return logs

    def _entry_faults(self, circuit: int, ends: Ints, lines: Ints) -> Iterator[SurfaceFault]:
        """Return a fault for each entry that does not lie between two corners, repeats first.

        A letter may be absent from a log.
        """
        counts = np.bincount(ends, minlength=self.vertex_count)

        def blamed(code: int) -> tuple[int, ...]:
            return _lines_of(np.flatnonzero(ends == code), lines)

        if counts[0]:
            yield SurfaceFault("repeat", zero_fault(circuit), blamed(0))
        counts[0] = 2
        for code in map(int, np.flatnonzero(counts > 2)):
            message = f"in log [{circuit}], {self.name_of(code)} appears more than once"
            yield SurfaceFault("repeat", f"a current repeats: {message}", blamed(code))
        for code in map(int, np.flatnonzero(counts == 1)):
            message = f"log [{circuit}] breaks off at {self.name_of(code)}, which has one corner"
            yield SurfaceFault("missing", message, blamed(code))
        for code in map(int, np.flatnonzero(counts[: self.modulus] == 0)):
            yield SurfaceFault("missing", f"the current {code} is missing from log [{circuit}]")

    def _log_entries(self) -> LogEntries:
        v, logs = self.modulus, self._coded_logs()
        letters = {
            circuit * (v - 1) + (place - rank) % (v - 1): str(self.name_of(log[place]))
            for circuit, log in enumerate(logs)
            for rank, place in enumerate(np.flatnonzero(log >= v).tolist())
        }
        before, currents, after = (
            np.concatenate([np.roll(log, shift)[log < v] for log in logs]) for shift in (1, 0, -1)
        )
        bounds, no_stars = np.arange(self.index + 1) * (v - 1), np.zeros(len(currents), dtype=bool)
        entries = LogEntries(LogColumns(currents.astype(np.int64), no_stars, letters, bounds), v)
        # An edge is plain if the vertex before it at one end is the vertex after it at the other.
        seen = np.where(before < v, (before - currents) % v, before)
        entries.starred = seen != after[entries.reverse]
        return entries


def _lines_of(ends: Ints, lines: Ints) -> tuple[int, ...]:
    """Return the lines that give these ends of corners. `lines` has the line of each corner."""
    return tuple(np.unique(lines[ends // 2]).tolist())
