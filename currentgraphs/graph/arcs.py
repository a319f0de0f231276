"""Checking and normalising the columns that a graph is made from."""

from collections.abc import Sequence
from itertools import cycle, pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._support.vectors import CACHEFUL, Ints, are_distinct, frozen, ranking, span
from ..errors import BadArgument

Flags = NDArray[np.bool_]
_FEW_ARCS = 12


def count_vertices(
    tails: tuple[int, int], heads: tuple[int, int], sizes: dict[str, int | None]
) -> int:
    stated = {name: size for name, size in sizes.items() if size is not None}
    if len(set(stated.values())) > 1:
        raise BadArgument(f"The arguments disagree on the number of vertices: {stated}.")
    lowest, highest = min(tails[0], heads[0]), max(tails[1], heads[1])
    count = next(iter(stated.values()), highest + 1)
    if lowest < 0 or highest >= count:
        stray = lowest if lowest < 0 else highest
        raise BadArgument(f"An arc ends at vertex {stray}, outside 0..{count - 1}.")
    return count


def from_rows(tail: Ints, head: Ints, current: Ints, m: int) -> tuple[Ints, Ints, Ints]:
    """Each arc turned to run from one of the first m vertices."""
    within = np.flatnonzero((tail < m) == (head < m))
    if len(within):
        raise BadArgument(f"Arc {within[0]} does not join a row to a column.")
    tail, head, current = reversed_where(tail >= m, tail, head, current)
    return frozen(tail), frozen(head), frozen(current)


def reversed_where(turn: Flags, tail: Ints, head: Ints, current: Ints) -> tuple[Ints, Ints, Ints]:
    return np.where(turn, head, tail), np.where(turn, tail, head), np.where(turn, -current, current)


def first_parallel(tail: Ints, head: Ints, degrees: Ints) -> tuple[int, int] | None:
    """The least (tail, head) of two parallel arcs, or None."""
    cuts, reach = [0, len(tail)], len(tail)
    if len(tail) and (tail[1:] >= tail[:-1]).all():
        # Arcs that are in order of tail can be taken a cacheful at a time.
        cuts[1:1] = np.searchsorted(tail, tail[CACHEFUL::CACHEFUL]).tolist()
        reach = int(degrees[: tail[-1] + 1].max())
    for start, end in pairwise(cuts):
        pairs = tail[start:end] * len(degrees)
        pairs += head[start:end]
        # Where a tail has few arcs, comparing each with the next few is quicker than sorting.
        if reach <= _FEW_ARCS and not any((pairs[i:] == pairs[:-i]).any() for i in range(1, reach)):
            continue
        pairs.sort(kind="stable")  # a merge sort, as built arcs are nearly in order
        if len(repeats := pairs[1:][pairs[1:] == pairs[:-1]]):
            return divmod(int(repeats[0]), len(degrees))
    return None


def dart_vertices(tail: Ints, head: Ints) -> Ints:
    """Dart 2i is arc i seen from its tail, and dart 2i + 1 is the same arc seen from its head."""
    return np.stack([tail, head], axis=1).ravel()


def by_vertex(rotation: Ints, tail: Ints, head: Ints) -> Ints:
    """Sort the darts by vertex, keeping their order round each vertex."""
    count = 2 * len(tail)
    if len(rotation) != count or span(rotation) != (0, count - 1) or not are_distinct(rotation):
        raise BadArgument(f"rotation must hold each of the darts 0..{count - 1} once.")
    return frozen(rotation[ranking(dart_vertices(tail, head)[rotation])])


def arc_flags(name: str, values: ArrayLike | None, count: int) -> Flags | None:
    """A read-only truth value for each arc, or None if none is true."""
    if values is None:
        return None
    try:
        given = np.asarray(values)
    except ValueError:
        given = np.empty((0, 0))
    if given.shape != (count,) or not (given.dtype == bool or np.isin(given, (0, 1)).all()):
        raise BadArgument(f"{name} must hold True or False for each of the {count} arcs.")
    flags = given.astype(bool)
    flags.flags.writeable = False
    return flags if flags.any() else None


def vertex_places(positions: ArrayLike) -> NDArray[np.float64]:
    """A read-only row (x, y) for each vertex."""
    try:
        places = np.array(positions, dtype=np.float64)
    except (ValueError, TypeError, OverflowError):
        places = np.empty(0)
    if places.shape[1:] != (2,) or not np.isfinite(places).all():
        raise BadArgument("positions must hold two finite numbers for each vertex.")
    places.flags.writeable = False
    return places


def vortex_letters(vortices: Sequence[str], degrees: Ints) -> tuple[str, ...] | None:
    """Normalise each vertex's letters: none, one, or one for each corner if they differ."""
    texts = [str(text or "") for text in vortices]
    for vertex, text in enumerate(texts):
        if text:
            letters = text.split()
            if len(letters) not in (0, 1, degrees[vertex]):
                raise BadArgument(
                    f"The vortex {text!r} needs one letter, or one for each of its "
                    f"{degrees[vertex]} corners."
                )
            texts[vertex] = " ".join(letters if len(set(letters)) > 1 else letters[:1])
    return tuple(texts) if any(texts) else None


def corner_letters(
    rotation: Ints, starts: Sequence[int], vortices: Sequence[str] | None
) -> dict[int, str]:
    """The letter on the corner before each dart of a vortex."""
    letters: dict[int, str] = {}
    for vertex, text in enumerate(vortices or ()):
        if text:
            darts = rotation[starts[vertex] : starts[vertex + 1]].tolist()
            letters |= zip(darts, cycle(text.split()), strict=False)
    return letters
