"""Cutting a run into runs that hold the same cells. No run has a negative length in the region."""

from collections.abc import Iterator
from math import gcd

from ...symbolic.forms import Form
from ..statements import ENTRY, Run
from .regions import Doubt, Region


def strided(region: Region, run: Run, stride: int) -> list[Run]:
    """Split a run into `stride` runs, each of which takes every stride-th cell."""
    if stride == 1 or run.length.equals(1):
        return [run]
    starts = min(stride, run.length.constant) if run.length.is_constant else stride
    region.spend(starts)
    return [
        run.sliced(start, region.floor(run.length + (stride - 1 - start), stride), stride)
        for start in range(starts)
    ]


def single_cells(region: Region, run: Run) -> list[Run]:
    if not run.length.is_constant:
        raise Doubt("a line has too many cells")
    return strided(region, run, run.length.constant)


def cut(region: Region, run: Run, part: int, at: Form) -> tuple[list[Run], list[Run]]:
    """The cells whose part is below `at`, and the rest. Each list has at most one run."""
    run = run.ascending(part)
    (first, step), last = run.parts[part], run.last(part)
    if region.value(first - at) >= 0:
        region.require(first - at)
        return [], [run]
    if region.value(last - at) < 0:
        region.require(at - last - 1)
        return [run], []
    below = region.floor(at - first + (step - 1), step)
    region.require(below)
    region.require(run.length - below)
    return [run.sliced(0, below)], [run.sliced(below, run.length - below)]


def reduced(region: Region, run: Run, part: int, low: Form, modulus: Form) -> Iterator[Run]:
    """The run with this part brought into low..low + modulus - 1. The modulus is positive."""
    first, step = run.parts[part]
    if modulus.is_constant and not (first.is_constant and run.last(part).is_constant):
        # The run wraps round any number of times, so it is split by residue instead.
        size = modulus.constant
        for piece in strided(region, run, size // gcd(size, step)):
            first = piece.parts[part].first
            yield piece.with_part(part, first - region.floor(first - low, size) * size, 0)
        return
    rest = [run.ascending(part)]
    while rest:
        region.spend(1)
        first, step = rest[0].parts[part]
        first -= modulus * (region.value(first - low) // region.value(modulus))
        region.require(first - low)
        within, rest = cut(region, rest[0].with_part(part, first, step), part, low + modulus)
        yield from within


def signed(region: Region, run: Run) -> list[Run]:
    """Cut a run by the sign of its entries, which becomes the weight of each piece."""
    zero = run.length * 0
    rest, above = cut(region, run, ENTRY, zero + 1)
    below, between = cut(region, rest[0], ENTRY, zero) if rest else ([], [])
    weighted = (below, -1), (between, 0), (above, 1)
    return [x._replace(weight=weight) for runs, weight in weighted for x in runs]
