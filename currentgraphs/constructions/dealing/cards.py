"""The cards that are dealt: a distinct number for each entry, even where entries are equal.

A card is `spacing` times its entry, plus a small tag that tells the copies of an entry apart. The
negative of a card is a card of the negative entry. In an ordinary array, a card is just its entry.
"""

from typing import NamedTuple, TypeVar

import numpy as np

from ..._support.vectors import Ints
from ...arrays.existence import Request
from ...kirchhoff import required_currents

_Cards = TypeVar("_Cards", int, Ints)


class Deck(NamedTuple):
    """How cards stand for entries: the `spacing` of the cards, and the `order` of the group."""

    spacing: int
    order: int
    modular: bool
    may_negate: bool

    def entries(self, cards: _Cards) -> _Cards:
        return cards if self.spacing == 1 else (cards + self.spacing // 2) // self.spacing


def deck_for(request: Request, modular: bool) -> Deck:
    variant = request.variant
    spacing = 3 if variant.signed_magic else variant.fold | 1
    return Deck(spacing, request.order, modular, may_negate=not variant.signed_magic)


def cards_for(request: Request, deck: Deck) -> Ints:
    """A card for each entry. None is 0, and no two have the same absolute value."""
    entries = required_currents(request.arcs, request.relative, request.variant)
    if deck.spacing == 1:
        return entries
    if request.variant.signed_magic:
        return entries * deck.spacing + 1
    # The tags are symmetric about 0. The copies of v/2 get the negative ones, so stay in range.
    tags = np.arange(request.arcs) - entries.searchsorted(entries) - deck.spacing // 2
    if request.variant.fold % 2 == 0:
        tags[tags >= 0] += 1
    return entries * deck.spacing + tags
