"""The kernel: deciding signs, residues and identities for all values of some parameters.

Each parameter is written as its least value plus a variable that runs over 0, 1, 2, ... Every
quantity is then a polynomial in the variables with integer coefficients. One with no negative
coefficient is never negative, and terms that cancel as written cancel for every value. Where a
sign or a residue depends on a variable, `Split` divides the values, and each part starts afresh.
Sums over loops are put in closed form, as generating functions.

An expression in the data is a sum of products, such as "4*j*n+i-1" or "(7*n-9)/2". Every
assumption is tested by `require`. A failed test proves nothing: the claim may still be true.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from math import gcd, lcm
from types import UnionType
from typing import Any, NamedTuple, TypeVar, get_args, get_origin, get_type_hints


class Unproved(Exception):
    """A test failed, for this reason."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Unproved(reason)


def has_type(value: Any, kind: Any) -> bool:
    """Whether the data have exactly the annotated type, so that none can be misread.

    A float or a bool does not pass for an int, and text must be ASCII.
    """
    origin, inner = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return any(has_type(value, x) for x in inner)
    if origin is Sequence:
        return type(value) in (list, tuple) and all(has_type(x, inner[0]) for x in value)
    if origin is None and hasattr(kind, "_fields"):
        origin, inner = kind, tuple(get_type_hints(kind, localns=globals()).values())
    if origin is None:
        return type(value) is kind and (kind is not str or str.isascii(value))
    return type(value) is origin and len(value) == len(inner) and all(map(has_type, value, inner))


class StepBudget:
    """A limit on the steps of a proof, so that it ends soon and alike on every machine."""

    left = LIMIT = 500_000

    def spend(self, steps: int) -> None:
        self.left -= steps
        require(self.left >= 0, f"it needs more than the limit of {self.LIMIT:,} steps")


# Polynomials, and decisions about them.

Monomial = tuple[str, ...]


class Poly:
    """A sum of terms, each a sorted tuple of variables with its coefficient, which is not 0."""

    def __init__(self, terms: dict[Monomial, int]) -> None:
        self.terms = {monomial: x for monomial, x in terms.items() if x}
        self.constant = terms.get((), 0)

    def __add__(self, other: Poly | int) -> Poly:
        terms = dict(self.terms)
        for monomial, x in (((), other),) if isinstance(other, int) else other.terms.items():
            terms[monomial] = terms.get(monomial, 0) + x
        return Poly(terms)

    def __mul__(self, other: Poly | int) -> Poly:
        if isinstance(other, int):
            return Poly({monomial: x * other for monomial, x in self.terms.items()})
        terms: dict[Monomial, int] = defaultdict(int)
        for (a, x), (b, y) in product(self.terms.items(), other.terms.items()):
            terms[tuple(sorted(a + b))] += x * y
        return Poly(terms)

    def __sub__(self, other: Poly | int) -> Poly:
        return self + -other

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __neg__(self) -> Poly:
        return self * -1

    def slopes(self) -> dict[Monomial, int]:
        return {monomial: x for monomial, x in self.terms.items() if monomial}

    def leading(self) -> Monomial:
        return max(self.terms, key=lambda monomial: (len(monomial), monomial))

    def sample(self) -> int:
        """The value when every variable is large. It guides choices, and proves nothing."""
        return sum(x << 20 * len(monomial) for monomial, x in self.terms.items())


ZERO, ONE = Poly({}), Poly({(): 1})
# Indices of loops. They are named by digits, which keeps them apart from the variables.
INDICES = [Poly({(name,): 1}) for name in "0123"]
Values = dict[str, Poly]


class Split(Exception):
    """A request to divide the values of a variable t, and to test each part again.

    Split(t, 0) divides them into 0 and t + 1, and Split(t, q) into qt, qt + 1, ..., qt + q − 1.
    """


def is_nonnegative(x: Poly) -> bool:
    """True if x ≥ 0 for every value, and False if x < 0 for every value."""
    signs = {slope > 0 for slope in x.slopes().values()}
    require(len(signs) < 2, "a sign depends on how two parameters compare")
    if signs <= {x.constant >= 0}:
        return x.constant >= 0
    raise Split(min(x.slopes(), key=len)[0], 0)


