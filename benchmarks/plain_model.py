"""The solver's baseline: AllDifferent on the absolute values, and one equation a vertex."""

from math import lcm

from ortools.sat.python import cp_model

TIME_LIMIT = 30


def solve_plainly(m: int, n: int, s: int, t: int) -> bool:
    """Whether CP-SAT, with its defaults and two workers, finds the array in time."""
    arcs = m * s
    # Each lap of the diagonal starts one column on, which gives a connected, regular skeleton.
    cells = [(i % m, (i + i // lcm(m, n)) % n) for i in range(arcs)]
    model = cp_model.CpModel()
    entries = [model.new_int_var(-arcs, arcs, "") for _ in cells]
    sizes = [model.new_int_var(1, arcs, "") for _ in cells]
    for entry, size in zip(entries, sizes, strict=True):
        model.add_abs_equality(size, entry)
    model.add_all_different(sizes)
    for axis, lines, length in (0, m, s), (1, n, t):
        for line in range(lines):
            total = sum(x for x, cell in zip(entries, cells, strict=True) if cell[axis] == line)
            wraps = 0 if arcs % 4 in (0, 3) else model.new_int_var(-length, length, "")
            model.add(total == (2 * arcs + 1) * wraps)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.max_time_in_seconds = TIME_LIMIT
    return solver.solve(model) == cp_model.OPTIMAL
