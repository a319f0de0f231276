"""`prove` on families of surfaces: its answers, check.py, and the written proof."""

import ast
import json
import pickle
import re
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path
from random import Random

import pytest

import currentgraphs as cg
from currentgraphs.families.deciding import surface_decisions
from currentgraphs.families.proofs import document
from currentgraphs.families.writing.surfaces import _SurfaceWriter, written_map_colour
from currentgraphs.surfaces.guessing import NoGuess, turned_round
from currentgraphs.symbolic.kernel import Unproved
from currentgraphs.symbolic.markup import markdown
from tests import altered_surfaces as slips
from tests.altered_surfaces import EXAMPLES, proof_of, text_of
from tests.family_strategies import TABLES
from tests.naive_gluer import faces_of, verdict

PLAIN = text_of("orientable-7")
UNTWISTED_TRADE = text_of("non-orientable-7") + "remove (0, 1, 6s+3)\nadd (0, 1, 6s+3)\n"


@pytest.mark.parametrize(
    ("name", "s", "words", "line"),
    [
        ("misprint", 1, "Kirchhoff's law fails", 7),
        ("orientable-after-all", 1, "the surface is orientable", 1),
        ("one-handle-too-many", 1, "the genus is not the least", 1),
        ("every-other", 2, "closes early", 2),
        ("fails-late", 19, "the vortex y splits", 20),
    ],
)
def test_the_least_counterexample(name, s, words, line):
    proof = proof_of(text_of(name))
    assert (proof.proved, proof.counterexample, proof.reason) == (False, {"s": s}, None)
    assert words in proof.faults[0].message and line in proof.faults[0].lines


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("traps/*.family")), ids=lambda x: x.stem)
def test_no_trap_is_proved(path):
    if path.stem == "pinched-letter":
        with pytest.raises(cg.BadFile, match="a letter has one vortex"):
            cg.Family.read(path)
        return
    first = re.search(r"s >= (\d+)", path.read_text())
    proof = cg.prove(cg.Family.read(path))
    assert proof.counterexample == ({"s": int(first[1])} if first else {})
    assert proof.proved is False and not proof.confirmed


def test_the_answer_has_the_keys_of_a_family_of_arrays_and_pickles():
    proof = proof_of(text_of("misprint"))
    record = json.loads(json.dumps(proof.to_dict()))
    assert set(record) == set(cg.prove(cg.Family("H(1; 1)\nA[1, 1] = 1")).to_dict())
    assert record["lines"] == [7] and record["repair"]["new"] == "vertex (2s, 2s+2, -4s-2)"
    assert pickle.loads(pickle.dumps(proof)).to_dict() == record
    traded = proof_of(text_of("orientable-10"))
    again = pickle.loads(data := pickle.dumps(traded))
    assert again == traded and b"currentgraphs.surfaces" not in data
    assert [again.to_text(x) == traded.to_text(x) for x in ("latex", "python")] == [True] * 2


def test_a_short_range_is_mended():
    proof = proof_of(PLAIN.replace("-2i) for i = 1..s-1", "-2i) for i = 1..s-2"))
    assert proof.counterexample == {"s": 2}
    assert proof.repair.line == 4 and proof.repair.new.endswith("1..s-1")


def test_a_bound_that_is_too_low():
    proof = proof_of(PLAIN.replace("s >= 1", "s >= 0"))
    assert (proof.counterexample, proof.holds_from) == ({"s": 0}, {"s": 1})


@pytest.mark.parametrize(("start", "is_least"), [(90, True), (5000, False)])
def test_a_failure_behind_a_large_constant(start, is_least, monkeypatch):
    monkeypatch.setattr(surface_decisions, "_EFFORT_OF_A_SEARCH", 10_000)
    monkeypatch.setattr(surface_decisions, "_EFFORT_FOR_THE_LEAST", 400_000)
    proof = cg.prove(cg.Family(f"{PLAIN}vertex (1, 1, -2) for i = {start}..s"))
    assert proof.counterexample == {"s": start} and (proof.reason is None) == is_least


