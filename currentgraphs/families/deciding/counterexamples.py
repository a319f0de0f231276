"""Searching for a counterexample by trial, where neither prover points to one."""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush, merge
from itertools import islice
from math import gcd, prod
from operator import itemgetter

from ..._support.progress import report
from ...errors import TooLarge
from ...symbolic.domains import variables_of
from ..family import instance_at
from ..faults import holds
from ..linear import Piece
from ..outline import Outline
from ..prover.argument import Argument
from ..prover.regions import Lattice
from ..prover.survey import LatticePoint, Survey

# The work of a search, in entries. A statement costs as much as some hundreds of them.
MAX_EFFORT = 20_000_000
_EFFORT_OF_A_STATEMENT, _EFFORT_OF_AN_ARRAY = 300, 3000
_MOST_ENTRIES = 5_000_000
_MOST_LINES = 300
# A smaller step is quick to argue.
_LARGE_STEP, _MOST_STEPS_TRIED = 32, 6

Assignment = dict[str, int]


class Search:
    """Checks the arrays of some pieces in turn, until its effort is spent."""

    def __init__(
        self, outline: Outline, pieces: Sequence[Piece], effort: int | None = None
    ) -> None:
        self._outline, self._pieces, self._effort = outline, pieces, effort or MAX_EFFORT
        self._answers: dict[LatticePoint, bool | None] = {}
        self._points = (values for _, values in merge(*map(_nearest, pieces), key=itemgetter(0)))

    def first_failure(
        self, is_wanted: Callable[[Assignment], bool] = lambda _: True
    ) -> Assignment | None:
        """Return the next wanted values at which the array fails, or None. Each call resumes."""
        for values in self._points:
            self._effort -= _EFFORT_OF_AN_ARRAY
            if self.is_spent:
                break
            if is_wanted(values) and self.fails(values):
                return values
        return None

    def far_failure(self) -> Assignment | None:
        """A failure further out along one parameter, found by doubling it and then bisecting."""
        self._effort = MAX_EFFORT
        for piece in self._pieces:
            dimension = len(variables_of(piece.chart))
            for axis in range(dimension):
                if found := self._failure_along(piece, [x == axis for x in range(dimension)]):
                    return found
        return None

    def _failure_along(self, piece: Piece, direction: Sequence[int]) -> Assignment | None:
        def at(distance: int) -> Assignment:
            return piece.values([x * distance for x in direction])

        good, bad = 0, 1
        while not (answer := self.fails(at(bad))):
            if answer is None or self.is_spent:
                return None
            good, bad = bad, 2 * bad
        while bad - good > 1:
            middle = (good + bad) // 2
            good, bad = (good, middle) if self.fails(at(middle)) else (middle, bad)
        return at(bad)

    def fails(self, values: Assignment) -> bool | None:
        """Whether the array at these values fails its check. None if it is too large."""
        if (key := in_order(values)) not in self._answers:
            self._answers[key] = self._fails(values)
        return self._answers[key]

    @property
    def is_spent(self) -> bool:
        return self._effort < 0

    def _fails(self, values: Assignment) -> bool | None:
        report()
        instance = instance_at(self._outline, values)
        self._effort -= _EFFORT_OF_AN_ARRAY + _EFFORT_OF_A_STATEMENT * len(instance.statements)
        if instance.extent > _MOST_ENTRIES:
            return None
        self._effort -= instance.extent
        try:
            return not holds(instance)
        except TooLarge:
            return None

    def failure_where_steps_repeat(self) -> Assignment | None:
        """Return a counterexample where a large step shares a factor with m, n or v, or None."""
        guesses = [x for piece in self._pieces for x in _where_steps_repeat(self._outline, piece)]
        return next(
            (x for x in sorted(guesses, key=in_order) if not self.is_spent and self.fails(x)), None
        )


def failure_on_a_line(piece: Piece, survey: Survey[Argument]) -> Assignment | None:
    """Return a counterexample on a line of values parallel to an axis, or None.

    The survey decides each line whole. Values at which two parameters cross usually come close to
    an axis.
    """
    axes = range(len(variables_of(piece.chart)))
    lines = (
        Lattice((*rest[:j], 0, *rest[j:]), tuple(int(i == j) for i in axes))
        for _, rest in _near_the_origin(len(axes) - 1)
        for j in reversed(axes)
    )
    point = survey.failure_on(islice(lines, _MOST_LINES)) if len(axes) > 1 else None
    return None if point is None else piece.values(point)


def in_order(values: Assignment) -> LatticePoint:
    """Return the key that orders counterexamples: their values, in the parameters' order."""
    return tuple(values.values())


def _nearest(piece: Piece) -> Iterator[tuple[int, Assignment]]:
    return ((x, piece.values(y)) for x, y in _near_the_origin(len(variables_of(piece.chart))))


def _near_the_origin(dimension: int) -> Iterator[tuple[int, LatticePoint]]:
    """Yield every lattice point x with the product of its x_i + 1, in the order of that product."""
    heap = [(1, (0,) * dimension)]
    while heap:
        yield (nearest := heappop(heap))
        # Only a coordinate up to the first that is not 0 rises, so each point comes once.
        for axis, value in enumerate(point := nearest[1]):
            after = (*point[:axis], value + 1, *point[axis + 1 :])
            heappush(heap, (prod(x + 1 for x in after), after))
            if value:
                break


def _where_steps_repeat(outline: Outline, piece: Piece) -> Iterator[Assignment]:
    """The first values on each axis where a run may come back to a row, a column or a residue."""
    heading, names = outline.heading, variables_of(piece.chart)
    if heading.size is None:
        return
    m, n, s, _ = heading.size
    moduli = [m, n, m * s * 2 + heading.relative] if heading.modular else [m, n]
    steps = {
        (abs(slope.constant * along.step // slope.denominator), part)
        for formula in outline.cases[piece.number].statements
        for along in formula.ranges
        for part in range(len(moduli))
        if not (slope := formula[part].coefficient(along.name)).degree
    }
    for step, part in sorted(x for x in steps if x[0] >= _LARGE_STEP)[-_MOST_STEPS_TRIED:]:
        modulus, origin = moduli[part].substituted(piece.chart), dict.fromkeys(names, 0)
        for name in names:
            firsts = {gcd(step, modulus.at(origin | {name: x})): x for x in reversed(range(step))}
            points = (origin | {name: x} for factor, x in firsts.items() if factor > 1)
            yield from (piece.values(list(x.values())) for x in points)
