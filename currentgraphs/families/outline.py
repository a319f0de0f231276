"""What a family file says, in its author's own names: a claim, and cases of formulas."""

from typing import NamedTuple

from ..symbolic.bounds import Bound, Case, Condition, Range
from ..symbolic.polynomials import Polynomial

# Pickles of release 0.4 look for Bound, Case, Condition and Range here.
__all__ = [
    "Block",
    "Bound",
    "Case",
    "Condition",
    "Formula",
    "Heading",
    "Outline",
    "Range",
    "Statement",
]


class Heading(NamedTuple):
    """The claim. `size` is (m, n, s, t), or None if it is about blocks. `relative` is J."""

    bounds: tuple[Bound, ...]
    size: tuple[Polynomial, ...] | None
    relative: Polynomial
    modular: bool
    shiftable: bool
    globally_simple: bool

    @property
    def parameters(self) -> tuple[str, ...]:
        return tuple(bound.name for bound in self.bounds)


class Formula(NamedTuple):
    """A[row, column] = entry, for each value of the indices."""

    row: Polynomial
    column: Polynomial
    entry: Polynomial
    ranges: tuple[Range, ...]
    line: int


class Block(NamedTuple):
    """A full array for each value of the index. `row_lines` has the file line of each row."""

    rows: tuple[tuple[Polynomial, ...], ...]
    ranges: tuple[Range, ...]
    line: int
    row_lines: tuple[int, ...]


Statement = Formula | Block


class Outline(NamedTuple):
    heading: Heading
    cases: tuple[Case, ...]

    def case_at(self, values: dict[str, int]) -> Case | None:
        """The first case that fits these values of the claim's parameters."""
        fitting = (x for x in self.cases if all(c.holds(c.value.at(values)) for c in x.conditions))
        return next(fitting, None)
