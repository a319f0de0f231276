import re

import numpy as np
import pytest

import currentgraphs as cg
from currentgraphs._support.progress import listening
from tests import reach


def test_just_the_known_obstacles_rule_out_a_relative_array():
    for size in reach.sizes(10, squares=True):
        arcs = size[0] * size[2]
        for j in range(1, 2 * arcs + 2):
            ruled_out = bool(2 * arcs % j or reach.is_ruled_out(size, j))
            assert bool(cg.explain(*size, relative=j, modular=True)) != ruled_out
            integer = not ruled_out and reach.sum_of_sizes(arcs, j) % 2 == 0
            assert bool(cg.explain(*size, relative=j)) == integer


@pytest.mark.parametrize(
    ("size", "relative", "reason"),
    [
        ((5, 3), 4, "must divide 2ms = 30"),
        ((5, 3), 3, "parity.*\nOne may exist mod 33: add --modular"),
        ((4, 3), 24, "every entry is odd"),
        ((4, 3), 12, "agree mod 3"),
        ((4, 3), 8, "exhaustive search"),
        ((10**9, 3), 3 * 10**9, "agree mod 3"),
    ],
)
def test_each_obstacle_gives_its_reason(size, relative, reason):
    with pytest.raises(cg.Impossible, match=reason):
        cg.build(*size, relative=relative)


@pytest.mark.parametrize(
    ("size", "options", "existence", "source"),
    [
        ((13, 3), {}, "theorem", "Yazici, Tables 3.2"),
        ((19, 5), {}, "theorem", "Dinitz and Wanless"),
        ((6, 3), {"modular": True}, "theorem", "1808.02588"),
        ((3, 5, 5, 3), {}, "theorem", "Boothby"),
        ((6, 8, 4, 3), {}, "theorem", "2510.08302"),
        ((303, 505, 5, 3), {}, "conjectured", "Archdeacon"),
        ((505, 303, 3, 5), {}, "conjectured", "Archdeacon"),
        ((9, 15, 5, 3), {"modular": True}, "unknown", "no general result"),
        ((20, 11), {"relative": 11}, "unknown", "1906.03932"),
        ((20, 11), {"globally_simple": True}, "unknown", "1709.05812"),
        ((20, 5), {"globally_simple": True}, "theorem", "Yazici"),
    ],
)
def test_explain_says_what_is_known_and_does_not_search(size, options, existence, source):
    with listening(pytest.fail):
        plan = cg.explain(*size, **options)
    assert plan and (plan.status, plan.existence) == ("constructible", existence)
    assert source in plan.basis and plan.basis in str(plan)
    assert existence == "theorem" or not re.search("exists[. ]", plan.summary)


def test_the_conjectured_sizes_are_the_open_cases():
    conjectured = [x for x in reach.sizes(80, False) if cg.explain(*x).existence == "conjectured"]
    assert conjectured == [size for size, _ in reach.open_cases(80)]


def test_no_advice_would_be_refused():
    assert "heffter solve 4 6 6 4 --shiftable" in cg.explain(4, 6, 6, 4, shiftable=True).summary
    assert "heffter solve" not in str(cg.explain(400, 600, 6, 4, shiftable=True))
    assert "--modular" not in str(cg.explain(3, 1000003, 1000003, 3))
    assert "--modular" not in str(cg.explain(7, 6, shiftable=True))


@pytest.mark.parametrize("flag", [None, 0, np.False_])
def test_a_flag_need_not_be_a_bool(flag):
    assert (
        not cg.explain(6, 3, shiftable=flag, modular=flag) and cg.count(4, 3, shiftable=flag) == 12
    )
