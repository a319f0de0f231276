"""Found families are run by plain loops and judged by the naive checker."""

import pickle
import re

import pytest

import currentgraphs as cg
from currentgraphs.arrays.existence import Request
from currentgraphs.finder import finding
from currentgraphs.finder.grids import grid
from tests import naive, naive_families
from tests.family_strategies import TABLES
from tests.support import rows_of


def is_right(family, values, size, relative=1, clauses=""):
    n, k = size
    rows = rows_of(family.at(**values))
    return (
        len(rows) == n
        and naive.is_heffter(rows, k, k, integer="modular" not in clauses, relative=relative)
        and ("shiftable" not in clauses or naive.is_shiftable(rows))
        and ("simple" not in clauses or naive.is_globally_simple(rows, 2 * n * k + relative))
    )


@pytest.mark.parametrize(
    ("k", "relative", "clauses", "least", "modulus", "residues"),
    [
        (3, 1, "", 4, 4, [0, 1]),
        (3, 1, "modular, ", 3, 4, [3]),
        (3, 12, "", 6, 2, [0]),
        (4, 8, "", 4, 1, [0]),
        (4, 3, "", 6, 3, [0]),
        (5, 5, "", 8, 4, [0]),
        (5, 1, "modular, ", 5, 4, [1]),
        (6, 1, "globally simple, ", 6, 2, [0]),
        (8, 8, "shiftable, globally simple, ", 8, 1, [0]),
        (14, 1, "", 14, 2, [0]),
    ],
)
def test_every_size_of_a_claim_is_covered(k, relative, clauses, least, modulus, residues):
    classes = ", ".join(map(str, residues))
    claim = f"H(n;{k}), relative {relative}, {clauses}n >= {least}, n = {classes} mod {modulus}"
    family = cg.find(claim)
    for n in (n for n in [*range(least, least + 24), 60, 63] if n % modulus in residues):
        assert is_right(family, {"n": n}, (n, k), relative, clauses), n


def test_the_judge_rejects_a_changed_family():
    text = cg.find("H(n;3), n >= 5, n = 1 mod 4").to_text()
    changed = cg.Family.parse(text.replace("= -", "= ", 1))
    assert not is_right(changed, {"n": 21}, (21, 3))


