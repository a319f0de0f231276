"""Orderings of a family's array, developed and glued. This imports nothing from the product."""

from itertools import accumulate

from tests import naive_families, naive_gluer


def surface(text, values, orderings, v):
    """What the cycles of the columns and of the negated rows make. Raises naive_gluer.Fault."""
    cells = naive_families.cells_of(text, values)
    m, n = (1 + max(cell[side] for cell in cells) for side in (0, 1))
    lines = [[x[2] for x in cells if x[side] == j] for side in (0, 1) for j in range((m, n)[side])]
    if [sorted(x % v for x in y) for y in lines] != [sorted(x % v for x in y) for y in orderings]:
        raise naive_gluer.Fault("entries")
    faces = []
    for place, ordering in enumerate(orderings):
        sums = [(-x if place < m else x) % v for x in accumulate(ordering)]
        if len(set(sums)) < len(sums):
            raise naive_gluer.Fault("not simple")
        faces += [[(x + shift) % v for x in sums] for shift in range(v)]
    return naive_gluer.glue(faces)
