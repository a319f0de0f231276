"""A loop that moves formulas from diagonal to diagonal, as in most families for every k.

The arguments that use it test each fact that they state, and raise Unproved if one fails.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..._support.wording import listed
from ...symbolic.bounds import Case, Condition, Range
from ...symbolic.domains import holds_on, taken_by
from ...symbolic.kernel import require
from ...symbolic.markup import Paragraph, reference
from ...symbolic.notation import letter
from ...symbolic.polynomials import Polynomial, number
from ..outline import Formula, Heading, Statement
from .typesetting import Typesetter


class Extent(NamedTuple):
    """An interval. One that `needs_turns` is absent where the loop is empty."""

    low: Polynomial
    high: Polynomial
    needs_turns: bool


class Turns:
    """The `formulas` of one case of a square, and the `loop` on which their diagonals depend.

    `charts` has the values of the case, and `turning` those at which the loop is not empty.
    """

    def __init__(self, heading: Heading, statements: Sequence[Statement], tex: Typesetter) -> None:
        size = heading.size or ()
        require(size and size[0] == size[1], "the array is not square")
        require(heading.relative == number(1) and not heading.modular, "the support is not plain")
        self.heading, self.tex, self.charts = heading, tex, tex.charts
        self.side, self.degree = size[0], size[2]
        self.formulas = [x for x in statements if isinstance(x, Formula)]
        loops = {y[:4] for x in self.formulas for y in x.ranges if y.name in diagonal_of(x).names}
        require(len(loops) == 1, "there is not one loop across the diagonals")
        self.loop = loop = Range(*loops.pop(), line=0)
        self.index, self.count = letter(loop.name, True), loop.length
        is_plain = loop.step == self.count.denominator == 1
        require(is_plain and holds_on(self.charts, self.count), "the loop has no plain length")
        self.turning = taken_by(Case((Condition(self.count - 1),)), (), self.charts)
        require(self.turning, "the loop is always empty")

    def is_looped(self, formula: Formula) -> bool:
        return self.loop.name in diagonal_of(formula).names

    def in_first(self, value: Polynomial) -> Polynomial:
        return value.substituted({self.loop.name: self.loop.first})

    def in_last(self, value: Polynomial) -> Polynomial:
        return value.substituted({self.loop.name: self.loop.last})

    def sample(self, value: Polynomial) -> int:
        """Return a sample value, from the first turn of one array. No proof step relies on it."""
        return self.in_first(value).substituted(self.turning[0]).constant

    def are_equal(self, a: Polynomial, b: Polynomial | int) -> bool:
        return not any((a - b).substituted(chart).terms for chart in self.charts)

    def require_increasing(self, extents: Sequence[Extent], modulus: Polynomial) -> None:
        """Require the intervals to be in order, disjoint, and within a length of `modulus`."""
        lasting = [x for x in extents if not x.needs_turns]
        for charts, chosen in (self.turning, extents), (self.charts, lasting):
            again = [x._replace(low=x.low + modulus) for x in chosen[:1]]
            for a, b in pairwise([*chosen, *again]):
                require(holds_on(charts, b.low - a.high - 1), "two intervals may meet")

    def definitions(self, label: str) -> Paragraph:
        """Return the meaning of a turn and of a diagonal. `label` is that of the formulas."""
        j, text = self.index, self.tex.formula
        looped = [place for place, x in enumerate(self.formulas, 1) if self.is_looped(x)]
        return Paragraph(
            "Turns",
            f"The diagonal of a cell is its column minus its row, modulo ${text(self.side)}$. The "
            f"loop consists of the formulas of {reference(label)} whose diagonal depends on ${j}$: "
            f"numbers {listed(looped, len(looped))}. A turn is what they fill for one value of "
            rf"${j}$, where ${text(self.loop.first)} \le {j} \le {text(self.loop.last)}$. So the "
            f"number of turns is ${text(self.count)}$.",
        )


def diagonal_of(formula: Formula) -> Polynomial:
    return formula.column - formula.row
