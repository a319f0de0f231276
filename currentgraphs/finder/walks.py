"""The seams of a ladder: a closed walk through every zone that uses each value that is left."""

from itertools import islice
from typing import NamedTuple

from .exact_cover import CoverOption, ExactCover
from .tables import Trial, members
from .zones import Zoning


class RailStretch(NamedTuple):
    """A part of the sequence y: one term, or a zone that goes `first`, `second`, ..., `last`."""

    first: int
    last: int
    second: int | None = None


def closed_walk(trial: Trial, zoning: Zoning, budget: int) -> list[RailStretch] | None:
    """The sequence y, from the first zone on. None if backtracking finds none in `budget` steps."""
    flux, left = zoning.flux, trial.support
    for zone in zoning.zones:
        left ^= zone.taken
    # The items to use are the absolute values that are left, and then the zones.
    values = members(left)
    item_of = {sign * x: item for item, x in enumerate(values) for sign in (1, -1)}
    terms = list(item_of)
    if trial.request.modular:
        item_of |= {x + laps * trial.order: item_of[x] for x in terms for laps in (-1, 1)}
    needs: dict[RailStretch, tuple[int, ...]] = {
        RailStretch(y, y): (item_of[y], item_of[y - flux])
        for y in terms
        if item_of.get(y - flux, item_of[y]) != item_of[y]
    }
    start = len(needs)
    if start < 2 * (trial.seam - len(zoning.zones)):
        return None
    for number, zone in enumerate(zoning.zones):
        ways = _ways_through(trial, flux, zone.p, zone.q)
        needs |= dict.fromkeys(ways if number else ways[:1], (len(values) + number,))
    stretches, items = list(needs), list(needs.values())
    firsts = [x.first for x in stretches]
    # A link is a rung from one stretch to the next.
    links = [
        CoverOption((rung,), (before, after))
        for before, stretch in enumerate(stretches)
        for after, first in enumerate(firsts)
        if (rung := item_of.get(flux - stretch.last - first)) is not None
        and len({rung, *items[before], *items[after]}) > len(items[before] + items[after])
    ]
    steps = ExactCover(links, len(values) + len(zoning.zones), items).steps()
    if (cycle := next(filter(None, islice(steps, budget)), None)) is None:
        return None
    following = {links[x].ends[0]: links[x].ends[1] for x in cycle}
    walk = [start]
    while following[walk[-1]] != start:
        walk.append(following[walk[-1]])
    return [stretches[number] for number in walk]


def _ways_through(trial: Trial, flux: int, p: int, q: int) -> list[RailStretch]:
    """Return the four ways to walk a zone: in either direction, with either rail as y."""
    end = p + trial.length
    ways = [(p, end, q), (end, p, q + trial.length - 1)]
    ways += [(flux - first, flux - last, flux - second) for first, last, second in ways]
    return [RailStretch(*map(trial.reduced, way)) for way in ways]
