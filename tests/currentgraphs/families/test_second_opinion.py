"""z3 decides the small examples for all n, from the definition, and must agree with the prover."""

import re

import pytest
import z3

from tests import naive_families as naive
from tests.family_strategies import EXAMPLES, proof_of

# A row or a column is at most this many times the side from its place in the array.
TURNS = range(-1, 3)


def least_counterexample(text):
    claim, statements = naive.statements_of(text)
    first, second = (x.popitem() for x in naive.allowed(text, 2))
    t, x, i, j = z3.Ints("t x i j")
    parameter = first[1] + (second[1] - first[1]) * t

    def term(text, index=0):
        """An affine expression is fixed by three of its values."""
        at = [naive.value(text, dict([p], i=k)) for p, k in ((first, 0), (second, 0), (first, 1))]
        return at[0] + (at[1] - at[0]) * t + (at[2] - at[0]) * index, at[2] - at[0]

    def hits(statement, part, target):
        """Whether the part takes this value, and the entry there."""
        (start, step), low, high = term(part), term(statement.low)[0], term(statement.high)[0]
        index = (target - start) / step if step else low
        assert step or statement.low == statement.high
        is_hit = z3.And(start + step * index == target, low <= index, index <= high)
        return is_hit, term(statement.entry, index)[0]

    n, k = (term(side)[0] for side in re.match(r"H\((.*);(.*?)\)", claim).groups())
    k = z3.simplify(k).as_long()
    is_relative = "relative" in claim
    v = 2 * n * k + (parameter if is_relative else 1)
    faults = []
    for side in 0, 1:
        met = [hits(s, s[side], x + turn * n) for s in statements for turn in TURNS]
        total = z3.Sum([z3.If(hit, entry, 0) for hit, entry in met])
        sums = [q * v for q in (-1, 0, 1)] if "modular" in claim else [0]
        count = z3.Sum([z3.If(hit, 1, 0) for hit, _ in met])
        faults.append(z3.And(x >= 1, x <= n, z3.Or(count != k, z3.And([total != q for q in sums]))))
        if "shiftable" in claim:
            signs = z3.Sum([z3.If(hit, z3.If(entry > 0, 1, -1), 0) for hit, entry in met])
            faults.append(z3.And(x >= 1, x <= n, signs != 0))
    met = [hits(s, s.entry, sign * x)[0] for s in statements for sign in (1, -1)]
    is_wanted = z3.And(2 * x <= v, x % (2 * k + 1) != 0 if is_relative else True)
    faults.append(
        z3.And(
            x >= 0,
            z3.Sum([z3.If(hit, 1, 0) for hit in met]) != z3.If(z3.And(x > 0, is_wanted), 1, 0),
        )
    )

    def fills(index):
        """Cell (x, y) is filled by statement number `which`, at this index."""
        which, y = z3.Ints(f"which_{index} y")
        return which, z3.Or(
            [
                z3.And(
                    which == number,
                    term(s.low)[0] <= index,
                    index <= term(s.high)[0],
                    *(
                        z3.Or([term(part, index)[0] == place + turn * n for turn in TURNS])
                        for part, place in ((s.row, x), (s.column, y))
                    ),
                )
                for number, s in enumerate(statements)
            ]
        )

    (a, one), (b, other) = fills(i), fills(j)
    faults.append(z3.And(one, other, z3.Or(a != b, i != j)))
    least = None
    for fault in faults:
        solver = z3.Solver()
        solver.add(t >= 0, fault, True if least is None else parameter < least)
        while (answer := solver.check()) == z3.sat:
            least = solver.model().eval(parameter, model_completion=True).as_long()
            solver.add(parameter < least)
        assert answer == z3.unsat
    return None if least is None else {first[0]: least}


@pytest.mark.parametrize(
    ("name", "least"),
    [
        ("mobius", None),
        ("cylinder", None),
        ("four-diagonals", None),
        ("relative-n", None),
        ("band-3-3", None),
        ("misprint", {"m": 2}),
        ("fails-late", {"n": 499}),
    ],
)
def test_z3_agrees_on_every_value(name, least):
    assert least_counterexample(EXAMPLES[name]) == least
    assert proof_of(EXAMPLES[name]).counterexample == least
