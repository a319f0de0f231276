"""Two identities which show that some corners make one cycle, the log, for every t ≥ 0.

Round a vertex of a surface, each face gives a *corner*: a pair of neighbours. The corners come in
runs, whose counts and entries are linear in t. A log is given as runs too, and is not trusted. Its
consecutive pairs must be the corners, and its entries must be the neighbours, each once.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...symbolic.kernel import (
    ONE,
    ZERO,
    Poly,
    Series,
    StepBudget,
    Values,
    divide,
    is_nonnegative,
    over_one_denominator,
    read,
    require,
    whole,
)

# A number, or the letter of a vortex.
Entry = Poly | str


class TupleRun(NamedTuple):
    """A list of tuples, called *turns*. Each after the `first` is the one before plus `steps`."""

    first: tuple[Entry, ...]
    steps: tuple[int, ...]
    turns: Poly = ONE

    def turn(self, j: Poly | int) -> tuple[Entry, ...]:
        pairs = zip(self.first, self.steps, strict=True)
        return tuple(x + j * step if step and isinstance(x, Poly) else x for x, step in pairs)


class StretchData(NamedTuple):
    """Part of a log: the `entries`, then each plus its step, and so on, `turns` times in all."""

    entries: Sequence[str]
    steps: Sequence[int]
    turns: str


def linear(text: str, names: Values) -> Poly:
    value = whole(*read(text, names))
    require(all(len(monomial) < 2 for monomial in value.terms), f"{text} is not linear")
    return value


def slope(x: Poly) -> int:
    return x.terms.get(("t",), 0)


def is_surely_nonnegative(x: Poly) -> bool:
    """Whether x ≥ 0 for every t. Unlike `is_nonnegative`, False says nothing."""
    return all(coefficient > 0 for coefficient in x.terms.values())


def reduced(x: Poly, v: Poly) -> Poly:
    """Return x less the multiple of v that puts it in 0..v−1 if t is large."""
    return x - v * (x.sample() // v.sample())


def reduced_runs(run: TupleRun, v: Poly, budget: StepBudget) -> Iterator[TupleRun]:
    """Return the same turns mod v, cut wherever an entry would leave 0..v−1."""
    while is_nonnegative(run.turns - 1):
        budget.spend(10)
        first = tuple(reduced(x, v) if isinstance(x, Poly) else x for x in run.first)
        count = run.turns
        for x, step in zip(first, run.steps, strict=True):
            if step and isinstance(x, Poly):
                room = v - 1 - x if step > 0 else x
                if room.sample() < (count - 1).sample() * abs(step):
                    count = divide(room, abs(step))[0] + 1
        require(
            is_nonnegative(count) and is_nonnegative(run.turns - count), "a cut is out of range"
        )
        yield TupleRun(first, run.steps, count)
        run = TupleRun(run.turn(count), run.steps, run.turns - count)


def are_equal(left: Sequence[TupleRun], right: Sequence[TupleRun], budget: StepBudget) -> bool:
    """Whether two lists of runs have the same turns, as multisets. No count may be negative.

    The turn (p, q) is the term y^(p + Bq). B and the letters are further variables of the kernel,
    so the identity holds when they are so large that different turns give different terms.
    """
    steepest = max((abs(step) for run in (*left, *right) for step in run.steps), default=0)
    base = Poly({("B",): 1, (): steepest + 1})

    def packed(entries: Sequence[Entry | int]) -> Poly:
        total = ZERO
        for x in reversed(entries):
            total = total * base + (Poly({(f"letter {x}",): 1}) if isinstance(x, str) else x)
        return total

    def series(weight: Poly, run: TupleRun) -> Series:
        if run.turns == ONE:
            return (weight,), (packed(run.first),), ()
        return (weight, ZERO), (packed(run.first), packed(run.steps)), (run.turns,)

    difference = [series(ONE, run) for run in left] + [series(-ONE, run) for run in right]
    return not over_one_denominator(difference, budget)[0]


def consecutive_pairs(log: Sequence[TupleRun]) -> Iterator[TupleRun]:
    """Return each entry of a log with the next, and the last with the first."""
    for run, following in zip(log, [*log[1:], *log[:1]], strict=True):
        first, steps, count = run
        yield from (
            TupleRun(first[j : j + 2], steps[j : j + 2], count) for j in range(len(first) - 1)
        )
        if count != ONE:
            yield TupleRun((first[-1], run.turn(1)[0]), (steps[-1], steps[0]), count - 1)
        yield TupleRun((run.turn(count - 1)[-1], following.first[0]), (0, 0))


def require_one_cycle(
    log: Sequence[TupleRun],
    corners: Sequence[TupleRun],
    neighbours: Sequence[TupleRun],
    v: Poly,
    is_directed: bool,
    new_budget: type[StepBudget] = StepBudget,
) -> None:
    """Require that the corners, mod v, make the cycle `log`, with each of the `neighbours` once.

    The caller's runs have no negative count, and its neighbours differ and lie in 1..v−1.
    If `is_directed`, each corner (p, q) has q after p.
    """
    for run in log:
        require(0 < len(run.first) == len(run.steps), "a stretch of a log lacks a step or an entry")
        require(is_nonnegative(run.turns - 1), "a stretch of a log is empty")
        moved = [x for x, step in zip(run.first, run.steps, strict=True) if step]
        require(all(isinstance(x, Poly) for x in moved), "a letter has a step")
    budget = new_budget()
    entries = [
        TupleRun((x,), (step,), count)
        for first, steps, count in log
        for x, step in zip(first, steps, strict=True)
    ]
    require(are_equal(entries, neighbours, budget), "a log does not have each neighbour once")
    sides = [x for run in corners for x in reduced_runs(run, v, budget)], [*consecutive_pairs(log)]
    for side in () if is_directed else sides:
        side += [TupleRun(first[::-1], steps[::-1], count) for first, steps, count in side]
    require(are_equal(*sides, budget), "the consecutive pairs of a log are not the corners")


class LogPlaces:
    """Where entries stand in a log, counting from 0."""

    def __init__(self, log: Sequence[TupleRun]) -> None:
        self.known: dict[Entry, Poly | None] = {}
        self.moving: list[tuple[Poly, int, Poly, int, Poly]] = []
        start = ZERO
        for first, steps, turns in log:
            for j, (x, step) in enumerate(zip(first, steps, strict=True)):
                self.known[x] = start + j
                if step and isinstance(x, Poly):
                    self.moving.append((x, step, start + j, len(first), turns))
            start += turns * len(first)

    def of(self, entry: Entry) -> Poly | None:
        """Return the place that has this entry for every t, or None if none is found."""
        if entry not in self.known and isinstance(entry, Poly):
            self.known[entry] = next(self.search(entry), None)
        return self.known.get(entry)

    def search(self, entry: Poly) -> Iterator[Poly]:
        for first, step, start, width, turns in self.moving:
            gap = entry - first
            if not any(x % step for x in gap.terms.values()):
                j = divide(gap, step)[0]
                if is_surely_nonnegative(j) and is_surely_nonnegative(turns - 1 - j):
                    yield start + j * width
