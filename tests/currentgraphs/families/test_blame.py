"""An author's slips: the line that is blamed, and the change that is offered."""

import pytest

import currentgraphs as cg
from tests import naive_families as naive
from tests.every_k_strategies import CASES, EVERY_K
from tests.family_strategies import EXAMPLES, TABLES
from tests.family_strategies import proof_of as prove
from tests.support import DATA, rows_of

SLIPS = {x.stem: x.read_text(encoding="utf-8") for x in (DATA / "families/slips").glob("*.family")}
MOBIUS, SHORT = EXAMPLES["mobius"], SLIPS["short-range"]
BLOCKS = (TABLES / "conjecture" / "3x7-3-odd.family").read_text()


def mended(text, repair):
    lines = text.splitlines()
    lines[repair.line - 1] = repair.new
    return "\n".join(lines)


@pytest.mark.parametrize(("name", "line"), [("short-range", 3), ("reversed-range", 2)])
def test_a_wrong_range_is_blamed_first(name, line):
    proof = prove(SLIPS[name])
    assert proof.to_dict()["lines"] == [line] and proof.repair.new.endswith("for i = 1..n")
    assert not any(x.lines for x in proof.faults)
    assert str(proof).index(f"line {line}") < str(proof).index("counterexample")
    assert all(naive.holds(mended(SLIPS[name], proof.repair), {"n": n}) for n in range(4, 9))


@pytest.mark.parametrize(
    ("text", "right", "wrong"),
    [
        (MOBIUS, "8m+3-i", "8m+13-i"),
        (MOBIUS, "8m+3-i", "8m+3+i"),
        (MOBIUS, "= 12m+3\n", "= 21m+3\n"),
        (MOBIUS, "c[2m+2i+1] = 5m", "c[2m+2i-1] = 5m"),
        (MOBIUS, "1..2m-1", "1..2m"),
        (MOBIUS, "= 2m\n", "= 2m+1\n"),
        (MOBIUS, "= 2m\n", "= m\n"),
        (EXAMPLES["four-diagonals"], "-(2n+j)", "(2n+j)"),
        (EXAMPLES["four-diagonals"], "= 3n+1", "= -(3n+1)"),
        (EXAMPLES["relative-n"], "(n+1)/2)", "(n+3)/2)"),
        (EXAMPLES["band-5-5"], "6L+8", "6L+7"),
        (EXAMPLES["band-5-5"], "0..L-1", "1..L-1"),
        (EXAMPLES["cylinder"], "5m+i      for i = 1..m", "5m+i      for i = 3..m"),
        (EVERY_K["theorem-3.6"], "(4j+6)", "(4j+7)"),
        (EVERY_K["placed-blocks"], "-3,  4", "3,  4"),
        (CASES, "9m+i ", "9m+i+1 "),
        (CASES, "-7,", "7,"),
        (BLOCKS, "u-1", "u"),
    ],
    ids=lambda x: x if len(x) < 20 else "",
)
def test_one_slip_is_mended(text, right, wrong):
    slipped = text.replace(right, wrong, 1)
    proof = prove(slipped)
    assert proof.proved is False and prove(mended(slipped, proof.repair))
    assert proof.repair.line == text[: text.index(right)].count("\n") + 1


def test_no_change_is_offered_unless_it_is_proved():
    """Each of these has two slips. Lines that fill the short rows are not blamed."""
    proof = prove(SHORT.replace("3n+i for i = 1..n", "3n+i for i = 2..n"))
    assert proof.repair is None and proof.to_dict()["lines"] == [3, 5]
    late = prove(SHORT.replace("n >= 4", "n >= 300").replace("i+2", "i+502"))
    assert late.repair is None and late.to_dict()["lines"] == [3]
    assert prove(SHORT.replace("A[i, i+1] = -(n+i) for i = 1..n-1", "")).to_dict()["lines"] == []


def test_a_range_that_is_always_empty_is_named():
    proof = prove(MOBIUS + "A[1, 1] = 5 for i = m+1..m\n")
    assert proof and proof.empty_lines == [18] and "line 18 is empty" in str(proof)
    assert prove(MOBIUS).empty_lines == prove(EXAMPLES["cylinder"]).empty_lines == []
    vacuous = prove(SLIPS["vacuous"])
    assert (vacuous.proved, vacuous.confirmed, vacuous.empty_lines) == (None, False, [2])
    assert "Proved" not in str(vacuous)


def test_formulas_as_papers_print_them():
    family = cg.Family.parse(SLIPS["as-printed"])
    plain = cg.Family.parse(SHORT.replace("1..n-1", "1..n"))
    assert cg.prove(family) and rows_of(family.at(**{"ℓ": 6})) == rows_of(plain.at(n=6))
    assert prove(SLIPS["block-spaces"]).statement.endswith("(1 of 4 x 4)")
    assert prove(SLIPS["block-spaces"])


@pytest.mark.parametrize(
    ("line", "count"),
    [
        ("A[i,i] = i, A[i,i+1] = 1 for i = 1..4; A[i+2,i] = 2 for i = 1..n", 4 + 4 + 9),
        ("A[i,i] = i, A[n,n] = n for i = 1..n-1", 8 + 1),
        ("A[n,n] = n, A[i,i] = i for i = 1..n-1; A[1,2] = 3", 1 + 8 + 1),
        ("A[i,i] = i; A[i,i+1] = 1 for i = 1..n, j = 1..2", 18 + 18),
    ],
)
def test_a_range_serves_the_formulas_back_to_the_range_before_it(line, count):
    assert cg.Family.parse(f"H(n; 4), n >= 4\n{line}").at(n=9).arc_count == count


def test_one_case_on_its_own_is_blamed_by_its_faults():
    proof = cg.prove(cg.Family.parse(CASES.replace("9m+i ", "9m+i+1 ")).cases[1])
    assert proof.repair is None and "r[2m+2i-1] -> c[2m+2i] = 9m+i+1" in str(proof)
