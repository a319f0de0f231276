"""The ladder of each case of a family: the rungs to show, with a linear form for each number.

Every statement is linear, so once the parameters are large against its constants, the ladder is
too, on each residue class. Neighbouring instances give the forms. They must then predict the next
instances of the class, through a period of the statements, and a far one for each parameter.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, count, product, takewhile
from math import lcm
from typing import NamedTuple

import numpy as np

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.progress import report
from currentgraphs._support.wording import listed
from currentgraphs.errors import NeedsValues
from currentgraphs.families.family import least_values
from currentgraphs.families.instances import Instance
from currentgraphs.families.statements import COLUMN, ROW, Cells
from currentgraphs.kirchhoff import group_order
from currentgraphs.symbolic.forms import Form, Parameter
from currentgraphs.symbolic.notation import assignment

from .stretches import Abridged, Outline, Reversal, abridged

_MOST_CLASSES = 12
_MOST_ARCS_SAMPLED = 3_000_000
# Bounds on the longest period that is looked for.
_PERIODS = 24, 120
Point = tuple[int, ...]


class Pattern(NamedTuple):
    """The ladder for all large values in one residue class. `parameters` gives the class.

    `table` has a row for each rung shown, and the columns named in `stretches.py`. The constant
    terms of its forms are the numbers of one instance.
    """

    outline: Outline
    table: list[list[Form]]
    parameters: tuple[Parameter, ...]
    # The modulus of that instance's sums, if the claim is modular.
    modulus: int | None
    reversals: frozenset[Reversal]


class _NoPattern(Exception):
    """Why a case has no general ladder."""


def ladder_patterns(family: cg.Family) -> Iterator[tuple[cg.Family, list[Pattern]]]:
    """Each case that has a parameter, with its patterns. The others are single arrays."""
    cases = [case for case in family.cases if case.parameters]
    if not cases:
        raise needs_values(family, "each of its cases is a single array")
    for case in cases:
        try:
            yield case, _patterns_of(case)
        except _NoPattern as error:
            where = f"in the case of {case.statement}, " if len(family.cases) > 1 else ""
            raise needs_values(family, f"{where}{error}") from None


def _patterns_of(family: cg.Family) -> list[Pattern]:
    """One pattern, or one for each residue class if the ladder depends on that."""
    if not family.is_linear:
        raise _NoPattern(
            "a general ladder needs linear formulas, with one loop to a statement, "
            "and bounds that are numbers"
        )
    size = family.claim.size
    if size is None or not (size[2].equals(3) and size[3].equals(3)):
        raise _NoPattern("its graphs are not ladders")
    samples, dimension = _Samples(family, size[0]), len(family.parameters)
    for modulus in takewhile(lambda x: x**dimension <= _MOST_CLASSES, count(1)):
        patterns = []
        for residues in product(range(modulus), repeat=dimension):
            if not (pattern := samples.pattern(residues, modulus)):
                break
            patterns.append(pattern)
        else:
            return sorted(patterns, key=lambda x: [p.least % p.modulus for p in x.parameters])
    raise _NoPattern("its ladders do not settle into a few patterns")


def needs_values(family: cg.Family, reason: str) -> NeedsValues:
    return NeedsValues(
        f"This family cannot be drawn for every {listed(family.parameters)}: {reason}. "
        f"Choose one array, as with {option('at', least_values(family))}.",
        family,
    )


class _Samples:
    """Large instances of a family. A point gives the number of steps of each parameter."""

    def __init__(self, family: cg.Family, side: Form) -> None:
        self.family, self.arcs_sampled = family, 0
        self.ladders: dict[Point, Abridged] = {}
        runs = [x.run for x in family.statements if isinstance(x, Cells)]
        places = [run.parts[part] for run in runs for part in (ROW, COLUMN)]
        self.period = lcm(2, *(place.step or 1 for place in places))
        self.longest_period = min(max(4 * self.period, _PERIODS[0]), _PERIODS[1])
        # The ladder can change only where one of these overtakes another, mod the side.
        ends = [side, *(place.first for place in places), *(run.length for run in runs)]
        ends += [run.last(part) for run in runs for part in (ROW, COLUMN)]
        self.large = 4 * max(abs(x.constant) for x in ends) + 8 * self.longest_period
        # With several parameters, each in turn has to outweigh the others.
        steepest = max(abs(slope) for x in ends for slope in x.slopes)
        self.far = 2 if len(family.parameters) == 1 else 2 + 2 * steepest

    def instance(self, point: Point) -> Instance:
        return Instance(self.family.claim, self.family.statements, point)

    def _require_affordable(self, points: Iterable[Point]) -> None:
        """Refuse before any of these instances is built, if together they pass the limit."""
        arcs = self.arcs_sampled
        for point in points:
            arcs += 0 if point in self.ladders else self.instance(point).extent
            if arcs > _MOST_ARCS_SAMPLED:
                raise _NoPattern(
                    "its numbers are so large that finding its pattern would take more than "
                    f"the limit of {_MOST_ARCS_SAMPLED:,} arcs"
                )

    def ladder_at(self, point: Point) -> Abridged:
        if point in self.ladders:
            return self.ladders[point]
        instance = self.instance(point)
        self.arcs_sampled += instance.extent
        report(f"Finding the ladder's pattern at {assignment(instance.values)}")
        ladder = None if instance.misfit() else abridged(instance.graph(), self.longest_period)
        if ladder is None:
            raise _NoPattern("not all its graphs are ladders")
        self.ladders[point] = ladder
        return ladder

    def pattern(self, residues: Point, modulus: int) -> Pattern | None:
        def point(steps: np.ndarray) -> Point:
            return tuple((origin + modulus * steps).tolist())

        def ladder(steps: np.ndarray) -> Abridged:
            return self.ladder_at(point(steps))

        units = np.eye(len(residues), dtype=np.int64)
        # The first test is in Python's integers, as a huge constant would overflow NumPy's.
        self._require_affordable([tuple(self.large + x for x in residues)])
        origin = np.array(residues, dtype=np.int64) + self.large
        needed = chain([0 * origin], units, self._trials(units, modulus))
        self._require_affordable(map(point, needed))
        first, *neighbours = map(ladder, [0 * origin, *units])
        if any(x.outline != first.outline for x in neighbours):
            return None
        terms = np.stack([first.table, *(x.table - first.table for x in neighbours)], axis=2)
        reversals = first.reversals
        for steps in self._trials(units, modulus):
            outline, table, more = ladder(steps)
            reversals |= more
            if outline != first.outline or not np.array_equal(table, terms @ np.append(1, steps)):
                return None
        example = self.instance(tuple(origin.tolist()))
        order = group_order(example.claimed_arcs, example.relative)
        parameters = tuple(
            Parameter(p.name, example.values[p.name], p.modulus * modulus)
            for p in self.family.claim.parameters
        )
        forms = [[Form(tuple(x)) for x in rung] for rung in terms.tolist()]
        sums_modulus = order if example.claim.modular else None
        return Pattern(first.outline, forms, parameters, sums_modulus, reversals)

    def _trials(self, units: np.ndarray, modulus: int) -> Iterator[np.ndarray]:
        """The instances that test a pattern: a whole period of the statements, and a far one."""
        for steps in chain(range(2, self.period + 1), [(self.far - 1) * self.large // modulus + 1]):
            yield from steps * units
