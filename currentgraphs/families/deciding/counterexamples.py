"""Looking for a counterexample among small values, where no argument points to one."""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from math import prod

from ..._support.progress import report
from ...errors import TooLarge
from ...symbolic.domains import variables_of
from ..family import instance_at
from ..faults import holds
from ..linear import Piece
from ..outline import Outline

# The work of a search, in entries. A statement costs as much as some hundreds of them.
MAX_EFFORT = 20_000_000
_EFFORT_OF_A_STATEMENT, _EFFORT_OF_AN_ARRAY = 300, 3000
_MOST_ENTRIES = 5_000_000

Values = dict[str, int]


class Search:
    """Checks the arrays of some pieces in turn, until its effort is spent."""

    def __init__(
        self, outline: Outline, pieces: Sequence[Piece], effort: int | None = None
    ) -> None:
        self._outline, self._pieces, self._effort = outline, pieces, effort or MAX_EFFORT
        self._points = self._near_the_start()

    def first_failure(self, is_wanted: Callable[[Values], bool] = lambda _: True) -> Values | None:
        """The search goes on from where it last stopped."""
        for values in self._points:
            self._effort -= _EFFORT_OF_AN_ARRAY
            if self._effort < 0:
                break
            if is_wanted(values) and self.fails(values):
                return values
        return None

    def far_failure(self) -> Values | None:
        """A failure further out along one parameter, found by doubling it and then bisecting."""
        self._effort = MAX_EFFORT
        for piece in self._pieces:
            dimension = len(variables_of(piece.chart))
            for axis in range(dimension):
                if found := self._failure_along(piece, [x == axis for x in range(dimension)]):
                    return found
        return None

    def _failure_along(self, piece: Piece, direction: Sequence[int]) -> Values | None:
        def at(distance: int) -> Values:
            return piece.values([x * distance for x in direction])

        good, bad = 0, 1
        while not (answer := self.fails(at(bad))):
            if answer is None or self._effort < 0:
                return None
            good, bad = bad, 2 * bad
        while bad - good > 1:
            middle = (good + bad) // 2
            good, bad = (good, middle) if self.fails(at(middle)) else (middle, bad)
        return at(bad)

    def fails(self, values: Values) -> bool | None:
        """None if the array, or an entry, is too large to check."""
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

    def _near_the_start(self) -> Iterator[Values]:
        """By the product of the variables, each plus 1. That reaches far along each of them."""
        heap = [(1, i, (0,) * len(variables_of(x.chart))) for i, x in enumerate(self._pieces)]
        while heap:
            _, place, point = heappop(heap)
            yield self._pieces[place].values(point)
            # Only a variable up to the first that is not 0 rises, so each point comes once.
            for axis, value in enumerate(point):
                after = (*point[:axis], value + 1, *point[axis + 1 :])
                heappush(heap, (prod(x + 1 for x in after), place, after))
                if value:
                    break
