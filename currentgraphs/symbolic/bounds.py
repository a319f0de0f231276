"""The values that a family covers: its parameters' bounds, its cases and its indices' ranges."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from .polynomials import Polynomial


class Bound(NamedTuple):
    """A parameter is at least `least`, rounded up, and has one of the `residues`.

    `least` is linear in the parameters before it.
    """

    name: str
    least: Polynomial
    modulus: int = 1
    residues: tuple[int, ...] = (0,)

    def least_at(self, earlier: Mapping[str, int]) -> int:
        """The bound, rounded up, at these values of the earlier parameters."""
        return -(-self.least).at(earlier)

    def firsts_from(self, start: int) -> list[int]:
        """The first value of each residue class from `start` on, in order."""
        return sorted(start + (x - start) % self.modulus for x in self.residues)

    def has_residue(self, value: int) -> bool:
        return value % self.modulus in self.residues


class Condition(NamedTuple):
    """`value` is at least 0, or with `residues` it is one of them mod `modulus`.

    The modulus 0 makes that an equation. `value` is linear, with integer coefficients.
    """

    value: Polynomial
    modulus: int = 0
    residues: tuple[int, ...] = ()

    def holds(self, value: int) -> bool:
        if not self.residues:
            return value >= 0
        return (value % self.modulus if self.modulus else value) in self.residues


class Range(NamedTuple):
    """An index goes from `first` to `last` in steps of `step`, as written on a `line`.

    `is_written` is false for the implicit index of `diag`.
    """

    name: str
    first: Polynomial
    last: Polynomial
    step: int
    line: int
    is_written: bool = True

    @property
    def length(self) -> Polynomial:
        """The number of values, where that is not negative."""
        return (self.last - self.first).over(self.step) + 1


class Case(NamedTuple):
    """Statements for the values that meet the `conditions`, and that no earlier case takes.

    `case n = 4m+1` brings in the alias m = (n-1)/4. A file with no cases has one, on `line` 0.
    """

    conditions: tuple[Condition, ...] = ()
    aliases: tuple[tuple[str, Polynomial], ...] = ()
    statements: tuple[Any, ...] = ()
    line: int = 0
