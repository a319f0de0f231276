"""Deleting any one guard of the prover must fail a test here. benchmarks/guards.py checks that.

First come false families that only one guard refutes. Then each step of the argument is given
seeded random runs, and what it concludes is checked by plain loops throughout its region.
"""

from contextlib import suppress
from itertools import accumulate, pairwise
from random import Random

import pytest

import currentgraphs as cg
from currentgraphs.families.faults import holds
from currentgraphs.families.prover import regions, survey
from currentgraphs.families.prover.argument import argue, laid_out
from currentgraphs.families.prover.coincidences import require_distinct_cells, require_nonzero
from currentgraphs.families.prover.covers import clusters, require_disjoint
from currentgraphs.families.prover.cutting import cut, reduced, single_cells
from currentgraphs.families.prover.lines import line_kinds
from currentgraphs.families.prover.regions import (
    Budget,
    Doubt,
    Lattice,
    NeedsResidue,
    PastLimit,
    Region,
)
from currentgraphs.families.prover.simplicity import _in_order, _require_no_multiple, require_simple
from currentgraphs.families.prover.support import require_support
from currentgraphs.families.statements import ROW, Run
from currentgraphs.symbolic.forms import Form, Progression
from tests import naive_families as naive
from tests.family_strategies import EXAMPLES


def diagonals(clauses="", shift=0, apart=2):
    """An H(n;4), unless its entries are shifted or its two pairs of diagonals meet."""
    return f"""H(n; 4), n >= 9{clauses}
A[i, i] = i+({shift}) for i = 1..n
A[i, i+1] = -(n+i+({shift})) for i = 1..n
A[i+{apart}, i] = -(2n+i+({shift})) for i = 1..n
A[i+{apart}, i+1] = 3n+i+({shift}) for i = 1..n"""


def three_rows(old, new):
    return EXAMPLES["three-rows"].replace(old, new)


FALSE = {
    "the support starts at 2": diagonals(shift=1),
    "the support starts at 0": diagonals(shift=-1),
    "cells are filled twice": diagonals(apart=1),
    "there is no such subgroup": diagonals(", relative 7"),
    "the sums are not 0": diagonals().replace("= -(n+i", "= (n+i"),
    "a row is empty": three_rows("H(3,", "H(4,"),
    "the columns are too long": three_rows("8v+21; 8v+21, 3)", "24v+63; 8v+21, 1)"),
    "the signs do not balance": three_rows("v >= 0", "v >= 0, shiftable"),
    "a partial sum repeats": three_rows("v >= 0", "v >= 0, globally simple"),
}


@pytest.mark.parametrize("name", FALSE)
def test_a_false_family_is_not_proved(name, monkeypatch):
    # Otherwise the first arrays would be checked before any argument is made.
    monkeypatch.setattr(survey, "_SMALL", -1)
    found = survey.Survey(cg.Family.parse(FALSE[name]), argue, holds)
    assert found.failure and not naive.holds(FALSE[name], found.instance(found.failure).values)


def test_a_false_array_that_is_too_large_to_check_is_not_proved():
    text = diagonals(apart=10**9).replace("n >= 9", f"n >= {6 * 10**8}")
    assert "past the limit" in survey.Survey(cg.Family.parse(text), argue, holds).gap


def test_the_budget_is_a_limit():
    with pytest.raises(PastLimit):
        Budget().spend(regions.MAX_STEPS + 1)


def form(constant, slope=0):
    return Form((constant, slope))


def run_of(length, *parts):
    """From (constant, slope) for the length, and (constant, slope, step) for each part."""
    return Run(form(*length), tuple(Progression(form(c, a), step) for c, a, step in parts), 1)


def region_up_to(top=None):
    return Region(Lattice((0,), (1,)), top, Budget(divisor=1000))


def values_in(region):
    (least,) = region.least
    return range(least, least + 8 if region.top is None else region.top + 1)


def cells(runs, t):
    assert all(run.length.at([t]) >= 0 for run in runs)
    return [
        tuple(first.at([t]) + step * i for first, step in run.parts)
        for run in runs
        for i in range(run.length.at([t]))
    ]


def are_distinct(items):
    return len(set(items)) == len(items)


class Draw(Random):
    """Small forms, which cross at small values."""

    def form(self, slopes=(-1, 0, 0, 1, 2)):
        return form(self.randint(-9, 9), self.choice(slopes))

    def length(self):
        return form(self.randint(1, 4), self.choice((0, 0, 1)))

    def run(self, *steps, length=None):
        parts = tuple(Progression(self.form(), self.choice(choices)) for choices in steps)
        return Run(length or self.length(), parts, 1)

    def runs(self, *steps):
        return [self.run(*steps) for _ in range(self.randint(2, 4))]


