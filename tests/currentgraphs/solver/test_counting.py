import sys
from itertools import combinations, product
from math import factorial

import pytest

import currentgraphs as cg
import heffter
from tests import naive
from tests.support import arcs_of, graph_from, rows_of


def naive_arrays(m, n, s, t, modular, relative=1):
    """Every array whose rows, and whose columns, are in order of least size; as sets of lines."""
    v = 2 * m * s + relative
    sizes = frozenset(x for x in range(1, v // 2 + 1) if x * relative % v)

    def splits(entries, length, signs):
        if not entries:
            yield []
            return
        first = min(entries, key=abs)
        for others in combinations(entries - {first}, length - 1):
            for ways in product(signs, repeat=length):
                line = {x * way for x, way in zip((first, *others), ways, strict=True)}
                if not (sum(line) % v if modular else sum(line)):
                    rest = splits(entries - {first, *others}, length, signs)
                    yield from ([line, *more] for more in rest)

    return [
        (rows, columns)
        for columns in splits(sizes, t, (1, -1))
        for rows in splits(frozenset().union(*columns), s, (1,))
        if all(len(row & column) <= 1 for row in rows for column in columns)
    ]


@pytest.mark.parametrize(
    ("size", "relative", "integer", "modular"),
    [
        ((3, 3, 3, 3), 1, 0, 6),
        ((3, 4, 4, 3), 1, 1, 20),
        ((4, 4, 3, 3), 1, 12, 40),
        ((4, 4, 3, 3), 8, 0, 0),
        ((3, 3, 3, 3), 3, None, None),
        ((4, 4, 3, 3), 3, None, None),
    ],
)
def test_the_counts_agree_with_a_naive_count(size, relative, integer, modular):
    for flag, expected in (False, integer), (True, modular):
        count = cg.count(*size, modular=flag, relative=relative)
        assert 2 * count == len(naive_arrays(*size, flag, relative))
        assert expected in (None, count)


def test_all_gives_one_of_each_class_with_no_ortools(monkeypatch):
    monkeypatch.setitem(sys.modules, "ortools.sat.python", None)
    graphs = cg.solve_all(4, 3, 3, 4, modular=True)
    assert len(graphs) == 20 and sum(graph.modulus is None for graph in graphs) == 1
    assert all(naive.is_heffter(rows_of(graph), 3, 4, integer=False) for graph in graphs)
    assert not any(heffter.equivalent(a, b) for a, b in combinations(graphs, 2))


@pytest.mark.parametrize(("size", "modular"), [((3, 3), True), ((3, 4, 4, 3), False)])
def test_the_completions_of_a_blank_grid_are_whole_classes(size, modular):
    m, n = size[0], size[len(size) // 4]
    each = 2 * factorial(m) * factorial(n)
    assert cg.count([["?"] * n] * m, modular=modular) == each * cg.count(*size, modular=modular)


def test_shiftable_counts():
    """Two searches that share no model: by classes, and by filling a grid with one row given."""
    options = {"shiftable": True, "relative": 16}
    classes = cg.solve_all(4, 4, **options)
    assert all(naive.is_shiftable(rows_of(graph)) for graph in classes[::50])
    first = rows_of(classes[0])[0]
    having = sum(sorted(graph.current[:4].tolist()) == sorted(first) for graph in classes)
    assert cg.count([first, *[["?"] * 4] * 3], **options) == 6 * having > 0


def test_completions_keep_what_is_given():
    theta = graph_from([(0, 1, 0), (0, 1, 0), (1, 0, 3)])
    found = [arcs_of(graph) for graph in cg.solve_all(theta)]
    assert sorted([x for _, _, x in arcs] for arcs in found) == [[1, 2, 3], [2, 1, 3]]
    assert cg.count(cg.build(5, 3)) == 1 and cg.count([[1, 1, "?"]] * 3) == 0


@pytest.mark.parametrize("subject", [(5, 4), (13, 3), ([["?"] * 5] * 4,)])
def test_a_search_that_is_not_exhaustive_gives_only_a_bound(subject):
    with pytest.raises(cg.NoConstruction, match=r"at least \d+"):
        cg.count(*subject, time_limit=0.05)
