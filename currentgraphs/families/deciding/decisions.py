"""Deciding a family: both provers, and a search for a counterexample where they fail.

The prover on intervals, in `prover/`, takes each piece that is linear. The identities take the
whole family. They confirm the first prover, and decide what it cannot.
"""

from functools import cache

from ...errors import FailedCheck
from ...symbolic.bounds import Condition
from ...symbolic.domains import charts_of, left_by, variables_of
from ...symbolic.kernel import Unproved
from ...symbolic.notation import assignment
from ...symbolic.polynomials import variable
from ..family import Family, part_of
from ..faults import holds
from ..linear import Piece
from ..outline import Outline
from ..prover.argument import Argument, argue
from ..prover.survey import Survey
from . import identities
from .certificates import data_of
from .counterexamples import Search, Values

# What is spent on checking a few arrays of a family that the identities prove.
_EFFORT_OF_A_SPOT_CHECK = 100_000
_MOST_CHECKED_BELOW = 200


def by_identities(
    data: identities.FamilyData, case: int | None = None
) -> list[identities.Verified] | str:
    """What was verified, or else which identity failed."""
    try:
        return identities.verify(data, case)
    except Unproved as failure:
        return f"the proof by identities fails for {failure}"


def _key(values: Values) -> tuple[int, ...]:
    return tuple(values.values())


class Decision:
    """`failure` has the values of an array that fails its check.

    `gap` says why some values are not settled. With a failure too, a smaller one is not ruled out.
    """

    def __init__(self, family: Family) -> None:
        self.family, outline = family, family.outline
        data = data_of(outline)
        self.whole = by_identities(data)
        self.is_confirmed = not isinstance(self.whole, str)
        self.surveys = [self._survey(piece) for piece in family.pieces]

        @cache
        def of_case(number: int) -> list[identities.Verified] | str:
            if isinstance(self.whole, str):
                return by_identities(data, number) if outline.cases[1:] else self.whole
            return [x for x in self.whole if x[0] == number]

        self.of_case = of_case
        self._uncovered = left_by(outline.cases, charts_of(outline.heading.bounds))
        failures = [{name: x.constant for name, x in chart.items()} for chart in self._uncovered]
        self.gap, unsettled, unchecked = "", [], []
        for piece, survey in zip(family.pieces, self.surveys, strict=True):
            if survey is not None and survey.failure is not None:
                failures.append(piece.values(survey.failure))
                self.gap = self.gap or survey.gap
            elif survey is None or survey.gap:
                if isinstance(answer := of_case(piece.number), str):
                    self.gap = self.gap or (survey.gap if survey else answer)
                    unsettled += [] if survey else [piece]
                else:
                    unchecked.append(piece)
        wrongly_proved = Search(outline, unchecked, _EFFORT_OF_A_SPOT_CHECK).first_failure()
        if wrongly_proved is not None or (failures and self.is_confirmed):
            values = assignment(failures[0] if wrongly_proved is None else wrongly_proved)
            raise FailedCheck(f"The identities prove this family, but it fails at {values}.")
        self.failure = min(failures, key=_key, default=None)
        if unsettled:
            self._search(Search(outline, unsettled))

    def _survey(self, piece: Piece) -> Survey[Argument] | None:
        part = self.family
        if not part.is_linear and piece.outline:
            part = part_of(part.text, piece.outline)
        return Survey(part, argue, holds) if part.is_linear else None

    def _search(self, search: Search) -> None:
        """Lower the failure until nothing smaller can fail, or the search is spent."""

        def is_smaller(values: Values) -> bool:
            return self.failure is None or _key(values) < _key(self.failure)

        while self.failure is None or not _is_least(self.family.outline, self.failure, search):
            found = search.first_failure(is_smaller)
            if found is None and self.failure is None:
                found = search.far_failure()
            if found is None:
                return
            self.failure = found
        self.gap = ""

    def holds_from(self) -> tuple[Values | None, bool]:
        """With one parameter and a failure: the first value past the last failure.

        If none is found, also whether that is only because of a limit.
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


def _is_least(outline: Outline, failure: Values, search: Search) -> bool:
    """Whether the claim is shown for all values before these, in the order of the parameters."""
    equal: list[Condition] = []
    for bound in outline.heading.bounds:
        name = bound.name
        lower = range(bound.least_at(failure), failure[name])
        if (
            name == outline.heading.parameters[-1]
            and failure[name] - lower.start < _MOST_CHECKED_BELOW
        ):
            allowed = filter(bound.has_residue, lower)
            return all(search.fails(failure | {name: x}) is False for x in allowed)
        smaller = Condition(-variable(name) + (failure[name] - 1))
        if isinstance(by_identities(data_of(outline, [*equal, smaller])), str):
            return False
        equal.append(Condition(variable(name) - failure[name], 0, (0,)))
    return True
