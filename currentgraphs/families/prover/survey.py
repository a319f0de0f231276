"""Dividing the values of the parameters into regions to argue and points to check."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from copy import copy
from heapq import merge
from itertools import chain, count, islice
from typing import Generic, NamedTuple, TypeVar

from ..._support.progress import report
from ..family import Family
from ..instances import Instance
from .regions import Budget, Doubt, Lattice, NeedsResidue, PastLimit, Region

MAX_CHECKED_ENTRIES = 20_000_000
ENTRIES_A_STEP = 250
# Up to this many arrays, of this many entries, are checked directly. That is quicker than an
# argument, and makes a shorter proof.
_FEW, _SMALL = 40, 50_000
# If an argument in several variables fails, the first is fixed at each value in turn, up to
# this many past the start of the failed region.
_LINES_TRIED = 24
_FIRST_TRIED, _MOST_RUNS_TRIED = 12, 1000
# The fraction of a budget for work that can only add to what is known of a false claim.
SMALL_SHARE = 8

LatticePoint = tuple[int, ...]
Shown = TypeVar("Shown")


class Suspect(NamedTuple):
    """A point to check. A `gap` says why it and some later points are left unsettled."""

    point: LatticePoint
    gap: str = ""


class Segment(NamedTuple):
    """The points of a case with one variable that no argument covers."""

    case: Lattice
    low: int
    top: int | None
    doubt: Doubt | None = None

    def upwards(self) -> Iterator[Suspect]:
        # An argument that ran out of steps is no sign of a counterexample, so the search is short.
        is_blind = isinstance(self.doubt, PastLimit)
        for value in count(self.low):
            if self.top is not None and value > self.top:
                return
            if is_blind and value == self.low + _FEW:
                yield Suspect(self.case.point(value), str(self.doubt))
                return
            yield Suspect(self.case.point(value))


class Survey(Generic[Shown]):
    """Settles a claim at every point: `argue` proves it on a region, and `holds` checks one array.

    `failure` is a point where the claim fails, and `gap` says why some points are not settled. If
    there is no gap, the failure is the least, in the order of the parameters. The survey has one
    `share` of the usual budget: 8 is an eighth.
    """

    def __init__(
        self,
        family: Family,
        argue: Callable[[Family, Region], Shown],
        holds: Callable[[Instance], bool],
        share: int = 1,
    ) -> None:
        self.family, self._argue, self._holds = family, argue, holds
        self._arguing, self._checking = Budget(share), Budget(share)
        self._segments: list[Segment] = []
        self.arguments: list[tuple[Region, Shown]] = []
        self.checked: list[LatticePoint] = []
        dimension = len(family.parameters)
        self._everywhere = Lattice((0,) * dimension, (1,) * dimension)
        self.failure: LatticePoint | None = self._early_failure()
        self.gap = ""
        if self.failure is None:
            self.failure, self.gap = self._first_failure(self._suspects(self._everywhere))

    def holds_from(self) -> tuple[int | None, bool]:
        """Return the least value from which a false one-parameter claim is proved, or None.

        Also return whether a None is due only to a limit.
        """
        if not self._segments:
            # The claim is already disproved, so this gets only a part of the budget.
            self._arguing.steps //= SMALL_SHARE
            self._segments = self._line(self._everywhere, None)
        if endless := [x.doubt for x in self._segments if x.top is None]:
            return None, all(isinstance(x, PastLimit) for x in endless)
        downwards = (map(x.case.point, range(x.top or 0, x.low - 1, -1)) for x in self._segments)
        for point in merge(*downwards, reverse=True):
            if self._first_failure(iter([Suspect(point)])) != (None, ""):
                return point[0] + 1, False
        return None, False

    def _early_failure(self) -> LatticePoint | None:
        """A counterexample among the first few arrays, where most false families have one."""
        zero = self._everywhere.point(0)
        for value in range(_FIRST_TRIED if zero else 0):
            instance = self.instance((*zero[1:], value))
            if instance.extent > _SMALL or value * len(instance.runs) > _MOST_RUNS_TRIED:
                break
            if not self._holds(instance):
                return instance.point
        return None

    def failure_on(self, lines: Iterable[Lattice]) -> LatticePoint | None:
        """Decide these lines in turn, on a small budget of their own, until one has a failure."""
        search = copy(self)
        search.arguments, search.checked, search._segments = [], [], []
        search._arguing, search._checking = Budget(SMALL_SHARE), Budget(SMALL_SHARE)
        for line in lines:
            failure, _ = search._first_failure(search._suspects(line))
            if failure or search._arguing.refusals or search._checking.refusals:
                return failure
        return None

    def instance(self, point: LatticePoint) -> Instance:
        return Instance(self.family.claim, self.family.statements, point)

    def _first_failure(self, suspects: Iterator[Suspect]) -> tuple[LatticePoint | None, str]:
        gap = ""
        for point, reason in suspects:
            try:
                if not reason and not self._settle(point):
                    return point, gap
            except Doubt as doubt:
                return None, gap or str(doubt)
            gap = gap or reason
        return None, gap

    def _settle(self, point: LatticePoint) -> bool:
        instance = self.instance(point)
        if instance.extent > MAX_CHECKED_ENTRIES and instance.arc_count == instance.claimed_arcs:
            try:
                self._try(Region(Lattice(point, (0,) * len(point)), 0, self._checking))
            except Doubt as doubt:
                raise Doubt(
                    f"at {', '.join(f'{name} = {x}' for name, x in instance.values.items())} it "
                    f"seems that {doubt}, but that array is past the limit of "
                    f"{MAX_CHECKED_ENTRIES:,} entries for checking one"
                ) from None
            return True
        entries = min(instance.extent, MAX_CHECKED_ENTRIES)
        self._checking.spend(len(instance.runs) + entries // ENTRIES_A_STEP, cases=1)
        report()
        self.checked.append(point)
        return self._holds(instance)

    def _try(self, region: Region) -> None:
        region.spend(0, cases=1)
        report()
        self.arguments.append((region, self._argue(self.family, region)))

    def _suspects(self, case: Lattice) -> Iterator[Suspect]:
        """Argue a case, and yield in order the points that no argument covers."""
        if len(case.free) <= 1:
            segments = self._line(case, None if case.free else 0)
            self._segments += segments
            yield from merge(*(segment.upwards() for segment in segments))
            return
        region = Region(case, None, self._arguing)
        try:
            parts = self._parts(region)
        except Doubt as doubt:
            yield from self._slices(region, doubt)
        else:
            yield from merge(*parts)

    def _slices(self, region: Region, doubt: Doubt) -> Iterator[Suspect]:
        """Where an argument in several variables fails, fix the first at each value in turn."""
        case, first = region.case, region.case.free[0]
        usual = 1 if isinstance(doubt, PastLimit) else region.least[first] + _LINES_TRIED
        for value in range(usual):
            yield from self._suspects(case.substituted(first, value, 0))
        yield Suspect(case.substituted(first, usual, 0).point(0), str(doubt))

    def _parts(self, region: Region) -> list[Iterator[Suspect]]:
        """Argue a region in several variables, and return the points to check outside it."""
        case, parts = region.case, []
        try:
            self._try(region)
        except NeedsResidue as split:
            # Taking the first suspect of a class argues it, while it has its share of the steps.
            classes = map(self._suspects, self._arguing.paced(self._classes(case, split)))
            return [chain(list(islice(suspects, 1)), suspects) for suspects in classes]
        self._arguing.spend(0, cases=sum(region.least))
        for variable in case.free:
            parts += [case.substituted(variable, x, 0) for x in range(region.least[variable])]
            case = case.substituted(variable, region.least[variable], 1)
        return [self._suspects(part) for part in parts]

    def _classes(self, case: Lattice, split: NeedsResidue) -> list[Lattice]:
        if split.modulus > self._arguing.cases:
            raise PastLimit
        return [case.substituted(split.variable, x, split.modulus) for x in range(split.modulus)]

    def _are_small(self, largest: LatticePoint, count: int) -> bool:
        """Whether checking `count` arrays, up to the `largest`, is cheaper than proving them."""
        instance = self.instance(largest)
        allowance = _SMALL * max(_FEW, len(instance.runs) // 10)
        return count * instance.extent <= min(allowance, MAX_CHECKED_ENTRIES)

    def _line(self, case: Lattice, top: int | None) -> list[Segment]:
        """Argue a case with one variable from the top down, and return the uncovered points."""
        segments: list[Segment] = []
        while top is None or top >= 0:
            if top is not None and top < _FEW and self._are_small(case.point(top), top + 1):
                return [*segments, Segment(case, 0, top)]
            region = Region(case, top, self._arguing)
            try:
                try:
                    self._try(region)
                except NeedsResidue as split:
                    return segments + self._line_in_classes(case, top, split)
            except PastLimit as doubt:
                return [*segments, Segment(case, 0, top, doubt)]
            except Doubt as doubt:
                segments.append(Segment(case, sum(region.least), top, doubt))
            top = sum(region.least) - 1
        return segments

    def _line_in_classes(
        self, case: Lattice, top: int | None, split: NeedsResidue
    ) -> list[Segment]:
        segments: list[Segment] = []
        with closing(self._arguing.paced(self._classes(case, split))) as classes:
            for residue, part in enumerate(classes):
                highest = None if top is None else (top - residue) // split.modulus
                segments += (more := self._line(part, highest))
                if self.failure is not None and any(x.top is None for x in more):
                    break  # the claim is false, and is not proved from any value on
        return segments