ANY_STEP = -2, -1, 0, 1, 1, 2


def trials(check, count=300):
    """A step may refuse its input, but it must accept some."""
    accepted = 0
    for seed in range(count):
        draw = Draw(seed)
        with suppress(Doubt, NeedsResidue):
            check(draw, region_up_to(draw.choice([None, draw.randint(0, 9)])))
            accepted += 1
    assert accepted >= count // 20


def test_what_is_required_holds():
    def check(draw, region):
        required, length, dividend = draw.form(), draw.form(), draw.form((0, 2, 3, 6))
        region.require(required)
        sign, half = 1 if region.is_positive(length) else -1, region.floor(dividend, 2)
        for t in values_in(region):
            assert required.at([t]) >= 0 and sign * length.at([t]) >= 0
            assert half.at([t]) == dividend.at([t]) // 2

    trials(check)


def test_two_variables_are_never_compared():
    with pytest.raises(Doubt, match="compare"):
        Region(Lattice((0, 0), (1, 1)), None, Budget()).require(Form((0, -1, 1)))


def test_ranked_forms_keep_their_order():
    def check(draw, region):
        forms, gap = [draw.form() for _ in range(4)], draw.randint(0, 1)
        ordered, places = region.ranked(forms, gap)
        for t in values_in(region):
            assert all(x.at([t]) == ordered[places[x]].at([t]) for x in forms)
            assert all(a.at([t]) + gap <= b.at([t]) for a, b in pairwise(ordered))

    trials(check)


def test_a_cut_divides_the_cells():
    def check(draw, region):
        run, at = draw.run(ANY_STEP), draw.form()
        below, rest = cut(region, run, 0, at)
        for t in values_in(region):
            assert sorted(cells(below + rest, t)) == sorted(cells([run], t))
            assert sorted(cells(below, t)) == sorted(
                x for x in cells([run], t) if x < (at.at([t]),)
            )

    trials(check)


@pytest.mark.parametrize("slope", [0, 1, 2], ids=["a constant modulus", "slope 1", "slope 2"])
def test_reduced_runs_hold_the_residues(slope):
    def check(draw, region):
        run, modulus = draw.run(ANY_STEP, (1,)), form(draw.randint(1, 6), slope)
        pieces = list(reduced(region, run, 0, form(1), modulus))
        for t in values_in(region):
            residues = [((x - 1) % modulus.at([t]) + 1, y) for x, y in cells([run], t)]
            assert sorted(cells(pieces, t)) == sorted(residues)

    trials(check, 150)


def test_a_growing_run_is_not_listed_cell_by_cell():
    with pytest.raises(Doubt, match="too many cells"):
        single_cells(region_up_to(), run_of((2, 1), (1, 0, 0)))


def test_clusters_lie_apart():
    def check(draw, region):
        found = [[span.run for span in x.spans] for x in clusters(region, draw.runs((0, 1)), 0)]
        for t in values_in(region):
            assert all(max(cells(a, t)) < min(cells(b, t)) for a, b in pairwise(found))

    trials(check)


def test_disjoint_runs_share_no_value():
    def check(draw, region):
        runs = draw.runs(ANY_STEP)
        require_disjoint(region, runs, "")
        assert all(are_distinct(cells(runs, t)) for t in values_in(region))

    trials(check)


def test_a_progression_misses_zero_or_else_passes_it():
    def check(draw, region):
        run = draw.run(ANY_STEP)
        try:
            require_nonzero(region, run.parts[0], run.length, "")
        except Doubt:
            # A wider doubt would send the survey to check arrays that an argument can settle.
            assert all(min(x := cells([run], t)) <= (0,) <= max(x) for t in values_in(region))
        else:
            assert all((0,) not in cells([run], t) for t in values_in(region))

    trials(check)


def test_no_cell_is_filled_twice():
    def check(draw, region):
        runs = draw.runs((1,), ANY_STEP)
        require_distinct_cells(region, runs, ROW)
        assert all(are_distinct(cells(runs, t)) for t in values_in(region))

    trials(check)


def test_the_absolute_values_are_distinct_and_allowed():
    def check(draw, region):
        runs = [draw.run((0,), (0,), ANY_STEP) for _ in range(2)]
        relative = draw.choice([form(1), form(2), form(3), form(1, 2), form(4, 2)])
        order = draw.choice([relative * draw.randint(1, 9), form(draw.randint(9, 30), 6)])
        is_modular = draw.random() < 0.5
        require_support(region, runs, order, relative, is_modular)
        for t in values_in(region):
            v, subgroup = order.at([t]), relative.at([t])
            entries = [x for _, _, x in cells(runs, t)]
            values = [min(x % v, -x % v) if is_modular else abs(x) for x in entries]
            assert v % subgroup == 0 and are_distinct(values)
            assert all(0 < 2 * x <= v and x * subgroup % v for x in values)

    trials(check, 600)


