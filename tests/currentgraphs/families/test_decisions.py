"""Families for every k and families with cases, from the file to the answer."""

import pickle
import re

import pytest
from hypothesis import assume, given, settings

import currentgraphs as cg
from currentgraphs.families.deciding import counterexamples, decisions, identities
from tests import naive_every_k as naive
from tests.currentgraphs.families.test_parsing import cells
from tests.every_k_strategies import CASES, EVERY_K, altered
from tests.family_strategies import EXAMPLES, proof_of
from tests.support import DATA, rows_of


def prove(text):
    return cg.prove(cg.Family.parse(text))


@pytest.fixture
def little_effort(monkeypatch):
    monkeypatch.setattr(counterexamples, "MAX_EFFORT", 400_000)


@pytest.mark.parametrize("name", EVERY_K)
def test_an_instance_has_the_cells_of_plain_loops(name):
    family = cg.Family.parse(EVERY_K[name])
    for values in naive.allowed(EVERY_K[name], (3, 3)):
        assert cells(family.at(**values)) == sorted(naive.cells_of(EVERY_K[name], values))


@pytest.mark.parametrize("text", [*EVERY_K.values(), CASES, EXAMPLES["mobius"]], ids=len)
def test_proved_and_confirmed(text):
    proof = proof_of(text)
    assert proof.proved and proof.confirmed and proof.to_dict()["confirmed"]
    assert pickle.loads(pickle.dumps(proof)).to_text() == proof.to_text()


def test_a_clause_that_the_identities_do_not_cover_is_not_confirmed():
    proof = proof_of(EXAMPLES["globally-simple"])
    assert proof.proved and not proof.confirmed
    with pytest.raises(cg.NoConstruction, match="whole diagonals"):
        proof.to_text("python")


@settings(max_examples=10)
@given(altered())
def test_the_answer_is_that_of_plain_loops(text):
    try:
        family = cg.Family.parse(text)
    except cg.BadFile:
        assume(False)
    failure = next((x for x in naive.allowed(text, (3, 3)) if not naive.holds(text, x)), None)
    assume(failure)
    proof = cg.prove(family)
    assert proof.proved is False and not naive.holds(text, proof.counterexample)
    assert proof.reason or [*proof.counterexample.values()] <= [*failure.values()]


def late(p):
    """Theorem 3.6 with the ladder moved to where copy number p of the diagonals will fall."""
    text = EVERY_K["theorem-3.6"].replace("m >= p+1", f"m >= p+{p + 3}")
    return text.replace("+4j+4", f"+4j-{4 * p - 2}").replace("+4j+5", f"+4j-{4 * p - 3}")


@pytest.mark.parametrize("p", [3, 12])
def test_a_family_that_fails_only_at_a_late_k(p):
    proof = prove(late(p))
    assert (proof.counterexample, proof.reason) == ({"p": p, "m": 2 * p + 3}, None)
    assert naive.holds(late(p), {"p": p - 1, "m": 2 * p + 2})
    assert not naive.holds(late(p), proof.counterexample) and "The least" in str(proof)


def test_a_failure_far_along_one_parameter_is_found(little_effort):
    assert prove(late(20)).counterexample == {"p": 20, "m": 43}


def test_a_failed_identity_alone_is_undecided(little_effort):
    proof = prove(late(5000))
    assert (proof.proved, proof.confirmed, proof.counterexample) == (None, False, None)
    assert "the cells: a cell may be filled twice" in proof.reason


@pytest.mark.parametrize("text", [late(1), EXAMPLES["misprint"]], ids=["every k", "one k"])
def test_a_proof_with_a_counterexample_is_our_fault(command, saved, monkeypatch, text):
    monkeypatch.setattr(identities, "verify", lambda *_: [(0, "support", {}, None)])
    path = saved(text, "a.family")
    assert command("prove", path).status == command("prove", path, path).status == 70


def test_the_first_case_that_fits_is_used():
    family = cg.Family.parse(CASES)
    for n in 4, 5, 8, 13:
        assert rows_of(family.at(n=n)) == rows_of(cg.build(n, 3))
    assert [x.statement[11:] for x in family.cases][::2] == ["H(4;3)", "H(4m+1;3) for every m ≥ 1"]
    assert pickle.loads(pickle.dumps(family.cases[1])) == family.cases[1] != family
    # The formulas are wrong for m = 1, which the grid takes.
    shadowed = CASES.replace("m >= 2", "m >= 1").replace("4m+1\nc[4m]", "4m+1 for i = 1..1\nc[4m]")
    assert prove(
        shadowed.replace("case n = 4m+1", "A[1, 1] = 1 for i = m..1\ncase n = 4m+1")
    ).confirmed
    with pytest.raises(cg.BadArgument, match="0 or 1 mod 4"):
        family.at(n=6)


@pytest.mark.parametrize(
    ("old", "new", "counterexample", "holds_from"),
    [
        ("m >= 2", "m >= 4", 8, 13),
        ("0, 1 mod 4", "0, 1, 3 mod 4", 7, None),
        ("-12\n", "12\n", 4, 5),
        ("= 4m+2\n", "= 4m+3\n", 5, None),
    ],
)
def test_a_value_with_no_case_or_a_wrong_one(old, new, counterexample, holds_from):
    proof = prove(CASES.replace(old, new))
    assert proof.counterexample == {"n": counterexample} and proof.faults and not proof.reason
    assert proof.holds_from == (holds_from and {"n": holds_from})


@pytest.mark.parametrize(
    "header", ["n = 4m, m >= 2", "n ≡ 0 (mod 4), n = 4m", "n = 4m, n > 4:", "n = 2h, h = 2m"]
)
def test_ways_to_write_a_case(header):
    assert prove(CASES.replace("n = 4m, m >= 2", header)).confirmed


