"""Pickles that earlier releases wrote open whole."""

import pickle

import pytest

import currentgraphs as cg
import heffter
from tests.family_strategies import TABLES, proof_of
from tests.support import DATA

FAULTY = [[4, 8, None, -12], [-9, 3, 6, None], [None, -11, -1, 10], [5, None, -7, 2]]
CASCADE = [1, "x", 8, "3*", 7, "y", 2, "5*", "6*", "4*"]
each_release = pytest.mark.parametrize(
    "opened", [lambda x: opened(x, "0.3"), lambda x: opened(x, "0.4")], ids=["0.3", "0.4"]
)


def opened(name, release="0.3"):
    return pickle.loads((DATA / f"pickles-{release}" / f"{name}.pickle").read_bytes())


@each_release
def test_graphs_and_what_they_give(opened):
    graph = cg.build(5, 3)
    surface = cg.embed(graph)
    assert (opened("graph"), opened("array")) == (graph, heffter.from_graph(graph))
    assert (opened("embedding"), opened("cycle-systems")) == (surface, cg.cycle_systems(graph))
    assert opened("ordering-report") == cg.check_orderings(graph, surface.orderings)
    assert opened("derivation") == cg.derive(cg.from_logs(CASCADE, 9))


@each_release
def test_plans_and_verdicts(opened):
    plan = opened("plan")
    assert isinstance(plan, cg.Plan) and (plan.method, plan.existence) == ("band", "theorem")
    assert opened("report").violations == cg.check(FAULTY).violations
    assert opened("verdict") == heffter.check(heffter.build(5, 3))
    assert str(opened("invalid-verdict")) == str(heffter.check(FAULTY))
    assert opened("log-verdict").valid


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("proof", TABLES / "mobius.family"),
        ("simple-proof", DATA / "families" / "globally-simple.family"),
        ("blocks-proof", TABLES / "conjecture" / "3x7-3-even.family"),
    ],
)
def test_a_proof_can_still_be_written(name, path):
    proof, fresh = opened(name), proof_of(path.read_text(encoding="utf-8"))
    assert proof == fresh and proof.to_text("latex") == fresh.to_text("latex")


@each_release
def test_a_family_and_a_counterexample(opened):
    assert opened("family").at(m=3) == cg.Family.read(TABLES / "mobius.family").at(m=3)
    proof, fresh = opened("disproof"), cg.prove(cg.Family.read(DATA / "families/misprint.family"))
    assert (proof.proved, proof.counterexample) == (False, fresh.counterexample)
    assert proof.faults == fresh.faults and str(proof).startswith("False")
    assert proof.to_dict()["faults"] == fresh.to_dict()["faults"]


def test_families_of_0_4_and_their_parts():
    cases = cg.Family.read(DATA / "families" / "every-k" / "cases.family")
    mobius = cg.Family.read(TABLES / "mobius.family")
    blocks = cg.Family.read(TABLES / "conjecture" / "3x7-3-even.family")
    assert opened("family-with-cases", "0.4") == cases and opened("case", "0.4") == cases.cases[-1]
    assert (opened("outline", "0.4"), opened("pieces", "0.4")) == (cases.outline, cases.pieces)
    assert opened("forms", "0.4") == (mobius.claim, mobius.statements)
    assert opened("blocks", "0.4") == (blocks.outline, blocks.statements)
    for name, family in ("proof", mobius), ("proof-with-cases", cases):
        proof, fresh = opened(name, "0.4"), proof_of(family.text)
        assert proof == fresh and proof.to_text("python") == fresh.to_text("python")


def test_what_a_false_claim_gave_in_0_4():
    repair, size, unfinished = (
        opened(x, "0.4") for x in ("repair", "impossible-size", "unfinished")
    )
    assert (repair.line, repair.new) == (5, "A[i+2, i+1] = 3n+i for i = 1..n")
    assert isinstance(size, cg.Impossible) and size.values == {"n": 6} and size.suggestion
    assert isinstance(unfinished, cg.OutOfTime) and unfinished.missing[0].modulus == 20


def test_each_kind_of_error_of_0_4():
    errors = opened("errors", "0.4")
    kinds = {x for x in map(vars(cg).get, cg.__all__) if isinstance(x, type)}
    assert {x for x in kinds if issubclass(x, Exception)} <= set(map(type, errors))
    assert all(isinstance(x, cg.CurrentGraphsError) and str(x) for x in errors)
    assert isinstance(errors[7].family, cg.Family) and errors[5].faults and errors[4].reason


def test_an_error_of_0_3():
    assert isinstance(opened("error"), cg.Impossible) and "H(6;3)" in str(opened("error"))


def test_a_cascade_of_0_4():
    graph = cg.from_logs(CASCADE, 9)
    assert opened("cascade", "0.4") == graph
    assert opened("excesses", "0.4") == cg.derive(graph).excesses
