"""A call that is nearly right does what is meant, or raises our own error."""

import pytest

import currentgraphs as cg
import heffter
from currentgraphs._support.progress import listening
from currentgraphs.errors import OutOfTime
from currentgraphs.families.family import TABLES
from tests import naive
from tests.support import DATA


@pytest.mark.parametrize("orderings", [None, 5, [1] * 8, [None] * 8])
def test_orderings_must_be_lists(orderings):
    with pytest.raises(cg.BadArgument, match="a list of currents for each vertex"):
        cg.check_orderings(cg.build(4, 3), orderings)


def test_solve_takes_a_size():
    for given, size in ((4, 3), (4, 4, 3, 3)), ((3, 4, 4, 3), (3, 4, 4, 3)):
        cells = heffter.from_graph(cg.solve(*given)).to_cells().tolist()
        assert naive.judge_cells(cells, size, integer=True)
    assert cg.solve(3, 3, modular=True).modulus == 19
    for wrong in (4,), (4, 3, 3), (cg.build(4, 3), 3):
        with pytest.raises(cg.BadArgument):
            cg.solve(*wrong)


def test_the_time_limit_covers_the_listing(monkeypatch):
    def run_out(news):
        if news.startswith("Listing"):
            monkeypatch.setattr("time.monotonic", lambda: float("inf"))

    with listening(run_out), pytest.raises(OutOfTime, match=r"list was not .* There are 12\."):
        cg.solve_all(4, 3)


def test_check_file_takes_at_and_table():
    (verdict,) = heffter.check_file(f"{TABLES}/mobius.family", at={"m": 3})
    assert verdict.valid and verdict.n == 13
    path = DATA / "edges" / "two-saves.npy"
    assert [bool(*heffter.check_file(path, table=x)) for x in (1, 2)] == [True, False]
    with pytest.raises(cg.BadFile, match="no table 3"):
        heffter.check_file(path, table=3)


@pytest.mark.parametrize("name", ["build", "explain", "solve", "embed"])
def test_a_size_may_be_given_by_its_symbol(command, name):
    assert command(name, "H(5;3)").out == command(name, 5, 3).out != ""
    assert command(name, "H(3, 4; 4, 3)").out == command(name, 3, 4, 4, 3).out
    result = command(name, "H(4m+1;3), m >= 1")
    assert result.status == 2 and "`heffter find`" in result.err
