"""Writing tables and grids as a family file, in the claim's own parameter."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..graph import CurrentGraph, cells, shape_of
from ..symbolic.expressions import NAME
from ..symbolic.forms import Form
from ..symbolic.notation import formula, signed_formula
from ..symbolic.polynomials import Polynomial, variable
from .claims import SquareClaim
from .tables import Diagonal, FoundTable


class TableCase(NamedTuple):
    """A table, and the least side of the claim that it serves."""

    table: FoundTable
    first: int


def family_text(
    claim: SquareClaim, seed: int, grids: Mapping[int, CurrentGraph], cases: Sequence[TableCase]
) -> str:
    call = f'heffter find "{claim.text}" --seed {seed}'
    passages = [[f"# Found by computer search: {call}", claim.text]]
    for side, grid in sorted(grids.items()):
        passages.append([f"case {claim.parameter} = {claim.value_at(side)}", *_grid_lines(grid)])
    for case in cases:
        writer = _CaseWriter(claim, case)
        needs_heading = grids or writer.name != claim.parameter
        passages.append([writer.heading(), *writer.lines()] if needs_heading else writer.lines())
    return "\n\n".join(map("\n".join, passages)) + "\n"


def case_text(claim: SquareClaim, case: TableCase) -> str:
    """One table as a family of its own."""
    writer = _CaseWriter(claim, case)
    heading = claim.restated(writer.written(case.table.side), f"{writer.name} >= {writer.least}")
    return "\n".join([heading, *writer.lines()])


def _grid_lines(grid: CurrentGraph) -> list[str]:
    side = shape_of(grid)[0]
    rows = [["."] * side for _ in range(side)]
    for row, column, entry in zip(*(x.tolist() for x in cells(grid)), strict=True):
        rows[row][column] = str(entry)
    width = max(len(text) for row in rows for text in row)
    return [", ".join(text.rjust(width) for text in row) for row in rows]


class _CaseWriter:
    """Writes one table as a case: for the parameter's values modulus·m + residue, m ≥ `least`.

    If the modulus is 1, then m is the parameter itself.
    """

    def __init__(self, claim: SquareClaim, case: TableCase) -> None:
        self._table, self._parameter = case.table, claim.parameter
        seam, period = case.table.side.terms
        self._modulus = (period / claim.growth).numerator
        self.least, self._residue = divmod(claim.value_at(case.first), self._modulus)
        taken = re.findall(NAME, claim.text)
        alias, self._index = (next(x for x in y if x not in taken) for y in ("mtuwxy", "ijlabc"))
        self.name = alias if self._modulus > 1 else claim.parameter
        periods = int(self._modulus * claim.growth) // period
        # L, in terms of m.
        self._length = (variable(self.name) - self.least) * periods + (case.first - seam) // period

    def heading(self) -> str:
        bound = f"{self.name} >= {self.least}"
        if self._modulus == 1:
            return f"case {bound}"
        values = formula(variable(self.name) * self._modulus + self._residue, [self.name])
        return f"case {self._parameter} = {values}, {bound}"

    def lines(self) -> list[str]:
        """The runs and then the single cells, each from the top row down, in aligned columns."""

        def place(diagonal: Diagonal) -> tuple[int, ...]:
            return *self._wrapped(diagonal.rows.first).terms[::-1], diagonal.offset

        lines, diagonals = [], sorted(self._table.diagonals, key=place)
        for are_single in False, True:
            parts = [self._statement(x) for x in diagonals if x.is_single == are_single]
            cell_width, entry_width = (max((len(x[i]) for x in parts), default=0) for i in (0, 1))
            lines += [
                f"{cell:{cell_width}} = {entry:{entry_width}}  {loop}".rstrip()
                for cell, entry, loop in parts
            ]
        return lines

    def _statement(self, diagonal: Diagonal) -> tuple[str, str, str]:
        row, down = self._wrapped(diagonal.rows.first), diagonal.rows.step
        column = row + diagonal.offset
        if diagonal.is_single:
            column = self._wrapped(column)
        r, c = self.written(row, down), self.written(column, down)
        entry = signed_formula(self._term(*diagonal.entries), [self.name], [self._index])
        loop = f"for {self._index} = 1..{self.written(diagonal.length)}"
        return f"A[{r}, {c}]", entry, "" if diagonal.is_single else loop

    def _wrapped(self, position: Form) -> Form:
        """The same row or column, within 1..n for large n."""
        side = self._table.side
        if position.terms[::-1] > side.terms[::-1]:
            return position - side
        return position + side if position.is_constant and position.constant < 1 else position

    def _term(self, first: Form, step: int) -> Polynomial:
        """Return the general term of a progression in L. The index counts from 1."""
        return self._length * first.slopes[0] + first.constant + (variable(self._index) - 1) * step

    def written(self, first: Form, step: int = 0) -> str:
        return formula(self._term(first, step), [self.name], [self._index])
