"""Attempts at a whole array: the columns, then the rows, then their order."""

from itertools import product

import numpy as np

from ..._support.advice import option
from ..._support.randomness import RandomGenerator
from ..._support.vectors import Ints
from ...arrays.existence import Request, square
from ...arrays.operations import in_reading_order
from ...arrays.properties import ALWAYS_SIMPLE
from ...errors import NoConstruction
from ...graph import CurrentGraph
from ...kirchhoff import least_residues
from ..bands import BAND
from .assignment import Assignment
from .cards import Deck, cards_for, deck_for
from .initial_assignment import from_bands, initial_assignment
from .local_search import balance
from .non_zero_sums import with_non_zero_sums
from .simple_ordering import made_globally_simple

_ATTEMPTS_ON_A_BAND = 4
_LONGEST_FROM_A_BAND = 24


def dealt(request: Request) -> CurrentGraph:
    random = RandomGenerator(request.seed)
    attempts = _most_attempts(request)
    decks = [deck_for(request, modular=not request.may_be_integer)]
    if request.variant.fold > 1 and request.modular and request.may_be_integer:
        # The known obstacles do not rule out every λ-fold array that exists only mod v.
        decks.append(deck_for(request, modular=True))
    for deck, attempt in product(decks, range(attempts)):
        if request.variant.non_zero_sum:
            graph = with_non_zero_sums(request, random)
        else:
            graph = _attempt(request, deck, random, on_a_band=attempt < _ATTEMPTS_ON_A_BAND)
        if graph is not None and request.globally_simple:
            graph = made_globally_simple(graph, random)
        if graph is not None:
            return graph
    raise NoConstruction(
        f"Dealing found no {request} in {attempts} attempts. That does not mean that none "
        f"exists: try another {option('seed', None)}."
    )


def _most_attempts(request: Request) -> int:
    """Return how many deals to try. A small array gets more: it stalls often and costs little.

    A variant gets fewer, because it is likelier not to exist at all.
    """
    if request.variant:
        return min(max(100_000 // request.arcs, 6), 40 if min(request.s, request.t) < 3 else 300)
    return min(max(1_000_000 // request.arcs, 6), 3000)


def _attempt(
    request: Request, deck: Deck, random: RandomGenerator, on_a_band: bool
) -> CurrentGraph | None:
    # Short lines are the harder to balance, so they are made first.
    few, many = sorted((request.m, request.n))
    short = request.arcs // many
    # A long line of a band consists of regular zero-sum fours, which are hard to balance or order.
    patterned = short > (ALWAYS_SIMPLE if request.globally_simple else _LONGEST_FROM_A_BAND)
    on_a_band = on_a_band and request.relative == 1 and not patterned
    if on_a_band and not request.variant:
        band = BAND.make(square(many, short, modular=True))
        crossing = least_residues(band.current, request.order).reshape(many, short)
    else:
        cards = cards_for(request, deck)
        start = from_bands(cards, many, request.variant, deck, random) if on_a_band else None
        start = start or initial_assignment(cards[:, None], many, deck.may_negate, random)
        if (assignment := _balanced(start, deck, random)) is None:
            return None
        crossing = assignment.lines.astype(np.int64)
    start = initial_assignment(crossing, few, deck.may_negate, random)
    if (assignment := _balanced(start, deck, random)) is None:
        return None
    lines = np.arange(few).repeat(assignment.length)
    across = assignment.crossing_of(assignment.lines).ravel()
    rows, columns = (lines, across) if few == request.m else (across, lines)
    return in_reading_order(
        (request.m, request.n),
        rows,
        columns,
        deck.entries(assignment.lines.ravel().astype(np.int64)),
        modulus=deck.order if deck.modular else None,
        relative=request.relative,
        variant=request.variant,
    )


def _balanced(start: tuple[Ints, Ints], deck: Deck, random: RandomGenerator) -> Assignment | None:
    assignment = Assignment(*start, deck)
    count = assignment.count
    # With few lines the search can stall for good, so it is cut short and dealt again.
    return assignment if balance(assignment, random, steps=count * min(8 + 4 * count, 80)) else None
