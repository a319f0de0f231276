"""The conditions under which some formulas give a Heffter array for all values of the parameters.

An H(m,n;s,t) is an m × n array with s filled cells in each row and t in each column. Its *lines*
are its rows and columns, and each sums to 0. With v = 2ms + J, its absolute values are the numbers
up to v/2 that are not multiples of v/J. If it is modular, sums are taken mod v, and each entry is
reduced to lie between −v/2 and v/2. It is shiftable if each line has as many positive as negative
entries, and globally simple if the partial sums of each line differ mod v.

The entries are summed as generating functions. The support, and the counts, sums and signs of the
lines, then become identities between finite sums. That no cell is filled twice is a question of
linear inequalities, and so is global simplicity.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, pairwise, product
from math import factorial, gcd
from typing import NamedTuple

from ...symbolic.kernel import (
    INDICES,
    ONE,
    ZERO,
    Affine,
    Constraint,
    Denominator,
    Monomial,
    Poly,
    Series,
    StepBudget,
    Unproved,
    Values,
    collected,
    define,
    divide,
    exact_quotient,
    has_type,
    holds,
    in_parts,
    is_nonnegative,
    over_one_denominator,
    parameters,
    read,
    require,
    whole,
)

# The data.


class StatementData(NamedTuple):
    """Each (row, column, entry) of `cells` is filled for each value of the `loops`.

    A loop is (index, first, last, step). Rows and columns are read mod their number.
    """

    loops: Sequence[tuple[str, str, str, int]]
    cells: Sequence[tuple[str, str, str]]


class CaseData(NamedTuple):
    """One case of a family, used if it is the first whose `where` holds. `let` adds names."""

    where: Sequence[Constraint]
    let: Sequence[tuple[str, str]]
    statements: Sequence[StatementData]


class FamilyData(NamedTuple):
    """A claim and its cases: an H(m,n;s,t) of this `size` for all values that meet `where`.

    Each parameter starts from its `least`, and `relative` is J. With no size, each value of a
    statement's loops gives a block: a full rectangle with lines of its own. Then v is twice the
    number of entries, plus J, even if there are none.
    """

    size: Sequence[str]
    relative: str
    clauses: Sequence[str]
    least: Sequence[tuple[str, str]]
    where: Sequence[Constraint]
    cases: Sequence[CaseData]


# The formulas of one case, on one part of the values.

ROW, COLUMN, ENTRY = range(3)


class CellRun(NamedTuple):
    """A run of cells: its `parts` are ROW, COLUMN and ENTRY, linear in two indices from 0."""

    counts: tuple[Poly, ...]
    parts: tuple[Affine, ...]

    def is_filled(self) -> bool:
        return all(is_nonnegative(count - 1) for count in self.counts)


def case_on(family: FamilyData, part: Values) -> int | None:
    """Return the number of the case that these values use, or None if the claim excludes them."""
    values = parameters(family.least, part)
    if not all(holds(x, values) for x in family.where):
        return None
    for number, case in enumerate(family.cases):
        if all(holds(x, values) for x in case.where):
            return number
    raise Unproved("the cases: some values have none")


def runs_of(statement: StatementData, values: Values, may_unroll: bool) -> Iterator[CellRun]:
    """Yield a statement's runs, or none if a loop is empty. Short constant loops are unrolled."""
    names, counts = dict(values), [ONE, ONE]
    require(len(statement.loops) <= 2, "a statement has more than two loops")
    for k, (index, first, last, step) in enumerate(statement.loops):
        require(step, "a loop has a step of 0")
        start, end = whole(*read(first, values)), whole(*read(last, values))
        counts[k] = whole(end - start, step) + 1
        define(names, index, start + INDICES[k] * step)
    if not all(count and is_nonnegative(count) for count in counts):
        return

    def affine(text: str) -> Affine:
        x, denominator = read(text, names)
        terms: list[dict[Monomial, int]] = [{}, {}, {}]
        for monomial, coefficient in x.terms.items():
            indices = [name for name in monomial if name.isdigit()]
            require(len(indices) < 2, "an expression has a product of indices")
            terms[int(indices[0]) + 1 if indices else 0][monomial[len(indices) :]] = coefficient
        return tuple(whole(Poly(y), denominator) for y in terms)

    # For each loop: 1 if it is kept, and 0 if it is written out.
    a, b = kept = [int(bool(x.slopes()) or x.constant > (4 if may_unroll else 1)) for x in counts]
    starts = (range(1 if k else count.constant) for k, count in zip(kept, counts, strict=True))
    for (i, j), parts in product(product(*starts), [[*map(affine, x)] for x in statement.cells]):
        require(not any(y.slopes() for x in parts[:2] for y in x[1:]), "a position's step varies")
        moved = tuple((x + di * i + dj * j, di * a, dj * b) for x, di, dj in parts)
        yield CellRun((counts[0] if a else ONE, counts[1] if b else ONE), moved)