@pytest.mark.parametrize(
    ("effort", "answer", "holds_from"),
    [(10**6, False, {"s": 17}), (51_000, False, None), (10_000, None, None)],
)
def test_two_removed_faces_that_are_one_at_a_late_value(effort, answer, holds_from, monkeypatch):
    monkeypatch.setattr(surface_decisions, "_EFFORT_BELOW", effort)
    faces = "(0, 1, 5s+4)", "(6s+103, 6s+104, 11s+107)"
    proof = cg.prove(cg.Family(PLAIN + "".join(f"remove {x}\nadd {x}\n" for x in faces)))
    assert (proof.proved, proof.holds_from) == (answer, holds_from)
    assert proof.counterexample == (None if proof.reason else {"s": 16})


def test_no_last_failure_is_claimed_once_the_time_runs_out(monkeypatch):
    def late(family, s):
        raise Unproved("false") if s == 0 else cg.errors.OutOfTime("late")

    monkeypatch.setattr(surface_decisions, "check_instance", late)
    proof = cg.prove(cg.Family(PLAIN.replace("s >= 1", "s >= 0")))
    assert (proof.counterexample, proof.holds_from) == ({"s": 0}, None)


def test_a_line_that_has_no_one_direction_is_named():
    with pytest.raises(NoGuess, match="the faces of line 2 cannot all be directed"):
        turned_round(cg.Family(text_of("non-orientable-4")).surface, 5)


def test_a_failure_too_far_to_trace_is_undecided(monkeypatch):
    monkeypatch.setattr(surface_decisions, "_EFFORT_OF_A_SEARCH", 10_000)
    proof = cg.prove(cg.Family(f"{PLAIN}vertex (1, 1, -2) for i = 1000000000000..s"))
    assert (proof.proved, proof.counterexample) == (None, None) and "too large" in proof.reason


def in_terms_of(text, old, new):
    claim, lines = text.split("\n", 1)
    return re.sub(rf"(?<![a-z]){old}\b(?! [=>])", f"({new})", claim + "\n" + lines)


@pytest.mark.parametrize(
    "text",
    [
        text_of("three-vortices"),
        PLAIN.replace("(2s, 2s+2, -4s-2)", "(4s+2, -2s-2, -2s)"),
        PLAIN.replace("(2i, 3s-i+2, -3s-i-2)", "(3s+i+2, -3s+i-2, -2i)"),
        text_of("orientable-5").replace("x [0] (1, -2, -2)", "x [0] (2, 2, -1)"),
        text_of("orientable-10").replace("add (x, y, z)", "add (z, y, x)"),
        PLAIN.replace("(2s, 2s+2, -4s-2)", "(12000002s+7000000, 2s+2, -4s-2)"),
        PLAIN.replace("s >= 1", "s >= 1000000000"),
        PLAIN.replace("s >= 1", "s >= 1, s = 1 mod 5"),
        in_terms_of(PLAIN, "s", "t-1000").replace("s >= 1", "t >= 1001"),
        in_terms_of(PLAIN, "s", "(n-7)/12").replace("s >= 1", "n >= 19, n = 7 mod 12"),
        PLAIN.replace(
            "(2i, 3s-i+2, -3s-i-2) for i = 1..s-1",
            "(j, 3s-j/2+2, -3s-j/2-2) for j = 2, 4, ..., 2s-2",
        ),
        re.sub(r"\bx\b", "t", re.sub(r"\by\b", "B", text_of("non-orientable-5"))),
        "K(7)\nvertex (1, 2, -3)\nvertex (2, 1, -3)",
        UNTWISTED_TRADE,
    ],
)
def test_true_families_however_they_are_written(text, capsys):
    proof = proof_of(text)
    assert proof.proved and proof.confirmed
    with pytest.raises(SystemExit) as status:
        exec(proof.to_text("python"), {"__name__": "__main__"})
    assert status.value.code == 0 and "Proved." in capsys.readouterr().out
    assert "Euler's count" in proof.to_text()


def test_a_size_that_only_the_tracer_decides_has_no_program():
    proof = proof_of("K(3)\nvertex (1)\nvertex (-1)")
    assert proof.proved and not proof.confirmed and "traced by computer" in proof.to_text()
    with pytest.raises(cg.NoConstruction, match="no program"):
        proof.to_text("python")


def test_the_check_and_the_tracer_must_agree(monkeypatch):
    monkeypatch.setattr(surface_decisions, "check_instance", lambda *_: None)
    with pytest.raises(cg.errors.FailedCheck):
        cg.prove(cg.Family(PLAIN.replace("s >= 1", "s >= 0")))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("K(13s), index 13, s >= 1\nvertex (1, 1, -2)", "The index is 13"),
        (PLAIN + "vertex (1, 1, -2)\n" * 491, "501 vertex and vortex lines"),
        (PLAIN + "add (0, 1, 2)\n" * 201, "201 faces"),
    ],
    ids=["index", "statements", "trade"],
)
def test_limits(text, words):
    with pytest.raises(cg.TooLarge, match=words):
        cg.prove(cg.Family(text))


