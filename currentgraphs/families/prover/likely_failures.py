"""Where a counterexample is likely to be, when no argument points to one. All are guesses."""

from collections.abc import Iterator
from itertools import count
from math import gcd

from ..statements import COLUMN, ENTRY, ROW, Cells, Claim
from .argument import Formulas
from .regions import Lattice

Point = tuple[int, ...]
# A smaller step is quick to argue.
_LARGE_STEP = 32
_MOST_STEPS_TRIED = 6


def points_by_sum(dimension: int) -> Iterator[Point]:
    """Every point, in order of the sum of its coordinates."""
    if dimension == 0:
        return iter([()])
    return (point for total in count() for point in _with_sum(total, dimension))


def _with_sum(total: int, dimension: int) -> Iterator[Point]:
    if dimension == 1:
        yield (total,)
        return
    for first in range(total + 1):
        yield from ((first, *rest) for rest in _with_sum(total - first, dimension - 1))


def lines_near_axes(dimension: int) -> Iterator[Lattice]:
    """The lines parallel to an axis, the nearest first.

    Where two parameters must be compared, the values at which they cross come close to an axis.
    """
    for rest in points_by_sum(dimension - 1):
        for j in reversed(range(dimension)):
            yield Lattice((*rest[:j], 0, *rest[j:]), tuple(int(i == j) for i in range(dimension)))


def points_where_steps_repeat(family: Formulas) -> list[Point]:
    """The first points of each axis at which a large step shares a factor with its modulus.

    There a run may come back to a row, a column or a residue mod v that it has already had.
    """
    claim, dimension = family.claim, len(family.claim.parameters)
    parts = (ROW, COLUMN, ENTRY) if claim.modular else (ROW, COLUMN)
    runs = [x.run for x in family.statements if isinstance(x, Cells)]
    steps = {(abs(run.parts[part].step), part) for run in runs for part in parts}
    points: dict[tuple[int, int, int], Point] = {}
    for step, part in sorted(x for x in steps if x[0] >= _LARGE_STEP)[-_MOST_STEPS_TRIED:]:
        for axis in range(dimension):
            for value in range(step):
                point = tuple(value if j == axis else 0 for j in range(dimension))
                if (factor := gcd(step, _modulus(claim, part, point))) > 1:
                    points.setdefault((part, axis, factor), point)
    return sorted(set(points.values()))


def _modulus(claim: Claim, part: int, point: Point) -> int:
    """The number of rows, the number of columns, or v."""
    if claim.size is None:
        return 1
    if part == ENTRY:
        return 2 * claim.size[ROW].at(point) * claim.size[2].at(point) + claim.relative.at(point)
    return claim.size[part].at(point)
