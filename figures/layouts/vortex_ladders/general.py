"""The general ladder of a family of surfaces: a plan, with formulas for its currents."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from math import lcm

import numpy as np

import currentgraphs as cg
from currentgraphs.surfaces.instances import SurfaceInstance
from currentgraphs.surfaces.outline import SurfaceOutline
from currentgraphs.symbolic.forms import Parameter
from currentgraphs.symbolic.notation import assignment, formula, letter
from currentgraphs.symbolic.polynomials import Polynomial

from ...formulas import MathText, with_words
from ...highlights import ShownParts
from ...options import FigureOptions
from ...scene import Marker
from ..annotations import LegendEntry, Text
from ..captions import NEW_LINE
from ..general_notes import class_of, falsity, linear_tex, note_if_false, reversal_keys, unsigned
from ..ladder_patterns import NoPattern, Pattern, SamplePoint, Samples, needs_values
from ..stretches import Abridged
from .pictures import PlanNotes
from .plans import LadderPlan, plan_of, stretches_of

# From this many steps on, a loop is long enough to show its period.
_SETTLED = 12
_MOST_COLUMNS = 200


class SurfaceNotes(PlanNotes):
    """Labels for one class of values. `number` keeps two ladders' TikZ coordinates apart."""

    legend_style = "caption"

    def __init__(
        self,
        pattern: Pattern[LadderPlan],
        number: int,
        caption: list[LegendEntry],
        options: FigureOptions,
    ) -> None:
        super().__init__(replace(pattern.outline, reversals=pattern.reversals), options)
        self.forms, self.parameters = pattern.table[0], pattern.parameters
        self.number, self.caption = number, caption
        # In a cascade, the way that a circuit runs may change from one value to the next.
        self.has_circuit_arrows = self.graph.broken is None

    def current_text(self, arc: int) -> Text:
        text = unsigned(self.forms[arc], self.parameters)
        return MathText(f"({text})^*") if arc in self.starred_dead_ends else text, "current"

    def vertex_texts(self, vertex: int) -> list[Text]:
        if vertex not in self.excesses:
            return []
        darts = [x for x, end in enumerate(self.plan.rails.ends) if end == vertex]
        first, *others = (
            self.forms[x // 2] * (1 if x % 2 and not self.is_broken(x // 2) else -1) for x in darts
        )
        return [(with_words("excess ", linear_tex(sum(others, first), self.parameters)), "legend")]

    def marker(self, vertex: int, at: complex) -> Marker:
        return replace(super().marker(vertex, at), key=f"v{self.number}-{vertex + 1}")

    def remarks(self) -> list[str]:
        return []

    def keys(self) -> Iterator[LegendEntry]:
        yield from super().keys()
        yield from ((None, key) for key in reversal_keys(self.plan.reversals))
        yield from self.caption

    def parts(self) -> ShownParts:
        """What can be highlighted: a current by its formula, and a vortex by its letter."""
        graph = self.graph
        currents = [self.current_text(arc)[0] for arc in range(graph.arc_count)]
        return ShownParts(graph, currents, [])


def surface_ladders(family: cg.Family, options: FigureOptions) -> Iterator[SurfaceNotes]:
    """The labels of a ladder for each class of values that needs its own."""
    assert family.surface
    (bound,), numbers = family.bounds, count(1)
    counterexample = cg.prove(family).counterexample
    claim = [*_surface(family.surface), *falsity(counterexample, options)]
    for first in bound.firsts_from(bound.least_at({})):
        claimed = Parameter(bound.name, first, bound.modulus)
        try:
            patterns = _SurfaceSamples(family.surface, claimed).patterns()
        except NoPattern as error:
            raise needs_values(family, str(error)) from None
        for pattern in patterns:
            lines = _group_and_values(family.surface, claimed, pattern), claim
            caption = [x for line in lines for x in (NEW_LINE, *((None, text) for text in line))]
            yield SurfaceNotes(pattern, next(numbers), caption, options)
    note_if_false(counterexample)


class _SurfaceSamples(Samples[LadderPlan]):
    """Instances as tables of one row: each arc's current, then the periods left out at each gap."""

    most_arcs = 200_000

    def __init__(self, outline: SurfaceOutline, parameter: Parameter) -> None:
        super().__init__([parameter])
        self.outline = outline
        loops = [loop for vertex in outline.vertices for loop in vertex.ranges]
        formulas = [x for vertex in outline.vertices for x in vertex.currents]
        formulas += [x for vortex in outline.vortices for x in vortex.currents]
        formulas += [outline.modulus, *(x for y in loops for x in (y.first, y.last, y.length))]
        denominator = lcm(*(x.denominator for x in formulas))
        self.period = max(2, outline.heading.circuit_count) * denominator
        self.large = 2 * max(abs(x.constant) for x in formulas) + _SETTLED * denominator

    def arc_count(self, point: SamplePoint) -> int:
        return self.outline.heading.circuit_count * self.outline.modulus.at(self.values(point)) // 2

    def abridged(self, point: SamplePoint) -> Abridged[LadderPlan]:
        try:
            graph = SurfaceInstance(self.outline, self.values(point)).graph()
        except cg.Invalid:
            raise NoPattern(f"it gives no logs at {assignment(self.values(point))}") from None
        found = stretches_of(graph)
        plan = found and found.chains and plan_of(graph, found, is_abridged=True)
        if not plan or not plan.gaps or len(plan.rails.top) > _MOST_COLUMNS:
            raise NoPattern("its loops do not make ladders")
        numbers = [*plan.graph.current.tolist(), *plan.periods_left_out]
        return Abridged(plan, np.array([numbers]), plan.reversals)


def _group_and_values(
    outline: SurfaceOutline, claimed: Parameter, pattern: Pattern[LadderPlan]
) -> Iterator[str]:
    """The caption's words for the group, and for the values that this ladder is for."""
    claim, (shown,) = outline.heading, pattern.parameters
    index = f"index {claim.circuit_count}, " * (claim.circuit_count > 1)
    yield with_words(f"{index}currents in ", f"Z_{{{_tex(outline.modulus)}}}")
    yield from class_of(claimed, shown)
    # Step down from the large example, as far as the periods in each gap allow.
    gaps = pattern.table[0][pattern.outline.graph.arc_count :]
    steps = min((x.constant // x.slopes[0] for x in gaps if x.slopes[0] > 0), default=0)
    if (least := shown.value(-steps)) >= claimed.least + shown.modulus:
        yield with_words("rungs as shown for ", rf"{letter(shown.name, True)}\geq{least}")


def _surface(outline: SurfaceOutline) -> Iterator[str]:
    """The caption's words for the graph and its surface, with the genus from Euler's formula."""
    claim, missing = outline.heading, outline.heading.missing or 0
    graph = f"K_{{{_tex(claim.vertex_count)}}}" + f"-K_{{{missing}}}" * (missing > 1)
    yield with_words(
        "a trade follows, giving " if outline.has_trade else "with no trade, it gives ", graph
    )
    n, divisor = claim.vertex_count, 12 if claim.orientable else 6
    excess = (n - 3) * (n - 4) - missing * (missing - 1)
    genus = (excess + -excess.constant % divisor).over(divisor)
    yield "orientable surface" if claim.orientable else "non-orientable surface"
    is_whole = excess.denominator == genus.denominator == 1
    yield with_words("genus ", _tex(genus)) if is_whole else "least genus"


def _tex(value: Polynomial) -> str:
    """The polynomial in TeX, with a slash for a fraction, as a stacked one would be too small."""
    top = formula(value.numerator, sorted(value.names), tex=True)
    return top if value.denominator == 1 else f"({top})/{value.denominator}"
