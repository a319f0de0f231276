"""A family at one value of each parameter, evaluated by NumPy."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._support.limits import MAX_CURRENT, MAX_DIGITS, require_buildable
from .._support.vectors import CACHEFUL, Ints, cachefuls, row_batches
from ..errors import Invalid, TooLarge
from ..graph import CurrentGraph, from_cells
from .statements import COLUMN, ENTRY, ROW, Blocks, Cells, Claim, Repeat, runs_of

Totals = NDArray[np.object_]
_ONCE = Repeat(1, (0, 0, 0))


class _Sweep(NamedTuple):
    """The terms first + step·i + outer_step·j, for 0 ≤ i < length and 0 ≤ j < times."""

    first: int
    step: int
    length: int
    outer_step: int
    times: int

    @property
    def extremes(self) -> tuple[int, int]:
        a, b = self.step * (self.length - 1), self.outer_step * (self.times - 1)
        return self.first + min(a, 0) + min(b, 0), self.first + max(a, 0) + max(b, 0)

    def sums(self) -> tuple[int, int]:
        """The sum of the terms, and that of their squares, from their mean and their variance."""
        count, twice_mean = self.length * self.times, sum(self.extremes)
        spread = self.step**2 * (self.length**2 - 1) + self.outer_step**2 * (self.times**2 - 1)
        return count * twice_mean // 2, count * (3 * twice_mean**2 + spread) // 12


class Instance:
    """One array of a family. It is cheap to make, as no cell is computed until it is asked for.

    `values` names the array, where the claim's own parameters do not.
    """

    def __init__(
        self,
        claim: Claim,
        statements: Sequence[Cells | Blocks],
        point: tuple[int, ...],
        values: dict[str, int] | None = None,
    ) -> None:
        self.claim, self.statements, self.point = claim, statements, point
        own = zip(claim.parameters, point, strict=True)
        self.values = {p.name: p.value(x) for p, x in own} if values is None else values
        repeated = [(x.run, x.repeat) for x in statements if isinstance(x, Cells) and x.repeat]
        single = [x for x in statements if not (isinstance(x, Cells) and x.repeat)]
        self.runs, sides = runs_of(single, claim.relative * 0, lambda x: x.at(point) > 0)
        self._repeats = [_ONCE] * len(self.runs)
        for run, repeat in repeated:
            if repeat.times > 0:
                self.runs.append(run)
                self._repeats.append(repeat)
        self.lengths = [run.length.at(point) for run in self.runs]
        self._sizes = [x * y.times for x, y in zip(self.lengths, self._repeats, strict=True)]
        self.arc_count = sum(self._sizes)
        self.relative = claim.relative.at(point)
        m, n, *degrees = (x.at(point) for x in claim.size or sides)
        self.shape = m, n
        # The claim's s and t. A claim about blocks has none.
        self.degrees = tuple(degrees)
        self.claimed_arcs = m * degrees[0] if degrees else self.arc_count

    @property
    def extent(self) -> int:
        """The cost of a check: the greatest of the number of entries and the two sides."""
        return max(self.arc_count, self.claimed_arcs, *self.shape)

    def misfit(self) -> str | None:
        """Return why there is no array here: no case fits, or a size is below 1. Else None."""
        if not self.statements:
            return "no case covers these values"
        size = zip(("m", "n", "s", "t"), (*self.shape, *self.degrees), strict=False)
        for name, value in [*(size if self.degrees else ()), ("J", self.relative)]:
            if value < 1:
                return f"the claim's H(m,n;s,t), relative to J, has {name} = {value}"
        return None

    def graph(self) -> CurrentGraph:
        """The graph, unchecked, with its arcs statement by statement."""
        if reason := self.misfit():
            raise Invalid(f"The family gives no array here: {reason}.")
        require_buildable("The instance", self.extent)
        modulus = 2 * self.claimed_arcs + self.relative if self.claim.modular else None
        if not (self.runs or self.degrees):
            return CurrentGraph([], [], [], relative=self.relative)
        columns = self._positions(ROW), self._positions(COLUMN), self._entries()
        return from_cells(self.shape, *columns, modulus=modulus, relative=self.relative)

    def lines_of(self, arcs: Ints) -> tuple[int, ...]:
        """The lines of the file that give these arcs."""
        runs = np.unique(np.searchsorted(np.cumsum(self._sizes), arcs, side="right"))
        return tuple(sorted({self.runs[i].line for i in runs.tolist()}))

    def totals(self) -> Totals:
        """The number of cells, and the sums of their rows, columns, entries and squared entries.

        No cell is computed. The rows and columns are as the formulas give them, not reduced.
        """
        sums = [[x.sums() for x in self._sweeps(part)] for part in (ROW, COLUMN, ENTRY)]
        totals = [sum(x[0] for x in part) for part in sums]
        return np.array([self.arc_count, *totals, sum(x[1] for x in sums[ENTRY])], dtype=object)

    def _progressions(self, part: int) -> list[tuple[int, int, int]]:
        return [
            (run.parts[part].first.at(self.point), run.parts[part].step, length)
            for run, length in zip(self.runs, self.lengths, strict=True)
        ]

    def _sweeps(self, part: int) -> list[_Sweep]:
        """Return each run's terms in this part. An unused step may overflow, so it becomes 0."""
        return [
            _Sweep(first, step if length > 1 else 0, length, steps[part] if times > 1 else 0, times)
            for (first, step, length), (times, steps) in zip(
                self._progressions(part), self._repeats, strict=True
            )
        ]

    def _positions(self, part: int) -> Ints:
        size, end = self.shape[part], 0
        sweeps = [_Sweep((x.first - 1) % size, *x[1:]) for x in self._sweeps(part)]
        positions = _concatenated(sweeps)
        for sweep, count in zip(sweeps, self._sizes, strict=True):
            end += count
            low, high = sweep.extremes
            for piece in cachefuls(positions[end - count : end]) if low < 0 or high >= size else ():
                # NumPy divides by one number far faster than it takes a remainder.
                piece -= piece // size * size
        return positions

    def _entries(self) -> Ints:
        sweeps = self._sweeps(ENTRY)
        for run, sweep in zip(self.runs, sweeps, strict=True):
            if max(map(abs, sweep.extremes)) > MAX_CURRENT:
                raise TooLarge(f"Line {run.line} gives an entry of more than {MAX_DIGITS} digits.")
        return _concatenated(sweeps)

    def blocks(self, shape: tuple[int, int]) -> Ints:
        """The blocks of one shape, indexed by block, row and column."""
        chosen = [x for x in self.statements if isinstance(x, Blocks) and x.shape == shape]
        lengths = [max(x.length.at(self.point), 0) for x in chosen]
        blocks, end = np.empty((sum(lengths), shape[0] * shape[1]), dtype=np.int64), 0
        for statement, length in zip(chosen, lengths, strict=True):
            cells = [(x.first.at(self.point), x.step) for row in statement.rows for x in row]
            firsts, steps = np.array(cells).T
            own, end = blocks[end : end + length], end + length
            for batch in row_batches(*own.shape):
                np.multiply(np.arange(*batch.indices(length))[:, None], steps, out=own[batch])
                own[batch] += firsts
        return blocks.reshape(-1, *shape)

    def on_band(self, first_diagonal: int) -> Ints:
        """The rows of a square on consecutive diagonals, each starting at `first_diagonal`."""
        n, k = self.shape[0], self.degrees[0]
        rows = np.zeros((n, k), dtype=np.int64)
        pieces = []
        parts = map(self._progressions, (ROW, COLUMN, ENTRY))
        for (row, down, length), (column, *_), (entry, rise, _) in zip(*parts, strict=True):
            place, down = (column - row - first_diagonal) % n, down or 1
            while length:
                cells = rows[(row - 1) % n :: down, place][:length]
                pieces.append((cells, entry, rise))
                row, entry = row + down * len(cells), entry + rise * len(cells)
                length -= len(cells)
        # The runs share rows, so a batch of rows is filled by all of them while it is in the cache.
        counting = np.arange(min(n, CACHEFUL // 16))
        for start in range(0, n, len(counting)):
            pieces = [piece for piece in pieces if len(piece[0]) > start]
            for cells, entry, rise in pieces:
                part = cells[start : start + len(counting)]
                np.add(counting[: len(part)] * rise, entry + rise * start, out=part)
        return rows


def _concatenated(sweeps: Sequence[_Sweep]) -> Ints:
    """The terms of each sweep in turn, as running sums of their differences."""
    table = np.array(sweeps, dtype=np.int64).reshape(-1, 5)
    times = table[:, -1]
    firsts, steps, lengths, outer_steps, _ = table.repeat(times, axis=0).T
    firsts += outer_steps * (np.arange(len(firsts)) - (times.cumsum() - times).repeat(times))
    terms = steps.repeat(lengths)
    jumps = firsts.copy()
    jumps[1:] -= (firsts + steps * (lengths - 1))[:-1]
    terms[lengths.cumsum() - lengths] = jumps
    sums: Ints = terms.cumsum(out=terms)
    return sums
