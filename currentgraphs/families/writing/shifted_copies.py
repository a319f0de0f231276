"""The argument for a loop whose turns are shifted copies of one array, as in Lemma 2.3.

It leaves two claims in one parameter: for that array, and for the formulas outside the loop.
"""

from collections.abc import Iterator, Sequence
from itertools import product
from math import gcd

from ..._support.wording import listed
from ...symbolic.bounds import Case
from ...symbolic.domains import Chart, holds_on
from ...symbolic.kernel import require
from ...symbolic.markup import Paragraph
from ...symbolic.polynomials import Polynomial, number, variable
from ..deciding.certificates import data_of
from ..deciding.identities import verify
from ..linear import piece_of
from ..outline import Formula, Outline
from .turns import Extent, Turns, diagonal_of


class ShiftedCopies:
    """Splits a case into the array that each turn copies (`copied`) and the `rest`, if any."""

    def __init__(self, turns: Turns, case: Case) -> None:
        require(not turns.heading.globally_simple, "a shift changes the partial sums")
        self._turns, self._case, n, j = turns, case, turns.side, turns.loop.name
        looped = list(filter(turns.is_looped, turns.formulas))
        others = [x for x in turns.formulas if x not in looped]
        moves = {(x.row.coefficient(j), x.column.coefficient(j)) for x in looped}
        require(len(moves) == 1, "the formulas of a turn do not move together")
        self._move = moves.pop()
        # The cells that one turn gives each line, and those that the other formulas give it.
        self._added = abs(turns.sample(looped[0].entry.coefficient(j))) // turns.sample(n)
        self._kept = turns.sample(turns.degree - turns.count * self._added)
        require(turns.are_equal(turns.degree - turns.count * self._added, self._kept), "k varies")
        unshifted, shiftable = list(map(self._unshifted, looped)), turns.heading.shiftable
        self.copied = self._proved(unshifted, turns.turning, self._added, shiftable=True)
        self.rest = self._proved(others, turns.charts, self._kept, shiftable) if others else None
        self._diagonals = _diagonals(self.copied)
        self._other_diagonals = _diagonals(self.rest) if self.rest else []
        low, high = self._diagonals[0], self._diagonals[-1]
        self._step = self._move[1] - self._move[0]
        require(holds_on(turns.charts, self._step - (high - low + 1)), "two turns overlap")
        self._last = self._step * (turns.count - 1) + high
        extents = [Extent(number(x), number(x), False) for x in self._other_diagonals]
        turns.require_increasing([*extents, Extent(number(low), self._last, True)], n)

    def _unshifted(self, formula: Formula) -> Formula:
        """Return the formula in the first turn, with its shift taken off."""
        turns, j = self._turns, self._turns.loop.name
        slope = formula.entry.coefficient(j)
        sign = 1 if turns.sample(slope) > 0 else -1
        require(turns.are_equal(slope * sign, turns.side * self._added), "the shifts differ")
        row, column, entry = map(turns.in_first, formula[:3])
        entry -= turns.side * self._kept * sign
        ranges = tuple(x for x in formula.ranges if x.name != j)
        for corner in product(*([(x.name, x.first), (x.name, x.last)] for x in ranges)):
            size = entry.substituted(dict(corner)) * sign
            require(holds_on(turns.turning, size - 1), "a shift is towards 0")
        return Formula(row, column, entry, ranges, formula.line)

    def _proved(
        self, formulas: list[Formula], charts: Sequence[Chart], degree: int, shiftable: bool
    ) -> Outline:
        """Return the formulas as a proved family in the parameter of the side alone."""
        n, heading = self._turns.side, self._turns.heading
        require(len(n.names) == 1, "the side has several parameters")
        (name,) = n.names
        least = min(chart[name].constant for chart in charts)
        modulus = gcd(*(x for chart in charts for x in (chart[name] - least).terms.values()))
        require(modulus, "the side has one value")
        heading = heading._replace(size=(n, n, *[number(degree)] * 2), shiftable=shiftable)
        aliases = tuple(x for x in self._case.aliases if x[1].names == n.names)
        whole = Outline(heading, (Case((), aliases, tuple(formulas)),))
        outline = piece_of(whole, 0, {name: variable(name) * modulus + least}).outline
        assert outline  # a chart with one parameter bounds none by another
        verify(data_of(outline))
        return outline

    def paragraphs(self, copied: str) -> Iterator[Paragraph]:
        """Return why the two claims give the theorem. `copied` is the copied array's letter."""
        turns, e, j = self._turns, self._added, self._turns.index
        n, earlier = turns.side, variable(turns.loop.name) - turns.loop.first

        def text(value: Polynomial) -> str:
            return f"${turns.tex.formula(value, [turns.loop.name])}$"

        shift = n * (earlier * e + self._kept)
        ways = zip(self._move, ("rows down", "columns to the right"), strict=True)
        moves = listed([f"{text(x * earlier)} {way}" for x, way in ways if x.terms])
        rest = f"The formulas outside the loop give {self._kept} more, with sum $0$. "
        yield Paragraph(
            "What a turn adds",
            f"Turn ${j}$ is a copy of the array ${copied}$ below, moved {moves}, with "
            f"{text(shift)} added to each positive entry and taken from each negative one. Each "
            f"row and column of ${copied}$ has {e // 2} positive and {e // 2} negative entries, "
            f"with sum $0$, so these changes cancel. Hence each turn adds {e} entries with sum $0$ "
            f"to every row and column. {rest if self.rest else ''}"
            f"That makes {text(turns.degree)} in all.",
        )
        first, last = n * self._kept, n * turns.degree
        rest = f" The formulas outside the loop take those from $1$ to {text(first)}."
        yield Paragraph(
            "The values of a turn",
            f"The absolute values of ${copied}$ run from $1$ to {text(n * e)}, so those of turn "
            f"${j}$ run from {text(shift + 1)} to {text(shift + n * e)}. Each turn starts where "
            f"the one before it stops, so together they take the values from {text(first + 1)} to "
            f"{text(last)}, once each.{rest if self.rest else ''}",
        )
        low, high, others = self._diagonals[0], self._diagonals[-1], self._other_diagonals
        moved, start = self._step * earlier, min([low, *others])
        rest = f" The others lie on those from ${start}$ to ${max([start, *others])}$."
        yield Paragraph(
            "The cells of a turn",
            f"Turn ${j}$ lies on the diagonals from {text(moved + low)} to {text(moved + high)}. "
            f"So no two turns meet, and the formulas of the loop lie on the diagonals from ${low}$ "
            f"to {text(self._last)}.{rest if self.rest else ''} The last diagonal is less than "
            f"{text(n + start)}, where the first comes round again, so no two parts share a cell.",
        )


def _diagonals(outline: Outline) -> list[int]:
    """Return the diagonals that the formulas fill, each reduced to a constant, in order."""
    assert outline.heading.size
    n, (name,) = outline.heading.size[0], outline.heading.parameters
    found = set()
    for diagonal in map(diagonal_of, outline.cases[0].statements):
        reduced = diagonal - n * (diagonal.terms.get((name,), 0) // n.terms[name,])
        require(not reduced.degree, "a formula lies on no fixed diagonal")
        found.add(reduced.constant)
    return sorted(found)