@pytest.mark.parametrize(
    "name", ["orientable-7", "orientable-5", "non-orientable-5", "small/non-orientable-K9"]
)
def test_altered_families_against_the_naive_gluer(name):
    random = Random(name)
    for text in (slips.altered(text_of(name), random) for _ in range(12)):
        assert slips.disagreement(text, further=2) is None, text


@pytest.mark.parametrize("name", ["orientable-5", "non-orientable-5", "small/orientable-K5"])
def test_edited_data_prove_only_true_theorems(name):
    random = Random(name)
    edits = [slips.edited(slips.data_for(name), random) for _ in range(60)]
    accepted = list(filter(slips.is_accepted, edits))
    assert 0 < len(accepted) < len(edits) / 2
    assert [x for x in accepted if slips.naive_fault(x, further=2)] == []


def test_the_naive_judges_reject():
    data = slips.data_for("orientable-7")
    assert slips.naive_fault(data) is None
    assert slips.naive_fault(data._replace(orientable=False)) == (1, "surface")
    assert slips.naive_fault(data._replace(vertices=data.vertices[1:])) == (2, "edge")


def test_the_map_colour_theorem(command):
    result = command("prove", "--map-color", "-o", "check.py", "--json")
    record = json.loads(result.out)
    assert result.status == 0 and record["proved"] and record["confirmed"]
    assert len(record["results"]) == 24 + 36 + 1
    run = subprocess.run([sys.executable, "-I", "-S", "check.py"], capture_output=True, text=True)
    assert run.returncode == 0 and run.stdout.count("Lemma.") == 60
    ast.parse(Path("check.py").read_text(encoding="utf-8"), feature_version=(3, 8))
    assert "Theorem. K(n) embeds" in run.stdout and "Franklin" in run.stdout


def test_the_written_table_of_sizes():
    names = "orientable-11", "non-orientable-11", "small/orientable-K23", "small/orientable-K11"
    text = markdown(written_map_colour([cg.Family(text_of(x)).surface for x in names]))
    assert r"| $11$ | $11$, $23$ | $47, 59, \dots$ |  | $23, 35, \dots$ |" in text
    assert "known theorem" in text and "not been refereed" in text and "Franklin" in text


def test_the_written_proof_says_each_thing_once_and_only_if_it_is_used():
    text = proof_of(text_of("orientable-11")).to_text()
    assert re.findall("## The values .*", text) == [r"## The values $s \ge 6$"]
    assert text.count("The log of circuit $0$.\n") == 1
    assert "The excess of each of $a$, $b$ and $c$ is $-3$, which divides $v$" in text
    assert "is an end" not in text and "symmetry" not in text
    assert not re.search("vortex|circuit|trade", proof_of(PLAIN).to_text(), re.IGNORECASE)
    both = document([proof_of(PLAIN), proof_of(text_of("orientable-11"))], "markdown")
    assert [both.count(f"**{x}.**") for x in ("Links", "Letters", "Circuits")] == [1, 1, 1]


@pytest.mark.parametrize(
    ("firsts", "texts"),
    [
        ([7, 10], [r"$s \ge 7$ with $s \equiv 1 \pmod{3}$"]),
        ([5, 6, 7], [r"$s \ge 5$ with $s \equiv 0, 1, 5 \pmod{6}$"]),
        ([1, 10], [rf"$s \ge {x}$ with $s \equiv {x % 6} \pmod{{6}}$" for x in (1, 10)]),
    ],
)
def test_merged_classes_have_exactly_their_own_values(firsts, texts):
    decision = surface_decisions.SurfaceDecision(cg.Family(PLAIN).surface)
    decision.data = decision.data._replace(period=6)
    guesses = [decision.data.classes[0]._replace(first=x) for x in firsts]
    assert _SurfaceWriter(decision)._values_of(guesses) == texts


def test_a_twist_in_the_logs_outlasts_a_small_trade():
    text = proof_of(UNTWISTED_TRADE).to_text()
    assert "It has $12s+7$ translates, of which at most $9$" in text
    assert "is orientable." not in text and verdict(UNTWISTED_TRADE, 3) is None


