"""How runs cover the integers by one of their parts: rows, columns or absolute values."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate, pairwise
from math import lcm
from typing import NamedTuple

from ...symbolic.forms import Form, Progression
from ..statements import Run
from .cutting import strided
from .regions import Region


class Span(NamedTuple):
    """A run whose part is origin + residue + period·p for start ≤ p < stop.

    If the run `stays`, that part is the same in all its cells.
    """

    residue: int
    start: Form
    stop: Form
    run: Run
    stays: bool


class Cluster(NamedTuple):
    """Runs that interleave or overlap, each split to have the step `period`."""

    origin: Form
    period: int
    spans: list[Span]

    def by_residue(self) -> Iterator[tuple[Progression, list[Span]]]:
        classes = defaultdict(list)
        for span in self.spans:
            classes[span.residue].append(span)
        for residue in sorted(classes):
            yield Progression(self.origin + residue, self.period), classes[residue]


def clusters(region: Region, runs: Iterable[Run], part: int) -> Iterator[Cluster]:
    """Group the runs into clusters, each of which lies wholly past those before it."""
    ordered = [run.ascending(part) for run in runs]
    ordered.sort(key=lambda run: region.value(run.parts[part].first))
    region.spend(len(ordered))
    firsts, lasts = [x.parts[part].first for x in ordered], [x.last(part) for x in ordered]
    reach = list(accumulate(lasts, region.greater))
    gaps = [i for i in range(1, len(ordered)) if region.value(firsts[i] - reach[i - 1]) > 0]
    if len(region.case.free) > 1:
        gaps = _lasting(gaps, firsts, lasts, reach)
    for start, stop in pairwise([0, *gaps, len(ordered)] if ordered else []):
        if start > 0:
            region.require(firsts[start] - reach[start - 1] - 1)
            for first in firsts[start:stop]:
                region.require(first - firsts[start])
        if stop < len(ordered):
            for last in lasts[start:stop] + reach[max(start - 1, 0) : start]:
                region.require(reach[stop - 1] - last)
        yield _cluster(region, ordered[start:stop], part, firsts[start])


def _lasting(
    gaps: list[int], firsts: list[Form], lasts: list[Form], reach: list[Form]
) -> list[int]:
    """The gaps that stay open however the variables compare."""
    steepest = list(accumulate((x.slopes for x in lasts), lambda a, b: tuple(map(max, a, b))))
    flattest = list(
        accumulate((x.slopes for x in firsts[::-1]), lambda a, b: tuple(map(min, a, b)))
    )
    return [
        i
        for i in gaps
        if reach[i - 1].slopes == steepest[i - 1]
        and firsts[i].slopes == flattest[-1 - i]
        and min((firsts[i] - reach[i - 1]).slopes) >= 0
    ]


def _cluster(region: Region, runs: list[Run], part: int, origin: Form) -> Cluster:
    steps = [0 if run.length.equals(1) else run.parts[part].step for run in runs]
    period, spans = lcm(*filter(None, steps)), []
    for run, step in zip(runs, steps, strict=True):
        stays = step == 0 and not run.length.equals(1)
        for piece in strided(region, run, period // step if step else 1):
            offset = piece.parts[part].first - origin
            start = region.floor(offset, period)
            stop = start + (1 if stays else piece.length)
            spans.append(Span(offset.constant % period, start, stop, piece, stays))
    return Cluster(origin, period, spans)


class Cover:
    """Spans cut at each other's ends. The same spans cover the whole of each stretch.

    Stretch i runs from `ends[i]` to `ends[i + 1]`, and span j covers the stretches `ranges[j]`.
    """

    def __init__(self, region: Region, spans: list[Span]) -> None:
        self.spans = spans
        self.ends, places = region.ranked(end for x in spans for end in (x.start, x.stop))
        self.ranges = [range(places[x.start], places[x.stop]) for x in spans]

    @cached_property
    def _covering(self) -> list[list[Span]]:
        covering: list[list[Span]] = [[] for _ in self.ends]
        for span, stretches in zip(self.spans, self.ranges, strict=True):
            for i in stretches:
                covering[i].append(span)
        return covering

    def members(self, i: int) -> list[Run]:
        """The runs on stretch i, by residue. Listing every stretch takes quadratic time."""
        spans, length = self._covering[i], self.ends[i + 1] - self.ends[i]
        if any(span.stays for span in spans):
            length = length.number(1)
        return [
            x.run if x.stays else x.run.sliced(self.ends[i] - x.start, length)
            for x in sorted(spans, key=lambda span: span.residue)
        ]


def require_disjoint(region: Region, runs: Iterable[Run], doubt: str) -> list[list[Run]]:
    """Show that the cells' first parts are distinct. Return each cluster's runs, by residue."""
    chains: list[list[Run]] = []
    for cluster in clusters(region, runs, 0):
        chains.append([])
        for _, spans in cluster.by_residue():
            spans.sort(key=lambda span: region.value(span.start))
            for span in spans:
                if span.stays:
                    region.require(-span.run.length + 1, doubt)
            for span, following in pairwise(spans):
                region.require(following.start - span.stop, doubt)
            chains[-1] += [span.run for span in spans]
    return chains
