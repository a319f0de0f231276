"""The claims that can be searched for, and the sizes that one asks for."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from heapq import merge
from itertools import count, islice
from math import gcd

from ..arrays.existence import Request
from ..errors import BadArgument, BadFile
from ..families.outline import Heading
from ..families.reading.parsing import parse_claim

MAX_K = 40
# Whether a size is admissible repeats after this many steps of any progression that J allows.
PARITY_PERIOD = 4
_SUPPORTED = (
    "A claim to find is a square whose side grows with one parameter, with a constant k from 3 to "
    f"{MAX_K}, and any of 'relative J' for a constant J, 'modular', 'shiftable' and 'globally "
    "simple'. An example is 'H(n; 5), relative 5, n >= 8, n = 0 mod 4'."
)


@dataclass(frozen=True)
class SquareClaim:
    """A claim about H(n;k), as its author wrote it. The side n is `growth`·parameter + `base`.

    `firsts` has the least side in each of the claim's residue classes, which go up by `step`.
    `request` has k, J and the clauses.
    """

    text: str
    parameter: str
    growth: Fraction
    base: Fraction
    firsts: tuple[int, ...]
    step: int
    request: Request

    def sides(self) -> Iterator[int]:
        """Every n of the claim, from the least."""
        return merge(*(count(first, self.step) for first in self.firsts))

    def first_sides(self, steps: int) -> list[int]:
        """The first few sides of each residue class."""
        return list(islice(self.sides(), steps * len(self.firsts)))

    def at(self, side: int) -> Request:
        return replace(self.request, m=side, n=side)

    def value_at(self, side: int) -> int:
        """The value of the parameter that gives this side."""
        return int((side - self.base) / self.growth)

    def restated(self, side: str, *bounds: str) -> str:
        """A claim with the same k, J and clauses, for other sides."""
        request = self.request
        clauses = {
            f"relative {request.relative}": request.relative > 1,
            "modular": request.modular,
            "shiftable": request.shiftable,
            "globally simple": request.globally_simple,
        }
        return ", ".join([f"H({side}; {request.s})", *filter(clauses.get, clauses), *bounds])

    @property
    def subgroup_period(self) -> int:
        """J divides 2nk just when n is a multiple of this."""
        return self.request.relative // gcd(self.request.relative, 2 * self.request.s)


def square_claim(text: str) -> SquareClaim:
    if not isinstance(text, str):
        raise BadArgument(f"Expected the text of a claim, not {type(text).__name__}.")
    try:
        heading = parse_claim(text)
    except BadFile as error:
        raise BadArgument(f"The claim cannot be read: {error}\n{_SUPPORTED}") from None
    if (reason := _unsupported(heading)) or heading.size is None:
        raise BadArgument(f"This claim cannot be searched for: {reason}.\n{_SUPPORTED}")
    (bound,), side = heading.bounds, heading.size[0]
    name, modulus, values = bound.name, bound.modulus, bound.firsts_from(bound.least_at({}))
    firsts = tuple(side.at({name: value}) for value in values)
    if firsts[0] < 1:
        raise BadArgument(f"At {name} = {values[0]} the side is {firsts[0]}. Raise the bound.")
    step = side.at({name: values[0] + modulus}) - firsts[0]
    growth, k = Fraction(step, modulus), heading.size[2].constant
    clauses = heading.modular, heading.shiftable, heading.relative.constant, heading.globally_simple
    words = (word for line in text.splitlines() for word in line.partition("#")[0].split())
    return SquareClaim(
        text=" ".join(words),
        parameter=name,
        growth=growth,
        base=firsts[0] - growth * values[0],
        firsts=firsts,
        step=step,
        request=Request(firsts[0], firsts[0], k, k, *clauses),
    )


def _unsupported(heading: Heading) -> str | None:
    if heading.size is None:
        return "it is about blocks"
    m, n, s, t = heading.size
    if (m, s) != (n, t):
        return "it is not about squares"
    if s.degree or heading.relative.degree:
        return f"{'k' if s.degree else 'J'} is not a constant"
    if len(heading.bounds) != 1:
        return f"it has {len(heading.bounds) or 'no'} parameters"
    if not n.degree or n.numerator.coefficient(heading.parameters[0]).constant < 0:
        return f"its side does not grow with {heading.parameters[0]}"
    if not 3 <= s.constant <= MAX_K:
        return f"k is {s.constant}"
    return f"J is {heading.relative.constant}" if heading.relative.constant < 1 else None
