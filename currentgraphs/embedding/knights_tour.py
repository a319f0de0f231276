"""The Crazy Knight's Tour Problem: directions that make the lines' natural orders compatible.

The name is from "A tour problem on a toroidal board". Reversing a few lines changes the faces only
at those lines, so each round of the search uses their darts alone.
"""

from collections.abc import Iterator
from itertools import pairwise, product
from random import Random

import numpy as np

from .._support.progress import report
from .._support.vectors import Ints
from .._support.wording import listed
from ..errors import Impossible, NoConstruction
from ..graph import shape_of, shown_label
from ..graph.arcs import Flags
from .darts import Darts
from .tracing import Cycles, trace

_MOST_LINES_EXHAUSTED = 12
_MOST_FIRST_ROWS = 8
_SPARE_LINES, _MOST_FACES_MENDED = 16, 100
_TRIES_IN_A_ROUND, _IDLE_ROUNDS = 600, 12
# The search gives up once it has traced this many darts, which takes about half a minute.
_MOST_STEPS = 300_000_000


class NotInNaturalOrder(Impossible):
    """No directions of the natural orders work, though other orderings may."""


def directed(darts: Darts, rotation: Ints, is_reversed: Flags) -> Ints:
    """Return the rotation with the order at some vertices reversed."""
    return Cycles(rotation, np.array(darts.starts)).mirrored(is_reversed).walk


def directions_of(darts: Darts, rotation: Ints) -> list[int]:
    """Return 1 for each vertex whose order starts as the natural one does, and -1 for the rest."""
    first = darts.starts[:-1]
    signs: list[int] = np.where(rotation[first] == darts.natural()[first], 1, -1).tolist()
    return signs


def first_rows_reversed(shape: tuple[int, int]) -> Iterator[Flags]:
    """Yield the usual reversals: the first 0, 1, 2, ... rows, with no column or with all."""
    lines = np.arange(sum(shape))
    for are_columns_reversed, count in product((False, True), range(_MOST_FIRST_ROWS + 1)):
        yield np.where(lines < shape[0], lines < count, are_columns_reversed)


def natural_rotation(darts: Darts, random: Random) -> Ints:
    """Return a rotation with one face, in which each line has its natural order or the reverse."""
    natural, graph = darts.natural(), darts.graph
    if repeating := darts.not_simple(natural):
        names = listed([shown_label(graph, x) for x in repeating])
        raise NotInNaturalOrder(
            f"The natural order is not simple at {names}, either way: two partial sums agree."
        )

    def faces(is_reversed: Flags) -> Cycles:
        return darts.system(directed(darts, natural, is_reversed)).faces()

    if graph.vertex_count <= _MOST_LINES_EXHAUSTED:
        # The mirror image has as many faces, so the last line may keep its direction.
        for choice in product((False, True), repeat=graph.vertex_count - 1):
            if faces(is_reversed := np.array([False, *choice][::-1])).number == 1:
                return directed(darts, natural, is_reversed)
        raise NotInNaturalOrder(
            "No directions of the lines are compatible: every choice was tried."
        )
    tried = []
    for is_reversed in first_rows_reversed(shape_of(graph)):
        tried.append((faces(is_reversed).number, is_reversed))
        if tried[-1][0] == 1:
            break
    count, is_reversed = min(tried, key=lambda x: x[0])
    idle = steps = 0
    while count > 1:
        if idle == _IDLE_ROUNDS or steps > _MOST_STEPS:
            raise NoConstruction(
                "No compatible directions were found: the best that was tried gives "
                f"{count:,} faces, not one. Some may still exist."
            )
        report()
        rotation = directed(darts, natural, is_reversed)
        lines, fewer, spent = _lines_to_reverse(darts, rotation, random)
        is_reversed[lines] ^= True
        idle, count, steps = (0 if fewer < count else idle + 1), fewer, steps + spent
    return directed(darts, natural, is_reversed)


def _lines_to_reverse(darts: Darts, rotation: Ints, random: Random) -> tuple[Ints, int, int]:
    """Return lines whose reversal adds no face, the new number of faces, and the steps spent."""
    system = darts.system(rotation)
    faces = system.faces()
    smallest = np.diff(faces.bounds).argsort(kind="stable")[:_MOST_FACES_MENDED].tolist()
    picked = [random.choice(faces.cycle(x).data) for x in smallest for _ in range(2)]
    picked += [random.randrange(len(rotation)) for _ in range(_SPARE_LINES)]
    lines = np.unique(darts.vertex[picked])

    # The faces as they pass these lines, with the darts there numbered along the faces.
    is_kept = np.isin(darts.vertex, lines)[faces.walk]
    kept, place = faces.walk[is_kept], np.empty_like(rotation)
    place[kept] = np.arange(len(kept))
    bounds = np.append(0, is_kept.cumsum())[faces.bounds]
    untouched = sum(start == end for start, end in pairwise(bounds.tolist()))
    onward = Cycles(np.arange(len(kept)), bounds).successors()
    preceding = place[system.following[kept]].argsort()
    # A face enters a line by one dart and leaves by the next, or if reversed by the one before.
    turned, line = preceding[preceding[onward]], lines.searchsorted(darts.vertex[kept[onward]])

    is_reversed, count, steps = np.zeros(len(lines), dtype=bool), faces.number, len(rotation)
    for _ in range(_TRIES_IN_A_ROUND):
        is_reversed[x := random.randrange(len(lines))] ^= True
        found = untouched + trace(np.where(is_reversed[line], turned, onward)).number
        steps += len(kept)
        if found > count:
            is_reversed[x] ^= True
        elif (count := found) == 1:
            break
    return lines[is_reversed], count, steps