@pytest.mark.parametrize(
    ("text", "error", "cause"),
    [
        ("A[1, 1] = 1\ncase n = 4\nA[1, 1] = 1", cg.BadFile, "line 2: with cases"),
        ("case n = 4\ncase n = 5\nA[1, 1] = 1", cg.BadFile, "line 2: this case has no statement"),
        ("case n = 3\nA[1, 1] = 1", cg.BadFile, "never the first that fits"),
        ("case k = 3\nA[1, 1] = 1", cg.BadFile, "cannot say 'k = 3'"),
        ("case n = -m\nA[1, 1] = 1", cg.BadFile, "positive whole coefficient"),
        ("case n = 4 only\nA[1, 1] = 1", cg.BadFile, "not 'only'"),
        ("case n = 4\n" + "1\t2\t\t3\n" * 4, cg.BadFile, "line 3: this grid is 4 x 3"),
        ("case n = 4\n1, 2\n3", cg.BadFile, "line 4: this row"),
        ("block at (1, 1) shifted by n\nn-9, 1", cg.BadFile, "line 3: 'n-9' cannot be shifted"),
        ("case n = 4\nA[1, 1] = 1\n" * 101, cg.TooLarge, "limit is 100"),
        ("case n >= 9999\nA[1, 1] = 1", cg.TooLarge, "limit of 2,000"),
        ("A[1, 1] = n^5", cg.TooLarge, "limit of 4"),
        ("A[1, 1] = 1 for i = 1..n, j = 1..n, k = 1..n", cg.TooLarge, "limit is 2"),
    ],
    ids=lambda x: str(x)[:30],
)
def test_refusals(text, error, cause):
    with pytest.raises(error, match=cause):
        cg.Family.parse(f"H(n; 3), n >= 4\n{text}")


def test_a_bound_that_is_a_fraction_is_rounded_up():
    family = cg.Family.parse("H(12m; 4p+5), p >= 0, m >= (p+2)/3\nA[1, 1] = 1")
    assert family.at(p=1, m=1).shape == (12, 12) and family.at(p=2, m=2).shape == (24, 24)
    with pytest.raises(cg.BadArgument, match="at least 2"):
        family.at(p=2, m=1)


def test_the_identities_decide_what_the_first_prover_cannot():
    text = EXAMPLES["four-diagonals"].replace("H(n; 4), n >= 4", "H(n; 4), a >= 2, n >= 2a")
    decision = decisions.Decision(cg.Family.parse(text))
    assert decision.surveys == [None] and decision.is_confirmed and not decision.gap


def test_in_a_notebook():
    family = cg.Family.parse("# <b>\n" + CASES)
    assert r"$n \ge 4$" in family._repr_markdown_() and "\n    # <b>\n" in family._repr_markdown_()
    assert cg.prove(family)._repr_markdown_().startswith("**Theorem.** The formulas give an")
    assert prove(EXAMPLES["misprint"])._repr_markdown_().startswith("    False: ")


def test_a_set_of_no_blocks_meets_the_claim_whatever_the_subgroup():
    block = "\n".join(
        ", ".join(
            f"{'-' if (r in (1, 2)) != (c in (1, 2)) else ''}(16i+{4 * r + c + 1})"
            for c in range(4)
        )
        for r in range(4)
    )
    late = prove(f"blocks, p >= 0, u >= p, relative 2\nblock for i = 0..5-p\n{block}")
    first = prove(f"blocks, u >= 0, relative 2\nblock for i = 0..u-1\n{block}")
    assert late.confirmed and first.confirmed and "blocks" in first.to_text()
    assert prove(f"blocks, u >= 0, relative 3\nblock for i = 0..u-1\n{block}").counterexample == {
        "u": 1
    }


def test_entries_too_long_to_check_leave_a_family_undecided(little_effort):
    text = EVERY_K["corollary-2.4"].replace("shiftable", "modular")
    assert prove(text.replace("4jn + i ", "4jn + i + 99999999999n(8np+1)")).proved is not False


def test_a_modular_entry_has_the_sign_of_its_representative():
    four = EXAMPLES["four-diagonals"].replace("n >= 4,", "n >= 15000, modular,")
    proof = prove(four.replace("= j  ", "= j-(8n+1)"))
    assert proof.proved and proof.confirmed
    # Tripling keeps the signs as written, but not those of the representatives.
    tripled = re.sub(r"\] = (\S+)", r"] = 3(\1)", four).replace("modular,", "n = 0 mod 3, modular,")
    assert prove(tripled).counterexample == {"n": 15000} and prove(
        tripled.replace(", shiftable", "")
    )


def test_an_instance_whose_inner_loop_runs_along_a_row():
    text, values = EVERY_K["globally-simple"], {"p": 9, "a": 22}
    assert cells(cg.Family.parse(text).at(**values)) == sorted(naive.cells_of(text, values))


def test_a_cell_filled_twice_is_named_in_an_array_too_large_to_blame(command, monkeypatch):
    monkeypatch.setattr("currentgraphs.families.faults.MAX_ARCS", 100)
    path = DATA / "families" / "slips" / "one-too-many.family"
    result = command("check", path, "--at", "n=50")
    assert result.status == 1 and "row 1, column 1 is filled 2 times [line 2]" in result.err


def test_the_limit_on_steps_is_named_plainly(monkeypatch):
    monkeypatch.setattr(decisions.ReportingBudget, "left", 0)
    data = decisions.data_of(cg.Family("H(n; 3), n >= 3\nA[1, 1] = 1").outline)
    assert decisions.by_identities(data) == "the identities need more than 500,000 steps"