def divide(x: Poly, divisor: int) -> tuple[Poly, int]:
    """The quotient by a number, and the remainder, which is the same for every value."""
    for monomial, slope in x.slopes().items():
        if slope % divisor:
            raise Split(monomial[0], abs(divisor) // gcd(slope, divisor))
    return Poly({names: y // divisor for names, y in x.terms.items()}), x.constant % divisor


def exact_quotient(x: Poly, divisor: Poly, reason: str) -> Poly:
    """Long division, of a polynomial that must be a multiple of the divisor for every value."""
    require(divisor, reason)
    quotient, top = ZERO, divisor.leading()
    while x:
        require(Counter(top) <= Counter(x.leading()), reason)
        monomial = tuple(sorted((Counter(x.leading()) - Counter(top)).elements()))
        term, remainder = divide(Poly({monomial: x.terms[x.leading()]}), divisor.terms[top])
        require(not remainder, reason)
        quotient, x = quotient + term, x - term * divisor
    return quotient


def read(text: str, names: Values) -> tuple[Poly, int]:
    """The numerator and the denominator of an expression."""
    fraction = re.fullmatch(r"\((.*)\)/([1-9][0-9]*)", text)
    total, top = ZERO, fraction[1] if fraction else text
    for term in re.split(r"\+|(?<=.)(?=-)", top):
        value = ONE * (-1 if term.startswith("-") else 1)
        for factor in term.removeprefix("-").split("*"):
            require(factor.isdecimal() or factor in names, f"{factor!r} is not known in {text!r}")
            value *= int(factor) if factor.isdecimal() else names[factor]
        total += value
    return total, int(fraction[2]) if fraction else 1


def whole(x: Poly, denominator: int) -> Poly:
    return x if denominator == 1 else exact_quotient(x, ONE * denominator, "a value is not whole")


# The values of the parameters.

T = TypeVar("T")


class Constraint(NamedTuple):
    """The condition `value` ≥ 0, or that it is in `residues` mod `modulus` (exactly, if 0)."""

    value: str
    modulus: int = 0
    residues: Sequence[int] = ()

    def __str__(self) -> str:
        relation = "= " + " or ".join(map(str, self.residues)) if self.residues else ">= 0"
        return f"{self.value} {relation}" + (f" (mod {self.modulus})" if self.modulus else "")


def define(values: Values, name: str, value: Poly) -> None:
    require(name.isidentifier() and name not in values, f"{name!r} is not a new name")
    values[name] = value


def parameters(bounds: Sequence[tuple[str, str]], part: Values) -> Values:
    """Return each parameter: its least value, rounded up, plus its offset in `part`."""
    values: Values = {}
    for name, least in bounds:
        bound, denominator = read(least, values)
        define(values, name, divide(bound + (denominator - 1), denominator)[0] + part[name])
    return values


def holds(condition: Constraint, values: Values) -> bool:
    x, (_, modulus, residues) = whole(*read(condition.value, values)), condition
    if modulus:
        require(residues and all(0 <= y < modulus for y in residues), "a residue is not reduced")
        return divide(x, modulus)[1] in residues
    if residues:
        return any(is_nonnegative(x - y) and is_nonnegative(-x + y) for y in residues)
    return is_nonnegative(x)


def in_parts(
    part: Values, test: Callable[[Values], T], budget: StepBudget
) -> list[tuple[Values, T]]:
    """Run a test on `part`, splitting it whenever asked. Return each piece with its result."""
    pending, results = [part], []
    while pending:
        try:
            results.append((part := pending.pop(), test(part)))
        except Split as split:
            name, q = split.args
            budget.spend(1000 * (q or 2))
            a, b = part[name].constant, part[name].terms[name,]
            for start, step in reversed([(r, q) for r in range(q)] or [(0, 0), (1, 1)]):
                pending.append(part | {name: Poly({(): a + b * start, (name,): b * step})})
    return results


# Generating functions.

# A quantity at the start of its loops, and then its step along each.
Affine = tuple[Poly, ...]
# Each exponent of y, with its coefficient.
Sum = dict[Poly, Poly]
# A weight, an exponent and the counts of the loops. It stands for the sum of weight·y^exponent.
Series = tuple[Affine, Affine, Affine]
# (e, c, steps) stands for c·y^e over the product of 1 − y^g, for g in steps.
RationalTerm = tuple[Poly, Poly, Affine]
# The power of each factor 1 − y^step in a denominator.
Denominator = dict[Poly, int]


def closed_form(
    weight: Affine, exponent: Affine, counts: Affine, steps: Affine
) -> Iterator[RationalTerm]:
    """Sum over the last loop, and then over the rest.

    Over 0 ≤ i < N, the sum of (w + di)·y^(gi) is Nw + dN(N − 1)/2 if g is 0. Otherwise it is
    (w − (w + dN)·y^(gN)) / (1 − y^g) + d·(y^g − y^(g(N+1))) / (1 − y^g)².
    """
    if not counts:
        yield exponent[0], weight[0], steps
        return
    (w, *more, d), g, n = weight, exponent[-1], counts[-1]
    terms: list[tuple[Affine, Poly, Affine]]
    if not g:
        terms = [((n * w + whole(d * n * (n - 1), 2), *(n * x for x in more)), ZERO, ())]
    else:
        terms = [((w, *more), ZERO, (g,)), ((-w - d * n, *(-x for x in more)), g * n, (g,))]
        none = (ZERO,) * len(more)
        terms += [((d, *none), g, (g, g)), ((-d, *none), g * n + g, (g, g))] if d else []
    for top, shift, below in terms:
        moved = (exponent[0] + shift, *exponent[1:-1])
        yield from closed_form(top, moved, counts[:-1], steps + below)


def collected(terms: Iterable[tuple[Poly, Poly]]) -> Sum:
    total: Sum = {}
    for exponent, coefficient in terms:
        total[exponent] = total.get(exponent, ZERO) + coefficient
    return {exponent: coefficient for exponent, coefficient in total.items() if coefficient}


def over_one_denominator(series: Iterable[Series], budget: StepBudget) -> tuple[Sum, Denominator]:
    """The sum of the series as a fraction. Its denominator is not 0 for any value."""
    fractions = defaultdict(list)
    for exponent, coefficient, steps in (term for x in series for term in closed_form(*x, ())):
        fractions[steps].append((exponent, coefficient))
    # Each step is f·u, where f is a number and u ≥ 1. Those with one u divide one step, Lu.
    factored: dict[Poly, tuple[int, Poly]] = {}
    multiples: dict[Poly, int] = {}
    for step in {step: None for steps in fractions for step in steps}:
        f = gcd(*step.terms.values()) * (1 if step.terms[step.leading()] > 0 else -1)
        u = divide(step, f)[0]
        require(is_nonnegative(u - 1), "a step may be 0")
        factored[step], multiples[u] = (f, u), lcm(multiples.get(u, 1), f)
    powers: Counter[Poly] = Counter()
    for steps in fractions:
        powers |= Counter(factored[step][1] for step in steps)
    numerator: list[tuple[Poly, Poly]] = []
    for steps, terms in fractions.items():
        # (1 − y^(Lu)) / (1 − y^(fu)) is a geometric sum, which for f < 0 gains a factor −y^(−fu).
        pairs, factors = [factored[step] for step in steps], []
        for f, u in pairs:
            budget.spend(multiples[u] // abs(f))
            shifts = range(0, multiples[u], abs(f))
            factors.append([(u * j, 1) if f > 0 else (u * (j - f), -1) for j in shifts])
        for u in (powers - Counter(u for _, u in pairs)).elements():
            factors.append([(ZERO, 1), (u * multiples[u], -1)])
        top = collected(terms)
        for factor in factors:
            budget.spend(len(top) * len(factor))
            top = collected((e + x, c * sign) for e, c in top.items() for x, sign in factor)
        numerator += top.items()
    return collected(numerator), {u * multiples[u]: power for u, power in powers.items()}
