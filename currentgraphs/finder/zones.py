"""The zones of a ladder, in which the currents zigzag as Youngs' do.

Kirchhoff's law makes the two rails of a ladder differ by a constant *flux* F. So one cyclic
sequence y decides everything: A[j, j+1] = y[j], A[j+1, j] = y[j] - F and
A[j, j] = F - y[j-1] - y[j]. A *zone* is the stretch p, q, p+1, q+1, ..., p+L of that sequence. Its
rails take four runs of values, and its 2L rungs take a fifth.
"""

from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple, TypeVar

from .._support.progress import report
from .._support.randomness import RandomGenerator
from ..kirchhoff import least_residues
from .exact_cover import CoverOption, ExactCover
from .tables import Trial, bitset, members

_STEPS_FOR_A_FLUX = 300
_Item = TypeVar("_Item")


class Zone(NamedTuple):
    """A zone p, q, ..., with the bitset of the values that it takes, or in an outline the units."""

    p: int
    q: int
    taken: int


class Zoning(NamedTuple):
    """A flux, and zones that share no value. In an *outline*, all are in units of L."""

    flux: int
    zones: tuple[Zone, ...]


def outlines(trial: Trial, random: RandomGenerator, doublings: int) -> list[Zoning]:
    """Return tilings of the units by period/2 zones: all of them, or a sample if they are many."""
    found: list[Zoning] = []
    for flux in range(1, trial.units + 1 if trial.request.modular else 2 * trial.units):
        zones = shuffled(list(_zone_outlines(trial, flux)), random)
        steps = ExactCover([CoverOption(members(x.taken)) for x in zones], trial.units).steps()
        tilings = filter(None, islice(steps, _STEPS_FOR_A_FLUX << doublings))
        found += [Zoning(flux, tuple(zones[x] for x in tiling)) for tiling in tilings]
    return found


def _zone_outlines(trial: Trial, flux: int) -> Iterator[Zone]:
    units = trial.units

    def unit(start: int) -> int:
        """The unit of the support that start..start+1 covers."""
        start = least_residues(start, 2 * units) if trial.request.modular else start
        return start if start >= 0 else -start - 1

    for p, q in product(range(-units, units), repeat=2):
        rungs = unit(flux - p - q - 2), unit(flux - p - q - 1)
        taken = {*rungs, unit(p), unit(q), unit(p - flux), unit(q - flux)}
        # Exchanging the rails gives the same zone, and the seam tries both ways.
        is_first = unit(p) < unit(p - flux)
        if len(taken) == 6 and max(taken) < units and max(rungs) % trial.subgroup_step and is_first:
            yield Zone(p, q, sum(1 << x for x in taken))


def zonings(trial: Trial, outline: Zoning, random: RandomGenerator) -> Iterator[Zoning]:
    """Yield the exact zonings that lie near an outline, at the L of the search."""
    reach = 1 + trial.seam // trial.period
    slack = trial.seam // (2 * trial.period)

    def near(units: int, shift: int) -> range:
        centre = trial.value_near(2 * units) + shift
        return range(centre - reach, centre + reach + 1)

    for flux in shuffled(list(near(outline.flux, 0)), random):
        options = [
            [
                Zone(p, q, taken)
                for p, q in product(near(zone.p, slack), near(zone.q, slack))
                if (taken := _taken(trial, flux, p, q))
            ]
            for zone in outline.zones
        ]
        yield from (Zoning(flux, x) for x in _packings([shuffled(x, random) for x in options]))


def _packings(options: list[list[Zone]]) -> Iterator[tuple[Zone, ...]]:
    if not options:
        yield ()
        return
    report()
    for zone in options[0]:
        others = [[x for x in later if not x.taken & zone.taken] for later in options[1:]]
        if all(others):
            yield from ((zone, *rest) for rest in _packings(others))


def _taken(trial: Trial, flux: int, p: int, q: int) -> int:
    """The absolute values of a zone, or 0 if one is repeated or is not in the support."""
    length, left = trial.length, trial.support
    rails = (p, length + 1), (p - flux, length + 1), (q, length), (q - flux, length)
    for start, count in *rails, (p + q - flux, 2 * length):
        first, last = trial.reduced(start), trial.reduced(start + count - 1)
        run = bitset(min(abs(first), abs(last)), 1, count)
        if first * last <= 0 or run & ~left:
            return 0
        left ^= run
    return trial.support ^ left


def shuffled(items: list[_Item], random: RandomGenerator) -> list[_Item]:
    return [items[i] for i in random.permutation(len(items)).tolist()]
