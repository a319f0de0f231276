"""Showing that the absolute values are those that the claim asks for, once each."""

from collections.abc import Iterator

from ...symbolic.forms import Form, Progression
from ..statements import ENTRY, Run
from .covers import require_disjoint
from .cutting import cut, reduced
from .quadratics import quotient, sum_of_products
from .regions import Doubt, Region

# The `line` of a run that holds elements of the subgroup, and comes from no statement.
SUBGROUP = 0


def require_support(
    region: Region, runs: list[Run], order: Form, relative: Form, is_modular: bool
) -> list[list[Run]]:
    """There are (v - J)/2 entries, so it is enough that they differ and that each is allowed.

    Return the absolute values and the subgroup, as the runs that fill each interval in turn.
    """
    runs = [run.only(ENTRY) for run in runs]
    if is_modular:
        runs = representatives(region, runs, order)
    absolute = list(_subgroup(region, order, relative))
    for run in runs:
        negative, positive = cut(region, run, 0, order * 0)
        absolute += positive + [x.with_part(0, *x.parts[0].negated()) for x in negative]
    intervals = require_disjoint(region, absolute, "an absolute value is repeated")
    for run in (run for interval in intervals for run in interval):
        region.require(run.parts[0].first - 1, "an entry is 0")
        region.require(order - run.last(0) * 2, "an entry is too large")
    return intervals


def representatives(region: Region, runs: list[Run], order: Form, part: int = 0) -> list[Run]:
    """The runs with one part reduced mod v, to lie between -v/2 and v/2."""
    low = -region.floor(order, 2)
    return [x for run in runs for x in reduced(region, run, part, low, order)]


def _subgroup(region: Region, order: Form, relative: Form) -> Iterator[Run]:
    """The multiples of v/J from 1 to v/2."""
    one = order.number(1)
    index = quotient(sum_of_products([(order, one)]), relative, region.sample)
    if index is None:
        raise Doubt("the group has no subgroup of that order")
    if not relative.equals(1):
        region.require(index - 2, "the subgroup is the whole group")
    if relative.is_constant:
        region.spend(relative.constant // 2)
        for multiple in range(1, relative.constant // 2 + 1):
            yield Run(one, (Progression(index * multiple, 0),), SUBGROUP)
    elif region.is_positive(length := region.floor(relative, 2)):
        # J times the index is v, which is linear, so the index is constant.
        yield Run(length, (Progression(index, index.constant),), SUBGROUP)