@pytest.mark.parametrize(
    ("claim", "name", "values", "side"),
    [
        ("H(4m+1; 3), m >= 1", "m", [1, 2, 7], lambda m: 4 * m + 1),
        ("H(2m; 3), relative 4, m >= 3, m odd", "m", [3, 5, 11], lambda m: 2 * m),
        ("H(i+3; 4), i >= 1", "i", [1, 2, 9], lambda i: i + 3),
        ("H((u-1)/2; 3), u >= 9, u = 1 mod 8", "u", [9, 17, 41], lambda u: (u - 1) // 2),
        ("H(n; 3), n >= 100, n = 5 mod 12", "n", [101, 113], lambda n: n),
        ("H(24q+40; 3), q >= -1", "q", [-1, 0, 2], lambda q: 24 * q + 40),
    ],
)
def test_the_answer_is_in_the_claims_own_parameter(claim, name, values, side):
    family = cg.find(claim)
    assert family.parameters == (name,) and family.to_text().splitlines()[1] == claim
    k, relative = int(re.search(r"; (\d)", claim)[1]), 4 if "relative" in claim else 1
    assert all(is_right(family, {name: x}, (side(x), k), relative) for x in values)


@pytest.mark.parametrize("path", sorted(TABLES.glob("relative/*.family")), ids=lambda x: x.stem)
def test_the_shipped_tables_by_plain_loops(path):
    claim, *cases = re.sub(" +", " ", path.read_text()).split("\ncase ")
    k, relative = map(int, re.findall(r"\d+", path.stem))
    assert cases and f"H(n; {k}), relative {relative}," in claim
    for head, body in (case.split("\n", 1) for case in cases):
        if found := re.fullmatch(r"n = (.*), m >= (\d+)", head):
            text, least = f"H({found[1]}; {k}), relative {relative}\n{body}", int(found[2])
            assert all(naive_families.holds(text, {"m": m}) for m in range(least, least + 8))
        else:
            lines = (line.split(",") for line in body.strip().splitlines())
            rows = [[None if "." in x else int(x) for x in line] for line in lines]
            assert naive.is_heffter(rows, k, k, integer=True, relative=relative)


def test_the_file_is_fit_to_print():
    claim = "H(n; 3), n >= 4, n = 0, 1 mod 4"
    text = cg.find(claim, seed=2).to_text()
    assert text.startswith(f'# Found by computer search: heffter find "{claim}" --seed 2\n')
    assert not re.search(r"(?<!\d)[01][mi]|[-+]0|\+-|/| $", text.split("\n", 2)[2], re.MULTILINE)
    for case in text.split("\ncase ")[1:]:
        runs = [line for line in case.splitlines() if " for " in line]
        cells = [line for line in case.splitlines()[1:] if line not in runs]
        assert len({(x.index(" = "), x.index(" for ")) for x in runs}) == 1
        # Unmerged, a seam of four rows already gives 22 statements.
        assert len({x.index(" = ") for x in cells}) == 1 and len(runs + cells) <= 21


def test_a_ladder_has_three_diagonals():
    family = cg.find("H(n; 3), relative 6, n >= 3, n = 3 mod 4")
    assert naive.is_banded(rows_of(family.at(n=23)), 3)


def test_a_seed_fixes_the_answer():
    def formulas(seed):
        return cg.find("H(n; 4), n >= 4", seed=seed).to_text().partition("\n")[2]

    assert formulas(1) == formulas(1) != formulas(2)


@pytest.mark.parametrize(
    ("claim", "place", "suggestion"),
    [
        ("H(n;5), n >= 7", "n = 9", "H(n; 5), n >= 7, n = 0, 3 mod 4"),
        ("H(n;3), n >= 2, n even", "n = 2", "H(n; 3), n >= 4, n = 0 mod 4"),
        ("H(4m+2;3), m >= 1", "m = 1, where the side is 6", "H(n; 3), n >= 8, n = 0, 1 mod 4"),
        ("H(n;3), relative 8, n >= 4", "n = 4", "H(n; 3), relative 8, n >= 8, n = 0 mod 4"),
        ("H(n;4), relative 7, n >= 7", "n = 8", "H(n; 4), relative 7, n >= 7, n = 0 mod 7"),
        ("H(n;4), shiftable, n >= 3", "n = 3", "H(n; 4), shiftable, n >= 4"),
        ("H(n;5), shiftable, n >= 8", "n = 8", None),
    ],
)
def test_the_least_impossible_size_is_named(claim, place, suggestion):
    with pytest.raises(cg.Impossible, match=rf"^The claim fails at {place}\. No ") as caught:
        cg.find(claim)
    assert pickle.loads(pickle.dumps(caught.value)).suggestion == suggestion
    assert suggestion is None or f"allow: {suggestion}" in str(caught.value)
    assert ("'modular'" in str(caught.value)) == (place[:5] in ("n = 9", "m = 1"))


@pytest.mark.parametrize(
    ("claim", "cause"),
    [
        ("blocks, u >= 0", "about blocks"),
        ("H(n, 2n; 6, 3), n >= 3", "not about squares"),
        ("H(n; 4p), p >= 1, n >= 4p", "k is not a constant"),
        ("H(n; 3), relative n, n >= 3", "J is not a constant"),
        ("H(8; 3)", "no parameters"),
        ("H(4a+4b; 3), a >= 1, b >= 0", "2 parameters"),
        ("H(8; 3), m >= 1", "does not grow"),
        ("H(40-n; 4), n >= 1", "does not grow"),
        ("H(n; 2), n >= 3", "k is 2"),
        ("H(n; 41), n >= 41", "k is 41"),
        ("H(n; 4), relative 0, n >= 4", "J is 0"),
        ("H(n; 4), n >= 4\nA[1, 1] = 1", "one line"),
        ("five", "cannot be read"),
    ],
)
def test_another_kind_of_claim_is_told_what_is_supported(claim, cause):
    with pytest.raises(cg.BadArgument, match=rf"(?s){cause}.*A claim to find is a square"):
        cg.find(claim)


def test_bad_arguments_and_limits():
    with pytest.raises(cg.BadArgument, match="text of a claim"):
        cg.find(5)
    with pytest.raises(cg.BadArgument, match="the side is 0"):
        cg.find("H(4m; 3), m >= 0")
    with pytest.raises(cg.BadArgument, match="seed"):
        cg.find("H(n; 4), n >= 4", seed=-1)
    with pytest.raises(cg.TooLarge, match="repeat every 1,000,003 rows"):
        cg.find("H(1000003m; 4), relative 1000003, m >= 1")


def test_out_of_time_says_which_classes_were_found(monkeypatch):
    search = finding.ladder_search

    def stalling(trial, random):
        if trial.seam % 4 == 0:
            yield from search(trial, random)
        for _ in range(2000):
            yield None
        raise cg.OutOfTime

    monkeypatch.setattr(finding, "ladder_search", stalling)
    with pytest.raises(cg.OutOfTime, match=r"for n ≡ 0 \(mod 4\), and none for n ≡ 1 \(mod 4\)"):
        cg.find("H(n; 3), n >= 4, n = 0, 1 mod 4")


def test_a_table_that_is_not_proved_is_passed_over(monkeypatch):
    search = finding.ladder_search

    def careless(trial, random):
        table = next(filter(None, search(trial, random)))
        yield table._replace(diagonals=table.diagonals[:-1])
        yield table

    monkeypatch.setattr(finding, "ladder_search", careless)
    assert is_right(cg.find("H(4m+1; 3), m >= 1"), {"m": 3}, (13, 3))


def test_a_period_with_no_table_is_doubled():
    family = cg.find("H(n; 3), relative 24, n >= 12, n = 4 mod 8")
    assert "case n = 8m+4" in family.to_text() and is_right(family, {"n": 28}, (28, 3), 24)


@pytest.mark.parametrize("simple", [False, True])
def test_a_grid_that_build_cannot_give_is_searched_for(simple):
    request = Request(8, 8, 8, 8, shiftable=True, relative=4, globally_simple=simple)
    with pytest.raises(cg.NoConstruction):
        cg.build(8, 8, shiftable=True, relative=4, globally_simple=simple)
    rows = rows_of(grid(request, 0, 60))
    assert naive.is_heffter(rows, 8, 8, integer=True, relative=4) and naive.is_shiftable(rows)
    assert naive.is_globally_simple(rows, 132) or not simple


@pytest.mark.parametrize("claim", ["H(n;m), m = 3, n >= 4, n = 0 mod 4", "H(i;4), i = m+4, m >= 0"])
def test_the_letters_of_a_table_avoid_those_that_the_claim_defines(claim):
    assert cg.prove(cg.find(claim))
