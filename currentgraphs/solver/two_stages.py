"""Finding an array together with its skeleton: first the columns, and then the rows.

Splitting the values into zero-sum columns ignores the rows. Dealing those entries out to rows,
no two of a column to one row, then has a Boolean for each entry and row and an equation for each
row. Both are far smaller than the whole, and every skeleton is open to them. A failure here
proves nothing.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from .search import Infeasible, Rules, Search

Lines = list[list[int]]

_TRIPLES_PER_VALUE = 12
_LINES_LEFT_TO_SOLVER = 4
_DRAWS = 2000


def columns_then_rows(
    search: Search, rules: Rules, s: int, t: int, effort: float
) -> tuple[Lines, Lines] | None:
    """The entries of each row and of each column, or None if this attempt fails."""
    with suppress(Infeasible):
        columns = (_triples if t == 3 else _zero_sum_lines)(search, rules, t, effort)
        if columns:
            signs = [search.random.choice((1, -1)) for _ in columns]
            columns = [[sign * x for x in line] for sign, line in zip(signs, columns, strict=True)]
            if rows := _deal(
                search, rules, [[x] for line in columns for x in line], s, effort, columns
            ):
                return rows, columns
    return None


def _triples(search: Search, rules: Rules, _: int, effort: float) -> Lines | None:
    """An exact cover by a sample of the zero-sum triples, which are too scarce to draw greedily."""
    sizes, triples = set(rules.sizes), {}
    for a in rules.sizes:
        search.seconds_left()
        through = [
            [a, b, c]
            for size in rules.sizes
            for b in (size, -size)
            if abs(c := rules.reduced(-a - b)) in sizes and a != size < abs(c) != a
        ]
        for triple in search.random.sample(through, min(len(through), _TRIPLES_PER_VALUE)):
            triples[frozenset(map(abs, triple))] = triple
    model = search.cp.CpModel()
    options = search.random.sample(list(triples.values()), len(triples))
    chosen = [model.new_bool_var("") for _ in options]
    covering: dict[int, list[Any]] = {size: [] for size in rules.sizes}
    for triple, variable in zip(options, chosen, strict=True):
        for entry in triple:
            covering[abs(entry)].append(variable)
    for variables in covering.values():
        model.add_exactly_one(variables)
    solver = search.run(model, effort)
    return solver and [line for line, x in zip(options, chosen, strict=True) if solver.value(x)]


def _zero_sum_lines(search: Search, rules: Rules, length: int, effort: float) -> Lines | None:
    """Draw lines at random, the large values first, and leave the last few to the solver."""
    left, lines = list(rules.sizes), []
    while len(left) > _LINES_LEFT_TO_SOLVER * length and (
        line := _draw(search, rules, left, length)
    ):
        lines.append(line)
        left = sorted(set(left) - set(map(abs, line)))
    rest = _deal(search, rules, [[x, -x] for x in left], length, effort)
    return rest and lines + rest


def _draw(search: Search, rules: Rules, left: list[int], length: int) -> list[int] | None:
    search.seconds_left()
    random, available = search.random, set(left)
    for _ in range(_DRAWS):
        sizes = [left[-1], *random.sample(left[:-1], length - 2)]
        line = [size * random.choice((1, -1)) for size in sizes]
        line.append(rules.reduced(-sum(line)))
        balanced = 2 * sum(x > 0 for x in line) == length
        if abs(line[-1]) in available - set(sizes) and (balanced or not rules.shiftable):
            return line
    return None


def _deal(
    search: Search,
    rules: Rules,
    choices: Lines,
    length: int,
    effort: float,
    apart: Sequence[list[int]] = (),
) -> Lines | None:
    """Take one entry of each choice, and split them into zero-sum lines that meet `apart` once."""
    model = search.cp.CpModel()
    choices = search.random.sample(choices, len(choices))
    entries = [x for choice in choices for x in choice]
    lines = [{x: model.new_bool_var("") for x in entries} for _ in range(len(choices) // length)]
    for choice in choices:
        model.add_exactly_one(line[x] for line in lines for x in choice)
    for line in lines:
        search.seconds_left()
        variables = list(line.values())
        model.add(sum(variables) == length)
        search.require_zero_sum(
            model, search.cp.LinearExpr.weighted_sum(variables, entries), length, rules
        )
        if rules.shiftable:
            model.add(sum(line[x] for x in entries if x > 0) == length // 2)
        for group in apart:
            model.add_at_most_one(line[x] for x in group)
    solver = search.run(model, effort)
    return solver and [[x for x in entries if solver.value(line[x])] for line in lines]