class Array:
    """The runs of one case, on one part of the values. `size` is m, n, s, t; empty for blocks."""

    def __init__(
        self, family: FamilyData, case: CaseData, part: Values, budget: StepBudget
    ) -> None:
        budget.spend(20 * sum(len(x.cells) for x in case.statements))
        values, self.budget = parameters(family.least, part), budget
        numbers = [whole(*read(x, values)) for x in (*family.size, family.relative)]
        require(all(is_nonnegative(x - 1) for x in numbers), "a size is not positive")
        *self.size, self.relative = numbers
        for name, text in case.let:
            define(values, name, whole(*read(text, values)))
        self.statements = [list(runs_of(x, values, bool(self.size))) for x in case.statements]
        sizes = (run.counts[0] * run.counts[1] for runs in self.statements for run in runs)
        self.v, self.is_modular = sum(sizes, ZERO) * 2 + self.relative, "modular" in family.clauses
        if self.is_modular:
            self.statements = [list(map(self.reduced, runs)) for runs in self.statements]
        self.runs = [run for runs in self.statements for run in runs]

    def reduced(self, run: CellRun) -> CellRun:
        """Subtract a multiple of v from the entries. `support` checks that it is the nearest."""
        row, column, (first, *steps) = run.parts
        nearest = (2 * first.sample() + self.v.sample()) // (2 * self.v.sample())
        return CellRun(run.counts, (row, column, (first - self.v * nearest, *steps)))


# The conditions. Each returns the denominator of its identity, if it has one.


def support(array: Array) -> Denominator:
    """Prove that the entries and their negatives are the allowed values, once each.

    The identity is that the sum of y^e + y^−e over the entries e equals the sum of y^x over the
    allowed x. Those are −h..h, where h = ⌊v/2⌋, less the multiples of v/J.
    """
    v = array.v
    series: list[Series] = []
    hole = exact_quotient(v, array.relative, "J does not divide v")
    for counts, (_, _, entry) in array.runs:
        series += [((ONE, ZERO, ZERO), tuple(x * s for x in entry), counts) for s in (1, -1)]
    for sign, step, number in (-1, ONE, v), (1, hole, array.relative):
        half = divide(number, 2)[0]
        series.append(((ONE * sign, ZERO), (-step * half, step if half else ZERO), (half * 2 + 1,)))
    numerator, denominator = over_one_denominator(series, array.budget)
    require(not numerator, "the two sides differ")
    return denominator


def weight_of(run: CellRun, kind: str) -> Affine:
    """What each cell adds to the "counts", "sums" or "signs" of its lines."""
    first, *steps = run.parts[ENTRY]
    if kind != "signs":
        return run.parts[ENTRY] if kind == "sums" else (ONE, ZERO, ZERO)
    if not run.is_filled():
        return ZERO, ZERO, ZERO
    # Every entry lies between those at the corners of the loops.
    corners = product(*((ZERO, x * (n - 1)) for x, n in zip(steps, run.counts, strict=True)))
    signs = {is_nonnegative(first + a + b) for a, b in corners}
    require(len(signs) == 1, "the entries of a formula change sign")
    return ONE if True in signs else -ONE, ZERO, ZERO


