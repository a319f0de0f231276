"""The conditions under which orderings of a family's lines give an embedding, for every value.

An ordering of a line is a cyclic order of its entries. It is *simple* if its partial sums differ
mod v. The orderings are *compatible* if "next in the row, then next in the column" runs through
all the entries in one cycle. Theorem 1.1 of Archdeacon, Dinitz, Donovan and Yazıcı then embeds K_v,
less the edges within the cosets of the subgroup of order J, with v faces for each line.

If b follows a in a row, call (a, −b) a corner; if in a column, (−a, b). Two corners in turn make
one step of the walk above, so the orderings are compatible if the corners make one cycle, the log.
The orderings and the logs are guessed elsewhere, and nothing about them is trusted.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations
from math import lcm
from typing import NamedTuple

from ...surfaces.checking.log_identities import (
    StretchData,
    TupleRun,
    are_equal,
    linear,
    reduced_runs,
    require_one_cycle,
)
from ...symbolic.kernel import (
    ONE,
    ZERO,
    Poly,
    Split,
    StepBudget,
    Unproved,
    Values,
    has_type,
    holds,
    is_nonnegative,
    parameters,
    require,
)
from ..deciding.identities import COLUMN, ENTRY, ROW, Array, FamilyData, case_on, theorem_of, verify


class LinesData(NamedTuple):
    """A run of lines: turn i of `orders` is the ordering of line `number` + i·`step`."""

    number: str
    step: int
    orders: StretchData


class OrderingsData(NamedTuple):
    """Orderings for the values `first`, `first` + `period`, ..., or with period 0 for one value.

    The first `traced` of these values are checked one by one. The `log` proves the rest.
    """

    first: int
    period: int
    rows: Sequence[LinesData]
    columns: Sequence[LinesData]
    traced: int = 0
    log: Sequence[str | StretchData] = ()


class EmbeddingData(NamedTuple):
    family: FamilyData
    orderings: Sequence[OrderingsData]


def parameter_of(family: FamilyData) -> tuple[str, int]:
    """The name of the parameter, and its least value."""
    require(len(family.least) == 1 and family.size, "this is no array with one parameter")
    name = family.least[0][0]
    return name, parameters(family.least, {name: ZERO})[name].constant


def stretch_run(item: str | StretchData, names: Values) -> TupleRun:
    entries, steps, turns = ([item], [0], "1") if isinstance(item, str) else item
    require(len(entries) == len(steps), "a stretch lacks a step or an entry")
    return TupleRun(tuple(linear(x, names) for x in entries), tuple(steps), linear(turns, names))


def numbers(entries: Sequence[Poly | str]) -> list[Poly]:
    """Return the entries, typed as polynomials: the run of an array holds no vortex letter."""
    return [x for x in entries if isinstance(x, Poly)]


class OrderedArray:
    """The array and its orderings, where the parameter is `start` + `period`·t for t = 0, 1, ..."""

    def __init__(self, family: FamilyData, data: OrderingsData, start: int, period: int) -> None:
        (name, least), self.budget = parameter_of(family), StepBudget()
        self.names = {name: Poly({(): start, ("t",): period})}
        part = {name: self.names[name] - least}
        case = case_on(family, part) if is_nonnegative(part[name]) else None
        if case is None:
            raise Unproved("some orderings are for a value that the claim does not allow")
        self.array = Array(family, family.cases[case], part, self.budget)
        self.v = self.array.v
        self.corners: list[TupleRun] = []
        for side, lines in (ROW, data.rows), (COLUMN, data.columns):
            orders = [stretch_run(x.orders, self.names) for x in lines]
            self.require_entries(side, lines, orders)
            sign = 1 if side == ROW else -1
            for order in orders:
                self.require_simple(order)
                first, steps, turns = numbers(order.first), order.steps, order.turns
                for j in range(len(first)):
                    pair = first[j - 1] * sign, -first[j] * sign
                    corner = TupleRun(pair, (steps[j - 1] * sign, -steps[j] * sign), turns)
                    self.corners += reduced_runs(corner, self.v, self.budget)

    def require_entries(
        self, side: int, lines: Sequence[LinesData], orders: list[TupleRun]
    ) -> None:
        """Require the orderings to have the same pairs (line, entry) as the formulas.

        Each ordering is as long as a line, so every line then has one ordering, of its own entries.
        """
        count, length = self.array.size[side], self.array.size[side + 2]
        given = []
        for (number, step, _), (first, steps, turns) in zip(lines, orders, strict=True):
            require(length == ONE * len(first), "an ordering is not as long as its line")
            line = linear(number, self.names)
            given += [
                TupleRun((line, x), (step, y), turns) for x, y in zip(first, steps, strict=True)
            ]
        left, right = (
            [z for x in runs for y in self.cut(x, 0, count) for z in self.cut(y, 1, self.v)]
            for runs in (given, self.filled(side))
        )
        require(are_equal(left, right, self.budget), "an ordering does not have its line's entries")

    def filled(self, side: int) -> Iterator[TupleRun]:
        """The pairs (line, entry) of the formulas. The shorter of two loops is written out."""
        for counts, parts in self.array.runs:
            short, long = sorted((1, 2), key=lambda k: counts[k - 1].sample())
            pair = parts[side], parts[ENTRY]
            constants = counts[short - 1], *(x[long] for x in pair)
            require(not any(x.slopes() for x in constants), "a formula has no constant step")
            for j in range(counts[short - 1].constant):
                first = tuple(x[0] + x[short] * j for x in pair)
                yield TupleRun(first, tuple(x[long].constant for x in pair), counts[long - 1])

    def cut(self, run: TupleRun, j: int, modulus: Poly) -> Iterator[TupleRun]:
        """Yield the run in parts, with its j-th number reduced mod `modulus`."""
        done, alone = ZERO, TupleRun(run.first[j : j + 1], run.steps[j : j + 1], run.turns)
        for (x,), _, turns in reduced_runs(alone, modulus, self.budget):
            first = run.turn(done)
            yield TupleRun((*first[:j], x, *first[j + 1 :]), run.steps, turns)
            done += turns

    def require_simple(self, order: TupleRun) -> None:
        """Require the partial sums of each ordering in the run to be distinct mod v.

        Two equal sums would cut the line into zero-sum parts of three or more entries, so only such
        parts are tested. A run whose ends lie in 1..v−1 is never 0 mod v.
        """
        sums, steps = list(accumulate(numbers(order.first))), list(accumulate(order.steps))
        for a, b in combinations(range(len(sums)), 2):
            if 3 <= b - a <= len(sums) - 3:
                gap = TupleRun((sums[b] - sums[a],), (steps[b] - steps[a],), order.turns)
                for run in reduced_runs(gap, self.v, self.budget):
                    ends = numbers([*run.first, *run.turn(run.turns - 1)])
                    margins = [y for x in ends for y in (x - 1, self.v - 1 - x)]
                    require(all(map(is_nonnegative, margins)), "an ordering is not simple")


def trace_orderings(family: FamilyData, data: OrderingsData, value: int) -> None:
    """Prove the orderings at one value, by following the corners."""
    following: dict[int, int] = {}
    for first, (g, h), turns in OrderedArray(family, data, value, 0).corners:
        p, q = (x.constant for x in numbers(first))
        following |= {p + g * j: q + h * j for j in range(turns.constant)}
    entry = min(following)
    while entry in following:
        entry = following.pop(entry)
    require(not following, "the orderings are not compatible")


def check_log(family: FamilyData, data: OrderingsData) -> None:
    """Prove the orderings for all the values that are not traced."""
    ordered = OrderedArray(family, data, data.first + data.traced * data.period, data.period)
    # These are the entries and their negatives, which differ because the array is a Heffter array.
    neighbours = [TupleRun(x.first[:1], x.steps[:1], x.turns) for x in ordered.corners]
    log = [stretch_run(item, ordered.names) for item in data.log]
    require_one_cycle(log, ordered.corners, neighbours, ordered.v, is_directed=True)


def orderings_for(orderings: Sequence[OrderingsData], value: int) -> OrderingsData | None:
    """The first orderings that are given for this value."""
    fitting = (x for x in orderings if value in range(x.first, value + 1, x.period or 1))
    return next((x for x in fitting if x.period or x.first == value), None)


def verify_orderings(family: FamilyData, orderings: Sequence[OrderingsData]) -> None:
    """Prove that each array has simple, compatible orderings, given that it is a Heffter array."""
    name, least = parameter_of(family)
    is_periodic = all(x.value == name and x.modulus > 0 for x in family.where)
    require(is_periodic, "the claim has a condition that is no residue of its parameter")
    # Past every first value, what is claimed and what is given both repeat with this period.
    period = lcm(*(x.modulus for x in family.where), *(x.period or 1 for x in orderings))
    for value in range(least, max([least, *(x.first for x in orderings)]) + 1 + period):
        is_claimed = all(holds(x, {name: ONE * value}) for x in family.where)
        require(orderings_for(orderings, value) or not is_claimed, f"{value} has no orderings")
    for data in orderings:
        require(data.period >= 0, "a period is negative")
        for t in range(data.traced if data.period else 1):
            trace_orderings(family, data, data.first + t * data.period)
        if data.period:
            check_log(family, data)


def embedding_theorem_of(family: FamilyData) -> str:
    """The claim, as the data state it."""
    v = "V" if parameter_of(family)[0] == "v" else "v"
    m, n, s, t, order = (x if x.isalnum() else f"({x})" for x in (*family.size, family.relative))
    multipartite = f"the complete multipartite graph with {v}/{order} parts of size {order}"
    graph = f"K({v})" if order == "1" else multipartite
    return (
        f"{theorem_of(family)}\n"
        f"Its lines have simple, compatible orderings. So, with {v} = 2*{m}*{s}+{order},\n"
        f"{graph} embeds in the orientable surface of genus 1+{v}*({m}*{s}-{m}-{n}-1)/2,\n"
        f"with {v}*{m} faces of size {s} from the rows and {v}*{n} of size {t} from the columns."
    )


def main(theorem: str, data: EmbeddingData) -> int:
    """Check a theorem, and return the exit status. This replaces the `main` for arrays alone."""
    try:
        require(has_type(data, EmbeddingData), "the data have a wrong type")
        require(verify(data.family), "the claim allows no values")
        stated = embedding_theorem_of(data.family)
        require(stated == theorem, f"the data state this instead: {stated}")
        verify_orderings(*data)
    except (Unproved, Split) as failure:
        reason = "a sign or a residue changes within a class" if type(failure) is Split else failure
        print(f"Not proved: {reason}")
        return 1
    print(f"Theorem. {theorem}\nProved. This is a computer proof, and is not refereed.")
    return 0
