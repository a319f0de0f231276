"""Polynomials in named variables, with rational coefficients."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from itertools import product
from math import gcd, prod

# The names in a product, sorted. The constant term has none.
Monomial = tuple[str, ...]


class Polynomial:
    """The sum of the `terms`, over a positive `denominator`, in lowest terms.

    >>> n = variable("n")
    >>> (n * (n + 1)).over(2).at({"n": 4})
    10
    """

    __slots__ = ("denominator", "terms")

    def __init__(self, terms: Mapping[Monomial, int], denominator: int = 1) -> None:
        common = 1 if denominator == 1 else gcd(denominator, *terms.values())
        if denominator < 0:
            common = -common
        self.terms = {monomial: x // common for monomial, x in terms.items() if x}
        self.denominator = denominator // common

    @property
    def constant(self) -> int:
        """The constant term of the numerator."""
        return self.terms.get((), 0)

    @property
    def slopes(self) -> dict[Monomial, int]:
        """The other terms of the numerator."""
        return {monomial: x for monomial, x in self.terms.items() if monomial}

    @property
    def numerator(self) -> Polynomial:
        return Polynomial(self.terms)

    @property
    def names(self) -> set[str]:
        return {name for monomial in self.terms for name in monomial}

    @property
    def degree(self) -> int:
        return max(map(len, self.terms), default=0)

    @property
    def is_whole(self) -> bool:
        """Whether it is an integer whenever its variables are.

        By finite differences, the values from 0 up to the degree decide that.
        """
        if self.denominator == 1:
            return True
        names = sorted(self.names)
        points = product(range(self.degree + 1), repeat=len(names))
        return not any(
            self.numerator.at(dict(zip(names, x, strict=True))) % self.denominator for x in points
        )

    def at(self, values: Mapping[str, int]) -> int:
        """The value, rounded down."""
        total = sum(x * prod([values[name] for name in names]) for names, x in self.terms.items())
        return total // self.denominator

    def substituted(self, values: Mapping[str, Polynomial]) -> Polynomial:
        total = number(0)
        for names, x in self.terms.items():
            term = Polynomial({tuple(name for name in names if name not in values): x})
            for name in names:
                if name in values:
                    term *= values[name]
            total += term
        return total.over(self.denominator)

    def coefficient(self, name: str) -> Polynomial:
        """What multiplies a name whose degree is at most 1."""
        terms = {
            tuple(other for other in names if other != name): x
            for names, x in self.terms.items()
            if name in names
        }
        return Polynomial(terms, self.denominator)

    def over(self, divisor: int) -> Polynomial:
        return self if divisor == 1 else Polynomial(self.terms, self.denominator * divisor)

    def __add__(self, other: Polynomial | int) -> Polynomial:
        other = number(other) if isinstance(other, int) else other
        terms = {names: x * other.denominator for names, x in self.terms.items()}
        for names, x in other.terms.items():
            terms[names] = terms.get(names, 0) + x * self.denominator
        return Polynomial(terms, self.denominator * other.denominator)

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + -other

    def __neg__(self) -> Polynomial:
        return self * -1

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        if isinstance(other, int):
            return Polynomial({a: x * other for a, x in self.terms.items()}, self.denominator)
        terms: dict[Monomial, int] = {}
        for (a, x), (b, y) in product(self.terms.items(), other.terms.items()):
            names = tuple(sorted(a + b))
            terms[names] = terms.get(names, 0) + x * y
        return Polynomial(terms, self.denominator * other.denominator)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Polynomial)
            and self.terms == other.terms
            and self.denominator == other.denominator
        )

    def __hash__(self) -> int:
        return hash((frozenset(self.terms.items()), self.denominator))

    def __repr__(self) -> str:
        return f"Polynomial({self.terms}, {self.denominator})"


def number(value: int) -> Polynomial:
    return Polynomial({(): value})


def variable(name: str) -> Polynomial:
    return Polynomial({(name,): 1})


def total_of(parts: Iterable[Polynomial]) -> Polynomial:
    return sum(parts, number(0))
