"""Guessing a log for every t from two instances. A guess proves nothing.

`checking/log_identities.py` checks it. Nothing here assumes that the faces are triangles.
"""

from collections.abc import Iterator, Sequence

from ..symbolic.kernel import Poly
from ..symbolic.polynomials import Polynomial, variable
from ..symbolic.programs import as_data
from .checking.log_identities import StretchData, TupleRun, slope

# A stretch has at least this many turns in both instances, each of at most this many entries.
LEAST_TURNS, MOST_IN_A_TURN = 4, 96

_Log = Sequence[int | str]


def through(first: int, second: int, t: int = 0) -> Poly:
    """Return the linear form that is `first` at this t, and `second` at the next."""
    return Poly({(): first - t * (second - first), ("t",): second - first})


def guessed_log(first: _Log, second: _Log, t: int = 0) -> list[TupleRun] | None:
    """Return runs that give these logs at this t and the next, or None if their shapes differ.

    The two logs must start at corresponding entries, and run the same way.
    """
    runs, folded = [], (_stretches(first), _stretches(second))
    if len(folded[0]) != len(folded[1]):
        return None
    for (entries, steps, turns), (later, later_steps, later_turns) in zip(*folded, strict=True):
        letters = [[x if isinstance(x, str) else None for x in turn] for turn in (entries, later)]
        if steps != later_steps or letters[0] != letters[1] or later_turns < turns:
            return None
        pairs = zip(entries, later, strict=True)
        forms = [x if isinstance(x, str) else through(x, int(y), t) for x, y in pairs]
        runs.append(TupleRun(tuple(forms), steps, through(turns, later_turns, t)))
    return runs


def in_parameter(x: Poly, name: str, start: int, period: int) -> Polynomial:
    """Return a linear form in t as one in the parameter, which is start + period·t."""
    return ((variable(name) - start) * slope(x)).over(period or 1) + x.constant


def stretch_data(run: TupleRun, name: str, start: int, period: int) -> str | StretchData:
    """Return a run of a log as the check reads it, in the parameter start + period·t."""
    *entries, turns = (
        x if isinstance(x, str) else as_data(in_parameter(x, name, start, period))
        for x in (*run.first, run.turns)
    )
    return StretchData(tuple(entries), run.steps, turns) if any(run.steps) else entries[0]


def falling(start: int) -> Iterator[int]:
    """Return start, start − 1, start − 2, start − 4, ..., while they are positive."""
    yield start
    gap = 1
    while gap < start:
        yield start - gap
        gap *= 2


def _stretches(log: _Log) -> list[tuple[_Log, tuple[int, ...], int]]:
    """Return the log as first turns, with their steps and counts. A lone entry has one turn."""
    # A letter is no number, so it is equal to nothing and ends every stretch.
    numbers = [float("nan") if isinstance(x, str) else x for x in log]
    found: list[tuple[_Log, tuple[int, ...], int]] = []
    start = 0
    while start < len(log):
        width, turns, left = 1, 1, len(log) - start
        for trial in range(1, min(MOST_IN_A_TURN, left // LEAST_TURNS) + 1):
            end = start + 2 * trial
            while end < len(log) and (
                numbers[end] + numbers[end - 2 * trial] == 2 * numbers[end - trial]
            ):
                end += 1
            if (end - start) // trial >= LEAST_TURNS:
                width, turns = trial, (end - start) // trial
                break
        places = range(start, start + width)
        steps = [int(numbers[j + width] - numbers[j]) if turns > 1 else 0 for j in places]
        found.append((log[start : start + width], tuple(steps), turns))
        start += width * turns
    return found
