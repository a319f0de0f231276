"""The open cases of Archdeacon's conjecture: the construction, and the proof that covers it."""

import json
import re
import shutil
from dataclasses import replace

import pytest

import currentgraphs as cg
from currentgraphs.catalogue import conjecture, plans
from currentgraphs.catalogue import proof as catalogue_proof
from currentgraphs.constructions import block_sets
from currentgraphs.constructions.dealing.entry import DEAL
from currentgraphs.families import family
from tests import reach
from tests.family_strategies import TABLES
from tests.support import builds_rightly


def test_sets_gives_just_the_open_cases_that_its_blocks_fit():
    """benchmarks/sweep.py judges them up to 1,000."""
    sizes = {size for size, _ in reach.with_sets(110)}
    assert len(sizes) > 200 and all(builds_rightly(size, method="sets") for size in sizes)
    for size in reach.sizes(60, squares=True):
        assert (cg.explain(*size, method="sets", modular=True).method == "sets") == (size in sizes)


def test_the_sizes_that_are_left_over():
    left = {(x.m, x.n, x.s, x.t) for x in conjecture.left_over()}
    covered = {size for size, _ in reach.with_sets(400)}
    full = {(t, s, s, t) for t in (3, 5) for s in range(t + 1, 401) if s % t and s * t % 4 == 3}
    assert left == ({size for size, _ in reach.open_cases(400)} | full) - covered
    assert len(left) == 61 and all(map(builds_rightly, left))


def test_dealing_keeps_its_sizes_and_sets_takes_over(monkeypatch, caplog):
    assert cg.explain(303, 505, 5, 3).method == "deal"
    assert (
        cg.explain(999999, 1666665, 5, 3).method
        == cg.explain(10**30 + 1, 3, 3, 10**30 + 1).method
        == "sets"
    )

    def stall(_):
        raise cg.NoConstruction("out of steps")

    stalling = replace(DEAL, make=stall)
    monkeypatch.setattr(plans, "DEAL", stalling)
    assert cg.build_rectangular(303, 505, 5, 3) == cg.constructions.sets(303, 505, 5, 3)
    assert "the method sets is used" in caplog.text
    for options in {"seed": 1}, {"method": "deal"}:
        with pytest.raises(cg.NoConstruction, match="out of steps"):
            cg.build_rectangular(303, 505, 5, 3, **options)


def test_the_catalogue_is_proved(command):
    result = command("prove", "--catalogue", "--json")
    record = json.loads(result.out)
    assert (result.status, record["proved"], record["counterexample"]) == (0, True, None)
    arrays = (path for path in TABLES.rglob("*.family") if "map-colour" not in path.parts)
    files, names = {path.stem for path in arrays}, set()
    for x in record["results"]:
        names.add(x["name"].rpartition("/")[2].removesuffix(", widened"))
    assert record["confirmed"] and names == files | {"cases", "left over"}


@pytest.fixture
def copied(tmp_path, monkeypatch):
    """A copy of one family that the package reads in place of its own, with the rest left out."""
    shutil.copytree(TABLES, tmp_path / "tables")
    monkeypatch.setattr(family, "TABLES", str(tmp_path / "tables"))
    tasks = [task for task in catalogue_proof._tasks() if task[0] == "3x7-3-odd"]
    monkeypatch.setattr(catalogue_proof, "_tasks", lambda: tasks)
    family.shipped.cache_clear()
    yield tmp_path / "tables" / "conjecture" / "3x7-3-odd.family"
    family.shipped.cache_clear()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: re.sub(r"\d+(?=\s*$)", lambda x: str(int(x[0]) + 1), text), "sums to"),
        (lambda text: text.replace("u >= 0", "u >= 1"), "numbers of blocks"),
        (lambda text: text.replace("v >= 0", "v >= 0, modular"), "not an integer family"),
        (lambda _: (TABLES / "conjecture" / "3x7-3-even.family").read_text(), "numbers of blocks"),
    ],
)
def test_the_proof_fails_if_a_family_is_changed(command, copied, change, cause):
    copied.write_text(change(copied.read_text()))
    result = command("prove", "--catalogue")
    assert result.status == 1 and "FALSE" in result.out and cause in result.out


def test_the_proof_fails_if_a_family_is_missing(command, copied):
    copied.unlink()
    result = command("prove", "--catalogue")
    assert result.status == 1 and "Cannot read" in result.out and "Not proved" in result.out


@pytest.mark.parametrize(
    ("table", "key", "value"),
    [
        (block_sets.CASES, (5, 2), (5, 2)),
        (block_sets.CASES, (3, 1), (7, 1)),
        (block_sets.CASES, (3, 1), (5, 5)),
        (block_sets.LEAST_WIDE, (3, 7), (4,)),
        (block_sets.LEAST_WIDE, (3, 7), (4, 15)),
    ],
)
def test_the_proof_fails_if_the_table_of_cases_is_wrong(monkeypatch, table, key, value):
    monkeypatch.setitem(table, key, value)
    assert catalogue_proof._cases_result().proved is False
