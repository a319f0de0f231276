"""The kinds of row and of column, with their totals, in time near linear in the runs."""

from collections.abc import Iterator
from typing import NamedTuple

from ...symbolic.forms import Form, Progression
from ..statements import ENTRY, Run
from .covers import Cover, clusters
from .quadratics import Quadratic, sum_of_products
from .regions import Region


class LineKind(NamedTuple):
    """`length` rows or columns at `places`, which the same runs meet.

    Each has `cells` entries, of total `weight`. The first sums to half of `twice_sum`, and each
    later one sums to `rise` more than the one before it.
    """

    places: Progression
    length: Form
    cells: Form
    weight: Form
    twice_sum: Quadratic
    rise: int
    cover: Cover
    stretch: int

    def members(self) -> list[Run]:
        return self.cover.members(self.stretch)


def line_kinds(region: Region, runs: list[Run], part: int) -> Iterator[LineKind]:
    """Sort the rows, or columns, that are not empty into kinds. The runs must lie in the array."""
    for cluster in clusters(region, runs, part):
        for places, spans in cluster.by_residue():
            yield from _kinds(Cover(region, spans), places)


def _kinds(cover: Cover, places: Progression) -> Iterator[LineKind]:
    entering: list[list[tuple[int, Run, Form]]] = [[] for _ in cover.ends]
    staying: list[list[Run]] = [[] for _ in cover.ends]
    for span, stretches in zip(cover.spans, cover.ranges, strict=True):
        if span.stays:
            staying[stretches.start].append(span.run)
        else:
            # The entry that the run would have at place 0, so that one running total serves.
            base = span.run.parts[ENTRY].term(-span.start)
            entering[stretches.start].append((1, span.run, base))
            entering[stretches.stop].append((-1, span.run, base))
    zero = places.first * 0
    count, weight, rise, bases = 0, 0, 0, zero
    for i, start in enumerate(cover.ends[:-1]):
        for sign, run, base in entering[i]:
            count, weight = count + sign, weight + sign * run.weight
            rise, bases = rise + sign * run.parts[ENTRY].step, bases + base * sign
        if count or staying[i]:
            products = [(x.length, x.parts[ENTRY].first + x.last(ENTRY)) for x in staying[i]]
            yield LineKind(
                Progression(places.term(start), places.step),
                zero + 1 if staying[i] else cover.ends[i + 1] - start,
                sum((x.length for x in staying[i]), zero + count),
                sum((x.length * x.weight for x in staying[i]), zero + weight),
                sum_of_products([(bases + start * rise, zero + 2), *products]),
                rise,
                cover,
                i,
            )
