"""Turning a family's formulas into the linear forms that instances and `prover/` read."""

from collections.abc import Sequence
from typing import NamedTuple

from ..symbolic.bounds import Bound, Case, Range
from ..symbolic.domains import Chart, variables_of, with_aliases
from ..symbolic.forms import Form, Parameter, Progression
from ..symbolic.polynomials import Polynomial, number, variable
from .outline import Block, Formula, Heading, Outline, Statement
from .statements import Blocks, Cells, Claim, Loop, Repeat, Run

_SHORTEST_INNER_LOOP = 8


class NotLinear(Exception):
    """The formulas are not linear: they have a product of names, or a second loop."""


class Piece(NamedTuple):
    """Values of the parameters, given by a chart, that all fall in the case of this `number`.

    If the chart bounds no parameter by another, `outline` states the piece as a family of its own.
    """

    number: int
    chart: Chart
    outline: Outline | None

    def values(self, point: Sequence[int]) -> dict[str, int]:
        """The claim's parameters at these values of the chart's variables."""
        variables = dict(zip(variables_of(self.chart), point, strict=True))
        return {name: value.at(variables) for name, value in self.chart.items()}


def piece_of(outline: Outline, place: int, chart: Chart) -> Piece:
    """Return the piece for a chart of a case, with its parameters renamed to their aliases."""
    heading, case = outline.heading, outline.cases[place]
    named = with_aliases(chart, case)
    if any(len(x.slopes) > 1 or x.names - {name} for name, x in chart.items()):
        return Piece(place, chart, None)
    bounds, counting = [], {}
    for own in variables_of(chart):
        name, value = [x for x in named.items() if x[1].slopes.keys() == {(own,)}][-1]
        if (step := value.terms[own,]) < 0:
            name, value, step = own, chart[own], chart[own].terms[own,]
        bounds.append(Bound(name, number(value.constant), step, (value.constant % step,)))
        counting[own] = (variable(name) - value.constant).over(step)
    renamed = {name: value.substituted(counting) for name, value in named.items()}
    renamed = {name: value for name, value in renamed.items() if value != variable(name)}
    heading = heading._replace(
        bounds=tuple(bounds),
        size=heading.size and tuple(x.substituted(renamed) for x in heading.size),
        relative=heading.relative.substituted(renamed),
    )
    statements = tuple(substituted_statement(x, renamed) if renamed else x for x in case.statements)
    return Piece(place, chart, Outline(heading, (Case(statements=statements),)))


def substituted_statement(statement: Statement, values: Chart) -> Statement:
    ranges = tuple(
        x._replace(first=x.first.substituted(values), last=x.last.substituted(values))
        for x in statement.ranges
    )
    if isinstance(statement, Block):
        rows = tuple(tuple(x.substituted(values) for x in row) for row in statement.rows)
        return statement._replace(rows=rows, ranges=ranges)
    row, column, entry = (x.substituted(values) for x in statement[:3])
    return Formula(row, column, entry, ranges, statement.line)


class Linearisation:
    """Turns polynomials into linear forms in some parameters. Other names have `fixed` values.

    A second loop is allowed only when nothing varies.
    """

    def __init__(self, parameters: Sequence[Parameter], fixed: dict[str, int]) -> None:
        self._parameters, self._fixed = tuple(parameters), fixed
        # Each name as a constant, a slope for each variable, and a step along each loop.
        self._terms_of = {
            x.name: (x.least, *(x.modulus if y is x else 0 for y in parameters), 0, 0)
            for x in parameters
        }

    def claim(self, heading: Heading) -> Claim:
        m, n, s, t = map(self._form, heading.size or [number(0)] * 4)
        size = heading.size and (m, n, s, t)
        return Claim(self._parameters, size or None, self._form(heading.relative), *heading[3:])

    def statement(self, statement: Statement) -> Cells | Blocks:
        ranges = statement.ranges
        if ranges[1:]:
            if self._parameters:
                raise NotLinear
            ranges = tuple(sorted(ranges, key=lambda x: self._merit(x, statement), reverse=True))
        length = self._form(ranges[0].length if ranges else number(1))
        names, loop = dict(self._terms_of), None
        for place, along in enumerate(ranges):
            first = self._form(along.first)
            names[along.name] = (*first.terms, *((0, along.step) if place else (along.step, 0)))
            if along.is_written and not place:
                loop = Loop(along.name, Progression(first, along.step))

        def terms(value: Polynomial) -> tuple[Progression, int]:
            """The terms along the first range, and the step along the second."""
            *first, step, outer_step = self._expanded(value, names)
            return Progression(Form(tuple(first)), step), outer_step

        if isinstance(statement, Block):
            rows = tuple(tuple(terms(x)[0] for x in row) for row in statement.rows)
            return Blocks(length, rows, loop, statement.line, statement.row_lines)
        parts, outer = zip(*map(terms, statement[:3]), strict=True)
        repeat = Repeat(ranges[1].length.at(self._fixed), outer) if ranges[1:] else None
        return Cells(Run(length, parts, statement.line), loop, repeat)

    def _merit(self, along: Range, statement: Statement) -> tuple[bool, int]:
        """Return a key that is greater for the better inner loop: long, and along a row."""
        length = along.length.at(self._fixed)
        keeps_its_row = isinstance(statement, Formula) and along.name not in statement.row.names
        return keeps_its_row and length >= _SHORTEST_INNER_LOOP, length

    def _form(self, value: Polynomial) -> Form:
        return Form(tuple(self._expanded(value, self._terms_of)[:-2]))

    def _expanded(self, value: Polynomial, terms_of: dict[str, tuple[int, ...]]) -> list[int]:
        total = [0] * (len(self._parameters) + 3)
        for names, x in value.terms.items():
            varying: tuple[int, ...] = ()
            for name in names:
                if name in self._fixed:
                    x *= self._fixed[name]
                elif varying:
                    raise NotLinear
                else:
                    varying = terms_of[name]
            for place, y in enumerate(varying or (1,)):
                total[place] += x * y
        return [x // value.denominator for x in total]


def linear_forms(outline: Outline) -> tuple[Claim, tuple[Cells | Blocks, ...]]:
    """Return the claim and the statements as linear forms, or raise NotLinear.

    That is also raised for cases, for several residues, and for a bound by another parameter.
    """
    heading, case = outline.heading, outline.cases[0]
    if case.line or any(x.least.degree or x.residues[1:] for x in heading.bounds):
        raise NotLinear
    forms = Linearisation(
        [Parameter(x.name, x.least.constant, x.modulus) for x in heading.bounds], {}
    )
    return forms.claim(heading), tuple(map(forms.statement, case.statements))
