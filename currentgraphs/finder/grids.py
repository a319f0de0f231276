"""One array for each size below the first that a table serves."""

from itertools import count

import numpy as np

from .._support.randomness import RandomGenerator
from .._support.wording import quietly
from ..arrays.existence import Request, needs_ordering
from ..catalogue.plans import build_request
from ..errors import MissingDependency, NoConstruction, OutOfTime
from ..graph import CurrentGraph, changed
from ..solver.beam import beam_attempt
from ..solver.blanks import blanks_of
from ..solver.conditions import Conditions
from ..solver.sizes import solve_rectangular
from .repeats import RepeatScreen

_FIRST_WIDTH, _GREATEST_WIDTH = 1000, 32_000


def grid(request: Request, seed: int, time_limit: float) -> CurrentGraph:
    """Return an array from `build`, or else from a search, which may raise Impossible."""
    try:
        with quietly():
            return build_request(request, None)
    except OutOfTime:
        raise
    except NoConstruction:
        if needs_ordering(request):
            return _simple_band(request, RandomGenerator(seed))
    n, k = request.n, request.s
    try:
        return solve_rectangular(
            *(n, n, k, k),
            modular=request.modular,
            shiftable=request.shiftable,
            relative=request.relative,
            seed=seed,
            time_limit=time_limit,
        )
    except MissingDependency as error:
        raise NoConstruction(f"No {request} was found. {error}") from None


def _simple_band(request: Request, random: RandomGenerator) -> CurrentGraph:
    """A globally simple array on consecutive diagonals. Only the time limit ends the search."""
    n, k = request.n, request.s
    rows, diagonals = np.divmod(np.arange(n * k), k)
    skeleton = CurrentGraph(rows, n + (rows + diagonals) % n, np.zeros_like(rows), shape=(n, n))
    conditions = Conditions.of(request.arcs, request.relative, request.modular, request.shiftable)
    blanks = blanks_of(skeleton, conditions)
    lines = np.concatenate([rows * k + diagonals, (rows - diagonals) % n * k + diagonals])
    screen = RepeatScreen(lines.reshape(-1, k), np.arange(request.order) == 0)
    widths = (min(_FIRST_WIDTH * turn, _GREATEST_WIDTH) for turn in count(1))
    attempts = (beam_attempt(blanks, random, width, screen=screen) for width in widths)
    return changed(skeleton, current=next(x for x in attempts if x is not None))
