"""The proof by identities, against plain loops, and with each of its side conditions broken."""

import ast
import re
import subprocess
import sys
from contextlib import suppress
from functools import cache

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import currentgraphs as cg
from currentgraphs.families.deciding import identities
from currentgraphs.families.deciding.certificates import data_of
from currentgraphs.families.deciding.identities import CaseData, FamilyData, StatementData, verify
from currentgraphs.symbolic.kernel import Constraint, Poly, Split, StepBudget, Unproved
from tests import naive_every_k as naive
from tests import naive_families
from tests.every_k_strategies import CASES, EVERY_K, altered
from tests.family_strategies import EXAMPLES, altered_families, paired_diagonals

FOUR = """H(n; 4), n >= 4
A[i, i] = i for i = 1..n
A[i, i+1] = -(n+i) for i = 1..n
A[i+2, i] = -(2n+i) for i = 1..n
A[i+2, i+1] = 3n+i for i = 1..n"""


def data(text):
    return data_of(cg.Family.parse(text).outline)


@cache
def is_verified(text):
    try:
        return bool(verify(data(text)))
    except Unproved:
        return False


@pytest.mark.parametrize("name", EVERY_K)
def test_the_true_families(name):
    text = EVERY_K[name]
    assert is_verified(text) and all(naive.holds(text, x) for x in naive.allowed(text, (4, 3)))


def judge_what_is_proved(families, holds_naively):
    """Most examples must be proved, or the property would say little."""
    verdicts = []

    @given(families)
    def judge(text):
        try:
            verdicts.append(is_verified(text))
        except cg.BadFile:
            assume(False)
        assert not verdicts[-1] or holds_naively(text)

    judge()
    assert len(verdicts) / 2 < sum(verdicts)


def likely_proved(families):
    """Alter up to five times, as most alterations break an identity and then test nothing."""

    @st.composite
    def chosen(draw):
        for _ in range(5):
            with suppress(cg.BadFile):
                if is_verified(text := draw(families)):
                    break
        return text

    return chosen()


def test_it_proves_nothing_for_every_k_that_plain_loops_refute():
    judge_what_is_proved(
        likely_proved(altered()),
        lambda text: all(naive.holds(text, x) for x in naive.allowed(text, (4, 4))),
    )


def test_it_proves_nothing_for_one_k_that_plain_loops_refute():
    families = altered_families(("mobius", "relative-n", "band-3-3")) | paired_diagonals()
    judge_what_is_proved(
        likely_proved(families),
        lambda text: all(naive_families.holds(text, x) for x in naive_families.allowed(text, 12)),
    )


def test_it_imports_only_the_standard_library():
    tree = ast.parse(cg.prove(cg.Family(FOUR)).to_text("python"))
    imports = [x for x in ast.walk(tree) if isinstance(x, ast.Import | ast.ImportFrom)]
    names = {getattr(x, "module", x.names[0].name).split(".")[0] for x in imports}
    assert names <= sys.stdlib_module_names and not any(getattr(x, "level", 0) for x in imports)


def with_loops(*loops, cell=("i", "i", "i")):
    family = data(FOUR)
    case = family.cases[0]
    return family._replace(cases=[case._replace(statements=[StatementData(loops, [cell])])])


def with_statement(statement):
    family = data(FOUR)
    return family._replace(cases=[CaseData((), (), [*family.cases[0].statements, statement])])


ALL = ("i", "1", "n", 1)
BLOCK = [("1", "1", "1"), ("1", "2", "-1"), ("2", "1", "-1"), ("2", "2", "1")]


def blocks(cells, loops=(), clauses=()):
    return FamilyData(
        (), "1", clauses, [("u", "1")], (), [CaseData((), (), [StatementData(loops, cells)])]
    )


