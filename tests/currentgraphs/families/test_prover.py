"""The prover against plain loops. A false "proved" is the worst fault that it can have."""

import re
from itertools import product

import pytest
from hypothesis import given, settings

import currentgraphs as cg
from currentgraphs.families.deciding import counterexamples, decisions
from currentgraphs.families.faults import holds
from currentgraphs.families.prover import regions, survey
from currentgraphs.families.prover.argument import argue
from tests import naive_families as naive
from tests.family_strategies import (
    EXAMPLES,
    SMALL,
    TABLES,
    TRUE,
    altered_families,
    paired_diagonals,
    proof_of,
    true_families,
)

LATE = EXAMPLES["fails-late"]
BLOCKS = (TABLES / "conjecture" / "3x7-3-even.family").read_text()


def prove(text):
    return cg.prove(cg.Family.parse(text))


def surveyed(text, argue=argue):
    """What this prover finds with no help from the identities."""
    return survey.Survey(cg.Family.parse(text), argue, holds)


def agree(text, most=9):
    """Also with small values argued, so that the argument and not the checker is under test."""
    proof = proof_of(text)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(survey, "_SMALL", -1)
        argued = [surveyed(text)]
    for found in (*argued, surveyed(text)):
        failure = None if found.failure is None else found.instance(found.failure).values
        assert (failure, found.gap) == (proof.counterexample, "")
    assert proof.proved is not None and proof.reason is None
    values = naive.allowed(text, most)
    if proof:
        assert all(naive.holds(text, x) for x in values)
        return proof
    ((name, least),) = proof.counterexample.items()
    assert proof.faults and not naive.holds(text, proof.counterexample)
    start = proof.holds_from[name] if proof.holds_from else float("inf")
    assert all(naive.holds(text, x) for x in values if not least <= x[name] < start)
    if proof.holds_from:
        step = values[1][name] - values[0][name]
        assert naive.holds(text, {name: start}) and not naive.holds(text, {name: start - step})
    return proof


@pytest.mark.parametrize("name", TRUE)
def test_the_true_examples(name):
    assert agree(EXAMPLES[name], 4)


@settings(max_examples=15)
@given(true_families(SMALL))
def test_a_true_family_however_it_is_written(text):
    assert agree(text, 4)


@settings(max_examples=40)
@given(altered_families(SMALL))
def test_altered_families(text):
    agree(text)


@settings(max_examples=20)
@given(paired_diagonals())
def test_diagonals_that_may_meet(text):
    agree(text, 14)


def test_a_misprint_is_traced_to_its_line():
    proof = agree(EXAMPLES["misprint"])
    assert (proof.counterexample, proof.holds_from) == ({"m": 2}, None)
    assert proof.faults[0] == ("row 1 sums to -1", (4, 12, 15)) and proof.to_dict()["lines"] == [12]


