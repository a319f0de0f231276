"""Choosing moves until every line sums to zero, or the steps run out."""

from ..._support.memory import collector_paused
from ..._support.progress import report
from .dice import Dice
from .hands import Hands
from .passing import pass_error_on
from .trading import change_signs, trade

_STEPS_BETWEEN_REPORTS = 64
_SMALL_ARRAY = 200
_MANY_ERRORS = 100


@collector_paused()
def mend(hands: Hands, dice: Dice, steps: int) -> bool:
    count, length, free_signs = hands.count, hands.length, hands.group_size == 1
    # A long line has so many subsets that a trade with any other will mend it.
    is_long = length + 3 >= hands.top.bit_length()
    # Where most rows meet most columns, few swaps are legal but those within a column.
    passes = length <= 24 or 4 * hands.group_size < count
    # Moves that make a new error must be rarer than errors meet.
    rarely = max(10, count // 3)
    for step in range(steps):
        if step % _STEPS_BETWEEN_REPORTS == 0:
            report(f"Dealing: at most {len(hands.suspects):,} of {count:,} lines to mend")
        if (line := _wrong_line(hands, dice)) is None:
            return True
        if passes and pass_error_on(hands, line, _wrong_line(hands, dice), dice):
            continue
        if (line := _wrong_line(hands, dice)) is None:
            return True
        other = _partner(hands, line, dice)
        alone, crowd = other == line, len(hands.suspects) > _MANY_ERRORS
        if not is_long and not dice.one_in(8 if crowd else 2):
            _stir(hands, line, other, dice)
        elif free_signs and dice.one_in(2 if alone or is_long else 8):
            change_signs(hands, line, dice)
        elif dice.one_in(rarely) and (free_signs or count * length < _SMALL_ARRAY):
            hands.negate_group(_any_entry(hands, line, dice))
        elif alone or dice.one_in(rarely):
            trade(hands, line, (line + 1 + dice.below(count - 1)) % count, dice)
        else:
            trade(hands, line, other, dice)
    return _wrong_line(hands, dice) is None


def _stir(hands: Hands, line: int, other: int, dice: Dice) -> None:
    """Give an error that is stuck another value, cheaply and without making a new one."""
    a, b = _any_entry(hands, line, dice), _any_entry(hands, other, dice)
    error, other_error = hands.totals[line], hands.totals[other]
    room = hands.modulus or max(abs(error), abs(other_error), hands.top // 2)
    if hands.group_size == 1 and abs(error - 2 * a) <= room:
        hands.negate_group(a)
    elif max(abs(error + b - a), abs(other_error + a - b)) <= room and hands.may_swap(a, b):
        hands.swap(a, b)


def _any_entry(hands: Hands, line: int, dice: Dice) -> int:
    return hands.entries[line * hands.length + dice.below(hands.length)]


def _wrong_line(hands: Hands, dice: Dice) -> int | None:
    suspects = hands.suspects
    while suspects:
        pick = dice.below(len(suspects))
        line = suspects[pick]
        if hands.totals[line]:
            return line
        suspects[pick] = suspects[-1]
        suspects.pop()
        hands.is_suspect[line] = False
    return None


def _partner(hands: Hands, line: int, dice: Dice) -> int:
    """Another wrong line, at best with an opposite error; or the line itself."""
    drawn = (_wrong_line(hands, dice) for _ in range(4))
    others = [other for other in drawn if other is not None and other != line]
    return min(others, key=lambda other: hands.totals[other] * hands.totals[line], default=line)
