"""Showing that progressions never meet: no cell is filled twice."""

from collections import Counter, defaultdict
from math import gcd

from ...symbolic.forms import Form, Progression
from ..statements import Run
from .covers import Cover, clusters
from .cutting import single_cells
from .regions import Doubt, Region

_FILLED_TWICE = "a cell is filled twice"


def require_nonzero(region: Region, terms: Progression, length: Form, doubt: str) -> None:
    divisor = gcd(terms.step, *terms.first.slopes)
    if divisor and terms.first.constant % divisor:
        return
    low, high = terms.first, terms.term(length - 1)
    low, high = (low, high) if terms.step >= 0 else (high, low)
    if region.value(low) > 0:
        region.require(low - 1)
    elif region.value(high) < 0:
        region.require(-high - 1)
    else:
        # The terms pass zero, and for some residue of the variables they land on it.
        region.require(-low)
        region.require(high)
        raise Doubt(doubt)


def require_distinct_cells(region: Region, runs: list[Run], part: int) -> None:
    """Show that no cell is filled twice. The lines of `part` must have a fixed number of cells."""
    moving = [
        x for run in runs for x in ([run] if run.parts[part].step else single_cells(region, run))
    ]
    for cluster in clusters(region, moving, part):
        for _, spans in cluster.by_residue():
            _require_apart(region, Cover(region, spans), 1 - part)


def _require_apart(region: Region, cover: Cover, crossing: int) -> None:
    """Show that no two spans, seen as segments in the plane, share a cell.

    Parallel segments are compared by sorting, and the others pair by pair.
    """
    slopes = Counter(x.run.parts[crossing].step for x in cover.spans if not x.run.length.equals(1))
    usual = max(slopes, key=slopes.__getitem__, default=0)
    segments = []
    for span, stretches in zip(cover.spans, cover.ranges, strict=True):
        first, slope = span.run.parts[crossing]
        slope = usual if span.run.length.equals(1) else slope
        segments.append((stretches, Progression(first - span.start * slope, slope)))
    segments.sort(key=lambda segment: segment[0].start)
    parallels = defaultdict(list)
    for stretches, (intercept, slope) in segments:
        parallels[slope].append((stretches, intercept))
    for parallel in parallels.values():
        _, places = region.ranked((intercept for _, intercept in parallel), gap=1)
        reach: dict[int, int] = {}
        for stretches, intercept in parallel:
            if stretches.start < reach.get(places[intercept], 0):
                raise Doubt(_FILLED_TWICE)
            reach[places[intercept]] = stretches.stop
    met: dict[int, list[tuple[range, Progression]]] = defaultdict(list)
    for stretches, line in segments:
        for slope in met.keys() - {line.step}:
            met[slope] = [other for other in met[slope] if other[0].stop > stretches.start]
            region.spend(1 + len(met[slope]))
            for others, other in met[slope]:
                start, stop = (
                    cover.ends[stretches.start],
                    cover.ends[min(stretches.stop, others.stop)],
                )
                gaps = Progression(line.term(start) - other.term(start), line.step - slope)
                require_nonzero(region, gaps, stop - start, _FILLED_TWICE)
        met[line.step].append((stretches, line))