def lines(side: int, kind: str, array: Array) -> Denominator:
    """Prove that each row or column has the right count, a sum of 0, or balanced signs.

    Let F be the sum of weight·y^line, less the total wanted on each of the n lines. We need
    F ≡ 0 mod y^n − 1. With F = N/D and D = (1 − y^G)^d, it is enough that N = (y^n − 1)Q and that
    D divides Q. As D is monic, that holds mod v too. F and v are doubled, to keep to integers.
    """
    # A multiple of ZERO must be 0.
    modulus = array.v * 2 if array.is_modular and kind == "sums" else ZERO
    n, wanted = array.size[side], array.size[side + 2] if kind == "counts" else ZERO
    series: list[Series] = [((wanted * -2, ZERO), (ZERO, ONE), (n,))]
    for run in array.runs:
        series.append((tuple(x * 2 for x in weight_of(run, kind)), run.parts[side], run.counts))
    numerator, denominator = over_one_denominator(series, array.budget)
    ((period, power),) = denominator.items()  # one factor, as every step is a number
    remainder, moments = [], []
    for exponent, c in numerator.items():
        # y^(e + tn) = y^e + (y^n − 1)(y^e + y^(e + n) + ... + y^(e + (t − 1)n))
        turns = exponent.terms.get(n.leading(), 0) // n.terms[n.leading()]
        remainder.append((e := exponent - n * turns, c))
        array.budget.spend(abs(turns) * power)
        # D divides Q if, for each residue r and k < d, the sum of c·C(q, k) over the terms
        # c·y^(Gq + r) of Q is 0. Here each sum is multiplied by k!.
        for t in range(min(turns, 0), max(turns, 0)):
            (q, r), moment = divide(e + n * t, period.constant), c * (1 if turns > 0 else -1)
            for k in range(power):
                moments.append((ONE * (r * power + k), moment))
                moment *= q - k
    for x in collected(remainder).values():
        exact_quotient(x, modulus, "y^n - 1 does not divide the numerator")
    for key, x in collected(moments).items():
        scaled = modulus * factorial(key.constant % power)
        exact_quotient(x, scaled, "the denominator does not divide the quotient")
    return denominator


def shape_of(block: StatementData) -> tuple[int, int]:
    """The height and the width of a block, which must fill each cell of a rectangle once."""
    places = [cell[:2] for cell in block.cells]
    height, width = (len({x[side] for x in places}) for side in (ROW, COLUMN))
    full = [(str(r + 1), str(c + 1)) for r in range(height) for c in range(width)]
    require(places and sorted(places) == sorted(full), "a block is not a full rectangle")
    return height, width


def block_lines(kind: str, array: Array) -> None:
    """Prove that each line of each block has a sum of 0, or balanced signs."""
    modulus = array.v if array.is_modular and kind == "sums" else ZERO
    for runs, side in product(array.statements, (ROW, COLUMN)):
        for k in range(3):
            totals = collected((x.parts[side][0], weight_of(x, kind)[k]) for x in runs)
            for total in totals.values():
                exact_quotient(total, modulus, "a line of a block fails")


