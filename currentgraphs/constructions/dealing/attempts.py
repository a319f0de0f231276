"""Attempts at a whole array: the columns, then the rows, then their order."""

import numpy as np

from ..._support.vectors import Ints
from ...errors import NoConstruction
from ...existence import Request, square
from ...graph import CurrentGraph
from ...kirchhoff import allowed_sizes, least_residues
from ...operations import in_reading_order
from ...properties import ALWAYS_SIMPLE
from ..bands import BAND
from .dice import Dice
from .hands import Hands
from .mending import mend
from .start import first_deal
from .straightening import straightened

_ATTEMPTS_ON_A_BAND = 4
_LONGEST_FROM_A_BAND = 24


def dealt(request: Request) -> CurrentGraph:
    dice = Dice(request.seed)
    # A small array is likelier to stall, and costs less to try again.
    attempts = min(max(1_000_000 // request.arcs, 6), 3000)
    for attempt in range(attempts):
        graph = _attempt(request, dice, on_a_band=attempt < _ATTEMPTS_ON_A_BAND)
        if graph is not None and request.globally_simple:
            graph = straightened(graph, dice)
        if graph is not None:
            return graph
    raise NoConstruction(
        f"Dealing found no {request} in {attempts} attempts. That does not mean that none "
        "exists: try another --seed."
    )


def _attempt(request: Request, dice: Dice, on_a_band: bool) -> CurrentGraph | None:
    # Short lines are the harder to balance, so they are made first.
    few, many = sorted((request.m, request.n))
    short = request.arcs // many
    # A long line of a band is zero-sum fours in progression, which resist trades and simple orders.
    patterned = short > (ALWAYS_SIMPLE if request.globally_simple else _LONGEST_FROM_A_BAND)
    if on_a_band and request.relative == 1 and not patterned:
        band = BAND.make(square(many, short, modular=True))
        groups = least_residues(band.current, request.order).reshape(many, short)
    else:
        sizes = allowed_sizes(request.order, request.relative)
        if (hands := _zero_sum_lines(sizes[:, None], many, request, dice)) is None:
            return None
        groups = hands.lines.astype(np.int64)
    if (hands := _zero_sum_lines(groups, few, request, dice)) is None:
        return None
    lines = np.arange(few).repeat(hands.length)
    crossing = hands.groups_of(hands.lines).ravel()
    rows, columns = (lines, crossing) if few == request.m else (crossing, lines)
    return in_reading_order(
        (request.m, request.n),
        rows,
        columns,
        hands.lines.ravel().astype(np.int64),
        modulus=hands.modulus,
        relative=request.relative,
    )


def _zero_sum_lines(groups: Ints, count: int, request: Request, dice: Dice) -> Hands | None:
    hands = Hands(
        *first_deal(groups, count, dice), request.order, modular=not request.may_be_integer
    )
    # A few lines stall for good, and are better dealt again than mended for long.
    return hands if mend(hands, dice, steps=count * min(8 + 4 * count, 80)) else None