@pytest.mark.parametrize("offset", [501, 100_001])
def test_a_family_that_fails_late(offset):
    proof = prove(LATE.replace("501", str(offset)).replace("300", str(offset * 3 // 5)))
    assert (proof.counterexample, proof.holds_from) == ({"n": offset - 2}, {"n": offset + 1})
    assert proof.faults == (("row 1, column 1 is filled 2 times", (4, 7)),)


def test_a_family_that_fails_only_once():
    text = LATE.replace("n >= 300", "n >= 300, n = 3 mod 7")
    assert [n for n in range(486, 520, 7) if not naive.holds(text, {"n": n})] == [500]
    proof = prove(text)
    assert (proof.counterexample, proof.holds_from) == ({"n": 500}, {"n": 507})
    assert prove(LATE.replace("n >= 300", "n >= 300, n = 1 mod 7"))


def test_a_family_that_fails_from_some_value_on():
    proof = prove(EXAMPLES["mobius"] + "A[1, 1] = 1 for i = 70000..m")
    assert (proof.counterexample, proof.holds_from) == ({"m": 70000}, None)


def test_a_counterexample_too_large_to_check_is_undecided():
    proof = prove(LATE.replace("501", "1000000001").replace("300", "600000000"))
    assert proof.proved is None and not proof and "n = 999999999" in proof.reason


def test_the_claim_holds_from_past_the_arrays_too_large_to_check():
    proof = prove(LATE.replace("501", "6000001").replace("300", "2999990"))
    assert (proof.counterexample, proof.holds_from) == ({"n": 3000000}, {"n": 6000002})


def test_the_statement_counts_blocks_whose_range_empties():
    family = cg.Family.parse("blocks, u >= 1\nblock for i = u-1..0\n 1, -1")
    assert "(max(0, -u+2) of 1 x 2)" in family.statement


def test_a_range_of_huge_arrays_is_argued():
    proof = prove(LATE.replace("501", "1000000001").replace("300", "600000000, n = 3 mod 7"))
    assert proof and "600000005 \\le n" in proof.to_text()


def test_the_first_prover_runs_only_if_the_written_proof_needs_it(monkeypatch):
    regions_argued = []
    monkeypatch.setattr(decisions, "argue", lambda *x: regions_argued.append(x) or argue(*x))
    proof = prove(EXAMPLES["mobius"])
    assert proof and proof.to_text("python") and not regions_argued
    assert proof.to_text() and regions_argued


def test_past_the_limit_on_cases(monkeypatch):
    monkeypatch.setattr(regions, "MAX_STEPS", 20)
    found = surveyed(EXAMPLES["mobius"])
    assert found.failure is None and "limit" in found.gap


@pytest.mark.parametrize(
    ("name", "old", "new", "least", "fault"),
    [
        ("mobius", "m >= 1", "m >= 1, shiftable", 1, "not shiftable"),
        ("mobius", "m >= 1", "m >= -1", -1, "has m = -3"),
        ("mobius", "; 3)", "; 4)", 1, "fill 15 cells"),
        ("band-3-3", ", modular", "", 0, "row 1 sums to -19"),
        ("band-5-7", "L >= 0", "L >= 0, relative 3", 0, "no proper subgroup"),
        ("relative-n", "relative n", "relative 3", 5, "lies in the subgroup"),
        ("three-rows", "v >= 0", "v >= 0, globally simple", 0, "row 1 repeats a partial sum"),
        ("band-7-7", "L >= 0", "L >= 0, globally simple", 0, "not globally simple"),
    ],
)
def test_each_kind_of_claim_can_fail(name, old, new, least, fault):
    proof = agree(EXAMPLES[name].replace(old, new), 3)
    assert [*proof.counterexample.values()] == [least] and fault in str(proof)


def test_a_growing_row_whose_sum_is_wrong_only_in_its_square_term():
    """Exchanging two runs of a column keeps the columns and the support."""
    first, second = "= -16v-2i-46 for", "= -8v+4i-13 for"
    text = EXAMPLES["three-rows"].replace(first, "?").replace(second, first).replace("?", second)
    assert agree(text, 3).counterexample == {"v": 1}


def test_modular_entries_may_be_past_half_the_modulus():
    claim, statements = naive.statements_of(EXAMPLES["mobius"])
    text = naive.text_of(
        claim + ", modular", [x._replace(entry=f"{x.entry}+24m+7") for x in statements]
    )
    assert agree(text) and not agree(text.replace("24m+7", "24m+6", 1))
    # Doubling is an automorphism of Z_v, and sends runs across v/2.
    assert agree(
        naive.text_of(claim + ", modular", [x._replace(entry=f"2({x.entry})") for x in statements])
    )
    assert not agree(
        naive.text_of(claim + ", modular", [x._replace(entry=f"5({x.entry})") for x in statements])
    )


def test_blocks_with_two_parameters():
    assert (
        "blocks (4u+3 of 3 x 7 and 2v of 3 x 4) for every u ≥ 0 and" in proof_of(BLOCKS).statement
    )
    assert proof_of(BLOCKS) and naive.holds(BLOCKS, {"u": 2, "v": 3})
    for number in list(re.finditer(r"(?<![.=] )\d+", BLOCKS))[12::97]:
        text = f"{BLOCKS[: number.start()]}{int(number[0]) + 1}{BLOCKS[number.end() :]}"
        proof = prove(text)
        box = ({"u": u, "v": v} for u, v in product(range(3), repeat=2))
        assert proof.counterexample == next(x for x in box if not naive.holds(text, x))


def test_two_parameters_that_fail_late_or_must_be_compared(monkeypatch):
    monkeypatch.setattr(counterexamples, "_MOST_LINES", 10)
    extra = "\nblock for i = {}\n  1, -1\n  -1, 1"
    assert prove(BLOCKS + extra.format("30..v")).counterexample == {"u": 0, "v": 30}
    proof = prove(LATE.replace("n >= 300", "n >= 12, a >= 0").replace("501", "a+3"))
    assert proof.counterexample == {"n": 12, "a": 9}
    text = "H(a+b; 4), a >= 3, b >= 3\n" + "\n".join(
        f"A[{p}+{row}, {p}+{column}] = {sign}({k}(a+b)+{p}) for i = 1..{length}"
        for row, column, sign, k in ((0, 0, "", 0), (0, 1, "-", 1), (2, 0, "-", 2), (2, 1, "", 3))
        for p, length in ((("i", "a"), ("a+i", "b")) if row else (("i", "b"), ("b+i", "a")))
    )
    found = surveyed(text.replace("a >= 3, b >= 3", "a >= 3, b >= 30"))
    assert found.failure is None and "how the parameters compare" in found.gap


def crossing_diagonals(size, bounds, row, column):
    """Four diagonals, of which two meet where `row` equals `column`."""
    return f"""H({size}; 4), {bounds}
A[i, i] = i for i = 1..{size}
A[i, i+{column}] = -({size}+i) for i = 1..{size}
A[i+{row}, i] = -(2({size})+i) for i = 1..{size}
A[i+{row}, i+{column}] = 3({size})+i for i = 1..{size}"""


@pytest.mark.parametrize(
    ("size", "bounds", "row", "column", "failure", "is_least"),
    [
        ("u+w+200", "u >= 0, w >= 0", "w+31", "u+1", (30, 0), True),
        ("u+w+x+200", "u >= 0, w >= 0, x >= 0", "w+31", "u+1", (30, 0, 0), True),
        ("2u+3w+200", "u >= 0, w >= 0", "3w+62", "2u+1", (32, 1), True),
        ("u+w+9000", "u >= 0, w >= 0", "w+5001", "u+1", (5000, 0), False),
    ],
)
def test_a_small_counterexample_is_found_where_parameters_must_be_compared(
    size, bounds, row, column, failure, is_least
):
    text = crossing_diagonals(size, bounds, row, column)
    proof = prove(text)
    assert (*proof.counterexample.values(),) == failure and (proof.reason is None) == is_least
    assert not naive.holds(text, proof.counterexample)


def test_a_small_counterexample_is_found_when_the_argument_is_past_its_limit(monkeypatch):
    def give_up(family, region):
        raise regions.PastLimit

    monkeypatch.setattr(decisions, "argue", give_up)
    proof = prove(LATE)
    assert (proof.counterexample, proof.reason) == ({"n": 499}, None)
    proof = prove(crossing_diagonals("u+w+60", "u >= 0, w >= 0", "w+11", "u+1"))
    assert (proof.counterexample, proof.reason) == ({"u": 10, "w": 0}, None)


def with_rows_in_steps(step, bounds):
    return (
        crossing_diagonals("n", bounds, 2, 1)
        .replace("A[i,", f"A[{step}i,")
        .replace("A[i+2,", f"A[{step}(i+2),")
    )


def test_a_large_step_is_tried_where_it_divides_the_side(monkeypatch):
    assert prove(with_rows_in_steps(499, "n >= 4")).counterexample == {"n": 499}
    monkeypatch.setattr(regions, "MAX_STEPS", 40_000)
    proof = prove(with_rows_in_steps(9973, "a >= 0, n >= 4"))
    assert proof.counterexample == {"a": 0, "n": 9973}
    assert "A counterexample is" in str(proof)


@pytest.mark.parametrize("bounds", ["n >= 5, n = 1 mod 2", "n >= 5, n = 1 mod 2, a >= 0"])
def test_residue_classes_that_the_budget_cannot_cover_are_given_up_early(monkeypatch, bounds):
    monkeypatch.setattr(regions, "MAX_STEPS", 30_000)
    found = survey.Survey(cg.Family.parse(with_rows_in_steps(256, bounds)), argue, lambda _: True)
    assert "limit" in found.gap and found._arguing.steps > 20_000


def test_a_family_with_no_parameter_is_one_array():
    text = (
        EXAMPLES["four-diagonals"].replace("n >= 4, ", "").replace("H(n", "H(7").split("\n", 1)[1]
    )
    text = re.sub(r"(?<=\d)n", "*7", text).replace("n", "7")
    assert prove(text) and prove(text.replace("] = 1\n", "] = 2\n")).counterexample == {}


def test_only_a_family_is_proved():
    with pytest.raises(cg.BadArgument, match=r"Family\.read"):
        cg.prove("mobius.family")