def may_be_solved(zeros: list[Poly], bounds: list[Poly], budget: StepBudget) -> bool:
    """Return False only if no non-negative integers make all `zeros` 0 and all `bounds` ≥ 0."""
    unknowns = sorted({monomial for x in zeros + bounds for monomial in x.slopes()})
    require(all(len(x) == 1 for x in unknowns), "a size, position or range is not linear")
    # A row has the coefficient of each unknown, and then the constant.
    equations, rows = (
        [[x.terms.get(monomial, 0) for monomial in (*unknowns, ())] for x in forms]
        for forms in (zeros, bounds + [Poly({x: 1}) for x in unknowns])
    )
    while equations:
        *slopes, _ = equation = equations[0]
        if gcd(*equation) != gcd(*slopes):
            return False
        if not (live := [k for k, x in enumerate(slopes) if x]):
            del equations[0]
            continue
        # A step of Euclid's algorithm, as a change of unknown k. The last unknown is solved for.
        k = min(live, key=lambda k: abs(slopes[k]))
        shift = [x // slopes[k] for x in equation]
        shift[k] = 1 if len(live) == 1 else 0
        for row in equations + rows:
            row[:] = [x - row[k] * y for x, y in zip(row, shift, strict=True)]
    # Fourier–Motzkin elimination. Dividing out a common factor rounds the constant down.
    for k in reversed(range(len(unknowns))):
        budget.spend(len(rows) ** 2 // 8)
        reduced = {tuple([x // (gcd(*row[:-1]) or 1) for x in row]) for row in rows}
        rows = [list(row) for row in reduced if not row[k]]
        for a, b in product([x for x in reduced if x[k] > 0], [x for x in reduced if x[k] < 0]):
            rows.append([x * -b[k] + y * a[k] for x, y in zip(a, b, strict=True)])
    return all(row[-1] >= 0 for row in rows)


def extremes(position: Affine, counts: Affine) -> Affine:
    """The least and the greatest value."""
    moves = [(x.constant > 0, x * (n - 1)) for x, n in zip(position[1:], counts, strict=True)]
    return tuple(sum((x for up, x in moves if up == top), position[0]) for top in (False, True))


def laps(a: Affine, b: Affine, side: Poly) -> range:
    """Return each t for which a position in the interval a may exceed one in b by t·side."""

    def beyond(x: Poly) -> int:
        for t in range(100):
            if min((side * t - x - 1).terms.values(), default=0) >= 0:
                return t
        raise Unproved("a position may wrap round more than the limit of 100 times")

    return range(1 - beyond(b[1] - a[0]), beyond(a[1] - b[0]))


def cells(array: Array) -> None:
    """Prove that no cell is filled twice, whether by two runs or by one."""
    m, n = array.size[:2]
    # In a square, use each cell's row and diagonal, as a run's diagonal is often constant.
    groups = defaultdict(list)
    for counts, (row, column, _) in array.runs:
        second = tuple(x - y for x, y in zip(column, row, strict=True)) if m == n else column
        groups[extremes(second, counts)].append(
            (extremes(row, counts), CellRun(counts, (row, second)))
        )
    # Different constants that are less than the least n apart need no comparison.
    fixed = [x for x in groups if x[0] == x[1] and not x[0].slopes()]
    lowest = min((x[0].constant for x in fixed), default=0)
    apart = {x: None for x in fixed if x[0].constant - lowest < n.constant}
    others = [x for x in groups if x not in apart]
    array.budget.spend(3 * len(groups) * len(others))
    for a, b in [*((x, x) for x in groups), *product(apart, others), *combinations(others, 2)]:
        for across in laps(a, b, n):
            array.budget.spend(3 * len(groups[a]) * len(groups[b]))
            for (x, one), (y, other) in product(groups[a], groups[b]):
                for down in laps(x, y, m):
                    require_apart(one, other, (m * down, n * across), array.budget)


def require_apart(a: CellRun, b: CellRun, differences: Affine, budget: StepBudget) -> None:
    """Prove that no cell of a differs from another cell of b by these rows and columns."""
    # Most pairs are told apart by a residue alone, which is far quicker to test.
    for x, y, difference in zip(a.parts, b.parts, differences, strict=True):
        gap = x[0] - y[0] - difference
        if gap.constant % (gcd(*gap.slopes().values(), *(z.constant for z in x[1:] + y[1:])) or 1):
            return
    i, j, p, q = INDICES
    zeros = [
        x[0] + x[1] * i + x[2] * j - (y[0] + y[1] * p + y[2] * q) - difference
        for x, y, difference in zip(a.parts, b.parts, differences, strict=True)
    ]
    bounds = [count - 1 - index for count, index in zip(a.counts + b.counts, INDICES, strict=True)]
    # In one run, the second cell comes later: by its first index, or else by its second.
    for same, later in [([], [p - i - 1]), ([p - i], [q - j - 1])] if a is b else [([], [])]:
        may_meet = may_be_solved(zeros + same, bounds + later, budget)
        require(not may_meet, "a cell may be filled twice")


class Crossing(NamedTuple):
    """Where a run meets a line, for j from 0 to `turns` − 1. A pair is (at j = 0, step in j).

    The cell is `offset` past the main diagonal, and holds `entry` + `slope`·i. The value of i
    depends on the line, and is the same for crossings with the same `source`.
    """

    turns: Poly
    offset: Affine
    entry: Affine
    source: Affine
    slope: int


def simple(array: Array) -> None:
    """Prove that each line is simple. With long lines, the runs must fill whole diagonals.

    A line sums to 0, so it may be read cyclically from any cell.
    """
    require(array.size, "the partial sums of blocks are not covered")
    m, n, s, t = array.size
    # Two equal partial sums cut a line into two parts with sum 0, each of three entries or more.
    if not (s.slopes() or t.slopes()) and max(s.constant, t.constant) < 6:
        return
    runs = []
    for counts, parts in filter(CellRun.is_filled, array.runs):
        row, column, _ = parts
        along = [k for k, x in enumerate(counts, 1) if row[k] == column[k] and row[k] * x == n == m]
        require(along, "a formula does not fill whole diagonals of a square")
        # The parts become (first, step along the diagonal, step in j).
        k = along[0]
        runs.append((counts[2 - k], [(x[0], x[k], x[3 - k]) for x in parts]))
    periods = {parts[ROW][1].constant for _, parts in runs}
    require(len(periods) == 1, "the diagonals have different steps")
    (period,) = periods
    for side in ROW, COLUMN:
        kinds = defaultdict(list)
        for turns, (*cell, entry) in runs:
            here, there = cell[side], cell[1 - side]
            require(here[2].constant % period == 0, "a formula meets lines of several residues")
            require(not entry[1].slopes(), "the step of the entries along a diagonal varies")
            pairs = [(there[0] - here[0], there[2] - here[2]), entry[::2], here[::2]]
            if pairs[0][1].constant < 0:
                pairs = [(x + step * (turns - 1), -step) for x, step in pairs]
            crossing = Crossing(turns, pairs[0], pairs[1], pairs[2], entry[1].constant)
            kinds[divide(here[0], period)[1]].append(crossing)
        for crossings in kinds.values():
            require_distinct_sums(stretches_of(crossings, n), whole(n, period) - 1, array.v)


def stretches_of(crossings: list[Crossing], n: Poly) -> list[list[Crossing]]:
    """Return the crossings in cyclic order, grouped into stretches that interleave."""
    stretches: list[list[Crossing]] = []
    for x in sorted(crossings, key=lambda x: x.offset[0].sample()):
        first = stretches[-1][0] if stretches else None
        if first and (first.turns, first.offset[1]) == (x.turns, x.offset[1]):
            gap = x.offset[0] - first.offset[0]
            if not gap.slopes() and gap.constant < x.offset[1].constant:
                stretches[-1].append(x)
                continue
        stretches.append([x])
    firsts_and_lasts = ((x[0], x[-1]) for x in stretches)
    ends = [(a.offset[0], b.offset[0] + b.offset[1] * (b.turns - 1)) for a, b in firsts_and_lasts]
    require_disjoint(ends, n, "the order of the cells of a line is not fixed")
    return stretches


def require_distinct_sums(stretches: list[list[Crossing]], top: Poly, v: Poly) -> None:
    """Prove that the partial sums lie in disjoint intervals, for each i from 0 to `top`."""
    total, hulls = ZERO, []
    # The multiple of each source's i in the sum so far. Only a single crossing leaves one behind.
    slopes: dict[Affine, int] = defaultdict(int)
    for stretch in stretches:
        turns, turn = stretch[0].turns, sum((x.entry[0] for x in stretch), ZERO)
        if turns != ONE:
            require(not sum((x.entry[1] for x in stretch), ZERO), "the sum of a turn varies")
            net = collected(
                (x.source[0] + x.source[1] * INDICES[1], ONE * x.slope) for x in stretch
            )
            require(not net, "the index along the diagonals does not cancel in a turn")
        # In turn j, the partial sum up to a crossing is `first` + `rise`·j, and the terms in i.
        first, rise = total, turn
        for x in stretch:
            first, rise = first + x.entry[0], rise + x.entry[1]
            slopes[x.source] += x.slope
            low, high = (first + top * sum(f(y, 0) for y in slopes.values()) for f in (min, max))
            sign = 1 if rise.sample() > 0 else -1
            is_spread = turns == ONE or is_nonnegative(rise * sign - (high - low) - 1)
            require(is_spread, "the partial sums of two turns may meet")
            last = rise * (turns - 1)
            hulls.append((low, high + last) if sign > 0 else (low + last, high))
        total += turn * turns
    require_disjoint(sorted(hulls, key=lambda x: x[0].sample()), v, "two partial sums may meet")


def require_disjoint(intervals: Sequence[Affine], modulus: Poly, reason: str) -> None:
    """Require the intervals to be in order, disjoint, and within a length of `modulus`."""
    for (_, high), (low, _) in pairwise([*intervals, (intervals[0][0] + modulus, ZERO)]):
        require(is_nonnegative(low - high - 1), reason)


# The proof.

Test = Callable[[Array], Denominator | None]


def tests_of(family: FamilyData) -> dict[str, Test]:
    """A test for each thing that the claim says."""
    require(has_type(family, FamilyData), "the data are not of the types that are declared")
    for block in (x for case in family.cases for x in case.statements if not family.size):
        shape_of(block)
    known = {"modular", "shiftable", "globally simple"}
    require(known.issuperset(family.clauses), "the claim has a clause that is not known")
    require(len(family.size) in (0, 4), "a size has four numbers")
    kinds = ["sums", "signs"] if "shiftable" in family.clauses else ["sums"]
    tests: dict[str, Test] = {f"block {kind}": partial(block_lines, kind) for kind in kinds}
    if family.size:
        pairs = product(["counts", *kinds], enumerate(["row", "column"]))
        tests = {f"{name} {kind}": partial(lines, side, kind) for kind, (side, name) in pairs}
        tests["cells"] = cells
    tests["support"] = support
    return tests | ({"partial sums": simple} if "globally simple" in family.clauses else {})


# The case, the test that it passed, the values of the parameters, and the identity's denominator.
Verified = tuple[int, str, Values, Denominator | None]


def verify(
    family: FamilyData, only_case: int | None = None, budget: StepBudget | None = None
) -> list[Verified]:
    """Prove the family, or one of its cases. Raises Unproved."""
    budget, tests, record = budget or StepBudget(), tests_of(family), []
    everything = {name: Poly({(name,): 1}) for name, _ in family.least}
    arrays: dict[tuple[Poly, ...], Array] = {}

    def run(test: Test, case: CaseData, part: Values) -> Denominator | None:
        if (key := tuple(part.values())) not in arrays:
            arrays[key] = Array(family, case, part, budget)
        return test(arrays[key])

    for region, number in in_parts(everything, partial(case_on, family), budget):
        if number is None or only_case not in (None, number):
            continue
        for name, test in tests.items():
            try:
                parts = in_parts(region, partial(run, test, family.cases[number]), budget)
            except Unproved as failure:
                case = f" in case {number + 1}" if family.cases[1:] else ""
                raise Unproved(f"the {name}{case}: {failure}") from None
            record += [(number, name, parameters(family.least, x), result) for x, result in parts]
    return record


def theorem_of(family: FamilyData) -> str:
    """The claim, as the data state it."""
    kind = " ".join(family.clauses if "modular" in family.clauses else [*family.clauses, "integer"])
    name = "H({}, {}; {}, {})".format(*family.size) if family.size else "set of zero-sum blocks"
    text = f"The formulas give one {kind} {name}, relative to a subgroup of order {family.relative}"
    values = [*(f"{name} >= {least}" for name, least in family.least), *map(str, family.where)]
    lines = [f"{text}, for all {', '.join(values)}." if values else f"{text}."]
    for number, case in enumerate(() if family.size else family.cases):
        condition = f"if {' and '.join(map(str, case.where))}, " if case.where else ""
        names = "".join(f"with {name} = {text}, " for name, text in case.let)
        lines.append(f"{'Otherwise, ' if number else 'Here, '}{condition}{names}the set has:")
        for block in case.statements:
            loops = (f" for each {x[0]} = {x[1]}..{x[2]} in steps of {x[3]}" for x in block.loops)
            lines.append("  a full {} x {} block".format(*shape_of(block)) + " and".join(loops))
    return "\n".join(lines)


def main(theorem: str, family: FamilyData) -> int:
    """Check a theorem, and return the exit status."""
    try:
        require(record := verify(family), "the claim allows no values")
        require(len({x[0] for x in record}) == len(family.cases), "a case is never used")
        require(theorem_of(family) == theorem, f"the data state this instead: {theorem_of(family)}")
    except Unproved as failure:
        print(f"Not proved: {failure}")
        return 1
    print(f"Theorem. {theorem}\nProved, by {len(record)} checks. This is a computer proof.")
    return 0