@pytest.mark.parametrize(
    ("family", "reason"),
    [
        (data(FOUR)._replace(clauses=["strippable"]), "clause that is not known"),
        (data(FOUR)._replace(size=["n", "4"]), "four numbers"),
        (data(FOUR)._replace(relative="0"), "not positive"),
        (data(FOUR)._replace(relative="3"), "J does not divide v"),
        (data(FOUR)._replace(relative="n*n"), "J does not divide v"),
        (data(FOUR)._replace(least=[("n", "4"), ("n", "4")]), "not a new name"),
        (data(FOUR)._replace(least=[("n", "4"), ("0", "4")]), "not a new name"),
        (with_loops(("n", "1", "n", 1)), "not a new name"),
        (with_loops(ALL, ALL), "not a new name"),
        (with_loops(ALL, ("j", "1", "i", 1)), "'i' is not known"),
        (with_loops(ALL, ("j", "1", "n", 1), ("k", "1", "n", 1)), "more than two loops"),
        (with_loops(("i", "1", "n", 0)), "step of 0"),
        (with_loops(("i", "1", "(2*n+1)/2", 1)), "not whole"),
        (with_loops(("i", "1", "n", 2)), "not whole"),
        (with_loops(ALL, cell=("i", "i", "(i)/2")), "not whole"),
        (with_loops(ALL, cell=("i", "i", "i*i")), "product of indices"),
        (with_loops(ALL, cell=("n*i", "i", "i")), "position's step varies"),
        (blocks([*BLOCK, *BLOCK]), "not a full rectangle"),
        (blocks([("i", "1", "0")], [("i", "1", "u", 1)]), "not a full rectangle"),
        (blocks(BLOCK[:3]), "not a full rectangle"),
        (blocks([*BLOCK, *((str(int(r) + 2), str(int(c) + 2), x) for r, c, x in BLOCK)]), "full"),
        (blocks(BLOCK[:2]), "a line of a block fails"),
        (blocks([]), "not a full rectangle"),
        (data(FOUR)._replace(where=[Constraint("n", 4, (1, -1))]), "not reduced"),
        (data(FOUR)._replace(where=[Constraint("n", 4, (4,))]), "not reduced"),
        (data(FOUR)._replace(where=[Constraint("n", -4, (0,))]), "not reduced"),
        (data(FOUR)._replace(where=[Constraint("n", 4)]), "not reduced"),
        (data(FOUR)._replace(where=[Constraint("n", 4, (0.5,))]), "types"),
        (data(FOUR)._replace(where=[("n", 4, (1,))]), "types"),
        (data(FOUR)._replace(clauses=iter(["globally simple"])), "types"),
        (data(FOUR)._replace(size="nn44"), "types"),
        (data(FOUR)._replace(size=["n", "n", "৪", "৪"]), "types"),
        (with_loops(("i", "1", "n")), "types"),
        (with_loops(("i", "1", "n", True)), "types"),
        (blocks(BLOCK), "the two sides differ"),
    ],
)
def test_data_that_break_a_side_condition(family, reason):
    with pytest.raises(Unproved, match=reason):
        verify(family)


SIMPLE = EVERY_K["globally-simple"]
CANCELLING = "\nA[1, 1] = 1 for i = 1..{0}\nA[1, 1] = 1 for i = 1..-({0})"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        # Lengths of x and -x would cancel, if a loop's length might be negative.
        (FOUR + CANCELLING.format("n-9"), "row counts"),
        (FOUR.replace("n >= 4", "n >= 4, w >= 0") + CANCELLING.format("n-w"), "compare"),
        (FOUR.replace("1..n", "1..n-1"), "row counts: y\\^n - 1 does not divide"),
        (FOUR.replace("; 4", "; 5"), "row counts: the denominator does not divide"),
        (FOUR.replace("3n+i", "4n+1-i"), "row sums"),
        (FOUR.replace("i+2", "i+52"), "may be filled twice"),
        (FOUR.replace("i+2", "i+101n+2").replace("[i, i]", "[i, i+101n]"), "wrap round"),
        (FOUR.replace("i+2", "i+999999n+2"), "more than the limit of"),
        (re.sub(r"i(\)? for)", r"i+1\1", FOUR), "the two sides differ"),
        (EXAMPLES["mobius"].replace("m >= 1", "m >= 1, shiftable"), "row signs"),
        (EXAMPLES["relative-n"].replace("n >= 3", "n >= 3, shiftable"), "signs"),
        (CASES.replace("m >= 2", "m >= 3"), "some values have none"),
        (SIMPLE.replace("2p+3,", "2p+2,"), "may be filled twice"),
        (EVERY_K["corollary-2.4"].replace("shiftable", "globally simple"), "partial sums"),
        (EVERY_K["placed-blocks"].replace("shiftable", "globally simple"), "partial sums"),
        (EXAMPLES["globally-simple"], "does not fill whole diagonals"),
        (
            "blocks, globally simple\nblock\n1 -2 -3 4\n-5 6 7 -8\n-9 10 11 -12\n13 -14 -15 16",
            "blocks",
        ),
    ],
)
def test_families_that_it_must_not_prove(text, reason):
    with pytest.raises(Unproved, match=reason):
        verify(data(text))


def array_of(text):
    family = data(text)
    part = {name: Poly({(name,): 1}) for name, _ in family.least}
    return identities.Array(family, family.cases[0], part, StepBudget())