def test_the_subgroup_is_not_the_whole_group():
    with pytest.raises(Doubt, match="whole group"):
        require_support(region_up_to(), [], form(3), form(3), False)


def test_the_numbers_of_a_claim_are_positive():
    region = region_up_to()
    laid_out(cg.Family.parse(diagonals(", relative n-20")), region)
    assert 9 + region.least[0] == 21


def test_runs_that_cross_are_cut_into_stretches_with_one_order():
    def check(draw, region):
        length = draw.length()
        runs = [draw.run(ANY_STEP, length=length) for _ in range(2)]
        stretches = list(_in_order(region, runs, 0))
        for t in values_in(region):
            pieces = [run for stretch in stretches for run in stretch]
            assert sorted(cells(pieces, t)) == sorted(cells(runs, t))
            for left, right in stretches:
                assert all(a <= b for a, b in zip(cells([left], t), cells([right], t), strict=True))

    trials(check)


def test_a_stretch_is_not_offered_for_values_where_it_is_too_long():
    region = region_up_to()
    runs = [run_of((1, 1), (0, 0, 1)), run_of((1, 1), (50, 0, 0))]
    first = next(_in_order(region, runs, 0))
    assert (first[0].length, region.least) == (form(51), [50])


def test_an_odd_difference_may_be_minus_the_modulus():
    region = region_up_to()
    # 2t - 3 is never 0, but at t = 0 it is -v.
    _require_no_multiple(region, Progression(form(-3, 2), 0), form(1), form(3, 4))
    assert region.least == [1]


def test_a_progression_misses_every_multiple():
    def check(draw, region):
        run, order = draw.run(ANY_STEP), form(draw.randint(2, 7), draw.choice((0, 1, 3)))
        _require_no_multiple(region, run.parts[0], run.length, order)
        assert all(x % order.at([t]) for t in values_in(region) for (x,) in cells([run], t))

    trials(check)


def check_simple(region, runs, order):
    for kind in list(line_kinds(region, runs, ROW)):
        require_simple(region, kind, ROW, order)
    for t in values_in(region):
        filled = sorted(cells(runs, t))
        if are_distinct([x[:2] for x in filled]):
            for row in {x[0] for x in filled}:
                sums = accumulate(entry for r, _, entry in filled if r == row)
                assert are_distinct([x % order.at([t]) for x in sums])


def test_rows_whose_runs_cross_are_simple():
    def check(draw, region):
        length, order = draw.length(), form(draw.randint(5, 25), draw.choice((0, 2, 5)))
        runs = [draw.run((1,), (-1, 0, 1), ANY_STEP, length=length) for _ in range(3)]
        check_simple(region, [x.with_part(ROW, form(1), 1) for x in runs], order)

    trials(check)


def test_a_growing_row_is_simple():
    def check(draw, region):
        length, order = draw.length(), form(draw.randint(5, 25), draw.choice((0, 2, 5)))
        runs = [draw.run((0,), (2,), (-1, 0, 1), length=length) for _ in range(2)]
        runs = [x.with_part(ROW, form(1), 0).with_part(1, form(j), 2) for j, x in enumerate(runs)]
        check_simple(region, runs, order)

    trials(check)


def test_partial_sums_that_are_not_linear_are_doubted():
    # The entries 1, 2, 3, ... have partial sums 1 and 66, which agree mod v = 65 at t = 10.
    rising = run_of((1, 1), (1, 0, 0), (1, 0, 1), (1, 0, 1))
    with pytest.raises(Doubt, match="repeats"):
        check_simple(region_up_to(), [rising], form(5, 6))
    # Every entry is u + 1, and v = 9w + 9, so the partial sums wrap round unevenly.
    region, one = Region(Lattice((0, 0), (1, 1)), None, Budget()), Form((1, 0, 0))
    parts = Progression(one, 0), Progression(one, 1), Progression(Form((1, 1, 0)), 0)
    (kind,) = line_kinds(region, [Run(Form((2, 0, 1)), parts, 1)], ROW)
    with pytest.raises(Doubt, match="partial sums of a line depend"):
        require_simple(region, kind, ROW, Form((9, 0, 9)))


def test_more_classes_than_the_limit_are_not_started(monkeypatch):
    def split(family, region):
        if region.case.scales == (1,):
            raise NeedsResidue(0, 101)

    monkeypatch.setattr(regions, "MAX_CASES", 100)
    found = survey.Survey(cg.Family.parse(diagonals()), split, lambda _: True)
    assert "limit" in found.gap and not found.arguments
