"""Tables of formulas for one residue class of n, and the large L at which they are sought."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

from .._support.vectors import Ints
from ..arrays.existence import Request
from ..kirchhoff import group_order, least_residues
from ..symbolic.forms import Form, Progression

_Values = TypeVar("_Values", int, Ints)


class Diagonal(NamedTuple):
    """`length` cells down a diagonal. The forms are in L, and rows count from 1."""

    length: Form
    rows: Progression
    # The column of a cell is its row plus this.
    offset: int
    entries: Progression

    @property
    def is_single(self) -> bool:
        return self.rows.step == 0


def single_cell(row: Form, offset: int, entry: Form) -> Diagonal:
    return Diagonal(row.number(1), Progression(row, 0), offset, Progression(entry, 0))


class FoundTable(NamedTuple):
    """Formulas for the arrays of side `side`, a form in L."""

    side: Form
    diagonals: list[Diagonal]


@dataclass(frozen=True)
class Trial:
    """A search for the arrays of side period·L + seam, with the clauses of `request`."""

    request: Request
    period: int
    seam: int

    def with_seam_from(self, least: int) -> "Trial":
        """Return this trial with its shortest seam of `least` rows or more, in the same class."""
        return replace(self, seam=least + (self.seam - least) % self.period)

    @property
    def k(self) -> int:
        return self.request.s

    @property
    def side(self) -> Form:
        return Form((self.seam, self.period))

    @property
    def units(self) -> int:
        """The number of cells in a period. To first order, the support is 0..units·L."""
        return self.period * self.k

    @property
    def subgroup_step(self) -> int:
        """The distance between elements of the subgroup, in units of L, ignoring constants."""
        return 2 * self.units // self.request.relative

    @cached_property
    def length(self) -> int:
        """The L at which the search runs: so large that Σ(aL + b) = 0 forces Σa = Σb = 0."""
        return 4 * self.k * (self.seam // self.period + 4)

    @cached_property
    def order(self) -> int:
        """The order of the group at the L of the search."""
        return group_order(self.side.at([self.length]) * self.k, self.request.relative)

    def reduced(self, value: int) -> int:
        return least_residues(value, self.order) if self.request.modular else value

    def form(self, value: int) -> Form:
        """The aL + b that takes this value at the L of the search."""
        slope = self.slope(value)
        return Form((value - slope * self.length, slope))

    def slope(self, values: _Values) -> _Values:
        """Return the a of each value aL + b: the nearest whole number of units."""
        return (4 * self.units * values + self.order) // (2 * self.order)

    def value_near(self, half_units: int) -> int:
        """Return the value nearest to this many half units, at the L of the search."""
        return (half_units * self.order + 2 * self.units) // (4 * self.units)

    @cached_property
    def support(self) -> int:
        """The absolute values to use, as a bitset."""
        relative = self.request.relative
        return bitset(1, 1, self.order // 2) & ~bitset(0, self.order // relative, relative)


def bitset(first: int, step: int, count: int) -> int:
    """An increasing progression, as an integer with a bit for each term."""
    return ((1 << step * count) - 1) // ((1 << step) - 1) << first


def members(bits: int) -> list[int]:
    found = []
    while bits:
        found.append(top := bits.bit_length() - 1)
        bits ^= 1 << top
    return found[::-1]
