import json
from functools import partial
from pathlib import Path

import pytest

import currentgraphs as cg
import figures
import heffter
from currentgraphs._support.progress import listening
from tests.family_strategies import EXAMPLES, TABLES
from tests.support import DATA


@pytest.fixture(autouse=True)
def examples(command):
    for name in "mobius", "misprint", "fails-late", "relative-n":
        Path(f"{name}.family").write_text(EXAMPLES[name], encoding="utf-8")


def test_a_proof(command):
    result = command("prove", "mobius.family", "-o", "p.tex", "-o", "p.md")
    assert (result.status, result.out) == (0, "Proved: an integer H(4m+1;3) for every m ≥ 1.\n")
    assert Path("p.tex").read_text().startswith(r"\documentclass")
    assert command("prove", "mobius.family", "-o", "-").out == Path("p.md").read_text()


def test_a_counterexample_writes_no_proof(command):
    result = command("prove", "fails-late.family", "-o", "p.tex")
    assert result.status == 1 and not Path("p.tex").exists()
    assert "n = 499" in result.out and "lines 4 and 7" in result.out and "n ≥ 502" in result.out


def test_the_faults_are_in_the_words_of_check(command):
    proof = json.loads(command("prove", "misprint.family", "--json").out)
    verdict = json.loads(command("check", "misprint.family", "--at", "m=2", "--json").out)
    assert (proof["proved"], proof["counterexample"]) == (False, {"m": 2})
    assert [x["message"] for x in proof["faults"]] == [x["message"] for x in verdict["violations"]]


def test_undecided_and_several_files(command):
    Path("far.family").write_text(
        EXAMPLES["fails-late"].replace("501", "900000001").replace("300", "600000000")
    )
    result = command("prove", "far.family", "--json")
    assert result.status == 3 and json.loads(result.out)["proved"] is None
    result = command("prove", "mobius.family", "misprint.family", "none.family", "--json")
    assert [json.loads(x)["status"] for x in result.out.splitlines()] == [0, 1, 2]
    assert result.status == 2


@pytest.mark.parametrize("words", ["build {} --format json", "cycles {}", "embed {}"])
def test_a_family_gives_the_array_that_build_does(command, words):
    result = command(*words.format("mobius.family --at m=3").split())
    assert result.status == 0 and result.out == command(*words.format("13 3").split()).out


def test_convert_and_draw_take_any_instance_and_build_only_a_right_one(command):
    assert command("draw", "misprint.family", "--at", "m=2", "-o", "a.tikz").status == 0
    result = command("convert", "misprint.family", "a.csv", "--at", "m=2")
    assert result.status == 0 and "not what its family claims" in result.err
    result = command("build", "misprint.family", "--at", "m=2", "-o", "b.csv")
    assert result.status == 1 and "row 1 sums to -1" in result.err and not Path("b.csv").exists()


def test_blocks_are_built_down_a_diagonal(command):
    path = TABLES / "conjecture" / "3x7-3-even.family"
    result = command("build", path, "--at", "u=0", "--at", "v=1", "--format", "csv")
    assert [row.count(",") for row in result.out.splitlines()] == [28] * 15
    assert command("check", path, "--at", "u=0,v=1").status == 0


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ("check mobius.family", 2, "`heffter prove`"),
        ("build mobius.family", 2, "--at m=1"),
        ("build mobius.family --at m=0", 2, "at least 1"),
        ("build mobius.family --at n=3", 2, "needs a value for m"),
        ("build mobius.family --at m", 2, "as m=3 is"),
        ("build mobius.family --at m=1 --at m=2", 2, "two values"),
        ("build mobius.family --at m=1 --shiftable", 2, "goes with a size"),
        ("build mobius.family --at m=99999999999", 2, "limit"),
        ("build 13 3 --at m=3", 2, "goes with a family"),
        ("check fails-late.family --at n=500", 1, "is filled 2 times"),
        ("convert mobius.family mobius.family --at m=1 --format csv", 2, "is the input"),
        ("prove", 2, "Give FILE"),
        ("prove mobius.family cylinder.family --time-limit 0", 2, "positive number"),
        ("prove --catalogue --time-limit 1e-9", 3, "Try a longer --time-limit."),
        ("prove mobius.family --catalogue", 2, "not both"),
        ("prove mobius.family -o p.pdf", 2, ".tex, .md or .py"),
    ],
)
def test_refusals(command, words, status, message):
    result = command(*words.split())
    assert result.status == status and message in result.err


def test_a_time_limit_leaves_a_family_undecided(command):
    path = DATA / "families" / "slips" / "slow-positions.family"
    result = command("prove", path, "--time-limit", "0.05", "--json")
    record = json.loads(result.out)
    assert (result.status, record["proved"], record["counterexample"]) == (3, None, None)
    assert record["reason"] == "the time limit of 0.05 s ran out"
    with pytest.raises(cg.OutOfTime, match="time_limit"):
        cg.prove(cg.Family.read(path), time_limit=0.05)
    assert cg.prove(cg.Family.read("mobius.family"), time_limit=600)


def test_a_counterexample_outlasts_the_time_limit():
    def stop(news):
        if news == "Arguing on intervals" or seen:
            seen.append(news)
            raise cg.OutOfTime("late")

    seen, text = [], EXAMPLES["mobius"].replace("m >= 1", "m >= 1\ncase m >= 2")
    with listening(stop):
        proof = cg.prove(cg.Family(text.replace("12m+3", "12m+4")))
    assert (proof.counterexample, proof.reason) == ({"m": 1}, "the time ran out")


def test_the_documents_are_written_where_the_program_cannot_be(command, saved):
    path = saved(EXAMPLES["globally-simple"], "simple.family")
    result = command("prove", path, "-o", "check.py", "-o", "proof.md")
    assert result.status == 3 and "no program" in result.err
    assert Path("proof.md").read_text(encoding="utf-8") and not Path("check.py").exists()


@pytest.mark.parametrize("at", [5, 0, "m=3", [3], {3: 3}], ids=str)
def test_values_must_be_named(at):
    family, surface = cg.Family.read("mobius.family"), cg.Family("K(7)\nvertex (1, 2, 4)")
    for call in (
        partial(heffter.read_array, "mobius.family"),
        partial(heffter.check_file, "mobius.family"),
        partial(figures.render, family, "tikz"),
        partial(cg.derive, surface),
    ):
        with pytest.raises(cg.BadArgument, match="must name each parameter"):
            call(at=at)


def test_a_suggested_option_ends_with_one_mark(command):
    result = command("prove", "--formt", "x")
    assert result.status == 2 and "--format" in result.err and "?." not in result.err
