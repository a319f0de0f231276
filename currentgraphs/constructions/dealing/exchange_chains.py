"""Chains of exchanges, which balance short lines.

A line with excess r exchanges an entry a for a - r. That balances it, and adds r to the line that
held a - r. A chain of such exchanges carries the excess to another unbalanced line, where the two
merge.
"""

from itertools import islice, product
from math import isqrt

from ..._support.randomness import RandomGenerator
from .assignment import Assignment

_MOST_ENTRIES_TRIED = 24
_MANY_LINES = 1000
# For each line that was reached: the line before it, the entries exchanged, and its new excess.
_Tree = dict[int, tuple[int, int, int, int]]


def exchange_along_chain(
    assignment: Assignment, line: int, partner: int | None, random: RandomGenerator
) -> bool:
    """Carry a line's excess to another unbalanced line, and return whether that succeeded.

    If no such line is in reach, the excess moves to a random line.
    """
    excess, reach = assignment.excesses[line], isqrt(assignment.count)
    # When excesses are few, the way to one of them is sought from both ends.
    back: _Tree = {}
    are_few, most, received = 2 * len(assignment.pending) < reach, assignment.count, excess
    if are_few and _is_large_variant(assignment) and not random.one_in(64):
        # A variant starts from bands, so a search from one end would take nearly all of its time.
        (partner, received), most = _best_receiver(assignment, line), 4 * reach
    if partner is not None and partner != line and are_few:
        back[partner] = -1, 0, 0, -received
        _search(assignment, back, {}, reach, random)
    tree: _Tree = {line: (-1, 0, 0, excess)}
    end = _search(assignment, tree, back, most, random)
    last = list(tree)[random.below(len(tree))] if end is None else end[0]
    chain = [] if end is None else [end[1]]
    while last != line:
        last, entry, _, _ = tree[last]
        chain.append(entry)
    chain.reverse()
    last = -1 if end is None else end[2]
    while last != partner and last in back:
        last, _, entry, _ = back[last]
        chain.append(entry)
    return all(_replace(assignment, entry) for entry in chain) and end is not None


def _is_large_variant(assignment: Assignment) -> bool:
    """Whether to search with more care. An ordinary array must stay what its seed has given."""
    return assignment.spacing > 1 and assignment.count > _MANY_LINES


def _best_receiver(assignment: Assignment, line: int) -> tuple[int | None, int]:
    """The line that can best take this one's excess r, and whether it should take r or -r.

    If no other line is unbalanced, it is one that holds ±r/2, and so can absorb r by a negation.
    """
    excesses, spacing = assignment.excesses, assignment.spacing
    excess = excesses[line]
    amounts = (excess, -excess) if assignment.has_free_signs else (excess,)
    if others := [other for other in assignment.pending if other != line and excesses[other]]:
        return min(product(others, amounts), key=lambda pair: abs(excesses[pair[0]] + pair[1]))
    for amount in amounts if assignment.has_free_signs else ():
        for card in range((amount - spacing) // 2 + 1, (amount + spacing + 1) // 2):
            if abs(card) <= assignment.largest and (place := assignment.place[card]) >= 0:
                return place // assignment.length, amount
    return None, excess


def _search(
    assignment: Assignment, tree: _Tree, back: _Tree, most: int, random: RandomGenerator
) -> tuple[int, int, int] | None:
    """Grow `tree` breadth first, until it reaches an unbalanced line or the tree `back`.

    Return the last line, the entry that it gives away, and the line of `back` reached, or -1.
    """
    entries, place, excesses = assignment.entries, assignment.place, assignment.excesses
    length, largest, modulus = assignment.length, assignment.largest, assignment.modulus
    free_signs, spacing = assignment.has_free_signs, assignment.spacing
    least, has_tags = -largest, spacing > 1
    # If illegal exchanges are rare, it is quicker to test only those that are made.
    often_illegal = not free_signs and 200 * assignment.crossing_length > assignment.count
    width = min(length, _MOST_ENTRIES_TRIED)
    offset = random.below(length - width + 1)
    negligible = modulus or largest // 16
    queue = list(tree)
    for line in islice(queue, most):
        (_, _, given_away, excess), first = tree[line], line * length + offset
        for a in entries[first : first + width]:
            if a == given_away:
                continue
            b = a - excess
            if b > largest or b < least:
                if not modulus:
                    continue
                b += modulus if b < 0 else -modulus
            there, passed = place[b], excess
            if there < 0:
                if not free_signs or place[-b] < 0:
                    continue
                if b == -a or (has_tags and abs(a + b) < spacing and assignment.are_opposite(a, b)):
                    return line, a, -1
                there, passed = place[-b], -excess
            other = there // length
            if other in tree or (often_illegal and not assignment.may_exchange(a, b)):
                continue
            if other in back and back[other][3] == -passed:
                if back[other][2] == entries[there] and _is_large_variant(assignment):
                    continue  # the two halves of the chain would need the same entry
                return line, a, other
            if not (met := excesses[other]):
                tree[other] = line, a, entries[there], passed
                queue.append(other)
            elif met * passed < 0 or abs(met + passed) <= negligible:
                return line, a, -1
    return None


def _replace(assignment: Assignment, a: int) -> bool:
    """Balance the line that holds `a` by replacing it, unless earlier exchanges prevent that."""
    place, length = assignment.place, assignment.length
    if place[a] < 0:
        return False
    b = assignment.reduced(a - assignment.excesses[place[a] // length])
    if (
        abs(a + b) < assignment.spacing
        and assignment.has_free_signs
        and assignment.are_opposite(a, b)
    ):
        assignment.negate_crossing(a)
    elif abs(b) > assignment.largest:
        return False
    elif place[b] >= 0 and assignment.may_exchange(a, b):
        assignment.exchange(a, b)
    elif assignment.has_free_signs and place[-b] >= 0:
        assignment.negate_crossing(a)
        assignment.negate_crossing(-b)
        assignment.exchange(-a, b)
    else:
        return False
    return True
