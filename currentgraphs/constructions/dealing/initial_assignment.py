"""The initial assignment: every line gets its number of entries, and a sum that is small."""

import numpy as np

from ..._support.randomness import RandomGenerator
from ..._support.vectors import Ints, ranking
from ...arrays.existence import square
from ...graph.variants import Variant
from ..bands import BAND
from .cards import Deck

# A long line has entries enough to balance it, so only some of them are assigned greedily.
_GREEDY_ROUNDS = 32
_SWEEPS = 3
# With fewer lines than this, a band saves no time.
_SMALLEST_BAND = 32


def initial_assignment(
    crossing: Ints, count: int, may_negate: bool, random: RandomGenerator
) -> tuple[Ints, Ints]:
    """The crossing lines, shuffled and some negated, and the positions in them of each line."""
    height, length = crossing.shape
    crossing = crossing[random.permutation(height)[:, None], random.permutations(height, length)]
    if may_negate:
        crossing *= 1 - 2 * random.integers(height, 2)[:, None]
    entries, positions = crossing.ravel(), np.arange(crossing.size)
    excesses = entries.reshape(-1, count).sum(axis=0)
    # A round gives whole crossing lines to distinct lines, so any other matching is legal too.
    width = count // length * length
    for first in [*range(0, crossing.size, width)[:_GREEDY_ROUNDS]] * _SWEEPS:
        batch = positions[first : first + width]
        lines = np.arange(first, first + len(batch)) % count
        excesses[lines] -= entries[batch]
        if length == 1 and may_negate:
            batch[ranking(np.abs(excesses[lines]))] = batch[ranking(np.abs(entries[batch]))]
            entries[batch] = np.where(excesses[lines] > 0, -1, 1) * np.abs(entries[batch])
        else:
            batch[ranking(excesses[lines])] = batch[ranking(-entries[batch])]
        excesses[lines] += entries[batch]
    return entries.reshape(height, length), positions.reshape(-1, count).T


def from_bands(
    cards: Ints, count: int, variant: Variant, deck: Deck, random: RandomGenerator
) -> tuple[Ints, Ints] | None:
    """Return a nearly balanced first deal for a variant, made from a band, or None if too small.

    Most lines are λ copies of the rows of an integer band, or for a signed magic array the rows
    and their negatives. The largest entries are left over, and fill the other lines.
    """
    length, copies = len(cards) // count, 2 if variant.signed_magic else variant.fold
    side = count // copies // 4 * 4
    if length < 3 or side < max(length, _SMALLEST_BAND):
        return None
    band = BAND.make(square(side, length)).current
    if variant.signed_magic:
        lines = np.concatenate([band, -band]) * deck.spacing + 1
        sizes = np.abs(deck.entries(cards))
        rest = cards[(sizes == 0) | (sizes > len(band))]
        rest = rest[random.permutation(len(rest))]
    else:
        # An exchange keeps to one tag, so each line gets a mixture of tags.
        tags = (np.arange(copies)[:, None] + random.integers(len(band), copies)) % copies
        lines = (np.sign(band) * cards[(np.abs(band) - 1) * copies + tags]).ravel()
        rest = cards[len(lines) :] * (-1) ** np.arange(len(cards) - len(lines))
    return np.concatenate([lines, rest])[:, None], np.arange(len(cards)).reshape(count, length)
