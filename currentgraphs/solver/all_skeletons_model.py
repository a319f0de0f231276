"""The exact model of an H(m,n;s,t) on every skeleton at once. If it is infeasible, none exists."""

from itertools import pairwise
from typing import Any

from .conditions import Conditions
from .cp_sat import CpSat

LineEntries = list[list[int]]


def any_skeleton(
    cp_sat: CpSat, conditions: Conditions, s: int, t: int, effort: float
) -> tuple[LineEntries, LineEntries] | None:
    """The entries of each row and of each column; None if the effort ran out."""
    model = cp_sat.cp.CpModel()
    support = sorted(conditions.support, reverse=True)
    positive = {value: model.new_bool_var("") for value in support}
    model.add(positive[support[0]] == 1)
    (rows, row_of), (columns, column_of) = (
        _lines(cp_sat, model, conditions, positive, x) for x in (s, t)
    )
    cells = [model.new_int_var(0, len(rows) * len(columns) - 1, "") for _ in support]
    for cell, row, column in zip(cells, row_of, column_of, strict=True):
        model.add(cell == row * len(columns) + column)
    model.add_all_different(cells)
    solver = cp_sat.run(model, effort, presolve=True)
    if solver is None:
        return None
    found = [
        [[x for x in line if solver.value(line[x])] for line in side] for side in (rows, columns)
    ]
    return found[0], found[1]


def _lines(
    cp_sat: CpSat, model: Any, conditions: Conditions, positive: dict[int, Any], length: int
) -> tuple[list[dict[int, Any]], list[Any]]:
    """For rows or columns: whether each line has each entry, and each absolute value's line."""
    entries = [x for value in positive for x in (value, -value)]
    lines = [{x: model.new_bool_var("") for x in entries} for _ in range(len(positive) // length)]
    for value, is_positive in positive.items():
        model.add(sum(line[value] for line in lines) == is_positive)
        model.add(sum(line[-value] for line in lines) == 1 - is_positive)
    for line in lines:
        model.add(sum(line.values()) == length)
        cp_sat.require_zero_sum(model, sum(x * line[x] for x in entries), length, conditions)
        if conditions.shiftable:
            model.add(sum(line[value] for value in positive) == length // 2)
    # Lines can be renumbered, so they are taken in the order of their largest absolute values.
    for earlier, later in pairwise(lines):
        before: list[Any] = []
        for value in positive:
            for x in value, -value:
                model.add_bool_or([~later[x], *before])
            before += [earlier[value], earlier[-value]]
    # Line 0 is left out, as OR-Tools before 9.15 fails on a term whose coefficient is 0.
    numbered = list(enumerate(lines))[1:]
    return lines, [sum(i * (x[value] + x[-value]) for i, x in numbered) for value in positive]
