"""Counting and listing by exhaustive search, on NumPy alone."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import Any

from .._support.advice import option
from .._support.limits import DEFAULT_TIME_LIMIT, MAX_EXHAUSTED_ARCS, is_index
from .._support.progress import report, time_limited
from ..arrays.existence import obstacle, request_of
from ..catalogue.plans import build_request
from ..errors import BadArgument, Impossible, NoConstruction, OutOfTime, TooLarge
from ..graph import CurrentGraph
from .backtracking import completion_batches
from .classes import class_batches
from .completion import completion_problem
from .conditions import Batch
from .exact_covers import MAX_ENTRIES

MAX_LISTED = 100_000
_MOST_ARCS_FOR_A_WITNESS = 10_000


def count(
    *subject: Any,
    modular: bool = False,
    shiftable: bool = False,
    relative: int | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> int:
    """Count the arrays of a size, or the completions of a partial array or graph.

    For a size, the search finds every partition of the support into zero-sum columns, and for each
    of them every choice of signs and partition into rows.

    Parameters
    ----------
    *subject : int, or one graph or array
        A size, as n and k or as m, n, s and t: arrays are counted up to permuting rows, permuting
        columns and negation. Or what :func:`solve` takes: every completion counts.
    modular : bool, default False
        Take sums mod v. The count then includes the integer arrays.
    shiftable, relative, time_limit
        As for :func:`solve`.

    Returns
    -------
    int

    Raises
    ------
    NoConstruction
        If the time runs out, or a size has more than 32 entries. The message has a lower bound.

    Examples
    --------
    >>> count(4, 3), count(3, 4, 4, 3, modular=True)
    (12, 20)
    """
    try:
        return exhaust(subject, modular, shiftable, relative, time_limit, listed=False)[0]
    except Impossible:
        return 0


def solve_all(
    *subject: Any,
    modular: bool = False,
    shiftable: bool = False,
    relative: int | None = None,
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> list[CurrentGraph]:
    """List what :func:`count` counts: the canonical array of each class, or every completion.

    Parameters
    ----------
    *subject, modular, shiftable, relative, time_limit
        As for :func:`count`.

    Returns
    -------
    list of CurrentGraph
        At most 100,000; more raise TooLarge.

    Examples
    --------
    >>> [len(solve_all(3, 3, modular=modular)) for modular in (False, True)]
    [0, 6]
    """
    try:
        return exhaust(subject, modular, shiftable, relative, time_limit, listed=True)[1]
    except Impossible:
        return []


def exhaust(
    subject: tuple[Any, ...],
    modular: bool,
    shiftable: bool,
    relative: int | None,
    time_limit: float,
    *,
    listed: bool,
) -> tuple[int, list[CurrentGraph]]:
    """The number of solutions, and the solutions if `listed`. With none, raise Impossible."""
    kept, total, graphs = [], 0, []
    try:
        with time_limited(time_limit):
            for batch in _batches(subject, modular, shiftable, relative):
                total += batch.count
                if listed and total > MAX_LISTED:
                    raise TooLarge(f"There are more than {MAX_LISTED:,}, the most that are listed.")
                if listed and batch.count:
                    kept.append(batch)
                report(f"Counting: {total:,} so far")
            for graph in chain.from_iterable(batch.graphs() for batch in kept):
                graphs.append(graph)
                report(f"Listing: {len(graphs):,} of {total:,}")
    except OutOfTime:
        work, bound = ("list", "") if graphs else ("search", "at least ")
        raise OutOfTime(
            f"The {work} was not finished in {float(time_limit):g} s. "
            f"There are {bound}{total}. Try a longer {option('time_limit', None)}."
        ) from None
    if total == 0:
        raise Impossible("There are none: the search was exhaustive.")
    return total, graphs


def _batches(
    subject: tuple[Any, ...], modular: bool, shiftable: bool, relative: int | None
) -> Iterator[Batch]:
    if len(subject) != 1:
        relative = 1 if relative is None else relative
        return _of_a_size(subject, modular=modular, shiftable=shiftable, relative=relative)
    if is_index(subject[0]):
        raise BadArgument("Give two numbers, N K, or four, M N S T, or one graph or array.")
    problem = completion_problem(subject[0], modular, shiftable, relative, MAX_EXHAUSTED_ARCS)
    return completion_batches(*problem)


def _of_a_size(size: tuple[int, ...], **options: Any) -> Iterator[Batch]:
    request = request_of(size, **options)
    if reason := obstacle(request):
        raise Impossible(reason)
    if request.arcs <= MAX_ENTRIES:
        return class_batches(request)
    known = 0
    if request.arcs <= _MOST_ARCS_FOR_A_WITNESS:
        with suppress(NoConstruction):
            build_request(request, None)
            known = 1
    raise NoConstruction(
        f"An exhaustive search is out of reach past {MAX_ENTRIES} entries, and {request} has "
        f"{request.arcs:,}. There are at least {known}."
    )
