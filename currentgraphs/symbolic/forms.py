"""Linear forms with integer coefficients, and the arithmetic progressions made of them."""

from __future__ import annotations

from collections.abc import Sequence
from operator import add, mul, neg, sub
from typing import NamedTuple

# A value for each variable, which ranges over 0, 1, 2, ...
Point = Sequence[int]


class Form:
    """c + a·t + b·u + ..., as the terms (c, a, b, ...).

    >>> (Form((3, 8)) * 2 - 1).at([10])
    165
    """

    __slots__ = ("terms",)

    def __init__(self, terms: tuple[int, ...]) -> None:
        self.terms = terms

    @property
    def constant(self) -> int:
        return self.terms[0]

    @property
    def slopes(self) -> tuple[int, ...]:
        return self.terms[1:]

    @property
    def is_constant(self) -> bool:
        return not any(self.terms[1:])

    def at(self, point: Point) -> int:
        value: int = sum(map(mul, self.terms[1:], point), self.terms[0])
        return value

    def number(self, value: int) -> Form:
        """A constant, as a form in the same variables."""
        return Form((value,) + (0,) * (len(self.terms) - 1))

    def equals(self, value: int) -> bool:
        return self.terms[0] == value and self.is_constant

    def __add__(self, other: Form | int) -> Form:
        if isinstance(other, int):
            return Form((self.terms[0] + other, *self.terms[1:]))
        return Form(tuple(map(add, self.terms, other.terms)))

    def __sub__(self, other: Form | int) -> Form:
        if isinstance(other, int):
            return Form((self.terms[0] - other, *self.terms[1:]))
        return Form(tuple(map(sub, self.terms, other.terms)))

    def __neg__(self) -> Form:
        return Form(tuple(map(neg, self.terms)))

    def __mul__(self, factor: int) -> Form:
        return Form(tuple([x * factor for x in self.terms]))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Form) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(self.terms)

    def __repr__(self) -> str:
        return f"Form({self.terms})"


class Progression(NamedTuple):
    first: Form
    step: int

    def term(self, index: Form | int) -> Form:
        return self.first + index * self.step

    def negated(self) -> Progression:
        return Progression(-self.first, -self.step)


class Parameter(NamedTuple):
    """A name with the values least + modulus·t, where its *variable* t is 0, 1, 2, ..."""

    name: str
    least: int
    modulus: int

    def value(self, variable: int) -> int:
        return self.least + self.modulus * variable
