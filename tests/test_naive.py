"""The naive checkers reject what they should."""

import pytest

import currentgraphs as cg
from tests import naive
from tests.support import CLEAN, DATA, csv_rows, edited, rows_of


@pytest.mark.parametrize(
    "changes",
    [{(0, 0): 4}, {(0, 0): -5}, {(0, 0): None}, {(0, 0): 10, (0, 1): -4}, {(0, 0): 27}],
)
def test_a_changed_array_is_rejected(changes):
    assert naive.is_heffter(CLEAN, 3, 3, integer=True)
    assert not naive.is_heffter(edited(CLEAN, changes), 3, 3, integer=True)


def test_zero_sums_on_the_wrong_values_are_rejected():
    doubled = [[x and 2 * x for x in row] for row in CLEAN]
    assert not naive.is_heffter(doubled, 3, 3, integer=True)
    assert naive.is_heffter(doubled, 3, 3, integer=False)
    assert not naive.is_heffter(edited(doubled, {(0, 0): 8}), 3, 3, integer=False)


def test_the_other_checkers_reject():
    assert not naive.is_shiftable(CLEAN)
    assert not naive.is_banded(csv_rows(DATA / "paper" / "H_7_5.csv"), 5)
    assert not naive.is_current_graph([(0, 1, 1), (0, 1, 2), (0, 1, 3)])
    assert not naive.is_current_graph([(0, 1, 1), (0, 1, 3), (1, 0, 4)])
    assert naive.is_cycle_system([[0, 1, 3]], 7)
    assert not naive.is_cycle_system([[0, 1, 2]], 7)


def test_the_checker_of_cells_rejects():
    cells = [(r, c, x) for r, row in enumerate(CLEAN) for c, x in enumerate(row) if x]
    size = 5, 5, 3, 3
    assert naive.judge_cells(cells, size, integer=True)
    assert not naive.judge_cells([(0, 0, 4), *cells[1:]], size, integer=False)
    assert not naive.judge_cells([(r, c, 2 * x) for r, c, x in cells], size, integer=True)
    assert not naive.judge_cells(cells, size, integer=True, relative=3)
    rows = rows_of(cg.build(8, 8))
    cells = [(r, c, x) for r, row in enumerate(rows) for c, x in enumerate(row)]
    assert naive.judge_cells(cells, (8, 8, 8, 8), integer=True)
    assert not naive.judge_cells(cells, (8, 8, 8, 8), integer=True, globally_simple=True)
    assert not naive.is_globally_simple(rows, 129)
