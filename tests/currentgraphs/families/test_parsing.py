import pickle

import pytest

import currentgraphs as cg
from currentgraphs.families.reading import parsing, scopes
from tests import naive_families as naive
from tests.family_strategies import EXAMPLES, TABLES
from tests.support import DATA, arcs_of, rows_of

MOBIUS = EXAMPLES["mobius"]


def cells(graph):
    return sorted((r, c - graph.shape[0], x) for r, c, x in arcs_of(graph))


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_instance_has_the_cells_of_plain_loops(name):
    family = cg.Family.parse(EXAMPLES[name])
    for values in naive.allowed(EXAMPLES[name], 3):
        assert cells(family.at(**values)) == sorted(naive.cells_of(EXAMPLES[name], values))


def test_blocks_go_down_the_diagonal():
    text = (TABLES / "conjecture" / "3x7-3-odd.family").read_text()
    for values in {"u": 0, "v": 0}, {"u": 2, "v": 3}:
        assert cells(cg.Family.parse(text).at(**values)) == sorted(naive.cells_of(text, values))


@pytest.mark.parametrize(
    "changes",
    [
        {"-i": "−i", "->": "→", ">=": "≥"},
        {"1..": "1, ..., ", "8m": "8*m", "2i": "2 · i"},
        {"1..": "1, 2, …, ", "\n": "\r\n", " ": "\t"},
        {"i = 1..m": "1 ≤ i ≤ m,", "\n": "\r", "), m >= 1": ") for m > 0"},
        {">=": r"\geq", "i = 1..m": r"1 \leq i \le m", "1..2m": r"1, \ldots, 2m", "->": r"\to"},
        {" for ": "\n    for "},
        {" for ": " for\n# the range\n", ", m >= 1": "\nfor m >= 1"},
        {"for i = 1..m": ",\n 1 <= i <= m", "for i = 1..2m": "\n i = 1..2m"},
        {"H(4m+1; 3), m >= 1": "H(n; k), k = 3, m >= 1, n = 4m+1", "= 12m+3": "= kn"},
        {"i = 1..m": "0 < i < m+1", "1..2m-1": "1, 2, ..., 2m-2, 2m-1"},
        {"i = 1..m": "i ∈ [1, m]", "i = 1..2m-1": "i in {2m-1, 2m-2, ..., 1}"},
        {"r[2i] -> c[2i+1] = 12m+3-i         for i = 1..m": "A[j,j+1]=3(4m+1)-j/2 for j=2,4..2m"},
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_as_people_type_it(saved, changes, encoding):
    text = MOBIUS
    for old, new in changes.items():
        assert old in text
        text = text.replace(old, new)
    family = cg.Family.read(saved(text.encode(encoding), "a.family"))
    assert family.statement == "an integer H(4m+1;3) for every m ≥ 1"
    assert rows_of(family.at(m=3)) == rows_of(cg.build(13, 3))


@pytest.mark.parametrize("clause", ["n ≡ 1 (mod 2)", "n = 3 mod 2", "n odd", "n≡−1(mod 2)"])
def test_a_congruence(clause):
    family = cg.Family.parse(
        EXAMPLES["relative-n"].replace("n >= 3, n = 1 mod 2", f"{clause}, n>=2")
    )
    assert family.statement.endswith("for every n ≥ 3 with n ≡ 1 (mod 2)")


def test_a_bound_and_a_parity_in_one_clause():
    assert "n ≥ 5 with n ≡ 1" in cg.Family.parse("H(n; 3), n >= 4 odd\nA[1, 1] = 1").statement


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("A[n*i, i] = 1 for i = 1..n", "product"),
        ("A[i, j] = ij for i = 1..n, j = 1..n", "product of indices"),
        ("A[i, i] = i^2 for i = 1..n", "product of indices"),
        ("A[1, n²] = 1", "power"),
        ("A[i, i] = 1 for i = 1..n^2", "must be linear"),
        ("A[1, 1] = 3ⁿ", "cannot be read"),
        ("A[1, 1] = n^n", "positive whole number"),
        ("A[1, 1] = n(n+1)/4", "not exact"),
        ("diag(1, 1, 1, n, 1, n)", "product"),
        ("A[i, j] = 1 for i = 1..n, j = 1..i", "depend on the other index"),
        ("A[i, i] = 1 for i = 1..n, i = 1..n", "also the other index"),
        ("A[i, i] = 1 for i = 1..n, i odd", "one parity"),
        ("block at (1, 1) shifted by n", "and then its rows"),
        ("A[1, 1] = n/2", "not exact"),
        ("A[i, i] = i/2 for i = 2..n", "not exact"),
        ("A[1, 1] = 4n/2n", "ambiguous"),
        ("A[1, 1] = 4/2(n+1)", "ambiguous"),
        ("A[i, i] = i for i = 1..n   (2)", r"'\(2\)' may be an equation's number"),
        ("A[i, i] = i for 0 < i < n\t(12).", "equation's number"),
        ("A[1, 1] = -(n+1) (3.1)", "equation's number"),
        ("A[i, i] = i for i = 1..n   (3–1)", "equation's number"),
        ("A[i, i] = i for i = 1..2,   (3)", "equation's number"),
        ("A[1, 1] = 2   (2n)", "equation's number"),
        ("A[i, i] = i for 1 <= i <= n -", "ends too soon"),
        ("A[1, 1] = 1/0", "other than 0"),
        ("A[1, 1] = 4/n", "other than 0"),
        ("A[1, 1] = m", "'m' is an unknown name"),
        ("A[1, 1] = i", "'i' is an unknown name"),
        ("A[1, 1] = __import__('os')", "cannot be read"),
        ("A[1, 1] = 1 2", "cannot be read, at '2'"),
        ("A[1, 1] = 1.5", "cannot be read"),
        ("A[1, 1] = (n", "ends too soon"),
        ("A[1, 1] =", "missing"),
        ("A[1, 1] = " + "(" * 99 + "1" + ")" * 99, "nested"),
        ("A[1, 1] = " + "9" * 19, "18 digits"),
        ("A[n, n] = 1 for n = 1..3", "also a parameter"),
        ("A[i, i] = 1 for i = 1, 3, ..., n", "can miss n"),
        ("A[i, i] = 1 for i = 1, 2, 4, ..., n", "equal steps"),
        ("A[i, i] = 1 for i = n, ..., 1", "count down"),
        ("A[i, i] = 1 for i = 3, ..., 1", "count down"),
        ("A[i, i] = 1 for i = 1, ..., n-2, n", "equal steps"),
        ("r[1] -> r[2] = 1", "A statement is"),
        ("diag(1, 1, 1)", "six arguments"),
        ("block", "needs the claim"),
    ],
)
def test_a_bad_statement_is_refused_with_its_line(line, cause):
    with pytest.raises(cg.BadFile, match=f"line 4: .*{cause}"):
        cg.Family.parse(f"# A title\nH(n; 3), n >= 3\n\n{line}")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no claim"),
        ("A[1, 1] = 1", "no claim"),
        ("H(n; 3), n >= 3", "no statement"),
        ("H(n; 5), J = 5, n >= 8\nA[1, 1] = 1", "cannot say 'J = 5'"),
        ("H(n; 3), n = 4m+1, n >= 5\nA[1, 1] = 1", "n is defined as '4m.1'"),
        ("H(n; k), k = 4p, k = 3, n >= 1, p >= 1\nA[1, 1] = 1", "cannot say 'k = 3'"),
        ("H(n; k), n >= k, k >= n\nA[1, 1] = 1", "unknown name"),
        ("H(n; k), k = n/2, n >= 6\nA[1, 1] = 1", "not exact"),
        ("H(n; 3), n >= 4   (2)\nA[1, 1] = 1", "line 1: .*equation's number"),
        ("H(n; 3)\nA[1, 1] = 1", "unknown name"),
        ("H(n; 3), n >= 3, n <= 9\nA[1, 1] = 1", "cannot say"),
        ("H(n; 3), n >= 3, shiftible\nA[1, 1] = 1", "cannot say 'shiftible'"),
        ("H(n; 3), n >= 3, n = 1 mod 2, n = 1 mod 3\nA[1, 1] = 1", "one congruence"),
        ("H(n; 3), n = 1 mod 2\nA[1, 1] = 1", "least value"),
        ("H(n, n; 3), n >= 3\nA[1, 1] = 1", "a size is"),
        ("blocks\nblock\n  1, 2\n  3", "line 4: this row"),
        ("blocks\nA[1, 1] = 1", "line 2: under the claim"),
    ],
)
def test_a_bad_claim_or_block(text, cause):
    with pytest.raises(cg.BadFile, match=cause):
        cg.Family.parse(text)


