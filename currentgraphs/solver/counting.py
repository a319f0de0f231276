"""Counting and listing by exhaustive search, on NumPy alone."""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from .._support.limits import is_index
from .._support.progress import report
from ..catalogue import build_request
from ..errors import BadArgument, Impossible, NoConstruction, OutOfTime, TooLarge
from ..existence import obstacle, request_of
from ..graph import CurrentGraph
from .classes import class_batches
from .completion import completion_problem
from .exact_covers import MAX_SIZES
from .fillings import filling_batches
from .rules import Batch
from .search import DEFAULT_TIME_LIMIT, Deadline

MAX_LISTED = 100_000
_MOST_ARCS_FOR_A_WITNESS = 10_000


def count(
    *subject: Any,
    modular: bool = False,
    shiftable: bool = False,
    relative: int | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> int:
    """The number of arrays of a size, or of the completions of one partial graph or array.

    Arrays of a size are counted up to permuting rows, permuting columns and negation. A modular
    count includes the integer arrays. A search that is not exhaustive raises NoConstruction.

    >>> count(4, 3), count(3, 4, 4, 3, modular=True)
    (12, 20)
    """
    try:
        return sum(x.count for x in batches(subject, modular, shiftable, relative, time_limit))
    except Impossible:
        return 0


def solve_all(
    *subject: Any,
    modular: bool = False,
    shiftable: bool = False,
    relative: int | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> list[CurrentGraph]:
    """What `count` counts: the canonical array of each class, or every completion.

    >>> [len(solve_all(3, 3, modular=modular)) for modular in (False, True)]
    [0, 6]
    """
    try:
        return listing(batches(subject, modular, shiftable, relative, time_limit))
    except Impossible:
        return []


def listing(found: Iterator[Batch]) -> list[CurrentGraph]:
    kept, total = [], 0
    for batch in found:
        kept += [batch] * (batch.count > 0)
        if (total := total + batch.count) > MAX_LISTED:
            raise TooLarge(f"There are more than {MAX_LISTED:,}, the most that are listed.")
    return [graph for batch in kept for graph in batch.graphs()]


def batches(
    subject: tuple[Any, ...],
    modular: bool,
    shiftable: bool,
    relative: int | None,
    time_limit: float,
) -> Iterator[Batch]:
    """All that there are. Impossible gives a reason why there are none."""
    deadline, total = Deadline(time_limit), 0
    if len(subject) == 1 and is_index(subject[0]):
        raise BadArgument("Give two numbers, N K, or four, M N S T, or one graph or array.")
    if len(subject) == 1:
        found = filling_batches(
            *completion_problem(subject[0], modular, shiftable, relative), deadline
        )
    else:
        found = _of_a_size(
            subject,
            deadline,
            modular=modular,
            shiftable=shiftable,
            relative=1 if relative is None else relative,
        )
    try:
        for batch in found:
            total += batch.count
            report(f"Counting: {total:,} so far")
            yield batch
    except OutOfTime:
        raise OutOfTime(
            f"The search was not finished in {deadline.time_limit:g} s. "
            f"There are at least {total}. Try a longer --time-limit."
        ) from None
    if total == 0:
        raise Impossible("There are none: the search was exhaustive.")


def _of_a_size(size: tuple[int, ...], deadline: Deadline, **options: Any) -> Iterator[Batch]:
    request = request_of(size, **options)
    if reason := obstacle(request):
        raise Impossible(reason)
    if request.arcs <= MAX_SIZES:
        return class_batches(request, deadline)
    known = 0
    if request.arcs <= _MOST_ARCS_FOR_A_WITNESS:
        with suppress(NoConstruction):
            build_request(request, None)
            known = 1
    raise NoConstruction(
        f"An exhaustive search is out of reach past {MAX_SIZES} entries, and {request} has "
        f"{request.arcs:,}. There are at least {known}."
    )
