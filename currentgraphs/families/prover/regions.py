"""The values of the parameters for which an argument holds."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Sequence
from math import gcd
from typing import NamedTuple

from ...symbolic.forms import Form, Parameter, Point

MAX_CASES = 10_000
MAX_STEPS = 1_000_000
# Greater than any value at which two forms of a family can cross.
_LARGE = 10**100
_SHARES_IN_ADVANCE = 16


class Doubt(Exception):
    """The argument fails, for the reason given. The claim may still be true."""


class PastLimit(Doubt):
    def __init__(self) -> None:
        super().__init__(
            f"the argument needs more than the limit of {MAX_CASES:,} cases or {MAX_STEPS:,} steps"
        )


class NeedsResidue(Exception):
    """The argument needs to know a variable's residue."""

    def __init__(self, variable: int, modulus: int) -> None:
        self.variable, self.modulus = variable, modulus


class Budget:
    """Work is counted, not timed, so that every machine gives the same answer."""

    def __init__(self, divisor: int = 1) -> None:
        self.cases, self.steps = MAX_CASES // divisor, MAX_STEPS // divisor
        self.refusals = 0

    def spend(self, steps: int, cases: int = 0) -> None:
        if steps > self.steps or cases > self.cases:
            self.refusals += 1
            raise PastLimit
        self.steps -= steps
        self.cases -= cases

    def paced(self, classes: Sequence[Lattice]) -> Generator[Lattice, None, None]:
        """Yield each residue class, and limit the budget to its share while it is argued.

        The classes cost about the same. Once one overruns its share the budget cannot last, so the
        remaining classes get no steps.
        """
        total, refusals = self.steps, self.refusals
        for done, case in enumerate(classes):
            withheld = total * max(len(classes) - done - _SHARES_IN_ADVANCE, 0) // len(classes)
            if self.refusals > refusals:
                withheld = self.steps
            self.steps -= withheld
            try:
                yield case
            finally:
                self.steps += withheld


class Lattice(NamedTuple):
    """Variable j of the family is offsets[j] + scales[j]·t_j. A scale of 0 fixes it."""

    offsets: tuple[int, ...]
    scales: tuple[int, ...]

    @property
    def free(self) -> list[int]:
        return [j for j, scale in enumerate(self.scales) if scale]

    def substituted(self, variable: int, offset: int, scale: int) -> Lattice:
        offsets, scales = list(self.offsets), list(self.scales)
        offsets[variable] += scales[variable] * offset
        scales[variable] *= scale
        return Lattice(tuple(offsets), tuple(scales))

    def point(self, value: int) -> tuple[int, ...]:
        """The point at which every free variable has this value."""
        return tuple(x + scale * value for x, scale in zip(self.offsets, self.scales, strict=True))

    def of(self, form: Form) -> Form:
        slopes = (x * scale for x, scale in zip(form.slopes, self.scales, strict=True))
        return Form((form.at(self.offsets), *slopes))

    def narrowed(self, parameters: Sequence[Parameter]) -> tuple[Parameter, ...]:
        """The parameters in terms of this case's variables."""
        return tuple(
            Parameter(x.name, x.value(offset), x.modulus * scale)
            for x, offset, scale in zip(parameters, self.offsets, self.scales, strict=True)
        )


class Region:
    """The points of a case at which each variable j is at least `least[j]`.

    Narrowing the region raises `least`. A region with a `top` has at most one free variable, and
    `top` is its greatest value.
    """

    def __init__(self, case: Lattice, top: int | None, budget: Budget) -> None:
        self.case, self.top, self.spend = case, top, budget.spend
        self.least = [0] * len(case.scales)
        self.sample: Point = [
            _LARGE * (j + 1) if top is None else top for j in range(len(case.scales))
        ]

    def value(self, form: Form) -> int:
        """The value at the sample. It guides choices, and proves nothing."""
        return form.at(self.sample)

    def greater(self, a: Form, b: Form) -> Form:
        return max(a, b, key=self.value)

    def require(self, form: Form, doubt: str = "two formulas are out of order") -> None:
        """Narrow the region to where the form is at least 0."""
        if self.value(form) < 0:
            self._narrow(-form - 1)  # the doubt then covers only the values where it fails
            raise Doubt(doubt)
        self._narrow(form)

    def _narrow(self, form: Form) -> None:
        slopes = form.terms[1:]
        if min(slopes, default=0) < 0:
            # A falling form that is at least 0 at the top is at least 0 below it.
            if self.top is None:
                raise Doubt("the order of two formulas depends on how the parameters compare")
        elif (shortfall := -form.at(self.least)) > 0:
            steepest = slopes.index(max(slopes))
            self.least[steepest] -= shortfall // -slopes[steepest]

    def is_positive(self, length: Form) -> bool:
        """Whether a form is positive. Narrow the region to where it is ≥ 0 if so, else ≤ 0."""
        is_positive = self.value(length) > 0
        self.require(length if is_positive else -length)
        return is_positive

    def floor(self, form: Form, divisor: int) -> Form:
        """The quotient by a positive number, rounded down."""
        if divisor == 1:
            return form
        for variable, slope in enumerate(form.slopes):
            if slope % divisor:
                raise NeedsResidue(variable, divisor // gcd(slope, divisor))
        return Form(tuple([x // divisor for x in form.terms]))

    def ranked(self, forms: Iterable[Form], gap: int = 0) -> tuple[list[Form], dict[Form, int]]:
        """The forms in order, each `gap` or more past the last, and the place of each.

        Forms with one value share a place, and the region narrows to where they agree.
        """
        ordered: list[Form] = []
        places = {}
        for form in sorted(dict.fromkeys(forms), key=self.value):
            if ordered and self.value(difference := form - ordered[-1]) == 0:
                self.require(difference)
                self.require(-difference)
            else:
                if ordered:
                    self.require(difference - gap)
                ordered.append(form)
            places[form] = len(ordered) - 1
        return ordered, places


# The name that pickles of release 0.3 look for.
Case = Lattice