@pytest.mark.parametrize(
    "text",
    [
        "H(n; 3), n >= 3\n" + "?\n" * (parsing.MAX_STATEMENTS + 1),
        "blocks, a >= 0, b >= 0, c >= 0, d >= 0, e >= 0\nblock\n 1",
        f"H(n; 3), n >= 3\nA[i, i] = {scopes.MAX_STEP + 1}i for i = 1..n",
        "H(n; 3), n >= 3\nA[1, 1] = 1" + "+1" * parsing.MAX_LINE_LENGTH,
    ],
    ids=["statements", "parameters", "step", "line"],
)
def test_the_limits(text):
    with pytest.raises(cg.TooLarge, match="limit"):
        cg.Family.parse(text)


@pytest.mark.parametrize(
    ("values", "error", "cause"),
    [
        ({}, cg.BadArgument, "needs a value for n"),
        ({"n": 3, "m": 1}, cg.BadArgument, "given 'n' and 'm'"),
        ({"n": 1}, cg.BadArgument, "at least 3"),
        ({"n": 4}, cg.BadArgument, "1 mod 2"),
        ({"n": 3.0}, cg.BadArgument, "whole number"),
        ({"n": 10**30 + 1}, cg.TooLarge, "limit"),
    ],
)
def test_the_values_must_be_those_of_the_claim(values, error, cause):
    with pytest.raises(error, match=cause):
        cg.Family.parse(EXAMPLES["relative-n"]).at(**values)


