"""Deciding a family: both provers, and a search for a counterexample where they fail.

The identities take the whole family first. Where they fail, or a written proof asks for it, the
prover on intervals, in `prover/`, takes each piece that is linear.
"""

from collections.abc import Iterable, Sequence
from functools import cached_property

from ..._support.progress import report
from ...errors import FailedCheck, OutOfTime
from ...symbolic.bounds import Condition
from ...symbolic.domains import charts_of, left_by, variables_of
from ...symbolic.kernel import StepBudget, Unproved
from ...symbolic.notation import assignment
from ...symbolic.polynomials import variable
from ..family import Family, part_of
from ..faults import holds
from ..linear import Piece
from ..outline import Outline
from ..prover.argument import Argument, argue
from ..prover.survey import SMALL_SHARE, Survey
from . import identities
from .certificates import data_of
from .counterexamples import Assignment, Search, failure_on_a_line, in_order

# What is spent on checking a few arrays of a family that the identities prove.
_EFFORT_OF_A_SPOT_CHECK = 100_000
_MOST_CHECKED_BELOW = 1000


class ReportingBudget(StepBudget):
    """The kernel's budget, which also lets a time limit stop the work."""

    def spend(self, steps: int) -> None:
        report()
        super().spend(steps)


def by_identities(
    data: identities.FamilyData, case: int | None = None
) -> list[identities.Verified] | str:
    """Return what the identities verified, or else a clause that says why they fail."""
    try:
        return identities.verify(data, case, budget := ReportingBudget())
    except Unproved as failure:
        if budget.left < 0:
            return f"the identities need more than {budget.LIMIT:,} steps"
        return f"the proof by identities fails for {failure}"


class Decision:
    """The outcome of both provers, and of the search for a counterexample, on one family.

    `failure` has the values of an array that fails its check. `gap` says why some values are not
    settled. If both are set, there may be a smaller counterexample.
    """

    def __init__(self, family: Family) -> None:
        self.family, outline = family, family.outline
        data = data_of(outline)
        self.whole = by_identities(data)
        self.is_confirmed = not isinstance(self.whole, str)
        self._verified: dict[int, list[identities.Verified] | str] = {}
        self._uncovered = left_by(outline.cases, charts_of(outline.heading.bounds))
        failures = [{name: x.constant for name, x in chart.items()} for chart in self._uncovered]
        self.gap, self._share = "", 1
        self.failure: Assignment | None = None
        if self.is_confirmed:
            self._require_no_failure(failures, family.pieces)
        else:
            self._note(failures)
            try:
                self._decide_by_pieces()
            except OutOfTime:
                if self.failure is None:
                    raise
                self.gap = "the time ran out"

    def of_case(self, number: int) -> list[identities.Verified] | str:
        """What the identities verified of one case, or else which of them failed."""
        if not isinstance(self.whole, str):
            return [x for x in self.whole if x[0] == number]
        if number not in self._verified and (outline := self.family.outline).cases[1:]:
            self._verified[number] = by_identities(data_of(outline), number)
        return self._verified.get(number, self.whole)

    @cached_property
    def surveys(self) -> list[Survey[Argument] | None]:
        """What the prover on intervals finds for each piece, or None if it is not linear."""
        surveys = [self._survey(piece) for piece in self.family.pieces]
        if self.is_confirmed:
            self._require_no_failure(self._failures_in(surveys), [])
        return surveys

    def _survey(self, piece: Piece) -> Survey[Argument] | None:
        part = self.family
        if not part.is_linear and piece.outline:
            part = part_of(part.text, piece.outline)
        return Survey(part, argue, holds, self._share) if part.is_linear else None

    def _failures_in(self, surveys: Sequence[Survey[Argument] | None]) -> list[Assignment]:
        pairs = zip(self.family.pieces, surveys, strict=True)
        return [piece.values(x.failure) for piece, x in pairs if x and x.failure is not None]

    def _require_no_failure(self, failures: list[Assignment], pieces: Sequence[Piece]) -> None:
        """Raise FailedCheck if a proved family has one of these failures, or fails a spot check."""
        found = Search(self.family.outline, pieces, _EFFORT_OF_A_SPOT_CHECK).first_failure()
        for values in failures if found is None else [found]:
            raise FailedCheck(
                f"The identities prove this family, but it fails at {assignment(values)}."
            )

    def _note(self, failures: Iterable[Assignment | None]) -> None:
        known = (x for x in (self.failure, *failures) if x is not None)
        self.failure = min(known, key=in_order, default=None)

    def _decide_by_pieces(self) -> None:
        outline, pieces = self.family.outline, self.family.pieces
        if guessed := Search(outline, pieces).failure_where_steps_repeat():
            self._note([guessed])
            self._share = SMALL_SHARE
        report("Arguing on intervals")
        self._note(self._failures_in(self.surveys))
        unsettled, unchecked = [], []
        for piece, survey in zip(pieces, self.surveys, strict=True):
            if survey is not None and not survey.gap:
                continue
            if not isinstance(answer := self.of_case(piece.number), str):
                unchecked.append(piece)
                continue
            self.gap = self.gap or (survey.gap if survey else answer)
            unsettled.append(piece)
            if survey and self.failure is None:
                self.failure = failure_on_a_line(piece, survey)
        self._require_no_failure([], unchecked)
        if unsettled:
            report("Seeking the least counterexample")
            self._search(Search(outline, unsettled))

    def _search(self, search: Search) -> None:
        """Seek smaller counterexamples, until one is shown least or the effort is spent."""

        def is_smaller(values: Assignment) -> bool:
            return self.failure is None or in_order(values) < in_order(self.failure)

        while self.failure is None or not _is_least(self.family.outline, self.failure, search):
            found = search.first_failure(is_smaller)
            if found is None and self.failure is None:
                found = search.far_failure()
            if found is None:
                return
            self.failure = found
        self.gap = ""

    def holds_from(self) -> tuple[Assignment | None, bool]:
        """Return the value from which a false family with one parameter holds, or None.

        Also return whether a None is due only to a limit.
        """
        bound, *others = self.family.outline.heading.bounds
        name = bound.name
        if others or any(variables_of(chart) for chart in self._uncovered):
            return None, False
        failing = [chart[name].constant for chart in self._uncovered]
        for piece, survey in zip(self.family.pieces, self.surveys, strict=True):
            if survey is None or survey.failure is None:
                if (survey is None or survey.gap) and isinstance(self.of_case(piece.number), str):
                    return None, False
                continue
            start, is_past_limit = survey.holds_from() if survey.failure else (1, False)
            if start is None:
                return None, is_past_limit
            failing.append(piece.values([start - 1] if survey.failure else [])[name])
        return {name: bound.firsts_from(max(failing) + 1)[0]}, False


def _is_least(outline: Outline, failure: Assignment, search: Search) -> bool:
    """Whether the claim is shown for all values before these, in the order of the parameters."""
    equal: list[Condition] = []
    for bound in outline.heading.bounds:
        name = bound.name
        lower = range(bound.least_at(failure), failure[name])
        checks = (
            not search.is_spent and search.fails(failure | {name: x}) is False
            for x in filter(bound.has_residue, lower)
        )
        is_last = name == outline.heading.parameters[-1]
        if is_last and lower.stop - lower.start < _MOST_CHECKED_BELOW and all(checks):
            return True
        smaller = Condition(-variable(name) + (failure[name] - 1))
        if isinstance(by_identities(data_of(outline, [*equal, smaller])), str):
            return False
        equal.append(Condition(variable(name) - failure[name], 0, (0,)))
    return True