def test_the_written_links_run_with_the_faces_once_they_are_turned():
    text = proof_of("K(4)\nadd (0, 1, 2)\nadd (0, 1, 3)\nadd (0, 2, 3)\nadd (1, 2, 3)").to_text()
    assert "once $F_{2}$ and $F_{4}$ are turned round" in text
    rows = [re.findall(r"\d", x) for x in text.splitlines() if x.startswith("| $")]
    corners = {(x, *pair) for x, *link in rows for pair in pairwise(link)}
    faces = "012", "310", "023", "321"
    assert corners == {tuple(x[j:] + x[:j]) for x in faces for j in range(3)}


def test_franklin_is_cited_only_for_k7():
    faces = "add (0, 1, 2, 3)\nadd (0, 1, 3, 2)\nadd (0, 2, 1, 3)"
    assert "Franklin" not in proof_of(f"K(4), non-orientable\n{faces}").to_text()
    assert "Franklin" in proof_of(text_of("small/non-orientable-K7")).to_text()


def test_the_faults_of_a_single_size_have_a_heading():
    assert "What goes wrong:\n  Kirchhoff" in str(proof_of("K(7)\nvertex (1, 2, 3)"))


def test_arrays_and_surfaces_have_separate_programs():
    arrays = cg.prove(cg.Family.parse(cg.families.family.shipped_text("mobius")))
    assert document([arrays, proof_of(PLAIN)], "markdown").count("**Theorem") == 2
    with pytest.raises(cg.NoConstruction, match="one for each kind"):
        document([arrays, proof_of(PLAIN)], "python")


def at(text, s):
    return eval(re.sub(r"(\d)s", r"\1*s", text).replace("^", "**"), {"s": s, "x": "x", "y": "y"})


def test_the_written_log_links_and_genus_are_those_of_the_glued_faces():
    text, s = text_of("non-orientable-5"), 6
    written = proof_of(text).to_text().partition("## The value $")[0]
    log = []
    for place, entries, steps, turns in re.findall(
        r"^\| \$(\S+)\$ \| ([^|]*) \| ([^|]*) \| ([^|]*) \|$", written, re.MULTILINE
    ):
        assert at(place, s) == len(log)
        first = [at(x, s) for x in re.findall(r"\$(.*?)\$", entries.partition(r", $\dots")[0])]
        log += first
        for j in range(1, at(turns.strip("$"), s) if turns else 1):
            log += [
                x + j * int(g) for x, g in zip(first, re.findall(r"[+-]\d+", steps), strict=True)
            ]
    n, _, faces = faces_of(text, s)
    v, u = n - 2, 9

    def link(u):
        return {
            frozenset((x[j - 1], x[(j + 1) % len(x)]))
            for x in faces
            for j, y in enumerate(x)
            if y == u
        }

    moved = [x if isinstance(x, str) else (x + u) % v for x in log]
    assert link(u) == set(map(frozenset, zip(moved, moved[1:] + moved[:1], strict=True)))
    (after,) = re.findall(r"^\| \$x\$ \|.*\| (.*) \|$", written, re.MULTILINE)
    assert (
        after == r"$1$ $\rightarrow$ $0$, $y$, $1$"
        and {0, "y"} in link("x")
        and {1, "y"} in link("x")
    )
    assert "$2(6s+1) - v = -1$" in written and "not orientable" in written
    genus = re.search(r"crosscaps is \$(.*?)\$", proof_of(text).to_text())[1]
    assert verdict(text, s) is None and at(genus, s) == -(-(n - 3) * (n - 4) // 6)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_written_proof_compiles(tmp_path):
    names = "small/non-orientable-K7", "orientable-5", "non-orientable-5", "non-orientable-4"
    (tmp_path / "p.tex").write_text(document([proof_of(text_of(x)) for x in names], "latex"))
    call = ["pdflatex", "-interaction=nonstopmode", "-draftmode", "p.tex"]
    run = subprocess.run(call, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stdout


def test_a_range_that_wraps_is_mended_as_on_one_line():
    text = (TABLES / "map-colour" / "orientable-7.family").read_text(encoding="utf-8")
    slipped = text.replace("for i = 1..", "for i = 2..", 1)
    repair = cg.prove(cg.Family(slipped)).repair
    assert repair and cg.prove(cg.Family(slipped.replace(" for ", "\n for ", 1))).repair == repair
