"""The ladder of each case of a family: the rungs to show, with a linear form for each number.

Every statement is linear, so once the parameters are large against its constants, the ladder is
too, on each residue class. Neighbouring instances give the forms. They must then predict the next
instances of the class, through a period of the statements, and a far one for each parameter.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count, product, takewhile
from math import lcm
from typing import Generic

import numpy as np

import currentgraphs as cg
from currentgraphs._support.advice import option
from currentgraphs._support.progress import report
from currentgraphs._support.wording import listed
from currentgraphs.errors import NeedsValues
from currentgraphs.families.family import least_values
from currentgraphs.families.instances import Instance
from currentgraphs.families.statements import COLUMN, ROW, Cells
from currentgraphs.symbolic.forms import Form, Parameter
from currentgraphs.symbolic.notation import assignment

from .stretches import Abridged, LadderOutline, Reversal, ShownRungs, abridged

_MOST_CLASSES = 12
# Bounds on the longest period that is looked for.
_PERIODS = 24, 120
SamplePoint = tuple[int, ...]


@dataclass(frozen=True)
class Pattern(Generic[LadderOutline]):
    """The ladder for all large values in one residue class. `parameters` gives the class.

    For an array, `table` has a row for each rung shown, and the columns named in `stretches.py`.
    The constant terms of its forms are the numbers of one instance.
    """

    outline: LadderOutline
    table: list[list[Form]]
    parameters: tuple[Parameter, ...]
    reversals: frozenset[Reversal]


class NoPattern(Exception):
    """Why a case has no general ladder."""


def ladder_patterns(family: cg.Family) -> Iterator[tuple[cg.Family, list[Pattern[ShownRungs]]]]:
    """Each case with its patterns, skipping the cases that are single arrays."""
    cases = [case for case in family.cases if case.parameters]
    if not cases:
        raise needs_values(family, "each of its cases is a single array")
    for case in cases:
        try:
            yield case, _patterns_of(case)
        except NoPattern as error:
            where = f"in the case of {case.statement}, " if len(family.cases) > 1 else ""
            raise needs_values(family, f"{where}{error}") from None


def _patterns_of(family: cg.Family) -> list[Pattern[ShownRungs]]:
    if not family.is_linear:
        raise NoPattern(
            "a general ladder needs linear formulas, with one loop to a statement, "
            "and bounds that are numbers"
        )
    size = family.claim.size
    if size is None or not (size[2].equals(3) and size[3].equals(3)):
        raise NoPattern("its graphs are not ladders")
    return _ArraySamples(family, size[0]).patterns()


def needs_values(family: cg.Family, reason: str) -> NeedsValues:
    kind = "graph" if family.surface else "array"
    return NeedsValues(
        f"This family cannot be drawn for every {listed(family.parameters)}: {reason}. "
        f"Choose one {kind}, as with {option('at', least_values(family))}.",
        family,
    )


class Samples(ABC, Generic[LadderOutline]):
    """Large instances of a family. A point gives the number of steps of each parameter.

    The statements repeat every `period` steps, and their constants no longer matter after `large`.
    A far instance is `far` times as large.
    """

    period: int
    large: int
    far = 2
    most_arcs = 3_000_000

    def __init__(self, parameters: Sequence[Parameter]) -> None:
        self.parameters, self.arcs_sampled = parameters, 0
        self.ladders: dict[SamplePoint, Abridged[LadderOutline]] = {}

    @abstractmethod
    def arc_count(self, point: SamplePoint) -> int:
        """The size of an instance, without building it."""

    @abstractmethod
    def abridged(self, point: SamplePoint) -> Abridged[LadderOutline]:
        """What to show of an instance. Raises NoPattern if it is no ladder."""

    def patterns(self) -> list[Pattern[LadderOutline]]:
        """One pattern, or one for each residue class if the ladder depends on that."""
        dimension = len(self.parameters)
        for modulus in takewhile(lambda x: x**dimension <= _MOST_CLASSES, count(1)):
            patterns = []
            for residues in product(range(modulus), repeat=dimension):
                if not (pattern := self._pattern(residues, modulus)):
                    break
                patterns.append(pattern)
            else:
                return sorted(patterns, key=lambda x: [p.least % p.modulus for p in x.parameters])
        raise NoPattern("its ladders do not settle into a few patterns")

    def _require_affordable(self, points: Iterable[SamplePoint]) -> None:
        """Refuse before any of these instances is built, if together they pass the limit."""
        arcs = self.arcs_sampled
        for point in points:
            arcs += 0 if point in self.ladders else self.arc_count(point)
            if arcs > self.most_arcs:
                raise NoPattern(
                    "its numbers are so large that finding its pattern would take more than "
                    f"the limit of {self.most_arcs:,} arcs"
                )

    def values(self, point: SamplePoint) -> dict[str, int]:
        return {x.name: x.value(steps) for x, steps in zip(self.parameters, point, strict=True)}

    def _ladder_at(self, point: SamplePoint) -> Abridged[LadderOutline]:
        if point not in self.ladders:
            self.arcs_sampled += self.arc_count(point)
            report(f"Finding the ladder's pattern at {assignment(self.values(point))}")
            self.ladders[point] = self.abridged(point)
        return self.ladders[point]

    def _pattern(self, residues: SamplePoint, modulus: int) -> Pattern[LadderOutline] | None:
        def point(steps: np.ndarray) -> SamplePoint:
            return tuple((origin + modulus * steps).tolist())

        def ladder(steps: np.ndarray) -> Abridged[LadderOutline]:
            return self._ladder_at(point(steps))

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
        example = self.values(tuple(origin.tolist()))
        parameters = tuple(
            Parameter(p.name, example[p.name], p.modulus * modulus) for p in self.parameters
        )
        forms = [[Form(tuple(x)) for x in rung] for rung in terms.tolist()]
        return Pattern(first.outline, forms, parameters, reversals)

    def _trials(self, units: np.ndarray, modulus: int) -> Iterator[np.ndarray]:
        """The instances that test a pattern: a whole period of the statements, and a far one."""
        for steps in chain(range(2, self.period + 1), [(self.far - 1) * self.large // modulus + 1]):
            yield from steps * units


class _ArraySamples(Samples[ShownRungs]):
    def __init__(self, family: cg.Family, side: Form) -> None:
        super().__init__(family.claim.parameters)
        self.family = family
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

    def instance(self, point: SamplePoint) -> Instance:
        return Instance(self.family.claim, self.family.statements, point)

    def arc_count(self, point: SamplePoint) -> int:
        return self.instance(point).extent

    def abridged(self, point: SamplePoint) -> Abridged[ShownRungs]:
        instance = self.instance(point)
        ladder = None if instance.misfit() else abridged(instance.graph(), self.longest_period)
        if ladder is None:
            raise NoPattern("not all its graphs are ladders")
        return ladder