def diagonals(*formulas, claim="H(2n; 6), n >= 50, p >= 9"):
    """Each formula is (row, column, entry, the last i, the last j)."""
    template = "A[{}, {}] = {} for i = 1..{}, j = 0..{}"
    return "\n".join([claim, *(template.format(*x) for x in formulas)])


WIDE = "H(n; 6), p >= 9, n >= 9p"


@pytest.mark.parametrize(
    ("test", "text", "reason"),
    [
        ("support", "H(n; 3), n >= 3, w >= 0\nA[i, i] = (n-w)i for i = 1..n", "compare"),
        ("signs", "H(n; 3), n >= 9\nA[i, i] = 2i-3 for i = 1..n", "change sign"),
        (
            "simple",
            diagonals(("i", "i", "1", "2n", 0), ("2i", "2i+1", "1", "n", 0)),
            "different steps",
        ),
        ("simple", diagonals(("2i+j", "2i", "1", "n", "p")), "several residues"),
        ("simple", diagonals(("i", "i", "pi", "2n", 0)), "along a diagonal varies"),
        ("simple", diagonals(("i", "i+j", "1", "2n", "2n")), "order of the cells"),
        ("simple", diagonals(("i", "i+j", "j", "n", "p"), claim=WIDE), "sum of a turn varies"),
        ("simple", diagonals(("i", "i+j", "i", "n", "p"), claim=WIDE), "does not cancel"),
        ("simple", diagonals(("i", "i+j", "0", "n", "p"), claim=WIDE), "of two turns may meet"),
        ("simple", diagonals(("i", "i", "1", "2n", 0), ("i", "i+1", "0", "2n", 0)), "two partial"),
    ],
)
def test_one_condition_on_its_own(test, text, reason):
    tests = {"signs": lambda array: identities.lines(0, "signs", array)}
    with pytest.raises(Unproved, match=reason):
        (tests.get(test) or getattr(identities, test))(array_of(text))


def test_a_step_that_may_be_zero_is_split_off():
    """At w = 0 the denominator would be 0, and any identity would hold."""
    with pytest.raises(Split):
        identities.support(array_of("H(n; 3), n >= 5, w >= 0\nA[i, i] = wi for i = 1..n"))


def test_a_position_must_be_linear():
    family = with_loops(ALL, cell=("i", "i", "i"))._replace(size=["n*n", "n*n", "4", "4"])
    statement = StatementData([("i", "1", "n*n", 1)], [("i", "i", "i")])
    family = family._replace(cases=[CaseData((), (), [statement])])
    part = {"n": Poly({("n",): 1})}
    with pytest.raises(Unproved, match="not linear"):
        identities.cells(identities.Array(family, family.cases[0], part, StepBudget()))


def test_the_program_refuses_data_that_state_another_theorem(capsys):
    family = data(FOUR)
    theorem = identities.theorem_of(family)
    assert identities.main(theorem, family) == 0 and theorem in capsys.readouterr().out
    assert identities.main(theorem, family._replace(least=[("n", "5")])) == 1
    vacuous = family._replace(where=[Constraint("n", 0, [3])])
    unused = family._replace(cases=[*family.cases, *family.cases])
    for edited, reason in (vacuous, "allows no values"), (unused, "never used"):
        assert identities.main(identities.theorem_of(edited), edited) == 1
        assert reason in capsys.readouterr().out


@pytest.mark.parametrize("text", [EVERY_K["theorem-3.6"], CASES], ids=["theorem-3.6", "cases"])
def test_the_program_runs_alone_and_fails_if_a_number_is_changed(tmp_path, text):
    program = cg.prove(cg.Family.parse("# '''\"\"\"\\\n" + text)).to_text("python")
    path = tmp_path / "check.py"
    path.write_text(program, encoding="utf-8")
    result = subprocess.run([sys.executable, "-I", "-S", path], capture_output=True, text=True)
    assert result.returncode == 0 and result.stdout.startswith("Theorem. The formulas give")
    start = program.index("THEOREMS = [")
    table = program[start : program.index("if __name__", start)]
    entries = list(re.finditer(r"\d+(?=[^']*'\),\n)", table))
    for found in [re.search(r"(?<=least=).*?(\d+)", table), *entries[::5]]:
        changed = (
            table[: found.end() - 1] + str((int(found[0][-1]) + 1) % 10) + table[found.end() :]
        )
        names = dict(vars(identities))
        exec(changed, names)
        assert identities.main(*names["THEOREMS"][0]) == 1
