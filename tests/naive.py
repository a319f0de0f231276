"""Checkers written straight from the definitions. They import nothing from the product."""

from collections import Counter
from itertools import accumulate


def is_heffter(rows, s, t, *, integer, relative=1):
    entries = [x for row in rows for x in row if x is not None]
    v = 2 * len(entries) + relative
    for lines, count in (rows, s), (zip(*rows, strict=True), t):
        for line in lines:
            filled = [x for x in line if x is not None]
            if len(filled) != count or (sum(filled) if integer else sum(filled) % v) != 0:
                return False
    wanted = [x for x in range(1, v // 2 + 1) if x * relative % v]
    return sorted(abs(x) if integer else min(x % v, -x % v) for x in entries) == wanted


def is_shiftable(rows):
    lines = [*rows, *zip(*rows, strict=True)]
    return all(sum(1 if x > 0 else -1 for x in line if x) == 0 for line in lines)


def is_banded(rows, k):
    n = len(rows)
    used = {(c - r) % n for r, row in enumerate(rows) for c, x in enumerate(row) if x}
    return any(used == {(first + j) % n for j in range(k)} for first in used)


def is_current_graph(arcs, modulus=None):
    """`arcs` holds (tail, head, current)."""
    net = Counter()
    for tail, head, current in arcs:
        net[tail] += current
        net[head] -= current
    sizes = sorted(min(x % modulus, -x % modulus) if modulus else abs(x) for _, _, x in arcs)
    balanced = all((x % modulus if modulus else x) == 0 for x in net.values())
    return balanced and sizes == list(range(1, len(arcs) + 1))


def is_cycle_system(base_cycles, v):
    edges = Counter()
    for cycle in base_cycles:
        if len(set(cycle)) != len(cycle):
            return False
        for shift in range(v):
            for a, b in zip(cycle, cycle[1:] + cycle[:1], strict=True):
                edges[frozenset([(a + shift) % v, (b + shift) % v])] += 1
    return len(edges) == v * (v - 1) // 2 and set(edges.values()) == {1}


def trace_faces(neighbours):
    """Every face of the embedding with these cyclic neighbour lists, as a list of vertices."""
    following = {
        (x, y): around[(i + 1) % len(around)]
        for x, around in neighbours.items()
        for i, y in enumerate(around)
    }
    unused, faces = set(following), []
    while unused:
        x, y = next(iter(unused))
        faces.append([])
        while (x, y) in unused:
            unused.remove((x, y))
            faces[-1].append(x)
            x, y = y, following[y, x]
    return faces


def is_globally_simple(rows, v):
    for line in [*rows, *zip(*rows, strict=True)]:
        sums = [total % v for total in accumulate(x for x in line if x)]
        if len(set(sums)) < len(sums):
            return False
    return True


def judge_cells(cells, size, *, integer, relative=1, globally_simple=False):
    """As `is_heffter`, from (row, column, entry) for each filled cell, so that any size will do."""
    m, n, s, t = size
    v = 2 * m * s + relative
    rows, columns = [[] for _ in range(m)], [[] for _ in range(n)]
    for r, c, x in sorted(cells):
        rows[r].append(x)
        columns[c].append(x)
    for lines, count in (rows, s), (columns, t):
        for line in lines:
            if len(line) != count or (sum(line) if integer else sum(line) % v) != 0:
                return False
            if globally_simple and len({total % v for total in accumulate(line)}) != count:
                return False
    sizes = sorted(abs(x) if integer else min(x % v, -x % v) for _, _, x in cells)
    one_to_a_cell = len({(r, c) for r, c, _ in cells}) == len(cells)
    return one_to_a_cell and sizes == [x for x in range(1, v // 2 + 1) if x * relative % v]
