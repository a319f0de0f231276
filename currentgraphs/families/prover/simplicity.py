"""Showing that the partial sums of each line are distinct mod v."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from math import gcd

from ...symbolic.forms import Form, Progression
from ..statements import ENTRY, Run
from .coincidences import require_nonzero
from .covers import Cover, clusters, require_disjoint
from .cutting import reduced
from .lines import LineKind
from .regions import Doubt, Region

_REPEATS = "a line repeats a partial sum"


def require_simple(region: Region, kind: LineKind, part: int, order: Form) -> list[list[Run]]:
    """Show that each line of the kind is simple, given that its cells are distinct.

    Return the partial sums, in a list for each stretch of lines whose cells come in one order. For
    a kind with one line they are runs along that line. Otherwise run j holds the j-th partial sum
    of each line, and the number of that line.
    """
    members, crossing = kind.members(), 1 - part
    region.spend(len(members))
    if kind.length.equals(1):
        sums = list(_sums_along(region, members, crossing, order))
        zero = order * 0
        require_disjoint(
            region, (x for run in sums for x in reduced(region, run, 0, zero, order)), _REPEATS
        )
        return [sums]
    stretches = []
    for ordered in _in_order(region, members, crossing):
        total, sums = Progression(order * 0, 0), []
        for run in ordered:
            first, step = run.parts[ENTRY]
            total = Progression(total.first + first, total.step + step)
            sums.append(Run(run.length, (total, run.parts[part]), run.line))
        region.spend(len(sums) ** 2 // 2)
        for a, b in combinations((run.parts[0] for run in sums), 2):
            between = Progression(b.first - a.first, b.step - a.step)
            _require_no_multiple(region, between, ordered[0].length, order)
        stretches.append(sums)
    return stretches


def _in_order(region: Region, members: list[Run], crossing: int) -> Iterator[list[Run]]:
    """Cut the lines where two runs cross, so that each stretch has one order of its cells."""
    pending = [members]
    while pending:
        runs = sorted(pending.pop(), key=lambda run: region.value(run.parts[crossing].first))
        region.spend(len(runs))
        length = runs[0].length
        for left, right in pairwise(run.parts[crossing] for run in runs):
            gaps = Progression(right.first - left.first, right.step - left.step)
            region.require(gaps.first)
            if region.value(gaps.term(length - 1)) < 0:
                before = region.floor(gaps.first, -gaps.step) + 1
                region.require(length - before)
                pending.append([run.sliced(before, length - before) for run in runs])
                pending.append([run.sliced(0, before) for run in runs])
                break
            region.require(gaps.term(length - 1))
        else:
            yield runs


def _require_no_multiple(region: Region, terms: Progression, length: Form, order: Form) -> None:
    first, step = terms if terms.step >= 0 else terms.negated()
    if order.is_constant:
        first -= region.floor(first, order.constant) * order.constant
    first -= order * (region.value(first) // region.value(order))
    region.require(first + order - 1)
    while region.value(last := first + (length - 1) * step) >= 0:
        region.spend(1)
        require_nonzero(region, Progression(first, step), length, _REPEATS)
        first -= order
    region.require(-last - 1)


def _sums_along(region: Region, members: list[Run], crossing: int, order: Form) -> Iterator[Run]:
    """The partial sums of one line, mod v. On each stretch of it a pattern of cells repeats."""
    total = order * 0
    for cluster in clusters(region, members, crossing):
        cover = Cover(region, cluster.spans)
        for i in range(len(cover.ends) - 1):
            pattern = [run.only(ENTRY) for run in cover.members(i)]
            if pattern and not pattern[0].length.is_constant:
                length = pattern[0].length
                stride, drift = _drift([run.parts[0] for run in pattern], order)
                region.spend(stride * len(pattern))
                repeats, sums = region.floor(length, stride), Progression(total, drift)
                for run in (x.sliced(j, repeats, stride) for j in range(stride) for x in pattern):
                    sums = Progression(
                        sums.first + run.parts[0].first, sums.step + run.parts[0].step
                    )
                    yield run.with_part(0, *sums)
                total += repeats * drift
                pattern = [x.sliced(repeats * stride, length - repeats * stride) for x in pattern]
            left = pattern[0].length.constant if pattern else 0
            region.spend(left * len(pattern))
            for j in range(left):
                for run in pattern:
                    total += run.parts[0].term(j)
                    yield Run(order.number(1), (Progression(total, 0),), run.line)


def _drift(pattern: list[Progression], order: Form) -> tuple[int, int]:
    """A number of repeats of the pattern whose sum is constant mod v, and that constant."""
    if sum(x.step for x in pattern):
        # Then the partial sums are quadratic, and two agree whenever v has a suitable factor.
        raise Doubt(_REPEATS)
    total = sum((x.first for x in pattern), order * 0)
    a, b = next(((a, b) for a, b in zip(total.slopes, order.slopes, strict=True) if b), (0, 1))
    divisor = gcd(a, b) * (1 if b > 0 else -1)
    drift = total * (b // divisor) - order * (a // divisor)
    if not drift.is_constant:
        raise Doubt("the partial sums of a line depend on how the parameters compare")
    return b // divisor, drift.constant
