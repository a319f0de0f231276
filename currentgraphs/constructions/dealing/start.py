"""The first deal: every line gets its number of entries, and a sum that is small."""

import numpy as np

from ..._support.vectors import Ints, ranking
from .dice import Dice

# A long line has entries enough to mend it, so only some of them are dealt with care.
_CAREFUL_ROUNDS = 32
_SWEEPS = 3


def first_deal(groups: Ints, count: int, dice: Dice) -> tuple[Ints, Ints]:
    """The groups, shuffled and some negated, and for each line where its entries are in them."""
    height, size = groups.shape
    groups = groups[dice.permutation(height)[:, None], dice.permutations(height, size)]
    groups *= 1 - 2 * dice.many(height, 2)[:, None]
    entries, seats = groups.ravel(), np.arange(groups.size)
    totals = entries.reshape(-1, count).sum(axis=0)
    # A round is whole groups that went to different lines, so any other matching is legal too.
    width = count // size * size
    for first in [*range(0, groups.size, width)[:_CAREFUL_ROUNDS]] * _SWEEPS:
        batch = seats[first : first + width]
        lines = np.arange(first, first + len(batch)) % count
        totals[lines] -= entries[batch]
        if size == 1:
            batch[ranking(np.abs(totals[lines]))] = batch[ranking(np.abs(entries[batch]))]
            entries[batch] = np.where(totals[lines] > 0, -1, 1) * np.abs(entries[batch])
        else:
            batch[ranking(totals[lines])] = batch[ranking(-entries[batch])]
        totals[lines] += entries[batch]
    return entries.reshape(height, size), seats.reshape(-1, count).T
