"""Theorem 1.1 for whole families, against the naive gluer."""

import json
import pickle
import re
import shutil
import subprocess
import sys
from functools import cache

import pytest

import currentgraphs as cg
from currentgraphs.families.biembedding import guessing
from currentgraphs.families.family import shipped_text
from tests import naive_families, naive_gluer, naive_orderings
from tests.support import DATA

TEXTS = {name: shipped_text(name) for name in ("mobius", "band-3-3", "band-5-5", "cylinder")}
for name in "relative-n", "three-rows", "misprint", "every-k/theorem-3.6", "embedded/k5-J5-n3":
    TEXTS[name.rpartition("/")[2]] = (DATA / "families" / f"{name}.family").read_text()


@cache
def proof_of(name):
    return cg.prove_embedding(cg.Family(TEXTS[name]))


def value(formula, at):
    return naive_families.value(re.sub(r"(\w)\^2", r"\1*\1", formula), at)


@pytest.mark.parametrize(
    ("name", "graph", "order", "part", "count"),
    [
        ("mobius", "K_(24m+7)", "24m+7", "1", 4),
        ("band-3-3", "K_(24L+19)", "24L+19", "1", 4),
        ("band-5-5", "K_(40L+51)", "40L+51", "1", 2),
        ("k5-J5-n3", "K_((8L+23) x 5)", "40L+115", "5", 2),
        ("relative-n", "K_(7 x n)", "7n", "n", 6),
    ],
)
def test_the_theorem_holds_when_the_faces_are_glued(name, graph, order, part, count):
    proof, text = proof_of(name), TEXTS[name]
    assert proof.graph == graph
    for at in naive_families.allowed(text, count):
        v, size = value(order, at), value(part, at)
        found = naive_orderings.surface(text, at, orderings := proof.orderings_at(**at), v)
        assert found.orientable and found.genus == value(proof.genus, at)
        assert len(found.edges) == v * (v - size) // 2
        assert all((x - y) % (v // size) for x, y in found.edges)
        ((sides, faces),) = proof.faces.items()
        assert (sides, value(faces, at)) == (len(orderings[0]), v * len(orderings))
    far = naive_families.allowed(text, 202)[-1]
    large = cg.embed(cg.Family(text).at(**far), proof.orderings_at(**far))
    assert large.genus == value(proof.genus, far)


def test_the_gluer_rejects_other_orderings():
    first, *others = proof_of("mobius").orderings_at(m=1)
    with pytest.raises(naive_gluer.Fault, match="link"):
        naive_orderings.surface(TEXTS["mobius"], {"m": 1}, [first[::-1], *others], 31)


def with_claim(claim, name="mobius"):
    return re.sub(r"(?m)^H\(.*", claim, shipped_text(name))


def test_lines_whose_natural_order_is_not_simple_are_reordered():
    """Each column is two columns of a square, one above the other, and each of those sums to 0."""
    text = with_claim("H(4L+6, 2L+3; 3, 6), L >= 1, modular", "band-3-6")
    proof = cg.prove_embedding(family := cg.Family(text))
    assert not cg.cycle_systems(family.at(L=9)).natural_is_simple
    assert proof.faces == {3: "96L^2+292L+222", 6: "48L^2+146L+111"}
    for at in naive_families.allowed(text, 4):
        found = naive_orderings.surface(text, at, proof.orderings_at(**at), 24 * at["L"] + 37)
        assert found.orientable and found.genus == value(proof.genus, at)


def test_the_genus_is_written_by_falling_powers():
    assert proof_of("relative-n").genus == "(7n^2-7n+2)/2"


@pytest.mark.parametrize(
    ("claim", "error", "cause"),
    [
        ("H(4m+1; 3), m >= 1, m = 1 mod 1000000000000", cg.NoConstruction, "100,000 cells"),
        ("H(m; 3), m >= 3, m = 3, 999999999998 mod 1000000000000", cg.Impossible, "At m = 9999"),
        ("H(m-6; 3), m >= 0", cg.Invalid, "False"),
        ("H(m, m+1; 3, 3), m >= 3", cg.Invalid, "False"),
    ],
)
def test_a_huge_modulus_or_a_size_that_no_array_has_gets_its_own_answer(claim, error, cause):
    with pytest.raises(error, match=cause):
        cg.prove_embedding(cg.Family(with_claim(claim)))


def test_a_family_with_no_parameter_is_sent_to_embed():
    with pytest.raises(cg.NoConstruction, match="use `embed`"):
        cg.prove_embedding(cg.Family("H(5; 3)\nA[1, 1] = 1"))


@pytest.mark.parametrize(
    ("name", "status", "cause"),
    [
        ("cylinder", 1, "by parity"),
        ("misprint", 1, "least counterexample is m = 2"),
        ("three-rows", 3, "lines that grow with v"),
        ("theorem-3.6", 3, "has 2 parameters"),
    ],
)
def test_what_is_not_proved_says_why(name, status, cause, command, saved, tmp_path):
    path = saved(TEXTS[name], "x.family")
    result = command("embed", path, "-o", "proof.tex")
    assert result.status == status and cause in result.err
    assert not (tmp_path / "proof.tex").exists()
    record = json.loads(command("embed", path, "--json").out)
    assert record["proved"] is {1: False, 3: None}[status] and cause in record["reason"]


def test_parity_may_forbid_only_some_values():
    with pytest.raises(cg.Impossible, match="At n = 8"):
        cg.prove_embedding(cg.Family(shipped_text("relative/k5-J5")))


def test_finding_nothing_is_no_proof(monkeypatch):
    monkeypatch.setattr(guessing, "MOST_CLASSES", 1)
    with pytest.raises(cg.NoConstruction, match="Some may still exist"):
        cg.prove_embedding(cg.Family(TEXTS["relative-n"]))


def test_the_command_writes_the_proof_that_python_gets(command, saved, tmp_path):
    path, proof = saved(TEXTS["band-3-3"], "x.family"), proof_of("band-3-3")
    result = command("embed", path, "-o", "p.md", "-o", "check.py", "--json")
    assert json.loads(result.out) == json.loads(json.dumps(proof.to_dict()))
    assert (tmp_path / "p.md").read_text() == proof.to_text()
    assert "separate orderings for L = 0" in str(proof)
    assert pickle.loads(pickle.dumps(proof)) == proof
    program = (tmp_path / "check.py").read_text()
    for text, status in (program, 0), (program.replace("first=1,", "first=2,"), 1):
        run = subprocess.run([sys.executable, "-I", "-S", saved(text, "c.py")], capture_output=True)
        assert run.returncode == status and b"roved" in run.stdout


def test_one_array_of_a_family_keeps_its_answer(command, saved):
    path = saved(TEXTS["mobius"], "x.family")
    assert command("embed", path, "--at", "m=1").out == command("embed", 5, 3).out
    assert command("embed", path, "--natural").status == 2
    assert command("embed", path, "-o", "k.faces").status == 2


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_written_proof_compiles(saved, tmp_path):
    path = saved(proof_of("relative-n").to_text("latex"), "proof.tex")
    run = subprocess.run(
        ["pdflatex", "-interaction=batchmode", path.name], cwd=tmp_path, capture_output=True
    )
    assert run.returncode == 0


def test_a_parameter_named_x_is_not_the_sign_of_a_product():
    family = cg.Family(re.sub(r"(?<![a-z])n(?![a-z])", "x", TEXTS["relative-n"]))
    assert cg.prove_embedding(family).graph == "K_(7 × x)"
