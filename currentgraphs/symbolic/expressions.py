"""Expressions as papers write them, such as (7n-9)/2 and 4jn + i. Nothing is executed."""

import re
from collections.abc import Sequence
from functools import lru_cache

from .._support.limits import MAX_CURRENT, MAX_DIGITS
from .._support.wording import listed, quoted
from ..errors import TooLarge
from .polynomials import Monomial, Polynomial, number, variable

NAME = r"[A-Za-z][A-Za-z0-9_]*"
MAX_NESTING = 50
MAX_DEGREE = 4
# Such as (2), (3.1) or (3-1); or (2a), where nothing follows it.
_EQUATION_NUMBER = re.compile(r"[\w),] (\( ?[0-9][-0-9.]* ?\)|\([0-9][0-9.]*[a-z]\)\s*$)")
_TOKEN = re.compile(rf"[0-9]+|{NAME}|\S")


class Unreadable(Exception):
    """The cause. The reader of the file adds the line."""


# Positions and the ends of ranges come up again and again.
@lru_cache(maxsize=256)
def expression(text: str, names: tuple[str, ...]) -> Polynomial:
    """The value of an expression in these names.

    >>> expression("(7n-9)/2", ("n",)).at({"n": 3})
    6
    """
    if (terms := _plain_terms(text, names)) is not None:
        return Polynomial(terms)
    refuse_equation_number(text)
    reader = _Reader(text.strip(), names)
    value = reader.sum(0)
    if reader.tokens:
        raise reader.stuck()
    if max(map(abs, value.terms.values()), default=0) > MAX_CURRENT * value.denominator:
        raise Unreadable(f"{quoted(reader.text)} has a number of more than {MAX_DIGITS} digits")
    return value


def refuse_equation_number(text: str) -> None:
    if found := _EQUATION_NUMBER.search(text):
        raise Unreadable(
            f"{quoted(found[1])} may be an equation's number or part of a formula. Remove it, or "
            "put '#' or '*' before it"
        )


def _plain_terms(text: str, names: Sequence[str]) -> dict[Monomial, int] | None:
    """Return the terms of a simple sum such as 8m+3-i, or None. This shortcut speeds up `build`."""
    terms: dict[Monomial, int] = {}
    for term in text.strip().replace("-", "+-").removeprefix("+").split("+"):
        name = term.removeprefix("-").lstrip("0123456789")
        factor = term[: len(term) - len(name)]
        if (name not in names and (name or factor in ("", "-"))) or len(factor) > 9:
            return None
        key = (name,) if name else ()
        terms[key] = terms.get(key, 0) + int(factor + "1" if factor in ("", "-") else factor)
    return terms


def new_names(text: str, names: Sequence[str]) -> list[str]:
    """The names in an expression that are not these, nor products of these."""
    words = dict.fromkeys(re.findall(NAME, text))
    return [x for x in words if x not in names and not all(letter in names for letter in x)]


class _Reader:
    """Recursive descent. A product needs no sign before a name or a bracket."""

    def __init__(self, text: str, names: Sequence[str]) -> None:
        self.text, self.names = text, names
        self.tokens: list[str] = _TOKEN.findall(text)[::-1]

    def next(self) -> str:
        return self.tokens[-1] if self.tokens else ""

    def stuck(self) -> Unreadable:
        if not self.text:
            return Unreadable("an expression is missing")
        place = f"at {quoted(self.next())}" if self.tokens else "as it ends too soon"
        return Unreadable(f"the expression {quoted(self.text)} cannot be read, {place}")

    def sum(self, depth: int) -> Polynomial:
        total = self.product(depth)
        while self.next() in ("+", "-"):
            total += self.product(depth)
        return total

    def product(self, depth: int) -> Polynomial:
        result = self.factor(depth)
        while (token := self.next()) in ("*", "/", "(") or token[:1].isalpha():
            if token in ("*", "/"):
                self.tokens.pop()
            factor = self.factor(depth)
            if token != "/":
                result = self.times(result, factor)
            elif factor.degree or not factor.constant:
                raise Unreadable(f"{quoted(self.text)} must divide by a number other than 0")
            elif self.next() == "(" or self.next()[:1].isalpha():
                raise Unreadable(
                    f"{quoted(self.text)} is ambiguous: what follows the divisor may multiply it "
                    "or the quotient. Use brackets, as in (n/2)i"
                )
            else:
                result = (result * factor.denominator).over(factor.constant)
        return result

    def times(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if a.degree + b.degree > MAX_DEGREE:
            raise self.too_high()
        return a * b

    def too_high(self) -> TooLarge:
        return TooLarge(f"the degree of {quoted(self.text)} is past the limit of {MAX_DEGREE}.")

    def factor(self, depth: int) -> Polynomial:
        is_negated = False
        while self.next() in ("+", "-"):
            is_negated ^= self.tokens.pop() == "-"
        if self.next() == "(":
            if depth == MAX_NESTING:
                raise Unreadable(f"brackets are nested more than {MAX_NESTING} deep")
            self.tokens.pop()
            value = self.sum(depth + 1)
            if self.next() != ")":
                raise self.stuck()
        else:
            value = self.atom()
        self.tokens.pop()
        if self.next() == "^":
            value = self.power(value)
        return -value if is_negated else value

    def power(self, base: Polynomial) -> Polynomial:
        self.tokens.pop()
        if not re.fullmatch("[1-9][0-9]*", self.next()):
            raise Unreadable(f"the power in {quoted(self.text)} must be a positive whole number")
        if len(exponent := self.tokens.pop()) > 1 or int(exponent) > MAX_DEGREE:
            raise self.too_high()
        result = base
        for _ in range(int(exponent) - 1):
            result = self.times(result, base)
        if max([result.denominator, *map(abs, result.terms.values())]) > MAX_CURRENT:
            raise Unreadable(f"{quoted(self.text)} has a number of more than {MAX_DIGITS} digits")
        return result

    def atom(self) -> Polynomial:
        token = self.next()
        if token in self.names:
            return variable(token)
        if not (token.isascii() and token[:1].isalnum()):
            raise self.stuck()
        if token.isdigit():
            if len(token) > MAX_DIGITS:
                raise Unreadable(f"{quoted(token)} has more than {MAX_DIGITS} digits")
            return number(int(token))
        if all(letter in self.names for letter in token):
            # A product such as jn. Its letters are read one by one, so jn^2 squares only n.
            self.tokens[-1:] = token[::-1]
            return variable(token[0])
        known = f"The names here are {listed(self.names)}" if self.names else "It has none"
        raise Unreadable(
            f"{quoted(token)} is an unknown name. {known}; the claim brings in a parameter "
            "with its least value, as in 'm >= 1'"
        )
