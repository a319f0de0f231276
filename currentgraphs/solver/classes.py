"""One H(m,n;s,t) of each class under permuting rows, permuting columns and negation.

Absolute values are distinct, so a class is a set of columns and a set of rows, up to one sign.
Every partition into columns is found, and for each every choice of signs and partition into rows.
"""

from collections.abc import Iterator
from functools import partial

from .._support.vectors import Ints
from ..arrays.equivalence import canonical
from ..arrays.existence import Request
from ..constructions.verified import verified
from ..graph import CurrentGraph
from .conditions import Batch, Conditions, graph_of_lines
from .exact_covers import (
    Bitsets,
    Covers,
    Encoding,
    LineChoices,
    both_signs,
    largest_is_positive,
    zero_sum_lines,
)


def class_batches(request: Request) -> Iterator[Batch]:
    conditions = Conditions.of(request.arcs, request.relative, request.modular, request.shiftable)
    encoding = Encoding(conditions.support)
    few, many = sorted((request.m, request.n))
    for crossing in _partitions(encoding, conditions, many):
        lines = zero_sum_lines(encoding, crossing, request.arcs // few, conditions)
        # Keep the largest absolute value positive, so that an array and its negative count once.
        negative = encoding.encoded([-x for x in crossing[0]])
        for covers in Covers(lines, few, encoding).batches(negative):
            make = partial(_graphs, request, conditions, encoding, crossing, lines.contains, covers)
            yield Batch(len(covers), make)


def _partitions(
    encoding: Encoding, conditions: Conditions, count: int
) -> Iterator[list[list[int]]]:
    """Every partition into `count` zero-sum sets, each with its largest entry positive."""
    singles = [[x] for x in conditions.support]
    signed = zero_sum_lines(encoding, singles, len(singles) // count, conditions).contains
    signed = signed[largest_is_positive(signed)]
    supports = both_signs(signed)
    for covers in Covers(LineChoices(supports, supports), count, encoding).batches(0):
        for cover in signed[covers].tolist():
            yield list(map(encoding.decoded, cover))


def _graphs(
    request: Request,
    conditions: Conditions,
    encoding: Encoding,
    crossing: list[list[int]],
    bitsets: Bitsets,
    covers: Ints,
) -> Iterator[CurrentGraph]:
    for cover in bitsets[covers].tolist():
        lines = list(map(encoding.decoded, cover))
        held = {x for line in lines for x in line}
        signed = [[x if x in held else -x for x in other] for other in crossing]
        rows, columns = (lines, signed) if len(lines) == request.m else (signed, lines)
        yield verified(canonical(graph_of_lines(rows, columns, request, conditions)), request)
