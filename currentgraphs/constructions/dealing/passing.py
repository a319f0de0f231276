"""Passing an error on, which mends short lines.

A line that is wrong by r swaps an entry a for a - r. That mends it, and makes the line that held
a - r wrong by r. A chain of such swaps carries the error to another wrong line, where they merge.
"""

from itertools import islice
from math import isqrt

from .dice import Dice
from .hands import Hands

_MOST_ENTRIES_TRIED = 24
# For each line that was reached: the line before it, the entries that they swap, and its new error.
_Trail = dict[int, tuple[int, int, int, int]]


def pass_error_on(hands: Hands, line: int, partner: int | None, dice: Dice) -> bool:
    """Whether the error met another. If there is none in reach, it moves at random."""
    error, reach = hands.totals[line], isqrt(hands.count)
    # When errors are few, the way to one of them is sought from both ends.
    back: _Trail = {}
    if partner is not None and partner != line and 2 * len(hands.suspects) < reach:
        back[partner] = -1, 0, 0, -error
        _search(hands, back, {}, reach, dice)
    trail: _Trail = {line: (-1, 0, 0, error)}
    end = _search(hands, trail, back, hands.count, dice)
    last = list(trail)[dice.below(len(trail))] if end is None else end[0]
    chain = [] if end is None else [end[1]]
    while last != line:
        last, entry, _, _ = trail[last]
        chain.append(entry)
    chain.reverse()
    last = -1 if end is None else end[2]
    while last != partner and last in back:
        last, _, entry, _ = back[last]
        chain.append(entry)
    return all(_give_up(hands, entry) for entry in chain) and end is not None


def _search(
    hands: Hands, trail: _Trail, back: _Trail, most: int, dice: Dice
) -> tuple[int, int, int] | None:
    """Breadth first: a line, and the entry by which its error gets to a wrong line or to `back`."""
    entries, place, totals = hands.entries, hands.place, hands.totals
    length, top, modulus = hands.length, hands.top, hands.modulus
    free_signs = hands.group_size == 1
    # Where few swaps are illegal, it is quicker to find out when one is made.
    crowded = not free_signs and 200 * hands.group_size > hands.count
    width = min(length, _MOST_ENTRIES_TRIED)
    offset = dice.below(length - width + 1)
    harmless = modulus or top // 16
    queue = list(trail)
    for line in islice(queue, most):
        (_, _, lost, error), first = trail[line], line * length + offset
        for a in entries[first : first + width]:
            if a == lost:
                continue
            b = a - error
            if not -top <= b <= top:
                if not modulus:
                    continue
                b += modulus if b < 0 else -modulus
            there, passed = place[b], error
            if there < 0:
                if not free_signs or place[-b] < 0:
                    continue
                if b == -a:
                    return line, a, -1
                there, passed = place[-b], -error
            other = there // length
            if other in trail or (crowded and not hands.may_swap(a, b)):
                continue
            if other in back and back[other][3] == -passed:
                return line, a, other
            if not (met := totals[other]):
                trail[other] = line, a, entries[there], passed
                queue.append(other)
            elif met * passed < 0 or abs(met + passed) <= harmless:
                return line, a, -1
    return None


def _give_up(hands: Hands, a: int) -> bool:
    """Mend the line that holds `a` by replacing it, unless earlier swaps have spoilt that."""
    place, length = hands.place, hands.length
    if place[a] < 0:
        return False
    b = hands.reduced(a - hands.totals[place[a] // length])
    if b == -a and hands.group_size == 1:
        hands.negate_group(a)
    elif abs(b) > hands.top:
        return False
    elif place[b] >= 0 and hands.may_swap(a, b):
        hands.swap(a, b)
    elif hands.group_size == 1 and place[-b] >= 0:
        hands.negate_group(a)
        hands.negate_group(-b)
        hands.swap(-a, b)
    else:
        return False
    return True
