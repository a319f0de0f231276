"""The variants, straight from their definitions. Nothing here imports from the product.

A grid is a list of rows, with None for an empty cell. `kind` holds the keywords of `build`.
"""

from collections import Counter
from itertools import accumulate


def sizes(most, shortest=1):
    """Each (m, n, s, t) with m <= n <= most, whose lines have at least `shortest` cells."""
    return [
        (m, n, s, m * s // n)
        for n in range(1, most + 1)
        for m in range(1, n + 1)
        for s in range(1, n + 1)
        if m * s % n == 0 and m * s // n >= shortest
    ]


def kinds(cells, most_fold):
    """Each variant with this many cells, with every subgroup."""
    return [{"signed_magic": True}] + [
        {"fold": fold, "relative": relative, "non_zero_sum": non_zero_sum}
        for fold in range(1, most_fold + 1)
        for relative in range(1, 2 * cells + 1)
        for non_zero_sum in ((False, True) if fold > 1 else (True,))
        if 2 * cells % (fold * relative) == 0
    ]


def order(cells, kind):
    return 2 * cells // kind.get("fold", 1) + kind.get("relative", 1)


def has_entries(entries, kind, modular):
    cells = len(entries)
    if kind.get("signed_magic"):
        half = range(1, cells // 2 + 1)
        return Counter(entries) == Counter([*half, *(-x for x in half), *[0] * (cells % 2)])
    v, fold, relative = order(cells, kind), kind.get("fold", 1), kind.get("relative", 1)
    if not (modular or kind.get("non_zero_sum")) and any(2 * abs(x) > v for x in entries):
        return False
    covered = Counter(y % v for x in entries for y in (x, -x))
    return v % relative == 0 and covered == {x: fold for x in range(v) if x * relative % v}


def is_good_line(line, v, kind, modular):
    if kind.get("globally_simple"):
        walk = [x % v for x in accumulate(line)] + [0] * bool(kind.get("non_zero_sum"))
        if len(set(walk)) < len(walk):
            return False
    if kind.get("non_zero_sum"):
        return sum(line) % v != 0
    return (sum(line) % v if modular and not kind.get("signed_magic") else sum(line)) == 0


def is_variant(grid, size, kind, modular=False):
    m, n, s, t = size
    lines = [[x for x in line if x is not None] for line in [*grid, *zip(*grid, strict=True)]]
    return (
        (len(grid), list(map(len, lines))) == (m, [s] * m + [t] * n)
        and has_entries([x for row in lines[:m] for x in row], kind, modular)
        and all(is_good_line(line, order(m * s, kind), kind, modular) for line in lines)
    )


def stock(cells, kind):
    """How many cells hold each entry; or, where signs are free, each absolute value."""
    if kind.get("signed_magic"):
        return Counter(x for x in range(-(cells // 2), cells // 2 + 1) if x or cells % 2)
    v, fold, relative = order(cells, kind), kind.get("fold", 1), kind.get("relative", 1)
    covered = Counter(min(x, v - x) for x in range(v) if x * relative % v for _ in range(fold))
    return Counter({x: count // 2 for x, count in covered.items()})


def parity_allows(cells, kind):
    return sum(map(abs, stock(cells, kind).elements())) % 2 == 0


def search(size, kind, modular):
    """The first array that trying everything finds, cell by cell; or None if there is none."""
    m, n, s, t = size
    v, left = order(m * s, kind), stock(m * s, kind)
    signs = (1,) if kind.get("signed_magic") else (1, -1)
    rows, columns, grid = [[] for _ in range(m)], [[] for _ in range(n)], []

    def may_go_on(line, length):
        return len(line) < length or is_good_line(line, v, kind, modular)

    def fill(cell):
        if cell == m * n:
            return True
        (i, j), grid[cell:] = divmod(cell, n), [None]
        row, column = rows[i], columns[j]
        if n - j > s - len(row) and m - i > t - len(column) and fill(cell + 1):
            return True
        for value in list(+left) if len(row) < s and len(column) < t else ():
            left[value] -= 1
            for sign in signs:
                grid[cell:] = [sign * value]
                row.append(sign * value)
                column.append(sign * value)
                if may_go_on(row, s) and may_go_on(column, t) and fill(cell + 1):
                    return True
                del row[-1], column[-1]
            left[value] += 1
        return False

    return [grid[i * n : (i + 1) * n] for i in range(m)] if fill(0) else None
