"""check.py says exactly what it proves, however its data are edited."""

import ast
import re
import subprocess
import sys
from itertools import product
from random import Random

import pytest

import currentgraphs as cg
from currentgraphs.families.deciding import identities
from currentgraphs.families.deciding.certificates import data_of
from tests import naive
from tests.family_strategies import EXAMPLES, proof_of
from tests.support import DATA

MOBIUS_IN_N = re.sub(
    r"(?m)^H\(.*", "H(n;3), n >= 5, n = 1 mod 4\ncase n = 4m+1", EXAMPLES["mobius"]
)
BLOCKS = (DATA / "families" / "slips" / "blocks-in-cases.family").read_text(encoding="utf-8")


def run(program):
    command = [sys.executable, "-I", "-S", "-"]
    return subprocess.run(command, input=program, capture_output=True, encoding="utf-8")


def test_a_residue_that_is_not_reduced_proves_nothing():
    program = proof_of(MOBIUS_IN_N).to_text("python")
    edited = program.replace("residues=(1,)", "residues=(1, -1)").replace(
        "n = 1 (mod 4)", "n = 1 or -1 (mod 4)"
    )
    assert run(program).returncode == 0 and edited != program
    assert (run(edited).returncode, run(edited).stdout) == (
        1,
        "Not proved: a residue is not reduced\n",
    )


def test_blocks_are_stated_case_by_case_with_their_shape():
    assert run(proof_of(BLOCKS).to_text("python")).stdout.splitlines()[1:5] == [
        "Here, if u = 0 (mod 2), with w = (u)/2, the set has:",
        "  a full 4 x 4 block for each i = 0..w-1 in steps of 1",
        "Otherwise, if u-1 = 0 (mod 2), with w = (u-1)/2, the set has:",
        "  a full 4 x 4 block for each i = 0..w in steps of 1",
    ]


def test_an_old_python_is_named_and_is_no_failed_proof():
    program = proof_of(MOBIUS_IN_N).to_text("python")
    ast.parse(program, feature_version=(3, 8))
    result = run(f"import sys; sys.version_info = (3, 9); exec({program!r})")
    assert result.returncode == 2 and "Python 3.11" in result.stderr and not result.stdout


def edited(value, random):
    """The data with one thing changed, anywhere in them."""
    if isinstance(value, str):
        other = random.choice(["+1", "-1", "+4", "*2", "-4"])
        return random.choice([value + other, value.replace("4", "2"), value.replace("-", "+", 1)])
    if isinstance(value, int):
        return random.choice([value + 1, value - 1, value + 4, -value, value * 2, 0, value / 2])
    items, place = list(value), random.randrange(len(value) or 1)
    if hasattr(value, "_fields"):
        return value._replace(**{value._fields[place]: edited(items[place], random)})
    if not items:
        return random.choice([["modular"], ["shiftable"], ["globally simple"], [1], []])
    new = [edited(items[place], random)]
    items[place : place + 1] = random.choice([new, new, new, [items[place], *new], []])
    return type(value)(items)


def value_of(text, names):
    return eval(text, {}, dict(names))


def cells_at(family, names):
    """By plain loops over the data. A condition is read as the theorem prints it."""
    for case in family.cases:
        if all(is_met(str(x), names) for x in case.where):
            names = dict(names)
            for name, text in case.let:
                names[name] = value_of(text, names)
            for loops, cells in case.statements:
                ranges = [
                    range(
                        int(value_of(a, names)), int(value_of(b, names)) + step // abs(step), step
                    )
                    for _, a, b, step in loops
                ]
                for turn in product(*ranges):
                    inner = names | dict(zip([x[0] for x in loops], turn, strict=True))
                    yield from (tuple(int(value_of(x, inner)) for x in cell) for cell in cells)
            return


def is_met(clause, names):
    left, sign, right, modulus = re.fullmatch(
        r"(\S+) (>?=) (.*?)(?: \(mod (.*)\))?", clause
    ).groups()
    gaps = [value_of(left, names) - value_of(x, names) for x in right.split(" or ")]
    return any(x >= 0 if sign == ">=" else not (x % float(modulus) if modulus else x) for x in gaps)


def is_true(theorem, family):
    """Judge the printed words for n up to 24."""
    kind, size, relative, clauses = re.fullmatch(
        r".* one (.*) H\((.*)\), relative to a subgroup of order (.*?), for all (.*)\.",
        theorem,
    ).groups()
    for names in ({"n": n} for n in range(-8, 25)):
        if all(is_met(x, names) for x in clauses.split(", ")):
            m, n, s, t = (int(value_of(x, names)) for x in re.split("[,;] ", size))
            cells = [((r - 1) % m, (c - 1) % n, x) for r, c, x in cells_at(family, names)]
            if "shiftable" in kind or not naive.judge_cells(
                cells,
                (m, n, s, t),
                integer="integer" in kind,
                relative=value_of(relative, names),
                globally_simple="simple" in kind,
            ):
                return False
    return True


@pytest.mark.parametrize("text", [MOBIUS_IN_N, EXAMPLES["relative-n"]], ids=["Möbius", "relative"])
def test_whatever_theorem_edited_data_prove_is_true(text, capsys):
    original, random, proved = data_of(cg.Family(text).outline), Random(36), 0
    for _ in range(250):
        family = edited(original, random)
        try:
            theorem = identities.theorem_of(family)
        except (identities.Unproved, TypeError, ValueError, IndexError):
            theorem = "The data state no theorem."
        if family != original and identities.main(theorem, family) == 0:
            proved += 1
            assert is_true(theorem, family), theorem
    assert proved >= 10 and capsys.readouterr().out.count("Not proved") >= 100


def test_the_naive_judge_rejects_a_false_theorem():
    family = data_of(cg.Family(MOBIUS_IN_N).outline)
    theorem = identities.theorem_of(family)
    assert is_true(theorem, family) and not is_true(theorem.replace("= 1 (", "= 1 or -1 ("), family)
