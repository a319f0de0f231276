"""Deciding a family of surfaces: the check on guessed logs, or else a search for a false instance.

The check proves, and never disproves. A counterexample is an instance in which the tracer, which
shares no code with the check, finds a fault.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice
from math import gcd

from ..._support.progress import report
from ...errors import FailedCheck, OutOfTime, TooLarge
from ...surfaces.checking.theorems import check_instance, values_to_trace
from ...surfaces.faults import SurfaceFault
from ...surfaces.guessing import (
    MOST_CORNERS,
    NoGuess,
    data_of,
    large_value,
    turned_round,
    with_classes,
)
from ...surfaces.judging import judged
from ...surfaces.outline import SurfaceOutline
from ...symbolic.kernel import Unproved
from ...symbolic.polynomials import number, total_of
from .decisions import ReportingBudget

# The limits on a family with a parameter. A single size has only those of its file.
MAX_PROVED_INDEX, MAX_PROVED_STATEMENTS, MAX_PROVED_TRADE = 12, 500, 200
# The effort of an instance is its number of corners, plus this much.
_EFFORT_AN_INSTANCE = 3000
# The limits for the values below the classes, for finding a counterexample, and for the least one.
_EFFORT_BELOW, _EFFORT_OF_A_SEARCH, _EFFORT_FOR_THE_LEAST = 5_000_000, 600_000, 15_000_000
_MOST_EXCESSES, _MOST_SUSPECTS = 100_000, 12


class SurfaceDecision:
    """What the check and the tracer find for one family.

    `failure` has the values of a false instance, and `faults` what is wrong with it. `gap` says why
    some values are not settled. If the check alone did not prove the family, `whole` says why.
    `outline` is the family with its faces directed, and `data` is what the check read.
    """

    def __init__(self, outline: SurfaceOutline) -> None:
        _require_within_limits(outline)
        self.outline, self.data, self._as_written = outline, data_of(outline), outline
        self.whole = self.gap = ""
        self._traced: dict[int, list[SurfaceFault] | None] = {}
        self._has_classes = self._is_cut_short = False
        # The values below the classes that only the tracer decides.
        self.unchecked: set[int] = set()
        try:
            self._decide()
        except OutOfTime:
            if not any(self._traced.values()):
                raise
            self.whole = self.gap = "the time ran out"
            self._is_cut_short = True
        self.is_confirmed = not self.whole
        failing = [s for s, faults in self._traced.items() if faults]
        if failing and self.is_confirmed:
            raise FailedCheck(f"The check proves this family, but {self._traced[failing[0]]}.")
        self.failure = self.values(min(failing)) if failing else None
        self.faults = (self._traced[min(failing)] or []) if failing else []

    @property
    def turned_lines(self) -> list[int]:
        """The lines of the file whose faces are directed the other way in `outline`."""
        old, new = self._as_written, self.outline
        vertices = {x.line for x in new.vertices if x not in old.vertices}
        return sorted(vertices | {x.line for x in new.vortices if x not in old.vortices})

    def values(self, s: int) -> dict[str, int]:
        return dict.fromkeys(self.outline.heading.parameters, s)

    def holds_from(self) -> tuple[dict[str, int] | None, bool]:
        """Return the first value past the last failure, and whether a limit kept it unknown."""
        if not self._has_classes or not self.data.parameter or self._is_cut_short:
            return None, self._is_cut_short
        last = max(s for s, faults in self._traced.items() if faults)
        return self.values(self.outline.heading.bounds[0].firsts_from(last + 1)[0]), False

    def _decide(self) -> None:
        first = next(self._allowed())
        self._fails(first)
        try:
            self._guess()
        except NoGuess as failure:
            self.whole, self.unchecked = failure.reason, {first}
            self._search(failure.suspect)
        else:
            self._has_classes = True
            self._check_small_values()

    def _allowed(self) -> Iterator[int]:
        """Return the values of the parameter in order. A single size has the one value 0."""
        for bound in self.outline.heading.bounds:
            return filter(bound.has_residue, count(bound.least_at({})))
        return iter([0])

    def _corners(self, s: int) -> int:
        """Return a bound on the number of corners of an instance, even a false one."""
        values, heading = self.values(s), self.outline.heading
        turns = sum(max(y.length.at(values), 0) for x in self.outline.vertices for y in x.ranges)
        return max(heading.vertex_count.at(values), 3 * turns) * heading.circuit_count

    def _fails(self, s: int) -> bool | None:
        """Whether the tracer finds a fault, or None if the instance is too large for it."""
        if s not in self._traced:
            report()
            self._traced[s] = None
            with suppress(TooLarge):
                self._traced[s] = judged(self._as_written, self.values(s)).faults
        return None if self._traced[s] is None else bool(self._traced[s])

    def _guess(self) -> None:
        parameter = self.data.parameter
        large = large_value(self.outline) if parameter else 0
        if self._corners(large) > MOST_CORNERS:
            raise NoGuess("it is too large for the check")
        if parameter and large >= parameter.least and self._fails(large):
            raise NoGuess("a large instance is false")
        if self.outline.heading.orientable and not self.outline.is_face_list:
            self.outline = turned_round(self.outline, large)
            self.data = data_of(self.outline)
        if parameter:
            self.data = with_classes(self.data, parameter, large, ReportingBudget)

    def _check_small_values(self) -> None:
        effort = _EFFORT_BELOW
        for s in sorted(values_to_trace(self.data)):
            report()
            if (effort := effort - self._corners(s) - _EFFORT_AN_INSTANCE) < 0:
                self._cut_short(s, "too many small values would have to be traced")
                return
            try:
                check_instance(self.data, s)
            except Unproved as failure:
                self.unchecked.add(s)
                where = "".join(f" at {name} = {s}" for name in self.values(s))
                self.whole = self.whole or f"the check fails{where}: {failure}"
                if self._fails(s) is None:
                    self._cut_short(s, self.whole)
                    return

    def _cut_short(self, s: int, reason: str) -> None:
        """Record that the values from s on are not settled. An earlier failure is the least."""
        self.whole, self._is_cut_short = reason, True
        if not any(faults for value, faults in self._traced.items() if value < s):
            self.gap = reason

    def _search(self, suspect: int | None) -> None:
        """Trace the first values, then the suspects, and then all below the least that fails."""
        if self._is_settled_within(_EFFORT_OF_A_SEARCH):
            return
        for bound in self.outline.heading.bounds:
            suspects = {*self._suspects(), *([] if suspect is None else [suspect])}
            later = sorted({bound.firsts_from(max(x, bound.least_at({})))[0] for x in suspects})
            any(map(self._fails, [x for x in later if x not in self._traced][:_MOST_SUSPECTS]))
        if not any(self._traced.values()) or not self._is_settled_within(_EFFORT_FOR_THE_LEAST):
            self.gap = f"the proof by its logs fails: {self.whole}"

    def _is_settled_within(self, effort: int) -> bool:
        """Whether the values, traced in order, reach a failure or their end."""
        for s in self._allowed():
            if (fails := self._fails(s)) is not False:
                return bool(fails)
            if (effort := effort - self._corners(s) - _EFFORT_AN_INSTANCE) < 0 and self.values(s):
                return False
        return True

    def _suspects(self) -> Iterator[int]:
        """Return values where a vortex splits, a loop starts or ends, or traded vertices meet."""
        outline, v = self.outline, self.outline.modulus
        (name,) = outline.heading.parameters
        for vortex in outline.vortices:
            excess = total_of(vortex.currents)
            spacing = 1 if vortex.circuit is None else outline.heading.circuit_count
            values = islice(self._allowed(), _MOST_EXCESSES)
            splitting = (s for s in values if gcd(excess.at({name: s}), v.at({name: s})) != spacing)
            yield from islice(splitting, 1)
        named = {x for face in outline.removed + outline.added for x in face.corners}
        elements = [number(0), *(x for x in named if not isinstance(x, str))]
        changing = [y.length - 1 for x in outline.vertices for y in x.ranges]
        changing += [x - y + v * q for x in elements for y in elements for q in (0, 1)]
        for x in changing:
            if growth := x.terms.get((name,)):
                yield from (-x.constant // growth, -x.constant // growth + 1)


def _require_within_limits(outline: SurfaceOutline) -> None:
    amounts = (
        ("The index is {:,}", outline.heading.circuit_count, MAX_PROVED_INDEX),
        (
            "There are {:,} vertex and vortex lines",
            len(outline.vertices) + len(outline.vortices),
            MAX_PROVED_STATEMENTS,
        ),
        ("The trade has {:,} faces", len(outline.removed + outline.added), MAX_PROVED_TRADE),
    )
    for text, amount, limit in amounts if outline.heading.bounds else ():
        if amount > limit:
            raise TooLarge(
                f"{text.format(amount)}, and the limit for a proof is {limit}. "
                "One value at a time can still be checked."
            )