def test_an_entry_never_wraps_round_in_int64():
    family = cg.Family.parse(f"H(n; 3), n >= 3\nA[1, 1] = {10**17}n")
    with pytest.raises(cg.TooLarge, match="Line 2"):
        family.at(n=185)


def test_a_family_is_a_value():
    family = cg.Family.parse(MOBIUS)
    assert {family, pickle.loads(pickle.dumps(family))} == {
        cg.Family.read(TABLES / "mobius.family")
    }
    assert family != cg.Family.parse(EXAMPLES["misprint"])


def slip(name):
    return (DATA / "families" / "slips" / f"{name}.family").read_text(encoding="utf-8")


def test_bounds_in_any_order_and_a_definition():
    proof = cg.prove(cg.Family(slip("later-bound")))
    assert str(proof) == "Proved: an integer H(n;4p) for every p ≥ 1 and n ≥ 4p."


def test_a_case_and_a_surface_may_use_a_definition():
    text = MOBIUS.replace("H(4m+1; 3), m >= 1", "H(n; 3), n = 4m+1, m >= 1\ncase n >= 9")
    assert cg.prove(cg.Family(text)).counterexample == {"m": 1}
    family = cg.Family("K(n), n = 6s+1, s >= 1\nvertex (1, 2, n-3)\nvertex (-1, -2, 3)")
    assert cg.derive(family, at={"s": 1}).genus == 1


def test_a_wrapped_range_is_proved_and_can_be_mended():
    assert cg.prove(cg.Family(slip("wrapped-range"))).statement.endswith("every n ≥ 4")
    repair = cg.prove(cg.Family(slip("wrapped-range").replace("1..n", "2..n", 1))).repair
    assert repair == (2, "A[i, i] = i for i = 2..n", "A[i, i] = i for i = 1..n")


@pytest.mark.parametrize("name", ["equation-number", "numbered-claim"])
def test_an_equation_number_is_no_factor(command, saved, name):
    result = command("prove", saved(slip(name), "a.family"))
    assert result.status == 2 and "'(2)' may be an equation's number" in result.err
