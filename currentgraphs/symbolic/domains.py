"""Dividing the values of a claim's parameters among its cases.

A *chart* writes each parameter as a linear form in variables that run over 0, 1, 2, ... The
variable has the name of its parameter. For `p >= 1, n >= 4p`, one chart covers every value:
p = 1 + p', n = 4 + 4p' + n'. Congruences and cases need several charts, which never overlap.
"""

from collections.abc import Iterable, Iterator, Sequence
from math import gcd
from typing import NamedTuple

from ..errors import TooLarge
from .bounds import Bound, Case, Condition
from .expressions import Unreadable
from .polynomials import Polynomial, number, variable

MAX_CHARTS = 2_000
Chart = dict[str, Polynomial]


class _ChartSplit(NamedTuple):
    """A split of a chart: by a variable's residue mod `classes`, or by its `lowest` values."""

    name: str
    classes: int = 1
    lowest: int = 0

    def of(self, chart: Chart) -> list[Chart]:
        _require_few(self.classes + self.lowest)
        t = variable(self.name)
        values = [number(x) for x in range(self.lowest)]
        values += [t * self.classes + (self.lowest + x) for x in range(self.classes)]
        return [{a: x.substituted({self.name: y}) for a, x in chart.items()} for y in values]


def charts_of(bounds: Sequence[Bound]) -> list[Chart]:
    """Return disjoint charts that cover every value that the bounds allow."""
    charts: list[Chart] = [{}]
    for bound in bounds:
        pending, charts = charts[::-1], []
        while pending:
            chart = pending.pop()
            least = bound.least.substituted(chart)
            if split := _uneven(least, least.denominator * bound.modulus):
                pending += split.of(chart)[::-1]
                continue
            start = -(-least.constant // least.denominator)
            rest = Polynomial(least.slopes, least.denominator)
            rest += variable(bound.name) * bound.modulus
            charts += [chart | {bound.name: rest + first} for first in bound.firsts_from(start)]
            _require_few(len(charts) + len(pending))
    return charts


def taken_by(case: Case, earlier: Sequence[Case], charts: Sequence[Chart]) -> list[Chart]:
    """The values for which a case is the first that fits."""
    return left_by(earlier, _part(charts, case.conditions, inside=True))


def left_by(cases: Sequence[Case], charts: Sequence[Chart]) -> list[Chart]:
    """The values that fit none of these cases."""
    for case in cases:
        charts = _part(charts, case.conditions, inside=False)
    return list(charts)


def with_aliases(chart: Chart, case: Case) -> Chart:
    return chart | {name: value.substituted(chart) for name, value in case.aliases}


def variables_of(chart: Chart) -> list[str]:
    """The variables that are left, in the order of their parameters."""
    return [name for name, value in chart.items() if (name,) in value.terms]


def is_never_negative(value: Polynomial) -> bool:
    """Whether no coefficient is negative, which shows that the value is ≥ 0 on its chart."""
    return all(x > 0 for x in value.terms.values())


def holds_on(charts: Sequence[Chart], value: Polynomial) -> bool:
    """Whether the value is shown to be at least 0 on each chart."""
    return all(is_never_negative(value.substituted(chart)) for chart in charts)


def _part(charts: Iterable[Chart], conditions: Sequence[Condition], inside: bool) -> list[Chart]:
    pending, found = list(charts)[::-1], []
    while pending:
        chart = pending.pop()
        answers = list(_answers(conditions, chart))
        splits = [x for x in answers if isinstance(x, _ChartSplit)]
        if False in answers or not splits:
            if inside != (False in answers):
                found.append(chart)
        else:
            # Residues go first, as a bound then takes values off only its own class.
            pending += max(splits, key=lambda x: x.classes).of(chart)[::-1]
            _require_few(len(found) + len(pending))
    return found


def _answers(conditions: Sequence[Condition], chart: Chart) -> Iterator[bool | _ChartSplit]:
    """Whether each condition holds on the whole chart, or on none of it, or how to split it."""
    for condition in conditions:
        value = condition.value.substituted(chart)
        slopes, modulus = value.slopes, condition.modulus
        reach = gcd(modulus, *slopes.values())
        if reach == modulus:
            yield condition.holds(value.constant)
        elif condition.residues and all((value.constant - x) % reach for x in condition.residues):
            yield False
        elif modulus:
            yield _uneven(value, modulus) or False
        else:
            yield _comparison(value, is_equation=bool(condition.residues))


def _comparison(value: Polynomial, is_equation: bool) -> bool | _ChartSplit:
    """Compare a form that is not constant with 0."""
    slopes = value.slopes
    if min(slopes.values()) < 0 < max(slopes.values()):
        raise Unreadable("this case compares parameters that the claim's bounds do not order")
    ((name,), slope), *others = slopes.items()
    # How far the form is from passing 0, in the direction in which it moves.
    distance = -value.constant if slope > 0 else value.constant
    distance += 1 if is_equation or slope < 0 else 0
    if distance <= 0:
        return slope > 0 and not is_equation
    return _ChartSplit(name, lowest=1 if others else -(-distance // abs(slope)))


def _uneven(value: Polynomial, modulus: int) -> _ChartSplit | None:
    """Return a split that helps give the numerator one residue in each part; None if it has one."""
    for (name,), slope in value.slopes.items():
        if slope % modulus:
            return _ChartSplit(name, classes=modulus // gcd(slope, modulus))
    return None


def _require_few(count: int) -> None:
    if count > MAX_CHARTS:
        raise TooLarge(
            f"the bounds and cases cut the values into more than the limit of {MAX_CHARTS:,} "
            "classes and single values."
        )
