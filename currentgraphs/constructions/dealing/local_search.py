"""The local search: choose moves until every line is balanced, or the steps run out."""

from ..._support.memory import collector_paused
from ..._support.progress import report
from ..._support.randomness import RandomGenerator
from .assignment import Assignment
from .exchange_chains import exchange_along_chain
from .subset_exchanges import change_signs, exchange_subset

_STEPS_BETWEEN_REPORTS = 64
_SMALL_ARRAY = 200
_MANY_UNBALANCED = 100


@collector_paused()
def balance(assignment: Assignment, random: RandomGenerator, steps: int) -> bool:
    count, length, free_signs = assignment.count, assignment.length, assignment.has_free_signs
    may_unbalance = free_signs or (assignment.deck.may_negate and count * length < _SMALL_ARRAY)
    # A long line has so many subsets that an exchange with any other will balance it.
    is_long = length + 3 >= (assignment.deck.order // 2).bit_length()
    # Where most rows meet most columns, few exchanges are legal but those within a column.
    uses_chains = length <= 24 or 4 * assignment.crossing_length < count
    # Moves that unbalance a line must be rarer than those that merge two excesses.
    rarely = max(10, count // 3)
    for step in range(steps):
        if step % _STEPS_BETWEEN_REPORTS == 0:
            report(f"Dealing: at most {len(assignment.pending):,} of {count:,} lines to mend")
        if (line := _unbalanced_line(assignment, random)) is None:
            return True
        if uses_chains and exchange_along_chain(
            assignment, line, _unbalanced_line(assignment, random), random
        ):
            continue
        if (line := _unbalanced_line(assignment, random)) is None:
            return True
        other = _partner(assignment, line, random)
        alone, many_left = other == line, len(assignment.pending) > _MANY_UNBALANCED
        if not is_long and not random.one_in(8 if many_left else 2):
            _perturb(assignment, line, other, random)
        elif free_signs and random.one_in(2 if alone or is_long else 8):
            change_signs(assignment, line, random)
        elif random.one_in(rarely) and may_unbalance:
            assignment.negate_crossing(_any_entry(assignment, line, random))
        elif alone or random.one_in(rarely):
            exchange_subset(assignment, line, (line + 1 + random.below(count - 1)) % count, random)
        else:
            exchange_subset(assignment, line, other, random)
    return _unbalanced_line(assignment, random) is None


def _perturb(assignment: Assignment, line: int, other: int, random: RandomGenerator) -> None:
    """Change an excess that is stuck, cheaply and without unbalancing a third line."""
    a, b = _any_entry(assignment, line, random), _any_entry(assignment, other, random)
    excess, other_excess = assignment.excesses[line], assignment.excesses[other]
    bound = assignment.modulus or max(abs(excess), abs(other_excess), assignment.largest // 2)
    exchanged = max(abs(excess + b - a), abs(other_excess + a - b))
    if assignment.has_free_signs and abs(excess - 2 * a) <= bound:
        assignment.negate_crossing(a)
    elif exchanged <= bound and assignment.may_exchange(a, b):
        assignment.exchange(a, b)


def _any_entry(assignment: Assignment, line: int, random: RandomGenerator) -> int:
    return assignment.entries[line * assignment.length + random.below(assignment.length)]


def _unbalanced_line(assignment: Assignment, random: RandomGenerator) -> int | None:
    pending = assignment.pending
    while pending:
        pick = random.below(len(pending))
        line = pending[pick]
        if assignment.excesses[line]:
            return line
        pending[pick] = pending[-1]
        pending.pop()
        assignment.is_pending[line] = False
    return None


def _partner(assignment: Assignment, line: int, random: RandomGenerator) -> int:
    """Another unbalanced line, preferably of the other sign. If none is drawn, the line itself."""
    drawn = (_unbalanced_line(assignment, random) for _ in range(4))
    others = [other for other in drawn if other is not None and other != line]
    excesses = assignment.excesses
    return min(others, key=lambda other: excesses[other] * excesses[line], default=line)
