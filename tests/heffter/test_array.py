import pickle

import numpy as np
import pytest
from hypothesis import given

import currentgraphs as cg
import heffter
from heffter import HeffterArray
from tests import strategies
from tests.support import CLEAN, DATA, arcs_of, csv_rows, graph_from


def paper(name):
    return HeffterArray(csv_rows(DATA / "paper" / f"H_{name}.csv"))


@given(strategies.heffter_rows())
def test_the_converter_goes_both_ways(rows):
    array = HeffterArray(rows)
    graph = heffter.to_graph(array)
    assert cg.check(graph).ok and heffter.from_graph(graph).to_list() == rows
    assert HeffterArray(array.to_numpy()) == array


def test_a_graph_without_sides_is_two_coloured():
    assert heffter.from_graph(graph_from(arcs_of(cg.build(5, 3)))).to_list() == CLEAN


@pytest.mark.parametrize(
    ("arcs", "cause"),
    [
        ([(0, 1, 1), (1, 2, 2), (2, 3, 3), (3, 1, 4)], "odd cycle, 2 - 3 - 4 - 2"),
        ([(0, 0, 1)], "odd cycle, 1 - 1"),
        ([(0, 1, 1), (1, 0, 2)], "parallel arcs between r1 and c1"),
        ([(0, 1, 1), (0, 3, 2), (2, 1, 3)], "uneven degrees, as r2 has 1 arc and r1 has 2"),
        ([(0, 1, 0)], "carries 0"),
    ],
)
def test_the_converter_says_why_a_graph_is_no_array(arcs, cause):
    with pytest.raises(cg.NotAnArray, match=cause):
        heffter.from_graph(graph_from(arcs))


@pytest.mark.parametrize(
    ("name", "shiftable", "strippable", "banded"),
    [
        ("13_3", False, True, True),
        ("7_4", True, False, True),
        ("8_6", True, False, False),
        ("7_5", False, False, False),
    ],
)
def test_properties(name, shiftable, strippable, banded):
    array = paper(name)
    assert array.is_integer and array.is_on_consecutive_diagonals == banded
    assert (array.is_shiftable, array.is_strippable) == (shiftable, strippable)


def test_the_primary_transversal_is_found_wherever_it_lies():
    array = HeffterArray(CLEAN[::-1])
    assert array.is_strippable and not array.is_cyclically_tridiagonal
    assert array.primary_transversal == [(0, 4), (1, 3), (2, 2), (3, 1), (4, 0)]


def test_a_modular_array_is_not_integer():
    array = HeffterArray(heffter.from_graph(cg.build(6, 3, modular=True)).to_list())
    assert (array.modulus, array.is_integer) == (37, False)


@pytest.mark.parametrize(
    "rows", [[], [[1, 2], [3]], [[1.5]], [["1"]], [[True]], [[10**30]], [1], [[0]]]
)
def test_rows_that_are_no_array_are_refused(rows):
    with pytest.raises(cg.BadArgument):
        HeffterArray(rows)


def test_nan_is_an_empty_cell():
    assert HeffterArray(np.array(CLEAN, dtype=float)).to_list() == CLEAN


def test_a_big_sparse_array_is_summarised_and_never_becomes_a_grid():
    array = heffter.from_graph(cg.build(20_000, 3))
    assert str(array) == "<HeffterArray: H(20000;3), 60,000 filled cells, over Z>"
    assert array._repr_html_() is None and array.to_text("json").count("\n") == 60_003
    for dense in array.to_numpy, array.to_csv:
        with pytest.raises(cg.TooLarge, match=r"\.json"):
            dense()


def test_a_notebook_shows_a_table():
    html = HeffterArray(CLEAN)._repr_html_()
    assert (html.count("<tr>"), html.count("<td")) == (5, 25) and ">−11<" in html


@pytest.mark.parametrize("arc", [65_535, 65_536, 89_998])
def test_parallel_arcs_are_found_anywhere_in_a_large_graph(arc):
    graph = cg.build(30_000, 3)
    head = graph.head.copy()
    head[arc] = head[arc + 1]
    with pytest.raises(cg.NotAnArray, match=f"parallel arcs between r{arc // 3 + 1} "):
        heffter.from_graph(cg.CurrentGraph(graph.tail, head, graph.current, shape=graph.shape))


def test_a_pickle_of_the_first_release_opens():
    graph, array = pickle.loads((DATA / "version1" / "H_6_3.pickle").read_bytes())
    assert graph == cg.build(6, 3, modular=True) and array == heffter.from_graph(graph)
    assert heffter.check(array).valid and not array.is_integer
